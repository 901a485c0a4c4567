"""`os`: a drive that can be read and not changed."""

import tomllib
from random import Random
from types import SimpleNamespace
from typing import NoReturn

from ..exceptions import ENOENT, EROFS, os_error
from . import importing_vm

__all__ = ["chdir", "getcwd", "listdir", "sep", "stat", "uname", "urandom"]
__all__ += ["mkdir", "remove", "rename", "rmdir", "unlink"]

vm = importing_vm()
drive = vm.machine.drive
sep = "/"
_FOLDER, _FILE = 0x4000, 0x8000
_MODIFIED_S = 946_684_800
_noise = Random(vm.timeline.now_ns)  # so that a simulation can be repeated


def getcwd() -> str:
    return drive.folder


def chdir(path: str, /) -> None:
    if not drive.is_folder(path):
        raise os_error(ENOENT, path)
    drive.folder = drive.absolute(path)


def listdir(path: str = "", /) -> list[str]:
    return drive.names(path)


def stat(path: str, /) -> tuple[int, ...]:
    mode, size = (_FOLDER, 0) if drive.is_folder(path) else (_FILE, len(drive.read(path)))
    return (mode, 0, 0, 0, 0, 0, size, _MODIFIED_S, _MODIFIED_S, _MODIFIED_S)


def mkdir(*_paths: str) -> NoReturn:
    raise os_error(EROFS)


remove = rename = rmdir = unlink = mkdir


def uname() -> SimpleNamespace:
    chip, title = vm.board.mcu, vm.board.title
    return SimpleNamespace(
        sysname=chip,
        nodename=chip,
        release="10.2.1",
        version="10.2.1",
        machine=f"{title} with {chip}",
    )


def urandom(size: int, /) -> bytes:
    if vm.board.is_samd21:
        raise NotImplementedError("No hardware random available")
    return _noise.randbytes(size)


def getenv(key: str, default: object = None) -> object:
    try:
        return str(tomllib.loads(drive.read("settings.toml").decode())[key])
    except (OSError, ValueError, KeyError):
        return default


if not vm.board.is_samd21:
    __all__ += ["getenv"]
