"""One point of a sweep. It runs in a process of its own, so any executor can run it, and a crash costs one row."""

import _thread
import fcntl
import hashlib
import itertools
import json
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from axilb import _core
from axilb._case import Case
from axilb._errors import Error, FileError, InputError
from axilb._files import locked

_LOCK = ".sweep.lock"
_running: dict[str, subprocess.Popen[str]] = {}  # by their folders


@dataclass(frozen=True)
class Point:
    source: str
    is_path: bool
    changes: dict[str, str]
    folder: str  # Its name is the fingerprint of the case.
    working_folder: str


def fingerprint(case: _core.Case) -> str:
    return hashlib.sha256(json.dumps(case.values()).encode()).hexdigest()[:12]


def run_point(point: Point) -> tuple[int, str]:
    """Returns the exit status, and the message of a failure."""
    paths = [str(Path(__file__).absolute().parents[1]), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(paths), "OMP_NUM_THREADS": "1"}
    environment |= {"OMP_PROC_BIND": "false", "PYTHONIOENCODING": "utf-8"}
    with subprocess.Popen(
        [sys.executable, "-m", "axilb._point"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=environment,
        encoding="utf-8",
        errors="replace",
    ) as process:
        assert process.stdin and process.stderr
        _running[point.folder] = process
        print(json.dumps(asdict(point)), file=process.stdin, flush=True)
        message = process.stderr.read().strip()
        status = process.wait()
        _running.pop(point.folder, None)
    if status < 0:
        return 128 - status, message or f"ended by {signal.Signals(-status).name}"
    return status, message if status else ""


def stop(folder: str) -> None:
    """Has a point that this process runs write its checkpoint and end."""
    if process := _running.get(folder):
        process.send_signal(signal.SIGINT)


def _stop_with_parent() -> None:
    """The input ends when the sweep does, even if that is killed outright."""
    while os.read(sys.stdin.fileno(), 1):
        pass
    _thread.interrupt_main()


def _go_on(case: _core.Case, folder: Path) -> None:
    """Runs from the folder's checkpoint. If its files let no run start, they are set aside, and it starts afresh."""
    has_started = False

    def note_step(step: int, last: int) -> None:
        nonlocal has_started
        has_started = True

    had_files = bool(_files_in(folder))
    try:
        case.run(folder, None, True, None, note_step, lambda warning: None)
    except FileError:
        if has_started or not had_files:
            raise
        with locked(folder):  # It refuses if the cause was another run in this folder.
            aside = next(path for count in itertools.count(1) if not (path := folder / f"damaged-{count}").exists())
            aside.mkdir()
            for path in _files_in(folder):
                path.rename(aside / path.name)
        case.run(folder, None, True, None, note_step, lambda warning: None)


def _files_in(folder: Path) -> list[Path]:
    return [path for path in folder.iterdir() if path.name != _LOCK and not path.is_dir()]


def _main() -> int:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    point = Point(**json.loads(sys.stdin.readline()))
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    folder = Path(point.folder)
    try:
        os.chdir(point.working_folder)
        case = Case._unchecked(point.source, point.is_path, point.changes)._read()
        if fingerprint(case) != folder.name:
            raise InputError("the case's files have changed since the sweep began; run the sweep again")
        folder.mkdir(exist_ok=True)
        with (folder / _LOCK).open("w") as lock:
            # The point of a sweep that was killed may still be writing its checkpoint.
            with suppress(OSError):  # The file system may have no locks.
                fcntl.flock(lock, fcntl.LOCK_EX)
            _go_on(case, folder)
    except (Error, OSError) as error:
        print(error, file=sys.stderr)
        return getattr(error, "status", 1)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0


if __name__ == "__main__":
    sys.exit(_main())
