import re
from xml.etree import ElementTree

import pypdfium2
import pytest
from click.testing import CliRunner
from PIL import Image

from sudoku_solver.cli import command
from sudoku_solver.core.resources import bundled_text

PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
SMALL = "1.....3..2.....4"
LABEL = "Żółć Ελένη Жора <b>&"


def run(path, *lines, options=()):
    return CliRunner().invoke(command, ["print", "-", "-o", str(path), *options], input="\n".join(lines) + "\n")


def texts(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path.read_bytes())]


def grid_digits(path):
    """The digits of an SVG page's one grid, row by row."""
    digits = [text for text in ElementTree.parse(path).iterfind("{*}text") if text.get("text-anchor") == "middle"]
    return "".join(text.text for text in sorted(digits, key=lambda text: (float(text.get("y")), float(text.get("x")))))


def test_a_booklet_has_labels_levels_and_solutions_at_the_back(tmp_path):
    path = tmp_path / "book.pdf"
    options = ["--per-page", "2", "--solutions", "--title", "Class 5", "--paper", "letter"]
    result = run(path, f"{PUZZLE} # {LABEL}", SMALL, SMALL, options=options)
    first, second, back = texts(path)
    assert (result.exit_code, result.stderr) == (0, "")
    assert all(words in first for words in ("Class 5", LABEL, "Easy · about", "Puzzle 2", "Page 1"))
    assert ("Puzzle 3" in second, "Solutions" in second, "Solutions" in back) == (True, False, True)
    assert pypdfium2.PdfDocument(path.read_bytes())[0].get_size() == (612, 792)


def test_svg_pages_are_numbered_and_hold_the_digits(tmp_path):
    result = run(tmp_path / "one.svg", f"{PUZZLE} # {LABEL}", options=["--solutions"])
    assert "Wrote 2 pages" in result.stderr
    assert (grid_digits(tmp_path / "one-1.svg"), grid_digits(tmp_path / "one-2.svg")) == (
        PUZZLE.replace(".", ""),
        SOLUTION,
    )
    assert LABEL in ElementTree.parse(tmp_path / "one-1.svg").getroot().itertext()


def test_candidates_are_those_that_the_givens_leave(tmp_path):
    run(tmp_path / "one.svg", "12343412214343..", options=["--candidates"])
    assert sorted(grid_digits(tmp_path / "one.svg")) == sorted("1234" * 4)


def test_a_png_is_a_whole_sheet(tmp_path):
    run(tmp_path / "one.png", SMALL)
    with Image.open(tmp_path / "one.png") as picture:
        assert (picture.format, picture.size, picture.convert("L").getextrema()) == ("PNG", (1654, 2339), (0, 255))


def test_an_improper_puzzle_says_so_on_the_page(tmp_path):
    result = run(tmp_path / "book.pdf", "55" + PUZZLE[2:], PUZZLE[1:], SMALL)
    assert (result.exit_code, result.stderr.count("Error")) == (1, 2)
    assert "No solution" in texts(tmp_path / "book.pdf")[0]


def test_letters_without_a_font_are_warned_of(tmp_path):
    assert "question marks: שלום" in run(tmp_path / "book.pdf", f"{PUZZLE} # שלום").stderr


@pytest.mark.parametrize(
    ("name", "lines"), [("book.doc", [SMALL]), ("book.pdf", [PUZZLE[1:]]), ("book.pdf", [PUZZLE] * 2001)]
)
def test_a_refusal_keeps_the_file_that_was_there(tmp_path, name, lines):
    (path := tmp_path / name).write_text("before")
    assert (run(path, *lines).exit_code, path.read_text()) == (2, "before")


def test_a_book_has_a_title_page_and_a_section_for_each_level(tmp_path):
    hard, medium = (bundled_text("puzzles", f"{level}.txt").splitlines()[1:3] for level in ("hard", "medium"))
    options = ["--paper", "6x9in", "--sort", "--title", "Ramp", "--title-page", "--first-page", "5"]
    run(path := tmp_path / "book.pdf", "55" + PUZZLE[2:], hard[0], *medium, PUZZLE, hard[1], options=options)
    title, blank, *sections = texts(path)
    assert ("Ramp" in title, "6 puzzles" in title, blank) == (True, True, "")
    assert [(page.split()[0], page.split()[-1]) for page in sections] == [
        ("Easy", "7"),
        ("Medium", "8"),
        ("Hard", "9"),
        ("Unrated", "10"),
    ]
    assert re.findall(r"Puzzle (\d)", "".join(sections)) == list("123456")
    assert all((times := [*map(int, re.findall(r"(\d+) min", page))]) == sorted(times) for page in sections)
    assert pypdfium2.PdfDocument(path.read_bytes())[0].get_size() == (432, 648)


@pytest.mark.parametrize(("caption", "shown"), [("number", []), ("Score,label", ["Mine", "score 1.2"])])
def test_the_caption_shows_what_is_asked(tmp_path, caption, shown):
    run(path := tmp_path / "one.pdf", f"{PUZZLE} # Mine", options=["--caption", caption])
    assert [words for words in ("Mine", "Easy", "score 1.2", "about") if words in texts(path)[0]] == shown


def test_rules_stand_once_for_a_run(tmp_path):
    caged = f"{PUZZLE} rules: cage 8 r1c1 r1c2"
    run(path := tmp_path / "book.pdf", caged, caged, caged, PUZZLE, caged)
    text = "".join(texts(path))
    assert (text.count("digits differ"), text.count("Rules as for puzzle 1.")) == (2, 2)


def test_a_latin_square_is_not_told_to_fill_boxes(tmp_path):
    run(path := tmp_path / "one.pdf", "12345234513451245123..... rules: latin-square")
    assert "every row and column holds each digit from 1 to 5" in texts(path)[0]


def test_ink_is_black_and_grey(tmp_path):
    run(tmp_path / "one.png", f"{PUZZLE} rules: whispers r1c5 r1c6; renban r9c8 r9c9; diagonal")
    with Image.open(tmp_path / "one.png") as picture:
        assert len({band.tobytes() for band in picture.convert("RGB").split()}) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--paper", "6x9"], "unit such as 6x9in"),
        (["--paper", "6x9mm"], "from 4 to 40 inches"),
        (["--paper", "4x6in", "--per-page", "12"], "takes at most 4"),
        (["--caption", "author"], "'author' is not one of"),
    ],
)
def test_a_bad_option_is_refused(tmp_path, options, cause):
    result = run(tmp_path / "book.pdf", PUZZLE, options=options)
    assert (result.exit_code, cause in result.stderr) == (2, True)
