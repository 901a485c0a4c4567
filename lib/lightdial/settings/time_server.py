"""Reads NTP_SERVER as other programs have it: with a scheme, a port, or more servers."""

from micropython import const

from .draft import rewrite

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_KEY = const("NTP_SERVER")
_NO_SERVER = const(" server pool iburst prefer none no off false ")  # four are from ntp.conf
_IN_A_NAME = const("abcdefghijklmnopqrstuvwxyz0123456789.-_")


def read_server(draft: Draft) -> None:
    """Leave one host's name or address, or else no key."""
    text = draft.entry(_KEY)[1] or ""
    words = text.replace(",", " ").replace(";", " ").split()
    servers = [word for word in words if " " + word.lower() + " " not in _NO_SERVER]
    if not servers:
        draft.forget(_KEY, True)
        return
    host, _, port = servers[0].split("://")[-1].rstrip("/").partition(":")
    if not is_host(host) or port not in ("", "123"):
        cure = 'Try a name or an address such as "192.168.1.1", of a server on port 123.'
        draft.complain(_KEY, f'{_KEY} cannot be "{text}". {cure}')
        draft.forget(_KEY, True)
        return
    if servers[1:]:
        draft.complain(_KEY, f"the clock asks only {host}. Remove the rest of {_KEY}.", True)
    rewrite(draft, _KEY, host)


def is_host(text: str) -> bool:
    """Whether it can be a host's name or address."""
    return bool(text) and not text.lower().strip(_IN_A_NAME)
