"""The page in headless Chromium."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
CHROMEDRIVER = shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(
    not (CHROMIUM and CHROMEDRIVER), reason="needs chromium and chromedriver on PATH"
)
FLAGS = (
    "--headless --disable-gpu --disable-quic --disable-dev-shm-usage --window-size=1280,800"
    " --disable-background-networking --disable-component-update --disable-sync --no-first-run"
)


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in FLAGS.split():
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(CHROMEDRIVER)) as browser:
        yield browser


class Page:
    def __init__(self, browser):
        self.browser = browser

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def until(self, wanted):
        WebDriverWait(self.browser, 60, poll_frequency=0.05).until(lambda _: wanted())

    def until_text(self, selector, text):
        self.until(lambda: text in self[selector].text)

    def until_shown(self, description):
        self.until(lambda: self["#picture"].get_attribute("aria-label") == description)

    def white_pixels(self):
        return self.browser.execute_script("""
            const canvas = document.querySelector("canvas");
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((value, n) => n % 4 == 0 && value > 180).length;
        """)


@pytest.fixture
def page(browser, sim):
    browser.get_log("browser")
    browser.get(sim.url)
    page = Page(browser)
    page.until_shown("segments 1234")
    yield page
    browser.get("about:blank")


def test_the_picture_follows_the_face_and_all_comes_from_the_server(page, sim):
    assert page.white_pixels() > 5000
    sim.save_face("pass")
    page.until_shown("segments")
    assert page.white_pixels() == 0
    fetched = page.browser.execute_script("return performance.getEntriesByType('resource')")
    assert {entry["name"][: len(sim.url)] for entry in fetched} == {sim.url}
    assert [line for line in page.browser.get_log("browser") if line["level"] == "SEVERE"] == []


def test_console_and_errors_are_text_not_markup(page, sim):
    sim.save_face('print("<b>loud</b>"); raise ValueError("<i>odd</i>")')
    page.until_text("#errors", "faces/mine.py line 3")
    assert "<i>odd</i>" in page["#errors"].text
    assert "<b>loud</b>" in page["#console"].text
    assert page.browser.find_elements("css selector", "footer b, footer i") == []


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
    page.until_shown("dotstar")


def test_jumping_and_fast_forwarding_into_a_new_year(page, sim):
    sim.save_face('text.write(f"{now.year}")')
    page.browser.execute_script("arguments[0].value = '2040-12-31T23:00'", page["#jump-time"])
    page["#jump button"].click()
    page.until_shown("segments 2040")
    page["#speeds [value='3600']"].click()
    page.until_shown("segments 2041")


def test_it_says_when_the_simulator_has_gone(page, sim):
    sim.close()
    page.until_text("#state", "disconnected")
