"""The velocity across the pipe, and its error."""

from matplotlib.figure import Figure

from axilb._pictures import style
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(10, 3.6, f"Pipe flow: L2 error {run['error_l2']:.2e}")
    velocity, error = figure.subplots(1, 2)
    profile = run.columns("along_r")
    velocity.plot(profile["r"], profile["speed_exact"], color=style.REFERENCE, linewidth=1, label="exact")
    velocity.plot(profile["r"], profile["speed"], "o", color=style.ACCENT, label="axilb")
    velocity.set(xlabel="r, cells", ylabel="$u_z$, cells per step")
    velocity.legend()
    error.plot(profile["r"], (profile["speed"] - profile["speed_exact"]) / profile["speed_exact"].max(), "o-")
    error.axhline(0, color=style.SOLID, linewidth=0.8)
    error.set(xlabel="r, cells", ylabel="error / peak velocity")
    return figure
