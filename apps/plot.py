"""Draws the results of a run from a checkout, with nothing compiled: plot.py DIR [--animate]."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "core/python"))

from axilb._cli import main  # noqa: E402

if __name__ == "__main__":
    sys.exit(main(["plot", *sys.argv[1:]]))
