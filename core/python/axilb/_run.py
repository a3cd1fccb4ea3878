"""Running a case: to its end, or from state to state."""

import math
import warnings
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import numpy as np

from axilb import _core
from axilb._case import Case
from axilb._errors import RangeWarning
from axilb._fields import Fields
from axilb._progress import progress_bar
from axilb._results import Array, Run


def run(
    case: Case,
    output: str | PathLike[str] | None = None,
    *,
    progress: bool = True,
    restart: bool = False,
    steps: int | None = None,
    precision: Literal["single", "double"] | None = None,
    start_from: str | PathLike[str] | None = None,
) -> Run:
    """Runs a case, and writes its files to the folder `output` if there is one.

    Ctrl-C stops it, with a checkpoint in that folder, from which `restart` goes on. `steps` ends it at that step.
    `start_from` is a snapshot or a checkpoint, on any grid, whose fields are those of time 0.
    Where it leaves its model's range, it warns with a RangeWarning. Raises InputError, FileError and DivergenceError.
    """
    ready = _read(case)
    with progress_bar(progress, "steps") as bar:

        def show(step: int, last: int) -> None:
            if bar.total is None:
                bar.initial = bar.n = bar.last_print_n = step
            bar.total = last
            bar.update(step - bar.n)

        summary, tables = ready.run(output, precision, restart, steps, show, _warn, start_from)
    return Run(
        {key: None if isinstance(value, float) and not math.isfinite(value) else value for key, value in summary},
        None if output is None else Path(output).absolute(),
        {name: {column: _array(*values) for column, *values in table} for name, table in tables.items()},
    )


def states(case: Case, every: float | str | None = None) -> Iterator[Fields]:
    """Steps through a case, and yields its fields at each sample, in the case's units. It writes no files.

    `every`, such as "5 µs", takes the place of the case's `output.sample_interval`.
    """
    if every is not None:
        case = case.copy()
        case["output.sample_interval"] = every
    ready = _read(case)
    sampling, units, shown = _core.Sampling(ready, None), ready.units(), set()
    while True:
        for topic, text in sampling.warnings().items():
            if topic not in shown:
                shown.add(topic)
                _warn(text)
        yield Fields(sampling.fields(), units, dict(sampling.sample()))
        if not sampling.advance():
            return


def _read(case: Case) -> _core.Case:
    if not isinstance(case, Case):
        raise TypeError(f"{case!r} is no Case; make one with axilb.Case.load(path) or axilb.Case(dict)")
    return case._read()


def _warn(text: str) -> None:
    warnings.warn_explicit(text, RangeWarning, "axilb", 0)  # With no registry, it shows again for the next run.


def _array(values: Any, labels: Any) -> Array:
    return np.array([labels[int(value)] for value in values] if labels else values)
