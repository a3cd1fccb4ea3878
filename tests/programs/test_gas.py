"""A closed region of gas bears a load, an inlet blows bubbles, and a window follows a body."""

import math

import numpy as np
import pytest

from test_simulate import CASES, settings

OIL = 'format = 2\nliquid = { density = 950, viscosity = "8 cP", surface_tension = 0.06 }\n'
ORIFICE = """
domain = { length = "600 um", radius = "300 um" }
solid = [{ points = [[0, "60 um"], ["120 um", "60 um"], ["120 um", 1], [0, 1]], contact_angle = %d }]
time = { end = "300 us" }
"""
RAMP = "waveform = [[0, 0], [1e-4, 0.2]]"


def test_shut_in_air_bears_a_plug(simulate):
    case = """domain = { length = "16 mm", radius = "1 mm", gravity = -9.81 }
    initial = [{ shape = "polygon", points = [[0.01, 0], [0.013, 0], [0.013, 0.001], [0.01, 0.001]] }]
    time = { end = "40 ms" }"""
    drops = simulate(OIL + case).table("drops")
    assert abs(drops["position"][0] - drops["birth_position"][0]) < 2e-6


def test_a_drop_that_nearly_plugs_a_tube_sinks_as_at_a_shorter_step(simulate):
    case = """domain = { length = "5 mm", radius = "0.45 mm", gravity = -9.81, contact_angle = 170 }
    initial = [{ shape = "sphere", z = "3.5 mm", radius = "0.4 mm" }]
    time = { end = "6 ms" }"""
    usual, fine = (simulate(OIL + case, *settings(resolution__refinement=k)).table("drops") for k in (1, 2))
    assert usual["position"][0] == pytest.approx(fine["position"][0], abs=0.01 * 0.8e-3)


def test_a_bubble_in_a_pool_swells_only_as_its_pressure_falls(simulate):
    case = """domain = { length = "10 mm", radius = "3 mm", z_max = "open", gravity = -9.81 }
    initial = [
      { shape = "polygon", points = [[0, 0], [0.009, 0], [0.009, 0.003], [0, 0.003]] },
      { shape = "sphere", z = "2 mm", radius = "0.9 mm", phase = "gas" },
    ]
    time = { end = "30 ms" }"""
    result = simulate(OIL + case)
    bubbles = result.table("bubbles")
    assert bubbles["z"][-1] > 4e-3
    assert bubbles["volume"][-1] == pytest.approx(bubbles["volume"][0], rel=1e-3)
    assert bubbles["pressure"][0] == pytest.approx(2 * 0.06 / 0.9e-3 + 950 * 9.81 * 7e-3, rel=0.02)
    assert result.summary["warnings"] == ""


def test_blown_gas_arrives_whichever_name_it_has(simulate):
    blown = simulate(OIL + ORIFICE % 60 + f'inlet = {{ phase = "gas", {RAMP} }}')
    swapped = """format = 2
    liquid = { density = 1.2, viscosity = 1.8e-5, surface_tension = 0.06 }
    gas = { density = 950, viscosity = "8 cP" }"""
    twin = simulate(swapped + ORIFICE % 120 + f"inlet = {{ {RAMP} }}")
    bubbles = blown.table("bubbles")
    gained = bubbles["volume"][-1] * (1 + bubbles["pressure"][-1] / 101325) ** (1 / 1.4) - bubbles["volume"][0]
    assert gained == pytest.approx(math.pi * 60e-6**2 * 0.2 * 250e-6, rel=0.03)
    assert twin.table("bubbles")["volume"] == pytest.approx(bubbles["volume"], rel=1e-3)
    assert (blown.summary["warnings"], twin.summary["steps"]) == ("", blown.summary["steps"])


def test_gas_under_a_pressure_rests_at_laplaces_cap(simulate):
    case = OIL + ORIFICE % 80 + 'inlet = { phase = "gas", pressure = [[0, 0], [2e-4, 1200]] }'
    result = simulate(case, *settings(time__end="1.5ms"))
    radius = 2 * 0.06 / 1200
    assert result.history["meniscus"][-1] == pytest.approx(radius - math.sqrt(radius**2 - 60e-6**2), abs=1.5e-6)


def test_blown_bubbles_leave_and_follow_each_other(run):
    drops = run("simulate", CASES / "blown_bubbles.toml", *settings(resolution__cells_per_radius=10)).table("drops")
    large = drops["birth_volume"] > 1e-8
    assert (large.sum(), drops["fate"][large][0]) == (2, "left")
    assert drops["birth_volume"][large][1] == pytest.approx(
        math.pi * 0.8e-3**2 * 0.25 * np.diff(drops["birth_time"][large])[0], rel=0.04
    )


def test_a_bubble_in_a_bore_follows_its_adiabat(run):
    bubbles = run("simulate", CASES / "trapped_bubble.toml", *settings(time__end="16us")).table("bubbles")
    shrinking = bubbles["volume"] / bubbles["volume"][0]
    absolute = 101325 + bubbles["pressure"]
    assert shrinking.min() < 0.7 < 1.5 < shrinking.max()
    assert shrinking == pytest.approx((absolute[0] / absolute) ** (1 / 1.4), rel=0.03)


def test_a_drop_in_a_wind_is_flattened_without_a_groove(simulate):
    """Potential flow drives its second mode to a radius of 459 µm."""
    case = """format = 2
    liquid = { density = 1150, viscosity = "12 cP", surface_tension = 0.06 }
    domain = { length = "5 mm", radius = "1.6 mm", r_max = "mirror", follow = true }
    initial = [{ shape = "sphere", z = "3 mm", radius = "0.4 mm", velocity = 25 }]
    time = { end = "320 us" }"""
    assert simulate(case).summary["largest_spread"] == pytest.approx(459e-6, rel=0.03)


WINDOW = """domain = { length = "8 mm", radius = "3 mm", fill = "liquid", gravity = 9.81, follow = true }
initial = [{ shape = "sphere", z = "3 mm", radius = "0.5 mm" }]
resolution = { cells_per_radius = 16 }
time = { end = "%s" }"""


def test_a_window_reports_in_the_frame_at_rest(simulate):
    result = simulate(OIL + WINDOW % "0.15 s")
    history, drops, outlines = result.history, result.table("drops"), result.table("outlines")
    path = np.trapezoid(history["body_velocity"], history["time"])
    last = outlines["z"][outlines["time"] == outlines["time"][-1]]
    assert list(drops["fate"]) == ["present"]
    assert drops["position"][0] - 3e-3 == pytest.approx(path, rel=0.02)
    assert last.mean() == pytest.approx(drops["position"][0], abs=1e-4)
    assert result.summary["terminal_velocity"] == pytest.approx(history["body_velocity"][-1], rel=0.02)
    assert abs(result.summary["mass_drift"]) < 1e-6


def test_a_body_that_still_speeds_up_has_no_terminal_velocity(simulate):
    summary = simulate(OIL + WINDOW % "10 ms").summary
    assert summary["terminal_velocity"] is None
    assert "not yet steady" in summary["warnings"]


@pytest.mark.parametrize("case", ["air_bubble", "trapped_bubble", "../validate/cases/raindrop"])
def test_a_restart_changes_no_bit(run, tmp_path, case):
    flags = ("simulate", CASES / f"{case}.toml", *settings(resolution__cells_per_radius=16))
    whole = run(*flags, "--steps", 1500)
    run(*flags, "--steps", 707, output=tmp_path / "parts")
    parts = run(*flags, "--steps", 1500, "--restart", output=tmp_path / "parts")
    for name, values in whole.fields().items():
        assert np.array_equal(values, parts.fields()[name]), name


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("domain.z_min=wall", 'domain.follow: needs z_min and z_max to be "open"'),
        ("domain.follow=1", 'give one of "true", "false"'),
        ("gas.exponent=0.5", "gas.exponent"),
        ("gas.pressure=-1bar", "gas.pressure"),
    ],
)
def test_a_mistake_is_named(run, change, message):
    assert message in run("simulate", CASES / "air_bubble.toml", "--set", change, status=2).stderr
