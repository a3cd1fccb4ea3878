"""Runs that end early: signals, the wall-time limit and divergence."""

import json
import re
import signal

import numpy as np
import pytest

from watch import DROP, ENDLESS, assert_same_results, newest_step, wait_for_start

FLAGS = (*DROP, "--snapshot-every", 1000)


def assert_goes_on(run, stopped):
    step = newest_step(stopped.output)
    assert f"at step {step}" in stopped.stderr and "--restart" in stopped.stderr
    assert stopped.history["step"][-1] <= step
    assert not (stopped.output / "summary.json").exists()
    end = ("--steps", step + 100)
    assert_same_results(run(*FLAGS, *end, "--restart", output=stopped.output), run(*FLAGS, *end))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1], ids=lambda number: number.name)
def test_a_signal_stops_the_run_with_a_checkpoint(run, number):
    job = run.start(*FLAGS, *ENDLESS)
    wait_for_start(job)
    job.process.send_signal(number)
    job.process.send_signal(number)  # From the terminal, and again from ./run.
    stopped = job.finish(status=128 + number)
    assert f"stopped by {number.name}" in stopped.stderr
    assert_goes_on(run, stopped)


def test_the_wall_time_limit_stops_the_run_with_a_checkpoint(run):
    stopped = run(*FLAGS, *ENDLESS, "--max-wall-time", "0.2s", "--checkpoint-every", 0, status=142)
    assert "stopped by --max-wall-time" in stopped.stderr
    assert_goes_on(run, stopped)


def test_a_run_that_diverges_says_where_and_keeps_what_it_wrote(run):
    flags = (*DROP, "--G", -7.5, "--tau", 0.501, "--aspect", 1.5, "--snapshot-every", 1)
    result = run(*flags, "--steps", 3000, status=3)
    step = int(re.search(r"error: .*?step (\d+)", result.stderr)[1])
    assert "z = " in result.stderr and "r = " in result.stderr
    files = json.loads((result.output / "snapshots.vtkhdf.series").read_text())["files"]
    assert step - 200 <= files[-1]["time"] <= step
    assert np.isfinite(result.fields(files[-1]["name"])["density"]).all()
    assert np.isfinite(result.history["mass_drift"]).all()
    assert not (result.output / "summary.json").exists()
