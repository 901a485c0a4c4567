"""The simulator's `wifi` and `socketpool` block where CircuitPython 10.2.1's source does."""

import pytest

from lightdial_tools.simulator import Simulator, board_for

PICO_W, ESP32 = "raspberry_pi_pico_w", "adafruit_feather_esp32s3_nopsram"
PREAMBLE = """
import socketpool, time, wifi
radio, pool = wifi.radio, socketpool.SocketPool(wifi.radio)
def timed(call, *arguments, **options):
    start = time.monotonic()
    try:
        call(*arguments, **options)
    except OSError as error:
        print(type(error).__name__, end=" ")
    print(round(time.monotonic() - start, 1))
"""


def output(program, board=PICO_W, **network):
    files = {"boot.py": None, "code.py": PREAMBLE + program}
    with Simulator(files=files, board=board, wiring={"DISPLAY": []}) as sim:
        vars(sim.network).update(network, join_ms=1500)
        sim.run(60)
        return sim.console.splitlines()


def test_a_pico_goes_on_joining_after_its_time_out():
    program = "timed(radio.connect, 'home', timeout=0.1)\ntime.sleep(2)\nprint(radio.connected)"
    assert output(program) == ["ConnectionError 0.1", "True"]


def test_an_esp32_waits_past_its_time_out():
    assert output("timed(radio.connect, 'home', timeout=0.1)", ESP32) == ["1.5"]


@pytest.mark.parametrize(("board", "said"), [(PICO_W, ["ConnectionError 8.0"]), (ESP32, [])])
def test_silent_dhcp_holds_a_pico_for_8_s_and_an_esp32_for_ever(board, said):
    assert output("timed(radio.connect, 'home')", board, dhcp_answers=False) == said


def test_a_silent_name_server_holds_a_look_up_for_longer_than_the_watchdog_waits():
    program = "radio.connect('home')\ntimed(pool.getaddrinfo, 'time.example', 123)"
    assert output(program, dns_answers=False) == ["gaierror 14.0"]


@pytest.mark.parametrize(("board", "second"), [(PICO_W, "OSError 0.0"), (ESP32, "0.0")])
def test_a_pico_keeps_only_one_unread_datagram(board, second):
    program = """
radio.connect('home')
socket = pool.socket(pool.AF_INET, pool.SOCK_DGRAM)
socket.setblocking(False)
socket.sendto(b'#' + bytes(47), ('time.example', 123))
time.sleep(1)
for _ in range(2):
    timed(socket.recvfrom_into, bytearray(48))
"""
    assert output(program, board, meddle=lambda reply: [reply, reply]) == ["0.0", second]


@pytest.mark.parametrize(
    ("text", "board"),
    [
        (b'WIFI_SSID = "home"', PICO_W),
        ('HOURS = 12\r\nntp_server = "router"'.encode("utf-16"), PICO_W),
        (b'# WIFI_SSID = "home"\nCIRCUITPY_WIFI_SSID = "home"', "pico"),
    ],
)
def test_settings_that_ask_for_wifi_get_a_pico_w(text, board):
    assert board_for(files={"settings.toml": text}) == board


@pytest.mark.parametrize(
    ("board", "said"),
    [
        (PICO_W, ["EINPROGRESS", "BrokenPipeError", "EAGAIN", "2", "2", "0"]),
        (ESP32, ["ETIMEDOUT", *3 * ["BrokenPipeError"], "2", "ENOTCONN"]),
    ],
)
def test_a_tcp_socket_that_may_not_wait_fails_as_each_firmwares_does(board, said):
    program = """
def show(call, *arguments):
    try:
        print(call(*arguments))
    except OSError as error:
        print("BrokenPipeError" if isinstance(error, BrokenPipeError) else error.args[1])
radio.connect('home')
socket, broker = pool.socket(), ('192.0.2.9', 1883)
socket.setblocking(False)
show(socket.connect, broker)
for _ in range(2):
    show(socket.send, b'no')
    show(socket.sendto, bytes(2), broker)
    time.sleep(1)
socket.sendto(bytes(200), broker)  # which is no login, so the broker hangs up
show(socket.recv_into, bytearray(9))
"""
    assert output(program, board) == said


def test_a_server_that_the_simulator_lacks_is_named_as_that():
    program = "radio.connect('home')\npool.socket().connect(('example.org', 80))"
    assert "the simulator lacks a server on port 80" in output(program)[-1]
