"""The range in which a search may move a key."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from axilb import _core
from axilb._case import as_override
from axilb._errors import InputError
from axilb._sweep import QUANTITY


def in_si_units(name: str, quantity: Any, result_of: _core.Case | None = None) -> float:
    try:
        text = as_override(quantity)
        return result_of.result_in_si_units(name, text) if result_of else _core.Case.in_si_units(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def ends_of(name: str, given: Sequence[Any] | str) -> tuple[Any, Any]:
    """Of a pair, or of a text such as "14V:30V"."""
    ends = [part.strip() or None for part in given.split(":")] if isinstance(given, str) else given
    if not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError(f"{name}={given}: give a range by its two ends, as a pair or as FROM:TO")
    return ends[0], ends[1]


@dataclass(frozen=True)
class Range:
    """Its ends are in the unit in which they were given, so that a case file that was found reads well."""

    key: str
    low: float
    high: float
    unit: str

    @classmethod
    def of(cls, key: str, given: Sequence[Any] | str) -> "Range":
        first, last = (QUANTITY.fullmatch(as_override("" if end is None else end)) for end in ends_of(key, given))
        units = {end[2] for end in (first, last) if end and (float(end[1]) != 0 or end[2])}
        if not (first and last) or len(units) != 1 or not -math.inf < float(first[1]) < float(last[1]) < math.inf:
            raise InputError(f"{key}={given}: a range needs two numbers in one unit, the lower one first")
        return cls(key, float(first[1]), float(last[1]), units.pop())

    def at(self, share: float) -> str:
        """The value so far from the lower end to the upper one, with the digits that tell apart 10,000 of them."""
        digits = 4 - math.floor(math.log10(self.high - self.low))
        return self.written(round(self.low + share * (self.high - self.low), digits))

    def written(self, value: float) -> str:
        return f"{value:.12g} {self.unit}".strip()

    def share_of(self, value: float) -> float:
        """Of a value in SI units."""
        low, high = (in_si_units(self.key, self.written(end)) for end in (self.low, self.high))
        return (value - low) / (high - low)
