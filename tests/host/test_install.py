import itertools
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from lightdial_tools import atomic, drive
from lightdial_tools.drive import trim, volume

PICO = "Adafruit CircuitPython 10.2.1 on 2026-05-13; Raspberry Pi Pico with rp2040\r\n"
FEATHER = (
    "Adafruit CircuitPython 10.2.1 on 2026-05-13; Adafruit Feather M0 Express with samd21g18\r\n"
)
FACE = b'CANVAS = "ring"\n\n\ndef draw(ring, now):\n    ring[0] = 0xFF0000\n'
HELLO = b'print("Hello World!")\n'


@pytest.fixture
def board(write):
    """A drive as CircuitPython formats it."""
    return write("CIRCUITPY", {"boot_out.txt": PICO, "code.py": HELLO, "settings.toml": ""})


def mount(monkeypatch, *folders):
    partitions = [SimpleNamespace(mountpoint=str(folder)) for folder in folders]
    monkeypatch.setattr(volume.psutil, "disk_partitions", lambda: partitions)


def test_a_new_board_gets_the_build_with_code_py_last(board, succeeds, tree, monkeypatch):
    written, write_file = [], atomic.write_file
    monkeypatch.setattr(
        atomic, "write_file", lambda *both: written.append(both[0]) or write_file(*both)
    )
    succeeds("install", board)
    succeeds("build", "-o", "built")
    built = tree("built")
    del built[".lightdial-build"]
    assert tree(board) == built | {"boot_out.txt": PICO.encode(), "backup/code.py": HELLO}
    assert (len(written), written[-1]) == (len(built), board / "code.py")
    assert "up to date" in succeeds("install", board)


def test_each_file_is_flushed_whole_and_so_is_its_folder(board, succeeds, monkeypatch):
    def identity(status):
        return status.st_ino, status.st_size

    flushed = set()
    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.add(identity(os.fstat(descriptor))))
    succeeds("install", board)
    files = [board / name for name in drive.files()]
    paths = {*files, *(file.parent for file in files)}
    assert [path for path in paths if identity(path.stat()) not in flushed] == []


def test_the_drive_is_found_among_other_volumes(board, succeeds, refusal, write, monkeypatch):
    photos = write("PHOTOS", {"cat.jpg": ""})
    mount(monkeypatch, photos, "unplugged")
    assert "No CIRCUITPY drive" in refusal("install")
    mount(monkeypatch, photos, board, write("RENAMED", {"boot_out.txt": FEATHER}))
    assert "CIRCUITPY and RENAMED" in refusal("install")
    mount(monkeypatch, photos, board)
    succeeds("install")
    assert (board / "lib/lightdial/settings/keys.txt").is_file()


def test_a_mac_has_its_drives_in_volumes(succeeds, write, monkeypatch):
    board = write("Volumes/CIRCUITPY", {"boot_out.txt": PICO}).absolute()
    write("Volumes/Macintosh HD", {"notes.txt": ""})
    monkeypatch.setattr(volume, "sys", SimpleNamespace(platform="darwin"))
    assert volume.find() == board
    mount(monkeypatch, board)
    assert volume.find() == board


def test_what_is_no_fit_board_is_refused(refusal, write):
    assert "not a board's drive" in refusal("install", write("home", {"code.py": ""}))
    assert "not a board's drive" in refusal("install", "nowhere")
    old = write("old", {"boot_out.txt": PICO.replace("10.2.1", "8.2.10")})
    assert "CircuitPython 8" in refusal("install", old)
    assert "mpy-cross" in refusal("install", write("m0", {"boot_out.txt": FEATHER}))


def test_samd21_gets_mpy_with_no_py_left_to_hide_it(board, succeeds, tree, write, mock_mpy_cross):
    succeeds("install", board)
    write(board, {"lib/neopixel.py": "", "lib/lightdial/retired.py": ""})
    succeeds("install", board, "--mpy-cross", mock_mpy_cross)
    assert {"lib/adafruit_ticks.mpy", "lib/lightdial/full/start.mpy"} <= {*tree(board)}
    write(board, {"boot_out.txt": FEATHER, "lib/lightdial/clock.py": ""})
    succeeds("install", board, "--mpy-cross", mock_mpy_cross)
    files = tree(board)
    assert {"lib/lightdial/__init__.mpy", "lib/neopixel.py"} <= {*files}
    assert "lib/adafruit_ticks.py" not in files
    assert not [name for name in files if name.startswith("lib/lightdial") and name.endswith(".py")]
    assert not [name for name in files if "ring60" in name and name.endswith(".mpy")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_update_keeps_settings_faces_and_an_edited_code_py(
    encoding, board, succeeds, tree, write
):
    succeeds("install", board)
    mine = {
        "settings.toml": "hours = 12".encode(encoding),
        "faces/red.py": FACE,
        "faces/hands.py": FACE,
        "code.py": b"import chime\n" + (board / "code.py").read_bytes(),
    }
    write(
        board,
        mine | {"lib/lightdial/settings/keys.txt": "old", "lib/lightdial/faces/astray.py": FACE},
    )
    assert "Kept the board's own settings.toml" in succeeds("install", board)
    files = tree(board)
    assert files | mine == files
    assert files["backup/astray.py"] == FACE
    assert (
        files["lib/lightdial/settings/keys.txt"]
        == (drive.ROOT / "lib/lightdial/settings/keys.txt").read_bytes()
    )


def drive_of_1_0(build):
    rows = map(str.split, Path(__file__).with_name("drive_of_1_0.txt").read_text().splitlines())
    return {name: "1.0" for row in rows if row[0] == build for name in row[1:]}


def test_an_update_of_a_small_drive_makes_the_packages_folder_anew(
    succeeds, write, tree, monkeypatch, mock_mpy_cross
):
    """A FAT folder keeps the clusters that 1.0's many files made it take."""
    root = write("CIRCUITPY", {"boot_out.txt": FEATHER} | drive_of_1_0("m0"))
    write(root, {"lib/lightdial/.DS_Store": ""})
    monkeypatch.setattr(volume, "room", lambda root: (120_000, 512))
    succeeds("install", root, "--mpy-cross", mock_mpy_cross)
    files = tree(root)
    assert trim.PRESET in files and "lib/lightdial/.DS_Store" not in files
    assert b"1.0" not in files.values()


@pytest.mark.parametrize("build", drive.BOARDS)
def test_an_update_from_1_0_leaves_nothing_of_it(build, succeeds, write, mock_mpy_cross):
    old = drive_of_1_0(build)
    old |= {"lib/lightdial/retired/deep/module.py": "", "lib/lightdial/retired/.DS_Store": ""}
    banner = {"boot_out.txt": FEATHER if build == "m0" else PICO}
    options = ("--mpy-cross", mock_mpy_cross) if build == "m0" else ()
    packages = []
    for root in write("updated", banner | old), write("fresh", banner):
        succeeds("install", root, *options)
        paths = (root / drive.PACKAGE).rglob("*")
        packages.append({p.relative_to(root): p.is_dir() or p.read_bytes() for p in paths})
    assert len(old) > 60
    assert packages[0] == packages[1]
    assert not Path("updated/backup").exists()


def test_every_earlier_program_is_set_aside(board, succeeds, tree, write):
    succeeds("install", board)
    write(board, {"code.py": "second", "code.txt": "runs first", "boot.py": "import storage"})
    succeeds("install", board)
    assert tree(board / "backup") == {
        "code.py": HELLO,
        "code-2.py": b"second",
        "code.txt": b"runs first",
        "boot.py": b"import storage",
    }


def test_another_programs_settings_stay_in_the_file(board, succeeds, write):
    theirs = 'CIRCUITPY_WIFI_PASSWORD = "Köln"'.encode("cp1252")
    write(board, {"settings.toml": theirs})
    assert "Köln" not in succeeds("install", board)
    ours = drive.files()["settings.toml"].read_bytes()
    assert (board / "settings.toml").read_bytes() == theirs + b"\n" + ours


def test_an_example_gives_the_first_settings_only(board, succeeds):
    first, second = sorted(drive.ROOT.glob("examples/*.toml"))[:2]
    succeeds("install", board, "--from", first.stem)
    succeeds("install", board, "--from", second)
    at_home = drive.with_settings(first.read_bytes(), {"TIMEZONE": "UTC"})
    assert (board / "settings.toml").read_bytes() == at_home


def test_faces_in_the_current_folder_go_along(board, succeeds, tree, write):
    write(board, {"faces/red.py": "# edited on the board"})
    write(".", {"faces/red.py": FACE})
    succeeds("install", board)
    assert tree(board)["faces/red.py"] == FACE
    assert tree(board)["backup/red.py"] == b"# edited on the board"


@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(5, "Input/output error")])
@pytest.mark.parametrize("whole_files", [0, 1, 20])
def test_a_second_run_mends_an_interrupted_one(
    error, whole_files, board, lightdial, succeeds, tree, write, monkeypatch
):
    undisturbed = write("undisturbed", tree(board))
    succeeds("install", undisturbed)
    count, write_file = itertools.count(), atomic.write_file

    def pull_the_cable(path, data):
        if next(count) == whole_files:  # FAT has no journal, so either name may be left torn
            write(path.parent, {path.name: data[:9], f".{path.name}.part": data[:9]})
            raise error
        write_file(path, data)

    monkeypatch.setattr(atomic, "write_file", pull_the_cable)
    assert lightdial("install", board).status != 0
    assert not (board / "code.py").exists()
    succeeds("install", board)
    assert tree(board) == tree(undisturbed)


def test_too_little_room_is_refused_before_any_change(board, refusal, monkeypatch):
    monkeypatch.setattr(volume, "room", lambda root: (20_000, 512))
    assert "KB more room" in refusal("install", board)


def test_a_small_samd21_drive_gets_what_its_own_settings_use(
    board, succeeds, tree, write, monkeypatch, mock_mpy_cross
):
    def room(root):
        return size_bytes - sum(map(len, tree(root).values())), 1

    def install():
        return succeeds("install", board, "--mpy-cross", mock_mpy_cross)

    write(board, {"boot_out.txt": FEATHER, "faces/red.py": FACE})
    install()
    size_bytes = sum(map(len, tree(board).values())) - 1000
    monkeypatch.setattr(volume, "room", room)
    for display, face, city in (("segments", "digits", "Paris"), ("dotstar", "red", "Rome")):
        settings = f'DISPLAY = "{display}"\nFACE = "{face}, date"\nTIMEZONE = "Europe/{city}"'
        write(board, {"settings.toml": settings})
        os.utime(board / "lib/lightdial/__init__.mpy", (0, 0))
        assert "install again after a big edit" in install()
        units = {Path(name).stem for name in tree(board / "lib/lightdial/small")}
        assert units & {"segments", "dotstar", "matrix"} == {display}
        assert city.encode() in tree(board)[trim.PRESET]
        assert (board / "settings.toml").read_text() == settings
        # By that date the board knows to read its settings again.
        assert (board / "lib/lightdial/__init__.mpy").stat().st_mtime
    assert "up to date" in install()
    assert {*tree(board / "backup")} == {"code.py"}


def test_the_litter_of_macos_counts_as_room_and_never_piles_up(
    board, succeeds, tree, write, monkeypatch
):
    write(board, {"lib/._old.py": bytes(1 << 20)})
    monkeypatch.setattr(volume, "room", lambda root: (0, 512))
    write_file = atomic.write_file

    def write_as_macos(path, data):
        assert not list(board.rglob("._*"))
        write_file(path, data)
        path.with_name(f"._{path.name}").write_bytes(bytes(4096))

    monkeypatch.setattr(atomic, "write_file", write_as_macos)
    succeeds("install", board)
    assert not list(Path().rglob("._*"))


def test_files_and_folders_take_whole_clusters():
    assert volume.footprint({"a": 0, "b": 1, "c": 512, "d": 513}, 512) == (0 + 1 + 1 + 2) * 512
    # A 512-byte cluster lists 16 entries: ".", "..", and a long and a short name for each file.
    assert volume.footprint({f"lib/{n}.py": 0 for n in range(7)}, 512) == 512
    assert volume.footprint({f"lib/{n}.py": 0 for n in range(8)}, 512) == 1024
    short_names = {f"lib/{n}.py": 0 for n in range(14)}
    assert volume.footprint(short_names, 512, long_names=False) == 512
    assert volume.footprint(short_names | {"lib/14.py": 0}, 512, long_names=False) == 1024
