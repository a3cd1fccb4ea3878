"""Bubbles and drops against experiments."""

import math

import numpy as np

from axilb._pictures import simulate
from references import BUBBLE_IN_WATER, MEASURED_REBOUND, MERGING_NECK, RAINDROP, TAYLOR_BUBBLE
from report import Section, Table, absolute, relative, small
from runner import Runner
from walls import restitution_of

CASES = "simulate apps/validate/cases"
BUBBLE = "simulate apps/cases/air_bubble.toml"


def bubble_in_water(run: Runner) -> Section:
    table = Table(["Radius, mm", "Cells", "Speed in m/s, within 5%", "Change in volume, within 1%"])
    for radius in run.choose(list(BUBBLE_IN_WATER), (0.5,)):
        sizes = {"initial.1.radius": 1, "initial.1.z": 6, "domain.length": 16, "domain.radius": 6}
        flags = "".join(f" --set {key}={size * radius:.3g}mm" for key, size in sizes.items() if radius != 0.5)
        case = run(BUBBLE + flags)
        volumes = case.columns("bubbles")["volume"]
        speed = relative(-case["terminal_velocity"], BUBBLE_IN_WATER[radius], 0.05)
        change = small(volumes[-1] / volumes[0] - 1, 0.01, "+.2%")
        table.add(case.command, str(radius), f"{case['cells_per_radius']:.0f}", speed, change)
    text = (
        "Against Duineveld (1995), J. Fluid Mech. 292, 325. The speeds are second hand, as digitised in the code LENT. "
        "The bubbles swell a little, since their pressure falls as they rise."
    )
    return Section("A bubble in clean water", [text, table], simulate.draw(run(BUBBLE)))


def raindrop(run: Runner) -> Section:
    case = run(f"{CASES}/raindrop.toml" + (" --set time.end=6ms" if run.quick else ""))
    history = case.columns("history")
    late = history["time"] > case["time"] / 2
    speeds = history["body_velocity"][late]
    drag = 1 - np.polyfit(history["time"][late], speeds, 1)[0] / case["setting_domain.gravity"]
    table = Table(["Drag over weight", "Final speed in m/s, within 6%"])
    table.add(case.command, f"{drag:.3f}", relative(speeds.mean() / drag ** (2 / 3), RAINDROP, 0.06))
    text = (
        "A drop of 0.5 mm starts at the speed that Gunn and Kinzer (1949) measured, quoted second hand. Its final "
        "speed is inferred from its drag, which goes as the speed to the power 1.5."
    )
    return Section("A raindrop", [text, table])


def merging(run: Runner) -> Section:
    case = run(f"{CASES}/merging_bubbles.toml")
    history, radius = case.columns("history"), case["setting_initial.1.radius"]
    unit = math.sqrt(case["setting_liquid.density"] * radius**3 / case["surface_tension"])
    table = Table(["Time", "Neck, within 0.04"])
    for time, neck in MERGING_NECK.items():
        ours = float(np.interp(time * unit, history["time"], history["neck_radius"])) / radius
        table.add(case.command, str(time), absolute(ours, neck, 0.04))
    text = (
        "Against Soto et al. (2018), figure 5, second hand, as digitised in the code Aphros. Lengths are in radii, and "
        "times in capillary times. The limit is the scatter of their points."
    )
    return Section("Two bubbles merge", [text, table])


def taylor_bubble(run: Runner) -> Section:
    case = run(f"{CASES}/taylor_bubble.toml")
    outlines = case.columns("outlines")
    times = np.unique(outlines["time"][outlines["time"] > 0.6 * case["time"]])
    speed = -np.polyfit(times, [outlines["z"][outlines["time"] == time].min() for time in times], 1)[0]
    scale = math.sqrt(case["setting_domain.gravity"] * 2 * case["setting_domain.radius"])
    table = Table(["The nose's U/√(gD), within 5%"])
    table.add(case.command, relative(speed / scale, TAYLOR_BUBBLE, 0.05))
    text = (
        "Against Bugg and Saad (2002), third hand, through Abubakar and Matar, arXiv:2109.09091. The finite elements "
        "of that paper give 0.293."
    )
    return Section("A Taylor bubble", [text, table])


def tap(run: Runner) -> Section:
    case = run(f"{CASES}/tap.toml" + (" --set resolution.cells_per_radius=10" if run.quick else ""))
    radius = case["setting_inlet.radius"]
    held = radius * case["surface_tension"] / (case["setting_liquid.density"] * case["setting_domain.gravity"])
    volume = 4 * held
    for _ in range(100):
        slimness = radius / volume ** (1 / 3)
        volume = held / (0.14782 + 0.27896 * slimness - 0.166 * slimness**2)
    drops = case.columns("drops")["birth_volume"]
    table = Table(["The drop in µL, within 5%"])
    table.add(case.command, relative(1e9 * drops[drops > volume / 2][-1], 1e9 * volume, 0.05, ".1f"))
    text = (
        "Against Harkins and Brown (1919), second hand, through a fit to their table. That is for a vanishing flow, "
        "and a finite one makes real drops larger too."
    )
    return Section("A dripping tap", [text, table])


def rebound(run: Runner) -> Section:
    table = Table(["We", "Oh", "Bo", "Restitution"])
    for weber, ohnesorge, bond in run.choose(list(MEASURED_REBOUND), list(MEASURED_REBOUND)[1:2]):
        numbers = {"weber": weber, "ohnesorge": ohnesorge, "bond": -bond, "outer_viscosity": f"{1e-4 / ohnesorge:.3g}"}
        flags = "".join(f" --set dimensionless.{key}={value}" for key, value in numbers.items())
        case = run(f"{CASES}/rebound.toml{flags} --set time.end=5.5")
        measured = MEASURED_REBOUND[weber, ohnesorge, bond]
        table.add(case.command, str(weber), str(ohnesorge), str(bond), absolute(restitution_of(case), measured))
    text = (
        "Against the experiments of Gabbard et al. (2025), first hand, from the data of their figure 5(a). Ours bounce "
        "too well, as their own simulations do. A real wall has friction and adhesion, which ours lacks."
    )
    return Section("Rebound from a real wall", [text, table])
