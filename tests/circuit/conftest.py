import pytest

from lightdial_tools.circuit import Circuit, Drive

WIRING = {
    "DOTSTAR_CLOCK": "GP18",
    "DOTSTAR_DATA": "GP19",
    "DOTSTAR_COUNT": 12,
    "DOTSTAR_CLOCKWISE": True,
    "MATRIX_ADDRESSES": [0x75, 0x74],
    "MATRIX_ROTATION": 0,
    "MATRIX_BIT_OFFSET": 7,
    "SEGMENTS_ADDRESSES": [0x2C],
    "RING60_DATA": "GP6",
    "RING60_CLOCK": "GP7",
    "RING60_LATCH": "GP8",
    "RING60_ENABLE": "GP9",
    "RING60_THIRDS": ["GP10", "GP11", "GP12"],
    "RING60_THIRD_ON": "high",
    "RING60_TOP": 37,
    "RING60_CLOCKWISE": True,
    "HDSP_CLOCK": "GP2",
    "HDSP_DATA": "GP3",
    "HDSP_PACKAGES": 2,
    "HDSP_COLUMN_ON": "high",
    "NEOPIXEL_PIN": "GP16",
    "NEOPIXEL_COUNT": 4,
    "NEOPIXEL_TOP": 0,
    "NEOPIXEL_CLOCKWISE": True,
    "NEOPIXEL_ORDER": "GRB",
    "PANEL_PIN": "GP17",
    "PANEL_WIDTH": 3,
    "PANEL_HEIGHT": 2,
    "PANEL_ORDER": "GRB",
    "PANEL_LINES": "rows",
    "PANEL_ZIGZAG": True,
    "PANEL_CORNER": "top-left",
    "STRIPDIGITS_PIN": "GP16",
    "STRIPDIGITS_ORDER": "GRB",
    "STRIPDIGITS_SKIP": 0,
    "STRIPDIGITS_DIGITS": 4,
    "STRIPDIGITS_SEGMENT_LEDS": 3,
    "STRIPDIGITS_COLON_LEDS": 2,
    "STRIPDIGITS_SEGMENTS": "abcdefg",
    "STRIPDIGITS_REVERSED": False,
    "BACKPACK_ADDRESSES": [0x70],
    "BACKPACK_SEGMENTS": 7,
    "TM1637_CLOCK": "GP20",
    "TM1637_DATA": "GP21",
    "TM1637_POINTS": False,
    "MAX7219_CLOCK": "GP10",
    "MAX7219_DATA": "GP11",
    "MAX7219_SELECT": "GP13",
    "MAX7219_MODULES": 2,
    "MAX7219_ROTATION": 0,
    "MAX7219_REVERSED": False,
    "I2C_SDA": "GP4",
    "I2C_SCL": "GP5",
    "BUTTONS": ["GP15"],
    "POWER_ON": "low",
}


class Bench:
    """A circuit worked by the test in place of a board, with a clock that moves only when told."""

    def __init__(self):
        self.at_ns = 0

    def now_ns(self):
        return self.at_ns

    def wire(self, *displays, rtc=None, **settings):
        self.circuit = Circuit({**WIRING, "DISPLAY": displays, **settings}, self.now_ns, rtc)
        return self.circuit

    def wait(self, s=0, ms=0, us=0):
        self.at_ns += round(s * 10**9 + ms * 10**6 + us * 10**3)

    def set(self, pin, high):
        self.circuit.drive(pin, Drive.HIGH if high else Drive.LOW)

    @property
    def seen(self):
        return self.circuit.snapshots()[0]


@pytest.fixture
def bench():
    return Bench()
