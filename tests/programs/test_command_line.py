"""The flags of every app, and bad input."""

import pytest

from watch import DROP, contents

COMMON_FLAGS = (
    "--output --steps --scheme --schedule --precision --snapshot-every --checkpoint-every --restart --max-wall-time "
    "--start-from --quiet --help --version --kokkos-"
)


def test_every_app_has_the_common_flags(run, root):
    apps = [path.stem for path in (root / "apps").glob("*.cpp")]
    assert len(apps) >= 9
    for app in apps:
        result = run(app, "--help")
        assert [flag for flag in COMMON_FLAGS.split() if flag not in result.stdout] == [], app
        assert result.stderr == "" and not result.output.exists()


def test_version_is_that_of_the_files(run):
    version = run(*DROP, "--steps", 0).summary["build_version"]
    assert f"(axilb) {version}\n" in run("simulate", "--version").stdout


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--tau 0.5", ["--tau 0.5", "above 0.5"]),
        ("--tau nan", ["--tau nan", "above 0.5"]),
        ("--G -3", ["--G -3", "-7.5 to -4.2"]),
        ("--radius 40 --nr 30", ["--nr", "30", "at least"]),
        ("--tau 1 --ohnesorge 0.1", ["--tau 1", "--ohnesorge 0.1", "contradict"]),
        ("--nz 1000000 --nr 1000000", ["memory"]),
        ("--steps -1", ["--steps -1", "at least 0"]),
        ("--scheme best", ["--scheme best", "conservative, published, corrected"]),
        ("--max-wall-time soon", ["--max-wall-time soon", "12h"]),
        ("--radios 20", ["--radios", "--help"]),
        ("--kokkos-nonsense", ["--kokkos-nonsense"]),
        ("--kokkos-num-threads=none", ["--kokkos-num-threads none", "whole number"]),
    ],
)
def test_bad_input_is_named_and_writes_nothing(run, flags, words):
    result = run("oscillating_drop", *flags.split(), status=2)
    assert [word for word in words if word not in result.stderr] == []
    assert result.stdout == "" and not result.output.exists()


def test_bad_input_leaves_earlier_results(run):
    folder = run(*DROP, "--steps", 20).output
    before = contents(folder)
    run(*DROP, "--tau", 0.4, output=folder, status=2)
    run("oscillating_drop", "--nz", 10**6, "--nr", 10**6, output=folder, status=2)
    assert contents(folder) == before


@pytest.mark.parametrize("flag", ["--kokkos-threads=2", "--kokkos-num-threads=2"])
def test_kokkos_gets_its_flags(run, flag):
    summary = run(*DROP, "--steps", 1, flag).summary
    assert summary["threads"] == 2 or summary["backend"] != "OpenMP"
