"""`lightdial wiring`: the hook-up as SVG, and the parts list."""

import argparse
import sys
from collections.abc import Mapping
from pathlib import Path

from lightdial_tools import atomic, drive, wiring
from lightdial_tools.circuit import displays
from lightdial_tools.drive.trial import ALARMS
from lightdial_tools.errors import CommandError
from lightdial_tools.simulator import Simulator

from . import options

_START_UP_S = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_clock_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("wiring.svg"),
        metavar="FILE",
        help="the .svg file to write (default: wiring.svg)",
    )


def run(args: argparse.Namespace) -> int:
    path: Path = args.output
    if path.suffix.lower() != ".svg":
        raise CommandError(f"{path} must end in .svg.")
    if not path.parent.is_dir():
        raise CommandError(f"There is no folder {path.parent}: make it first.")
    result, complaints = draw(args.drive or drive.current_project(), dict(args.set), args.board)
    for line in complaints:  # A setting that the board refuses is not in the diagram either.
        print(line, file=sys.stderr)
    atomic.write_file(path, result.svg)
    print("Parts:")
    for item, count in result.parts.items():
        print(f"{count:4}  {item}")
    print(f"The diagram is in {path}. Open it in a browser.")
    return 0


def draw(
    source: Path | None, changes: Mapping[str, object], board: str | None
) -> tuple[wiring.Wiring, list[str]]:
    """The wiring that the simulator uses, and what the clock says as it starts on it."""
    with Simulator(source, changes, board=board) as sim:
        drawn = of(sim)
        sim.run(_START_UP_S)
        complaints = [
            line for line in sim.console.splitlines() if not line.startswith(("Lightdial ", ALARMS))
        ]
        return drawn, complaints


def of(sim: Simulator) -> wiring.Wiring:
    """How this clock is wired. It need not have run."""
    for name in sim.circuit.settings["DISPLAY"]:
        if key := displays.missing_key(name, sim.circuit.settings):
            raise CommandError(f"{key} has no default on this board: set it to a free pin.")
    settings = dict(sim.circuit.settings) | ({} if sim.circuit.rtc else {"RTC": "none"})
    return wiring.draw(settings, sim.machine.board)
