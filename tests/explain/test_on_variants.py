"""The general wording and the hints, where there are further houses and rules."""

import pytest
from explain.test_wording import cell, chain, forced, need, position, removing, spot, spots
from solving.test_hints import DIAGONAL

from sudoku_solver import hint
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, Chain, ClueLink, Count, Net, Refuted, exhausted
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.variant import Clue, Variant, with_rules
from sudoku_solver.explain.wording.sight import tie

CAGE = Variant(clues=(Clue("cage", (cell("r3c3"), cell("r3c4"), cell("r4c4")), (12,)),))
KNIGHT = with_rules(None, ["anti-knight"])


def under(variant, **candidates):
    at = position(**candidates)
    return Position(at.box, at.symbols, at.givens, at.entries, at.masks, variant)


@pytest.mark.parametrize(
    ("variant", "houses", "names"),
    [
        (with_rules(None, ["diagonal"]), [27, 28], "the falling diagonal and the rising diagonal"),
        (with_rules(None, ["windoku"]), [27, 30], "windows 1 and 4"),
        (with_rules(None, ["disjoint-groups"]), [9, 29], "row 1 and group 3"),
        (Variant(regions=bytes(index // 27 * 3 + index % 3 for index in range(81))), [2], "region 3"),
        (Variant(clues=(Clue("region", tuple(range(10, 19))),)), [27], "the extra region at r2c2"),
    ],
)
def test_houses_have_their_own_names(variant, houses, names):
    assert under(variant).houses(houses) == names


@pytest.mark.parametrize(
    ("variant", "one", "other", "reason"),
    [
        (KNIGHT, "1r3c3", "1r4c5", "a knight's move"),
        (KNIGHT, "1r1c1", "1r2c3", "box 1"),
        (CAGE, "1r3c3", "1r4c4", "the 12 cage at r3c3"),
        (with_rules(None, ["non-consecutive"]), "1r1c1", "2r1c2", "the non-consecutive rule"),
        (with_rules(None, ["diagonal"]), "1r1c1", "1r9c9", "the falling diagonal"),
    ],
)
def test_a_weak_link_names_its_rule(variant, one, other, reason):
    assert tie(under(variant), [spot(one)], [spot(other)]) == reason


def test_a_victim_that_is_seen_in_no_house():
    words = removing("x-chain", chain("1r3c3|1r3c8|1r3", "1r9c8|1r9c5|1r9"), "1r4c5", under(KNIGHT))
    assert words.body.endswith("1 goes from r4c5, which sees both (r4c5 is a knight's move away from r3c3).")


def test_pointing_along_a_diagonal():
    at = under(with_rules(None, ["diagonal"]))
    assert "uses up the diagonal's 1" in removing("pointing", Count([need("1b1")], [digit_in(27, 0)]), "1r9c9", at).body


def test_a_clue_as_a_link_of_a_chain():
    proof = Chain([ClueLink(spots("1r3c3"), spots("5r4c4"), BrokenClue(list(CAGE.clues[0].cells), [], 0))])
    words = removing("aic", proof, "1r4c4", under(CAGE, r3c3=13, r3c4=4, r4c4=157))
    assert "If r3c3 is not 1, the 12 cage at r3c3 can only be 3+4+5, and r4c4 is 5." in words.body
    assert not words.eureka


@pytest.mark.parametrize(
    ("r3c4", "victim", "line"),
    [
        (34, "9r4c4", "The 12 cage at r3c3 can only be 2+3+7 or 2+4+6, given r3c3=2, so 9 goes from r4c4."),
        (47, "7r4c4", "With 2 at r3c3, and 4 or 7 at r3c4, the 12 cage at r3c3 cannot take 7 at r4c4."),
    ],
)
def test_a_clue_within_a_net(r3c4, victim, line):
    broken = Refuted(spots(victim), BrokenClue(list(CAGE.clues[0].cells), [], 0))
    net = Net([*forced("2r3c3|r3c3"), broken], exhausted(cell("r4c4")))
    lines = removing("forcing-net", net, "1r3c9", under(CAGE, r3c3=12, r3c4=r3c4, r4c4=3679)).outline
    assert lines[1].text == line


def test_a_net_without_inferences_is_one_sentence():
    net = Net([], BrokenClue(list(CAGE.clues[0].cells), [], 0))
    assert removing("forcing-net", net, "1r3c9", under(CAGE, r3c3=12, r3c4=34, r4c4=89)).body == (
        "If r3c9 were 1, the 12 cage at r3c3 could not be completed with 2 at r3c3; 3 or 4 at r3c4; "
        "and 8 or 9 at r4c4 (given 1 at r3c9). So r3c9 is not 1."
    )


def test_a_mistake_names_the_rule_that_it_breaks():
    message = hint(DIAGONAL, progress="." * 80 + "4").message
    assert message == "Take back the 4 at r9c9 (it clashes with the 4 at r3c3, by the falling diagonal)."
