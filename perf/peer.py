"""The peer: planar D2Q9 Shan-Chen in lbmpy, in double precision, tuned for this machine.

A first kernel stores psi, with -Ofast and libmvec. A second streams and collides, through pystencils' own vectoriser.
The peer pays for no boundaries: its ghost cells are set once.

For each line on standard input, it times every variant and prints one line of JSON. So the benchmark can run it in
turn with axilb, and generate its code only once:

    echo | OMP_NUM_THREADS=2 python perf/peer.py --nz 1792 --nr 450
"""

import argparse
import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import lbmpy
import numpy as np
import pystencils as ps
import sympy as sp
from lbmpy.advanced_streaming.utility import Timestep, get_accessor
from lbmpy.maxwellian_equilibrium import get_weights
from lbmpy.methods.momentbased.momentbasedsimplifications import cse_in_opposing_directions
from lbmpy.simplificationfactory import create_simplification_strategy
from numpy.typing import NDArray
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets
from pystencils.cpu.cpujit import get_compiler_config

Array = NDArray[np.float64]

COUPLING = -6.0
LIQUID, VAPOUR = 2.649, 0.0732  # the two phases at this coupling, and tau = 1
STENCIL = lbmpy.LBStencil(lbmpy.Stencil.D2Q9)
WEIGHTS = get_weights(STENCIL)
METHOD = {"stencil": STENCIL, "relaxation_rate": sp.Symbol("omega"), "compressible": True, "zero_centered": False}
LINE = 8  # doubles in a cache line


@dataclass(frozen=True)
class Variant:
    pattern: str
    nontemporal: bool = False


VARIANTS = {"two fields": Variant("pull"), "non-temporal": Variant("pull", True), "in place": Variant("aa")}


def instruction_set() -> str:
    """The widest that this CPU has."""
    supported = get_supported_instruction_sets()
    if not supported:
        sys.exit("peer: pystencils cannot vectorise for this CPU, so lbmpy would be no fair peer")
    return "avx512" if "avx512" in supported else str(supported[-1])


def allocate(nz: int, nr: int, planes: int) -> Array:
    """An array [z, r, plane] with ghost cells. Its rows are aligned, and its planes fall in different cache sets."""
    row = (nz + 3 * LINE - 1) // LINE * LINE
    plane = (row * (nr + 2) + 511) // 512 * 512 + 7 * LINE
    memory = np.zeros(planes * plane + 2 * LINE)
    start = (-memory.ctypes.data // 8 - 1) % LINE
    return np.lib.stride_tricks.as_strided(memory[start:], (nz + 2, nr + 2, planes), (8, 8 * row, 8 * plane))


def collision_rule(psi: Any) -> Any:
    """BGK with Shan and Chen's shift of the equilibrium velocity. lbmpy's force model of that name, which adds the same
    as a source term, takes twice the operations."""
    method = lbmpy.create_lb_method(lbmpy.LBMConfig(**METHOD))
    quantities = method.conserved_quantity_computation
    moments = quantities.equilibrium_input_equations_from_pdfs(method.pre_collision_pdf_symbols)
    density, tau_g = quantities.density_symbol, sp.Symbol("tau_g")
    shifts = {}
    for axis, velocity in enumerate(quantities.velocity_symbols):
        straight = sum(c[axis] * psi[c] for c in STENCIL if 0 in c)
        diagonal = sum(c[axis] * psi[c] for c in STENCIL if 0 not in c)
        gradient = sp.Symbol(f"gradient_{axis}")
        moments.subexpressions.append(ps.Assignment(gradient, straight + sp.Mul(0.25, diagonal, evaluate=False)))
        shifts[velocity] = -tau_g / 9 * psi.center * gradient / density
    moments.main_assignments = [ps.Assignment(a.lhs, a.rhs + shifts.get(a.lhs, 0)) for a in moments.main_assignments]
    rule = method.get_collision_rule(conserved_quantity_equations=moments)
    return ps.simp.sympy_cse(cse_in_opposing_directions(create_simplification_strategy(method)(rule)))


def compile_step(variant: Variant, timestep: Timestep, arrays: dict[str, Array]) -> tuple[Any, Any]:
    """The two kernels of a step, for arrays of this very shape."""
    source, target = (ps.Field.create_from_numpy_array(name, arrays[name], 1) for name in ("source", "target"))
    psi = ps.Field.create_from_numpy_array("psi", arrays["psi"])
    density = sum(get_accessor(variant.pattern, timestep).read(source, STENCIL))
    potential = ps.create_kernel(
        [ps.Assignment(psi.center, 1 - sp.exp(-density))],
        config=ps.CreateKernelConfig(cpu_openmp=True, ghost_layers=1),
    )

    method = lbmpy.LBMConfig(**METHOD, streaming_pattern=variant.pattern, timestep=timestep)
    method.collision_rule = collision_rule(psi)
    fields = lbmpy.LBMOptimisation(symbolic_field=source, symbolic_temporary_field=target)
    vectorisation = {
        "instruction_set": instruction_set(),
        "assume_aligned": True,
        "assume_inner_stride_one": True,
        "nontemporal": variant.nontemporal,
    }
    collision = ps.create_kernel(
        lbmpy.create_lb_update_rule(lbm_config=method, lbm_optimisation=fields),
        config=ps.CreateKernelConfig(cpu_openmp=True, ghost_layers=1, cpu_vectorize_info=vectorisation),
    )
    return potential.compile().kernel, collision.compile().kernel


class Peer:
    """One variant on one grid. The variants take turns with the same arrays."""

    def __init__(self, variant: Variant, psi: Array, populations: list[Array]) -> None:
        self.psi, self.populations = psi, populations[: 2 if variant.pattern == "pull" else 1]
        first, second = self.populations[0], self.populations[-1]
        arrays = [{"source": first, "target": second, "psi": psi}, {"source": second, "target": first, "psi": psi}]
        if variant.pattern == "pull":
            steps = [compile_step(variant, Timestep.BOTH, arrays[0])] * 2
        else:
            steps = [compile_step(variant, timestep, arrays[0]) for timestep in (Timestep.EVEN, Timestep.ODD)]
        self.calls: list[tuple[Callable[..., None], dict[str, Any]]] = [
            (kernel, {**arguments, "omega": 1.0, "tau_g": COUPLING})
            for kernels, arguments in zip(steps, arrays, strict=True)
            for kernel in kernels
        ]
        self.advance(1)  # Each thread is the first to touch its rows.

    def start_drop(self) -> None:
        nz, nr = self.psi.shape
        r, z = np.ogrid[:nr, :nz]
        distance = np.hypot(z - nz / 2, r - nr / 2).T - 0.3 * min(nz, nr)
        density = VAPOUR + (LIQUID - VAPOUR) * (1 - np.tanh(distance / 1.5)) / 2
        self.psi[:] = 1 - np.exp(-density)
        for populations in self.populations:
            for i, weight in enumerate(WEIGHTS):
                populations[:, :, i] = float(weight) * density

    def advance(self, pairs_of_steps: int) -> None:
        for _ in range(pairs_of_steps):
            for kernel, arguments in self.calls:
                kernel(**arguments)

    def densities(self) -> tuple[float, float]:
        """In the middle of the drop, and near a corner."""
        nz, nr = self.psi.shape
        liquid, vapour = -np.log1p(-self.psi[[nz // 2, nz // 8], [nr // 2, nr // 8]])
        return float(liquid), float(vapour)

    def mlups(self, seconds: float) -> float:
        """The best of a few timings that take about this long together."""
        self.start_drop()
        pairs, best = 1, 0.0
        for _ in range(4):  # The first, of one pair, sizes the others.
            start = time.perf_counter()
            self.advance(pairs)
            rate = pairs / (time.perf_counter() - start)
            pairs, best = max(1, round(rate * seconds / 3)), max(best, rate)
        if not np.isfinite(self.densities()).all():
            sys.exit("peer: the drop has diverged")
        return 2e-6 * (self.psi.shape[0] - 2) * (self.psi.shape[1] - 2) * best


def check_phases(name: str, peer: Peer) -> None:
    """Refuses to time kernels that do not hold the two phases apart. Curvature raises both densities a little."""
    peer.start_drop()
    peer.advance(1500)
    liquid, vapour = peer.densities()
    if not (abs(liquid / LIQUID - 1) < 0.03 and abs(vapour / VAPOUR - 1) < 0.15):
        sys.exit(f"peer: '{name}' gives the densities {liquid:.4g} and {vapour:.4g}, not {LIQUID} and {VAPOUR}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--nz", type=int, required=True)
    parser.add_argument("--nr", type=int, required=True)
    parser.add_argument("--seconds", type=float, default=0.5, help="the length of each variant's timing")
    parser.add_argument("--check", action="store_true", help="first let a drop settle, and check its densities")
    flags = parser.parse_args()

    if instruction_set() == "avx512":
        get_compiler_config()["flags"] += " -mprefer-vector-width=512"

    psi, populations = allocate(flags.nz, flags.nr, 1)[:, :, 0], [allocate(flags.nz, flags.nr, 9) for _ in range(2)]
    peers = {name: Peer(variant, psi, populations) for name, variant in VARIANTS.items()}
    if flags.check:
        for name, peer in peers.items():
            check_phases(name, peer)
    for _ in sys.stdin:
        print(json.dumps({name: peer.mlups(flags.seconds) for name, peer in peers.items()}), flush=True)


if __name__ == "__main__":
    main()
