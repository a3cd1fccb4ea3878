"""A benchmark that has diverged or was stopped has no results, so its picture is its history."""

from matplotlib.figure import Figure

from plotting import style
from plotting.results import Run


def draw(run: Run) -> Figure:
    history = run.table("history")
    names = [name for name in history if name not in ("step", "time")]
    figure = style.new_figure(7.0, 1.5 * len(names) + 0.8, f"{run.summary['title']} (unfinished)")
    for place, name in enumerate(names):
        axes = figure.add_subplot(len(names), 1, place + 1)
        axes.plot(history["step"], history[name], marker=".", markersize=3)
        axes.set_ylabel(name.replace("_", " "))
    figure.axes[-1].set_xlabel("step")
    return figure
