import itertools
import json
import socket

import psutil
import pytest

from lightdial_tools import cli
from lightdial_tools.live import command

JSON = {"Content-Type": "application/json"}


def test_it_listens_on_loopback_alone_and_ends_quietly(sim):
    sockets = psutil.Process(sim.process.pid).net_connections()
    assert [s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    assert (sim.close(), sim.process.returncode) == ("", 0)


def test_other_hosts_and_origins_are_refused(sim):
    own = f"localhost:{sim.port}"
    for headers, status in [
        ({"Host": own, "Origin": f"http://{own}"}, 200),
        ({"Host": f"example.invalid:{sim.port}"}, 403),
        ({"Host": "localhost.example.invalid"}, 403),
        ({"Host": ""}, 403),
        ({"Origin": "http://example.invalid"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": own, "Origin": "http://localhost:1"}, 403),
    ]:
        assert sim.request("GET", "/", headers=headers)[0] == status, headers
        assert sim.request("GET", "/frame", headers=headers)[0] == status, headers
        assert sim.request("POST", "/control", '{"speed": 1}', headers | JSON)[0] == status, headers
        assert status == 200 or sim.request("GET", "/events", headers=headers)[0] == 403, headers


def test_bad_requests_are_refused_and_change_nothing(sim):
    before = sim.until(bool)["controls"]
    for path in "/settings.toml", "/../server.py", "/frame?after=x":
        assert sim.request("GET", path)[0] == 404
    assert sim.request("POST", "/control", '{"speed": 60}')[0] == 415
    for body in "", "{", "[]", b"\xff", "[" * 1000:
        assert sim.request("POST", "/control", body, JSON)[0] == 400
    for message in [
        {"speed": 7}, {"light_percent": 101}, {"battery_mv": "full"}, {"face": "nonesuch"},
        {"example": "../settings"}, {"button": -1, "down": True}, {"time": "noon"},
        {"time": "1999-12-31T23:59"}, {"time": "0001-01-01T00:00+05:00"},
        {"display": "nonesuch"}, {"board": "../pico"}, {"setting": "WIFI_PASSWORD", "value": "x"},
        {"setting": "HOURS", "value": "12\nRTC = 1"}, {"setting": "HOURS", "value": [12]},
    ]:  # fmt: skip
        assert sim.send(**message) == 400, message
    assert sim.until(bool)["controls"] == before


def test_code_and_downloads_need_the_key_that_was_printed(sim):
    clock = {"example": "", "board": "pico", "settings": "", "faces": {}}
    for path, message in [
        ("/control", {"write": "mine", "source": ""}),
        ("/control", {"open": clock}),
        ("/workshop", {"download": clock, "passwords": {}, "firmware": None}),
    ]:
        for key, status in ("", 403), ("é", 403), (sim.key[:-1], 403), (sim.key, 200):
            assert (
                sim.request("POST", path, json.dumps(message), JSON | {"X-Key": key})[0] == status
            )
    assert sim.key not in json.dumps(sim.until(bool)) + str(sim.request("GET", "/site.json"))


def test_it_serves_the_gallery_that_it_lists(sim):
    card = json.loads(sim.request("GET", "/site.json")[1])["gallery"][0]["cards"][0]
    status, picture = sim.request("GET", f"/{card['picture']}")
    assert (status, picture[8:12]) == (200, b"WEBP")
    assert sim.request("GET", "/pictures/face-mine.webp")[0] == 404


def test_a_frame_keeps_all_that_it_had_in_the_first_release(sim):
    frame = sim.until(bool)
    assert frame["picture"].startswith("data:image/jpeg;base64,/9j/")
    assert (frame["buttons"], frame["faces"]["hands"], frame["speeds"][0]) == (1, "ring", 1)
    keys = "state time console errors has_light_sensor has_battery board_led version examples"
    assert set(keys.split()) <= set(frame)


def test_events_have_the_scene_once_and_then_only_what_changes(sim):
    events = sim.events()
    first = next(events)
    assert len(first["lights"][0]) == len(first["scenes"][0]["lamps"]) * 6 * 4 // 3
    later = {key for news in itertools.islice(events, 20) for key in news}
    assert later <= {"tick", "version", "time", "captions"}
    sim.save_face('text.write("42")')
    assert "scenes" not in next(news for news in events if "lights" in news)


def test_the_password_is_in_no_message(start_sim):
    sim = start_sim("--port", "0", "--set", "CIRCUITPY_WIFI_PASSWORD=flag-horse-7")
    sim.save_face("pass", 'print(open("/settings.toml").read())\n')
    settings = 'DISPLAY = "matrix"\nFACE = "mine"\nWIFI_SSID = "attic"\n'
    sim.save("settings.toml", settings + 'WIFI_PASSWORD = "file-horse-9"\n')
    frame = sim.until(lambda frame: "WIFI_PASSWORD" in frame["console"] and "attic" in str(frame))
    assert frame["lacks_password"]
    assert "-horse-" not in json.dumps([frame, next(sim.events())])


def test_the_last_of_a_face_and_a_display_that_do_not_suit_is_the_one_kept(sim):
    sim.send(face="blobs")
    sim.send(display="ring60")
    assert sim.until_shown("ring60")["captions"][0]["face"] == "blobs"
    sim.send(display="max7219")
    assert sim.until_shown("max7219")["controls"]["face"] == ""
    sim.send(face="comet")
    assert sim.until_shown("neopixel")["controls"]["display"] == ""


def test_a_saved_face_is_shown_and_an_error_names_its_line_until_it_is_mended(sim):
    sim.save_face("text.write(1 / 0)")
    (error,) = sim.until(lambda frame: frame["errors"])["errors"]
    assert "faces/mine.py line 3" in error
    assert "ZeroDivisionError" in error
    sim.save_face('text.write("42")')
    assert sim.until_shown("segments 42")["errors"] == []


def test_saved_settings_rewire_the_clock_and_win_over_the_pages_choices(sim):
    sim.send(face="hands")
    sim.until_shown("neopixel")
    sim.save("settings.toml", 'DISPLAY = "segments, matrix"\nFACE = "mine"\nHOURS = 13\n')
    frame = sim.until_shown("segments 1234, matrix")
    assert frame["controls"]["face"] == ""
    assert "settings.toml line 3" in frame["errors"][0]


def test_set_changes_the_users_settings_but_not_an_example(start_sim):
    sim = start_sim(".", "--port", "0", "--board", "m0", "--set", "DISPLAY=segments,matrix")
    sim.until_shown("segments 1234, matrix")
    sim.send(example="diffusion-clock")
    sim.until_shown("matrix")


def test_the_time_carries_on_across_a_save(sim):
    sim.send(time="2031-05-06T07:08:09")
    sim.save_face('text.write(f"{now.year}")')
    sim.until_shown("segments 2031")


def test_an_emptied_folder_is_reported_and_a_new_file_mends_it(sim):
    for name in "settings.toml", "faces/mine.py":
        (sim.folder / name).unlink()
    assert "has neither" in sim.until(lambda frame: frame["state"] == "stopped")["errors"][0]
    sim.save("settings.toml", 'DISPLAY = "hdsp"\n')
    sim.until_shown("hdsp")


@pytest.mark.parametrize("forever", ["while True: pass", "sum(range(1 << 60))"])
def test_a_face_that_never_returns_leaves_the_server_answering(sim, forever):
    sim.save_face(forever)
    sim.until(lambda frame: frame["errors"])
    sim.save_face('text.write("5678")')
    assert sim.until_shown("segments 5678")["errors"] == []


def test_a_worker_that_dies_is_replaced(sim):
    children = psutil.Process(sim.process.pid).children()
    (worker,) = (child for child in children if "--multiprocessing-fork" in child.cmdline())
    worker.kill()
    sim.until(lambda frame: frame["state"] == "stopped")
    sim.send(reset=True)
    sim.until(lambda frame: frame["state"] == "running" and not frame["errors"])


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


def test_a_busy_default_port_gives_way_to_a_free_one(busy_port, monkeypatch):
    monkeypatch.setattr(command, "DEFAULT_PORT", busy_port)
    with command.listen(None, host=None) as server:
        assert server.server_address[1] not in (0, busy_port)


def test_bad_arguments_get_one_sentence(busy_port, capsys):
    for arguments, complaint in [
        (["--port", str(busy_port)], f"Port {busy_port} cannot be used"),
        (["--port", "70000"], "not a port"),
        (["nonesuch"], "not a folder"),
    ]:
        assert cli.main(["sim", "--no-browser", *arguments]) == 1
        (line,) = capsys.readouterr().err.splitlines()
        assert complaint in line
