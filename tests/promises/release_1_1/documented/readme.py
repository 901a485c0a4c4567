"""Hours and minutes."""

CANVAS = "text"


def draw(text, now):
    text.write(f"{now.hour:2}:{now.minute:02}")
