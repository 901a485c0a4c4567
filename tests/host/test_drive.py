import ast
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools import drive


def test_a_key_is_replaced_on_its_own_line_or_added_at_the_end():
    text = '# FACE = "comet"\nface = "a"  # mine\nFACES = 1\nFACE = "b"\nHOURS = 12'
    changed = drive.with_settings(text, {"FACE": "hands", "HOURS": None, "BRIGHTNESS": "7"})
    assert changed == '# FACE = "comet"\nFACE = "hands"\nFACES = 1\n\n\nBRIGHTNESS = 7\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_takes_a_change(encoding):
    data = 'FACE = "a"\r\n# Köln\r\nHOURS = 12'.encode(encoding)
    changed = drive.with_settings(data, {"FACE": ["b", "c"], "SMOOTH": False})
    assert tomllib.loads(changed.decode()) == {"FACE": "b, c", "HOURS": 12, "SMOOTH": False}
    assert drive.with_settings(data, {}) == data


@given(st.text().filter(str.isprintable) | st.from_regex(r"[-+]?[0-9]{1,3}", fullmatch=True))
def test_any_value_makes_valid_toml(value):
    read = tomllib.loads(drive.with_settings("", {"KEY": value}))["KEY"]
    assert read == (int(value, 0) if isinstance(read, int) else value)


def imported_libraries(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module


def test_the_pico_drive_has_every_library_that_it_imports():
    files = drive.files("pico")
    sources = [path for path in files.values() if path.suffix == ".py"]
    wanted = {name for path in sources for name in imported_libraries(path)}
    wanted = {name.replace(".", "/") for name in wanted if name.startswith("adafruit_")}
    missing = {
        name for name in wanted if not {f"lib/{name}.py", f"lib/{name}/__init__.py"} & {*files}
    }
    in_the_firmware = {"adafruit_bus_device", "adafruit_bus_device/i2c_device", "adafruit_pixelbuf"}
    assert missing <= in_the_firmware


def test_requirements_txt_names_the_libraries_on_the_drive():
    libraries = {name.split("/")[1] for name in drive.files("pico") if name.startswith("lib/")}
    required = (drive.ROOT / "requirements.txt").read_text().split()
    assert {name.removesuffix(".py") for name in libraries} == {"lightdial", *required}
