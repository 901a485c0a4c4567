"""One run of the simulator, from a start to the next save, moved along by the page's controls."""

from datetime import timedelta

from lightdial_tools import drive
from lightdial_tools.network import Network
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.insight import Insight, Part

from . import choices
from .captions import caption, face_settings
from .catalog import Catalog
from .console import Console
from .entries import values
from .fields import fields
from .messages import Controls, Field, Memory, Setup, Sound, Step, View
from .notices import BUTTON_NAMES, notice

_SHORTEST_PRESS_S = 0.06  # A tap on a trackpad takes no time, and debouncing would drop it.
_FRAME_MS = 16
_LONGEST_START_NS = 500_000_000


class Runner:
    def __init__(self, setup: Setup, controls: Controls, memory: Memory) -> None:
        self._catalog = catalog = Catalog(setup.source)
        self._settings = settings = choices.settings(setup, controls, catalog)
        self._written = values(settings.text)
        files, board = {drive.SETTINGS: settings.text}, controls.board or setup.board
        at = memory.time if memory.is_set else None
        self.sim = sim = Simulator(setup.source, None, files, at, board)
        sim.nvm.data[: len(memory.nvm)] = memory.nvm
        if not memory.is_set:
            sim.network = sim.machine.network = Network(lambda: sim.now_ns, memory.time)
        elif not sim.circuit.rtc:  # The board's own clock has the time, as after a reload.
            sim.machine.rtc_zero_ns = round(memory.time.timestamp() * 1e9)
        self._started_at, self._is_set = memory.time, memory.is_set
        self._console = Console(sim, settings.passwords)
        self._insight = Insight(sim)
        self._panel_colour = sim.circuit.settings.get("PANEL_COLOR", 0)
        self._due_s = 0.0
        self._heard_ns = 0
        self._face_settings: dict[str, str] = {}
        self._fields = self._make_fields()

    def step(self, step: Step) -> None:
        sim, circuit = self.sim, self.sim.circuit
        circuit.light = step.controls.light_percent / 100
        circuit.battery_mv = step.controls.battery_mv
        self._heard_ns = sim.now_ns
        # The first frame comes at once, so that the page does not blink at each change.
        while sim.now_ns < _LONGEST_START_NS and not self._screens():
            sim.run(_FRAME_MS / 1000)
        # Fast-forward waits while a button is down, or every click would be a hold.
        in_use = step.presses or any(button.down for button in circuit.buttons)
        speed = 1 if in_use else step.controls.speed
        self._set_stride(speed * _FRAME_MS if speed > 1 else 0)
        for button, down in step.presses:
            if button < len(circuit.buttons):
                sim.hold(button, down)
                sim.run(_SHORTEST_PRESS_S)
        self._due_s += step.seconds * speed
        sim.run(max(0, self._due_s - sim.now_ns / 1e9))
        if player := self._insight.task("Player"):
            self._is_set = player.clock.known

    def memory(self) -> Memory:
        rtc = self.sim.circuit.rtc
        time = rtc.time if rtc and self._is_set else None
        elapsed = timedelta(microseconds=self.sim.now_ns // 1000)
        return Memory(time or self._started_at + elapsed, bytes(self.sim.nvm.data), self._is_set)

    def view(self) -> View:
        self._console.read()
        sim, circuit, displays = self.sim, self.sim.circuit, self.sim.displays
        player, faces = self._insight.task("Player"), self._catalog.faces
        return View(
            state=str(sim.state),
            time=f"{self.memory().time:%Y-%m-%dT%H:%M:%S}",
            displays=displays,
            description=", ".join(f"{d['kind']} {d.get('text', '')}".strip() for d in displays),
            captions=tuple(caption(player, s, faces, self._panel_colour) for s in self._screens()),
            notice=notice(sim, self._insight),
            alarms=self._console.alarms,
            console=self._console.text,
            errors=(*self._console.complaints, *circuit.violations),
            buttons=len(circuit.buttons),
            button_names=BUTTON_NAMES[len(circuit.buttons)],
            buzzer=self._sound(),
            has_light_sensor="LIGHT_PIN" in circuit.settings,
            has_battery="BATTERY_PIN" in circuit.settings,
            board_led=circuit.board_led,
            faces={name: face.canvas for name, face in faces.items()},
            canvases={name: each.canvases for name, each in self._catalog.displays.items()},
            wired=tuple(circuit.settings["DISPLAY"]),
            board=sim.machine.board.title,
            fields=self._current_fields(),
            settings_toml=self._settings.text,
            lacks_password=bool(self._settings.passwords),
        )

    def _screens(self) -> list[Part]:
        player = self._insight.task("Player")
        return player.screens if player and player.awake else []

    def _sound(self) -> Sound | None:
        """A note counts if any of it fell in the last step, so that none is too short to show."""
        if not (buzzer := self.sim.circuit.buzzer):
            return None
        for note in buzzer.notes[-1:]:
            if note.start_ns + note.length_ns > self._heard_ns:
                return Sound(True, note.hz)
        return Sound()

    def _current_fields(self) -> tuple[Field, ...]:
        """A face's fields stay while it gives way to sleep or the editor."""
        showing = [screen for screen in self._screens() if hasattr(screen.face, "CANVAS")]
        settings: dict[str, str] = {}
        for screen in showing:
            settings |= face_settings(screen, self._panel_colour)
        if showing and settings != self._face_settings:
            self._face_settings = settings
            self._fields = self._make_fields()
        return self._fields

    def _make_fields(self) -> tuple[Field, ...]:
        wired = self.sim.circuit.settings["DISPLAY"]
        return fields(self._catalog, self._written, wired, self._face_settings)

    def _set_stride(self, stride_ms: int) -> None:
        """Fast-forward by stretching the board's sleeps, so that it draws only what is shown."""
        under_way_ms, self.sim.stride_ms = self.sim.stride_ms, stride_ms
        if stride_ms < under_way_ms:  # At the new speed the rest of that sleep would be a freeze.
            self._due_s += under_way_ms / 1000
            self.sim.run(under_way_ms / 1000)
