"""Every test here runs in an empty folder, with no board, no drive and no download in reach."""

import os
from collections import namedtuple
from pathlib import Path

import platformdirs
import pytest
import requests
import tzlocal

from lightdial_tools import cli
from lightdial_tools.commands import set_time
from lightdial_tools.drive import compiler, volume

Result = namedtuple("Result", "status out err")
REAL_MPY_CROSS = os.environ.get(compiler.VARIABLE)

# Writes its options and the source behind CircuitPython's header, with strings ending in NUL.
MOCK_MPY_CROSS = r"""#!/bin/sh
if [ "$1" = --version ]; then
    echo "CircuitPython 10.2.1 on 2026-01-01; mpy-cross emitting mpy v6.3"
    exit
fi
options=
while [ "$1" != -o ]; do
    options="$options${options:+ }$1"
    shift
done
printf 'C\006\000%s\n' "$options" >"$2"
exec tr '\042\047' '\000\000' <"$3" >>"$2"
"""


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    def offline(url, timeout):
        raise requests.ConnectionError("no network")

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(compiler.VARIABLE, raising=False)
    monkeypatch.setattr(requests, "get", offline)
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name: tmp_path / "cache")
    monkeypatch.setattr(tzlocal, "get_localzone_name", lambda: "Etc/UTC")
    monkeypatch.setattr(volume, "_MAC_VOLUMES", tmp_path / "Volumes")
    monkeypatch.setattr(volume.psutil, "disk_partitions", list)
    monkeypatch.setattr(set_time, "repl_comports", tuple)
    monkeypatch.setattr(os, "fsync", os.fstat)  # to wait for the disk is most of an install's time


@pytest.fixture
def lightdial(capfd):
    def run(*argv):
        return Result(cli.main([str(word) for word in argv]), *capfd.readouterr())

    return run


@pytest.fixture
def succeeds(lightdial):
    """Runs a command that must succeed, and gives what it printed."""

    def run(*argv):
        result = lightdial(*argv)
        assert result.status == 0, result.err
        return result.out

    return run


@pytest.fixture
def tree():
    def read(folder="."):
        files = (path for path in Path(folder).rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    return read


@pytest.fixture
def refusal(lightdial, tree):
    """Runs a command that must fail with one line and change no file, and gives the line."""

    def run(*argv):
        before = tree(), set(Path().rglob("*"))
        result = lightdial(*argv)
        assert result.status != 0
        assert len(result.err.splitlines()) == 1, result.err
        assert "has a bug" not in result.err
        assert (tree(), set(Path().rglob("*"))) == before
        return result.err

    return run


@pytest.fixture
def write():
    def write_files(folder, files):
        for name, data in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        return Path(folder)

    return write_files


@pytest.fixture(scope="session")
def mock_mpy_cross(tmp_path_factory):
    path = tmp_path_factory.mktemp("compiler") / "mpy-cross"
    path.write_text(MOCK_MPY_CROSS)
    path.chmod(0o755)
    return path


@pytest.fixture
def real_mpy_cross():
    if not REAL_MPY_CROSS:
        pytest.skip(f"{compiler.VARIABLE} does not name Adafruit's mpy-cross")
    return Path(REAL_MPY_CROSS)
