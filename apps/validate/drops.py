"""Oscillating drops, against Miller and Scriven's formula and the exact linear mode."""

from axilb._pictures import style
from report import Section, Table, relative
from runner import Runner


def paper_drop(run: Runner) -> Section:
    table = Table(
        [
            "R, cells",
            "Miller-Scriven",
            "Frequency, within 3%",
            "From the waist, as in the paper",
            "Exact frequency (ours against it)",
            "Exact decay rate",
            "Decay rate",
        ]
    )
    cases = [run(f"oscillating_drop --radius {r} --nz 320 --nr 128") for r in run.choose((25, 30, 40, 50), (25, 40))]
    for case in cases:
        table.add(
            case.command,
            f"{case['radius_in_cells']:g}",
            f"{case['frequency_miller_scriven']:.3f}",
            relative(case["frequency"], case["frequency_miller_scriven"], 0.03),
            relative(case["frequency_intercept"], case["frequency_miller_scriven"]),
            f"{case['frequency_exact']:.3f} ({case['frequency'] / case['frequency_exact'] - 1:+.1%})",
            f"{case['decay_rate_exact']:.3f}",
            relative(case["decay_rate"], case["decay_rate_exact"]),
        )

    figure = style.new_figure(10, 3.6)
    waist, sweep = figure.subplots(1, 2)
    for case in cases:
        history = case.columns("history")
        waist.plot(history["step"], history["intercept"] * case["radius_in_cells"], color=style.OUTLINE)
    waist.set(xlabel="step", ylabel="waist, cells")
    radii = [case["radius_in_cells"] for case in cases]
    for key, line, label in (
        ("frequency", "o", "axilb"),
        ("frequency_miller_scriven", "-", "Miller-Scriven"),
        ("frequency_exact", "--", "exact, without phase change"),
    ):
        sweep.plot(radii, [case[key] for case in cases], line, label=label)
    sweep.set(xlabel="R, cells", ylabel="frequency", ylim=(2.4, 3))
    sweep.legend(loc="lower right")
    text = (
        "`shan-chen` at G = −6 and τ = 1. The paper fits the drop's waist, and finds Miller and Scriven's frequency to "
        "about 1%. Our frequency is fitted to the quadrupole moment, which higher modes disturb less. Miller and "
        "Scriven's formula is asymptotic; the exact mode is that of two viscous fluids that do not evaporate."
    )
    return Section("Oscillating drop: the paper's fluid", [text, table], figure)
