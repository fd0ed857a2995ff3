"""The editor's questions, put without a server."""

import pytest
from web.own_server import KILLER, SMALL, X_WING
from web.test_answers import ask

from sudoku_solver.clues import KINDS

BLANK = "." * 81
CELLS = {"cell": [0], "domino": [0, 1], "corner": [0, 1, 10, 9], "diagonal": [2, 10, 18], "row": list(range(9))}
NUMBERS = {"xv": "v", "quadruple": "123", "sum": "r1c1 + r1c2 < 2*r5c5"}


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_is_added_changed_and_removed(name):
    kind = KINDS[name]
    number = NUMBERS.get(name, "" if 0 in kind.value_counts or kind.usual_values(9) else "6")
    draft = ask("edit", puzzle=BLANK, kind=name, cells=CELLS.get(kind.shape.name, [0, 1, 2, 3]), number=number)
    [clue] = draft["clues"]
    again = ask("edit", puzzle=draft["line"], remove=clue["id"], kind=name, cells=clue["cells"], number=clue["number"])
    assert (clue["kind"], again["line"]) == (name, draft["line"])
    assert ask("edit", puzzle=draft["line"], remove=clue["id"])["line"] == BLANK


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kind": "cage", "cells": [0], "number": "1; x"}, "is not a number"),
        ({"kind": "ratio", "cells": [0, 2], "number": ""}, "two cells that share an edge"),
        ({"kind": "jigsaw", "cells": [0, 1], "number": ""}, "needs 6 cells, not 2"),
        ({"addRule": "windoku"}, "needs square boxes"),
    ],
)
def test_a_change_that_cannot_be_made_says_why(change, cause):
    assert cause in ask("edit", puzzle=SMALL, **change)["error"]


@pytest.mark.parametrize("rule", ["diagonal", "negative-xv", "latin-square"])
def test_a_rule_is_switched_on_and_off_and_the_clues_stay(rule):
    draft = ask("edit", puzzle=KILLER, addRule=rule)
    assert (draft["variant"], len(draft["clues"])) == ([rule], 7)
    assert ask("edit", puzzle=draft["line"], dropRule=rule)["line"] == ask("edit", puzzle=KILLER)["line"]


def test_a_typo_that_clashes_with_nothing_is_located():
    typo = X_WING.replace(".48", ".43", 1)
    verdict = ask("solutions", puzzle=typo)
    assert (verdict["count"], "clash:" in verdict["cause"], 2 in verdict["cells"]) == ("none", False, True)
    assert "conflict" in ask("inquiry", puzzle=typo, question="conflict")["text"]


def test_spare_clues_and_the_logic_so_far_are_given_on_request():
    assert "could go: the 3 cage" in ask("inquiry", puzzle=KILLER, question="spare")["text"]
    assert "Step 1 of" in ask("inquiry", puzzle=X_WING.replace("48", "..", 1), question="logic")["view"]
