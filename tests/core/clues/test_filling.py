"""What a clue says of its candidates, against trying every way to fill it."""

from itertools import combinations, product
from random import Random

import pytest
from variant_puzzles import random_variant
from variant_rules import condition

from sudoku_solver.clues import KINDS
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.automaton import DEAD
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.core.variant import Clue, Variant

BOX = (2, 3)
TOO_MANY_CELLS = {"maximum", "minimum"}
SEVERAL_AUTOMATA = {"palindrome", "counting-circles", "zipper", "region-sum"}
"""Or one that leaves out a cell. No one automaton then says all that the clue does."""


def fillings(shape, proof, masks):
    """Each as the digit of each cell."""
    for digits in product(*(indices(masks[cell]) for cell in proof.cells)):
        values = [digit + 1 for digit in digits]
        if isinstance(proof, BrokenSum):
            keeps = sum(weight * value for weight, value in zip(proof.weights, values, strict=True)) == proof.total
        else:
            cells, test = condition(shape.variant.clues[proof.clue], BOX)
            keeps = test([values[proof.cells.index(cell)] for cell in cells])
        if keeps and not any(shape.conflict(*pair) for pair in combinations(map(candidate_at, proof.cells, digits), 2)):
            yield dict(zip(proof.cells, digits, strict=True))


def ask(filler, automaton, masks):
    for index, cell in enumerate(automaton.cells):
        filler.masks[index] = masks[cell]
    must = filler.fill(automaton)
    return must, {cell: filler.support[index] for index, cell in enumerate(automaton.cells)}


@pytest.mark.parametrize("feature", [*sorted(set(KINDS) - SEVERAL_AUTOMATA - TOO_MANY_CELLS), "killer"])
def test_support_and_needed_digits_are_exact_and_quickly_are_safe(feature):
    rng = Random(feature)
    shape = shape_of(BOX, random_variant(BOX, rng, [feature])[0])
    automata, alive = automata_of(shape), 0
    careful, hasty = Filler(shape, automata), Filler(shape, automata, True)
    for automaton in rng.choices(automata, k=60):
        masks = [sum(1 << digit for digit in rng.sample(range(6), rng.randint(1, 3))) for _ in range(36)]
        ways = list(fillings(shape, automaton.proof, masks))
        must, support = ask(careful, automaton, masks)
        assert (must == DEAD) == (not ways)
        if ways:
            alive += 1
            assert support == {cell: sum({1 << way[cell] for way in ways}) for cell in automaton.cells}
            assert indices(must) == sorted(set.intersection(*(set(way.values()) for way in ways)))
            fewer, wider = ask(hasty, automaton, masks)
            assert not fewer & ~must
            assert all(support[cell] & ~wider[cell] == 0 == wider[cell] & ~masks[cell] for cell in support)
    assert alive


@pytest.mark.parametrize("quickly", [False, True])
def test_a_17_cage_of_two_is_8_and_9(quickly):
    shape = shape_of((3, 3), Variant(clues=(Clue("cage", (0, 1), (17,)),)))
    automata = automata_of(shape)
    assert ask(Filler(shape, automata, quickly), automata[0], [511] * 81) == (
        0b110000000,
        {0: 0b110000000, 1: 0b110000000},
    )


def test_a_cage_with_too_many_combinations_still_keeps_to_its_bounds():
    shape = shape_of((5, 5), Variant(clues=(Clue("cage", tuple(range(12)), (150,)),)))
    automata = automata_of(shape)
    filler = Filler(shape, automata)
    must, support = ask(filler, automata[0], [shape.everything] * 625)
    assert filler.is_rough
    assert (must, set(support.values())) == (0, {shape.everything})
    assert ask(filler, automata[0], [0xFFF] * 625)[0] == DEAD


def test_every_derived_sum_is_true_of_the_solution():
    rng, signs = Random(45), set()
    for box, features in [((3, 3), ["killer", "windoku"]), ((2, 3), ["killer", "jigsaw"]), ((2, 3), ["cage"])]:
        variant, solution = random_variant(box, rng, features)
        for proof in (
            automaton.proof
            for automaton in automata_of(shape_of(box, variant))
            if isinstance(automaton.proof, BrokenSum)
        ):
            assert sum(w * solution[cell] for w, cell in zip(proof.weights, proof.cells, strict=True)) == proof.total
            signs.add(frozenset(proof.weights))
    assert len(signs) == 3


def test_a_line_through_every_cell_of_the_largest_grid_can_be_filled():
    shape = shape_of((5, 5), Variant(clues=(Clue("whispers", tuple(range(625)), (1,)),)))
    [line] = automata_of(shape)
    masks = [1 << cell % 25 for cell in range(625)]
    assert ask(Filler(shape, [line], quickly=True), line, masks) == (shape.everything, dict(enumerate(masks)))
