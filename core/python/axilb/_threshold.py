"""Where a condition flips as one key grows."""

import math
import os
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import Any

import numpy as np

from axilb._case import Case
from axilb._errors import InputError
from axilb._keys import Range, in_si_units
from axilb._results import Run, load
from axilb._sweep import error_of, running


def threshold(
    case: Case,
    key: str,
    between: Sequence[Any] | str,
    condition: Callable[[Run], Any],
    output: str | os.PathLike[str],
    *,
    tolerance: float = 0.02,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> tuple[float, float]:
    """Returns two values of `key`, in SI units, between which `condition` of a run flips.

    They differ by the share `tolerance` at most: of their size, or of the range if that includes 0. Each round runs two
    values side by side, as a sweep's points in `output`, and keeps a third of the range.
    """
    span = Range.of(key, between)
    if not 1e-6 <= tolerance < 1:
        raise InputError(f"the tolerance is {tolerance}, but must be a share from 1e-6 to under 1, such as 0.02")
    has_one_sign = span.low * span.high > 0
    with running(case, output, jobs, executor, progress) as runner:

        def outcomes(values: Sequence[float]) -> list[bool]:
            table = runner.run([{key: span.written(value)} for value in values])
            for value, status, message in zip(values, table["status"], table["message"], strict=True):
                if status:
                    raise error_of(status, f"the run with {key} = {span.written(value)} failed: {message}")
            return [bool(condition(load(runner.folder / folder))) for folder in table["folder"]]

        low, high = span.low, span.high
        below, above = outcomes([low, high])
        if below == above:
            raise InputError(f"the condition is {below} at both ends of {key}={between}: widen the range")
        digits = 2 - math.floor(math.log10(tolerance))
        while high - low > tolerance * (min(abs(low), abs(high)) if has_one_sign else span.high - span.low):
            inner = (np.geomspace if has_one_sign else np.linspace)(low, high, 4)[1:3]
            values = [low, *(float(f"{value:.{digits}e}") for value in inner), high]
            found = [below, *outcomes(values[1:3]), above]
            flip = found.index(above)
            if below in found[flip:]:
                where = f"{span.written(low)} and {span.written(high)}"
                warnings.warn(f"the condition flips more than once between {where}; this is the first", stacklevel=2)
            low, high = values[flip - 1 : flip + 1]
    return in_si_units(key, span.written(low)), in_si_units(key, span.written(high))
