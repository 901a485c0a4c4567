"""Time from Wi-Fi on the Pico W's own firmware, with its radio on the mock network."""

from datetime import UTC, datetime

import pytest

from lightdial_emulator.reading import complaints, is_lit, shows
from lightdial_emulator.stories import clock_error_ms
from ringing import rings
from watching import USUAL_HANDS, run_to, utc

pytestmark = pytest.mark.firmware

PICO_W = "CIRCUITPY_PICO_W_UF2"
ROLL_OVER = datetime(2036, 2, 7, 6, 28, 16, tzinfo=UTC)
# Fails unless the firmware can still find 5,000 bytes outside the heap, where packets go.
ROOM_PROBE = """
import lightdial, supervisor

async def probe():
    supervisor.set_next_code_file("\\0" * 5000)
    supervisor.set_next_code_file(None)

lightdial.run(probe())
"""


def said(clock):
    return [line for line in complaints(clock) if not line.startswith("time")]


def test_a_board_and_a_ring_get_the_time_once_the_password_is_right(boot):
    settings = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"} | USUAL_HANDS
    clock = boot(PICO_W, "wifi-ring", settings, {"code.py": ROOM_PROBE}, rtc=None, at=ROLL_OVER)
    network = clock.network
    network.ssid, network.password, network.join_ms = "home", "another one", 2000
    clock.run_until("Cannot join", 25, step_s=0.5)
    assert clock_error_ms(clock) is None

    network.password = "swordfish99"
    network.meddle = lambda reply: [
        reply._replace(after_ms=5, source=("203.0.113.9", 123), data=reply.data[:32] + bytes(16)),
        reply,
        reply._replace(after_ms=500),
    ]
    clock.run_until(lambda: network.server.requests, 45, step_s=0.5)
    clock.run(2)
    assert abs(clock_error_ms(clock)) < 50
    assert shows(clock.displays[0], 6, 29)
    assert network.look_ups == ["time.cloudflare.com"]
    assert len(said(clock)) == 1
    assert "swordfish99" not in clock.console
    assert clock.chip.watchdog_timeouts == 0


def test_a_clock_that_sleeps_sets_its_chip_first_and_joins_again_later(boot):
    settings = {"NTP_SERVER": "router.local", "SLEEP_AFTER": 1, "SLEEP_MODE": "light"}
    clock = boot(PICO_W, "wifi-ring", settings, rtc="ds1307")
    clock.circuit.rtc.time = datetime(2031, 3, 4, tzinfo=UTC)
    clock.network.server.answers = False
    clock.run(6)
    clock.network.server.answers = True
    clock.run(18)
    clock.press()  # which ends the halt, and so lets the second try begin
    clock.run(10)
    assert clock.network.joins == 2
    assert (clock.circuit.rtc.time - clock.network.time).total_seconds() == pytest.approx(
        0, abs=0.05
    )
    assert clock.asleep_share(5) > 0.99
    assert said(clock) == []


def test_a_sleeping_clock_rings_after_a_power_cut_though_the_router_is_late(boot):
    settings = {"ALARM": "07:00", "BUZZER_PIN": "GP22", "SLEEP_AFTER": 15, "NEOPIXEL_COUNT": 12}
    settings |= USUAL_HANDS | {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"}
    clock = boot(PICO_W, "wifi-ring", settings, rtc=None, at=utc("2026-12-18T06:56:50"))
    clock.run(6)
    assert shows(clock.displays[0], 6, 56)
    clock.network.present = False
    clock.chip.switch_power(False)
    clock.run(5)
    clock.chip.switch_power(True)
    clock.run(120)
    assert clock.starts == 2 and not is_lit(clock)
    clock.network.present = True
    run_to(clock, 192)
    assert rings(clock) == pytest.approx([190], abs=0.5)
