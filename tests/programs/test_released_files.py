"""Checkpoints of release 1.0.0, which every later release must go on from as that one did.

Each folder of tests/fixtures/format-1 holds that release's checkpoints of steps 101 and 200, for the flags below.
"""

import json
import shutil

import h5py
import numpy as np
import pytest

from conftest import ROOT

FIXTURES = ROOT / "tests/fixtures/format-1"
NOZZLE = ("simulate", FIXTURES / "nozzle/nozzle.toml")
DROP = ("oscillating_drop", "--radius", 7, "--nz", 28, "--nr", 14)
MIDDLE, END = "checkpoint_000000101.h5", "checkpoint_000000200.h5"


def numbers(path):
    """The solver's state, and each column of the run's tables."""
    with h5py.File(path) as file:
        found = {name: file[name][...] for name in ("populations", "boundaries/link_masses")}
        found["outlet_velocity"] = file["boundaries"].attrs["outlet_velocity"]
        for name, table in file["run/tables"].items():
            for index, column in enumerate(json.loads(table["columns"][()])):
                found[f"{name}.{column}"] = table[str(index)][...]
    return found


def go_on(run, folder, name, *flags, **options):
    shutil.copy(FIXTURES / name / MIDDLE, folder)
    return run(*flags, "--steps", 200, "--restart", output=folder, **options)


@pytest.mark.parametrize(
    ("name", "flags", "ranks", "rounding"),
    [
        pytest.param("nozzle", NOZZLE, None, 1e-11, id="nozzle"),
        pytest.param("nozzle", NOZZLE, 2, 1e-11, id="nozzle on two ranks"),
        pytest.param("single", (*DROP, "--fluid", "immiscible", "--precision", "single"), None, 1e-4, id="single"),
        pytest.param("published", (*DROP, "--G", -5, "--scheme", "published"), None, 1e-11, id="published"),
    ],
)
def test_a_released_checkpoint_goes_on_to_the_releases_result(run, tmp_path, name, flags, ranks, rounding):
    assert "restarting from step 101" in go_on(run, tmp_path, name, *flags, ranks=ranks).stderr
    ours = numbers(tmp_path / END)
    for key, theirs in numbers(FIXTURES / name / END).items():
        size = 1.0 if key == "history.mass_drift" else np.abs(np.nan_to_num(theirs)).max(initial=0)
        np.testing.assert_allclose(ours[key], theirs, rtol=0, atol=rounding * size, err_msg=key)


def test_the_nozzles_fixture_would_show_links_in_another_order():
    stored = numbers(FIXTURES / "nozzle" / MIDDLE)
    masses = stored["boundaries/link_masses"]
    assert len(np.unique(masses)) > 100
    assert stored["outlet_velocity"] > 0


@pytest.mark.parametrize(
    "default", ["domain.gravity=0", "domain.contact_angle=90", "inlet.profile_exponent=2", "inlet.repeat=1"]
)
def test_a_default_that_the_checkpoint_lacks_may_be_spelled_out(run, tmp_path, default):
    assert "restarting from step 101" in go_on(run, tmp_path, "nozzle", *NOZZLE, "--set", default).stderr


def test_a_value_other_than_the_default_is_refused(run, tmp_path):
    refused = go_on(run, tmp_path, "nozzle", *NOZZLE, "--set", "domain.gravity=9.81", status=2)
    assert "domain.gravity: 0 in the checkpoint, 9.81 now" in refused.stderr
