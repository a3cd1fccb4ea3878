"""The drop on its wall with the sphere that is fitted to it, and how the angle settles."""

import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 3.8, bodies.title(run, "Sessile drop"))
    shape, settling = figure.subplots(1, 2, width_ratios=[3, 2])
    stages = bodies.spread(run, bodies.all_snapshots(run), 2)
    last = stages[-1]
    r, fraction = style.across_axis(last.r, last.fraction)
    shape.contourf(r, last.z, fraction.T, levels=[last.level, np.inf], colors=[style.LIQUID])
    bodies.draw_outlines(shape, stages, upright=True)
    turn = np.linspace(-np.pi, np.pi, 2000)
    arc = run["cap_radius"] * np.sin(turn), run["cap_centre"] + run["cap_radius"] * np.cos(turn)
    shape.plot(*arc, "--", color=style.ACCENT, linewidth=1.2, label="the fitted sphere")
    shape.axhspan(-0.2, last.z[0], color=style.SOLID, zorder=3)
    shape.set(xlim=(r[0], r[-1]), ylim=(-0.2, last.z[-1]))
    shape.legend(ncol=3, loc="lower left", bbox_to_anchor=(0, 1), fontsize=9)

    history = run.columns("history")
    settling.plot(history["time"], history["contact_angle"])
    settling.axhline(run["contact_angle_asked"], color=style.REFERENCE, linestyle="--", linewidth=1)
    settling.set(xlabel=bodies.TIME_LABEL, ylabel="contact angle, degrees")
    settling.set_title(f"asked {run['contact_angle_asked']:g}°, measured {style.number(run['contact_angle'], '.1f')}°")
    return figure
