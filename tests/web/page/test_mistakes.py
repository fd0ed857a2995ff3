"""Finding a player's slip and taking it back, in the browser."""

import pytest
from web.own_server import DIABOLICAL, SMALL

from sudoku_solver import solve

SOLUTION = solve(DIABOLICAL).solution
R5C5, R8C1 = 40, 63


@pytest.mark.parametrize("way", ["Clear it", "Erase", "Go back 1 move"])
def test_a_wrong_digit_is_one_slip_and_the_notes_return_as_they_were(player, way):
    player.open(DIABOLICAL).click("Fill in")
    player.write(R5C5 + 2, "Shift+Digit2")
    player.write(R5C5 - 3, "Shift+Digit2")
    before = player.cells()
    player.write(R5C5, "2")
    player.click("Check")
    assert ("A wrong digit" in player.text(), "more" in player.text()) == (True, False)
    player.click(way)
    assert player.cells() == before


def test_notes_that_were_filled_in_after_the_slip_give_nothing_away(player):
    player.open(DIABOLICAL).click("Fill in")
    noted = player.cells()
    player.click("Undo")
    player.write(R5C5, "2")
    player.click("Fill in", "Erase")
    noted[R5C5] = "empty"
    assert player.cells() == noted


def test_going_back_reaches_the_last_position_with_no_mistake(player):
    player.open(DIABOLICAL).click("Fill in")
    before = player.cells()
    player.write(R8C1, "Alt+Digit6")
    player.write(0, SOLUTION[0])
    player.write(R8C1, "8", "4")
    player.click("Check", "Go back 4 moves")
    assert player.cells() == before


def test_no_order_is_claimed_without_a_history(player):
    player.open(f"3+24+5{SMALL[4:]}").click("Check")
    assert ("There is 1 more." in player.text(), "first" in player.text(), "Go back" in player.text()) == (
        True,
        False,
        False,
    )
