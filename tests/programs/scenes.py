"""Seeded random cases for test_twins.py. A scene is drawn in capillary units, and takes features in combination."""

import math
import random
from dataclasses import dataclass, field

CARRIED = ("surfactant", "heat", "dye")
FLOWS = ("polymer", "thinning", "swirl", "none", "none")  # No two of these go together.


@dataclass
class Scene:
    kind: str
    length: float
    radius: float
    sides: tuple  # z_min, z_max and r_max
    end: float
    ohnesorge: float
    bodies: list = field(default_factory=list)
    gravity: float = 0.0
    wall: dict = field(default_factory=dict)
    pulse: float = 0.0  # the peak speed of a nozzle
    delay: float = 0.0  # of that pulse
    features: dict = field(default_factory=dict)  # each has a strength from 0 to 1
    size: float = 1e-4  # R, in metres
    refinement: int = 1


def draw(seed):
    dice = random.Random(seed)
    kind = ("ringing", "pair", "thread", "landing", "bubble", "nozzle", "flight")[seed % 7]
    ohnesorge = 0.05 * 8 ** dice.random()
    if kind == "ringing":
        stretch = dice.uniform(1.1, 1.4)
        body = {"shape": "spheroid", "z": 2.3, "radius_z": stretch, "radius_r": stretch**-0.5}
        scene = Scene(kind, 5, 2.25, ("mirror",) * 3, 2.5, ohnesorge, [body])
    elif kind == "pair":
        small = dice.uniform(0.7, 0.95)
        pair = [
            {"shape": "sphere", "z": 2.2, "radius": 1, "velocity": dice.uniform(0, 1.2)},
            {"shape": "sphere", "z": 3.6 + small, "radius": small, "velocity": -dice.uniform(0.5, 1.5)},
        ]
        scene = Scene(kind, 7, 2.5, ("periodic", "periodic", "mirror"), 2, ohnesorge, pair)
    elif kind == "thread":
        body = {"shape": "cylinder", "radius": 1, "amplitude": dice.uniform(0.15, 0.3)}
        scene = Scene(kind, dice.choice([8, 9, 10]), 2.5, ("periodic", "periodic", "mirror"), 4, ohnesorge, [body])
    elif kind == "landing":
        body = {"shape": "sphere", "z": 1.4, "radius": 1, "velocity": -dice.uniform(0.8, 2.5)}
        angle = dice.uniform(60, 120)
        wall = dice.choice([{"contact_angle": angle}, {"advancing_angle": angle, "receding_angle": angle - 25}])
        scene = Scene(kind, 3.5, 3, ("wall", "open", "open"), 1.5, ohnesorge, [body], -dice.random() / 3, wall)
    elif kind == "bubble":
        body = {"shape": "sphere", "z": 2, "radius": 1}
        scene = Scene(kind, 6, 2.5, ("wall", "wall", "mirror"), 2, ohnesorge, [body], -dice.uniform(0.3, 1.2))
    elif kind == "nozzle":
        scene = Scene(kind, 11, 2, ("inlet", "outlet", "open"), 1.6, ohnesorge, pulse=dice.uniform(3, 4.5))
    else:
        body = {"shape": "spheroid", "z": 3, "radius_z": 1.2, "radius_r": 0.9, "velocity": dice.uniform(1, 3)}
        scene = Scene(kind, 6, 2.5, ("open",) * 3, 3, ohnesorge, [body])

    names = [name for name in CARRIED if dice.random() < 0.4] + [dice.choice(FLOWS)]
    if names == ["none"] and kind != "flight" and "advancing_angle" not in scene.wall:
        names.append("azimuthal")
    scene.features = {name: dice.random() for name in names if name != "none"}
    return scene


def tables_of(scene):
    """The case in SI units, and its units of length, speed and time."""
    size, density, tension = scene.size, 1000.0, 0.04
    speed = math.sqrt(tension / (density * size))
    time, viscous = size / speed, density * speed * size
    viscosity = scene.ohnesorge * viscous
    liquid = {"density": density, "viscosity": viscosity, "surface_tension": tension}
    domain = dict(zip(("z_min", "z_max", "r_max"), scene.sides, strict=True)) | scene.wall
    domain |= {"length": scene.length * size, "radius": scene.radius * size, "gravity": scene.gravity * speed / time}
    domain |= {"fill": "liquid" if scene.kind == "bubble" else "gas", "follow": scene.kind == "flight"}
    units = {"velocity": speed, "amplitude": 1}
    bodies = [
        {key: value if key == "shape" else value * units.get(key, size) for key, value in body.items()}
        for body in scene.bodies
    ]
    case = {
        "format": 2,
        "liquid": liquid,
        "gas": {"density": 1.2, "viscosity": 3e-4 * viscous, "pressure": 300 * tension / size},
        "domain": domain,
        "resolution": {"cells_per_radius": 24, "refinement": scene.refinement},
        "time": {"end": (scene.delay + scene.end) * time},
        "output": {"sample_interval": time / 20},
    }
    if scene.pulse:
        case["solid"] = [{"points": [[0, size], [3 * size, size], [3 * size, 9 * size], [0, 9 * size]]}]
        push = {"shape": "half-sine", "velocity": scene.pulse * speed, "duration": 0.7 * time}
        pull = push | {"velocity": -scene.pulse * speed / 4}
        case["inlet"] = {"waveform": [push | {"start": scene.delay * time}, pull], "profile_exponent": 6}
    else:
        case["initial"] = bodies

    inner = "gas" if scene.kind == "bubble" else "liquid"
    holder = case["inlet"] if scene.pulse else bodies[0]
    for name, strength in scene.features.items():
        if name == "polymer":
            liquid[name] = {"viscosity": viscosity * (0.1 + strength), "relaxation_time": time, "extensibility": 200}
        elif name == "thinning":
            liquid[name] = {"time": time, "index": 0.9 - strength / 2, "final_viscosity": viscosity / 3}
        elif name == "surfactant":
            case[name] = {"elasticity": tension * (0.1 + 0.3 * strength), "coverage": 0.3}
        elif name == "heat":
            slope = -tension * strength / 200
            case[name] = {"conductivity": 200 * viscous, "specific_heat": 4000, "tension_slope": slope}
            case[name] |= {"gas_conductivity": 20 * viscous, "gas_specific_heat": 1000}
            (case[name] if scene.pulse else holder)["inlet" if scene.pulse else "temperature"] = 303
        elif name == "dye":
            case[name] = [{"diffusivity": 0.02 * strength * speed * size, "initial": 0.5, "phase": inner}]
            if scene.pulse:
                case[name][0]["inlet"] = 1
            else:
                holder["dye"] = {"dye": 1}
        elif name == "swirl" and scene.kind == "flight":  # The air that the domain takes in does not turn.
            case[name], holder["spin"] = {}, (0.2 + strength / 2) / time
        elif name == "swirl":
            case[name] = {"spin": (0.2 + strength / 2) / time}
        else:
            case[name] = {"wavenumber": 2, "meniscus" if scene.pulse else "amplitude": 0.001 * size}
    return case, (size, speed, time)
