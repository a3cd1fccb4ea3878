"""axilb.solve, axilb.threshold and axilb.response."""

import math
import subprocess
import sys

import pytest
from scipy.special import k1

import axilb
from conftest import ROOT

CASES = ROOT / "apps/cases"
TENSION = "liquid.surface_tension"


def example(name, cells, **changes):
    case = axilb.Case.load(CASES / f"{name}.toml")
    for key, value in {"resolution.cells_per_radius": cells, **changes}.items():
        case[key] = value
    return case


def drop():
    return example("water_drop", 12)


def test_a_search_writes_a_case_that_meets_its_target_and_runs_nothing_twice(tmp_path, run):
    target = 0.8 * axilb.run(drop(), progress=False)["frequency_hz"]
    asked = drop(), {TENSION: ("20 mN/m", "90 mN/m")}, {"frequency_hz": target}, tmp_path / "search"
    found = axilb.solve(*asked, cells=9, tolerance=0.005, progress=False)
    assert found.reached and set(found.table["cells_per_radius"]) == {9, 12}
    assert found.case[TENSION] == pytest.approx(0.64 * drop()[TENSION], rel=0.02)
    assert run("simulate", found.path).summary["frequency_hz"] == found.summary["frequency_hz"]
    assert found.summary["frequency_hz"] == pytest.approx(target, rel=0.005)
    assert (tmp_path / "search/solve.png").stat().st_size > 10_000

    written = {path: path.stat().st_mtime_ns for path in tmp_path.glob("search/points/*/summary.json")}
    assert axilb.solve(*asked, cells=9, tolerance=0.005, jobs=1, progress=False).values == found.values
    assert written == {path: path.stat().st_mtime_ns for path in tmp_path.glob("search/points/*/summary.json")}


def test_a_target_out_of_reach_gives_the_nearest(tmp_path):
    words = ["--set", "resolution.cells_per_radius=9", "--vary", f"{TENSION}=40mN/m:80mN/m", "--output", tmp_path]
    command = [sys.executable, "-m", "axilb", "solve", CASES / "water_drop.toml", "--target", "frequency_hz=1MHz"]
    result = subprocess.run([*command, *words], capture_output=True, text=True, timeout=300)
    assert result.returncode == 1 and "out of reach" in result.stderr
    assert axilb.Case.load(tmp_path / "found.toml")[TENSION] == pytest.approx(0.08)


@pytest.mark.parametrize(
    ("span", "targets", "message"),
    [
        (("80 mN/m", "40 mN/m"), {"frequency_hz": 1}, "the lower one first"),
        (("40 mN/m", 0.08), {"frequency_hz": 1}, "in one unit"),
        ("40 mN/m", {"frequency_hz": 1}, "its two ends"),
        ((0.04, 0.08), {}, "needs a target"),
        ((0.04, 0.08), {"frequency_hz": 0}, "cannot be 0"),
        ((0.04, 0.08), {"frequence": 1}, "no result of this case, which gives: .*frequency_hz"),
        ((0.04, 0.08), {"frequency_hz": "3 m/s"}, "frequency_hz.*Hz"),
    ],
)
def test_a_search_that_cannot_be_is_refused(tmp_path, span, targets, message):
    with pytest.raises(axilb.InputError, match=message):
        axilb.solve(example("water_drop", 8), {TENSION: span}, targets, tmp_path, progress=False)


def test_partial_coalescence_ends_where_experiments_have_it(tmp_path):
    """Blanchette and Bigioni (2006) find Oh = 0.026."""
    case, key = example("drop_on_pool", 48), "dimensionless.ohnesorge"
    low, high = axilb.threshold(case, key, (0.01, 0.05), lambda run: run["drop_count"] > 1, tmp_path, tolerance=0.07)
    assert 0.023 < low < high < min(0.028, 1.07 * low)
    with pytest.raises(axilb.InputError, match="True at both ends"):
        axilb.threshold(case, key, (0.01, 0.05), lambda run: True, tmp_path)


def test_a_slow_rate_fires_the_single_pulses_drop(tmp_path):
    head = axilb.Case.load(CASES / "piezo_head.toml")
    once = axilb.run(head, progress=False)
    (slow,) = axilb.response(head, ["5 kHz"], tmp_path).to_dict("records")
    assert slow["drops_repeat"]
    for name in ("standoff_velocity", "standoff_volume"):
        assert slow[name] == pytest.approx(once[name], rel=0.01, abs=0)


def test_a_rate_whose_drops_do_not_repeat_is_named(tmp_path, capsys):
    (fast,) = axilb.response(example("piezo_head", 12), "40kHz", tmp_path, pulses=4).to_dict("records")
    assert "At 40 kHz: the drops do not repeat within 4 pulses" in capsys.readouterr().err
    assert not fast["drops_repeat"]
    assert fast["standoff_volume_min"] < fast["standoff_volume"] < fast["standoff_volume_max"]
    assert (tmp_path / "response.png").is_file()
    with pytest.raises(axilb.InputError, match="output.standoff"):
        axilb.response(drop(), "5kHz", tmp_path)


def capillary(initial, **tables):
    domain = {"length": 6, "radius": 5, "z_min": "wall", "z_max": "wall", "r_max": "mirror"}
    usual = {"dimensionless": {"ohnesorge": 0.1}, "domain": domain, "time": {"end": 0.05}}
    return axilb.Case({**usual, "resolution": {"cells_per_radius": 24}, "initial": initial, **tables})


def test_bodies_that_touch_have_no_seam_of_gas(tmp_path):
    def slab(start, end):
        return {"shape": "polygon", "points": [[start, 0], [end, 0], [end, 2], [start, 2]]}

    whole, halves, twice = (
        axilb.run(capillary(bodies, resolution={"cell_size": 0.05}), tmp_path / str(k), progress=False)
        .final()
        .field("liquid_fraction")
        for k, bodies in enumerate([[slab(2, 4)], [slab(2, 3), slab(3, 4)], [slab(2, 4), slab(2, 4)]])
    )
    assert halves[whole > 0.999].min() > 0.99
    assert halves.sum() == pytest.approx(whole.sum(), rel=0.002)
    assert twice.sum() == pytest.approx(whole.sum(), rel=1e-5)


def test_the_neck_over_a_pool_is_that_of_the_outline():
    run = axilb.run(example("drop_on_pool", 36), progress=False)
    history = run.history
    outline = run.table("outlines").query("time == 0 and 3.3 < z < 3.7")
    assert history["neck_radius"].iloc[0] == pytest.approx(outline["r"].min(), rel=0.02)
    assert history["neck_radius"][history["time"] > run["breakup_time"] + 0.1].isna().all()
    axes = axilb.plot.film(run, up=True, crop=True).axes[0]
    assert 1 < axes.get_ylim()[0] < 3.5 < axes.get_ylim()[1]


@pytest.mark.parametrize("body", ["drop", "bubble"])
def test_a_floating_body_has_its_volume(body):
    """It displaces its own volume from the surface, of which x K₁(x) lies beyond x capillary lengths."""
    heavy = {"dimensionless": {"ohnesorge": 0.1, "bond": 0.01}}
    pool, floating = (
        axilb.run(capillary([shape], **heavy), progress=False).drops["volume"].sum()
        for shape in ({"shape": "pool", "z": 3}, {"shape": "floating", "z": 3, "body": body})
    )
    assert floating - pool == pytest.approx((1 if body == "drop" else -1) * 4 * math.pi / 3 * 0.5 * k1(0.5), rel=0.01)
