"""The examples of format 1 against their references. ./run validate has the ink-jet with other inks."""

import math

import numpy as np
import pytest

from test_simulate import INKJET, OLD_CASES, settings

DOUBLE = ("--precision", "double")  # for a balance to 1e-10


def error(value, reference):
    return abs(value / reference - 1)


def test_a_water_drop_rings_at_the_exact_frequency_and_bears_the_laplace_pressure(run):
    result = run("simulate", OLD_CASES / "water_drop.toml")
    summary = result.summary
    inviscid = math.sqrt(8 * 0.0728 / (998 * 50e-6**3)) / (2 * math.pi)
    assert error(summary["frequency_exact_hz"], inviscid) < 0.005
    assert error(summary["frequency_hz"], summary["frequency_exact_hz"]) < 0.015
    laplace = 2 * 0.0728 / 50e-6
    assert error(summary["pressure_jump"], laplace) < 0.03
    assert error(result.fields()["pressure"][0, summary["nz"] // 2], laplace) < 0.05


def test_the_spreading_of_a_drop_does_not_depend_on_the_resolution(run):
    coarse, fine = (
        run(
            "simulate", OLD_CASES / "impact.toml", *settings(resolution__cells_per_radius=cells, time__end="25us")
        ).history
        for cells in (40, 60)
    )
    assert fine["liquid_r_max"].max() > 1.5 * 25e-6
    assert error(coarse["liquid_r_max"].max(), fine["liquid_r_max"].max()) < 0.02


@pytest.mark.slow
def test_the_inkjet_agrees_with_gerris(run):
    summary = run("simulate", INKJET, *DOUBLE, threads=2).summary
    assert error(summary["ejected_volume"], 24.91e-15) < 0.05
    assert error(summary["ejected_velocity"], 4.194) < 0.06
    assert error(summary["pinch_off_time"], 28.35e-6) < 0.10
    assert error(summary["satellite_volume"], 2.37e-15) < 0.15
    assert summary["drop_count"] == 2
    assert abs(summary["mass_balance"]) < 1e-10


@pytest.mark.slow
def test_later_pulses_eject_what_they_supply(run):
    changes = settings(inlet__repeat=3, inlet__period="40us", time__end="112us", domain__length="195um")
    result = run("simulate", INKJET, *changes, *DOUBLE, threads=2)
    supplied = math.pi * 15e-6**2 * (6 - 2) * 2 / math.pi * 10e-6
    volumes = result.table("drops")["birth_volume"]
    assert len(volumes) == 3
    assert error(volumes[1:], supplied).max() < 0.01
    assert abs(result.summary["mass_balance"]) < 1e-10


@pytest.mark.slow
def test_twenty_drops_of_the_jet_leave_with_the_volume_of_a_period(run):
    result = run("simulate", OLD_CASES / "jet.toml", *DOUBLE, threads=2)
    drops = result.table("drops")
    volumes = drops["volume"][drops["fate"] == "left"][1:]  # The first is the jet's head.
    assert len(volumes) >= 20
    assert error(volumes, math.pi * 20e-6**2 * 4.5 * 40e-6).max() < 0.01
    assert abs(result.summary["mass_balance"]) < 1e-10


@pytest.mark.slow
def test_the_tap_drips_equal_drops(run):
    drops = run("simulate", OLD_CASES / "dripping.toml", threads=2).table("drops")
    first, second = drops["birth_volume"][drops["birth_volume"] > 1e-8]
    assert error(first, second) < 0.01


@pytest.mark.slow
def test_the_cone_ejects_a_drop_without_cavitation(run):
    result = run("simulate", OLD_CASES / "cone_nozzle.toml", threads=2)
    supplied = np.max(result.history["mass_entered"]) / 1050
    assert 0.8 * supplied < result.summary["ejected_volume"] < supplied
    assert "cavitation" not in result.summary["warnings"]
