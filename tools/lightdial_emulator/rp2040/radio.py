"""The Pico W's radio, joined to the mock network and to nothing else.

rp2040py models the chip, and would bridge it to this computer's real network. Importing this
module takes that bridge away, so that no firmware can be booted with it.
"""

import struct
from collections.abc import Callable
from functools import partial
from ipaddress import IPv4Address
from typing import Any, NoReturn

from rp2040py.external.cyw43 import bus, nat, net
from rp2040py.gpio_pin import GPIOPinState
from rp2040py.rp2040 import RP2040

from lightdial_tools.network import Datagram, Join, Network

from .tcp import SEGMENT_BYTES, Endpoint

_POWER_PIN = 23
_DHCP_PORT = 67
_COMMAND = slice(bus.SDPCM_HEADER_LEN, bus.SDPCM_HEADER_LEN + 4)
_ARGUMENT = bus.SDPCM_HEADER_LEN + bus.IOCTL_HEADER_LEN
_SET_PASSWORD = 268  # WLC_SET_WSEC_PMK
_NO_NETWORKS, _KEY_REFUSED = 3, 7  # statuses of the events SET_SSID and PSK_SUP
_SEQUENCE, _CREDIT = 4, 9  # in the header of each packet on the bus
_PACKETS_AHEAD = 8
_LINK_CHECK_NS = 1_000_000_000
_TCP_POLL_NS = 20_000_000
_TCP_TRIP_NS = 2_000_000  # the broker is in the same house


def _refuse(*_: object, **__: object) -> NoReturn:
    raise RuntimeError("rp2040py's bridge would reach real hosts: use lightdial_emulator's Radio")


for _way_out in nat.NatBridge, nat.UdpRelay, nat.TcpReflector:
    _way_out.__init__ = _refuse  # type: ignore[method-assign]


class Radio(bus.GSPIBus):
    """A CYW43439 whose joins take time and can fail. rp2040py's all succeed at once."""

    def __init__(self, mcu: RP2040, network: Network) -> None:
        super().__init__()
        self._last_sequence = 0
        self._mcu, self._network = mcu, network
        self._ssid = self._password = b""
        self._joined = False
        self._join_alarm = mcu.clock.create_alarm(lambda: None)
        bridge: Any = _Bridge(network, self._deliver, self._after)
        self.nat_bridge = bridge
        self.attach_gpio(mcu)
        mcu.gpio[_POWER_PIN].add_listener(self._on_power)
        self._check_link()

    def hear(self, data: memoryview) -> None:
        """Take a command and what follows it, in the order of the wire."""
        header, *words = (self._word(word) for (word,) in struct.iter_unpack(">I", data))
        command = bus._decode_header(header)
        if command.write:
            value = bus._words_to_value(words, command.size)
            self.write_register(command.function, command.address, command.size, value)
        else:
            self._start_response(command)

    def answer(self, into: memoryview) -> None:
        into[:] = self._response_bytes[: len(into)].ljust(len(into), b"\0")

    def _on_power(self, state: GPIOPinState, _: GPIOPinState) -> None:
        if state != GPIOPinState.HIGH:
            self._leave()
            self.power_off()
            self._last_sequence = 0

    def _after(self, delay_ns: float, action: Callable[[], None]) -> Any:  # noqa: ANN401
        alarm = self._mcu.clock.create_alarm(action)
        alarm.schedule(delay_ns)
        return alarm

    def _deliver(self, delay_ns: int, frame: bytes) -> None:
        def arrive() -> None:
            if self._joined:
                self.queue_rx_ethernet_frame(frame)

        self._after(delay_ns, arrive)

    def _event(self, kind: int, status: int = bus.CYW43_STATUS_SUCCESS) -> None:
        self.queue_rx_packet(self._build_async_event(kind, status))

    def _check_link(self) -> None:
        if self._joined and not self._network.present:
            self._joined = False
            self._event(bus.CYW43_EV_LINK)
        self._after(_LINK_CHECK_NS, self._check_link)

    def _leave(self) -> None:
        self._join_alarm.cancel()
        self._joined = False

    def _finish_join(self, outcome: Join) -> None:
        if outcome is Join.NO_NETWORK:
            self._event(bus.CYW43_EV_SET_SSID, _NO_NETWORKS)
        elif outcome is Join.WRONG_PASSWORD:
            self._event(bus.CYW43_EV_PSK_SUP, _KEY_REFUSED)
        else:
            self._joined = True
            super()._queue_join_events()

    # What rp2040py calls

    def queue_rx_packet(self, data: bytes) -> None:
        """Let the board send a few past its last. rp2040py's credit runs ahead until it laps."""
        credit = (self._last_sequence + _PACKETS_AHEAD) % 256
        super().queue_rx_packet(data[:_CREDIT] + bytes([credit]) + data[_CREDIT + 1 :])

    def _write_wlan(self, data: bytes) -> None:
        self._last_sequence = data[_SEQUENCE]
        if len(data) > _ARGUMENT and data[5] & 15 == bus.CONTROL_HEADER:
            # Both strings follow their length, in four bytes.
            command, text = int.from_bytes(data[_COMMAND], "little"), data[_ARGUMENT + 4 :]
            if command == _SET_PASSWORD:
                self._password = text[: data[_ARGUMENT]]
            elif command == bus.WLC_SET_SSID:
                self._ssid = text[: data[_ARGUMENT]]
        super()._write_wlan(data)

    def _queue_join_events(self) -> None:
        self._leave()
        outcome = self._network.join(self._ssid, self._password)
        finish = partial(self._finish_join, outcome)
        self._join_alarm = self._after(self._network.join_ms * 1e6, finish)

    def _queue_disassoc_events(self) -> None:
        self._leave()
        super()._queue_disassoc_events()


class _Bridge:
    """Turns Ethernet frames into the network's datagrams and streams, and back."""

    def __init__(
        self,
        network: Network,
        deliver: Callable[[int, bytes], None],
        after: Callable[[float, Callable[[], None]], object],
    ) -> None:
        self._network, self._deliver, self._after = network, deliver, after
        self._endpoints: dict[int, Endpoint] = {}  # by the board's port
        router, board = IPv4Address(network.ROUTER).packed, IPv4Address(network.BOARD).packed
        self._arp = nat.ArpResponder(gateway_ip=router)
        self._dhcp = nat.DhcpServer(guest_ip=board, gateway_ip=router)

    def reset(self) -> None:
        """A board that loses its power tells no server."""
        self._endpoints.clear()

    def handle_outbound_ethernet_frame(self, data: bytes) -> None:
        frame = net.parse_ethernet(data)
        if frame is None or not self._network.present:
            return
        packet = net.parse_ipv4(frame.payload) if frame.ethertype == net.ETHERTYPE_IPV4 else None
        udp = net.parse_udp(packet.payload) if packet and packet.proto == net.IP_PROTO_UDP else None
        tcp = net.parse_tcp(packet.payload) if packet and packet.proto == net.IP_PROTO_TCP else None
        if packet and tcp:
            self._take_segment(frame.src_mac, packet.src_ip, packet.dst_ip, tcp)
        elif packet and udp and udp.dst_port != _DHCP_PORT:
            destination = str(IPv4Address(packet.dst_ip)), udp.dst_port
            for reply in self._network.send(destination, udp.payload):
                answer = _frame(reply, frame.src_mac, packet.src_ip, udp.src_port)
                self._deliver(reply.after_ns, answer)
        elif offer := self._dhcp.maybe_handle(frame):
            if self._network.dhcp_answers:
                self._deliver(0, offer)
        elif owner := self._arp.maybe_handle(frame):
            self._deliver(0, owner)

    def _take_segment(self, mac: bytes, board: bytes, server: bytes, tcp: net.TcpSegment) -> None:
        def send(number: int, ack: int, flags: int, window: int, data: bytes) -> None:
            ports, mss = (
                (tcp.dst_port, tcp.src_port),
                SEGMENT_BYTES if flags & net.TCP_SYN else None,
            )
            segment = net.pack_tcp(server, board, *ports, number, ack, flags, window, data, mss=mss)
            packet = net.pack_ipv4(server, board, net.IP_PROTO_TCP, segment)
            frame = net.pack_ethernet(mac, nat.GATEWAY_MAC, net.ETHERTYPE_IPV4, packet)
            self._deliver(_TCP_TRIP_NS, frame)

        if tcp.flags & net.TCP_SYN and tcp.src_port not in self._endpoints:
            self._endpoints[tcp.src_port] = Endpoint(tcp, self._network.tcp_server.accept(), send)
            self._after(_TCP_POLL_NS, partial(self._poll, tcp.src_port))
        if (endpoint := self._endpoints.get(tcp.src_port)) and not endpoint.is_over:
            endpoint.take(tcp)

    def _poll(self, port: int) -> None:
        endpoint = self._endpoints.get(port)
        if endpoint and not endpoint.is_over:
            endpoint.poll(_TCP_POLL_NS)
            self._after(_TCP_POLL_NS, partial(self._poll, port))
        else:
            self._endpoints.pop(port, None)


def _frame(reply: Datagram, mac: bytes, address: bytes, port: int) -> bytes:
    source = IPv4Address(reply.source[0]).packed
    udp = net.pack_udp(source, address, reply.source[1], port, reply.data)
    packet = net.pack_ipv4(source, address, net.IP_PROTO_UDP, udp)
    return net.pack_ethernet(mac, nat.GATEWAY_MAC, net.ETHERTYPE_IPV4, packet)
