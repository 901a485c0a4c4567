"""The time, beside the sun or the moon."""

CANVAS = "matrix"
PERIOD_MS = 1000

SUN = b"\x49\x1c\x3e\x3e\x3e\x1c\x49"
MOON = b"\x1c\x3e\x7f\x63\x41\x41\x00"


def draw(matrix, now):
    if 7 <= now.hour24 < 19:
        matrix.paste(SUN, 0, color=(255, 200, 0))
    else:
        matrix.paste(MOON, 0, color=(120, 120, 255))
    matrix.text(f"{now.hour}:{now.minute:02}", 9, 1)
