"""Puzzles of our own in which the rare patterns occur, and ways to survey them."""

from functools import cache

import brute_force
from results import assessed
from techniques.audit import everything_before

from sudoku_solver.core.puzzle import SYMBOLS, Progress, Puzzle
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.techniques.catalogue import RARE_FINDERS

RARE = [name for name in RARE_FINDERS if "/" not in name]
HUMAN = load_ladder("human")
BROKEN_WING = "..8...2....26....1.7..4...8........9.8...16.26.94.....2.3.96.8.....8.......2..45."

# Published puzzles, for the forms that our own puzzles lack.
DOUBLE_EXOCET = "....5.7..4....9.3..8....4......1..9.7....23....6....2...85.......1.6....9....4..3"
PAIRED_EXOCET = ".....6......7...2...9.3.5....5.9.84.8..2....6.......7.39..4....5.....4....4..1..8"
QUADRUPLE_FIREWORKS = "..23..5...1..4..9....5....6.76......8...2..4.9.....8.3.....5..2.....6.1....87...."


def puzzle_of(line):
    return Puzzle(bytes(0 if symbol == "." else int(symbol) for symbol in line), SYMBOLS[:9], (3, 3))


def example(technique):
    return Puzzle(lessons()[technique].puzzle.givens, SYMBOLS[:9], (3, 3))


@cache
def solution_of(puzzle):
    [solution] = brute_force.solutions(puzzle.marks or brute_force.masks_of(puzzle.givens, puzzle.box), puzzle.box)
    return solution


@cache
def solved(puzzle):
    return assessed(solver_for(Settings(HUMAN, steps=True)), puzzle)


def shuffled(at, rng):
    """The position as a puzzle in progress, with its digits, lines and boxes in another order, perhaps transposed."""
    rows, columns = (
        [3 * band + line for band in rng.sample(range(3), 3) for line in rng.sample(range(3), 3)] for _ in "rc"
    )
    digits, across, down = [0, *rng.sample(range(1, 10), 9)], *rng.sample([1, 9], 2)
    cells = [row * down + column * across for row in rows for column in columns]
    givens = bytes(digits[at.givens[cell]] for cell in cells)
    entries = bytes(0 if at.givens[cell] else digits[at.entries[cell]] for cell in cells)
    marks = tuple(
        sum(1 << digits[digit + 1] - 1 for digit in range(9) if at.masks[cell] >> digit & 1) for cell in cells
    )
    return Puzzle(givens, SYMBOLS[:9], (3, 3), progress=Progress(entries, marks))


def surveys(puzzle, techniques, most):
    """All that the techniques offer, before each of the solve's first steps beyond the basic ones."""
    surveyor = solver_for(Settings(HUMAN.only(techniques)))
    steps = [step for step in solved(puzzle).steps if step.score > 4 or step.technique in techniques]
    return [everything_before(step, puzzle, surveyor) for step in steps[:most]]
