"""A healthy network, through the real loop."""

from datetime import timedelta
from itertools import pairwise

import pytest
from online import (
    ESP32,
    PICO_2_W,
    PICO_W,
    ask,
    error_ms,
    frames,
    longest_pause_ms,
    run_hours,
    run_to_request,
    said,
    second_steps,
)

from lightdial_tools.simulator import State
from watching import click, utc

CHIPS = ["ds1307", "ds3231", "pcf8523", "pcf8563"]
FIRMWARES_OWN = {"WIFI_SSID": None, "WIFI_PASSWORD": None, "NTP_SERVER": "time.example"}


def chip_error_s(sim):
    return (sim.circuit.rtc.time - sim.network.time).total_seconds()


def count_flash_writes(sim):
    writes, write = [], sim.nvm.write
    sim.nvm.write = lambda *arguments: (writes.append(sim.now_ns), write(*arguments))
    return writes


def test_a_board_a_ring_and_nothing_else_is_a_clock(simulate):
    sim = simulate("wifi-ring", at=utc("2027-07-01 09:40:00"))
    sim.network.join_ms = 2500
    sim.run(2)
    assert sim.circuit.rtc is None
    assert error_ms(sim) is None
    sim.run(5)
    warmth = [red - blue for red, _, blue in sim.displays[0]["pixels"]]
    assert (warmth[53], warmth[40]) == (max(warmth), min(warmth))  # 10:40, in London
    assert sim.network.look_ups == ["time.cloudflare.com"]
    assert said(sim) == []


@pytest.mark.parametrize("board", [PICO_W, PICO_2_W, ESP32])
@pytest.mark.parametrize(("out_ms", "back_ms"), [(10, 10), (70, 1), (1, 70), (400, 400)])
def test_it_is_within_50_ms_after_a_sync(online, board, out_ms, back_ms):
    sim = online(board=board)
    sim.network.out_ms, sim.network.back_ms = out_ms, back_ms
    sim.network.server.holds_ms = 300
    sim.run(6)
    assert abs(error_ms(sim)) < 50
    assert said(sim) == []


@pytest.mark.parametrize(
    "at", ["2036-02-07 06:28:13.470", "2036-02-07 06:28:20", "2099-12-31 12:00", "2001-01-02 00:00"]
)
def test_the_servers_count_may_start_again_in_2036(online, at):
    sim = online(at=utc(at))
    sim.network.server.holds_ms = 300  # in the first case it wraps meanwhile
    sim.run(4)
    assert abs(error_ms(sim)) < 50


def test_a_reply_that_was_held_up_is_bettered_by_another(online):
    sim = online()
    delays_ms = [900, 300, 0]
    sim.network.meddle = lambda reply: [reply._replace(after_ms=reply.after_ms + delays_ms.pop(0))]
    sim.run(5)
    assert error_ms(sim) == pytest.approx(-450, abs=10)  # better than no time at all
    sim.run(60)
    assert abs(error_ms(sim)) < 5
    assert second_steps(sim) == {0, 1}


@pytest.mark.parametrize("error_s", [-4.5, -0.7, 0.7, 4.5])
def test_a_small_error_is_eased_away_and_every_second_shows_once(online, error_s):
    sim = online(rtc="ds3231")
    sim.circuit.rtc.time += timedelta(seconds=error_s)
    sim.run(30)
    assert abs(error_ms(sim)) < 50
    assert second_steps(sim) == {0, 1}
    assert frames(sim)[-1][0] == pytest.approx(sim.now_ns / 1e6, abs=200)  # durations are untouched


@pytest.mark.parametrize("chip", CHIPS)
@pytest.mark.parametrize("was", [None, "2031-03-04 05:06:07"], ids=["never-set", "wrong"])
def test_it_sets_an_rtc_chip(online, chip, was):
    sim = online(rtc=chip, at=None) if was is None else online(rtc=chip)
    if was:
        sim.circuit.rtc.time = utc(was)
    sim.run(30)
    assert abs(chip_error_s(sim)) < 0.05
    assert abs(error_ms(sim)) < 50
    assert longest_pause_ms(sim) < 100
    sim.network.present = False
    sim.power_cycle(60)
    sim.run(63)
    assert abs(error_ms(sim)) < 50


def test_a_chip_that_is_fitted_later_is_found_and_set(online):
    sim = online(rtc="ds3231", at=None)
    sim.circuit.rtc.unplug()
    sim.run(10)
    sim.circuit.rtc.plug()
    run_to_request(sim)
    assert abs(chip_error_s(sim)) < 0.05
    assert said(sim) == []


def test_a_chip_that_is_named_and_missing_is_reported(online):
    sim = online({"RTC": "ds3231"})
    sim.circuit.rtc.unplug()
    sim.run(10)
    assert abs(error_ms(sim)) < 50
    assert ["0x68" in line for line in said(sim)] == [True]


def test_the_chip_does_not_pull_the_clock_back_after_a_sync(online):
    sim = online({"TRIM_PPM": 0}, rtc="ds1307")
    sim.circuit.rtc.drift_ppm = 90
    sim.run(10)
    run_to_request(sim)
    sim.run(60)
    assert chip_error_s(sim) > 0.3
    assert abs(error_ms(sim)) < 25


@pytest.mark.parametrize("chip", [None, "ds1307"])
@pytest.mark.parametrize("drift_ppm", [-35, 120])
def test_it_learns_the_trim_and_stays_right_while_the_router_is_away(online, chip, drift_ppm):
    sim = online(rtc=chip, ppm=10 if chip else drift_ppm)
    if chip:
        sim.circuit.rtc.drift_ppm = drift_ppm
    sim.run(10)
    run_hours(sim, 5)
    assert ask(sim)[1] == pytest.approx(-drift_ppm, abs=2)

    sim.network.present = False
    run_hours(sim, 24)
    assert abs(error_ms(sim)) < 250  # of 3 or 10 s
    sim.network.present = True
    assert run_to_request(sim, 20 * 60)
    assert abs(error_ms(sim)) < 50
    assert min(second_steps(sim)) == 0
    assert [line.split(".")[0] for line in said(sim)] == ["Cannot join the Wi-Fi network"]
    assert sim.resets == []

    sim.power_cycle()
    sim.run(1)
    assert ask(sim)[1] == pytest.approx(-drift_ppm, abs=2)


def test_a_trim_in_the_settings_is_left_alone(online):
    sim = online({"TRIM_PPM": 5}, ppm=60)
    run_hours(sim, 8)
    assert ask(sim)[1] == 5


@pytest.mark.parametrize("chip", [None, "ds1307"])
def test_two_days_of_syncs_are_polite_and_spare_the_flash(online, chip):
    sim = online(rtc=chip, ppm=25)
    if chip:
        sim.circuit.rtc.drift_ppm = -20
    writes = count_flash_writes(sim)
    sim.run(10)
    run_hours(sim, 48)
    gaps_s = [(b - a).total_seconds() for a, b in pairwise(sim.network.server.requests)]
    assert 3600 <= min(gaps_s) < max(gaps_s) - 200 < 4200
    assert 1 <= len(writes) <= 3
    assert sim.network.joins == 1


def test_the_time_lasts_through_a_reload_with_no_network(online):
    sim = online()
    sim.run(6)
    sim.network.present = False
    sim.reload()
    sim.run(1)
    assert abs(error_ms(sim)) < 1000


@pytest.mark.parametrize("server", ["203.0.113.7", "Router.local"])
def test_an_address_or_a_local_name_needs_no_name_server(online, server):
    sim = online({"NTP_SERVER": server})
    sim.network.dns_answers = False
    sim.run(4)
    assert abs(error_ms(sim)) < 50


def test_ntp_server_alone_uses_the_network_that_the_firmware_joined(online):
    sim = online(FIRMWARES_OWN | {"CIRCUITPY_WIFI_SSID": "home"})
    sim.network.password = None
    sim.run(1)
    assert abs(error_ms(sim)) < 50
    assert (sim.network.joins, sim.network.look_ups) == (1, ["time.example"])
    sim.network.present = False
    run_hours(sim, 2)
    sim.network.present = True
    assert run_to_request(sim, 20 * 60)


def test_ntp_server_with_no_network_at_all_says_what_to_set(online):
    sim = online(FIRMWARES_OWN)
    sim.run(25)
    assert said(sim) == ["NTP_SERVER needs a network: set WIFI_SSID and WIFI_PASSWORD."]


def test_a_board_with_no_radio_says_so_once_and_keeps_time(online):
    sim = online(board="pico")
    sim.run(5)
    assert ["has no Wi-Fi" in line for line in said(sim)] == [True]
    assert abs(error_ms(sim)) < 50


def test_light_sleep_waits_for_a_sync_and_keeps_the_radio_off_in_between(online):
    sim = online({"SLEEP_AFTER": 1, "SLEEP_MODE": "light"}, ppm=40)
    sim.run(8)
    assert (sim.state, len(sim.network.server.requests)) == (State.LIGHT_SLEEP, 1)
    assert not sim.load("wifi").radio.enabled
    sim.run(12.5 * 3600)
    assert 6 <= len(sim.network.server.requests) <= 13
    click(sim)
    assert abs(error_ms(sim)) < 50
    assert said(sim) == []


@pytest.mark.parametrize("drift_ppm", [0, 30])
def test_waking_from_deep_sleep_joins_the_network_once_a_day(online, drift_ppm):
    sim = online({"SLEEP_AFTER": 2, "SLEEP_MODE": "deep"}, rtc="ds1307")
    sim.circuit.rtc.drift_ppm = drift_ppm
    joins = []
    for _ in range(6):
        sim.run(7 * 3600)
        assert sim.state is State.DEEP_SLEEP
        joins.append(sim.network.joins)
        click(sim)
    assert joins == [1, 1, 1, 1, 2, 2]
    sim.run(1.2)
    assert abs(error_ms(sim)) < 50
