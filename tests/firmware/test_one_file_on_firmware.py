"""One UF2, from `lightdial build` through the boot loader's model to a running clock."""

from pathlib import Path

import pytest
import tzlocal

from boot_loader import boot_uf2, files_on, fsck
from lightdial_emulator import NotConfiguredError, fat
from lightdial_emulator.reading import complaints, shows
from lightdial_emulator.rig import locate
from lightdial_tools import cli
from lightdial_tools.commands import set_time
from lightdial_tools.drive import volume

pytestmark = pytest.mark.firmware

FACE = 'CANVAS = "text"\n\n\ndef draw(text, now):\n    text.write("1234")\n'


def test_the_board_reads_names_in_any_script(boot):
    names = ["größe.txt", "grüße.txt", "時計.txt"]
    code = f"input()\nprint([open('/faces/' + name).read() for name in {names}])"
    clock = boot(
        files={f"faces/{name}": str(n) for n, name in enumerate(names)} | {"code.py": code}
    )
    clock.run(0.5)
    clock.send("\r")
    clock.run(0.2)
    assert "['0', '1', '2']" in clock.console


@pytest.mark.parametrize(
    ("variable", "board"),
    [("CIRCUITPY_UF2", "raspberry_pi_pico"), ("CIRCUITPY_PICO_W_UF2", "raspberry_pi_pico_w")],
)
def test_it_boots_as_a_clock_and_install_then_updates_it(variable, board, tmp_path, monkeypatch):
    try:
        firmware, _ = locate(variable), locate("CIRCUITPY_MPY_CROSS")
    except NotConfiguredError as error:
        pytest.skip(str(error))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tzlocal, "get_localzone_name", lambda: "Etc/UTC")
    monkeypatch.setattr(set_time, "repl_comports", tuple)
    changes = "--set", "DISPLAY=segments", "--set", "FACE=digits"
    assert cli.main(["build", "--firmware", firmware, *changes]) == 0
    clock = boot_uf2(Path("clock.uf2").read_bytes())
    clock.run_until(lambda: shows(clock.displays[0], 10, 12), 30, step_s=0.25)
    assert complaints(clock) == []
    fsck(clock.chip.drive)

    # A folder stands for the mounted drive, with one of Lightdial's own files from an older day.
    files = files_on(clock.chip.drive)
    assert f"Board ID:{board}\r\n".encode() in files["boot_out.txt"]
    old = next(name for name in files if name.startswith("lib/lightdial/faces/digits."))
    own = {"mine/faces/mine.py": FACE.encode()}
    for name, data in (
        {f"CIRCUITPY/{n}": d for n, d in (files | {old: b"#"}).items()} | own
    ).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)
    used_bytes = volume.footprint({name: len(data) for name, data in files.items()}, 512)
    free_bytes = len(clock.chip.drive) - 40 * 512 - used_bytes  # less the table and the top folder
    monkeypatch.setattr(volume, "room", lambda root: (free_bytes, 512))
    assert cli.main(["install", "CIRCUITPY", "--from", "mine"]) == 0
    assert fat.files_in(Path("CIRCUITPY")) == files | {"faces/mine.py": FACE.encode()}

    clock.save("faces/mine.py", FACE)
    clock.save("settings.toml", files["settings.toml"].replace(b'"digits"', b'"mine"'))
    clock.reload()
    clock.run_until(lambda: clock.displays[0]["segments"][0::3] == ["bc", "bcfg"], 30, step_s=0.25)
    fsck(clock.chip.drive)
