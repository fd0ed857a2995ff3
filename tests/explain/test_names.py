"""The names that players use: for patterns, and for cells."""

import re

import pytest
from explain.test_wording import chain, forced, need, position, removing

from sudoku_solver import hint, solve
from sudoku_solver.core.position import cell_name
from sudoku_solver.core.proofs import Net, exhausted
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.wording.chain_names import common_name

M_WING = ["1r1c1|2r1c1|r1c1", "2r1c5|2r5c5|2c5", "1r5c5|1r5c2|1r5"]


@pytest.mark.parametrize(
    ("links", "name"),
    [
        (M_WING, "M-Wing"),
        (["1r5c2|1r5c5|1r5", "2r5c5|2r1c5|2c5", "2r1c1|1r1c1|r1c1"], "M-Wing"),
        (["1r5c1|1r1c1|1c1", "1r1c5|2r1c5|r1c5", "2r1c9|2r5c9|2c9"], "S-Wing"),
        (["1r1c1|1r1c5|1r1", "2r1c5|2r5c5|2c5", "3r5c5|3r5c1|3r5"], "L-Wing"),
        (["1r1c1|1r1c5|1r1", "1r2c6|1r5c6|1c6", "2r5c6|2r5c1|2r5"], "L-Wing"),
        (["1r1c1|2r1c1|r1c1", "2r1c5|3r1c5|r1c5", "3r5c5|3r5c1|3r5"], "H-Wing"),
        (["1r1c1|2r1c1|r1c1", "2r1c5|2r5c5|2c5", "3r5c5|3r5c1|3r5"], "H-Wing"),
        (["1r1c1|2r1c1|r1c1", "2r1c5 2r1c6|2r2c5|2b2", "1r2c5|1r2c9|1r2"], "grouped M-Wing"),
        (["1r1c1|1r1c5|1r1", "1r2c6|1r5c6|1c6", "1r6c5|1r6c2|1r6"], None),
        (["1r1c1|1r1c5|1r1", "2r1c5|2r5c5|2c5", "1r5c5|1r5c2|1r5"], None),
        ([*M_WING, "1r6c3|1r9c3|1c3"], None),
    ],
)
def test_three_links_are_named_by_their_form(links, name):
    assert common_name(position(), chain(*links)) == name


def test_a_ring_is_named_wherever_it_is_entered():
    links = [*M_WING[:2], "1r5c5|1r5c1|1r5"]
    assert {common_name(position(), chain(*links[at:], *links[:at], loop=True)) for at in range(3)} == {"M-Ring"}


@pytest.mark.parametrize(("third", "name"), [(34, "WXYZ-Wing"), (345, None)])
def test_a_wxyz_wing_has_four_digits_in_four_cells(third, name):
    at = position(r1c1=123, r1c5=134, r1c9=third, r2c2=12)
    assert common_name(at, chain("1r1c1 1r1c5|2r1c1|r1c1 r1c5 r1c9", "2r2c2|1r2c2|r2c2")) == name


def with_ones(text):
    """1 is a candidate only in these cells."""
    others = {f"r{row}c{column}": 23456789 for row in range(1, 10) for column in range(1, 10)}
    return others | dict.fromkeys(text.split(), 123456789)


@pytest.mark.parametrize(
    ("ones", "steps", "end", "victim", "title"),
    [
        ("r1c1 r1c5 r4c1 r5c1 r5c5 r4c5 r9c5", "1r1c1|1r1", "1r4", "1r9c5", "Nishio on 1 (X-Wing)"),
        ("r1c1 r1c5 r4c1 r5c1 r6c2 r6c5", "1r1c1|1r1", "1b4", "1r6c5", "Nishio on 1 (finned Franken X-Wing)"),
        ("r2c4 r2c5 r2c8 r3c6 r5c6 r5c8", "1r3c6|1c6", "1r2", "1r5c8", "Nishio on 1 (finned mutant X-Wing)"),
    ],
)
def test_a_fish_is_named_by_its_houses(ones, steps, end, victim, title):
    net = Net(forced(steps), exhausted(need(end)))
    assert removing("nishio", net, victim, position(**with_ones(ones))).title == title


@pytest.mark.parametrize(
    ("ones", "is_kraken"), [("r1c1 r1c5 r4c1 r4c5 r4c9 r9c5", True), ("r1c1 r1c5 r4c2 r4c5 r4c9 r9c5", False)]
)
def test_a_kraken_is_a_fish_whose_fin_falls_to_a_chain(ones, is_kraken):
    at = position(**with_ones(f"{ones} r9c9") | {"r9c9": 12, "r5c9": 12})
    net = Net(forced("2r9c9|r9c9 1r5c9|r5c9 1r1c1|1r1"), exhausted(need("1r4")))
    assert removing("forcing-net", net, "1r9c5", at).title.endswith("(kraken X-Wing)") == is_kraken


def test_a1_rows_skip_the_letter_i():
    assert [cell_name(cell, n, "a1") for cell, n in [(1, 9), (71, 9), (72, 9), (624, 25)]] == ["A2", "H9", "J1", "Z25"]


@pytest.mark.parametrize("technique", lessons())
def test_no_step_falls_back_on_numbered_rows(technique):
    assert not re.search(r"\br\d+c\d|\brows? \d", lessons()[technique].step("a1").text)


def test_a1_in_a_chain():
    assert lessons()["als-aic"].step("a1").explanation.eureka == "(7=392)CEF8 - (2)B9 = (2-9)B6 = F6 - (9=7)D5 => D9<>7"


def test_a1_in_steps_and_messages():
    puzzle = lessons()["x-wing"].example
    assert re.search(r"\b[A-J]\d\b", solve(puzzle, coordinates="a1").steps[0].text)
    cell, solution = puzzle.index("."), solve(puzzle).solution
    wrong = ("." * cell + str(int(solution[cell]) % 9 + 1)).ljust(81, ".")
    assert f"at {cell_name(cell, 9, 'a1')} " in hint(puzzle, progress=wrong, coordinates="a1").message
