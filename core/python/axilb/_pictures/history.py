"""The picture of a run that has none of its own, or that has no results since it diverged or was stopped."""

from matplotlib.figure import Figure

from axilb._pictures import style
from axilb._results import Run


def draw(run: Run) -> Figure:
    history = run.columns("history")
    names = [name for name in history if name not in ("step", "time")]
    figure = style.new_figure(
        7.0, 1.5 * len(names) + 0.8, run.summary["title"] + ("" if run.finished else " (unfinished)")
    )
    for place, name in enumerate(names):
        axes = figure.add_subplot(len(names), 1, place + 1)
        axes.plot(history["step"], history[name], marker=".", markersize=3)
        axes.set_ylabel(name.replace("_", " "))
    figure.axes[-1].set_xlabel("step")
    return figure
