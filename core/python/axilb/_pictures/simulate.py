"""A user's case as a stroboscope would show it: frames side by side, and beside them its traces over time."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.animation import Animation, FuncAnimation
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from axilb._pictures import style
from axilb._pictures.scene import Scene
from axilb._pictures.units import Unit
from axilb._results import Array, Run

MOST_TRACES = 3
# In the order of preference: each panel's subject, its SI unit, and its curves by their columns.
TRACES = [
    ("voltage", "V", {"voltage": ""}),
    ("pressure", "Pa", {"inlet_pressure": ""}),
    ("chamber's pressure", "Pa", {"chamber_pressure": ""}),
    ("mean velocity at the exit", "m/s", {"asked_velocity": "asked", "delivered_velocity": "delivered"}),
    ("ambient pressure", "Pa", {"ambient_pressure": ""}),
    ("body's z", "m", {"body_z": ""}),
    ("body's velocity", "m/s", {"body_velocity": ""}),
    ("mean coverage", "", {"mean_coverage": ""}),
    ("dot's diameter", "m", {"dot_diameter": ""}),
    ("meniscus", "m", {"meniscus": ""}),
    ("amplitude / R", "", {f"mode_{degree}": f"mode {degree}" for degree in range(2, 7)}),
    ("neck's radius", "m", {"neck_radius": ""}),
    ("largest radius", "m", {"spread": ""}),
    ("change in energy", "J", {f"{name}_energy": name for name in ("kinetic", "surface", "dissipated")}),
]


def _heading(run: Run) -> str:
    title = " ".join(str(run.summary["title"]).split())[:100]
    if not run.finished:
        return f"{title} (unfinished)"
    for unit, key in ((" Hz", "_hz"), ("", "")):
        if run.summary.get(f"frequency{key}"):
            measured, exact = run[f"frequency{key}"], style.number(run[f"frequency_exact{key}"], ".5g")
            return f"{title}: it rings at {measured:.5g}{unit}; exact theory: {exact}"
    if run.summary.get("ejected_volume") is None:
        return title
    volume = Unit.suiting(run["ejected_volume"], "m³").show(run["ejected_volume"])
    time = Unit.suiting(run["time"], "s").show(run["pinch_off_time"])
    return f"{title}: {volume} pinch off at {time}, moving at {run['ejected_velocity']:.3g} m/s"


def _traces(run: Run) -> list[tuple[str, str, dict[str, Array]]]:
    """The first panels that this run has something to show in."""
    history = run.columns("history")
    panels = []
    for subject, unit, columns in TRACES:
        curves = {
            label: history[name] for name, label in columns.items() if np.isfinite(history.get(name, np.nan)).any()
        }
        if unit == "J":
            curves = {label: values - values[0] for label, values in curves.items()}
        is_flat = subject == "largest radius" and all(np.ptp(values) == 0 for values in curves.values())
        if curves and list(curves) != ["delivered"] and not is_flat:
            panels.append((subject, unit, curves))
    return panels[:MOST_TRACES]


def draw_trace(axes: Axes, scene: Scene, subject: str, base: str, curves: dict[str, Array]) -> None:
    largest = max(np.nanmax(np.abs(values)) for values in curves.values())
    unit = Unit.suiting(largest, base, scene.run.summary["units"])
    for label, values in curves.items():
        axes.plot(scene.run.columns("history")["time"] / scene.time_unit.size, values / unit.size, lw=1.2, label=label)
    axes.set_title(unit.label(subject))
    if len(curves) > 1:
        axes.legend(fontsize=8)


def _draw_strip(axes: Axes, scene: Scene, times: Array, columns: int, pitch: float, inches: float) -> None:
    """A frame is `pitch` wide in the scene's unit, and so many `inches` on the page."""
    for place, time in enumerate(times):
        scene.draw(axes, time, place * pitch)
    scene.frame(axes, -pitch / 2, (columns - 0.5) * pitch)
    above = axes.secondary_xaxis("top")
    prefix = "" if scene.time_unit.is_si else "t = "
    labels = [prefix + scene.time_unit.show(time) for time in times]
    if scene.is_moving:
        starts = [scene.start_at(time) * scene.scale for time in times]
        labels = [f"{label}\nz₀ = {start:.4g}" for label, start in zip(labels, starts, strict=True)]
    above.set_xticks(pitch * np.arange(len(times)), labels, fontsize=8)
    above.tick_params(length=0)
    above.spines["top"].set_visible(False)
    reach = max(tick for tick in MaxNLocator(3).tick_values(0, pitch / 2) if tick <= pitch / 2)
    ticks = {-reach: f"−{reach:g}", 0: "0", reach: f"{reach:g}"}
    if reach / pitch * inches < 0.08 * len(ticks[-reach]):  # The three labels would run together.
        ticks |= {-reach: "", 0: ""} if reach / pitch * inches < 0.06 * len(ticks[reach]) + 0.06 else {-reach: ""}
    axes.set_xticks(list(ticks), list(ticks.values()), fontsize=8)
    axes.spines["bottom"].set_bounds(-reach, reach)
    axes.set_xlabel(scene.length_unit.label("r"), x=0.5 / columns)


def draw(
    run: Run,
    times: Sequence[float] | None = None,
    field: str | None = None,
    traces: bool = True,
    up: bool = False,
    crop: bool = False,
) -> Figure:
    scene = Scene(run, field, up, crop)
    pitch = max(1.06 * scene.width, 0.11 * scene.length)  # Narrow frames leave room for their labels.
    columns = int(np.clip(round(2.2 * scene.length / pitch), 4, 14))
    rows = 1 if columns > 6 else int(np.clip(round(0.8 * columns * pitch / scene.length), 1, 3))
    shown = scene.chosen_times(times, rows * columns)
    rows = math.ceil(len(shown) / columns)
    columns = math.ceil(len(shown) / rows)
    height = min(8.0 * scene.length / (columns * pitch), 5.0)
    width = height * columns * pitch / scene.length + 0.8 + 0.9 * bool(field)

    panels = _traces(run) if traces else []
    figure = style.new_figure(
        max(width + 3.4 * bool(panels), 6), max(rows * (height + 1.0), 1.5 * len(panels)) + 0.5, _heading(run)
    )
    parts = figure.add_gridspec(1, 2, width_ratios=[width, 3.0]) if panels else figure.add_gridspec(1, 1)
    strips = list(parts[0].subgridspec(rows, 1).subplots(squeeze=False)[:, 0])
    if field:
        scene.fit_colours(shown)
        figure.colorbar(scene.colours, ax=strips, label=scene.field_unit.label(field), shrink=0.7, aspect=30)
    for row, axes in enumerate(strips):
        _draw_strip(
            axes, scene, shown[row * columns : (row + 1) * columns], columns, pitch, height * pitch / scene.length
        )
    if panels:
        beside = parts[1].subgridspec(len(panels), 1).subplots(sharex=True, squeeze=False)[:, 0]
        for axes, panel in zip(beside, panels, strict=True):
            draw_trace(axes, scene, *panel)
        beside[-1].set_xlabel(scene.time_unit.label("time"))
    return figure


def draw_usual(run: Run, traces: bool = True, up: bool = False) -> Figure:
    """If its snapshots have a field that the flow carries, that lies under the outlines."""
    snapshots = run.snapshots() if run.folder else []
    return draw(run, field=next(iter(snapshots[0].carried), None) if len(snapshots) > 1 else None, traces=traces, up=up)


def animate(run: Run, up: bool, crop: bool) -> Animation:
    scene = Scene(run, None, up, crop)
    figure = style.new_figure(float(np.clip(5.0 * scene.width / scene.length + 1.0, 2.5, 9.0)), 5.6)
    axes = figure.add_subplot()

    def show(time: float) -> list[Artist]:
        axes.clear()
        scene.draw(axes, time)
        scene.frame(axes, -scene.width / 2, scene.width / 2)
        axes.set(xlabel=scene.length_unit.label("r"), title=scene.time_unit.show(time))
        return []

    show(scene.times[0])
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # The axes must not move from frame to frame.
    return FuncAnimation(figure, show, frames=list(scene.times), interval=80)
