"""What the benchmark measures, and the file in which it keeps that."""

import json
import math
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

FORMAT = "axilb-benchmark"
BUNDLE_FORMAT = "axilb-bundle"  # what the script of ./run bundle writes: the output of throughput, as it came
FORMAT_VERSION = 2

Grid = tuple[int, int]
SMALL, MEDIUM, LARGE = (320, 128), (1792, 450), (2048, 4096)
TENFOLD, LONG = (5668, 1423), (16384, 256)  # ten times the nodes of MEDIUM; rows too long for the cache
REAL_FLUIDS = ("carnahan-starling", "peng-robinson", "van-der-waals", "carnahan-starling --tabulated")

THREADED = ("OpenMP", "Threads")
EXAMPLES = ("inkjet", "piezo_head", "polymer_ink")

# The arithmetic instructions for a node in a step, as ./run check-all vectorised counts them: in both loops of
# Shan-Chen, and in the two-fluid model's loop for one fluid alone, which is the least that a node takes.
OPERATIONS = {"shan-chen": 115, "two-fluid": 77}
LONGEST_SWEEP = 16


@dataclass(frozen=True)
class Case:
    nz: int
    nr: int
    threads: int
    code: str = "axilb"  # or "baseline", "lbmpy", or the name of an app
    schedule: str = "auto"
    fluid: str = "shan-chen"
    precision: str = "double"

    @property
    def bytes_per_node(self) -> int:
        """One read and one write of nine populations."""
        return 18 * (8 if self.precision == "double" else 4)


@dataclass(frozen=True)
class Traffic:
    """Between the cores and the cache or the memory that holds a case's grid."""

    bytes_per_update: float
    bandwidth_gbs: float

    @property
    def roof(self) -> float:
        return 1e3 * self.bandwidth_gbs / self.bytes_per_update


@dataclass
class Results:
    machine: str
    backend: str
    about: dict[str, str] = field(default_factory=dict)  # the build, the commit and the date
    mlups: dict[Case, float] = field(default_factory=dict)
    timings: dict[Case, list[float]] = field(default_factory=dict)  # of which `mlups` is the best
    traffic: dict[Case, Traffic] = field(default_factory=dict)
    peer_variants: dict[Case, str] = field(default_factory=dict)
    arithmetic_gops: dict[str, dict[int, float]] = field(default_factory=dict)  # by precision, and then by threads
    examples: dict[str, dict[str, float]] = field(default_factory=dict)  # the seconds and the mlups of case files

    @property
    def threads(self) -> int:
        return max(case.threads for case in self.mlups)

    def arithmetic_roof(self, case: Case) -> float:
        """In million node updates a second; infinite where it is not known."""
        rate = self.arithmetic_gops.get(case.precision, {}).get(case.threads)
        return 1e3 * rate / OPERATIONS[case.fluid] if rate and case.fluid in OPERATIONS else math.inf

    def roof_fraction(self, case: Case) -> float:
        """Of the lower roof; 0 if the case has not run with its roofs."""
        if case not in self.traffic:
            return 0
        return self.mlups[case] / min(self.traffic[case].roof, self.arithmetic_roof(case))

    def best_fraction(self, case: Case) -> float:
        """Of the fastest code or schedule that has run the same work here."""
        same = [
            mlups
            for other, mlups in self.mlups.items()
            if replace(other, code=case.code, schedule=case.schedule) == case
        ]
        return self.mlups[case] / max(same) if case in self.mlups else 0

    def spread(self, case: Case) -> float:
        """By how much of the best timing the worst one falls short."""
        return 1 - min(self.timings.get(case, [self.mlups[case]])) / self.mlups[case]

    def save(self, path: Path) -> None:
        runs = []
        for case, mlups in self.mlups.items():
            timings = [round(timing, 1) for timing in self.timings.get(case, [])]
            run: dict[str, Any] = {"case": asdict(case), "mlups": round(mlups, 1), "timings": timings}
            if case in self.traffic:
                run |= {"traffic": asdict(self.traffic[case]), "roof_fraction": round(self.roof_fraction(case), 3)}
            if case in self.peer_variants:
                run["variant"] = self.peer_variants[case]
            runs.append(run)
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "machine": self.machine, "backend": self.backend}
        body = {"about": self.about, "arithmetic_gops": self.arithmetic_gops, "examples": self.examples, "runs": runs}
        unfinished = path.with_suffix(".tmp")
        unfinished.write_text(json.dumps(head | body, indent=1) + "\n")
        unfinished.replace(path)

    def note(self, case: Case, mlups: float) -> bool:
        """Keeps a timing, and says whether it is the best so far."""
        self.timings.setdefault(case, []).append(mlups)
        is_best = mlups > self.mlups.get(case, 0)
        if is_best:
            self.mlups[case] = mlups
        return is_best

    def note_throughput(self, case: Case, run: dict[str, Any]) -> None:
        """Keeps the output of throughput, with its roofs where they are the highest so far."""
        self.note(case, run["mlups"])
        if "bandwidth_gbs" not in run:
            return
        rates = self.arithmetic_gops.setdefault(case.precision, {})
        rates[case.threads] = max(round(run["arithmetic_gops"], 1), rates.get(case.threads, 0))
        traffic = Traffic(run["bytes_per_update"], round(run["bandwidth_gbs"], 1))
        self.traffic[case] = max(traffic, self.traffic.get(case, traffic), key=lambda one: one.roof)

    @staticmethod
    def from_bundle(data: dict[str, Any]) -> "Results":
        first = data["timings"][0]
        about = first["build"] | {"commit": data["commit"], "date": data["date"]}
        results = Results(data["machine"], first["backend"], about, examples=data.get("examples", {}))
        for run in data["timings"]:
            threads = run["threads"] if run["backend"] in THREADED else 1
            case = Case(run["nz"], run["nr"], threads, "axilb", run["asked_schedule"], run["fluid"], run["precision"])
            if data["format_version"] == 1:
                run["bytes_per_update"] = case.bytes_per_node / (run["depth"] if run["schedule"] == "pipelined" else 1)
            results.note_throughput(case, run)
        return results

    @staticmethod
    def from_benchmark(data: dict[str, Any]) -> "Results":
        results = Results(data["machine"], data["backend"], data.get("about", {}), examples=data.get("examples", {}))
        for precision, rates in data.get("arithmetic_gops", {}).items():
            results.arithmetic_gops[precision] = {int(threads): rate for threads, rate in rates.items()}
        for run in data["runs"]:
            case = Case(**run["case"])
            results.mlups[case] = run["mlups"]
            results.timings[case] = run.get("timings") or [run["mlups"]]
            if "variant" in run:
                results.peer_variants[case] = run["variant"]
            if "traffic" in run:
                results.traffic[case] = Traffic(**run["traffic"])
            elif data["format_version"] == 1:  # It has only the bandwidth of memory, and not the steps in a sweep.
                is_pipelined = case.schedule == "auto" and data["backend"] in (*THREADED, "Serial")
                least_bytes = case.bytes_per_node / (LONGEST_SWEEP if is_pipelined else 1)
                results.traffic[case] = Traffic(least_bytes, data["bandwidth_gbs"][str(case.threads)])
        return results

    @staticmethod
    def load(path: Path) -> "Results":
        """Raises OSError, or ValueError if the file is of another kind."""
        try:
            data = json.loads(path.read_text())
            read = {FORMAT: Results.from_benchmark, BUNDLE_FORMAT: Results.from_bundle}[data["format"]]
            if (version := data["format_version"]) <= FORMAT_VERSION:
                return read(data)
        except (LookupError, TypeError, ValueError):
            raise ValueError(f"{path} is not a result of ./run benchmark") from None
        raise ValueError(f"{path} has format version {version}, and this axilb reads {FORMAT_VERSION}; update axilb")
