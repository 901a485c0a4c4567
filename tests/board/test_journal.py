"""Saved state: its format, its wear, and what a cut in the power leaves of it."""

import binascii
import contextlib
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools.simulator import Halt, Simulator
from watching import click, text

NO_PROGRAM = {"boot.py": None, "code.py": None}
FACES = {"DISPLAY": "segments", "FACE": "digits, timer, stopwatch"}


@pytest.fixture(scope="module")
def board():
    with Simulator(files=NO_PROGRAM) as sim:
        yield sim


def journal_with(sim, data=b""):
    sim.nvm.data[:] = data.ljust(len(sim.nvm.data), b"\xff")
    return sim.load("lightdial.journal")


def test_a_version_1_record_opens_whole(board):
    payload = bytes.fromhex("3412 0110 0220 0330 09 58 2efb 80c3c901 01 02")
    record = payload + binascii.crc_hqx(payload, 0xFFFF).to_bytes(2, "little") + b"\x01"
    values = {"faces_crc": 0x1234, "ring": 0x1001, "matrix": 0x2002, "text": 0x3003}
    values |= {"light_low": 9, "light_high": 88, "trim_centippm": -1234}
    values |= {"trim_from": 30_000_000, "exact": 1, "restarts": 2}
    assert journal_with(board, record).load() == values
    journal_with(board).save(values)
    assert board.nvm.data.rstrip(b"\xff") == record


@given(st.binary(max_size=256))
def test_blank_or_foreign_contents_give_the_defaults_and_can_be_saved_over(board, data):
    defaults = journal_with(board).load()
    journal = journal_with(board, data)
    assert journal.load() == defaults and (defaults["light_low"], defaults["light_high"]) == (1, 80)
    journal.save({"ring": 5})
    assert journal.load() == defaults | {"ring": 5}


def test_it_is_written_only_on_change_with_few_erases_in_256_bytes(simulate):
    sim = simulate(files=NO_PROGRAM)
    journal = sim.load("lightdial.journal")
    for value in range(1, 101):
        journal.save({"ring": value})
        journal.save({"ring": value})
        assert journal.load()["ring"] == value
    assert (sim.nvm.writes, sim.nvm.erases, set(sim.nvm.data[256:])) == (100, 8, {0xFF})


@pytest.mark.parametrize("cut", range(22))
def test_a_write_torn_at_any_byte_leaves_the_old_record_or_the_new(cut, simulate):
    sim = simulate(files=NO_PROGRAM)
    sim.load("lightdial.journal").save({"ring": 1})
    for _ in range(2):
        sim.nvm.cut_power_after(cut)
        with contextlib.suppress(Halt):
            sim.load("lightdial.journal").save({"ring": 2})
        sim.run(0.2)
        assert sim.load("lightdial.journal").load()["ring"] == (2 if cut == 21 else 1)
    sim.nvm.cut_power_after(1000)
    sim.load("lightdial.journal").save({"ring": 3})
    assert sim.load("lightdial.journal").load()["ring"] == 3


@pytest.mark.parametrize("share", [0.001, 0.01, 0.1, 0.5, 0.99])
def test_an_erase_cut_short_never_brings_back_an_older_record(board, share):
    journal = journal_with(board)
    for value in range(1, 13):
        journal.save({"ring": value})
    full, chance = bytes(board.nvm.data[:256]), random.Random(1)
    for _ in range(100):
        faded = bytes(b | sum((chance.random() < share) << n for n in range(8)) for b in full)
        assert journal_with(board, faded).load()["ring"] in (0, 12)


def test_a_run_of_clicks_is_one_write_and_is_remembered(simulate):
    sim = simulate(None, FACES)
    sim.run(0.2)
    click(sim)
    sim.run(3)
    assert sim.nvm.writes == 1
    sim.power_cycle()
    sim.run(0.5)
    assert (text(sim), sim.nvm.writes) == (" 5:00", 1)


def test_an_edit_of_face_wins_even_when_it_is_undone(simulate):
    sim = simulate(None, FACES)
    sim.run(0.2)
    click(sim)
    original = sim.drive.read("settings.toml")
    for content in original.replace(b"stopwatch", b"date"), original:
        sim.save("settings.toml", content)
        sim.run(1)
        assert text(sim) == "10:12"


def test_a_chosen_face_is_kept_by_name_when_another_is_added(simulate):
    sim = simulate(None, {"DISPLAY": "segments", "FACE": "digits"})
    sim.run(0.2)
    click(sim)
    sim.run(3)
    chosen = text(sim)
    assert int.from_bytes(sim.nvm.data[6:8], "little") == binascii.crc_hqx(b"date", 0xFFFF)
    sim.save("faces/a_first.py", b'CANVAS = "text"\ndef draw(text, now):\n    text.number(1)\n')
    sim.run(1)
    assert text(sim) == chosen
