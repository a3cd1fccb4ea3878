"""Liquids that thin or hold a polymer, against exact theory."""

import math
from collections.abc import Callable

import numpy as np

from axilb._pictures import simulate
from axilb._results import Array
from references import POLYMER_DROP, POLYMER_THREAD
from report import Section, Table, relative, small
from runner import Case, Runner

PIPE = "simulate apps/validate/cases/pipe.toml"
BEADS = "simulate apps/cases/beads.toml"
RADIUS = 16
BUOYANCY = 0.999  # The share of gravity that the gas does not bear.


def _set(table: str, **values: float | str) -> str:
    return " ".join(f"--set {table}.{key}={value}" for key, value in values.items())


def _profile_error(case: Case, viscosity: Callable[[Array], Array], gravity: float) -> float:
    rates = np.geomspace(1e-12, 1, 20001)
    radii = np.linspace(0, RADIUS, 3201)
    rate = np.interp(BUOYANCY * gravity * radii / 2, rates * viscosity(rates), rates)
    lag = np.concatenate([[0], np.cumsum((rate[1:] + rate[:-1]) / 2 * np.diff(radii))])
    final = case.final()
    exact = np.interp(final.r, radii, lag[-1] - lag)
    return float(np.linalg.norm(final.field("velocity_z")[:, 0] - exact) / np.linalg.norm(exact))


def thinning(run: Runner) -> Section:
    table = Table(["Law", "Error of the profile, within 0.5%"])
    for index, consistency, gravity in run.choose(
        [(0.5, 0.003, 2.3e-5), (0.3, 0.0013, 3.4e-5)], [(0.5, 0.003, 2.3e-5)]
    ):
        case = run(
            f"{PIPE} {_set('domain', gravity=gravity)} {_set('liquid.thinning', index=index, consistency=consistency)}"
        )

        def power(rate: Array, n: float = index, k: float = consistency) -> Array:
            return np.minimum(0.5, k * rate ** (n - 1))

        table.add(case.command, f"power law, n = {index}", small(_profile_error(case, power, gravity), 0.005, ".2%"))
    for transition in run.choose((2, 0.8), (2,)):
        law = _set("liquid.thinning", index=0.4, time=20000, final_viscosity=0.01, transition=transition)
        case = run(f"{PIPE} --set domain.gravity=2e-5 {law}")

        def carreau(rate: Array, a: float = transition) -> Array:
            return 0.01 + 0.49 * (1 + (20000 * rate) ** a) ** (-0.6 / a)

        error = small(_profile_error(case, carreau, 2e-5), 0.005, ".2%")
        table.add(case.command, f"Carreau-Yasuda, n = 0.4, a = {transition}", error)
    return Section("Shear thinning", [f"Steady flow in a pipe of {RADIUS} cells, against its exact profile.", table])


def _bessel(order: int, x: Array) -> Array:
    angles = (np.arange(400) + 0.5) * math.pi / 400
    return np.asarray(np.cos(order * angles - np.multiply.outer(x, np.sin(angles))).mean(axis=-1))


def _start_up(times: Array, solvent: float, polymer: float, relaxation: float, gravity: float) -> Array:
    """The exact speed of the first row of nodes, as a series of Bessel functions."""
    zeros = (np.arange(1, 121) - 0.25) * math.pi
    for _ in range(4):
        zeros = zeros + _bessel(0, zeros) / _bessel(1, zeros)
    speed = np.zeros_like(times)
    for zero, weight in zip(zeros, 2 * _bessel(0, zeros / 2 / RADIUS) / (zeros * _bessel(1, zeros)), strict=True):
        k2 = (zero / RADIUS) ** 2
        first, second = np.roots([relaxation, 1 + relaxation * k2 * solvent, k2 * (solvent + polymer)]).astype(complex)
        speed += weight * gravity / (k2 * (solvent + polymer))
        for s, other in ((first, second), (second, first)):
            speed += weight * (gravity * (1 + relaxation * s) / (relaxation * s * (s - other)) * np.exp(s * times)).real
    return speed


def _liquid(solvent: float, polymer: float, relaxation: float) -> str:
    return f"--set dimensionless.ohnesorge={solvent} " + _set(
        "dimensionless.polymer", viscosity=polymer, relaxation_time=relaxation
    )


def polymer(run: Runner) -> Section:
    pipe = Table(["Solvent's share", "Error of the speed on the axis over its peak, within 0.6%"])
    for solvent, own in run.choose([(0.05, 0.05), (0.0111, 0.0889)], [(0.05, 0.05)]):
        flags = _set("liquid.polymer", viscosity=own, relaxation_time=2560)
        case = run(f"{PIPE} --set domain.gravity=3.125e-5 --set liquid.viscosity={solvent} {flags}")
        history = case.columns("history")
        exact = _start_up(history["time"], solvent, own, 2560, BUOYANCY * 3.125e-5)
        error = np.abs(history["largest_speed"] - exact).max() / exact.max()
        pipe.add(case.command, f"{solvent / (solvent + own):.3g}", small(error, 0.006, ".2%"))

    modes = Table(["Oh of solvent and polymer, λ", "Rate", "At 32 cells"])
    for numbers in run.choose(list(POLYMER_THREAD), list(POLYMER_THREAD)[:1]):
        thread = "--set domain.length=10.472 --set initial.1.amplitude=0.002 --set resolution.cells_per_radius=32"
        case = run(f"{BEADS} {_liquid(*numbers)} {thread} --set time.end=16")
        history = case.columns("history")
        late = history["time"] > 10
        rate = np.polyfit(history["time"][late], np.log((history["spread"] - history["neck_radius"])[late]), 1)[0]
        growth = relative(rate, POLYMER_THREAD[numbers], 0.02, ".4f")
        modes.add(case.command, ", ".join(map(str, numbers)), "a thread's growth, within 2%", growth)
    for numbers in run.choose(list(POLYMER_DROP), list(POLYMER_DROP)[:1]):
        case = run(f"simulate apps/validate/cases/polymer_drop.toml {_liquid(*numbers)}")
        frequency = relative(case["frequency"], POLYMER_DROP[numbers], 0.005, ".4f")
        modes.add(case.command, ", ".join(map(str, numbers)), "a drop's frequency, within 0.5%", frequency)

    necks = Table(["Cells per radius", "Radius in cells", "Rate of thinning times 3λ, within 8%"])
    for cells, spans in run.choose([(16, [(5, 3)]), (32, [(8, 5), (5, 3)])], [(16, [(5, 3)])]):
        thread = f"--set domain.length=12.566 --set resolution.cells_per_radius={cells} --set time.end={30 + cells}"
        case = run(f"{BEADS} {_liquid(0.25, 0.75, 10)} {thread}")
        history = case.columns("history")
        neck = history["neck_radius"] * case["cells_per_radius"]
        for high, low in spans:
            within = (neck < high) & (neck > low)
            rate = -np.polyfit(history["time"][within], np.log(neck[within]), 1)[0]
            necks.add(case.command, str(cells), f"{high} to {low}", relative(30 * rate, 1, 0.08))
    parts: list[str | Table] = [
        f"Oldroyd-B. First, the start of the flow in a pipe of {RADIUS} cells, against the exact series.",
        pipe,
        "Small waves on a thread with kR = 0.6, and on a drop, against linear theory.",
        modes,
        "A thread that only its polymer holds thins at the rate 1/(3λ). The picture is of `apps/cases/beads.toml`.",
        necks,
    ]
    return Section(
        "Polymer", parts, None if run.quick else simulate.draw(run(BEADS), (12, 16, 18, 19, 20), traces=False)
    )
