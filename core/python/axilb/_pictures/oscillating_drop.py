"""The drop's shapes over its first swings, and the signal that is fitted."""

from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._pictures.style import number
from axilb._results import Run


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 4.6, bodies.title(run, "Oscillating drop"))
    panels = figure.subplot_mosaic([["shape", "mode"], ["shape", "intercept"]], width_ratios=[2, 3])

    snapshots = bodies.all_snapshots(run)
    early = [shot for shot in snapshots if shot.time < 4.8 * run["capillary_time_in_steps"]]
    shapes = [body.centred() for body in bodies.spread(run, early if early[1:] else snapshots, 5)]
    bodies.draw_outlines(panels["shape"], shapes)
    limit = 1.08 * max(max(body.reach(), body.reach() ** -2) for body in shapes)
    panels["shape"].set(xlim=(-limit, limit), ylim=(-limit, limit))
    panels["shape"].legend(loc="center")

    history = run.columns("history")
    mode = run.summary.get("setting_mode", 2)
    signal = ("quadrupole", r"$\langle 2z^2 - r^2\rangle / R^2$") if mode == 2 else (f"mode_{mode}", f"mode {mode} / R")
    for axes, (column, label) in ((panels["mode"], signal), (panels["intercept"], ("intercept", "waist / R"))):
        axes.plot(history["time"], history[column], "o", color=style.LIQUID, markersize=3, label="axilb")
        if run.has_table(f"{column}_fit"):
            fit = run.columns(f"{column}_fit")
            axes.plot(fit["time"], fit[column], color=style.ACCENT, linewidth=1.2, label="damped sine")
        axes.set_ylabel(label)
    panels["mode"].legend(ncol=2, loc="upper right")
    asymptote = f"Miller-Scriven {run['frequency_miller_scriven']:.4g}, " if mode == 2 else ""
    panels["mode"].set_title(
        f"frequency {number(run['frequency'])} ({asymptote}"
        f"exact {run['frequency_exact']:.4g}), decay {number(run['decay_rate'], '.3g')} "
        f"(exact {run['decay_rate_exact']:.3g})"
    )
    panels["intercept"].set_xlabel(bodies.TIME_LABEL)
    return figure
