"""The settings reader on real CircuitPython, whose strings and stack are not CPython's."""

import re

import pytest

from lightdial_emulator import FEATHER_M0
from lightdial_tools.simulator import Simulator

pytestmark = pytest.mark.firmware

FILES = {
    "zones": 'TIMEZONE = "América/São_Paulo, EST-5, 5.5, UTC\u20135, India, CET+2"',
    "zone hints": 'TIMEZONE = "IST, Europe/Berln, CET-1CEST, Narnia"',
    "times": 'NIGHT = "10:00 p.m. to 7am"\nALARM = "6.30 fri-mon, noon"',
    "alarms": 'ALARM = "7 Uhr 15 mon, wed; sat\u2013mon 9.30pm, 24:00 tue"\nALARM_DAYS = 1',
    "unclear alarm": 'ALARM = "7:00 mon, wed, sat 9:00"\nBUZZER = "GP22"\nDISPLAY = "apa102 ring"',
    "wi-fi": 'WIFI_SSID = “Sam\u2019s”\nWIFI_PASSWORD = "my\\network1"\nNTP_SERVER = "a:1"',
    "wide wi-fi": 'WIFI_SSID = "Sam\u2019s \\u00e9"\nWIFI_PASSWORD = é#1\nMAX7219_CS = 1'.encode(
        "utf-16"
    ),
    "coded wi-fi": 'WIFI_SSID = "Köln"\nWIFI_PASSWORD = "Sam\u2019s"'.encode("cp1252"),
    "units": 'BRIGHTNESS = "0,2"\nSLEEP_AFTER = "1.5 min"\nRTC = "DS3231M"\nHOURS = "13h"',
    "colours": 'HOUR_COLOUR = [255, 128, 0]\nMINUTE_COLOR = #F80\nSECOND_COLOR = "mauve"',
    "names": 'DISPLAY = "ht16k33, segmnets, apa102"\nFACE = "Hands.py, dost"',
    "pins": 'BUTTONS = "a 01, GP99"\nLIGHT_PIN = "A0"\nBATTERY_PIN = "A0"',
    "keys": 'TZ = "x"\nBRIGTHNES = 3\nBLINK: 1\nKEY = "x"TIMEZONE = "UTC"\nHOURS = 12\nHOURS = 24',
    "strings": 'LABEL = """\nCaf\\u00E9 \\\n  one"""\nFACE = [\n“hands”,\n]'.encode("utf-16"),
    "code page": 'LABEL = "Zürich" # café\nMARKS = “ture”'.encode("cp1252"),
}


def about_settings(console):
    return [line for line in console.splitlines() if re.search(r"settings\.toml|^Alarms", line)]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("variable", "board"), [("CIRCUITPY_UF2", "pico"), (FEATHER_M0, "m0")])
def test_a_board_says_what_the_simulator_says(boot, variable, board, name):
    clock = boot(variable, files={"settings.toml": FILES[name]})
    clock.run_until("Lightdial ", step_s=0.05)
    with Simulator(files={"settings.toml": FILES[name]}, board=board) as sim:
        sim.run(1)
    assert about_settings(clock.console) == about_settings(sim.console)
