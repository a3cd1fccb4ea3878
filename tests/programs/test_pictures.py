"""apps/plot.py on the benchmarks' results."""

import subprocess
import sys

import numpy as np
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
    "rising_bubble": ["--radius", 8],
}


def coloured_pixels(path):
    """Axes and text are grey, so only data have colour. The keys of a legend have too few pixels to count."""
    with Image.open(path) as picture:
        pixels = np.asarray(picture.convert("RGB"), dtype=int)
    return np.count_nonzero(np.ptp(pixels, axis=2) > 60)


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
    if not ending:
        assert coloured_pixels(folder / f"{app}.png") > 300


def test_axes_without_data_are_no_picture(run, plot):
    folder = run("pipe_flow").output
    for table in folder.glob("along_*.csv"):
        header, *rows = table.read_text().splitlines()
        table.write_text("\n".join([header, *(",".join("nan" for _ in row.split(",")) for row in rows)]))
    assert plot(folder).returncode == 0
    assert coloured_pixels(folder / "pipe_flow.png") < 300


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
