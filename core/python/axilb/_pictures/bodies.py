"""The liquid of a two-phase benchmark, in capillary units and with the half behind a mirror put back."""

from dataclasses import dataclass, replace

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from axilb._pictures import style
from axilb._results import Array, Run, Snapshot

TIME_LABEL = r"time / $\sqrt{\rho R^3/\gamma}$"


@dataclass(frozen=True)
class Body:
    time: float
    z: Array
    r: Array
    fraction: Array
    level: float = 0.5

    @staticmethod
    def of(run: Run, snapshot: Snapshot) -> "Body":
        z, fraction = snapshot.z, snapshot.field("liquid_fraction")
        if run.summary.get("mirrored"):
            z, fraction = np.concatenate([-z[::-1], z]), np.hstack([fraction[:, ::-1], fraction])
        if len(z) == 1:
            z, fraction = np.array([0.0, 1.0]), np.hstack([fraction, fraction])
        radius = run["radius_in_cells"]
        return Body(snapshot.time / run["capillary_time_in_steps"], z / radius, snapshot.r / radius, fraction)

    def centred(self) -> "Body":
        return replace(self, z=self.z - self.z.mean())

    def reach(self) -> float:
        """How far the liquid extends from the axis."""
        return float(self.r[(self.fraction > self.level).any(axis=1)].max(initial=0.5))

    def fill(self, axes: Axes) -> None:
        style.draw_liquid(axes, self.z, self.r, self.fraction, self.level)


def all_snapshots(run: Run) -> list[Snapshot]:
    """With the final fields as the last."""
    final = run.final()
    return [snapshot for snapshot in run.snapshots() if snapshot.time < final.time] + [final]


def spread(run: Run, snapshots: list[Snapshot], count: int) -> list[Body]:
    """At most `count` of the snapshots, evenly spaced, with the first and the last."""
    picks = np.unique(np.linspace(0, len(snapshots) - 1, count).round().astype(int))
    return [Body.of(run, snapshots[pick]) for pick in picks]


def draw_stack(axes: Axes, bodies: list[Body]) -> None:
    """One below the other, each with its time."""
    top = 0.0
    for body in bodies:
        reach = max(body.reach() + 0.2, (body.z[-1] - body.z[0]) / 40)  # with room for the label
        r, fraction = style.across_axis(body.r, body.fraction)
        if fraction.min() < body.level < fraction.max():
            axes.contourf(body.z, r + top - reach, fraction, levels=[body.level, np.inf], colors=[style.LIQUID])
            axes.contour(body.z, r + top - reach, fraction, levels=[body.level], colors=[style.OUTLINE], linewidths=0.8)
        axes.text(body.z[0], top - reach, f"t = {body.time:.1f}  ", ha="right", va="center", fontsize=9)
        top -= 2 * reach
    axes.set(ylim=(top, 0), aspect="equal")
    axes.set_axis_off()


def draw_outlines(axes: Axes, bodies: list[Body], upright: bool = False) -> None:
    """All in one place, from light to dark as time goes on. The axis points right, or up if `upright`."""
    colours = matplotlib.colormaps["viridis"](np.linspace(0.85, 0.0, len(bodies)))
    for body, colour in zip(bodies, colours, strict=True):
        r, fraction = style.across_axis(body.r, body.fraction)
        grid = (r, body.z, fraction.T) if upright else (body.z, r, fraction)
        if fraction.min() < body.level < fraction.max():
            axes.contour(*grid, levels=[body.level], colors=[colour], linewidths=1.2)
        axes.plot([], [], color=colour, label=f"t = {body.time:.2f}")
    axes.set(xlabel="r / R" if upright else "z / R", ylabel="z / R" if upright else "r / R", aspect="equal")


def add_note(figure: Figure, run: Run) -> None:
    """Why the run may differ from its theory."""
    if "note" in run.summary:
        figure.supxlabel(run.summary["note"], fontsize=9, parse_math=False)


def title(run: Run, subject: str) -> str:
    return (
        f"{subject}: R = {run['radius_in_cells']:.3g} cells, Oh = {run['ohnesorge']:.3g}, "
        f"density ratio {run['density_ratio']:.4g}"
    )
