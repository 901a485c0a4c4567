"""The site in headless Chromium, from a plain static server, with Python in the browser.

Starting Python takes seconds, so each test makes one long visit.
"""

import base64
import io
import json
import tomllib
import zipfile
import zlib
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from page_object import Page
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from boot_loader import boot_uf2, files_on
from lightdial_emulator import NotConfiguredError
from lightdial_emulator import browser as chromium
from lightdial_emulator.rig import locate
from lightdial_tools import atomic, drive
from lightdial_tools.live import gallery
from lightdial_tools.site.files import files

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(bool(chromium.MISSING), reason=str(chromium.MISSING)),
]

FOLDER = "any/path/"
PASSWORD = 'Horse "9" battery'


def text_face(statement, rest=""):
    """With `statement` on line 3."""
    return f'CANVAS = "text"\ndef draw(text, now):\n    {statement}\n{rest}'


def write_site(root, mpy_cross=None):
    """With one picture for all, since painting the gallery takes longer than the rest."""
    picture = gallery.picture("pictures/face-digits.webp")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(gallery, "picture", lambda _: picture)
        atomic.write_folder(root / FOLDER, files(mpy_cross, {}))
    return root


def link_to(clock):
    packed = zlib.compress(json.dumps(clock).encode())
    return "#clock=" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def clock_in(link):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link.split("#clock=")[1] + "==")))


class Visit(Page):
    def __init__(self, browser, url, asked):
        super().__init__(browser)
        self.url, self.asked = url + FOLDER, asked

    def open(self, link="", first=""):
        """`first` is a script that runs before the page's own."""
        self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": first})
        self.browser.get("about:blank")
        self.browser.get(self.url + link)
        self.until(lambda: self["#loading"].is_displayed())

    def stored(self):
        return self.browser.execute_script("return JSON.stringify([localStorage, sessionStorage])")


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return write_site(tmp_path_factory.mktemp("site"))


@pytest.fixture
def visit(root):
    asked = []
    with chromium.serving(root, asked) as url, chromium.start() as browser:
        yield Visit(browser, url, asked)


def test_a_visitor_picks_edits_hangs_wires_downloads_and_shares_a_clock(visit, tmp_path):
    visit.browser.execute_cdp_cmd("Emulation.setTimezoneOverride", {"timezoneId": "Asia/Tokyo"})
    visit.open()
    assert visit["#progress"].is_displayed()
    visit["[name=face][value=words]"].click()  # before there is any Python to hear it
    visit.until_text("#picture", "Face: words · Tokyo")
    assert "PANEL_WIDTH = 11" in visit.content("#settings-toml")
    visit["[name=example][value=tm1637-clock]"].click()
    visit.until_text("#picture", "Face: digits")

    visit.write_face(text_face('raise ValueError("<i>odd</i>")'))
    visit.until_text("#errors", "faces/digits.py line 3: ValueError: <i>odd</i>")
    assert visit.until(lambda: visit[".cm-lintRange-error"]).text.startswith("    raise ")
    visit.write_face(text_face("while True: pass"))
    visit.until_text("#errors", "faces/digits.py never returned")
    visit.write_face(text_face("sum(range(1 << 60))"))
    visit.until_text("#errors", "stopped answering")
    visit.write_face(text_face('text.write("2468")'))
    visit.until_shown("tm1637 2468")
    assert visit["#errors"].text == ""

    visit["#tab-wire"].click()
    Select(visit["#wired-board"]).select_by_value("feather_m0_express")
    visit.until_text("#parts-list", "Feather M0 Express")
    visit.until_shown("tm1637 2468")
    assert visit["#errors"].text == ""
    assert "TM1637" in visit["#parts-list"].text
    assert visit["#diagram"].get_property("naturalWidth") > 500

    visit["#tab-install"].click()
    Select(visit["#installed-board"]).select_by_value("raspberry_pi_pico2_w")
    visit.until(lambda: visit["#download-uf2"].is_displayed())
    visit["#download-uf2"].click()
    visit.until_text("#download-status", "First choose your board's CircuitPython")
    (tmp_path / "holiday.uf2").write_bytes(b"no firmware")
    visit["#firmware"].send_keys(str(tmp_path / "holiday.uf2"))
    visit["#download-uf2"].click()
    visit.until_text("#download-status", "holiday.uf2 is ")
    visit.fill("[name=WIFI_SSID]", "attic")
    visit.until(lambda: visit["#WIFI_PASSWORD"].is_displayed())
    visit["#WIFI_PASSWORD"].send_keys(PASSWORD)
    made = zipfile.ZipFile(io.BytesIO(visit.download("#download-zip", tmp_path / "clock.zip")))
    assert set(made.namelist()) == {*drive.files(), "faces/digits.py", "LICENSES.txt"}
    assert made.read("faces/digits.py").decode() == text_face('text.write("2468")')
    on_screen = tomllib.loads(visit.content("#settings-toml"))
    settings = tomllib.loads(made.read("settings.toml").decode())
    assert settings == on_screen | {"WIFI_PASSWORD": PASSWORD}

    visit["#share"].click()
    link = visit.until(lambda: visit["#link"].get_property("value"))
    assert clock_in(link)["faces"] == {"digits": text_face('text.write("2468")')}
    assert tomllib.loads(clock_in(link)["settings"]) == on_screen
    assert "attic" in visit.stored()
    assert "Horse" not in visit.stored() + str(clock_in(link)) + str(visit.asked)

    visit.browser.refresh()
    visit.until_shown("tm1637 2468")
    assert tomllib.loads(visit.content("#settings-toml")) == on_screen
    assert {path[: len(FOLDER) + 1] for path in visit.asked} == {f"/{FOLDER}"}
    assert visit.faults() == []


# It leaves the simulator for the browser's own objects, and says what each of them gives it.
PRYING = """
host = print.__func__.__globals__["builtins"]
js, run_sync = host.__import__("js"), host.__import__("pyodide.ffi").ffi.run_sync
def get(url):
    request = js.XMLHttpRequest.new()
    request.open("GET", url, False)
    request.send()
tries = {
    "origin": lambda: js.origin,
    "fetch": lambda: run_sync(js.fetch(OTHER + "pried", mode="no-cors")),
    "other": lambda: get(OTHER + "pried"),
    "own": lambda: get(OWN + "pried"),
    "database": lambda: js.indexedDB.open("work"),
    "caches": lambda: run_sync(js.caches.keys()),
    "storage": lambda: js.localStorage,
    "serial": lambda: run_sync(js.navigator.serial.getPorts()),
}
for name, attempt in tries.items():
    try:
        print(name, "gave", attempt())
    except Exception:
        print(name, "refused")
print("faces", sorted(__import__("os").listdir("/faces")))
"""


def test_a_shared_face_runs_only_once_agreed_and_then_reaches_nothing(visit, tmp_path):
    own = {"settings": 'FACE = "private"', "faces": {"private": text_face("pass")}}
    key = f"lightdial.work/{FOLDER}"
    heard = []
    with chromium.serving(tmp_path, heard) as other:
        prying = f"# <b>bold</b>\nOWN, OTHER = {visit.url!r}, {other!r}\n{PRYING}"
        faces = {"gift": text_face('text.write("1357")', prying)}
        link = link_to({"settings": 'DISPLAY = "tm1637"\nFACE = "gift"', "faces": faces})
        visit.browser.get(visit.url + "site.json")
        visit.browser.execute_script("localStorage.setItem(...arguments)", key, json.dumps(own))
        visit.open(link)
        visit.until_text("#consent-code", "# <b>bold</b>")
        visit.until(lambda: visit["#progress"].get_property("position") == 1)
        assert visit.browser.find_elements("css selector", "iframe") == []
        ActionChains(visit.browser).send_keys(Keys.TAB, Keys.ENTER).perform()
        visit.until_shown("tm1637 1357")
        refused = "fetch", "other", "own", "database", "caches", "storage", "serial"
        said = visit.content("#console").splitlines()
        assert {"origin gave null", *(f"{name} refused" for name in refused)} <= set(said)
        assert "faces ['README.txt', 'gift.py']" in said
    assert heard == [path for path in visit.asked if "pried" in path] == []
    visit.write_face(text_face('text.write("0000")'))
    visit.until_shown("tm1637 0000")
    assert json.loads(visit.browser.execute_script("return localStorage[arguments[0]]", key)) == own


NO_PYTHON = """
    const real = fetch;
    fetch = (url) => (url.startsWith("python/") ? new Promise(() => {}) : real(url));
"""


@pytest.mark.parametrize(
    "link",
    [
        link_to({"settings": "", "faces": {"gift": "pass"}})[:-9],
        link_to({"settings": 5}),
        link_to({"settings": " " * 1_000_000}),
    ],
    ids=["cut short", "not a clock", "swollen"],
)
def test_a_damaged_link_is_named_and_dropped(visit, link):
    visit.open(link, first=NO_PYTHON)
    visit.until_text("#errors", "That link is damaged")
    assert visit.browser.current_url == visit.url


NO_SIMULATOR = "delete WebAssembly.Suspending;"


def test_a_browser_that_cannot_run_it_says_so_and_shows_the_gallery(visit):
    visit.open(first=NO_SIMULATOR)
    visit.until_text("#loading", "This browser cannot run the simulator")
    visit["[name=face][value=fire]"].click()
    assert visit["#poster"].get_attribute("src").endswith("face-fire.webp")
    visit.until(lambda: visit[".card img"].get_property("naturalWidth"))
    assert not [path for path in visit.asked if "python/" in path]


# A port, and a computer's clock, that the test works by hand.
PORT = """
    window.typed = "";
    Date.now = () => window.nowMs;
    const type = (bytes) => void (typed += String.fromCharCode(...bytes));
    const port = {
        open: async (options) => Object.assign(window, options),
        setSignals: async (signals) => Object.assign(window, signals),
        close: async () => (window.isClosed = true),
        readable: new ReadableStream({start: (stream) => (window.fromBoard = stream)}),
        writable: new WritableStream({write: type}),
    };
    navigator.serial.requestPort = async () => port;
"""
EXCHANGE = """
    const [printed, nowMs] = arguments;
    window.nowMs = nowMs;
    if (printed) fromBoard.enqueue(new TextEncoder().encode(printed));
    return [typed, (typed = "")][0];
"""


def test_web_serial_sets_a_simulated_boards_clock(visit, simulate):
    board = simulate(None, {"DISPLAY": "tm1637", "FACE": "digits"}, at=None)
    board.run(2)
    zero = datetime(2031, 5, 6, 7, 8, 9, tzinfo=UTC)

    def now():
        return zero + timedelta(microseconds=board.now_ns // 1000)

    def is_done():
        printed = board.receive().decode()
        if typed := visit.browser.execute_script(EXCHANGE, printed, round(now().timestamp() * 1e3)):
            board.send(typed)
            for _ in range(2000):
                if not board.machine.serial_out:
                    board.run(0.002)
        return visit.content("#serial-status") not in ("", "Setting the time…")

    visit.open(first=NO_SIMULATOR + PORT)
    is_done()
    visit.browser.execute_script("document.getElementById('set-time').click()")
    visit.until(is_done)
    assert visit.content("#serial-status") == "The clock is set."
    assert abs(board.circuit.rtc.time - now()) < timedelta(seconds=1)
    used = visit.browser.execute_script("return [baudRate, dataTerminalReady, isClosed]")
    assert used == [115_200, True, True]


@pytest.mark.firmware
def test_the_downloaded_file_boots_on_a_pico_w_and_shows_the_edited_face(tmp_path):
    try:
        firmware, mpy_cross = locate("CIRCUITPY_PICO_W_UF2"), locate("CIRCUITPY_MPY_CROSS")
    except NotConfiguredError as error:
        pytest.skip(str(error))
    root = write_site(tmp_path / "site", Path(mpy_cross))
    with chromium.serving(root) as url, chromium.start() as browser:
        visit = Visit(browser, url, [])
        visit.open()
        visit["[name=example][value=seven-segment]"].click()
        visit.until_text("#picture", "Face: digits")
        visit["#tab-code"].click()
        visit["#new-face"].click()
        visit.until_text("#picture", "Face: mine")
        visit.write_face(text_face('text.write("1747")'))
        visit["#tab-install"].click()
        Select(visit["#installed-board"]).select_by_value("raspberry_pi_pico_w")
        visit["#firmware"].send_keys(firmware)
        file = visit.download("#download-uf2", tmp_path / "clock.uf2")
    clock = boot_uf2(file)
    shown = ["bc", "abc", "bcfg", "abc"]
    clock.run_until(lambda: clock.displays[0]["segments"] == shown, 30, step_s=0.25)
    assert b"Board ID:raspberry_pi_pico_w" in files_on(clock.chip.drive)["boot_out.txt"]
