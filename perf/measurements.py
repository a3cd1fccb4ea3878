"""What the benchmark measures, and the file in which it keeps that."""

import json
import math
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

FORMAT = "axilb-benchmark"
BUNDLE_FORMAT = "axilb-bundle"  # what the script of ./run bundle writes: the output of throughput, as it came
FORMAT_VERSION = 1

Grid = tuple[int, int]
SMALL, MEDIUM, LARGE = (320, 128), (1792, 450), (2048, 4096)
TENFOLD, LONG = (5668, 1423), (16384, 256)  # ten times the nodes of MEDIUM; rows too long for the cache
REAL_FLUIDS = ("carnahan-starling", "peng-robinson", "van-der-waals", "carnahan-starling --tabulated")


# The arithmetic instructions for a node in both loops of a step, as ./run check-all vectorised counts them.
OPERATIONS = {"shan-chen": 115}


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


@dataclass
class Results:
    machine: str
    backend: str
    bandwidth_gbs: dict[int, float] = field(default_factory=dict)  # by the number of threads
    mlups: dict[Case, float] = field(default_factory=dict)
    peer_variants: dict[Case, str] = field(default_factory=dict)
    arithmetic_gops: dict[str, dict[int, float]] = field(default_factory=dict)  # by precision, and then likewise
    timings: dict[Case, list[float]] = field(default_factory=dict)  # of which `mlups` is the best
    about: dict[str, str] = field(default_factory=dict)  # the build, the commit and the date

    @property
    def threads(self) -> int:
        return max(self.bandwidth_gbs)

    def memory_roof(self, case: Case) -> float:
        """In million node updates a second, as is the next."""
        return 1e3 * self.bandwidth_gbs[case.threads] / case.bytes_per_node

    def arithmetic_roof(self, case: Case) -> float:
        """Infinite where it is not known."""
        rate = self.arithmetic_gops.get(case.precision, {}).get(case.threads)
        is_known = rate and case.code != "lbmpy" and case.fluid in OPERATIONS
        return 1e3 * (rate or 0) / OPERATIONS[case.fluid] if is_known else math.inf

    def roof_fraction(self, case: Case) -> float:
        """Of the lower roof."""
        return self.mlups[case] / min(self.memory_roof(case), self.arithmetic_roof(case))

    def spread(self, case: Case) -> float:
        """By how much of the best timing the worst one falls short."""
        return 1 - min(self.timings.get(case, [self.mlups[case]])) / self.mlups[case]

    def save(self, path: Path) -> None:
        runs = [
            {
                "case": asdict(case),
                "mlups": round(mlups, 1),
                "timings": [round(timing, 1) for timing in self.timings.get(case, [])],
                "spread": round(self.spread(case), 3),
                "roofline_fraction": round(mlups / self.memory_roof(case), 3),
                "lower_roof_fraction": round(self.roof_fraction(case), 3),
            }
            | ({"variant": self.peer_variants[case]} if case in self.peer_variants else {})
            for case, mlups in self.mlups.items()
        ]
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "machine": self.machine, "backend": self.backend}
        roofs = {"bandwidth_gbs": self.bandwidth_gbs, "arithmetic_gops": self.arithmetic_gops}
        unfinished = path.with_suffix(".tmp")
        unfinished.write_text(json.dumps(head | {"about": self.about} | roofs | {"runs": runs}, indent=1) + "\n")
        unfinished.replace(path)

    def note(self, case: Case, mlups: float) -> bool:
        """Keeps a timing, and says whether it is the best so far."""
        self.timings.setdefault(case, []).append(mlups)
        is_best = mlups > self.mlups.get(case, 0)
        if is_best:
            self.mlups[case] = mlups
        return is_best

    def note_roofs(self, threads: int, probe: dict[str, Any]) -> None:
        """Keeps the roofs in the output of throughput, where they are the best so far."""
        rates = self.arithmetic_gops.setdefault(probe["precision"], {})
        for best, key in ((self.bandwidth_gbs, "bandwidth_gbs"), (rates, "arithmetic_gops")):
            best[threads] = max(round(probe[key], 1), best.get(threads, 0))

    @staticmethod
    def from_bundle(data: dict[str, Any]) -> "Results":
        first = data["timings"][0]
        about = first["build"] | {"commit": data["commit"], "date": data["date"]}
        results = Results(data["machine"], first["backend"], about=about)
        for run in data["timings"]:
            threads = run["threads"] if run["backend"] == "OpenMP" else 1
            case = Case(run["nz"], run["nr"], threads, "axilb", run["asked_schedule"], run["fluid"], run["precision"])
            results.note(case, run["mlups"])
            if "bandwidth_gbs" in run:
                results.note_roofs(threads, run)
        return results

    @staticmethod
    def load(path: Path) -> "Results":
        """Raises OSError, or ValueError if the file is of another kind."""
        try:
            data = json.loads(path.read_text())
            version = data["format_version"] if data["format"] in (FORMAT, BUNDLE_FORMAT) else None
            if version == FORMAT_VERSION and data["format"] == BUNDLE_FORMAT:
                return Results.from_bundle(data)
            if version == FORMAT_VERSION:
                return Results(
                    data["machine"],
                    data["backend"],
                    {int(threads): value for threads, value in data["bandwidth_gbs"].items()},
                    {Case(**run["case"]): run["mlups"] for run in data["runs"]},
                    {Case(**run["case"]): run["variant"] for run in data["runs"] if "variant" in run},
                    {
                        precision: {int(threads): rate for threads, rate in rates.items()}
                        for precision, rates in data.get("arithmetic_gops", {}).items()
                    },
                    {Case(**run["case"]): run["timings"] for run in data["runs"] if run.get("timings")},
                    data.get("about", {}),
                )
        except (LookupError, TypeError, ValueError):
            version = None
        if version is None:
            raise ValueError(f"{path} is not a result of ./run benchmark")
        raise ValueError(f"{path} has format version {version}, and this axilb reads {FORMAT_VERSION}; update axilb")
