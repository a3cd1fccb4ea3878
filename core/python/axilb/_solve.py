"""A search for the values of some keys at which a case's results meet their targets."""

import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.stats import qmc

from axilb._case import Case
from axilb._errors import InputError, OutOfReachWarning
from axilb._files import claim, replacing
from axilb._goals import Goal, check_names, goals_of, misses
from axilb._keys import Range
from axilb._results import Array, load
from axilb._sweep import Runner, grid_of, running

COARSEST = 16  # cells per radius
NUDGE = 0.04  # of a range, for slopes: a pinch-off makes the results rough on a smaller scale
STARTS = 4
STEPS = 10  # from one start


@dataclass(frozen=True)
class Solution:
    """What `solve` found. If it is not `reached`, this is the nearest that it came."""

    reached: bool
    values: dict[str, str]
    """Those of the keys that it varied."""
    case: Case
    """The case with those values, as it was written to `path`."""
    path: Path
    folder: str
    """That of its run on the case's own grid, within the output folder."""
    summary: dict[str, Any]
    """That of the run in `folder`."""
    table: pd.DataFrame
    """A row for each run."""
    goals: list[Goal]
    """The targets and the requirements, each with its result's `name`."""

    def __str__(self) -> str:
        lines = ["Found:" if self.reached else "The target is out of reach in these ranges. The nearest is:"]
        lines += [f"  {key} = {value}" for key, value in self.values.items()]
        lines.append("It gives, in SI units:" if self.summary["units"] == "SI" else "It gives:")
        for goal in self.goals:
            value = self.summary[goal.name]
            shown = f"{value:.4g}" if isinstance(value, float) else value
            lines.append(f"  {goal.name} = {'not measured' if value is None else shown} (wanted: {goal})")
        return "\n".join(lines)

    __repr__ = __str__


def solve(
    case: Case,
    ranges: Mapping[str, Sequence[Any] | str],
    targets: Mapping[str, Any],
    output: str | os.PathLike[str],
    *,
    require: Mapping[str, Any] | None = None,
    tolerance: float = 0.01,
    cells: int | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Solution:
    """Varies keys within their `ranges` until each result in `targets` is met, to the share `tolerance`.

    `require` gives other results a value, a word, or a range whose ends may be None. The search runs at `cells` per
    radius, and is then confirmed and corrected on the case's own grid. It writes found.toml, solve.png and sweep.csv
    into `output`. Its runs are a sweep's points, so the same call goes on after a stop.
    """
    keys = [Range.of(key, given) for key, given in ranges.items()]
    if not keys:
        raise InputError("a search needs a key to vary")
    goals = goals_of(case._read(), targets, require or {}, tolerance)
    own = case._read().cells_per_radius()
    cells = cells or max(COARSEST, round(own / 2))
    with running(case, output, jobs, executor, progress) as runner:
        search = _Search(runner, keys, goals, tolerance)
        best = search.run(grid_of(case, cells) if cells < own else {}, _own_values(case, keys))
        row = search.rows([best], {})[0]
        values = search.point(best, {})
        found = case.copy()
        for key, value in values.items():
            found[key] = value
        path = claim(runner.folder, "found.toml")
        with replacing(path) as partial:
            partial.write_text(found._read().text(), encoding="utf-8")
        summary = load(runner.folder / row["folder"]).summary
        solution = Solution(
            search.is_met(row), values, Case.load(path), path, row["folder"], summary, runner.table(), goals
        )
        _draw(solution, runner.folder)
    if not solution.reached:
        warnings.warn(str(solution), OutOfReachWarning, stacklevel=2)
    elif progress:
        print(solution, file=sys.stderr)
    return solution


def _draw(solution: Solution, folder: Path) -> None:
    from axilb import plot
    from axilb._pictures import style

    style.save(plot.search(solution), claim(folder, "solve.png"))


def _own_values(case: Case, keys: Sequence[Range]) -> Array:
    """Where the case itself lies in the ranges. A key whose value it does not show starts in the middle."""
    shares = np.full(len(keys), 0.5)
    for place, key in enumerate(keys):
        with suppress(KeyError, ValueError):
            shares[place] = np.clip(key.share_of(float(case[key.key])), 0, 1)
    return shares


class _Enough(Exception):  # noqa: N818
    """Ends the optimiser, whose own tests know nothing of the goals."""


class _Search:
    """Places are shares of the ranges. A grid is the keys that choose it, and the case's own has none."""

    def __init__(self, runner: Runner, keys: list[Range], goals: list[Goal], tolerance: float) -> None:
        self.runner, self.keys, self.goals, self.tolerance = runner, keys, goals, tolerance

    def point(self, place: Array, grid: Mapping[str, str]) -> dict[str, str]:
        return {**{key.key: key.at(share) for key, share in zip(self.keys, place, strict=True)}, **grid}

    def rows(self, places: Sequence[Array], grid: Mapping[str, str]) -> list[dict[str, Any]]:
        table = self.runner.run([self.point(place, grid) for place in places])
        if (table["status"] == 0).any():
            check_names(self.goals, table)
        return list(table.to_dict("records"))

    def is_met(self, row: Mapping[str, Any]) -> bool:
        return bool(row["status"] == 0) and all(goal.holds(row) for goal in self.goals)

    def distance(self, row: Mapping[str, Any]) -> float:
        return float(np.nan_to_num(np.linalg.norm(misses(self.goals, row)), nan=np.inf))

    def run(self, coarse: Mapping[str, str], own: Array) -> Array:
        """Descends from the best places of a survey, in turn, until one leads to the goals on the case's own grid."""
        count = len(self.keys)
        survey = [own, *qmc.Halton(count, seed=0).random(4 * count + 3)]
        rows = self.rows(survey, coarse)
        self.runner.require_any(pd.DataFrame(rows))
        distances = [self.distance(row) for row in rows]
        starts = [survey[k] for k in np.argsort(distances, kind="stable")[:STARTS] if np.isfinite(distances[k])]
        if not starts:
            names = ", ".join(goal.name for goal in self.goals if any(np.isnan(goal.miss(row)) for row in rows))
            raise InputError(
                f"none of {len(survey)} runs across the ranges measured {names}: choose other ranges, or a later "
                f"time.end. {self.runner.folder / 'sweep.csv'} has their results"
            )
        ends, confirmed = [], []
        for start in starts:
            ends.append(self.descend(start, coarse, coarse))
            if self.is_met(self.rows([ends[-1]], coarse)[0]):
                confirmed.append(self.descend(ends[-1], {}, coarse))
                if self.is_met(self.rows([confirmed[-1]], {})[0]):
                    return confirmed[-1]
        confirmed.append(self.descend(self.nearest(ends, coarse), {}, coarse))
        self.runner.require_any(pd.DataFrame(self.rows(confirmed, {})))
        return self.nearest(confirmed, {})

    def nearest(self, places: Sequence[Array], grid: Mapping[str, str]) -> Array:
        ranks = [(not self.is_met(row), self.distance(row), row["status"]) for row in self.rows(places, grid)]
        return places[ranks.index(min(ranks))]

    def descend(self, start: Array, grid: Mapping[str, str], coarse: Mapping[str, str]) -> Array:
        """By SciPy's least squares, with the misses from `grid` and their slopes from the cheap one."""
        visited: list[Array] = []

        def miss(shifted: Array) -> Array:
            visited.append(np.clip(start + (shifted - 1) / 4, 0, 1))
            row = self.rows(visited[-1:], grid)[0]
            is_near = grid != coarse or self.distance(row) < 2 * self.tolerance
            if (self.is_met(row) and is_near) or (len(visited) == 1 and np.isinf(self.distance(row))):
                raise _Enough
            return misses(self.goals, row)

        def slopes(shifted: Array) -> Array:
            place = np.clip(start + (shifted - 1) / 4, 0, 1)
            nudges = np.where(place < 0.5, NUDGE, -NUDGE)
            rows = self.rows([place, *(place + np.diag(nudges))], coarse)
            here, *beside = (misses(self.goals, row) for row in rows)
            return np.asarray(np.nan_to_num((np.array(beside) - here).T / nudges / 4))

        # The optimiser's first step is as long as its start is far from 0. In its variables, that is a quarter range.
        with suppress(_Enough):
            bounds = 1 - 4 * start, 1 + 4 * (1 - start)
            least_squares(miss, np.ones_like(start), slopes, bounds, "dogbox", ftol=0.02, xtol=1e-3, max_nfev=STEPS)
        return self.nearest(visited, grid)
