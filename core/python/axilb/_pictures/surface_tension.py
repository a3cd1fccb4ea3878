"""The density across the interface, and how the tension settles."""

from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._results import Run


def draw(run: Run) -> Figure:
    method = "the jump in pressure" if run.summary["fluid"] == "two-fluid" else "the paper's formula"
    figure = style.new_figure(10, 3.6, f"Surface tension: {run['surface_tension_paper']:.4f} by {method}")
    profile, settling = figure.subplots(1, 2)
    final = run.final()
    for phase in ("liquid", "vapour"):
        profile.axhline(run[f"{phase}_density"], color=style.SOLID, linewidth=0.8, linestyle="--")
    profile.plot(final.r, final.field("density")[:, 0], "o-", linewidth=1)
    profile.set(xlabel="r, cells", ylabel="density", title="dashed: the phases at a flat interface")

    history = run.columns("history")
    settling.plot(history["time"], history["surface_tension_paper"], label=method)
    settling.axhline(run["surface_tension"], color=style.ACCENT, linestyle="--", label="the tension of Laplace's law")
    settling.set(xlabel=bodies.TIME_LABEL, ylabel="tension, lattice units")
    settling.legend()
    return figure
