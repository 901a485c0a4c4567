"""The task that tells the broker what the clock is doing, and hands on what the broker sends."""

from micropython import const
from supervisor import ticks_ms

from ..report import once
from ..storage.drive import drive_is_readable
from ..tasks import Task, since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms.agenda import Agenda
    from ..messages.inbox import Inbox
    from ..network.mqtt import Mqtt
    from .lamp import Lamp
    from .remote import Remote

HOME_ASSISTANT = const("homeassistant/status")

_DISCOVERY = const("/lib/lightdial/home/discovery.txt")
_POLL_MS = const(250)
_SENSORS_MS = const(10_000)
_LONGEST_OUTBOX = const(32)  # past which events are dropped


class Link(Task):
    """`blanks` fill in discovery.txt, which is published at `config_topic`."""

    NAME = "MQTT"

    def __init__(
        self,
        client: Mqtt,
        topic: str,
        config_topic: str,
        blanks: list[tuple[bytes, bytes]],
        remote: Remote,
        lamp: Lamp,
        agenda: Agenda,
        inbox: Inbox,
    ) -> None:
        self._client = client
        self._prefix = topic + "/"
        self._config_topic = config_topic
        self._blanks = blanks
        self._remote = remote
        self._lamp = lamp
        self._agenda = agenda
        self._inbox = inbox
        self._announced = 0  # the connection on which the clock last was
        self._published: dict[str, object] = {}
        self._sensors: dict[str, object] = {}
        self._sensed = self._ringing = 0

    def receive(self, topic: bytes, payload: bytes, is_retained: bool) -> None:
        """What the broker has retained is old, so it is not taken for a message or a command."""
        try:
            name = str(topic, "utf-8")
            kind, _, leaf = name[len(self._prefix) :].partition("/")
            if name == HOME_ASSISTANT:
                if payload == b"online" and not is_retained:
                    self._announced = 0
            elif kind == "data":
                self._inbox.store(leaf, payload, is_retained)
            elif is_retained:
                once("A retained MQTT message or command was ignored. Send it without retain.")
            elif kind == "notify":
                self._inbox.notify(payload)
            elif payload:  # an empty one clears one that was retained
                self._remote.obey(leaf, str(payload, "utf-8").strip())
                self.wait_ms = 0
        except ValueError:
            once("An MQTT command was ignored. Check its name and its value.")

    def pressed(self, gesture: str) -> None:
        """Report it, and switch the display on."""
        self._event("button", gesture)
        if not self._lamp.kept.is_on:
            self._remote.obey("display", "ON")

    def step(self) -> int:
        client, agenda = self._client, self._agenda
        ringing = (agenda.alarm.bell_ms() <= 0) | (agenda.timer.bell_ms() <= 0) << 1
        for bit, name in (1, "alarm"), (2, "timer"):
            if ringing & ~self._ringing & bit:
                self._event("ringing", name)
        self._ringing = ringing
        self._sense()
        if client.connection and not client.outbox:  # so that a slow broker is sent only the latest
            if self._announced != client.connection:
                self._announce()
            else:
                self._report()
        return _POLL_MS

    def _event(self, name: str, kind: str) -> None:
        if len(self._client.outbox) < _LONGEST_OUTBOX:
            payload = '{"event_type":"%s"}' % kind
            self._client.publish(self._prefix + name, [payload.encode()], False)

    def _sense(self) -> None:
        """The light is sampled at each step, since the dimmer does not sample it in the dark."""
        sensor = self._lamp.sensor
        light = max(sensor.sample(), 0) * 100 >> 8 if sensor else None
        if not self._sensors or since(self._sensed) >= _SENSORS_MS:
            self._sensed = ticks_ms()
            temperature = self._agenda.clock.temperature
            if temperature is not None and self._sensors.get("temperature") is None:
                self._announced = 0  # the chip has only now been found
            battery = self._lamp.player.screens[0].now.battery
            self._sensors = {"temperature": temperature, "light": light, "battery": battery}

    def _report(self) -> None:
        state = self._remote.state()
        state.update(self._sensors)
        state["status"] = "online"
        for name, value in state.items():
            if value != self._published.get(name):  # Home Assistant reads "None" as unknown
                self._client.publish(self._prefix + name, [str(value).encode()], True)
        self._published = state

    def _announce(self) -> None:
        """The document is read from the drive each time, to save memory. So it may have to wait."""
        lines = []
        try:
            with open(_DISCOVERY, "rb") as file:
                for line in file:
                    if line[:1] != b"#" and self._is_fitted(line.split(b'"', 2)[1].decode()):
                        for blank, text in self._blanks:
                            line = line.replace(blank, text)
                        lines.append(line.strip())
        except (IndexError, OSError, ValueError):
            return
        if lines and lines[-1].endswith(b"}}}") and drive_is_readable():
            self._client.publish(self._config_topic, lines, True)
            self._announced, self._published = self._client.connection, {}

    def _is_fitted(self, name: str) -> bool:
        return self._sensors.get(name, True) is not None
