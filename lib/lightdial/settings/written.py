"""Sorts the keys of settings.toml into ours, the faces' own, and strays."""

from micropython import const

from . import lines, toml

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .draft import Draft

_PATH = const("/settings.toml")
_LONGEST_LINE = const(400)
_LONGEST_LINE_IF_LEAN = const(160)
_PAGE_LENGTH_IF_LEAN = const(100)
_MOST_PAGES_IF_ESSENTIAL = const(4)  # after which the displays' own keys are passed over
_LONGEST_KEY = const(30)
_MOST_STRAYS = const(100)
_MOST_STRAYS_IF_LEAN = const(12)


def gather(draft: Draft, is_wanted: Callable[[list[str]], bool] | None) -> None:
    """Fill in the draft's `written`, `strays` and `own_keys`, which `is_wanted` may thin out."""
    keys = draft.known_keys
    most = 0 if draft.essentials_only else _MOST_STRAYS_IF_LEAN if draft.lean else _MOST_STRAYS
    source = lines.read(_PATH, _LONGEST_LINE_IF_LEAN if draft.lean else _LONGEST_LINE)
    for line, key, value, text in toml.entries(enumerate(source, 1)):
        our_key = _our_key(key, keys)
        is_full = draft.essentials_only and len(draft.written) > _MOST_PAGES_IF_ESSENTIAL
        if our_key and not (is_full and " " + our_key + " " not in keys):
            _note(draft, line, our_key, value)
        is_sound = our_key and value is not None
        if not is_sound and draft.strays.count("\n") < most:
            _note_stray(draft, line, "" if our_key else key, text if value is None else "")
        if (
            draft.has_faces
            and _may_be_a_faces(draft, key, keys)
            and (not is_wanted or is_wanted([key]))
        ):
            draft.own_keys[key] = line, value


def _our_key(key: str, keys: str) -> str:
    """The key as we spell it, if it is one of `keys` or starts with a display's name. Else ""."""
    key = key.replace("_COLOUR", "_COLOR")
    if len(key.split()) > 1 or len(key) > _LONGEST_KEY:
        return ""
    is_a_displays = "_" in key and " " + key.split("_")[0] + "_ " in keys
    return key if is_a_displays or " " + key + " " in keys else ""


def _note(draft: Draft, line: int, key: str, value: toml.Value) -> None:
    pages = draft.written
    earlier = draft.entry(key)[0]
    if earlier:
        draft.say(line, f"{key} is also on line {earlier}, and the later wins. Remove one.")
        draft.forget(key, True)
    record = f"{key} {line}"
    if value is not None:
        record += " " + (value if isinstance(value, str) else ", ".join(value)).replace("\n", " ")
    if len(record) < len(bytes(record, "utf-8")):
        draft.is_ascii = False
    draft.tidy()
    if draft.lean and len(pages[-1]) > _PAGE_LENGTH_IF_LEAN:
        pages.append("\n")
    pages[-1] += record + "\n"


def _note_stray(draft: Draft, line: int, key: str, broken_line: str) -> None:
    """Note an unknown key, and what stands before a second "=": perhaps a key, run on."""
    parts = broken_line.split("=")
    if key and not (draft.lean and key.startswith("CIRCUITPY_")):
        mark = ":" if broken_line and len(parts) == 1 else ""
        draft.strays += f"{line} {key[:_LONGEST_KEY]}{mark}\n"
    for part in parts[1:-1][:3]:
        draft.strays += f"{line} ={part.strip()[-_LONGEST_KEY:].upper()}\n"


def _may_be_a_faces(draft: Draft, key: str, keys: str) -> bool:
    is_reserved = 0 <= keys.find(" " + key + " ") < keys.find(" shared ")
    return (
        not is_reserved and not key.startswith("CIRCUITPY_") and len(draft.own_keys) < _MOST_STRAYS
    )
