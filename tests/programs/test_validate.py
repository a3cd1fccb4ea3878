"""apps/validate: it reuses finished runs, leaves the manual alone unless it ran everything, and can fail."""

import json
import os
import subprocess
import sys

import pytest


@pytest.fixture
def validate(root, build, tmp_path):
    command = [sys.executable, "-B", root / "apps/validate", "--build", build, "--output", tmp_path, "--only", "radial"]
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OMP_PROC_BIND": "false"}
    return lambda *flags: subprocess.run([*command, *flags], capture_output=True, text=True, env=environment)


def test_a_value_out_of_tolerance_fails(validate, root, tmp_path):
    manual = (root / "docs/validation.md").read_bytes()
    first = validate()
    assert first.returncode == 0, first.stdout + first.stderr
    assert (tmp_path / "figures/radial.png").is_file()

    (summary,) = tmp_path.glob("radial_flow_scheme_conservative_inlet_extrapolated_*/summary.json")
    summary.write_text(json.dumps({**json.loads(summary.read_text()), "error_l2": 0.006}))
    second = validate()
    assert second.returncode == 1 and "FAILED radial: 0.60%" in second.stdout
    assert "**0.60%** ✗" in (tmp_path / "validation.md").read_text()
    assert (root / "docs/validation.md").read_bytes() == manual


def test_a_missing_app_fails(validate, tmp_path):
    result = validate("--build", tmp_path)
    assert result.returncode == 1 and "radial_flow is missing" in result.stdout
