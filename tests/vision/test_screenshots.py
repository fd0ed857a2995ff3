import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont
from vision.made_pictures import DARK, LIGHT, PUZZLE, SOLUTION, pasted, read, screenshot, table

ENTRIES = {cell: SOLUTION[cell] for cell in (0, 1, 10, 28, 40, 61, 79)}
NOTES = {3: "49", 5: "147", 11: "7", 13: "2478", 37: "5", 38: "2349", 80: "24678"}
CROSS = [*range(36, 45), *range(1, 81, 9)]

THEMES = {
    "light": LIGHT,
    "dark": DARK,
    "bold givens": LIGHT._replace(entry="black", bold_givens=True, digit_size=0.8),
    "shaded givens": LIGHT._replace(entry="black", behind_givens="#cccccc"),
    "small digits": LIGHT._replace(digit_size=0.45),
    "notes in rows": DARK._replace(layout="packed"),
    "notes in the centre": LIGHT._replace(layout="centre"),
    "box lines alone": DARK._replace(thin=None, frame=False),
    "rounded tiles": DARK._replace(thin=None, thick=None, frame=False, tiles="#2c2c34", digit_size=0.55),
}


@pytest.mark.parametrize("name", THEMES)
def test_givens_entries_and_notes_are_told_apart(name):
    lit = [cell for cell in CROSS if name != "shaded givens" or PUZZLE[cell] == "."]
    (puzzle,) = read(screenshot(PUZZLE, ENTRIES, NOTES, THEMES[name], lit=lit, pitch=80))
    assert (puzzle.givens, puzzle.entries, puzzle.notes) == (PUZZLE, ENTRIES, NOTES)


def test_notes_are_read_on_a_graded_background():
    pixels = np.asarray(screenshot(PUZZLE, ENTRIES, {3: "49"}, pitch=80))
    (puzzle,) = read(Image.fromarray(np.uint8(pixels * np.linspace(0.88, 1, 800)[:, None, None])))
    assert (puzzle.entries, puzzle.notes, puzzle.note) == (ENTRIES, {3: "49"}, None)


def test_highlights_make_no_entries_and_no_warning():
    (puzzle,) = read(screenshot(PUZZLE, lit=CROSS))
    assert (puzzle.givens, puzzle.entries, puzzle.note, puzzle.doubtful) == (PUZZLE, {}, None, ())


def test_the_selected_digit_stays_a_given_in_its_own_colour():
    eights = [cell for cell, digit in enumerate(PUZZLE) if digit == "8"]
    theme = LIGHT._replace(discs=True, highlight="#e08010")
    (puzzle,) = read(screenshot(PUZZLE, theme=theme, lit=eights, inks=dict.fromkeys(eights, "white")))
    assert (puzzle.givens, puzzle.entries) == (PUZZLE, {})


def test_a_note_in_a_solid_highlight_is_read():
    image = screenshot(PUZZLE, notes={0: "45"}, pitch=80)
    draw = ImageDraw.Draw(image)
    draw.rectangle((91, 45, 115, 68), "#2050c0")
    draw.text((103, 57), "3", "white", ImageFont.load_default(21), "mm")
    assert read(image)[0].notes == {0: "345"}


def test_highlighted_notes_may_touch_others():
    image = screenshot(PUZZLE, notes={0: "1256", 1: "78"}, pitch=80)
    draw = ImageDraw.Draw(image)
    draw.rectangle((43, 65, 69, 93), "#2050c0")
    draw.text((56, 80), "4", "white", ImageFont.load_default(21), "mm")
    assert read(image)[0].notes == {0: "12456", 1: "78"}


def test_digits_as_small_as_notes_are_read_where_there_are_no_larger_ones():
    theme = THEMES["rounded tiles"]._replace(digit_size=0.28)
    assert read(screenshot(PUZZLE, theme=theme, pitch=80))[0].givens == PUZZLE


def test_a_digit_as_dark_as_its_background_is_read_by_its_colour():
    (puzzle,) = read(screenshot(PUZZLE, ENTRIES, theme=DARK._replace(entry="#1010ff")))
    assert (puzzle.givens, puzzle.entries) == (PUZZLE, ENTRIES)


def test_a_selected_given_in_inverse_colours_stays_a_given_and_is_named():
    (puzzle,) = read(screenshot(PUZZLE, theme=LIGHT._replace(highlight="#2050c0"), lit=[2], inks={2: "white"}))
    assert (puzzle.givens, puzzle.doubtful) == (PUZZLE, (2,))


@pytest.mark.parametrize(
    "keypads",
    [
        [(list("123456789"), (572, 30))],
        [(["123456789"], (30, 572))],
        [(list("123456789"), (572, 30)), (["UNDOHINTXY"], (30, 572))],
        [(["123", "456", "789"], (650, 150))],
    ],
    ids=["a column", "a row", "a column and a toolbar", "a square"],
)
def test_a_keypad_is_neither_a_puzzle_nor_a_part_of_one(keypads):
    grid = screenshot(PUZZLE, theme=LIGHT._replace(thin="#444444", thick="#999999"))
    page = pasted((880, 680), (grid, (0, 0)), *((table(keys), corner) for keys, corner in keypads))
    assert [puzzle.givens for puzzle in read(page)] == [PUZZLE]


def test_a_clear_wrong_entry_is_kept():
    (puzzle,) = read(screenshot(PUZZLE, {0: "5", 1: "8"}, inks={0: "#e02020"}))
    assert (puzzle.givens, puzzle.entries, puzzle.doubtful) == (PUZZLE, {0: "5", 1: "8"}, ())


def test_a_clear_wrong_given_is_kept_with_a_warning():
    wrong = "3" + PUZZLE[1:]
    (puzzle,) = read(screenshot(wrong))
    assert puzzle.givens == wrong
    assert "Compare the grid with the picture" in puzzle.note


@pytest.mark.parametrize(
    ("givens", "drawn", "stated"),
    [
        ("1..4.4.....33.2.", (2, 2), None),
        ("1.3..6.5.1...3.5.45..2.13.2.4..4.3.2", (2, 3), None),
        ("1.3..6.5.1...3.5.45..2.13.2.4..4.3.2", (3, 2), (3, 2)),
    ],
)
def test_small_grids_and_the_shape_of_their_boxes(givens, drawn, stated):
    (puzzle,) = read(screenshot(givens, box=drawn))
    assert (puzzle.givens, puzzle.box) == (givens, stated)


def test_a_jigsaw_keeps_its_regions():
    regions = [cell // 27 * 3 + cell % 9 // 3 for cell in range(81)]
    regions[3], regions[20] = 0, 1
    (puzzle,) = read(screenshot(PUZZLE, regions=regions))
    assert (puzzle.givens, list(puzzle.variant.regions)) == (PUZZLE, regions)


def test_a_larger_grid_is_refused_by_its_size():
    (refusal,) = read(screenshot("1.2..3.4" * 32, pitch=40))
    assert "16x16" in refusal.message
