"""Each way in which a program reaches the circuit, on every emulated board."""

from datetime import UTC, datetime

import pytest

from lightdial_emulator import FEATHER_M0, XIAO

pytestmark = pytest.mark.firmware

PICO = "CIRCUITPY_UF2"
# The names that the circuit knows them by. ONE and TWO have different kinds of timer on a SAMD21.
_ROLES = "SDA SCL SCK MOSI ONE TWO ANALOG"
_PINS = {
    PICO: "GP4 GP5 GP10 GP11 GP20 GP21 GP27",
    FEATHER_M0: "SDA SCL SCK MOSI D5 D6 A1",
    XIAO: "A4 A5 A8 A10 A7 A2 A1",
}


@pytest.fixture(params=_PINS, ids=["pico", "feather", "xiao"])
def wired(request, program):
    """`program`, where the code and the wiring name pins by their role."""
    pins = dict(zip(_ROLES.split(), _PINS[request.param].split(), strict=True))
    boards = []

    def named(value):
        return (
            [named(each) for each in value] if isinstance(value, list) else pins.get(value, value)
        )

    def wired(code, wiring, **options):
        names = "".join(f"{role} = board.{pin}\n" for role, pin in pins.items())
        wiring = {key: named(value) for key, value in wiring.items()}
        boards.append(program(request.param, names + code, wiring, **options))
        return boards[-1]

    yield wired
    assert [rule for board in boards for rule in board.circuit.violations] == []


def test_a_button(wired, printed):
    code = """
from digitalio import DigitalInOut, Pull
from supervisor import ticks_ms
pin = DigitalInOut(ONE)
pin.pull = Pull.UP
while pin.value:
    time.sleep(0.002)
down = ticks_ms()
while not pin.value:
    time.sleep(0.002)
print(ticks_ms() - down)
"""
    board = wired(code, {"BUTTONS": ["ONE"]})
    board.press(start=0.5, length=0.3)
    assert int(printed(board)[0]) == pytest.approx(300, abs=4)


def test_an_analog_pin(wired, printed):
    board = wired(
        "import analogio\nprint(analogio.AnalogIn(ANALOG).value)", {"LIGHT_PIN": "ANALOG"}
    )
    board.circuit.light = 0.25
    assert int(printed(board)[0]) == pytest.approx(65535 / 4, abs=32)


def test_i2c_reaches_a_chip_and_takes_its_time(wired, printed):
    code = """
import busio
from supervisor import ticks_ms
i2c = busio.I2C(SCL, SDA, frequency=100_000)
i2c.try_lock()
i2c.writeto(0x68, b"\\x02\\x07")
registers = bytearray(1000)
start = ticks_ms()
i2c.writeto_then_readfrom(0x68, b"\\x01", registers)
print(ticks_ms() - start)
print("%x %x %x" % tuple(registers[:2] + registers[3:4]))
try:
    i2c.writeto(0x69, b"\\x00")
except OSError:
    print("no answer")
"""
    at = datetime(2026, 12, 18, 10, 12, tzinfo=UTC)
    board = wired(code, {"I2C_SDA": "SDA", "I2C_SCL": "SCL"}, at=at)
    took_ms, *rest = printed(board)
    assert rest == ["12 7 18", "no answer"]
    assert 90 <= int(took_ms) < 110  # nine clocks a byte
    assert board.circuit.rtc.time.hour == 7


def test_neopixel_pulses(wired, printed):
    code = """
from digitalio import DigitalInOut
from neopixel_write import neopixel_write
pin = DigitalInOut(ONE)
pin.switch_to_output()
neopixel_write(pin, bytes(180))
neopixel_write(pin, bytes(range(76, 256)))
time.sleep(0.01)
"""
    ring = {"PIN": "ONE", "COUNT": 60, "ORDER": "RGB", "TOP": 0, "CLOCKWISE": True}
    board = wired(code, {"DISPLAY": ["neopixel"], **{f"NEOPIXEL_{k}": v for k, v in ring.items()}})
    assert printed(board) == []
    assert board.circuit.neopixel.shown == bytes(range(76, 256))
    assert board.circuit.neopixel.frames == 2


def test_frames_take_their_time_while_the_chip_is_not_scanning(program, printed):
    code = """
import array, rp2pio
from supervisor import ticks_ms
out_x = array.array("H", [0x6028])  # out x, 8
machine = rp2pio.StateMachine(out_x, 100_000, auto_pull=True, pull_threshold=8)
frames = bytearray(500), bytearray(500)
start = ticks_ms()
for count in range(101):
    machine.background_write(loop=frames[count % 2])
    while machine.pending_write:
        pass
print(ticks_ms() - start)
"""
    taken_ms = []
    for scanning in True, False:
        board = program(PICO, code)
        board.chip.scanning = scanning
        taken_ms.append(int(printed(board)[0]))
    assert taken_ms[1] == pytest.approx(taken_ms[0], rel=0.03)


def test_bit_banged_pins_both_ways(wired, printed):
    code = """
from digitalio import DigitalInOut
clock, data = DigitalInOut(ONE), DigitalInOut(TWO)

def put(pin, high):
    pin.switch_to_input() if high else pin.switch_to_output(False)

def send(*message):
    put(data, 0)
    for byte in message:
        for place in range(9):
            put(clock, 0)
            put(data, (byte | 256) >> place & 1)
            put(clock, 1)
        print("no answer" if data.value else "ack")
    for pin, high in (clock, 0), (data, 0), (clock, 1), (data, 1):
        put(pin, high)

send(0x40)
send(0xC0, 0x06, 0x5B, 0x4F, 0x66)
send(0x8F)
"""
    wiring = {"TM1637_CLOCK": "ONE", "TM1637_DATA": "TWO", "TM1637_POINTS": False}
    board = wired(code, {"DISPLAY": ["tm1637"], **wiring})
    assert printed(board) == ["ack"] * 7
    assert board.displays[0]["text"] == "1234"


@pytest.mark.parametrize("modules", [1, 12], ids=["by the core", "by dma"])
def test_spi_with_a_select_pin(wired, modules):
    code = f"""
import busio, digitalio
spi, select = busio.SPI(SCK, MOSI), digitalio.DigitalInOut(ONE)
select.switch_to_output(True)
spi.try_lock()
for word in [(9, 0), (11, 7), (12, 1), (15, 0)] + [(1 + row, 128 >> row) for row in range(8)]:
    select.value = False
    spi.write(bytes(word * {modules}))
    select.value = True
print("sent")
time.sleep(1)
"""
    chain = {"CLOCK": "SCK", "DATA": "MOSI", "SELECT": "ONE", "MODULES": modules}
    chain |= {"REVERSED": False, "ROTATION": 0}
    board = wired(code, {"DISPLAY": ["max7219"], **{f"MAX7219_{k}": v for k, v in chain.items()}})
    board.run_until("sent")
    diagonal = [("." * row + "#").ljust(8, ".") * modules for row in range(8)]
    assert board.displays[0]["rows"] == diagonal


@pytest.mark.parametrize("pin", ["ONE", "TWO"])
def test_pwm_on_a_buzzer(wired, printed, pin):
    code = f"""
import pwmio
buzzer = pwmio.PWMOut({pin}, frequency=2000, variable_frequency=True)
for hz, duty in (2000, 0x8000), (2000, 0), (440, 0x8000):
    buzzer.frequency = hz
    buzzer.duty_cycle = duty
    time.sleep(0.2)
buzzer.deinit()
time.sleep(0.2)
"""
    board = wired(code, {"BUZZER_PIN": pin})
    assert printed(board) == []
    notes = [(note.hz, note.length_ns / 1e9) for note in board.circuit.buzzer.notes]
    assert notes == [pytest.approx((2000, 0.2), rel=0.02), pytest.approx((440, 0.2), rel=0.02)]


_POWER_OFF = """
import busio, digitalio
i2c = busio.I2C(board.GP5, board.GP4)
i2c.try_lock()
i2c.writeto(0x68, b"\\x07\\x00\\x80\\x80\\x80")  # a DS3231's first alarm, each minute
i2c.writeto(0x68, b"\\x0e\\x45\\x00")  # which is to sound on its cell too
led = digitalio.DigitalInOut(board.LED)
led.switch_to_output(True)
time.sleep(0.5)
digitalio.DigitalInOut(board.GP14).switch_to_output(True)
time.sleep(1000)
"""
_LATCH = {"SLEEP_MODE": "off", "POWER_OFF_PIN": "GP14", "BUTTONS": ["GP15"]}
_LATCH |= {"I2C_SDA": "GP4", "I2C_SCL": "GP5"}


def test_a_latch_stops_a_pico_until_the_button_or_the_alarm_sets_it(program):
    board = program(PICO, _POWER_OFF, _LATCH, rtc="ds3231", usb=False)
    board.run_until(lambda: board.circuit.board_led)
    board.run(5)
    assert (board.circuit.powered, board.circuit.board_led, board.starts) == (False, False, 1)
    board.press()
    board.run_until(lambda: board.circuit.board_led and board.starts == 2)
    board.run_until(lambda: not board.circuit.powered)
    board.run_until(lambda: board.circuit.powered, limit_s=60, step_s=0.5)
    assert (board.circuit.rtc.time.second, board.starts) == (0, 2)
    board.run_until(lambda: board.starts == 3)


def test_a_latch_cannot_cut_the_power_of_usb(program):
    board = program(PICO, _POWER_OFF, _LATCH, rtc="ds3231")
    board.run(2)
    assert board.circuit.powered and board.circuit.board_led
