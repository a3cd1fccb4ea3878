"""No result is silently wrong: the limits of format 1, the nozzle as it was drawn, and what counts as a drop."""

import math
import re

import numpy as np
import pytest

from test_simulate import CASES, INKJET, settings

BOX = """format = 1
liquid = { density = 1000, viscosity = 0.01, surface_tension = 0.1 }
domain = { length = "500 um", radius = "200 um" }
initial = [{ shape = "sphere", z = "200 um", radius = "100 um" }]
resolution = { cells_per_radius = 20 }
time = { end = "10 us" }
"""
POOL = "[{shape = 'polygon', points = [[0, 0], [0.02, 0], [0.02, 0.003], [0, 0.003]]}]"
HOLLOW = "[{shape = 'polygon', points = [[0, 8e-5], [8e-5, 8e-5], [8e-5, 0], [3e-4, 0], [3e-4, 1], [0, 1]]}]"
OPEN = {"domain__z_min": "open", "domain__z_max": "open", "domain__r_max": "open"}
RING = {"domain__z_min": "periodic", "domain__z_max": "periodic", "domain__r_max": "open"}


def plate(*wall):
    """A solid with this wall towards the axis, in µm."""
    return str([[1e-6 * z, 1e-6 * r] for z, r in (*wall, (wall[-1][0], 1000), (0, 1000))])


CHAMFER = plate((0, 15), (26, 15), (30, 17))
CHAMBER = plate((0, 12), (10, 12), (10, 22), (30, 22), (30, 15), (40, 15))
TAPER = plate((0, 28), (24, 12), (30, 12))


@pytest.fixture
def box(tmp_path):
    (tmp_path / "box.toml").write_text(BOX)
    return tmp_path / "box.toml"


def assert_warns(result, cause):
    """Of this cause, with its cure, and in the user's units."""
    assert [line for line in result.stderr.splitlines() if cause in line and "format = 2" in line], result.stderr
    told = [line for line in result.stderr.splitlines() if "warning:" in line or "error:" in line]
    assert not re.search(r"\bcells?\b|\btau\b|τ|\bstep\b", "\n".join(told))


@pytest.mark.parametrize(
    ("cause", "changes"),
    [
        ("volume had changed", {**RING, "liquid__viscosity": 0.1, "initial__1__velocity": 4, "time__end": "900us"}),
        ("sped up", {**RING, "liquid__viscosity": 0.1, "initial__1__velocity": 4, "time__end": "900us"}),
        ("bubble", {"initial": HOLLOW}),
        ("second liquid", {"gas__density": 850}),
        ("open side z_max", {**OPEN, "initial__1__velocity": 4, "time__end": "80us"}),
        ("Ohnesorge", {"liquid__viscosity": 5e-4}),
        ("pool", {"initial": POOL, "domain__length": 0.03, "domain__radius": 0.003, "domain__gravity": -9.81}),
        ("slanted", {"solid": "[{points = [[4e-4, 0], [5e-4, 1e-4], [5e-4, 0]]}]"}),
    ],
)
def test_format_1_names_what_its_model_gets_wrong(run, box, cause, changes):
    assert_warns(run("simulate", box, *settings(**changes), status=None), cause)


@pytest.mark.parametrize(
    ("cause", "changes"),
    [
        ("reached the nozzle's exit", {"solid__1__points": TAPER, "inlet__waveform": "[[0, 0], [1e-6, 12]]"}),
        ("starts with gas", {"solid__1__points": CHAMBER}),
        ("narrowest section", {"solid__1__points": CHAMFER}),
        ("contact angle", {"solid__1__contact_angle": 140}),
    ],
)
def test_format_1_names_what_it_gets_wrong_in_a_nozzle(run, cause, changes):
    small = settings(resolution__cells_per_radius=24, domain__length="70um", time__end="2us")
    assert_warns(run("simulate", INKJET, *small, *settings(**changes), status=None), cause)


def test_a_divergence_is_told_in_si_units(run, box):
    result = run("simulate", box, *settings(initial=HOLLOW, resolution__cells_per_radius=40, time__end="1ms"), status=3)
    assert re.search(r"diverged by [\d.]+ µs, near z = [\d.]+ µm.*\n.*format = 2", result.stderr)


@pytest.mark.parametrize("form", [1, 2])
def test_a_drop_that_leaves_counts_once_and_draws_no_warning(run, box, form):
    changes = {**OPEN, "domain__z_max": "outlet", "initial__1__velocity": 4, "time__end": "160us"}
    result = run("simulate", box, *settings(format=form, resolution="{}", **changes))
    assert list(result.table("drops")["fate"]) == ["left"]
    assert (result.summary["drop_count"], result.summary["warnings"]) == (1, "")


@pytest.mark.parametrize("form", [1, 2])
def test_a_meniscus_that_creeps_up_a_cone_ejects_nothing(run, form):
    changes = settings(format=form, liquid__viscosity="2cP", solid__1__points=plate((0, 15), (9, 15), (75, 39)))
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
