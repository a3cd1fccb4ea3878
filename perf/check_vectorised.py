"""Fails if a row loop that must be vectorised is not, which no compiler warns of reliably.

It compiles the kernels to x86-64 assembly as the build does, with GCC and Clang, for AVX2 and AVX-512. Each instance of
the row loop must then hold a loop that calls nothing, and whose arithmetic is on full vectors, but for a twentieth.
That much may go into numbers that all lanes share.
"""

import argparse
import itertools
import json
import os
import platform
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# By the sources that hold them.
STAGES = {
    "solver/kernels_*.cpp": {"PotentialStage", "CollideStage", "ShapeStage", "LinkStage", "NodeStage", "GeneralStage"},
    "features/polymer/feature.cpp": {"StretchStage"},
    "features/marangoni/feature.cpp": {"SkippingStage"},
}
TARGETS = {"AVX2": ("ymm", ["-march=x86-64-v3"]), "AVX-512": ("zmm", ["-march=x86-64-v4", "-mprefer-vector-width=512"])}

ARITHMETIC = r"\tv(add|sub|mul|div|sqrt|fn?m(?:add|sub)\d+)"


def assembly(command: str, compiler: str, target: list[str]) -> str:
    words = shlex.split(command)
    options = words[next(index for index, word in enumerate(words) if word.startswith("-")) : words.index("-o")]
    left_out = ("-march", "-mprefer", "-Werror", *(("-mtune", "--param", "-fsched") if "clang" in compiler else ()))
    options = [word for word in options if not word.startswith(left_out)]
    return subprocess.check_output([compiler, *options, *target, "-w", "-S", "-o", "-", words[-1]], text=True)


def row_loops(text: str, stages: set[str]) -> Iterator[tuple[str, str, list[str]]]:
    """The stage, the precision and the instructions of each instance."""
    for symbol, body in re.findall(
        r"^(_ZNK?5axilb6detail(?:8row_loop|9two_fluid\w+_run)[\w.]+):(.*?)\.cfi_endproc", text, re.M | re.S
    ):
        name = subprocess.check_output(["c++filt", symbol], text=True)
        stage = re.search(r"(?:row_loop<axilb::detail::|^(?:void |int )?axilb::detail::two_fluid::)(\w+)", name)
        # The two-fluid stages that skip work keep their loops in functions of their own.
        if stage and stage[1] in stages and not symbol.endswith(".cold"):
            yield stage[1], "single" if "float" in name else "double", body.splitlines()


def vector_loop(lines: list[str], register: str) -> list[str]:
    """The loop with the most arithmetic on full vectors among those that count as vectorised, or nothing."""
    labels = {line.split(":")[0]: index for index, line in enumerate(lines) if line.startswith(".L")}
    jumps = [(line.split()[1], index) for index, line in enumerate(lines) if line.startswith("\tj")]
    loops = [lines[labels[label] : end + 1] for label, end in jumps if labels.get(label, end) < end]

    def work(loop: list[str]) -> int:
        arithmetic = [line for line in loop if re.match(ARITHMETIC + "[sp][sd]", line)]
        narrow = sum(f"%{register}" not in line for line in arithmetic)
        return len(arithmetic) - narrow if 20 * narrow <= len(arithmetic) and not count(loop, r"\tcall") else 0

    best = max(sorted(loops, key=len), key=work, default=[])
    return best if work(best) else []


def count(lines: list[str], pattern: str) -> int:
    return sum(bool(re.search(pattern, line)) for line in lines)


def describe(loop: list[str]) -> str:
    if not loop:
        return "NOT VECTORISED"
    kinds = {
        "instructions": r"^\t[a-z]",
        "arithmetic": ARITHMETIC,
        "divisions and roots": r"\tv(div|sqrt)",
        "spills": r"%[yz]mm\d+, -?\d*\(%r[sb]p\)",
    }
    return ", ".join(f"{count(loop, pattern)} {kind}" for kind, pattern in kinds.items())


def check(compiler: str, name: str, entry: dict[str, str], stages: set[str]) -> bool:
    register, target = TARGETS[name]
    found = [
        (stage, precision, vector_loop(lines, register))
        for stage, precision, lines in row_loops(assembly(entry["command"], compiler, target), stages)
    ]
    report = [f"{stage} {precision}: {describe(loop)}" for stage, precision, loop in found]
    missing = stages - {stage for stage, _, _ in found}
    report += [f"{stage}: NO ROW LOOP in {entry['file']}" for stage in missing]
    print("".join(f"{compiler} {name} {line}\n" for line in report), end="", flush=True)
    return not missing and all(loop for _, _, loop in found)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="a configured build folder")
    parser.add_argument("--compilers", nargs="+", default=["g++", "clang++"])
    flags = parser.parse_args()
    if platform.machine() != "x86_64":
        sys.exit("check_vectorised: this check reads x86-64 assembly only")

    entries = json.loads((flags.build / "compile_commands.json").read_text())
    kernels = [(one, stages) for one in entries for source, stages in STAGES.items() if Path(one["file"]).match(source)]
    jobs = [(*build, *kernel) for build in itertools.product(flags.compilers, TARGETS) for kernel in kernels]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda job: check(*job), jobs))
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
