"""The two-fluid model in the apps and in case files of format 2, on small grids. ./run validate has its accuracy."""

import math
import re

import numpy as np
import pytest

from test_simulate import CASES, settings

FLUID = ("--fluid", "two-fluid")
BUBBLE = ("--outer-density", 1000, "--outer-viscosity", 200)
COARSE = settings(resolution__cells_per_radius=12)

POOL = """format = 2
liquid = { density = 1000, viscosity = 0.01, surface_tension = 0.1 }
domain = { length = "400 um", radius = "150 um", z_min = "mirror", z_max = "open", r_max = "mirror" }
resolution = { cell_size = "5 um" }
time = { end = "100 us" }
[[initial]]
shape = "polygon"
points = [[0, 0], ["300 um", 0], ["300 um", 1], [0, 1]]
[[initial]]
shape = "sphere"
phase = "gas"
z = "120 um"
radius = "60 um"
"""


@pytest.fixture
def pool(tmp_path):
    """A bubble in a pool."""
    path = tmp_path / "pool.toml"
    path.write_text(POOL)
    return path


@pytest.mark.parametrize("flags", [(), BUBBLE], ids=["drop", "bubble"])
def test_a_body_at_rest_bears_the_laplace_pressure(run, flags):
    summary = run("laplace", *FLUID, "--radius", 16, *flags).summary
    assert abs(summary["laplace_error"]) < 0.003
    assert (summary["precision"], summary["warning_count"]) == ("single", 0)


def test_a_drop_rings_in_its_exact_mode(run):
    summary = run("oscillating_drop", *FLUID, "--ohnesorge", 0.1, "--aspect", 1.03, "--periods", 2).summary
    assert summary["radius_in_cells"] == 24
    assert summary["frequency"] == pytest.approx(summary["frequency_exact"], rel=0.005)
    assert summary["decay_rate"] == pytest.approx(summary["decay_rate_exact"], rel=0.03)


def test_a_thread_breaks_when_basilisks_does(run):
    flags = ("--radius", 16, "--wavenumber", 0.65, "--ohnesorge", 0.09, "--amplitude", 0.05)
    result = run("rayleigh_plateau", *FLUID, *flags)
    summary, history = result.summary, result.history
    narrow = history["time"][history["neck_radius"] * 16 < 1.5][0]  # Basilisk's time is taken at that neck.
    assert narrow == pytest.approx(11.74, rel=0.01)
    assert narrow < summary["breakup_time"] < 1.02 * 11.74
    assert summary["satellite_radius"] == pytest.approx(0.584, abs=0.008)


def test_a_bubble_rises_as_basilisks_does(run):
    summary = run("rising_bubble", "--radius", 16).summary
    assert [summary[key] for key in ("front", "rear", "radius")] == pytest.approx([1.676, 1.3239, 0.2957], abs=0.008)


def test_a_drop_takes_the_walls_angle(run):
    summary = run("sessile_drop", *FLUID, "--radius", 12, "--contact-angle", 135).summary
    assert summary["contact_angle"] == pytest.approx(135, abs=2)


def test_a_cylinder_shows_the_tension(run):
    assert run("surface_tension", *FLUID).summary["surface_tension_paper"] == pytest.approx(0.05, rel=0.003)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("laplace", "--outer-density", 0.1), "give --fluid two-fluid"),
        (("laplace", *FLUID, "--G", -5), "give --fluid shan-chen"),
        (("laplace", *FLUID, "--accelerate"), "without it"),
        (("laplace", *FLUID, "--scheme", "published"), "conservative"),
        (("simulate", CASES / "impact.toml", "--set", "initial.1.phase=gas"), "changes nothing"),
    ],
)
def test_what_does_not_go_together_is_refused(run, flags, cause):
    assert cause in run(*flags, status=2).stderr


def test_the_gas_is_the_one_that_the_case_names(run):
    summary = run("simulate", CASES / "drop_in_oil.toml", *settings(resolution__cells_per_radius=16)).summary
    assert summary["density_ratio"] == pytest.approx(998 / 850)
    assert summary["frequency_exact_hz"] == pytest.approx(5188, abs=2)
    assert summary["frequency_hz"] == pytest.approx(5188, rel=0.04)


def test_the_nozzle_ejects_a_drop_and_the_liquid_balances(run):
    result = run("simulate", CASES / "inkjet.toml", *settings(resolution__cells_per_radius=16, time__end="30us"))
    assert result.summary["ejected_volume"] == pytest.approx(24.91e-15, rel=0.015, abs=0)
    assert abs(result.summary["mass_balance"]) < 1e-5
    assert result.summary["warning_count"] == 0


def test_a_bubble_is_followed_as_it_rises(run):
    result = run("simulate", CASES / "rising_bubble.toml", *COARSE, *settings(time__end="30ms"))
    drops = result.table("drops")
    assert drops["birth_volume"] == pytest.approx([4 / 3 * math.pi * 1.5e-3**3], rel=0.01, abs=0)
    assert drops["velocity"][0] < -0.05
    fraction = result.fields()["liquid_fraction"][0]
    assert fraction[round(drops["position"][0] / result.summary["cell_size"])] < 0.01 < 0.99 < fraction[0]


def test_a_drop_that_leaves_through_either_open_end_counts_once(run):
    for speed in (6, -6):
        changes = settings(domain__z_max="open", initial__1__velocity=speed, time__end="25us")
        result = run("simulate", CASES / "impact.toml", *COARSE, *changes)
        drops, history = result.table("drops"), result.history
        assert list(drops["fate"]) == ["left"]
        assert drops["volume"] == pytest.approx(drops["birth_volume"], rel=1e-3, abs=0)
        assert history["mass_left"][-1] == pytest.approx(history["mass"][0], rel=1e-3, abs=0)


def test_the_time_step_is_the_longest_that_all_limits_allow(run):
    report = run("simulate", CASES / "inkjet.toml", "--check").stdout
    assert re.search(r"Time step +4.81 ns, set by the speed; then it follows the flow, up to 19.2 ns", report)
    report = run("simulate", CASES / "inkjet.toml", "--check", "--set", "liquid.viscosity=100cP").stdout
    assert re.search(r"Time step +1.95 ns, set by the denser fluid's viscosity", report)


def test_a_bubble_in_a_pool_keeps_its_size(run, pool):
    volumes = run("simulate", pool).table("bubbles")["volume"]
    assert np.abs(volumes / (4 / 3 * math.pi * 60e-6**3) - 1).max() < 0.03


def test_a_bubble_that_is_squeezed_pushes_back(run, pool):
    inlet = "inlet={radius = 1e-4, waveform = [[0, 0], [2e-5, 0.1]]}"
    changes = settings(domain__z_min="inlet", domain__z_max="wall", initial__1__points="[[0,0],[1,0],[1,1],[0,1]]")
    result = run("simulate", pool, "--set", inlet, *changes, "--set", "initial.2.z=250um")
    volumes, pressures = (result.table("bubbles")[key] for key in ("volume", "pressure"))
    assert volumes[0] - volumes[-1] == pytest.approx(math.pi * 1e-4**2 * 0.1 * 9e-5, rel=0.06)
    assert (101325 + pressures[-1]) / (101325 + pressures[0]) == pytest.approx(
        (volumes[0] / volumes[-1]) ** 1.4, rel=0.03
    )


@pytest.mark.parametrize(
    ("change", "warning"), [("liquid.density=1", "give it a [gas]"), ("liquid.viscosity=0.05cP", "Ohnesorge number")]
)
def test_a_case_beyond_the_models_range_is_told_so_beforehand(run, change, warning):
    assert warning in run("simulate", CASES / "impact.toml", "--check", "--set", change).stdout


def test_a_clamp_that_acts_for_long_is_spoken_with_a_remedy_that_works(run):
    jet = (CASES / "jet.toml", *COARSE, *settings(domain__length="0.3mm", time__end="60us", inlet__profile_exponent=2))
    warnings = run("simulate", *jet, "--set", "resolution.time_step=70ns").summary["warnings"]
    shorter = re.search(r"top speed.*time_step to (\S+ \S+)", warnings)[1]
    assert "top speed" not in run("simulate", *jet, "--set", f"resolution.time_step={shorter}").summary["warnings"]


def test_a_waveform_that_empties_the_bore_stops_the_run(run):
    result = run("simulate", CASES / "inkjet.toml", *COARSE, "--set", "inlet.waveform.1.velocity=-6", status=3)
    assert "emptied the bore" in result.stderr


def test_water_that_hangs_on_an_edge_is_not_stirred_apart(run):
    tap = "[[0, 1.5e-3], [1.5e-3, 1.5e-3], [1.5e-3, 2.1e-3], [0, 2.1e-3]]"
    changes = settings(liquid__viscosity="1cP", solid__1__points=tap, solid__1__contact_angle=120, time__end="130ms")
    changes += settings(domain__length="5mm", domain__radius="3mm", inlet__waveform="[[0, 0], [0.01, 0.005]]")
    result = run("simulate", CASES / "dripping.toml", *changes)
    assert result.history["drop_count"].max() == 0
    assert result.history["largest_speed"][result.history["time"] > 0.02].max() < 0.15
