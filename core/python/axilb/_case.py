"""A case, from a file or from a dict with a file's keys."""

import copy
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from axilb import _core
from axilb._errors import InputError

EXAMPLES = Path(__file__).parent / "cases"


class Report(str):
    """Text that a notebook shows as it is printed."""

    __repr__ = str.__str__


class Case:
    """A simulation in SI or capillary units. docs/case-files.md gives its keys.

    `Case({...})` takes the tables of a file as dicts, and is of format 2 unless it says otherwise. A key such as
    `case["liquid.viscosity"]` takes a number or a text with a unit, and reads back in SI units. Lists count from 1.
    """

    def __init__(self, keys: Mapping[str, Any]) -> None:
        self._source = "".join(f"{_toml(key)} = {_toml(value)}\n" for key, value in {"format": 2, **keys}.items())
        self._is_path = False
        self._changes: dict[str, str] = {}
        self._read()

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Case":
        """The case in a TOML file. The file is read afresh at each use. Raises FileError and InputError."""
        case = cls._unchecked(os.path.abspath(path), True, {})
        case._read()
        return case

    @classmethod
    def example(cls, name: str) -> "Case":
        """One of the cases that come with axilb, such as "inkjet"."""
        names = sorted(path.stem for path in EXAMPLES.glob("*.toml"))
        if name not in names:
            raise InputError(f"there is no example {name!r}; the examples are {', '.join(names)}")
        return cls.load(EXAMPLES / f"{name}.toml")

    @classmethod
    def _unchecked(cls, source: str, is_path: bool, changes: Mapping[str, str]) -> "Case":
        case = cls.__new__(cls)
        case._source, case._is_path, case._changes = source, is_path, dict(changes)
        return case

    def _read(self) -> _core.Case:
        overrides = [f"{key}={value}" for key, value in self._changes.items()]
        return _core.Case(self._source, overrides) if self._is_path else _core.Case.from_text(self._source, overrides)

    def __setitem__(self, key: str, value: Any) -> None:
        """Changes a value, as `--set` does. Mistakes show when the case is next used."""
        others = {name: text for name, text in self._changes.items() if name != key}
        self._changes = {**others, key: as_override(value)}

    def __getitem__(self, key: str) -> float | str:
        """A single value or its default, in SI units."""
        values = self._read().values()
        if key not in values:
            raise KeyError(f"{key!r} is no single value of this case, which has {', '.join(values)}")
        try:
            return float(values[key])
        except ValueError:
            return values[key]

    def __repr__(self) -> str:
        changes = "".join(f", {key}={value}" for key, value in self._changes.items())
        return f"<axilb.Case of {self._source if self._is_path else 'a dict'}{changes}>"

    def copy(self) -> "Case":
        """A case that can be changed without changing this one."""
        return copy.copy(self)

    def check(self) -> str:
        """A report on its numbers, its resolution and its cost. Raises InputError if it cannot be run."""
        return Report(self._read().check())


def as_override(value: Any) -> str:
    return os.fspath(value) if isinstance(value, str | os.PathLike) else _toml(value)


def _toml(value: Any) -> str:
    """In TOML's inline form, which is the only one that an override can take."""
    if hasattr(value, "tolist"):  # of NumPy or pandas
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(str(key))} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, str | bool | os.PathLike):
        return json.dumps(value, ensure_ascii=False, default=os.fspath)
    if isinstance(value, int | float):
        return repr(value)
    raise InputError(f"a case cannot hold {value!r}: give a number, a text, a list or a dict")
