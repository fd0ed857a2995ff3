"""The exact words for small proofs that are built by hand."""

import re

import pytest

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Cases, Chain, Count, Either, Forced, Link, Net, Refuted, Swap, Tridagon, exhausted
from sudoku_solver.core.shape import candidate_at, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.steps import explain, nudge
from sudoku_solver.explain.wording.eureka import eureka


def cell(name):
    return (int(name[1]) - 1) * 9 + int(name[3]) - 1


def spot(text):
    """As in 4r1c2."""
    return candidate_at(cell(text[1:]), int(text[0]) - 1)


def spots(text):
    return [spot(each) for each in text.split()]


def need(text):
    """A cell, or a digit in a house: 4r2, 4c7, 4b1."""
    if text[0] == "r":
        return cell(text)
    return digit_in("brc".index(text[1]) * 9 + int(text[2]) - 1, int(text[0]) - 1)


def needs(text):
    return [need(each) for each in text.split()]


def position(**candidates):
    masks = [511] * 81
    for name, digits in candidates.items():
        masks[cell(name)] = sum(1 << int(digit) - 1 for digit in str(digits))
    return Position((3, 3), "123456789", bytes(81), bytes(81), tuple(masks))


def link(text):
    left, right, by = text.split("|")
    return Link(spots(left), spots(right), needs(by))


def chain(*links, loop=False):
    return Chain([link(each) for each in links], loop)


def forced(text):
    return [Forced(spot(step.split("|")[0]), need(step.split("|")[1])) for step in text.split()]


def removing(technique, proof, victims, at=None, form=""):
    return explain(technique, at or position(), Deduction(proof, spots(victims), form=form))


def placing(technique, proof, placed, at=None, form=""):
    return explain(technique, at or position(), Deduction(proof, [], spot(placed), form=form))


def test_a_fish():
    assert str(removing("x-wing", Count(needs("4r2 4r7"), needs("4c3 4c8")), "4r5c3 4r9c8")) == (
        "X-Wing on 4. In rows 2 and 7, 4 fits only in columns 3 and 8. "
        "Those two rows use up both columns' 4s, so 4 goes from r5c3 and r9c8."
    )


def test_a_hidden_pair_keeps_its_digits_apart_from_the_number_of_its_house():
    assert removing("hidden-pair", Count(needs("1r2 4r2"), needs("r2c4 r2c5")), "3r2c4 9r2c4 6r2c5").body == (
        "In row 2, the digits 1 and 4 fit only at r2c4 and r2c5. "
        "They fill both cells, so 3 and 9 go from r2c4, and 6 from r2c5."
    )


@pytest.mark.parametrize(
    ("wanted", "rooms", "title"),
    [
        ("r1c1", "4r1", "Naked single on 4"),
        ("4r1", "r1c1", "Hidden single on 4"),
        ("4r1", "4c1", "Locked candidates on 4"),
    ],
)
def test_a_matching_of_one_is_in_the_singular(wanted, rooms, title):
    words = removing("house-matching", Count(needs(wanted), needs(rooms)), "4r5c1")
    assert words.title == title
    assert re.search(r"\. That (uses up the \w+'s 4|fills the cell), so", words.body)


def test_nishio_in_a_line():
    net = Net(forced("7r5c6|7b5 7r4c1|7b4 7r2c3|7b1"), exhausted(need("7b9")))
    assert str(removing("nishio", net, "7r9c5")) == (
        "Nishio on 7. If r9c5 were 7, box 5 would need its 7 at r5c6, then box 4 at r4c1, box 1 at r2c3, "
        "and box 9 would have no place left for 7. So r9c5 is not 7."
    )


def test_nishio_with_a_split():
    cases = [Refuted(spots(place), Net([], exhausted(need("5c1")))) for place in ("5r1c2", "5r1c3")]
    assert removing("nishio", Net([], Cases(cases, exhausted(need("5r1")))), "5r7c9").body == (
        "If r7c9 were 5, row 1 would have its 5 at r1c2 or r1c3. If at r1c2, column 1 would have no place left for 5. "
        "If at r1c3, column 1 would have no place left for 5. So r7c9 is not 5."
    )


def test_each_case_is_followed_to_the_conclusion():
    cases = [Refuted(spots("1r5c7"), Net(forced("6r1c7|r1c7 2r5c8|2b6"), None)), Refuted(spots("3r5c7"), Net([], None))]
    assert removing("forcing-chain", Cases(cases, exhausted(cell("r5c7"))), "3r5c8").body == (
        "The cell r5c7 is 1 or 3. If r5c7 were 1, that would force 6 at r1c7 (last candidate), then 2 at r5c8 "
        "(last place in box 6), which would rule out 3 at r5c8. If r5c7 were 3, that would rule out 3 at r5c8. "
        "Either way, r5c8 is not 3."
    )


def test_an_almost_locked_set_says_why_it_is_a_link():
    at = position(r4c7=259, r7c7=25, r4c9=59)
    proof = chain("5r4c7 5r7c7|9r4c7|r4c7 r7c7", "9r4c9|5r4c9|r4c9")
    assert str(removing("als-xz", proof, "5r5c7", at)) == (
        "ALS-XZ. Call r4c7 and r7c7 set A: two cells in column 7 with only 2, 5 and 9. "
        "It has just one digit to spare, so if it loses one it holds all the others. "
        "If set A loses its 5 at r4c7 and r7c7, it must have its 9 at r4c7. "
        "Then, by row 4, r4c9 is not 9, so it is 5. "
        "So r4c7, r4c9 or r7c7 is 5, and 5 goes from r5c7, which sees them all. "
        "In Eureka notation: (5=29)r47c7 - (9=5)r4c9 => r5c7<>5"
    )


def test_eureka_names_a_digit_only_when_it_changes():
    proof = chain("3r8c7|3r8c8|3b9", "9r8c8|9r7c9|9b9", "9r2c9|2r2c9|r2c9", "2r4c9 2r5c9|2r5c7|2b6", "2r9c7|2r9c1|2r9")
    assert eureka(position(), proof) == "(3)r8c7 = (3-9)r8c8 = r7c9 - (9=2)r2c9 - (2)r45c9 = r5c7 - r9c7 = r9c1"


def test_a_loop_gives_the_reason_for_each_removal():
    proof = chain("8r9c5|8r2c5|8c5", "3r2c5|3r9c5|3c5", loop=True)
    words = removing("bilocation-chain", proof, "7r9c5")
    assert words.title == "Bilocation chain, a ring (Eppstein's non-repetitive cycle)"
    assert words.body.endswith("and so shows that r9c5 is 3 or 8. So 7 goes from r9c5.")


@pytest.mark.parametrize(
    ("technique", "links", "form"),
    [
        ("bilocation-chain", ["1r1c1|1r1c2|1r1", "2r1c2|2r2c2|2c2", "1r2c2|1r1c1|1b1"], "cycle with one repetition"),
        (
            "bilocation-chain",
            ["1r1c1|1r1c5|1r1", "2r1c5|2r5c5|2c5", "2r5c9|2r5c1|2r5", "1r5c1|1r1c1|1c1"],
            "conflicting paths",
        ),
        (
            "xy-chain",
            ["1r1c1|2r1c1|r1c1", "2r1c2|3r1c2|r1c2", "3r1c3|2r1c3|r1c3", "2r1c1|1r1c1|r1c1"],
            "cycle with one repetition",
        ),
    ],
)
def test_eppsteins_forms_that_place_a_digit(technique, links, form):
    assert placing(technique, chain(*links), "1r1c1").title.endswith(f"(Eppstein's {form})")


def test_an_open_xy_chain_is_eppsteins_only_if_its_victim_is_on_his_graph():
    proof = chain("1r1c1|2r1c1|r1c1", "2r1c5|3r1c5|r1c5", "3r5c5|1r5c5|r5c5")
    assert removing("xy-chain", proof, "1r5c1", position(r5c1=189)).title == "XY-Chain (XY-Wing)"
    assert removing("xy-chain", proof, "1r5c1", position(r5c1=18)).title.endswith("cycle with one repetition)")


RECTANGLE = Swap([cell(name) for name in ("r1c1", "r1c2", "r4c1", "r4c2")], [3] * 4)


@pytest.mark.parametrize(
    ("extras", "kind"), [({"r4c1": 123, "r4c2": 123}, "type 2"), ({"r1c1": 123, "r4c2": 123}, "type 5")]
)
def test_a_rectangle_is_typed_by_where_its_extra_digit_lies(extras, kind):
    at = position(**dict.fromkeys(("r1c1", "r1c2", "r4c1", "r4c2"), 12) | extras)
    assert removing("unique-rectangle", RECTANGLE, "3r5c1", at, "2").title == f"Unique rectangle, {kind}"


def without(digit, lines, corners):
    """Candidates for the rectangle's corners, with a digit gone from the rest of these lines."""
    names = [f"r{row}c{column}" for row in range(1, 10) for column in range(1, 10)]
    rest = {name: "123456789".replace(digit, "") for name in names if name[:2] in lines or name[2:] in lines}
    return position(**rest | dict(zip(("r1c1", "r1c2", "r4c1", "r4c2"), corners, strict=True)))


@pytest.mark.parametrize(
    ("at", "victims", "title"),
    [
        (without("1", ["r1", "r4"], [123, 12, 12, 124]), "1r1c1 1r4c2", "Unique rectangle, type 6"),
        (without("1", ["r4"], [123, 12, 12, 124]), "1r1c1", "Unique rectangle, with strong links"),
        (without("2", ["r1", "c1"], [123, 125, 126, 12]), "1r1c1", "Hidden unique rectangle"),
        (without("2", ["r1"], [123, 125, 12, 12]), "1r1c1", "Unique rectangle, with strong links"),
    ],
)
def test_a_rectangle_gets_a_conventional_name_only_with_that_pattern(at, victims, title):
    proof = Either([Net(forced("1r4c2|1r4"), RECTANGLE)] * len(spots(victims)))
    assert removing("unique-rectangle", proof, victims, at, "hidden").title == title


def test_a_petal_that_serves_two_digits_is_introduced_once():
    petals = {
        "1r1c1": "4r1c2 4r1c3|1r1c2|r1c2 r1c3",
        "2r1c1": "4r1c2 4r1c3|2r1c3|r1c2 r1c3",
        "3r1c1": "4r5c1|3r5c1|r5c1",
    }
    proof = Cases([Refuted(spots(stem), chain(petal)) for stem, petal in petals.items()], exhausted(cell("r1c1")))
    body = removing("death-blossom", proof, "4r2c1", position(r1c1=123, r1c2=14, r1c3=24, r5c1=34)).body
    assert "If the stem is 2, then, by row 1, set A loses its 2 at r1c3, so it must have its 4 at r1c2 or r1c3." in body
    assert body.count("Call ") == 1


def test_a_tridagon():
    names = ["r1c1", "r2c2", "r3c3", "r1c4", "r2c5", "r3c6", "r4c1", "r5c2", "r6c3", "r4c6", "r5c5", "r6c4"]
    at = position(**dict.fromkeys(names, 123) | {"r6c4": 1239})
    words = placing("tridagon", Tridagon([*map(cell, names)], [7] * 12), "9r6c4", at, "1")
    assert words.title == "Tridagon on 1, 2 and 3"
    assert words.body.startswith("The cells r1c1/r2c2/r3c3, r1c4/r2c5/r3c6, r4c1/r5c2/r6c3 and r4c6/r5c5/r6c4 ")
    assert words.body.endswith("Their only other candidate, the guardian, is 9 at r6c4. So r6c4 must be 9.")


def test_where_to_look_for_chains_side_by_side():
    proof = Either([chain("1r1c1|2r1c1|r1c1", "2r1c5|1r1c5|r1c5")] * 2)
    words = nudge("where", "remote-pair", position(), Deduction(proof, spots("1r1c9")))
    assert str(words) == "Remote pair. Follow 1 and 2 through r1c1 and r1c5."
