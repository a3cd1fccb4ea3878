"""Building and running on systems that are not this one. Stubs stand in for what differs there."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from conftest import ROOT

NO_GPU = {"nvidia-smi": "exit 9", "rocm_agent_enumerator": "echo gfx000"}


class System:
    """A copy of the scripts, on a system where cmake and all downloads only note how they were called."""

    def __init__(self, folder):
        self.folder = folder
        shutil.copy(ROOT / "run", folder)
        shutil.copytree(ROOT / "cmake", folder / "cmake")
        (folder / "apps").mkdir()
        (folder / "apps" / "drop.cpp").touch()
        (folder / "bin").mkdir()
        (folder / "calls").touch()
        self.stub(**NO_GPU, cmake="", nvcc="", hipcc="", curl="exit 22", **{"dpkg-query": "echo installed"})

    def stub(self, **programs):
        for name, body in programs.items():
            path = self.folder / "bin" / name
            path.write_text(f'#!/bin/sh\necho "{name} $*" >>"{self.folder}/calls"\n{body}\n')
            path.chmod(0o755)

    def offer_trilinos(self, version):
        mirror = "indextargets*) echo Debian http://mirror.invalid stable"
        source = f"*--print-uris*) echo trilinos_{version}.orig.tar.gz"
        self.stub(**{"apt-get": f'case "$*" in {mirror} ;; {source} ;; *download-only*|*install*) exit 100 ;; esac'})

    def call(self, script, *words, **variables):
        environment = {"PATH": f"{self.folder / 'bin'}:/usr/bin:/bin", "HOME": str(self.folder), **variables}
        command = ["bash", self.folder / script, *words]
        return subprocess.run(command, env=environment, cwd=self.folder, capture_output=True, text=True)

    def build_kokkos(self, *words, **variables):
        return self.call("cmake/bootstrap/build_kokkos.sh", *words, **variables)

    def keep_upstream_sources(self):
        for package in ("kokkos", "kokkos-kernels"):
            folder = self.folder / ".cache/axilb/sources/kokkos-4.7.04" / package
            folder.mkdir(parents=True)
            (folder / "LICENSE").touch()
        (folder.parent / ".complete").touch()

    @property
    def calls(self):
        return (self.folder / "calls").read_text()


@pytest.fixture
def system(tmp_path):
    return System(tmp_path)


@pytest.mark.parametrize("backend, example", [("cuda", "sm_90"), ("hip", "gfx90a")])
def test_a_login_node_asks_for_the_gpu(system, backend, example):
    result = system.call("run", "--backend", backend, "build", "axilb")
    assert result.returncode == 2
    assert "--arch" in result.stderr and example in result.stderr
    assert "--preset" not in system.calls


@pytest.mark.parametrize("architecture, preset", [("sm_90", "cuda"), ("gfx90a", "hip")])
def test_the_architecture_reaches_cmake_and_chooses_the_back_end(system, architecture, preset):
    assert system.call("run", "--arch", architecture, "build", "axilb").returncode == 0
    assert f"--preset {preset} " in system.calls and f"-DAXILB_ARCH={architecture}" in system.calls


def test_a_visible_gpu_comes_before_the_last_build_and_after_the_flag(system):
    (system.folder / "build/cuda").mkdir(parents=True)
    (system.folder / "build/cuda/CMakeCache.txt").write_text("AXILB_ARCH:STRING=sm_75\n")
    system.call("run", "--backend", "cuda", "build", "axilb")
    system.stub(**{"nvidia-smi": "echo 8.0"})
    system.call("run", "build", "axilb")
    system.call("run", "--arch=sm_90", "build", "axilb")
    assert [word[-5:] for word in system.calls.split() if "AXILB_ARCH" in word] == ["sm_75", "sm_80", "sm_90"]


@pytest.mark.parametrize(
    "flags", [["--arch", "H100"], ["--backend", "hip", "--arch", "sm_90"], ["--backend", "openmp", "--arch", "sm_90"]]
)
def test_a_wrong_architecture_is_refused(system, flags):
    result = system.call("run", *flags, "build", "axilb")
    assert result.returncode == 2 and "--arch" in result.stderr


def test_nodes_with_different_gpus_get_different_entries_of_the_cache(system):
    system.keep_upstream_sources()
    prefixes = set()
    for capability in ("8.0", "9.0", "8.0"):
        system.stub(**{"nvidia-smi": f"echo {capability}"})
        prefixes.add(system.build_kokkos("cuda", "upstream").stdout)
    assert len(prefixes) == 2
    assert system.calls.count("AMPERE80=ON") == system.calls.count("HOPPER90=ON") == 1


def test_an_option_for_kokkos_cannot_overrule_the_architecture_unseen(system):
    result = system.build_kokkos("cuda", "upstream", "-DKokkos_ARCH_AMPERE80=ON", AXILB_ARCH="sm_90")
    assert result.returncode == 1 and "both" in result.stderr


def test_hip_does_without_rocthrust(system):
    system.keep_upstream_sources()
    assert system.build_kokkos("hip", AXILB_ARCH="gfx90a").returncode == 0
    assert "-DKokkos_ENABLE_ROCTHRUST=OFF" in system.calls and "-DKokkos_ARCH_AMD_GFX90A=ON" in system.calls


@pytest.mark.parametrize(
    "is_online, version, download",
    [(True, "13.2.0", ["--output"]), (False, "13.2.0", ["--download-only trilinos"]), (False, "16.1.0", [])],
)
def test_debians_kokkos_is_the_last_resort(system, is_online, version, download):
    system.offer_trilinos(version)
    system.stub(curl="" if is_online else "exit 6")
    system.build_kokkos("openmp")
    assert [name for name in ("--download-only trilinos", "--output") if name in system.calls] == download


def test_an_unknown_gpu_leaves_the_work_to_the_cpu(system):
    system.stub(**{"nvidia-smi": "echo 6.1"})
    result = system.call("run", "build", "axilb")
    assert result.returncode == 0 and "sm_61" in result.stderr and "--preset default" in system.calls


def test_a_sweep_is_not_built_for_a_visible_gpu(system):
    system.stub(**{"nvidia-smi": "echo 9.0"})
    system.call("run", "sweep", "case.toml", XDG_CACHE_HOME="/dev/null")
    assert "nvidia-smi" not in system.calls


@pytest.mark.parametrize(
    "architecture, toolchain", [("gfx942", "ROCm 6"), ("sm_70", "CUDA 12"), ("sm_100", "CUDA 12.8")]
)
def test_a_compiler_that_does_not_know_the_gpu_is_named_with_one_that_does(system, architecture, toolchain):
    system.stub(nvcc="exit 1", hipcc="exit 1")
    result = system.call("run", "--arch", architecture, "build", "axilb")
    assert result.returncode == 1 and toolchain in result.stderr and "--preset" not in system.calls


def test_pinned_threads_leave_a_sweep_all_cores(build):
    program = "import os; a = os.sched_getaffinity(0); import axilb._sweep; assert os.sched_getaffinity(0) == a"
    pinned = {"OMP_PROC_BIND": "spread", "OMP_PLACES": "cores", "PYTHONPATH": str(build / "python")}
    assert subprocess.run([sys.executable, "-c", program], env=os.environ | pinned).returncode == 0


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="it needs two cores")
def test_a_small_grid_gets_one_thread_that_does_not_spin_for_long(build, tmp_path):
    free = {name: value for name, value in os.environ.items() if "OMP_" not in name} | {"OMP_DISPLAY_ENV": "verbose"}
    command = [build / "apps/pipe_flow", "--steps", "1", "--output", tmp_path]
    log = subprocess.run(command, env=free, capture_output=True, text=True, check=True).stderr
    assert "with 1 thread" in log
    assert re.findall(r"GOMP_SPINCOUNT = '(\d+)'", log)[-1:] in (["3000"], [])  # Clang's OpenMP has no such count.


def test_ubuntu_22_is_not_asked_for_toml(system):
    (system.folder / "release").write_text("ID=ubuntu\nVERSION_CODENAME=jammy\n")
    system.call("run", "build", "axilb", AXILB_OS_RELEASE=str(system.folder / "release"))
    assert "libhdf5-dev" in system.calls and "toml" not in system.calls


def test_a_file_system_without_locks_still_builds(system):
    system.stub(flock="exit 65")
    system.keep_upstream_sources()
    for result in (system.call("run", "build", "axilb"), system.build_kokkos("openmp", "upstream")):
        assert result.returncode == 0 and "no locks" in result.stderr


def test_lone_copies_under_srun_are_refused(run):
    result = run("laplace", "--steps", 1, env={"SLURM_STEP_NUM_TASKS": "4"}, status=2)
    assert "MPI" in result.stderr and not result.output.exists()
    run("laplace", "--steps", 1, env={"SLURM_STEP_NUM_TASKS": "1"})


@pytest.fixture
def bundle(build, tmp_path):
    """The bundle's script, beside this build's programs."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/throughput").symlink_to(build / "perf/throughput")
    (tmp_path / "bin/simulate").symlink_to(build / "apps/simulate")
    (tmp_path / "source").symlink_to(ROOT)
    (tmp_path / "commit").write_text("0123abc\n")
    shutil.copy(ROOT / "cmake/bundle/check.sh", tmp_path / "check")

    def check(status):
        (tmp_path / "bin/unit_tests").write_text(f"#!/bin/sh\nexit {status}\n")
        (tmp_path / "bin/unit_tests").chmod(0o755)
        command = ["sh", tmp_path / "check", "--grids", "64x48", "--rounds", "1", "--machine", 'node "7"']
        command += ["--examples", "water_drop"]
        return subprocess.run(command, cwd=tmp_path, env={**os.environ, "OMP_NUM_THREADS": "1"}).returncode

    return check


def test_a_bundle_leaves_a_file_that_can_be_compared(bundle, tmp_path):
    assert bundle(0) == 0
    saved = json.loads((tmp_path / "benchmark.json").read_text())
    assert saved["commit"] == "0123abc" and min(saved["examples"]["water_drop"].values()) > 0
    command = [sys.executable, "-B", ROOT / "perf/benchmark.py", "--compare", tmp_path / "benchmark.json"]
    table = subprocess.check_output(command, text=True)
    assert "node 7" in table and "| shan-chen, double | 64×48 |" in table and "| two-fluid, single | 64×48 |" in table


def test_a_bundle_times_nothing_that_is_wrong(bundle, tmp_path):
    assert bundle(1) == 1
    assert not (tmp_path / "benchmark.json").exists()
