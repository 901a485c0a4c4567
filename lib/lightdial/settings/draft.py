"""The settings while they are being read: what was written, and what has been made of it."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .tables import Tables
    from .toml import Value


class Draft:
    """With `essentials_only`, just the keys that it takes to show the time are read."""

    tables: Tables  # for the steps that need them

    def __init__(
        self,
        face_names: list[str] | None,
        lean: bool,
        essentials_only: bool = False,
        tidy: Callable[[], object] = bool,
    ) -> None:
        self.face_names = face_names  # that FACE may name, or None for all on the drive
        self.lean = lean
        self.essentials_only = essentials_only
        self.complained = False
        self.tidy = tidy  # called before something is kept; by default it does nothing

        # What is on the drive
        self.known_keys = ""  # as `source.survey` gives them
        self.has_faces = False  # of the user's own
        self.is_ascii = True  # all that is in `written`
        self.written = ["\n"]  # pages, with a line of "KEY line text" for each of our keys

        # What has been made of it
        self.values: dict[str, Any] = {}
        self.face_keys = ""  # the built-in faces' keys that were written
        self.own_keys: dict[str, tuple[int, Value]] = {}
        self.types: dict[str, dict[str, str]] = {}  # see `displays.describe`
        self.places: list[int] = []  # where each display stood in DISPLAY, as it was written
        self.cities: list[str] = []  # one for each zone

        # What is left for a later step. A row is one of keys.txt.
        self.strays = ""  # lines of "line KEY", "line TEXT:" if it has no "=", or "line =RUN_ON"
        self.time_rows: list[tuple[str, str]] = []  # each with its text
        self.loose_rows: list[tuple[str, str]] = []  # whose text is in no proper form
        self.color_rows: list[tuple[str, str]] = []
        self.pin_rows: list[str] = []
        self.loose_zones: dict[int, str] = {}  # by their place in TIMEZONE
        self.refused: list[tuple[str, str | None]] = []  # a row and its text, or None if broken
        self.held: list[tuple[str, int, str, bool]] = []  # complaints of keys that may be a face's

    def entry(self, key: str) -> tuple[int, str | None]:
        """A key's line, which is 0 if it was not written, and its text, or None if it has none."""
        for page in self.written:
            if key in page:
                start = page.find("\n" + key + " ") + 1
                if start:
                    fields = page[start : page.find("\n", start)].split(" ", 2)
                    return int(fields[1]), fields[2] if len(fields) > 2 else None
        return 0, None

    def get(self, key: str) -> Any:
        """A key's value, or None. A plain one may have been left as its text, which is smaller."""
        if key in self.values:
            return self.values[key]
        text = self.entry(key)[1]
        if text in ("true", "false"):
            return text == "true"
        return int(text) if text and text.isdigit() else text

    def forget(self, key: str, line_too: bool) -> None:
        """Take a key's text out of `written`."""
        for number, page in enumerate(self.written):
            start = page.find("\n" + key + " ")
            if start >= 0:
                end = page.find("\n", start + 1)
                stub = "" if line_too else " ".join(page[start:end].split(" ")[:2])
                self.written[number] = page[:start] + stub + page[end:]

    def say(self, line: int, text: str, is_advice: bool = False) -> None:
        """Print a line about the file. Advice is for what may well be meant."""
        self.complained = True
        start = "Advice: settings.toml" if is_advice else "settings.toml"
        print(start + (" line " + str(line) if line else "") + ":", text)

    def complain(self, key: str, text: str, is_advice: bool = False, line: int = 0) -> None:
        """Print a line about a key, unless one of the user's faces turns out to read it."""
        line = line or self.entry(key)[0]
        if key in self.own_keys:
            self.held.append((key, line, text, is_advice))
        else:
            self.say(line, text, is_advice)


def rewrite(draft: Draft, key: str, text: str) -> None:
    """Give a key in `written` another text. It is no method, so that a SAMD21 need not hold it."""
    line = draft.entry(key)[0]
    draft.forget(key, True)
    draft.written[-1] += f"{key} {line} {text}\n"
