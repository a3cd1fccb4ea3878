"""Draws the results of a run: plot.py DIR [--animate]."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from plotting import film, style
from plotting.results import ResultsError, Run


def draw(folder: Path, animate: bool) -> None:
    """Each app has a module of its name in `plotting`, with `draw` and perhaps its own `animate`."""
    run = Run(folder)
    if not (run.app.isidentifier() and (Path(style.__file__).parent / f"{run.app}.py").is_file()):
        raise ResultsError(f"there is no picture for the app {run.app!r}")
    module = import_module(f"plotting.{run.app}" if run.finished or run.app == "simulate" else "plotting.unfinished")
    picture = style.save(module.draw(run), run.claim(f"{run.app}.png"))
    print(f"Picture: {picture}")
    if animate:
        animation = getattr(module, "animate", film.animate)(run)
        print(f"Animation: {film.save(animation, run.claim('animation.gif'))}")


def main() -> int:
    parser = argparse.ArgumentParser(description="Draws the results of a run, into its own folder.")
    parser.add_argument("folder", type=Path, metavar="DIR", help="the folder that an app wrote")
    parser.add_argument("--animate", action="store_true", help="also make animation.gif")
    arguments = parser.parse_args()
    try:
        draw(arguments.folder, arguments.animate)
    except (ResultsError, OSError) as error:
        print(f"plot: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
