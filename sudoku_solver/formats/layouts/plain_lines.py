"""The loop over lines of text, with a short cut for the commonest: 81 cells and nothing else."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import repeat
from operator import contains
from typing import TYPE_CHECKING

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import AFTER_LABEL, place, plain_puzzle
from sudoku_solver.formats.layouts.merging import Found, Signal, merged
from sudoku_solver.formats.notations.cells import CELL_VALUES, NINE, NOT_A_CELL, plain_givens
from sudoku_solver.formats.sources.decoding import batches_of_lines

if TYPE_CHECKING:
    from sudoku_solver.formats.layouts.text import TextReader


def read_lines(chunks: Iterator[str], name: str | None, is_idle: Callable[[], bool]) -> Iterator[Entry]:
    return merged(_found(chunks, name, is_idle))


def _found(chunks: Iterator[str], name: str | None, is_idle: Callable[[], bool]) -> Iterator[Found]:
    reader: TextReader | None = None
    waiting, count = False, 0
    try:
        for lines in batches_of_lines(chunks):
            if not waiting and (run := _plain_run(lines, count + 1, name)):
                yield run
            else:
                for number, line in enumerate(lines, count + 1):
                    if not waiting and (givens := plain_givens(line)):
                        yield plain_puzzle(givens, place(name, number))
                    elif line or waiting:
                        reader = reader or _text_reader(name)
                        yield from reader.feed(number, line)
                        waiting = reader.is_waiting()
            count += len(lines)
            if is_idle():
                yield Signal.PAUSE
    except (UnreadableError, OSError):
        # What was complete before the break is still good.
        yield from reader.finish() if reader else ()
        raise
    yield from reader.finish() if reader else ()


def _plain_run(lines: list[str], first: int, name: str | None) -> list[Puzzle]:
    """All the lines at once, if each is just 81 cells and has a blank."""
    if set(map(len, lines)) != {81} or not (text := "".join(lines)).isascii():
        return []
    cells = text.encode().translate(CELL_VALUES)
    grids = [cells[start : start + 81] for start in range(0, len(cells), 81)]
    if NOT_A_CELL in cells or not all(map(contains, grids, repeat(0))):
        return []
    sources = repeat(None) if name is None else [f"{name}:{number}" for number in range(first, first + len(lines))]
    nothing = repeat(None)
    fields = zip(grids, repeat(NINE), nothing, nothing, nothing, sources, nothing, *map(repeat, AFTER_LABEL))
    return list(map(partial(tuple.__new__, Puzzle), fields))


def _text_reader(name: str | None) -> "TextReader":
    from sudoku_solver.formats.layouts.tables import parse_header
    from sudoku_solver.formats.layouts.text import TextReader

    return TextReader(name, parse_header)
