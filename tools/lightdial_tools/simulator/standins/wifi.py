"""`wifi`: a station on the mock network. Its calls block as those of CircuitPython 10.2.1 do."""

import math

from lightdial_tools.network import Join

from ..bindings import number, window
from ..module import Partial
from ..timeline import FOREVER, NS_PER_MS
from . import importing_vm

__all__ = ["Radio", "radio"]

vm = importing_vm()
network = vm.machine.network
timeline = vm.timeline
_is_esp32 = vm.board.chip.platform == "Espressif"
_address = vm.sandbox.load("ipaddress").ip_address
_PICO_TIMEOUT_MS = 8000
_PICO_COMMANDS_MS = 10  # to tell the radio chip to leave or to join
_REASONS = {
    Join.NO_NETWORK: "No network with that ssid",
    Join.WRONG_PASSWORD: "Authentication failure",
}


class Radio(Partial):
    __slots__ = ("_enabled", "_fixed_address", "_leased", "_outcome", "_settled_ns")

    def __init__(self) -> None:
        self._enabled = True
        self._fixed_address: object = None
        self._leave()
        getenv = vm.sandbox.load("os").getenv
        if ssid := getenv("CIRCUITPY_WIFI_SSID"):  # the firmware has tried this before code.py
            password = getenv("CIRCUITPY_WIFI_PASSWORD", "")
            self._outcome = network.join(ssid.encode(), password.encode())

    def _leave(self) -> None:
        self._outcome = Join.NO_NETWORK
        self._settled_ns = timeline.now_ns
        self._leased = False

    @property
    def _associated(self) -> bool:
        """A radio that has lost its router is not trusted to find it again."""
        vm.check()
        if timeline.now_ns < self._settled_ns:
            return False
        if not network.present:
            self._leave()
        return self._outcome is Join.ACCEPTED

    @property
    def _has_address(self) -> bool:
        if self._associated and network.dhcp_answers and not self._fixed_address:
            self._leased = True
        return self._associated and bool(self._leased or self._fixed_address)

    @property
    def enabled(self) -> bool:
        return self._enabled

    @enabled.setter
    def enabled(self, enabled: bool) -> None:
        vm.check()
        self._enabled = bool(enabled)
        if not enabled:
            self._leave()

    @property
    def connected(self) -> bool:
        return self._associated if _is_esp32 else self._has_address

    @property
    def ipv4_address(self) -> object:
        if not self.connected:
            return None
        return self._fixed_address or _address(network.BOARD if self._has_address else 0)

    @property
    def ipv4_gateway(self) -> object:
        return _address(network.ROUTER if self._has_address else 0) if self.connected else None

    ipv4_dns = ipv4_gateway

    def set_ipv4_address(
        self, *, ipv4: object, netmask: object, gateway: object, ipv4_dns: object = None
    ) -> None:
        if not all(hasattr(address, "packed") for address in (ipv4, netmask, gateway)):
            raise ValueError("Only IPv4 addresses supported")
        self._fixed_address = ipv4

    def start_dhcp(self, *, ipv4: bool = True, ipv6: bool = False) -> None:
        self._fixed_address = None

    def connect(
        self, ssid: object, password: object = b"", *, timeout: float | None = None
    ) -> None:
        name, key = bytes(window(ssid)), bytes(window(password or b""))
        if not 1 <= len(name) <= 32:
            raise ValueError("ssid length must be 1-32")
        if key and not 8 <= len(key) <= 64:
            raise ValueError("password length must be 8-64")
        if not self._enabled:
            raise RuntimeError("WiFi is not enabled")
        self._leave()
        self._outcome = outcome = network.join(name, key)
        self._settled_ns += round(network.join_ms * NS_PER_MS)
        if _is_esp32:  # whose time-out only stops it from trying again
            deadline_ns = FOREVER
        else:  # whose radio goes on joining after the time-out
            timeout_ms = math.ceil(number(timeout or 0) * 1000) or _PICO_TIMEOUT_MS
            deadline_ns = timeline.now_ns + timeout_ms * NS_PER_MS
            vm.spend(_PICO_COMMANDS_MS * NS_PER_MS)
        vm.idle(min(self._settled_ns, deadline_ns))
        if outcome is not Join.ACCEPTED and timeline.now_ns >= self._settled_ns:
            raise ConnectionError(_REASONS[outcome])
        vm.idle(deadline_ns, lambda: self._has_address)
        if not self._has_address:
            raise ConnectionError("Unknown failure 1")


radio = Radio()
