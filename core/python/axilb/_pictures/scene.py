"""The frames of a case."""

from collections.abc import Sequence

import contourpy
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from axilb._errors import InputError
from axilb._pictures import style
from axilb._pictures.units import Unit
from axilb._results import Array, Run, Snapshot, Table

FIELDS = {"speed": "m/s", "pressure": "Pa", "velocity_z": "m/s", "velocity_r": "m/s"}
CARRIED = {"temperature": "K", "spin": "rad/s"}
MOST_WINDOWS = 4  # A domain that travels more of its own lengths is drawn as it moves, or its body would be a dot.


class Scene:
    """All its lengths are in cells, until they are drawn."""

    def __init__(self, run: Run, field: str | None = None, up: bool = False, crop: bool = False) -> None:
        self.run, self.field, self.is_up = run, field, up
        self.frames = run.columns("frames")
        self.times = np.unique(np.append(self.frames["time"], run["time"] if run.finished else 0.0))
        self.snapshots = {snapshot.time: snapshot for snapshot in run.snapshots()} if field else {}
        if field:
            known = [*FIELDS, *(name for first in list(self.snapshots.values())[:1] for name in first.carried)]
            if field not in known or not self.snapshots:
                raise InputError(f"a field is one of {', '.join(known)}, and needs a run with snapshots")
            self.times = np.array(sorted(self.snapshots))
        self.cell = run["length_unit"]
        self.columns = int(run["nz"])
        history = run.columns("history")
        self._windows = history["time"], history.get("window_z", 0 * history["time"]) / self.cell
        travel = np.ptp(self._windows[1])
        self.is_moving = bool(travel > MOST_WINDOWS * self.columns or (field and travel))
        self.columns += 0 if self.is_moving else round(travel)
        self.rows = int(min(run["nr"], 1.3 * self.frames["r"].max(initial=0.0) / self.cell + 4))
        if field and field not in FIELDS and self._is_in_outer_fluid():
            self.rows = int(run["nr"])
        self.length_unit = Unit.suiting(self.columns * self.cell, "m", run.summary["units"])
        self.time_unit = Unit.suiting(run["time"], "s", run.summary["units"])
        self.scale = self.cell / self.length_unit.size
        self.width = 2 * self.rows * self.scale
        self.first = 0.0 if self.is_moving else float(self._windows[1].min())
        self.shown = self._reach_of_surface() if crop else (0.0, float(self.columns))
        self.length = (self.shown[1] - self.shown[0]) * self.scale
        self.solid = self._cover(run.columns("solids")) if run.has_table("solids") else np.zeros((1, 1))
        self.colours = ScalarMappable()
        self.field_unit = Unit("")

    def start_at(self, time: float) -> float:
        """The z of the first column that is drawn."""
        return float(np.interp(time, *self._windows)) if self.is_moving else self.first

    def round_times(self, most: int) -> Array:
        """As many frames as fit: at the multiples of a round time if the run has them, and else evenly spaced."""
        end = self.times[-1]
        if len(self.times) > most:
            decade = 10 ** np.floor(np.log10(end / most))
            for step in decade * np.array([1, 2, 2.5, 4, 5, 10, 20]):
                wanted = step * np.arange(int(end / step * (1 + 1e-9)) + 1)
                if most / 2 <= len(wanted) <= most and np.allclose(self.nearest(wanted), wanted, rtol=1e-6, atol=0):
                    return self.nearest(wanted)
        return np.asarray(
            self.times[np.linspace(0, len(self.times) - 1, min(most, len(self.times))).round().astype(int)]
        )

    def chosen_times(self, times: Sequence[float] | None, most: int) -> Array:
        """The frames nearest to those that the user has asked for, or else round ones."""
        if times is None:
            return self.round_times(most)
        if not (len(times) and 0 <= min(times) <= max(times) <= 1.001 * self.times[-1]):
            raise InputError(f"the times must lie from 0 to {self.times[-1]:.4g}, in {self.run.summary['units']} units")
        return self.nearest(times)

    def nearest(self, times: Sequence[float] | Array) -> Array:
        return np.asarray(self.times[np.abs(np.subtract.outer(times, self.times)).argmin(axis=1)])

    def fit_colours(self, times: Array) -> None:
        """One scale for the field in all these frames. The peak at a pinch-off is left off it."""
        assert self.field
        if self.field not in FIELDS:
            values = np.concatenate([self._values(self.snapshots[time]).ravel() for time in times])
            values = values[np.isfinite(values)]
            low, high = np.quantile(values, [0.002, 0.998]) if len(values) else (0.0, 1.0)
            self.field_unit = Unit(CARRIED.get(self.field, "") if self.run.summary["units"] == "SI" else "")
            self.colours = ScalarMappable(Normalize(low, high), "YlOrRd")
            return
        top = float(np.quantile(np.abs([self._values(self.snapshots[time]) for time in times]), 0.998)) or 1.0
        self.field_unit = Unit.suiting(top, FIELDS[self.field], self.run.summary["units"])
        top /= self.field_unit.size
        is_signed = self.field != "speed"
        self.colours = ScalarMappable(Normalize(-top * is_signed, top), "RdBu_r" if is_signed else "YlOrRd")

    def draw(self, axes: Axes, time: float, centre: float = 0.0) -> None:
        r = centre + (np.arange(-self.rows, self.rows) + 0.5) * self.scale
        top = self.first * self.scale
        z = top + (np.arange(self.columns) + 0.5) * self.scale
        loops = [loop[:, ::-1] for loop in self._loops(time)]  # as (r, z)
        both = [side * self.scale + [centre, top] for loop in loops for side in (loop, (loop * [-1, 1])[::-1])]
        if self.field:
            values = self._values(self.snapshots[time]) / self.field_unit.size
            mirrored = np.concatenate([values[::-1], values]).T
            axes.pcolormesh(r, z, mirrored, norm=self.colours.norm, cmap=self.colours.cmap, rasterized=True)
        else:
            holds_bubbles = self.run.summary.get("fill") == "liquid"
            if holds_bubbles:
                axes.fill_between([r[0], r[-1]], top, top + self.columns * self.scale, color=style.LIQUID, linewidth=0)
            if both:
                body = Path.make_compound_path(*(Path(loop, closed=True) for loop in both))
                axes.add_patch(PathPatch(body, facecolor="white" if holds_bubbles else style.LIQUID, linewidth=0))
        for line in map(self._without_sides, loops):
            for sign in (-1, 1):
                across, along = (self.scale * line * [sign, 1] + [centre, top]).T
                axes.plot(across, along, color=style.OUTLINE, lw=0.7)
        if self.solid.max() > 0.5:
            solid = np.concatenate([self.solid[::-1], self.solid]).T
            axes.contourf(r, z, solid, levels=[0.5, np.inf], colors=[style.SOLID], zorder=3)

    def frame(self, axes: Axes, left: float, right: float) -> None:
        """Sets the limits, and draws the walls at the ends of the domain."""
        thickness = 0.03 * self.length
        walls = ("wall",) if self.solid.any() else ("wall", "inlet")
        top, bottom = (self.run.summary.get(f"setting_domain.{side}") in walls for side in ("z_min", "z_max"))
        bottom = bottom or "setting_substrate.distance" in self.run.summary
        top, bottom = top and self.shown[0] == 0, bottom and self.shown[1] == self.columns
        start, end = (self.first + np.array(self.shown)) * self.scale
        axes.axhspan(start - thickness, start, color=style.SOLID, linewidth=0, visible=top)
        axes.axhspan(end, end + thickness, color=style.SOLID, linewidth=0, visible=bottom)
        ends = start - top * thickness, end + bottom * thickness
        axes.set(xlim=(left, right), ylim=ends if self.is_up else ends[::-1], aspect="equal")
        axes.set_ylabel(self.length_unit.label("z − z₀" if self.is_moving else "z"))

    def _reach_of_surface(self) -> tuple[float, float]:
        """The columns between which the surface lies at any time, with a margin."""
        lines = [self._without_sides(loop[:, ::-1]) for time in self.times for loop in self._loops(time)]
        z = np.concatenate([np.empty(0), *(line[1:, 1][np.isfinite(np.diff(line[:, 1]))] for line in lines)])
        if not len(z):
            return 0.0, float(self.columns)
        margin = 0.1 * np.ptp(z) + 4
        return max(0.0, z.min() - margin), min(float(self.columns), z.max() + margin)

    def _is_in_outer_fluid(self) -> bool:
        return self.field in CARRIED and self.run.summary.get("fill") == "liquid"

    def _values(self, snapshot: Snapshot) -> Array:
        if self.field == "pressure":
            return snapshot.field("pressure")[: self.rows]
        if self.field not in FIELDS:  # A carried field is 0 where it does not live.
            values = snapshot.field(str(self.field))[: self.rows]
            liquid = snapshot.field("liquid_fraction")[: self.rows]
            if self.field == "coverage":
                return np.where(np.abs(liquid - 0.5) > 0.48, np.nan, values)
            return np.where(
                (snapshot.field("solid")[: self.rows] > 0) | ((values == 0) & (liquid < 0.5)), np.nan, values
            )
        z, r, _ = np.moveaxis(snapshot.field("velocity")[: self.rows], 2, 0)
        return np.asarray({"speed": np.hypot(z, r), "velocity_z": z, "velocity_r": r}[str(self.field)])

    def _loops(self, time: float) -> list[Array]:
        """Closed outlines, as points (z, r). Only a frame's show a thread that is thinner than a cell."""
        outlines = self.run.columns("outlines") if self.run.has_table("outlines") else {"time": np.empty(0)}
        chosen = np.isclose(outlines["time"], time, rtol=1e-9, atol=0)
        if chosen.any():
            points = np.column_stack([outlines["z"][chosen], outlines["r"][chosen]]) / self.cell
            return np.split(points - [self.start_at(time), 0], np.flatnonzero(np.diff(outlines["loop"][chosen])) + 1)
        if self.field:
            fraction = self.snapshots[time].field("liquid_fraction")
            return _loops_around(
                np.where(self.snapshots[time].field("solid"), 0, 1 - fraction)
                if self.run.summary.get("fill") == "liquid"
                else fraction
            )
        return _loops_around(_smoothed(self._cover(self.frames, time)))  # Older runs have the stretches alone.

    def _without_sides(self, loop: Array) -> Array:
        """Cuts a loop of points (r, z) where it runs along the axis or a side."""
        at_side = np.hstack([loop < 0.05, loop > [self.run["nr"] - 0.05, self.columns - 0.05]])
        return np.insert(loop, np.flatnonzero((at_side[:-1] & at_side[1:]).any(axis=1)) + 1, np.nan, axis=0)

    def _cover(self, spans: Table, time: float | None = None) -> Array:
        """How much of each cell the stretches fill, indexed (r, z)."""
        chosen = slice(None) if time is None else spans["time"] == time
        faces = np.arange(self.columns)
        cover = np.zeros((self.rows, self.columns))
        for r, start, end in zip(*(spans[name][chosen] / self.cell for name in ("r", "z_from", "z_to")), strict=True):
            if r < self.rows:
                cover[int(r)] += np.clip(end - faces, 0, 1) - np.clip(start - faces, 0, 1)
        return cover


def _loops_around(fraction: Array) -> list[Array]:
    r, z = (np.concatenate([[-1e-3, 0], np.arange(count) + 0.5, [count, count + 1e-3]]) for count in fraction.shape)
    lines = contourpy.contour_generator(z, r, np.pad(np.pad(fraction, 1, mode="edge"), 1)).lines(0.5)
    return [np.asarray(line) for line in lines]


def _smoothed(cover: Array) -> Array:
    """Rounds off the steps between the rows."""
    for _ in range(2):
        padded = np.pad(cover, 1, mode="edge")
        across = (padded[:, :-2] + 2 * padded[:, 1:-1] + padded[:, 2:]) / 4
        cover = (across[:-2] + 2 * across[1:-1] + across[2:]) / 4
    return cover
