"""`validate` and `convert`, and the arguments of `hint` and `why`."""

import pytest
from batch.harness import CLASHING, SHORT, TINY, bundled
from rich.console import Console

from sudoku_solver import PuzzleError, convert, grade, hint, validate, why
from sudoku_solver.formats.notations.registry import WRITERS

PUZZLE = bundled("hard")[0]
CAGED = f"{TINY} rules: cage 3 r1c1 r1c2"


@pytest.mark.parametrize(
    ("puzzle", "status"),
    [(TINY, "unique"), ("." * 16, "multiple-solutions"), (CLASHING, "no-solution"), (SHORT, "unreadable")],
)
def test_validate_gives_a_result_that_can_be_shown(puzzle, status, capsys):
    result = validate(puzzle, candidates=True)
    assert result.status == status
    Console().print(result)
    assert (result.message or "It has one solution.")[:20] in "".join(capsys.readouterr())
    assert result._repr_html_()


def test_what_validate_can_be_asked():
    assert validate("." * 16, count=1000).solutions == 288
    assert [1, 1] in validate(TINY, minimal=True).redundant
    assert validate("1" + "." * 15, candidates=True).candidates.startswith("1....234")
    with pytest.raises(ValueError, match="at least 1"):
        validate(TINY, count=0)
    with pytest.raises(TypeError, match="count must be"):
        validate(TINY, count=True)


def test_faults_are_located_for_one_puzzle_but_not_in_a_collection():
    assert validate(CLASHING).conflict["givens"] == [[1, 1], [1, 2]]
    [graded] = grade([CLASHING], jobs=1)
    assert (graded.conflict, graded.message) == (None, "The givens clash: row 1 has 1 at r1c1 and r1c2.")


@pytest.mark.parametrize("notation", sorted(WRITERS))
def test_convert_keeps_the_puzzle(notation):
    assert validate(convert(PUZZLE, notation)).solution == validate(PUZZLE).solution


def test_convert_loses_nothing_silently():
    assert convert(PUZZLE.replace(".", "0")) == PUZZLE
    assert convert(PUZZLE[::-1], canonical=True) == convert(PUZZLE, canonical=True)
    with pytest.raises(PuzzleError, match="cannot hold"):
        convert(CAGED, "sukaku")
    with pytest.warns(UserWarning, match="leaves out"):
        convert(f"{PUZZLE} # a label", "sudokuwiki")
    with pytest.raises(ValueError, match="no notation 'pdf'"):
        convert(PUZZLE, "pdf")
    with pytest.raises(PuzzleError, match="80 cells"):
        convert(SHORT)


def test_hint_lists_all_or_only_some():
    assert len({step.technique for step in hint(PUZZLE, all=True).steps}) > 2
    assert {step.technique for step in hint(PUZZLE, all=True, only=["pointing"]).steps} == {"pointing"}


def test_why_refuses_what_it_cannot_judge():
    with pytest.raises(ValueError, match="off the 4x4 grid"):
        why(TINY, ["r5c1=1"])
    with pytest.raises(TypeError, match="a move must be text"):
        why(TINY, [(1, 2, 2)])
    with pytest.raises(PuzzleError, match="more than one solution"):
        why("." * 16, ["r1c1=1"])


def test_a_judgement_shows_itself_as_text_in_a_notebook():
    assert "r1c2&lt;&gt;2 is wrong." in why(TINY, "r1c2<>2")._repr_html_()
