"""The benchmark's results as Markdown tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from statistics import harmonic_mean

from measurements import LARGE, REAL_FLUIDS, SMALL, Case, Results

COLUMNS = {
    "axilb": {},
    "staged": {"schedule": "staged"},
    "single": {"precision": "single"},
    "two-fluid": {"fluid": "two-fluid", "precision": "single"},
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
        fraction = f"{results.roof_fraction(main):.0%}"
        spread = f"{results.spread(main):.0%}"
        return [grid_of(main), main.threads, fraction, spread, *(f"{speed:.0f}" if speed else "" for speed in speeds)]

    names = ["default" if name == "axilb" else name for name in COLUMNS]  # The next three are axilb too.
    return table(["Grid", "Threads", "Share of the limit", "Spread", *names], map(row, main_cases(results)))


def comparisons(results: Results) -> Iterator[tuple[str, Case, Case]]:
    """What is compared, its case, and the case that it is compared with."""
    for main in main_cases(results):
        yield "against lbmpy", main, replace(main, code="lbmpy")
    yield "against `--baseline`", Case(*SMALL, 1), Case(*SMALL, 1, "baseline")
    yield "two threads against one", Case(*LARGE, 2), Case(*LARGE, 1)
    for case in results.mlups:
        if case.code not in ("axilb", "baseline", "lbmpy"):
            yield f"`{case.code}` against `throughput`", case, replace(case, code="axilb")
        if case.fluid in REAL_FLUIDS:
            yield f"`{case.fluid}` against `shan-chen`", case, replace(case, fluid="shan-chen")


def ratio_table(results: Results) -> str:
    rows = [
        [name, grid_of(case), case.threads, f"{results.mlups[case] / results.mlups[other]:.2f}"]
        for name, case, other in comparisons(results)
        if case in results.mlups and other in results.mlups
    ]
    return table(["Speed", "Grid", "Threads", "Ratio"], rows)


def example_table(results: Results) -> str:
    rows = [
        [f"`{name}.toml`", f"{run['seconds']:.1f}", f"{run['mlups']:.0f}"] for name, run in results.examples.items()
    ]
    return table(["Case", "Seconds", "Speed"], rows) if rows else ""


def portability_table(machines: Sequence[Results]) -> str:
    """Pennycook's measure: the harmonic mean of the machines' efficiencies, or 0 if one lacks the case."""
    grids = sorted({(case.nz, case.nr) for results in machines for case in main_cases(results)})
    models = [("shan-chen", "double"), ("shan-chen", "single"), ("two-fluid", "single")]
    rows = []
    for (fluid, precision), grid in product(models, grids):
        cases = [(results, Case(*grid, results.threads, fluid=fluid, precision=precision)) for results in machines]
        shares = [(results.roof_fraction(case), results.best_fraction(case)) for results, case in cases]
        if any(of_roof for of_roof, _ in shares):
            cells = [f"{of_roof:.0%}, {of_best:.0%}" if of_roof else "not run" for of_roof, of_best in shares]
            means = [f"{harmonic_mean(column):.0%}" for column in zip(*shares, strict=True)]
            rows.append([f"{fluid}, {precision}", grid_of(cases[0][1]), *cells, *means])
    names = [f"{each.machine} ({each.backend})" for each in machines]
    return table(["Model", "Grid", *names, "Against the roof", "Against the best code"], rows)
