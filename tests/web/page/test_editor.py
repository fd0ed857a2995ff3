"""Typing a puzzle in, with its clues, in the browser."""

import re

from web.browsing import violations
from web.own_server import KILLER

from sudoku_solver import solve

CAGES = [
    (total, [4 * int(row) + int(column) - 5 for row, column in re.findall(r"r(.)c(.)", cells)])
    for total, cells in re.findall(r"cage (\d+) ([^;]+)", KILLER)
]


def draw(player, cells, number=""):
    player.drag(*cells)
    player.press(*number, "Enter")


def test_givens_move_on_and_a_clash_is_marked_until_it_is_mended(player):
    player.open().click("New puzzle", "Type it in", "4×4")
    player.press(*"1234341.20434004")
    assert (player.verdict(), player.having("clashes")) == ("No solution", [3, 10, 12, 15])
    assert 15 in player.having("at fault")
    player.press("Backspace")
    assert player.having("at fault") == []
    assert player.reload().verdict() == "One solution"
    player.click("Start playing")
    assert (player.digits(), player.count("#asks")) == ("1234341.2.434...", 1)


def test_an_improper_puzzle_shows_the_cells_that_can_swap_and_its_true_candidates(player):
    assert (player.open("..343412..434321").verdict(), player.count("#asks")) == ("Several solutions", 0)
    assert player.having("at fault") == [0, 1, 8, 9]
    player.click("True candidates")
    assert player.count(".board:not(.own) .candidates text") == 8


def test_a_killer_is_entered_from_paper_and_its_slips_are_named_and_mended(player):
    player.open().click("New puzzle", "Type it in", "4×4", "Clue")
    for total, cells in CAGES[:-1]:
        draw(player, cells, total)
    player.verdict()
    assert "r4c1 and r4c2 are in no cage" in player.text()
    draw(player, [12, 13, 14], "6")
    player.verdict()
    assert "r4c3 is in more than one cage" in player.text()
    player.select(12)
    player.click("6 cage")
    player.select(14, modifiers=["Control"])
    player.click("Change")
    assert (player.verdict(), player.having("at fault")[-2:]) == ("No solution", [12, 13])
    assert ("should add up to 40" in player.text(), violations(player.page)) == (True, [])
    draw(player, [13, 12], "5")
    assert player.verdict() == "One solution"

    player.write(0, "Delete")
    assert len(player.having("cage")) == 14
    player.reload().click("Undo")
    player.page.wait_for_selector("[role=gridcell][aria-label*='cage 3 at r1c1']")
    player.click("Start playing", "Review")
    player.press("End")
    player.click("Play from this step")
    assert player.digits() == solve(KILLER).solution


def test_a_clue_that_is_refused_can_be_mended(player, page):
    player.open().click("New puzzle", "Type it in", "Clue")
    page.select_option("#clue-kind", "xv")
    draw(player, [0, 1], "7")
    assert "cannot have the number 7" in player.text("#toast")
    player.press("Backspace", "x", "Enter")
    assert player.having("X") == [0, 1]


def test_a_jigsaw_of_an_odd_size_is_drawn_and_its_hints_speak_of_regions(player, page):
    regions = [0, 1, 2, 5, 6], [3, 4, 9, 8, 14], [7, 12, 11, 13, 17], [10, 15, 16, 20, 21]
    player.open().click("New puzzle", "Type it in", "5×5", "Clue")
    page.select_option("#clue-kind", "jigsaw")
    for cells in regions:
        draw(player, cells)
    assert [player.having(f"region {number}") for number in (1, 2, 3, 4)] == [*map(sorted, regions)]
    player.click("Given")
    player.write(0, *"103404002")
    player.click("Start playing", "Hint")
    hint = player.text()
    player.click("Where?", "Show me why")
    assert ("region" in hint, "box" in (hint + player.text()).lower()) == (True, False)
