"""Finds the faces that were last chosen by button. `journal.save_faces` stores them."""

from micropython import const

from . import borrow, release

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Set "chosen" to the place in `parts.names` of the face for ring, matrix and text."""
    journal = borrow("journal")
    parts.crc = journal.crc(bytes("/".join(settings.get("FACE", ())), "utf-8"))
    saved = journal.load()
    if saved["faces_crc"] != parts.crc:  # an edit of FACE wins, as does undoing it
        saved = {"ring": 0, "matrix": 0, "text": 0}
        journal.save(saved)
    saved = saved["ring"], saved["matrix"], saved["text"]
    names = parts.names.split("/") if any(saved) else ()
    crcs = [journal.crc(bytes(name, "utf-8")) for name in names]
    release(journal)
    settings["chosen"] = [crcs.index(crc) if crc and crc in crcs else 0 for crc in saved]
