"""The frequency and the decay of a drop, from records of any length."""

import pytest

from conftest import ROOT

DROP = ("simulate", ROOT / "apps/cases/water_drop.toml", "--set", "resolution.cells_per_radius=12")


def test_a_case_that_runs_ten_times_as_long_gives_the_same_ringing(run):
    short, long = (run(*DROP, "--set", f"time.end={end}").summary for end in ("1ms", "10ms"))
    assert long["frequency_hz"] == pytest.approx(short["frequency_hz"], rel=0.001)
    assert long["decay_rate"] == pytest.approx(short["decay_rate"], rel=0.003)
    assert long["frequency_hz"] == pytest.approx(long["frequency_exact_hz"], rel=0.02)
    assert long["decay_rate"] == pytest.approx(long["decay_rate_exact"], rel=0.1)


def test_the_app_measures_a_drop_that_rings_for_many_periods(run):
    found = run(
        "oscillating_drop", "--fluid", "two-fluid", "--radius", 16, "--ohnesorge", 0.03, "--periods", 25
    ).summary
    for suffix in ("", "_intercept"):
        assert found["frequency" + suffix] == pytest.approx(found["frequency_exact"], rel=0.015)
        assert found["decay_rate" + suffix] == pytest.approx(found["decay_rate_exact"], rel=0.06)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (["time.end=900us", "output.sample_interval=75us"], "the samples lie too far apart"),
        (["time.end=120us", "output.sample_interval=25us"], "there are too few samples"),
    ],
)
def test_a_ringing_that_cannot_be_fitted_is_null_with_the_reason(run, changes, reason):
    found = run(*DROP, *(word for change in changes for word in ("--set", change))).summary
    assert found["frequency_hz"] is None and found["decay_rate"] is None
    assert reason in found["warnings"]
