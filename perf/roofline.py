"""The roofline plot: each speed against the bytes that a node's populations take to read and write."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from measurements import Case, Results
from tables import grid_of, main_cases, variations

STYLES = {
    "axilb": ("#0b5fa5", "o"),
    "staged": ("#6fb1e0", "s"),
    "lbmpy": ("#d1602b", "^"),
}
SINGLE = {"single": "axilb"}


def draw_roofline(results: Results, path: Path) -> None:
    mains = [case for case in main_cases(results) if case.threads == results.threads]
    mains = [case for case in mains if variations(case)["staged"] in results.mlups]
    figure = Figure(figsize=(1.2 + 2.9 * max(len(mains), 2), 3.9), layout="constrained")
    panels = figure.subplots(1, len(mains), sharey=True, squeeze=False)[0]
    for axes, main in zip(panels, mains, strict=True):
        bandwidth = results.bandwidth_gbs[main.threads]
        ends = [1 / 200, 1 / 52]
        axes.plot(ends, [1e3 * bandwidth * end for end in ends], color="0.3", label=f"memory, {bandwidth:.0f} GB/s")
        for case in (main, variations(main)["single"]):
            span = [0.8 / case.bytes_per_node, 1.25 / case.bytes_per_node]
            label = "arithmetic" if case == main else None
            axes.plot(span, [results.arithmetic_roof(case)] * 2, color="0.3", linestyle="--", label=label)
        for name, case in variations(main).items():
            if case in results.mlups and (style := STYLES.get(SINGLE.get(name, name))):
                label = None if name in SINGLE else name
                axes.scatter(1 / case.bytes_per_node, results.mlups[case], c=style[0], marker=style[1], label=label)
        axes.set(title=grid_of(main), xscale="log", yscale="log", xlabel="updates a byte")
        sizes = {precision: Case(0, 0, 0, precision=precision).bytes_per_node for precision in ("double", "single")}
        axes.set_xticks([1 / size for size in sizes.values()], [f"1/{size}, {name}" for name, size in sizes.items()])
        axes.set_xticks([], minor=True)
        axes.yaxis.set_major_formatter(ScalarFormatter())
        axes.yaxis.set_minor_formatter(lambda value, _: f"{value:.0f}" if f"{value:e}"[0] in "235" else "")
        axes.grid(axis="y", which="both", color="0.92")
        axes.set_axisbelow(True)
    panels[0].set_ylabel("million node updates a second")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=6, frameon=False)
    threads = f", {results.threads} threads" if results.threads > 1 else ""
    figure.suptitle(f"{results.machine}, {results.backend}{threads}")
    figure.savefig(path, dpi=110)
