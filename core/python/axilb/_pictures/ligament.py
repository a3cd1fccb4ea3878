"""The ligament as it contracts, and the path of its tip."""

from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 4.6, bodies.title(run, "Contracting ligament"))
    shapes, path = figure.subplots(1, 2, width_ratios=[3, 2])
    bodies.draw_stack(shapes, bodies.spread(run, bodies.all_snapshots(run), 6))

    history = run.columns("history")
    time, tip = history["time"], history["tip"]
    path.plot(time, tip, label="axilb")
    moving = time < tip[0]
    path.plot(time[moving], tip[0] - time[moving], "--", color=style.REFERENCE, label="at the Taylor-Culick speed")
    if run.summary["breakup_time"] is not None:
        path.axvline(run["breakup_time"], color=style.ACCENT, linewidth=1, label="break-up")
    path.set(xlabel=bodies.TIME_LABEL, ylabel="tip / R")
    path.legend()
    return figure
