"""The variants that copy Sudoku Explainer's limits and order, on grids of marks made for each."""

import pytest

from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import cell_of, digit_of, shape_of
from sudoku_solver.techniques.catalogue import FINDERS, FinderContext
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.inner import spared_seats

ROWS = COLUMNS = range(1, 10)


def context_with(marks=(), without=(), givens=()):
    """A 9x9 grid with every candidate, but for these. Cells are written as 10 * row + column."""
    marks, without, givens = dict(marks), dict(without), dict(givens)
    cells = [10 * row + column for row in ROWS for column in COLUMNS]
    digits = [set(marks.get(cell, "123456789")) - set(without.get(cell, "")) for cell in cells]
    board = Board(shape_of((3, 3)))
    masks = tuple(sum(1 << int(digit) - 1 for digit in each) for each in digits)
    board.load(bytes(givens.get(cell, 0) for cell in cells), masks)
    # The marks stand for a player's, so they forbid no swap.
    for cell in range(81):
        board.allowed[cell] = board.shape.everything
    return FinderContext(board)


def deductions(finder):
    found = Findings()
    found.start(UNLIMITED, exhaustive=True)
    finder.find(found)
    return found.distinct()


def eliminations(deduction):
    """Each as its cell and its digit."""
    return {(cell_of(each) // 9 * 10 + cell_of(each) % 9 + 11, digit_of(each) + 1) for each in deduction.remove}


RECTANGLE = {11: "12", 14: "12", 21: "123", 24: "1245", 27: "345", 28: "345"}
LOOP = {11: "12", 14: "12", 34: "12", 37: "12", 21: "123", 27: "1245", 24: "345", 28: "345"}


@pytest.mark.parametrize(("technique", "marks"), [("unique-rectangle", RECTANGLE), ("unique-loop", LOOP)])
@pytest.mark.parametrize(("filled", "is_classic"), [([23, 25, 26], True), ([23, 25, 26, 22], False)])
def test_a_triple_with_three_guardians_needs_a_house_of_six_empty_cells(technique, marks, filled, is_classic):
    def removes_a_five(name):
        found = deductions(FINDERS[name](context_with(marks, givens=zip(filled, [6, 7, 8, 9], strict=False))))
        return any((29, 5) in eliminations(each) for each in found)

    assert removes_a_five(technique)
    assert removes_a_five(f"{technique}/classic") == is_classic


def test_locked_candidates_come_in_one_round_columns_before_rows_and_boxes_before_lines():
    claiming = {90 + column: "1" for column in COLUMNS[3:]}
    along_a_row = dict.fromkeys([21, 22, 23, 31, 32, 33], "2")
    along_a_column = dict.fromkeys([48, 58, 68, 49, 59, 69], "3")
    locked = context_with(without=claiming | along_a_row | along_a_column).se_patterns()[0]
    assert [digit_of(each.remove[0]) + 1 for each in deductions(locked)] == [3, 2, 1]


def test_locked_candidates_do_not_rest_on_what_their_crossing_has_lost():
    context = context_with(without=dict.fromkeys([21, 22, 23, 31, 32, 33], "2"))
    [pointing] = deductions(context.se_patterns()[0])
    [plain] = deductions(FINDERS["pointing"](context))
    assert eliminations(pointing) == eliminations(plain) == {(10 + column, 2) for column in COLUMNS[3:]}
    assert [spared_seats(context.board.shape, each) for each in (pointing, plain)] == [0b111, 0]


def test_pairs_come_in_boxes_then_columns_then_rows():
    naked = context_with({11: "12", 15: "12", 39: "34", 99: "34", 44: "56", 55: "56"}).se_patterns()[2]
    assert [digit_of(each.remove[0]) + 1 for each in deductions(naked)] == [5, 3, 1]


@pytest.mark.parametrize(("filled", "count"), [(4, 1), (5, 0)])
def test_a_hidden_pair_needs_a_house_of_five_empty_cells(filled, count):
    givens = {19 - index: 9 - index for index in range(filled)}
    context = context_with(without=dict.fromkeys([12, 13, 15], "12"), givens=givens)
    assert len(deductions(FINDERS["hidden-pair"](context))) == 1
    assert len(deductions(context.se_patterns()[1])) == count
