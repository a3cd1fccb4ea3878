"""The benchmark apps on small grids: their physics, their keys and their refusals."""

import math

import numpy as np
import pytest

TWO_PHASE_KEYS = {
    "oscillating_drop": ["frequency", "decay_rate"],
    "surface_tension": [],
    "laplace": [],
    "rayleigh_plateau": ["growth_rate", "breakup_time", "main_radius", "satellite_radius"],
    "ligament": ["breakup_time"],
    "sessile_drop": [],
}
THREAD = ["rayleigh_plateau", "--fluid", "two-fluid", "--radius", 16, "--ohnesorge", 0.09]


def test_the_papers_drop_rings_at_miller_and_scrivens_frequency(run):
    result = run("oscillating_drop", "--radius", 25)
    summary = result.summary
    assert summary["frequency"] == pytest.approx(summary["frequency_miller_scriven"], rel=0.03)
    assert summary["frequency_exact"] < summary["frequency_miller_scriven"]
    assert summary["decay_rate"] > summary["decay_rate_exact"]
    assert abs(summary["mass_drift"]) < 1e-12
    assert np.diff(result.history["time"]).max() <= 1 / 20


@pytest.mark.parametrize("aspect", [0.9, 1.1])
def test_a_drop_in_air_follows_the_exact_mode(run, aspect):
    flags = ["--fluid", "two-fluid", "--radius", 24, "--ohnesorge", 0.05, "--aspect", aspect, "--nz", 121, "--nr", 61]
    summary = run("oscillating_drop", *flags).summary
    assert summary["ohnesorge"] == pytest.approx(0.05, rel=1e-6)
    assert summary["frequency"] == pytest.approx(summary["frequency_exact"], rel=0.02)
    assert summary["decay_rate"] == pytest.approx(summary["decay_rate_exact"], rel=0.12)


def test_pipe_flow_is_of_second_order(run):
    coarse, fine = (run("pipe_flow", "--nr", cells).summary for cells in (16, 32))
    assert coarse["steady"] and fine["steady"]
    assert coarse["error_l2"] < 1e-3
    assert math.log2(coarse["error_l2"] / fine["error_l2"]) == pytest.approx(2, abs=0.1)


def test_radial_flow_needs_the_viscous_stress_at_its_inlet(run):
    assert run("radial_flow").summary["error_l2"] < 0.005
    assert 0.01 < run("radial_flow", "--inlet", "equilibrium").summary["error_l2"] < 0.05


@pytest.mark.parametrize("app", ["pipe_flow", "radial_flow"])
def test_acceleration_finds_the_same_flow_in_a_fifth_of_the_steps(run, app):
    plain, fast = run(app), run(app, "--accelerate")
    assert fast.summary["steps"] <= plain.summary["steps"] / 5
    velocity = plain.fields()["velocity"]
    assert np.linalg.norm(fast.fields()["velocity"] - velocity) < 1e-6 * np.linalg.norm(velocity)


@pytest.mark.parametrize(
    ("forcing", "geometry", "paper", "limit"),
    [("shan-chen", "planar", 0.0579, 2e-4), ("guo", "axisymmetric", 0.0378, 8e-4)],
)
def test_the_published_scheme_gives_the_papers_tension(run, forcing, geometry, paper, limit):
    flags = ["--scheme", "published", "--G", -5, "--forcing", forcing, "--geometry", geometry]
    assert run("surface_tension", *flags).summary["surface_tension_paper"] == pytest.approx(paper, abs=limit)


@pytest.mark.parametrize(
    ("scheme", "error", "limit"), [("conservative", 0, 0.015), ("corrected", 0, 0.03), ("published", -0.2, 0.05)]
)
def test_only_the_published_scheme_misses_laplaces_law(run, scheme, error, limit):
    summary = run("laplace", "--radius", 20, "--scheme", scheme).summary
    assert summary["steady"]
    assert summary["laplace_error"] == pytest.approx(error, abs=limit)


def test_a_thread_breaks_alike_as_half_a_wave_and_as_a_whole_one(run):
    flags = (*THREAD, "--precision", "double")
    half = run(*flags, "--amplitude", 0.05, "--wavenumber", 2 * math.pi * 16 / 200).summary
    whole = run(*flags, "--amplitude", 0.05, "--nz", 200).summary
    assert (half["nz"], whole["nz"]) == (100, 200)
    for key in ("growth_rate", "breakup_time", "main_radius", "satellite_radius"):
        assert half[key] == pytest.approx(whole[key], rel=1e-6)
    volume = 1.5 * math.pi / half["wavenumber"]
    assert half["main_radius"] ** 3 + half["satellite_radius"] ** 3 == pytest.approx(volume, rel=0.02)


@pytest.mark.parametrize("start", [("--amplitude", 0.002), ("--amplitude", 0.05), ("--velocity", 1e-4)])
def test_a_wave_grows_at_tomotikas_rate_from_any_start(run, start):
    summary = run(*THREAD, "--wavenumber", 0.5, *start).summary
    assert summary["growth_rate"] == pytest.approx(summary["growth_rate_exact"], rel=0.05)


def test_a_short_wave_dies_away(run):
    summary = run(*THREAD, "--wavenumber", 1.1, "--amplitude", 0.05).summary
    assert summary["breakup_time"] is None
    assert summary["growth_rate"] < summary["growth_rate_exact"] == 0


def test_a_ligament_contracts_as_in_basilisk(run):
    result = run("ligament")
    history = result.history
    assert np.interp([2, 8], history["time"], history["tip"]) == pytest.approx([13.77, 8.54], abs=0.3)
    assert history["time"][-1] >= 10
    assert (result.summary["drop_count"], result.summary["breakup_time"]) == (1, None)


@pytest.mark.slow
def test_a_long_ligament_pinches_off_a_drop_at_each_end(run):
    result = run("ligament", "--radius", 8, "--half-length", 150, "--ohnesorge", 0.05, "--end-time", 75, "--nr", 54)
    history = result.history
    first = np.argmax(history["drop_count"] > 1)
    assert history["drop_count"][first] == 3
    assert result.summary["breakup_time"] == history["time"][first]


@pytest.mark.parametrize(("app", "radius"), [("ligament", 20), ("sessile_drop", 40)])
def test_two_fluid_is_the_default_with_its_own_radius(run, app, radius):
    plain, other = (run(app, *flags, "--steps", 0).summary for flags in ([], ["--fluid", "shan-chen"]))
    assert (plain["fluid"], plain["radius_in_cells"], other["radius_in_cells"]) == ("two-fluid", 24, radius)


def test_a_sessile_drop_takes_the_walls_angle(run):
    result = run("sessile_drop", "--radius", 24, "--contact-angle", 70)
    assert abs(result.history["contact_angle"][0] - 70) > 8
    assert result.summary["contact_angle"] == pytest.approx(70, abs=2.5)


@pytest.mark.parametrize("steps", [0, 5])
@pytest.mark.parametrize("app", TWO_PHASE_KEYS)
def test_a_run_too_short_to_measure_gives_null(run, app, steps):
    summary = run(app, "--radius", 12, "--steps", steps).summary
    assert all(summary[key] is None for key in TWO_PHASE_KEYS[app])
    assert all(summary[key] > 0 for key in ("ohnesorge", "density_ratio", "surface_tension"))


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("oscillating_drop --tau 0.5", ["--tau", "0.5"]),
        ("oscillating_drop --radius nan", ["--radius", "nan"]),
        ("oscillating_drop --G -3", ["--G", "-3", "-4.2"]),
        ("oscillating_drop --radius 130 --nz 320 --nr 128", ["does not fit", "--nr", "128"]),
        ("oscillating_drop --tau 1 --ohnesorge 0.1", ["--tau", "--ohnesorge"]),
        ("laplace --fluid van-der-waals --G -5", ["--G", "van-der-waals"]),
        ("laplace --fluid van-der-waals --scheme published", ["published"]),
        ("rayleigh_plateau --amplitude 0.1 --velocity 0.001", ["--amplitude", "--velocity"]),
        ("rayleigh_plateau --radius 20 --nz 400 --wavenumber 0.7", ["--wavenumber", "contradicts"]),
        ("ligament --half-length 0.5", ["--half-length", "0.5"]),
        ("ligament --half-length 1000 --radius 1e6", ["--radius"]),
        ("sessile_drop --accelerate", ["acceleration", "without it"]),
        ("sessile_drop --contact-angle 180", ["--contact-angle", "180"]),
        ("radial_flow --inlet open", ["--inlet", "extrapolated"]),
        ("pipe_flow --nr 0", ["--nr"]),
    ],
)
def test_bad_input_is_named(run, command, words):
    message = run(*command.split(), status=2).stderr
    assert all(word in message for word in words), message


def test_a_real_fluid_takes_its_flags_and_tells_its_width(run):
    result = run("laplace", "--fluid", "van-der-waals", "--temperature", 0.5, "--radius", 20, "--steps", 0)
    assert result.summary["density_ratio"] == pytest.approx(2.45849 / 0.021747, rel=1e-3)
    assert result.summary["temperature"] == result.summary["setting_temperature"] == 0.5
    assert "the interface is 4" in result.stderr and result.summary["warning_count"] == 0
    assert "from 0.285 to 0.98" in run("laplace", "--fluid", "van-der-waals", "--temperature", 0.2, status=2).stderr
    assert (
        "--fluid peng-robinson" in run("laplace", "--fluid", "van-der-waals", "--acentric-factor", 0, status=2).stderr
    )
    assert "or van-der-waals" in run("laplace", "--temperature", 0.8, status=2).stderr
