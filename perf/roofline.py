"""The roofline plot: each speed against the updates that a byte from the grid's cache or memory serves."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from measurements import Results
from tables import grid_of, main_cases, variations

STYLES = {
    "axilb": ("#0b5fa5", "o"),
    "staged": ("#6fb1e0", "s"),
    "single": ("#2a8a57", "o"),
    "two-fluid": ("#8a4fa8", "D"),
    "lbmpy": ("#d1602b", "^"),
}


def draw_roofline(results: Results, path: Path) -> None:
    mains = [case for case in main_cases(results) if case.threads == results.threads]
    mains = [case for case in mains if variations(case)["staged"] in results.mlups]
    figure = Figure(figsize=(1.2 + 2.9 * max(len(mains), 2), 3.9), layout="constrained")
    panels = figure.subplots(1, len(mains), sharey=True, squeeze=False)[0]
    for axes, main in zip(panels, mains, strict=True):
        for name, (colour, marker) in STYLES.items():
            if (case := variations(main)[name]) not in results.mlups:
                continue
            traffic = results.traffic.get(case)
            size = traffic.bytes_per_update if traffic else case.bytes_per_node
            axes.scatter(1 / size, results.mlups[case], c=colour, marker=marker, label=name, zorder=3)
            if traffic and name != "staged":
                top, slope = results.arithmetic_roof(case), 1e3 * traffic.bandwidth_gbs
                axes.plot([1 / 200, top / slope, 1 / 3], [slope / 200, top, top], color=colour, linewidth=1)
        title = f"{grid_of(main)}: {results.traffic[main].bandwidth_gbs:.0f} GB/s"
        axes.set(title=title, xscale="log", yscale="log", xlabel="updates a byte")
        axes.set_xticks([1 / size for size in (144, 36, 9)], ["1/144", "1/36", "1/9"])
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.yaxis.set_major_formatter("{x:.0f}")
        axes.yaxis.set_minor_formatter(lambda value, _: f"{value:.0f}" if f"{value:e}"[0] in "235" else "")
        axes.grid(axis="y", which="both", color="0.92")
        axes.set_axisbelow(True)
    panels[0].set_ylabel("million node updates a second")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=6, frameon=False)
    threads = f", {results.threads} threads" if results.threads > 1 else ""
    figure.suptitle(f"{results.machine}, {results.backend}{threads}. The lines are the roofs.")
    figure.savefig(path, dpi=110)
