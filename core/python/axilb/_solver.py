"""The solver, in lattice units."""

import warnings
from copy import deepcopy
from os import PathLike
from typing import Literal, NamedTuple

from axilb import _core
from axilb._errors import RangeWarning
from axilb._fields import Fields
from axilb._setup import Pace, Setup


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


def _unshare(setup: Setup) -> None:
    """Copies what a rescaling changes, since other setups may share it."""
    for part in ("fluid", "liquid", "solids", "surfactant", "heat", "dyes", "swirl"):
        setattr(setup, part, deepcopy(getattr(setup, part)))


def choose_time_step(setup: Setup, speed: float = 0.0) -> float:
    """Rescales a setup of TwoFluid to the longest time step that keeps it accurate, and returns that over the old one.

    `speed` is the largest that an inlet will have. The setup's sides and functions stay as they are.
    """
    _unshare(setup)
    return _core.choose_time_step(setup, speed)


def follow_the_flow(setup: Setup, speed: float = 0.0, refinement: int = 1) -> float:
    """In place of `choose_time_step`: rescales the setup to the longest beat, and lets the step follow the flow.

    It returns the beat over the old step. With a `speed`, the step never gets longer than that needs. Every step is
    divided by the `refinement`. Raises InputError.
    """
    _unshare(setup)
    beat, usual_steps, steps_for_drive = _core.follow_the_flow(setup, speed, refinement)
    setup.pace = Pace(refinement, usual_steps, steps_for_drive)
    return beat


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

    @property
    def time(self) -> float:
        """The time in beats, which are steps unless the setup follows the flow."""
        return self._solver.time()

    def advance(self, steps: int) -> None:
        """Takes this many steps. Raises DivergenceError. After Ctrl-C, it can go on from where it has come to."""
        self._solver.advance(steps)

    def advance_to(self, time: int) -> None:
        """Likewise, up to this time in whole beats. Raises InputError if that has passed."""
        self._solver.advance_to(time)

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
