"""No result is silently wrong: the nozzle as it was drawn, and what counts as a drop."""

import math
import re

import numpy as np
import pytest

from test_simulate import CASES, INKJET, settings

BOX = """format = 2
liquid = { density = 1000, viscosity = 0.01, surface_tension = 0.1 }
domain = { length = "500 um", radius = "200 um" }
initial = [{ shape = "sphere", z = "200 um", radius = "100 um" }]
resolution = { cells_per_radius = 20 }
time = { end = "10 us" }
"""
OPEN = {"domain__z_min": "open", "domain__z_max": "open", "domain__r_max": "open"}


def plate(*wall):
    """A solid with this wall towards the axis, in µm."""
    return str([[1e-6 * z, 1e-6 * r] for z, r in (*wall, (wall[-1][0], 1000), (0, 1000))])


CHAMFER = plate((0, 15), (26, 15), (30, 17))
CHAMBER = plate((0, 12), (10, 12), (10, 22), (30, 22), (30, 15), (40, 15))


@pytest.fixture
def box(tmp_path):
    (tmp_path / "box.toml").write_text(BOX)
    return tmp_path / "box.toml"


def test_a_drop_that_leaves_counts_once_and_draws_no_warning(run, box):
    changes = {**OPEN, "domain__z_max": "outlet", "initial__1__velocity": 4, "time__end": "160us"}
    result = run("simulate", box, *settings(resolution="{}", **changes))
    assert list(result.table("drops")["fate"]) == ["left"]
    assert (result.summary["drop_count"], result.summary["warnings"]) == (1, "")


def test_a_meniscus_that_creeps_up_a_cone_ejects_nothing(run):
    changes = settings(liquid__viscosity="2cP", solid__1__points=plate((0, 15), (9, 15), (75, 39)))
    changes += settings(solid__1__contact_angle=60, inlet__exit="9um", inlet__waveform="[[0, 0], [1e-5, 0.45]]")
    changes += settings(domain__length="105um", domain__radius="48um", time__end="120us")
    summary = run("simulate", INKJET, *changes).summary
    assert (summary["drop_count"], summary["ejected_volume"]) == (0, None)


@pytest.mark.parametrize(("wall", "exit_z"), [(CHAMFER, 26), (CHAMBER, 40)], ids=["chamfer", "chamber"])
def test_the_asked_flow_leaves_the_narrowest_section(run, wall, exit_z):
    flags = ("simulate", CASES / "inkjet.toml", *settings(solid__1__points=wall, domain__length="100um"))
    report = run(*flags, "--check").stdout
    assert f"at z = {exit_z} µm, with a radius of 15 µm" in report
    assert "27 pL out, 18 pL net" in report
    history = run(*flags, *settings(time__end="10us")).history
    assert np.abs(history["delivered_velocity"] - history["asked_velocity"]).max() < 0.05 * 6
    assert history["mass_entered"][-1] == pytest.approx(1000 * math.pi * 15e-6**2 * 6 * 2e-5 / math.pi, rel=0.05)


@pytest.mark.parametrize("cells", range(20, 26))
def test_a_solid_may_end_on_a_side(run, box, cells):
    solid = "[{points = [[4.2e-4, 0], [5.13e-4, 0], [5.13e-4, 2.07e-4], [4.2e-4, 2.07e-4]]}]"
    changes = settings(solid=solid, domain__length="513um", domain__radius="207um", resolution__cells_per_radius=cells)
    assert run("simulate", box, *changes, "--steps", 1).fields()["solid"][:, -1].all()


def test_a_waveform_is_reported_as_it_was_read(run, tmp_path):
    (tmp_path / "pulse.csv").write_text("n,speed (mm/s),t (ms)\n1,0,0\n2,2000,0.003\n3,0,0.013\n")
    flags = ("simulate", CASES / "inkjet.toml", *settings(inlet__waveform=tmp_path / "pulse.csv"))
    report = run(*flags, "--check").stdout
    assert re.search(r"3 rows .* column 3 in ms, .* column 2 in mm/s\n +duration +13 µs\n +peak +2 m/s", report)
    summary = run(*flags, "--steps", 0).summary
    assert (summary["waveform_duration"], summary["waveform_peak"]) == pytest.approx((13e-6, 2))


def test_results_are_printed_with_their_units(run):
    result = run("simulate", CASES / "inkjet.toml", *settings(resolution__cells_per_radius=12, time__end="32us"))
    for key, unit, size in (
        ("ejected_volume", "pL", 1e-15),
        ("ejected_velocity", "m/s", 1),
        ("pinch_off_time", "µs", 1e-6),
    ):
        assert re.search(rf"^{key} +{result.summary[key] / size:.3g} {unit}$", result.stdout, re.MULTILINE)
