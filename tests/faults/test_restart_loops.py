"""No face or coroutine can keep the clock restarting: it is named and dropped."""

import pytest

from watching import DIGITS, click, complaints, face, shows, text

# A board drops a coroutine in silence. CPython warns, whenever it comes to collect it.
pytestmark = pytest.mark.filterwarnings("ignore:coroutine .* was never awaited")

MINE = DIGITS | {"FACE": "mine, digits"}
BLOCKS = """
import asyncio, time, lightdial
async def good():
    while True:
        await asyncio.sleep(20)
        print("good")
async def slow():
    await asyncio.sleep(1)
    time.sleep(9)
async def starter():
    await asyncio.create_task(slow())
"""


def assert_dropped(sim, said, restarts=0):
    sim.run(30)
    assert shows(sim.displays[0], 10, 13) and sim.console.count("Lightdial 1.") == 1 + restarts
    assert said in complaints(sim)[0]


@pytest.mark.parametrize("value", ["[300]", '"hi"', "None", "[1.5]"])
def test_a_memory_that_is_not_bytes(value, start):
    sim = start(None, MINE, face("text", f"now.memory = {value}"))
    assert_dropped(sim, "faces/mine.py: now.memory")
    assert len(complaints(sim)) == 1


def test_a_bad_memory_is_blamed_on_its_own_face_as_that_is_left(start):
    sim = start(None, MINE, face("text", 'now.memory = "hi"'))
    sim.run(1)
    click(sim)
    assert_dropped(sim, "faces/mine.py: now.memory")
    click(sim)
    assert (text(sim), len(complaints(sim))) == ("10:13", 1)


@pytest.mark.parametrize(
    "body",
    ['now.ms = "x"', "now.clock = None", 'now.zone = "x"', "del now.memory", "c.buffer = None"],
)
@pytest.mark.parametrize("board", ["pico", "raspberry_pi_pico2"])
def test_a_face_that_spoils_what_it_is_given(body, board, simulate):
    sim = simulate(None, MINE, face("text", f'if hasattr(now, "memory"): {body}'), board=board)
    assert_dropped(sim, "faces/mine.py")
    assert len(complaints(sim)) == 1


def test_a_face_that_spoils_the_clock_itself_is_left_out_the_second_time(simulate):
    sim = simulate(None, MINE, face("text", 'if now.stamp > 500: now.clock.ms = "x"'))
    assert_dropped(sim, "The clock has failed", restarts=2)
    assert "faces/mine.py" in sim.console


@pytest.mark.parametrize(("given", "name"), [("good", "good"), ("42", "42")])
def test_run_with_something_that_is_no_coroutine(given, name, simulate):
    sim = simulate(None, DIGITS, {"code.py": f"{BLOCKS}lightdial.run({given})"})
    assert_dropped(sim, f"code.py: {name} is not a coroutine")
    assert len(complaints(sim)) == 1


@pytest.mark.parametrize(
    ("call", "name", "others"), [("slow", "slow", ["good"]), ("starter", "another one", [])]
)
def test_a_coroutine_that_blocks_is_named_after_one_reset(call, name, others, simulate):
    sim = simulate(None, DIGITS, {"code.py": f"{BLOCKS}lightdial.run(good(), {call}())"})
    sim.run(5)
    assert_dropped(sim, name, restarts=1)
    assert (sim.resets, complaints(sim)[1:]) == (["WATCHDOG"], others)


def test_a_coroutine_that_exits_takes_only_itself(simulate):
    code = f"{BLOCKS}async def leaver(): raise SystemExit\nlightdial.run(good(), leaver())"
    sim = simulate(None, DIGITS, {"code.py": code})
    assert_dropped(sim, "sys.exit")
    assert complaints(sim)[1:] == ["good"]


@pytest.mark.parametrize("new", [("e", "f"), ("left", "right"), ("one", "two"), ("aa", "bb")])
def test_a_deleted_faces_place_is_taken_before_any_others(new, simulate):
    def faces(names):
        body = "now.memory[0] += not seen; seen.append(1); c.number(now.memory[0])"
        [source] = face("text", body, "seen = []").values()
        return {f"faces/{name}.py": source for name in names}

    old = simulate(None, DIGITS | {"FACE": "a, b, c, d"}, faces("abcd"))
    old.run(0.5)
    click(old, times=4)
    sim = simulate(None, DIGITS | {"FACE": ", ".join((*new, "d"))}, faces((*new, "d")))
    sim.nvm.data[:] = old.nvm.data
    sim.run(0.5)
    assert [click(sim) or int(text(sim)) for _ in range(5)] == [1, 2, 2, 2, 3]
