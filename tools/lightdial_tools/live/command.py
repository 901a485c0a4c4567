"""The `sim` sub-command."""

import argparse
import contextlib
import signal
import threading
import webbrowser

from lightdial_tools import drive
from lightdial_tools.commands import options
from lightdial_tools.errors import CommandError

from .host import Host
from .messages import Setup
from .server import Server

DEFAULT_PORT = 8360


def _port(argument: str) -> int:
    if not argument.isdecimal() or int(argument) > 65535:
        raise argparse.ArgumentTypeError(f"{argument!r} is not a port from 0 to 65535")
    return int(argument)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_clock_arguments(parser)
    parser.add_argument(
        "--port", type=_port, help=f"0 is any free port (default: {DEFAULT_PORT}, if it is free)"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(args: argparse.Namespace) -> int:
    source = args.drive or drive.current_project()
    drive.user_files(source)  # A wrong DRIVE is refused here, not on the page.
    host = Host(Setup(source, args.board, dict(args.set)))
    with listen(args.port, host) as server, contextlib.suppress(KeyboardInterrupt):
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the worker is ended too
        threading.Thread(target=server.serve_forever, daemon=True).start()
        keyed = f"{server.url}#key={server.key}"
        print(f"The clock is at {server.url} until you press Ctrl-C.")
        print(f"To edit faces and download there too, open {keyed}", flush=True)
        if not args.no_browser:  # Opening it blocks, with some browsers, until they are closed.
            threading.Thread(target=webbrowser.open, args=[keyed], daemon=True).start()
        host.run()
    return 0


def listen(port: int | None, host: Host) -> Server:
    try:
        return Server(DEFAULT_PORT if port is None else port, host)
    except OSError as error:
        if port is None:
            return Server(0, host)
        raise CommandError(
            f"Port {port} cannot be used ({error.strerror}): choose another, or leave out --port."
        ) from None
