"""Writing files so that nothing is lost."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from axilb._errors import FileError

LEDGER = "axilb-files.txt"


def claim(folder: Path, name: str) -> Path:
    """Enters a new file in the list of axilb's own, which the next run in this folder may replace or clear away."""
    path, ledger = folder / name, folder / LEDGER
    if not (ledger.is_file() and name in ledger.read_text(encoding="utf-8").splitlines()):
        if path.exists() or path.is_symlink():
            raise FileError(f"{path} was not written by axilb: move it away, and try again")
        with ledger.open("a", encoding="utf-8") as file:
            file.write(f"{name}\n")
    return path


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a temporary name to write to, so that nobody sees half a file."""
    partial = path.with_name(f".partial.{path.name}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
