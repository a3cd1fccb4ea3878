"""A thread breaks when the physics says so, and not when the grid does."""

import re

import numpy as np
import pytest

from test_simulate import CASES, settings

THREAD = CASES / "../validate/cases/viscous_thread.toml"
INK = CASES / "../validate/cases/viscous_ink.toml"


def test_a_viscous_thread_breaks_on_time_on_a_coarse_grid(run):
    """The slender-jet equations give 13.21."""
    result = run("simulate", THREAD, *settings(resolution__cells_per_radius=12))
    assert result.table("drops")["birth_time"][0] == pytest.approx(13.21, rel=0.03)
    assert np.nanmin(result.history["neck_radius"]) < 0.3 / 12


@pytest.mark.parametrize("cells", [11, 12, 13])
def test_a_thread_holds_on_to_a_flat_meniscus_until_it_breaks(run, cells):
    """Gerris's drop comes free at 28.35 µs. The meniscus's faint edge must not pass for a gap before that."""
    changes = settings(resolution__cells_per_radius=cells, output__sample_interval="0.1us", time__end="31us")
    (birth,) = run("simulate", CASES / "inkjet.toml", *changes).table("drops")["birth_time"]
    assert 28e-6 < birth < 30e-6


def test_a_deep_meniscus_neither_rings_nor_breaks_its_thread(run):
    summary = run("simulate", INK, *settings(resolution__cells_per_radius=20)).summary
    assert summary["pinch_off_time"] > 110e-6
    assert summary["flow_error"] < 0.03
    assert summary["warnings"] == ""


def test_a_deep_meniscus_asks_for_cells(run):
    drawn = settings(inlet__waveform__2__velocity=-5, resolution__cells_per_radius=16)
    assert "'deep meniscus'" in run("simulate", INK, *drawn, "--check").stdout


def test_a_meniscus_near_the_inlet_is_spoken(run):
    short = "[[0, 15e-6], [38e-6, 15e-6], [38e-6, 1], [0, 1]]"
    changes = settings(solid__1__points=short, domain__length="200um", time__end="24us")
    assert "of the inlet, whose given flow" in run("simulate", INK, *changes).summary["warnings"]


def test_a_polymer_keeps_its_stretch_in_a_thread_of_under_a_cell(run):
    history = run("simulate", CASES / "../validate/cases/elastic_thread.toml", "--set", "time.end=90").history
    late = history["time"] > 62
    rate = -np.polyfit(history["time"][late], np.log(history["neck_radius"][late]), 1)[0]
    assert 3 * rate * 10 == pytest.approx(1, abs=0.15)  # The relaxation time is 10.


@pytest.mark.parametrize(
    ("ohnesorge", "density", "viscosity", "end", "word"), [(0.3, 1, 1, 13, "early"), (0.095, 1000, 100, 92, "late")]
)
def test_a_break_that_no_thin_thread_carries_is_warned_of_with_its_error(run, ohnesorge, density, viscosity, end, word):
    changes = settings(dimensionless__ohnesorge=ohnesorge, initial__1__amplitude=0.3, time__end=end)
    changes += settings(dimensionless__outer_density=density, dimensionless__outer_viscosity=viscosity)
    coarse, fine = (
        run("simulate", CASES / "thread.toml", *changes, *settings(resolution__cells_per_radius=cells)).summary
        for cells in (12, 24)
    )
    told = float(re.search(rf"may be ([\d.]+) capillary times too {word}", coarse["warnings"])[1])
    gained = (fine["breakup_time"] - coarse["breakup_time"]) * (1 if word == "early" else -1)
    assert gained == pytest.approx(told / 2, rel=0.3)
