"""The app `simulate` as a user meets it."""

import math
import re
import shlex
import subprocess
import sys

import numpy as np
import pytest

from conftest import ROOT

CASES = ROOT / "apps" / "cases"
OLD_CASES = ROOT / "tests" / "fixtures" / "format-1" / "cases"
CUT_SHORT = ("could fire a drop", "not yet steady", "had not come to rest")
INKJET = CASES / "inkjet.toml"
FIXTURE = ROOT / "tests" / "fixtures" / "case_format_1.toml"

# A quick jet that breaks up and reaches the outlet, too coarse to be accurate.
COARSE_JET = (
    CASES / "jet.toml",
    "--set",
    "resolution.cells_per_radius=10",
    "--set",
    "domain.length=1.1mm",
    "--precision",
    "double",
)


def settings(**values):
    """`time__end="1us"` stands for `--set time.end=1us`."""
    return [word for key, value in values.items() for word in ("--set", f"{key.replace('__', '.')}={value}")]


@pytest.fixture(scope="module")
def jet(shared_run):
    return shared_run("simulate", *COARSE_JET, *settings(time__end="360us", title=r"$\oops$ <b>, \"x\""))


@pytest.mark.parametrize("case", sorted(CASES.glob("*.toml")), ids=lambda case: case.stem)
def test_each_case_starts_without_a_warning_and_keeps_its_mass(run, case):
    result = run("simulate", case, "--steps", 64, "--precision", "double")
    assert result.summary["units"] == ("capillary" if "[dimensionless]" in case.read_text() else "SI")
    assert result.summary["warning_count"] == sum(words in result.stderr for words in CUT_SHORT)
    assert abs(result.summary["mass_balance"]) < 1e-10
    assert "birth_time" in result.table("drops")


def test_a_case_of_format_1_runs(run):
    result = run("simulate", FIXTURE)
    assert result.summary["ejected_volume"] is None
    assert result.table("drops")["birth_volume"] == pytest.approx([4 / 3 * math.pi * 12e-6**3], rel=0.1, abs=0)
    assert len(list(result.output.glob("snapshot_*.vtkhdf"))) >= 1


def test_check_reports_and_writes_nothing(run):
    result = run("simulate", INKJET, "--check")
    report = dict(re.findall(r"^(\S.*?)  +(.*)$", result.stdout, re.MULTILINE))
    numbers = {name: float(report[name].split()[0]) for name in ("Re", "We", "Oh", "Bo")}
    assert numbers == pytest.approx({"Re": 22.5, "We": 16.875, "Oh": 0.1826, "Bo": 0}, rel=5e-3)
    assert {"Cell size", "Time step", "Memory", "Run time"} <= report.keys()
    assert "set by" in report["Resolution"]
    assert not result.output.exists()


@pytest.mark.parametrize(
    ("change", "status", "cause"),
    [
        ("liquid.viscocity=1cP", 2, "did you mean 'liquid.viscosity'"),
        ("domain.length=300", 2, "a bare number is SI"),
        ("domain.length=10m", 2, "memory"),
        ("solid.1.points=[[0, 2e-5], [3e-5, 1e-4], [3e-5, 2e-5], [0, 1e-4]]", 2, "crosses itself"),
        ("inlet.waveform=nowhere.csv", 1, "nowhere.csv"),
    ],
)
def test_bad_input_is_named_before_anything_is_written(run, change, status, cause):
    result = run("simulate", INKJET, "--set", change, status=status)
    assert cause in result.stderr
    assert not result.output.exists()


def test_a_waveform_from_a_spreadsheet_gives_the_bits_of_its_points(run, tmp_path):
    table = tmp_path / "my pulse.csv"
    table.write_bytes("\ufeffPulse 7\r\n\r\ntime (µs);velocity (m/s)\r\n0;0\r\n2,5;1,5\r\n8;0\r\n".encode())
    one, other = (
        run("simulate", FIXTURE, *settings(inlet__waveform=waveform)).fields()["density"]
        for waveform in (table, "[[0, 0], [2.5e-6, 1.5], [8e-6, 0]]")
    )
    assert np.array_equal(one, other)


@pytest.mark.parametrize(("case", "exit_z", "exit_r"), [("inkjet", 30e-6, 15e-6), ("cone_nozzle", 24e-6, 12e-6)])
def test_the_asked_flow_leaves_the_bore_although_sound_is_slow(run, case, exit_z, exit_r):
    """Left to itself, the bore would amplify this wave by a fifth or more."""
    wave = '[{shape = "ramp", velocity = 0, duration = 1e-9}, {shape = "sine", velocity = 0.4, period = 12e-6}]'
    coarse = settings(resolution__cells_per_radius=30, domain__length="60um", inlet__waveform=wave)
    result = run("simulate", CASES / f"{case}.toml", *coarse, *settings(time__end="15us"))
    fields, cell = result.fields(), result.summary["cell_size"]
    column = round(exit_z / cell) - 8
    rings = 2 * math.pi * (np.arange(len(fields["density"])) + 0.5) * cell**2
    flow = rings * fields["velocity"][:, column, 0] * (fields["solid"][:, column] == 0)
    assert flow.sum() / (math.pi * exit_r**2) == pytest.approx(0.4, rel=0.1)


def test_what_entered_and_left_balances_what_is_in_the_domain(jet):
    history = jet.history
    assert history["mass_left"][-1] > 0.1 * history["mass"][0]
    surplus = history["mass"] + history["mass_left"] - history["mass_entered"] - history["mass"][0]
    assert np.abs(surplus).max() < 1e-10 * history["mass"][0]
    asked = 1000 * math.pi * 20e-6**2 * 4.5 * (history["time"][-1] - 5e-6)
    assert history["mass_entered"][-1] == pytest.approx(asked, rel=0.01, abs=0)


def test_drops_are_followed_past_the_outlet(jet):
    drops = jet.table("drops")
    assert "left" in drops["fate"]
    assert jet.summary["drop_count"] == np.isin(drops["fate"], ["present", "leaving", "left"]).sum()
    assert jet.summary["pinch_off_time"] == drops["birth_time"][0]


def test_a_restart_follows_the_same_drops(run, jet):
    first = run("simulate", *COARSE_JET, *settings(time__end="300us"))
    assert first.summary["drop_count"] > 0
    second = run("simulate", *COARSE_JET, *settings(time__end="360us"), "--restart", output=first.output)
    for name in ("drops.csv", "history.csv"):
        assert (second.output / name).read_text() == (jet.output / name).read_text()
    changed = run("simulate", *COARSE_JET, *settings(liquid__density=900), "--restart", output=first.output, status=2)
    assert "liquid.density" in changed.stderr


def test_two_ranks_give_the_same_tables(run):
    alone, shared = run("simulate", FIXTURE), run("simulate", FIXTURE, ranks=2)
    for name in ("drops.csv", "history.csv", "frames.csv", "solids.csv"):
        assert (shared.output / name).read_text() == (alone.output / name).read_text()


def test_the_strip_is_drawn_whatever_the_title(jet):
    assert jet.summary["title"].startswith(r"$\oops$ <b>")
    subprocess.run([sys.executable, ROOT / "apps" / "plot.py", jet.output], check=True)
    assert (jet.output / "simulate.png").stat().st_size > 10_000


def test_the_animation_has_the_frames(run):
    from PIL import Image

    result = run("simulate", FIXTURE)
    subprocess.run([sys.executable, ROOT / "apps" / "plot.py", result.output, "--animate"], check=True)
    with Image.open(result.output / "animation.gif") as animation:
        assert animation.n_frames == len(set(result.table("frames")["time"])) > 3


@pytest.mark.parametrize("page", ["first-simulation.md", "case-files.md", "print-head.md"])
def test_the_manuals_examples_work(run, tmp_path, page):
    """A block whose first line names a file becomes that file, and any other TOML block replaces tables of a case."""
    text = (ROOT / "docs" / page).read_text().replace("\\\n", " ")
    (tmp_path / "apps").symlink_to(ROOT / "apps")
    for language, block in re.findall(r"```(toml|csv)\n(.*?)```", text, re.DOTALL):
        if name := re.match(r"# (\S+\.(?:toml|csv))\n", block):
            (tmp_path / name[1]).write_text(block)
            continue
        assert language == "toml"
        headers = set(re.findall(r"^\[.*\]$", block, re.MULTILINE))
        tables = re.split(r"^(?=\[)", (CASES / "inkjet.toml").read_text(), flags=re.MULTILINE)
        (tmp_path / "part.toml").write_text("".join(one for one in tables if one.split()[0] not in headers) + block)
        run("simulate", "part.toml", "--check", cwd=tmp_path)
    commands = re.findall(r"^\./run simulate ([^#\n]*)", text, re.MULTILINE)
    assert commands
    for command in commands:
        flags = [word for word in shlex.split(re.sub(r"--output \S+", "", command)) if word != "--animate"]
        run("simulate", *flags, *settings(resolution__cells_per_radius=20), "--steps", 16, cwd=tmp_path)


def test_the_manual_names_every_key():
    sources = "".join(path.read_text() for path in (ROOT / "core" / "case").rglob("*.cpp"))
    readers = r"(?<!warnings\.)(?:quantity|count|choice|pairs|length_of|\.text)"
    keys = set(re.findall(readers + r'\((?:\w+, )?"(\w+)"', sources))
    pages = "".join((ROOT / "docs" / page).read_text() for page in ("case-files.md", "results.md"))
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", pages))))
    assert len(keys) > 25
    assert keys <= words
