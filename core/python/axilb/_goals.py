"""What a search wants of a run's results."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from axilb import _core
from axilb._errors import InputError
from axilb._keys import ends_of, in_si_units
from axilb._results import Array

SAFE_MARGIN = 0.15  # against satellites: a drop at the window's very edge would not bear a change of grid
# These results jump where a satellite joins the drop. A search for no satellites follows those of all drops together.
STAND_INS = {"standoff_volume": "total_volume", "standoff_velocity": "mean_velocity"}


@dataclass(frozen=True)
class Goal:
    """A result that must lie from `low` to `high`, or be a `word`."""

    name: str
    low: float = -math.inf
    high: float = math.inf
    word: str | None = None
    target: float | None = None
    stand_in: str | None = None

    @property
    def forbids_satellites(self) -> bool:
        return self.name == "satellite_count" and self.high < 1

    def holds(self, row: Mapping[str, Any]) -> bool:
        value = row.get(self.name, math.nan)
        return bool(value == self.word if self.word is not None else self.low <= value <= self.high)

    def miss(self, row: Mapping[str, Any]) -> float:
        """It is 0 where the goal is met well, and changes smoothly where it can. Its scale is that of a share."""
        value = row.get(self.stand_in or self.name, math.nan)
        if self.target is not None:
            return float(value / self.target - 1)
        if self.forbids_satellites and "satellite_margin" in row:
            return float(np.maximum(0.0, SAFE_MARGIN - row["satellite_margin"]) / 4)
        if self.word is not None or self.low == self.high:
            return 0.0 if self.holds(row) else 0.25
        size = max((abs(end) for end in (self.low, self.high) if math.isfinite(end)), default=0.0) or 1.0
        inset = min(0.02 * size, (self.high - self.low) / 4)
        return float((value - np.clip(value, self.low + inset, self.high - inset)) / size)

    def __str__(self) -> str:
        if self.word is not None or self.target is not None or self.low == self.high:
            return self.word or f"{self.target or self.low:.4g}"
        return f"{self.low:.4g} to {self.high:.4g}"


def goals_of(
    case: _core.Case, targets: Mapping[str, Any], conditions: Mapping[str, Any], tolerance: float
) -> list[Goal]:
    if not 0 < tolerance < 1:
        raise InputError(f"the tolerance is {tolerance}, but must be a share between 0 and 1, such as 0.01")
    goals = []
    for name, given in targets.items():
        value = in_si_units(name, given, case)
        if value == 0:
            raise InputError(f"{name}: a target is met to a share of itself, so it cannot be 0; require a range")
        goals.append(Goal(name, value - tolerance * abs(value), value + tolerance * abs(value), target=value))
    goals += [_condition(case, name, given) for name, given in conditions.items()]
    if not goals:
        raise InputError("a search needs a target or a condition")
    if any(goal.forbids_satellites for goal in goals):
        return [replace(goal, stand_in=STAND_INS.get(goal.name)) for goal in goals]
    return goals


def _condition(case: _core.Case, name: str, given: Any) -> Goal:
    if isinstance(given, str) and given.isalpha():
        return Goal(name, word=given)
    is_range = ":" in given if isinstance(given, str) else isinstance(given, Sequence)
    first, last = ends_of(name, given) if is_range else (given, given)
    low = -math.inf if first is None else in_si_units(name, first, case)
    high = math.inf if last is None else in_si_units(name, last, case)
    if low > high:
        raise InputError(f"{name}={given}: give the lower end first")
    return Goal(name, low, high)


def check_names(goals: Sequence[Goal], table: pd.DataFrame) -> None:
    """A run has to show which results its case gives."""
    names = list(table.columns)
    results = names[names.index("status") + 1 : names.index("message")]
    for goal in goals:
        if goal.name not in results:
            raise InputError(f"{goal.name} is no result of this case, which gives: {', '.join(results)}")
        has_words = any(isinstance(value, str) for value in table[goal.name])
        if table[goal.name].notna().any() and has_words != (goal.word is not None):
            raise InputError(f"{goal.name} is {'a word' if has_words else 'a number'}; ask for one")


def misses(goals: Sequence[Goal], row: Mapping[str, Any]) -> Array:
    """Not a number, if the run failed or left a result unmeasured."""
    return np.array([goal.miss(row) if row["status"] == 0 else math.nan for goal in goals])
