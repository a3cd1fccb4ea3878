"""Fixtures that run the built programs and read what they leave. $AXILB_BUILD is the build folder."""

import csv
import itertools
import json
import os
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AXILB_BUILD", ROOT / "build")).resolve()

# The package, for the tests and for the programs that they start.
sys.path.insert(0, str(BUILD / "python"))
os.environ["PYTHONPATH"] = str(BUILD / "python")
os.environ.setdefault("OMP_WAIT_POLICY", "passive")

# Lets Open MPI start more ranks than there are cores, in a container too.
LAUNCHER_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked as slow")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs only with --slow or -m slow, as in ./run check-all")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow") and not config.getoption("-m"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


def column(cells):
    try:
        return np.array(cells, dtype=float)
    except ValueError:
        return np.array(cells)


@dataclass
class Result:
    """A run that has ended, and its output folder."""

    status: int
    stdout: str
    stderr: str
    output: Path

    @property
    def summary(self):
        return json.loads((self.output / "summary.json").read_text())

    @property
    def history(self):
        return self.table("history")

    def table(self, name):
        """The columns of NAME.csv, as arrays by their names."""
        with open(self.output / f"{name}.csv", newline="") as file:
            names, *rows = csv.reader(file)
        return {name: column([row[index] for row in rows]) for index, name in enumerate(names)}

    def snapshots(self):
        return json.loads((self.output / "snapshots.vtkhdf.series").read_text())["files"]

    def fields(self, name="final.vtkhdf"):
        with h5py.File(self.output / name) as file:
            return {key: values[...] for key, values in file["VTKHDF/PointData"].items()}


class Job:
    """A run that has been started."""

    def __init__(self, command, output, **options):
        self.output = output
        self.process = subprocess.Popen(
            command, text=True, errors="replace", **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        )

    def finish(self, status=0, timeout=600):
        """Waits for the end, and checks the exit status unless it is None."""
        stdout, stderr = self.process.communicate(timeout=timeout)
        assert status is None or self.process.returncode == status, f"status {self.process.returncode}\n{stderr}"
        return Result(self.process.returncode, stdout, stderr, self.output)


def launcher(ranks):
    if not ranks:
        return []
    if "AXILB_MPI:BOOL=ON" not in (BUILD / "CMakeCache.txt").read_text() or not shutil.which("mpirun"):
        pytest.skip("this build has no MPI")
    # LeakSanitizer takes minutes to sort through what Open MPI's unloaded plug-ins leak.
    return ["env", "ASAN_OPTIONS=detect_leaks=0", "mpirun", "-n", ranks]


class Runner:
    """Runs apps, each in a new output folder unless one is given. `prefix` is a command that wraps the app."""

    def __init__(self, folder):
        self.folders = (folder / f"run{number}" for number in itertools.count(1))
        self.jobs = []

    def start(self, app, *flags, threads=1, ranks=None, output=None, prefix=(), env=None, **options):
        output = Path(output or next(self.folders))
        command = [*launcher(ranks), *prefix, BUILD / "apps" / app, *flags, "--output", output]
        openmp = {"OMP_NUM_THREADS": str(threads), "OMP_PROC_BIND": "false", "OMP_WAIT_POLICY": "passive"}
        environment = {**os.environ, **LAUNCHER_ENVIRONMENT, **openmp, **(env or {})}
        self.jobs.append(Job([str(word) for word in command], output, env=environment, **options))
        return self.jobs[-1]

    def __call__(self, app, *flags, status=0, timeout=600, **options):
        return self.start(app, *flags, **options).finish(status, timeout)

    def stop_all(self):
        for job in self.jobs:
            if job.process.poll() is None:
                # A launcher must get the chance to end its ranks.
                job.process.send_signal(signal.SIGTERM if "mpirun" in job.process.args else signal.SIGKILL)
                job.process.communicate()


@pytest.fixture
def run(tmp_path):
    """`run("laplace", "--radius", 20)` runs an app, checks its status and returns a Result. `run.start` gives a Job."""
    runner = Runner(tmp_path)
    yield runner
    runner.stop_all()


@pytest.fixture
def simulate(run, tmp_path):
    """As `run`, for the text of a case."""

    def of_text(text, *flags, **options):
        (tmp_path / "case.toml").write_text(text)
        return run("simulate", tmp_path / "case.toml", *flags, **options)

    return of_text


@pytest.fixture(scope="module")
def shared_run(tmp_path_factory):
    """As `run`, for a fixture whose result several tests of a module share."""
    runner = Runner(tmp_path_factory.mktemp("shared"))
    yield runner
    runner.stop_all()


HAS_PACKAGE = "AXILB_PYTHON:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
needs_package = pytest.mark.skipif(not HAS_PACKAGE, reason="this build has no Python package")
collect_ignore = (
    []
    if HAS_PACKAGE
    else ["test_design.py", "test_lattice_units.py", "test_package.py", "test_sweep.py", "test_twins.py"]
)  # They import it at the top.


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD
