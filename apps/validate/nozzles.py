"""Case files in the two-fluid model: ink-jets, a jet, and a drop in flight."""

import math

import numpy as np

from references import FORCED_JET, INKJET, INKJET_PINCH_OFF, INKJET_SATELLITE, OTHER_INKS, SLENDER_JET
from report import Section, Table, relative, small
from runner import Case, Runner
from two_fluid import at_time

CASES = "simulate apps/validate/cases"


def inkjet(run: Runner) -> Section:
    command = "simulate apps/cases/inkjet.toml"
    case = run(f"{command} --set output.sample_interval=0.1us")  # The usual interval is 2% of the pinch-off's time.
    first = Table(
        ["Volume in pL, within 1.5%", "Speed in m/s, within 2%", "Pinch-off in µs, within 2%", "Satellite in pL"]
    )
    first.add(
        case.command,
        relative(1e15 * case["ejected_volume"], INKJET.volume, 0.015, ".2f"),
        relative(case["ejected_velocity"], INKJET.speed, 0.02, ".2f"),
        relative(1e6 * case["pinch_off_time"], INKJET_PINCH_OFF, 0.02, ".1f"),
        relative(1e15 * case["satellite_volume"], INKJET_SATELLITE, form=".2f"),
    )
    others = Table(["Ink and pulse", "Volume in pL, within 2.5%", "Speed in m/s, within 6%"])
    for ink in run.choose(OTHER_INKS, OTHER_INKS[-1:]):
        case = run(f"{command} {ink.flags}")
        volume = relative(1e15 * case["ejected_volume"], ink.volume, 0.025, ".2f")
        others.add(case.command, ink.name, volume, relative(case["ejected_velocity"], ink.speed, 0.06, ".2f"))
    text = (
        "Against Gerris, an incompressible volume-of-fluid code, in runs made for this project with the same nozzle "
        f"and gas. Gerris has 64 cells per radius in the first table ({INKJET.name}), and 16 in the second. With 16 "
        "and 32 cells, the first table's speed would be 4.19 and 4.11 m/s; its satellite is that of 32. axilb has its "
        "automatic 24."
    )
    return Section("An ink-jet nozzle", [text, first, others])


def taper(run: Runner) -> Section:
    def tip_speed(case: Case) -> float:
        return (at_time(case, "liquid_z_max", 14e-6) - at_time(case, "liquid_z_max", 11e-6)) / 3e-6

    table = Table(["Cells per radius", "Speed of the tip in m/s, within 2% of the finest"])
    cases = {
        n: run(f"{CASES}/taper.toml --set resolution.cells_per_radius={n}") for n in run.choose((16, 24, 32), (16, 24))
    }
    for cells, case in cases.items():
        table.add(case.command, str(cells), relative(tip_speed(case), tip_speed(cases[max(cases)]), 0.02, ".2f"))
    text = (
        "A viscous ink leaves a tapered nozzle at up to 13 m/s. The speed is the mean from 11 to 14 µs. There is no "
        "outside reference."
    )
    return Section("Convergence in a tapered nozzle", [text, table])


def _coast(speed: float, duration: float) -> float:
    """The speed of the drop in flight.toml after this time, under the drag of Schiller and Naumann."""
    radius, density, air_density, air_viscosity, steps = 18e-6, 1000, 1.2, 1.8e-5, 1000
    for _ in range(steps):
        reynolds = 2 * radius * speed * air_density / air_viscosity
        speed -= duration / steps * 4.5 * air_viscosity * speed * (1 + 0.15 * reynolds**0.687) / (density * radius**2)
    return speed


def _drag(run: Runner) -> Table:
    window = "--set domain.follow=true --set domain.length=288um --set domain.radius=108um --set initial.1.z=180um"
    case = run(f"{CASES}/flight.toml {window}" + (" --set time.end=80us" if run.quick else ""))
    half = case["time"] / 2
    middle, end = (at_time(case, "body_velocity", time) for time in (half, 2 * half))
    table = Table(["Loss of speed in the second half in m/s, within 8%"])
    table.add(case.command, relative(middle - end, middle - _coast(middle, half), 0.08))
    return table


def flight(run: Runner) -> Section:
    case = run(f"{CASES}/flight.toml" + (" --set time.end=40us --set domain.length=0.4mm" if run.quick else ""))
    drops = case.columns("drops")
    start, end, expected = drops["birth_velocity"][0], drops["velocity"][0], _coast(5.0, case["time"])
    table = Table(
        ["Final speed in m/s, within 3%", "Loss of speed in m/s", "Liquid's volume, within 1e-5", "Drop's volume"]
    )
    mass = case.columns("history")["mass"]
    table.add(
        case.command,
        relative(end, expected, 0.03),
        relative(start - end, 5.0 - expected),
        small(mass[-1] / mass[0] - 1, 1e-5),
        small(drops["volume"][0] / drops["birth_volume"][0] - 1),
    )
    text = (
        "A drop of ink, 18 µm in radius, coasts from 5 m/s through still air. The reference is the drag of Schiller "
        "and Naumann. The volumes are relative changes. The drop itself loses a little, since it leaves a trace of "
        "liquid in the cells that it has crossed."
    )
    return Section("A drop in flight", [text, table, "The same drop in a wider window that follows it.", _drag(run)])


def forced_jet(run: Runner) -> Section:
    speed, period = math.sqrt(20), 2 * math.pi / (0.7 * math.sqrt(20))
    table = Table(["Amplitude", "Slender jet", "Break-up length, within 10%", "Denner et al."])
    for amplitude in run.choose(list(FORCED_JET), (0.2,)):
        case = run(f"{CASES}/forced_jet.toml --set inlet.waveform.2.velocity={amplitude * speed:.4f}")
        frames = case.columns("frames")
        jet = (
            (frames["r"] == frames["r"].min()) & (frames["z_from"] == 0) & (frames["time"] > case["time"] - 2 * period)
        )
        length = float(np.min(frames["z_to"][jet]))
        table.add(
            case.command,
            f"{amplitude:.0%}",
            str(SLENDER_JET[amplitude]),
            relative(length, SLENDER_JET[amplitude], 0.1, ".1f"),
            str(FORCED_JET[amplitude]),
        )
    text = (
        "A jet at We = 20 and Oh = 0.1, with 16 cells in its radius, whose flat inflow is modulated at kR = 0.7. The "
        "length is its shortest in the last two periods. The slender-jet equations give the place where a neck reaches "
        "0.1 R, and the flow carries it a little further before it breaks. Denner et al. (2022), "
        "doi:10.1007/s10494-021-00291-w, as digitised in Lethe, are only a loose check, since their inlet and their "
        "way to measure are not known here."
    )
    return Section("A forced jet", [text, table])
