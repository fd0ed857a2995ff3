"""Nothing that a player typed goes without an undo or a question."""

import json
import time

from web.browsing import Player
from web.own_server import CHAIN, SMALL, X_WING

from sudoku_solver import solve

# SMALL as version 0.3 saved it, after a 6 in r1c2, centre notes 2 and 5 in r1c4, and an undone corner note.
OLD_CELLS = "3.1-6-4.1-..i--1.1----------5.1-4.1---2.1-5.1----------1.1---2.1--3.1"
OLD_GAME = {
    "line": SMALL,
    "title": "Kept",
    "cells": OLD_CELLS,
    "isDraft": False,
    "blanks": 25,
    "past": ["1,,6", "3,,..2", "3,..2,..i"],
    "future": ["4,,...1"],
}
COUNT_CHANGES = """() => {
  const replace = history.replaceState.bind(history);
  window.changes = 0;
  history.replaceState = (...given) => { changes++; replace(...given); };
}"""


def carry_on(player, text):
    player.click("New puzzle")
    player.page.locator("#recent li > :first-child", has_text=text).click()
    player.settle()


def test_a_game_and_a_link_of_an_earlier_release_open_whole(player, page, server):
    player.open().forget()
    page.evaluate("(games) => localStorage.setItem('games', games)", json.dumps([OLD_GAME]))
    played = player.open().cells()
    assert (played[1], played[3], player.text("#facts h2")) == ("6", "notes 2 5", "Kept")
    player.reload().click("Redo")
    assert player.cells()[4] == "corner notes 1"
    player.press(*["Control+z"] * 3)
    assert player.cells()[1:5] == ["6", "given 4", "empty", "empty"]
    player.forget()
    assert player.follow(f"{server.url}#puzzle={SMALL}&title=Kept&cells={OLD_CELLS}").cells() == played


def test_opening_many_puzzles_drops_only_those_that_were_never_played(player, page):
    player.open(SMALL).write(1, "6")
    solution = solve("1234341.2.434...").solution
    for blank in range(15):
        player.hand_over("paste", f"{solution[:blank]}.{solution[blank + 1 :]}")
    assert page.evaluate("Object.keys(localStorage).filter((key) => key.startsWith('game')).length") == 14
    carry_on(player, "25 cells to go")
    assert player.cells()[1] == "6"


def test_a_game_is_deleted_only_after_a_question(player, page):
    player.open(SMALL).write(1, "6")
    player.hand_over("paste", X_WING)
    player.click("New puzzle")
    for answer, left in ("dismiss", 2), ("accept", 1):
        page.once("dialog", lambda dialog, answer=answer: getattr(dialog, answer)())
        player.click("Delete Your puzzle")
        assert player.count("#recent li") == left


def test_a_full_storage_is_reported_and_costs_no_other_game(player, page):
    player.open(SMALL).write(1, "6")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }; }")
    player.hand_over("paste", X_WING)
    player.write(0, "3")
    assert "cannot save" in player.text("#toast")
    assert player.open().cells()[1] == "6"


def test_an_older_tab_plays_on_from_a_newer_one(player, page, server):
    player.open(SMALL)
    with page.context.new_page() as other:
        Player(other, server.url).open(SMALL).write(1, "6")
    player.write(3, "5")
    assert player.reload().digits()[:4] == "3645"


def test_a_slow_reload_keeps_the_move_that_the_address_did_not_hold_yet(player, page):
    def answer_once_the_address_has_changed(route):
        time.sleep(1)
        route.continue_()

    player.open(SMALL).select(1)
    page.route("**/*", answer_once_the_address_has_changed, times=1)
    page.evaluate("addEventListener('keydown', () => location.reload())")
    with page.expect_event("load"):
        page.keyboard.press("6")
    page.wait_for_selector("#cells")
    assert player.digits()[:3] == "364"


def test_a_draft_outlives_sizes_other_drafts_and_edits(player):
    player.open(SMALL).click("New puzzle", "Type it in", "9×9")
    player.press("1", "2", "0", "3")
    assert (player.digits()[:5], player.count("#coach .segments")) == ("12.3.", 0)
    player.click("New puzzle", "Type it in", "4×4")
    player.hand_over("paste", SMALL)
    player.click("Edit", "Start playing")
    carry_on(player, "Draft")
    player.click("Undo")
    assert player.digits()[:5] == "12..."


def test_an_entry_that_is_erased_under_edit_stays_erased(player):
    player.open(SMALL).write(1, "6")
    player.click("Edit")
    player.write(1, "Delete")
    player.click("Start playing")
    assert player.digits() == SMALL
    player.click("Undo")
    assert player.cells()[1] == "6"


def test_starting_again_can_be_undone(player):
    player.open(SMALL).write(1, "6")
    player.click("Fill in")
    played = player.cells()
    player.click("Start again")
    assert (player.digits(), player.having("notes")) == (SMALL, [])
    player.click("Undo")
    assert player.cells() == played


def test_back_returns_to_the_last_game_with_its_latest_move(player, page):
    player.open(SMALL).write(1, "6")
    player.hand_over("paste", CHAIN)
    page.go_back()
    page.wait_for_function("() => document.querySelectorAll('[role=gridcell]').length === 36")
    player.click("Undo")
    assert player.digits() == SMALL


def test_holding_undo_seldom_changes_the_address_and_a_pasted_link_keeps_the_position(player, page):
    player.open(SMALL).select(1)
    page.evaluate(COUNT_CHANGES)
    start = page.evaluate("performance.now()")
    player.press(*"6565656565" * 2, *["Control+z"] * 19)
    page.wait_for_function("() => location.hash.includes('cells=3.1-6-')")
    changes, now = page.evaluate("[changes, performance.now()]")
    assert changes <= 1 + (now - start) / 300  # Safari allows 100 in 30 s
    link = page.evaluate("location.href")
    player.forget()
    player.open(CHAIN).paste(link)
    assert player.digits()[:3] == "364"
