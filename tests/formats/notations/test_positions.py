"""Formats that hold candidates, or a player's progress beside the givens."""

import json

import pytest
from formats.written import (
    FIRST,
    LINE,
    candidate_string,
    candidates,
    entries,
    framed,
    givens,
    grid,
    line,
    listed,
    only,
    refusal,
    rows,
    solution,
)

from sudoku_solver.core.puzzle import SYMBOLS, Progress

ENTERED = FIRST.index(0)
ENTRIES = bytes(digit if cell == ENTERED else 0 for cell, digit in enumerate(solution()))
FILLED = bytes(map(max, FIRST, ENTRIES))
NOTES = tuple(0 if digit else mask for digit, mask in zip(FILLED, candidates(FIRST), strict=True))
CELLS = list(zip(FIRST, ENTRIES, NOTES, strict=True))
WITH_PLUS = "".join(f"+{entry}" if entry else str(given or ".") for given, entry, _ in CELLS)


def two_figures(number, base):
    return "".join("0123456789abcdefghijklmnopqrstuvwxyz"[figure] for figure in divmod(number, base))


def sadman(state=FILLED):
    notes = grid([listed(mask) for mask in NOTES], ",")
    sections = {"Puzzle": grid(LINE), "State": grid(line(state)), "PencilMarks": notes, "Colours": grid(LINE)}
    return "#A Us\n#D Mild\n" + "".join(f"[{name}]\n{lines}" for name, lines in sections.items())


def link(board, page="sudoku"):
    return f"https://www.sudokuwiki.org/{page}.htm?bd={board}"


def opensudoku(version, write_notes):
    data = "".join(f"{given or entry}|{write_notes(mask)}|{int(not given)}|" for given, entry, mask in CELLS)
    return f'<opensudoku version="2"><folder><game data="version: {version}&#10;{data}"/></folder></opensudoku>'


def ipuz(**fields):
    puzzle = [list(row) for row in rows(FIRST)]
    return json.dumps(
        {"version": "http://ipuz.org/v2", "kind": ["http://ipuz.org/sudoku#1"], "puzzle": puzzle} | fields
    )


SAVED = rows([given or entry or list(map(int, listed(mask))) for given, entry, mask in CELLS])
POSITIONS = {
    "sdk": sadman(),
    "sdx": grid([f"u{entry}" if entry else str(given or listed(mask)) for given, entry, mask in CELLS], " "),
    "base 32": link(
        "".join(
            two_figures(1 << given | 1 if given else 1 << entry if entry else mask << 1, 32)
            for given, entry, mask in CELLS
        )
    ),
    "base 36": link(
        "S9B" + "".join(two_figures(given or (entry + 9 if entry else mask + 18), 36) for given, entry, mask in CELLS)
    ),
    "opensudoku 1": opensudoku(1, lambda mask: "".join(f"{digit}," for digit in listed(mask)) or "-"),
    "opensudoku 3": opensudoku(3, str),
    "opensudoku 4": opensudoku(4, lambda mask: f"{mask}|0"),
    "ipuz": ipuz(saved=SAVED),
    "wrapped ipuz": f"ipuz({ipuz(saved=SAVED)})",
}


@pytest.mark.parametrize("form", POSITIONS)
def test_progress_is_kept_apart_from_the_givens(form):
    puzzle = only(POSITIONS[form])
    assert (puzzle.givens, puzzle.marks, puzzle.progress) == (FIRST, None, Progress(ENTRIES, NOTES))


@pytest.mark.parametrize("size", [4, 6, 9, 16])
@pytest.mark.parametrize(
    "write",
    [
        lambda marks, symbols: candidate_string(marks, symbols),
        lambda marks, symbols: candidate_string(marks, symbols, "0"),
        lambda marks, symbols: framed([listed(mask).ljust(4) for mask in marks], "+------+------+"),
        lambda marks, symbols: grid([listed(mask) for mask in marks], ","),
    ],
)
def test_a_grid_of_candidates_is_itself_the_puzzle(size, write):
    marks = candidates(givens(size))
    puzzle = only(write(marks, SYMBOLS[:size]))
    assert (puzzle.givens, puzzle.marks, puzzle.progress) == (givens(size), marks, None)


def test_a_link_with_too_few_clues_is_a_grid_of_candidates():
    marks = candidates(FIRST)
    puzzle = only(link("".join(two_figures(mask << 1 | (cell < 9), 32) for cell, mask in enumerate(marks))))
    assert (puzzle.givens, puzzle.marks, puzzle.progress) == (FIRST, marks, None)


def test_a_candidate_out_of_place():
    assert "character 1 of the candidate string is '2'" in refusal("2" + candidate_string(candidates(FIRST))[1:])


def test_notes_in_some_cells_only_are_progress():
    notes = NOTES[:40] + (0,) * 41
    puzzle = only(grid([listed(mask) or cell for cell, mask in zip(line(FILLED), notes, strict=True)], " "))
    assert (puzzle.givens, puzzle.progress.marks) == (FILLED, notes)


def test_hodoku_marks_are_what_the_digits_leave_less_the_deleted():
    puzzle = only(f":0100:3:1+2{'.' * 79}:313 999:397::")
    marks = [listed(mask) for mask in puzzle.progress.marks]
    assert (puzzle.givens, puzzle.progress.entries) == (b"\1" + bytes(80), b"\0\2" + bytes(79))
    assert marks[:4] == ["", "", "456789", "3456789"]
    assert (marks[27], marks[28], marks[80]) == ("23456789", "13456789", "12345678")


def test_plus_marks_an_entry_on_any_line():
    puzzle = only(WITH_PLUS)
    assert (puzzle.givens, puzzle.progress) == (FIRST, Progress(ENTRIES))


def test_each_puzzle_section_starts_a_puzzle():
    assert [(entry.givens, entry.label) for entry in entries(sadman() * 2)] == [(FIRST, "Mild")] * 2


def test_ipuz_charset_styles_and_title():
    cells = [{"given": cell, "style": {}} if cell != "#" else cell for cell in line(FIRST, "#", "WORDPLAYS")]
    puzzle = only(ipuz(puzzle=rows(cells), charset="WORDPLAYS", empty="#", title="Words"))
    assert (puzzle.givens, puzzle.symbols, puzzle.label) == (FIRST, "WORDPLAYS", "Words")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f":0100:3:{WITH_PLUS}:31::", "deleted candidate '31'"),
        (f":0100:3:{WITH_PLUS[:-1]}:::", "found 80 cells"),
        (sadman(state=bytes(digit % 9 + 1 for digit in FILLED)), "changes the given"),
        (sadman(state=givens(4)), "not the size of the puzzle"),
        (f"[Puzzle]\n{grid(LINE)[10:]}", "in the [Puzzle] section"),
        (f"[Puzzle]\n{grid(LINE)}[Regions]\n{grid(LINE)}", "jigsaw"),
        (link("S9B" + "zz" * 81), "r1c1 holds 'zz'"),
        (link("S9B01"), "not 162"),
        (link(line(FIRST, "0"), "killersudoku"), "killer"),
        (opensudoku(3, lambda mask: 512), "not a number from 0 to 511"),
        (opensudoku(4, str), "243 fields"),
        (ipuz(cages=[{"cells": [[1, 1]], "value": 3, "operator": "*"}]), "cages with *"),
        (ipuz(kind=["http://ipuz.org/sudoku/jigsawsudoku#1"]), "jigsaw"),
        (ipuz(kind=["http://ipuz.org/crossword#1"]), "not a Sudoku"),
        (ipuz(charset="112345678"), "9 different symbols"),
    ],
    ids=lambda value: value[:24],
)
def test_faults_and_variants_are_named(text, cause):
    assert cause in refusal(text)
