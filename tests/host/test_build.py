import tomllib
from pathlib import Path

import pytest

from lightdial_tools import drive

FACE = 'CANVAS = "ring"\n\n\ndef draw(ring, now):\n    ring[0] = 0xFF0000\n'


def settings_of(folder):
    return tomllib.loads(Path(folder, "settings.toml").read_text())


def test_a_pico_drive_is_source_with_its_libraries(succeeds, tree):
    succeeds("build", "-o", "out")
    files = tree("out")
    assert files["code.py"] == (drive.ROOT / "code.py").read_bytes()
    assert b"adafruit_ticks" in files["lib/asyncio/core.py"]  # not CPython's asyncio
    assert {"lib/lightdial/faces/hands.py", "lib/lightdial/settings/keys.txt"} <= {*files}
    native = [
        f"lib/lightdial/{name}.mpy" for name in ("_kernels", "canvas/_effects", "canvas/_stamp")
    ]
    assert sorted(name for name in files if name.endswith(".mpy")) == native
    assert [name for name in files if name.startswith("faces/")] == ["faces/README.txt"]


def test_an_m0_drive_is_compiled_but_for_what_users_edit(succeeds, tree, write, mock_mpy_cross):
    write("mine", {"faces/red.py": FACE})
    succeeds("build", "mine", "--board", "m0", "-o", "out", "--mpy-cross", mock_mpy_cross)
    files = tree("out")
    sources = {name for name in files if name.endswith(".py")}
    assert sources == {"code.py", "boot.py", "safemode.py", "faces/red.py"}
    assert files["lib/lightdial/faces/hands.mpy"].startswith(b"C\6\0-s hands -O3\n")
    assert not [name for name in files if "adafruit" in name]
    modules = [name for name in files if name.endswith(".mpy")]
    assert not [name for name in modules if "ring60" in name or "hdsp" in name or "async" in name]


def test_a_compiled_pico_drive_keeps_line_numbers(succeeds, tree, mock_mpy_cross):
    succeeds("build", "-o", "out", "--mpy-cross", mock_mpy_cross)
    assert tree("out")["lib/lightdial/__init__.mpy"].startswith(b"C\6\0-s lightdial -O3\n")


def test_adafruits_compiler_leaves_no_path_of_this_computer(succeeds, tree, real_mpy_cross):
    succeeds("build", "-o", "out", "--mpy-cross", real_mpy_cross)
    compiled = [data for name, data in tree("out").items() if name.endswith(".mpy")]
    assert {data[:2] for data in compiled} == {b"C\6"}
    assert not [data for data in compiled if bytes(drive.ROOT) in data]


def test_a_folder_gives_its_settings_and_faces(succeeds, tree, write):
    strays = {"faces/._red.py": b"\0", "faces/red.py~": "", "diary.txt": ""}
    write("mine", {"settings.toml": 'FACE = "red"\nHOURS = 24', "faces/red.py": FACE, **strays})
    succeeds("build", "mine", "-o", "out", "--set", "hours=12", "--set", "TIMEZONE=-05:00")
    assert settings_of("out") == {"FACE": "red", "HOURS": 12, "TIMEZONE": "-05:00"}
    assert tree("out")["faces/red.py"] == FACE.encode()
    assert not strays.keys() & tree("out").keys()


@pytest.mark.parametrize(
    "example", sorted(drive.ROOT.glob("examples/*.toml")), ids=lambda p: p.stem
)
def test_every_example_builds_by_name(example, lightdial):
    assert lightdial("build", example.stem)[::2] == (0, "")
    assert Path("build/pico/settings.toml").read_bytes() == example.read_bytes()


def test_a_folder_gives_its_code_py_only_if_that_runs_lightdial(succeeds, tree, write):
    edited = b"import lightdial\n\nlightdial.run()\n"
    write("mine", {"settings.toml": "", "code.py": edited, "boot.py": "import wifi"})
    succeeds("build", "mine", "-o", "out")
    assert tree("out")["code.py"] == edited
    assert tree("out")["boot.py"] == (drive.ROOT / "boot.py").read_bytes()


def test_a_second_build_replaces_the_first(succeeds, tree, mock_mpy_cross):
    succeeds("build", "-o", "out")
    succeeds("build", "-o", "out", "--board", "m0", "--mpy-cross", mock_mpy_cross)
    succeeds("build", "-o", "fresh", "--board", "m0", "--mpy-cross", mock_mpy_cross)
    assert tree("out") == tree("fresh")
    assert {path.name for path in Path().iterdir()} == {"out", "fresh"}


def test_nobodys_work_is_destroyed(succeeds, refusal, write):
    write(".", {"thesis/chapter.txt": "words", "board/boot_out.txt": "", "file": ""})
    assert "did not write" in refusal("build", "-o", "thesis")
    assert "lightdial install" in refusal("build", "-o", "board")
    assert "is a file" in refusal("build", "-o", "file")
    assert "current folder" in refusal("build", "-o", ".")
    for number, edit in enumerate(("settings.toml", "faces/red.py")):
        succeeds("build", "-o", number)
        write(str(number), {edit: "# mine"})
        assert "was edited" in refusal("build", "-o", number)


@pytest.mark.parametrize("step", ["write_bytes", "rename"])
def test_an_interrupted_build_leaves_the_last_one(step, succeeds, refusal, monkeypatch):
    succeeds("build", "-o", "out")
    original, calls = getattr(Path, step), []

    def second_call_is_interrupted(*args):
        calls.append(args)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return original(*args)

    monkeypatch.setattr(Path, step, second_call_is_interrupted)
    assert "Interrupted" in refusal("build", "-o", "out", "--set", "HOURS=12")


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("nowhere", "nowhere"),
        ("--set COLOUR=red", "COLOUR"),
        ("--set DOTSTAR_DATA=GP99", "GP99"),
        ("--board m0 --set DOTSTAR_DATA=GP3", "GP3"),
        ("--board m0 --set SLEEP_MODE=deep", "deep"),
        ("--trim", "--board m0"),
        ("--set HOURS=13", "HOURS"),
        ("--set BRIGHTNES=5", "BRIGHTNESS"),
        ("--set DISPLAY=dotstr", "dotstar"),
        ("--set FACE=hnads", "hnads"),
        ("--set TIMEZONE=Europe/Berln", "Europe/Berln"),
        ("--board m0 --set DISPLAY=ring60", "ring60"),
        ("--board m0 --set DISPLAY=segments,hdsp", "hdsp"),
    ],
)
def test_what_cannot_work_is_refused_by_name(arguments, named, refusal, mock_mpy_cross):
    assert named in refusal("build", *arguments.split(), "--mpy-cross", mock_mpy_cross)


@pytest.mark.parametrize(("displays", "warned"), [("dotstar", False), ("dotstar,segments", True)])
def test_a_second_display_on_m0_gets_a_warning(displays, warned, lightdial, mock_mpy_cross):
    options = ("--board", "m0", "--set", f"DISPLAY={displays}", "--mpy-cross", mock_mpy_cross)
    result = lightdial("build", *options)
    assert (result.status, "second display" in result.out) == (0, warned)


def test_more_faces_than_an_m0_can_list_are_refused(refusal, write, mock_mpy_cross):
    write("mine", {f"faces/red{n}.py": FACE for n in range(9)})
    assert "8 faces" in refusal("build", "mine", "--board", "m0", "--mpy-cross", mock_mpy_cross)


def test_a_broken_face_is_refused(refusal, write):
    write("mine", {"faces/red.py": FACE.replace("):", ")")})
    assert "faces/red.py line 4" in refusal("build", "mine", "--set", "FACE=red")


def test_what_may_be_right_on_the_users_board_is_let_through(succeeds, write):
    write("mine", {"faces/red.py": f'SETTINGS = {{"REDNESS": 1}}\n{FACE}'})
    changes = ("--set", "REDNESS=2", "--set", "RTC=none", "--set", "BUTTONS=D5")
    assert "has a pin D5" in succeeds("build", "mine", *changes)
    assert "no display has a text canvas" in succeeds("build", "--set", "FACE=digits")


@pytest.mark.parametrize(
    ("board", "setting", "is_accepted"),
    [
        ("adafruit_feather_rp2040", "BUTTONS=D5", True),
        ("raspberry_pi_pico", "BUTTONS=D5", False),
        ("raspberry_pi_pico_w", "BUTTONS=GP25", False),
        ("qtpy", "HOURS=12", False),
    ],
)
def test_a_named_board_has_its_own_pins_and_no_others(lightdial, board, setting, is_accepted):
    result = lightdial("build", "--board", board, "--set", setting)
    assert (result.status == 0, "Advice" in result.out) == (is_accepted, False)


def test_a_pico_w_gets_a_compiled_drive_or_a_warning(succeeds, tree, mock_mpy_cross, monkeypatch):
    assert "--board raspberry_pi_pico_w" in succeeds("build", "wifi-ring")
    monkeypatch.setenv("CIRCUITPY_MPY_CROSS", str(mock_mpy_cross))
    assert "too large" not in succeeds("build", "wifi-ring", "--board", "raspberry_pi_pico_w")
    assert "lib/lightdial/full/start.mpy" in tree("build/raspberry_pi_pico_w")


def test_a_small_drive_is_trimmed_and_a_missing_crystal_is_pointed_out(
    succeeds, tree, mock_mpy_cross
):
    options = ("--set", "RTC=none", "--mpy-cross", mock_mpy_cross)
    assert "over ten minutes a day" in succeeds("build", "--board", "qtpy_m0", *options)
    assert "Advice" not in succeeds("build", "--board", "m0", *options)
    assert len(tree("build/qtpy_m0")) < len(tree("build/m0"))


@pytest.mark.parametrize("board", ["m0", "seeeduino_xiao"])
def test_check_can_try_a_linked_build(board, succeeds, lightdial, mock_mpy_cross):
    succeeds("build", "--board", board, "-o", "out", "--mpy-cross", mock_mpy_cross)
    assert succeeds("check", "out", "--board", board) == f"out has no problems on {board}.\n"
    assert "HOURS" in lightdial("check", "out", "--set", "HOURS=13").out


@pytest.mark.parametrize("built_for", ["pico", "m0", "seeeduino_xiao"])
def test_check_for_samd21_blames_the_face_in_any_compiled_build(
    built_for, succeeds, lightdial, write, mock_mpy_cross
):
    succeeds("build", "--board", built_for, "-o", "out", "--mpy-cross", mock_mpy_cross)
    write("out", {"faces/bad.py": 'CANVAS = "ring"\ndef draw(ring, now):\n    now.tomorrow'})
    *advice, fault = lightdial("check", "out", "--board", "m0").out.splitlines()
    assert fault.startswith("faces/bad.py: AttributeError")
    assert ["too large for a SAMD21" in line for line in advice] == [True] * (built_for == "pico")
