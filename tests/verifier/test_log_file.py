import json

import pytest
from verifier.examples import solved_record

from sudoku_solver import verify
from sudoku_solver.verifier import log_file
from sudoku_solver.verifier.log_file import LongRecord, TooLargeError


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(log_file, "_FIRST_PIECE", 2)


@pytest.mark.parametrize("style", [{}, {"separators": (",", ":"), "sort_keys": True}, {"indent": 1}])
def test_it_reads_what_json_does(style):
    record = solved_record() | {"minutes": 1234.5678}
    read = LongRecord(json.dumps(record, **style) + "\n").read()
    assert read | {"steps": None} == record | {"steps": None}
    assert list(read["steps"]) == record["steps"]
    assert verify(read) == verify(record)


@pytest.mark.parametrize("line", ["[]", '{"a": 1', '{"a": 1,}', '{"a" 1}', '{"a": 1} 2', '{"steps": 1}', "{1: 2}"])
def test_anything_else_is_refused(line):
    with pytest.raises(ValueError):
        LongRecord(line).read()


def test_the_limit_is_on_each_step_and_on_what_is_kept(monkeypatch):
    monkeypatch.setattr(log_file, "MOST_VALUES", 1000)
    assert len(LongRecord(json.dumps({"steps": [{"proof": [0] * 900}] * 5})).read()["steps"]) == 5
    for record in ({"steps": [{"proof": [0] * 1100}]}, {"steps": [{}] * 100}, {"a": [0] * 900, "b": [0] * 900}):
        with pytest.raises(TooLargeError):
            LongRecord(json.dumps(record)).read()
