"""Each way of sparing work finds just what the plain search does."""

from functools import partial
from itertools import combinations, islice, product
from types import SimpleNamespace

import pytest
from batch.harness import bundled
from techniques.rare.specimens import DOUBLE_EXOCET, example

from sudoku_solver.core.bits import LANES
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import SYMBOLS
from sudoku_solver.core.shape import shape_of, true
from sudoku_solver.core.spelling import spell
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.diagnosis import examine
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.techniques.catalogue import FINDERS, MIXED, SETS, FinderContext
from sudoku_solver.techniques.chains.almost_locked import DoublyLinked
from sudoku_solver.techniques.chains.chains import Chains
from sudoku_solver.techniques.chains.graph import BILOCAL, BIVALUE, GROUPED
from sudoku_solver.techniques.colouring import Medusa
from sudoku_solver.techniques.finder import UNLIMITED, Findings, Together
from sudoku_solver.techniques.nets.filters import NetFilter
from sudoku_solver.techniques.nets.forcing import Forcing
from sudoku_solver.techniques.nets.propagation import DYNAMIC, STATIC
from sudoku_solver.techniques.nets.sampling import FirstRefutations
from sudoku_solver.techniques.singles import SINGLES

PAIRS = ["pointing", "claiming", "hidden-pair", "naked-pair", "x-wing"]
EASTER_MONSTER = "1.......2.9.4...5...6...7...5.9.3.......7.......85..4.7.....6...3...9.8...2.....1"
NETS_12X12 = (
    "29....B....6..415...928.6.8...92...4..5.12...87..2.....4..5...C..9..2..."
    "...5..A..1...3..7.....4..1B...45.3..4...85...7.3.B27...CA9..1....7....CB"
)
HARD = [*bundled("extreme")[:3], DOUBLE_EXOCET, NETS_12X12, bundled("16x16")[3]]


def positions(line, ladder="human"):
    """One board, as it stands before each step beyond singles."""
    puzzle = to_puzzle(line)
    _, box, solution, _, _ = examine(puzzle, None, Deadline())
    board = Board(shape_of(box))
    board.load(puzzle.givens)
    engine = load_ladder(ladder).engine(FinderContext(board))
    engine.run(Deadline(), True)
    board.load(puzzle.givens)
    board.know_solution(solution)
    for move in engine.log:
        if move.technique not in SINGLES:
            yield board, move
        move.deduction.apply(board)


def line_of(technique):
    return spell(example(technique).givens, SYMBOLS)


def summary(deduction):
    return deduction.place, deduction.remove, deduction.size, deduction.proof.premises()


def best(finder):
    found = Findings()
    found.start(UNLIMITED)
    finder.find(found)
    return found.best and summary(found.best)


def everything(finder):
    found = Findings()
    found.start(UNLIMITED, exhaustive=True)
    finder.find(found)
    return [summary(deduction) for deduction in found.distinct()]


def results_agree(lines, quick, plain, ladder="human", outcome=best, stride=1):
    """`quick` is set up once for each solve, `plain` anew each time. True if some searches succeed and some fail."""
    results = set()
    for line in lines:
        kept = None
        for board, _ in islice(positions(line, ladder), 0, None, stride):
            kept = kept or quick(FinderContext(board))
            found = outcome(kept)
            assert found == outcome(plain(FinderContext(board)))
            results.add(bool(found))
    return results == {True, False}


def without_solution(board):
    copy = Board(board.shape)
    copy.copy_from(board)
    return copy


class UntestedChains:
    """Follows every supposition, with no filter to go by."""

    def __init__(self, chains, goes_on):
        self.chains, self.goes_on = chains, goes_on

    def find(self, found):
        chains, sweep = self.chains, self.chains.sweep
        sweep.graph.refresh(found)
        literals = chains.suppositions()
        for first in range(0, len(literals), LANES):
            sweep.start(literals, first)
            settled = 0
            while self.goes_on(sweep.level, found.limit) and sweep.advance():
                chains.offer(sweep.contradicted & ~settled, found)
                settled |= sweep.contradicted


@pytest.mark.parametrize("stride", [1, 3])
@pytest.mark.parametrize(
    "name",
    [
        *("xy-wing", "xyz-wing", "aligned-pair-exclusion", "aligned-triple-exclusion", "sue-de-coq", "nishio"),
        *("aic", "aic/classic", "als-xy-wing", "death-blossom", "forcing-chain", "forcing-net"),
    ],
)
def test_a_finder_that_remembers_agrees_with_a_new_one(name, stride):
    assert results_agree(HARD, FINDERS[name], FINDERS[name], stride=stride)


@pytest.mark.parametrize("outcome", [best, everything])
@pytest.mark.parametrize(("links", "most_links"), [(MIXED, UNLIMITED), (MIXED | GROUPED, UNLIMITED), (SETS, 3)])
def test_the_chain_filter_hides_no_chain(links, most_links, outcome):
    def quick(context):
        narrow = context.chains(links, most_links)
        return SimpleNamespace(find=lambda found: (narrow.find(found), found.offers or best(context.any_chains)))

    def plain(context):
        chains = Chains(context.sweep(links), most_links)
        return UntestedChains(chains, lambda level, limit: level < most_links and 2 * level + 4 <= limit)

    assert results_agree(HARD[2:], quick, plain, outcome=outcome, stride=1 if outcome is best else 4)


@pytest.mark.parametrize("outcome", [best, everything])
def test_the_chain_filter_hides_no_forcing_chain_on_an_open_grid(outcome):
    def plain(context):
        return UntestedChains(context.forcing_chains, lambda level, limit: True)

    assert results_agree([*HARD[:4], EASTER_MONSTER], FINDERS["aic/classic"], plain, outcome=outcome)


@pytest.mark.parametrize(("name", "links"), [("x-cycle", BILOCAL), ("y-cycle", BIVALUE), ("mixed-cycle", MIXED)])
def test_the_shortest_chain_hides_no_cycle(name, links):
    def quick(context):
        chains, cycles = (
            context.forcing_x_chains if links == BILOCAL else context.forcing_chains,
            FINDERS[name](context),
        )
        return SimpleNamespace(find=lambda found: (best(chains), cycles.find(found)))

    assert results_agree([*bundled("diabolical"), *bundled("chain")], quick, FINDERS[name], "se")


@pytest.mark.parametrize(("name", "mode"), [("forcing-chain", STATIC), ("forcing-net", DYNAMIC)])
def test_a_filter_leads_to_the_net_that_trying_everything_does(name, mode):
    assert results_agree(HARD, FINDERS[name], lambda context: Forcing(context.board, mode))


def test_a_filter_hides_no_net_with_patterns():
    lines = [*HARD[:2], EASTER_MONSTER]
    assert results_agree(lines, FINDERS["forcing-net/plus"], FinderContext.net, stride=3)


def test_a_filter_for_pairs_leads_to_the_first_refutations():
    def plain(context):
        return FirstRefutations(context.board, context.inner(PAIRS), NetFilter(), 8, 96)

    lines = [*HARD, EASTER_MONSTER]
    assert results_agree(lines, FINDERS["forcing-net/quick-plus"], plain)


def test_a_filter_hides_no_medusa():
    assert results_agree(HARD, FINDERS["3d-medusa"], lambda context: Medusa(context.board, NetFilter()))


@pytest.mark.parametrize(
    "name", ["sue-de-coq", "aligned-pair-exclusion", "aligned-triple-exclusion", "remote-pair", "exocet"]
)
def test_the_solution_hides_nothing(name):
    lines = [*bundled("diabolical"), *HARD, line_of(name)]
    assert results_agree(
        lines, FINDERS[name], lambda context: FINDERS[name](FinderContext(without_solution(context.board)))
    )


def test_the_slices_with_pairs_are_those_that_trying_every_two_needs_finds():
    seen = 0
    for board, _ in (position for line in HARD for position in positions(line)):
        context, n = FinderContext(board), board.shape.n
        for (slices, total), side in product([(context.houses, 3 * n), (context.digits, n)], [0, 1]):
            sides = [[board.open[slices.constraint(index, side, at)] for at in range(n)] for index in range(total)]
            expected = [index for index, masks in enumerate(sides) if has_useful_pair(masks)]
            assert list(slices.with_pairs([side])) == expected
            seen += len(expected)
    assert seen


def has_useful_pair(masks):
    twins = [one for one, other in combinations(masks, 2) if one == other and one.bit_count() == 2]
    return any(sum(bool(mask & pair) for mask in masks) > 2 for pair in twins)


@pytest.mark.parametrize("ladder", ["human", "se"])
def test_premises_alone_give_the_rating_that_proofs_do(ladder):
    for line in HARD if ladder == "human" else [*bundled("forcing-net"), *HARD[:1]]:
        logged, unlogged = (solver_for(Settings(load_ladder(ladder), steps=steps)) for steps in (True, False))
        assert logged.assess(to_puzzle(line)).record == unlogged.assess(to_puzzle(line)).record


def test_two_sets_are_found_behind_their_precheck():
    results = []
    for line in bundled("extreme")[:4]:
        for board, _ in positions(line):
            sweep = FinderContext(board).sweep(SETS)
            results.append(best(Together(board, [Chains(sweep, 2), DoublyLinked(sweep.graph)])))
            assert results[-1] == best(FINDERS["als-xz"](FinderContext(board)))
    assert any(results)


@pytest.mark.parametrize("nested", [("aic/classic",), ("aic/classic", "forcing-chain"), ("forcing-net",)])
def test_the_sizer_leads_to_the_net_that_trying_everything_does(nested):
    for line in bundled("extreme")[:2]:
        board = next(board for board, move in positions(line, "se") if move.tenths >= 90)
        sized = best(FinderContext(board).nested_net(*nested))
        assert sized is not None
        assert sized == best(FinderContext(board).net(*nested))


def test_a_supposition_is_given_up_only_when_its_further_proofs_are_too_large():
    given_up = 0
    for board, _ in islice(positions(EASTER_MONSTER), 0, 12, 4):
        measure = partial(FinderContext(board).measure, ("aic/classic",), deadline=Deadline())
        suppositions = [true(candidate) for cell in range(81) for candidate in board.candidates(cell)]
        together = measure(suppositions)
        smallest = min(sizes.contradiction for sizes in together)
        for supposition, sizes in zip(suppositions, together, strict=True):
            (whole,) = measure([supposition])
            further = list(whole.conclusions)[len(sizes.conclusions) :]
            assert all(conclusion >> 32 > smallest for conclusion in further)
            assert whole.contradiction == sizes.contradiction or whole.contradiction > smallest
            given_up += bool(further)
    assert given_up
