"""The links that name their rules: SudokuMaker's, and f-puzzles with the keys that scripts add."""

import json
from urllib.parse import unquote

import pytest
from formats.drawn import GRID, cells
from formats.written import only, refusal, rows
from hypothesis import given, settings
from hypothesis import strategies as st

from sudoku_solver.clues import KINDS
from sudoku_solver.formats import read_text
from sudoku_solver.formats.notations import lz_string
from sudoku_solver.formats.writing import written_as

BOXES = [cell // 27 * 3 + cell % 9 // 3 for cell in range(81)]
TOP_ROW = tuple(range(9))


def maker(*constraints, answer=bytes(81), **keys):
    puzzle = {"name": "Made", "cells": [{"value": digit} if digit else {} for digit in answer]}
    puzzle["constraints"] = [{"type": 0}, {"type": 1, "regions": BOXES}, *constraints]
    packed = lz_string.pack(json.dumps({"formatVersion": "1.5.0", "puzzle": puzzle | keys}))
    return "https://sudokumaker.app/?puzzle=" + packed.replace("/", "-").rstrip("=")


def fpuzzles(cell=None, **keys):
    return json.dumps({"size": 9, "grid": rows([cell or {}] * 81), **keys})


@pytest.mark.parametrize(
    ("constraint", "clues"),
    [
        ({"type": 102, "cells": [0, 1]}, [("maximum", (0, 1), ())]),
        ({"type": 200, "clues": [{"edge": 1, "value": 2}]}, [("difference", (0, 1), (2,))]),
        ({"type": 202, "clues": [{"edge": 10, "value": 5}]}, [("xv", (1, 10), (5,))]),
        ({"type": 300, "slow": True, "thermometers": [[2, 1, 0]]}, [("slow-thermometer", (2, 1, 0), ())]),
        ({"type": 301, "cages": [{"cells": [0, 1], "value": 0}]}, [("cage", (0, 1), ())]),
        ({"type": 302, "groups": [[0, 40]]}, [("clone", (0, 40), ())]),
        ({"type": 303, "clues": [{"corner": 11, "digits": [1, 2]}]}, [("quadruple", (0, 1, 9, 10), (1, 2))]),
        ({"type": 401, "lines": [[0, 1]], "minDifference": 4}, [("whispers", (0, 1), (4,))]),
        ({"type": 406, "lines": [[0, 1, 2]], "groups": [14, 112, 896]}, [("entropic", (0, 1, 2), ())]),
        ({"type": 406, "lines": [[0, 1, 2]], "groups": [146, 292, 584]}, [("modular", (0, 1, 2), (3,))]),
        ({"type": 406, "lines": [[0, 1, 2]], "groups": [682, 340]}, [("parity", (0, 1, 2), ())]),
        (
            {"type": 408, "bulbsWithArrows": [{"bulbCells": [1, 0], "arrows": [[1, 2, 3]]}]},
            [("arrow", (0, 1, 2, 3), (2,))],
        ),
        ({"type": 500, "clues": [{"outerCell": 3, "diagonal": 1, "value": 9}]}, [("little-killer", (1, 9), (9,))]),
        ({"type": 501, "clues": [{"outerCell": 11, "value": 0}]}, [("sandwich", TOP_ROW, (0,))]),
        ({"type": 502, "clues": [{"outerCell": 21, "value": 8}, {"outerCell": 1}]}, [("x-sum", TOP_ROW[::-1], (8,))]),
        ({"type": 601, "cells": [0, 9]}, [("column-indexer", (0,), ()), ("column-indexer", (9,), ())]),
    ],
)
def test_sudokumaker_clues(constraint, clues):
    puzzle = only(maker(constraint, constraint | {"type": 13, "disabled": True}))
    assert (list(puzzle.variant.clues), puzzle.variant.rules, puzzle.note) == (clues, (), None)


@pytest.mark.parametrize(
    ("constraint", "rule"),
    [
        ({"type": 11}, "diagonal-rising"),
        ({"type": 200, "negative": [1], "overrideNegativeRatios": True}, "non-consecutive"),
        ({"type": 201, "negative": [2], "overrideNegativeDifferences": False}, "negative-black"),
        ({"type": 202, "negative": [5, 10]}, "negative-xv"),
        ({"type": 202, "negative": [5]}, "negative-v"),
    ],
)
def test_sudokumaker_rules(constraint, rule):
    assert only(maker(constraint)).variant.rules == (rule,)


def test_a_script_is_named_and_fog_is_noted():
    script = {"type": 1000, "definition": {"name": "Rhymes", "backend": {"code": "while (true) {}"}}}
    puzzle = only(maker(script, {"type": 4000, "cells": [0]}))
    assert "own script (Rhymes)" in puzzle.note and "Rhymes" in puzzle.caveat and "still hidden" in puzzle.note


def test_a_full_set_of_entries_is_the_solution_and_no_progress():
    puzzle = only(maker(answer=GRID))
    assert (puzzle.answer, puzzle.progress, any(puzzle.givens)) == (GRID, None, False)
    assert only(maker(answer=GRID[:5] + bytes(76))).progress.entries[:6] == GRID[:5] + b"\0"


def test_a_named_rule_that_the_solution_breaks_is_left_out():
    cages = {"type": 301, "cages": [{"cells": [0, 1], "value": 8}, {"cells": [2, 3], "value": 14}]}
    puzzle = only(maker(cages, {"type": 15}, answer=GRID, comment="One digit in each box counts double."))
    assert puzzle.variant is None and "the cage clues; the non-consecutive rule" in puzzle.note


def test_drawings_are_read_but_words_alone_add_no_rule():
    drawn = {"type": 2000, "lines": [[{"x": 0.5, "y": 0.5}, {"x": 2.5, "y": 0.5}]], "style": {"color": "#f067f0"}}
    assert only(maker(drawn, answer=GRID, comment="Renban.")).variant.clues == (("renban", (0, 1, 2), ()),)
    unchecked = only(maker(drawn, comment="Renban.\nAnti-knight rules apply."))
    assert (len(unchecked.variant.clues), unchecked.variant.rules) == (1, ()) and "Anti-knight" in unchecked.note


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (maker()[:-30], "cut short"),
        (maker({"type": 400, "lines": [[0, 99]]}), "outside the grid"),
        (maker(minDigit=0, maxDigit=8), "other digits"),
        (maker(type="custom"), "row or column"),
    ],
    ids=lambda value: value[-12:],
)
def test_a_fault_names_sudokumaker(text, cause):
    assert refusal(text).startswith("SudokuMaker: ") and cause in refusal(text)


@pytest.mark.parametrize(
    ("keys", "clues"),
    [
        ({"maximum": [{"cell": "R1C1"}, {"cell": "R1C2"}]}, [("maximum", (0, 1), ())]),
        ({"clone": [{"cells": ["R1C1", "R1C2"], "cloneCells": ["R5C5", "R5C6"]}]}, [("clone", (0, 1, 40, 41), ())]),
        ({"rowindexer": [{"cells": ["R1C1", "R1C2"]}]}, [("row-indexer", (0,), ()), ("row-indexer", (1,), ())]),
        ({"skyscraper": [{"cell": "R1C0", "value": "3"}]}, [("skyscraper", TOP_ROW, (3,))]),
        ({"zipperline": [{"lines": [["R1C1", "R1C2", "R1C3"]]}]}, [("zipper", (0, 1, 2), ())]),
    ],
)
def test_further_f_puzzles_keys(keys, clues):
    assert list(only(fpuzzles(**keys)).variant.clues) == clues


def test_no_region_anywhere_is_a_latin_square():
    assert only(fpuzzles({"region": None})).variant.is_latin_square


def test_metadata_and_fog_are_no_drawings():
    cages = [{"cells": [], "value": "msgcorrect: Well done"}, {"cells": ["R1C1"], "value": "FOGLIGHT"}]
    puzzle = only(fpuzzles(cage=cages, killercage=[{"cells": ["R2C2"], "value": "FOW"}]))
    assert (puzzle.variant, puzzle.prose) == (None, None) and puzzle.note.startswith("The fog")


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"rhymes": [{}]}, "'rhymes'"),
        ({"negative": ["sum"]}, "'negative sum'"),
        ({"negative": ["ratio"], "ratio": [{"cells": ["R1C1", "R1C2"], "value": 3}]}, "other than 2"),
        ({"killercage": [{"cells": ["R1C1"], "value": "<5"}]}, "'<5'"),
    ],
)
def test_an_unknown_rule_is_named(keys, named):
    puzzle = only(fpuzzles(**keys))
    assert all(named in text for text in (puzzle.note, puzzle.caveat, puzzle.prose))


def test_the_solution_may_turn_a_pill_round():
    arrow = {"cells": ["R2C5", "R2C4"], "lines": [["R2C5", "R1C6", "R1C7", "R1C8", "R1C9"]]}
    assert only(fpuzzles(arrow=[arrow])).variant.clues[0].cells[:2] == cells("25 24")
    arrow["lines"] = [["R2C5", "R1C6", "R1C7", "R1C9"]]
    assert only(fpuzzles(arrow=[arrow], solution=list(GRID))).variant.clues[0].cells[:2] == cells("24 25")


def written(rules):
    text = written_as("f-puzzles", only(f"{'.' * 81} rules: {rules}")).text
    return json.loads(lz_string.unpack(unquote(text.partition("=")[2])))


def test_what_sudokupad_would_drop_is_put_into_words():
    ruleset = written("non-consecutive; disjoint-groups; negative-xv; prose Liars abound.")["ruleset"]
    assert all(words in ruleset for words in ("never consecutive", "same place", "5 or 10", "\n\nLiars abound."))


def test_what_sudokupad_would_not_draw_is_drawn():
    members = written("region-sum r1c1-r1c5; slow-thermometer r2c1-r2c3; x-sum 9 r3c1-r3c9; sandwich 9 r1c9-r9c9")
    assert [line["outlineC"] for line in members["line"]] == [KINDS["region-sum"].look.colour, "#CFCFCF"]
    assert (members["circle"][0]["cells"], members["text"][0]["cells"]) == (["R2C1"], ["R3C0"])
    assert "Region sum line (blue)" in members["ruleset"] and "X-sum (at the left of row 3)" in members["ruleset"]


KEYS = ["cells", "cell", "lines", "value", "clues", "edge", "corner", "outerCell", "groups", "negative"]
KEYS += ["wayPoints", "center", "text", "symbols", "params", "cages", "digits", "bulbsWithArrows"]
JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 90)
    | st.floats(-1, 10)
    | st.sampled_from(["", "R1C1", "R0C2", "5", "#f00"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4),
    max_leaves=12,
)


@settings(max_examples=150, derandomize=True, database=None, deadline=None)
@given(st.dictionaries(st.sampled_from(KEYS), JSON, max_size=4), st.data())
def test_any_item_gives_a_puzzle_or_a_message(item, data):
    number = data.draw(st.sampled_from([*filter(None, (kind.sudokumaker for kind in KINDS.values())), 1, 2000, 2002]))
    key = data.draw(
        st.sampled_from([*filter(None, (kind.fpuzzles for kind in KINDS.values())), "line", "circle", "cage"])
    )
    drawn = {
        "cellSize": 50,
        "cells": [[{}] * 4] * 4,
        "regions": [],
        data.draw(st.sampled_from(["lines", "overlays", "cages"])): [item],
    }
    for text in (
        maker(item | {"type": number}, answer=GRID),
        fpuzzles(**{key: [item]}, ruleset="Odd."),
        json.dumps(drawn),
    ):
        (entry,) = read_text(text)
        assert getattr(entry, "givens", None) or entry.message
