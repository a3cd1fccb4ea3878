"""Measures axilb's speed on this machine, and writes benchmark.json and roofline.png. Leave the machine idle."""

import argparse
import math
import re
import subprocess
import sys
from pathlib import Path

from measurements import LARGE, MEDIUM, SMALL, Grid, Results
from roofline import draw_roofline
from scaling import scaling_report
from solution import solution_report
from sweep import Sweep
from tables import example_table, portability_table, ratio_table, speed_table


def grid(text: str) -> Grid:
    if not (found := re.fullmatch(r"(\d+)[x×](\d+)", text)):
        raise argparse.ArgumentTypeError(f"'{text}' is not a grid such as 320x128")
    return int(found[1]), int(found[2])


def parse_flags() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run benchmark", description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help=argparse.SUPPRESS)
    parser.add_argument("--output", type=Path, default=Path("out/benchmark"), metavar="DIR", help="default %(default)s")
    parser.add_argument("--grids", type=grid, nargs="+", metavar="NZxNR", help="time these in place of the usual ones")
    parser.add_argument("--rounds", type=int, default=5, help="how often each case is timed; default %(default)s")
    parser.add_argument("--seconds", type=float, default=0.3, help="the length of a timing; default %(default)s")
    parser.add_argument("--machine", metavar="NAME", help="a name for the tables; default the CPU's")
    parser.add_argument("--no-peer", action="store_true", help="leave out lbmpy")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--compare", type=Path, nargs="+", metavar="JSON", help="only tabulate these machines' results"
    )
    instead.add_argument("--scaling", action="store_true", help="only time MPI, and model it for up to 1000 ranks")
    instead.add_argument(
        "--gerris",
        type=int,
        nargs="?",
        const=16,
        choices=(8, 16, 32),
        metavar="CELLS",
        help="only plot an ink-jet's error against CPU time, with Gerris at up to so many cells per radius; default 16",
    )
    flags = parser.parse_args()
    if flags.rounds < 1 or not 0 < flags.seconds < math.inf:
        parser.error("--rounds and --seconds must be above 0")
    return flags


def benchmark(flags: argparse.Namespace) -> str:
    if flags.compare:
        return portability_table([Results.load(path) for path in flags.compare])
    if flags.scaling:
        return scaling_report(flags.build, flags.rounds, flags.seconds)

    flags.output.mkdir(parents=True, exist_ok=True)
    if flags.gerris:
        return solution_report(flags.build, flags.gerris, flags.output)
    sweep = Sweep(flags.build, flags.rounds, flags.seconds, not flags.no_peer, flags.machine)
    results = sweep.run(flags.grids or [SMALL, MEDIUM, LARGE], whole_sweep=not flags.grids)
    results.save(flags.output / "benchmark.json")
    draw_roofline(results, flags.output / "roofline.png")
    print(f"benchmark: wrote benchmark.json and roofline.png in {flags.output}", file=sys.stderr)
    title = f"Million node updates a second on {results.machine}."
    return "\n\n".join([title, speed_table(results), ratio_table(results), example_table(results)])


def main() -> int:
    try:
        print(benchmark(parse_flags()))
    except subprocess.CalledProcessError as error:
        print(f"benchmark: this failed: {' '.join(error.cmd)}", file=sys.stderr)
        return max(error.returncode, 1)
    except (OSError, ValueError) as error:
        print(f"benchmark: {error}", file=sys.stderr)
        return 1 if isinstance(error, OSError) else 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
