"""A red hour and a green minute, over a blue arc that fills each minute."""

CANVAS = "ring"
PERIOD_MS = 50


def draw(ring, now):
    ring.arc(0, now.second_hand, 0x000060)
    ring.dot(now.hour_hand, 0xFF0000)
    ring.dot(now.minute_hand, 0x00FF00)
