"""Runs the apps, each case once."""

import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from axilb._results import Run, load

ROOT = Path(__file__).resolve().parents[2]
Item = TypeVar("Item")


class CaseError(Exception):
    """An app did not run to its end."""


class Case(Run):
    """A finished run, with the command that makes it."""

    def __init__(self, folder: Path, command: str) -> None:
        super().__init__(load(folder).summary, folder)
        self.command = command


@dataclass(frozen=True)
class Runner:
    build: Path
    output: Path
    quick: bool
    reuse: bool

    def choose(self, whole: Sequence[Item], quick: Sequence[Item]) -> Sequence[Item]:
        return quick if self.quick else whole

    def __call__(self, command: str) -> Case:
        """Runs an app and its flags from the checkout's root, unless this very program has finished that run."""
        app, *flags = command.split()
        program = self.build.resolve() / "apps" / app
        if not program.is_file():
            raise CaseError(f"{program} is missing: build it with ./run build")
        name = "_".join(Path(word).name.lstrip("-") for word in command.split() if word != "--set")
        folder = self.output.resolve() / f"{name[:200]}_{hashlib.sha256(command.encode()).hexdigest()[:6]}"
        stamp = folder / "validated-by.txt"
        digest = hashlib.sha256(program.read_bytes()).hexdigest()
        finished = stamp.is_file() and (folder / "summary.json").is_file()
        if not (finished and (self.reuse or stamp.read_text(encoding="ascii") == digest)):
            stamp.unlink(missing_ok=True)
            _execute(command, [str(program), *flags, "--output", str(folder), "--checkpoint-every", "0", "--quiet"])
            stamp.write_text(digest, encoding="ascii")
        return Case(folder, command)


def _execute(command: str, arguments: list[str]) -> None:
    print(command, end=" ... ", file=sys.stderr, flush=True)
    start = time.monotonic()
    environment = {"OMP_PROC_BIND": "spread", "OMP_PLACES": "threads", **os.environ}
    result = subprocess.run(arguments, capture_output=True, text=True, env=environment, cwd=ROOT, check=False)
    print(f"{time.monotonic() - start:.1f} s", file=sys.stderr)
    if result.returncode != 0:
        raise CaseError(f"`{command}` ended with status {result.returncode}: {result.stderr.strip()}")
