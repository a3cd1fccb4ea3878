"""The drop's shapes over its first swings, and the signal that is fitted."""

from matplotlib.figure import Figure

from plotting import bodies, style
from plotting.results import Run
from plotting.style import number


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 4.6, bodies.title(run, "Oscillating drop"))
    panels = figure.subplot_mosaic([["shape", "quadrupole"], ["shape", "intercept"]], width_ratios=[2, 3])

    snapshots = bodies.all_snapshots(run)
    early = [shot for shot in snapshots if shot.time < 4.8 * run["capillary_time_in_steps"]]
    shapes = [body.centred() for body in bodies.spread(run, early if early[1:] else snapshots, 5)]
    bodies.draw_outlines(panels["shape"], shapes)
    limit = 1.08 * max(max(body.reach(), body.reach() ** -2) for body in shapes)
    panels["shape"].set(xlim=(-limit, limit), ylim=(-limit, limit))
    panels["shape"].legend(loc="center")

    history = run.table("history")
    for column, label in (("quadrupole", r"$\langle 2z^2 - r^2\rangle / R^2$"), ("intercept", "waist / R")):
        axes = panels[column]
        axes.plot(history["time"], history[column], "o", color=style.LIQUID, markersize=3, label="axilb")
        if run.has_table(f"{column}_fit"):
            fit = run.table(f"{column}_fit")
            axes.plot(fit["time"], fit[column], color=style.ACCENT, linewidth=1.2, label="damped sine")
        axes.set_ylabel(label)
    panels["quadrupole"].legend(ncol=2, loc="upper right")
    panels["quadrupole"].set_title(
        f"frequency {number(run['frequency'])} (Miller-Scriven {run['frequency_miller_scriven']:.4g}, "
        f"exact {run['frequency_exact']:.4g}), decay {number(run['decay_rate'], '.3g')} "
        f"(exact {run['decay_rate_exact']:.3g})"
    )
    panels["intercept"].set_xlabel(bodies.TIME_LABEL)
    return figure
