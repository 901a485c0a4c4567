"""Bad replies and broken networks. None may reset the board, blame a face or spoil the time."""

from datetime import timedelta
from itertools import pairwise

import pytest
from online import (
    ESP32,
    ONLINE,
    PASSWORD,
    PICO_W,
    WATCHER,
    error_ms,
    longest_pause_ms,
    run_hours,
    run_to_request,
    said,
)

from lightdial_tools import cli
from lightdial_tools.live.messages import Controls, Memory, Setup, Step
from lightdial_tools.live.runner import Runner
from lightdial_tools.network.time_server import timestamp
from lightdial_tools.simulator import State
from watching import utc

WRONG_TIME = timestamp(utc("2030-01-01 00:00")).to_bytes(8) * 2
FORGERIES = {
    "another host": lambda reply: reply._replace(source=("203.0.113.9", 123)),
    "another port": lambda reply: reply._replace(source=(reply.source[0], 124)),
    "another request": lambda reply: patched(reply, 24, bytes(8)),
    "a broadcast": lambda reply: patched(reply, 0, b"\x25"),
    "another version": lambda reply: patched(reply, 0, b"\x14"),
    "cut short": lambda reply: reply._replace(data=reply.data[:47]),
    "a kiss to another request": lambda reply: patched(
        patched(patched(reply, 1, b"\0"), 12, b"DENY"), 24, bytes(8)
    ),
}
UNSURE = {
    "alarm": (0, b"\xe4"),
    "stratum 0": (1, b"\0"),
    "stratum 16": (1, b"\x10"),
    "negative delay": (4, b"\xff"),
    "long delay": (4, b"\0\1"),
    "wide dispersion": (8, b"\0\1"),
    "no transmit time": (32, bytes(16)),
    "1970": (32, timestamp(utc("1970-01-01 00:05")).to_bytes(8) * 2),
    "sent before it was asked": (32, WRONG_TIME[:8]),
    "held for longer than we waited": (40, WRONG_TIME[:8]),
}
OUTAGES = {
    "wrong password": ("password", "another one", "Cannot join"),
    "wrong name": ("ssid", "next door", "Cannot join"),
    "no router": ("present", False, "offers 2.4 GHz and WPA2"),
    "silent DHCP": ("dhcp_answers", False, "Cannot join"),
    "silent DNS": ("dns_answers", False, "Cannot find time.cloudflare.com"),
    "no such host": ("unknown_names", {"time.cloudflare.com"}, "Cannot find"),
    "lost replies": ("meddle", lambda reply: [], "does not answer"),
}


def patched(reply, offset, data):
    return reply._replace(data=reply.data[:offset] + data + reply.data[offset + len(data) :])


def gaps_s(sim):
    return [(b - a).total_seconds() for a, b in pairwise(sim.network.server.requests)]


@pytest.mark.parametrize("forge", FORGERIES.values(), ids=FORGERIES)
def test_a_forged_reply_is_passed_over_for_the_real_one(online, forge):
    sim = online()
    sim.network.meddle = lambda reply: [
        forge(patched(reply, 32, WRONG_TIME))._replace(after_ms=5),
        reply,
    ]
    sim.run(4)
    assert abs(error_ms(sim)) < 50
    assert said(sim) == []


def test_a_reply_that_comes_too_late_sets_nothing(online):
    sim = online()
    sim.network.meddle = lambda reply: [reply._replace(after_ms=2500)]
    sim.run(60)
    assert error_ms(sim) is None


def test_a_repeated_reply_counts_once(online):
    sim = online()
    replies = []

    def repeat_all(reply):
        replies.append(reply)
        return [each._replace(after_ms=5 + 5 * n) for n, each in enumerate(replies * 2)]

    sim.network.meddle = repeat_all
    sim.run(4)
    run_to_request(sim)
    assert len(replies) == 2
    assert abs(error_ms(sim)) < 50


@pytest.mark.parametrize("change", UNSURE.values(), ids=UNSURE)
def test_an_unsynchronised_server_is_not_believed(online, change):
    sim = online()
    sim.network.meddle = lambda reply: [patched(reply, *change)]
    sim.run(4)
    assert error_ms(sim) is None
    assert ["not sure of the time" in line for line in said(sim)] == [True]
    sim.network.meddle = lambda reply: [reply]
    sim.run(20)
    assert abs(error_ms(sim)) < 50


@pytest.mark.parametrize(
    ("code", "hours", "words"),
    [(b"RATE", [2, 4, 8], "less often"), (b"DENY", [24], "refuses"), (b"RSTR", [24], "refuses")],
)
def test_a_kiss_of_death_is_obeyed_and_its_time_ignored(online, code, hours, words):
    sim = online()
    sim.network.server.kiss = code
    run_hours(sim, sum(hours) * 1.15)
    assert error_ms(sim) is None
    assert all(1 <= gap / 3600 / h < 1.14 for gap, h in zip(gaps_s(sim), hours, strict=True))
    assert [words in line for line in said(sim)] == [True]


def test_a_silent_server_is_asked_less_and_less_often(online):
    sim = online(rtc="ds3231")
    sim.network.server.answers = False
    sim.run(130)
    run_hours(sim, 3)
    gaps = gaps_s(sim)
    assert 15 < gaps[0] < gaps[1] / 1.5 < gaps[2] / 2.5
    assert 1000 < min(gaps[-3:]) < 1300


@pytest.mark.parametrize("board", [PICO_W, ESP32])
@pytest.mark.parametrize(("part", "broken", "words"), OUTAGES.values(), ids=OUTAGES)
def test_an_outage_gets_one_line_and_the_clock_goes_on(online, board, part, broken, words):
    sim = online(board=board, rtc="ds3231")
    sim.circuit.rtc.time += timedelta(seconds=0.5)
    healthy = getattr(sim.network, part)
    setattr(sim.network, part, broken)
    sim.run(70)
    assert error_ms(sim) == pytest.approx(500, abs=50)
    assert [words in line for line in said(sim)] == [True]

    setattr(sim.network, part, healthy)
    sim.run(100)
    assert abs(error_ms(sim)) < 50
    assert sim.resets == []
    assert PASSWORD not in sim.console
    # An ESP32's firmware holds everything up while it looks for the network.
    assert longest_pause_ms(sim) < 100 + (sim.network.join_ms if board == ESP32 else 0)


def test_a_join_that_outlasts_the_watchdog_does_not_trip_it(simulate):
    program = """
import microcontroller, time, watchdog
from lightdial.network.radio import Radio
microcontroller.watchdog.timeout = 8
microcontroller.watchdog.mode = watchdog.WatchDogMode.RESET
for wait_ms in Radio("home", None).join():
    time.sleep(wait_ms / 1000)
print("joined")
time.sleep(60)
"""
    sim = simulate(files={"code.py": program}, board=ESP32)
    sim.network.join_ms = 12_000
    sim.run(19)
    assert (sim.resets, sim.console) == ([], "joined\n")
    sim.run(2)
    assert sim.resets == ["WATCHDOG"]  # it is running again


def test_after_a_power_cut_the_time_comes_soon_after_the_router(online):
    sim = online()
    sim.network.present = False
    sim.run(400)
    sim.network.present = True
    sim.run(60)
    assert abs(error_ms(sim)) < 50


def test_the_last_address_serves_while_the_name_server_is_silent(online):
    sim = online()
    sim.run(4)
    sim.network.dns_answers = False
    assert run_to_request(sim)
    assert said(sim) == []


def test_one_lost_reply_is_not_worth_a_line(online):
    sim = online(rtc="ds3231")
    losses = [True, False]
    sim.network.meddle = lambda reply: [] if losses.pop(0) else [reply]
    sim.run(30)
    assert (losses, said(sim)) == ([], [])


def test_a_network_that_has_gone_quiet_is_joined_afresh(online):
    sim = online()
    sim.network.server.answers = False
    sim.run(150)
    assert sim.network.joins == 2


def test_a_fault_in_the_firmware_is_reported_and_tried_again(online):
    sim = online()
    sim.run(1)
    pool = sim.load("socketpool").SocketPool(sim.load("wifi").radio)
    sockets = [pool.socket() for _ in range(8)]
    sim.run(3)
    assert said(sim) == ["Wi-Fi failed, and will be tried again: Out of sockets"]
    sockets[0].close()
    sim.run(20)
    assert abs(error_ms(sim)) < 50


def test_a_password_that_is_too_short_is_named_but_not_shown(online):
    sim = online({"WIFI_PASSWORD": "sw0rd"})
    sim.run(1)
    assert ["WIFI_PASSWORD of 8" in line for line in said(sim)] == [True]
    assert "sw0rd" not in sim.console


def test_the_simulators_page_is_not_sent_the_password(tmp_path):
    (tmp_path / "settings.toml").write_text(f'WIFI_SSID = "home"\nWIFI_PASSWORD = "{PASSWORD}"')
    runner = Runner(Setup(tmp_path, None, {}), Controls(), Memory(utc("2027-03-01 12:00")))
    with runner.sim:
        runner.sim.network.password = "another one"
        runner.step(Step(Controls(), 25))
        view = repr(runner.view())
    assert "Cannot join" in view
    assert PASSWORD not in view


@pytest.mark.parametrize("board", [PICO_W, "m0"])
@pytest.mark.parametrize(
    "line",
    [
        'WIFI_PASSWORD = "{}"',
        'WIFI_PASSWORD = "{}',
        "WIFI_PASSWORD = {} and more",
        "WIFI_PASSWORD {}",
        "WIFI_PASSWORD: {}",
        'WIFI_PASSWORD = "a\\q{}"',
        'WIFI_PASSWORD = "a"{}"',
        'WIFI_PASSWORD = "a"{} = 1"',
        'WIFI_PASSWORD = ["{}"',
        'WIFI_PASSWORD =\n"{}"',
        "WIFI_PASSWORD =\n{}",
        'WIFI_PASWORD = "{}"',
        'PASSWORD = "{}"',
        'WIFI_PASSWORD = "{0}"\nWIFI_PASSWORD = "{0}2"',
        'HOURS = 12WIFI_PASSWORD = "{}"',
        'FACE = "hands"WIFI_PASSWORD = "{}"',
        'TIMEZONE = "UTC, WIFI_PASSWORD = {}',
    ],
)
def test_no_slip_in_the_settings_prints_the_password(tmp_path, capsys, line, board):
    path = tmp_path / "settings.toml"
    path.write_text(f'WIFI_SSID = "home"\n{line.format(PASSWORD)}\n')
    cli.main(["render", str(path), "--board", board])
    output = "".join(capsys.readouterr())
    assert "Lightdial 1." in output
    cli.main(["check", str(path), "--board", board])
    output += "".join(capsys.readouterr())
    assert PASSWORD not in output.lower()


@pytest.mark.parametrize(("version", "is_taken"), [(2, False), (3, True), (4, True), (5, False)])
def test_a_reply_may_be_marked_version_3(version, is_taken, simulate):
    sim = simulate(None, ONLINE, WATCHER)
    sim.network.server.version = version
    sim.run(3)
    assert (error_ms(sim) is not None) == is_taken


@pytest.mark.parametrize(("pin", "state"), [("D5", State.DEEP_SLEEP), ("TX", State.LIGHT_SLEEP)])
def test_an_esp32_sleeps_lightly_if_its_button_cannot_end_a_deep_sleep(pin, state, simulate):
    settings = {"BUTTONS": pin, "SLEEP_AFTER": 2, "SLEEP_MODE": "deep"}
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "digits"} | settings, board=ESP32)
    sim.run(10)
    assert sim.state == state and len(said(sim)) == (pin == "TX")
    sim.press()
    sim.run(1.9)
    assert sim.displays[0]["text"] == "10:12"
