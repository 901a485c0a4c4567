"""What the tests of the sun share."""

from watching import face

# A zone, a place and a moment in UTC.
PLACES = [
    ("Europe/London", 51.5074, -0.1278, "2027-03-28T00:30"),  # the clocks are about to change
    ("America/New_York", 40.71, -74.01, "2027-07-04T02:00"),
    ("Pacific/Kiritimati", 1.87, -157.43, "2026-12-18T11:00"),  # a day ahead of its sun
    ("Australia/Adelaide", -34.93, 138.6, "2099-01-10T20:00"),
    ("Europe/Oslo", 69.65, 18.96, "2027-06-21T22:30"),  # the midnight sun
    ("Europe/Oslo", 69.65, 18.96, "2027-01-20T11:00"),  # days after it has come back
]


def minute_of(event, place, day, zone):
    """Of the local day, for astral's `sunrise` or `sunset`. None if there is none."""
    try:
        moment = event(place, day, zone)
    except ValueError:
        return None
    return moment.hour * 60 + moment.minute + moment.second / 60


def printing(fields):
    """A face named `mine` that prints a line of "answer" and these, as a tuple."""
    return face("text", f"print('answer', ({fields})); return 1000")
