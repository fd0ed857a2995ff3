"""Any puzzle, written in any notation, reads back whole; or what it lost is reported."""

from itertools import pairwise

import pytest
from formats.written import entries, givens, only, solution
from hypothesis import given, settings
from hypothesis import strategies as st

from sudoku_solver.clues import KINDS, RULES, Grid
from sudoku_solver.core.puzzle import SYMBOLS, Progress, Puzzle, box_shapes
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.formats.notations.clues import with_clues
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.regions import with_regions
from sudoku_solver.formats.notations.registry import WRITERS
from sudoku_solver.formats.writing import LostRuleError, to_line, written_as

quick = settings(max_examples=25, derandomize=True, database=None)
LABELS = st.none() | st.sampled_from(["Monday 3", "Ελένη & <Жора>", 'a "b"; c # d', "1" * 81, "rules: none"])
HOLDS_PROGRESS = ["sdk", "opensudoku", "ipuz", "sudokuwiki", "f-puzzles"]


@st.composite
def classics(draw, sizes=(4, 6, 9, 12, 16)):
    size = draw(st.sampled_from(sizes))
    return Puzzle(givens(size, draw(st.integers(0, 99))), SYMBOLS[:size])


@st.composite
def games(draw, sizes=(9,)):
    puzzle, rng = draw(classics(sizes)), draw(st.randoms(use_true_random=False))
    filled = [0 if given or rng.random() < 0.7 else rng.randint(1, puzzle.size) for given in puzzle.givens]
    return with_progress(puzzle, filled, [rng.randrange((1 << puzzle.size) - 1) for _ in filled])


def clue(kind, size, rng):
    row, column = rng.randrange(size - 1), rng.randrange(size - 2)
    at = row * size + column
    bent = (at, at + 1, at + 2, at + size + 1)
    if KINDS[kind].shape.name == "row":
        return Clue(kind, tuple(range(column, size * size, size))[:: rng.choice((1, -1))], (rng.randint(1, 4),))
    cells, values = {
        "cage": (bent, rng.choice([(), (10,)])),
        "arrow": (bent, (rng.randint(1, 2 if size <= 9 else 1),)),
        "difference": ((at, at + 1), (rng.randint(1, 3),)),
        "ratio": ((at + size, at), (2,)),
        "xv": ((at, at + 1), (rng.choice((5, 10)),)),
        "greater-than": ((at, at + size), ()),
        "whispers": (bent, (rng.randint(2, 3),)),
        "odd": ((at,), ()),
        "even": ((at,), ()),
        "quadruple": ((at, at + 1, at + size, at + size + 1), (1, 1, 3)),
        "little-killer": (tuple(column + step * (size - 1) for step in range(column + 1)), (7,)),
        "sum-line": (bent, (10,)),
        "sum": (bent, (1, 2, 1, -1, rng.choice((-1, 0, 1)), 7)),
        "entropic": (bent, () if size % 3 == 0 else tuple(digit % 2 + 1 for digit in range(size))),
    }.get(kind, (bent if kind != "region" else bent[:3], ()))
    return Clue(kind, cells, values)


@st.composite
def variants(draw):
    puzzle, rng = draw(classics((4, 6, 9, 16))), draw(st.randoms(use_true_random=False))
    size, shift = puzzle.size, draw(st.integers(0, 1))
    if draw(st.booleans()):
        puzzle = with_regions(puzzle, [(cell + shift) // size % size for cell in range(size * size)])
    else:
        puzzle = puzzle._replace(box=draw(st.sampled_from(box_shapes(size))))
    grid = Grid(puzzle.box or box_shapes(size)[0], puzzle.variant and puzzle.variant.regions)
    rules = draw(st.sets(st.sampled_from([name for name, rule in RULES.items() if not rule.fault(grid)])))
    kinds = draw(st.lists(st.sampled_from(list(KINDS)), max_size=8))
    puzzle = with_clues(puzzle, rules, [clue(kind, size, rng) for kind in kinds])
    return puzzle._replace(prose=draw(st.none() | st.just('Liars; "all" # of them\n…')))


def text_of(notation, *puzzles):
    target = WRITERS[notation]
    texts = [written_as(notation, puzzle).text + "\n" for puzzle in puzzles]
    return target.opening + target.between.join(texts) + target.closing


def rules_of(puzzle):
    """With each greater-than sign as the thermometer that says the same."""
    rules, regions, clues = puzzle.variant or Variant()
    clues = [Clue("thermometer", c.cells[::-1]) if c.kind == "greater-than" else c for c in clues]
    clues = {c._replace(cells=tuple(sorted(c.cells))) if c.kind in ("cage", "region") else c for c in clues}
    return rules, regions or puzzle.box or box_shapes(puzzle.size)[0], clues


@pytest.mark.parametrize("notation", WRITERS)
@quick
@given(st.data())
def test_a_file_of_classic_puzzles(notation, data):
    some = classics((9,)) if WRITERS[notation].nine_only else classics()
    puzzles = [puzzle._replace(label=data.draw(LABELS)) for puzzle in data.draw(st.lists(some, min_size=1, max_size=3))]
    back = entries(text_of(notation, *puzzles))
    assert [(entry.givens, entry.variant) for entry in back] == [(puzzle.givens, None) for puzzle in puzzles]
    for puzzle, entry in zip(puzzles, back, strict=True):
        assert entry.label == puzzle.label or "the label" in written_as(notation, puzzle).lost


@pytest.mark.parametrize("notation", WRITERS)
@quick
@given(games())
def test_progress_is_kept_or_its_loss_reported(notation, puzzle):
    back, lost = only(text_of(notation, puzzle)), written_as(notation, puzzle).lost
    assert back.givens == puzzle.givens
    if notation in HOLDS_PROGRESS:
        assert (back.progress, lost) == (puzzle.progress, [])
    elif notation == "hodoku":
        assert back.progress.entries == (puzzle.progress or Progress(bytes(81))).entries
    else:
        assert (back.progress, bool(lost)) == (None, bool(puzzle.progress))


@pytest.mark.parametrize("notation", WRITERS)
@quick
@given(variants())
def test_a_rule_is_kept_or_the_puzzle_refused(notation, puzzle):
    try:
        back = only(text_of(notation, puzzle))
    except LostRuleError:
        assert notation not in ("line", "grid")
        assert notation != "f-puzzles" or any(clue.kind == "sum" for clue in puzzle.variant.clues)
    else:
        assert (back.givens, rules_of(back)) == (puzzle.givens, rules_of(puzzle))


@quick
@given(variants(), st.data())
def test_one_line_holds_everything(puzzle, data):
    size = puzzle.size
    symbols = data.draw(st.sampled_from([SYMBOLS[:size], "WORDPLAYSBCEFGHI"[:size]]))
    marks = tuple(1 << given >> 1 or 3 << cell % (size - 1) for cell, given in enumerate(puzzle.givens))
    puzzle = puzzle._replace(symbols=symbols, label=data.draw(LABELS), marks=data.draw(st.sampled_from([None, marks])))
    filled = [0 if given or cell % 3 else 1 for cell, given in enumerate(puzzle.givens)]
    puzzle = with_progress(puzzle, filled, marks)
    back = only(to_line(puzzle))
    assert back._replace(source=None, box=None) == puzzle._replace(box=None)
    assert rules_of(back) == rules_of(puzzle)


@pytest.mark.parametrize("size", [4, 6, 8, 9, 16, 25])
@pytest.mark.parametrize("clues", [0, 1])
def test_one_line_holds_a_nearly_empty_grid(size, clues):
    puzzle = Puzzle(solution(size)[:clues].ljust(size * size, b"\0"), SYMBOLS[:size])
    assert only(to_line(puzzle))._replace(source=None) == puzzle


@pytest.mark.parametrize("notation", ["sudokuwiki", "ipuz"])
@given(st.sets(st.integers(1, 80)), st.booleans())
@quick
def test_killers_and_jigsaws_where_other_programs_have_them(notation, cuts, is_jigsaw):
    ends = sorted(cuts | set(range(0, 82, 9)))
    cages = [Clue("cage", tuple(range(start, end)), (5 * (end - start),)) for start, end in pairwise(ends)]
    puzzle = with_clues(Puzzle(bytes(81), SYMBOLS[:9]), (), cages)
    puzzle = with_regions(puzzle, [cell % 9 for cell in range(81)]) if is_jigsaw else puzzle
    assert only(text_of(notation, puzzle)).variant == puzzle.variant
