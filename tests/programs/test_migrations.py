"""Cases of format 1, and runs of the fluid `immiscible`, go on with the two-fluid model and say so.

tests/fixtures/immiscible is of release 1.1.0. Its ligament is `ligament --half-length 1.5 --nr 33 --steps 101`, and
tests/unit/migrations.cpp names the others.
"""

import shutil

import h5py
import numpy as np
import pytest

from conftest import ROOT, needs_package
from test_released_files import DROP, FIXTURES, MIDDLE, NOZZLE, numbers
from test_simulate import FIXTURE, OLD_CASES, settings
from watch import assert_same_results

STORED = ROOT / "tests/fixtures/immiscible"
RINGING = ("oscillating_drop", "--fluid=immiscible", "--radius", 14, "--ohnesorge", 0.05, "--nz", 56, "--nr", 28)
RUNS = {
    "nozzle": (FIXTURES / "nozzle" / MIDDLE, NOZZLE),
    "single": (FIXTURES / "single" / MIDDLE, (*DROP, "--fluid", "immiscible", "--precision", "single")),
    "ligament": (STORED / "ligament" / MIDDLE, ("ligament", "--half-length", 1.5, "--nr", 33)),
}


def go_on(run, folder, checkpoint, flags, steps, **options):
    folder.mkdir(exist_ok=True)
    shutil.copy(checkpoint, folder)
    return run(*flags, "--steps", steps, "--restart", output=folder, **options)


def radius_of_old_drop():
    """That of its liquid's mass, over the 14 cells that were asked for."""
    with h5py.File(STORED / "drop/final.vtkhdf") as file:
        rings = file["VTKHDF/PointData/liquid_fraction"][...].sum(axis=1)
    return np.cbrt(1.5 * rings @ (np.arange(28) + 0.5)) / 14


@pytest.mark.parametrize("case", [FIXTURE, *sorted(OLD_CASES.glob("*.toml"))], ids=lambda case: case.stem)
def test_a_case_of_format_1_is_that_of_format_2(run, case):
    old, new = (run("simulate", case, *more, "--steps", 16) for more in ([], settings(format=2)))
    assert "is read as format 2" in old.stderr and "format 1" not in new.stderr
    assert old.summary["warning_count"] == new.summary["warning_count"] + 1
    assert (old.output / "final.vtkhdf").read_bytes() == (new.output / "final.vtkhdf").read_bytes()


def test_the_warning_says_what_changes_for_this_case(run):
    fixed, chosen = (run("simulate", case, "--check").stdout for case in (FIXTURE, OLD_CASES / "inkjet.toml"))
    assert "that of [gas]" in fixed and "[resolution] stays" in fixed and "bore's exit is" not in fixed
    assert "The gas is air" in chosen and "[resolution] stays" not in chosen and "bore's exit is" in chosen


@pytest.mark.parametrize(("name", "ranks"), [*((name, None) for name in RUNS), ("nozzle", 2)])
def test_an_old_run_goes_on_with_its_grid_its_time_step_and_its_tables(run, tmp_path, name, ranks):
    checkpoint, flags = RUNS[name]
    result = go_on(run, tmp_path / "whole", checkpoint, flags, 200)
    assert "restarting from step 101" in result.stderr
    assert "goes on with two-fluid" in result.stderr and "goes on with two-fluid" in result.summary["warnings"]
    history, stored = result.history, numbers(checkpoint)
    rows = len(stored["history.step"])
    for column in ("step", "time", "largest_speed"):
        np.testing.assert_array_equal(history[column][:rows], stored[f"history.{column}"])
    assert (result.summary["nr"], result.summary["nz"]) == stored["populations"].shape[:2]
    np.testing.assert_allclose(history["time"], history["step"] * history["time"][1] / history["step"][1], rtol=1e-9)
    assert history["step"][-1] == 200 and abs(result.summary["mass_drift"]) < 1e-5

    # The next restart repeats the same command, and finds a checkpoint of two-fluid.
    go_on(run, tmp_path / "parts", checkpoint, flags, 150, ranks=ranks)
    assert_same_results(run(*flags, "--steps", 200, "--restart", output=tmp_path / "parts"), result)


def test_an_old_drop_rings_on(run, tmp_path):
    result = go_on(run, tmp_path, STORED / "drop/checkpoint_000000200.h5", RINGING, 2500)
    assert "--fluid immiscible means two-fluid" in result.stderr
    history = result.history
    first = np.argmax(history["step"] > 200)
    assert history["radius"][first:] == pytest.approx(radius_of_old_drop(), rel=1e-5)
    swing = np.abs(np.diff(history["quadrupole"]))
    assert swing[first - 1] < swing[: first - 1].max()
    assert result.summary["frequency"] == pytest.approx(result.summary["frequency_exact"], rel=0.03)


def test_what_has_entered_an_old_nozzle_still_counts(run, tmp_path):
    history = go_on(run, tmp_path, *RUNS["nozzle"], 200).history
    theirs = numbers(FIXTURES / "nozzle/checkpoint_000000200.h5")["history.mass_entered"][-1]
    assert history["mass_entered"][-1] == pytest.approx(theirs, rel=0.01, abs=0)


def test_an_old_case_keeps_the_cells_that_were_chosen_for_it(run, tmp_path):
    case = tmp_path / "nozzle.toml"
    case.write_text(NOZZLE[1].read_text().replace("resolution = { cells_per_radius = 8 }", ""))
    assert go_on(run, tmp_path, RUNS["nozzle"][0], ("simulate", case), 120).summary["cells_per_radius"] == 8


@pytest.mark.parametrize(
    ("name", "change", "line"),
    [
        ("nozzle", settings(domain__gravity=9.81), "domain.gravity: 0 in the checkpoint, 9.81 now"),
        ("ligament", ("--radius", 16), "--radius: 20 in the checkpoint, 16 now"),
    ],
)
def test_other_settings_are_still_refused(run, tmp_path, name, change, line):
    checkpoint, flags = RUNS[name]
    assert line in go_on(run, tmp_path, checkpoint, (*flags, *change), 200, status=2).stderr


def test_a_new_run_of_the_old_fluid_is_refused_with_its_successor(run):
    assert "give --fluid two-fluid" in run("laplace", "--fluid", "immiscible", status=2).stderr


def test_an_old_snapshot_starts_a_finer_run(run):
    flags = ("--fluid", "two-fluid", "--radius", 28, "--nz", 112, "--nr", 56, "--steps", 100)
    result = run("oscillating_drop", *flags, "--start-from", STORED / "drop/final.vtkhdf")
    assert "read as two-fluid" in result.summary["warnings"]
    assert result.history["radius"] == pytest.approx(radius_of_old_drop(), rel=1e-5)


@needs_package
def test_python_loads_an_old_run_and_goes_on_from_one(tmp_path):
    import axilb

    old = axilb.load(STORED / "nozzle")
    with h5py.File(STORED / "nozzle/final.vtkhdf") as file:
        np.testing.assert_array_equal(old.final().field("density"), file["VTKHDF/PointData/density"])
    shutil.copy(RUNS["nozzle"][0], tmp_path)
    with pytest.warns(axilb.RangeWarning) as warnings:
        new = axilb.run(axilb.Case.load(NOZZLE[1]), tmp_path, restart=True, steps=200, progress=False)
    assert any("goes on with two-fluid" in str(one.message) for one in warnings)
    assert new["time"] == pytest.approx(old["time"], rel=1e-9)
