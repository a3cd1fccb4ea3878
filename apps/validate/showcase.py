"""The picture on the README's first screen."""

from pathlib import Path

import numpy as np

from plotting import bodies, style
from report import save_small
from runner import Runner
from threads import immiscible_command


def draw(run: Runner, folder: Path) -> None:
    """A thread on its way to break-up, as a row of upright frames coloured by the liquid's speed."""
    case = run(f"{immiscible_command(0.49)} --steps 20480 --snapshot-every 512")
    snapshots = bodies.all_snapshots(case)
    figure = style.new_figure(11, 4.4)
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    capillary_speed = case["radius_in_cells"] / case["capillary_time_in_steps"]
    left = 0.0
    for frame in (0, 18, 24, 28, 31, 33, 34, 35, 36, 38, 40):
        body = bodies.Body.of(case, snapshots[frame])
        speed = np.linalg.norm(snapshots[frame].field("velocity"), axis=2) / capillary_speed
        z = np.concatenate([body.z, body.z + 2 * body.z[-1] + body.z[1] - body.z[0]])
        r, density = style.across_axis(body.r, np.tile(body.density, 2))
        _, speed = style.across_axis(body.r, np.tile(np.hstack([speed[:, ::-1], speed]), 2))
        shown = (z > -0.25 * 2 * body.z[-1]) & (z < 1.25 * 2 * body.z[-1])
        z, density, speed = z[shown], density[:, shown].T, speed[:, shown].T
        left += body.reach() + 0.55
        liquid = np.where(density < body.level, np.nan, speed)
        axes.pcolormesh(left + r, z, liquid, cmap="YlGnBu_r", vmin=-0.6, vmax=2.4)
        axes.contour(left + r, z, density, levels=[body.level], colors=[style.OUTLINE], linewidths=0.7)
        axes.text(left, z[0] - 0.5, f"t = {body.time:.1f}", ha="center", va="top", fontsize=9)
        left += body.reach() + 0.55
    axes.set_xlim(0, left)
    save_small(figure, folder / "showcase.png")
