"""Reads the MQTT keys. No message quotes them, since even the address may hold a password."""

from micropython import const

from .draft import rewrite
from .time_server import is_host
from .wifi import read_exactly

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_BROKER = const("MQTT_BROKER")
_USER = const("MQTT_USER")
_PASSWORD = const("MQTT_PASSWORD")
_TOPIC = const("MQTT_TOPIC")
_USUAL_PORT = const("1883")
_LONGEST_TOPIC = const(64)
_NOT_IN_A_TOPIC = const('+#$"\\')  # the last three would spoil the discovery document


def read_broker(draft: Draft) -> None:
    """Leave MQTT_BROKER as "host:port", or else no such key."""
    text = draft.entry(_BROKER)[1]
    if text is None:  # if it is cut short, a later step says so
        return
    text = text.strip()
    if text.lower() in ("", "none", "no", "off", "false"):
        draft.forget(_BROKER, True)
        return
    scheme, _, address = text.rpartition("://")
    host, _, port = address.rstrip("/").partition(":")
    port = port or _USUAL_PORT
    fault = ""
    if scheme.lower() in ("mqtts", "ssl", "tls") or port == "8883":
        fault = "asks for encryption, which the clock lacks. Use the broker's plain port, 1883."
    elif not (scheme.lower() in ("", "mqtt", "tcp") and is_host(host) and _is_port(port)):
        fault = 'must be a name or an address, such as "homeassistant.local" or "192.168.1.5:1883".'
    elif not (draft.entry("WIFI_SSID")[0] or draft.entry("NTP_SERVER")[0]):
        fault = "needs a network. Set WIFI_SSID and WIFI_PASSWORD."
    if fault:
        draft.complain(_BROKER, f"{_BROKER} {fault}")
    if fault or not _read_login(draft):
        draft.forget(_BROKER, True)
    else:
        rewrite(draft, _BROKER, f"{host}:{int(port)}")
        _read_topic(draft)


def _is_port(text: str) -> bool:
    return not text.strip("0123456789") and 0 < int(text) < 65_536


def _read_login(draft: Draft) -> bool:
    if not read_exactly(draft, (_USER, _PASSWORD)):
        draft.forget(_USER, True)
        draft.forget(_PASSWORD, True)
        return False
    if draft.entry(_PASSWORD)[1] and not draft.entry(_USER)[1]:
        draft.complain(_PASSWORD, f"{_PASSWORD} is sent only with a name. Set {_USER}.", True)
    return True


def _read_topic(draft: Draft) -> None:
    text = draft.entry(_TOPIC)[1]
    if not text:
        return
    topic = text.strip().rstrip("/")
    is_plain = all(" " <= char <= "~" and char not in _NOT_IN_A_TOPIC for char in topic)
    if is_plain and 0 < len(topic) <= _LONGEST_TOPIC and topic != "homeassistant":
        rewrite(draft, _TOPIC, topic)
    else:
        cure = 'Try one such as "lightdial/hall", of up to 64 plain characters, with no + or #.'
        draft.complain(_TOPIC, f"{_TOPIC} cannot be used. {cure}")
        draft.forget(_TOPIC, True)
