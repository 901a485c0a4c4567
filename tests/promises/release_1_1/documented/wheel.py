"""A turning rainbow, with a wide hour hand and a narrow minute hand."""

from rainbowio import colorwheel

CANVAS = "ring"
PERIOD_MS = 50


def draw(ring, now):
    for index in range(len(ring)):
        hue = (index / len(ring) + now.second_hand / 10) % 1
        ring.add(index, colorwheel(int(hue * 255)), 120)
    ring.dot(now.hour_hand, (255, 255, 255), tail=3, lead=3)
    ring.dot(now.minute_hand, (255, 255, 255))
