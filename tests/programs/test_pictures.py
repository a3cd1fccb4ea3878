"""apps/plot.py on the benchmarks' results."""

import subprocess
import sys

import pytest
from PIL import Image

SMALL = {
    "oscillating_drop": ["--radius", 12],
    "pipe_flow": [],
    "radial_flow": ["--nz", 8, "--nr", 30],
    "surface_tension": [],
    "laplace": ["--radius", 12],
    "rayleigh_plateau": ["--radius", 12, "--amplitude", 0.1],
    "ligament": ["--radius", 10, "--half-length", 5],
    "sessile_drop": ["--radius", 12],
}


@pytest.fixture
def plot(root):
    return lambda *arguments: subprocess.run(
        [sys.executable, "-B", root / "apps/plot.py", *arguments], capture_output=True, text=True
    )


@pytest.mark.parametrize("ending", [[], pytest.param(["--steps", 0], marks=pytest.mark.slow)])
@pytest.mark.parametrize("app", SMALL)
def test_every_benchmark_has_a_picture(run, plot, app, ending):
    folder = run(app, *SMALL[app], *ending).output
    drawn = plot(folder)
    assert (drawn.returncode, drawn.stderr) == (0, "")
    with Image.open(folder / f"{app}.png") as picture:
        assert len(picture.getcolors(1 << 24)) > 100


def test_the_next_run_clears_the_picture_and_the_animation_away(run, plot):
    command = ["ligament", *SMALL["ligament"], "--steps", 200]
    folder = run(*command).output
    assert plot(folder, "--animate").returncode == 0
    with Image.open(folder / "animation.gif") as animation:
        assert animation.n_frames > 1
    run(*command, output=folder)
    assert not [*folder.glob("*.png"), *folder.glob("*.gif")]


def test_a_file_of_the_users_is_not_drawn_over(run, plot):
    folder = run("pipe_flow").output
    (folder / "pipe_flow.png").write_text("mine")
    drawn = plot(folder)
    assert drawn.returncode == 1 and "pipe_flow.png" in drawn.stderr
    assert (folder / "pipe_flow.png").read_text() == "mine"


def test_a_folder_without_results_is_named(plot, tmp_path):
    drawn = plot(tmp_path)
    assert drawn.returncode == 1 and "summary.json" in drawn.stderr
