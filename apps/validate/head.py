"""The print head: whether it rings as it was asked to, and how it fires."""

import math

import numpy as np

from axilb._results import Array
from report import Section, Table, relative, small
from runner import Runner

HEAD = "simulate apps/cases/piezo_head.toml --set resolution.cells_per_radius=16"
RAMP = 2  # of the example's pulse, in µs


def ringing(times: Array, values: Array, lag: int) -> tuple[float, float]:
    """The undamped frequency and the damping ratio of a damped sine, which rides on the slow refill of the nozzle."""
    slow = np.vander(np.linspace(-1, 1, len(values) - 2 * lag), 4)
    before = np.column_stack([values[lag:-lag], values[: -2 * lag], slow])
    a, b = np.linalg.lstsq(before, values[2 * lag :], rcond=None)[0][:2]  # Each value follows from two before it.
    s = np.log(complex(np.roots([1, -a, -b])[0])) / (times[lag] - times[0])
    return abs(s) / (2 * math.pi), -s.real / abs(s)


def print_head(run: Runner) -> Section:
    rings = Table(["Ink in mPa·s", "Frequency in kHz, within 3%", "Damping, within 10%"])
    heads = [(4, 50, 0.2), (10, 50, 0.3), (1, 50, 0.1), (4, 100, 0.1)]
    for viscosity, frequency, damping in run.choose(heads, heads[:1]):
        asked = f"--set liquid.viscosity={viscosity}cP --set printhead.frequency={frequency}kHz"
        gently = (
            "--set printhead.voltage.1.voltage=0.3V --set printhead.back_pressure=0 --set resolution.time_step=6.25ns"
        )
        case = run(
            f"{HEAD} {asked} --set printhead.damping={damping} {gently} --set time.until=end --set time.end=70us"
        )
        history = case.columns("history")
        free = history["time"] > 14e-6
        lag = round(0.25e-3 / frequency / history["time"][1])
        found = ringing(history["time"][free], history["chamber_pressure"][free], lag)
        rings.add(
            case.command,
            str(viscosity),
            relative(found[0] / 1e3, frequency, 0.03, ".1f"),
            relative(found[1], damping, 0.1),
        )

    case = run(f"{HEAD} --set printhead.repeat=3 --set printhead.period=100us")
    pulses = case.columns("pulses")
    train = Table(["At the stand-off", "First drop", "Second", "Third, within 0.5% of the second"])
    for name, values in (
        ("speed in m/s", pulses["standoff_velocity"]),
        ("volume in pL", 1e15 * pulses["standoff_volume"]),
    ):
        train.add(case.command, name, f"{values[0]:.3f}", f"{values[1]:.3f}", relative(values[2], values[1], 0.005))

    widths = np.arange(7, 12)
    command = f"{HEAD} --set time.end=60us --set printhead.voltage.1.duration="
    speeds = [run(f"{command}{width + RAMP}us")["ejected_velocity"] for width in widths]
    curve = np.polyfit(widths, speeds, 2)
    best = Table([*(f"m/s at {width} µs" for width in widths), "Best width in µs, within 15% of 10"])
    best.add(
        f"{command}DURATION",
        *(small(speed, form=".2f") for speed in speeds),
        relative(-curve[1] / (2 * curve[0]), 10, 0.15, ".1f"),
    )
    parts: list[str | Table] = [
        "The head of `apps/cases/piezo_head.toml`, at 16 cells per radius. No measured head was compared. After a "
        "small pulse, its chamber should ring as it was asked to.",
        rings,
        "Fired at 10 kHz, it settles after one drop.",
        train,
        "Its drop is fastest when the pulse's two edges are about half a period apart. That time is the pulse's width.",
        best,
    ]
    return Section("A piezo print head", parts)
