"""The solution at one step, and measurements on it."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from axilb import _core

Array = NDArray[np.float64]


class Drop(NamedTuple):
    """A connected body, in the units of its Fields. One that a mirror plane cuts is completed by its image."""

    volume: float
    """In planar geometry, an area."""
    position: float
    """The z of its centre."""
    velocity: float
    """That of its centre, along z."""
    z_min: float
    """Its lower end, to a whole cell. It lies beyond the domain if the body crosses a periodic edge or a mirror."""
    z_max: float
    """Likewise, its upper end."""


class Energies(NamedTuple):
    """The energies of what lies in the domain, in the units of its Fields."""

    kinetic: float
    """Of both phases."""
    surface: float
    """The tension times the interface's area. Wetted walls do not count."""
    dissipation_rate: float
    """By viscosity, without that of a polymer."""


class Fields:
    """The fields as read-only arrays, indexed [r, z], which keep their values whatever their solver does next.

    Those of `Solver.fields` are in lattice units, and on a CPU are the solver's own memory. Those of `states` are in
    the units of their case, and their `sample` is the row of the history.
    """

    def __init__(
        self,
        fields: _core.Fields,
        units: tuple[float, float, float] = (1.0, 1.0, 1.0),
        sample: Mapping[str, float] | None = None,
    ) -> None:
        self._fields = fields
        self._length, self._time, self._density = units
        self._velocity = self._length / self._time
        self._start = fields.origin
        self.step = fields.step
        """The number of steps taken."""
        self.time = fields.time * self._time
        """In beats for a `Solver`, and in the case's unit for `states`."""
        self.sample = dict(sample or {})
        """The row of the history, by its columns' names. It is empty for a `Solver`."""

    def __repr__(self) -> str:
        return "<axilb.Fields of {} x {} cells at the time {time:g}>".format(*self._fields.grid, time=self.time)

    def _field(self, name: str, unit: float) -> Array:
        values = self._fields.field(name)
        if unit != 1:
            values = values * unit
            values.flags.writeable = False
        return values

    @property
    def z(self) -> Array:
        """The positions of the columns."""
        return (np.arange(self._fields.grid[0], dtype=np.float64) + self._start + 0.5) * self._length

    @property
    def r(self) -> Array:
        """The radii of the rows."""
        _, rows, inner = self._fields.grid
        return (np.arange(rows, dtype=np.float64) + inner + 0.5) * self._length

    @property
    def density(self) -> Array:
        """It is 0 in solids, as are the other fields."""
        return self._field("density", self._density)

    @property
    def pressure(self) -> Array:
        """The pressure whose jump obeys Laplace's law."""
        return self._field("pressure", self._density * self._velocity**2)

    @property
    def velocity_z(self) -> Array:
        """The velocity along the axis."""
        return self._field("velocity_z", self._velocity)

    @property
    def velocity_r(self) -> Array:
        """The velocity away from the axis."""
        return self._field("velocity_r", self._velocity)

    @property
    def liquid_fraction(self) -> Array:
        """0 in the gas and 1 in the liquid."""
        return self._field("liquid_fraction", 1.0)

    @property
    def solid(self) -> NDArray[np.bool_]:
        """True in solids."""
        return self._fields.solid().view(np.bool_)

    def carried(self, name: str) -> Array:
        """The field "coverage", "temperature" or "spin", or that of a dye."""
        return self._field(name, 1 / self._time if name == "spin" else 1.0)

    def azimuthal(self, name: str) -> Array:
        """A field of the perturbation round the axis.

        It is "liquid_fraction", "displacement", "pressure", "velocity_z", "velocity_r" or "velocity_round".
        """
        units = {"liquid_fraction": 1.0, "displacement": self._length, "pressure": self._density * self._velocity**2}
        return self._field(f"azimuthal_{name}", units.get(name, self._velocity))

    def mass(self) -> float:
        """The mass of both phases; with TwoFluid, that of the denser fluid."""
        return self._fields.mass() * self._density * self._length**3

    def outlines(self) -> list[Array]:
        """The interface as curves, each an array of points (z, r) in order, with the body on its left."""
        return [np.add(curve, [self._start, 0]) * self._length for curve in self._fields.outlines()]

    def drops(self) -> list[Drop]:
        """The connected bodies, largest first."""
        cell, start = self._length, self._start
        return [
            Drop(
                volume * cell**3,
                (start + z) * cell,
                speed * self._velocity,
                (start + low) * cell,
                (start + high) * cell,
            )
            for volume, z, speed, low, high in self._fields.drops()
        ]

    def offsets(self) -> list[tuple[float, float]]:
        """For each of the `drops`, how far a perturbation with M = 1 has moved it sideways, and how fast."""
        return [(way * self._length, speed * self._velocity) for way, speed in self._fields.offsets()]

    def neck_radius(self) -> float:
        """The radius of the thinnest neck; NaN if there is none."""
        return self._fields.neck() * self._length

    def spread(self) -> float:
        """The largest radius of the interface."""
        return self._fields.spread() * self._length

    def modes(self, highest: int = 4, z: float | None = None) -> Array:
        """The amplitudes of a lone drop's Legendre modes about z, by default its centre. Mode 0 is its mean radius."""
        centre = next((drop.position for drop in self.drops()), np.nan) if z is None else z
        return np.array(self._fields.modes(centre / self._length - self._start, highest)) * self._length

    def energies(self) -> Energies:
        """The terms of the budget of energy, for what lies in the domain."""
        unit = self._density * self._velocity**2 * self._length**3
        kinetic, surface, rate = self._fields.energies()
        return Energies(kinetic * unit, surface * unit, rate * unit / self._time)
