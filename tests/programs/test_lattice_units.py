"""The Python package's Setup and Solver, which work in lattice units."""

import gc

import numpy as np
import pytest

import axilb


def test_fields_are_the_solvers_memory_and_outlive_it():
    drop = axilb.Setup(grid=(128, 56), fluid=axilb.ShanChen(-6.0), liquid=[axilb.Spheroid(64, 32, 22)])
    solver = axilb.Solver(drop)
    before = solver.fields().density
    assert before.shape == (56, 128) and np.shares_memory(before, solver.fields().density)
    with pytest.raises(ValueError, match="read-only"):
        before[0, 0] = 0
    kept = before.copy()
    solver.advance(100)
    after = solver.fields()
    del solver
    gc.collect()
    axilb.Solver(drop).advance(10)
    assert np.array_equal(before, kept) and not np.array_equal(after.density, kept)
    assert after.mass() == pytest.approx((2 * np.pi * after.r @ kept).sum(), rel=1e-12)


def test_a_function_drives_an_inlet_and_its_errors_come_through(tmp_path):
    def setup(velocity):
        sides = axilb.Sides(axilb.Inlet(8, velocity), axilb.Outlet(), r_max=axilb.Open())
        return axilb.Setup(grid=(48, 24), fluid=axilb.TwoFluid(), sides=sides, liquid=[axilb.Sphere(0, 8)])

    solver = axilb.Solver(setup(lambda step: 0.01), precision="double")
    before = solver.fields().mass()
    solver.advance(50)
    assert solver.fields().mass() - before == pytest.approx(np.pi * 64 * 0.01 * 50)
    solver.write_checkpoint(tmp_path / "state.h5")
    other = axilb.Solver(setup(lambda step: 1 / (60 - step) / 60), precision="double")
    other.read_checkpoint(tmp_path / "state.h5")
    with pytest.raises(ZeroDivisionError):
        other.advance(50)
    assert 50 <= other.step <= 60
    with pytest.raises(TypeError, match="result of setup.sides.z_min.mean_velocity is 'fast'"):
        axilb.Solver(setup(lambda step: "fast")).advance(1)


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"grid": (4.5, 4)}, TypeError, "setup.grid"),
        ({"liquid": [axilb.Sphere("2", 3)]}, TypeError, r"setup.liquid\[0\].z"),
        ({"fluid": axilb.ShanChen}, TypeError, "a fluid"),
        ({"scheme": "best"}, TypeError, "'published' or 'corrected'"),
        ({"fluid": axilb.ShanChen(-9)}, axilb.InputError, "from -7.5"),
    ],
)
def test_a_wrong_setup_is_named(change, error, words):
    with pytest.raises(error, match=words):
        axilb.Solver(axilb.Setup(**{"grid": (32, 16), **change}))


def test_the_defaults_are_those_of_the_library(run, tmp_path):
    import h5py

    app = run("laplace", "--fluid", "two-fluid", "--tau", 1, "--nz", 64, "--nr", 32, "--steps", 0)
    axilb.Solver(axilb.Setup(grid=(64, 32), fluid=axilb.TwoFluid())).write_snapshot(tmp_path / "own.vtkhdf")
    with h5py.File(tmp_path / "own.vtkhdf") as own, h5py.File(app.output / "final.vtkhdf") as theirs:
        assert np.array_equal(own["axilb/setup"][()], theirs["axilb/setup"][()])


def test_a_function_of_python_is_an_equation_of_state():
    def densities(fluid):
        solver = axilb.Solver(axilb.Setup(grid=(48, 24), fluid=fluid, liquid=[axilb.Spheroid(24, 15, 12)]))
        solver.advance(200)
        return solver.fields().density

    own = axilb.EquationOfState(lambda density: 8 * 0.7 * density / (3 - density) - 3 * density**2, 3)
    assert own.density_unit == pytest.approx(2.14044, abs=5e-6)
    np.testing.assert_allclose(densities(own), densities(axilb.VanDerWaals(0.7)), rtol=1e-5)
    with pytest.raises(axilb.InputError, match="no two phases"):
        axilb.EquationOfState(lambda density: density, 1)
    with pytest.raises(ZeroDivisionError):
        axilb.EquationOfState(lambda density: density / 0, 1)


def test_an_ink_and_a_chamber_reach_the_solver():
    def pumped(displacement=0.1, **ink):
        chamber = axilb.Chamber(1e4, 1.0, 0.0, lambda step: displacement * step)
        sides = axilb.Sides(
            axilb.PressureInlet(8, lambda step: 0.0, 80, 20, chamber), axilb.Open(), r_max=axilb.NoSlip()
        )
        pipe = axilb.Polygon([(-1, -1), (30, -1), (30, 9), (-1, 9)])
        solver = axilb.Solver(
            axilb.Setup(grid=(48, 8), fluid=axilb.TwoFluid(**ink), viscosity=0.2, liquid=[pipe], sides=sides)
        )
        before = solver.fields().mass()
        solver.advance(200)
        return solver.fields().mass() - before

    plain = pumped()
    assert pumped(0) == pytest.approx(0, abs=0.2 * plain)
    assert pumped(polymer=axilb.Polymer(0.5, 30, 10)) < 0.95 * plain
    assert pumped(thinning=axilb.PowerLaw(0.001, 0.5)) > 1.05 * plain
    assert pumped(thinning=axilb.CarreauYasuda(0.02, 1e6, 0.3)) > 1.05 * plain


def test_a_setup_finds_its_time_step_and_viscosity_as_in_cpp():
    ink = axilb.TwoFluid(surface_tension=0.002, polymer=axilb.Polymer(0.01, 1000))
    body = axilb.Liquid(axilb.DisturbedSphere(24, 12, {2: 0.05}), velocity=(0.02, 0))
    setup = axilb.Setup(grid=(48, 24), fluid=ink, liquid=[body])
    setup.viscosity = axilb.viscosity_for_ohnesorge(setup, 0.1, 12)
    assert setup.viscosity == pytest.approx(0.1 * (0.002 * 12) ** 0.5)
    assert axilb.choose_time_step(setup) == pytest.approx(0.05 / 0.02)
    assert setup.liquid[0].velocity == pytest.approx((0.05, 0))
    assert setup.fluid.polymer.relaxation_time == pytest.approx(400)
    assert setup.viscosity == pytest.approx(axilb.viscosity_for_ohnesorge(setup, 0.1, 12))
    assert (ink.surface_tension, body.velocity) == (0.002, (0.02, 0))
    assert axilb.Solver(setup).fields().modes(2)[2] > 0


def flying_drop(**more):
    fluid, body = axilb.TwoFluid(surface_tension=0.0005), axilb.Liquid(axilb.Sphere(24, 12), velocity=(0.02, 0))
    sides = axilb.Sides(axilb.Open(), axilb.Open(), r_max=axilb.Open())
    return axilb.Setup(grid=(256, 32), fluid=fluid, viscosity=0.01, liquid=[body], sides=sides, **more)


@pytest.mark.parametrize(("speed", "refinement", "cells_per_step"), [(0, 1, 0.1), (0, 3, 0.1 / 3), (0.1, 1, 0.01)])
def test_a_step_that_follows_the_flow_keeps_the_time(speed, refinement, cells_per_step):
    setup = flying_drop()
    beat = axilb.follow_the_flow(setup, speed, refinement)
    solver, end = axilb.Solver(setup), round(1500 / beat)
    solver.advance(1)
    assert 0 < solver.time < 1
    solver.advance_to(end)
    solver.advance_to(end)
    fields = solver.fields()
    assert solver.time == fields.time == end
    way = fields.drops()[0].position - 24
    assert way == pytest.approx(0.02 * end * beat, rel=0.02)
    assert cells_per_step / 3 < way / solver.step < 1.05 * cells_per_step
    with pytest.raises(axilb.InputError, match="cannot go back"):
        solver.advance_to(end - 1)


def test_only_two_fluids_follow_the_flow():
    with pytest.raises(axilb.InputError, match="only the fluid two-fluid"):
        axilb.follow_the_flow(axilb.Setup(grid=(32, 16)))


def test_gas_beyond_its_reach_rests():
    def after_a_while(reach):
        solver = axilb.Solver(flying_drop(gas_reach=reach))
        solver.advance(600)
        return solver.fields()

    whole, near = after_a_while(0), after_a_while(64)
    assert whole.velocity_z[:, 224:].any() and not near.velocity_z[:, 224:].any()
    assert near.drops()[0].position == pytest.approx(whole.drops()[0].position, abs=0.01)
