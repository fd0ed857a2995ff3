"""Apps' saved games: the same position, as each of them stores it."""

import json

import pytest
from formats.notations.test_positions import CELLS, ENTRIES, FILLED, NOTES, WITH_PLUS
from formats.notations.test_variant_inputs import coach
from formats.written import FIRST, LINE, entries, grid, line, listed, only, refusal, rows

from sudoku_solver.core.puzzle import Progress


def digits(mask):
    return list(map(int, listed(mask)))


def by_column(cells):
    return [cells[row * 9 + column] for column in range(9) for row in range(9)]


def ksudoku(graph='<graph order="9" type="sudoku" specific-type="Plain"/>'):
    moves = [f'<simple-event index="{at}" value="9"/>' for at, given in enumerate(by_column(FIRST)) if not given]
    moves += [
        f'<simple-event index="{at}" value="{entry}"/>'
        if entry
        else f'<complex-event><simple-event index="{at}" markers="{f"{mask:09b}"[::-1]}"/></complex-event>'
        for at, (given, entry, mask) in enumerate(by_column(CELLS))
        if not given
    ]
    puzzle = f"<puzzle>{graph}<values>{line(by_column(FIRST), '_', 'bcdefghij')}</values></puzzle>"
    return f"<!DOCTYPE ksudoku>\n<ksudoku><game>{puzzle}<history>{''.join(moves)}</history></game></ksudoku>"


def libresudoku(*others, **board):
    notes = "".join(f"{at // 9},{at % 9},{digit};" for at, mask in enumerate(NOTES) for digit in digits(mask))
    boards = [{"uid": 7, "initialBoard": line(FIRST, "0"), "type": "Default9x9"} | board, *others]
    return json.dumps({"boards": boards, "savedGames": [{"uid": 7, "currentBoard": line(FILLED, "0"), "notes": notes}]})


def solo(moves, position=None, game="Solo"):
    grid = "".join(f"{given}_" if given else "a" for given in FIRST)
    lines = [("SAVEFILE", "Simon Tatham's Portable Puzzle Collection"), ("GAME", game), ("PARAMS", "2x2dt")]
    lines += [("CPARAMS", "3x3db"), ("DESC", grid), ("STATEPOS", str(position or len(moves) + 1))]
    lines += [("RESTART", grid) if move == "restart" else ("MOVE", move) for move in moves]
    return "".join(f"{key:8}:{len(value)}:{value}\n" for key, value in lines)


SOLO_MOVES = [
    f"{'R' if entry else 'P'}{at % 9},{at // 9},{digit}"
    for at, (_, entry, mask) in enumerate(CELLS)
    for digit in ([entry] if entry else digits(mask))
]
STATE = {
    "givenDigits": line(FIRST, "0"),
    "userDigits": line(ENTRIES, "0"),
    "userCellCandidates": "-".join(str(mask << 1) for mask in NOTES),
}
OPENSUDOKU = "".join(f"{given or entry}|{mask}|0|{int(not given)}|" for given, entry, mask in CELLS)
GNOME = [
    {"position": divmod(at, 9), "value": given or entry, "fixed": bool(given), "earmarks": digits(mask)}
    for at, (given, entry, mask) in enumerate(CELLS)
]
FPUZZLES = [
    {"value": given, "given": True} if given else {"value": entry} if entry else {"centerPencilMarks": digits(mask)}
    for given, entry, mask in CELLS
]
SAVES = {
    "gnome": json.dumps({"time_elapsed": 3.5, "cells": GNOME}, indent=2),
    "ksudoku": ksudoku(),
    "libresudoku": libresudoku(),
    "opensudoku": f'<opensudoku><game cells_data="version: 4&#10;{OPENSUDOKU}" user_note="Mine"/></opensudoku>',
    "solo": solo(["M", "restart", *SOLO_MOVES, "M"], position=len(SOLO_MOVES) + 3),
    "coach": coach(**STATE),
    "coach link": f"https://sudoku.coach/en/solver/{coach(**STATE)}",
    "coach history": coach("32_", i=1, a=["{}", json.dumps(STATE), "{}"]),
    "f-puzzles": json.dumps({"size": 9, "grid": rows(FPUZZLES)}),
}


@pytest.mark.parametrize("app", SAVES)
def test_givens_entries_and_notes_stay_apart(app):
    puzzle = only(SAVES[app])
    assert (puzzle.givens, puzzle.progress, puzzle.variant) == (FIRST, Progress(ENTRIES, NOTES), None)


def test_opensudoku_keeps_the_users_note():
    assert only(SAVES["opensudoku"]).label == "Mine"


def test_a_damaged_board_does_not_spoil_a_backup():
    good, damaged, unplayed = entries(libresudoku({"initialBoard": "12"}, {"initialBoard": "c" + "0" * 143}))
    assert (good.givens, unplayed.givens[0], unplayed.progress) == (FIRST, 12, None)
    assert "found 2 cells" in damaged.message


def test_saved_variants_keep_their_rules():
    cages = json.dumps([{"sum": 9, "cells": [{"row": 0, "col": 0}, {"row": 1, "col": 0}]}])
    assert only(libresudoku(type="Killer9x9", killerCages=cages)).variant.clues == (("cage", (0, 9), (9,)),)
    inside = '<sudokugroups/><clique>0 10 20 30 40 50 60 70 80</clique><cage operator="4" value="9">0 9</cage>'
    variant = only(ksudoku(f'<graph order="9" type="custom">{inside}</graph>')).variant
    assert variant == (("diagonal-falling",), None, (("cage", (0, 1), (9,)),))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (libresudoku(type="Killer9x9"), "killer cages"),
        (ksudoku('<graph order="9" type="roxdoku"/>'), "'roxdoku'"),
        (ksudoku('<graph order="9" type="custom" name="Mathdoku"><sudokugroups withblocks="0"/></graph>'), "Mathdoku"),
        (solo([], game="Towers"), "'Towers', not of Solo"),
        (solo(["R1,1"]), "'R1,1'"),
        (solo([], position=3), "cut short"),
        (json.dumps({"cells": [{"position": [9, 0], "fixed": True}]}), "r10c1 lies outside"),
    ],
    ids=lambda value: value[:16],
)
def test_what_cannot_be_read_is_named(text, cause):
    assert cause in refusal(text)


def test_deleted_candidates_after_a_grid():
    cell = FILLED.index(0)
    before = only(f":0000:x:{WITH_PLUS}:::").progress.marks[cell]
    digit = before.bit_length()
    puzzle = only(f"{WITH_PLUS}:{digit}{cell // 9 + 1}{cell % 9 + 1}")
    assert (puzzle.progress.entries, puzzle.progress.marks[cell]) == (ENTRIES, before ^ 1 << digit - 1)


def test_a_number_that_deletes_nothing_is_a_label():
    cell = FIRST.index(1)
    puzzle = only(f"{LINE}:5{cell // 9 + 1}{cell % 9 + 1}")
    assert (puzzle.progress, len(puzzle.label)) == (None, 3)


@pytest.mark.parametrize("site", ["sudokuexchange.com/play/?s=", "sudokupad.app/scf"])
def test_links_that_fold_blanks_into_the_digit_before(site):
    assert only(f"https://{site}B2{'o' * 13}").givens == b"\1\0\2" + bytes(78)


@pytest.mark.parametrize(("header", "label"), [("#D Mild", "Mild"), ("#DMild", "Mild"), ("#Diabolical", "Diabolical")])
def test_a_lone_description(header, label):
    assert only(f"{header}\n{grid(LINE)}").label == label


@pytest.mark.parametrize("symbols", ["=1+2", "\x1b123", "1,23", "αβγδ"])
def test_symbols_are_letters_or_digits(symbols):
    assert "symbols" in refusal(json.dumps({"symbols": symbols, "puzzle": symbols * 3 + "...."}))
