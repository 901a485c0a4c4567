"""The manual against the things that it describes."""

import ast
import re
import statistics

import pytest
from PIL import Image

from lightdial_tools import drive
from lightdial_tools.maintain import gallery

DOCS = drive.ROOT / "docs"
LIBRARY = drive.ROOT / "lib" / "lightdial"
PAGES = [drive.ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
FACES = drive.built_in_faces()
TABLES = sorted(LIBRARY.rglob("keys.txt"))
KINDS = {
    "alarms": "times and days",
    "bool": "true or false",
    "color": "a colour",
    "displays": "a list of displays",
    "faces": "a list of faces",
    "hours": "two times",
    "pin": "a pin",
    "text": "text",
    "texts": "a list of names",
    "zones": "a list of zones",
}


def read(path):
    return path.read_text(encoding="utf-8")


def prose(path):
    return re.sub(r"```.*?```", "", read(path), flags=re.DOTALL)


def face_defaults(key):
    """The default of each face that reads a key, as settings.md writes it."""
    found = {}
    for face in FACES:
        written = re.search(r"(?ms)^SETTINGS.*? = (\{.*?\})", read(face))
        value = ast.literal_eval(written[1]).get(key) if written else None
        if isinstance(value, bool):
            found[face.stem] = str(value).lower()
        elif value is not None and key.endswith("_COLOR"):
            found[face.stem] = "PANEL_COLOR" if value == 1 else f"0x{value:06X}"
        elif value is not None:
            found[face.stem] = str(value) or "-"
    return found


def default_in_words(key, default):
    if default == "face":
        default = statistics.mode(face_defaults(key).values())
    return "-" if default == "-" else " or ".join(f"`{value}`" for value in default.split("|"))


def range_in_words(kind, limits):
    if kind in KINDS:
        return KINDS[kind]
    if "GRB" in limits:
        return "R, G and B in any order" + ", with or without W" * ("GRBW" in limits)
    if kind == "pins":
        return " to ".join(dict.fromkeys(limits)) + " pins"
    words = ", ".join(f"`{name}`" for name in limits) if "choice" in kind else " to ".join(limits)
    return "a list of " + words if kind.endswith("s") else words


def test_the_settings_page_has_every_key_with_its_default_and_range():
    rows = [line.split() for table in TABLES for line in read(table).splitlines()]
    declared = [
        (key, default_in_words(key, default), range_in_words(kind, limits))
        for key, kind, default, *limits in (row for row in rows if row and row[0].isupper())
    ]
    row = r"^\| `([A-Z0-9_]+)` \| (.+?) \| (.+?) \| .+ \|$"
    assert sorted(re.findall(row, read(DOCS / "settings.md"), re.MULTILINE)) == sorted(declared)


def test_the_settings_page_names_each_face_whose_default_is_not_the_usual_one():
    row = r"^\| `([A-Z0-9_]+)` \| `?(.+?)`? \| .+? \| (.+) \|$"
    section = read(DOCS / "settings.md").split("## Faces")[1].split("\n## ")[0]
    rows = re.findall(row, section, re.MULTILINE)
    assert rows
    for key, usual, meaning in rows:
        defaults = face_defaults(key).items()
        others = {(value, face) for face, value in defaults if value not in (usual, "-")}
        assert set(re.findall(r"`(\w+)` on `(\w+)`", meaning)) == others, key


@pytest.mark.parametrize(
    "name", ["neopixel", "dotstar", "matrix", "backpack", "max7219", "tm1637", "segments", "ring60"]
)
def test_the_wiring_page_has_the_current_that_each_driver_goes_by(simulate, name):
    probe = "from lightdial import run, screen\n"
    probe += "screen.Screen.draw = lambda self: print('mA', self.display.full_ma) or 1000\nrun()"
    one = {"NEOPIXEL_COUNT": 1, "DOTSTAR_COUNT": 1, "MATRIX_ADDRESSES": 0x70, "MAX7219_MODULES": 1}
    sim = simulate(None, one | {"DISPLAY": name, "FACE": None}, {"code.py": probe})
    sim.run(0.5)
    table = read(DOCS / "wiring.md").split("## Supply current")[1]
    said = re.search(rf"(?m)^\| [^|]*`{name}`[^|]* \| ([\d,]+) mA", table)[1]
    assert f"mA {said.replace(',', '')}\n" in sim.console


def test_the_settings_page_has_every_display_with_its_usual_face_and_where_it_runs():
    declared = []
    for table in LIBRARY.glob("displays/*/keys.txt"):
        [face] = re.findall(r"^face +(\w+)", read(table), re.MULTILINE)
        is_large = re.search(r"^needs.*(full|rp2pio)", read(table), re.MULTILINE)
        declared.append((table.parent.name, face, "no" if is_large else "yes"))
    row = r"^\| `([a-z]\w+)` \| .+ \| `(\w+)` \| (yes|no) \|$"
    assert sorted(re.findall(row, read(DOCS / "settings.md"), re.MULTILINE)) == sorted(declared)


@pytest.mark.parametrize("page", ["settings.md", "power.md"])
def test_example_settings_draw_no_complaint(simulate, page):
    (example,) = re.findall(r"```toml\n(.*?)```", read(DOCS / page), re.DOTALL)
    sim = simulate(files={"settings.toml": example})
    sim.run(1)
    assert re.fullmatch(r"Lightdial .*\n", sim.console)


def test_every_slip_that_is_said_to_be_forgiven_is(simulate):
    section = (
        read(DOCS / "settings.md").split("## Other ways to write a value")[1].split("\n## ")[0]
    )
    slips = re.findall(r"`(\w+ = [^`]+)`", section)
    assert slips
    for slip in slips:
        sim = simulate(files={"settings.toml": slip})
        sim.run(1)
        assert re.fullmatch(r"(Alarms: .*\n)?Lightdial .*\n", sim.console), slip


def board_strings():
    """Every string in the board's code, but for docstrings."""
    strings = []
    for path in [drive.ROOT / "code.py", *LIBRARY.rglob("*.py")]:
        nodes = list(ast.walk(ast.parse(read(path))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        strings += [
            node.value
            for node in nodes
            if isinstance(node, ast.Constant)
            and isinstance(node.value, str)
            and node not in docstrings
        ]
    return "\n".join(strings)


@pytest.mark.parametrize(
    ("page", "heading"),
    [("troubleshooting.md", "Console lines"), ("network-time.md", "When it goes wrong")],
)
def test_troubleshooting_quotes_real_console_lines(page, heading):
    section = read(DOCS / page).split(f"## {heading}")[1]
    quotes = re.findall(r"^\| `([^`]+)` \|", section, re.MULTILINE)
    assert quotes
    strings = board_strings()
    assert [quote for quote in quotes if quote not in strings] == []


def test_the_readme_links_every_page():
    linked = re.findall(r"\]\(docs/([\w-]+\.md)", read(PAGES[0]))
    assert {page.name for page in PAGES[1:]} == set(linked)


def test_the_gallery_is_up_to_date():
    assert read(gallery.PAGE) == gallery.page(), "run make gallery"


@pytest.mark.parametrize("face", FACES, ids=lambda path: path.stem)
def test_a_face_has_its_docstring_and_picture_in_the_gallery(face):
    entry = read(gallery.PAGE).split(f"### {face.stem}\n")[1].split("\n#")[0]
    docstring = ast.get_docstring(ast.parse(read(face)))
    assert docstring
    assert docstring in entry
    with Image.open(DOCS / re.search(r'src="(.+?)"', entry)[1]) as picture:
        assert picture.convert("L").getextrema()[1] > 100, "nothing is lit"


def test_the_pictures_are_small_and_all_in_use():
    pictures = list(gallery.PICTURES.iterdir())
    assert {path.stem for path in pictures} == {"builds"} | {face.stem for face in FACES}
    assert sum(path.stat().st_size for path in pictures) < 2_500_000


@pytest.mark.parametrize("kind", ["ring", "matrix", "text"])
def test_the_faces_page_has_every_canvas_verb_with_its_arguments(kind):
    verbs = [
        f"`{kind}.{node.name}({arguments(node)})`"
        for node in ast.walk(ast.parse(read(LIBRARY / "canvas" / f"{kind}.py")))
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    ]
    assert verbs
    assert [verb for verb in verbs if verb not in read(DOCS / "faces.md")] == []


def arguments(function):
    del function.args.args[0]
    for argument in function.args.args:
        argument.annotation = None
    return ast.unparse(function.args).replace("'", '"')


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_relative_links_resolve(page):
    broken = []
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []
