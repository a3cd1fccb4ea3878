"""Runs the benchmark cases, compares them with theory, and writes docs/validation.md and docs/gallery.md."""

import argparse
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(1, str(ROOT / "core/python"))

import matplotlib  # noqa: E402

import drops  # noqa: E402
import following  # noqa: E402
import gas  # noqa: E402
import head  # noqa: E402
import inks  # noqa: E402
import measured  # noqa: E402
import nozzles  # noqa: E402
import numerics  # noqa: E402
import real_fluids  # noqa: E402
import showcase  # noqa: E402
import single_phase  # noqa: E402
import statics  # noqa: E402
import thin_threads  # noqa: E402
import threads  # noqa: E402
import two_fluid  # noqa: E402
import walls  # noqa: E402
from axilb._pictures import style  # noqa: E402
from report import write_page  # noqa: E402
from runner import CaseError, Runner  # noqa: E402

TOPICS = {
    "Two fluids": {
        "at-rest": two_fluid.at_rest,
        "modes": two_fluid.modes,
        "break-up": two_fluid.thread,
        "viscous-thread": thin_threads.viscous,
        "retraction": two_fluid.ligament,
        "bubble": two_fluid.bubble,
        "ringing-bubble": gas.ringing,
        "burst": following.burst,
        "flight": nozzles.flight,
        "walls": walls.wetting,
        "hysteresis": walls.hysteresis,
        "rebound": walls.rebound,
    },
    "Experiments": {
        "bubble-in-water": measured.bubble_in_water,
        "raindrop": measured.raindrop,
        "merging": measured.merging,
        "taylor-bubble": measured.taylor_bubble,
        "tap": measured.tap,
        "real-wall": measured.rebound,
    },
    "Nozzles and inks": {
        "inkjet": nozzles.inkjet,
        "pinch-off": thin_threads.pinch_off,
        "taper": nozzles.taper,
        "forced-jet": nozzles.forced_jet,
        "print-head": head.print_head,
        "trapped-bubble": gas.trapped,
        "thinning": inks.thinning,
        "polymer": inks.polymer,
        "polymer-thread": thin_threads.elastic,
    },
    "Real fluids": {"coexistence": real_fluids.coexistence, "real-drops": real_fluids.curved},
    "The paper": {
        "pipe": single_phase.pipe,
        "radial": single_phase.radial,
        "tension": statics.tension,
        "laplace": statics.laplace,
        "paper-drop": drops.paper_drop,
        "growth": threads.growth,
        "paper-thread": threads.paper_thread,
    },
    "The numerics of Shan-Chen": {
        "mass": numerics.mass,
        "precision": numerics.precision,
        "anderson": numerics.anderson,
    },
}
CHAPTERS = {topic: chapter for chapter, topics in TOPICS.items() for topic in topics}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run validate", description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the CMake binary folder")
    parser.add_argument("--output", type=Path, default=Path("out/validate"), help="where the runs go")
    parser.add_argument("--quick", action="store_true", help="fewer cases; the page goes beside the runs")
    parser.add_argument("--only", nargs="+", choices=CHAPTERS, metavar="TOPIC", help=f"likewise: {', '.join(CHAPTERS)}")
    parser.add_argument("--reuse", action="store_true", help="keep finished runs even if the app has been rebuilt")
    return parser.parse_args()


def main() -> int:
    matplotlib.rcParams.update(style.LOOK)
    arguments = parse_arguments()
    runner = Runner(arguments.build, arguments.output, quick=arguments.quick, reuse=arguments.reuse)
    whole = not (arguments.quick or arguments.only)
    folder = ROOT / "docs" if whole else arguments.output

    sections, failures = {}, []
    for name in arguments.only or CHAPTERS:
        try:
            sections[name] = TOPICS[CHAPTERS[name]][name](runner)
        except CaseError as error:
            failures.append(f"{name}: {error}")
        else:
            failures += [f"{name}: {failure}" for failure in sections[name].failures()]
    if whole and len(sections) < len(CHAPTERS):
        folder = arguments.output  # A page with holes must not replace the whole one.
    elif whole:
        showcase.draw(runner, folder / "figures")
        showcase.write_gallery(runner, folder)

    page = write_page(folder, sections, CHAPTERS)
    for failure in failures:
        print(f"FAILED {failure}")
    print(f"{sum(len(section.checks()) for section in sections.values())} checks, {len(failures)} failed: see {page}")
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(f"validate: {error}")
    except KeyboardInterrupt:
        print("validate: stopped; the finished runs are kept for next time", file=sys.stderr)
        sys.exit(130)
