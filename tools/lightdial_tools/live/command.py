"""The `sim` sub-command."""

import argparse
import contextlib
import signal
import threading
import webbrowser
from pathlib import Path

from lightdial_tools import drive
from lightdial_tools.commands import options
from lightdial_tools.errors import CommandError
from lightdial_tools.network.real_broker import RealBroker
from lightdial_tools.simulator import describe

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
    parser.add_argument(
        "--real-broker", action="store_true", help="connect to MQTT_BROKER, and not to a mock one"
    )


def run(args: argparse.Namespace) -> int:
    source = args.drive or drive.current_project()
    drive.user_files(source)  # A wrong DRIVE is refused here, not on the page.
    changes = dict(args.set)
    broker = _real_broker(source, args.board, changes) if args.real_broker else None
    host = Host(Setup(source, args.board, changes, broker))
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


def _real_broker(source: Path | None, board: str | None, changes: dict[str, str]) -> RealBroker:
    """It is settled here, so that neither the page nor a face can send the password elsewhere."""
    settings = describe(source, changes, board=board)
    if "MQTT_BROKER" not in settings:
        raise CommandError(
            "--real-broker needs a sound MQTT_BROKER and WIFI_SSID: run lightdial check."
        )
    name, port = settings["MQTT_BROKER"].split(":")
    return RealBroker(name, int(port), settings.get("MQTT_PASSWORD"))


def listen(port: int | None, host: Host) -> Server:
    try:
        return Server(DEFAULT_PORT if port is None else port, host)
    except OSError as error:
        if port is None:
            return Server(0, host)
        raise CommandError(
            f"Port {port} cannot be used ({error.strerror}): choose another, or leave out --port."
        ) from None
