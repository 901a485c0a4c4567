"""The display that suits each face best, named by an example that has it."""

_BY_CANVAS = {"ring": "neopixel-ring", "matrix": "colour-panel", "text": "tm1637-clock"}
_BETTER = {
    "diffusion-clock": ("binary", "diffusion"),
    "hdsp-watch": ("alarm", "stopwatch"),
    "max7219-clock": ("date", "sand", "scroll"),
    "strip-digits": ("testdigits",),
    "wide-panel": ("calendar", "city", "countdown", "morph", "number", "sky", "weather"),
    "word-clock": ("words",),
}


def home_of(face: str, canvas: str) -> str:
    """An example's name, or "" if no display has such a canvas."""
    if canvas not in _BY_CANVAS:
        return ""
    better = (example for example, faces in _BETTER.items() if face in faces)
    # No such home is a ring, but a user's ring face may have one of these names.
    return _BY_CANVAS[canvas] if canvas == "ring" else next(better, _BY_CANVAS[canvas])
