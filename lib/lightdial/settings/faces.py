"""Reads FACE against the faces that are on the drive."""

from micropython import const

from ..storage.drive import is_built_in
from .words import squeeze

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft


def choose_faces(draft: Draft, names: list[str]) -> None:
    """Set FACE, if it names any face. A name that is none is left out."""
    line, text = draft.entry("FACE")
    if line and text is None:
        draft.refused.append(("FACE faces -", None))
    chosen = []
    for item in (text or "").split(","):
        item = item.strip()
        name = item if item in names else _alike(item, names, draft.lean)
        if name:
            chosen.append(name)
        elif item:
            draft.refused.append(("FACE faces - " + "/".join(names), item))
    draft.forget("FACE", False)
    draft.values["FACE"] = chosen or None


def _alike(text: str, names: list[str], lean: bool) -> str | None:
    """If `lean`, `names` lacks the faces that need an RP2040, which a later stage speaks of."""
    text = text[:-3] if text.lower().endswith(".py") else text
    alike = [name for name in names if name.lower() == text.lower()]
    alike += [name for name in names if squeeze(name) == squeeze(text)]
    if alike:
        return alike[0]
    name = squeeze(text).lower()
    return name if lean and name.isalpha() and is_built_in(name) else None
