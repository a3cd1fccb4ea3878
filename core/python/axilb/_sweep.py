"""A case for every combination of some keys' values."""

import csv
import itertools
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from axilb import _core, _point
from axilb._case import Case, as_override
from axilb._errors import DivergenceError, Error, FileError, InputError
from axilb._files import claim, locked, replacing
from axilb._progress import progress_bar
from axilb._results import load

FORMAT = 1
MOST_POINTS = 100_000
DIVERGED = "diverged.txt"
QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)")  # its number and its unit


@dataclass
class _Row:
    values: dict[str, Any]
    case: Case
    folder: Path | None = None
    seconds: float = 0.0
    is_timed: bool = True  # or else it may end sooner
    status: int | None = None
    message: str = ""
    results: dict[str, Any] = field(default_factory=dict)


def sweep(
    case: Case,
    vary: Mapping[str, Iterable[Any] | str],
    output: str | os.PathLike[str],
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Runs a case for every combination of values, and returns the table that it writes to `output`/sweep.csv.

    `vary` gives each key a list of values, or a text such as "2cP,4cP" or "2cP:10cP:5". The points run side by side, in
    `jobs` processes or on any `concurrent.futures` executor whose workers see the same files. Points that `output`
    already has are not run again. One that fails keeps its row, with its exit `status` and its `message`.
    While the sweep runs, `output` is locked against other sweeps and runs.
    """
    lists = {key: values_of(key, values) for key, values in vary.items()}
    if not lists or np.prod([len(values) for values in lists.values()], dtype=float) > MOST_POINTS:
        raise InputError(f"a sweep needs a key to vary, and has {MOST_POINTS} points at most")
    points = [dict(zip(lists, values, strict=True)) for values in itertools.product(*lists.values())]
    with running(case, output, jobs, executor, progress) as runner:
        return runner.run(points)


@contextmanager
def running(
    case: Case, output: str | os.PathLike[str], jobs: int | None, executor: Executor | None, progress: bool
) -> Iterator["Runner"]:
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs is {jobs}, but must be 1 or more")
    with ExitStack() as held:
        yield Runner(case, Path(output).absolute(), jobs, executor, progress, held)


@dataclass
class Runner:
    """Runs batches of points in one folder, whose sweep.csv lists them all. From the first on, the folder is locked."""

    case: Case
    folder: Path
    jobs: int | None
    executor: Executor | None
    progress: bool
    _held: ExitStack
    _rows: list[_Row] = field(default_factory=list)
    _bar: Any = None

    def run(self, points: Iterable[Mapping[str, str]]) -> pd.DataFrame:
        """Runs those of the points that have no outcome yet, and returns the table of these points."""
        rows = _plan(self.case, points, self.folder / "points")
        is_first = not self._rows
        if is_first:
            if all(row.status for row in rows):
                raise error_of(rows[0].status, f"no point of the sweep can run:\n{rows[0].message}")
            self.folder.mkdir(parents=True, exist_ok=True)
            self._held.enter_context(locked(self.folder))
        path = claim(self.folder, "sweep.csv")
        (self.folder / "points").mkdir(exist_ok=True)
        known = {row.folder: row for row in self._rows if row.folder}
        rows = [known.get(row.folder, row) if row.folder else row for row in rows]
        self._rows += [row for row in rows if row.folder not in known]
        self._complete(rows, is_first)
        write_csv(self.table(), path)
        return _table_of(rows)

    def table(self) -> pd.DataFrame:
        return _table_of(self._rows)

    @staticmethod
    def require_any(table: pd.DataFrame) -> None:
        if (table["status"] != 0).all():
            raise error_of(table["status"].iloc[0], f"every point failed, the first with: {table['message'].iloc[0]}")

    def _complete(self, rows: list[_Row], is_first: bool) -> None:
        for row in rows:
            _collect(row)
        waiting = list({row.folder: row for row in rows if row.status is None}.values())
        at_once = max(1, min(self.jobs or len(os.sched_getaffinity(0)), len(waiting)))
        if is_first:
            if self.progress:
                self._announce(len(rows), waiting, at_once)
            self._bar = self._held.enter_context(progress_bar(self.progress, "points", total=0))
        self._bar.total += len(waiting)
        self._bar.refresh()
        failures = _run_all(waiting, self.executor or ThreadPoolExecutor(at_once), self.executor is None, self._bar)
        for row in rows:
            if row.folder in failures:
                row.status, row.message = failures[row.folder]
            _collect(row)

    def _announce(self, count: int, waiting: list[_Row], at_once: int) -> None:
        seconds = sum(row.seconds for row in waiting)
        where = "on the executor" if self.executor else f"or {_duration(seconds / at_once)} with {at_once} at a time"
        limit = "about" if all(row.is_timed for row in waiting) else "at most about"
        text = f"{count} points, {len(waiting)} to run: {limit} {_duration(seconds)} on one core, {where}"
        print(text, file=sys.stderr, flush=True)


def _table_of(rows: list[_Row]) -> pd.DataFrame:
    keys = pd.DataFrame([row.values for row in rows])
    table = keys.join(pd.DataFrame([{"status": row.status, **row.results} for row in rows]), rsuffix="_found")
    table["message"] = [row.message for row in rows]
    table["folder"] = [f"points/{row.folder.name}" if row.folder else "" for row in rows]
    return table


def error_of(status: int | None, message: str) -> Error:
    """The error with which a program would end in this status."""
    error = next((kind for kind in (InputError, DivergenceError, FileError) if kind.status == status), Error)(message)
    error.status = int(status or 1)
    return error


def grid_of(case: Case, cells: int) -> dict[str, str]:
    """The keys that give a case so many cells per radius."""
    ready = case._read()
    if size := ready.values().get("resolution.cell_size"):
        return {"resolution.cell_size": repr(float(size) * ready.cells_per_radius() / cells)}
    return {"resolution.cells_per_radius": str(cells)}


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Text that a spreadsheet would take for a formula gets an apostrophe."""

    def safe(cell: Any) -> Any:
        if isinstance(cell, str):  # Some spreadsheets also start a cell at a semicolon or a tab.
            return re.sub(r"(^|[;\t\r\n])(?=[ \"]*[=+\-@])", r"\1'", cell)
        return "nan" if pd.isna(cell) else cell

    with replacing(path) as partial, partial.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*map(safe, table.columns), "format_version"])
        writer.writerows([*map(safe, row), FORMAT] for row in table.itertuples(index=False))


def values_of(key: str, given: Iterable[Any] | str) -> list[str]:
    if not isinstance(given, str):
        if not isinstance(given, Iterable) or not (values := [as_override(value) for value in given]):
            raise InputError(f"{key} needs a list of one value or more")
        return values
    parts = [part.strip() for part in given.split(":" if given.count(":") == 2 and "," not in given else ",")]
    is_range = "," not in given and len(parts) == 3
    quantities = [QUANTITY.fullmatch(part) for part in parts[: 2 if is_range else None]]
    units = {found[2] for found in quantities if found and (float(found[1]) != 0 or found[2])}
    if "" in parts or (not is_range and any(":" in part for part in parts)):
        raise InputError(f"{key}={given}: write values as A,B,C, or a range as FROM:TO:COUNT")
    if "" in units and len(units) > 1:
        raise InputError(f"{key}={given}: give each value its unit, since a bare number is in SI units")
    if not is_range:
        return parts
    first, last = quantities
    if not (first and last and parts[2].isdecimal() and 2 <= int(parts[2]) <= MOST_POINTS) or len(units) > 1:
        raise InputError(f"{key}={given}: a range is FROM:TO:COUNT, with both ends in one unit and a count from 2 on")
    return [
        f"{value:.12g} {''.join(units)}".strip()
        for value in np.linspace(float(first[1]), float(last[1]), int(parts[2]))
    ]


def _plan(case: Case, points: Iterable[Mapping[str, str]], folder: Path) -> list[_Row]:
    rows = []
    for point in points:
        row = _Row({}, case.copy())
        for key, value in point.items():
            row.case[key] = row.values[key] = value
            with suppress(InputError):
                row.values[key] = _core.Case.in_si_units(value)
        try:
            ready = row.case._read()
            row.folder, row.seconds = folder / _point.fingerprint(ready), ready.estimated_seconds()
            row.is_timed = ready.values().get("time.until", "end") == "end"
        except Error as error:
            row.status, row.message = error.status, str(error)
        rows.append(row)
    return rows


def _collect(row: _Row) -> None:
    """Takes a point's outcome from its folder, if that has one."""
    if row.status is not None or row.folder is None:
        return
    with suppress(OSError, KeyError, UnicodeError):  # A point whose outcome is missing or damaged is run again.
        if (row.folder / "summary.json").is_file():
            summary = load(row.folder).summary
            results = itertools.takewhile(lambda item: item[0] != "format_version", summary.items())
            row.results = {key: np.nan if value is None else value for key, value in results} | {
                "units": summary["units"]
            }
            row.status = 0
        elif message := (row.folder / DIVERGED).read_text(encoding="utf-8"):
            row.status, row.message = DivergenceError.status, message


def _run_all(rows: list[_Row], executor: Executor, is_ours: bool, bar: Any) -> dict[Path | None, tuple[int, str]]:
    """Returns the status and the message of each point that failed, by its folder. The dearest points start first."""
    futures = {}
    failures: dict[Path | None, tuple[int, str]] = {}
    try:
        for row in sorted(rows, key=lambda row: -row.seconds):
            point = _point.Point(row.case._source, row.case._is_path, row.case._changes, str(row.folder), os.getcwd())
            futures[executor.submit(_point.run_point, point)] = row.folder
        for future in as_completed(futures):
            folder, error = futures[future], future.exception()
            status, message = (1, f"the executor failed: {error!r}") if error else future.result()
            if status == DivergenceError.status and folder:
                with replacing(folder / DIVERGED) as partial:
                    partial.write_text(message, encoding="utf-8")
            if status:
                failures[folder] = status, message
            bar.update()
    finally:
        for future in futures:
            future.cancel()
        for row in rows:
            _point.stop(str(row.folder))
        if is_ours:
            executor.shutdown()
    return failures


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} minutes" if seconds < 7200 else f"{seconds / 3600:.0f} hours"
