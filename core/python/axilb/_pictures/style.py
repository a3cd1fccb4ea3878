"""The look of all pictures."""

import io
import math
from pathlib import Path
from typing import Any

import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from axilb._files import replacing
from axilb._results import Array

LIQUID = "#4b9fd5"
OUTLINE = "#14466b"
ACCENT = "#d9622b"
SOLID = "#8a9199"
REFERENCE = "#30343a"
PALETTE = [OUTLINE, ACCENT, "#2f9e77", "#9a62b3", LIQUID, "#c9a227"]

LOOK: dict[Any, Any] = {
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "lines.markersize": 4.5,
}


class Picture(Figure):
    """A notebook shows it, though pyplot does not know of it."""

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png")
        return buffer.getvalue()


def new_figure(width: float = 10.0, height: float = 4.0, title: str = "") -> Figure:
    """The size is in inches."""
    figure = Picture(figsize=(width, height), dpi=120, constrained_layout=True)
    if title:
        figure.suptitle(title, fontsize=12, parse_math=False)
    return figure


def save(figure: Figure, path: Path) -> Path:
    with replacing(path) as partial:
        figure.savefig(partial)
    return path


def number(value: float, form: str = ".4g") -> str:
    return "not measured" if math.isnan(value) else format(value, form)


def across_axis(r: Array, values: Array) -> tuple[Array, Array]:
    """Adds the mirror image below the axis."""
    return np.concatenate([-r[::-1], r]), np.concatenate([values[::-1], values])


def draw_liquid(axes: Axes, z: Array, r: Array, fraction: Array, level: float, solid: Array | None = None) -> None:
    """Fills where the fraction is above `level`, on both sides of the axis."""
    both, mirrored = across_axis(r, fraction)
    if fraction.max() > level:
        axes.contourf(z, both, mirrored, levels=[level, math.inf], colors=[LIQUID])
    if fraction.min() < level < fraction.max():
        axes.contour(z, both, mirrored, levels=[level], colors=[OUTLINE], linewidths=0.8)
    if solid is not None and solid.any():
        axes.contourf(z, *across_axis(r, solid.astype(float)), levels=[0.5, 1.5], colors=[SOLID], zorder=3)
    axes.set_aspect("equal")
