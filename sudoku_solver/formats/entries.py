"""Attach to each puzzle, or to the reason it is not one, the place it came from."""

from collections.abc import Callable, Iterable
from itertools import islice

from sudoku_solver.core.puzzle import Entry, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError

NO_PUZZLE = "no puzzle found; expected the cells on one line (81 for 9x9) or a row to a line"
SOURCE = Puzzle._fields.index("source")
AFTER_LABEL = (None,) * (len(Puzzle._fields) - SOURCE - 2)


def place(name: str | None, line: int) -> str | None:
    return None if name is None else f"{name}:{line}"


def attempt(parse: Callable[[], Puzzle], source: str | None = None, label: str | None = None) -> Entry:
    """The parsed puzzle, or an `Unreadable` with its fault, so that reading goes on."""
    try:
        puzzle = parse()
    except UnreadableError as error:
        return Unreadable(str(error), source, label)
    return _at(puzzle, source, label or puzzle.label)


def placed(entries: Iterable[Entry], source: str | None, label: str | None = None) -> list[Entry]:
    """The entries with this source, and with this label where they have none."""
    return [_at(entry, source, entry.label or label) for entry in entries]


def sole(entries: Iterable[Entry]) -> Puzzle:
    """The one puzzle, where one is expected."""
    first, *others = list(islice(entries, 2)) or [Unreadable(NO_PUZZLE)]
    if isinstance(first, Unreadable):
        raise UnreadableError(first.message)
    if others:
        raise UnreadableError("the text holds more than one puzzle, where one was expected")
    return first


def plain_puzzle(givens: bytes, source: str | None, label: str | None = None) -> Puzzle:
    """A 9x9 puzzle with nothing more to it. The class's own constructor takes twice as long."""
    return tuple.__new__(Puzzle, (givens, "123456789", None, None, None, source, label, *AFTER_LABEL))


def _at(entry: Entry, source: str | None, label: str | None) -> Entry:
    """As `_replace`, in a third of the time."""
    if isinstance(entry, Unreadable):
        return Unreadable(entry.message, source, label)
    return tuple.__new__(Puzzle, (*entry[:SOURCE], source, label, *entry[SOURCE + 2 :]))
