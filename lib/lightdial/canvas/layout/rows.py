"""Finds a grid's letters in lines that were typed, pasted from a program or saved as a table."""

from .faults import fault

PUNCTUATION = ",;|\"'[](){}"


def without_remark(line: str) -> str:
    """Less a `#` that clearly starts a comment. Any other may be a spare letter."""
    kept, *parts = line.split("#")
    if "=" in kept or not parts:
        return kept
    is_spaced = not _has_words(kept)  # as in I T # I S
    for part in parts:
        is_prose = " " in part.rstrip() and (_has_words(part) or part.strip().isdigit())
        if is_prose or "=" in part or (kept.endswith(" ") and not is_spaced):
            break
        is_spaced = is_spaced and not _has_words(part)
        kept += "#" + part
    return kept


def read_rows(path: str, lines: dict[int, str]) -> dict[int, str]:
    """The letters of each line that is a row, by its number. All are equally long."""
    marks = [mark for mark in PUNCTUATION if not _is_a_letter(mark, lines)]
    rows = {}
    for number, line in lines.items():
        cells = line.strip(" ,;").replace(" ", "").replace(";", ",")
        if ",," in cells and "," in marks and ";" in marks and line[0] != "#":
            raise fault(path, number, "one of its cells is empty. Put any letter there.")
        if letters := "".join(spaced(line, marks).split()):
            rows[number] = letters
    if len({len(row) for row in rows.values() if row[0] != "#"}) > 1:
        # On most masks, the O of O'CLOCK shares its LED with the apostrophe.
        rows = {number: row.replace("'", "") for number, row in rows.items()}
    return _of_one_width(path, rows)


def spaced(text: str, marks: str | list[str]) -> str:
    """With a space for each of these marks."""
    for mark in marks:
        text = text.replace(mark, " ")
    return text


def _has_words(text: str) -> bool:
    return any(len(word) > 1 for word in spaced(text, PUNCTUATION).split())


def _is_a_letter(mark: str, lines: dict[int, str]) -> bool:
    """Whether it is inside a run of letters, and does not just part them or go round them."""
    return any(
        line[0] != "#" and mark in line.strip(PUNCTUATION + " ") and _has_words(line)
        for line in lines.values()
    )


def _of_one_width(path: str, rows: dict[int, str]) -> dict[int, str]:
    """Takes each `#` as a spare letter where that gives the usual width, or else as a comment."""
    lengths = [len(row) for row in rows.values() if row[0] != "#"]
    if not lengths:
        return {}
    width = max(sorted(set(lengths)), key=lengths.count)
    has_spares = any(len(row) == width and "#" in row.lstrip("#") for row in rows.values())
    result = {}
    for number in sorted(rows):
        row = rows[number]
        if row[0] == "#" and not (has_spares and len(row) == width):
            continue
        if len(row) != width and row[width : width + 1] != "#":
            cause = f"it has {len(row)} letters, and other rows have {width}."
            raise fault(path, number, cause + " Make them equal, or start a comment with #.")
        result[number] = row[:width]
    return result
