"""Surfactant, heat, dye and swirl against exact theory, from case files at 24 cells per radius."""

import math

import numpy as np
import pytest
from scipy.special import j0, j1, jn_zeros

from conftest import needs_package
from test_simulate import CASES, settings

slow = pytest.mark.slow


@pytest.fixture
def simulate(run, tmp_path):
    def simulate_text(text, *flags, status=0, **changes):
        path = tmp_path / "case.toml"
        path.write_text("format = 2\n" + text, encoding="utf-8")
        return run("simulate", path, *flags, *settings(**changes), status=status)

    return simulate_text


def elastic(ohnesorge, elasticity):
    """The tables for a surface with the coverage 0.2, and that surface's tension over the clean one."""
    tension = 1 / (1 - 4 * elasticity * math.log(0.8))
    tables = f"""
        dimensionless = {{ ohnesorge = {ohnesorge * math.sqrt(tension)} }}
        surfactant = {{ elasticity = {4 * elasticity * tension}, coverage = 0.2 }}
        resolution = {{ cells_per_radius = 24 }}
    """
    return tables, tension


@pytest.mark.parametrize(
    "elasticity, frequency, decay", [(0.1, 2.8044, 0.1564), pytest.param(1, 2.7883, 0.1325, marks=slow)]
)
def test_a_covered_drop_rings_as_theory_says(simulate, elasticity, frequency, decay):
    tables, tension = elastic(0.03, elasticity)
    summary = simulate(f"""{tables}
        domain = {{ length = 6, radius = 3 }}
        initial = [{{ shape = "sphere", modes = {{ 2 = 0.02 }} }}]
        time = {{ end = {9 / math.sqrt(tension)} }}
    """).summary
    assert summary["frequency"] == pytest.approx(frequency * math.sqrt(tension), rel=0.01)
    assert summary["decay_rate"] == pytest.approx(decay * math.sqrt(tension), rel=0.03)
    assert summary["decay_rate_exact"] is None  # That theory is of a clean surface.


@pytest.mark.parametrize("elasticity, rate", [(0.2, 0.2551), pytest.param(5, 0.2207, marks=slow)])
def test_a_covered_thread_grows_as_theory_says(simulate, elasticity, rate):
    tables, tension = elastic(0.1, elasticity)
    length = 126 / 24  # It is half a wave of the number 0.598, whose rate is 0.1% lower.
    result = simulate(f"""{tables}
        domain = {{ length = {length}, radius = 2.5, z_min = "mirror", z_max = "mirror", r_max = "mirror" }}
        initial = [{{ shape = "cylinder", amplitude = 0.002, wavelength = {2 * length} }}]
        time = {{ end = {3.7 / rate / math.sqrt(tension)} }}
        output = {{ snapshot_interval = {0.925 / rate / math.sqrt(tension)} }}
    """)
    times, amplitudes = [], []
    for entry in result.snapshots()[-2:]:
        areas = 2 * (np.arange(60) + 0.5) @ result.fields(entry["name"])["liquid_fraction"]
        times.append(entry["time"])
        amplitudes.append(np.sqrt(areas) @ np.cos(np.pi * (np.arange(126) + 0.5) / 126))
    measured = math.log(amplitudes[1] / amplitudes[0]) / (times[1] - times[0])
    assert measured == pytest.approx(rate * math.sqrt(tension), rel=0.01)


AGEING = """
    dimensionless = { ohnesorge = 0.2 }
    surfactant = { elasticity = 0.15, coverage = 0, final_tension = 0.5, age = 6, exponent = 0.5 }
    domain = { length = 3, radius = 1.5 }
    initial = [{ shape = "sphere" }]
    resolution = { cells_per_radius = 24 }
    time = { end = 40 }
"""


@pytest.mark.parametrize(
    "changes",
    [{}, pytest.param({"resolution__refinement": 3}, marks=slow), pytest.param({"time__end": 400}, marks=slow)],
)
def test_a_drop_ages_along_its_curve(simulate, changes):
    history = simulate(AGEING, **changes).history
    late = history["time"] > 4
    tension = history["pressure_jump"] * history["radius"] / 2
    assert tension[late] == pytest.approx(0.5 + 0.5 / (1 + np.sqrt(history["time"][late] / 6)), rel=0.005)
    assert history["surfactant_entered"][late] == pytest.approx(history["surfactant_amount"][late], rel=1e-3)


def warm_body(density, viscosity, inner, diffusivity, end, cells=24):
    """A case in a gradient of 0.02, and Young, Goldstein and Block's speed. The ratios are outer over inner."""
    return (
        f"""
        dimensionless = {{ ohnesorge = {inner}, outer_density = {density}, outer_viscosity = {viscosity} }}
        domain = {{ length = 12, radius = 6, r_max = "mirror" }}
        initial = [{{ shape = "sphere", z = 5.5 }}]
        resolution = {{ cells_per_radius = {cells} }}
        time = {{ end = {end} }}
        [heat]
        gradient = 0.02
        tension_slope = -1
        diffusivity = {diffusivity}
        outer_capacity = 1
        outer_conductivity = 1
    """,
        2 * 0.02 / (3 * inner * (2 * viscosity + 3)),
    )


@pytest.mark.parametrize(
    "body, tolerance",
    [
        ((1, 1, 0.7, 0.25, 14), 0.02),
        pytest.param((1000, 200, 0.11, 0.008, 440), 0.02, marks=slow),
        pytest.param((0.001, 0.02, 0.3, 0.25, 130, 16), 0.05, marks=slow),
    ],
    ids=["drop", "bubble", "drop in a gas"],
)
def test_a_body_migrates_as_theory_says(simulate, body, tolerance):
    case, speed = warm_body(*body)
    result = simulate(case, output__snapshot_interval=body[4] / 5)
    places = []
    for entry in result.snapshots()[-2:]:
        inner = result.fields(entry["name"])["liquid_fraction"]
        r, z = np.indices(inner.shape) + 0.5
        places.append((entry["time"], 12 * np.sum(inner * r * z) / np.sum(inner * r) / inner.shape[1]))
    duration, way = np.subtract(places[1], places[0])
    assert way / duration == pytest.approx(speed, rel=tolerance)


def test_what_the_model_gets_wrong_is_warned_of_by_its_cause(simulate):
    assert "Warning" not in simulate(warm_body(1, 1, 0.7, 0.25, 1)[0], "--check").stdout
    assert (
        "conducts heat 10 times"
        in simulate(warm_body(1, 1, 0.7, 0.25, 1)[0], "--check", heat__outer_conductivity=0.1).stdout
    )
    assert "Warning" not in simulate(AGEING, "--check").stdout
    assert "too slowly" in simulate(AGEING, "--check", dimensionless__outer_viscosity=1).stdout
    assert "elasticity is" in simulate(AGEING, "--check", surfactant__coverage=0.97).stdout


def test_a_tube_spins_its_liquid_up(simulate):
    result = simulate("""
        dimensionless = { ohnesorge = 0.1 }
        domain = { length = 0.5, radius = 1, z_min = "periodic", z_max = "periodic" }
        initial = [{ shape = "polygon", points = [[-1, -1], [2, -1], [2, 2], [-1, 2]] }]
        swirl = { r_max = 0.5 }
        resolution = { cell_size = 0.041666666666666664 }
        time = { end = 1 }
    """)
    r = (np.arange(24) + 0.5) / 24
    exact = r + sum(
        2 * j1(x * r) / (x * j0(x)) * math.exp(-x * x * 0.1 * result.summary["time"]) for x in jn_zeros(1, 9)
    )
    assert r * result.fields()["spin"][:, 3] / 0.5 == pytest.approx(exact, abs=0.005)
    history = result.history
    assert history["angular_momentum"] == pytest.approx(history["angular_momentum_entered"], rel=1e-4)
    assert history["angular_momentum"][-1] == pytest.approx(np.sum(0.5 * exact * r * r) * np.pi / 24, rel=0.005)


@slow
def test_a_spinning_drop_has_vonneguts_shape(simulate):
    """For Δρ Ω² R³/γ = 16, Chandrasekhar's shape has the equator 0.6273 R, and the poles 2.0998 R."""
    result = simulate(f"""
        dimensionless = {{ ohnesorge = 0.5, outer_density = 2, outer_viscosity = 1 }}
        domain = {{ length = 7, radius = 1.25 }}
        initial = [{{ shape = "spheroid", radius_z = 2, radius_r = {math.sqrt(0.5)} }}]
        swirl = {{ spin = 4 }}
        resolution = {{ cell_size = {1 / 24} }}
        time = {{ end = 70 }}
    """)
    outline = result.table("outlines")
    last = outline["time"] == outline["time"].max()
    assert np.ptp(outline["z"][last]) / 2 == pytest.approx(2.0998, rel=0.005)
    assert outline["r"][last].max() == pytest.approx(0.6273, rel=0.005)


def test_a_hot_drop_rings_as_a_thin_one(simulate):
    case = """
        liquid = { density = 1000, viscosity = "10 mPa·s", surface_tension = "30 mN/m" }
        domain = { length = "80 µm", radius = "40 µm" }
        initial = [{ shape = "sphere", radius = "20 µm", modes = { 2 = 0.05 } }]
        resolution = { cells_per_radius = 16 }
        time = { end = "100 µs" }
    """
    heat = 'heat = { conductivity = "0.3 W/(m·K)", specific_heat = "2.4 kJ/(kg K)", viscosity_slope = "-0.03 /K" }'
    thin = simulate(case, liquid__viscosity=0.01 * math.exp(-0.03 * 50)).summary
    warm = simulate(case + heat, initial__1__temperature="70 °C")
    assert warm.summary["decay_rate"] == pytest.approx(thin["decay_rate"], rel=0.02)
    assert warm.fields()["temperature"][0, 32] == pytest.approx(343.15, abs=0.2)
    assert warm.history["heat"] == pytest.approx(2.4e6 * 50 * 4 / 3 * math.pi * 20e-6**3, rel=0.005)


def test_a_dye_shows_which_ink_has_come_through_the_inlet(run):
    changes = settings(resolution__cells_per_radius=12, time__end="10us", dye='[{name="fresh", inlet=1}]')
    history = run("simulate", CASES / "inkjet.toml", *changes).history
    assert history["fresh_amount"] == pytest.approx(history["fresh_entered"], rel=1e-4, abs=1e-21)
    assert history["fresh_amount"][-1] == pytest.approx(history["mass_entered"][-1] / 1000, rel=0.02)


CURVE = [(age, 32 + 28 / (1 + math.sqrt(age / 2))) for age in (5, 20, 100, 500, 2000, 9000)]


@pytest.mark.parametrize(
    "heading, row, order",
    [
        ("surface age (ms),surface tension (mN/m)", "{0},{1:.2f}", 1),
        ("surface\u00a0age\u00a0(ms),surface\u00a0tension\u202f(mN/m)", "{0},{1:.2f}", 1),
        ("Surface age [ms];SFT [mN/m];Temperature [°C]", "{0};{1:.2f};20,1", -1),
        ("Bubble lifetime (ms)\tDynamic surface tension (dyn/cm)", "{0}\t{1:.2f}", -1),
    ],
)
def test_the_check_prints_the_fit_of_a_tensiometers_file(run, tmp_path, heading, row, order):
    rows = "\n".join(row.format(*point) for point in CURVE[::order])
    (tmp_path / "curve.csv").write_text(
        f"{heading}\n{rows.replace('.', ',') if ';' in row else rows}\n", encoding="utf-8"
    )
    changes = settings(surfactant__curve=tmp_path / "curve.csv")
    assert (
        "32 mN/m + 28 mN/m/(1 + (t/2 ms)^0.5"
        in run("simulate", CASES / "surfactant_ink.toml", *changes, "--check").stdout
    )


@pytest.mark.parametrize(
    "text, cause",
    [
        ("0.01,45\n0.1,40\n1,35\n10,33\n", "tension (mN/m)"),
        ("age (s),tension (mN/m)\n0.01,33\n0.1,40\n1,50\n10,59\n", "does not fall"),
        ("age (s),tension (mN/m)\n0.01,59.5\n0.02,59\n0.04,58\n0.08,56\n", "final_tension"),
        ("age (s),tension (mN/m)\n0.01,45\n0.1,40\n", "four ages"),
        ("", "four ages"),
    ],
)
def test_a_curve_that_tells_too_little_is_refused(run, tmp_path, text, cause):
    (tmp_path / "curve.csv").write_text(text)
    changes = settings(surfactant__curve=tmp_path / "curve.csv")
    message = run("simulate", CASES / "surfactant_ink.toml", *changes, "--check", status=2).stderr
    assert cause in message.splitlines()[0]


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"initial__1__temperature": "30 °C"}, "[heat]"),
        ({"initial__1__dye__red": 1}, "[[dye]]"),
        ({"initial__1__spin": "50 Hz"}, "rpm"),
        ({"swirl__inlet": 5}, "no inlet"),
        ({"surfactant__elasticity": "8 mN/m"}, "surfactant.coverage"),
    ],
)
def test_a_key_that_lacks_its_context_is_named(run, changes, cause):
    assert cause in run("simulate", CASES / "water_drop.toml", *settings(**changes), "--check", status=2).stderr


@needs_package
def test_python_carries_all_four_at_the_step_that_it_chooses():
    import axilb

    body = axilb.Liquid(axilb.Sphere(24, 12), values={"spin": 0.002, "temperature": 3, "red": 0.5})
    setup = axilb.Setup(grid=(48, 24), fluid=axilb.TwoFluid(surface_tension=0.2), viscosity=0.05, liquid=[body])
    setup.surfactant = axilb.Surfactant(0.04, 0.3)
    setup.heat = axilb.Heat(gas_capacity=0.001, gas_conductivity=0.01, tension_slope=-0.001)
    setup.dyes, setup.swirl = [axilb.Dye("red")], axilb.Swirl()
    step = axilb.choose_time_step(setup)
    assert (setup.surfactant.elasticity, setup.liquid[0].values["spin"]) == pytest.approx(
        (0.04 * step**2, 0.002 * step)
    )
    solver = axilb.Solver(setup)
    solver.advance(20)
    middle = [solver.fields().carried(name)[3, 24] for name in ("spin", "temperature", "red")]
    assert middle == pytest.approx([0.002 * step, 3, 0.5], rel=0.02)
    assert solver.fields().carried("coverage")[0, 36] == pytest.approx(0.3, rel=0.02)
