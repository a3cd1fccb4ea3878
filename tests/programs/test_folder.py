"""The output folder: earlier runs, other people's files, the lock and a full disk."""

import resource
import signal
import subprocess
import sys

import numpy as np
import pytest

from test_simulate import CASES, FIXTURE, INKJET
from watch import DROP, ENDLESS, assert_same_results, checkpoints, contents, names, newest_step, wait_for_start


def test_an_earlier_run_goes_and_foreign_files_stay(run):
    folder = run(*DROP, "--steps", 1500, "--snapshot-every", 100).output
    foreign = {"notes.txt": b"mine", "history_old.csv": b"step\n", "snapshot_best.vtkhdf": b"x", "plot.png": b"y"}
    for name, data in foreign.items():
        (folder / name).write_bytes(data)
    flags = ("pipe_flow", "--steps", 50, "--snapshot-every", 0)
    run(*flags, output=folder)
    assert names(folder) == sorted([*names(run(*flags).output), *foreign])
    assert foreign.items() <= contents(folder).items()


@pytest.mark.parametrize("name", ["history.csv", "summary.json", "snapshot_000000000.vtkhdf", "axilb-files.txt"])
def test_a_foreign_file_with_one_of_our_names_is_refused(run, tmp_path, name):
    (tmp_path / name).write_text("mine\n")
    result = run(*DROP, *ENDLESS, output=tmp_path, status=1)
    assert f"{name} is in the way" in result.stderr
    assert contents(tmp_path) == {name: b"mine\n"}


def test_the_list_of_our_files_reaches_nothing_outside_the_folder(run, tmp_path):
    folder = run(*DROP, "--steps", 1).output
    (tmp_path / "outside").write_text("mine")
    with open(folder / "axilb-files.txt", "a") as file:
        file.write(f"../outside\n{tmp_path}/outside\nhalf a li")
    run(*DROP, "--steps", 1, output=folder)
    assert (tmp_path / "outside").read_text() == "mine"


def test_a_folder_that_cannot_be_made_is_found_before_the_first_step(run, tmp_path):
    (tmp_path / "file").touch()
    for folder in (tmp_path / "file", tmp_path / "file/below"):
        assert f"output folder {folder}" in run(*DROP, *ENDLESS, output=folder, status=1).stderr


def test_a_second_run_is_refused_and_a_killed_one_leaves_no_lock(run):
    first = run.start(*DROP, *ENDLESS, "--snapshot-every", 0)
    wait_for_start(first)
    for flags in ((), ("--restart",)):
        assert "another run is using it" in run(*DROP, *flags, output=first.output, status=1).stderr
    first.process.kill()
    first.finish(status=-signal.SIGKILL)
    assert run(*DROP, "--steps", 10, output=first.output).summary["steps"] == 10


def test_forgetting_restart_loses_no_checkpoint(run):
    flags = (*DROP, "--snapshot-every", 100)
    folder = run(*flags, *ENDLESS, "--max-wall-time", 1e-6, status=142).output
    step = newest_step(folder)
    assert "unfinished-1" in run(*DROP, "--aspect", 1.2, "--steps", 5, output=folder).stderr
    resumed = run(*flags, "--steps", 300, "--restart", output=folder / "unfinished-1")
    assert f"restarting from step {step}" in resumed.stderr
    assert_same_results(resumed, run(*flags, "--steps", 300))


def limit_file_size(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("size", [100, 20_000, 160_000])
def test_a_write_that_fails_leaves_the_checkpoints(run, size):
    flags = (*DROP, "--checkpoint-every", 100, "--snapshot-every", 50)
    first = run(*flags, "--steps", 200)
    if size < 1024 and "Clang" in first.summary["build_compiler"]:
        pytest.skip("LLVM's OpenMP cannot start without a file of 1024 bytes")
    folder = first.output
    before = {path: path.read_bytes() for path in checkpoints(folder)}
    failed = run(*flags, "--steps", 400, "--restart", output=folder, preexec_fn=limit_file_size(size), status=1)
    assert "cannot write" in failed.stderr and "disk is full" in failed.stderr and "HDF5" not in failed.stderr
    assert {path: path.read_bytes() for path in checkpoints(folder)} == before
    assert [name for name in names(folder) if name.startswith(".")] == []
    assert_same_results(run(*flags, "--steps", 400, "--restart", output=folder), run(*flags, "--steps", 400))


@pytest.fixture
def small_disk(tmp_path):
    """Makes a command prefix that runs an app on a disk with these mount options, and copies out its files."""
    (tmp_path / "disk").mkdir()

    def prefix(options):
        script = f'mount -t tmpfs -o {options} none "$0/disk" && "$@"; s=$?; cp -r "$0/disk" "$0/copy"; exit $s'
        return ["unshare", "--map-root-user", "--mount", "sh", "-c", script, tmp_path]

    probe = 'unshare --map-root-user --mount mount -t tmpfs none "$0"'
    if subprocess.run(["sh", "-c", probe, tmp_path / "disk"], capture_output=True).returncode != 0:
        pytest.skip("this user may not mount a file system of their own")
    return prefix


def test_a_full_disk_is_named_and_the_run_goes_on_elsewhere(run, tmp_path, small_disk):
    flags = (*DROP, "--checkpoint-every", 100, "--snapshot-every", 50, "--steps", 1000)
    failed = run(*flags, prefix=small_disk("size=1200k"), output=tmp_path / "disk", status=1)
    assert "No space left on device" in failed.stderr
    resumed = run(*flags, "--restart", output=tmp_path / "copy")
    assert "restarting from step" in resumed.stderr
    assert_same_results(resumed, run(*flags))


def test_a_read_only_folder_is_found_before_the_first_step(run, tmp_path, small_disk):
    failed = run(*DROP, *ENDLESS, prefix=small_disk("ro"), output=tmp_path / "disk", status=1)
    assert "cannot write to the output folder" in failed.stderr


def test_closed_standard_streams_do_no_harm(run):
    closed = run(*DROP, "--steps", 100, prefix=["sh", "-c", '"$@" <&- >&- 2>&-', "sh"])
    assert_same_results(run(*DROP, "--steps", 200, "--restart", output=closed.output), run(*DROP, "--steps", 200))


DAMAGES = {
    "crlf": lambda text: b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n"),
    "empty": lambda text: b"",
    "in the header": lambda text: text[:9],
    "in a name": lambda text: text[: len(text) // 2].rstrip(b"\n"),
    "after a name": lambda text: b"".join(text.splitlines(keepends=True)[:4]),
}


@pytest.mark.parametrize("restart", [(), ("--restart",)], ids=["afresh", "restart"])
@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_list_blocks_nothing_and_loses_nothing(run, damage, restart):
    flags = (*DROP, "--snapshot-every", 50)
    folder = run(*flags, "--steps", 100).output
    (folder / "notes.txt").write_text("mine")
    (folder / "axilb-files.txt").write_bytes(DAMAGES[damage]((folder / "axilb-files.txt").read_bytes()))
    again = run(*flags, "--steps", 200, *restart, output=folder)
    assert ("restarting from step 100" in again.stderr) == bool(restart)
    assert np.array_equal(again.fields()["density"], run(*flags, "--steps", 200).fields()["density"])
    assert (folder / "notes.txt").read_text() == "mine"
    run(*flags, "--steps", 10, output=folder)


@pytest.mark.parametrize(
    ("flags", "name"),
    [(("simulate", FIXTURE), "solids.csv"), (DROP, "quadrupole_fit.csv"), (("pipe_flow",), "along_r.csv")],
)
def test_a_foreign_table_is_found_before_the_first_step(run, tmp_path, flags, name):
    (tmp_path / name).write_text("mine\n")
    assert f"{name} is in the way" in run(*flags, *ENDLESS, output=tmp_path, status=1, timeout=60).stderr
    assert (tmp_path / name).read_text() == "mine\n"


def test_a_checkpoint_that_is_copied_back_stays(run):
    flags = (*DROP, "--checkpoint-every", 100)
    folder = run(*flags, "--steps", 100).output
    (kept,) = checkpoints(folder)
    data = kept.read_bytes()
    run(*flags, "--steps", 400, "--restart", output=folder)
    assert not kept.exists()
    kept.write_bytes(data)
    run(*flags, "--steps", 700, "--restart", output=folder)
    run(*flags, "--steps", 10, output=folder, status=None)
    assert kept.read_bytes() == data


def test_fluids_that_the_theory_does_not_cover_leave_the_folder_as_it_was(run):
    flags = ("simulate", CASES / "water_drop.toml", "--steps", 1)
    folder = run(*flags).output
    before = contents(folder)
    assert "Ohnesorge" in run(*flags, "--set", "liquid.viscosity=1e-10", output=folder, status=2).stderr
    run(*DROP, "--tau", 0.5000000001, "--steps", 1, output=folder, status=2)
    assert contents(folder) == before


@pytest.mark.parametrize(
    "flags",
    [
        ("simulate", INKJET, "--set", "resolution.cells_per_radius=12", "--set", "inlet.waveform.2.velocity=-20"),
        ("oscillating_drop", "--radius", 12, "--scheme", "published", "--tau", 0.51),
    ],
    ids=lambda flags: flags[0],
)
def test_a_run_that_diverged_is_drawn(run, root, flags):
    folder = run(*flags, status=3).output
    subprocess.run([sys.executable, root / "apps" / "plot.py", folder], check=True)
    assert (folder / f"{flags[0]}.png").stat().st_size > 10_000
