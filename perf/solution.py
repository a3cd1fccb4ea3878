"""The time to a solution: the error of an ink-jet's drop against the CPU time, for axilb and for Gerris."""

import json
import math
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from matplotlib.figure import Figure

from sweep import ROOT, commit, cpu_seconds, processor, time_example
from tables import table

RADIUS, CAPILLARY_TIME = 15e-6, 10.270e-6  # the units of gerris/inkjet.gfs
VOLUME, SPEED = 24.91, 4.194  # in pL and m/s, from Gerris with 64 cells per radius


@dataclass(frozen=True)
class Solution:
    code: str
    cells: int
    seconds: float
    volume: float
    speed: float

    @property
    def error(self) -> float:
        return max(abs(self.volume / VOLUME - 1), abs(self.speed / SPEED - 1))


def run_axilb(build: Path, cells: int) -> Solution:
    """In Gerris's domain, and for its time."""
    changes = ("domain.length=195um", "time.end=31.8us", f"resolution.cells_per_radius={cells}")
    seconds, summary = time_example(build, "inkjet", *(f"--set={change}" for change in changes))
    return Solution("axilb", cells, seconds, 1e15 * summary["ejected_volume"], summary["ejected_velocity"])


def sums_by_time(path: Path) -> dict[float, list[float]]:
    sums = defaultdict(list)
    for time, _, value in map(str.split, path.read_text().splitlines()):
        sums[float(time)].append(float(value))
    return sums


def run_gerris(level: int) -> Solution:
    """The drop is the largest body, at the first time that a second one of some size is left in the bore."""
    print(f"benchmark: Gerris at {2**level} cells per radius", file=sys.stderr)
    with tempfile.TemporaryDirectory() as folder:
        seconds = cpu_seconds(["gerris2D", f"-DLEVEL={level}", ROOT / "perf/gerris/inkjet.gfs"], folder)
        volumes, momenta = (sums_by_time(Path(folder, name)) for name in ("volumes.txt", "momenta.txt"))
    for time, bodies in volumes.items():
        if sum(volume > 0.1 for volume in bodies) > 1:
            drop = bodies.index(max(bodies))
            speed = momenta[time][drop] / bodies[drop] * RADIUS / CAPILLARY_TIME
            return Solution("Gerris", 2**level, seconds, 2e15 * math.pi * RADIUS**3 * bodies[drop], speed)
    raise ValueError(f"no drop pinched off in Gerris at level {level}")


def draw(solutions: Sequence[Solution], path: Path) -> None:
    figure = Figure(figsize=(6.0, 3.9), layout="constrained")
    axes = figure.subplots()
    for code, colour in (("axilb", "#0b5fa5"), ("Gerris", "#d1602b")):
        runs = [one for one in solutions if one.code == code]
        axes.plot([one.seconds for one in runs], [100 * one.error for one in runs], "o-", color=colour, label=code)
        for one in runs:
            axes.annotate(str(one.cells), (one.seconds, 100 * one.error), xytext=(4, 5), textcoords="offset points")
    axes.set(xscale="log", xlabel="CPU seconds", ylabel="larger error of volume and speed, in %")
    axes.set_ylim(0, 115 * max(one.error for one in solutions))
    axes.set_title("An ink-jet's drop; the labels are cells per radius")
    axes.legend(frameon=False)
    figure.savefig(path, dpi=110)


def solution_report(build: Path, finest: int, output: Path) -> str:
    if not shutil.which("gerris2D"):
        raise OSError("gerris2D is missing: install the packages gerris, libgfs-dev, m4 and openmpi-bin")
    solutions = [run_axilb(build, cells) for cells in (12, 16, 24, 32, 48)]
    solutions += [run_gerris(level) for level in range(3, finest.bit_length())]
    draw(solutions, output / "solution.png")
    head = {"format": "axilb-solution", "format_version": 1, "machine": processor(), "commit": commit()}
    (output / "solution.json").write_text(json.dumps(head | {"runs": list(map(asdict, solutions))}, indent=1) + "\n")
    rows = [
        [one.code, one.cells, f"{one.seconds:.1f}", f"{one.volume:.2f}", f"{one.speed:.3f}", f"{one.error:.1%}"]
        for one in solutions
    ]
    return table(["Code", "Cells per radius", "CPU seconds", "Volume, pL", "Speed, m/s", "Error"], rows)
