from collections import Counter

import pytest

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder import GROWTH, RankedTechnique
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.singles import SINGLES

X_WING = ".48.1....6...43.9..7.8.....735...1..8.......2..6...385.....7.2..2.45...6....3.75."
CHAIN = "..54.92......7.9..87......45.....782...5.1...684.....54......37..3.4......86.35.."
HUMAN = load_ladder("human")


def engine_for(puzzle, ladder=HUMAN):
    board = Board(shape_of((3, 3)))
    board.load(to_puzzle(puzzle).givens)
    return ladder.engine(FinderContext(board))


def run(puzzle, ladder=HUMAN, logging=True):
    engine = engine_for(puzzle, ladder)
    engine.run(Deadline(), logging)
    return engine


def beyond_singles(*techniques):
    """An engine with these techniques alone, where singles have run out."""
    return HUMAN.with_techniques(techniques).engine(FinderContext(run(CHAIN, HUMAN.only(SINGLES)).board))


def first_move(*techniques):
    engine = beyond_singles(*techniques)
    engine.run(Deadline(), True, 1)
    return engine.log[0] if engine.log else None


def tally(engine):
    return engine.score, engine.hardest, engine.pearl, engine.diamond, engine.techniques()


def test_each_step_is_of_the_first_technique_that_has_one():
    ladder = HUMAN.with_techniques(HUMAN.techniques[: [ranked.id for ranked in HUMAN.techniques].index("x-wing") + 1])
    surveyor = engine_for(X_WING, ladder)
    for move in run(X_WING, ladder).log:
        surveyor.survey(Deadline())
        assert surveyor.log[0].technique == move.technique
        move.deduction.apply(surveyor.board)
    assert surveyor.board.blanks == 0


def test_the_tally_is_that_of_the_log_and_does_not_need_it():
    engine, silent = run(CHAIN), run(CHAIN, logging=False)
    hardest = max(engine.log, key=lambda move: move.tenths)
    assert (engine.score, engine.hardest) == (hardest.tenths, hardest.technique)
    assert engine.techniques() == Counter(move.technique for move in engine.log)
    assert (tally(silent), silent.log) == (tally(engine), [])


def test_the_pearl_is_the_hardest_up_to_the_first_placement_and_the_diamond_the_first():
    engine = beyond_singles(*HUMAN.techniques)
    engine.run(Deadline(), True)
    placing = next(at for at, move in enumerate(engine.log) if move.deduction.place != NOTHING)
    assert placing > 0
    assert engine.diamond == engine.log[0].tenths
    assert engine.pearl == max(move.tenths for move in engine.log[: placing + 1])


def test_a_run_can_stop_after_so_many_placements():
    engine = engine_for(X_WING)
    engine.run(Deadline(), True, 3)
    assert engine.board.blanks == X_WING.count(".") - 3


def test_a_survey_changes_nothing_and_repeats_itself():
    engine = engine_for(X_WING, load_ladder("nishio"))
    before, surveys = engine.board.cell_masks(), []
    for _ in range(2):
        engine.survey(Deadline())
        surveys.append([(move.technique, move.deduction.place, move.deduction.remove) for move in engine.log])
    assert surveys[0] == surveys[1] != []
    assert engine.board.cell_masks() == before


def test_a_survey_with_a_margin_leaves_out_just_the_removals_that_much_easier_steps_make():
    engine = beyond_singles(*HUMAN.techniques[: [ranked.id for ranked in HUMAN.techniques].index("aic") + 1])

    def removals(*margin):
        engine.survey(Deadline(), *margin)
        return {(move.tenths, candidate) for move in engine.log for candidate in move.deduction.remove}

    fewer, everything = removals(10), removals()
    lowest = {candidate: tenths for tenths, candidate in sorted(everything, reverse=True)}
    assert {(tenths, candidate) for candidate, tenths in lowest.items()} <= fewer < everything


def test_a_limit_admits_a_deduction_of_its_own_size_and_no_larger():
    size = first_move(RankedTechnique("aic", 70)).deduction.size
    assert first_move(RankedTechnique("aic", 70, limit=size)).deduction.size == size
    assert first_move(RankedTechnique("aic", 70, limit=size - 1)) is None


@pytest.mark.parametrize(
    ("growth", "extras"),
    [
        ("none", {0: 0, 99: 0}),
        ("linear", {0: 0, 1: 1, 2: 2, 10: 10, 99: 10}),
        ("length", {6: 0, 7: 1, 8: 1, 10: 2, 14: 3, 15: 4, 18: 4, 26: 5}),
    ],
)
def test_a_score_grows_with_size(growth, extras):
    ranked = RankedTechnique("aic", 70, growth=growth)
    move = first_move(ranked)
    bounds = GROWTH[growth]
    assert move.tenths == 70 + sum(move.deduction.size > bound for bound in bounds)
    assert {size: sum(size > bound for bound in bounds) for size in extras} == extras


def test_order_decides_between_tiers_and_score_within_one():
    dear, cheap = RankedTechnique("aic", 80), RankedTechnique("two-sat", 70)
    assert first_move(dear, cheap).technique == "aic"
    assert first_move(dear._replace(tier="chains"), cheap._replace(tier="chains")).technique == "two-sat"


def test_at_one_score_a_tier_takes_the_smallest_deduction():
    techniques = [RankedTechnique(technique, 70, tier="chains") for technique in ("forcing-chain", "two-sat")]
    sizes = [first_move(ranked).deduction.size for ranked in techniques]
    assert sizes[0] != sizes[1]
    assert first_move(*techniques).deduction.size == first_move(*techniques[::-1]).deduction.size == min(sizes)


@pytest.mark.parametrize("technique", ["aic", "als-aic", "forcing-chain", "forcing-net", "nested-forcing-net"])
def test_a_long_search_heeds_the_deadline_before_it_ends(technique):
    engine = beyond_singles(RankedTechnique(technique, 70))
    with pytest.raises(OutOfTimeError):
        engine.run(Deadline(-1), True)
    assert engine.log == []
