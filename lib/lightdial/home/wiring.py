"""Joins the broker to the clock's parts. What never changes is worked out here, once."""

import json
from binascii import hexlify

import board
from microcontroller import cpu
from micropython import const

from ..messages.inbox import Inbox
from ..network.mqtt import Mqtt
from ..network.mqtt_packets import field, packet
from ..plugins.order import least_canvas
from ..storage.drive import faces_in
from .link import HOME_ASSISTANT, Link
from .remote import Remote

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms.agenda import Agenda
    from ..alarms.controls import AlarmControls
    from ..network.radio import Radio
    from ..plugins.player import Player
    from ..settings.model import Settings
    from ..tasks import Task
    from .lamp import Lamp

_CONNECT = const(0x10)
_SUBSCRIBE = const(0x82)
_VERSION = const(4)  # which is 3.1.1
_CLEAN_SESSION = const(0x02)
_RETAINED_WILL = const(0x24)
_HAS_PASSWORD = const(0x40)
_HAS_USER = const(0x80)
_KEEP_ALIVE_S = const(40)  # the broker waits half as long again before it publishes the will


def home_tasks(
    config: Settings,
    version: str,
    radio: Radio,
    lamp: Lamp,
    agenda: Agenda,
    controls: AlarmControls,
) -> list[Task]:
    """Those that keep the clock in touch with MQTT_BROKER."""
    identity = hexlify(cpu.uid).decode()
    topic = config.mqtt_topic or "lightdial/" + identity
    host, port = str(config.mqtt_broker).split(":")
    may_halt = bool(config.sleep_after) and config.sleep_mode in ("deep", "off")
    if not may_halt:
        radio.borrow()  # for good, or each new try would have to join again
    login = _login(config, identity, topic)
    client = Mqtt(radio, (host, int(port)), login, _subscribe(topic), may_halt)

    faces = _faces(lamp.player)
    remote = Remote(lamp, agenda, faces, config.alarm[0][0] if config.alarm else None)
    options = json.dumps([name for name in lamp.player.playlist.names if name in faces])
    words = "$ID", "$BOARD", "$VERSION", "$TOPIC", "$FACES"
    texts = identity, board.board_id, version, topic, options
    blanks = [(word.encode(), text.encode()) for word, text in zip(words, texts)]
    config_topic = f"homeassistant/device/lightdial_{identity}/config"
    inbox = Inbox(controls)
    link = Link(client, topic, config_topic, blanks, remote, lamp, agenda, inbox)
    client.listener, controls.on_gesture = link.receive, link.pressed
    return [client, link, inbox, remote.kept_saver, remote.face_saver, remote.agenda_saver]


def _login(config: Settings, identity: str, topic: str) -> bytes:
    """A CONNECT packet, whose will says that the clock is offline."""
    flags = _CLEAN_SESSION | _RETAINED_WILL
    fields = ["clock" + identity, topic + "/status", "offline"]  # a name may be 23 letters at most
    if config.mqtt_user:
        flags |= _HAS_USER
        fields.append(config.mqtt_user)
        if config.mqtt_password:
            flags |= _HAS_PASSWORD
            fields.append(config.mqtt_password)
    head = field("MQTT") + bytes((_VERSION, flags, 0, _KEEP_ALIVE_S))
    return b"".join(packet(_CONNECT, [head] + [field(text) for text in fields]))


def _subscribe(topic: str) -> bytes:
    """A SUBSCRIBE packet: its number, and then each filter with its QoS."""
    filters = topic + "/notify", topic + "/data/+", topic + "/set/+", HOME_ASSISTANT
    return b"".join(packet(_SUBSCRIBE, [b"\0\1"] + [field(each) + b"\0" for each in filters]))


def _faces(player: Player) -> dict[str, str | None]:
    """Those that a display can show, with their canvases. The user's own are not loaded to see."""
    own = faces_in("/faces") or []
    kinds = [kind for screen in player.screens for kind in screen.display.KINDS]
    faces = {}
    for name in player.playlist.names:
        kind = least_canvas(name, own)
        if not kind or kind in kinds:
            faces[name] = kind
    return faces
