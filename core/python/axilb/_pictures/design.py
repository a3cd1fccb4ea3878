"""The path of a search, and a nozzle's response to its firing rate."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from axilb._pictures import style
from axilb._pictures.maps import scaled
from axilb._pictures.units import Unit

if TYPE_CHECKING:
    import pandas as pd

    from axilb._solve import Solution


def draw_search(solution: "Solution") -> Figure:
    """The keys on the left and the results on the right, run by run."""
    table = solution.table
    goals = {goal.name: goal for goal in solution.goals if goal.word is None}
    shows_margin = "satellite_count" in goals and "satellite_margin" in table
    sides = list(solution.values), [*goals, *["satellite_margin"] * shows_margin]
    rows = max(map(len, sides))
    title = "The search reached its target" if solution.reached else "The target is out of reach"
    figure = style.new_figure(10, 1.7 * rows + 1.0, title)
    runs = np.arange(1, len(table) + 1)
    is_own = (table["cells_per_radius"] == solution.summary["cells_per_radius"]).to_numpy()
    is_found = (table["folder"] == solution.folder).to_numpy()
    parts = figure.add_gridspec(1, 2)
    for side, names in enumerate(sides):
        column = parts[side].subgridspec(max(1, len(names)), 1).subplots(sharex=True, squeeze=False)[:, 0]
        for axes, name in zip(column, names, strict=False):
            unit = Unit.of(name, table[name].abs().max(), solution.summary["units"])
            values = table[name].to_numpy(float) / unit.size
            axes.plot(runs[~is_own], values[~is_own], ".", color=style.LIQUID, label="coarse grid")
            axes.plot(runs[is_own], values[is_own], "o", color=style.OUTLINE, label="the case's own grid")
            axes.plot(runs[is_found], values[is_found], "*", color=style.ACCENT, markersize=13, label="found")
            if goal := goals.get(name):
                for level in {goal.low, goal.high} if goal.target is None else {goal.target}:
                    if np.isfinite(level):
                        axes.axhline(level / unit.size, color=style.REFERENCE, lw=0.8, ls="--")
            axes.set_title(unit.label(name), parse_math=not unit.is_si)
        column[-1].set_xlabel("run")
        column[-1].xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.axes[len(sides[0]) - 1].legend(loc="upper left", bbox_to_anchor=(0, -0.4), ncol=3, fontsize=9)
    return figure


def draw_response(table: "pd.DataFrame") -> Figure:
    table = table.sort_values("frequency")
    figure = style.new_figure(10, 4.2, "The settled drop against the firing rate")
    rates, rates_label = scaled(table, "frequency")
    repeats = table["drops_repeat"].eq(True).to_numpy()
    has_satellites = table["regime"].astype(str).str.contains("satellites").to_numpy()
    for axes, name in zip(figure.subplots(1, 2), ("standoff_velocity", "standoff_volume"), strict=True):
        unit = Unit.of(name, table[name].abs().max(), table["units"].dropna().iloc[0])
        mean, low, high = (table[name + end].to_numpy() / unit.size for end in ("", "_min", "_max"))
        axes.axhline(table[f"first_{name}"].dropna().head(1).mean() / unit.size, color=style.SOLID, ls="--", lw=1)
        axes.lines[0].set_label("a first drop")
        axes.plot(rates, np.where(repeats, mean, np.nan), marker="o", color=style.OUTLINE, label="settled")
        if (loose := ~repeats & np.isfinite(mean)).any():
            reach = np.abs([mean - low, high - mean])[:, loose]
            axes.errorbar(rates[loose], mean[loose], reach, fmt="s", color=style.ACCENT, label="does not repeat")
        if has_satellites.any():
            look = {"marker": "o", "ls": "", "fillstyle": "none", "markersize": 11, "color": style.REFERENCE}
            axes.plot(rates[has_satellites], mean[has_satellites], label="satellites", **look)
        if np.isnan(mean).any():
            floor = np.full(np.isnan(mean).sum(), axes.get_ylim()[0])
            axes.plot(rates[np.isnan(mean)], floor, "x", color=style.ACCENT, label="no drop measured")
        axes.set(xlabel=rates_label, ylabel=unit.label(name))
    figure.axes[0].legend(loc="upper left", bbox_to_anchor=(0, -0.15), ncol=3, fontsize=9, columnspacing=1)
    return figure
