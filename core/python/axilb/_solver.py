"""The solver, in lattice units."""

import warnings
from copy import deepcopy
from os import PathLike
from typing import Literal, NamedTuple

from axilb import _core
from axilb._errors import RangeWarning
from axilb._fields import Fields
from axilb._setup import Setup


class Phases(NamedTuple):
    """The two phases on either side of a flat interface at rest. A single phase has densities 1 and no tension."""

    liquid_density: float
    """Deep in the liquid."""
    vapour_density: float
    """Deep in the vapour or the gas."""
    surface_tension: float
    """The one in Laplace's law."""
    sound_speed: float
    """In the liquid, in cells per step."""
    interface_width: float
    """The difference of the densities over their steepest slope, in cells."""


def phases(setup: Setup) -> Phases:
    """The phases of a setup's fluid, as the lattice has them."""
    return Phases(*_core.phases(setup))


def choose_time_step(setup: Setup, speed: float = 0.0) -> float:
    """Rescales a setup of TwoFluid to the longest time step that keeps it accurate, and returns that over the old one.

    `speed` is the largest that an inlet will have. The setup's sides and functions stay as they are.
    """
    for part in ("fluid", "liquid", "solids", "surfactant", "heat", "dyes", "swirl"):  # Other setups may share them.
        setattr(setup, part, deepcopy(getattr(setup, part)))
    return _core.choose_time_step(setup, speed)


def viscosity_for_ohnesorge(setup: Setup, ohnesorge: float, radius: float) -> float:
    """The viscosity that gives a body of this radius that Ohnesorge number, ν√(ρ/(γR)). Raises InputError."""
    return _core.viscosity_for_ohnesorge(setup, ohnesorge, radius)


class Solver:
    """Takes the steps of a Setup. Raises InputError if that is invalid, or does not fit in memory.

    The precision is single for TwoFluid and else double, unless it is given. The schedule changes only the speed.
    """

    def __init__(
        self,
        setup: Setup,
        *,
        precision: Literal["single", "double"] | None = None,
        schedule: Literal["auto", "staged", "pipelined", "fused"] = "auto",
    ) -> None:
        self._solver = _core.Solver(setup, precision, schedule)

    @property
    def step(self) -> int:
        """The number of steps taken."""
        return self._solver.step()

    def advance(self, steps: int) -> None:
        """Takes this many steps. Raises DivergenceError. After Ctrl-C, it can go on from where it has come to."""
        self._solver.advance(steps)

    def fields(self) -> Fields:
        """The fields at this step."""
        return Fields(self._solver.fields())

    def write_snapshot(self, path: str | PathLike[str]) -> None:
        """Writes the fields as VTKHDF, for ParaView. Raises FileError."""
        self._solver.write_snapshot(path)

    def write_checkpoint(self, path: str | PathLike[str]) -> None:
        """Writes the whole state. Raises FileError."""
        self._solver.write_checkpoint(path)

    def read_checkpoint(self, path: str | PathLike[str]) -> None:
        """Goes on from a checkpoint of the same Setup. In the same precision, it has the same bits.

        Raises FileError if the file is damaged, and InputError if the settings differ.
        """
        if migration := self._solver.read_checkpoint(path):
            warnings.warn(migration, RangeWarning, stacklevel=2)
