"""Links, codes and command lines: each is read, or gets a record that says what it is."""

import re

import pytest
from formats.written import FIRST, LINE, SECOND, entries, grid, line, only, outcomes, refusal

from sudoku_solver.core.variant import Variant


def puzz_link(cells):
    figures = ["." if not digit else f"{digit:x}" if digit < 16 else f"-{digit:x}" for digit in cells]
    return re.sub(r"\.{1,20}", lambda run: chr(ord("f") + len(run[0])), "".join(figures))


def share_code(cells):
    counts = [cells.count(digit) for digit in range(1, 11)]
    places = [divmod(at, 9) for digit in range(1, 10) for at in range(81) if cells[at] == digit]
    pairs = [*zip(counts[::2], counts[1::2], strict=True), *places]
    return "#" + "".join(chr(33 + first + 9 * second) for first, second in pairs)


@pytest.mark.parametrize("site", ["https://puzz.link/p?sudoku", "http://pzv.jp/p.html?sudoku_edit"])
def test_puzz_link(site):
    assert only(f"{site}/9/9/{puzz_link(FIRST)}").givens == FIRST


def test_puzz_link_writes_16_in_two_figures():
    assert only(f"puzz.link/p?sudoku/16/16/-10a{'z' * 12}t").givens == bytes([16, 10]) + bytes(254)


def test_gnome_share_codes_are_no_comments():
    text = f"# Two puzzles\n{share_code(FIRST)}\n{share_code(SECOND)}\n"
    assert outcomes(text) == [FIRST, SECOND]


@pytest.mark.parametrize("comment", ["#" * 30, "#" + "-" * 40, "#COLLECTION-OF-2024-03-01-PART-1"])
def test_a_comment_is_no_share_code(comment):
    assert outcomes(f"{comment}\n{LINE}") == [FIRST]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("https://sudokupad.app/k3j9x0q1zz", "short SudokuPad link"),
        ("Monday: sudokupad.app/someone/a-title", "short SudokuPad link"),
        ("https://app.crackingthecryptic.com/sudoku/Hn4Tq7Lb2M", "short SudokuPad link"),
        ("https://f-puzzles.com/?id=yz12ab34", "short f-puzzles link"),
        ("https://sudoku.coach/en/s/4Abc", "short sudoku.coach link"),
        ("https://tinyurl.com/2abc3def", "short link"),
        ("https://example.org/penpa-edit/#m=edit&p=" + "zZNB+S9B0/" * 30, "Penpa"),
        ("https://example.org/penpa/?m=solve&p=tVRNb9swDL3", "Penpa"),
        ("https://sudokumaker.app/?puzzle=N4IgZg9gTgtghgFwGoFMoGcCWEB2IBcIAjAHQDMI", "SudokuMaker"),
        (".Cage~17~R1C1~R1C2.~R3C3_5", "Interactive Sudoku Solver"),
        (".AntiKnight.~R1C1_5~R1C2_3", "Interactive Sudoku Solver"),
        ("https://example.org/Interactive-Sudoku-Solver/?q=.Thermo%7ER1C1%7ER1C2", "Interactive Sudoku Solver"),
        ("https://puzz.link/p?nurikabe/5/5/g2zi", "holds a nurikabe"),
        ("https://puzz.link/p?sudoku/9/9/1z", "has 21 cells, but needs 81"),
        ("https://puzz.link/p?sudoku/4/4/15t", "r1c2 holds '5'"),
        (f"solver -g={LINE} -c=wave:r1c1r1c2r1c3", "'wave:r1c1r1c2r1c3'"),
        (f'solver -g={LINE} -c "killer:10;r1c1r1c2"', "'killer:10;r1c1r1c2'"),
        (f"solver {LINE} --killer", "'killer'"),
        ("  -c=palindrome:r1c1r2c2 \\", "belong to no puzzle"),
        (f"{LINE} cage 3 r1c1 r1c2", "`rules:`"),
        (f"{LINE}; cage 3 r1c1 r1c2", "`rules:`"),
    ],
    ids=lambda value: value[:40],
)
def test_what_cannot_be_read_is_named_alone_and_in_a_file(text, cause):
    assert cause in refusal(text)
    first, between, last = entries(f"{LINE}\n{text}\n{line(SECOND)}")
    assert (first.givens, between.source, last.givens) == (FIRST, "file:2", SECOND)
    assert cause in between.message


@pytest.mark.parametrize(
    ("options", "variant"),
    [
        ("-c=palindrome:r1c1r2c2r3c3", Variant(clues=(("palindrome", (0, 10, 20), ()),))),
        ("--constraint 'thermo:R1C2R1C1' -c=antiking", Variant(("anti-king",), None, (("thermometer", (1, 0), ()),))),
        ("--anti-knight --threads 2", Variant(("anti-knight",))),
        ("--variant=windoku", Variant(("windoku",))),
        ("--variant classic --count", None),
        ("-c 5", None),
        ("# made with --diagonal", None),
    ],
)
def test_a_rule_given_as_an_option_is_kept(options, variant):
    puzzle = only(f"solver --givens={LINE} {options}")
    assert (puzzle.givens, puzzle.variant) == (FIRST, variant)


@pytest.mark.parametrize("title", ["cc -c solver.c", "Use --diagonal for these", "See https://sudokupad.app/"])
def test_a_title_is_no_command_line_and_no_link(title):
    assert only(f"{title}\n{grid(LINE)}").variant is None


def test_an_address_that_carries_its_cells_is_no_short_link():
    assert only(f"https://sudokupad.app/?puzzle={line(FIRST, '0')}").givens == FIRST


@pytest.mark.parametrize("between", [" ", ",", " # "])
def test_a_short_link_beside_cells_does_not_hide_them(between):
    assert only(f"{LINE}{between}https://sudokupad.app/k3j9x0q1zz").givens == FIRST
