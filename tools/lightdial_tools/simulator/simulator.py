"""A board, its drive and its circuit, and all that the world can do to them."""

import copy
import functools
import re
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from lightdial_tools import drive as drives
from lightdial_tools.circuit import RTC_CHIPS, Circuit, Snapshot, map_files, usual_rtc
from lightdial_tools.drive import icons
from lightdial_tools.network import Network

from . import firmware, standins
from .boards import BOARDS, Pin
from .filesystem import Content, Filesystem
from .machine import RESTART_NS, Machine, State
from .mount import Fault, Mount, Outage
from .timeline import Timeline, to_ns
from .vm import VM
from .word_mask import masked

Files = Mapping[str, Content | None]
_TEN_PAST_TEN = datetime(2026, 12, 18, 10, 12, 37, tzinfo=UTC)
_WIFI_BOARD = "raspberry_pi_pico_w"
_WIFI_KEYS = "WIFI_SSID", "NTP_SERVER"


class Simulator(AbstractContextManager["Simulator"]):
    """A clock that has just been plugged in. Nothing happens until `run`.

    The drive is the built-in one, under the user's `drive` (a folder, a settings file or an
    example's name), under `files` (None removes a file or folder), with `settings` changed. The
    circuit is wired as the settings say, unless `wiring` gives others. It has the clock chip that
    they name, unless `rtc` names another, set to `at`: None is a chip that has never been set.
    `board` is "pico", "m0" or an id in boards/, and its own crystal runs fast by `ppm`. By default
    it is a Pico, or a Pico W if the settings ask for Wi-Fi. Then `network` gives it the time, and
    it has no clock chip unless one is named.
    """

    def __init__(
        self,
        drive: Path | str | None = None,
        settings: Mapping[str, object] | None = None,
        files: Files | None = None,
        at: datetime | None = _TEN_PAST_TEN,
        board: str | None = None,
        *,
        rtc: str | None = None,
        ppm: float = 0,
        stride_ms: int = 0,
        wiring: Mapping[str, Any] | None = None,
    ) -> None:
        board = board or board_for(drive, settings, files)
        self.drive = _fill_drive(drive, settings, files, board)
        self._timeline = timeline = Timeline()
        wiring = wiring or _read_wiring(self.drive, board)
        model = rtc or wiring.get("RTC", "auto")
        if model == "auto" and any(key in wiring for key in _WIFI_KEYS):
            model = "none" if "wifi" in BOARDS[board].modules else model
        model = usual_rtc(wiring) if model == "auto" else model
        chip = None if model == "none" else RTC_CHIPS[model]
        at = at.replace(tzinfo=at.tzinfo or UTC) if at else None
        led_pin = BOARDS[board].led_pin

        def now_ns() -> int:
            return timeline.now_ns

        self.circuit = Circuit(dict(wiring), now_ns, chip(now_ns, at) if chip else None, led_pin)
        self.network = Network(now_ns, at or _TEN_PAST_TEN)
        make_vm = functools.partial(VM, create_module=standins.create)
        mount = Mount(self.drive, now_ns)
        self.machine: Machine[VM] = Machine(
            BOARDS[board], mount, timeline, self.circuit, self.network, make_vm, ppm
        )
        self.nvm = self.machine.nvm
        self._letters = _read_letters(self.drive, wiring)
        self.stride_ms = stride_ms

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.machine.vm.alive:
            self.machine.vm.end()
        self._timeline.close()

    # Time

    def run(self, seconds: float) -> None:
        """Let this much time pass, and return with the program paused wherever it then is."""
        main = functools.partial(firmware.main, self.machine)
        self._timeline.run_until(self.now_ns + to_ns(seconds), main)

    def schedule(self, seconds: float, action: Callable[[], object]) -> None:
        """Call `action`, such as `self.reset`, exactly this long from now."""
        self._timeline.schedule(self.now_ns + to_ns(seconds), action)

    @property
    def now_ns(self) -> int:
        return self._timeline.now_ns

    @property
    def stride_ms(self) -> int:
        """The least that any `time.sleep` lasts. The watchdog does not count the excess."""
        return self.machine.stride_ms

    @stride_ms.setter
    def stride_ms(self, stride_ms: int) -> None:
        self.machine.stride_ms = stride_ms

    # What can be seen

    @property
    def console(self) -> str:
        """All that the programs have printed, with their tracebacks."""
        return "".join(output.text for output in self.machine.console)

    @property
    def displays(self) -> list[Snapshot]:
        for hook in self.machine.vm.before_snapshot:
            hook()
        return [masked(snapshot, self._letters) for snapshot in self.circuit.snapshots()]

    @property
    def state(self) -> State:
        return self.machine.state

    @property
    def resets(self) -> list[str]:
        """The reason for each reset so far, such as "WATCHDOG"."""
        return self.machine.resets

    @property
    def drive_reads(self) -> list[str]:
        """Each path that the board has opened, listed or looked for, in order. Clear it at will."""
        return self.machine.drive.reads

    def load(self, name: str) -> Any:  # noqa: ANN401
        """Import a module as the running program would. Its calls take time, but never pause."""
        return self.machine.vm.sandbox.load(name)

    # What can be done

    def hold(self, button: int, down: bool = True) -> None:
        self.circuit.press(button, down)
        if self.circuit.bounce_ms:  # a sleeping board looks at its pins only when something happens
            self.schedule(self.circuit.bounce_ms / 1000, lambda: None)

    def release(self, button: int) -> None:
        self.hold(button, down=False)

    def press(self, button: int = 0, start: float = 0, length: float = 0.1) -> None:
        """Press a button `start` seconds from now, for `length` seconds."""
        self.schedule(start, lambda: self.hold(button))
        self.schedule(start + length, lambda: self.release(button))

    def send(self, text: str | bytes) -> None:
        """Type on the serial port. Ctrl-C is "\\x03" and Ctrl-D is "\\x04"."""
        self.machine.type(text if isinstance(text, str) else text.decode(errors="replace"))

    def receive(self) -> bytes:
        """What has come out of the serial port since the last call."""
        text = "".join(self.machine.serial_out)
        self.machine.serial_out.clear()
        return text.replace("\n", "\r\n").encode()

    def save(self, path: str, content: Content | None) -> None:
        """Write or remove a file over USB, which sets off a reload. The wiring stays as it is."""
        self.drive.write(path, content)
        self.reload()

    def falter(
        self, seconds: float, fault: str = "error", paths: str = "*", start: float = 0
    ) -> None:
        """Make the drive fail for `seconds`, from `start` seconds from now, and then recover.

        `fault` is one of `Fault`, and `paths` is a pattern such as "lib/*". Nothing reloads.
        """
        start_ns = self.now_ns + to_ns(start)
        outage = Outage(Fault(fault), paths, start_ns, start_ns + to_ns(seconds))
        self.machine.drive.outages.append(outage)

    def reload(self) -> None:
        """An auto-reload. A board ignores one at the REPL and in safe mode."""
        if self.machine.autoreload:
            self.machine.reload("AUTO_RELOAD")

    def reset(self) -> None:
        self.machine.reset("RESET_PIN")

    def power_cycle(self, off_seconds: float = 0) -> None:
        self.machine.power_cycle(off_ns=to_ns(off_seconds) + RESTART_NS)

    def plug_usb(self, plugged: bool = True) -> None:
        """A clock with a power latch starts on its battery, and any other on USB."""
        self.machine.usb_connected = self.circuit.usb_power = plugged

    def brown_out(self) -> None:
        """Restart in safe mode, as SAMD21 does. A real RP2040 sees only a `power_cycle`."""
        self.machine.power_cycle("BROWNOUT", safe_mode="BROWNOUT")


def describe(
    drive: Path | str | None = None,
    settings: Mapping[str, object] | None = None,
    files: Files | None = None,
    board: str | None = None,
) -> dict[str, Any]:
    """The settings as the board's own code reads them, with pins as names: a Circuit's wiring."""
    board = board or board_for(drive, settings, files)
    return _read_wiring(_fill_drive(drive, settings, files, board), board)


def board_for(
    drive: Path | str | None = None,
    settings: Mapping[str, object] | None = None,
    files: Files | None = None,
) -> str:
    """The board to assume when none is named: a Pico, or a Pico W for settings that need one."""
    filled = _fill_drive(drive, settings, files, "pico")
    text = filled.read(drives.SETTINGS) if filled.is_file(drives.SETTINGS) else b""
    keys = re.findall(r"(?m)^[^\w#\n]*(\w+)", text.replace(b"\0", b"").decode("ascii", "ignore"))
    return _WIFI_BOARD if any(key.upper() in _WIFI_KEYS for key in keys) else "pico"


def own_files(source: Path | None) -> dict[str, Path]:
    """What a DRIVE argument lays over the built-in drive: of a folder, all that a board reads."""
    found = drives.user_files(source)
    if source and source.is_dir() and not drives.is_clone(source):
        for pattern in ("[!.]*", "faces/**/*", "lib/**/*"):
            paths = (path for path in sorted(source.glob(pattern)) if path.is_file())
            found |= {path.relative_to(source).as_posix(): path for path in paths}
    return found


def reread_built_in() -> None:
    """Lightdial's own files are read only once. This lets later simulators see edits to them."""
    _built_in.cache_clear()
    _wiring_of.cache_clear()


@functools.cache
def _built_in(build: str) -> Filesystem:
    return Filesystem({name: path.read_bytes() for name, path in drives.files(build).items()})


def _fill_drive(
    source: Path | str | None, changes: Mapping[str, object] | None, files: Files | None, board: str
) -> Filesystem:
    drive = _built_in(BOARDS[board].build).copy()
    own = own_files(Path(source) if source else None)
    for layer in own, icons.converted(own), files or {}:
        for path, content in layer.items():
            drive.write(path, content)
    if changes:
        text = drive.read(drives.SETTINGS) if drive.is_file(drives.SETTINGS) else b""
        drive.write(drives.SETTINGS, drives.with_settings(text, changes))
    return drive


def _read_wiring(drive: Filesystem, board: str) -> dict[str, Any]:
    """Read the settings on a board with a whole library, whatever this drive may lack."""
    names = (name for name in drive.names("/") if name.lower().startswith(drives.SETTINGS))
    found = tuple((name, drive.read(name)) for name in names if drive.is_file(name))
    wiring = copy.deepcopy(_wiring_of(found, board))
    for key in wiring.keys() & map_files.KEYS:
        paths = (folder + wiring[key].strip().lstrip("/") for folder in ("faces/", ""))
        data = next((drive.read(path) for path in paths if drive.is_file(path)), b"")
        wiring.setdefault(map_files.CONTENTS, {})[key] = map_files.text_of(data)
    return wiring


@functools.lru_cache(maxsize=256)
def _wiring_of(found: tuple[tuple[str, bytes], ...], board: str) -> dict[str, Any]:
    files = {drives.SETTINGS: None} | dict(found)

    def name_pins(value: object) -> object:
        if isinstance(value, list):
            return [name_pins(item) for item in value]
        return BOARDS[board].ports[value].name if isinstance(value, Pin) else value

    with Simulator(files=files, board=board, wiring={"DISPLAY": []}) as reader:
        read_values = reader.load("lightdial.settings.reader").read_values
        settings = read_values(None, BOARDS[board].build == "m0")
    return {key: name_pins(value) for key, value in settings.items()}


def _read_letters(drive: Filesystem, wiring: Mapping[str, Any]) -> list[str]:
    """A word clock's grid, as the board's own code reads it. Other clocks have none."""
    if list(wiring.get("FACE", ()))[:1] != ["words"]:
        return []
    keys = wiring.get("faces", {})
    layout = keys.get("LAYOUT", "")
    paths = (folder + layout.lstrip("/") for folder in ("faces/", ""))
    files = {path: drive.read(path) for path in paths if layout and drive.is_file(path)}
    with Simulator(files=files, board="pico", wiring={"DISPLAY": []}) as reader:
        load = reader.load("lightdial.canvas.word_grid").load
        try:
            return list(load(keys.get("LANGUAGE", "en"), layout).rows)
        except ValueError:
            return []  # the face reports it
