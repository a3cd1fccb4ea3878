"""Threads that are thinner than the interface."""

import numpy as np

from axilb._pictures import simulate
from references import SLENDER_THREAD
from report import Section, Table, relative, small
from runner import Runner

CASES = "simulate apps/validate/cases"


def viscous(run: Runner) -> Section:
    table = Table(["Oh", "Cells per radius", "Break-up time", "Change from 12 cells, within 3%"])
    for ohnesorge in run.choose(list(SLENDER_THREAD), (0.1,)):
        reference = SLENDER_THREAD[ohnesorge]
        flags = f"--set dimensionless.ohnesorge={ohnesorge} --set time.end={1.1 * reference:.1f}"
        cases = {n: run(f"{CASES}/viscous_thread.toml {flags} --set resolution.cells_per_radius={n}") for n in (12, 24)}
        times = {cells: float(case.columns("drops")["birth_time"][0]) for cells, case in cases.items()}
        for cells, time in times.items():
            change = "" if cells == 12 else small(time / times[12] - 1, 0.03, "+.1%")
            table.add(cases[cells].command, str(ohnesorge), str(cells), relative(time, reference, form=".2f"), change)
    text = "The reference solves the slender-jet equations without a gas, down to a neck of 0.003 R."
    return Section("When a viscous thread breaks", [text, table])


def elastic(run: Runner) -> Section:
    case = run(f"{CASES}/elastic_thread.toml")
    history = case.columns("history")
    thin = history["neck_radius"] < 0.1
    rate = -np.polyfit(history["time"][thin], np.log(history["neck_radius"][thin]), 1)[0]
    table = Table(["λ, within 10%", "The thinnest neck over R"])
    relaxation = relative(1 / (3 * rate), case["setting_dimensionless.polymer.relaxation_time"], 0.1, ".2f")
    table.add(case.command, relaxation, f"{history['neck_radius'][thin].min():.4f}")
    text = "An Oldroyd-B thread must thin as exp(−t/3λ). The fit takes all from 0.1 R on, at 16 cells per radius."
    return Section("A polymer thread", [text, table])


def pinch_off(run: Runner) -> Section:
    grids = run.choose((20, 24, 36), (20,))
    cases = {cells: run(f"{CASES}/viscous_ink.toml --set resolution.cells_per_radius={cells}") for cells in grids}
    finest = cases[max(cases)]
    table = Table(["Cells per radius", "Pinch-off in µs, within 5% of the finest", "Speed in m/s"])
    for cells, case in cases.items():
        time = relative(1e6 * case["pinch_off_time"], 1e6 * finest["pinch_off_time"], 0.05, ".1f")
        table.add(case.command, str(cells), time, relative(case["ejected_velocity"], finest["ejected_velocity"]))
    text = "An ink of 30 mPa·s hangs on a long thread. There is no outside reference for it."
    return Section("When a viscous drop pinches off", [text, table], simulate.draw(finest))
