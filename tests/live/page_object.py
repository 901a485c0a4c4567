"""The page in Chromium, as a test works it."""

from selenium.webdriver import Keys
from selenium.webdriver.support.ui import WebDriverWait

PATIENCE_S = 180  # only ever spent by a test that is failing


class Page:
    def __init__(self, browser):
        self.browser = browser

    def __getitem__(self, selector):
        return self.browser.find_element("css selector", selector)

    def until(self, wanted):
        wait = WebDriverWait(self.browser, PATIENCE_S, poll_frequency=0.1)
        return wait.until(lambda _: wanted())

    def until_text(self, selector, text):
        self.until(lambda: text in self[selector].text)

    def until_shown(self, description):
        self.until(lambda: self["#picture"].get_attribute("aria-label") == description)

    def white_pixels(self):
        return self.browser.execute_script("""
            const canvas = document.querySelector("canvas");
            if (!canvas) return 0;
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((value, n) => n % 4 == 0 && value > 180).length;
        """)

    def content(self, selector):
        """Its text, in sight or not."""
        return self[selector].get_attribute("textContent")

    def fill(self, selector, text):
        self[selector].send_keys(Keys.CONTROL, "a", Keys.NULL, text, Keys.TAB)

    def write_face(self, source):
        """Paste it over what is in the editor."""
        self["#tab-code"].click()
        box = self.until(lambda: self["#editor :is(.cm-content, textarea)"])
        box.send_keys(Keys.CONTROL, "a")
        self.browser.execute_cdp_cmd("Input.insertText", {"text": source})

    def download(self, button, file):
        """Press a button of the last step, and give what it saves as this file."""
        behaviour = {"behavior": "allow", "downloadPath": str(file.parent)}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
        self[button].click()
        self.until(lambda: self["#download-status"].text not in ("", "Making it…"))
        assert self["#download-status"].text.startswith(f"{file.name} is in your downloads.")
        self.until(file.exists)
        return file.read_bytes()

    def faults(self):
        """What the browser has complained of since the last call."""
        return [line for line in self.browser.get_log("browser") if line["level"] == "SEVERE"]
