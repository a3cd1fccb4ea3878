"""Times axilb and its peer over grids, threads, schedules, fluids and precisions."""

import json
import os
import platform
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from measurements import EXAMPLES, LONG, MEDIUM, OPERATIONS, REAL_FLUIDS, SMALL, TENFOLD, THREADED, Case, Grid, Results

ROOT = Path(__file__).resolve().parents[1]
APPS = {SMALL: ["oscillating_drop"], MEDIUM: ["rayleigh_plateau", "--steps", "1600"]}


def environment(threads: int | None) -> dict[str, str]:
    binding = {"OMP_PROC_BIND": "spread", "OMP_PLACES": "threads"}
    return (
        binding
        | dict(os.environ)
        | (dict.fromkeys(("OMP_NUM_THREADS", "KOKKOS_NUM_THREADS"), str(threads)) if threads else {})
    )


def throughput(build: Path, threads: int | None, *flags: object, launcher: Sequence[str] = ()) -> dict[str, Any]:
    command = [*launcher, str(build / "perf" / "throughput"), *map(str, flags)]
    return dict(json.loads(subprocess.check_output(command, env=environment(threads))))


def time_app(build: Path, case: Case) -> float:
    app, *flags = APPS[case.nz, case.nr]
    with tempfile.TemporaryDirectory() as folder:
        grid = ["--nz", str(case.nz), "--nr", str(case.nr)]
        command = [str(build / "apps" / app), *flags, *grid, "--quiet", "--output", folder]
        subprocess.check_output(command, env=environment(case.threads))
        return float(json.loads(Path(folder, "summary.json").read_text())["mlups"])


def cpu_seconds(command: Sequence[object], folder: str) -> float:
    """On one thread."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.check_output([str(word) for word in command], cwd=folder, env=environment(1))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def time_example(build: Path, name: str, *flags: str) -> tuple[float, dict[str, Any]]:
    """The CPU seconds of a case file of apps/cases, and its summary."""
    command = [build.resolve() / "apps/simulate", ROOT / f"apps/cases/{name}.toml", "--quiet", *flags]
    with tempfile.TemporaryDirectory() as folder:
        seconds = cpu_seconds([*command, "--output", folder], folder)
        return seconds, json.loads(Path(folder, "summary.json").read_text())


@contextmanager
def running_peer(case: Case, seconds: float) -> Iterator[Callable[[], dict[str, float]]]:
    """Yields a function that times all of the peer's variants."""
    command = [sys.executable, str(Path(__file__).with_name("peer.py")), "--nz", str(case.nz), "--nr", str(case.nr)]
    command += ["--seconds", str(seconds), *(["--check"] if (case.nz, case.nr) == SMALL else [])]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0, env=environment(case.threads)) as peer:

        def time_variants() -> dict[str, float]:
            assert peer.stdin and peer.stdout
            with suppress(BrokenPipeError):
                peer.stdin.write(b"\n")
            if line := peer.stdout.readline():
                return dict(json.loads(line))
            raise subprocess.CalledProcessError(peer.wait(), command)

        yield time_variants


def rivals(main: Case, most_threads: int, whole_sweep: bool) -> list[Case]:
    """The cases that are compared with this one, and so are timed in turn with it."""
    grid = main.nz, main.nr
    cases = [main, replace(main, schedule="staged")]
    if main.threads == most_threads:
        single = replace(main, precision="single")
        cases += [single, *(replace(single, fluid="two-fluid", schedule=schedule) for schedule in ("auto", "staged"))]
        cases += [replace(main, fluid=fluid) for fluid in REAL_FLUIDS if grid == MEDIUM]
        if whole_sweep and grid in APPS:
            cases.append(replace(main, code=APPS[grid][0]))
        if whole_sweep and grid == MEDIUM:
            cases += [Case(*TENFOLD, main.threads), Case(*LONG, main.threads)]
    if main.threads == 1 and grid == SMALL:
        cases.append(replace(main, code="baseline"))
    return cases


def processor() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.machine()


def commit() -> str:
    command = ["git", "-C", str(Path(__file__).parent), "describe", "--always", "--dirty"]
    with suppress(OSError, subprocess.CalledProcessError):
        return subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).strip()
    return "unknown"


class Sweep:
    def __init__(self, build: Path, rounds: int, seconds: float, with_peer: bool, machine: str | None) -> None:
        self.build, self.rounds, self.seconds = build, rounds, seconds
        probe = throughput(build, None, "--steps", 1, "--no-bandwidth")
        about = probe["build"] | {"commit": commit(), "date": date.today().isoformat()}
        self.results = Results(machine or processor(), probe["backend"], about=about)
        self.with_peer = with_peer and probe["backend"] in (*THREADED, "Serial")
        most = probe["threads"] if probe["backend"] in THREADED else 1
        self.thread_counts = sorted({1, min(2, most), most})

    def run(self, grids: Sequence[Grid], whole_sweep: bool) -> Results:
        for threads in self.thread_counts:
            for grid in grids:
                print(f"benchmark: {grid[0]}×{grid[1]} on {threads} thread(s)", file=sys.stderr)
                main = Case(*grid, threads)
                self.time_in_turn(main, rivals(main, self.thread_counts[-1], whole_sweep))
        for name in EXAMPLES if whole_sweep else ():
            print(f"benchmark: {name}.toml", file=sys.stderr)
            seconds, summary = min(
                (time_example(self.build, name) for _ in range(min(self.rounds, 3))), key=lambda run: run[0]
            )
            self.results.examples[name] = {"seconds": round(seconds, 2), "mlups": round(summary["mlups"], 1)}
        return self.results

    def time_case(self, case: Case, with_roofs: bool) -> None:
        if case.code not in ("axilb", "baseline"):
            self.results.note(case, time_app(self.build, case))
            return
        choices = ["--schedule", case.schedule, "--fluid", *case.fluid.split(), "--precision", case.precision]
        flags = [
            "--nz",
            case.nz,
            "--nr",
            case.nr,
            "--seconds",
            self.seconds,
            *(choices if case.code == "axilb" else ["--baseline"]),
        ]
        flags += [] if with_roofs and case.code == "axilb" and case.fluid in OPERATIONS else ["--no-bandwidth"]
        self.results.note_throughput(case, throughput(self.build, case.threads, *flags))

    def time_in_turn(self, main: Case, cases: list[Case]) -> None:
        peer = replace(main, code="lbmpy")
        with running_peer(peer, self.seconds) if self.with_peer else nullcontext(dict) as time_variants:
            for done in range(self.rounds):
                if variants := time_variants():
                    variant = max(variants, key=variants.__getitem__)
                    if self.results.note(peer, variants[variant]):
                        self.results.peer_variants[peer] = variant
                for case in cases:
                    self.time_case(case, with_roofs=done == 0)
