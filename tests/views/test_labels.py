"""No file that is made for people keeps a label's control characters. They are spelled out."""

import json
from contextlib import closing

import pypdfium2
import pytest
from click.testing import CliRunner
from python_calamine import load_workbook

from sudoku_solver.cli import command

CONTROLS = "\0\x07\x1b\x7f\x9b\u200f\u202e\u2067\uffff"


def text_of(path):
    if path.suffix == ".pdf":
        with closing(pypdfium2.PdfDocument(path)) as document:
            return document[0].get_textpage().get_text_bounded()
    if path.suffix == ".xlsx":
        return " ".join(str(cell) for row in load_workbook(path).get_sheet_by_index(0).to_python() for cell in row)
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "line",
    [
        "solve --html out.html",
        "print -o out.pdf",
        "print -o out.svg",
        *(f"grade --jobs 1 -o out.{extension}" for extension in ("csv", "tsv", "xlsx")),
    ],
)
def test_control_characters_are_spelled_out(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.jsonl").write_text(json.dumps({"puzzle": "123434122143432.", "label": f"a{CONTROLS}b"}))
    run = CliRunner().invoke(command, [*line.split(), "in.jsonl"])
    text = text_of(tmp_path / line.split()[-1])
    assert run.exit_code == 0
    assert not set(CONTROLS) & set(text + run.output)
    assert ascii(CONTROLS)[1:-1] in text
