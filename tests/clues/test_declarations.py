"""A kind of clue needs only its declaration and the verifier's reading. These kinds are declared here to show it."""

from itertools import groupby, pairwise

import pytest
from variant_rules import solutions

import sudoku_solver
from sudoku_solver.clues import KINDS, Clue, Kind, Look
from sudoku_solver.clues.kind import GROUP, ROW_OR_COLUMN
from sudoku_solver.clues.limits import MOST_CLUES
from sudoku_solver.clues.parts import Automaton, Pair, Sum, along
from sudoku_solver.core.clues.building import set_up
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.variant import Variant, fault_in
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.verifier import clues as verifier
from sudoku_solver.views.drawing.empty_board import empty_board
from sudoku_solver.views.drawing.figures import Stroke
from sudoku_solver.views.drawing.rules_in_words import rules_in_words

BOX = (2, 2)
GRIDS = list(solutions(bytes(16), BOX, Variant()))


class Alternating(Kind):
    name, noun, says = "alternating", "alternating line", "odd and even digits alternate"
    look = Look("line", "sky", 0.15, "dashed")

    def parts(self, clue, grid):
        return along(clue.cells, lambda one, other: one % 2 != other % 2)


class EqualRuns(Kind):
    name = noun = "equal-runs"

    def parts(self, clue, grid):
        runs = [list(run) for _, run in groupby(clue.cells, grid.box_of)]
        return [Sum(dict.fromkeys(one, 1) | dict.fromkeys(other, -1), 0) for one, other in pairwise(runs)]


class Peak(Kind):
    name, shape = "peak", GROUP

    def parts(self, clue, grid):
        around = grid.moves(clue.cells[0], [(0, 1), (1, 0), (0, -1), (-1, 0)])
        return [Pair(clue.cells[0], other, lambda high, low: high > low) for other in around]


class Bounded(Kind):
    name = noun = "bounded"

    def parts(self, clue, grid):
        first, second, third = clue.cells
        return [Sum({first: 2, second: -1, third: 1}, 3, "<="), Sum({second: 1, third: 1}, 5, ">=")]


class Visible(Kind):
    name, shape, value_counts = "visible", ROW_OR_COLUMN, (1,)

    def parts(self, clue, grid):
        def read(state, index, digit):
            tallest, seen = state
            return (digit, seen + 1) if digit > tallest else state

        return [Automaton(clue.cells, (0, 0), read, lambda state: state[1] == clue.values[0])]


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    for kind in (Alternating, EqualRuns, Peak, Bounded, Visible):
        monkeypatch.setitem(KINDS, kind.name, kind())


@pytest.mark.parametrize(
    ("clue", "keeps"),
    [
        (Clue("alternating", (0, 5, 6, 11)), lambda g: g[0] % 2 == g[6] % 2 != g[5] % 2 == g[11] % 2),
        (Clue("equal-runs", (0, 1, 2, 3, 10, 11)), lambda g: g[0] + g[1] == g[2] + g[3] == g[10] + g[11]),
        (Clue("peak", (4,)), lambda g: g[4] > max(g[0], g[5], g[8])),
        (Clue("bounded", (0, 6, 13)), lambda g: 2 * g[0] - g[6] + g[13] <= 3 and g[6] + g[13] >= 5),
        (Clue("visible", (3, 2, 1, 0), (2,)), lambda g: sum(g[at] == max(g[at:4]) for at in range(4)) == 2),
    ],
    ids=lambda each: getattr(each, "kind", ""),
)
def test_each_sort_of_part_allows_just_the_grids_that_keep_to_it(clue, keeps):
    found = find_solutions(bytes(16), BOX, None, Deadline(), 300, Variant(clues=(clue,)))
    assert sorted(found) == list(filter(keeps, GRIDS)) != []


def test_a_new_line_is_read_solved_worded_verified_and_drawn(monkeypatch):
    def meaning(clue):
        return verifier.Meaning([(*pair, lambda a, b: (a + b) % 2 == 1) for pair in pairwise(clue.cells)])

    monkeypatch.setitem(verifier.KINDS, "alternating", meaning)
    result = sudoku_solver.solve(".......3.....2.1 rules: alternating r2c1-r2c3 r3c3")
    premise = "The alternating line from r2c1 to r3c3 requires that odd and even digits alternate."
    assert any(premise in step.text for step in result.steps)
    assert sudoku_solver.verify(result.to_dict())
    variant = Variant(clues=(Clue("alternating", (0, 1)),))
    assert rules_in_words(variant, 4) == ["Alternating line (dashed blue): odd and even digits alternate."]
    assert Stroke((0.5 + 0.5j, 1.5 + 0.5j), 0.15, "sky", (0.2, 0.3)) in empty_board(BOX, variant).figures


def test_the_limit_on_clues():
    clues = (Clue("odd", (0,)),) * MOST_CLUES
    assert fault_in(Variant(clues=clues), BOX) is None
    assert fault_in(Variant(clues=clues + clues[:1]), BOX) == "It has more clues than the limit of 2,500."


@pytest.mark.parametrize("clue", [Clue("arrow", (0, 7, 14), (1,)), Clue("thermometer", (0, 7, 14))])
def test_setting_up_stops_at_the_deadline_and_keeps_nothing_half_made(clue):
    variant = Variant(clues=(clue,))
    with pytest.raises(OutOfTimeError):
        set_up(BOX, variant, Deadline(-1))
    assert sorted(find_solutions(bytes(16), BOX, None, Deadline(), 300, variant)) == list(
        solutions(bytes(16), BOX, variant)
    )
