"""Bodies that merge keep their momentum and their volume, and get the cells that their necks need."""

import numpy as np
import pytest

from test_simulate import CASES, settings

PAIR = """format = 2
dimensionless = { ohnesorge = 0.3, outer_viscosity = 0.0002 }
domain = { length = 12, radius = 2.5, z_min = "periodic", z_max = "periodic", r_max = "mirror" }
time = { end = 1.5 }
initial = [
  { shape = "sphere", z = 2, velocity = 1 },
  { shape = "sphere", z = 4.35, radius = 0.95, velocity = -1.3 },
  { shape = "sphere", z = 9, radius = 0.5 },
]
"""
BUBBLES = """format = 2
liquid = { density = 1000, viscosity = "1 cP", surface_tension = 0.07 }
domain = { length = "60 um", radius = "25 um", fill = "liquid" }
time = { end = "5 us" }
resolution = { cells_per_radius = 20 }
initial = [{ shape = "sphere", z = "22 um", radius = "10 um" }, { shape = "sphere", z = "39.5 um", radius = "8 um" }]
"""


@pytest.mark.parametrize("bond", [0, 0.3])
def test_drops_keep_their_momentum_as_they_merge_and_a_bystander_its_own(simulate, bond):
    drops = simulate(PAIR, *settings(dimensionless__bond=bond)).table("drops")
    assert list(drops["fate"]) == ["present", "merged", "present"]
    fallen = (1 - 0.001) * bond * drops["time"][0]
    before = (drops["birth_volume"] * drops["birth_velocity"])[:2]
    after = drops["volume"][0] * (drops["velocity"][0] - fallen)
    assert after == pytest.approx(before.sum(), abs=0.005 * np.abs(before).sum())
    assert drops["velocity"][2] == pytest.approx(fallen, abs=0.01)


def test_ranks_and_a_restart_change_no_bit_of_a_merger(simulate):
    flags = settings(resolution__cells_per_radius=16, time__end=0.5)
    first = simulate(PAIR, *flags, "--steps", 70, ranks=3)
    parted = simulate(PAIR, *flags, "--restart", output=first.output, ranks=2).fields()
    np.testing.assert_array_equal(parted["velocity"], simulate(PAIR, *flags).fields()["velocity"])


def test_bubbles_that_merge_in_a_sealed_vessel_keep_their_volume(simulate):
    """Their Laplace pressure falls by 3% of the atmosphere's. In an open vessel they swell with that."""

    def swelling(side):
        bubbles = simulate(BUBBLES, *settings(domain__z_max=side)).table("bubbles")
        return bubbles["volume"][-1] / bubbles["volume"][bubbles["time"] == 0].sum() - 1

    assert abs(swelling("wall")) < 0.003
    assert swelling("open") > 0.008


def test_a_bubble_that_rises_in_a_sealed_vessel_keeps_its_pressure(run):
    result = run("simulate", CASES / "rising_bubble.toml", *settings(resolution__cells_per_radius=16))
    bubbles = result.table("bubbles")
    weight = result.summary["setting_liquid.density"] * 9.81 * np.ptp(bubbles["z"])
    assert np.ptp(bubbles["pressure"]) < 0.25 * weight


@pytest.mark.parametrize(("ohnesorge", "cells"), [(0.1, 24), (0.02, 32), (0.001, 48)])
def test_thin_liquids_get_more_cells_for_their_necks(simulate, ohnesorge, cells):
    result = simulate(PAIR, *settings(dimensionless__ohnesorge=ohnesorge), "--steps", 1)
    assert result.summary["cells_per_radius"] == pytest.approx(cells)


def test_energy_that_is_lost_between_the_nodes_is_told(simulate):
    def topics(cells):
        changes = settings(dimensionless__ohnesorge=0.015, resolution__cells_per_radius=cells, time__end=1)
        return simulate(PAIR, *changes).summary["warning_topics"].splitlines()

    assert "energy" in topics(20)
    assert "energy" not in topics(37)
