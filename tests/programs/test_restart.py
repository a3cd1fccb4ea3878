"""Checkpoints and --restart."""

import random
import shutil
import signal
import time
import zlib

import h5py
import numpy as np
import pytest

from watch import (
    DROP,
    ENDLESS,
    INKJET,
    NOZZLE,
    assert_same_results,
    checkpoints,
    contents,
    flip_byte,
    newest_step,
    step_of,
    wait_until,
)

FLAGS = (*DROP, "--checkpoint-every", 100, "--snapshot-every", 70)


@pytest.fixture(scope="module")
def reference(shared_run):
    return shared_run(*FLAGS, "--steps", 500)


@pytest.fixture
def folder(run):
    """Holds the checkpoints of steps 200 and 300."""
    return run(*FLAGS, "--steps", 300).output


@pytest.mark.parametrize(
    ("case", "steps", "every", "measured"),
    [
        pytest.param(DROP, 3000, 37, "frequency", id="drop"),
        pytest.param((*NOZZLE, "--set", "resolution.cells_per_radius=8"), 1500, 19, "drop_count", id="two fluids"),
        pytest.param(("oscillating_drop",), 9000, 101, "frequency", id="paper", marks=pytest.mark.slow),
        pytest.param(INKJET, 8000, 211, "ejected_volume", id="inkjet", marks=pytest.mark.slow),
    ],
)
def test_twenty_kills_change_nothing(run, tmp_path, case, steps, every, measured):
    dice = random.Random(7)
    folder = tmp_path / "killed"
    flags = (*case, "--snapshot-every", 3 * every + 1)
    for target in sorted(dice.sample(range(steps), 20)):
        job = run.start(*flags, *ENDLESS, "--checkpoint-every", every, "--restart", output=folder)
        if dice.random() < 0.8:  # The others are killed as they start.
            wanted = max(target, newest_step(folder) + 1)
            wait_until(lambda wanted=wanted: newest_step(folder) >= wanted, job)
        time.sleep(dice.uniform(0, 0.03))
        job.process.kill()
        assert "skipping" not in job.finish(status=-signal.SIGKILL).stderr
    end = ("--steps", max(steps, newest_step(folder) + 1))
    result = run(*flags, *end, "--restart", output=folder)
    assert "restarting from step" in result.stderr and result.summary[measured] > 0
    assert_same_results(result, run(*flags, *end))


@pytest.mark.parametrize(
    "case",
    [
        DROP,
        (*DROP, "--precision", "single"),
        (*DROP, "--scheme", "published"),
        ("radial_flow",),
        ("sessile_drop", "--radius", 12, "--contact-angle", 60),
        NOZZLE,
        ("rising_bubble", "--radius", 8),
    ],
    ids=["drop", "single", "published", "open", "wetting", "nozzle", "bubble"],
)
def test_a_finished_run_can_be_extended(run, case):
    flags = (*case, "--snapshot-every", 60)
    folder = run(*flags, "--steps", 77).output
    extended = run(*flags, "--steps", 150, "--restart", "--schedule", "staged", output=folder, threads=2)
    assert "restarting from step 77" in extended.stderr
    assert_same_results(extended, run(*flags, "--steps", 150))


def test_an_accelerated_run_stops_where_it_can_go_on_with_the_same_bits(run):
    flags = ("pipe_flow", "--nr", 48, "--accelerate", "--steps", 10000)
    folder = run(*flags, "--max-wall-time", 1e-6, status=142).output
    assert_same_results(run(*flags, "--restart", output=folder), run(*flags))


def test_restart_starts_afresh_and_then_has_nothing_to_do(run):
    first = run("pipe_flow", "--restart")
    assert "starting afresh" in first.stderr
    before = contents(first.output)
    again = run("pipe_flow", "--restart", output=first.output)
    assert "already finished" in again.stderr
    assert (again.stdout, contents(again.output)) == (first.stdout, before)


def test_the_last_two_checkpoints_are_kept(reference):
    assert list(map(step_of, checkpoints(reference.output))) == [400, 500]


def test_a_checkpoint_alone_is_enough(run, folder, reference, tmp_path):
    (tmp_path / "new").mkdir()
    shutil.copy(checkpoints(folder)[-1], tmp_path / "new")
    result = run(*FLAGS, "--steps", 500, "--restart", output=tmp_path / "new")
    assert "restarting from step 300" in result.stderr
    for name in ("history.csv", "final.vtkhdf"):
        assert contents(result.output)[name] == contents(reference.output)[name]


@pytest.mark.parametrize(
    ("flags", "line"),
    [
        ((*DROP, "--tau", 0.9), "--tau: 1 in the checkpoint, 0.9 now"),
        (("pipe_flow",), "app: oscillating_drop in the checkpoint, pipe_flow now"),
    ],
)
def test_other_settings_are_named_and_refused(run, folder, flags, line):
    before = contents(folder)
    assert line in run(*flags, "--restart", output=folder, status=2).stderr
    assert contents(folder) == before


def test_a_restart_may_change_the_precision(run, folder, reference):
    result = run(*FLAGS, "--steps", 500, "--precision", "single", "--restart", output=folder)
    assert "in double precision, which goes on in single" in result.stderr
    np.testing.assert_allclose(result.fields()["density"], reference.fields()["density"], rtol=1e-3)


def test_a_default_may_be_spelled_out_on_a_restart(run):
    flags = ("oscillating_drop", "--radius", 12)
    first = run(*flags, "--steps", 5)
    defaults = ("--nz", first.summary["nz"], "--tau", 1, "--scheme", "conservative")
    assert "restarting from step 5" in run(*flags, *defaults, "--steps", 9, "--restart", output=first.output).stderr


def truncate(path):
    path.write_bytes(path.read_bytes()[:50_000])


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (truncate, "truncated to 50000 of"),
        (lambda path: path.write_bytes(b""), "truncated to 0 bytes"),
        (lambda path: flip_byte(path, 90_000), "checksum"),
        (lambda path: flip_byte(path, 600), "checksum"),
    ],
    ids=["truncated", "empty", "flipped data", "flipped header"],
)
def test_a_damaged_checkpoint_is_skipped(run, folder, reference, damage, cause):
    damage(checkpoints(folder)[-1])
    hdf5_leaks = {"ASAN_OPTIONS": "detect_leaks=0"}  # It does when it meets a damaged header.
    result = run(*FLAGS, "--steps", 500, "--restart", "--quiet", output=folder, env=hdf5_leaks)
    assert "skipping" in result.stderr and "checkpoint_000000300.h5" in result.stderr and cause in result.stderr
    assert_same_results(result, reference)


def test_only_damaged_checkpoints_are_refused(run, folder):
    for path in checkpoints(folder):
        truncate(path)
    before = contents(folder)
    result = run(*FLAGS, "--restart", output=folder, status=1)
    assert "no whole checkpoint" in result.stderr and result.stderr.count("is damaged") == 2
    assert contents(folder) == before


def test_a_newer_format_is_named_and_left_alone(run, folder, reference):
    newest = checkpoints(folder)[-1]
    with h5py.File(newest, "r+") as file:
        file.attrs["format_version"] = 2
    before = contents(folder)
    assert "newer format, version 2" in run(*FLAGS, "--restart", output=folder, status=1).stderr
    assert contents(folder) == before
    newest.unlink()
    assert_same_results(run(*FLAGS, "--steps", 500, "--restart", output=folder), reference)


def test_a_checkpoint_is_as_the_manual_describes_it(reference):
    path = checkpoints(reference.output)[-1]
    data = path.read_bytes()
    assert data[:512].rstrip(b"\0").decode() == (
        f"axilb checkpoint\nbytes {len(data)}\ncrc32 {zlib.crc32(data[512:]):08x}\n"
    )
    with h5py.File(path) as file:
        assert (file.attrs["format_version"], file.attrs["step"]) == (1, 500)
        populations = file["populations"][...]
    np.testing.assert_allclose(populations[10:].sum(axis=2), reference.fields()["density"][10:], rtol=0.02)


def test_a_checkpoint_of_format_1_goes_on(run, root, tmp_path):
    """tests/fixtures/format-1 was written by release 1.0.0 with these flags and --steps 100."""
    flags = ("oscillating_drop", "--radius", 7, "--nz", 36, "--nr", 18, "--restart")
    fixtures = root / "tests/fixtures/format-1"
    shutil.copy(fixtures / "checkpoint_000000100.h5", tmp_path)
    opened = run(*flags, "--steps", 100, output=tmp_path)
    for name, values in opened.fields(fixtures / "final.vtkhdf").items():
        np.testing.assert_allclose(opened.fields()[name], values, atol=1e-12)

    extended = run(*flags, "--steps", 200, output=tmp_path)
    assert "restarting from step 100" in extended.stderr
    assert (extended.history["step"][0], extended.history["step"][-1]) == (0, 200)
    assert abs(extended.summary["mass_drift"]) < 1e-12
