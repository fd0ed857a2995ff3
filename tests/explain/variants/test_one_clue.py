"""The words for a step on one clue that is no sum, or on all the clues of a kind."""

import random
import re

import pytest
from variant_puzzles import random_variant

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.log import replay
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.shape import shape_of
from sudoku_solver.explain.steps import Step
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.singles import SINGLES

TECHNIQUES = ["clue-combination", "clue-pointing", "clue-claiming", "neighbour-exclusion", "common-peer"]
KINDS = (
    "whispers thermometer slow-thermometer renban between lockout nabner palindrome sequence entropic modular parity "
    "difference ratio xv greater-than odd quadruple maximum clone column-indexer sandwich x-sum "
    "skyscraper numbered-room"
)
CELLS = r"r\dc\d(?:(?:, | and )r\dc\d)*"
DIGITS = r"\d(?:-\d)?(?:(?:, | or )\d(?:-\d)?)*"
STATE = rf"at least \d|at most \d|odd|even|low|middle|high|{DIGITS}"


def steps_of(puzzle, techniques=TECHNIQUES):
    board = Board(shape_of(puzzle.box or (3, 3), puzzle.variant))
    board.load(puzzle.givens)
    engine = load_ladder("human").only([*SINGLES, *techniques]).engine(FinderContext(board))
    engine.run(Deadline(), True)
    board.load(puzzle.givens)
    return [Step(move, at) for move, at in replay(puzzle, board, engine.log) if move.technique not in SINGLES]


def texts(rules, givens="", techniques=TECHNIQUES):
    return [step.text for step in steps_of(to_puzzle(f"{givens.ljust(81, '.')} rules: {rules}"), techniques)]


@pytest.mark.parametrize(
    ("rules", "givens", "words"),
    [
        ("whispers r1c1-r1c3", "", "4 goes only with 9 and 6 only with 1, so neither can have two partners"),
        ("whispers r1c1-r1c4", "3", "So low and high digits alternate. r1c1 is low, so r1c3 is low and r1c4 is high."),
        ("thermometer r1c1-r1c3", "", "they are 1-7, 2-8, 3-9 on a line of 3."),
        ("thermometer r2c1-r2c3", "12", "r2c1 is at least 3, so r2c2 is at least 4 and r2c3 is at least 5."),
        ("ratio r1c1 r1c2", "", "5, 7 and 9 have no such partner"),
        ("ratio r2c3 r2c4; ratio r2c4 r2c5", "3", "r2c3 is not 3, so r2c4 is not 6, so r2c5 is not 3."),
        ("between r1c1-r1c3", "", "So 1 and 9 can be only at the ends."),
        ("entropic r2c2-r2c5", "123", "r2c2 and r2c3 are not low, so r2c4 is low and r2c5 is not low."),
        ("palindrome r2c3 r2c4 r3c4", "7", "r2c3 and r3c4 are equal, so as r2c3 is not 7, neither is r3c4."),
        ("sandwich 35 r1c1-r1c9", "", "That can only be 2+3+4+5+6+7+8 between r1c1 and r1c9."),
        (
            "renban r1c1-r1c5",
            "",
            "1-5, 2-6, 3-7, 4-8 or 5-9. It has 5, so 5 goes from",
        ),
    ],
)
def test_a_step_says_what_a_player_would(rules, givens, words):
    assert words in " ".join(texts(rules, givens, ["clue-combination", "clue-pointing"]) + texts(rules, givens))


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        (
            "whispers r1c1 r1c2; whispers r5c5 r5c6; whispers r9c1 r8c1",
            "so it goes from them all",
        ),
        ("odd r1c1; odd r5c5; odd r9c9", "Every odd cell needs an odd digit. So 2, 4, 6 and 8 go from them all."),
        ("thermometer r1c1-r1c3; thermometer r5c1 r5c2", "1-8, 2-9 on a line of 2, and 1-7, 2-8, 3-9 on a line of 3"),
    ],
)
def test_one_idea_is_one_step_for_all_the_clues_of_a_kind(rules, words):
    [text] = texts(rules)
    assert words in text


def test_a_rule_is_not_said_of_lines_with_another_number():
    text = texts("whispers r1c1 r1c2; whispers r5c5 r5c6; whispers 4 r9c1 r8c1")[0]
    assert "Each whispers line that starts at r1c1 or r5c5 needs neighbours to differ by 5 or more." in text


def meaning(words, text):
    named = {"odd": range(1, 10, 2), "even": range(2, 10, 2), "middle": range(4, 7)}
    named |= {"low": range(1, 4), "high": range(7, 10)} if "middle" in text else {"low": range(5), "high": range(6, 10)}
    if words.startswith("at "):
        return range(int(words[-1]), 10) if "least" in words else range(int(words[-1]) + 1)
    runs = re.findall(r"(\d)(?:-(\d))?", words)
    return named.get(words) or [digit for low, high in runs for digit in range(int(low), int(high or low) + 1)]


@pytest.mark.parametrize("kind", KINDS.split())
def test_what_a_step_says_of_a_cell_is_true_of_the_solution(kind):
    rng, checked = random.Random(kind), 0
    variant, solution = random_variant((3, 3), rng, [kind])
    givens = bytes(digit * (rng.random() < 0.15) for digit in solution)
    for step in steps_of(Puzzle(givens, "123456789", (3, 3), variant=variant)):
        assert all(solution[row * 9 + column - 10] != digit for row, column, digit in step.remove)
        assert "cannot be filled" not in step.text
        checked += 1
        for cells, negation, words in re.findall(rf"(?<!or )(?<!at )({CELLS}) (?:is|are) (not )?({STATE})", step.text):
            for row, column in re.findall(r"r(\d)c(\d)", cells):
                digit = solution[int(row) * 9 + int(column) - 10]
                assert (digit in meaning(words, step.text)) != bool(negation), step.text
    assert checked


@pytest.mark.parametrize("kind", ["sandwich", "x-sum", "quadruple"])
def test_a_clue_holds_the_digits_that_it_is_said_to(kind):
    rng, checked = random.Random(kind), 0
    for _ in range(3):
        variant, solution = random_variant((3, 3), rng, [kind])
        givens = bytes(digit * (rng.random() < 0.2) for digit in solution)
        for step in steps_of(Puzzle(givens, "123456789", (3, 3), variant=variant)):
            pattern = r"t has ([\d, and]+) (?:among|at) ([rc\d, andor]+), so"
            for digits, cells in re.findall(pattern, step.text):
                places = re.findall(r"r(\d)c(\d)", cells)
                held = {solution[int(row) * 9 + int(column) - 10] for row, column in places}
                assert set(map(int, re.findall(r"\d", digits))) <= held, step.text
                checked += 1
    assert checked
