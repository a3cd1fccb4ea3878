"""The velocity along the middle of the gap, and across it at several radii."""

import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(10, 3.6, f"Radial flow between discs: L2 error {run['error_l2']:.2e}")
    along, across = figure.subplots(1, 2)
    profile = run.columns("along_r")
    along.plot(profile["r"], profile["speed_exact"], color=style.REFERENCE, linewidth=1, label="exact")
    along.plot(profile["r"][::3], profile["speed"][::3], "o", color=style.ACCENT, label="axilb")
    along.set(xlabel="r, cells", ylabel="$u_r$, cells per step", title=f"at z = {profile['z'][0]:g}")
    along.legend()

    profiles = run.columns("along_z")
    for r in np.unique(profiles["r"]):
        rows = np.flatnonzero(profiles["r"] == r)[: len(np.unique(profiles["z"]))]
        across.plot(profiles["z"][rows], profiles["speed_exact"][rows], color=style.REFERENCE, linewidth=1)
        across.plot(profiles["z"][rows], profiles["speed"][rows], "o", markersize=3.5, label=f"r = {r:g}")
    across.set_xlabel("z, cells")
    across.legend(loc="upper left", bbox_to_anchor=(0.92, 1))
    return figure
