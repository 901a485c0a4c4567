"""The page in headless Chromium."""

import base64
import io
import json
import tomllib
import zipfile

import pytest
from page_object import Page
from PIL import Image, ImageChops, ImageStat
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from lightdial_emulator import browser as chromium
from lightdial_tools import pictures
from lightdial_tools.circuit import displays
from lightdial_tools.live.stream import Stream
from lightdial_tools.pictures import painter
from lightdial_tools.simulator import Simulator

pytestmark = pytest.mark.skipif(bool(chromium.MISSING), reason=str(chromium.MISSING))


@pytest.fixture(scope="module")
def browser():
    with chromium.start() as browser:
        yield browser


@pytest.fixture
def page(browser, sim):
    browser.get_log("browser")
    browser.get(f"{sim.url}#key={sim.key}")
    page = Page(browser)
    page.until_shown("segments 1234")
    yield page
    browser.get("about:blank")


def test_the_picture_follows_the_face_and_all_comes_from_the_server(page, sim):
    page.until(lambda: page.white_pixels() > 5000)
    sim.save_face("pass")
    page.until_shown("segments")
    assert page.white_pixels() == 0
    fetched = page.browser.execute_script("return performance.getEntriesByType('resource')")
    assert {entry["name"][: len(sim.url)] for entry in fetched} == {sim.url}
    assert page.faults() == []


def test_console_and_errors_are_text_not_markup(page, sim):
    sim.save_face('print("<b>loud</b>"); raise ValueError("<i>odd</i>")')
    page.until_text("#errors", "faces/mine.py line 3")
    assert "<i>odd</i>" in page["#errors"].text
    assert "<b>loud</b>" in page["#console"].text
    assert page.browser.find_elements("css selector", "pre b, pre i") == []


def test_buttons_click_and_hold_by_mouse_and_by_key(page, sim):
    sim.save_face('text.write("0")', "def on_button(gesture, now): print(gesture); return True\n")
    page.until_shown("segments 0")
    button = page["#buttons button"]

    def gestures():
        return page["#console"].text.splitlines()[1:]

    button.click()
    page.until(lambda: gestures() == ["click"])
    ActionChains(page.browser).send_keys("1").perform()
    page.until(lambda: gestures() == ["click"] * 2)
    ActionChains(page.browser).click_and_hold(button).perform()
    page.until(lambda: gestures()[2:3] == ["hold"])
    ActionChains(page.browser).release().perform()
    page.until(lambda: button.get_attribute("aria-pressed") == "false")
    ActionChains(page.browser).key_down(Keys.SPACE).perform()
    page.until(lambda: gestures().count("hold") == 2)
    ActionChains(page.browser).key_up(Keys.SPACE).perform()


def test_choosing_an_example_and_a_face_and_moving_the_sliders(page, sim):
    assert not page["#light"].is_enabled()
    Select(page["#example"]).select_by_value("colourclock")
    page.until_shown("ring60")
    page["#light"].send_keys(Keys.HOME)
    page.until(lambda: page["#light-value"].text == "0%")
    sim.until(lambda frame: frame["controls"]["light_percent"] == 0)
    Select(page["#example"]).select_by_value("hdsp-watch")
    page.until_shown("hdsp")
    page["#battery"].send_keys(Keys.HOME)
    page.until_text("#battery-value", "3.00 V")
    Select(page["#face"]).select_by_visible_text("hands")
    page.until_shown("neopixel")


def test_jumping_and_fast_forwarding_into_a_new_year(page, sim):
    sim.save_face('text.write(f"{now.year}")')
    enter = "arguments[0].value = '2040-12-31T23:00'; arguments[0].oninput()"
    page.browser.execute_script(enter, page["#jump-time"])
    page["#jump button"].click()
    page.until_shown("segments 2040")
    page["#speeds [value='3600']"].click()
    page.until_shown("segments 2041")


PAINT = """
    const [{scenes, lights}, done] = arguments;
    import("./painter.js").then(async ({painterOf}) => {
        const painter = await painterOf(scenes[0]);
        painter.paint(lights[0]);
        done(painter.canvas.toDataURL().split(",")[1]);
    });
"""


def test_every_display_is_painted_as_render_draws_it(page):
    builds = [(None, {"DISPLAY": name, "FACE": None}) for name in displays.names()]
    for example, settings in *builds, ("word-clock", {}):
        with Simulator(example, settings) as clock:
            clock.run(2)
            shown = clock.displays
        news = json.loads(Stream().news({"displays": shown}))
        png = base64.b64decode(page.browser.execute_async_script(PAINT, news))
        painted, drawn = Image.open(io.BytesIO(png)).convert("RGB"), pictures.draw(shown)
        # Each smooths a shape's edge in its own way, so squares of 4 by 4 pixels are compared.
        error = ImageStat.Stat(ImageChops.difference(painted.reduce(4), drawn.reduce(4)))
        unlit = painter.pixels(pictures.look(shown[0]).scene.body, "RGB")
        light = ImageStat.Stat(ImageChops.difference(drawn, unlit))
        assert max(worst for _, worst in error.extrema) <= 12 < max(light.extrema)[1], settings
        assert max(error.mean) < 1, settings


def test_a_newcomer_is_told_the_face_the_hands_and_the_buttons(page):
    Select(page["#example"]).select_by_value("colourclock")
    page.until_text("#picture", "Face: comet")
    assert "hour: red minute: green second: blue" in " ".join(
        hand.text for hand in page.browser.find_elements("css selector", ".hand")
    )
    buttons = page.browser.find_elements("css selector", "#buttons button")
    assert [button.accessible_name for button in buttons] == ["previous", "main", "next"]
    buttons[2].click()
    page.until_text("#picture", "Face: dots")
    page["#unset"].click()
    page.until_text("#notice", "The time is not set.")
    page["#now"].click()
    page.until(lambda: not page["#notice"].is_displayed())


def test_changed_settings_can_be_copied_and_the_users_file_stays(page, sim):
    before = (sim.folder / "settings.toml").read_text()
    Select(page["#display"]).select_by_value("neopixel")
    page.until_text("#picture", "Face: hands")
    page["[name=SECOND_HAND]"].click()
    page.until(lambda: "second:" not in page["#about"].text)
    page["[name=BRIGHTNESS]"].send_keys(Keys.CONTROL, "a", Keys.NULL, "12", Keys.ENTER)
    page.until_text("#settings-toml", "BRIGHTNESS = 12")
    page.browser.set_permissions("clipboard-read", "granted")
    page["#copy"].click()
    page.until_text("#copy", "Copied")
    copied = page.browser.execute_async_script("navigator.clipboard.readText().then(arguments[0])")
    assert tomllib.loads(copied) == {"DISPLAY": "neopixel", "SECOND_HAND": False, "BRIGHTNESS": 12}
    assert (sim.folder / "settings.toml").read_text() == before
    page["#undo"].click()
    page.until_shown("segments 1234")


def test_the_buzzer_shows_when_it_is_wired_and_when_it_sounds(page, sim):
    assert not page["#buzzer"].is_displayed()
    sim.save("settings.toml", 'BUZZER_PIN = "GP22"\n')
    page.until_text("#buzzer", "quiet")
    tone = "pwmio.PWMOut(board.GP22, duty_cycle=32768, frequency=880)"
    sim.save("code.py", f"import lightdial, board, pwmio, time\ntone = {tone}\ntime.sleep(999)\n")
    page.until_text("#buzzer", "beep!")
    page["#sound"].click()
    assert page.faults() == []


def test_a_face_is_edited_and_downloaded_and_a_saved_file_then_wins(page, sim, tmp_path_factory):
    before = (sim.folder / "faces/mine.py").read_text()
    page.write_face(before.replace("1234", "4321"))
    page.until_shown("segments 4321")
    page["#tab-install"].click()
    made = page.download("#download-zip", tmp_path_factory.mktemp("saved") / "clock.zip")
    assert b"4321" in zipfile.ZipFile(io.BytesIO(made)).read("faces/mine.py")
    assert (sim.folder / "faces/mine.py").read_text() == before
    sim.save_face('text.write("77")')
    page.until_shown("segments 77")


def test_it_says_when_the_simulator_has_gone(page, sim):
    sim.close()
    page.until_text("#state", "disconnected")
