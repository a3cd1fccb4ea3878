"""The two-fluid model in the benchmark apps, against exact theory and Basilisk."""

import math

import numpy as np

from axilb._pictures import rising_bubble
from references import LIGAMENT_NECK, LIGAMENT_TIP, RISING_BUBBLE, THREAD_IN_GAS
from report import Section, Table, absolute, relative, small
from runner import Case, Runner
from threads import BASILISK_START

FLUID = "--fluid two-fluid"
BUBBLE = "--outer-density 1000 --outer-viscosity 200"


def at_time(case: Case, column: str, time: float) -> float:
    history = case.columns("history")
    return float(np.interp(time, history["time"], history[column]))


def at_rest(run: Runner) -> Section:
    table = Table(["Body", "R, cells", "Pressure jump, within 0.3% from R = 16", "Spurious speed"])
    for name, flags, radius in (("drop", "", 16), ("bubble", f" {BUBBLE}", 16), ("drop", "", 10), ("drop", "", 6)):
        case = run(f"laplace {FLUID} --radius {radius}{flags}")
        error = small(case["laplace_error"], 0.003 if radius >= 16 else None, "+.2%")
        table.add(case.command, name, str(radius), error, small(case["spurious_velocity"]))

    balance = Table(["Precision", "Limit", "Drift of the liquid's mass in 20,000 steps"])
    for precision, limit in (("double", 1e-11), ("single", 1e-5)):
        case = run(f"oscillating_drop {FLUID} --radius 12 --steps 20000 --snapshot-every 0 --precision {precision}")
        balance.add(case.command, precision, f"{limit:.0e}", small(case["mass_drift"], limit))
    return Section("Laplace's law and the balance", ["The spurious speed is in cells per step.", table, balance])


def _cases_that_ring(run: Runner) -> Table:
    table = Table(["Example", "Frequency in Hz, within 2%", "Decay rate in 1/s"])
    for name in run.choose(("water_drop", "drop_in_oil"), ("water_drop",)):
        case = run(f"simulate apps/cases/{name}.toml")
        frequency = relative(case["frequency_hz"], case["frequency_exact_hz"], 0.02, ",.0f")
        table.add(
            case.command, f"`{name}`", frequency, relative(case["decay_rate"], case["decay_rate_exact"], form=",.0f")
        )
    return table


def modes(run: Runner) -> Section:
    drops = [
        (f"drop, Oh = {ohnesorge}", f"--ohnesorge {ohnesorge}") for ohnesorge in run.choose((0.1, 0.03, 0.01), (0.03,))
    ]
    others = [
        ("bubble, Oh = 0.03 in the liquid", f"{BUBBLE} --ohnesorge {0.03 * math.sqrt(1000) / 200:.5f}"),
        ("drop in an equal fluid, Oh = 0.03", "--outer-density 1 --outer-viscosity 1 --ohnesorge 0.03"),
    ]
    higher = [(f"drop, Oh = 0.03, mode {mode}", f"--ohnesorge 0.03 --mode {mode}") for mode in run.choose((3, 4), (3,))]
    parts: list[str | Table] = ["A spheroid of aspect 1.03 and 32 cells in radius, against the exact linear mode."]
    for cases, frequency, decay in ((drops, 0.005, 0.03), (higher, 0.01, 0.03), (others, 0.015, 0.05)):
        table = Table(["Body", f"Frequency, within {frequency:.1%}", f"Decay rate, within {decay:.0%}"])
        for name, flags in cases:
            case = run(f"oscillating_drop {FLUID} --radius 32 --aspect 1.03 {flags}")
            table.add(
                case.command,
                name,
                relative(case["frequency"], case["frequency_exact"], frequency, ".4g"),
                relative(case["decay_rate"], case["decay_rate_exact"], decay, ".3g"),
            )
        parts.append(table)
    parts += ["Two of the example cases, at the resolution that axilb chooses for them.", _cases_that_ring(run)]
    return Section("Oscillation", parts)


def thread(run: Runner) -> Section:
    table = Table(["kR", "Neck at 1.5 cells, within 0.5%", "Break-up", "Main radius", "Satellite radius, within 0.008"])
    for wavenumber in run.choose(list(THREAD_IN_GAS), (0.65,)):
        case = run(f"rayleigh_plateau {FLUID} --wavenumber {wavenumber} {BASILISK_START}")
        reference = THREAD_IN_GAS[wavenumber]
        history = case.columns("history")
        neck = history["neck_radius"] * case["radius_in_cells"]
        across = int(np.argmax(neck < 1.5)) - np.arange(2)
        table.add(
            case.command,
            str(wavenumber),
            relative(float(np.interp(1.5, neck[across], history["time"][across])), reference.time, 0.005, ".2f"),
            f"{case['breakup_time']:.2f}",
            absolute(case["main_radius"], reference.main),
            absolute(case["satellite_radius"], reference.satellite, 0.008),
        )
    text = (
        "Against Basilisk, with 24 cells in the radius. Basilisk's time is that at which its neck is down to 1.5 "
        "cells, so ours is taken there too. The thread breaks a little later, at 0.2 cells."
    )
    return Section("The break-up of a thread", [text, table])


def ligament(run: Runner) -> Section:
    tips = Table(["Time", "Tip at Oh = 0.1, within 0.05"])
    case = run(f"ligament {FLUID} --ohnesorge 0.1 --end-time 8")
    for time, tip in LIGAMENT_TIP[0.1].items():
        tips.add(case.command, str(time), absolute(at_time(case, "tip", time), tip, 0.05, ".2f"))

    necks = Table(["Oh", "Time", "Basilisk's neck", "Ours, within 3% at Oh = 0.01"])
    for ohnesorge, references in LIGAMENT_NECK.items():
        case = run(f"ligament {FLUID} --ohnesorge {ohnesorge} --outer-viscosity 0.02 --end-time 5")
        for when, neck in references.items():
            ours = relative(at_time(case, "neck_radius", when), neck, 0.03 if ohnesorge == 0.01 else None)
            necks.add(case.command, str(ohnesorge), str(when), str(neck), ours)
    text = "At Oh = 0.001 the neck opens again, while Basilisk's goes on thinning."
    return Section("A contracting ligament", ["Against Basilisk, with 24 cells in the radius.", tips, text, necks])


def bubble(run: Runner) -> Section:
    case = run("rising_bubble")
    table = Table([*(f"{key.capitalize()}, within 0.003" for key in RISING_BUBBLE), "Change in volume, within 0.1%"])
    cells = (absolute(case[key], reference, 0.003, ".4f") for key, reference in RISING_BUBBLE.items())
    table.add(case.command, *cells, small(case["volume_change"], 0.001, "+.2%"))
    text = "Case 1 of Hysing et al. (2009) about an axis, in its own units at t = 3, against Basilisk's test `rising`."
    return Section("A rising bubble", [text, table], rising_bubble.draw(case))
