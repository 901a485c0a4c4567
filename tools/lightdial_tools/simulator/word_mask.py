"""A clock whose first face is `words` is built with a mask of letters in front of its LEDs."""

from lightdial_tools.circuit import Snapshot


def masked(snapshot: Snapshot, letters: list[str]) -> Snapshot:
    """The snapshot with a letter or a space for each dot, centred as the face does it."""
    rows, corners = snapshot.get("rows"), snapshot.get("corners", [])
    if not (letters and rows):
        return snapshot
    width, height = len(rows[0]), len(rows)
    left, top = (width - len(letters[0])) // 2, (height - len(letters)) // 2
    if min(left, top) < bool(corners):  # which have a border to themselves
        return snapshot
    padded = [""] * top + letters + [""] * (height - top - len(letters))
    mask = [list((" " * left + row).ljust(width)) for row in padded]
    for x, y in corners:
        mask[y][x] = "*"
    return {**snapshot, "letters": ["".join(row) for row in mask]}
