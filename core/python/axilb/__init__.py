"""Axisymmetric two-phase flow by the lattice Boltzmann method.

`Case`, `run`, `sweep`, `converge`, `solve`, `threshold` and `response` work in SI or capillary units. `load` reads a
run's folder, and `plot` draws.
`Setup` and `Solver` work in lattice units: cells, steps, and the fluid's own density. docs/python.md is the manual.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from axilb import _errors, _setup
from axilb._errors import *  # noqa: F403
from axilb._setup import *  # noqa: F403

if TYPE_CHECKING:
    from axilb import plot as plot
    from axilb._case import Case as Case
    from axilb._converge import converge as converge
    from axilb._fields import Drop as Drop
    from axilb._fields import Energies as Energies
    from axilb._fields import Fields as Fields
    from axilb._response import response as response
    from axilb._results import Run as Run
    from axilb._results import Snapshot as Snapshot
    from axilb._results import load as load
    from axilb._run import run as run
    from axilb._run import states as states
    from axilb._solve import Solution as Solution
    from axilb._solve import solve as solve
    from axilb._solver import Phases as Phases
    from axilb._solver import Solver as Solver
    from axilb._solver import choose_time_step as choose_time_step
    from axilb._solver import follow_the_flow as follow_the_flow
    from axilb._solver import phases as phases
    from axilb._solver import viscosity_for_ohnesorge as viscosity_for_ohnesorge
    from axilb._sweep import sweep as sweep
    from axilb._threshold import threshold as threshold

    __version__: str

# These load on first use. So drawing needs nothing compiled, and a sweep's workers start quickly.
_HOMES = {
    "Case": "_case",
    "converge": "_converge",
    "Drop": "_fields",
    "Energies": "_fields",
    "Fields": "_fields",
    "Run": "_results",
    "Snapshot": "_results",
    "load": "_results",
    "run": "_run",
    "states": "_run",
    "Phases": "_solver",
    "Solver": "_solver",
    "choose_time_step": "_solver",
    "follow_the_flow": "_solver",
    "phases": "_solver",
    "viscosity_for_ohnesorge": "_solver",
    "sweep": "_sweep",
    "response": "_response",
    "Solution": "_solve",
    "solve": "_solve",
    "threshold": "_threshold",
}

if not TYPE_CHECKING:
    __all__ = sorted({*_HOMES, *_setup.__all__, *(name for name in vars(_errors) if name[0] != "_"), "plot"})

    def __getattr__(name):
        if name == "_core":
            return import_module("axilb._loader").load_core()
        if name == "plot":
            return import_module("axilb.plot")
        if name == "__version__":
            metadata = import_module("importlib.metadata")
            try:
                return metadata.version("axilb")
            except metadata.PackageNotFoundError:
                raise AttributeError("axilb has no __version__ until it is built or installed") from None
        if name not in _HOMES:
            raise AttributeError(f"module 'axilb' has no attribute {name!r}")
        return getattr(import_module(f"axilb.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
