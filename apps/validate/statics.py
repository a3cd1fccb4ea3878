"""Interfaces at rest: the paper's Table I, Laplace's law and contact angles."""

from itertools import product

from axilb._pictures import style
from references import TABLE_I
from report import Check, Section, Table, absolute, small
from runner import Runner


def tension(run: Runner) -> Section:
    parts: list[str | Table] = ["The `published` scheme on 1 × 64 cells, in lattice units."]
    for forcing, limit in (("shan-chen", 2e-4), ("guo", 8e-4)):
        within = f"within {limit:.4f}"
        table = Table(
            [f"G, `{forcing}` forcing", "Paper, planar", f"Ours, {within}", "Paper, axisymmetric", f"Ours, {within}"]
        )
        for coupling, (planar, axisymmetric) in TABLE_I[forcing].items():
            command = f"surface_tension --scheme published --forcing {forcing} --G {coupling:g} --geometry"
            table.add(
                f"{command} GEOMETRY",
                f"{coupling:g}",
                f"{planar:.4f}",
                absolute(run(f"{command} planar")["surface_tension_paper"], planar, limit, ".5f"),
                f"{axisymmetric:.4f}",
                absolute(run(f"{command} axisymmetric")["surface_tension_paper"], axisymmetric, limit, ".5f"),
            )
        parts.append(table)
    return Section("Surface tension: the paper's Table I", parts)


def laplace(run: Runner) -> Section:
    variants = ["conservative", "corrected", "published", "conservative --forcing guo", "published --forcing guo"]
    table = Table(
        [
            "G",
            "R, cells",
            "`conservative`, within 1.5%",
            "`corrected`, within 3%",
            "`published`, −25% to −15%",
            "`conservative`, Guo",
            "`published`, Guo",
        ]
    )
    figure = style.new_figure(7, 3.6)
    axes = figure.add_subplot(xlabel="R, cells", ylabel="error of the pressure jump, %")
    axes.axhline(0, color=style.SOLID, linewidth=0.8)
    cases = run.choose(list(product((-5, -5.5, -6), (20, 30, 40))), [(-5, 30), (-6, 20)])
    for index, (coupling, radius) in enumerate(cases):
        command = f"laplace --G {coupling} --radius {radius} --scheme"
        errors = [run(f"{command} {variant}")["laplace_error"] for variant in variants]
        table.add(
            f"{command} SCHEME",
            str(coupling),
            str(radius),
            small(errors[0], 0.015, "+.2%"),
            small(errors[1], 0.03, "+.2%"),
            Check(f"{errors[2]:+.1%}", -0.25 < errors[2] < -0.15),
            *(small(error, form="+.1%") for error in errors[3:]),
        )
        for variant, error, colour in zip(variants, errors, style.PALETTE, strict=False):
            label = None if index else variant.replace(" --forcing guo", ", Guo")
            axes.plot(radius + 2 * (coupling + 5.5), 100 * error, "o", color=colour, label=label)
    axes.set_title("In each group, G = −6, −5.5 and −5 from the left")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    text = (
        "The error of the pressure jump across a resting drop, against 2γ/R. The paper reports up to 20% with "
        "Shan-Chen forcing, and 2% with `--forcing guo`. The 20% goes when the [missing term](shan-chen.md) is added."
    )
    return Section("Laplace's law: the paper's fluid", [text, table], figure)
