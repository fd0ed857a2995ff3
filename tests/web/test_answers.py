"""The page's own questions, put without a server."""

import json
from unittest.mock import Mock

import pytest
from web.own_server import CHAIN, DIABOLICAL, KILLER, SMALL, X_WING

from sudoku_solver import PuzzleError, rate, solve
from sudoku_solver.api.arguments import settings_of
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.steps import name_of
from sudoku_solver.web.answers import practice
from sudoku_solver.web.answers.puzzle_sources import MOST_LISTED
from sudoku_solver.web.answers.questions import answer

SETTINGS = settings_of("human", (), None, 600)


def ask(route, body=None, **fields):
    return json.loads(answer(f"/page/{route}", body or json.dumps(fields).encode(), SETTINGS))


def exercise(technique, seed=0):
    game = ask("exercise", technique=technique, seed=seed)["game"]
    return {"puzzle": game["line"], "entries": game["entries"], "notes": game["notes"], "technique": technique}


def applied(position, effect):
    entries, notes = list(position["entries"]), list(position["notes"])
    for cell, mask in effect["left"]:
        notes[cell] = mask
    for cell, digit in effect["placed"]:
        entries[cell] = digit
    return {"entries": entries, "notes": notes}


def verdict(position, entries, notes):
    return ask("judge", **position, answerEntries=entries, answerNotes=notes)["verdict"]


@pytest.mark.parametrize("puzzle", [CHAIN, KILLER], ids=["chain", "killer"])
def test_hints_alone_finish_a_puzzle(puzzle):
    game, solution = ask("game", puzzle=puzzle), solve(puzzle).solution
    position = {"entries": game["entries"], "notes": [0] * len(solution)}
    while effects := ask("hint", puzzle=game["line"], **position).get("effects"):
        before, position = position, applied(position, effects[0])
        assert position != before
    assert "".join(map(str, map(max, game["givens"], position["entries"]))) == solution


@pytest.mark.parametrize("technique", lessons())
def test_every_lesson_sets_an_exercise_whose_own_answer_is_right(technique):
    position = exercise(technique)
    assert verdict(position, **applied(position, ask("hint", **position)["effects"][0])) == "right"


def test_answers_that_are_not_right_are_told_apart():
    position, step = exercise("x-wing"), lessons()["x-wing"].step()
    at, solution = step.position, solve(position["puzzle"]).solution

    def erasing(candidate):
        left = at.masks[cell_of(candidate)] & ~(1 << digit_of(candidate))
        return verdict(position, **applied(position, {"left": [(cell_of(candidate), left)], "placed": []}))

    others = [
        each for cell in range(81) for each in at.open_in(cell) if at.digit(each) != at.digit(step.deduction.remove[0])
    ]
    assert verdict(position, position["entries"], position["notes"]) == "none"
    assert erasing(next(each for each in others if solution[cell_of(each)] == at.digit(each))) == "wrong"
    assert erasing(next(each for each in others if solution[cell_of(each)] != at.digit(each))) == "stray"


@pytest.mark.parametrize("technique", ["skyscraper", "law-of-leftovers", "cage-combination", "clue-combination"])
def test_without_a_new_puzzle_the_example_comes_back_transformed(monkeypatch, technique):
    monkeypatch.setattr(practice, "generate", Mock(side_effect=PuzzleError))
    position = exercise(technique, seed=1)
    assert position["puzzle"] != exercise(technique)["puzzle"]
    assert ask("hint", **position)["name"] == name_of(technique)


def test_a_long_file_is_listed_in_part():
    listing = ask("read", f"{X_WING}\n".encode() * (MOST_LISTED + 5))
    assert (len(listing["found"]), listing["hasMore"]) == (MOST_LISTED, True)


@pytest.mark.parametrize("technique", ["hidden-single-box", "direct-pointing", "direct-hidden-pair"])
def test_striking_out_what_leads_to_a_digit_is_on_the_way(technique):
    position, step = exercise(technique), lessons()[technique].step()
    at, placed, rooms = step.position, step.deduction.place, step.deduction.proof.rooms
    cell = cell_of(placed)
    assert at.open_in(cell)[1:], "the notes give the answer away"
    pattern = {each for need in step.deduction.proof.needs[:-1] for each in at.open_in(need)}
    gone = {each for room in rooms or [cell] for each in at.open_in(room)} - pattern - {placed}
    notes = list(position["notes"])
    for each in gone:
        notes[cell_of(each)] &= ~(1 << digit_of(each))
    assert verdict(position, position["entries"], notes) == "partial"
    assert verdict(position, **applied(position | {"notes": notes}, ask("hint", **position)["effects"][0])) == "right"


def test_an_argument_that_ends_in_a_placement_goes_on_to_the_cell_asked_about():
    answer = ask("why", puzzle=DIABOLICAL, cell=46, digit=4)
    assert answer["message"] == "So r6c2 is 3, and not 4."
    assert ask("why", puzzle=DIABOLICAL, cell=55, digit=3)["message"].startswith("So r7c2 is not 3")


def test_a_walkthrough_from_here_has_the_whole_puzzles_rating():
    result, rating = solve(X_WING), rate(X_WING)
    document = ask("review", puzzle=X_WING, entries=[0, *map(int, result.solution[1:])], save=True)["document"]
    assert (f"{rating.level} {rating.score}" in document, "Step 1 of 1" in document) == (True, True)


def test_symbols_and_titles_stay_text():
    document = ask("review", puzzle=SMALL, title="</title><script>", save=True)["document"]
    assert "</title><script>" not in document
    assert "&lt;/title&gt;&lt;script&gt;" in document
