"""The zips that a browser unpacks among Pyodide's packages: this project, laid out as its wheel."""

import importlib.metadata
from collections.abc import Iterable
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.drive import zips
from lightdial_tools.drive.contents import contents
from lightdial_tools.drive.settings_file import decoded
from lightdial_tools.live import passwords
from lightdial_tools.live.in_browser import COMPILED

_TOOLS = Path(__file__).parents[1]
_FIRMWARE = f"{_TOOLS.name}/firmware"
_NOT_IN_A_BROWSER = "firmware/", "live/page/", "maintain/", "site/"


def simulator() -> bytes:
    """All that the clock needs."""
    tools = _read(
        _TOOLS, (path for path in _TOOLS.rglob("*") if path.suffix in (".py", ".toml", ".txt"))
    )
    files = {
        f"{_TOOLS.name}/{name}": data
        for name, data in tools.items()
        if not name.startswith(_NOT_IN_A_BROWSER)
    }
    of_examples = (
        path for each in drive.examples().values() for path in drive.user_files(each).values()
    )
    of_drives = (path for build in drive.BOARDS for path in drive.files(build).values())
    board_code = filter(_is_board_code, of_drives)
    firmware = _read(drive.ROOT, [*board_code, *of_examples, drive.ROOT / "LICENSE"])
    for name in (f"examples/{example}.toml" for example in drive.examples()):
        # In a clone, an example may have been given a real password.
        firmware[name] = passwords.clean(decoded(firmware[name])).text.encode()
    files |= {f"{_FIRMWARE}/{name}": data for name, data in firmware.items()}
    for name, modules in drive.LIBRARIES["pico"].items():
        files |= _package(drive.library(name), [f"{module}.py" for module in modules.split()])
    return zips.zipped(files)


def workshop(mpy_cross: Path | None) -> bytes:
    """What the wiring and the downloads need besides."""
    schemdraw = importlib.metadata.distribution("schemdraw")
    files = _package(
        schemdraw, (str(file) for file in schemdraw.files or () if file.suffix == ".py")
    )
    for build in drive.BOARDS if mpy_cross else ():
        compiled = contents(build, mpy_cross)
        files |= {f"{_FIRMWARE}/{COMPILED}/{build}/{name}": data for name, data in compiled.items()}
    return zips.zipped(files)


def _is_board_code(path: Path) -> bool:
    """The rest of a drive is made from files of the tools and of Adafruit's."""
    places = (drive.ROOT / name for name in ("lib", "faces", *drive.ENTRY_POINTS))
    return any(map(path.is_relative_to, places))


def _read(root: Path, paths: Iterable[Path]) -> dict[str, bytes]:
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}


def _package(package: importlib.metadata.Distribution, modules: Iterable[str]) -> dict[str, bytes]:
    """These of its files, its licence, and enough of its record for importlib to find them."""
    listed = {str(file): file for file in package.files or ()}
    records = (name for name, file in listed.items() if file.stem in ("METADATA", "LICENSE"))
    files = {name: listed[name].read_binary() for name in (*modules, *records)}
    [metadata] = (name for name in files if name.endswith("/METADATA"))
    return files | {metadata.replace("METADATA", "RECORD"): "\n".join(files).encode()}
