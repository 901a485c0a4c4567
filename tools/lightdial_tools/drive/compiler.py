"""Finds Adafruit's mpy-cross, and compiles a drive's libraries with it."""

import argparse
import functools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from lightdial_tools.errors import CommandError

VARIABLE = "CIRCUITPY_MPY_CROSS"
_CURE = f"give --mpy-cross PATH or set {VARIABLE} to the mpy-cross of CircuitPython 10"


class DownloadError(CommandError):
    """No mpy-cross was named, and none could be downloaded."""


def add_argument(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument("--mpy-cross", metavar="PATH", help=f"Adafruit's mpy-cross, {purpose}")


def find(named: str | None) -> Path:
    """The mpy-cross that was named, else the one in the environment, else a download."""
    named = named or os.environ.get(VARIABLE)
    return _checked(named) if named else _downloaded()


def _checked(named: str) -> Path:
    program = shutil.which(str(Path(named).absolute())) or shutil.which(named)
    if program is None:
        raise CommandError(f"{named} is not a program that can be run: {_CURE}.")
    banner = subprocess.run(
        [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, check=False
    ).stdout
    if banner.startswith(b"MicroPython"):
        raise CommandError(
            f"{named} is MicroPython's mpy-cross, whose files boards refuse: {_CURE}."
        )
    if not banner.startswith(b"CircuitPython") or b"mpy v6." not in banner:
        raise CommandError(f"{named} does not write .mpy files for CircuitPython 10: {_CURE}.")
    return Path(program)


def _downloaded() -> Path:
    from . import download  # slow to import, and seldom needed

    url = download.address()
    if url is None:
        raise DownloadError(
            f"Adafruit publishes no mpy-cross for this kind of computer: build it from"
            f" https://github.com/adafruit/circuitpython, and {_CURE}."
        )
    program = None
    try:
        program = download.fetch(url)
        return _checked(str(program))
    except (CommandError, OSError) as error:
        if program:  # such as a hotel's sign-in page, which must not stay in the cache
            program.unlink()
        raise DownloadError(
            f"Adafruit's mpy-cross could not be downloaded: fetch {url} by hand,"
            " make it executable, and give --mpy-cross PATH."
        ) from error


@functools.lru_cache(maxsize=2048)  # a release compiles the same modules for many boards
def compile_module(program: Path, name: str, source: bytes, is_linked: bool = False) -> bytes:
    """The .mpy for the drive path `name`."""
    options = _options(name.removeprefix("lib/"), is_linked)
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "module.mpy")
        output.with_suffix(".py").write_bytes(source)
        result = subprocess.run(
            [str(program), *options, "-o", str(output), str(output.with_suffix(".py"))],
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
        if result.returncode:
            cause = result.stderr.removeprefix("Traceback (most recent call last):").strip()
            raise CommandError(f"mpy-cross cannot compile {name}: {cause}.")
        return output.read_bytes()


def _options(path: str, is_linked: bool) -> list[str]:
    """What a traceback calls the file, and whether it can give a line.

    A board keeps each module's name anyway, so as the file's name that costs no heap. Line numbers
    would take a tenth more of the heap and of a Pico W's drive. Faces and libraries keep both.
    """
    if is_linked:
        return ["-s", Path(path).stem, "-O3"]
    if not path.startswith("lightdial/") or path.startswith("lightdial/faces/"):
        return ["-s", path]
    return ["-s", path.removesuffix(".py").removesuffix("/__init__").replace("/", "."), "-O3"]
