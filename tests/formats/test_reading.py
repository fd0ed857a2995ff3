"""Files, streams, encodings and limits."""

import gzip
import io
import json
import subprocess
import sys
from itertools import chain, islice, repeat

import numpy as np
import pytest
from formats.written import FIRST, LINE, SECOND, entries, givens, grid, line, only, outcomes, rows

from sudoku_solver.core.puzzle import Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats import read, read_stream, read_text, to_puzzle
from sudoku_solver.formats.sources.streams import content_of

TEXT = f"{LINE} café\n{grid(line(SECOND))}"
GAME = f'<game data="{line(FIRST, "0")}"/>\n'


class Pipe(io.RawIOBase):
    """Gives one piece to each read, and counts them."""

    def __init__(self, pieces):
        self.pieces, self.taken = iter(pieces), 0

    def read(self, size=-1):
        self.taken += 1
        piece = next(self.pieces, b"")
        if isinstance(piece, OSError):
            raise piece
        return piece


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings_line_ends_and_gzip_a_byte_at_a_time(encoding, line_end, pack):
    data = pack(TEXT.replace("\n", line_end).encode(encoding))
    assert list(read_stream(Pipe(bytes([byte]) for byte in data), "file")) == entries(data) == entries(TEXT)


@pytest.mark.parametrize("label", ["Zoë", "très difficile", "“hard” — 5€", "fácil año", "°", "× ÷ ± § ©"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("before", [0, 1000])
def test_a_label_is_decoded_however_late_it_comes(label, encoding, before):
    text = f"{LINE}\n" * before + f"{LINE.replace('.', '·')} # x {label}\n"
    assert entries(text.encode(encoding))[-1][:1] == (FIRST,)
    assert entries(text.encode(encoding))[-1].label == f"x {label}"


@pytest.mark.parametrize("head", [b"II+\0\x08\0\0\0", b"MM\0+\0\x08\0\0", b"\r\n%PDF-1.7", b"\xef\xbb\xbf%PDF-1.4"])
def test_pictures_are_told_by_their_first_bytes(head):
    assert content_of(io.BytesIO(head + bytes(20))).kind == "picture"


def test_a_very_long_line_does_not_cut_rules_off():
    text = f"[Puzzle]\n{grid(LINE)}[Rules]\ncage 9 r1c1{' ' * 200_000}r1c2\ndiagonal\n"
    assert only(text).variant == only(text.replace(" " * 200_000, " ")).variant


def test_a_link_to_a_puzzle_without_its_cells_gets_a_record():
    text = f"https://sudoku.example.org/\n{LINE}\nhttps://sudoku.example.org/play/417\n"
    first, message = outcomes(text)
    assert first == FIRST
    assert "never opened" in message


@pytest.mark.parametrize("label", ["°─", "Я─"])
def test_valid_utf_8_is_never_taken_for_a_code_page(label):
    assert only(f"{LINE} # x {label}".encode()).label == f"x {label}"


def test_files_joined_end_to_end():
    assert outcomes(gzip.compress(TEXT.encode("utf-8-sig")) * 2) == [FIRST, SECOND] * 2


def test_gzip_that_unpacks_to_many_chunks():
    assert outcomes(gzip.compress(f"{LINE}\n".encode() * 5000)) == [FIRST] * 5000


def test_xml_in_its_declared_encoding():
    game = f'<game data="{LINE}" note="Судоку"/>'
    text = f'<?xml version="1.0" encoding="windows-1251"?>\n<opensudoku>{game}</opensudoku>'
    assert only(text.encode("cp1251")) == Puzzle(FIRST, "123456789", source="file:2", label="Судоку")


def test_read_names_the_file_and_line(tmp_path):
    path = tmp_path / "misleading.json"
    path.write_text(TEXT, encoding="utf-8")
    assert [entry.source for entry in read(path)] == [f"{path}:1", f"{path}:2"]


def test_text_without_a_name_has_no_source():
    assert list(read_text(LINE)) == [Puzzle(FIRST, "123456789")]


@pytest.mark.parametrize(
    ("opening", "piece"),
    [
        ("", f"{LINE}\n"),
        ("", f"{LINE} easy\n"),
        ("", f"{grid(LINE)}\n"),
        ("id,puzzle\n", f"1,{LINE}\n"),
        ("", json.dumps({"puzzle": LINE}) + "\n"),
        ("[\n", f'"{LINE}",\n'),
        ("<opensudoku>\n", GAME),
    ],
)
def test_endless_input_gives_each_puzzle_before_reading_on(opening, piece):
    pipe = Pipe(chain([(opening + piece).encode()], repeat(piece.encode())))
    assert [(entry.givens, pipe.taken) for entry in islice(read_stream(pipe, "-"), 3)] == [
        (FIRST, n) for n in (1, 2, 3)
    ]


@pytest.mark.parametrize(("name", "cause"), [("absent.txt", "no such file"), ("", "directory")])
def test_a_path_that_is_no_file(tmp_path, name, cause):
    with pytest.raises(UnreadableError, match=cause):
        list(read(tmp_path / name))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no puzzle found"),
        (b"Dear diary,\nno Sudoku today.\n", "no puzzle found"),
        (b"id,puzzle\n", "no puzzle found"),
        (b"[]", "no puzzle found"),
        (bytes(range(256)) * 4, "binary file"),
        (bytes(1000), "binary file"),
        (b"PK\x03\x04 and so on", "workbook is corrupt"),
        (b"\x1f\x8b not gzip at all", "gzip data is corrupt"),
        (gzip.compress(TEXT.encode())[:12], "gzip data is cut short"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><opensudoku>&b;</opensudoku>', "declares entities"),
        (b"<opensudoku>" + b"<a>" * 200, "nested over 100 levels"),
        (b"<opensudoku><game>" + b"<a/>" * 200_001, "200,000 tags"),
        (b"<opensudoku>\n<a></b>", "invalid XML on line 2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_input_without_a_puzzle_raises(data, cause):
    with pytest.raises(UnreadableError, match=f"^file: .*{cause}"):
        entries(data)


@pytest.mark.parametrize(
    ("opening", "cause"), [(b"", "16 MB"), (b'{"puzzle": "', "16 MB"), (b'<opensudoku><game data="', "1 MB")]
)
def test_an_endless_line_is_refused(opening, cause):
    with pytest.raises(UnreadableError, match=cause):
        list(read_stream(Pipe(chain([opening + b"1"], repeat(b"1" * 65536))), "file"))


@pytest.mark.parametrize(
    ("pieces", "cause"),
    [
        ([gzip.compress(TEXT.encode())[:-4]], "cut short"),
        ([TEXT.encode(), OSError(5, "Input/output error")], "input/output error"),
        ([TEXT.encode(), bytes(500)], "line 11 is binary"),
    ],
)
def test_a_break_midway_keeps_what_came_before(pieces, cause):
    first, second, last = read_stream(Pipe(pieces), "file")
    assert (first.givens, second.givens) == (FIRST, SECOND)
    assert cause in last.message


def test_xml_that_breaks_midway():
    first, message = outcomes(f"<opensudoku>\n{GAME}<game")
    assert first == FIRST
    assert "invalid XML on line 3" in message


def test_a_plain_file_loads_no_other_reader():
    script = (
        "import sys; before = set(sys.modules); from sudoku_solver.formats import read_stream;"
        "list(read_stream(sys.stdin.buffer, '-')); print(*set(sys.modules) - before)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], input=LINE, capture_output=True, text=True, check=True)
    assert not {"csv", "json", "xml", "numpy", "charset_normalizer", "sudoku_solver.formats.layouts.text"} & set(
        loaded.stdout.split()
    )


@pytest.mark.parametrize(
    "value",
    [
        LINE,
        grid(LINE),
        rows(LINE),
        list(FIRST),
        tuple(LINE),
        [list(row) for row in rows(LINE)],
        rows([digit or None for digit in FIRST]),
        np.array(list(FIRST), dtype=np.uint8).reshape(9, 9),
        np.array([digit or np.nan for digit in FIRST]).reshape(9, 9),
        list(np.array(list(FIRST)).reshape(9, 9)),
        list(np.array(list(FIRST))),
        Puzzle(FIRST, "123456789"),
    ],
)
def test_to_puzzle(value):
    assert to_puzzle(value) == Puzzle(FIRST, "123456789")


def test_to_puzzle_takes_numbers_above_nine():
    assert to_puzzle(rows(list(givens(16)))) == Puzzle(givens(16), "123456789ABCDEFG")


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("", "no puzzle found"),
        (TEXT, "more than one puzzle"),
        (LINE[1:], "found 80 cells"),
        (None, "not NoneType"),
        ([], "found 0 cells"),
        ([[0] * 9] * 8, "row 1 has 9 cells, but the grid has 8 rows"),
        *(([cell, *FIRST[1:]], "r1c1 holds") for cell in (10, -1, 2.5, True, float("inf"), 10**400)),
        (np.zeros((9, 9, 9)), "r1c1 holds '<list>'"),
        (np.zeros((36, 36)), "larger than the limit"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_to_puzzle_names_the_fault(value, cause):
    entry = to_puzzle(value)
    assert isinstance(entry, Unreadable)
    assert cause in entry.message
