"""Writing in the grid, and keeping what was written, in the browser."""

from web.own_server import KILLER, SMALL, X_WING

from sudoku_solver import solve


def test_digits_notes_and_colours_are_written_undone_and_redone(player):
    player.open(X_WING).write(0, "Shift+Digit2", "Alt+Digit3", "Alt+Digit5")
    assert player.cells()[0] == "notes 3 5, corner notes 2"
    player.drag(5, 7)
    player.select(8, modifiers=["Shift"])
    player.click("Corner", "5", "Colour", "2")
    assert player.having("corner notes 5, orange") == [5, 7, 8]

    player.click("Digit")
    player.write(3, "5")
    assert (player.cells()[0], player.cells()[3], player.cells()[5]) == (
        "notes 3, corner notes 2",
        "5",
        "empty, orange",
    )
    player.write(1, "9", "Delete")
    player.write(6, "4")
    assert (player.cells()[1], player.having("clashes")) == ("given 4, clashes", [1, 6])
    player.press("Control+z", "Control+z")
    assert player.having("corner notes 5") == [5, 7, 8]
    player.click("Redo")
    assert player.digits()[:7] == ".4851.."


def test_candidates_are_filled_in_and_one_digit_is_highlighted(player):
    player.open(X_WING).click("Fill in", "Highlight", "7")
    at = solve(X_WING).steps[0].position
    notes = ["notes " + " ".join(at.digit(each) for each in at.open_in(cell)) for cell in range(81)]
    assert [cell for cell in player.cells() if "given" not in cell] == [each for each in notes if each != "notes "]
    assert player.count(".spotlight") == len(player.having("7"))


def test_a_game_survives_a_reload_and_its_link_restores_it_elsewhere(player):
    player.open(SMALL).write(1, "6", "ArrowDown", "Shift+Digit1", "Alt+Digit2", "Space", "Space", "Space", "3")
    played = player.cells()
    assert played[7] == "notes 2, corner notes 1, green"
    player.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    player.click("Copy a link to this position")
    link = player.page.evaluate("navigator.clipboard.readText()")
    assert player.open().cells() == played
    player.paste(X_WING)
    player.paste(SMALL)
    player.press(*["Control+z"] * 4)
    assert player.digits() == SMALL

    player.forget()
    assert player.follow(link).cells() == played
    player.forget()
    assert player.follow(link[:-9]).digits() == SMALL
    assert "damaged" in player.text("#toast")


def test_a_killer_is_played_to_its_end_by_keyboard_alone(player):
    player.open(KILLER)
    assert player.cells()[0] == "empty, cage 3 at r1c1 r2c1"
    while not player.page.evaluate("document.activeElement.role === 'gridcell'"):
        player.press("Tab")
    player.press("?")
    player.press("?", "?", "?")
    assert "Applied" in player.text()
    player.press("Control+z")
    for row in range(0, 16, 4):
        player.press(*(key for digit in solve(KILLER).solution[row:][:4] for key in (digit, "ArrowRight")), "ArrowDown")
    assert player.digits() == solve(KILLER).solution
    assert "Solved" in player.text()


def test_keys_work_on_other_layouts(player, page):
    def strike(key, code, **held):
        page.dispatch_event("body", "keydown", {"key": key, "code": code, **held})
        player.settle()

    player.open(X_WING).select(0)
    strike("2", "Digit2", shiftKey=True)  # French
    strike("ArrowLeft", "Numpad4", modifierNumLock=True)  # Shift with the number pad, on Windows
    assert player.cells()[0] == "corner notes 2 4"
    strike('"', "Digit3")  # French
    assert player.cells()[0] == "3"
    strike("я", "KeyZ", ctrlKey=True)  # Russian
    strike("?", "Digit7", shiftKey=True)
    assert (player.cells()[0], player.count("#coach.hint")) == ("corner notes 2 4", 1)
