"""Serves the page and its frames to this computer's own browser, and to no other site's pages.

Other users of this computer can reach it too. So whatever would run their code, or hand over the
owner's files, needs the key that is printed in the terminal.
"""

import base64
import contextlib
import functools
import io
import json
import os
import re
import secrets
import socketserver
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler

from lightdial_tools import pictures
from lightdial_tools.drive.contents import whole_drive
from lightdial_tools.site import npm

from . import gallery, page_files
from .host import Host
from .stream import Stream, to_json
from .workshop import Workshop

LOOPBACK = "127.0.0.1"
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?", re.IGNORECASE)
_FRAME = re.compile(r"/frame(?:\?after=([0-9]{1,15}))?")
_FRAME_WAIT_S = 15
_LONGEST_BODY = 65_536
_LONGEST_KEYED_BODY = 16_000_000  # CircuitPython's own file comes this way
_KEYED = {"open", "write", "new", "download"}
_NO_KEY = "For this, open the address with #key= that `lightdial sim` printed in its terminal."
_TEXT, _JSON = "text/plain; charset=utf-8", "application/json; charset=utf-8"
_TYPES = {
    "html": "text/html; charset=utf-8",
    "css": "text/css; charset=utf-8",
    "js": "text/javascript; charset=utf-8",
    "json": _JSON,
    "svg": "image/svg+xml",
    "webp": "image/webp",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",  # index.html has the rest
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@functools.lru_cache(maxsize=1)
def _picture_url(displays_json: str) -> str:
    """For a program that asks for /frame. The page draws its own."""
    file = io.BytesIO()
    pictures.draw(json.loads(displays_json)).save(file, "jpeg", quality=92, subsampling=0)
    return f"data:image/jpeg;base64,{base64.b64encode(file.getvalue()).decode()}"


def _file(name: str) -> bytes | None:
    """What a site has under this name, made only now."""
    editor = npm.editor()
    if name == page_files.MANIFEST:
        return page_files.manifest(has_editor=editor.is_file())
    if name == page_files.EDITOR:
        return editor.read_bytes() if editor.is_file() else None
    if name in gallery.pictured():
        return gallery.picture(name)
    path = page_files.paths().get(name)
    return path.read_bytes() if path else None


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = os.name != "nt"  # There it would take over a port that is in use.

    def __init__(self, port: int, host: Host) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.host = host
        self.key = secrets.token_urlsafe(12)
        self.url = f"http://{LOOPBACK}:{self.server_address[1]}/"


class _Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # a closed tab
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Stay quiet: the terminal is for the address."""

    def do_GET(self) -> None:
        if not self._admit():
            return
        name = self.path.partition("?")[0].removeprefix("/") or "index.html"
        if request := _FRAME.fullmatch(self.path):
            frame = self.server.host.frame(int(request[1] or 0), _FRAME_WAIT_S)
            frame["picture"] = _picture_url(json.dumps(frame.pop("displays")))
            self._reply(HTTPStatus.OK, to_json(frame), _JSON)
        elif self.path == "/events":
            self._stream()
        elif content := _file(name):
            self._reply(HTTPStatus.OK, content, _TYPES[name.rpartition(".")[2]])
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")

    def do_POST(self) -> None:
        if not self._admit():
            return
        length, key = self.headers.get("Content-Length", ""), self.headers.get("X-Key", "")
        has_key = secrets.compare_digest(key.encode(), self.server.key.encode())
        longest = _LONGEST_KEYED_BODY if has_key else _LONGEST_BODY
        if self.path not in ("/control", "/workshop"):
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")
        elif self.headers.get_content_type() != "application/json":
            self._refuse(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "A control is sent as JSON.")
        elif not re.fullmatch("[0-9]{1,9}", length) or int(length) > longest:
            self._refuse(HTTPStatus.BAD_REQUEST, "A control is short, and states its length.")
        else:
            try:
                self._obey(json.loads(self.rfile.read(int(length))), has_key)
            except (ValueError, RecursionError) as error:
                self._refuse(HTTPStatus.BAD_REQUEST, str(error))

    def _obey(self, message: object, has_key: bool) -> None:
        host = self.server.host
        if isinstance(message, dict) and _KEYED & message.keys() and not has_key:
            self._refuse(HTTPStatus.FORBIDDEN, _NO_KEY)
        elif self.path == "/workshop":
            workshop = Workshop(host.setup.source, lambda board, own: whole_drive(board, None, own))
            self._reply(HTTPStatus.OK, to_json(workshop.make(message)), _JSON)
        else:
            host.command(message)
            self._reply(HTTPStatus.OK, b"", _TEXT)

    def _stream(self) -> None:
        """Send events until the page goes."""
        self.close_connection = True
        self._begin(HTTPStatus.OK, "text/event-stream; charset=utf-8")
        stream, tick = Stream(), 0
        while True:
            frame = self.server.host.next_frame(tick, _FRAME_WAIT_S)
            tick = frame["tick"]
            self.wfile.write(b"data: %s\n\n" % stream.news(frame))

    def _admit(self) -> bool:
        """Host gives away a name rebound to this address, and Origin another site's script."""
        host, origin = self.headers.get("Host", ""), self.headers.get("Origin")
        if _OWN_HOST.fullmatch(host) and origin in (None, f"http://{host}"):
            return True
        self._refuse(HTTPStatus.FORBIDDEN, f"Open the simulator at {self.server.url}")
        return False

    def _refuse(self, status: HTTPStatus, reason: str) -> None:
        self.close_connection = True  # An unread body must not be taken for the next request.
        self._reply(status, reason.encode(), _TEXT)

    def _reply(self, status: HTTPStatus, body: bytes, kind: str) -> None:
        self._begin(status, kind, len(body))
        self.wfile.write(body)

    def _begin(self, status: HTTPStatus, kind: str, length: int | None = None) -> None:
        self.send_response(status)
        self.send_header("Content-Type", kind)
        if length is not None:
            self.send_header("Content-Length", str(length))
        if self.close_connection:
            self.send_header("Connection", "close")
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        self.end_headers()
