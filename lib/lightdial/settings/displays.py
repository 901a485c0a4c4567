"""Reads DISPLAY, and what each display that it names says of itself in its keys.txt."""

from micropython import const

from .files import display_names
from .words import look_up, squeeze

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_DEFAULT = const("dotstar")
_EIO = const(5)


def choose(draft: Draft) -> None:
    """Set DISPLAY to those that this board can run. If none is understood, it is the default."""
    line, text = draft.entry("DISPLAY")
    if line and text is None:
        draft.refused.append(("DISPLAY displays -", None))
    draft.values["DISPLAY"] = []
    understood = False
    for place, word in enumerate((text or "").replace(",", " ").split()):
        name = _name(draft, word)
        if name:
            understood = True
            _add(draft, name, place)
    if not understood:
        names = display_names()  # a small drive may have only one
        _add(draft, _DEFAULT if _DEFAULT in names or not names else names[0], 0)


def note_strays_of_the_rest(draft: Draft) -> None:
    """The keys of a display that is not named do nothing, but a wrong one is still wrong."""
    for name in display_names():
        prefix = name.upper() + "_"
        if name not in draft.types and "\n" + prefix in "".join(draft.written):
            keys = describe(draft, name)["keys"] + " "
            draft.known_keys += keys.lstrip()
            _note_strays(draft, prefix, keys)


def describe(draft: Draft, name: str) -> dict[str, str]:
    """The header rows of a display's keys.txt by their first word, and three more.

    "keys" are in the order of the driver's arguments, "pins" are the keys without which it cannot
    start, and "addresses", if it has any, are the lowest and highest that its chip can have. On a
    SAMD21, the keys below a row of "not on SAMD21" are under "not", and its driver never sees them.
    """
    kind = {"needs": "", "keys": "", "pins": ""}
    for row in draft.tables.rows(f"displays/{name}/keys.txt"):
        draft.tidy()
        if row[0].islower():
            kind[row[0]] = " ".join(kind.get(row[0], "").split() + row[1:])
            continue
        kind["not" if draft.lean and "not" in kind else "keys"] += " " + row[0]
        if row[1].startswith("pin") and row[2] != "-":
            kind["pins"] += " " + row[0]
        if row[0].endswith("_ADDRESSES"):
            kind["addresses"] = " ".join(row[3:])
    if not kind["keys"]:
        raise OSError(_EIO, name)
    return kind


def _name(draft: Draft, word: str) -> str | None:
    """The display that a word stands for, by its name or by another that only it goes by."""
    names = display_names()
    word_alone = squeeze(word).lower()
    if word_alone in names:
        return word_alone
    found = []
    for name in names:
        for row in draft.tables.rows(f"displays/{name}/keys.txt", "ALIASES"):
            if word_alone in [squeeze(alias).lower() for alias in row[1:]]:
                found.append(name)
    if len(found) == 1:
        return found[0]
    found = found or [name for name in look_up(draft.tables, "chip", word).split(",") if name]
    draft.refused.append(("DISPLAY choice - " + " ".join(found or names), word))
    return None


def _add(draft: Draft, name: str, place: int) -> None:
    kind = draft.types.get(name) or describe(draft, name)
    if "rp2pio" in kind["needs"] and (draft.lean or not _has_pio()):
        draft.complain("DISPLAY", f"{name} needs PIO, which this board lacks. Use an RP2040.")
    elif "full" in kind["needs"] and draft.lean:
        draft.complain("DISPLAY", f"{name} needs more memory than this board has. Use an RP2040.")
    elif name in draft.types and "repeats" not in kind:
        draft.complain("DISPLAY", f"there can be only one {name}. Name it once.")
    else:
        if name not in draft.types:
            _note_strays(draft, name.upper() + "_", kind["keys"] + " " + kind.get("not", "") + " ")
        draft.types[name] = kind
        draft.values["DISPLAY"].append(name)
        draft.places.append(place)


def _note_strays(draft: Draft, prefix: str, keys: str) -> None:
    """A key that starts with a display's name may yet be none of its keys."""
    for page in draft.written:
        for entry in page.split("\n" + prefix)[1:]:
            rest, line = entry.split("\n")[0].split(" ")[:2]
            if " " + prefix + rest + " " not in keys:
                draft.strays += f"{line} {prefix}{rest}\n"


def _has_pio() -> bool:
    try:
        import rp2pio  # noqa: F401
    except ImportError:
        return False
    return True
