"""Grids in HTML, LaTeX and source code, and drawn grids that show a blank only by its place."""

import pytest
from formats.written import (
    DENSE,
    FIRST,
    OPEN_ENDED,
    candidates,
    entries,
    framed,
    givens,
    line,
    listed,
    only,
    outcomes,
    pieces,
    rows,
)

TURNED = bytes(OPEN_ENDED[cell % 9 * 9 + cell // 9] for cell in range(81))
PUZZLES = [OPEN_ENDED, DENSE, TURNED]

# What stands before the grid, a row, a digit, a blank, what parts two cells, and what stands after the grid.
TEMPLATES = {
    "table": ("<table>\n", "<tr>@</tr>\n", "<td>@</td>", "<td></td>", "", "</table>"),
    "table on one line": ("<table><tbody>", "<tr>@</tr>", "<td>@</td>", "<td>&nbsp;</td>", "", "</tbody></table>"),
    "unclosed tags": ("<TABLE border=1>\n", "<TR> @\n", "<TD> @", "<TD>  ", " ", "</TABLE>"),
    "a cell to a line": (
        "<table>\n",
        " <tr>\n@ </tr>\n",
        '  <td class="a">\n<b>@</b>\n</td>\n',
        "<td/>\n",
        "",
        "</table>",
    ),
    "tags over lines": (
        "<table\n id=a>\n",
        "<tr>@</tr>\n",
        "<td\n class=given\n>@</td>",
        "<td><br></td>",
        "",
        "</table>",
    ),
    "inputs": ("<table>\n", "<tr>@</tr>\n", '<td><input value="@" readonly></td>', "<td><input></td>", "", "</table>"),
    "bare inputs": ("<form>\n", "@\n", '<input size=1 value="@">', "<input size=1>", "", "</form>"),
    "page": (
        "<!DOCTYPE html>\n<h1>Daily</h1>\n<table>\n",
        "<tr>@</tr>\n",
        "<td>@</td>",
        "<td>0</td>",
        "",
        "</table></html>",
    ),
    "divs": (
        '<div id="g">\n',
        '<div class="row">@</div>\n',
        '<div class="cell">@</div>',
        '<div class="cell"></div>',
        "",
        "</div>",
    ),
    "flat divs": (
        "<div>\n",
        "@",
        '<div class="sudoku-cell"><span>@</span></div>\n',
        '<div class="sudoku-cell"></div>\n',
        "",
        "</div>",
    ),
    "elements": ("<sudoku>\n", "<row>@</row>\n", "<cell>@</cell>", "<cell/>", "", "</sudoku>"),
    "rows as text": ("<sudoku>\n", "<row>@</row>\n", "@", "0", "", "</sudoku>"),
    "line breaks": ("<p>", "@<br>\n", "@", ".", " ", "</p>"),
    "line breaks on one line": ("<p>", "@<br/>", "@", ".", " ", "</p>"),
    "preformatted": ("<pre>", "@\n", "@", ".", " ", "</pre>"),
    "sudoku package": ("\\begin{sudoku}\n", "|@|.\n", "@", "", "|", "\\end{sudoku}"),
    "sudoku package, spaced": ("\\begin{sudoku-block}\n", "|@|.\n", "@", " ", "|", "\\end{sudoku-block}"),
    "tabular": (
        "\\begin{tabular}{|c|c|c||c|c|c||c|c|c|}\n\\hline\n",
        "@ \\\\ \\hline\n",
        "@",
        "",
        " & ",
        "\\end{tabular}",
    ),
    "bold": ("\\begin{array}{ccccccccc}\n", "@\\\\\n\\cline{1-9}\n", "\\textbf{@}", "~", "&", "\\end{array}"),
    "matrix on one line": ("$\\begin{matrix} ", "@ \\\\ ", "@", "\\cdot", " & ", "\\end{matrix}$"),
    "setrow": ("\\begin{lpsudoku}\n", "\\setrow{9}{@}\n", "@", "{}", ",", "\\end{lpsudoku}"),
    "tikz": ("\\setcounter{row}{1}\n", "\\setrow @\n", "{@}", "{ }", "", "\\end{scope}"),
    "markdown": ("| | | | | | | | | |\n" + "|---" * 9 + "|\n", "| @ |\n", "@", "", " | ", ""),
    "c": ("int grid[9][9] = {\n", "    {@},\n", "@", "0", ", ", "};"),
    "c on one line": ("static const int grid[N][N] = {", "{@},", "@", "0", ",", "};"),
    "c with comments": ("int g[81] = {\n", "  @, /* row */\n", "@", "0", ", ", "};"),
    "java": ("char[][] board = {\n", "  new char[] {@},\n", "'@'", "'.'", ",", "};"),
    "kotlin": ("val board = arrayOf(\n", "    intArrayOf(@),\n", "@", "0", ", ", ")"),
    "rust": ("let board = vec![\n", "    vec![@],\n", "Some(@)", "None", ", ", "];"),
    "haskell": ("puzzle =\n", "  , [@]\n", "Just @", "Nothing", ", ", "  ]"),
    "ruby": ("solve([\n", "  [@],\n", "@", "nil", ", ", "])"),
    "javascript": ("const board = [\n", "  [@],\n", "'@'", "''", ", ", "];"),
    "numpy": ("array([", "[@],\n", "@.", "0.", ", ", "])"),
    "floats": ("board = [", "[@],\n", "@.0", "nan", ", ", "]"),
    "escaped line ends": ("const char *text =\n", '  "@\\n"\n', "@", ".", "", ";"),
    "after text": ("Here: <table>", "<tr>@</tr>", "<td>@</td>", "<td></td>", "", "</table>"),
    "colours": ("", "@\\tabularnewline\n", "\\cellcolor{gray}@", "\\phantom{0}", "&", ""),
    "c#": ("int[,] b = new int[9, 9] { ", "{ @ },\n", "@", "-1", ",", "};"),
    "basic": ("", "100 DATA @\n", "@", "0", ",", ""),
    "fortran": ("data g / &\n", "  @, &\n", "@", "0", ", ", "/"),
    "minizinc": ("start = [", "| @\n", "@", "_", ", ", "|];"),
    "long string": ('grid = """', "@\\\n", "@", ".", "", '"""'),
    "lisp": ("(define puzzle '(\n", "  (@)\n", "@", "0", " ", "))"),
    "prolog": ("problem(1, [\n", "  [@],\n", "@", "_", ",", "])."),
    "matlab": ("B = [", "@;\n", "@", "0", " ", "];"),
    "r": ("m <- rbind(\n", "  c(@),\n", "@", "NA", ", ", ")"),
    "calls": ("", "board.add(Arrays.asList(@));\n", "@", "0", ", ", ""),
    "strings": ("String puzzle =\n", '    "@" +\n', "@", ".", "", '"";'),
    "assigned strings": ("", 'rows.push("@");\n', "@", "0", "", ""),
    "strings with spaces": ("grid = (\n", '    "@",\n', "@", " ", "", ")"),
    "one string with spaces": ("const game = '", "@", "@", " ", "", "';"),
}


def written(cells, template):
    before, row, digit, blank, between, after = template
    texts = [digit.replace("@", str(cell)) if cell else blank for cell in cells]
    return before + "".join(row.replace("@", between.join(own)) for own in rows(texts)) + after + "\n"


@pytest.mark.parametrize("name", TEMPLATES)
def test_markup_is_stripped_to_cells(name):
    assert outcomes("\n".join(written(cells, TEMPLATES[name]) for cells in PUZZLES)) == PUZZLES


@pytest.mark.parametrize("end", ["].", "]).", ");", "] ."])
def test_what_closes_a_list_is_no_cell(end):
    text = "G = [" + ",\n".join(str(list(row)).replace("0", "_") for row in rows(DENSE)) + end
    assert outcomes(text) == [DENSE]


@pytest.mark.parametrize("width", [20, 26, 27])
def test_a_list_wrapped_at_any_width(width):
    body = "".join(f"  {', '.join(map(str, part))},\n" for part in pieces(DENSE, width))
    assert outcomes(f"const cells = [\n{body}];\n") == [DENSE]


@pytest.mark.parametrize(
    "code",
    [
        "run(\n    1,puzzle,\n    2,other,\n)",
        "def solve(self, grid, depth):\n    a, b, c = 1, 2, 3",
        "steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]\ndigits = [1, 2, 3, 4, 5, 6, 7, 8, 9]",
        "if (a && b && c[0] & 1) { draw(0, 0, 10, 10); }",
        "ctx.fillRect(0, 0, 9, 9);\nctx.strokeRect(0, 0, 3, 3);",
        "grid[i] = [0, 0, 0, 0, 0, 0, 0, 0, 0];",
        'html += "<td>"',
    ],
)
def test_other_code_gets_no_record_and_hides_none(code):
    assert outcomes(f"{code}\n\n{written(DENSE, TEMPLATES['c'])}\n{code}\n") == [DENSE]


def test_xml_of_rows_and_cells_may_have_a_declaration():
    assert outcomes('<?xml version="1.0"?>\n' + written(DENSE, TEMPLATES["elements"])) == [DENSE]


@pytest.mark.parametrize("size", [4, 6, 16])
@pytest.mark.parametrize("name", ["table", "tabular", "sudoku package", "c", "c on one line", "rust"])
def test_other_sizes(size, name):
    assert outcomes(written(givens(size), TEMPLATES[name])) == [givens(size)]


def test_letters_in_a_program():
    assert only(f"board = {[list(row) for row in rows(line(givens(16)))]}".replace("],", "],\n")).givens == givens(16)


def test_a_table_of_puzzles_in_html():
    body = f"<tr><th>Name<th>Puzzle\n<tr><td>Tom &amp; Jo<td><code>{line(DENSE)}</code>\n<tr><td>2<td>"
    puzzle, fault = entries(f"<table>\n{body}\n</table>")
    assert (puzzle.givens, puzzle.label, puzzle.source) == (DENSE, "Tom & Jo", "file:3")
    assert fault.message == "the puzzle's field is empty"


def test_a_stray_symbol_in_markup_is_named():
    (fault,) = outcomes(written(DENSE, TEMPLATES["c"]).replace("{0, 0, 3", "{10, 0, 3", 1))
    assert "r1c1 holds '10'" in fault


@pytest.mark.parametrize("rule", ["-------------", "+---+---+---+", "|---+---+---|"])
@pytest.mark.parametrize(("between", "outer"), [("", True), ("", False), (" ", False)])
def test_frames_with_spaces_for_blanks(rule, between, outer):
    drawn = "\n\n".join(framed(line(cells, " "), rule, between=between, outer=outer) for cells in PUZZLES)
    assert outcomes(drawn) == outcomes("\n".join(map(str.rstrip, drawn.splitlines()))) == PUZZLES


@pytest.mark.parametrize(
    "rule",
    ["+-------+-------+-------+", "------+------+------", "+=====+=====+", "├───┼───┤", ":-------.-------'-------:"],
)
@pytest.mark.parametrize("outer", [True, False])
def test_a_drawn_grid_that_lost_its_line_ends(rule, outer):
    marks = candidates(FIRST)
    assert only(framed([listed(mask) for mask in marks], rule, outer=outer).replace("\n", " ")).marks == marks
    assert only(framed(line(DENSE), rule, outer=outer).replace("\n", " ")).givens == DENSE
