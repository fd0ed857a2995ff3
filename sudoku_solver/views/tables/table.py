"""The table for people. Its columns have set widths, so that a row can be shown before the next is known."""

from collections.abc import Iterator
from textwrap import wrap

from rich.cells import cell_len, set_cell_size
from rich.style import Style

from sudoku_solver.core.printable import printable
from sudoku_solver.explain.steps import name_of
from sudoku_solver.solving.record import Record
from sudoku_solver.solving.validation import findings
from sudoku_solver.views.tables.tally import name_of_puzzle

COLOURS = {
    "easy": "green",
    "medium": "cyan",
    "hard": "yellow",
    "diabolical": "magenta",
    "extreme": "red",
    "solved": "green",
    "unique": "green",
    "stuck": "yellow",
    "timeout": "yellow",
    "no-solution": "red",
    "multiple-solutions": "red",
    "unreadable": "red",
    "failed": "red",
}
_CAPTIONS = {"candidates": "In some solution:", "undecided": "Undecided, with the givens:"}
_NARROWEST = 60
_WIDEST_NAME = 40
_OUTCOME_WIDTH = len("multiple-solutions")
_LEVEL_WIDTH = len("diabolical")
_RATING_WIDTH = len("  Score  diabolical  Minutes  ")


class Table:
    def __init__(self, validating: bool, width: int, colour: bool, ascii_only: bool = False) -> None:
        self._validating, self._colour, self._ascii_only = validating, colour, ascii_only
        self._width = max(width, _NARROWEST)
        self._name_width = min(self._width * 2 // 7, _WIDEST_NAME)
        self._step_width = self._width - self._name_width - _RATING_WIDTH

    def header(self, per_step: bool = False) -> str:
        if per_step:
            return self._styled(f"{'Puzzle':{self._name_width}}  Step  Score  Reason", "bold")
        grading = f"Score  {'Level':{_LEVEL_WIDTH}}  Minutes  Hardest step"
        titles = f"{'Status':{_OUTCOME_WIDTH}}  Grid" if self._validating else grading
        return self._styled(f"{'Puzzle':{self._name_width}}  {titles}", "bold")

    def _name(self, record: Record) -> str:
        return set_cell_size(shortened(name_of_puzzle(record), self._name_width), self._name_width)

    def step_row(self, row: Record) -> str:
        """Of a long argument, only its opening."""
        name = self._name(row) if row["step"] == 1 else " " * self._name_width
        lead = f"{name}  {row['step']:4}  {row['score']:5.1f}  "
        lines = wrap(row["text"].partition("\n")[0], self._width - cell_len(lead))
        return lead + f"\n{' ' * cell_len(lead)}".join(lines)

    def row(self, record: Record) -> str:
        name = self._name(record)
        outcome = self._status(record) if record["score"] is None else self._rating(record)
        indent = " " * (self._name_width + 2)
        remarks = printable(" ".join(filter(None, [record["message"], *findings(record), record["note"]])))
        below = wrap(remarks, self._width, initial_indent=indent, subsequent_indent=indent) if remarks else []
        grids = self._grids(record) if self._validating and record["candidates"] else ()
        return "\n".join([f"{name}  {outcome}".rstrip(), *(self._styled(line, "dim") for line in below), *grids])

    def _grids(self, record: Record) -> Iterator[str]:
        from sudoku_solver.views.terminal.grids import candidates_grid
        from sudoku_solver.views.terminal.screen import Screen

        screen = Screen(self._width, self._ascii_only)
        for key, caption in _CAPTIONS.items():
            if record[key]:
                yield from ("", caption)
                for row in candidates_grid(screen, record, key):
                    yield "".join(self._styled(text, style or "none") for text, style in row).rstrip()
        yield ""

    def _rating(self, record: Record) -> str:
        level = self._word(record["level"], _LEVEL_WIDTH)
        minutes = "" if record["minutes"] is None else f"{'~' * record['extrapolated']}{record['minutes']:.1f}"
        step = shortened(name_of(record["hardest"]), self._step_width) if record["hardest"] else ""
        return f"{record['score']:5.1f}  {level}  {minutes:>7}  {step}"

    def _status(self, record: Record) -> str:
        if not (self._validating and record["box"]):
            return self._word(record["status"], 0)
        rows, columns = record["box"]
        size = rows * columns
        return f"{self._word(record['status'], _OUTCOME_WIDTH)}  {size}x{size}, {rows}x{columns} boxes"

    def _word(self, word: str, width: int) -> str:
        return self._styled(printable(word).ljust(width), COLOURS.get(word, "none"))

    def _styled(self, text: str, style: str) -> str:
        return Style.parse(style).render(text) if self._colour else text


def shortened(name: str, width: int) -> str:
    """A name cut to the width in its middle, since a label's start matters most, and a file name's end."""
    name = printable(name)
    if cell_len(name) <= width:
        return name
    head = (width - 1) // 3
    return f"{set_cell_size(name, head)}…{set_cell_size(name[::-1], width - 1 - head)[::-1]}"
