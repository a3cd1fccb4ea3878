"""Reads what a run leaves in its folder."""

import csv
import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Table = dict[str, Array]


class ResultsError(Exception):
    """A folder does not hold what was asked of it."""


@dataclass(frozen=True)
class Snapshot:
    """The fields at one time, read when asked for."""

    path: Path
    time: float

    @property
    def z(self) -> Array:
        return self._positions(0)

    @property
    def r(self) -> Array:
        return self._positions(1)

    def field(self, name: str) -> Array:
        """`density`, `pressure`, `liquid_fraction` or `solid`, of shape (nr, nz); or `velocity`, with 3 components."""
        with h5py.File(self.path, "r") as file:
            data = file["VTKHDF/PointData"]
            if name == "solid" and name not in data:
                return np.zeros(data["density"].shape, dtype=np.uint8)
            if name == "liquid_fraction" and name not in data:
                liquid, vapour = (file["axilb"].attrs[f"{phase}_density"] for phase in ("liquid", "vapour"))
                return np.asarray((data["density"][...] - vapour) / (liquid - vapour))
            return np.asarray(data[name])

    def _positions(self, axis: int) -> Array:
        with h5py.File(self.path, "r") as file:
            grid = file["VTKHDF"].attrs
            indices = np.arange(grid["WholeExtent"][2 * axis + 1] + 1)
            return np.asarray(grid["Origin"][axis] + grid["Spacing"][axis] * indices)


class Run:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.finished = (folder / "summary.json").is_file()
        path = folder / ("summary.json" if self.finished else "run.json")
        try:
            self.summary: dict[str, Any] = json.loads(path.read_text(encoding="utf-8-sig"))
            self.app = str(self.summary["app"])
            if not self.finished:  # It has diverged, was stopped, or still goes on.
                history = self.table("history")
                self.summary |= {"time": history["time"][-1], "steps": history["step"][-1]}
        except FileNotFoundError:
            raise ResultsError(f"{folder} has no summary.json or run.json: give the output folder of a run") from None
        except (ValueError, KeyError, TypeError, IndexError):
            raise ResultsError(f"{path} is damaged, or was not written by axilb") from None

    def __getitem__(self, key: str) -> float:
        """A number of the summary; NaN if it could not be measured."""
        value = self.summary[key]
        return math.nan if value is None else float(value)

    def has_table(self, name: str) -> bool:
        return (self.folder / f"{name}.csv").is_file()

    def table(self, name: str) -> Table:
        """The columns of NAME.csv: numbers, with NaN for what is missing, or else strings."""
        with (self.folder / f"{name}.csv").open(newline="", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        return {column: _parse([row[index] for row in rows]) for index, column in enumerate(header)}

    def snapshots(self) -> list[Snapshot]:
        """In the order of time."""
        return [
            Snapshot(index.parent / entry["name"], entry["time"])
            for index in self.folder.glob("*.vtkhdf.series")
            for entry in json.loads(index.read_text(encoding="utf-8"))["files"]
        ]

    def final(self) -> Snapshot:
        """Its time is in steps."""
        return Snapshot(self.folder / "final.vtkhdf", self["steps"])

    def claim(self, name: str) -> Path:
        """Enters a new file in the list of axilb's own, which the next run in this folder clears away."""
        path, ledger = self.folder / name, self.folder / "axilb-files.txt"
        if not (ledger.is_file() and name in ledger.read_text(encoding="utf-8").splitlines()):
            if path.exists() or path.is_symlink():
                raise ResultsError(f"{path} was not written by axilb: move it away, and draw again")
            with ledger.open("a", encoding="utf-8") as file:
                file.write(f"{name}\n")
        return path


def _parse(cells: list[str]) -> Array:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)
