r"""How a person reads lit segments. Letters are read in upper case, and a shape like 5 or S as 5.

 -a-      ---a---
f   b    f h j k b
 -g-      -g- -i-
e   c    e l m n c
 -d- p    ---d--- p
"""

from collections.abc import Mapping, Sequence

# The segment on each bit, from bit 0.
SEVEN_BITS = "abcdefgp"
FOURTEEN_BITS = "abcdefgihjklmnp"


def _readings(ways: Mapping[str, str]) -> dict[frozenset[str], str]:
    shapes = {frozenset(shape): sign for sign, each in ways.items() for shape in each.split()}
    return {frozenset(): " "} | shapes


# Each character, and the ways in which it is commonly drawn.
_SEVEN_WAYS = {
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
    "6": "acdefg", "7": "abc abcf", "8": "abcdefg", "9": "abcdfg abcfg", "A": "abcefg abcdeg",
    "B": "cdefg", "C": "adef deg", "D": "bcdeg", "E": "adefg abdefg", "F": "aefg", "G": "acdef",
    "H": "bcefg cefg", "I": "ef e c", "J": "bcde bcd", "K": "acefg", "L": "def", "M": "aceg ace",
    "N": "ceg abcef", "O": "cdeg", "P": "abefg", "R": "eg aef", "T": "defg", "U": "bcdef cde",
    "W": "bdf bdfg", "Y": "bcdfg", "°": "abfg", "-": "g", "_": "d", "=": "dg", '"': "bf",
    "'": "b f", "]": "abcd", "/": "beg", "?": "abeg",
}  # fmt: skip
SEVEN = _readings(_SEVEN_WAYS)
# Fourteen segments can draw all that seven can, with both halves of the middle bar.
FOURTEEN = _readings({sign: ways.replace("g", "gi") for sign, ways in _SEVEN_WAYS.items()})
FOURTEEN |= _readings({
    "0": "abcdefkl", "1": "bck", "2": "abdil", "3": "abcdi acdik", "4": "fgijm", "5": "adfgn",
    "7": "akm akl", "A": "bcikl degm", "B": "abcdijm defgn", "D": "abcdjm bcdil",
    "E": "adefg degl", "F": "aefg", "G": "acdefi", "H": "efgm", "I": "adjm jm m",
    "K": "efgkn jkmn", "M": "bcefhk cegim", "N": "bcefhn egm", "P": "aefgk", "Q": "abcdefn",
    "R": "abefgin eg", "S": "acdhi acdfi adhn din", "T": "ajm defg", "V": "efkl bchn el",
    "W": "bcefln celn bcdefm", "X": "hkln", "Y": "hkm bfgim", "Z": "adkl adgikl dgl",
    "°": "afgj abij", "-": "g i", "+": "gijm", "*": "ghijklmn hjklmn", "/": "kl", "\\": "hn",
    "<": "kn", ">": "hl", "'": "j k", '"': "fj bj", ",": "l", "%": "cfkl cfghikln",
    "?": "abim abfim", "$": "acdfgijm",
})  # fmt: skip


def lit(bits: int, names: str) -> str:
    return "".join(name for place, name in enumerate(names) if bits >> place & 1)


def read(
    shapes: Sequence[str],
    readings: Mapping[frozenset[str], str],
    colon: bool = False,
    upside_down: bool = False,
) -> str:
    """A module's places as text. A shape that is no character is "?".

    A point follows its digit. Upside down it is before the digit and high, like an apostrophe.
    """
    places = []
    for shape in reversed(shapes) if upside_down else shapes:
        seen = half_turned(shape, readings is FOURTEEN) if upside_down else shape
        sign, has_point = readings.get(frozenset(seen) - {"p"}, "?"), "p" in shape
        places.append("'" * has_point + sign if upside_down else sign + "." * has_point)
    return "".join([*places[:2], ":" * colon, *places[2:]])


def half_turned(shape: str, has_fourteen: bool = False) -> str:
    """The segments that these look like, upside down."""
    pairs = "ad be cf" + " gi hn jm kl" * has_fourteen
    return shape.translate(str.maketrans(pairs, " ".join(pair[::-1] for pair in pairs.split())))
