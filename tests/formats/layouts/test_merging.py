"""A solution, a game in progress or a grid of candidates belongs to the puzzle that it follows."""

import json
import os
import random

import pytest
from formats.written import (
    FIRST,
    LINE,
    SECOND,
    SOLVED,
    candidate_string,
    candidates,
    entries,
    grid,
    line,
    listed,
    only,
    outcomes,
    rows,
    solution,
)

from sudoku_solver.core.puzzle import Progress, Puzzle
from sudoku_solver.formats import read_stream
from sudoku_solver.formats.layouts.choosing import is_consistent, is_proper

OTHER = line(SECOND)
NOTES = tuple(0 if given else mask for given, mask in zip(FIRST, candidates(FIRST), strict=True))
PENCILLED = grid([listed(mask) for mask in candidates(FIRST)], " ")
GAME = f"+{SOLVED[0]}{LINE[1:]}"
WRONG = {"changes the given at r1c3": line(solution(seed=5)), "repeats a digit": SOLVED[1::-1] + SOLVED[2:]}


@pytest.mark.parametrize("write", [lambda cells: f"{cells}\n", grid, lambda cells: f"{grid(cells, ',')}\n"])
def test_a_solution_is_no_further_puzzle(write):
    found = entries("".join(map(write, [LINE, SOLVED, OTHER, line(solution(seed=1))])))
    assert [(entry.givens, entry.note) for entry in found] == [(FIRST, None), (SECOND, None)]


@pytest.mark.parametrize("document", [[LINE, SOLVED], [[LINE, SOLVED]], {"start": LINE, "end": SOLVED}])
def test_nor_is_it_in_json(document):
    assert outcomes(json.dumps(document)) == [FIRST]


@pytest.mark.parametrize("later", [PENCILLED, candidate_string(candidates(FIRST)), f"{PENCILLED}\n{SOLVED}"])
@pytest.mark.parametrize("start", [LINE, f"{LINE} ED=7.1/1.2/1.2", grid(LINE)])
def test_candidates_become_the_progress(start, later):
    puzzle = only(f"{start}\n\n{later}")
    assert (puzzle.givens, puzzle.marks, puzzle.progress) == (FIRST, None, Progress(bytes(81), NOTES))


@pytest.mark.parametrize(
    "text",
    [
        f"{LINE}\n{GAME}",
        json.dumps({"board": SOLVED[0] + LINE[1:], "initial": LINE}),
        json.dumps({"currentBoard": rows(SOLVED[0] + LINE[1:]), "initialBoard": rows(LINE)}),
        json.dumps({"board": SOLVED[0] + LINE[1:], "fixed": rows([bool(digit) for digit in FIRST])}),
    ],
)
def test_a_game_becomes_the_progress(text):
    puzzle = only(text)
    assert (puzzle.givens, puzzle.progress) == (FIRST, Progress(solution()[:1] + bytes(80)))


@pytest.mark.parametrize(
    "text",
    [
        f"{LINE}\n{SOLVED[:20]}{LINE[20:]}",
        f"{LINE}\n{LINE}",
        f"{OTHER}\n{SOLVED}",
        f"{'.' * 81}\n{SOLVED}",
        f"{GAME}\n{GAME}",
        f"id,puzzle\n1,{LINE}\n2,{SOLVED}",
        f"{LINE} ED=1.2/1.2/1.2\n{SOLVED} ED=0.0/0.0/0.0",
        json.dumps([{"puzzle": LINE}, {"puzzle": SOLVED}]),
    ],
)
def test_two_puzzles_stay_two(text):
    assert len(entries(text)) == 2


@pytest.mark.parametrize("fault", WRONG)
@pytest.mark.parametrize(
    "write",
    [
        lambda stored: f"{LINE},{stored}",
        lambda stored: f"solution,puzzle\n{stored},{LINE}",
        lambda stored: json.dumps({"puzzle": LINE, "solution": rows(list(map(int, stored)))}),
        lambda stored: json.dumps({"data": {"cells": LINE}, "answer": stored}),
        lambda stored: f"{grid(LINE)}Solution:\n{grid(stored)}",
    ],
)
def test_a_wrong_stored_solution_is_noted(fault, write):
    assert only(write(SOLVED)).note is None
    assert fault in only(write(WRONG[fault])).note


@pytest.mark.skipif(os.name == "nt", reason="there a pipe cannot be asked whether it holds more")
def test_a_pipe_is_answered_at_once_and_still_read_as_a_whole():
    reading, writing = os.pipe()
    with open(reading, "rb") as stream, open(writing, "wb", buffering=0) as writer:
        found = read_stream(stream, "-")
        writer.write(f"{LINE}\n".encode())
        assert next(found).givens == FIRST
        writer.write(f"{SOLVED}\n{OTHER}\n{LINE}\n{PENCILLED}".encode())
        writer.close()
        assert [(entry.givens, bool(entry.progress)) for entry in found] == [(SECOND, False), (FIRST, True)]


def test_the_quick_check_of_a_solution_agrees_with_the_solver():
    rng = random.Random(0)
    latin = bytes((cell // 9 + cell) % 9 + 1 for cell in range(81))
    for seed in range(200):
        cells = bytearray(solution(seed=seed) if seed else latin)
        for _ in range(seed % 3):
            one, other = rng.sample(range(81), 2)
            cells[one], cells[other] = cells[other], rng.choice([cells[one], 9])
        full = Puzzle(bytes(cells), "123456789")
        assert is_consistent(full) == is_proper(full)
