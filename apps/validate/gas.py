"""A real gas: bubbles that ring and are squeezed, against the theory of Rayleigh and Plesset."""

import math

import numpy as np

from axilb._pictures import simulate
from axilb._results import Array
from report import Section, Table, relative, small
from runner import Case, Runner

RINGING = "simulate apps/validate/cases/ringing_bubble.toml"


def _least_volume(case: Case, rise: float) -> float:
    """Over the first one, by the equation of Rayleigh and Plesset after a sudden rise of the pressure."""
    density, viscosity, tension = (case[f"setting_liquid.{key}"] for key in ("density", "viscosity", "surface_tension"))
    first, ambient = case["setting_initial.1.radius"], case["setting_gas.pressure"]
    radius, speed, step = first, 0.0, 1e-4 * first * math.sqrt(density / ambient)
    while speed <= 0:
        gas = (ambient + 2 * tension / first) * (first / radius) ** (3 * case["setting_gas.exponent"])
        push = gas - (2 * tension + 4 * viscosity * speed) / radius - ambient - rise
        speed += step * (push / density - 1.5 * speed**2) / radius
        radius += step * speed
    return (radius / first) ** 3


def _minnaert(case: Case, rise: float) -> float:
    radius, exponent = case["setting_initial.1.radius"], case["setting_gas.exponent"]
    laplace = 2 * case["setting_liquid.surface_tension"] / radius
    first = case["setting_gas.pressure"] + laplace
    radius *= (first / (first + rise)) ** (1 / (3 * exponent))
    stiffness = 3 * exponent * (first + rise) - laplace
    return math.sqrt(stiffness / case["setting_liquid.density"]) / (2 * math.pi * float(radius))


def _frequency(times: Array, volumes: Array) -> float:
    """From the moments at which the volume turns."""
    slopes, middles = np.diff(volumes), (times[1:] + times[:-1]) / 2
    before = np.flatnonzero(slopes[:-1] * slopes[1:] < 0)
    turns = middles[before] + np.diff(middles)[before] * slopes[before] / (slopes[before] - slopes[before + 1])
    return float(0.5 / np.diff(turns).mean())


def ringing(run: Runner) -> Section:
    gentle = run(RINGING + (" --set time.end=50us" if run.quick else ""))
    bubble = gentle.columns("bubbles")
    table = Table(["The pressure rises by", "Result", "Ours"])
    frequency = relative(_frequency(bubble["time"], bubble["volume"]), _minnaert(gentle, 1e3), 0.02, ",.0f")
    table.add(gentle.command, "1 kPa", "frequency in Hz, within 2% of Minnaert's", frequency)
    hard = run(f"{RINGING} --set ambient.pressure=[[0,101325],[1e-6,101325]] --set time.end=12us")
    volumes = hard.columns("bubbles")["volume"]
    least = relative(volumes.min() / volumes[0], _least_volume(hard, 101325), 0.03)
    table.add(hard.command, "1 atm", "least volume, within 3% of Rayleigh and Plesset's", least)
    text = "The pressure around an air bubble of 100 µm in radius rises at once. The theory is for water without end."
    return Section("A bubble that rings", [text, table])


def trapped(run: Runner) -> Section:
    case = run("simulate apps/cases/trapped_bubble.toml" + (" --set time.end=16us" if run.quick else ""))
    bubbles = case.columns("bubbles")
    lone = bubbles["count"] == 1
    volumes, pressures = bubbles["volume"][lone], bubbles["pressure"][lone] + case["setting_gas.pressure"]
    error = volumes / volumes[0] * (pressures / pressures[0]) ** (1 / case["setting_gas.exponent"]) - 1
    table = Table(["Least volume", "Largest volume", "Largest distance from the adiabat, within 3%"])
    extremes = (f"{volume / volumes[0]:.2f}" for volume in (volumes.min(), volumes.max()))
    table.add(case.command, *extremes, small(np.abs(error).max(), 0.03, ".1%"))
    text = (
        "A bubble of 7 µm in radius goes through a pulse. The volumes are over its first, and count while it is whole."
    )
    return Section("A bubble in a print head", [text, table], simulate.draw(case))
