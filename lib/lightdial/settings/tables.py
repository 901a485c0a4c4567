"""Our own text files: each keys.txt, words.txt and zones.txt."""

from micropython import const

from ..storage.lines import blocks

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

_FOLDER = const("/lib/lightdial/")
_EIO = const(5)


class Tables:
    """Reads them so many bytes at a time. Raises OSError if one cannot be read whole."""

    def __init__(self, block_bytes: int) -> None:
        self._block_bytes = block_bytes

    def lines(self, name: str, word: str = "") -> Iterator[bytes]:
        """The lines of a table. With an upper-case `word`, only those that hold it.

        They are left as bytes, since a board is slow to make strings.
        """
        rest = b""
        wanted = bytes(word, "utf-8")
        for block in blocks(_FOLDER + name, self._block_bytes):
            block = rest + block
            end = block.rfind(b"\n") + 1
            rest = block[end:]
            if not wanted or wanted in block.upper():
                if b"\xff" in block or b"\0" in block:
                    raise OSError(_EIO, name)
                for line in block[:end].split(b"\n"):
                    is_wanted = not wanted or wanted in line.upper()
                    if is_wanted and line and not line.startswith(b"#") and line != b"\r":
                        yield line
        if rest.strip():  # every row ends in a newline
            raise OSError(_EIO, name)

    def rows(self, name: str, word: str = "") -> Iterator[list[str]]:
        """As `lines`, with each split into its words."""
        return map(_words, self.lines(name, word))


def _words(line: bytes) -> list[str]:
    return str(line, "utf-8").split()
