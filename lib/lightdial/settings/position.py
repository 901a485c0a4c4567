"""Reads LATITUDE and LONGITUDE as maps give them: 51.5, "33.9 S" or "0°7'39 W"."""

from micropython import const

from ..timekeeping.zones import offset

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

# The most degrees, the words for plus and for minus, and an example.
_AXES = {
    "LATITUDE": (90, "NORTH", "SOUTH", '51.5 or "33.9 S"'),
    "LONGITUDE": (180, "EAST", "WEST", '13.4 or "74.0 W"'),
}
_MARKS = const("°º˚'\"′″’”:,")  # noqa: RUF001
_UNITS = ("D", "DEG", "DEGREES", "MIN", "MINUTES", "SEC", "SECONDS")
_FAR_MINUTES = const(200)  # no zone's noon is this far from the sun's


def read_position(draft: Draft) -> None:
    """Take both from the draft's `loose_rows`. One is of no use without the other."""
    texts = {row.split()[0]: text for row, text in draft.loose_rows if row.split()[0] in _AXES}
    draft.loose_rows = [each for each in draft.loose_rows if each[0].split()[0] not in _AXES]
    values = draft.values
    for key, text in texts.items():
        values[key] = _degrees(key, text)
        if key == "LATITUDE" and values[key] is None and not draft.entry("LONGITUDE")[0]:
            values[key], values["LONGITUDE"] = _pair(text)
        if values[key] is None:
            most, _, _, example = _AXES[key]
            cure = f"Try degrees from -{most} to {most}, such as {example}."
            draft.complain(key, f'{key} cannot be "{text}". {cure}')
    lacking = [key for key in _AXES if values.get(key) is None]
    if not lacking:
        _check_side(draft)
    elif len(lacking) == 1:
        [given] = [key for key in _AXES if key not in lacking]
        values[given] = None
        if not draft.entry(lacking[0])[0]:
            draft.complain(given, f"{given} needs {lacking[0]} too. Add it.")


def _degrees(key: str, text: str) -> float | None:
    """None for text that has no meaning, or two."""
    most, plus, minus, _ = _AXES[key]
    words = [word for word in _words(text) if word not in _UNITS]
    side = ""
    if words and (words[0].isalpha() or words[-1].isalpha()):
        side = words.pop(0 if words[0].isalpha() else -1)
    sign = words.pop(0) if words and words[0] in ("+", "-") else ""
    is_plus = sign == "+" or side in (plus, plus[0])
    is_minus = sign == "-" or side in (minus, minus[0])
    if (is_plus and is_minus) or side not in ("", plus, plus[0], minus, minus[0]):
        return None
    digits = words[:-1] + [word.replace(".", "", 1) for word in words[-1:]]
    if not (0 < len(words) <= 3 and all(word.isdigit() for word in digits)):
        return None
    numbers = [float(word) for word in words]
    value = sum(number / 60**place for place, number in enumerate(numbers))
    if value > most or any(number >= 60 for number in numbers[1:]):
        return None
    return float(-value if is_minus else value)


def _words(text: str) -> list[str]:
    """Numbers, signs and upper-case words. A comma between digits is a decimal point."""
    spaced = ""
    for index, char in enumerate(text.upper()):
        if char == "," and spaced[-1:].isdigit() and text[index + 1 : index + 2].isdigit():
            char = "."
        elif char in _MARKS:
            char = " "
        elif char in "+-":
            char = " " + char + " "
        elif char.isalpha() != spaced[-1:].isalpha():
            spaced += " "
        spaced += char
    return spaced.split()


def _pair(text: str) -> tuple[float | None, float | None]:
    """Both, pasted into one key, if there is just one way to divide them."""
    pairs = {
        (_degrees("LATITUDE", text[:index]), _degrees("LONGITUDE", text[index + 1 :]))
        for index, char in enumerate(text)
        if char in ", "
    }
    sound = [pair for pair in pairs if None not in pair]
    # Anything less, such as "51 75" or "95,5", may be one number with a slip in it.
    is_two = text.count(".") == 2 or ", " in text or len(set(_words(text)) & set("NSEW")) == 2
    return sound[0] if is_two and len(sound) == 1 else (None, None)


def _check_side(draft: Draft) -> None:
    """The usual slip is to leave out the minus sign in the Americas."""
    longitude, zones = draft.values["LONGITUDE"], draft.values["TIMEZONE"]

    def suits_a_zone(east: float) -> bool:
        gaps = [(offset(zone, 0) - 4 * east + 720) % 1440 - 720 for zone in zones]
        return any(abs(gap) < _FAR_MINUTES for gap in gaps)

    if suits_a_zone(-longitude) and not suits_a_zone(longitude):
        advice = f"LONGITUDE is far from TIMEZONE. West is minus: did you mean {-longitude:g}?"
        draft.complain("LONGITUDE", advice, True)
