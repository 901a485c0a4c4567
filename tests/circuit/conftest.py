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
