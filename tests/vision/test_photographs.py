import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter
from vision.made_pictures import (
    LIGHT,
    OTHER_PUZZLE,
    PUZZLE,
    SOLUTION,
    encoded,
    page_of,
    pasted,
    photograph,
    read,
    screenshot,
    table,
)

from sudoku_solver.errors import UnreadableError

PRINT = LIGHT._replace(thin="#555555")


def givens_in(image, **options):
    return [puzzle.givens for puzzle in read(image, "JPEG", **options)]


@pytest.mark.parametrize("turn", [0, 45, 180, 255])
def test_a_curled_and_shadowed_page_is_read_at_any_angle(turn):
    (puzzle,) = read(photograph(screenshot(PUZZLE, theme=PRINT), seed=turn, turn=turn, tilt=0.12), "JPEG")
    assert (puzzle.givens, puzzle.entries, puzzle.notes) == (PUZZLE, {}, {})


def test_a_stale_exif_orientation_does_no_harm():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert givens_in(photograph(screenshot(PUZZLE, theme=PRINT)), exif=exif) == [PUZZLE]


def test_grids_come_in_reading_order_on_a_page_upside_down():
    puzzles = [PUZZLE, OTHER_PUZZLE, PUZZLE[::-1], OTHER_PUZZLE[::-1]]
    page = page_of([screenshot(puzzle, theme=PRINT) for puzzle in puzzles], across=2)
    assert givens_in(photograph(page, turn=175, side=1200, blur=0.8)) == puzzles


@pytest.mark.parametrize("pitch", [30, 45, 60])
def test_yesterdays_solution_is_no_puzzle_whatever_its_size(pitch):
    solution, puzzle = screenshot(SOLUTION, theme=PRINT, pitch=pitch), screenshot(OTHER_PUZZLE, theme=PRINT)
    assert givens_in(pasted((600, 1200), (solution, (0, 0)), (puzzle, (0, 600)))) == [OTHER_PUZZLE]


def test_a_grid_that_the_player_finished_is_kept_beside_a_fresh_one():
    entries = {cell: digit for cell, digit in enumerate(SOLUTION) if PUZZLE[cell] == "."}
    assert givens_in(page_of([screenshot(PUZZLE, entries), screenshot(OTHER_PUZZLE)], 2)) == [PUZZLE, OTHER_PUZZLE]


def test_print_close_around_a_grid_adds_no_cells():
    page = Image.new("RGB", (800, 800), "white")
    ImageDraw.Draw(page).text((0, 0), ("the minister would not be drawn on it " * 3 + "\n") * 40, "black", font_size=19)
    page.paste(screenshot(PUZZLE, theme=PRINT).crop((20, 20, 580, 580)), (120, 120))
    assert givens_in(photograph(page, side=1000)) == [PUZZLE]


def test_print_in_a_second_colour_is_never_taken_for_entries_in_silence():
    (puzzle,) = read(photograph(screenshot(PUZZLE, {cell: SOLUTION[cell] for cell in (0, 1, 3, 5, 7)}, theme=PRINT)))
    assert puzzle.givens == PUZZLE
    assert "Taken for entries, not givens, though they look much alike: r1c1, r1c2, r1c4" in puzzle.note


def test_uneven_print_makes_no_entries():
    inks = dict.fromkeys([2, 4, 6, 9, 12, 14], "#101050")
    (puzzle,) = read(photograph(screenshot(PUZZLE, theme=PRINT, inks=inks)))
    assert (puzzle.givens, puzzle.entries) == (PUZZLE, {})


@pytest.mark.parametrize("columns", [4, 6, 8])
def test_a_piece_of_a_grid_is_not_read_as_a_puzzle(columns):
    with pytest.raises(UnreadableError, match="all of it must be in view"):
        read(screenshot(PUZZLE, theme=PRINT).crop((0, 0, 36 + 60 * columns, 600)))


def test_a_smudged_digit_is_named():
    page = screenshot(PUZZLE, theme=PRINT)
    cell = (156, 36, 204, 84)
    page.paste(page.crop(cell).filter(ImageFilter.GaussianBlur(5.5)), cell)
    (puzzle,) = read(page)
    assert puzzle.givens[3:] == PUZZLE[3:]
    assert puzzle.doubtful == (2,)
    assert "r1c3" in puzzle.note


def test_cages_are_refused():
    page = screenshot(PUZZLE, theme=PRINT)
    draw = ImageDraw.Draw(page)
    for row, column in np.ndindex(9, 3):
        x, y = 36 + 180 * column, 36 + 60 * row
        for start in range(0, 168, 8):
            for down in (0, 48):
                draw.line((x + start, y + down, x + start + 4, y + down), "black")
        for start in range(0, 48, 8):
            for across in (0, 168):
                draw.line((x + across, y + start, x + across, y + start + 4), "black")
    (refusal,) = read(page)
    assert "cages" in refusal.message


@pytest.mark.parametrize(
    "image",
    [
        Image.new("RGB", (1, 1)),
        Image.new("RGB", (4000, 3)),
        Image.new("RGB", (300, 300), "white"),
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (300, 300), np.uint8)),
        screenshot("." * 81),
        screenshot("CROSSWORD" * 9),
        pasted((400, 400), (table(["123", "456", "789"], pitch=110, size=0.2), (30, 30))),
        pasted((700, 700), (table([[str(a * b) for a in range(1, 13)] for b in range(1, 13)], pitch=50), (40, 40))),
        pasted((600, 600), (table([["Total", "12.5", "Yes"] * 3] * 9, size=0.38), (30, 30))),
    ],
    ids=["a dot", "a strip", "blank", "noise", "an empty grid", "letters", "a keypad", "times tables", "words"],
)
def test_what_holds_no_puzzle_is_refused(image):
    with pytest.raises(UnreadableError, match="no Sudoku grid"):
        read(encoded(image))
