"""A model of strong scaling over MPI, from what two ranks of one thread take on this machine.

For each number of ranks, a band of that height is timed alone, and then beside a second one. The difference is the cost
of one neighbour: packing, copying, waiting, and recomputing the halo. A rank in the middle pays it twice. In each sweep
it also sends two messages and joins one reduction, over a network whose speed is assumed.
"""

import math
import shutil
from pathlib import Path
from typing import Any

from measurements import LARGE
from sweep import throughput
from tables import table

NZ, NR = 4096, 32000
RANKS = (32, 64, 125, 250, 500, 1000)
LATENCY = 2e-6  # seconds
NETWORK = 0.4e9  # bytes a second for each rank: 32 of them share 100 Gbit/s


def scaling_report(build: Path, rounds: int, seconds: float) -> str:
    if not shutil.which("mpiexec"):
        raise OSError("--scaling needs mpiexec; ./run build installs it")

    def best_of_each(*runs: tuple[int, int, int, int]) -> list[dict[str, Any]]:
        """Times these (ranks, threads, nz, nr) in turn."""

        def once(ranks: int, threads: int, nz: int, nr: int) -> dict[str, Any]:
            flags = ["--nz", nz, "--nr", nr, "--seconds", seconds, "--no-bandwidth"]
            return throughput(build, threads, *flags, launcher=["mpiexec", "-n", str(ranks)] if ranks > 1 else [])

        timings = [[once(*run) for run in runs] for _ in range(rounds)]
        return [max(column, key=lambda timing: timing["mlups"]) for column in zip(*timings, strict=True)]

    threads, ranks = best_of_each((1, 2, *LARGE), (2, 1, *LARGE))
    if ranks["ranks"] != 2:
        raise OSError("this build has no MPI; ./run build makes one")
    measured = (
        f"At {LARGE[0]}×{LARGE[1]}, two ranks reach {ranks['mlups']:.0f} million updates a second: "
        f"{ranks['mlups'] / threads['mlups']:.0%} of the speed of two threads."
    )

    rows = []
    for count in RANKS:
        height = NR // count
        alone, pair = best_of_each((1, 1, NZ, height), (2, 1, NZ, 2 * height))
        compute = NZ * height / (1e6 * alone["mlups"])
        halo = 2 * max(2 * NZ * height / (1e6 * pair["mlups"]) - compute, 0)
        network = (2 * (LATENCY + pair["halo_bytes"] / NETWORK) + LATENCY * math.log2(count)) / pair["depth"]
        step = compute + halo + network
        parts = (f"{1e6 * part:.0f}" for part in (compute, halo, network))
        rows.append([count, height, pair["depth"], *parts, f"{1e-9 * NZ * NR / step:.0f}", f"{compute / step:.0%}"])
    head = ["Ranks", "Rows a rank", "Steps a sweep", "Compute, µs", "Halos, µs", "Network, µs", "GLUPS", "Efficiency"]
    title = (
        f"A model, not a measurement: one step of {NZ}×{NR} nodes, with a latency of {1e6 * LATENCY:.0f} µs and "
        f"{1e-9 * NETWORK} GB/s a rank assumed for the network."
    )
    return "\n\n".join([measured, title, table(head, rows)])
