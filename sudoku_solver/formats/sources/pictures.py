"""Photographs, screenshots and PDFs as entries."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from sudoku_solver.core.puzzle import Entry, Unreadable
from sudoku_solver.errors import UnreadableError

if TYPE_CHECKING:
    from sudoku_solver.vision.recognition import ScannedGrid

_LIBRARIES = ("cv2", "PIL", "pypdfium2")
_NO_EXTRA = 'reading a picture or PDF needs the extra `picture`: in the project\'s folder, run pip install ".[picture]"'
_NO_GRID = "no Sudoku grid was found; all of it must be in view and in focus, with some digits in it"


class PicturedEntry(NamedTuple):
    entry: Entry
    jpeg: Callable[[], bytes]
    """Makes a picture of the grid alone, straightened and upright."""


def read_picture(data: bytes, name: str | None) -> Iterator[Entry]:
    return (reading.entry for reading in picture_readings(data, name))


def picture_readings(data: bytes, name: str | None = None) -> Iterator[PicturedEntry]:
    """Each grid in the file, lazily. A fault of the whole file, or no grid at all, raises `UnreadableError`."""
    try:
        yield from _readings(data, name)
    except ImportError as error:
        if (error.name or "").partition(".")[0] not in _LIBRARIES:
            raise
        raise UnreadableError(_NO_EXTRA) from error


def _readings(data: bytes, name: str | None) -> Iterator[PicturedEntry]:
    from sudoku_solver.formats.sources.picture_doubts import resolve_doubts

    answers: set[bytes | None] = set()
    found = False
    for grid, source in _grids(data, name):
        found = True
        if grid.fault:
            yield PicturedEntry(Unreadable(grid.fault, source), grid.jpeg)
            continue
        digits = bytes(readings[0][0] for readings in grid.readings)
        if digits in answers:  # the solutions at the back of a booklet
            continue
        puzzle, solution = resolve_doubts(grid)
        answers.add(solution if solution != digits else None)
        yield PicturedEntry(puzzle._replace(source=source), grid.jpeg)
    if not found:
        raise UnreadableError(_NO_GRID)


def _grids(data: bytes, name: str | None) -> Iterator[tuple["ScannedGrid", str | None]]:
    from sudoku_solver.vision.scanning import scan

    for page, grids in scan(data):
        for number, grid in enumerate(grids, 1):
            place = ", ".join([f"page {page}"] * (page is not None) + [f"grid {number}"] * (len(grids) > 1))
            yield grid, f"{name}:{place}" if name and place else name
