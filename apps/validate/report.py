"""Checks, the tables that hold them, and the page that holds those."""

import math
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from axilb._pictures import style

INTRODUCTION = """
Every comparison of axilb with theory or with another code stands here. The first two chapters are of the two-fluid
model, which case files run.

`./run validate` writes this page and the manual's pictures of results. It fails if a value is outside the limit in its
column's heading. Such a value is marked ✗; a column without a limit is only reported. `--quick` and `--only TOPIC` run
fewer cases, and leave their page in `out/validate`. To repeat one row, put `./run` before its command; a word in
capitals stands for what its columns vary.

"The paper" is Srivastava, Perlekar, ten Thije Boonkkamp, Verma and Toschi, *Axisymmetric Multiphase Lattice Boltzmann
Method* (2013), arXiv:1310.1871. The Basilisk values come from axisymmetric volume-of-fluid runs made for this project,
at 15 to 64 cells per radius. Lengths are in radii and times in √(ρR³/γ), unless stated. Brackets hold the deviation
from the reference. [Limits](limits.md) says what these results mean for your own case.
"""


@dataclass(frozen=True)
class Check:
    text: str
    passed: bool

    def __str__(self) -> str:
        return self.text if self.passed else f"**{self.text}** ✗"


Cell = str | Check


def _cell(text: str, deviation: float, limit: float | None) -> Cell:
    """A value that was not measured fails any limit."""
    text = "none" if math.isnan(deviation) else text
    return text if limit is None else Check(text, abs(deviation) <= limit)


def relative(ours: float, reference: float, limit: float | None = None, form: str = ".3f") -> Cell:
    deviation = ours / reference - 1
    return _cell(f"{ours:{form}} ({deviation:+.{2 if abs(deviation) < 0.02 else 1}%})", deviation, limit)


def absolute(ours: float, reference: float, limit: float | None = None, form: str = ".3f") -> Cell:
    return _cell(f"{ours:{form}} ({ours - reference:+{form}})", ours - reference, limit)


def small(value: float, limit: float | None = None, form: str = ".1e") -> Cell:
    return _cell(format(value, form), value, limit)


@dataclass
class Table:
    header: list[str]
    rows: list[tuple[list[Cell], str]] = field(default_factory=list)

    def add(self, command: str, *cells: Cell) -> None:
        self.rows.append((list(cells), command))

    def __str__(self) -> str:
        lines = [[*self.header, "Command"], ["---"] * (len(self.header) + 1)]
        lines += [[*map(str, cells), f"`{command}`"] for cells, command in self.rows]
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)


@dataclass
class Section:
    title: str
    parts: list[str | Table]
    figure: Figure | None = None

    def checks(self) -> list[tuple[Check, str]]:
        """Each with the place where it stands."""
        return [
            (cell, f"{heading}, in `{command}`")
            for table in self.parts
            if isinstance(table, Table)
            for cells, command in table.rows
            for heading, cell in zip(table.header, cells, strict=True)
            if isinstance(cell, Check)
        ]

    def failures(self) -> list[str]:
        return [f"{check.text} under {place}" for check, place in self.checks() if not check.passed]


def save_small(figure: Figure, path: Path) -> None:
    """With a palette, which takes a third of the space."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with Image.open(style.save(figure, path)) as image:
        small_image = image.convert("RGB").quantize(256, method=Image.Quantize.MEDIANCUT)
    small_image.save(path, optimize=True)


def write_page(folder: Path, sections: Mapping[str, Section], chapters: Mapping[str, str]) -> Path:
    blocks = ["# Validation", INTRODUCTION.strip()]
    for name, section in sections.items():
        if f"## {chapters[name]}" not in blocks:
            blocks.append(f"## {chapters[name]}")
        blocks.append(f"### {section.title}")
        blocks += [textwrap.fill(part, 120) if isinstance(part, str) else str(part) for part in section.parts]
        if section.figure:
            save_small(section.figure, folder / "figures" / f"{name}.png")
            blocks.append(f"![{section.title}](figures/{name}.png)")
    folder.mkdir(parents=True, exist_ok=True)
    page = folder / "validation.md"
    page.write_text("\n\n".join(blocks) + "\n", encoding="utf-8")
    return page
