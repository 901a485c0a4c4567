"""Puts one edited key through the settings reader's own steps."""

from micropython import const

from lightdial.settings.faces import choose_faces
from lightdial.settings.values import convert_all
from lightdial.storage.drive import face_names

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lightdial.settings.draft import Draft


class _OneRow:
    """Stands in for keys.txt."""

    def __init__(self, row: str) -> None:
        self._row = row

    def lines(self, name: str) -> list[bytes]:
        return [bytes(self._row, "utf-8")]


def convert(trial: Draft, row: str) -> None:
    """Read the one key that is written in this draft, or leave it for a later step."""
    if row.startswith("FACE "):
        choose_faces(trial, face_names(True))
    else:
        trial.tables = _OneRow(row)  # type: ignore[assignment]
        trial.values["HOURS"] = 24  # or the table would seem to be empty
        convert_all(trial)
