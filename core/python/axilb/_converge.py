"""How far a case's results are from those of an endlessly fine grid and an endlessly short step."""

import math
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from axilb._case import Case
from axilb._errors import InputError
from axilb._files import claim, locked
from axilb._results import Run, load
from axilb._sweep import error_of, grid_of, running, write_csv

FORMAL_ORDER = 2.0
SLOWEST_ORDER = 0.5
SAFETY = 1.25  # Roache's factor, for an order that was measured on three grids
NEGLIGIBLE = 1e-4
SLIGHT = 0.02
SHORTER = 4  # the fourth run has so many times the steps
# These tell of the run, and not of the flow.
NO_RESULTS = {
    *("status", "steps", "mlups", "time", "mass_drift", "mass_balance", "flow_error", "units", "message", "folder"),
    *("cells_per_radius", "cell_size", "time_step", "ohnesorge", "density_ratio", "surface_tension"),
    *("warning_count", "warnings", "warning_topics"),
}


class Estimate(NamedTuple):
    verdict: str
    order: float = math.nan
    extrapolated: float = math.nan
    error: float = math.nan


def converge(
    case: Case,
    output: str | os.PathLike[str],
    cells: Sequence[int] | None = None,
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
    measure: Callable[[Run], Mapping[str, Any]] | None = None,
) -> pd.DataFrame:
    """Runs a case on three grids, and on the middle one with a quarter of the time step too. It returns the table
    that it writes to `output`/converge.csv.

    `cells` are the cells per radius: by default 2/3, 1 and 3/2 times the case's own. Each result has a row, with its
    four values, its `order`, its `extrapolated` value, the `error` bar of the finest grid's value, and a `verdict`.
    `measure` takes a run, and returns further results by name.
    """
    ready = case._read()
    values, own = ready.values(), ready.cells_per_radius()
    counts = sorted(cells or [round(own * share) for share in (2 / 3, 1, 3 / 2)])
    if len(counts) != 3 or counts[0] < 4 or any(b < 1.1 * a for a, b in zip(counts, counts[1:], strict=False)):
        raise InputError(f"the cells per radius are {counts}; give three counts from 4 on, at least 10% apart")
    if "resolution.time_step" in values:
        raise InputError("the time step must shrink with the cells; leave out resolution.time_step")
    refinement = int(values["resolution.refinement"])
    plans = [*((count, refinement) for count in counts), (counts[1], SHORTER * refinement)]
    points = [{**grid_of(case, count), "resolution.refinement": str(steps)} for count, steps in plans]
    labels = [f"{count} cells" + ("" if steps == refinement else " and a shorter step") for count, steps in plans]
    with running(case, output, jobs, executor, progress) as runner:
        runs = runner.run(points)
    for label, status, message in zip(labels, runs["status"], runs["message"], strict=True):
        if status:
            raise error_of(status, f"the run with {label} failed: {message}")

    loaded = [load(Path(output, folder)) for folder in runs["folder"]]
    results = runs[[name for name in runs.columns[2:] if name not in NO_RESULTS and not _is_given(name)]].to_dict(
        "list"
    )
    if measure is not None:
        results |= pd.DataFrame([dict(measure(run)) for run in loaded]).to_dict("list")
    interval = loaded[2].history["time"].diff().max()
    columns = [*(f"at_{count}" for count in counts), "short_step"]
    rows = []
    for name, found in results.items():
        bars = with_time_step(estimate(list(runs["cell_size"][:3]), found[:3]), found[1], found[3])
        if str(name).endswith("_time"):
            bars = bars._replace(error=bars.error + interval)
        rows.append({"result": name, **dict(zip(columns, found, strict=True)), **bars._asdict()})
    table = pd.DataFrame(rows)
    with locked(Path(output)):
        write_csv(table, claim(Path(output), "converge.csv"))
    table.attrs["warnings"] = {label: text for label, text in zip(labels, runs["warnings"], strict=True) if text}
    return table.set_index("result")


def _is_given(name: str) -> bool:
    """Theory, and the case's own numbers."""
    return any(word in name for word in ("exact", "laplace", "waveform"))


def with_time_step(grid: Estimate, usual: Any, shorter: Any) -> Estimate:
    """Adds the error of the step, which is taken to be of first order, and the same on every grid."""
    if grid.verdict.startswith("not converging") or (pd.isna(usual) and pd.isna(shorter)):
        return grid
    if pd.isna(usual) or pd.isna(shorter) or (not isinstance(usual, float) and usual != shorter):
        return Estimate("not converging: it changes with the time step")
    if not isinstance(usual, float):
        return grid
    remainder = (shorter - usual) * SHORTER / (SHORTER - 1)
    has_moved = grid.verdict == "the same" and abs(remainder) > NEGLIGIBLE * abs(usual)
    verdict = "no order: only the time step changes it" if has_moved else grid.verdict
    return Estimate(verdict, grid.order, grid.extrapolated + remainder, grid.error + SAFETY * abs(remainder))


def estimate(sizes: Sequence[float], values: Sequence[Any]) -> Estimate:
    """Richardson's extrapolation from three cell sizes, the largest first, with Roache's (1994) error bar."""
    missing = [pd.isna(value) for value in values]
    if any(missing):
        return Estimate("not measured" if all(missing) else "not converging: only some grids have it")
    if not all(isinstance(value, float) for value in values):  # a count or a word
        return Estimate("the same" if len(set(values)) == 1 else "not converging: it changes with the grid")
    coarse, medium, fine = values
    spread = max(values) - min(values)
    if spread <= NEGLIGIBLE * abs(fine):
        return Estimate("the same", error=spread)

    def without_order(fault: str) -> Estimate:
        is_slight = spread <= SLIGHT * abs(fine)
        return Estimate("no order: it hardly changes", error=3 * spread) if is_slight else Estimate(fault)

    if medium == fine or (coarse - medium) / (medium - fine) <= 0:
        if abs(medium - fine) < abs(coarse - medium):
            return Estimate("no order: it swings", error=3 * spread)
        return without_order("not converging: it swings")

    def ratio(order: float) -> float:
        a, b, c = ((size / sizes[2]) ** order for size in sizes)
        return float((a - b) / (b - c))

    low, high, found = SLOWEST_ORDER, 10.0, (coarse - medium) / (medium - fine)
    if found < ratio(low):
        return without_order("not converging: its changes hardly shrink")
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if ratio(middle) < found else (low, middle)

    def remainder(order: float) -> float:
        return float((fine - medium) / ((sizes[1] / sizes[2]) ** order - 1))

    # An order above the scheme's own is luck, and must not narrow the bar.
    return Estimate("converging", low, fine + remainder(low), SAFETY * abs(remainder(min(low, FORMAL_ORDER))))
