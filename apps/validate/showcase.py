"""The pictures of the README and the manual."""

from pathlib import Path

from axilb._pictures import simulate
from report import save_small
from runner import Runner


def draw(run: Runner, folder: Path) -> None:
    save_small(simulate.draw(run("simulate apps/cases/inkjet.toml")), folder / "inkjet.png")
    save_small(simulate.draw(run("simulate apps/cases/piezo_head.toml")), folder / "piezo-head.png")
