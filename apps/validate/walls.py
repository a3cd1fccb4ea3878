"""Walls in the two-fluid model: their angles, even where the grid has to make them of steps, and a rebound."""

import math
from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator

from axilb._pictures import style
from axilb._results import Array
from references import REBOUND
from report import Section, Table, absolute, relative, small
from runner import Case, Runner
from two_fluid import FLUID

CELL = 1 / 24
RADII = np.linspace(0, 3.2, 641)


@dataclass(frozen=True)
class Wall:
    """A solid below the surface z = heights(RADII). Lengths are in radii of the drop's sphere."""

    name: str
    heights: Array

    def height(self, r: float) -> float:
        return float(np.interp(r, RADII, self.heights))

    def tilt(self, r: float) -> float:
        return math.atan((self.height(r + 0.01) - self.height(r - 0.01)) / 0.02)

    def cap(self, contact: float, angle: float) -> tuple[Array, Array]:
        """The z and r of the sphere that meets the wall at this radius and angle, from the axis outwards."""
        rim = math.radians(angle) - self.tilt(contact) + 1e-6
        turn = np.linspace(0, rim, 100)
        return self.height(contact) + contact * (np.cos(turn) - math.cos(rim)) / math.sin(rim), contact * np.sin(
            turn
        ) / math.sin(rim)

    def drop(self, angle: float) -> tuple[Array, Array]:
        """The smallest cap that holds the volume of the unit sphere."""
        for contact in RADII[10:]:
            z, r = self.cap(contact, angle)
            depth = z - np.interp(r, RADII, self.heights)
            if math.pi * np.sum((depth[1:] + depth[:-1]) / 2 * np.diff(r**2)) >= 4 * math.pi / 3:
                break
        return z, r


def _cone(name: str, half_angle: float, apex: float) -> Wall:
    return Wall(name, apex + RADII / math.tan(math.radians(half_angle)))


WALLS = [
    Wall("sphere of 1.5 R", np.where(RADII < 1.5, 0.3 + np.sqrt(np.abs(1.5**2 - RADII**2)), -1)),
    _cone("funnel of half-angle 30°", 30, 0.2),
    _cone("funnel of 60°", 60, 0.2),
    _cone("tip of a cone of 70°", 110, 1.3),
]


def _case_file(wall: Wall, start: float, end: float, angles: str, ohnesorge: float = 0.1) -> str:
    """The drop starts at one angle, and the domain has room for it at the other."""
    z, r = wall.drop(start)
    end_z, end_r = wall.drop(end)
    solid = [*zip(wall.heights[::2], RADII[::2], strict=True), (-2, RADII[-1]), (-2, 0)]
    drop = [*zip(z, r, strict=True), (-2, r[-1]), (-2, 0)]
    return f"""format = 2
liquid = {{ density = 1, viscosity = {ohnesorge}, surface_tension = 1 }}
gas = {{ density = 0.001, viscosity = 0.0005 }}
resolution = {{ cell_size = {CELL} }}
time = {{ end = 50 }}
solid = [{{ points = {np.round(solid, 6).tolist()}, {angles} }}]
initial = [{{ shape = "polygon", points = {np.round(drop, 6).tolist()} }}]
[domain]
length = {max(z.max(), end_z.max(), wall.heights[0]) + 0.6:.2f}
radius = {min(max(r.max(), end_r.max()) + 0.6, RADII[-1]):.2f}
z_max = "mirror"
r_max = "mirror"
"""


def _contact(case: Case, wall: Wall) -> tuple[float, float]:
    """The contact angle and radius of the sphere that is fitted to the surface more than three cells from the wall."""
    final = case.final()
    points = np.concatenate(
        [np.asarray(line) for line in contour_generator(final.z, final.r, final.field("liquid_fraction")).lines(0.5)]
    )
    outline = np.column_stack([wall.heights, RADII])
    gaps = np.linalg.norm(points[:, None] - outline, axis=2).min(axis=1)
    z, r = points[gaps > 3 * CELL].T
    a, b, c = np.linalg.svd(np.column_stack([z**2 + r**2, z, np.ones_like(z)]))[2][-1]
    level = a * (wall.heights**2 + RADII**2) + b * wall.heights + c
    crossings = np.flatnonzero(level[:-1] * level[1:] < 0)
    edge = np.argmin(gaps[gaps > 3 * CELL])
    k = crossings[np.argmin(np.linalg.norm(outline[crossings] - (z[edge], r[edge]), axis=1))]
    contact = RADII[k] + (RADII[1] - RADII[0]) * level[k] / (level[k] - level[k + 1])
    outwards = np.sign(2 * a * z[np.argmin(r)] + b)
    rim = math.atan2(outwards * 2 * a * contact, outwards * (2 * a * wall.height(contact) + b))
    return math.degrees(rim + wall.tilt(contact)), float(contact)


def wetting(run: Runner) -> Section:
    angles = run.choose((30, 60, 90, 120, 150), (60,))
    table = Table(["Wall", *(f"{angle}°, within 2°" for angle in angles)])
    command = f"sessile_drop {FLUID} --contact-angle"
    flat = (absolute(run(f"{command} {angle}")["contact_angle"], angle, 2, ".1f") for angle in angles)
    table.add(f"{command} ANGLE", "flat", *flat)

    figure = style.new_figure(10, 3)
    for axes, wall in zip(figure.subplots(1, len(WALLS)), WALLS, strict=True):
        cells = []
        for angle in angles:
            path = run.output.resolve() / f"wall_{WALLS.index(wall)}_{angle}.toml"
            path.write_text(
                _case_file(wall, angle + (10 if angle <= 90 else -10), angle, f"contact_angle = {angle}"),
                encoding="utf-8",
            )
            case = run(f"simulate {path}")
            cells.append(absolute(_contact(case, wall)[0], angle, 2, ".1f"))
            if angle == 60:
                final = case.final()
                style.draw_liquid(axes, final.z, final.r, final.field("liquid_fraction"), 0.5, final.field("solid"))
                axes.set_title(f"{wall.name}, at 60°")
        table.add("validate --only walls", wall.name, *cells)
    text = (
        "A drop with the volume of a sphere of 24 cells starts 10° from the wall's angle. The measured angle is that "
        "of the sphere fitted to its surface."
    )
    return Section("Contact angles", [text, table], figure)


def hysteresis(run: Runner) -> Section:
    table = Table(["Wall", "Angles", "Advancing, within 2°", "Receding, within 2°", "Slip in cells, within 0.5"])
    flat = Wall("flat", np.full_like(RADII, 0.25))
    cases = [(flat, 110, 70), (flat, 60, 35), (WALLS[0], 100, 80), (WALLS[1], 110, 70)]
    for wall, advancing, receding in run.choose(cases, cases[:1]):
        found = []
        angles = f"advancing_angle = {advancing}, receding_angle = {receding}"
        for start, end in (
            (advancing + 15, advancing),
            (receding - 10, receding),
            (advancing - 4,) * 2,
            (receding + 4,) * 2,
        ):
            path = run.output.resolve() / f"hysteresis_{wall.name.split()[0]}_{advancing}_{start}.toml"
            path.write_text(_case_file(wall, start, end, angles, 0.4), encoding="utf-8")
            angle, radius = _contact(run(f"simulate {path}"), wall)
            found.append((angle, abs(radius - wall.drop(start)[1][-1]) / CELL))
        table.add(
            "validate --only hysteresis",
            wall.name,
            f"{advancing}°, {receding}°",
            absolute(found[0][0], advancing, 2, ".1f"),
            absolute(found[1][0], receding, 2, ".1f"),
            small(max(slip for _, slip in found[2:]), 0.5, ".2f"),
        )
    text = (
        "A drop starts outside its wall's two angles, and the table has the angle at which its line stops. The slip is "
        "the farthest that the line of a drop moves which starts 4° inside them."
    )
    return Section("Hysteresis", [text, table])


def restitution_of(case: Case) -> float:
    drops = case.columns("drops")
    rise = drops["position"][0] - drops["birth_position"][0]
    squared = drops["velocity"][0] ** 2 - 2 * case["setting_dimensionless.bond"] * rise
    return math.sqrt(squared / case["setting_dimensionless.weber"])


def rebound(run: Runner) -> Section:
    table = Table(["We", "Oh", "Largest radius, within 2%", "Restitution, within 0.04"])
    for weber, ohnesorge in run.choose(list(REBOUND), list(REBOUND)[1:2]):
        spread, restitution = REBOUND[weber, ohnesorge]
        numbers = f"--set dimensionless.weber={weber} --set dimensionless.ohnesorge={ohnesorge}"
        gas = f"--set dimensionless.outer_viscosity={0.0005 / ohnesorge:.3g}"
        case = run(f"simulate apps/validate/cases/rebound.toml {numbers} {gas}")
        table.add(
            case.command,
            str(weber),
            str(ohnesorge),
            relative(case["largest_spread"], spread, 0.02),
            absolute(restitution_of(case), restitution, 0.04),
        )
    text = (
        "A drop hits a wall of 180°, against the simulations of Gabbard et al. (2025). The gas has an Ohnesorge number "
        "of 0.0005 throughout. The restitution is the speed with which the drop's centre passes its starting height "
        "again, over the speed that it started with."
    )
    return Section("Rebound", [text, table])
