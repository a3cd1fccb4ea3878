"""The Python package: cases, runs, and how it behaves in an interpreter."""

import inspect
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import axilb
from conftest import ROOT

MIRRORS = {"z_min": "mirror", "z_max": "mirror", "r_max": "mirror"}
DROP = "axilb.Setup(grid=(128, 56), fluid=axilb.ShanChen(-6.0), liquid=[axilb.Spheroid(64, 32, 22)])"


def small_inkjet():
    case = axilb.Case.example("inkjet")
    case["resolution.cells_per_radius"] = np.int64(16)
    case["time.end"] = "30 µs"
    return case


def ringing(degree, cells=32, periods=3):
    end = periods * 2 * np.pi / np.sqrt(degree * (degree - 1) * (degree + 2))
    return axilb.Case(
        {
            "dimensionless": {"ohnesorge": 0.03},
            "domain": {"length": 4.5, "radius": 2.25, **MIRRORS},
            "initial": [{"shape": "sphere", "modes": {degree: 0.12 / degree}}],
            "resolution": {"cells_per_radius": cells},
            "time": {"end": end},
        }
    )


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120, **options)


@pytest.fixture(scope="module")
def inkjet(tmp_path_factory):
    case = small_inkjet()
    case["output.snapshot_interval"] = "10 us"
    return axilb.run(case, tmp_path_factory.mktemp("inkjet"))


def test_a_case_gives_the_bits_of_the_app(inkjet, run):
    flags = ["--set", "resolution.cells_per_radius=16", "--set", "time.end=30us"]
    app = run("simulate", ROOT / "apps/cases/inkjet.toml", *flags)
    for name in ("history.csv", "drops.csv", "outlines.csv"):
        assert (inkjet.folder / name).read_text() == (app.output / name).read_text()
    assert np.array_equal(inkjet.final().field("velocity"), app.fields()["velocity"])


def test_a_folder_loads_as_its_run_was_returned(inkjet):
    loaded = axilb.load(inkjet.folder)
    assert loaded.finished and loaded.summary == inkjet.summary
    assert loaded.history.equals(inkjet.history) and loaded.drops.equals(inkjet.drops)
    assert list(loaded.drops["fate"]) == ["present"]


def test_a_run_without_a_folder_writes_nothing_and_is_drawn(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = axilb.run(ringing(3, cells=16, periods=1))
    assert axilb.plot.picture(run).axes and not list(tmp_path.iterdir())
    with pytest.raises(axilb.FileError, match="folder"):
        run.final()


def test_a_failed_run_loads_as_far_as_it_got(tmp_path):
    case = small_inkjet()
    case["inlet.waveform"] = [[0, 0], ["1 us", -6]]
    with pytest.raises(axilb.DivergenceError, match="emptied the bore"):
        axilb.run(case, tmp_path)
    run = axilb.load(tmp_path)
    assert not run.finished and run.history["time"].iloc[-1] == run["time"] > 1e-6


def test_a_table_that_is_newer_or_damaged_is_refused(tmp_path):
    axilb.run(ringing(2, cells=16), tmp_path, steps=0)
    table = tmp_path / "history.csv"
    text = table.read_text()
    for changed, word in ((re.sub(r"1\n", "2\n", text), "newer"), (text[:-40], "damaged")):
        table.write_text(changed)
        with pytest.raises(axilb.FileError, match=word):
            axilb.load(tmp_path).table("history")


def test_errors_have_the_messages_of_the_app(run):
    path = ROOT / "apps/cases/inkjet.toml"
    case = axilb.Case.load(path)
    case["liquid.viscosity"] = "4 cSt"
    with pytest.raises(axilb.InputError) as error:
        case.check()
    assert str(error.value) in run("simulate", path, "--set", "liquid.viscosity=4 cSt", status=2).stderr
    with pytest.raises(axilb.FileError, match="nowhere.toml"):
        axilb.Case.load("nowhere.toml")


def test_values_read_back_in_si_units_and_a_copy_is_its_own():
    case = small_inkjet()
    thick = case.copy()
    thick["liquid.viscosity"] = "12 cP"
    assert (case["liquid.viscosity"], thick["liquid.viscosity"], case["domain.z_max"]) == (0.004, 0.012, "outlet")
    with pytest.raises(KeyError, match="liquid.density"):
        case["liquid.colour"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("domain.length", "4 mm", "capillary units"),
        ("liquid.density", 1000, "does not go with"),
        ("initial.1.modes", {1: 0.1}, "no degree from 2"),
        ("initial.1.modes", {2: 0.4, 3: 0.4}, "add up"),
        ("initial.1.z", 9, "z = 0 to 4.5 R"),
        ("dimensionless.ohnesorge", None, "cannot hold"),
    ],
)
def test_a_case_without_dimensions_names_its_mistakes(key, value, words):
    case = ringing(2)
    with pytest.raises(axilb.InputError, match=words):
        case[key] = value
        case.check()


def test_a_case_without_dimensions_is_its_twin_in_si_units():
    """A radius of 1 mm, a capillary time of 4 ms, and so a capillary speed of 0.25 m/s."""
    plain = {
        "dimensionless": {"ohnesorge": 0.1, "weber": 4, "bond": -0.5, "outer_density": 0.01, "outer_viscosity": 0.02},
        "domain": {"length": 4, "radius": 3},
        "initial": {"shape": "sphere", "z": 1.5},
        "resolution": {"cells_per_radius": 16, "time_step": 0.001},
        "time": {"end": 1.5},
    }
    si = {
        "liquid": {"density": 1000, "viscosity": 0.025, "surface_tension": 0.0625},
        "gas": {"density": 10, "viscosity": 0.0005, "pressure": 0},
        "domain": {"length": "4 mm", "radius": "3 mm", "gravity": -31.25},
        "initial": {"shape": "sphere", "z": "1.5 mm", "radius": "1 mm", "velocity": -0.5},
        "resolution": {"cells_per_radius": 16, "time_step": "4 us"},
        "time": {"end": "6 ms"},
    }
    one, other = (axilb.run(axilb.Case(keys)) for keys in (plain, si))
    assert one.summary["units"] == "capillary" and one["largest_spread"] > 1.4
    assert one["largest_spread"] == pytest.approx(other["largest_spread"] / 1e-3, rel=1e-3)
    energy = other.history["surface_energy"].iloc[-1] / (0.0625 * 1e-6)
    assert one.history["surface_energy"].iloc[-1] == pytest.approx(energy, rel=1e-4)


@pytest.mark.parametrize("degree", [2, 3, 4])
def test_a_mode_rings_as_in_theory_and_its_energy_balances(degree):
    run = axilb.run(ringing(degree))
    history = run.history
    assert history[f"mode_{degree}"][0] == pytest.approx(0.12 / degree, rel=5e-3)
    assert run["frequency"] == pytest.approx(run["frequency_exact"], rel=0.01)
    energy = history["kinetic_energy"] + history["surface_energy"]
    assert history["dissipated_energy"].iloc[-1] == pytest.approx(energy.iloc[0] - energy.iloc[-1], rel=0.05)


def test_the_states_of_a_case_are_those_of_its_run(inkjet):
    states = list(axilb.states(small_inkjet(), every="10 µs"))
    assert [state.time for state in states] == pytest.approx([0, 1e-5, 2e-5, 3e-5])
    for state, snapshot in zip(states, inkjet.snapshots(), strict=True):
        assert state.pressure == pytest.approx(snapshot.field("pressure"), rel=1e-12)
        assert state.z == pytest.approx(snapshot.z) and state.sample["time"] == state.time
    assert states[-1].drops()[0].volume == pytest.approx(inkjet.drops["volume"][0], rel=1e-12)
    assert states[2].neck_radius() == states[2].sample["neck_radius"] < 5e-6


def test_a_run_out_of_range_warns_each_time():
    for _ in range(2):
        with pytest.warns(axilb.RangeWarning, match="drop size"):
            axilb.run(ringing(2, cells=8), steps=0)


def test_the_film_has_round_times_and_every_format(inkjet, tmp_path):
    figure = axilb.plot.film(inkjet)
    times = [label.get_text() for label in figure.axes[0].child_axes[0].get_xticklabels()]
    assert times[:3] == ["0 µs", "2.5 µs", "5 µs"]
    assert len(axilb.plot.film(inkjet, [1e-5, 2e-5], field="speed", traces=False).axes) == 2
    for name, start in (("pdf", b"%PDF"), ("svg", b"<?xml")):
        subprocess.run([sys.executable, "-m", "axilb", "plot", inkjet.folder, "--format", name], check=True)
        assert (inkjet.folder / f"simulate.{name}").read_bytes().startswith(start)


def test_any_thread_may_call_and_others_run_meanwhile():
    def mass(steps):
        solver = axilb.Solver(eval(DROP))
        solver.advance(steps)
        return solver.fields().density.sum()

    with ThreadPoolExecutor(3) as pool:
        assert len(set(pool.map(mass, [200] * 3))) == 1

    # The inlet waits for another thread, which could never run if advance kept the lock.
    called, answered = threading.Event(), threading.Event()
    inlet = axilb.Inlet(8, lambda step: 0.0 * (called.set() or answered.wait(60)))
    solver = axilb.Solver(axilb.Setup(grid=(32, 16), sides=axilb.Sides(inlet, axilb.Open())))
    threading.Thread(target=lambda: called.wait(60) and answered.set()).start()
    solver.advance(1)
    assert answered.is_set()


@pytest.mark.parametrize("call", ["solver.advance(10**12)", "axilb.run(case, 'out')", "list(axilb.states(case, 1))"])
def test_ctrl_c_stops_a_long_call(call, tmp_path):
    code = f"""
import axilb, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
solver, case, _ = axilb.Solver({DROP}), axilb.Case.example("water_drop"), axilb.run
case["time.end"] = 10
try:
    print(flush=True)
    {call}
except KeyboardInterrupt:
    solver.advance(1)
    print("stopped")
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True, cwd=tmp_path) as process:
        process.stdout.readline()
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=60)[0], process.returncode) == ("stopped\n", 0)
    assert bool(list(tmp_path.glob("out/checkpoint_*.h5"))) == ("out" in call)


def test_importing_starts_no_thread():
    code = "import os, axilb; axilb.Case.example('inkjet'); print(len(os.listdir('/proc/self/task')))"
    assert python(code).stdout == "1\n"


@pytest.mark.parametrize(
    "ending",
    [
        "array = solver.fields().density; cycle = [solver]; cycle.append(cycle)",
        "import ctypes; ctypes.pythonapi.Py_IncRef(ctypes.py_object(solver))",
        "import threading as t; t.Thread(target=solver.advance, args=[10**12], daemon=True).start(); t.Event().wait(1)",
        "import os, sys; os.fork() or sys.exit(); assert os.wait()[1] == 0",
    ],
)
def test_python_exits_cleanly(ending):
    assert python(f"import axilb; solver = axilb.Solver({DROP}); {ending}").returncode == 0


def test_a_forked_process_is_told_what_to_do():
    assert (
        "'spawn'" in python(f"import axilb, os; solver = axilb.Solver({DROP}); os.fork() or solver.advance(1)").stderr
    )


def test_the_stub_is_that_of_the_module_and_all_public_names_have_docstrings():
    from axilb import _core

    stub = (ROOT / "core/python/axilb/_core.pyi").read_text()
    for name, body in re.findall(r"^class (\w+):\n((?: .*\n)+)", stub, re.MULTILINE):
        assert set(re.findall(r"def ([a-z]\w*)", body)) == {key for key in vars(getattr(_core, name)) if key[0] != "_"}
    public = [getattr(axilb, name) for name in dir(axilb) if name[0] != "_"]
    for thing in public:
        assert inspect.getdoc(thing)
        members = vars(thing).items() if inspect.isclass(thing) else ()
        assert all(member.__doc__ for name, member in members if name[0] != "_" and inspect.isfunction(member))


def test_the_examples_of_the_manual_run(tmp_path):
    pages = "".join((ROOT / "docs" / page).read_text() for page in ("python.md", "sweeps.md"))
    blocks = re.findall(r"```python\n(.*?)```", pages, re.DOTALL)
    neck = next(block for block in blocks if "neck.pdf" in block)
    assert len(neck.splitlines()) <= 10
    (tmp_path / "inkjet.toml").write_text((ROOT / "apps/cases/inkjet.toml").read_text())
    for code in (neck, "\n".join(block for block in blocks if block != neck and "distributed" not in block)):
        result = python(code, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    assert (tmp_path / "neck.pdf").stat().st_size > 1000


def test_the_notebook_runs_and_shows_pictures(tmp_path):
    import nbformat
    from nbclient import execute

    notebook = execute(nbformat.read(ROOT / "docs/tour.ipynb", 4), cwd=tmp_path, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3


def test_the_examples_of_the_other_pages_run(tmp_path):
    pages = "".join((ROOT / "docs" / page).read_text() for page in ("real-fluids.md", "inks.md", "walls.md"))
    result = python("\n".join(re.findall(r"```python\n(.*?)```", pages, re.DOTALL)), cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert float(result.stdout.split()[0]) == pytest.approx(2.14, rel=0.02)
