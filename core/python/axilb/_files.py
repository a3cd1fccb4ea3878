"""Writing files so that nothing is lost."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from axilb._errors import FileError

LEDGER = "axilb-files.txt"
LEDGER_HEADER = "axilb files, format 1\n"


def claim(folder: Path, name: str) -> Path:
    """Enters a new file in the list of axilb's own, which the next run in this folder may replace or clear away."""
    path, ledger = folder / name, folder / LEDGER
    if not (ledger.is_file() and name in ledger.read_text(encoding="utf-8").splitlines()):
        if path.exists() or path.is_symlink():
            raise FileError(f"{path} was not written by axilb: move it away, and try again")
        with ledger.open("a", encoding="utf-8") as file:
            file.write(f"{'' if file.tell() else LEDGER_HEADER}{name}\n")
    return path


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keeps runs and sweeps out of a folder, by the two locks that a run takes.

    Network file systems share the lock of a file that is open for writing, but not that of a folder.
    """
    with ExitStack() as stack:
        for path, flags in ((folder, os.O_RDONLY), (folder / LEDGER, os.O_RDWR | os.O_CREAT)):
            descriptor = os.open(path, flags, 0o666)
            stack.callback(_release, descriptor)
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise FileError(
                    f"the output folder {folder} is locked: another run or sweep is using it. "
                    "Wait for that, or choose another output folder"
                ) from None
            except OSError:
                pass  # The file system has no locks, which is no reason to refuse.
        yield


def _release(descriptor: int) -> None:
    with suppress(OSError):  # Closing alone would leave the lock with any worker that was forked meanwhile.
        fcntl.flock(descriptor, fcntl.LOCK_UN)
    os.close(descriptor)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a temporary name to write to, so that nobody sees half a file."""
    partial = path.with_name(f".partial.{path.name}")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
