"""The radio's one owner. Whatever needs the network borrows it here."""

import sys
from errno import EAGAIN
from ipaddress import IPv4Address
from os import getenv, urandom

import microcontroller
import wifi
from micropython import const
from socketpool import SocketPool
from supervisor import ticks_ms

from .. import packet_room
from ..tasks import since
from . import dns
from .errors import NotJoinedError

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    Steps = Generator[int, None, None]  # yields the ms to wait before each
    # The data, the ticks at which it was read, and the ms since its request.
    Reply = tuple[bytes, int, int]

_JOIN_MS = const(20_000)
_JOIN_POLL_MS = const(100)
_SHORTEST_WAIT_S = 0.001  # 0 would mean 8 s
_REPLY_MS = const(2000)
_REPLY_POLL_MS = const(2)  # a reply that lies unread makes the time late by half as long
_LONGEST_REPLY = const(512)
_FIRST_MULTICAST = const(224)
_LOOK_UPS = const(3)


class Radio:
    """For the network `ssid`, or with no name whichever one the board is already on.

    It leaves the network when nothing has borrowed it, unless something else had joined that.
    """

    def __init__(self, ssid: str | None, password: str | None) -> None:
        self.is_proven = False  # while a borrower is in touch with something on the network
        self._borrowers = 0
        self._joining: int | None = None  # the ticks at which a join that is under way began
        self._is_ours = bool(ssid)
        if not ssid:  # the firmware joins this one before code.py, but not again if it goes away
            ssid, password = getenv("CIRCUITPY_WIFI_SSID"), getenv("CIRCUITPY_WIFI_PASSWORD")
        self._ssid = str(ssid or "")
        self._password = str(password or "")
        self._radio = wifi.radio
        self.pool = SocketPool(wifi.radio)

    @property
    def joined(self) -> bool:
        # An ESP32 is "connected" before it has been given an address.
        return self._radio.connected and str(self._radio.ipv4_address) != "0.0.0.0"

    def borrow(self) -> None:
        """Keep the board on the network, once it has joined, until `give_back`."""
        self._borrowers += 1

    def give_back(self) -> None:
        self._borrowers -= 1
        if not self._borrowers:
            self._leave()

    def join(self, afresh: bool = False) -> Steps:
        """For a borrower. Raises NotJoinedError unless the board is on the network by the end.

        Borrowers share a join that is under way. Raises MemoryError if packets have no room.
        """
        if self.is_proven:
            return
        packet_room.check(packet_room.padding(1))
        if afresh and self.joined:
            self._leave()
        start = self._joining
        if start is None or since(start) > _JOIN_MS:
            if self._ssid and not self.joined:
                self._start_joining()
            start = self._joining = ticks_ms()
        while not self.joined:
            if since(start) > _JOIN_MS:
                raise self._not_joined()
            yield _JOIN_POLL_MS
        self._joining = None

    def look_up(self, host: str, known: str | None) -> Generator[int, None, str | None]:
        """A host's address. One that is `known` from before serves while there is no better."""
        if dns.is_address(host):
            return host
        server = str(self._radio.ipv4_dns or self._radio.ipv4_gateway), dns.PORT
        server = dns.MULTICAST if host.lower().endswith(".local") else server
        for _ in range(_LOOK_UPS):
            reply = yield from self.ask(server, dns.request(urandom(2), host), dns.answers)
            known = (reply and dns.read(reply[0])) or known
            if known:
                break
        return known

    def _leave(self) -> None:
        self._joining = None
        if self._is_ours:
            self._radio.enabled = False  # a Pico W's chip stays powered even so

    def ask(
        self, address: tuple[str, int], query: bytes, answers: Callable[[bytes, bytes], bool]
    ) -> Generator[int, None, Reply | None]:
        """Send `query`, and wait for the first reply from that address which `answers` it."""
        buffer = bytearray(_LONGEST_REPLY)
        from_anyone = int(address[0].split(".")[0]) >= _FIRST_MULTICAST
        # A new socket has a new port, which late replies to earlier requests do not reach.
        with self.pool.socket(SocketPool.AF_INET, SocketPool.SOCK_DGRAM) as socket:  # type: ignore[call-arg]
            socket.setblocking(False)
            sent = ticks_ms()
            socket.sendto(query, address)
            while since(sent) < _REPLY_MS:
                try:
                    size, source = socket.recvfrom_into(buffer)
                except OSError as error:
                    if error.errno != EAGAIN:
                        raise
                else:
                    ticks, round_trip_ms = ticks_ms(), since(sent)
                    data = bytes(buffer[:size])
                    if (from_anyone or source == address) and answers(data, query):
                        return data, ticks, round_trip_ms
                yield _REPLY_POLL_MS
        return None

    def _start_joining(self) -> None:
        """The one step that can outlast the watchdog, which is stopped meanwhile."""
        watchdog = microcontroller.watchdog
        mode = watchdog and watchdog.mode
        if watchdog and mode:
            watchdog.mode = None
        try:
            self._radio.enabled = True
            if sys.platform == "Espressif":
                self._start_on_esp32()
            else:
                self._start_on_pico()
        except ValueError:
            raise NotJoinedError(
                "Wi-Fi needs a WIFI_SSID of up to 32 characters and a WIFI_PASSWORD of 8 to 63."
            ) from None
        finally:
            if watchdog and mode:
                watchdog.mode = mode

    def _start_on_pico(self) -> None:
        try:
            self._radio.connect(self._ssid, self._password, timeout=_SHORTEST_WAIT_S)
        except ConnectionError:
            pass  # the call gives up, but the radio carries on

    def _start_on_esp32(self) -> None:
        """Here `connect` waits for an address, for ever if need be. So it is lent one."""
        lent, netmask = IPv4Address("169.254.1.1"), IPv4Address("255.255.0.0")
        self._radio.set_ipv4_address(ipv4=lent, netmask=netmask, gateway=lent, ipv4_dns=lent)
        try:
            self._radio.connect(self._ssid, self._password, timeout=_SHORTEST_WAIT_S)
        except ConnectionError:
            raise self._not_joined() from None
        finally:
            self._radio.start_dhcp()

    def _not_joined(self) -> NotJoinedError:
        if not self._ssid:
            return NotJoinedError("NTP_SERVER needs a network: set WIFI_SSID and WIFI_PASSWORD.")
        return NotJoinedError(
            "Cannot join the Wi-Fi network. Check its name and password in"
            " settings.toml, and that the router is on, in range and offers 2.4 GHz and WPA2."
        )
