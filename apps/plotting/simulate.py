"""A user's case as a stroboscope would show it: frames side by side, with z pointing down."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.animation import Animation, FuncAnimation
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from plotting import style
from plotting.results import Array, Run, Table


@dataclass(frozen=True)
class Unit:
    name: str
    size: float

    @staticmethod
    def suiting(value: float, base: str) -> "Unit":
        """The unit in which the value lies between 2 and 2000."""
        prefixes = {"": 1.0, "m": 1e-3, "µ": 1e-6, "n": 1e-9, "p": 1e-12}
        prefix = next((prefix for prefix, size in prefixes.items() if value >= 2 * size), "p" if value > 0 else "")
        return Unit(prefix + base, prefixes[prefix])

    def show(self, value: float) -> str:
        return f"{float(f'{value / self.size:.3g}'):g} {self.name}"


class Scene:
    """The frames and the solids of a run, which frames.csv and solids.csv hold as stretches of the grid's rows."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.frames = run.table("frames")
        self.times = np.unique(np.append(self.frames["time"], run["time"] if run.finished else 0.0))
        self.cell = run["length_unit"]
        self.columns = int(run["nz"])
        widest = self.frames["r"].max(initial=0.0) / self.cell
        self.rows = int(min(run["nr"], 1.3 * widest + 4))
        self.length_unit = Unit.suiting(self.columns * self.cell, "m")
        self.time_unit = Unit.suiting(run["time"], "s")
        self.scale = self.cell / self.length_unit.size
        self.width = 2 * self.rows * self.scale
        self.length = self.columns * self.scale
        self.solid = self._cover(run.table("solids")) if run.has_table("solids") else np.zeros((1, 1))

    def _cover(self, spans: Table, time: float | None = None) -> Array:
        """How much of each cell the stretches fill, on both sides of the axis, indexed (z, r)."""
        chosen = slice(None) if time is None else spans["time"] == time
        faces = np.arange(self.columns)
        cover = np.zeros((self.rows, self.columns))
        for r, start, end in zip(*(spans[name][chosen] / self.cell for name in ("r", "z_from", "z_to")), strict=True):
            if r < self.rows:
                cover[int(r)] += np.clip(end - faces, 0, 1) - np.clip(start - faces, 0, 1)
        return np.concatenate([cover[::-1], cover]).T

    def draw(self, axes: Axes, time: float, centre: float = 0.0) -> None:
        r = centre + (np.arange(-self.rows, self.rows) + 0.5) * self.scale
        z = (np.arange(self.columns) + 0.5) * self.scale
        liquid = _smoothed(self._cover(self.frames, time))
        holds_bubbles = self.run.summary.get("fill") == "liquid"
        if holds_bubbles:
            axes.fill_between([r[0], r[-1]], 0, self.length, color=style.LIQUID, linewidth=0)
        if liquid.min() < 0.5 < liquid.max():
            axes.contourf(r, z, liquid, levels=[0.5, math.inf], colors=["white" if holds_bubbles else style.LIQUID])
            axes.contour(r, z, liquid, levels=[0.5], colors=[style.OUTLINE], linewidths=0.6)
        if self.solid.max() > 0.5:
            axes.contourf(r, z, self.solid, levels=[0.5, math.inf], colors=[style.SOLID], zorder=3)

    def frame(self, axes: Axes, left: float, right: float) -> None:
        """Sets the limits, and draws the walls at the ends of the domain."""
        thickness = 0.03 * self.length
        walls = ("wall",) if self.solid.any() else ("wall", "inlet")
        top, bottom = (self.run.summary.get(f"setting_domain.{side}") in walls for side in ("z_min", "z_max"))
        axes.axhspan(-thickness, 0, color=style.SOLID, linewidth=0, visible=top)
        axes.axhspan(self.length, self.length + thickness, color=style.SOLID, linewidth=0, visible=bottom)
        axes.set(xlim=(left, right), ylim=(self.length + bottom * thickness, -top * thickness), aspect="equal")
        axes.set_ylabel(f"z ({self.length_unit.name})")
        axes.spines["bottom"].set_visible(False)


def _smoothed(cover: Array) -> Array:
    """Rounds off the steps between the rows."""
    for _ in range(2):
        padded = np.pad(cover, 1, mode="edge")
        across = (padded[:, :-2] + 2 * padded[:, 1:-1] + padded[:, 2:]) / 4
        cover = (across[:-2] + 2 * across[1:-1] + across[2:]) / 4
    return cover


def _heading(run: Run) -> str:
    title = " ".join(str(run.summary["title"]).split())[:100]
    if not run.finished:
        return f"{title} (unfinished)"
    if run.summary.get("ejected_volume") is None:
        return title
    litres = 1000 * run["ejected_volume"]
    volume, time = Unit.suiting(litres, "L").show(litres), Unit.suiting(run["time"], "s").show(run["pinch_off_time"])
    return f"{title}: {volume} pinch off at {time}, moving at {run['ejected_velocity']:.3g} m/s"


def _draw_ringing(axes: Axes, scene: Scene) -> None:
    history = scene.run.table("history")
    measured, exact = (style.number(scene.run[key], ".5g") for key in ("frequency_hz", "frequency_exact_hz"))
    axes.plot(history["time"] / scene.time_unit.size, history["quadrupole"] / history["radius"] ** 2)
    axes.set(xlabel=f"time ({scene.time_unit.name})", ylabel="mean of (2z² − r²) / R²")
    axes.set_title(f"Frequency in Hz: {measured}; exact theory: {exact}")


def draw(run: Run) -> Figure:
    scene = Scene(run)
    pitch = 1.06 * scene.width
    rings = "frequency_hz" in run.summary
    columns = int(np.clip(round(2.5 * scene.length / pitch), 5, 16))
    count = min(len(scene.times), columns if columns > 6 or rings else 2 * columns)
    times = scene.times[np.linspace(0, len(scene.times) - 1, count).round().astype(int)]
    rows = math.ceil(count / columns)
    height = float(np.clip(10.2 * scene.length / (columns * pitch), 1.0, 8.0))
    figure = style.new_figure(11.0, (rows + rings) * (height + 0.45) + 0.4, _heading(run))
    for row in range(rows):
        axes = figure.add_subplot(rows + rings, 1, row + 1)
        shown = times[row * columns : (row + 1) * columns]
        for place, time in enumerate(shown):
            scene.draw(axes, time, place * pitch)
        scene.frame(axes, -pitch / 2, (columns - 0.5) * pitch)
        axes.set_xticks(pitch * np.arange(len(shown)), [scene.time_unit.show(time) for time in shown], fontsize=8)
        axes.tick_params(axis="x", length=0)
    if rings:
        _draw_ringing(figure.add_subplot(2, 1, 2), scene)
    return figure


def animate(run: Run) -> Animation:
    scene = Scene(run)
    figure = style.new_figure(float(np.clip(5.0 * scene.width / scene.length + 1.0, 2.5, 9.0)), 5.6)
    axes = figure.add_subplot()

    def show(time: float) -> list[Artist]:
        axes.clear()
        scene.draw(axes, time)
        scene.frame(axes, -scene.width / 2, scene.width / 2)
        axes.set(xticks=[], title=scene.time_unit.show(time))
        return []

    show(scene.times[0])
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # The axes must not move from frame to frame.
    return FuncAnimation(figure, show, frames=list(scene.times), interval=80)
