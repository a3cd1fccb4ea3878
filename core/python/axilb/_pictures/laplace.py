"""The spurious currents around a resting drop, its pressure, and how that settles."""

import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(12, 3.8, bodies.title(run, "Drop at rest"))
    currents, profile, settling = figure.subplots(1, 3)
    final = run.final()
    body = bodies.Body.of(run, final).centred()

    r, speed = style.across_axis(body.r, np.linalg.norm(final.field("velocity"), axis=2))
    figure.colorbar(currents.pcolormesh(body.z, r, speed, cmap="Oranges"), ax=currents, label="cells per step")
    bodies.draw_outlines(currents, [body])
    currents.set_title("spurious speed")

    pressure = final.field("pressure")[:, len(body.z) // 2]
    jump = (pressure - pressure[-1]) * run["radius_in_cells"] / run["surface_tension"]
    profile.plot(body.r, jump, "o", markersize=3, label="axilb")
    profile.plot(
        [0, run["radius"], run["radius"], body.r[-1]],
        [2 / run["radius"], 2 / run["radius"], 0, 0],
        color=style.ACCENT,
        label="Laplace",
    )
    profile.set(xlabel="r / R", ylabel=r"bulk pressure / ($\gamma$ / R)", ylim=(-1, 3))
    profile.legend(loc="center left")

    history = run.columns("history")
    settling.plot(history["time"], 100 * history["laplace_error"], linewidth=1)
    settling.axhline(0, color=style.SOLID, linewidth=0.8)
    settling.set(xlabel=bodies.TIME_LABEL, ylabel="error of the jump, %")
    settling.set_title(f"at the end: {style.number(run['laplace_error'], '+.2%')}")
    return figure
