"""Each way to a puzzle, in the browser."""

from web.browsing import violations
from web.own_server import CHAIN, KILLER, SMALL, X_WING, running

from sudoku_solver import rate, solve


def test_a_puzzle_is_pasted_or_dropped_anywhere_and_rated(player):
    player.open().hand_over("paste", "\n".join(CHAIN[row : row + 9] for row in range(0, 81, 9)))
    assert player.digits() == CHAIN
    player.page.wait_for_selector("#rating b")
    assert f"{rate(CHAIN).level.title()} {rate(CHAIN).score} " in player.text("#rating")
    assert " min" in player.text("#rating")

    label = "<img src=x onerror=alert(1)>"
    player.hand_over("drop", None, f"puzzle,name\n{X_WING},first\n{SMALL},{label}\n".encode())
    player.page.locator("#found").get_by_role("button", name=label).click()
    player.settle()
    assert (player.digits(), player.text("#facts h2"), player.count("#facts img")) == (SMALL, label, 0)

    player.paste("no puzzle at all")
    assert player.count("#start-status.trouble") == 1
    assert player.digits() == SMALL


def test_a_puzzle_is_picked_or_made(player):
    player.open().click("New puzzle", "Nishio")
    assert rate(player.digits()).hardest == "nishio"
    player.click("New puzzle")
    assert violations(player.page) == []
    for name, value in {"level": "easy", "size": "6", "variant": "diagonal"}.items():
        player.page.select_option(f"[name={name}]", value)
    player.click("Make it")
    assert rate(player.digits(), variant="diagonal").level == "easy"
    assert "diagonal" in player.text("#rules")


def test_one_paste_follows_another_and_may_open_with_a_blank_cell(player, page):
    player.open().paste(SMALL)
    player.click("New puzzle")
    page.keyboard.insert_text(CHAIN)
    player.click("Open")
    assert player.digits() == CHAIN
    player.hand_over("paste", "\n".join("\t".join(X_WING[row : row + 9]).replace(".", "") for row in range(0, 81, 9)))
    assert player.digits() == X_WING


def test_cages_on_lines_of_their_own_are_one_puzzle(player):
    player.open().paste(KILLER.replace("; ", "\n"))
    assert (player.count("dialog"), len(player.having("cage"))) == (0, 16)


def test_a_second_dropped_file_is_mentioned(player):
    player.open().hand_over("drop", None, SMALL.encode(), CHAIN.encode())
    assert (player.digits(), player.count("#toast")) == (SMALL, 1)
    assert "only the first of these 2" in player.text("#toast")


def test_listed_puzzles_and_games_have_a_thumbnail_a_level_and_a_date(player, page):
    player.open(SMALL).write(1, "6")
    player.click("New puzzle")
    page.locator("#recent").scroll_into_view_if_needed()
    page.wait_for_selector("#recent li:has(.thumbnail .given) .level:not(:empty)")
    assert page.locator("#recent .digits text").count() == 36 - SMALL.count(".") + 1
    assert rate(SMALL).level.title() in player.text("#recent")
    assert str(page.evaluate("new Date().getFullYear()")) in player.text("#recent")
    player.click("Easy")
    page.wait_for_selector("#found li:has(.thumbnail .given) .level:has-text('Easy')")


def test_the_commands_puzzle_opens_with_its_progress(player):
    digit = solve(X_WING).solution[0]
    with running(f"+{digit}{X_WING[1:]}") as server:
        assert player.follow(server.url).cells()[:3] == [digit, "given 4", "given 8"]
        player.page.wait_for_selector("#rating b")
