"""Real equations of state, against the laws of Maxwell, Laplace and Kelvin."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from axilb._pictures import style
from axilb._results import Array
from report import Section, Table, relative, small
from runner import Runner


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


@dataclass(frozen=True)
class Law:
    """The pressure over the density x and the reduced temperature, in units in which the liquid can reach x = 1."""

    name: str
    pressure: Callable[[Array | float, float], Array | float]
    critical_density: float
    temperatures: tuple[float, ...]

    def maxwell(self, temperature: float) -> tuple[float, float]:
        """The densities of the liquid and the vapour."""
        x = np.geomspace(1e-9, 0.99, 40001)
        falling = x[:-1][np.diff(self.pressure(x, temperature)) < 0]

        def phases(level: float) -> tuple[float, float]:
            def excess(density: float) -> float:
                return float(self.pressure(density, temperature)) - math.exp(level)

            return _root(excess, falling[-1], 1), _root(excess, 0, falling[0])

        def area(level: float) -> float:
            liquid, vapour = phases(level)
            nodes, weights = np.polynomial.legendre.leggauss(100)
            densities = vapour * (liquid / vapour) ** ((nodes + 1) / 2)
            return float(weights @ ((math.exp(level) - self.pressure(densities, temperature)) / densities))

        return phases(_root(area, -20, math.log(self.pressure(falling[0], temperature))))


def _alpha(temperature: float, acentric: float = 0.344) -> float:
    return (1 + (0.37464 + 1.54226 * acentric - 0.26992 * acentric**2) * (1 - math.sqrt(temperature))) ** 2


LAWS = [
    Law(
        "carnahan-starling",
        lambda x, t: 0.0943287 * t * x * (1 + x + x**2 - x**3) / (1 - x) ** 3 - x**2,
        0.1304439,
        (0.98, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.45, 0.4),
    ),
    Law(
        "peng-robinson",
        lambda x, t: 0.0777961 / 0.4572355 * t * x / (1 - x) - _alpha(t) * x**2 / (1 + 2 * x - x**2),
        0.2530766,
        (0.98, 0.95, 0.9, 0.8, 0.7, 0.6, 0.55, 0.5),
    ),
    Law(
        "van-der-waals",
        lambda x, t: 8 / 27 * t * x / (1 - x) - x**2,
        1 / 3,
        (0.98, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.29),
    ),
]


def coexistence(run: Runner) -> Section:
    table = Table(["Fluid", "T/Tc", "Largest ratio", "Liquid, within 0.1%", "Vapour, within 0.1%"])
    figure = style.new_figure(7, 3.8)
    axes = figure.add_subplot(xscale="log", xlabel="density over the critical one", ylabel="T/Tc")
    for law, colour in zip(LAWS, style.PALETTE, strict=False):
        temperatures = run.choose(law.temperatures, law.temperatures[1::6])
        command = f"laplace --fluid {law.name} --steps 0 --temperature"
        cases = [run(f"{command} {temperature}") for temperature in temperatures]
        exact = np.array([law.maxwell(temperature) for temperature in temperatures])
        found = np.array([[case["liquid_density"], case["vapour_density"]] for case in cases]) * exact[:, :1]
        errors = np.abs(found / exact - 1).max(axis=0)
        table.add(
            f"{command} T",
            f"`{law.name}`",
            f"{temperatures[-1]} to {temperatures[0]}",
            f"{cases[-1]['density_ratio']:,.0f}",
            *(small(error, 1e-3, ".3%") for error in errors),
        )
        between = 1 - np.linspace(0.03, math.sqrt(1 - temperatures[-1]), 24) ** 2
        curve = np.array([law.maxwell(temperature) for temperature in between]) / law.critical_density
        axes.plot([*curve[::-1, 1], *curve[:, 0]], [*between[::-1], *between], color=colour, label=law.name)
        axes.plot(found / law.critical_density, temperatures, "o", color=colour)
    axes.legend()
    text = (
        "The largest errors of the densities at a flat interface, against Maxwell's construction. In the picture, the "
        "lines are Maxwell's and the points ours."
    )
    return Section("Coexistence", [text, table], figure)


def curved(run: Runner) -> Section:
    table = Table(["Fluid", "T/Tc", "Density ratio", "Laplace, within 2%", "Kelvin, within 1%"])
    cases = [(0, 0.9), (0, 0.7), (0, 0.6), (0, 0.5), (0, 0.4), (1, 0.7), (1, 0.5), (2, 0.5), (2, 0.3)]
    for index, temperature in run.choose(cases, cases[1:2]):
        law = LAWS[index]
        case = run(f"laplace --fluid {law.name} --temperature {temperature}")
        liquid, vapour = law.maxwell(temperature)
        final = case.final()
        # The jump in the law's own units follows from the densities within and far outside.
        inside, outside = (liquid * final.field("density")[place] for place in ((0, len(final.z) // 2), (-1, 0)))
        jump = law.pressure(inside, temperature) - law.pressure(outside, temperature)
        stiffness = (law.pressure(1.001 * vapour, temperature) - law.pressure(vapour, temperature)) / (0.001 * vapour)
        expected = math.exp(jump / ((liquid - vapour) * stiffness))
        table.add(
            case.command,
            f"`{law.name}`",
            str(temperature),
            f"{case['density_ratio']:,.0f}",
            small(case["laplace_error"], 0.02, "+.1%"),
            relative(outside / vapour, expected, 0.01),
        )
    rings = Table(["Density ratio", "Frequency, within 1.5% at the higher ratio", "Decay rate"])
    for temperature in run.choose((0.5, 0.7), (0.5,)):
        case = run(f"oscillating_drop --fluid carnahan-starling --temperature {temperature} --ohnesorge 0.03")
        rings.add(
            case.command,
            f"{case['density_ratio']:.0f}",
            relative(case["frequency"], case["frequency_exact"], 0.015 if temperature == 0.5 else None),
            relative(case["decay_rate"], case["decay_rate_exact"]),
        )
    parts: list[str | Table] = [
        "A drop of 40 cells at rest. By Kelvin's law, its vapour is denser than that over a flat surface. The last "
        "column has that factor.",
        table,
        "The same drop rings, beside the exact theory of two fluids. That leaves out evaporation, and so holds only at "
        "high ratios.",
        rings,
    ]
    return Section("Drops in their vapour", parts)
