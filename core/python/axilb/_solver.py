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
    """The two phases on either side of a flat interface at rest. The speed of sound is the liquid's."""

    liquid_density: float
    vapour_density: float
    surface_tension: float
    sound_speed: float
    interface_width: float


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
    """The viscosity that gives a body of this radius that Ohnesorge number."""
    return _core.viscosity_for_ohnesorge(setup, ohnesorge, radius)


class Solver:
    """Takes the steps of a Setup. The precision is single for TwoFluid and else double, unless it is given."""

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
        """Takes this many steps. After Ctrl-C, the solver can go on from where it has come to."""
        self._solver.advance(steps)

    def fields(self) -> Fields:
        """The fields at this step."""
        return Fields(self._solver.fields())

    def write_snapshot(self, path: str | PathLike[str]) -> None:
        """Writes the fields as VTKHDF, for ParaView."""
        self._solver.write_snapshot(path)

    def write_checkpoint(self, path: str | PathLike[str]) -> None:
        """Writes the whole state."""
        self._solver.write_checkpoint(path)

    def read_checkpoint(self, path: str | PathLike[str]) -> None:
        """Goes on from a checkpoint of the same Setup. In the same precision, it has the same bits."""
        if migration := self._solver.read_checkpoint(path):
            warnings.warn(migration, RangeWarning, stacklevel=2)
