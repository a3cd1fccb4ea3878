"""The settled drop of a nozzle against its firing rate."""

import math
import os
import sys
from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from axilb._case import Case
from axilb._errors import InputError
from axilb._files import claim
from axilb._keys import in_si_units
from axilb._results import load
from axilb._sweep import QUANTITY, running, values_of, write_csv

RESULTS = ("standoff_velocity", "standoff_volume")


def response(
    case: Case,
    frequencies: Iterable[Any] | str,
    output: str | os.PathLike[str],
    *,
    pulses: int = 30,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Fires the case's waveform at each frequency until its drops repeat, but so many `pulses` at most.

    It returns the table that it writes to `output`/response.csv, and draws it in response.png. Where `drops_repeat`
    is false, the results are means over the later half of the pulses, and the columns `_min` and `_max` their range.
    """
    values = case._read().values()
    if not any(key in values for key in ("output.standoff", "substrate.distance")):
        raise InputError("a response is measured at a stand-off: give the case a nozzle and an output.standoff")
    given = values_of("frequency", frequencies)
    if wrong := [
        value for value in given if (found := QUANTITY.fullmatch(value)) and found[2][-2:] not in ("", "Hz", "/s")
    ]:
        raise InputError(f"{wrong[0]} is no frequency; give the rates in a unit such as kHz")
    rates = [in_si_units("frequency", value) for value in given]
    if not all(0 < rate < math.inf for rate in rates) or pulses < 4:
        raise InputError("a response needs frequencies above 0, and 4 pulses or more")
    drive = "printhead" if "printhead.repeat" in values else "inlet"
    points = [
        {
            f"{drive}.period": repr(1 / rate),
            f"{drive}.repeat": str(pulses),
            "time.end": repr((pulses - 1) / rate + float(values["time.end"])),
            "time.until": "steady",
        }
        for rate in rates
    ]
    with running(case, output, jobs, executor, progress) as runner:
        runs = runner.run(points)
        runner.require_any(runs)
        rows = [
            {"frequency": rate, "status": run["status"]}
            | (_settled(load(runner.folder / run["folder"]).table("pulses"), run) if run["status"] == 0 else {})
            | {"message": run["message"], "folder": run["folder"]}
            for rate, run in zip(rates, runs.to_dict("records"), strict=True)
        ]
        table = pd.DataFrame(rows)
        write_csv(table, claim(runner.folder, "response.csv"))
        _draw(table, claim(runner.folder, "response.png"))
    for row in rows if progress else []:
        if not row.get("drops_repeat"):
            cause = row["message"] or f"the drops do not repeat within {pulses} pulses"
            print(f"At {row['frequency'] / 1000:.4g} kHz: {cause}", file=sys.stderr)
    return table


def _settled(pulses: pd.DataFrame, run: dict[str, Any]) -> dict[str, Any]:
    known = pulses[pulses["regime"].notna() & (pulses["regime"] != "nan")]
    # The very last pulse has none after it, and so fires another drop.
    late = known.tail(1) if run["drops_repeat"] else known.iloc[:-1].tail((len(known) + 1) // 2)
    return {
        **{name: late[name].mean() for name in RESULTS},
        "drops_repeat": bool(run["drops_repeat"]),
        "regime": " or ".join(sorted(set(late["regime"]))),
        "pulses": len(known),
        **{f"{name}_{end}": getattr(late[name], end)() for name in RESULTS for end in ("min", "max")},
        **{f"first_{name}": np.float64(run[name]) for name in RESULTS},
        **{name: run[name] for name in ("units", "warning_count", "warnings")},
    }


def _draw(table: pd.DataFrame, path: Path) -> None:
    from axilb import plot
    from axilb._pictures import style

    style.save(plot.response(table), path)
