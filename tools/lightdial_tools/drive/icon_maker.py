"""Makes the bytes of an icon's file from those of a picture."""

import functools
import io
import struct
import warnings
from collections.abc import Iterator

from PIL import Image, ImageSequence

from .icons import REFUSAL

MOST_DOTS = 4096  # in all of a picture's frames. Each takes a byte of the board's memory.
_MOST_COLOURS = 64  # and each of these takes 36
_MARK = b"LDI1"
_OPAQUE = 128
_USUAL_FRAME_MS = 100  # as browsers show a frame that asks for next to none


@functools.lru_cache(maxsize=256)
def convert(picture: bytes) -> bytes:
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            return _pack(list(_frames(picture)))
    except (OverflowError, Image.DecompressionBombError, Image.DecompressionBombWarning):
        fault = f"has over {MOST_DOTS:,} dots, counting every frame. Make it smaller or shorter."
    except (OSError, EOFError, IndexError, SyntaxError, ValueError, struct.error):  # all Pillow's
        fault = "cannot be read as a picture. Save it again as a PNG or GIF."
    return REFUSAL + fault.encode()


def _frames(picture: bytes) -> Iterator[tuple[Image.Image, int]]:
    """Each with its ms. Raises OverflowError before it decodes one that is too many."""
    with Image.open(io.BytesIO(picture), formats=("PNG", "GIF", "JPEG", "WEBP", "BMP")) as image:
        for count, frame in enumerate(ImageSequence.Iterator(image), 1):
            if count * frame.width * frame.height > MOST_DOTS:
                raise OverflowError
            # Pillow would clip 16 bits of grey to 8, and not scale them.
            scaled = frame.point(lambda grey: grey / 257) if frame.mode == "I;16" else frame
            rgba, ms = scaled.convert("RGBA"), round(frame.info.get("duration", 0))
            yield rgba, min(ms, 0xFFFF) if ms > 10 else _USUAL_FRAME_MS


def _pack(frames: list[tuple[Image.Image, int]]) -> bytes:
    images, frames_ms = zip(*frames, strict=True)
    width, height = images[0].size
    rgba = b"".join(image.tobytes() for image in images)
    dots = [rgba[at : at + 3] if rgba[at + 3] >= _OPAQUE else b"" for at in range(0, len(rgba), 4)]
    if len(set(dots) - {b""}) > _MOST_COLOURS:
        dots = _with_fewer_colours(dots)
    colours = sorted({b"", *dots})  # the clear one comes first
    header = struct.pack("<4sHHHH", _MARK, width, height, len(colours) - 1, len(frames))
    times = struct.pack(f"<{len(frames)}H", *frames_ms)
    return header + b"".join(colours) + times + bytes(map(colours.index, dots))


def _with_fewer_colours(dots: list[bytes]) -> list[bytes]:
    solid = b"".join(dots)
    row = Image.frombytes("RGB", (len(solid) // 3, 1), solid)
    reduced = io.BytesIO(row.quantize(_MOST_COLOURS).convert("RGB").tobytes())
    return [reduced.read(len(dot)) for dot in dots]
