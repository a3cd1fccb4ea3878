"""What a run leaves: in memory, or in its folder."""

import csv
import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import h5py
import numpy as np
from numpy.typing import NDArray

from axilb._errors import FileError

if TYPE_CHECKING:
    import pandas as pd

Array = NDArray[Any]
Table = dict[str, Array]

NEWEST_FORMAT = 1


@contextmanager
def _opened(path: Path) -> Iterator[h5py.File]:
    """Through a file of Python's own, so that HDF5 takes no lock, which some file systems refuse."""
    with path.open("rb") as raw, h5py.File(raw) as file:
        yield file


@dataclass(frozen=True)
class Snapshot:
    """The fields at one time, read when asked for."""

    path: Path
    time: float

    @property
    def z(self) -> Array:
        """The positions of the columns."""
        return self._positions(0)

    @property
    def r(self) -> Array:
        """The radii of the rows."""
        return self._positions(1)

    def field(self, name: str) -> Array:
        """A field of shape (nr, nz), by the names that `Fields` has; or `velocity`, with 3 components."""
        with _opened(self.path) as file:
            data = file["VTKHDF/PointData"]
            if name in ("velocity_z", "velocity_r"):
                return np.asarray(data["velocity"][..., int(name == "velocity_r")])
            if name == "solid" and name not in data:
                return np.zeros(data["density"].shape, dtype=np.uint8)
            if name == "liquid_fraction" and name not in data:
                liquid, vapour = (file["axilb"].attrs[f"{phase}_density"] for phase in ("liquid", "vapour"))
                return np.asarray((data["density"][...] - vapour) / (liquid - vapour))
            return np.asarray(data[name])

    @property
    def carried(self) -> list[str]:
        """The names of the fields that the flow carries, such as "coverage" or a dye's, and those of your features."""
        plain = (
            "density",
            "pressure",
            "velocity",
            "liquid_fraction",
            "solid",
            "polymer_s",
            "polymer_d",
            "polymer_c",
            "polymer_o",
        )
        with _opened(self.path) as file:
            return [name for name in file["VTKHDF/PointData"] if name not in plain]

    def _positions(self, axis: int) -> Array:
        with _opened(self.path) as file:
            grid = file["VTKHDF"].attrs
            indices = np.arange(grid["WholeExtent"][2 * axis + 1] + 1)
            return np.asarray(grid["Origin"][axis] + grid["Spacing"][axis] * indices)


class Run:
    """The results of `run` or `load`. `run[key]` is a number of the summary, or NaN if it could not be measured."""

    def __init__(
        self,
        summary: dict[str, Any],
        folder: Path | None,
        tables: dict[str, Table] | None = None,
        finished: bool = True,
    ) -> None:
        self.summary = summary
        """The dict of summary.json, with None for what could not be measured."""
        self.folder = folder
        """None if no files were written."""
        self.finished = finished
        """False if it has diverged, was stopped or still goes on. It then has no results of its own."""
        self._tables = tables or {}

    def __repr__(self) -> str:
        state = "" if self.finished else "unfinished, "
        return f"<axilb.Run {self.summary.get('title')!r}: {state}{self.summary['steps']:.0f} steps>"

    def __getitem__(self, key: str) -> float:
        """A number of the summary; NaN if it could not be measured."""
        value = self.summary[key]
        return math.nan if value is None else float(value)

    @cached_property
    def history(self) -> "pd.DataFrame":
        """A row for each sample."""
        return self.table("history")

    @cached_property
    def drops(self) -> "pd.DataFrame":
        """A row for each drop of a case."""
        return self.table("drops")

    def table(self, name: str) -> "pd.DataFrame":
        """The table of NAME.csv. Raises FileError if the run has none."""
        import pandas as pd

        return pd.DataFrame(self.columns(name))

    def has_table(self, name: str) -> bool:
        """Whether `table` has one of this name."""
        return name in self._tables or (self.folder is not None and (self.folder / f"{name}.csv").is_file())

    def columns(self, name: str) -> Table:
        """A table as arrays by their names, which needs no pandas."""
        if not self.has_table(name):
            raise FileError(f"this run has no table {name!r}")
        if name not in self._tables:
            self._tables[name] = _read_table(self._files() / f"{name}.csv")
        return self._tables[name]

    def snapshots(self) -> list[Snapshot]:
        """In the order of time, and in the units of the app's snapshots. Raises FileError if the run has no folder."""
        return [
            Snapshot(index.parent / entry["name"], entry["time"])
            for index in self._files().glob("*.vtkhdf.series")
            for entry in json.loads(index.read_text(encoding="utf-8"))["files"]
        ]

    def final(self) -> Snapshot:
        """The fields at the last step. Raises FileError if the run has no folder, or has not finished."""
        path = self._files() / "final.vtkhdf"
        if not path.is_file():
            raise FileError(f"{path} is missing, as it is until a run has finished")
        with _opened(path) as file:
            return Snapshot(path, float(np.ravel(file["axilb"].attrs["time"])[0]))

    def _files(self) -> Path:
        if self.folder is None:
            raise FileError("this run wrote no files; give axilb.run a folder as its output")
        return self.folder


def load(folder: str | PathLike[str]) -> Run:
    """Reads the output folder of any app or of `run`, even if that run has failed. Raises FileError."""
    place = Path(folder)
    finished = (place / "summary.json").is_file()
    path = place / ("summary.json" if finished else "run.json")
    if not path.is_file():
        raise FileError(f"{place} has no summary.json or run.json: give the output folder of a run")
    try:
        run = Run(json.loads(path.read_text(encoding="utf-8-sig")), place.absolute(), finished=finished)
        if not isinstance(run.summary["app"], str):
            raise TypeError
        _refuse_newer(path, run.summary["format_version"])
    except (ValueError, KeyError, TypeError):
        raise FileError(f"{path} is damaged, or was not written by axilb") from None
    if not finished:
        history = run.columns("history") if run.has_table("history") else {}
        run.summary |= {
            key: float(max(history.get(name, []), default=0)) for key, name in (("time", "time"), ("steps", "step"))
        }
    return run


def _refuse_newer(path: Path, version: float) -> None:
    if version > NEWEST_FORMAT:
        raise FileError(f"{path} has format {version:g}, but this axilb reads up to {NEWEST_FORMAT}; use a newer axilb")


def _read_table(path: Path) -> Table:
    try:
        with path.open(newline="", encoding="utf-8-sig") as file:
            header, *rows = filter(None, csv.reader(file, strict=True))
        table = {name: _parse(cells) for name, *cells in zip(header, *rows, strict=True)}
        _refuse_newer(path, table.pop("format_version").max(initial=0))
    except (ValueError, KeyError, TypeError, csv.Error):
        raise FileError(f"{path} is damaged, or was saved by another program; run again, or restore it") from None
    table.pop("SI_units", None)
    return table


def _parse(cells: list[str]) -> Array:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)
