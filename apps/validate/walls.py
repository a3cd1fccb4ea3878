"""The contact angle of the two-fluid model, on walls that the grid has to make of steps."""

import math
from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator

from axilb._pictures import style
from axilb._results import Array
from report import Section, Table, absolute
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


def _case_file(wall: Wall, angle: float) -> str:
    """The drop starts 10° from the wall's angle."""
    z, r = wall.drop(angle + (10 if angle <= 90 else -10))
    end_z, end_r = wall.drop(angle)
    solid = [*zip(wall.heights[::2], RADII[::2], strict=True), (-2, RADII[-1]), (-2, 0)]
    drop = [*zip(z, r, strict=True), (-2, r[-1]), (-2, 0)]
    return f"""format = 2
liquid = {{ density = 1, viscosity = 0.1, surface_tension = 1 }}
gas = {{ density = 0.001, viscosity = 0.0005 }}
resolution = {{ cell_size = {CELL} }}
time = {{ end = 50 }}
solid = [{{ points = {np.round(solid, 6).tolist()}, contact_angle = {angle} }}]
initial = [{{ shape = "polygon", points = {np.round(drop, 6).tolist()} }}]
[domain]
length = {max(z.max(), end_z.max(), wall.heights[0]) + 0.6:.2f}
radius = {min(max(r.max(), end_r.max()) + 0.6, RADII[-1]):.2f}
z_max = "mirror"
r_max = "mirror"
"""


def _angle(case: Case, wall: Wall) -> float:
    """Of the sphere that is fitted to the surface more than three cells from the wall."""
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
    return math.degrees(
        math.atan2(outwards * 2 * a * contact, outwards * (2 * a * wall.height(contact) + b)) + wall.tilt(contact)
    )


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
            path.write_text(_case_file(wall, angle), encoding="utf-8")
            case = run(f"simulate {path}")
            cells.append(absolute(_angle(case, wall), angle, 2, ".1f"))
            if angle == 60:
                final = case.final()
                style.draw_liquid(axes, final.z, final.r, final.field("liquid_fraction"), 0.5, final.field("solid"))
                axes.set_title(f"{wall.name}, at 60°")
        table.add("validate --only walls", wall.name, *cells)
    text = (
        "A drop with the volume of a sphere of 24 cells starts 10° from the wall's angle. The measured angle is that "
        "of the sphere fitted to its surface."
    )
    return Section("Two fluids: contact angles", [text, table], figure)
