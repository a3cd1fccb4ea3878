"""The time step that follows the flow, the grid that follows the physics, and the cost that is foretold."""

import json
import re

import numpy as np
import pytest

from conftest import ROOT
from test_simulate import settings

CASES = ROOT / "apps/cases"
COARSE = settings(resolution__cells_per_radius=12)


def ringing(folder, *, gas="", fill="gas", viscosity=1, end=40):
    (folder / "case.toml").write_text(
        f"""format = 2
liquid = {{ density = 998, viscosity = "{viscosity} cP", surface_tension = 0.05 }}
domain = {{ length = "6 mm", radius = "3 mm", fill = "{fill}", z_min = "mirror", z_max = "mirror", r_max = "mirror" }}
initial = [{{ shape = "spheroid", radius_z = "1.04 mm", radius_r = "0.9806 mm" }}]
time.end = "{end} ms"
{gas}"""
    )
    return folder / "case.toml"


HEXANE = 'gas = { density = 660, viscosity = "0.3 cP" }'


def cells_of(run, *flags):
    return float(re.search(r"([\d.]+) cells per radius", run("simulate", *flags, "--check").stdout)[1])


@pytest.mark.slow
def test_a_bursting_bubble_ejects_a_drop_that_keeps_its_row(run):
    result = run("simulate", CASES / "bursting_bubble.toml", *settings(time__end=0.9, output__sample_interval=0.05))
    drops, history = result.table("drops"), result.history
    assert drops["birth_velocity"][1] > 10 and drops["fate"][1] in ("left", "leaving")
    assert (3 * drops["birth_volume"][1] / (4 * np.pi)) ** (1 / 3) == pytest.approx(0.085, rel=0.2)
    assert result.summary["warning_topics"] == "jet's tip"
    assert result.summary["time_step"] < 0.2 * history["time_step"][0]
    np.testing.assert_allclose(np.diff(history["time"]), 0.05)


def test_a_pool_does_not_slosh_with_the_sound_of_a_burst(run):
    """A stiff liquid on a floor hardly moves as a whole. With the usual step, this one did at a sixth of √(γ/ρR)."""
    changes = settings(dimensionless__ohnesorge=0.04, resolution__cells_per_radius=48)
    result = run("simulate", CASES / "bursting_bubble.toml", *changes, *settings(time__end=0.85))
    assert abs(result.table("drops")["velocity"][0]) < 0.04
    assert np.diff(result.history["kinetic_energy"] + result.history["surface_energy"]).max() < 0.02


def test_a_drop_that_comes_to_rest_takes_fewer_steps_to_the_same_result(run):
    case = (CASES / "impact.toml", *settings(resolution__cells_per_radius=16, time__end="300us"))
    following = run("simulate", *case)
    fixed = run("simulate", *case, *settings(resolution__time_step=following.history["time_step"][0]))
    refined = run("simulate", *case, *settings(resolution__refinement=4))
    assert following.summary["steps"] < fixed.summary["steps"] / 3
    assert "time_step" not in fixed.history
    assert refined.summary["steps"] > 3 * following.summary["steps"]
    for other in (fixed, refined):
        assert following.summary["largest_spread"] == pytest.approx(other.summary["largest_spread"], rel=0.005)


def test_the_step_is_short_while_a_pulse_lasts_and_long_between_pulses(run):
    changes = settings(printhead__voltage__1__voltage=2, printhead__repeat=2, printhead__period="120us")
    history = run("simulate", CASES / "piezo_head.toml", *COARSE, *changes, *settings(time__end="140us")).history
    time, step = history["time"], history["time_step"]
    assert np.all(step[(time % 120e-6 < 30e-6)] == step[0])
    assert np.all(step[(time > 80e-6) & (time < 105e-6)] > 1.9 * step[0])


@pytest.mark.parametrize("options", [{"threads": 3}, {"ranks": 3}], ids=str)
def test_a_restart_within_a_beat_changes_no_bit(run, options):
    case = (CASES / "piezo_head.toml", *COARSE, *settings(time__end="45us", output__snapshot_interval="10us"))
    whole = run("simulate", *case)
    begun = run("simulate", *case, "--steps", whole.summary["steps"] - 451)
    assert begun.summary["steps"] == whole.summary["steps"] - 451
    ended = run("simulate", *case, "--restart", output=begun.output, **options)
    for name in ("final.vtkhdf", "history.csv", "snapshots.vtkhdf.series"):
        assert (ended.output / name).read_bytes() == (whole.output / name).read_bytes(), name
    index = json.loads((whole.output / "snapshots.vtkhdf.series").read_text())["files"]
    assert [entry["time"] for entry in index] == pytest.approx([0, 10e-6, 20e-6, 30e-6, 40e-6, 45e-6])


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (
            ("simulate", CASES / "impact.toml", *settings(resolution__refinement=2, resolution__time_step=1e-9)),
            "this or",
        ),
        (("laplace", "--refinement", 2), "needs --fluid two-fluid"),
        (("ligament", "--refinement", 2, "--tau", 0.6), "which fix the step"),
    ],
)
def test_a_fixed_step_cannot_be_refined(run, flags, cause):
    assert cause in run(*flags, status=2).stderr


def test_a_bubble_gets_the_cells_that_its_decay_needs(run, tmp_path):
    summary = run("simulate", ringing(tmp_path, fill="liquid", end=25)).summary
    assert summary["decay_rate"] == pytest.approx(summary["decay_rate_exact"], rel=0.05)
    assert summary["warning_count"] == 0


@pytest.mark.slow
def test_a_drop_in_another_liquid_gets_the_cells_that_its_decay_needs(run, tmp_path):
    summary = run("simulate", ringing(tmp_path, gas=HEXANE), threads=2).summary
    assert summary["decay_rate"] == pytest.approx(summary["decay_rate_exact"], rel=0.06)


def test_the_grid_does_not_depend_on_the_runs_length(run, tmp_path):
    assert cells_of(run, ringing(tmp_path, gas=HEXANE)) == cells_of(run, ringing(tmp_path, gas=HEXANE, end=4000)) > 80


def test_layers_that_are_too_dear_are_told_with_their_true_error(run, tmp_path):
    summary = run("simulate", ringing(tmp_path, gas=HEXANE.replace("0.3", "0.15"), viscosity=0.5)).summary
    foretold = int(re.search(r"about (\d+)% off: for 5%, set resolution.cells_per_radius to 1", summary["warnings"])[1])
    assert foretold == pytest.approx(100 * (1 - summary["decay_rate"] / summary["decay_rate_exact"]), rel=0.3)


def test_a_tension_near_zero_asks_for_few_cells(run):
    assert cells_of(run, CASES / "rising_bubble.toml", *settings(liquid__surface_tension=1e-12)) <= 48


@pytest.mark.parametrize("example", ["inkjet", "piezo_head", "impact", "thread"])
def test_the_steps_are_foretold(run, example):
    case = (CASES / f"{example}.toml", *COARSE)
    foretold = int(re.search(r"about (\d+) steps", run("simulate", *case, "--check").stdout)[1])
    assert 0.5 < foretold / run("simulate", *case).summary["steps"] < 2
