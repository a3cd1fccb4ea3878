"""The paper's two single-phase flows."""

import math

from axilb._pictures import pipe_flow, radial_flow
from report import Section, Table, absolute, small
from runner import Runner


def pipe(run: Runner) -> Section:
    table = Table(["Scheme", "Cells per radius", "L2 error, under 1e-3", "Order against half as many, 2 ± 0.1"])
    case = run("pipe_flow --scheme published")
    table.add(case.command, "published", "16", small(case["error_l2"], 1e-3, ".2e"), "")
    for cells in (16, 32, 64):
        coarse, fine = run(f"pipe_flow --nr {cells // 2}"), run(f"pipe_flow --nr {cells}")
        order = absolute(math.log2(coarse["error_l2"] / fine["error_l2"]), 2, 0.1, ".2f")
        table.add(fine.command, "conservative", str(cells), small(fine["error_l2"], 1e-3, ".2e"), order)

    text = "Against Hagen and Poiseuille's parabola. The paper plots the case of 16 cells, and gives no error."
    return Section("Pipe flow", [text, table], pipe_flow.draw(run("pipe_flow --scheme conservative")))


def radial(run: Runner) -> Section:
    table = Table(["Scheme", "L2 error, extrapolated inlet, under 0.5%", "L2 error, the paper's equilibrium inlet"])
    for scheme in ("conservative", "published"):
        command = f"radial_flow --scheme {scheme} --inlet"
        table.add(
            f"{command} INLET",
            scheme,
            small(run(f"{command} extrapolated")["error_l2"], 0.005, ".2%"),
            small(run(f"{command} equilibrium")["error_l2"], form=".2%"),
        )
    text = (
        "Creeping flow between two discs, on the paper's 32 × 120 grid from r = 9.5 outwards. The paper's inlet and "
        "outlet impose the equilibrium populations, which carry no viscous stress."
    )
    figure = radial_flow.draw(run("radial_flow --scheme conservative --inlet extrapolated"))
    return Section("Radial flow", [text, table], figure)
