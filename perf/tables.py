"""The benchmark's results as Markdown tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from statistics import harmonic_mean

from measurements import LARGE, LONG, MEDIUM, SMALL, TENFOLD, Case, Results

COLUMNS = {
    "axilb": {},
    "staged": {"schedule": "staged"},
    "single": {"precision": "single"},
    "immiscible": {"fluid": "immiscible"},
    "immiscible, single": {"fluid": "immiscible", "precision": "single"},
    "baseline": {"code": "baseline"},
    "lbmpy": {"code": "lbmpy"},
}


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [head, ["---"] * len(head), *rows])


def grid_of(case: Case) -> str:
    return f"{case.nz}×{case.nr}"


def main_cases(results: Results) -> list[Case]:
    cases = [case for case in results.mlups if case == Case(case.nz, case.nr, case.threads)]
    return sorted(cases, key=lambda case: (case.threads, case.nz * case.nr))


def variations(main: Case) -> dict[str, Case]:
    return {name: Case(main.nz, main.nr, main.threads, **changes) for name, changes in COLUMNS.items()}


def speed_table(results: Results) -> str:
    def row(main: Case) -> list[object]:
        speeds = [results.mlups.get(case) for case in variations(main).values()]
        fraction = f"{results.roofline_fraction(main):.0%}"
        return [grid_of(main), main.threads, fraction, *(f"{speed:.0f}" if speed else "" for speed in speeds)]

    return table(["Grid", "Threads", "Roofline", *COLUMNS], map(row, main_cases(results)))


def comparisons(results: Results) -> Iterator[tuple[str, Case, Case, float]]:
    """What is compared, its case, the case that it is compared with, and the least ratio that we aim at."""
    most = results.threads
    for main in main_cases(results):
        yield "against lbmpy", main, replace(main, code="lbmpy"), 1 if (main.nz, main.nr) == SMALL else 2
    yield "against `--baseline`", Case(*SMALL, 1), Case(*SMALL, 1, "baseline"), 3
    yield "two threads against one", Case(*LARGE, 2), Case(*LARGE, 1), 1.8
    for main in (Case(*grid, most) for grid in (MEDIUM, LARGE)):
        yield "single against double", replace(main, precision="single"), main, 1.5
        yield "`immiscible` against `shan-chen`", replace(main, fluid="immiscible"), main, 0.8
    for case in results.mlups:
        if case.code not in ("axilb", "baseline", "lbmpy"):
            yield f"`{case.code}` against `throughput`", case, replace(case, code="axilb"), 0.85
    for grid in (TENFOLD, LONG):
        yield "against {}×{}".format(*MEDIUM), Case(*grid, most), Case(*MEDIUM, most), 1 / 1.2


def ratio_table(results: Results) -> str:
    rows = []
    for name, case, other, aim in comparisons(results):
        if case in results.mlups and other in results.mlups:
            ratio = results.mlups[case] / results.mlups[other]
            rows.append([name, grid_of(case), case.threads, f"{ratio:.2f}", f"{aim:.2f}" + ", missed" * (ratio < aim)])
    return table(["Speed", "Grid", "Threads", "Ratio", "Aim"], rows)


def portability_table(machines: Sequence[Results]) -> str:
    """Pennycook's measure: the harmonic mean of the roofline fractions, or 0 if a machine has not run the case."""
    grids = sorted({(case.nz, case.nr) for results in machines for case in main_cases(results)})
    rows = []
    for grid in grids:
        for precision in ("double", "single"):
            cases = [(results, Case(*grid, results.threads, precision=precision)) for results in machines]
            fractions = [results.roofline_fraction(case) if case in results.mlups else 0 for results, case in cases]
            if any(fractions):
                cells = [f"{fraction:.0%}" if fraction else "not run" for fraction in fractions]
                rows.append([grid_of(cases[0][1]), precision, *cells, f"{harmonic_mean(fractions):.0%}"])
    return table(["Grid", "Precision", *(f"{each.machine} ({each.backend})" for each in machines), "Portability"], rows)
