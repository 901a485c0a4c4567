"""The page: the board down the left, and one circuit below another to the right of it.

Places are (x, y) in schemdraw's units, but with y growing down the page. Whatever is drawn is added
to the parts list, so the two cannot disagree.
"""

import textwrap
from collections import Counter
from itertools import pairwise
from typing import Literal

import schemdraw
from schemdraw import elements
from schemdraw.segments import Segment, SegmentCircle

from lightdial_tools.circuit.pins import HOLD_OHMS
from lightdial_tools.simulator.boards import Board

from . import header
from .plan import Rail

Point = tuple[float, float]
Side = Literal["left", "right", "above", "below"]
Align = Literal["left", "center", "right"]

EDGE = 4.2  # the board's right edge
ROW = 1.0
_RIGHT = 27
_INK, _FAINT = "#1a1a1a", "#555555"
_COLOURS = {
    Rail.GROUND: "#333333",
    Rail.LOGIC: "#b45309",
    Rail.FIVE: "#c81e1e",
    Rail.WAKE: "#1d4ed8",
}
_OTHER_SUPPLY = "#9d2a8f"
_LEGEND = "Join all tags of the same name. Wires that cross are joined only where there is a dot."


def resistance(ohms: float) -> str:
    return f"{ohms / 1000:.3g} kΩ" if ohms >= 1000 else f"{ohms:.3g} Ω"


class Sheet:
    def __init__(self, board: Board) -> None:
        schemdraw.svgconfig.text = "text"
        self.board = board
        self.y = 0.0  # the top of the free space
        self.parts = Counter({board.title: 1})
        self.rails: set[Rail] = set()  # those with a tag so far
        self._drawing = schemdraw.Drawing(canvas="svg", show=False)
        self._drawing.config(color=_INK, bgcolor="white", font="sans-serif", lw=1.5, margin=0.4)

    def finish(self) -> bytes:
        self.box((0, 0.2), (EDGE, self.y), "#dcf0dc")
        self.text((0, -1.1), f"Wiring for {self.board.title}", "left", size=18)
        self.text((0, -0.4), _LEGEND, "left", colour=_FAINT)
        self.text((EDGE / 2, 0.75), "The board", size=15)
        return self._drawing.get_imagedata("svg") + b"\n"

    # Words

    def heading(self, words: str) -> None:
        """Start a circuit."""
        ends = _up((EDGE + 0.4, self.y + 0.2)), _up((_RIGHT, self.y + 0.2))
        self._add(elements.Line().endpoints(*ends).color("#dddddd").linewidth(1))
        self.text((EDGE + 0.4, self.y + 0.75), words, "left", size=15)
        self.y += 2

    def note(self, words: str) -> None:
        for line in textwrap.wrap(words, 112):
            self.text((EDGE + 0.4, self.y), line, "left", colour=_FAINT)
            self.y += 0.55

    def text(
        self, at: Point, words: str, align: Align = "center", size: int = 13, colour: str = _INK
    ) -> None:
        # schemdraw sets a label a little above and to the right of its place.
        label = elements.Label().at(_up((at[0] - 0.1, at[1] + 0.06))).right()
        self._add(
            label.label(
                words, ofst=(0, 0), halign=align, valign="center", fontsize=size, color=colour
            )
        )

    # Connections

    def pin(self, name: str, y: float) -> Point:
        """Put a pin on the board's edge."""
        self.text((EDGE - 0.3, y), header.label(self.board, name), "right")
        self._add(elements.Dot(open=True, radius=0.11).at(_up((EDGE, y))))
        return EDGE, y

    def wire(self, *points: Point) -> None:
        for ends in pairwise(map(_up, points)):
            if ends[0] != ends[1]:
                self._add(elements.Line().endpoints(*ends))

    def dot(self, at: Point) -> None:
        self._add(elements.Dot(radius=0.09).at(_up(at)))

    def tag(self, at: Point, rail: Rail, side: Side = "right") -> None:
        self.rails.add(rail)
        half_width, half_height = 0.3 + 0.095 * len(rail.value), 0.28
        x = at[0] + half_width * ((side == "right") - (side == "left"))
        y = at[1] + half_height * ((side == "below") - (side == "above"))
        colour = _COLOURS.get(rail, _OTHER_SUPPLY)
        self.box(
            (x - half_width, y - half_height), (x + half_width, y + half_height), colour, colour
        )
        self.text((x, y), rail.value, size=12, colour="white")

    def box(self, corner: Point, opposite: Point, fill: str, outline: str = _INK) -> None:
        rectangle = elements.Rect(_up(corner), _up(opposite)).at((0, 0)).right()
        self._add(rectangle.fill(fill).color(outline).zorder(0))

    # Pictures

    def discs(self, centres: list[Point], radius: float, colour: str) -> None:
        shape = elements.Element()
        shape.segments = [SegmentCircle(_up(centre), radius, fill=colour) for centre in centres]
        self._add(shape.at((0, 0)).right().color(colour).linewidth(0.5))

    def trace(self, points: list[Point], colour: str, filled: bool = False) -> None:
        """A line that is no wire, or the shape inside it."""
        shape = elements.Element()
        shape.segments = [Segment(list(map(_up, points)), fill=colour if filled else None)]
        self._add(shape.at((0, 0)).right().color(colour).linewidth(1.2))

    # Parts

    def part(
        self, symbol: elements.Element2Term, start: Point, end: Point, words: str, item: str
    ) -> None:
        """A part with two legs, labelled above or to its right. `item` is its name in the list."""
        self.parts[item] += 1
        self._add(symbol.endpoints(_up(start), _up(end)))
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.text((x, y - 0.62), words)
        else:
            self.text((x + 0.5, y), words, "left")

    def resistor(self, start: Point, end: Point, ohms: float) -> None:
        value = resistance(ohms)
        self.part(elements.ResistorIEC(), start, end, value, f"{value} resistor")

    def diode(self, anode: Point, cathode: Point, name: str = "1N4148") -> None:
        self.part(elements.Diode(), anode, cathode, name, f"{name} diode")

    def capacitor(self, plus: Point, minus: Point, microfarads: int) -> None:
        value = f"{microfarads} µF"
        self.part(elements.Capacitor2(), plus, minus, value, f"{value} capacitor, 6.3 V or more")
        self.text((plus[0] - 0.4, (plus[1] + minus[1]) / 2 - 0.35), "+")

    def hold(self, at: Point, high: bool, ohms: float = HOLD_OHMS, rows: float = 1.1) -> None:
        """Branch down from a wire by `rows`, and through a resistor to 3.3 V or to ground."""
        x, y = at[0], at[1] + rows * ROW
        self.dot(at)
        self.wire(at, (x, y))
        self.resistor((x, y), (x + 1.9, y), ohms)
        self.tag((x + 1.9, y), Rail.LOGIC if high else Rail.GROUND)

    def npn(self, base: Point) -> Point:
        """A transistor with its emitter on ground. Returns its collector."""
        self.parts["NPN transistor, such as 2N3904"] += 1
        legs = self._legs(elements.BjtNpn().right().anchor("base").at(_up(base)))
        x, y = legs["emitter"]
        self.wire((x, y), (x, y + 0.3))
        self.tag((x, y + 0.3), Rail.GROUND, "below")
        self.text((x + 0.4, base[1]), "NPN", "left")
        self._letter(base, legs["collector"], legs["emitter"], "BCE")
        return legs["collector"]

    def p_mosfet(self, gate: Point, source: Rail, drain: Rail) -> None:
        self.parts["P-channel MOSFET that turns on below 2 V, such as FDN306P"] += 1
        legs = self._legs(elements.PFet().right().reverse().anchor("gate").at(_up(gate)))
        self.tag(legs["source"], source, "above")
        self.tag(legs["drain"], drain, "below")
        self.text((legs["source"][0] + 0.4, gate[1]), "P-MOSFET", "left")
        self._letter(gate, legs["source"], legs["drain"], "GSD")

    def _letter(self, left: Point, top: Point, bottom: Point, letters: str) -> None:
        places = (
            (left[0], left[1] - 0.28),
            (top[0] + 0.25, top[1] + 0.25),
            (bottom[0] + 0.25, bottom[1] - 0.2),
        )
        for place, letter in zip(places, letters, strict=True):
            self.text(place, letter, size=10, colour=_FAINT)

    def _legs(self, symbol: elements.Element) -> dict[str, Point]:
        self._add(symbol)
        return {name: (at[0], -at[1]) for name, at in symbol.absanchors.items()}

    def _add(self, element: elements.Element) -> None:
        self._drawing.add(element)


def _up(point: Point) -> Point:
    return point[0], -point[1]
