"""What the arithmetic does: the drift of the mass, single precision, and Anderson acceleration."""

import numpy as np

from report import Check, Section, Table, small
from runner import Case, Runner


def mass(run: Runner) -> Section:
    table = Table(["Case", "Steps", "Limit", "Relative drift"])
    for name, flags, steps, limit in (
        ("`shan-chen`", "", 10_000, 1e-12),
        ("`carnahan-starling`", " --fluid carnahan-starling", 10_000, 1e-12),
        ("`shan-chen`, single", " --precision single", 100_000, 1e-4),
        ("`carnahan-starling`, single", " --fluid carnahan-starling --precision single", 100_000, 1e-4),
        ("`published`", " --scheme published", 10_000, None),
    ):
        case = run(f"oscillating_drop --radius 20 --steps {steps} --snapshot-every 0{flags}")
        table.add(case.command, name, f"{steps:,}", f"{limit:.0e}" if limit else "", small(case["mass_drift"], limit))
    return Section("Mass", [table])


def precision(run: Runner) -> Section:
    table = Table(["Result", "Single over double, less 1, under 5e-3"])
    for name, command, key in (
        ("frequency, `shan-chen`", "oscillating_drop --radius 40 --nz 320 --nr 128", "frequency"),
        (
            "frequency, `carnahan-starling`",
            "oscillating_drop --fluid carnahan-starling --radius 40 --ohnesorge 0.03",
            "frequency",
        ),
        (
            "satellite, `shan-chen`",
            "rayleigh_plateau --radius 40 --wavenumber 0.65 --amplitude 0.05",
            "satellite_radius",
        ),
    ):
        double, single = run(command), run(f"{command} --precision single")
        table.add(single.command, name, small(single[key] / double[key] - 1, 0.005))
    return Section("Single precision", [table])


def anderson(run: Runner) -> Section:
    flows = Table(["Plain steps", "Accelerated", "Gain, at least 5", "Difference in velocity, under 1e-6"])
    for command in ("pipe_flow --scheme conservative", "radial_flow --scheme conservative --inlet extrapolated"):
        plain, fast = run(command), run(f"{command} --accelerate")
        gain = plain["steps"] / fast["steps"]
        velocity = plain.final().field("velocity")
        difference = float(np.linalg.norm(fast.final().field("velocity") - velocity) / np.linalg.norm(velocity))
        flows.add(fast.command, _steps(plain), _steps(fast), Check(f"{gain:.1f}", gain >= 5), small(difference, 1e-6))

    drops = Table(["Plain steps", "Accelerated", "Gain", "Difference in the pressure jump", "Mass drift, under 1e-12"])
    for fluid in ("shan-chen", "carnahan-starling"):
        command = f"laplace --fluid {fluid} --radius 40"
        plain, fast = run(command), run(f"{command} --accelerate")
        drops.add(
            fast.command,
            _steps(plain),
            _steps(fast),
            f"{plain['steps'] / fast['steps']:.1f}",
            small(fast["laplace_error"] - plain["laplace_error"]),
            small(fast["mass_drift"], 1e-12),
        )
    text = "The steps until the app's own test finds the flow steady, without and with `--accelerate`."
    return Section("Anderson acceleration", [text, flows, "The same for a resting drop:", drops])


def _steps(case: Case) -> Check:
    """The count means something only if the run did become steady."""
    return Check(f"{case['steps']:,.0f}", case.summary["steady"])
