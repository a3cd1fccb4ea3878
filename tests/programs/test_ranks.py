"""Runs that are spread over MPI ranks."""

import signal

import pytest

from conftest import ROOT
from watch import (
    DROP,
    ENDLESS,
    INKJET,
    NOZZLE,
    assert_same_results,
    checkpoints,
    flip_byte,
    newest_step,
    wait_for_start,
)

slow = pytest.mark.slow


@pytest.mark.parametrize(
    "case",
    [
        pytest.param((*DROP, "--steps", 400), id="drop"),
        pytest.param((*NOZZLE, "--steps", 400), id="two fluids"),
        pytest.param(("rising_bubble", "--radius", 16, "--steps", 400), id="bubble", marks=slow),
        pytest.param(("rayleigh_plateau", "--fluid", "two-fluid", "--radius", 10), id="two-fluid thread", marks=slow),
        pytest.param(("radial_flow", "--steps", 200), id="open", marks=slow),
        pytest.param(("sessile_drop", "--radius", 16, "--contact-angle", 60, "--steps", 200), id="wetting", marks=slow),
        pytest.param(("pipe_flow", "--accelerate"), id="accelerated", marks=slow),
        pytest.param((*DROP, "--scheme", "published", "--steps", 200), id="published", marks=slow),
        pytest.param((*DROP, "--precision", "single", "--steps", 200), id="single", marks=slow),
        pytest.param(("rayleigh_plateau", "--radius", 12), id="thread", marks=slow),
        pytest.param((*INKJET, "--steps", 1000), id="inkjet", marks=slow),
        pytest.param(("simulate", ROOT / "apps/cases/jet.toml", "--steps", 1000), id="jet", marks=slow),
    ],
)
def test_one_two_and_three_ranks_write_the_same_files(run, case):
    flags = (*case, "--snapshot-every", 150)
    reference = run(*flags)
    for ranks in (2, 3):
        result = run(*flags, ranks=ranks)
        assert result.summary["ranks"] == ranks
        assert len(result.stdout.splitlines()) == len(reference.stdout.splitlines())
        assert_same_results(result, reference)


@pytest.mark.parametrize("case", [NOZZLE, pytest.param(DROP, marks=slow)], ids=["nozzle", "drop"])
def test_a_checkpoint_moves_between_numbers_of_ranks(run, case):
    flags = (*case, "--snapshot-every", 100, "--restart")
    folder = run(*flags, "--steps", 101, ranks=3).output
    assert "restarting from step 101" in run(*flags, "--steps", 222, output=folder).stderr
    result = run(*flags, "--steps", 400, ranks=2, output=folder)
    assert result.stderr.count("restarting from step 222") == 1
    assert_same_results(result, run(*flags, "--steps", 400))


def test_the_launcher_passes_on_a_request_to_stop(run):
    flags = (*DROP, "--snapshot-every", 0)
    job = run.start(*flags, *ENDLESS, ranks=2)
    wait_for_start(job)
    job.process.send_signal(signal.SIGUSR1)
    assert job.finish(status=128 + signal.SIGUSR1).stderr.count("stopped by SIGUSR1") == 1
    end = ("--steps", newest_step(job.output) + 50)
    assert_same_results(run(*flags, *end, "--restart", output=job.output), run(*flags, *end))


def test_an_error_of_all_ranks_is_printed_once(run):
    assert run(*DROP, "--tau", 0.4, ranks=3, status=2).stderr.count("--tau 0.4") == 1


def test_an_error_in_the_roots_files_ends_all_ranks(run):
    folder = run(*DROP, "--steps", 10).output
    flip_byte(checkpoints(folder)[0], 90_000)
    assert run(*DROP, "--restart", ranks=3, output=folder, status=1).stderr.count("is damaged") == 1


@slow
def test_an_error_of_one_rank_ends_the_others(run):
    spoil_one = ("sh", "-c", '[ "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}" = 1 ] && set -- "$@" --tau 0; exec "$0" "$@"')
    result = run(*DROP, *ENDLESS, ranks=3, prefix=spoil_one, status=2, timeout=60)
    assert result.stderr.count("error: ") == 1 and "on rank 1: --tau 0" in result.stderr
