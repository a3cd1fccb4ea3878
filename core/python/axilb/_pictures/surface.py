"""A case with a perturbation round the axis: its surface in three dimensions, and its amplitude over time."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import solid, style
from axilb._pictures.scene import Scene
from axilb._pictures.simulate import draw_trace
from axilb._results import Array, Run

MOST_POINTS = 300  # along an outline
TRACES = [
    ("height of the waves", "m", "azimuthal_mode"),
    ("amplitude", "m", "azimuthal_amplitude"),
    ("offset", "m", "offset"),
    ("first drop's angle", "°", "drop_angle"),
]


def is_perturbed(run: Run) -> bool:
    return run.has_table("outlines") and "displacement" in run.columns("outlines")


def _off_axis(loop: Array, cell: float) -> Array:
    """Opens a loop where it runs along the axis, and leaves that part out but for its ends."""
    on_axis = loop[:-1, 1] < 1e-3 * cell
    ends = np.flatnonzero(on_axis & ~np.roll(on_axis, -1))
    if not len(ends):
        return loop
    loop, on_axis = np.roll(loop[:-1], -ends[0], axis=0), np.roll(on_axis, -ends[0])
    loop[on_axis, 2] = 0
    return loop[: np.flatnonzero(~on_axis)[-1] + 2]


def _outlines(run: Run, time: float) -> list[tuple[Array, Array]]:
    """Each body's points (z, r), and their displacements."""
    table = run.columns("outlines")
    chosen = np.isclose(table["time"], time, rtol=1e-9, atol=0)
    rows = np.column_stack([table[name][chosen] for name in ("z", "r", "displacement")])
    loops = np.split(rows, np.flatnonzero(np.diff(table["loop"][chosen])) + 1)
    loops = [_off_axis(loop, run["length_unit"]) for loop in loops]
    thinned = [np.vstack([loop[: -1 : 1 + len(loop) // MOST_POINTS], loop[-1]]) for loop in loops if len(loop) > 2]
    return [(loop[:, :2], loop[:, 2]) for loop in thinned]


def _fitting_exaggeration(frames: list[list[tuple[Array, Array]]], wavenumber: int) -> float:
    """A round number that makes the largest displacement a good share of its body's thickness."""
    bodies = [body for frame in frames for body in frame]
    largest = max((np.quantile(np.abs(heights), 0.9) for _, heights in bodies), default=0.0)
    if largest == 0:
        return 1.0
    room = max(min(np.ptp(points[:, 0]), np.ptp(points[:, 1])) for points, _ in bodies)
    factor = (1.5 if wavenumber == 1 else 0.3) * room / largest
    decade = 10.0 ** math.floor(math.log10(factor))
    return float(decade * max(step for step in (1, 2, 3, 5) if step * decade <= factor))


def _heading(run: Run, wavenumber: int, exaggeration: float) -> str:
    parts = [" ".join(str(run.summary["title"]).split())[:100] + ("" if run.finished else " (unfinished)")]
    if run.summary.get("jet_angle") is not None:
        parts.append(f"it leaves at {run['jet_angle']:.3g}°".replace("-", "−"))
    return ": ".join(parts) + f"\nM = {wavenumber}, drawn {exaggeration:g} times as large"


def draw(run: Run, times: Sequence[float] | None, exaggeration: float | None) -> Figure:
    scene = Scene(run)
    wavenumber = int(run["azimuthal_wavenumber"])
    is_flat = scene.width > scene.length
    shown = scene.chosen_times(times, 4 if is_flat else 7)
    frames = [_outlines(run, time) for time in shown]
    exaggeration = _fitting_exaggeration(frames, wavenumber) if exaggeration is None else exaggeration
    history = run.columns("history")
    traces = [trace for trace in TRACES if np.isfinite(history.get(trace[2], np.nan)).any()][:3]

    figure = style.new_figure(11.5, 5.6, _heading(run, wavenumber, exaggeration))
    parts = figure.add_gridspec(1, 2, width_ratios=[8, 3])
    columns = min(2, len(shown)) if is_flat else len(shown)
    grid = (
        parts[0].subgridspec(math.ceil(len(shown) / columns), columns).subplots(sharex=True, sharey=True, squeeze=False)
    )
    for axes in grid.flat:
        axes.set_axis_off()
    for axes, time, frame in zip(grid.flat, shown, frames, strict=False):
        surfaces = [solid.revolved(points, heights, wavenumber, exaggeration) for points, heights in frame]
        solid.draw(axes, surfaces, 40 if is_flat else 8)
        axes.axvline(0, color=style.SOLID, linewidth=0.6, linestyle="--", zorder=0)
        axes.set_title(("" if scene.time_unit.is_si else "t = ") + scene.time_unit.show(time), loc="center")
    beside = parts[1].subgridspec(len(traces), 1).subplots(sharex=True, squeeze=False)[:, 0]
    for axes, (subject, unit, column) in zip(beside, traces, strict=True):
        draw_trace(axes, scene, subject, unit, {"": history[column]})
    beside[-1].set_xlabel(scene.time_unit.label("time"))
    return figure
