"""Nishio's explanations, on boards where the digit 1 has random places and the others are free."""

from collections import Counter
from random import Random

import brute_force
import pytest
from benchmarks.baselines import placements
from techniques.overlay import overlay, random_cells

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import position_of
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.shape import cell_of, shape_of
from sudoku_solver.explain.steps import Step
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.cover import cover_of


def shortest_line(cells, supposed, box):
    """The fewest forced placements after which a house has no place, by breadth-first search; None if none do."""
    peers, houses = brute_force.peers(box), brute_force.houses(box)
    level, length = {frozenset([supposed])}, 0
    while level:
        onward = set()
        for placed in level:
            left = cells.difference(*(peers[cell] for cell in placed))
            places = [left.intersection(house) for house in houses if placed.isdisjoint(house)]
            if not all(places):
                return length
            onward |= {placed | only for only in places if len(only) == 1}
        level, length = onward, length + 1
    return None


def straight_length(proof):
    """None if the proof splits into cases."""
    is_straight = all("force" in step for step in proof["steps"]) and proof["end"]["kind"] == "count"
    return len(proof["steps"]) if is_straight else None


def positions(box, number):
    """Each a digit's cells, those of them on no placement, and an engine that has only Nishio."""
    rng, shape = Random(7), shape_of(box)
    engine = load_ladder("nishio").only(["nishio"]).engine(FinderContext(Board(shape)))
    for _ in range(number):
        cells = random_cells(box, rng) | rng.choice(placements(box))
        marks = tuple(shape.everything - (cell not in cells) for cell in range(shape.cells))
        engine.board.load(bytes(shape.cells), marks)
        at = position_of(Puzzle(bytes(shape.cells), SYMBOLS[: shape.n]), engine.board)
        yield cells, cells - overlay(cells, placements(box)), engine, at


def check_proof(step, cells):
    cover = cover_of(*step.position.box)
    live = cover.candidates([cell // cover.n + 1, cell % cover.n + 1, 1] for cell in cells)
    Checker(cover, live, lambda: False).refute(step.proof, live & ~cover.rivals(cover.candidates(step.remove)))


@pytest.mark.parametrize("box", [(2, 4), (3, 3)])
def test_each_refutation_is_a_shortest_line_and_splits_only_where_there_is_none(box):
    lengths = Counter()
    for cells, targets, engine, at in positions(box, 230):
        engine.survey(Deadline())
        steps = {cell_of(move.deduction.remove[0]): Step(move, at) for move in engine.log}
        assert set(steps) == targets
        for cell, step in steps.items():
            assert straight_length(step.proof) == shortest_line(cells, cell, box)
            check_proof(step, cells)
            lengths[straight_length(step.proof)] += 1
    assert lengths[None] and lengths[3], "the sample should hold both splits and long lines"


def test_of_all_doomed_candidates_the_one_with_the_shortest_line_goes_first():
    steps_checked = 0
    for cells, targets, engine, at in positions((3, 3), 30):
        engine.run(Deadline(), True)
        for move in engine.log:
            lines = [line for cell in targets if (line := shortest_line(cells, cell, (3, 3))) is not None]
            assert straight_length(Step(move, at).proof) == min(lines, default=None)
            cells.remove(cell_of(move.deduction.remove[0]))
            targets.intersection_update(cells)
            steps_checked += 1
        assert not targets
    assert steps_checked > 100
