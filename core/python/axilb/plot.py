"""Pictures of results. All but `animation` return a matplotlib figure, whose `savefig` writes PNG, PDF or SVG."""

from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

import matplotlib
from matplotlib.animation import Animation
from matplotlib.figure import Figure

from axilb._errors import InputError
from axilb._pictures import design as _design
from axilb._pictures import film as _benchmarks
from axilb._pictures import maps as _maps
from axilb._pictures import simulate as _cases
from axilb._pictures import style as _style
from axilb._pictures import surface as _surface
from axilb._results import Run

if TYPE_CHECKING:
    import pandas as pd

    from axilb._solve import Solution

__all__ = ["animation", "film", "picture", "response", "search", "surface", "sweep"]


def picture(run: Run) -> Figure:
    """The usual picture of a case or of a benchmark app. For any other program, and an unfinished app, its history."""
    app = run.summary["app"]
    has_own = app.isidentifier() and find_spec(f"axilb._pictures.{app}") and (run.finished or app == "simulate")
    module = import_module(f"axilb._pictures.{app if has_own else 'history'}")
    if app == "simulate" and _surface.is_perturbed(run):
        return surface(run)
    with matplotlib.rc_context(_style.LOOK):
        figure: Figure = _cases.draw_usual(run) if app == "simulate" else module.draw(run)
    return figure


def film(
    run: Run,
    times: Sequence[float] | None = None,
    *,
    field: str | None = None,
    traces: bool = True,
    up: bool = False,
    crop: bool = False,
) -> Figure:
    """Frames of a case side by side, and beside them its waveform and other `traces` over time.

    The frames are those nearest to `times`, and by default at round times. A `field` under the outlines comes from the
    run's snapshots, so the case needs an `output.snapshot_interval`. It is "speed", "pressure", "velocity_z",
    "velocity_r", or one that the flow carries: "coverage", "temperature", "spin" or a dye's name.
    With `up`, z points up. With `crop`, the frames show only the stretch of z that the liquid's surface ever reaches.
    """
    if run.summary["app"] != "simulate":
        raise InputError(f"only a case has a film, and this is a run of {run.summary['app']}; draw its picture")
    with matplotlib.rc_context(_style.LOOK):
        return _cases.draw(run, times, field, traces, up, crop)


def surface(run: Run, times: Sequence[float] | None = None, *, exaggeration: float | None = None) -> Figure:
    """The surface of a case with an [azimuthal] perturbation in three dimensions, and beside it the amplitude.

    The perturbation is drawn `exaggeration` times as large as it is; by default, so large that it shows.
    """
    if run.summary["app"] != "simulate" or not _surface.is_perturbed(run):
        raise InputError("this run has no perturbation round the axis; add [azimuthal] to its case, or draw its film")
    with matplotlib.rc_context(_style.LOOK):
        return _surface.draw(run, times, exaggeration)


def animation(run: Run, *, up: bool = False, crop: bool = False) -> Animation:
    """The interface in motion. Its `save` writes a GIF, and its `to_jshtml` plays in a notebook."""
    with matplotlib.rc_context(_style.LOOK):
        return _cases.animate(run, up, crop) if run.summary["app"] == "simulate" else _benchmarks.animate(run)


def sweep(table: "pd.DataFrame", results: Sequence[str] | str | None = None) -> Figure:
    """Results of a sweep: curves if it varies one key, and maps if two. By default, the main ones that it has."""
    with matplotlib.rc_context(_style.LOOK):
        return _maps.draw(table, [results] if isinstance(results, str) else results)


def search(solution: "Solution") -> Figure:
    """The keys and the results of a search, run by run."""
    with matplotlib.rc_context(_style.LOOK):
        return _design.draw_search(solution)


def response(table: "pd.DataFrame") -> Figure:
    """The settled drop's speed and volume against the firing rate, from the table of `axilb.response`."""
    with matplotlib.rc_context(_style.LOOK):
        return _design.draw_response(table)
