"""One run of the simulator, from a start to the next save, moved along by the page's controls."""

from datetime import timedelta

from lightdial_tools import drive
from lightdial_tools.errors import CommandError
from lightdial_tools.network import Network
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.insight import Insight, Part

from . import choices, passwords, playlist
from .captions import caption, face_settings
from .catalog import Catalog
from .console import Console
from .deliveries import Deliveries
from .entries import values
from .fields import fields
from .messages import Controls, Field, Memory, Report, Setup, Sound, Step, View
from .notices import BUTTON_NAMES, notice

_SHORTEST_PRESS_S = 0.06  # A tap on a trackpad takes no time, and debouncing would drop it.
_FRAME_MS = 16
_LONGEST_START_NS = 500_000_000


class Runner:
    def __init__(self, setup: Setup, controls: Controls, memory: Memory) -> None:
        self._catalog = catalog = Catalog(setup.source, controls.sources)
        self._settings = settings = choices.settings(setup, controls, catalog)
        self._written = values(settings.text)
        files = choices.files(controls.example, controls.sources) | {drive.SETTINGS: settings.text}
        board = controls.board or setup.board
        at = memory.time if memory.is_set else None
        self.sim = sim = Simulator(setup.source, None, files, at, board)
        sim.nvm.data[: len(memory.nvm)] = memory.nvm
        if not memory.is_set:
            sim.network = sim.machine.network = Network(lambda: sim.now_ns, memory.time)
        elif not sim.circuit.rtc:  # The board's own clock has the time, as after a reload.
            sim.machine.rtc_zero_ns = round(memory.time.timestamp() * 1e9)
        sim.network.tcp_server = setup.broker or sim.network.broker
        self._started_at, self._is_set = memory.time, memory.is_set
        self._console = Console(sim, settings.passwords)
        self._insight = Insight(sim)
        self._deliveries = None if sim.machine.board.is_samd21 else Deliveries(sim)
        self._panel_colour = sim.circuit.settings.get("PANEL_COLOR", 0)
        self._due_s, self._speed = 0.0, 1
        self._heard_ns = 0
        self._face_settings: dict[str, str] = {}
        self._fields = self._make_fields()
        self._showing: list[str] = []
        self._on_screen = settings.text  # with what is showing named first

    def step(self, step: Step) -> None:
        sim, circuit = self.sim, self.sim.circuit
        circuit.light = step.controls.light_percent / 100
        circuit.battery_mv = step.controls.battery_mv
        self._heard_ns = sim.now_ns
        # The first frame comes at once, so that the page does not blink at each change.
        while sim.now_ns < _LONGEST_START_NS and not self._screens():
            sim.run(_FRAME_MS / 1000)
        if self._deliveries:
            self._deliveries.make(step, self._showing or playlist.named(self._settings.text)[:1])
        # Fast-forward waits while a button is down, or every click would be a hold.
        in_use = step.presses or any(button.down for button in circuit.buttons)
        speed = 1 if in_use else step.controls.speed
        self._set_speed(speed)
        sim.stride_ms = max(_stride_ms(speed), 0 if in_use else step.stride_ms)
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
        captions = tuple(caption(player, s, faces, self._panel_colour) for s in self._screens())
        self._follow([each.face for each in captions])
        face = next(iter(playlist.named(self._on_screen) or self._showing), "")
        return View(
            state=str(sim.state),
            time=f"{self.memory().time:%Y-%m-%dT%H:%M:%S}",
            displays=displays,
            description=", ".join(f"{d['kind']} {d.get('text', '')}".strip() for d in displays),
            captions=captions,
            notice=notice(sim, self._insight),
            alarms=self._console.alarms,
            console=self._console.text,
            errors=(*self._console.complaints, *circuit.violations),
            buttons=len(circuit.buttons),
            button_names=BUTTON_NAMES[len(circuit.buttons)],
            buzzer=self._sound(),
            has_light_sensor="LIGHT_PIN" in circuit.settings,
            has_battery="BATTERY_PIN" in circuit.settings,
            takes_messages=bool(self._deliveries),
            board_led=circuit.board_led,
            faces=self._catalog.face_canvases,
            canvases=self._catalog.canvases,
            wired=tuple(circuit.settings["DISPLAY"]),
            board=sim.machine.board.title,
            board_id=sim.machine.board.id,
            face=face,
            is_chosen_by_button=self._on_screen != self._settings.text,
            source=self._source(face),
            fields=self._current_fields(),
            settings_toml=self._on_screen,
            lacks_password=bool(self._settings.passwords),
            passwords_wanted=tuple(
                key for key, cause in passwords.CALLED_FOR_BY.items() if self._written.get(cause)
            ),
        )

    def _follow(self, showing: list[str]) -> None:
        """Name first the faces that a button has chosen, but not a stand-in for a broken one."""
        if showing and all(showing) and showing != self._showing:
            self._showing, self._on_screen = showing, self._settings.text
            wired = self.sim.circuit.settings["DISPLAY"]
            starters = playlist.starters(self._settings.text, wired, self._catalog)
            said = " ".join(self._console.complaints)
            if showing != starters and not any(name in said for name in starters):
                self._on_screen = playlist.led_by(self._settings.text, showing, self._catalog)

    def _source(self, name: str) -> str:
        face = self._catalog.faces.get(name)
        return passwords.scrub(face.source, self._settings.passwords) if face else ""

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

    def _set_speed(self, speed: int) -> None:
        under_way_ms, self.sim.stride_ms = _stride_ms(self._speed), _stride_ms(speed)
        if speed < self._speed:  # At the new speed the rest of that sleep would be a freeze.
            self._due_s += under_way_ms / 1000
            self.sim.run(under_way_ms / 1000)
        self._speed = speed


def _stride_ms(speed: int) -> int:
    """Fast-forward stretches the board's sleeps, so that it draws only what is shown."""
    return speed * _FRAME_MS if speed > 1 else 0


class Runs:
    """One Runner after another. The first Step must be a restart."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._runner: Runner | str = ""  # or why there is none

    def answer(self, step: Step) -> Report:
        if step.restart:
            self.close()
            try:
                self._runner = Runner(self._setup, step.controls, step.restart)
            except (CommandError, OSError) as error:  # a file went missing, as in mid-save
                self._runner = str(error)
        if isinstance(self._runner, str):
            return self._runner
        self._runner.step(step)
        return self._runner.view(), self._runner.memory()

    def close(self) -> None:
        if isinstance(self._runner, Runner):
            self._runner.sim.close()
