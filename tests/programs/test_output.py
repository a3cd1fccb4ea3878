"""What a run writes and says."""

import json
import os
import pty
import re

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOHDF import vtkHDFReader

from watch import DROP, NOZZLE, assert_same_results, names


def read_with_vtk(path):
    reader = vtkHDFReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


@pytest.fixture(scope="module")
def drop(shared_run):
    return shared_run(*DROP, "--steps", 1500, "--snapshot-every", 400)


def test_the_folder_holds_the_documented_files(drop):
    snapshots = [f"snapshot_{step:09d}.vtkhdf" for step in (0, 400, 800, 1200)]
    others = ["axilb-files.txt", "checkpoint_000001500.h5", "final.vtkhdf", "history.csv", "run.json", "summary.json"]
    assert {*snapshots, *others, "snapshots.vtkhdf.series"} <= set(names(drop.output))
    listed = (drop.output / "axilb-files.txt").read_text().splitlines()[1:]
    assert sorted([*listed, "axilb-files.txt"]) == names(drop.output)


def test_vtk_reads_the_drop_where_it_is(drop):
    image = read_with_vtk(drop.output / "final.vtkhdf")
    assert image.GetDimensions() == (61, 31, 1)
    assert image.GetOrigin() == (0.5, 0.5, 0)
    assert image.GetSpacing() == (1, 1, 1)

    arrays = {name: vtk_to_numpy(image.GetPointData().GetArray(name)) for name in drop.fields()}
    assert sorted(arrays) == ["density", "liquid_fraction", "pressure", "solid", "velocity"]
    for name, values in drop.fields().items():
        np.testing.assert_array_equal(arrays[name].reshape(values.shape), values)

    density = arrays["density"]
    assert density[image.FindPoint(30.5, 0.5, 0)] == pytest.approx(2.75, abs=0.1)
    assert density[image.FindPoint(0.5, 30.5, 0)] == pytest.approx(0.085, abs=0.015)
    np.testing.assert_allclose(arrays["pressure"], density / 3 - (1 - np.exp(-density)) ** 2, atol=1e-12)
    assert not arrays["solid"].any()


def test_the_velocity_has_its_components_in_order(drop):
    velocity = drop.fields()["velocity"]
    mirrored = velocity[:, ::-1]
    assert np.abs(velocity[..., :2]).max(axis=(0, 1)).min() > 1e-4
    np.testing.assert_allclose(velocity[..., 0], -mirrored[..., 0], atol=1e-10)
    np.testing.assert_allclose(velocity[..., 1], mirrored[..., 1], atol=1e-10)
    assert not velocity[..., 2].any()


def test_a_snapshot_in_si_units_marks_its_solids(run):
    result = run(*NOZZLE, "--steps", 10)
    image = read_with_vtk(result.output / "final.vtkhdf")
    density, solid = (vtk_to_numpy(image.GetPointData().GetArray(name)) for name in ("density", "solid"))
    bore, plate = image.FindPoint(10e-6, 5e-6, 0), image.FindPoint(10e-6, 25e-6, 0)
    assert (solid[bore], solid[plate]) == (0, 1)
    assert (density[bore], density[plate]) == (pytest.approx(1000, rel=0.05), 0)
    assert result.summary["surface_tension"] == pytest.approx(0.032)
    assert result.history["SI_units"].all()
    with h5py.File(result.output / "final.vtkhdf") as file:
        assert file["axilb"].attrs["units"] == b"SI"


def test_the_index_lists_the_snapshots_and_the_final_state(drop):
    index = json.loads((drop.output / "snapshots.vtkhdf.series").read_text())
    assert index["file-series-version"] == "1.0"
    assert [entry["time"] for entry in index["files"]] == [0, 400, 800, 1200, 1500]
    for entry in index["files"]:
        with h5py.File(drop.output / entry["name"]) as file:
            assert file["axilb"].attrs["time"] == entry["time"]


def test_files_say_what_made_them(drop):
    summary = drop.summary
    assert (summary["format_version"], summary["app"], summary["setting_radius"]) == (1, "oscillating_drop", 12)
    assert json.loads((drop.output / "run.json").read_text()).items() <= summary.items()
    assert set(drop.history["format_version"]) == {1}
    with h5py.File(drop.output / "final.vtkhdf") as file:
        assert file["axilb"].attrs["format_version"] == 1
        assert json.loads(file["axilb/settings"][()])["--radius"] == "12"
        assert json.loads(file["axilb/build"][()])["version"] == summary["build_version"]


def test_the_summary_is_flat_and_agrees_with_the_history(drop):
    summary, history = drop.summary, drop.history
    assert not any(isinstance(value, dict | list) for value in summary.values())
    assert (summary["steps"], summary["warnings"]) == (1500, "")
    assert summary["mlups"] > 0 and summary["backend"]
    assert summary["density_ratio"] == pytest.approx(36, abs=1)
    assert (history["step"][0], history["step"][-1]) == (0, 1500)
    assert summary["mass_drift"] == history["mass_drift"][-1]
    assert abs(summary["mass_drift"]) < 1e-12
    np.testing.assert_allclose(history["time"], history["step"] * summary["time_unit"])


def test_threads_and_schedules_give_the_same_files(drop, run):
    other = run(*DROP, "--steps", 1500, "--snapshot-every", 400, "--schedule", "staged", threads=2)
    assert_same_results(other, drop)


@pytest.mark.parametrize("steps", [0, 3])
def test_what_could_not_be_measured_is_null(run, steps):
    result = run(*DROP, "--steps", steps)
    assert (result.summary["steps"], result.summary["frequency"]) == (steps, None)
    assert re.search(r"^frequency +not measured$", result.stdout, re.MULTILINE)


def test_results_go_to_stdout_and_a_log_has_no_bar(drop):
    printed = dict(line.split(maxsplit=1) for line in drop.stdout.splitlines())
    assert float(printed["frequency"]) == pytest.approx(drop.summary["frequency"], rel=1e-5)
    assert "\r" not in drop.stderr and "\x1b" not in drop.stderr
    assert 2 <= len(drop.stderr.splitlines()) <= 15


def test_quiet_prints_only_results(run):
    result = run(*DROP, "--steps", 100, "--quiet")
    assert result.stderr == ""
    assert "frequency" in result.stdout


@pytest.mark.skipif(not os.path.exists("/dev/pts/ptmx"), reason="there are no pseudo-terminals, as in a bare chroot")
def test_a_terminal_gets_a_bar_with_a_time_estimate(run):
    screen, terminal = pty.openpty()
    run(*DROP, "--steps", 500, stderr=terminal, env={"TERM": "xterm"})
    shown = os.read(screen, 1 << 16).decode()
    os.close(terminal)
    os.close(screen)
    assert re.search(r"\r\[[#.]+\] \d+%, step \d+ of 500, \d+ MLUPS, \d+ s left", shown)


def test_a_small_drop_is_warned_of_once(run):
    result = run("oscillating_drop", "--fluid", "carnahan-starling", "--radius", 5, "--steps", 1200, "--quiet")
    assert result.stderr.count("drops under 6 cells evaporate") == 1
    assert "under 6 cells" in result.summary["warnings"]


def peak_memory(job):
    _, status, usage = os.wait4(job.process.pid, 0)
    assert status == 0, job.process.stderr.read()
    return usage.ru_maxrss * 1024


@pytest.mark.parametrize("nz", [512, pytest.param(4096, marks=pytest.mark.slow)])
def test_a_whole_run_takes_under_200_bytes_a_node(run, build, nz):
    if re.search(r"CMAKE_CXX_FLAGS:.*-fsanitize", (build / "CMakeCache.txt").read_text()):
        pytest.skip("the sanitizers take memory of their own")
    flags = ("oscillating_drop", "--radius", 12, "--steps", 2, "--snapshot-every", 1)
    empty = peak_memory(run.start(*flags))
    grid = ("--nz", nz, "--nr", 2048)
    first = run.start(*flags, *grid)
    assert peak_memory(first) - empty < 200 * nz * 2048
    assert peak_memory(run.start(*flags, *grid, "--restart", output=first.output)) - empty < 200 * nz * 2048
