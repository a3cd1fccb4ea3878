"""Files of the releases, which every later one must read, and go on from as that one did.

Each folder in tests/fixtures holds a release's checkpoints of steps 101 and 200, for the flags below. Those of format-1
are from 1.0.0, those of format-2 from 1.1.0, and those of release-1.2 from 1.2.0. test_migrations.py has those of a
fluid that is gone.
"""

import json
import shutil

import h5py
import numpy as np
import pytest

from conftest import ROOT, needs_package

FIXTURES = ROOT / "tests/fixtures/format-1"
NOZZLE = ("simulate", FIXTURES / "nozzle/nozzle.toml")
DROP = ("oscillating_drop", "--radius", 7, "--nz", 28, "--nr", 14)
NEWER = ROOT / "tests/fixtures/format-2"
LATEST = ROOT / "tests/fixtures/release-1.2"
MIDDLE, END = "checkpoint_000000101.h5", "checkpoint_000000200.h5"


def numbers(path):
    """The solver's state, and each column of the run's tables."""
    with h5py.File(path) as file:
        found = {name: item[...] for name, item in file.items() if getattr(item, "ndim", 0) == 3}
        found |= {f"boundaries/{name}": item[...] for name, item in file["boundaries"].items()}
        # Releases up to 1.1 wrote an idle velocity of 0 even without an outlet.
        found |= {
            name: value for name, value in file["boundaries"].attrs.items() if (name, value) != ("outlet_velocity", 0)
        }
        for name, table in file["run/tables"].items():
            for index, column in enumerate(json.loads(table["columns"][()])):
                found[f"{name}.{column}"] = table[str(index)][...]
    return found


def go_on(run, folder, name, *flags, **options):
    shutil.copy(FIXTURES / name / MIDDLE, folder)
    return run(*flags, "--steps", 200, "--restart", output=folder, **options)


def test_a_released_checkpoint_goes_on_to_the_releases_result(run, tmp_path):
    assert (
        "restarting from step 101"
        in go_on(run, tmp_path, "published", *DROP, "--G", -5, "--scheme", "published").stderr
    )
    ours = numbers(tmp_path / END)
    for key, theirs in numbers(FIXTURES / "published" / END).items():
        size = 1.0 if key == "history.mass_drift" else np.abs(np.nan_to_num(theirs)).max(initial=0)
        np.testing.assert_allclose(ours[key], theirs, rtol=0, atol=1e-11 * size, err_msg=key)


def test_a_released_checkpoint_of_two_fluids_goes_on(run, tmp_path):
    """The release had another viscosity beside the interface. What the flow has done since must be its own, to 10%."""
    folder = NEWER / "two-fluid"
    assert "restarting from step 101" in go_on(run, tmp_path, folder, *DROP, "--fluid", "two-fluid").stderr
    ours, before, theirs = numbers(tmp_path / END), numbers(folder / MIDDLE), numbers(folder / END)
    for key in ("populations", "fraction", "velocity_z", "velocity_r"):
        change = np.abs(theirs[key] - before[key]).max()
        np.testing.assert_allclose(ours[key], theirs[key], rtol=0, atol=0.1 * change, err_msg=key)


def test_a_released_bubble_goes_on_with_the_density_that_it_was_given(run, tmp_path):
    """The release raised it to a hundredth of the liquid's, and kept the gas's pressure in its nodes."""
    folder = NEWER / "bubble"
    result = go_on(run, tmp_path, folder, "simulate", folder / "case.toml", "--precision", "double")
    assert (result.summary["outer_density"], result.summary["steps"]) == (100, 200)
    ours, before, theirs = numbers(tmp_path / END), numbers(folder / MIDDLE), numbers(folder / END)
    assert (ours["bubbles.volume"][: len(before["bubbles.volume"])] == before["bubbles.volume"]).all()
    assert ours["bubbles.volume"][-1] == pytest.approx(before["bubbles.volume"][-1], rel=0.01)
    assert ours["drops.position"] - 3e-3 == pytest.approx(theirs["drops.position"] - 3e-3, rel=0.1)


@pytest.mark.parametrize(("name", "ranks"), [("head", None), ("pressure", None), ("rebound", None), ("rebound", 2)])
def test_a_released_checkpoint_of_a_case_goes_on(run, tmp_path, name, ranks):
    """The release had other open sides, edges and bores, so only its clock and its tables are kept exactly. What the
    flow has done since must be the release's, to a tenth."""
    folder = NEWER / name
    result = go_on(run, tmp_path, folder, "simulate", folder / "case.toml", "--precision", "double", ranks=ranks)
    assert "restarting from step 101" in result.stderr
    ours, before, theirs = numbers(tmp_path / END), numbers(folder / MIDDLE), numbers(folder / END)
    for key in (key for key in before if key.startswith("history.")):
        np.testing.assert_array_equal(ours[key][: len(before[key])], before[key], err_msg=key)
    np.testing.assert_allclose(ours["history.time"], theirs["history.time"], rtol=1e-12)
    assert np.abs(ours["history.mass_drift"]).max() < 1e-12
    for key in {"fraction", "chamber_pressure", "chamber_refill", "boundaries/wall_levels"} & theirs.keys():
        change = np.abs(theirs[key] - before[key]).max(initial=0)
        np.testing.assert_allclose(ours[key], theirs[key], rtol=0, atol=0.1 * change, err_msg=key)
    for key in {"history.kinetic_energy", "history.mass", "history.largest_stretch"} & theirs.keys():
        np.testing.assert_allclose(ours[key], theirs[key], rtol=0, atol=0.1 * np.ptp(theirs[key]), err_msg=key)


def test_a_released_checkpoint_of_a_real_fluid_rings_on(run, tmp_path):
    """The release had other rates and another σ, so the vapour around this small drop now settles at another density.
    The clock, the mass and the ringing must not notice."""
    name = NEWER / "peng-robinson"
    result = go_on(run, tmp_path, name, *DROP, "--fluid", "peng-robinson", "--temperature", 0.8)
    assert "restarting from step 101" in result.stderr
    ours, before, theirs = numbers(tmp_path / END), numbers(name / MIDDLE), numbers(name / END)
    for key in (key for key in before if key.startswith("history.")):
        np.testing.assert_array_equal(ours[key][: len(before[key])], before[key], err_msg=key)
    np.testing.assert_allclose(ours["history.time"], theirs["history.time"], rtol=1e-12)
    assert np.abs(ours["history.mass_drift"]).max() < 1e-13
    shape = theirs["history.quadrupole"]
    np.testing.assert_allclose(ours["history.quadrupole"], shape, rtol=0, atol=0.005 * np.ptp(shape))


@pytest.mark.parametrize(
    "default", ["domain.gravity=0", "domain.contact_angle=90", "inlet.profile_exponent=2", "inlet.repeat=1"]
)
def test_a_default_that_the_checkpoint_lacks_may_be_spelled_out(run, tmp_path, default):
    assert "restarting from step 101" in go_on(run, tmp_path, "nozzle", *NOZZLE, "--set", default).stderr


@needs_package
def test_a_released_folder_is_read_and_drawn():
    import axilb

    run = axilb.load(NEWER / "head")
    assert run.summary["regime"] == "none" and run.summary["standoff_velocity"] is None
    assert list(run.table("pulses")["start"]) == [0, 2.5e-6]
    assert run.history["chamber_pressure"].max() > 1e4
    assert run.final().field("liquid_fraction").max() == pytest.approx(1, abs=0.02)
    assert "voltage (V)" in [axes.get_title(loc="left") or axes.get_title() for axes in axilb.plot.film(run).axes]


@needs_package
def test_a_released_checkpoint_of_a_users_function_goes_on():
    """It opens to the release's own fields. From there, today's rates and σ lead near to the release's later ones."""
    import axilb

    fluid = axilb.EquationOfState(lambda x: x * (0.2 / (1 - x) - x), 1)
    solver, stored = (
        axilb.Solver(axilb.Setup(grid=(28, 14), fluid=fluid, liquid=[axilb.Spheroid(14, 9, 7)])) for _ in "ab"
    )
    solver.read_checkpoint(NEWER / "equation-of-state" / MIDDLE)
    start = solver.fields().density.copy()
    solver.advance(99)
    stored.read_checkpoint(NEWER / "equation-of-state" / END)
    end = stored.fields().density
    with h5py.File(NEWER / "equation-of-state/final.vtkhdf") as file:
        np.testing.assert_allclose(end, np.reshape(file["VTKHDF/PointData/density"], end.shape), rtol=1e-7)
    assert solver.fields().mass() == pytest.approx(stored.fields().mass(), rel=1e-13)
    assert np.abs(solver.fields().density - end).max() < 0.15 * np.abs(start - end).max()


@pytest.mark.parametrize("name", ["head", "bubble", "merger", "wave"])
def test_a_checkpoint_of_release_1_2_goes_on_to_that_releases_result(run, tmp_path, name):
    folder = LATEST / name
    result = go_on(run, tmp_path, folder, "simulate", folder / "case.toml", "--precision", "double")
    assert "restarting from step 101" in result.stderr
    ours = numbers(tmp_path / END)
    for key, theirs in numbers(folder / END).items():
        size = 1.0 if key == "history.mass_drift" else np.abs(np.nan_to_num(theirs)).max(initial=0)
        np.testing.assert_allclose(ours[key], theirs, rtol=0, atol=1e-6 * size, err_msg=key)


@needs_package
def test_a_folder_of_release_1_2_is_read_and_drawn():
    import axilb

    run = axilb.load(LATEST / "head")
    assert run.summary["build_version"] == "1.2.0" and run.summary["dot_diameter"] is None
    assert run.table("bubbles")["volume"][0] == pytest.approx(4 / 3 * np.pi * 9e-6**3, rel=0.2)
    assert set(run.final().carried) == {"coverage", "temperature", "red", "spin"}
    assert 313 < run.final().field("temperature")[0, -1] < 333.2  # beside the heated substrate
    assert axilb.plot.picture(run).axes


@needs_package
def test_a_sweep_of_release_1_2_is_kept_and_extended(tmp_path):
    import axilb

    folder = shutil.copytree(LATEST / "sweep", tmp_path / "sweep")
    stored = {path: path.stat().st_mtime_ns for path in folder.glob("points/*/summary.json")}
    case = axilb.Case.load(LATEST / "wave/case.toml")
    case["time.end"] = 0.5
    table = axilb.sweep(case, {"dimensionless.ohnesorge": [0.1, 0.2]}, folder)
    assert list(table["status"]) == [0, 0]
    assert stored and all(path.stat().st_mtime_ns == time for path, time in stored.items())
    assert len(list(folder.glob("points/*/summary.json"))) == 2


@needs_package
def test_the_tables_of_release_1_2_keep_their_columns(tmp_path):
    import pandas as pd

    import axilb

    case = axilb.Case.load(LATEST / "wave/case.toml")
    case["time.end"] = 0.5
    axilb.converge(case, tmp_path, cells=(6, 8, 12))
    ours, theirs = (pd.read_csv(folder / "converge.csv", index_col="result") for folder in (tmp_path, LATEST))
    assert set(theirs.columns) <= set(ours.columns) and set(theirs.index) <= set(ours.index)
    rates = pd.read_csv(LATEST / "response.csv")
    lines = axilb.plot.response(rates).axes[0].lines
    assert any(np.array_equal(line.get_ydata(), rates["standoff_velocity"], equal_nan=True) for line in lines)
