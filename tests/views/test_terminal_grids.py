import io
import re

import pytest
from rich.console import Console
from verifier.examples import variants

from sudoku_solver import solve
from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.clues.kind import Kind, Look
from sudoku_solver.core.variant import Variant
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.record import record_as_read
from sudoku_solver.views.terminal import report
from sudoku_solver.views.terminal.grids import digits_grid, grid_as_read
from sudoku_solver.views.terminal.screen import View

BLANK = "." * 16


def shown(view, width=80, encoding="utf-8"):
    file = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
    Console(file=file, width=width, _environ={}).print(view, crop=False)
    file.seek(0)
    return file.read()


def drawn(line, coordinates="rc", **options):
    record = record_as_read(to_puzzle(line))
    return shown(View(lambda screen: digits_grid(screen, record, "puzzle", coordinates)), **options)


def test_a_jigsaw_is_walled_by_its_regions():
    assert drawn(f"1{BLANK[1:]} rules: regions 1112132233423444").splitlines()[:10] == [
        "    1   2   3   4",
        "  ┌───────────┬───┐",
        "1 │ 1   .   . │ . │",
        "  │   ┌───┬───┘   │",
        "2 │ . │ . │ .   . │",
        "  ├───┘   ├───┐   │",
        "3 │ .   . │ . │ . │",
        "  │   ┌───┘   └───┤",
        "4 │ . │ .   .   . │",
        "  └───┴───────────┘",
    ]


def test_a_cage_shows_its_total_and_breaks_the_wall_that_it_crosses():
    assert drawn(f"{BLANK} rules: cage 7 r1c2 r1c3").splitlines()[1:4] == [
        "  ┏━━━━7━━┳━━━━━━━┓",
        "1 ┃ . │ . ╏ . │ . ┃",
        "  ┃   └───┃───┘   ┃",
    ]


def test_lines_and_dots_lie_between_their_cells_and_are_listed():
    text = drawn(f"{BLANK} rules: thermometer r1c1 r1c2 r2c3; ratio r3c1 r4c1; greater-than r4c4 r4c3", "a1")
    assert text.splitlines()[2] == "A │(.)══. │ .   . │"
    assert text.splitlines()[3] == "  │       ╲       │"
    assert text.splitlines()[7:9] == ["  │ ●     │       │", "D │ .   . │ . < . │"]
    assert "Thermometer ( ): the digits rise from its bulb. Here: A1 A2 B3." in text


def test_a_new_kind_of_line_is_drawn_from_its_declaration(monkeypatch):
    class Zigzag(Kind):
        name, noun, says, look = "zigzag", "zigzag line", "the digits go up and down", Look("line", ends="rings")

        def parts(self, clue, grid):
            return []

    monkeypatch.setitem(KINDS, Zigzag.name, Zigzag())
    variant = Variant(clues=(Clue("zigzag", (0, 1, 5)),))
    record = record_as_read(to_puzzle(BLANK)._replace(variant=variant))
    text = shown(View(lambda screen: digits_grid(screen, record, "puzzle")))
    assert text.splitlines()[2:5] == ["1 │(.)══. │ .   . │", "  │     ║ │       │", "2 │ .  (.)│ .   . │"]
    assert "Zigzag line ( ): the digits go up and down. Here: r1c1 r1c2 r2c2." in text


def test_a_clue_outside_the_grid_is_listed():
    assert "5 left of row 2" in " ".join(drawn(f"{BLANK} rules: sandwich 5 r2c1-r2c4").split())


@pytest.mark.parametrize("name", ["diagonal", "killer", "kropki", "lines"])
def test_ascii_has_a_character_for_everything(name):
    text = drawn(variants(name)[0], encoding="ascii")
    assert not re.search(r"\\[ux]", text)
    assert [*map(len, text.splitlines()[:11])] == [*map(len, drawn(variants(name)[0]).splitlines()[:11])]


def test_an_ascii_terminal_gets_ascii():
    result = solve('{"puzzle": "123434122143432.", "label": "Zürich"}')
    text = shown(report(result), encoding="ascii")
    assert text.startswith("Z\\xfcrich")
    assert "1 | 1 2 | 3 4 |" in text


@pytest.mark.parametrize("width", [36, 80])
def test_marked_grids_fit_the_window(width):
    text = shown(report(solve(variants("jigsaw")[0]), grids=True), width)
    assert "-n removed" in text
    assert max(map(len, text.splitlines())) <= width


def test_a_grid_as_read_tells_entries_and_doubts_from_givens():
    record = record_as_read(to_puzzle(f"12{BLANK[2:]}")) | {"progress": f"123{BLANK[3:]}", "doubtful": [[1, 2], [1, 4]]}
    text = shown(View(lambda screen: grid_as_read(screen, record)))
    assert text.splitlines()[2].replace("│", "").split() == ["1", "1", "?2?", "+3", "?.?"]
    assert "?n? in doubt" in text
