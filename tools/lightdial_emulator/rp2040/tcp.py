"""The server's end of a TCP connection (RFC 9293), between the radio's segments and a stream."""

from collections.abc import Callable

from rp2040py.external.cyw43 import net

from lightdial_tools.network.stream import State, Stream

SEGMENT_BYTES = 1460
_WINDOW_BYTES = 65_535
_RESEND_NS = 200_000_000  # Linux's least
_FIRST_NUMBER = 1000


class Endpoint:
    """`send` is given each segment's number, its acknowledgement, flags, window and data.

    As a real server does, it sends all that the board's window allows, and then again if need be.
    """

    def __init__(
        self, syn: net.TcpSegment, stream: Stream, send: Callable[[int, int, int, int, bytes], None]
    ) -> None:
        self.is_over = False
        self._stream, self._send_segment = stream, send
        self._expected = syn.seq + 1
        self._acknowledged = _FIRST_NUMBER  # then, once the SYN is, the number of `_in_flight`
        self._in_flight = b""
        self._window = 0
        self._waited_ns = 0  # for an acknowledgement

    def take(self, segment: net.TcpSegment) -> None:
        """One of the board's."""
        if segment.flags & net.TCP_RST:
            self._end()
        elif self._stream.state is State.RESET:
            self._reset()
        elif self._stream.state is State.SILENT:
            return
        elif segment.flags & net.TCP_SYN:
            self._send(_FIRST_NUMBER, net.TCP_SYN)
            self._acknowledged = _FIRST_NUMBER + 1
        else:
            self._take_acknowledgement(segment)
            self._take_data(segment)

    def poll(self, elapsed_ns: int) -> None:
        """Send what the stream has for the board."""
        stream = self._stream
        self._waited_ns = self._waited_ns + elapsed_ns if self._in_flight else 0
        if self._waited_ns >= _RESEND_NS and stream.state is not State.SILENT:
            self._waited_ns = 0
            self._send(self._acknowledged, net.TCP_PSH, self._in_flight[:SEGMENT_BYTES])
        while data := stream.read(max(min(self._window - len(self._in_flight), SEGMENT_BYTES), 0)):
            self._send(self._next, net.TCP_PSH, data)
            self._in_flight += data
        if stream.state is State.RESET:
            self._reset()
        elif stream.state is State.CLOSED and not self._in_flight:
            self._send(self._next, net.TCP_FIN)

    @property
    def _next(self) -> int:
        return self._acknowledged + len(self._in_flight)

    def _take_acknowledgement(self, segment: net.TcpSegment) -> None:
        count = min(max(segment.ack - self._acknowledged, 0), len(self._in_flight))
        self._acknowledged += count
        self._waited_ns = 0 if count else self._waited_ns
        self._in_flight, self._window = self._in_flight[count:], segment.window

    def _take_data(self, segment: net.TcpSegment) -> None:
        if segment.seq == self._expected % (1 << 32):
            self._expected += len(segment.payload)
            self._stream.write(segment.payload)
            if segment.flags & net.TCP_FIN:
                self._expected += 1
                self._send(self._next, net.TCP_FIN)
                self._end()
                return
        if segment.payload:
            self._send(self._next)

    def _reset(self) -> None:
        self._send(self._next, net.TCP_RST)
        self._end()

    def _end(self) -> None:
        self.is_over = True
        self._stream.close()

    def _send(self, number: int, flags: int = 0, data: bytes = b"") -> None:
        self._send_segment(number, self._expected, flags | net.TCP_ACK, _WINDOW_BYTES, data)
