"""The thread up to its break-up, and the growth of its wave."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._pictures.style import number
from axilb._results import Run


def two_waves(body: bodies.Body) -> bodies.Body:
    z = (body.z[1] - body.z[0]) * np.arange(2 * len(body.z))
    return replace(body, z=z, fraction=np.tile(body.fraction, 2))


def draw(run: Run) -> Figure:
    figure = style.new_figure(11, 5, bodies.title(run, f"Thread at kR = {run['wavenumber']:.3g}"))
    shapes, growth = figure.subplots(1, 2)
    snapshots = bodies.all_snapshots(run)
    picks = sorted({round(share * (len(snapshots) - 1)) for share in (0, 0.6, 0.75, 0.87, 1)})  # most happens late
    bodies.draw_stack(shapes, [two_waves(bodies.Body.of(run, snapshots[pick])) for pick in picks])
    shapes.set_title(
        f"break-up at t = {run['breakup_time']:.2f}: radii {run['main_radius']:.3f} and {run['satellite_radius']:.3f}"
        if run.summary["breakup_time"] is not None
        else "no break-up"
    )

    history = run.columns("history")
    time, amplitude = history["time"], np.abs(history["amplitude"])
    growth.plot(time, amplitude, label="the wave's amplitude")
    growth.plot(time, np.where(history["neck_radius"] > 0.01, history["neck_radius"], np.nan), label="the neck")
    if run["growth_rate_exact"] > 0:
        anchor = int(np.argmin(np.abs(amplitude - max(0.05, 2 * amplitude[0]))))
        theory = amplitude[anchor] * np.exp(run["growth_rate_exact"] * (time - time[anchor]))
        growth.plot(time, np.where(theory < 1.5, theory, np.nan), "--", color=style.REFERENCE, label="Tomotika's slope")
    growth.set(xlabel=bodies.TIME_LABEL, ylabel="length / R", yscale="log")
    growth.set_ylim(bottom=max(1e-7, amplitude.max() / 3e3, min(0.01, amplitude.min())))
    growth.set_title(f"growth rate {number(run['growth_rate'], '.4f')} (Tomotika {run['growth_rate_exact']:.4f})")
    growth.legend()
    bodies.add_note(figure, run)
    return figure
