import gzip
import io
import random
import struct
import sys
import zipfile

import openpyxl
import pytest
from formats.written import DENSE, FIRST, LINE, OPEN_ENDED, entries, grid, line, outcomes, proper, rows, saved

from sudoku_solver.cli.inputs import estimated_puzzles
from sudoku_solver.errors import UnreadableError

TURNED = bytes(OPEN_ENDED[cell % 9 * 9 + cell // 9] for cell in range(81))


def blanked(cells, blank=""):
    return rows([digit or blank for digit in cells])


def xlsx(**sheets):
    """Each sheet is the row and column where it starts, and its rows."""
    book = openpyxl.Workbook()
    for name, (top, left, table) in sheets.items():
        sheet = book.create_sheet(name)
        for down, row in enumerate(table, top):
            for across, value in enumerate(row, left):
                if value not in ("", None):
                    sheet.cell(down, across, value)
    book.save(data := io.BytesIO())
    return data.getvalue()


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def ods(table):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table"))
    kinds = {
        int: ' office:value-type="float" office:value="{}"',
        str: ' office:value-type="string" office:string-value="{}"',
    }
    cells = (
        "".join(f"<table:table-cell{kinds[type(cell)].format(cell) * (cell != '')}/>" for cell in row) for row in table
    )
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    sheet = f'<office:spreadsheet><table:table table:name="One">{body}</table:table></office:spreadsheet>'
    content = f"<office:document-content {spaces}><office:body>{sheet}</office:body></office:document-content>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": content,
        }
    )


def test_every_sheet_is_read_in_its_own_layout():
    data = xlsx(
        Corner=(1, 1, blanked(OPEN_ENDED)),
        Turned=(1, 1, blanked(TURNED)),
        Far=(30, 12, [["Monday"], *blanked(TURNED)]),
        Notes=(1, 1, [["Nothing to see"], ["Total", 3]]),
        List=(2, 2, [["name", "puzzle"], ['a\t"b"\nc', LINE], ["rounded", 5.3e80]]),
        Cell=(1, 1, [[grid(line(DENSE))]]),
    )
    *found, rounded, last = entries(gzip.compress(data))
    assert [(entry.givens, entry.source, entry.label) for entry in [*found, last]] == [
        (OPEN_ENDED, "file:Corner:1", None),
        (TURNED, "file:Turned:1", None),
        (TURNED, "file:Far:31", "Monday"),
        (FIRST, "file:List:3", 'a\t"b"\nc'),
        (DENSE, "file:Cell:1", None),
    ]
    assert "turned the puzzle into the number 5.3E+80" in rounded.message


def test_an_opendocument_sheet():
    assert [entry.givens for entry in entries(ods(blanked(DENSE)))] == [DENSE]


def test_a_sheet_is_read_where_warnings_are_errors(monkeypatch):
    monkeypatch.setenv("PYTHONWARNINGS", "error")
    assert [entry.givens for entry in entries(xlsx(Grid=(1, 1, blanked(DENSE))))] == [DENSE]


def random_sheet(rng):
    """The rows of a sheet, and for each grid its givens, or None if it has a 10 in its first cell."""
    blank, left, table, expected = (
        rng.choice(["", 0, "."]),
        rng.choice([0, 0, 1, 3, 12]),
        [[]] * rng.choice([0, 0, 1, 5]),
        [],
    )
    heading = rng.choice([[], [], [["Monday"]], [list(range(9))], [list(range(1, 10))], [list("ABCDEFGHI")]])
    has_slip = rng.random() < 0.25
    for _ in range(1 if has_slip else rng.choice([1, 1, 3])):
        cells = DENSE if has_slip else proper(rng.random())
        own = blanked([10, *cells[1:]] if has_slip else cells, blank)
        table += [[""] * left + row for row in heading + own] + [[]] * rng.randrange(3)
        expected.append(None if has_slip else cells)
    table = [list(row) for row in table]
    for row in table:  # a spreadsheet saves nothing beyond the last cell that is in use
        while row and row[-1] == "":
            row.pop()
    while not table[-1]:
        table.pop()
    return table, expected


def test_one_sheet_gives_one_result_whatever_its_container():
    tables, expected = zip(*(random_sheet(random.Random(seed)) for seed in range(120)), strict=True)

    def results(data, sheet="file:"):
        found = entries(data) if sheet == "file:" else [entry for entry in data if entry.source.startswith(sheet)]
        return [entry._replace(source=entry.source.rpartition(":")[2]) for entry in found]

    book = entries(xlsx(**{f"S{number}": (1, 1, table) for number, table in enumerate(tables)}))
    for number, table in enumerate(tables):
        found = results(book, f"file:S{number}:")
        assert [getattr(entry, "givens", None) for entry in found] == expected[number]
        assert all("r1c1 holds '10'" in entry.message for entry in found if not hasattr(entry, "givens"))
        for delimiter in ",;\t":
            assert results(saved([list(map(str, row)) for row in table], delimiter)) == found
        if number < 6:
            assert results(ods(table)) == found


@pytest.mark.parametrize("blank", ["0", "."])
def test_an_unused_row_and_column_make_no_larger_grid(blank):
    assert outcomes(saved([*([*map(str, row), ""] for row in blanked(DENSE, blank)), []])) == [DENSE]


def test_only_the_summary_of_our_own_results_is_passed_over():
    summary = (1, 1, [["hardest", line(DENSE)]])
    ours = (1, 1, [["label", "puzzle", "symbols", "status"], ["'=1", LINE, "123456789", "solved"]])
    assert [(entry.givens, entry.label) for entry in entries(xlsx(Results=ours, Summary=summary))] == [(FIRST, "'=1")]
    assert [entry.givens for entry in entries(xlsx(Summary=summary))] == [DENSE]


def understated():
    data = bytearray(zipped({"xl/workbook.xml": bytes(1 << 20)}))
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, 100)
    return bytes(data)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: zipped({"puzzles.txt": LINE}), "zip archive, not a workbook"),
        (lambda: zipped({"xl/workbook.xml": bytes(30 << 20)}), "unpacks to 30 MB; its limit is"),
        (understated, "corrupt"),
        (lambda: xlsx(One=(1, 1, [[LINE]]))[:-30], "corrupt"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "workbook (cannot be read|is corrupt)"),
    ],
)
def test_what_is_no_sound_workbook_is_refused(make, cause):
    with pytest.raises(UnreadableError, match=cause):
        entries(make())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the limit")
def test_cells_in_far_corners_do_not_exhaust_memory():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["CA1000000"] = LINE, 1
    book.save(data := io.BytesIO())
    with pytest.raises(UnreadableError, match="stray cell"):
        entries(data.getvalue())


def test_a_workbook_is_not_read_twice_for_a_progress_bar(tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(xlsx(One=(1, 1, [[LINE]])))
    assert estimated_puzzles(str(path)) is None
