"""The bubble on its way up, and its speed."""

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(9, 4.6, f"Rising bubble: R = {run['setting_radius']:g} cells")
    shapes, speed = figure.subplots(1, 2, width_ratios=[2, 3])
    snapshots = bodies.all_snapshots(run)
    picks = np.unique(np.linspace(0, len(snapshots) - 1, 4).round().astype(int))
    cell = run["length_unit"]
    for pick, colour in zip(picks, matplotlib.colormaps["viridis"](np.linspace(0.85, 0.0, len(picks))), strict=True):
        snapshot = snapshots[pick]
        r, fraction = style.across_axis(cell * snapshot.r, snapshot.field("liquid_fraction"))
        shapes.contour(r, cell * snapshot.z, fraction.T, levels=[0.5], colors=[colour])
        shapes.plot([], [], color=colour, label=f"t = {snapshot.time * run['time_unit']:.2f}")
    shapes.set(xlabel="r", ylabel="z", aspect="equal")
    shapes.legend(loc="upper left", bbox_to_anchor=(1, 1))

    history = run.columns("history")
    speed.plot(history["time"], history["velocity"])
    front, rear, radius = (style.number(run[key], ".4f") for key in ("front", "rear", "radius"))
    speed.set(
        xlabel="time", ylabel="the bubble's speed", title=f"at the end: front {front}, rear {rear}, radius {radius}"
    )
    return figure
