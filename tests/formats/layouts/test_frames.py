"""Tables in each orient of pandas' `to_json`."""

import json

import pytest
from formats.written import DENSE, ITS_SOLUTION, OPEN_ENDED, entries, line, outcomes, rows

ORIENTS = ["columns", "index", "records", "split", "table", "values"]


def to_json(names, table, orient):
    records = [dict(zip(map(str, names), row, strict=True)) for row in table]
    if orient == "lines":
        return "".join(json.dumps(record) + "\n" for record in records)
    schema = {"fields": [{"name": name, "type": "string"} for name in ["index", *names]], "primaryKey": ["index"]}
    shapes = {
        "columns": {name: {at: row[name] for at, row in enumerate(records)} for name in records[0]},
        "index": dict(enumerate(records)),
        "records": records,
        "split": {"columns": list(names), "index": list(range(len(table))), "data": table},
        "table": {"schema": schema, "data": [{"index": at, **row} for at, row in enumerate(records)]},
        "values": table,
    }
    return json.dumps(shapes[orient], separators=(",", ":"))


@pytest.mark.parametrize("orient", [*ORIENTS, "lines"])
@pytest.mark.parametrize("count", [1, 2, 16, 81])
def test_a_table_of_puzzles(orient, count):
    table = [[f"no. {number}", line(OPEN_ENDED, "0"), line(ITS_SOLUTION), 2.5] for number in range(count)]
    found = entries(to_json(["name", "quizzes", "solutions", "rating"], table, orient))
    assert [(entry.givens, entry.label, entry.note) for entry in found] == [(OPEN_ENDED, row[0], None) for row in table]


@pytest.mark.parametrize("orient", [*ORIENTS, "lines"])
@pytest.mark.parametrize("names", [range(81), [f"r{cell // 9 + 1}c{cell % 9 + 1}" for cell in range(81)]])
def test_a_column_for_each_cell(orient, names):
    assert outcomes(to_json(names, [list(DENSE), list(OPEN_ENDED)], orient)) == [DENSE, OPEN_ENDED]


@pytest.mark.parametrize("orient", ORIENTS)
@pytest.mark.parametrize("names", [range(9), "ABCDEFGHI", [f"c{number}" for number in range(1, 10)]])
@pytest.mark.parametrize("blank", [0, None])
def test_one_grid(orient, names, blank):
    (puzzle,) = entries(to_json(names, rows([float(digit) or blank for digit in OPEN_ENDED]), orient))
    is_ambiguous = names == range(9) and orient in ("columns", "index")
    turned = bytes(OPEN_ENDED[cell % 9 * 9 + cell // 9] for cell in range(81))
    assert puzzle.givens == (turned if is_ambiguous and orient == "index" else OPEN_ENDED)
    assert ("read as columns" in (puzzle.note or "")) == is_ambiguous


def test_a_series():
    assert outcomes(json.dumps(dict(enumerate(DENSE)))) == [DENSE]
    assert outcomes(json.dumps(dict(enumerate([line(DENSE)] * 81)))) == [DENSE] * 81
    assert outcomes(json.dumps({"name": "puzzle", "index": [0, 1], "data": [line(DENSE)] * 2})) == [DENSE] * 2
