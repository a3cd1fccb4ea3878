"""What the benchmark measures, and the file in which it keeps that."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

FORMAT = "axilb-benchmark"
FORMAT_VERSION = 1

Grid = tuple[int, int]
SMALL, MEDIUM, LARGE = (320, 128), (1792, 450), (2048, 4096)
TENFOLD, LONG = (5668, 1423), (16384, 256)  # ten times the nodes of MEDIUM; rows too long for the cache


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

    @property
    def threads(self) -> int:
        return max(self.bandwidth_gbs)

    def roofline_mlups(self, case: Case) -> float:
        return 1e3 * self.bandwidth_gbs[case.threads] / case.bytes_per_node

    def roofline_fraction(self, case: Case) -> float:
        return self.mlups[case] / self.roofline_mlups(case)

    def save(self, path: Path) -> None:
        runs = [
            {
                "case": asdict(case),
                "mlups": round(mlups, 1),
                "roofline_fraction": round(self.roofline_fraction(case), 3),
            }
            | ({"variant": self.peer_variants[case]} if case in self.peer_variants else {})
            for case, mlups in self.mlups.items()
        ]
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "machine": self.machine, "backend": self.backend}
        unfinished = path.with_suffix(".tmp")
        unfinished.write_text(json.dumps(head | {"bandwidth_gbs": self.bandwidth_gbs, "runs": runs}, indent=1) + "\n")
        unfinished.replace(path)

    @staticmethod
    def load(path: Path) -> "Results":
        """Raises OSError, or ValueError if the file is of another kind."""
        try:
            data = json.loads(path.read_text())
            version = data["format_version"] if data["format"] == FORMAT else None
            if version == FORMAT_VERSION:
                return Results(
                    data["machine"],
                    data["backend"],
                    {int(threads): value for threads, value in data["bandwidth_gbs"].items()},
                    {Case(**run["case"]): run["mlups"] for run in data["runs"]},
                    {Case(**run["case"]): run["variant"] for run in data["runs"] if "variant" in run},
                )
        except (KeyError, TypeError, ValueError):
            version = None
        if version is None:
            raise ValueError(f"{path} is not a result of ./run benchmark")
        raise ValueError(f"{path} has format version {version}, and this axilb reads {FORMAT_VERSION}; update axilb")
