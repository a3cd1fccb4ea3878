"""Helpers for the tests of runs and their files."""

import time

import numpy as np

from conftest import ROOT

# A drop on a small grid of odd sizes. 1,500 steps are enough to fit its frequency.
DROP = ("oscillating_drop", "--radius", 12, "--nz", 61, "--nr", 31)
# A coarse nozzle with a drop in front of it, and with every kind of side that two phases can have.
NOZZLE = ("simulate", ROOT / "tests/fixtures/case_format_1.toml", "--set", "format=2")
INKJET = ("simulate", ROOT / "apps/cases/inkjet.toml")
ENDLESS = ("--steps", 10**9)

# The keys of summary.json that say how a result was computed.
INCIDENTAL = {"mlups", "threads", "ranks", "schedule"}


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def checkpoints(folder):
    return sorted(folder.glob("checkpoint_*.h5"))


def step_of(path):
    return int(path.stem.split("_")[1])


def newest_step(folder):
    return max(map(step_of, checkpoints(folder)), default=-1)


def wait_until(condition, job, timeout=600):
    deadline = time.monotonic() + timeout
    while not condition():
        assert job.process.poll() is None, job.finish(status=None).stderr
        assert time.monotonic() < deadline
        time.sleep(0.002)


def wait_for_start(job):
    wait_until((job.output / "history.csv").exists, job)


def flip_byte(path, offset):
    data = bytearray(path.read_bytes())
    data[offset] ^= 0x10
    path.write_bytes(data)


def assert_same_results(result, reference):
    """The snapshots, their index and the tables are the same byte for byte, and so are the summary's results."""
    for key, values in reference.fields().items():
        np.testing.assert_array_equal(result.fields()[key], values, err_msg=key)
    ours, theirs = (
        {name: data for name, data in contents(one.output).items() if name.endswith((".vtkhdf", ".series", ".csv"))}
        for one in (result, reference)
    )
    assert sorted(ours) == sorted(theirs)
    assert [name for name in ours if ours[name] != theirs[name]] == []
    ours, theirs = ({key: one.summary[key] for key in one.summary.keys() - INCIDENTAL} for one in (result, reference))
    assert ours == theirs
