"""Animations of a run's snapshots."""

from pathlib import Path

from matplotlib.animation import Animation, FuncAnimation, PillowWriter
from matplotlib.artist import Artist

from axilb._errors import FileError
from axilb._files import replacing
from axilb._pictures import bodies, style
from axilb._results import Run


def animate(run: Run) -> Animation:
    """The liquid of a two-phase benchmark, with a frame for each snapshot."""
    if "capillary_time_in_steps" not in run.summary:
        raise FileError(f"{run.summary['app']} has no interface to animate")
    snapshots = bodies.all_snapshots(run)
    figure = style.new_figure(7, 4.5)
    axes = figure.add_subplot()

    def show(frame: int) -> list[Artist]:
        body = bodies.Body.of(run, snapshots[frame])
        axes.clear()
        body.fill(axes)
        axes.set(xlim=body.z[[0, -1]], ylim=(-body.r[-1], body.r[-1]), xlabel="z / R", ylabel="r / R")
        axes.set_title(f"t = {body.time:.2f}")
        return []

    return FuncAnimation(figure, show, frames=len(snapshots))


def save(animation: Animation, path: Path) -> Path:
    with replacing(path) as partial:
        animation.save(str(partial), writer=PillowWriter(fps=10))
    return path
