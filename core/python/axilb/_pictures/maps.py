"""The results of a sweep, over one key or two."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from axilb._errors import InputError
from axilb._pictures import style
from axilb._pictures.units import Unit
from axilb._results import Array

if TYPE_CHECKING:
    import pandas as pd

# The first of these of which a sweep has measured any is drawn.
USUAL = [
    ["azimuthal_growth_rate", "azimuthal_amplitude"],
    ["jet_angle", "ejected_velocity"],
    ["azimuthal_gain"],
    ["breakup_length", "ejected_volume"],
    ["standoff_velocity", "standoff_volume"],
    ["ejected_velocity", "ejected_volume"],
    ["frequency_hz", "decay_rate"],
    ["frequency", "decay_rate"],
    ["largest_spread", "drop_count"],
]


def draw(table: "pd.DataFrame", results: Sequence[str] | None) -> Figure:
    names = list(table.columns)
    varied = names[: names.index("status")]
    keys = [key for key in varied if table[key].nunique() > 1] or varied[:1]
    if len(keys) > 2:
        raise InputError(f"a picture shows one key or two, but {len(keys)} vary; choose some of the table's rows")
    numbers = [name for name in names[len(varied) + 1 :] if table[name].dtype.kind in "fi"]
    results = results or next(
        (some for some in USUAL if some[0] in numbers and table[some[0]].notna().any()), numbers[:1]
    )
    if not results or not set(results) <= set(numbers):
        raise InputError(f"the results that can be drawn are: {', '.join(numbers) or 'none'}")

    figure = style.new_figure(5.6 * len(results), 4.4)
    for axes, result in zip(figure.subplots(1, len(results), squeeze=False)[0], results, strict=True):
        (_draw_curve if len(keys) == 1 else _draw_map)(axes, table, keys, result)
    handles, labels = figure.axes[0].get_legend_handles_labels()
    if handles:
        figure.axes[0].legend(
            handles, labels, loc="upper left", bbox_to_anchor=(0, -0.15), ncol=4, fontsize=9, columnspacing=1
        )
    return figure


def scaled(table: "pd.DataFrame", name: str) -> tuple[Array, str]:
    """A column in a handy unit, and its label."""
    if table[name].dtype.kind not in "fi":
        return table[name].astype(str).to_numpy(), name
    unit = Unit.of(name, table[name].abs().max(), table["units"].dropna().iloc[0])
    return table[name].to_numpy() / unit.size, unit.label(name)


def _marks(table: "pd.DataFrame", result: str) -> list[tuple[Array, dict[str, Any]]]:
    """The rows that a reader must know about, and how each kind is marked."""
    failed = table["status"] != 0
    kinds: dict[str, tuple[Any, dict[str, Any]]] = {
        "failed": (failed, {"marker": "x", "color": style.ACCENT}),
        "not measured": (table[result].isna() & ~failed, {"marker": "_", "color": style.SOLID}),
        "satellites": (
            table["regime"] == "satellites" if "regime" in table else table.get("satellite_volume", 0 * failed) > 0,
            {"marker": "o", "color": "white", "markeredgecolor": "black"},
        ),
        "warned": (
            table["warning_count"] > 0,
            {"marker": "s", "fillstyle": "none", "markersize": 11, "color": style.ACCENT},
        ),
    }
    return [
        (rows.to_numpy(), {**look, "label": name, "linestyle": ""})
        for name, (rows, look) in kinds.items()
        if rows.any()
    ]


def _draw_curve(axes: Axes, table: "pd.DataFrame", keys: list[str], result: str) -> None:
    (x, x_label), (y, y_label) = scaled(table, keys[0]), scaled(table, result)
    order = np.argsort(x, kind="stable")
    axes.plot(x[order], y[order], marker="o")
    floor = np.nanmin(y) if np.isfinite(y).any() else 0.0
    for rows, look in _marks(table, result):
        axes.plot(x[rows], np.nan_to_num(y[rows], nan=floor), **look)
    is_wide = x.dtype.kind == "f" and 0 < 50 * x.min() <= x.max()
    axes.set(xlabel=x_label, ylabel=y_label, **({"xscale": "log"} if is_wide else {}))


def _draw_map(axes: Axes, table: "pd.DataFrame", keys: list[str], result: str) -> None:
    """Each point is a cell, whatever the spacing of the values."""
    places = []
    for axis, key in zip((axes.xaxis, axes.yaxis), keys, strict=True):
        values, label = scaled(table, key)
        ticks, place = np.unique(values, return_inverse=True)
        stride = 1 + len(ticks) // 12
        axis.set_ticks(
            range(0, len(ticks), stride),
            [tick if isinstance(tick, str) else f"{tick:.3g}" for tick in ticks[::stride]],
            parse_math=False,
        )
        axis.set_label_text(label)
        places.append(place)
    x, y = places
    values, label = scaled(table, result)
    grid = np.full((y.max() + 1, x.max() + 1), np.nan)
    grid[y, x] = values
    axes.figure.colorbar(axes.pcolormesh(np.arange(x.max() + 1), np.arange(y.max() + 1), grid), ax=axes, label=label)
    for rows, look in _marks(table, result):
        axes.plot(x[rows], y[rows], **look)
