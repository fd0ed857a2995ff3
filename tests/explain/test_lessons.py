import brute_force
import pytest
import variant_rules
from verifier.examples import lesson_record

from sudoku_solver import verify
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.explain.lessons import bundled_ladders, lessons
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.ladder import TECHNIQUES
from sudoku_solver.techniques.catalogue import FinderContext

SHADOWED = {"direct-claiming", "house-matching", "digit-matching", "3d-medusa", "oddagon", "msls", "clue-chain"}
"""These hardly ever come up with no simpler step open beside them."""


def test_every_technique_has_a_lesson():
    assert set(lessons()) == set(TECHNIQUES)


@pytest.fixture(scope="module", params=lessons())
def step(request):
    return lessons()[request.param].step()


def test_brute_force_agrees(step):
    at = step.position
    if at.variant:
        # The tests' own brute force is too slow for these, so it only checks the answer.
        [solution] = find_solutions(at.givens, at.box, None, Deadline(), variant=at.variant)
        assert variant_rules.is_solution(solution, at.box, at.variant)
    else:
        [solution] = brute_force.solutions(brute_force.masks_of(at.givens, at.box), at.box)
    size = len(at.symbols)
    true = [[cell // size + 1, cell % size + 1, digit] for cell, digit in enumerate(solution)]
    assert all(mask >> digit - 1 & 1 for mask, digit in zip(at.masks, solution, strict=True))
    assert step.place or step.remove
    assert all(candidate in true for candidate in step.place)
    assert not any(candidate in true for candidate in step.remove)


@pytest.mark.parametrize("technique", lessons())
def test_the_verifier_accepts_the_step(technique):
    verdict = verify(lesson_record(technique))
    assert verdict, verdict.message


@pytest.mark.parametrize("technique", [technique for technique in lessons() if technique not in SHADOWED])
def test_a_bundled_ladder_has_no_simpler_step(technique):
    ladders = (ladder for ladder in bundled_ladders() if any(ranked.id == technique for ranked in ladder.techniques))
    assert not all(has_simpler_step(ladder, technique) for ladder in ladders)


def has_simpler_step(ladder, technique):
    position, own = next((index, ranked) for index, ranked in enumerate(ladder.techniques) if ranked.id == technique)
    simpler = tuple(ranked for ranked in ladder.techniques[:position] if not own.tier or ranked.tier != own.tier)
    engine = ladder.with_techniques(simpler).engine(FinderContext(lessons()[technique].board()))
    engine.run(Deadline(), False, 1)
    return bool(engine.techniques())
