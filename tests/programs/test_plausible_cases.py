"""Seeded random cases of format 2, as a user might write them. Each keeps its mass and makes no energy."""

import json
import math
import random

import numpy as np
import pytest

KINDS = ("drops", "pool", "jet", "nozzle", "solids", "bubble")


def spread(chance, low, high):
    return math.exp(chance.uniform(math.log(low), math.log(high)))


def add_inlet(case, chance, radius, speed, is_pulsed):
    depth, time = radius * chance.uniform(1, 2.5), radius / speed
    wall = [[0, radius * chance.choice([1, 1, 1.6])], [0.7 * depth, radius]]
    wall.append([depth, radius * chance.choice([1, 1, 1.2])])
    case["solid"] = [
        {"points": [*wall, [depth, 9 * radius], [0, 9 * radius]], "contact_angle": chance.uniform(40, 130)}
    ]
    push = {"shape": "half-sine" if is_pulsed else "ramp", "velocity": chance.uniform(2, 4.5) * speed, "duration": time}
    pull = {"shape": "half-sine", "velocity": -chance.uniform(0, 1) * speed, "duration": time}
    case["inlet"] = {"waveform": [push, pull] if is_pulsed else [push], "profile_exponent": chance.choice([2, 6])}
    case["domain"] |= {"length": 12 * radius, "z_min": "inlet", "z_max": chance.choice(["outlet", "open"])}


def plausible_case(seed):
    chance, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    radius, density, tension = spread(chance, 1e-5, 1e-3), chance.uniform(750, 1300), chance.uniform(0.02, 0.075)
    viscosity = spread(chance, 0.01, 0.6) * math.sqrt(density * tension * radius)
    speed = math.sqrt(tension / (density * radius))
    ends = [chance.choice(["wall", "mirror", "open"]), chance.choice(["wall", "mirror", "open", "outlet"])]
    if kind == "drops" and chance.random() < 0.3:
        ends = ["periodic", "periodic"]
    domain = {"length": 8 * radius, "radius": 3 * radius, "z_min": ends[0], "z_max": ends[1]}
    domain |= {"r_max": chance.choice(["wall", "mirror", "open"]), "contact_angle": chance.uniform(40, 140)}
    if chance.random() < 0.35:
        domain |= {side: chance.choice(["wall", "mirror"]) for side in ("z_min", "z_max", "r_max")}
    if chance.random() < 0.3 and domain["z_min"] != "periodic":
        domain["gravity"] = -chance.uniform(0.05, 0.5) * speed**2 / radius
    case = {
        "format": 2,
        "title": f"{seed}: {kind}",
        "liquid": {"density": density, "viscosity": viscosity, "surface_tension": tension},
        "domain": domain,
        "resolution": {"cells_per_radius": 16},
        "time": {"end": chance.uniform(3, 6) * radius / speed},
    }
    if chance.random() < 0.2:
        case["gas"] = {"density": 0.85 * density, "viscosity": spread(chance, 0.3, 3) * viscosity}

    def body(z, towards):
        size, velocity = radius * chance.uniform(0.8, 1.25), towards * chance.uniform(0, 2.5) * speed
        return {"shape": "spheroid", "z": z * radius, "radius_z": size, "radius_r": radius, "velocity": velocity}

    if kind in ("jet", "nozzle"):
        add_inlet(case, chance, radius, speed, kind == "nozzle")
    elif kind == "drops":
        case["initial"] = [body(2.4, 1), body(5.6, -1)][: chance.choice([1, 2])]
    elif kind == "pool":
        pool = [[0, 0], [3 * radius, 0], [3 * radius, 9 * radius], [0, 9 * radius]]
        case["initial"] = [{"shape": "polygon", "points": pool}, body(4.8, -1)]
    elif kind == "solids":
        tip = [[2.5 * radius, 0], [chance.uniform(0.5, 2.5) * radius, 1.5 * radius], [0, 1.5 * radius], [0, 0]]
        case["solid"] = [{"points": tip, "contact_angle": chance.uniform(30, 150)}]
        case["initial"] = [body(4.2, -1)]
    else:
        domain["fill"] = "liquid"
        case["initial"] = [body(3, 0)]
    return case


def to_toml(case):
    """JSON's values are TOML's, but for the colons."""
    return "".join(f"{key} = {json.dumps(value, separators=(', ', ' = '))}\n" for key, value in case.items())


def energy(fields, summary, tension):
    """Kinetic and of the interface, in joules."""
    cell, fraction = summary["cell_size"], fields["liquid_fraction"]
    rings = 2 * math.pi * (np.arange(len(fraction))[:, None] + 0.5) * cell**3
    kinetic = 0.5 * fields["density"] * (fields["velocity"] ** 2).sum(axis=2)
    along = (np.diff(fraction[1:]) + np.diff(fraction[:-1])) / 2
    across = (np.diff(fraction[:, 1:], axis=0) + np.diff(fraction[:, :-1], axis=0)) / 2
    area = np.hypot(along, across) * (rings[1:] + rings[:-1]) / (2 * cell)
    return (rings * kinetic).sum() + tension * area.sum()


def end_rings(fields, summary):
    """The area of each row's face on an end of the domain."""
    return 2 * math.pi * (np.arange(len(fields["liquid_fraction"])) + 0.5) * summary["cell_size"] ** 2


def wetting_energy(fields, summary, case):
    """Of the walls among the sides, counted from the state that they prefer. Liquid that leaves can only lower it."""
    fraction, domain = fields["liquid_fraction"], case["domain"]
    cosine = math.cos(math.radians(domain["contact_angle"]))
    unwanted = 1 - fraction if cosine > 0 else fraction
    rings = end_rings(fields, summary)
    areas = {"z_min": rings @ unwanted[:, 0], "z_max": rings @ unwanted[:, -1], "r_max": rings[-1] * unwanted[-1].sum()}
    area = sum(area for side, area in areas.items() if domain[side] == "wall")
    return case["liquid"]["surface_tension"] * abs(cosine) * area


def energy_of_open_face(fields, summary, case):
    """Gas lies beyond an open z_min, so a layer of liquid on that side has a second surface there."""
    domain = case["domain"]
    if domain["z_min"] != "open" or domain["r_max"] == "open" or "fill" in domain:
        return 0.0
    return case["liquid"]["surface_tension"] * end_rings(fields, summary) @ fields["liquid_fraction"][:, 0]


def potential_energy(fields, summary, case):
    """Of the bodies in the fluid around them, counted from the end that they are drawn to."""
    cell, fraction, domain = summary["cell_size"], fields["liquid_fraction"], case["domain"]
    height = (np.arange(fraction.shape[1]) + 0.5) * cell
    if domain.get("fill") == "liquid":
        fraction, height = 1 - fraction, height[::-1]
    weight = -domain.get("gravity", 0) * (case["liquid"]["density"] - case.get("gas", {"density": 1.2})["density"])
    return weight * 2 * math.pi * cell**3 * (np.arange(len(fraction)) + 0.5) @ fraction @ height


def topics_of(case):
    """The warnings that it may give. A body in a liquid may need more than 16 cells for its decay."""
    is_in_liquid = "gas" in case or "fill" in case["domain"]
    return ({"outlet"} if "inlet" in case else set()) | ({"viscous layers"} if is_in_liquid else set())


@pytest.mark.parametrize(
    "seed", [pytest.param(seed, marks=pytest.mark.slow if seed >= 6 else ()) for seed in range(100)]
)
def test_a_plausible_case_is_sound(run, tmp_path, seed):
    case = plausible_case(seed)
    (tmp_path / "case.toml").write_text(to_toml(case))
    result = run("simulate", tmp_path / "case.toml", "--snapshot-every", 10**9, "--checkpoint-every", 0)
    summary, tension = result.summary, case["liquid"]["surface_tension"]
    assert abs(summary["mass_balance"]) < 1e-5
    assert set(summary["warning_topics"].splitlines()) <= topics_of(case)
    if "inlet" in case:
        assert summary["flow_error"] < 0.03
        return

    first, last = (
        energy(one, summary, tension)
        + sum(part(one, summary, case) for part in (wetting_energy, energy_of_open_face, potential_energy))
        for one in (result.fields("snapshot_000000000.vtkhdf"), result.fields())
    )
    given = 0.0
    for solid in case.get("solid", []):  # at most, if all of it is wetted
        (tip, _), (rim, radius), *_ = solid["points"]
        area = math.pi * radius * (math.hypot(tip - rim, radius) + 2 * rim)
        given += tension * area * max(0, math.cos(math.radians(solid["contact_angle"])))
    assert last < 1.01 * first + given
