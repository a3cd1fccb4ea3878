"""perf/: what its programs report, and never how fast they are."""

import json
import os
import subprocess
import sys

import pytest

from conftest import LAUNCHER_ENVIRONMENT, launcher

ENVIRONMENT = {**os.environ, **LAUNCHER_ENVIRONMENT, "OMP_NUM_THREADS": "1", "OMP_PROC_BIND": "false"}
TINY = ["--nz", 64, "--nr", 64, "--steps", 4, "--repeats", 2]


def call(*command, status=0):
    result = subprocess.run([str(word) for word in command], env=ENVIRONMENT, capture_output=True, text=True)
    assert result.returncode == status, result.stderr
    return result


@pytest.fixture
def throughput(build):
    return lambda *flags, ranks=None, status=0: call(*launcher(ranks), build / "perf/throughput", *flags, status=status)


@pytest.fixture
def benchmark(root, build):
    script = [sys.executable, "-B", root / "perf/benchmark.py", "--build", build]
    return lambda *flags, status=0: call(*script, *flags, status=status)


def test_the_roofline_follows_from_the_bandwidth(throughput):
    result = json.loads(throughput(*TINY, "--precision", "single").stdout)
    assert result["bytes_per_update"] == 72 / result["depth"]
    assert result["roofline_fraction"] == pytest.approx(
        72e-3 / result["depth"] * result["mlups"] / result["bandwidth_gbs"]
    )


@pytest.mark.parametrize(
    "flags, ranks, expected",
    [
        (["--baseline"], None, {"schedule": "baseline"}),
        (["--schedule", "staged", "--fluid", "van-der-waals"], None, {"schedule": "staged", "fluid": "van-der-waals"}),
        (["--schedule", "pipelined", "--depth", 2, "--bands", 2], None, {"depth": 2, "bands": 2}),
        (["--schedule", "fused", "--tile-height", 5], None, {"schedule": "fused", "tile_height": 5}),
        ([], 2, {"ranks": 2}),
    ],
)
def test_throughput_times_what_it_is_asked_to(throughput, flags, ranks, expected):
    result = json.loads(throughput(*TINY, "--no-bandwidth", *flags, ranks=ranks).stdout)
    assert result.items() >= expected.items()
    assert result["mlups"] > 0


@pytest.mark.parametrize("flags", [["--nz", 0], ["--baseline", "--precision", "single"], ["--seconds", "nan"]])
def test_throughput_names_a_bad_flag(throughput, flags):
    assert flags[0] in throughput(*flags, status=2).stderr


def test_a_sweep_writes_results_that_can_be_compared(benchmark, tmp_path):
    benchmark("--grids", "64x48", "--rounds", 1, "--seconds", 0.01, "--no-peer", "--output", tmp_path)
    assert (tmp_path / "roofline.png").read_bytes().startswith(b"\x89PNG")
    saved = json.loads((tmp_path / "benchmark.json").read_text())
    assert {"compiler", "kokkos", "commit", "date"} <= saved["about"].keys()
    assert "-ffp-contract=off" in saved["about"]["flags"].split()
    assert all(max(run["timings"]) == run["mlups"] for run in saved["runs"])
    assert "| two-fluid, single | 64×48 |" in benchmark("--compare", tmp_path / "benchmark.json").stdout


def result_file(path, speeds, version=2, peer=None):
    traffic = {"bytes_per_update": 36, "bandwidth_gbs": 3.6}
    runs = [
        {"case": {"nz": nz, "nr": 8, "threads": 2}, "mlups": mlups, "traffic": traffic} for nz, mlups in speeds.items()
    ]
    runs += [{"case": {"nz": 16, "nr": 8, "threads": 2, "code": "lbmpy"}, "mlups": peer}] if peer else []
    head = {"format": "axilb-benchmark", "format_version": version, "machine": path.stem, "backend": "OpenMP"}
    path.write_text(json.dumps(head | {"runs": runs}))
    return path


def test_portability_is_the_harmonic_mean_or_zero(benchmark, tmp_path):
    files = result_file(tmp_path / "a.json", {16: 30, 32: 50}, peer=60), result_file(tmp_path / "b.json", {16: 60})
    table = benchmark("--compare", *files).stdout
    assert "| 16×8 | 30%, 50% | 60%, 100% | 40% | 67% |" in table
    assert "| 32×8 | 50%, 100% | not run | 0% | 0% |" in table


def test_portability_uses_the_lower_roof(benchmark, tmp_path):
    path = result_file(tmp_path / "a.json", {16: 30})
    path.write_text(json.dumps(json.loads(path.read_text()) | {"arithmetic_gops": {"double": {"2": 5.75}}}))
    assert "| 16×8 | 60%, 100% | 60% | 100% |" in benchmark("--compare", path).stdout


def test_no_kept_result_exceeds_its_roof(root):
    files = sorted(root.glob("perf/results/*.json"))
    shares = [run.get("roof_fraction", 0) for path in files for run in json.loads(path.read_text())["runs"]]
    assert 0 < max(shares) <= 1


def test_other_files_are_refused(benchmark, root, tmp_path):
    assert "version 3" in benchmark("--compare", result_file(tmp_path / "new.json", {}, 3), status=2).stderr
    assert "not a result" in benchmark("--compare", root / "CMakePresets.json", status=2).stderr
    assert "absent.json" in benchmark("--compare", tmp_path / "absent.json", status=1).stderr


def test_a_released_result_can_still_be_compared(benchmark, root):
    table = benchmark("--compare", root / "tests/fixtures/benchmark_format_1.json").stdout
    assert "| shan-chen, double | 320×128 | 5%, 86% | 5% | 86% |" in table
