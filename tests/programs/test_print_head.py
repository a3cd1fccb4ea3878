"""Nozzles that a voltage or a pressure drives, their inks, and what each pulse fires."""

import re

import numpy as np
import pytest

from conftest import ROOT

CASES = ROOT / "apps/cases"
COARSE = ("--set", "resolution.cells_per_radius=12")
HEAD = (CASES / "piezo_head.toml", *COARSE)
EVERYTHING = ROOT / "tests/fixtures/format-2/head/case.toml"


def changes(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def by_pressure(folder, waveform):
    head = (CASES / "piezo_head.toml").read_text()
    (folder / "case.toml").write_text(
        re.sub(r"\[printhead\].*?\n\n", f"[inlet]\npressure = {waveform}\n\n", head, flags=re.S)
    )
    return folder / "case.toml", *COARSE


def test_the_head_fires_the_reference_drop_and_ends_once_that_is_measured(run):
    """The reference is an independent program's, at so short a step that its bore is stiff."""
    result = run(
        "simulate", CASES / "piezo_head.toml", *changes("resolution.cells_per_radius=16", "printhead.back_pressure=0")
    )
    summary, history = result.summary, result.history
    assert summary["ejected_volume"] == pytest.approx(17.03e-15, rel=0.01, abs=0)
    assert summary["ejected_velocity"] == pytest.approx(5.03, rel=0.01)
    assert history["chamber_pressure"].max() == pytest.approx(154e3, rel=0.03)
    assert history["meniscus"].min() == pytest.approx(-40e-6, rel=0.05)
    assert (summary["regime"], summary["warning_count"]) == ("satellites", 0)
    assert summary["standoff_volume"] + summary["satellite_volume"] == pytest.approx(
        summary["ejected_volume"], rel=0.01, abs=0
    )
    assert summary["standoff_volume"] > summary["satellite_volume"]
    assert summary["pinch_off_time"] <= summary["refill_time"] <= summary["settling_time"] < 100e-6
    assert summary["time"] < summary["settling_time"] + 25e-6


@pytest.mark.parametrize(("volts", "regime"), [(5, "none"), (15.5, "merged")])
def test_a_gentler_pulse_has_another_regime(run, volts, regime):
    summary = run(
        "simulate", *HEAD, *changes(f"printhead.voltage.1.voltage={volts}", "resolution.cells_per_radius=16")
    ).summary
    assert (summary["regime"], summary["satellite_count"], summary["warning_count"]) == (regime, 0, 0)
    assert (summary["standoff_velocity"] is None) == (regime == "none")
    assert summary["time"] < 300e-6


def test_each_pulse_has_a_row_and_the_later_ones_are_alike(run):
    pulses = run("simulate", *HEAD, *changes("printhead.repeat=3", "printhead.period=100us")).table("pulses")
    assert list(pulses["start"]) == pytest.approx([0, 100e-6, 200e-6])
    assert pulses["standoff_velocity"][2] == pytest.approx(pulses["standoff_velocity"][1], rel=0.005)
    assert np.all(pulses["refill_time"] < 100e-6)


def test_a_run_that_ends_before_the_standoff_says_so(run):
    result = run("simulate", *HEAD, *changes("time.end=55us"))
    assert result.summary["standoff_velocity"] is None
    assert "not measured at the stand-off: make time.end later" in result.stderr


def test_a_pulse_that_the_run_cuts_short_has_no_regime(run):
    result = run("simulate", *HEAD, *changes("time.end=10us", "printhead.repeat=2", "printhead.period=100us"))
    assert (result.summary["regime"], result.summary["satellite_count"]) == (None, None)
    assert "ended before pulse 1 could fire" in result.stderr
    assert "before the last of its 2 pulses: set time.end to 200 µs" in result.stderr


def test_a_drop_counts_for_the_pulse_that_pushed_it_though_the_next_has_begun(run):
    once = run("simulate", *HEAD)
    pulses = run("simulate", *HEAD, *changes("printhead.repeat=4", "printhead.period=33us")).table("pulses")
    assert once.summary["pinch_off_time"] > 33e-6
    assert np.all(pulses["standoff_volume"] > 5e-15)
    assert pulses["standoff_time"] == pytest.approx(once.table("pulses")["standoff_time"][0], abs=33e-6)


def test_the_meniscus_settles_long_after_the_nozzle_is_full(run):
    result = run("simulate", *HEAD)
    settled, history = result.summary["settling_time"], result.history
    speeds = np.abs(history["delivered_velocity"])
    assert settled > 1.5 * result.summary["refill_time"]
    assert speeds[history["time"] >= settled].max() <= 0.02 * speeds.max()
    later = run("simulate", *HEAD, *changes("time.until=end", "time.end=1ms")).summary
    assert later["settling_time"] == pytest.approx(settled, rel=0.01)


def test_the_margin_falls_through_0_where_satellites_begin(run):
    fine = "resolution.cells_per_radius=16"
    runs = [
        run("simulate", *HEAD, *changes(fine, f"printhead.voltage.1.voltage={v}")).summary for v in (16, 17, 18, 20)
    ]
    margins = [one["satellite_margin"] for one in runs]
    assert margins == sorted(margins, reverse=True) and margins[0] > 0 > margins[-1]
    assert [margin < 0 for margin in margins] == [one["satellite_count"] > 0 for one in runs]
    assert np.all(np.diff([one["total_volume"] for one in runs]) > 0)


@pytest.mark.parametrize("angle", [60, 110])
def test_a_dot_at_rest_is_the_cap_of_its_volume_and_angle(run, angle):
    settings = "resolution.cells_per_radius=16", "substrate.distance=300um", f"substrate.contact_angle={angle}"
    summary = run("simulate", CASES / "printed_dot.toml", *changes(*settings)).summary
    cosine, sine = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    radius = sine * np.cbrt(3 * summary["dot_volume"] / (np.pi * (1 - cosine) ** 2 * (2 + cosine)))
    assert summary["dot_diameter"] == pytest.approx(2 * radius, rel=0.03)
    assert summary["dot_volume"] == pytest.approx(summary["total_volume"], rel=0.005, abs=0)
    assert summary["impact_velocity"] == pytest.approx(summary["mean_velocity"], rel=0.05)
    assert summary["time"] < 0.7e-3 and summary["warning_count"] == 0


def test_a_longer_domain_leaves_the_drop_as_it_is(run):
    usual, long = (run("simulate", *HEAD, *changes(f"domain.length={z}um")).summary for z in (460, 4600))
    for name in ("standoff_velocity", "standoff_volume"):
        assert long[name] == pytest.approx(usual[name], rel=0.002, abs=0)


@pytest.mark.parametrize(
    ("assignment", "message"),
    [("substrate.distance=20um", "give at least 90 µm"), ("domain.z_max=open", "leave out one of the two")],
)
def test_a_substrate_that_cannot_be_is_refused(run, assignment, message):
    assert message in run("simulate", CASES / "printed_dot.toml", *changes(assignment), status=2).stderr


def test_a_chamber_that_is_spelled_out_and_a_file_of_volts_give_the_same_head(run, tmp_path):
    brief = changes("time.end=15us", "resolution.time_step=5ns")
    report = run("simulate", *HEAD, *brief, "--check").stdout
    chamber = "\n".join(f'{key} = "{value}"' for key, value in re.findall(r"^  (\w+ance) +(.*)", report, re.M))
    text = (CASES / "piezo_head.toml").read_text().replace('frequency = "50 kHz"\ndamping = 0.2', chamber)
    (tmp_path / "head.toml").write_text(re.sub(r"voltage = \[.*", 'voltage = "scope.csv"', text))
    (tmp_path / "scope.csv").write_text("Time (us);CH1 (mV)\r\n-1;0\r\n0;0\r\n2;20000\r\n9;20000\r\n11;0\r\n")
    spelled = run("simulate", tmp_path / "head.toml", *COARSE, *brief).history
    np.testing.assert_allclose(
        spelled["chamber_pressure"], run("simulate", *HEAD, *brief).history["chamber_pressure"], atol=200
    )


def test_a_pressure_fires_the_reference_drop_and_the_nozzle_refills(run, tmp_path):
    pulses = ", ".join(f'{{ shape = "half-sine", pressure = "{size} kPa", duration = "10 µs" }}' for size in (100, -60))
    result = run("simulate", *by_pressure(tmp_path, f"[{pulses}]"))
    assert result.summary["waveform_peak"] == result.history["inlet_pressure"].max() == pytest.approx(1e5)
    assert result.summary["standoff_velocity"] > 1
    assert result.summary["refill_time"] > result.summary["pinch_off_time"]
    assert "the inlet had reached" not in result.stderr


@pytest.mark.parametrize("volts", [35, 60])
def test_an_emptied_bore_says_how_much_longer_it_must_be(run, volts):
    flags = (*HEAD, *changes(f"printhead.voltage.1.voltage={volts}", "time.end=14us"))
    longer = float(re.search(r"bore about ([\d.]+) µm longer", run("simulate", *flags, status=3).stderr)[1])
    corners = [(0, 15), (60 + longer, 15), (60 + longer, 1000), (0, 1000)]
    points = f"solid.1.points={[[z * 1e-6, r * 1e-6] for z, r in corners]}"
    history = run("simulate", *flags, *changes(points, "domain.length=600um", "printhead.damping=0.2")).history
    assert history["meniscus"].min() < -0.5 * (60 + longer) * 1e-6


@pytest.mark.parametrize("options", [{"threads": 3}, {"ranks": 2}], ids=str)
def test_a_head_with_a_real_ink_keeps_its_bits_over_a_restart(run, options):
    case = (EVERYTHING, *changes("resolution.cells_per_radius=14", "time.until=end", "time.end=4us"))
    whole = run("simulate", *case)
    begun = run("simulate", *case, "--steps", 203, "--schedule", "staged")
    ended = run("simulate", *case, "--restart", output=begun.output, **options)
    for name in ("final.vtkhdf", "history.csv", "pulses.csv"):
        assert (ended.output / name).read_bytes() == (whole.output / name).read_bytes(), name


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("printhead.damping=0.5", "can have from 0.1"),
        ("printhead.volume_per_volt=-1", "a length set by the"),
        ("printhead.voltage=20V", "must be the path of a CSV file, a list of points"),
        ("printhead.back_pressure=1MPa", "write millions as 1000 k"),
        ("inlet.profile_exponent=2", "goes only with inlet.waveform"),
        ("printhead.compliance=1e-19", "give this or the compliance"),
        ("printhead.volume_per_volt=1pL", "wrong kind"),
        ("inlet.waveform=[[0,0],[1,1]]", "give this or a [printhead]"),
        ("output.standoff=1mm", "domain.length of at least 1.11 mm"),
        ("solid.1.advancing_angle=40", "receding_angle: is missing"),
        ("liquid.thinning={time=1e-5,index=0.5,final_viscosity=1}", "must not be above"),
        ("liquid.polymer={viscosity=0.001}", "relaxation_time: is missing"),
        ("gas.density=2000", "denser than the gas"),
    ],
)
def test_a_head_that_cannot_be_is_refused(run, assignment, message):
    assert message in run("simulate", *HEAD, "--set", assignment, status=2).stderr


@pytest.mark.parametrize(
    ("assignments", "warning"),
    [
        (["liquid.viscosity=0.3cP", "printhead.damping=0.1"], "so thin a solvent"),
        (["liquid.polymer.relaxation_time=50ns"], "too short to matter"),
        (["liquid.polymer.viscosity=50cP"], "the solvent has 0.074"),
        (["liquid.polymer.extensibility=4", "liquid.polymer.relaxation_time=10ms"], "faster than the model follows"),
        (["resolution.time_step=12ns"], "too long for the inlet's pressure"),
        (["liquid.slip_length=1um"], "has no effect"),
        (["printhead.frequency=50"], "a bare number is in Hz"),
    ],
)
def test_an_ink_beyond_the_models_range_warns(run, assignments, warning):
    result = run("simulate", CASES / "polymer_ink.toml", *COARSE, *changes("time.end=14us", *assignments))
    assert result.summary["warnings"].count(warning) == 1


def test_too_little_solvent_is_found_without_a_run(run):
    result = run("simulate", CASES / "polymer_ink.toml", *changes("liquid.polymer.viscosity=50cP"), "--check")
    assert "the solvent has 0.074" in result.stdout


def test_the_manuals_inks_are_valid(run, tmp_path):
    tables = re.findall(r"```toml\n(\[liquid.*?)```", (ROOT / "docs/inks.md").read_text(), re.DOTALL)
    (tmp_path / "ink.toml").write_text("\n".join([(CASES / "inkjet.toml").read_text(), *tables]))
    summary = run("simulate", tmp_path / "ink.toml", "--steps", 16).summary
    assert (summary["thinning"], summary["extensibility"]) == ("carreau-yasuda", 300)


def test_a_drop_that_has_landed_stays_where_it_has_spread_to(run):
    spread = run("simulate", CASES / "pinning.toml", *COARSE).history["spread"]
    loose = run("simulate", CASES / "pinning.toml", *COARSE, *changes("domain.receding_angle=90")).history["spread"]
    assert loose[-1] == pytest.approx(16e-6 * 2 ** (1 / 3), rel=0.02)  # a hemisphere
    assert spread[-1] > 1.1 * loose[-1]
    assert np.ptp(spread[len(spread) // 2 :]) < 0.1e-6


def test_a_polymer_holds_beads_on_a_string(run):
    result = run("simulate", CASES / "beads.toml", *changes("resolution.cells_per_radius=16", "time.end=17"))
    liquid = (result.fields()["liquid_fraction"] > 0.5).sum(axis=0)
    assert liquid.min() >= 1
    assert liquid[len(liquid) // 2] > 3 * liquid.min()
    assert result.history["largest_stretch"][-1] > 30
