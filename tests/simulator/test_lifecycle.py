"""Time, resets, sleep, the watchdog and the serial port."""

import gc
import threading

import pytest

from lightdial_tools.simulator import State

COUNT = """
    import time
    try:
        for n in range(1000):
            print(n)
            time.sleep(1)
    except Exception:
        print("caught")
    finally:
        print("tidied")
"""
WATCHED = """
import alarm, board, microcontroller, time, watchdog
print(microcontroller.cpu.reset_reason)
dog = microcontroller.watchdog
dog.timeout = 2
dog.mode = watchdog.WatchDogMode.RESET
"""
BUTTON_ALARM = "alarm.pin.PinAlarm(board.GP15, value=False, pull=True)"


def test_run_pauses_the_program_and_resumes_it(bench):
    sim = bench(COUNT, seconds=1.5)
    assert (sim.console.split(), sim.now_ns) == (["0", "1"], 1_500_000_000)
    sim.run(1)
    assert sim.console.split() == ["0", "1", "2"]


def test_closing_ends_the_thread_and_silences_the_program(bench):
    before = threading.active_count()
    sim = bench(COUNT, seconds=0.5)
    sim.close()
    gc.collect()
    assert (threading.active_count(), sim.console) == (before, "0\n")


def test_ticks_wrap_about_65_seconds_after_boot(bench):
    sim = bench(None, seconds=65.535)
    ticks_ms = sim.load("supervisor").ticks_ms
    assert ticks_ms() == 2**29 - 1
    sim.run(0.001)
    assert ticks_ms() == 0


def test_a_fast_crystal(bench):
    sim = bench("import time; time.sleep(1000.1); print('awake')", seconds=1000.001, ppm=100)
    assert sim.console == "awake\n"
    assert sim.load("time").monotonic_ns() == pytest.approx(1000.101e9, abs=1e3)


def test_monotonic_loses_its_fractions(bench):
    assert bench(None, seconds=2**22 + 0.7).load("time").monotonic() == 2**22


@pytest.mark.parametrize(
    ("event", "printed"),
    [("reload", "0 1 tidied 0"), ("reset", "0 1 0"), ("power_cycle", "0 1 0")],
)
def test_only_a_reload_lets_the_program_tidy_up(bench, event, printed):
    sim = bench(COUNT, seconds=0)
    sim.schedule(1.25, getattr(sim, event))
    sim.run(2)
    assert sim.console.split() == printed.split()


def test_saving_a_file_reloads(bench):
    sim = bench("import a", files={"a.py": "print('old')"})
    sim.save("a.py", "import supervisor; print(supervisor.runtime.run_reason)")
    sim.run(1)
    assert sim.console == "old\nsupervisor.RunReason.AUTO_RELOAD\n"


def test_pins_are_let_go_when_the_program_ends(bench):
    code = """
        import board, digitalio, time
        digitalio.DigitalInOut(board.LED).switch_to_output(True)
        time.sleep(2)
    """
    sim = bench(code)
    ends = []
    sim.machine.vm.on_reset.append(lambda: ends.append(sim.circuit.board_led))
    sim.run(2)
    assert (ends, sim.circuit.board_led, sim.state) == ([True], False, State.STOPPED)


def test_peripherals_are_told_before_a_snapshot(bench):
    sim, calls = bench(None), []
    sim.machine.vm.before_snapshot.append(lambda: calls.append(sim.now_ns))
    assert sim.displays
    assert calls == [1_000_000_000]


@pytest.mark.parametrize(
    ("event", "kept"),
    [("reload", "1 2030"), ("reset", "1 2000"), ("power_cycle", "0 2000")],
)
def test_what_survives(bench, event, kept):
    code = """
        import alarm, rtc
        print(alarm.sleep_memory[0], rtc.RTC().datetime.tm_year)
        alarm.sleep_memory[0] = 1
        rtc.RTC().datetime = (2030, 1, 1, 0, 0, 0, 0, -1, -1)
    """
    sim = bench(code)
    getattr(sim, event)()
    sim.run(1)
    assert sim.console == f"0 2000\n{kept}\n"


def test_the_clock_chip_keeps_time_without_power(bench):
    sim = bench("print('up')")
    sim.power_cycle(off_seconds=60)
    sim.run(59)
    assert (sim.console, f"{sim.circuit.rtc.time:%T}") == ("up\n", "10:13:37")
    sim.run(2)
    assert sim.console == "up\nup\n"


@pytest.mark.parametrize(
    ("restart", "ending"), [("", "Running in safe mode"), ("microcontroller.reset()", "boot\ncode")]
)
def test_a_brown_out_runs_safemode_py(bench, restart, ending):
    safe = (
        f"import microcontroller, supervisor\nprint(supervisor.runtime.safe_mode_reason)\n{restart}"
    )
    sim = bench("print('code')", files={"boot.py": "print('boot')", "safemode.py": safe})
    sim.brown_out()
    sim.run(1)
    assert sim.console.startswith(f"boot\ncode\nsupervisor.SafeModeReason.BROWNOUT\n{ending}")


@pytest.mark.parametrize(
    "hang",
    [
        "while True: pass",
        "for _ in range(10**12): pass",
        "any(False for _ in range(10**12))",
        "time.sleep(9)",
        f"alarm.light_sleep_until_alarms({BUTTON_ALARM})",
        "while True:\n try:\n  while True: pass\n except BaseException: pass",
        "1 / 0",
    ],
)
def test_the_watchdog_resets_the_board(bench, hang):
    sim = bench(WATCHED + hang, seconds=1.9)
    assert sim.resets == []
    sim.run(0.2)
    assert sim.resets == ["WATCHDOG"]
    assert "ResetReason.WATCHDOG" in sim.console


@pytest.mark.parametrize(
    "code",
    [
        "",
        "while True: time.sleep(1); dog.feed()",
        "dog.mode = None; time.sleep(9)",
        "alarm.exit_and_deep_sleep_until_alarms()",
    ],
)
def test_the_watchdog_stays_quiet(bench, code):
    assert bench(WATCHED + code, seconds=20).resets == []


def test_a_hang_without_a_watchdog_still_lets_run_return(bench):
    sim = bench("while True: pass", board="m0")
    sim.send("\x03")
    sim.run(0.1)
    assert sim.console.endswith("KeyboardInterrupt: \n")


def test_a_stride_stretches_sleeps_but_not_past_the_watchdog(bench):
    sim = bench(WATCHED + "while True: print('frame'); dog.feed(); time.sleep(0.02)", 0)
    sim.stride_ms = 60_000
    sim.run(590)
    assert (sim.console.count("frame"), sim.resets) == (10, [])
    sim.stride_ms = 0
    sim.run(0.99)
    assert (sim.console.count("frame"), sim.resets) == (60, [])


@pytest.mark.parametrize("bounce_ms", [0, 5])
def test_light_sleep_ends_with_a_press(bench, bounce_ms):
    code = f"""
        import alarm, board, time
        button = {BUTTON_ALARM}
        print(alarm.light_sleep_until_alarms(button) is button, round(time.monotonic(), 1))
    """
    sim = bench(code)
    sim.circuit.bounce_ms = bounce_ms
    assert sim.state == State.LIGHT_SLEEP
    sim.press(0, start=99)
    sim.run(200)
    assert sim.console == "True 100.0\n"


def test_a_time_alarm_counts_whole_seconds(bench):
    code = """
        import alarm, time
        alarm.light_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=2.1))
        print(time.monotonic())
    """
    assert bench(code, seconds=9).console == "3.0\n"


def test_deep_sleep_ends_in_a_reset(bench):
    code = f"""
        import alarm, board
        print(type(alarm.wake_alarm).__name__, alarm.sleep_memory[0])
        alarm.sleep_memory[0] += 1
        alarm.exit_and_deep_sleep_until_alarms({BUTTON_ALARM})
    """
    sim = bench(code)
    sim.press(0, start=5, length=0.01)
    sim.run(10)
    assert (sim.console, sim.resets) == ("NoneType 0\nPinAlarm 1\n", ["SOFTWARE"])
    assert sim.state == State.DEEP_SLEEP


def test_serial_in_both_directions(bench):
    code = """
        import supervisor, sys
        while True:
            print(repr(sys.stdin.read(1)), supervisor.runtime.serial_bytes_available)
    """
    sim = bench(code)
    sim.send(b"a\r")
    sim.run(0.01)
    assert (sim.receive(), sim.receive()) == (b"'a' 1\r\n'\\n' 0\r\n", b"")


def test_ctrl_c_the_repl_and_ctrl_d(bench):
    sim = bench(COUNT, seconds=0.5)
    sim.send("\x03x")
    sim.run(0.1)
    sim.reload()
    sim.run(1)
    assert sim.state == State.REPL
    assert sim.receive().endswith(b">>> ")
    sim.send("\x04")
    sim.run(0.5)
    assert sim.console.endswith("KeyboardInterrupt: \n0\n")
