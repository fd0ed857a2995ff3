import csv
import io
import json

import pytest
from batch.harness import AMBIGUOUS, CLASHING, SHORT, TINY, bundled
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from sudoku_solver import grade
from sudoku_solver.cli.inputs import estimated_puzzles
from sudoku_solver.core.printable import printable
from sudoku_solver.formats import read_text, to_puzzle
from sudoku_solver.solving.ladder import TECHNIQUES
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.record import KEYS
from sudoku_solver.views.tables.charts import show_summary
from sudoku_solver.views.tables.lines import FORMATS, Layout
from sudoku_solver.views.tables.tally import Tally, brief_summary

HUMAN = load_ladder("human")
MARKED = "".join(
    "123456789" if cell == "." else cell.rjust(int(cell), ".").ljust(9, ".") for cell in bundled("easy")[0]
)
PUZZLES = [bundled("hard")[0], TINY, bundled("6x6")[0], MARKED, AMBIGUOUS, CLASHING, SHORT]
HOSTILE = [
    "[bold]x[/oops]",
    "a\nb\r\n",
    "\x1b[2J\x9b\x07\x00",
    "\u202eab\u2028",
    "\ud800",
    '"a", b',
    "数独" * 40,
    ":smile:",
]
FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\u00a0=1", "'=1", '=HYPERLINK("a","b")']


def graded(puzzles):
    return [result.to_dict() for result in grade(puzzles, jobs=1)]


def labelled(label):
    return graded([to_puzzle(TINY)._replace(label=label)])


def written(format_name, records, **options):
    layout = Layout(format_name, **options)
    return (layout.header() + layout.encode(records)).decode()


def csv_rows(records):
    return list(csv.DictReader(io.StringIO(written("csv", records))))


@pytest.fixture(scope="module")
def records():
    return graded(PUZZLES)


def test_csv_holds_every_key(records):
    row, record = csv_rows(records)[0], records[0]
    assert tuple(row) == KEYS
    assert (row["box"], row["extrapolated"], row["message"]) == ("3x3", json.dumps(record["extrapolated"]), "")
    assert (row["format"], row["puzzle"], float(row["score"])) == ("1", PUZZLES[0], record["score"])
    assert row["techniques"].split() == [f"{technique}:{uses}" for technique, uses in record["techniques"].items()]


@pytest.mark.parametrize("format_name", ["csv", "jsonl"])
def test_records_read_back_whole(records, format_name):
    assert graded(read_text(written(format_name, records))) == records


def test_csv_reads_back_with_spaces_after_its_commas():
    assert graded(read_text(written("csv", labelled("first")).replace(",", ", "))) == labelled("first")


def test_a_label_of_two_lines_in_the_first_column_carries_through():
    [row] = csv_rows(graded(read_text(f'id,puzzle\n"two\nlines",{TINY}\n')))
    assert (row["label"], row["status"]) == (r"two\nlines", "solved")


def test_ed_lines_read_back_as_their_puzzles(records):
    assert graded(read_text(written("ed", records[:4]))) == records[:4]
    assert [record["puzzle"] for record in graded(read_text(written("ed", records[4:])))] == [AMBIGUOUS, CLASHING]


def test_ed_lines():
    assert written("ed", labelled("first") + graded([CLASHING, SHORT])).splitlines() == [
        f"{TINY} ED=1.2/1.2/1.2 # first",
        f"{CLASHING} ED=?/?/? # (no-solution)",
        "# unreadable: found 80 cells; a 9x9 puzzle has 81",
    ]


@pytest.mark.parametrize("puzzle", [TINY, bundled("6x6")[0], bundled("easy")[0]])
@pytest.mark.parametrize("label", [None, "No. 7, hard", f"like {AMBIGUOUS}", f"?bd={'0' * 81}"])
def test_a_label_reads_back_from_an_ed_line(puzzle, label):
    entry = to_puzzle(puzzle)._replace(label=label)
    assert list(read_text(written("ed", graded([entry]) * 16))) == [entry] * 16


@pytest.mark.parametrize("label", FORMULAS)
def test_no_label_becomes_a_formula(label):
    assert csv_rows(labelled(label))[0]["label"] == f"'{label}"
    assert next(read_text(written("csv", labelled(label)))).label == label


@pytest.mark.parametrize("label", [*FORMULAS, *HOSTILE, "a,b", None])
def test_a_row_does_not_depend_on_its_neighbours(label):
    batch = [*labelled("first"), *labelled(label), *labelled("last")]
    assert Layout("csv").encode(batch) == b"".join(Layout("csv").encode([record]) for record in batch)


@settings(deadline=None, max_examples=60)
@given(
    st.text(st.characters() | st.sampled_from("'\",;= \t\n#"), min_size=1).filter(
        lambda text: text.strip("\ufeff ").strip()
    )
)
def test_any_label_reads_back_from_csv(label):
    [entry] = read_text(written("csv", labelled(label)))
    assert entry.label == printable(label).replace("\ufeff", "")


@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.parametrize("label", HOSTILE)
def test_a_label_stays_text_on_one_line(format_name, label):
    [line] = Layout(format_name).encode(labelled(label)).decode().splitlines()
    assert line.replace("\t", "," if format_name == "tsv" else "\t").isprintable()


def test_json_keeps_a_label_exactly():
    assert [json.loads(written("jsonl", labelled(label)))["label"] for label in HOSTILE] == HOSTILE


@pytest.mark.parametrize("validating", [False, True])
def test_the_table_fits_80_columns(records, validating):
    steps = [records[0] | {"hardest": technique} for technique in TECHNIQUES]
    table = written("table", records + steps + labelled("数独" * 40), validating=validating)
    assert max(map(cell_len, table.splitlines())) <= 80
    assert "The givens clash" in table
    assert "\x1b" not in table
    assert "\x1b" in written("table", records, validating=validating, colour=True)


def test_a_tally_does_not_depend_on_the_batches(records):
    whole = Tally.of(records * 2, 14)
    assert Tally.of(records[:3], 3).plus(Tally.of(records[3:] + records, 11)) == whole
    assert Tally.from_json(json.loads(json.dumps(whole))) == whole


@pytest.mark.parametrize("label", HOSTILE[:4] + HOSTILE[-1:])
def test_labels_stay_text_in_the_summaries(label, capsys):
    tally = Tally.of(labelled(label) * 2, 2)
    show_summary(tally, HUMAN, 1.0)
    assert printable(label) in capsys.readouterr().err
    assert printable(label) in brief_summary(tally, HUMAN, 1.0)


def test_the_summary_of_full_grids(records, capsys):
    show_summary(Tally.of(graded([records[0]["solution"]] * 2), 2), HUMAN, 1.0)
    assert "2 puzzles in 1.0 s: 2 solved." in capsys.readouterr().err


@pytest.mark.parametrize("count", [0, 10, 20_000])
def test_the_bar_estimates_its_total(tmp_path, monkeypatch, count):
    monkeypatch.setattr("sudoku_solver.cli.inputs._SAMPLE_SECONDS", 0)
    path = tmp_path / "puzzles.txt"
    path.write_text(f"{AMBIGUOUS}\n" * count)
    assert estimated_puzzles(str(path)) == pytest.approx(count, rel=0.01)
