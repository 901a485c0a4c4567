"""`lightdial render`: the simulation without a window, as a picture, an animation or JSON."""

import argparse
import functools
import io
import itertools
import json
import math
import re
import sys
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path

from PIL import Image

from lightdial_tools import atomic, drive, pictures
from lightdial_tools.circuit import Snapshot
from lightdial_tools.commands import options
from lightdial_tools.errors import CommandError
from lightdial_tools.pictures import word_mask
from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.courier import Courier

_STANDARD_OUTPUT = "-"
_JSON_KEYS = ("kind", "pixels", "rings", "rows", "colors", "letters", "text")
_FRAME_MS = 40
_PALETTE_SAMPLES = 8
_LONGEST_GIF_S = 60  # every frame is in memory until the file is written
_LONGEST_S = 366 * 86_400

Recorder = Callable[[Simulator, float], bytes]


def _moment(argument: str) -> datetime:
    try:
        moment = datetime.fromisoformat(argument)
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        message = f"{argument!r} is not a time such as 2026-12-18T10:12:37Z"
        raise argparse.ArgumentTypeError(message) from None
    if not 2000 <= moment.year <= 2099:
        raise argparse.ArgumentTypeError("a clock chip holds only the years 2000 to 2099")
    return moment


def _seconds(argument: str) -> float:
    try:
        seconds = float(argument)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds <= _LONGEST_S:
        raise argparse.ArgumentTypeError(f"{argument!r} is not a number of seconds, up to a year")
    return seconds


def _press(argument: str) -> tuple[int, float, float]:
    match = re.fullmatch(r"([0-9])@([^:]+):([^:]+)", argument)
    if not match:
        raise argparse.ArgumentTypeError(
            f"{argument!r} is not BUTTON@START:LENGTH, as in 0@0.5:0.1"
        )
    return int(match[1]), _seconds(match[2]), _seconds(match[3])


def _message(argument: str) -> tuple[float, str]:
    match = re.fullmatch(r"([0-9.]+)@(.*)", argument, re.DOTALL)
    return (_seconds(match[1]), match[2]) if match else (0, argument)


def _data(argument: str) -> tuple[float, str, str]:
    start, rest = _message(argument)
    match = re.fullmatch(r"([^={]+)=(.*)", rest, re.DOTALL)
    if not match:
        raise argparse.ArgumentTypeError(f"{argument!r} is not NAME=VALUE, as in number=42")
    return start, match[1], match[2]


def _pitch(argument: str) -> float:
    try:
        if 1 <= float(argument) <= 200:
            return float(argument)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{argument!r} is not a distance from 1 to 200 mm")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_clock_arguments(parser)
    parser.add_argument(
        "--at",
        type=_moment,
        default=datetime.now(UTC),
        metavar="TIME",
        help="the time in the RTC at power-up, such as 2026-12-18T10:12:37Z (default: now)",
    )
    parser.add_argument(
        "--for",
        dest="seconds",
        type=_seconds,
        default=1,
        metavar="SECONDS",
        help="how long to run (default: 1)",
    )
    parser.add_argument(
        "--press",
        type=_press,
        action="append",
        default=[],
        metavar="BUTTON@START:LENGTH",
        help="press a button, counted from 0, with times in seconds; may be repeated",
    )
    parser.add_argument(
        "--message",
        type=_message,
        action="append",
        default=[],
        metavar="[START@]TEXT",
        help="send a message, as plain text or JSON, at once or after so many seconds; may be"
        " repeated",
    )
    parser.add_argument(
        "--data",
        type=_data,
        action="append",
        default=[],
        metavar="[START@]NAME=VALUE",
        help="put a number, text or JSON in now.data, in the same way; may be repeated",
    )
    parser.add_argument(
        "--usb",
        action="store_true",
        help="power a clock with a latch from USB, so that it cannot turn itself off",
    )
    parser.add_argument(
        "--mask",
        type=_pitch,
        metavar="MM",
        help="draw a word clock's mask to cut, as a .svg or .png, for LEDs this far apart",
    )
    parser.add_argument(
        "-o",
        "--output",
        default=_STANDARD_OUTPUT,
        metavar="FILE",
        help="a .png or .json of the last state, a .gif of the run, or - to print JSON (default)",
    )


def run(args: argparse.Namespace) -> int:
    record = _recorder(args.output, args.seconds, args.mask)
    source = args.drive or drive.current_project()
    with Simulator(source, dict(args.set), at=args.at, board=args.board) as sim:
        if args.usb:
            sim.plug_usb()
        count = len(sim.circuit.buttons)
        for button, start, length in args.press:
            if button >= count:
                raise CommandError(
                    f"There is no button {button}: the settings wire {count}, counted from 0."
                )
            sim.press(button, start, length)
        courier = Courier(sim)
        for start, name, value in args.data:
            courier.supply(name, value, start)
        for start, message in args.message:
            courier.notify(message, start)
        data = record(sim, args.seconds)
        if record is not _json:  # a picture has no place for the board's complaints
            print(sim.console, end="", file=sys.stderr)
    if args.output == _STANDARD_OUTPUT:
        print(data.decode(), end="")
    else:
        atomic.write_file(Path(args.output), data)
    return 0


def _recorder(output: str, seconds: float, mask_mm: float | None) -> Recorder:
    path = Path(output)
    suffix = ".json" if output == _STANDARD_OUTPUT else path.suffix.lower()
    recorders: dict[str, Recorder] = {".png": _png, ".gif": _gif, ".json": _json}
    record = recorders.get(suffix)
    if mask_mm:
        if suffix not in (".svg", ".png"):
            raise CommandError("A mask needs a .svg or .png file: add -o mask.svg.")
        record = functools.partial(_mask, suffix, mask_mm)
    if record is None:
        raise CommandError(f"{output} must end in .png, .gif or .json, or be - to print JSON.")
    if not path.parent.is_dir():
        raise CommandError(f"There is no folder {path.parent}: make it first.")
    if record is _gif and seconds > _LONGEST_GIF_S:
        raise CommandError(f"A GIF can last up to {_LONGEST_GIF_S} seconds: make --for shorter.")
    return record


def _json(sim: Simulator, seconds: float) -> bytes:
    sim.run(seconds)
    displays = [{k: v for k, v in shot.items() if k in _JSON_KEYS} for shot in sim.displays]
    notes = sim.circuit.buzzer.notes if sim.circuit.buzzer else []
    sounds = [
        {"at": round(note.start_ns / 1e9, 3), "for": round(note.length_ns / 1e9, 3)}
        for note in notes
    ]
    result = {"console": sim.console, "displays": displays, "sounds": sounds}
    return json.dumps(result).encode() + b"\n"


def _png(sim: Simulator, seconds: float) -> bytes:
    sim.run(seconds)
    file = io.BytesIO()
    pictures.draw(sim.displays).save(file, "PNG", optimize=True)
    return file.getvalue()


def _mask(suffix: str, pitch_mm: float, sim: Simulator, seconds: float) -> bytes:
    sim.run(seconds)
    letters = next((shot["letters"] for shot in sim.displays if "letters" in shot), None)
    if not letters:
        raise CommandError(
            'A mask needs FACE = "words", a LAYOUT that passes check, and a display that it fits.'
        )
    if suffix == ".svg":
        return word_mask.svg(letters, pitch_mm).encode()
    picture, dots_per_inch = word_mask.bitmap(letters, pitch_mm)
    file = io.BytesIO()
    picture.save(file, "PNG", dpi=(dots_per_inch, dots_per_inch))
    return file.getvalue()


def _gif(sim: Simulator, seconds: float) -> bytes:
    count = max(round(seconds * 1000 / _FRAME_MS), 1)
    states = []
    for _ in range(count):
        sim.run(seconds / count)
        states.append(sim.displays)
    stills = [(state, len(list(run))) for state, run in itertools.groupby(states)]
    palette = _palette([state for state, _ in stills])
    first, *rest = (
        pictures.draw(state).quantize(palette=palette, dither=Image.Dither.NONE)
        for state, _ in stills
    )
    durations_ms = [length * _FRAME_MS for _, length in stills]
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=rest, duration=durations_ms, loop=0)
    return file.getvalue()


def _palette(states: list[list[Snapshot]]) -> Image.Image:
    """One for every frame, so that what stands still neither flickers nor takes up room."""
    step = math.ceil(len(states) / _PALETTE_SAMPLES)
    samples = [pictures.draw(state).reduce(2) for state in states[::-step]]
    width, height = samples[0].size
    sheet = Image.new("RGB", (width, height * len(samples)))
    for index, sample in enumerate(samples):
        sheet.paste(sample, (0, index * height))
    # Half for the common colours, which are the dark ones, and half for the LEDs' rare ones.
    methods = (Image.Quantize.MEDIANCUT, Image.Quantize.MAXCOVERAGE)
    halves = (sheet.quantize(127, method).getpalette() or [] for method in methods)
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for half in halves for value in half])
    return palette
