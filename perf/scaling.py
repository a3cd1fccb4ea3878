"""A model of strong scaling over MPI, from what two ranks of one thread take on this machine.

Measured: a rank's speed, and the time to pass a halo through shared memory. In each sweep a rank in the middle passes
two halos, recomputes on average half of each, and joins one reduction. The speed of the network is assumed.
"""

import math
import shutil
from pathlib import Path
from typing import Any

from measurements import LARGE, Grid
from sweep import throughput
from tables import table

NZ, NR = 4096, 32000
RANKS = (32, 64, 125, 250, 500, 1000)
LATENCY = 2e-6  # seconds
NETWORK = 6e9  # bytes a second for each neighbour: only two of a node's bands have one across its 100 Gbit/s link


def scaling_report(build: Path, rounds: int, seconds: float) -> str:
    if not shutil.which("mpiexec"):
        raise OSError("--scaling needs mpiexec; ./run build installs it")

    def run(ranks: int, grid: Grid, *flags: object) -> dict[str, Any]:
        """Shares two cores among one or two ranks."""
        launcher = ["mpiexec", "-n", str(ranks)] if ranks > 1 else []
        return throughput(
            build, 2 // ranks, "--nz", grid[0], "--nr", grid[1], "--no-bandwidth", *flags, launcher=launcher
        )

    timings = [[run(count, LARGE, "--seconds", seconds) for count in (1, 2)] for _ in range(rounds)]
    threads, ranks = (max(column, key=lambda timing: timing["mlups"]) for column in zip(*timings, strict=True))
    if ranks["ranks"] != 2:
        raise OSError("this build has no MPI; ./run build makes one")
    measured = (
        f"At {LARGE[0]}×{LARGE[1]}, two ranks reach {ranks['mlups']:.0f} million updates a second: "
        f"{ranks['mlups'] / threads['mlups']:.0%} of the speed of two threads."
    )

    rows = []
    for count in RANKS:
        height = NR // count
        pair = run(2, (NZ, 2 * height), "--steps", 1)
        row_time = NZ / (1e6 * ranks["mlups"] / 2)
        compute = height * row_time
        halo = pair["halo_rows"] * row_time + 2 * pair["halo_seconds"] / pair["depth"]
        network = (2 * (LATENCY + pair["halo_bytes"] / NETWORK) + LATENCY * math.log2(count)) / pair["depth"]
        step = compute + halo + network
        parts = (f"{1e6 * part:.0f}" for part in (compute, halo, network))
        rows.append([count, height, pair["depth"], *parts, f"{1e-9 * NZ * NR / step:.0f}", f"{compute / step:.0%}"])
    head = ["Ranks", "Rows a rank", "Steps a sweep", "Compute, µs", "Halos, µs", "Network, µs", "GLUPS", "Efficiency"]
    title = (
        f"A model, not a measurement: one step of {NZ}×{NR} nodes, with a latency of {1e6 * LATENCY:.0f} µs and "
        f"{1e-9 * NETWORK:.0f} GB/s assumed for the network."
    )
    return "\n\n".join([measured, title, table(head, rows)])
