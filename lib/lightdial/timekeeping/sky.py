"""The sun and the moon, for the fields of `now` that docs/faces.md lists under "The sky".

The series are the short ones of Meeus's Astronomical Algorithms. A board's floats have six digits,
so whole turns are taken off each angle while it is still an integer.
"""

from math import asin, atan2, cos, degrees, radians, sin, tan

from micropython import const

from .calendar import day_number
from .zones import offset

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..now import Now

_DAY_MINUTES = const(1440)
_NOON = const(720)
_EPOCH = const(10_957 * _DAY_MINUTES + _NOON)  # of the series: noon on 1 January 2000
_HORIZON = -0.789  # the sun's middle, in degrees, as its top edge shows through the air


class Sky:
    """One local day. Times are minutes after its midnight.

    With no place, the sun is that of the equator at an equinox, and is highest at 12:00.
    """

    def __init__(self, now: Now, day: int, latitude: float | None, longitude: float | None) -> None:
        self.day = day
        self.latitude = latitude
        self.solar_noon = _NOON
        self.sunrise: int | None = None
        self.sunset: int | None = None
        self._now = now
        midday = day * _DAY_MINUTES + _NOON
        ahead = offset(now.zone, midday - offset(now.zone, now.utc))  # clocks change at night
        self._midnight = day * _DAY_MINUTES - ahead  # in UTC
        self._start = self._end = 0.0, float(_NOON)  # the declination, and when the sun is highest
        if latitude is not None and longitude is not None:
            mean_noon = (_NOON + ahead - 4 * longitude) % _DAY_MINUTES
            self._start = _sun(self._midnight, mean_noon)
            self._end = _sun(self._midnight + _DAY_MINUTES, mean_noon)
            self.solar_noon = round(self._start[1]) % _DAY_MINUTES
            self._find_crossings()

    def sun_height(self, minute: float | None = None) -> float:
        """Degrees above the horizon: now, or at that time today."""
        if minute is None:
            minute = self._now.utc - self._midnight
        share = minute / _DAY_MINUTES
        declination, noon = [a + (b - a) * share for a, b in zip(self._start, self._end)]
        return self._height(declination, radians((minute - noon) / 4))

    def _find_crossings(self) -> None:
        """Between its highest and its lowest, the sun crosses the horizon once at most."""
        turn = self.solar_noon % _NOON
        for start, end in (0, turn), (turn, turn + _NOON), (turn + _NOON, _DAY_MINUTES):
            was_up = self._is_up(start)
            if was_up == self._is_up(end):
                continue
            while end - start > 1:
                middle = (start + end) // 2
                start, end = (middle, end) if self._is_up(middle) == was_up else (start, middle)
            nearest = end if self._is_up(start + 0.5) == was_up and end < _DAY_MINUTES else start
            if was_up:
                self.sunset = nearest  # the later, on a day that has two
            elif self.sunrise is None:
                self.sunrise = nearest

    def _is_up(self, minute: float) -> bool:
        return self.sun_height(minute) > _HORIZON

    @property
    def moon_phase(self) -> float:
        """How far the moon is round the sky from the sun: 0 is new, and 0.5 is full."""
        return degrees(_moon_from_sun(self._now.utc)) / 360 % 1

    @property
    def moon_height(self) -> float:
        """Degrees above the horizon, to within one or two."""
        utc = self._now.utc
        sun = _sun_longitude(utc)
        aside = radians(5.13) * sin(_angle(utc, 93.2721, 13, 0.22935024))
        ascension, declination = _equatorial(utc, sun + _moon_from_sun(utc), aside)
        behind = ascension - _equatorial(utc, sun, 0)[0]
        past_noon = radians((utc - self._midnight - self.solar_noon) / 4)
        return self._height(declination, past_noon - behind)

    def _height(self, declination: float, past_highest: float) -> float:
        latitude = radians(self.latitude or 0)
        swing = cos(latitude) * cos(declination) * cos(past_highest)
        return degrees(asin(max(-1, min(sin(latitude) * sin(declination) + swing, 1))))


_skies: dict[Now, Sky] = {}  # here, so that they are freed with this module


def sky_of(now: Now, latitude: float | None, longitude: float | None) -> Sky:
    """Worked out once a day for each display."""
    day = day_number(now.year, now.month, now.day)
    if now not in _skies or _skies[now].day != day:
        _skies[now] = Sky(now, day, latitude, longitude)
    return _skies[now]


def _sun(utc: int, mean_noon: float) -> tuple[float, float]:
    """The declination in radians, and `mean_noon` corrected by the equation of time."""
    ascension, declination = _equatorial(utc, _sun_longitude(utc), 0)
    late = (degrees(ascension - _mean_sun(utc)) + 180) % 360 - 180
    return declination, mean_noon + 4 * late


def _sun_longitude(utc: int) -> float:
    anomaly = _sun_anomaly(utc)
    lead = (1.9146 - 0.0048 * _centuries(utc)) * sin(anomaly) + 0.02 * sin(2 * anomaly) - 0.0057
    return _mean_sun(utc) + radians(lead)


def _moon_from_sun(utc: int) -> float:
    apart = _angle(utc, 297.8502, 12, 0.19074912)
    anomaly = _angle(utc, 134.9634, 13, 0.06499295)
    lead = 6.289 * sin(anomaly) + 0.214 * sin(2 * anomaly) - 2.1 * sin(_sun_anomaly(utc))
    lead += 1.274 * sin(2 * apart - anomaly) + 0.658 * sin(2 * apart) + 0.11 * sin(apart)
    return apart + radians(lead)


def _equatorial(utc: int, along: float, aside: float) -> tuple[float, float]:
    """The right ascension and declination of a place along the sun's yearly path, or near it."""
    tilt = radians(23.4393 - 0.013 * _centuries(utc))
    ascension = atan2(cos(tilt) * sin(along) - sin(tilt) * tan(aside), cos(along))
    return ascension, asin(sin(tilt) * sin(along) * cos(aside) + cos(tilt) * sin(aside))


def _centuries(utc: int) -> float:
    return (utc - _EPOCH) / _DAY_MINUTES / 36_525


def _mean_sun(utc: int) -> float:
    return _angle(utc, 280.4665, 1, -0.01435264)


def _sun_anomaly(utc: int) -> float:
    return _angle(utc, 357.5291, 1, -0.01439972)


def _angle(utc: int, at_epoch: float, whole: int, rest: float) -> float:
    """In radians, for one that turns by `whole` + `rest` degrees a day."""
    days, minutes = divmod(utc - _EPOCH, _DAY_MINUTES)
    today = (whole + rest) * minutes / _DAY_MINUTES
    return radians((at_epoch + whole * days % 360 + rest * days % 360 + today) % 360)
