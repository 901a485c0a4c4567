"""The settings once they are checked: what the rest of the clock is handed.

This has no code, so that it keeps none of the reader in memory. `result` fills it in.
"""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ..timekeeping.zones import Zone
    from .toml import Value


class DisplaySettings:
    """One display of DISPLAY. Its `arguments` are those of its driver, after the bus."""

    name: str
    arguments: list[object]
    usual_face: str
    library: str | None
    limit_ma: int | None
    zone: Zone
    label: str


class Settings:
    """An attribute for each key of keys.txt. With no value it is None, or an empty list.

    `night` is two minutes of the day. Each of `alarm` is a minute of the day and its weekdays, of
    which Monday is bit 0. A `sleep_mode` of None is polling.
    """

    display: list[str]
    face: list[str]
    timezone: list[Zone]
    hours: int
    brightness: int
    i2c_sda: Pin | None
    i2c_scl: Pin | None
    rtc: str
    trim_ppm: float | None
    button_ladder: Pin | None
    buttons: list[Pin]
    sleep_after: int | None
    sleep_mode: str | None
    power_pin: Pin | None
    power_on: str
    battery_pin: Pin | None
    battery_divider: float
    battery_drop_mv: int
    battery_empty_mv: int
    battery_full_mv: int
    battery_low: int
    light_pin: Pin | None
    night: tuple[int, int] | None
    night_brightness: int
    current_limit_ma: int | None
    watchdog: bool
    label: list[str]
    wifi_ssid: str | None
    wifi_password: str | None
    ntp_server: str | None
    mqtt_broker: str | None  # as "host:port"
    mqtt_user: str | None
    mqtt_password: str | None
    mqtt_topic: str | None
    alarm: list[tuple[int, int]]
    sunrise_minutes: int
    snooze_minutes: int
    chime: bool
    chime_half_hour: bool
    buzzer_pin: Pin | None
    buzzer: str
    buzzer_on: str
    power_off_pin: Pin | None
    light_reversed: bool
    latitude: float | None
    longitude: float | None

    displays: list[DisplaySettings]  # those that have their pins and their bus
    face_values: dict[str, object]  # the built-in faces' keys that were written
    own_keys: dict[str, tuple[int, Value]]  # for `face_keys.read`
    complained: bool
