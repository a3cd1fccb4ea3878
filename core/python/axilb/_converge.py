"""How far a case's results are from those of an endlessly fine grid."""

import math
import os
from collections.abc import Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from axilb._case import Case
from axilb._errors import DivergenceError, Error, FileError, InputError
from axilb._files import claim, locked
from axilb._sweep import sweep, write_csv

FORMAL_ORDER = 2.0
SLOWEST_ORDER = 0.5
SAFETY = 1.25  # Roache's factor, for an order that was measured on three grids
NEGLIGIBLE = 1e-4
# These tell of the run, and not of the flow.
NO_RESULTS = {
    *(
        "status",
        "steps",
        "mlups",
        "time",
        "mass_drift",
        "mass_balance",
        "warning_count",
        "warnings",
        "warning_topics",
        "units",
    ),
    *(
        "cells_per_radius",
        "cell_size",
        "time_step",
        "ohnesorge",
        "density_ratio",
        "surface_tension",
        "message",
        "folder",
    ),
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
) -> pd.DataFrame:
    """Runs a case at three resolutions, and returns the table that it writes to `output`/converge.csv.

    `cells` are the cells per radius: by default 2/3, 1 and 3/2 times the case's own. Each result has a row, with its
    three values, its `order`, its `extrapolated` value, the `error` bar of the finest value, and a `verdict`.
    """
    ready = case._read()
    values, own = ready.values(), ready.cells_per_radius()
    counts = sorted(cells or [round(own * share) for share in (2 / 3, 1, 3 / 2)])
    if len(counts) != 3 or counts[0] < 4 or any(b < 1.1 * a for a, b in zip(counts, counts[1:], strict=False)):
        raise InputError(f"the cells per radius are {counts}; give three counts from 4 on, at least 10% apart")
    if "resolution.time_step" in values:
        raise InputError("the time step must shrink with the cells; leave out resolution.time_step")
    if "resolution.cell_size" in values:
        vary = {"resolution.cell_size": [float(values["resolution.cell_size"]) * own / count for count in counts]}
    else:
        vary = {"resolution.cells_per_radius": [*counts]}
    runs = sweep(case, vary, output, jobs=jobs, executor=executor, progress=progress)
    for count, status, message in zip(counts, runs["status"], runs["message"], strict=True):
        if status:
            kind = next((kind for kind in (InputError, DivergenceError, FileError) if kind.status == status), Error)
            raise kind(f"the run with {count} cells per radius failed: {message}")

    names = [name for name in runs.columns[1:] if name not in NO_RESULTS and not _is_given(name)]
    table = pd.DataFrame(
        [
            {
                "result": name,
                **{f"at_{count}": value for count, value in zip(counts, runs[name], strict=True)},
                **estimate(list(runs["cell_size"]), runs[name].tolist())._asdict(),
            }
            for name in names
        ]
    )
    with locked(Path(output)):
        write_csv(table, claim(Path(output), "converge.csv"))
    table.attrs["warnings"] = {count: text for count, text in zip(counts, runs["warnings"], strict=True) if text}
    return table.set_index("result")


def _is_given(name: str) -> bool:
    """Theory, and the case's own numbers."""
    return any(word in name for word in ("exact", "laplace", "waveform"))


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
    if medium == fine or (coarse - medium) / (medium - fine) <= 0:
        shrinks = abs(medium - fine) < abs(coarse - medium)
        return Estimate(
            "no order: it swings" if shrinks else "not converging: it swings", error=3 * spread if shrinks else math.nan
        )

    def ratio(order: float) -> float:
        a, b, c = ((size / sizes[2]) ** order for size in sizes)
        return float((a - b) / (b - c))

    low, high, found = SLOWEST_ORDER, 10.0, (coarse - medium) / (medium - fine)
    if found < ratio(low):
        return Estimate("not converging: its changes hardly shrink")
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if ratio(middle) < found else (low, middle)

    def remainder(order: float) -> float:
        return float((fine - medium) / ((sizes[1] / sizes[2]) ** order - 1))

    # An order above the scheme's own is luck, and must not narrow the bar.
    return Estimate("converging", low, fine + remainder(low), SAFETY * abs(remainder(min(low, FORMAL_ORDER))))
