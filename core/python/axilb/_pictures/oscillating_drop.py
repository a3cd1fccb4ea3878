"""The drop's shapes over its first swings, and the signal that is fitted."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from axilb._pictures import bodies, solid, style
from axilb._pictures.style import number
from axilb._results import Run


def _draw_shapes(axes: Axes, run: Run) -> None:
    snapshots = bodies.all_snapshots(run)
    early = [shot for shot in snapshots if shot.time < 4.8 * run["capillary_time_in_steps"]]
    shapes = [body.centred() for body in bodies.spread(run, early if early[1:] else snapshots, 5)]
    bodies.draw_outlines(axes, shapes)
    limit = 1.08 * max(max(body.reach(), body.reach() ** -2) for body in shapes)
    axes.set(xlim=(-limit, limit), ylim=(-limit, limit))
    axes.legend(loc="center")


def _draw_waves(axes: Axes, run: Run, wavenumber: int) -> None:
    z, r, heights = (run.columns("surface")[name] for name in ("z", "r", "displacement"))
    heights = 0.25 * heights / np.abs(heights).max()
    solid.draw(axes, [solid.revolved(np.column_stack([z, r]), heights, wavenumber)])
    axes.set_title(f"the mode ({run['setting_mode']:g}, {wavenumber}), enlarged")


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 4.6, bodies.title(run, "Oscillating drop"))
    wavenumber = int(run.summary.get("setting_azimuthal", 0))
    upper = "mode" if wavenumber else "intercept"
    panels = figure.subplot_mosaic([["shape", upper], ["shape", "mode"]], width_ratios=[2, 3])
    history = run.columns("history")
    mode = run.summary.get("setting_mode", 2)
    signal = ("quadrupole", r"$\langle 2z^2 - r^2\rangle / R^2$") if mode == 2 else (f"mode_{mode}", f"mode {mode} / R")
    curves = [(panels["mode"], signal), (panels[upper], ("intercept", "waist / R"))]
    if wavenumber:
        _draw_waves(panels["shape"], run, wavenumber)
        curves = [(panels["mode"], ("azimuthal_mode", "height of the waves / R"))]
    else:
        _draw_shapes(panels["shape"], run)
    for axes, (column, label) in curves:
        axes.plot(history["time"], history[column], "o", color=style.LIQUID, markersize=3, label="axilb")
        if run.has_table(f"{column}_fit"):
            fit = run.columns(f"{column}_fit")
            axes.plot(fit["time"], fit[column], color=style.ACCENT, linewidth=1.2, label="damped sine")
        axes.set_ylabel(label)
    panels["mode"].legend(ncol=2, loc="upper right")
    if upper == "intercept" and mode == 2:
        panels[upper].set_title(
            f"the paper's test: the waist rings at {number(run['frequency_intercept'])} "
            f"(Miller and Scriven {run['frequency_miller_scriven']:.4g})"
        )
    panels["mode"].set_title(
        f"frequency {number(run['frequency'])} (exact {run['frequency_exact']:.4g}), "
        f"decay {number(run['decay_rate'], '.3g')} (exact {run['decay_rate_exact']:.3g})"
    )
    panels["mode"].set_xlabel(bodies.TIME_LABEL)
    bodies.add_note(figure, run)
    return figure
