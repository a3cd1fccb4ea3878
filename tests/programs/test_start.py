"""A run that starts from the snapshot or the checkpoint of another, and a solver that starts from arrays."""

import shutil

import numpy as np
import pytest

from conftest import needs_package
from test_simulate import CASES, settings
from watch import assert_same_results, checkpoints, contents

DROP = ("oscillating_drop", "--fluid", "two-fluid", "--ohnesorge", 0.05)


@pytest.fixture(scope="module")
def coarse(shared_run):
    return shared_run(*DROP, "--radius", 12, "--periods", 0.3)


@pytest.mark.parametrize("source", ["snapshot", "checkpoint"])
def test_a_drop_keeps_its_volume_at_twice_the_cells_and_rings_on(run, coarse, source):
    file = coarse.output / "final.vtkhdf" if source == "snapshot" else checkpoints(coarse.output)[-1]
    fine = run(*DROP, "--radius", 24, "--periods", 2, "--start-from", file)
    assert "2 times as fine" in fine.stderr and fine.summary["warnings"] == ""
    assert fine.history["radius"] ** 3 == pytest.approx(coarse.history["radius"][-1] ** 3, rel=1e-3)
    assert fine.history["kinetic_energy"][0] == pytest.approx(coarse.history["kinetic_energy"][-1], rel=0.02)
    assert fine.summary["frequency"] == pytest.approx(fine.summary["frequency_exact"], rel=0.01)
    assert fine.summary["start_from"] == str(file)


def test_a_case_keeps_its_speeds_in_si_units(run):
    impact = ("simulate", CASES / "impact.toml")
    first = run(*impact, *settings(resolution__cells_per_radius=16), "--steps", 50)
    other = settings(resolution__cells_per_radius=23, liquid__surface_tension=0.06)
    for file in (first.output / "final.vtkhdf", checkpoints(first.output)[-1]):
        drops = run(*impact, *other, "--start-from", file, "--steps", 0).table("drops")
        # A drop's velocity is a mean that reaches into the slower air, by the width of the interface.
        for column, limit in (("volume", 1e-3), ("position", 1e-3), ("velocity", 5e-3)):
            assert drops[column] == pytest.approx(first.table("drops")[column], rel=limit, abs=0)


def test_a_jet_that_is_under_way_gives_the_same_drop_from_a_start(run):
    flags = ("simulate", CASES / "inkjet.toml", *settings(resolution__cells_per_radius=16, domain__length="150um"))
    first = run(*flags, *settings(time__end="20us"))
    whole = run(*flags, *settings(time__end="36us")).summary
    after = settings(time__end="16us", inlet__waveform="[[0, 0], [1e-6, 0]]")
    rest = run(*flags, *after, "--start-from", first.output / "final.vtkhdf").summary
    for key in ("ejected_volume", "ejected_velocity"):
        assert rest[key] == pytest.approx(whole[key], rel=0.02, abs=0)


def test_what_the_start_lacks_is_warned_of(run):
    beads = ("simulate", CASES / "beads.toml", "--steps", 10)
    assert (
        "a polymer begins at rest"
        in run(*beads, "--start-from", run(*beads).output / "final.vtkhdf").summary["warnings"]
    )


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_restart_goes_on_without_the_file(run, coarse, tmp_path, ranks):
    file = shutil.copy(coarse.output / "final.vtkhdf", tmp_path / "start.vtkhdf")
    flags = (*DROP, "--radius", 18, "--start-from", file, "--restart")
    whole = run(*flags, "--steps", 100)
    part = run(*flags, "--steps", 40, ranks=ranks)
    file.unlink()
    assert_same_results(run(*flags, "--steps", 100, output=part.output), whole)


def test_a_bad_start_is_named_and_nothing_is_lost(run, coarse, tmp_path):
    file, before = coarse.output / "final.vtkhdf", contents(coarse.output)
    assert "another --output" in run(*DROP, "--start-from", file, output=coarse.output, status=2).stderr
    assert "nowhere" in run(*DROP, "--start-from", tmp_path / "nowhere", output=coarse.output, status=1).stderr
    assert contents(coarse.output) == before
    assert "history.csv" in run(*DROP, "--start-from", coarse.output / "history.csv", status=1).stderr
    assert "single phase" in run("pipe_flow", "--start-from", file, status=2).stderr
    assert "give the domain its size" in run(*DROP, "--nz", 100, "--start-from", file, status=2).stderr


@needs_package
def test_python_starts_from_arrays_fields_and_files(tmp_path):
    import axilb

    r, z = np.mgrid[0.5:24, 0.5:64]
    fraction = 1 / (1 + np.exp((np.hypot(z - 32, r) - 12) / 0.6))
    start = {"liquid_fraction": fraction, "velocity_z": (0.01 + 0 * z).astype(np.float32)[::-1]}
    solver = axilb.Solver(axilb.Setup(grid=(64, 24), fluid=axilb.TwoFluid(), start=start))
    np.testing.assert_allclose(solver.fields().liquid_fraction, fraction, atol=1e-7)
    solver.advance(200)
    (drop,) = solver.fields().drops()
    assert drop.position == pytest.approx(34, abs=0.05)

    solver.write_snapshot(tmp_path / "drop.vtkhdf")
    for source in (solver.fields(), tmp_path / "drop.vtkhdf"):
        fine = axilb.Solver(axilb.Setup(grid=(128, 48), fluid=axilb.TwoFluid(), start=source))
        assert fine.fields().drops()[0].volume == pytest.approx(8 * drop.volume, rel=1e-4)
    with pytest.raises(axilb.InputError, match=r"shape \(64, 24\), but must have \(24, 64\)"):
        axilb.Solver(axilb.Setup(grid=(64, 24), fluid=axilb.TwoFluid(), start={"liquid_fraction": fraction.T}))


@needs_package
def test_python_runs_a_case_from_a_snapshot(tmp_path):
    import axilb

    case = axilb.Case.load(CASES / "water_drop.toml")
    first = axilb.run(case, tmp_path, steps=300, progress=False)
    second = axilb.run(case, steps=0, start_from=tmp_path / "final.vtkhdf", progress=False)
    before, after = first.history["quadrupole"], second.history["quadrupole"]
    assert abs(after[0] - before.iloc[-1]) < 0.01 * abs(before[0] - before.iloc[-1])
