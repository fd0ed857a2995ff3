import json
import re

import pytest
from batch.harness import bundled
from results import hint_for

from sudoku_solver import PuzzleError, hint, solve, verify
from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.progress import with_progress
from sudoku_solver.solving.record import Outcome
from sudoku_solver.solving.solver import Settings, Solver, solver_for

PUZZLE = ".239.84..6.........5...7..3...4..9..1...8...7..2..3...8..3...4.........5..75.162."
SOLUTION = "723958461689134572451267893378412956194685237562793184815326749246879315937541628"
OUT_OF_SINGLES = "7239.84..6...3.....5...7..3.7.4..9..1...8...7..27.3..48.53...4.2..8....5..75.1628"


def written(grid, **cells):
    digits = list(grid)
    for name, digit in cells.items():
        digits[(int(name[1]) - 1) * 9 + int(name[3]) - 1] = str(digit)
    return "".join(digits)


def marks(**cells):
    """A candidate string with every mark still in, but for these cells."""
    masks = [511 if given == "." else 1 << int(given) - 1 for given in PUZZLE]
    for name, digits in cells.items():
        masks[(int(name[1]) - 1) * 9 + int(name[3]) - 1] = sum(1 << int(digit) - 1 for digit in str(digits))
    return candidate_string(masks, "123456789")


def asked(progress, reveal="full", everything=False, only=None):
    ladder = load_ladder("human")
    solver = solver_for(Settings(ladder.only(only) if only else ladder))
    return hint_for(with_progress(to_puzzle(PUZZLE), to_puzzle(progress)), solver, everything, reveal)


@pytest.mark.parametrize("alphabet", ["123456789ABCDEFG", "0123456789ABCDEF", "ABCDEFGHIJKLMNOP"])
def test_a_few_entries_are_read_in_the_puzzles_alphabet(alphabet):
    puzzle = to_puzzle(bundled("16x16")[0].translate(str.maketrans("123456789ABCDEFG", alphabet)))
    assert puzzle.symbols == alphabet
    cell = puzzle.givens.index(0)
    progress = with_progress(puzzle, to_puzzle(("." * cell + "C").ljust(256, "."))).progress
    assert alphabet[progress.entries[cell] - 1] == "C"


def test_the_first_hint_is_the_first_step():
    assert [step.text for step in hint(PUZZLE).steps] == [solve(PUZZLE).steps[0].text]


def test_removals_are_carried_on_to_the_digit_they_lead_to():
    result = asked(OUT_OF_SINGLES)
    *removals, last = result.steps
    [[row, column, digit]] = last.place
    assert SOLUTION[row * 9 + column - 10] == str(digit)
    assert removals
    assert not any(step.place for step in removals)
    assert verify(result)


def test_progress_may_leave_out_the_givens():
    entries = "".join(digit if given == "." else "." for digit, given in zip(OUT_OF_SINGLES, PUZZLE, strict=True))
    assert asked(entries).to_dict() == asked(OUT_OF_SINGLES).to_dict()


def test_pencil_marks_are_taken_as_they_stand():
    def pointings(progress):
        return [step.remove for step in asked(progress, everything=True, only=["pointing"]).steps]

    assert [[8, 1, 3], [8, 2, 3]] in pointings(PUZZLE)
    assert [[8, 2, 3]] in pointings(marks(r8c1=249))


@pytest.mark.parametrize(
    ("reveal", "message"),
    [
        ("nudge", "Two of your entries are wrong."),
        ("where", "Your entries at r1c1 and r1c5 are wrong."),
        (
            "full",
            "Take back the 9 at r1c1 (it clashes with the 9 at r1c4) "
            "and the 6 at r1c5 (the puzzle cannot be finished with it).",
        ),
    ],
)
def test_wrong_entries_come_first(reveal, message):
    result = asked(written(PUZZLE, r1c1=9, r1c5=6, r2c5=3), reveal)
    assert (result.status, result.message, result.steps) == ("mistake", message, ())


@pytest.mark.parametrize(
    ("reveal", "ending"),
    [("nudge", "marks in one cell."), ("where", "marks at r1c5."), ("full", "mark 5 at r1c5: nothing rules it out.")],
)
def test_so_does_a_wrongly_erased_mark(reveal, ending):
    result = asked(marks(r1c5=16), reveal)
    assert result.status == "mistake"
    assert result.message.endswith(ending)


@pytest.mark.parametrize("progress", [PUZZLE, OUT_OF_SINGLES, written(SOLUTION, r5c4=".")])
@pytest.mark.parametrize("reveal", ["nudge", "where"])
def test_less_than_a_full_hint_holds_the_conclusion_back(progress, reveal):
    record = asked(progress, reveal).to_dict()
    [step] = record["steps"]
    assert step["technique"] == asked(progress).steps[0].technique
    assert (step["place"], step["remove"], step["proof"], record["position"]) == ([], [], None, None)
    assert SOLUTION not in json.dumps(record)
    assert bool(re.search(r"\d", step["text"])) == (reveal == "where")


def test_a_finished_grid():
    assert asked(SOLUTION).message == "The grid is complete, and right."


def test_a_technique_that_does_not_apply_is_named():
    result = asked(PUZZLE, only=["jellyfish"])
    assert (result.status, result.message) == ("stuck", "There is no jellyfish step in this position.")


@pytest.mark.parametrize(
    ("progress", "cause"),
    [
        (written(PUZZLE, r1c2=7), "not of this puzzle: r1c2 is given as 2, not 7"),
        ("1234341221434321", "9x9, but the progress is 4x4"),
        (PUZZLE[:-1], "progress cannot be read: found 80 cells"),
    ],
)
def test_progress_that_does_not_fit(progress, cause):
    with pytest.raises(PuzzleError, match=cause):
        hint(PUZZLE, progress=progress)


def test_a_wrong_entry_among_the_givens_suggests_giving_progress():
    with pytest.raises(PuzzleError, match="your grid as the progress"):
        hint(written(PUZZLE, r1c5=6))


DIAGONAL = "3x3x:c2c3d3a8a5a3_2_4c8b9_4_8b2o7b4_1_2b6c5_9_3a9a4a7d8c3c"


def test_a_variant_that_is_too_slow_to_count_is_settled_by_solving_it(monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.hints.COUNTING_WORK", 0)
    result = hint(DIAGONAL, progress="6" + "." * 80)
    assert (result.status, result.message) == (
        "mistake",
        "Take back the 6 at r1c1 (the puzzle cannot be finished with it).",
    )
    assert verify(hint(DIAGONAL))


def test_without_a_solution_only_clashes_are_mistakes(monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.hints.COUNTING_WORK", 0)
    monkeypatch.setattr(Solver, "assess", lambda *_: Outcome({"status": "timeout"}))
    unchecked = hint(DIAGONAL, progress="8" + "." * 80)
    assert (unchecked.status, unchecked.solution, len(unchecked.steps)) == ("timeout", None, 1)
    assert "checked for clashes only" in unchecked.message
    assert "it clashes" in hint(DIAGONAL, progress="2" + "." * 80).message
    assert hint(DIAGONAL, progress="6" + "." * 80).message.startswith("Your grid cannot be finished")


def test_nets_are_listed_only_when_asked_for_or_when_nothing_else_is_open():
    def listed(position, only=None):
        ladder = load_ladder("human")
        solver = solver_for(Settings(ladder.only(only) if only else ladder))
        return {step.technique for step in hint_for(to_puzzle(position), solver, True).steps}

    assert not any("forcing" in technique for technique in listed(OUT_OF_SINGLES))
    assert listed(OUT_OF_SINGLES, ["pointing", "forcing-net"]) == {"pointing", "forcing-net"}
    net = next(step for step in solve(bundled("extreme")[0]).steps if "forcing" in step.technique)
    assert listed(candidate_string(net.position.masks, "123456789")) == {net.technique}
