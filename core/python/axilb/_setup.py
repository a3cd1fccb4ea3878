"""The description of a simulation, in lattice units: cells, steps, and the fluid's own density.

Node (i, j) lies at z = i + 1/2, r = inner_radius + j + 1/2. The classes are those of the C++ headers, which say more.
`Solver` checks them.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from axilb._fields import Fields

__all__ = [
    "Azimuthal",
    "Capsule",
    "CarnahanStarling",
    "CarreauYasuda",
    "Chamber",
    "Cylinder",
    "DisturbedSphere",
    "Dye",
    "EquationOfState",
    "FreeSlip",
    "Given",
    "Heat",
    "Inlet",
    "Liquid",
    "NoSlip",
    "Open",
    "Outlet",
    "Pace",
    "PengRobinson",
    "Periodic",
    "Polygon",
    "Polymer",
    "PowerLaw",
    "Pressure",
    "PressureInlet",
    "Setup",
    "ShanChen",
    "Sides",
    "Solid",
    "Sphere",
    "Spheroid",
    "Surfactant",
    "Swirl",
    "TwoFluid",
    "VanDerWaals",
    "Velocity",
]

Vector = tuple[float, float]
Phase = Literal["gas", "liquid"]


@dataclass(slots=True)
class ShanChen:
    """The fluid of Shan and Chen: two phases for G from -7.5 to -4.2, and a single one for 0."""

    G: float = -6.0
    forcing: Literal["shan-chen", "guo"] = "shan-chen"


@dataclass(slots=True)
class CarnahanStarling:
    """A liquid with its vapour, by Carnahan and Starling's equation of state. The liquid has the density 1."""

    temperature: float = 0.7
    """Over the critical one."""


@dataclass(slots=True)
class PengRobinson:
    """A liquid with its vapour, by Peng and Robinson's equation of state. The liquid has the density 1."""

    temperature: float = 0.7
    """Over the critical one."""
    acentric_factor: float = 0.344
    """The default is that of water."""


@dataclass(slots=True)
class VanDerWaals:
    """A liquid with its vapour, by van der Waals's equation of state. The liquid has the density 1."""

    temperature: float = 0.7
    """Over the critical one."""


class EquationOfState:
    """Your own `pressure(density)`, in any units. It must be finite from 0 to just below `largest_density`.

    It is tabulated here, and not called later. Raises InputError unless it has one liquid and one vapour, with a
    density ratio that the lattice can hold.
    """

    def __init__(self, pressure: Callable[[float], float], largest_density: float) -> None:
        from axilb import _core

        self._given = pressure, largest_density
        self._table = _core.EquationOfState(pressure, largest_density)
        self.density_unit = self._table.density_unit()
        """What the lattice's density 1 is in the function's units."""
        self.pressure_unit = self._table.pressure_unit()
        """What the lattice's pressure 1 is in the function's units."""

    def __reduce__(self) -> tuple[type, tuple[Callable[[float], float], float]]:
        return EquationOfState, self._given


@dataclass(slots=True)
class CarreauYasuda:
    """The viscosity falls from the Setup's towards `final_viscosity`, as the shear rate passes 1/`time`."""

    final_viscosity: float
    time: float
    index: float
    transition: float = 2.0


@dataclass(slots=True)
class PowerLaw:
    """The viscosity is consistency · rate^(index - 1), but at most the Setup's."""

    consistency: float
    index: float


@dataclass(slots=True)
class Polymer:
    """FENE-P, or without an extensibility Oldroyd-B. Its viscosity adds to the Setup's, which is the solvent's."""

    viscosity: float
    relaxation_time: float
    extensibility: float | None = None
    """L², the largest trace of its conformation."""


@dataclass(slots=True)
class TwoFluid:
    """Two fluids that do not mix. The outer one's density and dynamic viscosity are over the inner one's.

    Bubbles keep P V^gas_exponent constant, from the absolute `gas_pressure`. With 0, they keep their volume.
    """

    outer_density: float = 0.001
    outer_viscosity: float = 0.005
    surface_tension: float = 0.05
    fill: Phase = "gas"
    """Which is the outer fluid. The Setup's viscosity and the contact angles are the liquid's."""
    thinning: CarreauYasuda | PowerLaw | None = None
    polymer: Polymer | None = None
    slip_length: float = 0.0
    """Under 0.1, a contact angle changes with the line's speed, by Cox and Voinov's law."""
    gas_pressure: float = 0.0
    gas_exponent: float = 1.4


Fluid = ShanChen | TwoFluid | CarnahanStarling | PengRobinson | VanDerWaals | EquationOfState


@dataclass(slots=True)
class Sphere:
    """A sphere on the axis. `modes` disturbs it, at the same volume, by Legendre modes such as {3: 0.05}."""

    z: float
    radius: float
    modes: Mapping[int, float] = field(default_factory=dict)


class DisturbedSphere(Sphere):
    """A Sphere with `modes`, by its name in C++."""

    __slots__ = ()


@dataclass(slots=True)
class Spheroid:
    """A spheroid on the axis, given by its semi-axes."""

    z: float
    radius_z: float
    radius_r: float


@dataclass(slots=True)
class Capsule:
    """A cylinder with round ends, whose tips lie at z ± half_length."""

    z: float
    half_length: float
    radius: float


@dataclass(slots=True)
class Cylinder:
    """An endless thread, with a wave whose amplitude is a fraction of the radius."""

    radius: float
    amplitude: float = 0.0
    wavelength: float = 0.0


@dataclass(slots=True)
class Polygon:
    """Points (z, r) in order around an outline that does not cross itself."""

    points: Sequence[Vector]


Shape = Sphere | Spheroid | Capsule | Cylinder | Polygon


@dataclass(slots=True)
class Liquid:
    """A body at the start. A bare shape stands for one at rest. With TwoFluid, `phase` may make it a hole.

    `values` may give it its own "temperature", "spin" or concentration of a dye, by that name.
    """

    shape: Shape
    velocity: Vector = (0.0, 0.0)
    phase: Phase | None = None
    values: dict[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class Solid:
    """A solid. With TwoFluid, a contact line advances at the contact angle and recedes at `hysteresis` degrees less.

    `values` may give it a "temperature" or a "spin".
    """

    polygon: Polygon
    contact_angle: float = 90.0
    """In degrees, through the liquid."""
    hysteresis: float = 0.0
    values: dict[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class Periodic:
    """The side joins the opposite one."""


@dataclass(slots=True)
class FreeSlip:
    """A mirror: the axis, a plane of symmetry, or a wall without friction."""


@dataclass(slots=True)
class NoSlip:
    """A wall at rest."""

    contact_angle: float = 90.0
    """In degrees, through the liquid."""
    hysteresis: float = 0.0
    """As for a `Solid`."""


@dataclass(slots=True)
class Velocity:
    """For a single phase: `profile(z, r)` gives the velocity (z, r) just outside the side."""

    profile: Callable[[float, float], Vector]
    extrapolated: bool = True
    """False leaves out the viscous stress, as Srivastava et al. do."""


@dataclass(slots=True)
class Pressure:
    """For a single phase: the density just outside the side, which is three times the pressure."""

    density: float = 1.0
    extrapolated: bool = True
    """False leaves out the viscous stress, as Srivastava et al. do."""


@dataclass(slots=True)
class Inlet:
    """At z_min: liquid enters a hole at `mean_velocity(step)`, with the profile 1 - (r/radius)^exponent."""

    radius: float
    mean_velocity: Callable[[float], float]
    exponent: float = 2.0
    contact_angle: float = 90.0
    """Of the wall around the hole, in degrees."""
    hysteresis: float = 0.0
    """As for a `Solid`."""
    bore_length: float = 0.0
    """For TwoFluid: the z of a nozzle's exit, up to which the liquid is stiff. Give the Setup 8 settling steps."""
    phase: Phase = "liquid"
    """What enters. Gas needs TwoFluid."""


@dataclass(slots=True)
class Chamber:
    """A print head's chamber and restrictor. Its actuator has pushed in the volume `displacement(step)`."""

    compliance: float
    """The volume that it takes up per pressure."""
    inertance: float
    """The restrictor's: the pressure per rate of change of its flow."""
    resistance: float
    """The restrictor's: the pressure per flow."""
    displacement: Callable[[float], float]


@dataclass(slots=True)
class PressureInlet:
    """For TwoFluid, at z_min: liquid enters a hole at `pressure(step)`, or from a chamber whose reservoir has that."""

    radius: float
    pressure: Callable[[float], float]
    contact_angle: float = 90.0
    """Of the wall around the hole, in degrees."""
    hysteresis: float = 0.0
    """As for a `Solid`."""
    chamber: Chamber | None = None
    bore_length: float = 0.0
    """The z of a nozzle's exit, up to which the liquid is stiff."""
    phase: Phase = "liquid"
    """What enters."""


@dataclass(slots=True)
class Open:
    """The outer fluid lies beyond the side, at rest."""


@dataclass(slots=True)
class Outlet:
    """At z_max: drops and jets leave."""


Boundary = Periodic | FreeSlip | NoSlip | Velocity | Pressure | Inlet | PressureInlet | Open | Outlet


@dataclass(slots=True)
class Sides:
    """The four sides of the domain. On the axis, r_min must be FreeSlip."""

    z_min: Boundary = field(default_factory=Periodic)
    z_max: Boundary = field(default_factory=Periodic)
    r_min: Boundary = field(default_factory=FreeSlip)
    r_max: Boundary = field(default_factory=FreeSlip)


@dataclass(slots=True)
class Surfactant:
    """A surfactant adds elasticity · ln(1 - coverage) to the tension. With a `final_tension` it is soluble."""

    elasticity: float
    coverage: float
    """At the start, as a share of a saturated surface's."""
    least_tension: float = 0.0
    """The tension never falls below it. With 0, one that needs no shorter step is chosen."""
    diffusivity: float = 0.0
    """Along the surface."""
    final_tension: float = 0.0
    """A resting surface of the age t has the tension final + (clean - final)/(1 + (t/age)^exponent)."""
    age: float = 0.0
    exponent: float = 0.5


@dataclass(slots=True)
class Given:
    """A carried field at the start, at an inlet, and on `walls` such as "z_min". `profile(z, r)` adds to `initial`."""

    initial: float = 0.0
    inlet: float = 0.0
    walls: dict[str, float] = field(default_factory=dict)
    profile: Callable[[float, float], float] | None = None


@dataclass(slots=True)
class Heat:
    """The field "temperature". The gas's capacity and conductivity are over the liquid's.

    The slopes are those of the tension, and of the logarithm of the liquid's viscosity, from `ambient` on.
    """

    diffusivity: float = 0.05
    """The liquid's."""
    gas_capacity: float = 1.0
    gas_conductivity: float = 1.0
    tension_slope: float = 0.0
    viscosity_slope: float = 0.0
    ambient: float = 0.0
    temperature: Given = field(default_factory=Given)


@dataclass(slots=True)
class Dye:
    """A solute that stays in one fluid. Its field has its name."""

    name: str
    concentration: Given = field(default_factory=Given)
    diffusivity: float = 0.0
    phase: Phase = "liquid"


@dataclass(slots=True)
class Swirl:
    """The field "spin": the angular velocity about the axis."""

    spin: Given = field(default_factory=Given)


@dataclass(slots=True)
class Azimuthal:
    """A perturbation in cos(wavenumber · ϑ), which rides on a run of TwoFluid. Its causes add up.

    `amplitude`, `offset` and `tilt` move the body with the index `body`. `displacement(z, r)` moves any surface.
    """

    wavenumber: int = 1
    amplitude: float = 0.0
    """The height in cells of the waves round the body."""
    offset: float = 0.0
    """For the wavenumber 1: the body starts so many cells off the axis, towards ϑ = 0."""
    tilt: float = 0.0
    """For the wavenumber 1: it starts turned by so many degrees, with its higher z towards ϑ = 0."""
    body: int = 0
    degree: int = 0
    """Of the waves on a sphere or a spheroid; by default the wavenumber, but at least 2."""
    wavelength: float = 0.0
    """Of the waves on a cylinder, along z; by default the grid's length."""
    meniscus: float = 0.0
    """The height of the waves on the first body, within the exit of the inlet's bore."""
    contact_angle: float = 0.0
    """By so many degrees, that of every wall is larger at ϑ = 0."""
    displacement: Callable[[float, float], float] | None = None


@dataclass(frozen=True, slots=True)
class Pace:
    """How the steps of TwoFluid divide the setup's unit of time, which is called a beat. `follow_the_flow` sets it.

    By default a beat is one step. Otherwise read "beat" for "step" wherever a setup or its fields use that as a unit.
    """

    refinement: int = 0
    """From 1 on, a beat has as many steps as the flow needs, times this."""
    usual_steps: float = 1.0
    """A beat over the step that `choose_time_step` gives. The run begins with such steps."""
    steps_for_drive: float = 0.0
    """The steps a beat that an inlet needs. They too are refined."""


@dataclass(slots=True, kw_only=True)
class Setup:
    """What a Solver simulates, in lattice units: cells, steps, and the fluid's own density.

    Node (i, j) lies at z = i + 1/2, r = inner_radius + j + 1/2. `Solver` checks the setup.

    `start` takes the place of `liquid`. It is arrays [r, z] by name, such as {"liquid_fraction": array}; or the Fields,
    the snapshot or the checkpoint of a simulation of the same domain, on any grid.

    For TwoFluid, `ambient_pressure(step)` is the rise of the pressure beyond the open sides, and with `follow` the grid
    moves along z with its bodies.
    """

    grid: tuple[int, int]
    """(nz, nr): the cells along the axis, and away from it."""
    fluid: Fluid = field(default_factory=ShanChen)
    liquid: list[Liquid | Shape] = field(default_factory=list)
    """The bodies at the start. Those that overlap merge, and solids are cut out of them."""
    solids: list[Solid] = field(default_factory=list)
    sides: Sides = field(default_factory=Sides)
    viscosity: float = 1 / 6
    """The liquid's, kinematic."""
    gravity: float = 0.0
    """An acceleration along z."""
    geometry: Literal["axisymmetric", "planar"] = "axisymmetric"
    inner_radius: float = 0.0
    """Where the domain starts; 0 is the axis."""
    scheme: Literal["conservative", "published", "corrected"] = "conservative"
    """The last two are for ShanChen: that of Srivastava et al. (2013), and the same with the term that it lacks."""
    initial_velocity: Callable[[float, float], Vector] | None = None
    """`initial_velocity(z, r)` adds to the velocity at the start."""
    settling_steps: int = 0
    """Steps before step 0, in which the start's sound waves die away."""
    start: "Mapping[str, ArrayLike] | Fields | str | PathLike[str] | None" = None
    ambient_pressure: Callable[[float], float] | None = None
    follow: bool = False
    surfactant: Surfactant | None = None
    heat: Heat | None = None
    dyes: list[Dye] = field(default_factory=list)
    swirl: Swirl | None = None
    azimuthal: Azimuthal | None = None
    pace: Pace = Pace()
    gas_reach: int = 0
    """For TwoFluid in a light gas, with an open r_max: gas beyond so many cells from all liquid, along z, rests."""
