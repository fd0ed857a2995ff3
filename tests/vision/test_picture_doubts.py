from vision.made_pictures import PUZZLE, SOLUTION

from sudoku_solver.formats.sources.picture_doubts import resolve_doubts
from sudoku_solver.vision.recognition import ScannedGrid

GIVENS = frozenset(cell for cell, digit in enumerate(PUZZLE) if digit != ".")


def settle(changes, styles=(GIVENS,), **rest):
    readings = [changes.get(cell, ((int(digit.replace(".", "0")), 1.0),)) for cell, digit in enumerate(PUZZLE)]
    return resolve_doubts(ScannedGrid(None, 9, readings=readings, styles=styles, marks=(0,) * 81, **rest))[0]


def test_a_doubtful_given_takes_the_reading_that_fits():
    puzzle = settle({2: ((6, 0.7), (3, 0.3)), 4: ((2, 0.8), (7, 0.2))})
    assert (puzzle.givens[2], puzzle.givens[4], puzzle.doubtful) == (3, 2, (2, 4))
    assert puzzle.note == "Corrected to fit the puzzle: r1c3 is read as 3, not 6. Doubtful: r1c5 (read as 2)."


def test_a_speck_is_dropped_when_it_spoils_the_puzzle():
    puzzle = settle({0: ((1, 0.6), (0, 0.4))}, styles=(GIVENS | {0},))
    assert puzzle.givens[0] == 0
    assert "r1c1 is read as empty, not 1" in puzzle.note


def test_a_clear_given_is_never_changed():
    assert settle({2: ((6, 1.0),), 4: ((2, 0.8), (7, 0.2))}).givens[2:5] == bytes([6, 0, 2])


def test_the_solution_sways_an_entry_only_to_a_plausible_reading():
    assert SOLUTION[:2] == "48"
    puzzle = settle({0: ((9, 0.6), (4, 0.4)), 1: ((5, 0.999), (8, 0.001))}, handwritten=frozenset({0, 1}))
    assert puzzle.progress.entries[:2] == bytes([4, 5])
    assert puzzle.note.startswith("Handwriting is often misread")


def test_handwriting_taken_for_print_is_found_out_by_the_symmetry_of_the_givens():
    readings = {cell: ((int(SOLUTION[cell]), 1.0),) for cell in (0, 1)}
    puzzle = settle(readings, styles=(GIVENS | {0},), handwritten=frozenset({1}), screenshot=False)
    assert (puzzle.progress.entries[:2], puzzle.doubtful) == (bytes([4, 8]), (0,))


def test_entries_that_look_like_givens_are_found_out_when_they_make_no_puzzle():
    cells = [cell for cell in range(27) if cell not in GIVENS]
    puzzle = settle({cell: ((int(SOLUTION[cell]), 1.0),) for cell in cells}, styles=(frozenset(cells), GIVENS))
    assert {cell for cell, digit in enumerate(puzzle.givens) if digit} == GIVENS
