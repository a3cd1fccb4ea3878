"""axilb sweep and axilb converge."""

import csv
import math
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import axilb
from conftest import ROOT

DROP = ROOT / "apps/cases/water_drop.toml"
SMALL = ["--set", "resolution.cells_per_radius=8", "--set", "time.end=150us"]


def command(*words):
    return [sys.executable, "-m", "axilb", *map(str, words)]


def call(*words, status=0):
    result = subprocess.run(command(*words), capture_output=True, text=True, timeout=300)
    assert result.returncode == status, result.stderr
    return result


def rows_in(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def small_drop():
    case = axilb.Case.load(DROP)
    case["resolution.cells_per_radius"] = 8
    case["time.end"] = "150 us"
    return case


def test_each_point_has_a_row_in_si_units_and_no_text_is_a_formula(tmp_path, run):
    vary = ["--vary", "liquid.viscosity=1cP:3cP:2", "--vary", "liquid.density=1 g/cc,-5 g/cc,=1+1,@a;=b"]
    result = call("sweep", DROP, *SMALL, *vary, "--output", tmp_path / "map")
    assert result.stderr.startswith("8 points, 2 to run: about") and "6 of 8 points failed" in result.stderr
    rows = rows_in(tmp_path / "map/sweep.csv")
    assert [(row["liquid.viscosity"], row["liquid.density"], row["status"]) for row in rows[4:]] == [
        ("0.003", "1000.0", "0"),
        ("0.003", "-5000.0", "2"),
        ("0.003", "'=1+1", "2"),
        ("0.003", "'@a;'=b", "2"),
    ]
    assert not any(row["message"].startswith(("=", "-", "+", "@")) for row in rows)
    alone = run("simulate", DROP, *SMALL, "--set", "liquid.viscosity=3cP", "--set", "liquid.density=1000")
    assert float(rows[4]["frequency_hz"]) == alone.summary["frequency_hz"]
    assert (tmp_path / "map/sweep.png").stat().st_size > 10_000


def test_a_killed_sweep_goes_on(tmp_path):
    words = ["sweep", DROP, "--set", "resolution.cells_per_radius=16", "--vary", "liquid.viscosity=1cP:4cP:4"]
    words += ["--jobs", 1, "--output", tmp_path]
    with subprocess.Popen(command(*words), stderr=subprocess.DEVNULL) as process:
        while len(list(tmp_path.glob("points/*/run.json"))) < 2:
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGKILL)
    done = {path: path.stat().st_mtime_ns for path in tmp_path.glob("points/*/summary.json")}
    assert 1 <= len(done) < 4
    call(*words)
    assert all(path.stat().st_mtime_ns == when for path, when in done.items())
    rates = [float(row["decay_rate"]) / float(row["decay_rate_exact"]) for row in rows_in(tmp_path / "sweep.csv")]
    assert rates == pytest.approx([1] * 4, abs=0.1)


def test_a_changed_case_is_run_again_and_a_diverged_point_is_not(tmp_path, capsys):
    case = axilb.Case.example("inkjet")
    case["resolution.cells_per_radius"] = 8
    case["time.end"] = "10 us"
    vary = {"inlet.waveform.1.velocity": [-9, 2]}
    first = axilb.sweep(case, vary, tmp_path)
    assert list(first["status"]) == [3, 0] and "emptied the bore" in first["message"][0]
    assert axilb.sweep(case, vary, tmp_path).equals(first)
    case["liquid.viscosity"] = "9 cP"
    assert axilb.sweep(case, vary, tmp_path)["ohnesorge"][1] > 2 * first["ohnesorge"][1]
    assert [line.split(":")[0] for line in capsys.readouterr().err.splitlines()] == [
        f"2 points, {count} to run" for count in (2, 0, 2)
    ]


def test_a_dask_cluster_runs_it(tmp_path):
    from distributed import Client

    options = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None, "host": "127.0.0.1"}
    vary = {"liquid.surface_tension": ["30 mN/m", 0.12]}
    with Client(**options, local_directory=tmp_path) as client:
        table = axilb.sweep(small_drop(), vary, tmp_path / "out", executor=client.get_executor())
    assert table["frequency_hz"][1] == pytest.approx(2 * table["frequency_hz"][0], rel=0.02)
    assert len(axilb.plot.sweep(table, "frequency_hz").axes[0].lines[0].get_xdata()) == 2


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ("liquid.viscosity=2,4,8cP", "each value its unit"),
        ("liquid.viscosity=1,5cP", "each value its unit"),
        ("liquid.viscosity=2:8cP:3", "each value its unit"),
        ("time.end=500ns:2us:3", "one unit"),
        ("liquid.viscosity=1cP:2cP", "FROM:TO:COUNT"),
        ("liquid.viscosity=1cP:2cP:0.5", "FROM:TO:COUNT"),
        ("liquid.viscosity=1cP,,2cP", "A,B,C"),
        ("liquid.viscosity", "KEY=VALUE"),
        ("liquid.viscocity=1cP,2cP", "did you mean 'liquid.viscosity'"),
    ],
)
def test_unclear_values_are_refused_before_anything_is_written(tmp_path, capsys, vary, words):
    from axilb._cli import main

    assert main(["sweep", str(DROP), "--vary", vary, "--output", str(tmp_path / "out")]) == 2
    assert words in capsys.readouterr().err and not os.listdir(tmp_path)


def test_a_table_of_the_users_is_not_replaced(tmp_path):
    (tmp_path / "sweep.csv").write_text("mine")
    with pytest.raises(axilb.FileError, match="not written by axilb"):
        axilb.sweep(small_drop(), {"liquid.density": [900]}, tmp_path)
    assert (tmp_path / "sweep.csv").read_text() == "mine"


def test_a_folder_is_locked_while_a_sweep_uses_it(tmp_path):
    case, refusals = small_drop(), []

    class Intruder(ThreadPoolExecutor):
        """Tries the folder just as the sweep hands out its point."""

        def submit(self, *arguments):
            for intrude in (
                lambda: axilb.sweep(case, {"liquid.density": [800]}, tmp_path),
                lambda: axilb.run(case, tmp_path),
            ):
                with pytest.raises(axilb.FileError, match="is locked") as refusal:
                    intrude()
                refusals.append(refusal)
            return super().submit(*arguments)

    with Intruder(1) as executor:
        axilb.sweep(case, {"liquid.density": [900]}, tmp_path, executor=executor)
    assert len(refusals) == 2 and len(os.listdir(tmp_path / "points")) == 1
    assert [(row["liquid.density"], row["status"]) for row in rows_in(tmp_path / "sweep.csv")] == [("900.0", "0")]
    assert axilb.sweep(case, {"liquid.density": [900]}, tmp_path)["status"][0] == 0


@pytest.mark.parametrize(
    ("damaged", "is_set_aside"),
    [(["summary.json"], False), (["summary.json", "checkpoint_*"], True), (["*"], True)],
)
def test_a_damaged_point_is_run_again(tmp_path, damaged, is_set_aside):
    first = axilb.sweep(small_drop(), {"liquid.density": [900]}, tmp_path)
    point = tmp_path / first["folder"][0]
    for pattern in damaged:
        for path in point.glob(pattern):
            path.write_bytes(b"\xff junk")
    again = axilb.sweep(small_drop(), {"liquid.density": [900]}, tmp_path)
    assert again["status"][0] == 0 and again["frequency_hz"][0] == first["frequency_hz"][0]
    assert (point / "damaged-1/summary.json").is_file() == is_set_aside


@pytest.mark.parametrize("has_header", [True, False], ids=["today", "release 1.1.0"])
def test_a_run_may_take_over_a_sweeps_folder(tmp_path, has_header):
    table = axilb.sweep(small_drop(), {"liquid.density": [998]}, tmp_path)
    if not has_header:
        (tmp_path / "axilb-files.txt").write_text("sweep.csv\n")
    assert axilb.run(small_drop(), tmp_path).summary["frequency_hz"] == table["frequency_hz"][0]
    assert axilb.load(tmp_path / table["folder"][0]).finished and not (tmp_path / "sweep.csv").exists()


def test_the_error_bar_of_a_frequency_reaches_its_limit(tmp_path):
    result = call("converge", DROP, "--set", "time.end=150us", "--cells", 12, 18, 27, "--output", tmp_path)
    row = next(row for row in rows_in(tmp_path / "converge.csv") if row["result"] == "frequency_hz")
    exact = float(rows_in(tmp_path / "sweep.csv")[0]["frequency_exact_hz"])
    assert row["verdict"] == "converging" and "converging" in result.stdout
    assert abs(float(row["extrapolated"]) - exact) < 0.5 * abs(float(row["at_27"]) - exact)
    assert 0.5 < float(row["error"]) / abs(float(row["at_27"]) - exact) < 2


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ([1.0, 1.1, 1.3], "not converging"),
        ([1.0, 1.1, 0.8], "not converging"),
        ([1.0, 1.1, math.nan], "not converging"),
        ([1, 2, 2], "not converging"),
        ([1.0, 1.2, 1.15], "no order"),
        ([2.0, 2.0, 2.0], "the same"),
    ],
)
def test_a_result_that_does_not_converge_is_not_extrapolated(values, verdict):
    from axilb._converge import estimate

    found = estimate([4, 2, 1], values)
    assert found.verdict.startswith(verdict) and math.isnan(found.extrapolated)


def test_a_known_order_is_found_on_uneven_grids():
    from axilb._converge import estimate

    found = estimate([5, 3, 2], [7 + 0.1 * size**1.5 for size in (5, 3, 2)])
    assert (found.order, found.extrapolated, found.error) == pytest.approx((1.5, 7, 1.25 * 0.1 * 2**1.5))


def test_the_bar_covers_the_time_step_too():
    from axilb._converge import Estimate, with_time_step

    grid = Estimate("converging", 2.0, 1.0, 0.01)
    assert with_time_step(grid, 1.1, 1.4)[2:] == pytest.approx((1.4, 0.51))
    assert with_time_step(Estimate("the same", error=0.0), 1.1, 1.4).verdict.startswith("no order")
    assert with_time_step(Estimate("the same"), 1, 2).verdict == "not converging: it changes with the time step"


def test_a_users_measure_gets_its_bar(tmp_path):
    case = axilb.Case.example("impact")
    case["time.end"] = "20 µs"

    def measure(run):
        return {"height": run.history["liquid_z_max"].iloc[-1], "steps": run.summary["steps"] / 1.0}

    table = axilb.converge(case, tmp_path, (8, 12, 16), measure=measure, progress=False)
    assert table.loc["steps", "short_step"] > 2 * table.loc["steps", "at_12"]
    assert table.loc["height", "at_16"] == pytest.approx(table.loc["height", "at_12"], rel=0.2)
    assert table.loc["largest_spread", "error"] > 0
