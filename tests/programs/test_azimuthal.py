"""A perturbation round the axis, from case files and Python: its results, its twins, its warnings and its pictures."""

import math

import numpy as np
import pytest

from conftest import needs_package
from test_simulate import CASES, settings

JET, RING = CASES / "bent_jet.toml", CASES / "beading_ring.toml"
COARSE = settings(resolution__cells_per_radius=16)
SHORT_JET = [*COARSE, *settings(time__end="32us")]
DROP = """format = 2
    dimensionless = { ohnesorge = 0.03 }
    domain = { length = 5, radius = 2.5 }
    initial = [{ shape = "sphere" }]
    resolution = { cells_per_radius = 16 }
    time = { end = 5 }
"""


@pytest.fixture
def drop(run, tmp_path):
    def simulate(*flags, status=0, **keys):
        (tmp_path / "drop.toml").write_text(DROP)
        changes = settings(**{f"azimuthal__{key}": value for key, value in keys.items()})
        return run("simulate", tmp_path / "drop.toml", *changes, *flags, status=status)

    return simulate


@pytest.fixture(scope="module")
def jet(shared_run):
    return shared_run("simulate", JET, *SHORT_JET)


def test_a_lopsided_meniscus_turns_the_jet_as_an_independent_program_finds(jet):
    peak = 0.01 * 15 * 2 / 3 / math.sqrt(3)  # of 0.01 R x (1 - x²), in µm
    assert math.radians(jet.summary["jet_angle"]) * peak == pytest.approx(-0.77e-3, rel=0.03)
    assert jet.summary["warning_topics"] == "azimuthal kick"
    assert "°" in jet.summary["warnings"]


def test_the_drop_is_that_of_the_plain_case(jet, run):
    plain = run("simulate", CASES / "inkjet.toml", *SHORT_JET).summary
    assert all(jet.summary[key] == plain[key] for key in ("ejected_volume", "ejected_velocity", "steps"))


@pytest.mark.parametrize(
    "twin",
    [
        {"domain__radius": "45um", "domain__length": "450um"},
        pytest.param({"resolution__refinement": 4}, marks=pytest.mark.slow),
        pytest.param({"time__end": "550us"}, marks=pytest.mark.slow),
    ],
)
def test_the_angle_depends_on_nothing_else(jet, run, twin):
    other = run("simulate", JET, *SHORT_JET, *settings(**twin)).summary
    assert other["jet_angle"] == pytest.approx(jet.summary["jet_angle"], rel=0.015)


def test_a_restart_gives_the_same_angle(jet, run):
    output = run("simulate", JET, *SHORT_JET, "--steps", 1500).output
    assert run("simulate", JET, *SHORT_JET, "--restart", output=output).summary["jet_angle"] == jet.summary["jet_angle"]


def test_a_ring_has_the_same_rate_however_long_it_runs(run):
    short, long = (run("simulate", RING, *COARSE, *settings(time__end=end)).summary for end in (8, 10))
    assert short["azimuthal_growth_rate"] == long["azimuthal_growth_rate"] == pytest.approx(0.37, abs=0.01)
    assert short["warning_topics"] == "azimuthal size"


def test_waves_that_swing_on_a_ring_have_no_rate(run):
    summary = run("simulate", RING, *COARSE, *settings(azimuthal__wavenumber=14, time__end=3)).summary
    assert (summary["azimuthal_growth_rate"], summary["warning_topics"]) == (None, "azimuthal swing")


def test_a_case_and_the_app_ring_a_mode_as_theory_says(drop, run):
    flags = ["--fluid", "two-fluid", "--ohnesorge", 0.03, "--radius", 16, "--mode", 3, "--azimuthal", 2]
    app = run("oscillating_drop", *flags).summary
    case = drop(wavenumber=2, degree=3, amplitude=0.01).summary
    for frequency, decay in (
        (app["frequency"], app["decay_rate"]),
        (case["azimuthal_frequency"], -case["azimuthal_growth_rate"]),
    ):
        assert frequency == pytest.approx(app["frequency_exact"], rel=0.015)
        assert decay == pytest.approx(app["decay_rate_exact"], rel=0.06)


def test_a_rate_under_the_false_force_is_told(drop):
    summary = drop(offset=0.1).summary
    assert summary["offset"] == pytest.approx(0.1, rel=0.02)
    assert summary["warning_topics"] == "azimuthal rate"


def test_many_waves_get_their_cells_or_a_warning(drop, run, tmp_path):
    assert "azimuthal waves" in drop("--steps", 1, wavenumber=12, amplitude=0.01).summary["warning_topics"]
    (tmp_path / "free.toml").write_text(DROP.replace("resolution = { cells_per_radius = 16 }", ""))
    keys = settings(azimuthal__wavenumber=12, azimuthal__amplitude=0.01)
    assert run("simulate", tmp_path / "free.toml", *keys, "--steps", 1).summary["cells_per_radius"] == 40


@pytest.mark.parametrize(
    "keys, cause",
    [
        ({"wavenumber": 2}, "has no cause"),
        ({"wavenumber": 0, "offset": 0.1}, "azimuthal.wavenumber"),
        ({"wavenumber": 2, "tilt": 1}, "give an amplitude"),
        ({"offset": 0.1, "body": 2}, "the case has 1"),
        ({"offset": 10}, "more than the domain's radius"),
        ({"meniscus": 0.1}, "bore"),
        ({"ofset": 0.1}, "offset"),
    ],
)
def test_a_mistake_is_named(drop, keys, cause):
    assert cause in drop(status=2, **keys).stderr


@needs_package
def test_python_has_the_fields_in_their_units_and_draws_them(tmp_path):
    import axilb

    (tmp_path / "drop.toml").write_text(DROP)
    case = axilb.Case.load(tmp_path / "drop.toml")
    case["azimuthal.offset"], case["time.end"] = 0.1, 0.2
    first = next(iter(axilb.states(case)))
    assert first.offsets()[0][0] == pytest.approx(0.1, rel=0.005)
    assert first.azimuthal("displacement")[16, 40] == pytest.approx(0.1, rel=0.01)
    assert first.azimuthal("pressure").sum(axis=0)[40] / 16 == pytest.approx(0.2, rel=0.02)  # the offset times 2γ/R

    with pytest.warns(axilb.RangeWarning):
        result = axilb.run(case, tmp_path / "out", progress=False)
    assert result.snapshots()[-1].field("azimuthal_displacement")[16, 40] == pytest.approx(0.1, rel=0.02)
    drawn = axilb.plot.surface(result, [0], exaggeration=5).axes[0].dataLim
    assert np.array([drawn.x0, drawn.x1]) == pytest.approx([-0.5, 1.5], abs=0.02)


@needs_package
def test_the_manuals_program_runs(root, capsys):
    exec((root / "docs/azimuthal.md").read_text().split("```python")[1].split("```")[0], {})
    assert capsys.readouterr().out.startswith("[(0.49")
