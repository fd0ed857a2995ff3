"""Tables and JSON, our own output included."""

import csv
import io
import json

import pytest
from formats.written import (
    FIRST,
    LINE,
    NO_SECOND_PUZZLE,
    SECOND,
    SOLVED,
    candidate_string,
    candidates,
    entries,
    givens,
    line,
    only,
    outcomes,
    refusal,
    rows,
)

from sudoku_solver.core.puzzle import Puzzle, Unreadable

OTHER = line(SECOND)
NESTED = [[list(row) for row in rows(cells)] for cells in (FIRST, SECOND)]


def table(records, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(records)
    return text.getvalue()


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_tables_with_a_title_units_and_a_total(delimiter, quoting):
    records = [
        ["Puzzles of 2024", "", "", ""],
        ["", "", "", ""],
        ["Solution", "Name ", "QUIZZES", "time"],
        ["", "", "", "s"],
        [SOLVED, 'Two\nlines, "quoted"', LINE, 31],
        [],
        ["", "#2", OTHER, 40],
        ["Total", "", "", 71],
    ]
    found = entries(table(records, delimiter=delimiter, quoting=quoting))
    assert [(entry.givens, entry.source, entry.label) for entry in found] == [
        (FIRST, "file:5", 'Two\nlines, "quoted"'),
        (SECOND, "file:8", "#2"),
    ]


def test_the_column_is_chosen_by_content():
    assert only(f"puzzle,solution,cells\n17,{SOLVED},{LINE}\n").givens == FIRST


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("", "empty"), ("#N/A", "holds only '#N/A'"), ("5.3E+80", "spreadsheet"), (LINE[1:], "80 cells")],
)
@pytest.mark.parametrize("solved", [SOLVED, ""])
def test_a_solution_never_stands_in_for_a_damaged_puzzle(cell, cause, solved):
    unreadable, after = entries(f"id,puzzle,solution\n1,{cell},{solved}\n2,{OTHER},\n")
    assert cause in unreadable.message
    assert (unreadable.source, unreadable.label, after.givens) == ("file:2", "1", SECOND)


def test_an_open_quote_does_not_swallow_rows():
    assert outcomes(f'name,puzzle\n"oops,{LINE}\n' + f"b,{OTHER}\n" * 30) == [FIRST] + [SECOND] * 30


def test_tables_joined_end_to_end():
    assert outcomes(f"id,puzzle\n1,{LINE}\npuzzle,level 1\n{OTHER},2\n") == [FIRST, SECOND]


def our_record(**fields):
    keys = ["label", "puzzle", "solution", "symbols", "box", "message", "note", "marks", "candidates", "score"]
    return {"format": 1} | dict.fromkeys(keys) | {"source": "old:7", "status": "solved"} | fields


def as_csv(records):
    def cell(value):
        if isinstance(value, list):
            return "x".join(map(str, value))
        return f"'{value}" if str(value).startswith(tuple("=+-@\t")) else value

    return table([records[0], *(map(cell, record.values()) for record in records)])


def as_json_lines(records):
    return "\n" + "".join(json.dumps(record) + "\n" for record in records)


@pytest.mark.parametrize("write", [as_csv, as_json_lines])
def test_our_own_output_reads_back(write):
    marks, hexadecimal = candidates(FIRST), "0123456789ABCDEF"
    sparse = bytes([2] + [0] * 255)  # only the record's symbols tell that its `1` is the second digit
    records = [
        our_record(puzzle=LINE, symbols="123456789", box=[3, 3], marks=candidate_string(marks), label="=1+1"),
        our_record(status="unreadable", message="found 80 cells", label="short"),
        our_record(puzzle=line(givens(6)), symbols="123456", box=[3, 2], label=f" {OTHER}, "),
        our_record(puzzle=line(sparse, ".", hexadecimal), symbols=hexadecimal),
    ]
    assert entries(write(records)) == [
        Puzzle(FIRST, "123456789", (3, 3), marks, source="file:2", label="=1+1"),
        Unreadable("found 80 cells", "file:3", "short"),
        Puzzle(givens(6), "123456", (3, 2), source="file:4", label=f" {OTHER}, "),
        Puzzle(sparse, hexadecimal, source="file:5"),
    ]


@pytest.mark.parametrize(
    "document",
    [
        [LINE, OTHER],
        NESTED,
        [list(FIRST), list(SECOND)],
        [rows(LINE), rows(OTHER)],
        [{"solution": SOLVED, "Grid": nested} for nested in NESTED],
        [{"tags": ["a", "b"], "answer": SOLVED, "cells": cells} for cells in (LINE, OTHER)],
        {"count": 2, "puzzles": [{"puzzle": LINE}, {"puzzle": OTHER}]},
        {"easy": [LINE], "hard": {"grids": [{"value": NESTED[1]}]}},
    ],
)
@pytest.mark.parametrize("indent", [None, 2])
def test_json_collections(document, indent):
    assert outcomes(json.dumps(document, indent=indent)) == [FIRST, SECOND]


@pytest.mark.parametrize(
    "document",
    [NESTED[0], list(FIRST), rows(LINE), list(LINE), rows([digit or None for digit in FIRST]), {"board": NESTED[0]}],
)
@pytest.mark.parametrize("wrapping", ["{}", "// saved today\n{}", "```json\n{}\n```"])
def test_one_json_grid(document, wrapping):
    assert only(wrapping.format(json.dumps(document, indent=1))).givens == FIRST


def test_json_items_carry_their_line_and_label():
    found = entries(json.dumps([{"id": 7, "puzzle": LINE}, {"puzzle": OTHER}], indent=1))
    assert [(entry.source, entry.label) for entry in found] == [("file:2", "7"), ("file:6", None)]


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        ('{"puzzle": "12', "invalid JSON on line 2"),
        ('{"id": 1,', "invalid JSON"),
        ('{"id": 1}', "holds no puzzle"),
        ('{"puzzle": null}', "empty"),
        ('{"puzzle": 5.3e80}', "spreadsheet"),
        ('{"a":' * 5000, "too deep"),
        (json.dumps({"puzzle": LINE, "box": [2, 3]}), "boxes of 2x3 do not fit a 9x9"),
        (json.dumps({"puzzle": LINE, "cages": [[0, 1]]}), "killer cages"),
        (json.dumps({"variant": "Jigsaw", "cells": LINE}), "jigsaw regions"),
    ],
    ids=lambda value: value[:24],
)
def test_json_lines_go_on_after_a_bad_one(damaged, cause):
    before, message, after = outcomes(f'{{"puzzle": "{LINE}"}}\n{damaged}\n{{"puzzle": "{OTHER}"}}\n')
    assert (before, after) == (FIRST, SECOND)
    assert cause in message


def test_a_json_array_that_is_cut_short():
    before, message = outcomes(f'["{LINE}",\n')
    assert before == FIRST
    assert "cut short" in message


def test_a_variant_column_counts_only_where_it_is_filled():
    assert only(f"puzzle,cages,symmetry\n{LINE},,diagonal\n").givens == FIRST
    assert "jigsaw regions" in refusal(f"puzzle,regions\n{LINE},aaabbb\n")


@pytest.mark.parametrize("header", ["day,puzzle,puzzle2", "day,puzzle,puzzle", "day,easy,hard"])
def test_every_column_of_puzzles_is_read(header):
    found = outcomes(f"{header}\nMon,{LINE},{OTHER}\nTue,{LINE},{OTHER[1:]}\n")
    assert found == [FIRST, SECOND, FIRST, "found 80 cells; a 9x9 puzzle has 81"]


@pytest.mark.parametrize(("first", "second"), [(LINE, OTHER), NESTED])
def test_every_puzzle_in_an_object_is_read(first, second):
    assert outcomes(json.dumps({"puzzle": first, "state": first, "bonus": second})) == [FIRST, SECOND]


@pytest.mark.parametrize("company", [SOLVED, *NO_SECOND_PUZZLE], ids=lambda value: value[:24])
def test_a_column_that_is_no_second_puzzle(company):
    assert only(f"extra,puzzle\n{company},{LINE}\n").givens == FIRST


def test_only_a_hash_before_the_puzzle_comments_a_row_out():
    puzzle = only(f"name,puzzle\n# 2,{LINE}\n")
    assert (puzzle.givens, puzzle.label) == (FIRST, "# 2")
    assert only(f"puzzle,name\n# {OTHER},1\n{LINE},2\n").givens == FIRST


@pytest.mark.parametrize("row", ["2", "2,hard", "2,hard,"])
def test_a_row_that_ends_before_its_puzzle(row):
    assert entries(f"id,level,puzzle\n1,easy,{LINE}\n{row}\n3,easy,{OTHER}\n")[1] == Unreadable(
        "the puzzle's field is empty", "file:3", "2"
    )


def test_a_numbered_grid_below_a_table_is_no_row_of_it():
    assert outcomes(f"id,puzzle\n1,{LINE}\n\n2\n" + "\n".join(rows(OTHER))) == [FIRST, SECOND]
