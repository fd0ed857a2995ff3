"""Variants as other programs write them. Each text is built here from the format's description."""

import base64
import json
import zlib
from itertools import combinations, islice

import pytest
from formats.written import FIRST, LINE, entries, grid, line, only, refusal, rows

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.limits import MOST_CLUES, MOST_EXTRA_REGIONS
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations import lz_string
from sudoku_solver.formats.writing import written_as

DIAGONALS = ("diagonal-falling", "diagonal-rising")
STRIPES = bytes(cell // 9 for cell in range(81))
ROW_CAGES = tuple(Clue("cage", tuple(range(row * 9, row * 9 + 9)), (45,)) for row in range(9))


def fpuzzles(cell=None, **keys):
    cells = [{"value": given, "given": True} if given else {} for given in FIRST]
    cells[0] = cell or cells[0]
    return json.dumps({"size": 9, "grid": rows(cells), **keys})


def coach(prefix="SCv7_32_", **state):
    return prefix + base64.b32hexencode(zlib.compress(json.dumps(state).encode())).decode().lower().rstrip("=")


def base_36(numbers, width):
    figures = "0123456789abcdefghijklmnopqrstuvwxyz"
    return "".join(figures[number // 36**place % 36] for number in numbers for place in reversed(range(width)))


@pytest.mark.parametrize(
    ("text", "packed"),
    # As lz-string itself packs them.
    [("Hello, world", "BIUwNmD2A0AEDukBOYAmQ==="), ("aaaaaaaaaa", "IY1o")],
)
def test_lz_string_agrees_with_the_original(text, packed):
    assert (lz_string.pack(text), lz_string.unpack(packed)) == (packed, text)


def test_what_a_link_unpacks_to_is_bounded(monkeypatch):
    monkeypatch.setattr(lz_string, "LARGEST_PAYLOAD", 1000)
    with pytest.raises(UnreadableError, match="more than the limit"):
        lz_string.unpack(lz_string.pack("a" * 2000))
    assert "more than the limit of 4 MB" in refusal(coach(padding=" " * 5_000_000))


@pytest.mark.parametrize(
    "carry",
    [
        lambda packed: packed,
        lambda packed: f"https://www.f-puzzles.com/?load={packed}",
        lambda packed: f"https://f-puzzles.com/?load={packed.replace('+', ' ')}",
        lambda packed: f"Try https://sudokupad.app/fpuzzles{packed.replace('+', '%2B').replace('/', '%2F')}?a=1 today",
        lambda packed: f"https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles{packed}",
    ],
)
def test_links_that_carry_f_puzzles(carry):
    puzzle = only(carry(lz_string.pack(fpuzzles(antiking=True, title="Kings"))))
    assert (puzzle.givens, puzzle.variant, puzzle.label) == (FIRST, Variant(("anti-king",)), "Kings")


@pytest.mark.parametrize(
    ("keys", "clues"),
    [
        ({"killercage": [{"cells": ["R1C1", "R1C2"], "value": "9"}]}, [("cage", (0, 1), (9,))]),
        ({"killercage": [{"cells": ["R1C1", "R1C2"]}]}, [("cage", (0, 1), ())]),
        (
            {"arrow": [{"cells": ["R1C2", "R1C1"], "lines": [["R1C2", "R1C3", "R1C4"], ["R1C1", "R2C1"]]}]},
            [("arrow", (1, 0, 2, 3), (2,)), ("arrow", (1, 0, 9), (2,))],
        ),
        ({"ratio": [{"cells": ["R1C1", "R2C1"]}]}, [("ratio", (0, 9), (2,))]),
        ({"difference": [{"cells": ["R1C1", "R2C1"], "value": "3"}]}, [("difference", (0, 9), (3,))]),
        ({"xv": [{"cells": ["R1C1", "R2C1"], "value": "V"}, {"cells": ["R3C1", "R4C1"]}]}, [("xv", (0, 9), (5,))]),
        (
            {"whispers": [{"lines": [["R1C1", "R1C2", "R2C2", "R1C1"]]}]},
            [("whispers", (0, 1, 10), (5,)), ("whispers", (10, 0), (5,))],
        ),
        ({"sandwichsum": [{"cell": "R10C2", "value": "0"}]}, [("sandwich", tuple(range(73, 0, -9)), (0,))]),
        ({"littlekillersum": [{"cell": "R0C3", "direction": "DL", "value": "8"}]}, [("little-killer", (1, 9), (8,))]),
        ({"cell": {"parity": "Odd"}}, [("odd", (0,), ())]),
    ],
)
def test_f_puzzles_clues(keys, clues):
    assert list(only(fpuzzles(**keys)).variant.clues) == clues


def test_negative_constraints_are_rules():
    puzzle = only(fpuzzles(negative=["ratio", "xv"], nonconsecutive=True, **{"diagonal+": True}))
    assert puzzle.variant.rules == ("diagonal-rising", "negative-ratio", "negative-xv", "non-consecutive")


@pytest.mark.parametrize(
    ("keys", "prose"),
    [
        ({"ruleset": "Normal sudoku rules apply."}, None),
        ({"ruleset": "Normal sudoku rules apply. Liars abound."}, "Normal sudoku rules apply. Liars abound."),
        ({"line": [{"lines": [["R1C1", "R1C2"]]}]}, "Drawings that were not read: black line at r1c1."),
        ({"line": [{"lines": [["R1C1", "R1C2"]], "isNewConstraint": True}]}, None),
    ],
)
def test_what_only_words_can_explain_is_prose(keys, prose):
    assert only(fpuzzles(**keys)).prose == prose


def test_solo_reads_borders_across_and_then_down():
    puzzle = only(f"2x2xk:1o,l{'_' * 12},{'10c' * 4}")
    assert (puzzle.givens[:2], puzzle.box, puzzle.variant.rules) == (b"\1\0", (2, 2), DIAGONALS)
    assert [clue.cells for clue in puzzle.variant.clues] == [tuple(range(at, at + 4)) for at in (0, 4, 8, 12)]


def test_solo_jigsaw_with_long_open_runs():
    puzzle = only(f"https://example.org/solo.html#9jdu%3Azzzb5,zzv{'_' * 72}")
    assert (puzzle.givens[-1], puzzle.variant) == (5, Variant(regions=STRIPES))


def test_solo_boxes_are_rows_by_columns():
    assert only("3x2:1zi").box == (3, 2)


def test_jsudoku_numbers_below_256_are_no_cage():
    numbers = [45 * 256 + cell // 9 if cell < 72 else 7 for cell in range(81)]
    assert only(f"3x3:d:k:{':'.join(map(str, numbers))}:").variant == Variant(DIAGONALS, None, ROW_CAGES[:8])


KILLER = [(cell // 9 % 2 << 6 | 45 * (cell % 9 == 0)) << 10 for cell in range(81)]


@pytest.mark.parametrize(
    ("board", "variant"),
    [
        ("X9B" + base_36(FIRST, 2), Variant(DIAGONALS)),
        ("W9B" + base_36(FIRST, 2), Variant(("windoku",))),
        ("J9B" + base_36((cell // 9 << 10 | FIRST[cell] for cell in range(81)), 3), Variant(regions=STRIPES)),
        ("L9B" + base_36((KILLER[cell] | FIRST[cell] for cell in range(81)), 4), Variant(clues=ROW_CAGES)),
        (
            "M9B" + base_36((cell // 9 << 19 | KILLER[cell] | FIRST[cell] for cell in range(81)), 5),
            Variant((), STRIPES, ROW_CAGES),
        ),
        (f"https://www.sudokuwiki.org/SudokuX.aspx?bd={line(FIRST, '0')}", Variant(DIAGONALS)),
        (f"{LINE} {line(region + 1 for region in STRIPES)} # stripes", Variant(regions=STRIPES)),
        (f"{LINE} {''.join(map(str, STRIPES))}", Variant(regions=STRIPES)),
        (coach(givenDigits=LINE, regions=list(STRIPES)), Variant(regions=STRIPES)),
        (
            coach(
                givenDigits=LINE,
                givenConstraints=[
                    {"type": "ratio", "segments": [{"cells": [0, 1]}], "settings": {"negativeConstraint": True}}
                ],
            ),
            Variant(("negative-ratio",), None, (Clue("ratio", (0, 1), (2,)),)),
        ),
        (json.dumps({"puzzle": LINE, "type": "Sudoku X"}), Variant(DIAGONALS)),
    ],
    ids=lambda value: str(value)[:12],
)
def test_packed_and_named_variants(board, variant):
    puzzle = only(board)
    assert (puzzle.givens, puzzle.variant, puzzle.progress) == (FIRST, variant, None)


@pytest.mark.parametrize("keys", [{"text": [{"value": "<"}]}, {"ruleset": "Grey cells rhyme.", "cell": {"c": "#ccc"}}])
def test_drawings_that_were_not_read_are_noted(keys):
    assert "not read" in only(fpuzzles(**keys)).note


def test_a_map_of_the_boxes_makes_no_jigsaw():
    assert only(f"{LINE} {line(cell // 27 * 3 + cell % 9 // 3 + 1 for cell in range(81))}").variant is None


TYPED = ["Diagonal", "cage r1c1, r1c2 9", "thermo r3c3-r1c1", "x r5c5 r5c6", "odd r1c1 r9c9"]
AS_TYPED = Variant(
    DIAGONALS,
    None,
    (
        ("cage", (0, 1), (9,)),
        ("thermometer", (20, 10, 0), ()),
        ("xv", (40, 41), (10,)),
        ("odd", (0,), ()),
        ("odd", (80,), ()),
    ),
)


def test_rules_typed_on_a_line():
    puzzle = only(f"{LINE} rules: {'; '.join(TYPED)} # Mine; #1")
    assert (puzzle.givens, puzzle.variant, puzzle.label) == (FIRST, AS_TYPED, "Mine; #1")


def test_rules_typed_in_a_file_end_at_the_next_grid():
    rules = "\n".join(TYPED)
    first, second = entries(f"# Mine\n[Puzzle]\n{grid(LINE, ' ')}\n[Rules]\n{rules}\n\n{grid(LINE)}")
    assert (first.givens, first.variant, first.label, second.variant) == (FIRST, AS_TYPED, "Mine", None)


@pytest.mark.parametrize("before", [f"Mine {LINE} Rules:", f"Mine,{LINE},rules:"])
def test_other_words_before_the_rules_are_the_label(before):
    puzzle = only(f"{before} windoku")
    assert (puzzle.givens, puzzle.variant.rules, puzzle.label) == (FIRST, ("windoku",), "Mine")


@pytest.mark.parametrize(
    "title", ["Rules: fill the grid", "House rules: none", "Rules: Standard", "9x9:easy", "# rules: diagonal"]
)
def test_a_title_is_no_rule_and_no_game_id(title):
    assert only(f"{title}\n{grid(LINE)}").variant is None


def test_a_very_long_line_of_rules_drops_none():
    puzzle = only(f"[Puzzle]\n{grid(LINE)}\n[Rules]\ncage 9 r1c1{' ' * 200_000}r1c2\nanti-king")
    assert puzzle.variant == Variant(("anti-king",), None, (("cage", (0, 1), (9,)),))


@pytest.mark.parametrize("opening", ["rule:", "Rules :"])
def test_a_near_miss_of_the_opening_drops_no_rule(opening):
    assert only(f"{LINE} {opening} anti-king").variant == Variant(("anti-king",))
    assert only(f"{LINE} hardest {opening} x-wing").variant is None


def test_a_newly_declared_line_needs_nothing_in_formats(monkeypatch):
    class Wave(type(KINDS["palindrome"])):
        name, fpuzzles = "wave", "waveline"

    monkeypatch.setitem(KINDS, "wave", Wave())
    puzzle = only(f"{LINE} rules: wave r1c1-r1c3")
    assert puzzle.variant.clues == (("wave", (0, 1, 2), ()),)
    for notation in ("line", "grid", "f-puzzles"):
        assert only(written_as(notation, puzzle).text).variant == puzzle.variant
    Wave.fpuzzles = ""
    assert only(written_as("f-puzzles", puzzle).text).variant == puzzle.variant


@pytest.mark.parametrize(("kind", "length", "limit"), [("cage", 3, MOST_CLUES), ("region", 9, MOST_EXTRA_REGIONS)])
def test_every_notation_has_the_same_limits(kind, length, limit):
    groups = [
        [f"R{at // 9 + 1}C{at % 9 + 1}" for at in cells] for cells in islice(combinations(range(81), length), limit + 1)
    ]
    for write in (
        lambda groups: f"{LINE} rules: " + ";".join(f"{kind} {' '.join(cells)}" for cells in groups),
        lambda groups: fpuzzles(**{KINDS[kind].fpuzzles: [{"cells": cells} for cells in groups]}),
    ):
        assert len(only(write(groups[:limit])).variant.clues) == limit
        assert f"limit of {limit:,}" in refusal(write(groups))


def test_rules_alone_are_an_empty_grid():
    assert only("rules: box 2x2; anti-knight")[:3] == (bytes(16), "1234", (2, 2))
    assert only("rules: box 2x3; cage 3 r1c1 r1c2").givens == bytes(36)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (fpuzzles(cell={"region": 1}), "region at r1c1 has 10 cells"),
        (fpuzzles(cell={"value": 10, "given": True}), "r1c1 cannot be '10'"),
        (fpuzzles(odd=[{"cell": "R0C1"}]), "r0c1 lies outside"),
        (fpuzzles(thermometer="yes"), "should be a list"),
        (lz_string.pack(fpuzzles())[:-20], "cut short"),
        (coach(givenDigits=LINE, givenConstraints=[{"type": "zipper"}]), "'zipper'"),
        (coach(givenDigits=LINE)[:-12], "sudoku.coach code is"),
        ("3x3:zzzb", "found 80 cells"),
        ("3x3k:zzzc", "needs 3"),
        ("9j:zzzc,zz", "borders"),
        ("3x3::k:3841:3841", "has 2 numbers, but needs 81"),
        ("T9B" + "0" * 243, "'Str8ts'"),
        (f"{LINE} 2{line(region + 1 for region in STRIPES)[1:]}", "region at r1c1 has 10 cells"),
        (f"{LINE} rules: diagonal; wave r1c1 r1c2", "'wave'"),
        (f"{LINE} rules: diagonal cage 3 r1c1 r1c2", "semicolon"),
        (f"{LINE} rules: white r1c1 r2c2", "share an edge"),
        (f"{LINE} rules: cage 3 r1c1 r1c1", "twice"),
        (f"{LINE} rules: sandwich r1c1-r1c9", "needs a number"),
        (f"{LINE} rules: renban r1c1-r2c3", "not along a row"),
        ("cage 3 r1c1 r1c2", "belong to no puzzle"),
        (f'{LINE} rules: prose "Liars; diagonal', "the prose is damaged"),
        ("rules: wave r1c1-r1c3", "does not know: 'wave'"),
        ("rules: knightmare", "does not know: 'knightmare'"),
        ("rules: knightmare; cage 3 r1c1 r1c2", "does not know: 'knightmare'"),
        (f"[Puzzle]\n{grid(LINE)}\n[Rules]\n1. CAGE 3 R1C1 R1C2", "does not know: '1.'"),
        (f"[Puzzle]\n{grid(LINE)}\n[Constraints]\nanti-king", "belong under [Rules]"),
        (f"[Puzzle]\n{grid(LINE)}\n[Rules]\nodd{' r1c1' * 250_000}", "1,000,000 characters"),
        (json.dumps({"puzzle": LINE, "palindromes": [[0, 1]]}), "with palindromes"),
        ("rules: diagonal", "belong to no puzzle"),
        ("N4IgzglgXgpiBcBOANCA5gJwg " * 21, "more than 20 links"),
    ],
    ids=lambda value: value[:24],
)
def test_an_unknown_rule_or_a_fault_is_named(text, cause):
    assert cause in refusal(text)
