"""Random cases, judged without a reference: by their budgets, and by twins that differ only in what cannot matter."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

import axilb
from scenes import draw, tables_of

QUICK, ALL = 7, 105

# What a short run may say of itself. Any other warning fails the test.
HARMLESS = {"azimuthal swing", "azimuthal kick", "viscous layers"}


def run_of(scene):
    tables, units = tables_of(scene)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", axilb.RangeWarning)
        return axilb.run(axilb.Case(tables)), units


def curves_of(scene, run, units, times):
    """Lengths in R, and energies in those of a sphere's surface."""
    size, speed, time = units
    energy = 4 * np.pi * 1000 * speed**2 * size**3
    scales = {"spread": size, "surface_energy": energy, "kinetic_energy": energy, "mean_coverage": 1}
    scales |= {"meniscus": 3 * size, "azimuthal_amplitude": 0.002 * size}
    history = run.history
    return {
        name: np.interp(times, history["time"] / time - scene.delay, history[name] / scale)
        for name, scale in scales.items()
        if name in history
    }


def mirrored(scene):
    bodies = [body | {"z": scene.length - body["z"], "velocity": -body.get("velocity", 0)} for body in scene.bodies]
    z_min, z_max, r_max = scene.sides
    return replace(scene, bodies=bodies, sides=(z_max, z_min, r_max), gravity=-scene.gravity)


def twins_of(scene):
    """Each with the share by which it may differ."""
    twins = {
        "a shorter step": (replace(scene, refinement=2), 0.03),
        "another size": (replace(scene, size=7 * scene.size), 0.03),
        "a longer run": (replace(scene, end=2 * scene.end), 1e-9),
    }
    if scene.pulse and "azimuthal" not in scene.features:  # A meniscus's waves die while they wait.
        twins["a later pulse"] = (replace(scene, delay=0.5), 0.03)
    if scene.kind not in ("thread", "nozzle"):
        twins["the mirror image"] = (mirrored(scene), 0.01)
    if scene.kind != "bubble":  # The liquid around a bubble does feel the wall.
        twins["a wider box"] = (replace(scene, radius=scene.radius + 1), 0.03)
    return twins


def check_budgets(scene, run):
    history, summary = run.history, run.summary
    assert set(summary["warning_topics"].splitlines()) <= HARMLESS
    assert abs(summary["mass_balance"]) < 1e-5
    amounts = {"dye_amount": "dye_entered", "heat": "heat_entered", "angular_momentum": "angular_momentum_entered"}
    for amount, entered in (amounts | {"surfactant_amount": "surfactant_entered"}).items():
        if entered in history:  # A domain that moves keeps no tally.
            assert np.ptp(history[amount] - history[entered]) < 1e-4 * history[amount].abs().max(), amount
    if scene.pulse:
        assert summary["flow_error"] < 0.03
        return

    drops = run.drops
    first, last = drops[drops["birth_time"] == 0], drops[drops["fate"] == "present"]
    if scene.kind != "thread":
        assert last["volume"].sum() == pytest.approx(first["birth_volume"].sum(), rel=0.005)
    if scene.kind == "pair":
        before = first["birth_volume"] * first["birth_velocity"]
        assert last["volume"] @ last["velocity"] == pytest.approx(before.sum(), abs=0.01 * before.abs().sum())
    if scene.kind in ("ringing", "pair", "thread") and scene.features.keys() <= {"dye", "thinning", "azimuthal"}:
        total = history["kinetic_energy"] + history["surface_energy"]
        exchanged = max(history["kinetic_energy"].max(), total[0] - total.min())
        assert total.diff().max() < 0.02 * exchanged
        assert total.iloc[-1] + history["dissipated_energy"].iloc[-1] == pytest.approx(total[0], abs=0.25 * exchanged)


@pytest.mark.parametrize("seed", [pytest.param(k, marks=pytest.mark.slow if k >= QUICK else ()) for k in range(ALL)])
def test_a_random_case_keeps_its_budgets_and_agrees_with_its_twins(seed):
    scene = draw(seed)
    run, units = run_of(scene)
    check_budgets(scene, run)

    times = np.linspace(0, 0.95 * scene.end, 40)
    own = curves_of(scene, run, units, times)
    twins = list(twins_of(scene).items())
    turn = seed // 7 + seed % 7
    for name, (twin, share) in [twins[(turn + k) % len(twins)] for k in range(1 if seed < QUICK else 2)]:
        theirs = curves_of(twin, *run_of(twin), times)
        for column, values in own.items():
            distance = np.sqrt(np.nanmean((values - theirs[column]) ** 2))
            assert distance <= share * max(1, np.nanmax(np.abs(values))), f"{column}, with {name}: {scene}"
