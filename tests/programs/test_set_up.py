"""./run and its helpers, on a copy of them and with a stand-in for the package manager."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

NOBODY = 65534


@pytest.fixture
def checkout(root):
    """A copy of the scripts that any user may read, on a system where libhdf5-dev is missing."""
    with tempfile.TemporaryDirectory(suffix=" with a space") as name:
        folder = Path(name)
        shutil.copy(root / "run", folder)
        for scripts in ("cmake", ".ci"):
            shutil.copytree(root / scripts, folder / scripts)
        for subfolder in ("apps", "bin"):
            (folder / subfolder).mkdir()
        (folder / "apps" / "oscillating_drop.cpp").touch()
        (folder / "bin" / "dpkg-query").write_text('#!/bin/sh\n[ "$3" = libhdf5-dev ] || echo installed\n')
        (folder / "bin" / "apt-get").write_text("#!/bin/sh\necho no mirror\nexit 100\n")
        for path in [folder, *folder.rglob("*")]:
            path.chmod(0o755)
        yield folder


def script(checkout, *words, **options):
    environment = {"PATH": f"{checkout / 'bin'}:/usr/bin:/bin", "HOME": str(checkout)}
    command = ["bash", checkout / "run", *words]
    return subprocess.run(command, env=environment, cwd=checkout, capture_output=True, text=True, **options)


def test_help_lists_the_apps(checkout):
    result = script(checkout)
    assert result.returncode == 0
    assert "  oscillating_drop\n" in result.stdout


@pytest.mark.parametrize(
    "words, named",
    [
        (["oscilating_drop"], "'oscilating_drop'"),
        (["--backend", "metal", "oscillating_drop"], "'metal'"),
        (["oscillating_drop", "--backend"], "--backend"),
        (["check-all", "everything"], "'everything'"),
    ],
)
def test_a_wrong_word_is_named(checkout, words, named):
    result = script(checkout, *words)
    assert result.returncode == 2
    assert named in result.stderr


@pytest.mark.parametrize("command", ["oscillating_drop", "tests"])
def test_a_user_who_is_not_root_gets_one_command(checkout, command):
    result = script(checkout, command, **({"user": NOBODY} if os.geteuid() == 0 else {}))
    assert result.returncode == 1
    assert result.stderr.count("sudo") == 1
    assert "--no-install-recommends libhdf5-dev'" in result.stderr


@pytest.mark.skipif(os.geteuid() != 0, reason="only root installs")
def test_root_is_told_what_is_installed_and_why_it_failed(checkout):
    result = script(checkout, "oscillating_drop")
    assert result.returncode == 1
    assert "installing with apt: libhdf5-dev" in result.stderr
    assert "no mirror" in result.stderr


def test_the_cache_begins_an_interrupted_entry_again(root, tmp_path):
    def fill(command):
        program = f'set -e; source "$0/cmake/bootstrap/common.sh"; cd "$1"; fill() {{ {command}; }}; cached entry fill'
        return subprocess.run(["bash", "-c", program, root, tmp_path]).returncode

    assert fill("touch entry/half; false") != 0
    assert fill("touch entry/whole") == 0
    assert fill("touch entry/again") == 0
    assert {path.name for path in (tmp_path / "entry").iterdir()} == {".complete", "whole"}
