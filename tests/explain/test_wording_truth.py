"""The sentences of real steps, read back and checked against the grid and its solution."""

import random
import re
from functools import cache

import pytest
from brute_force import random_puzzle
from results import assessed, hint_for

from sudoku_solver.core.puzzle import Progress, Puzzle
from sudoku_solver.core.spelling import candidate_masks
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.steps import all_wordings, nudge
from sudoku_solver.explain.wording import WORDINGS
from sudoku_solver.solving.ladder import TECHNIQUES
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.solver import Settings, solver_for

CELL = r"r\d+c\d+"
DIGIT = r"\b[0-9A-Z]\b"
COSTLY = ["forcing-net", "nested-forcing-net", "als-aic", "als-xy-wing", "aligned-triple-exclusion"]


def several(item, joint="(?:and|or)"):
    return rf"{item}(?:(?:, {item})* {joint} {item})?"


CELLS, DIGITS = several(CELL), several(DIGIT)


class Reading:
    """A step's words, in the test's own terms: a candidate is a cell's name and a symbol."""

    def __init__(self, step, solution):
        at = step.position
        n = len(at.symbols)
        names = [f"r{cell // n + 1}c{cell % n + 1}" for cell in range(n * n)]
        self.text = step.explanation.body
        self.outline = step.text.splitlines()[1:]
        self.truth = set(zip(names, solution, strict=True))
        self.open = {
            (name, symbol)
            for name, mask, entry in zip(names, at.masks, at.entries, strict=True)
            for digit, symbol in enumerate(at.symbols)
            if mask >> digit & 1 and not entry
        }
        lines = {f"{kind} {index + 1}": set() for kind in ("row", "column", "box") for index in range(n)}
        for cell, name in enumerate(names):
            row, column = divmod(cell, n)
            box = row // at.box[0] * at.box[0] + column // at.box[1]
            for house in (f"row {row + 1}", f"column {column + 1}", f"box {box + 1}"):
                lines[house].add(name)
        self.houses = lines
        self.placed, self.removed = (
            {(f"r{row}c{column}", at.symbols[digit - 1]) for row, column, digit in triples}
            for triples in (step.place, step.remove)
        )

    def find(self, pattern):
        return re.findall(pattern, self.text)

    def cells_in(self, phrase):
        kind = re.match("row|column|box", phrase)[0]
        return {cell for number in re.findall(r"\d+", phrase) for cell in self.houses[f"{kind} {number}"]}


def pairs(cells, digits):
    return {(cell, digit) for cell in re.findall(CELL, cells) for digit in re.findall(DIGIT, digits)}


def check_premises(words):
    lines = rf"(?:row|column|box)(?:e?s)? {several('[0-9]+', 'and')}"
    for house, digits, cells in words.find(rf"In (\w+ \d+), (?:the digits )?({DIGITS}) fits? only at ({CELLS})"):
        assert pairs(" ".join(words.houses[house]), digits) & words.open <= pairs(cells, digits)
    for base, digit, cover, fins in words.find(
        rf"In ({lines}), (\w) fits only in ({lines})(?! or|\d)(?:, apart from the fins? at ({CELLS}))?"
    ):
        places = {cell for cell in words.cells_in(base) if (cell, digit) in words.open}
        assert places - words.cells_in(cover) == set(re.findall(CELL, fins))
    for digit, *arms in words.find(r"(\w) fits only in (\w+ \d+) or (\w+ \d+)"):
        box = words.houses[words.find(r"In (box \d+)")[0]]
        assert {cell for cell in box if (cell, digit) in words.open} <= words.houses[arms[0]] | words.houses[arms[1]]
    for cells, digits in words.find(rf"({CELLS}) can hold only ({DIGITS})") + words.find(
        rf"(?:Each of|The pivot|The stem|The cell) ({CELLS}) is ({DIGITS})"
    ):
        assert {each for each in words.open if each[0] in re.findall(CELL, cells)} <= pairs(cells, digits)


def sees(words, one, other):
    return one != other and any({one, other} <= cells for cells in words.houses.values())


def check_sets_and_links(words):
    for cells, house, digits in words.find(rf"Call ({CELLS}) set \w+: \w+ cells in (\w+ \d+) with only ({DIGITS})"):
        members = set(re.findall(CELL, cells))
        assert members <= words.houses[house]
        assert {digit for cell, digit in words.open if cell in members} == set(re.findall(DIGIT, digits))
        assert len(re.findall(DIGIT, digits)) == len(members) + 1
    for before, house, after in words.find(
        rf"(?=at ({CELLS})\. Then, by (\w+ \d+), (?:set \w+ loses its \w at )?({CELLS}))"
    ):
        assert set(re.findall(CELL, f"{before} {after}")) <= words.houses[house]
    for house, cells in words.find(rf"By (\w+ \d+), ({CELLS}) cannot both be"):
        assert set(re.findall(CELL, cells)) <= words.houses[house]
    for one, other, house in words.find(rf"({CELL})/({CELL}) in (\w+ \d+)"):
        [digit] = words.find(r"just two places for (\w)")
        assert {cell for cell in words.houses[house] if (cell, digit) in words.open} == {one, other}


def check_outline(words):
    """Each placement follows from the grid and the facts that its own line gives, as it must for a reader."""
    for line in words.outline:
        if not (
            said := re.search(rf"({CELL}) is (\w): (?:its last candidate|the last place for \w in (\w+ \d+))", line)
        ):
            continue
        cell, digit, house = said.groups()
        left = {
            each
            for each in words.open
            if (each[0] in words.houses[house] and each[1] == digit if house else each[0] == cell)
        }
        left -= {(at, lost) for at, digits in re.findall(rf"({CELL})<>(\w+)", line) for lost in digits}
        for at, placed in re.findall(rf"({CELL})=(\w)", line):
            left = {(c, d) for c, d in left if not (d != placed if c == at else d == placed and sees(words, c, at))}
        assert left <= {(cell, digit)}, line


def check_conclusions(words):
    alternatives = rf"({several(CELL, 'or')}) (?:is|must be) ({several(DIGIT, 'or')})(?=[.;]|, and|, which)"
    for cells, digits in words.find(rf"(?:So|so shows that|[;,] and that|; that) {alternatives}"):
        assert pairs(cells, digits) & words.truth
    said = words.find(rf"({DIGITS})(?: goes| go)? from ({CELLS})")
    denied = words.find(rf"(?:So|way,|case,|follows that) ({CELL}) is not (\w)\.")
    gone = {each for digits, cells in said for each in pairs(cells, digits)} | set(denied)
    assert gone == words.removed
    for cell, digit in words.placed:
        assert cell in words.text
        assert digit in words.find(DIGIT)


def check(step, solution):
    words = Reading(step, solution)
    check_premises(words)
    check_sets_and_links(words)
    check_outline(words)
    check_conclusions(words)
    assert not re.search(r"  | [,.;]|\.\.|(?:Those|all) one|\b1 inferences", words.text)
    vague, where = (nudge(reveal, step.technique, step.position, step.deduction) for reveal in ("nudge", "where"))
    assert not re.search(rf"{CELL}|(?:row|column|box) \d|\s\d\b(?!-)", str(vague))
    assert not re.search(r"\b(?:is|goes|go|not|only)\b", where.body)


@cache
def hard_puzzles(box, symbols, count):
    """Random puzzles that singles and locked candidates do not finish, each at the point where those run out."""
    rng, found = random.Random(4), []
    basics = load_ladder("nishio").without(["digit-matching", "nishio"])
    while len(found) < count:
        puzzle = Puzzle(random_puzzle(box, rng)[0], symbols, box)
        result = assessed(solver_for(Settings(basics, steps=True)), puzzle)
        if result.status == "stuck":
            marks = candidate_masks(result.candidates, puzzle.size)
            entries = bytes(
                0 if given or mask.bit_count() > 1 else mask.bit_length()
                for given, mask in zip(puzzle.givens, marks, strict=True)
            )
            found.append(puzzle._replace(progress=Progress(entries, marks)))
    return found


SAMPLES = [((3, 3), "123456789", 4), ((2, 3), "ABCDEF", 2), ((4, 2), "12345678", 1)]


@pytest.mark.parametrize("ladder", BUNDLED)
@pytest.mark.parametrize("essential", [False, True])
def test_every_step_of_a_solve_says_what_is_so(ladder, essential):
    solver = solver_for(Settings(load_ladder(ladder), steps=True, essential=essential))
    results = [assessed(solver, puzzle) for sample in SAMPLES for puzzle in hard_puzzles(*sample)]
    for result in results:
        for step in result.steps:
            check(step, result.solution)
    assert any(step.remove for result in results for step in result.steps)


def test_every_open_deduction_says_what_is_so():
    seen = set()
    for ladder in ("human", "se"):
        solver = solver_for(Settings(load_ladder(ladder).without(COSTLY)))
        for puzzle in (puzzle for sample in SAMPLES for puzzle in hard_puzzles(*sample)[:2]):
            result = hint_for(puzzle, solver, everything=True)
            for step in result.steps:
                check(step, result.solution)
                seen.add(step.technique)
    assert len(seen) >= 20


@pytest.mark.parametrize("technique", WORDINGS)
def test_a_lessons_example_says_what_is_so(technique):
    step = lessons()[technique].step()
    check(step, "".join(step.position.symbols[digit] for digit in lessons()[technique].board().solution))


def test_every_technique_has_a_wording():
    assert set(all_wordings()) == set(TECHNIQUES)
