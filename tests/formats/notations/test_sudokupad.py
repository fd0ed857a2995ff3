"""SudokuPad's own format, whose rules are inferred from drawings and words."""

import json
import random
from urllib.parse import quote

import pytest
from click.testing import CliRunner
from formats.drawn import BOXES, GRID, cells, document, drawing, link, middle, shape, stroke
from formats.written import line, only, refusal
from variant_puzzles import random_clue

from sudoku_solver.cli import command
from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.formats.sources.limits import MOST_DRAWINGS

WORDS = {
    "cage": "Digits in a cage sum to its total and do not repeat.",
    "between": "Digits on a line lie strictly between those in the circles at its ends.",
    "little-killer": "A number outside the grid is the sum along the indicated diagonal.",
    "sandwich": "Clues outside the grid give the sum of the digits between the 1 and the 9.",
    "thermometer": "Digits increase from the bulb.",
    "slow-thermometer": "Along a thermometer, digits rise or stay the same.",
    "arrow": "ARROWS\nThe digits along one add up to its circle.",
    "difference": "A white dot joins consecutive digits.",
    "ratio": "Across a black dot, one digit is double the other.",
    "xv": "An X joins digits that make ten, and a V those that make five.",
    "greater-than": "Each sign points to the smaller digit.",
    "whispers": "Neighbours on a green line are at least 5 apart.",
    "renban": "A pink line holds consecutive digits in any order.",
    "palindrome": "Gray lines read the same both ways.",
    "odd": "Circled digits are odd.",
    "even": "Digits in squares are even.",
    "quadruple": "Digits in a circle appear in the four cells around it.",
    "region-sum": "Box borders cut a blue line into parts. These add up to the same number.",
    "zipper": "Digits the same distance from the centre of a line have one total.",
    "double-arrow": "The digits on a line sum to the total of the two circles.",
    "entropic": "Any three cells along a line hold a low, a middle and a high digit.",
    "modular": "Any three cells along a line have different remainders when divided by 3.",
    "parity": "Odd and even digits alternate along a red line.",
    "nabner": "No two digits on a gold line are equal or consecutive.",
    "lockout": "Normal lockout rules apply.",
    "sequence": "A line holds an arithmetic progression.",
    "maximum": "A shaded cell is greater than its neighbours.",
    "minimum": "A shaded cell is smaller than the cells around it.",
    "column-indexer": "A shaded digit tells which column has the number of its own.",
    "counting-circles": "A digit in a circle says how many circles have it.",
    "x-sum": "A clue gives the sum of the first N digits, where N is the nearest.",
    "skyscraper": "Digits are buildings, and a clue counts those that it sees.",
    "numbered-room": "A clue outside is the digit in the Nth cell, where N is the first.",
}
RENBAN = Clue("renban", cells("11 12 13"))
PINK = KINDS["renban"].look.colour


def clues_of(*arguments, **keys):
    return [tuple(clue) for clue in only(link(document(*arguments, **keys))).variant.clues]


def validated(text):
    return json.loads(CliRunner().invoke(command, ["validate", text, "--format", "jsonl"]).stdout)


def meaning(clue):
    return clue[0], sorted(clue[1]), sorted(clue[2])


@pytest.mark.parametrize("answer", [GRID, None], ids=["checked", "unchecked"])
@pytest.mark.parametrize("kind", WORDS)
def test_each_kind_is_known_by_its_drawing_and_its_words(kind, answer):
    rng = random.Random(kind)
    clue = next(
        filter(lambda clue: clue and is_drawable(clue), (random_clue(kind, (3, 3), GRID, rng) for _ in range(99)))
    )
    puzzle = only(link(document(f"Normal sudoku rules apply.\n{WORDS[kind]}", [clue], answer)))
    if kind == "region-sum" and not answer:  # two sentences together are trusted only where a solution checks them
        assert puzzle.variant is None and "blue line at" in puzzle.note
        return
    assert list(map(meaning, puzzle.variant.clues)) == list(map(meaning, KINDS[kind].pieces(clue, 9)))
    assert f": {kind} (" in puzzle.note and "not read" not in puzzle.note and "not understood" not in puzzle.note


def is_drawable(clue):
    """With its usual number, and no pill or loop."""
    kind = KINDS[clue.kind]
    is_usual = kind.shape.name != "line" or clue.values == kind.usual_values(9)
    return is_usual and len(set(clue.cells)) == len(clue.cells) > (kind.shape.name == "diagonal")


@pytest.mark.parametrize(
    "carry",
    [
        lambda text: link(text, "sudokupad.app/ctc") + "?setting-nogrid=1",
        lambda text: "https://app.crackingthecryptic.com/sudoku/scl" + quote(link(text, ""), safe=""),
        lambda text: link(text, "Try https://beta.sudokupad.app/?puzzleid=scl").replace("+", " ") + " today",
        lambda text: link(text, "scl"),
        lambda text: text,
    ],
)
def test_every_form_of_address(carry):
    puzzle = only(carry(json.dumps(document("Renban.", [RENBAN]))))
    assert (puzzle.label, puzzle.variant.clues, puzzle.answer) == ("Drawn", (RENBAN,), GRID)


def test_squeezed_slashes_are_put_back():
    fillers = (random.Random(seed).randbytes(3000).hex() for seed in (279, 343))  # `//` is rare
    links = (link(document("Renban.", [RENBAN], id=filler), "scl") for filler in fillers)
    squeezed = [text.replace("//", "/") for text in links if "//" in text]
    assert squeezed and all(only(text).variant.clues == (RENBAN,) for text in squeezed)


def test_the_short_dialect():
    text = (
        "{cs:50,ce:[[{v:1},,,],[,,,],[,,,],[,,,{v:'2'}]],ca:[{v:'title: Setter\\'s, [,] t:f'},"
        "{v:'rules: Normal sudoku rules apply.\\\\nThermos. Kropki.'},{ce:[[3,0],[3,1]],v:7}],"
        "l:[{wp:[[0.5,0.5],[0.5,2.5]],c:999999,th:12}],u:[{ct:[0.5,0.5],w:0.8,h:0.8,c2:999999,r:t}],"
        "o:[{ct:[2,0.5],w:0.3,h:0.3,c1:#0,c2:#F,r:t,te:''}]}"
    )
    puzzle = only(link(text))
    assert (puzzle.label, puzzle.givens[::15], puzzle.box) == ("Setter's, [,] t:f", b"\1\2", (2, 2))
    assert puzzle.variant.clues == (("thermometer", (0, 1, 2), ()), ("difference", (4, 8), (1,)))
    assert "cage at r4c1" in puzzle.note and "no stored solution" in puzzle.note


def test_colours_tell_lines_apart():
    """Both lines obey both rules."""
    parts = [("lines", stroke(cells("21 22"), "#f90")), ("lines", stroke(cells("12 13"), "#29f"))]
    found = clues_of("Orange lines are renban lines, and blue lines are parity lines.", parts=parts)
    assert found == [("renban", cells("21 22"), ()), ("parity", cells("12 13"), ())]


def test_the_words_give_a_line_its_number():
    parts = [("lines", stroke(cells("31 32"), "#f90")), ("lines", stroke(cells("13 14"), "#999"))]
    found = clues_of("On an orange line, digits differ by more than three. Grey lines are ten lines.", parts=parts)
    assert found == [("whispers", cells("31 32"), (4,)), ("sum-line", cells("13 14"), (10,))]


def test_a_line_in_pieces_off_centre_and_with_an_outline():
    pieces = [[[0.6, 0.4], [0.6, 1.4]], [[0.6, 3.4], [0.6, 1.4]]]
    styles = [(PINK, 14), ("#fff", 6)]
    parts = [("lines", {"wayPoints": its, "color": ink, "thickness": wide}) for its in pieces for ink, wide in styles]
    assert list(map(meaning, clues_of("Renban.", parts=parts))) == [("renban", [0, 1, 2, 3], [])]


def test_a_thermometer_branches_and_may_be_drawn_from_its_tip():
    parts = [("lines", stroke(cells(path))) for path in ("14 13 12", "13 22")]
    parts.append(("underlays", shape(middle(1), fill="#cfcfcf")))
    assert [path for _, path, _ in clues_of("Thermos.", parts=parts)] == [cells("12 13 14"), cells("12 13 22")]


def test_a_pill_is_read_from_the_left():
    arrow = Clue("arrow", cells("24 25 16 17"), (2,))
    assert clues_of("Arrows.", [arrow], None) == [arrow]


def test_a_double_arrow_shares_a_circle_with_an_arrow():
    arrow, double = Clue("arrow", cells("15 14 24"), (1,)), cells("15 16 17")
    parts = [("lines", stroke(double, "#aaaf", 3)), ("overlays", shape(middle(double[-1]), border="#aaaf"))]
    found = clues_of("Normal arrows.\nNormal double arrows.", [arrow], None, parts)
    assert sorted(found) == [arrow, ("double-arrow", double, ())]


def test_outside_clues_on_a_larger_canvas():
    canvas = [[{} for _ in range(11)] for _ in range(11)]
    canvas[1][0], canvas[1][1] = {"value": 25}, {"value": 5}
    regions = [[[row + 1, column + 1] for row, column in box] for box in BOXES]
    members = document("X-sums.", cells=canvas, regions=regions)
    members["metadata"]["solution"] = (
        "?" * 11 + "".join(f"?{line(GRID[at : at + 9])}?" for at in range(0, 81, 9)) + "?" * 11
    )
    puzzle = only(link(members))
    assert (puzzle.givens[0], puzzle.answer, puzzle.variant.clues) == (5, GRID, (("x-sum", tuple(range(9)), (25,)),))


def test_a_drawn_diagonal_and_shaded_windows_become_rules():
    windows = [row * 9 + column for row in (1, 2, 3, 5, 6, 7) for column in (1, 2, 3, 5, 6, 7)]
    parts = [("lines", {"wayPoints": [[0, 0], [9, 9]], "color": "#34BBE6"}), *drawing(Clue("region", tuple(windows)))]
    words = "Digits do not repeat on the marked diagonal. Each grey area holds 1 to 9."
    variant = only(link(document(words, answer=None, parts=parts))).variant
    assert (variant.rules, variant.clues) == (("diagonal-falling", "windoku"), ())


@pytest.mark.parametrize(
    ("words", "rules"),
    [
        ("Cells a knight's move apart hold different digits.", ("anti-knight",)),
        ("No two neighbours are consecutive.", ("non-consecutive",)),
        ("All possible dots are given.", ("negative-ratio", "non-consecutive")),
        ("All V's are shown.", ("negative-v",)),
        ("Not all dots are given. There is no negative constraint.", None),
    ],
)
def test_rules_of_the_whole_grid(words, rules):
    variant = only(link(document(words, answer=None))).variant
    assert (variant and variant.rules) == rules
    assert only(link(document(words))).variant is None, "the solution obeys none of them"


def test_repeats_in_a_cage_make_it_a_sum():
    cage = Clue("cage", cells("13 14 24 34 35"), (18,))
    assert clues_of("Digits in a cage sum to its total, and may repeat.", [cage]) == [
        ("sum", cage.cells, (1, 1, 1, 1, 1, 0, 18))
    ]


@pytest.mark.parametrize("words", ["Pink lines are whispers.", "Green lines are renban lines. Pink ones rhyme.", ""])
def test_a_meaning_must_be_named_and_obeyed(words):
    parts = [("lines", stroke(cells("21 22"), "#0f0"))]
    puzzle = only(link(document(words, [RENBAN], parts=parts)))
    assert RENBAN not in (puzzle.variant.clues if puzzle.variant else ())
    assert "pink line at r1c1" in puzzle.note and "`LINK rules: " in puzzle.note and "rating" in puzzle.note


def test_what_is_left_over_is_quoted_and_blamed():
    record = validated(link(document("Renban. Liars \x1b abound in the fog of row 3.\nOnly primes rhyme.", [RENBAN])))
    assert record["status"] == "multiple-solutions" and "rules may be the cause" in record["message"]
    assert "“Only primes rhyme.”" in record["note"] and "\x1b" not in record["note"]


def test_a_link_takes_further_clues():
    puzzle = only(link(document("Renban.", [RENBAN])) + " rules: odd r1c1; anti-king # Mine")
    assert (puzzle.variant.rules, puzzle.variant.clues[1:], puzzle.label) == (
        ("anti-king",),
        (("odd", (0,), ()),),
        "Mine",
    )
    assert "'wave'" in refusal(link(document("")) + " rules: wave r1c1 r1c2")


def test_no_solution_but_the_setters_is_given():
    """Without the four cells, the digits fit in two ways. The added clue picks the wrong one."""
    blanks = cells("46 49 56 59")
    grid = [[{} if at in blanks else {"value": GRID[at]} for at in range(row, row + 9)] for row in range(0, 81, 9)]
    text = link(document("Liars abound.", cells=grid))
    assert validated(f"{text} rules: sum r4c6 = 1")["solution"] == line(GRID)
    wrong = validated(f"{text} rules: sum r4c6 = 3")
    assert wrong["solution"] is None and "setter's solution breaks" in wrong["message"]


def test_fog_is_noted():
    assert "still hidden" in only(link(document("", foglight=[[0, 0]]))).note


def test_without_regions_it_is_a_latin_square_unless_the_words_give_boxes():
    assert only(link(document("Each row and column holds 1 to 9.", regions=[]))).variant.is_latin_square
    assert only(link(document("Normal sudoku rules apply.", regions=[]))).box == (3, 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (link(document(""))[:-40], "cut short"),
        (link('{"cells": [}'), "does not hold JSON"),
        (link(document("", cells=[[{}] * 9] * 8, regions=[], answer=None)), "8x9, which is no square"),
        (link(document("", lines=[{"wayPoints": [[0, 0], [1e9, 1]]}])), "cannot measure"),
        (link(document("", overlays=[{"center": [1, 1]}] * (MOST_DRAWINGS + 1))), "limit of 5,000"),
        (link(document("Use any digits.", answer=bytes([1] * 81))), "solution does not hold 1 to 9"),
    ],
    ids=lambda value: value[-12:],
)
def test_a_fault_names_the_format(text, cause):
    assert refusal(text).startswith("SudokuPad: ") and cause in refusal(text)
