"""Loads the compiled part, so that its OpenMP threads share the machine with other programs."""

import os
from importlib import import_module
from types import ModuleType


def load_core() -> ModuleType:
    """GCC's OpenMP reads its settings as it loads. Under OMP_PROC_BIND it also pins the thread that loads it, and
    every process that this thread starts would inherit the one core. Kokkos has a thread of its own, which is pinned.
    """
    if "OMP_WAIT_POLICY" not in os.environ:
        os.environ.setdefault("GOMP_SPINCOUNT", "3000")
    cores = os.sched_getaffinity(0)
    try:
        return import_module("axilb._core")
    finally:
        os.sched_setaffinity(0, cores)
