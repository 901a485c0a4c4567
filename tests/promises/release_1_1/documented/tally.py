"""Counts clicks, up to 255."""

CANVAS = "text"


def draw(text, now):
    text.number(now.memory[0], zeros=True)


def on_button(gesture, now):
    if gesture == "click":
        now.memory[0] = (now.memory[0] + 1) % 256
        return True
    return "next" if gesture == "hold" else None
