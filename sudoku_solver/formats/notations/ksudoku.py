"""KSudoku's saved games: the givens as letters, a `graph` of houses and cages, and the `history` of the moves.

It numbers the cells column by column.
"""

from typing import TYPE_CHECKING

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import blank_puzzle, not_a_digit
from sudoku_solver.formats.notations.clues import refusal, with_clues
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.regions import Cells, map_of, with_regions
from sudoku_solver.formats.notations.values import whole_number

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

SYMBOLS = "_bcdefghijklmnopqrstuvwxyz"
SUMS = ("0", "4")
"""The operators of a cage of one cell, and of one that adds."""


def _from_element(element: "Element") -> list[Entry]:
    is_game = len(element) and element.find("puzzle/values") is not None
    return [attempt(lambda: from_game(element))] if is_game else []


def from_game(game: "Element") -> Puzzle:
    values = game.findtext("puzzle/values", "").strip()
    if (graph := game.find("puzzle/graph")) is None:
        raise UnreadableError("the KSudoku game has no graph")
    name = graph.get("name") or graph.get("specific-type") or graph.get("type", "")
    size = whole_number(graph.get("order"), "the grid's order")
    if len(values) != size * size and graph.get("type") == "sudoku":
        raise UnreadableError(f"the KSudoku game has {len(values)} cells, but needs {size * size}")
    if len(values) != size * size or graph.get("type") == "roxdoku" or graph.get("sizeZ", "1") != "1":
        raise refusal(name)
    puzzle = blank_puzzle(len(values))
    values = "".join(values[row::size] for row in range(size))
    for cell, letter in enumerate(values):
        if letter not in SYMBOLS[: size + 1]:
            raise not_a_digit(letter, cell, size)
    puzzle = puzzle._replace(givens=bytes(map(SYMBOLS.index, values)))
    return _replayed(_with_graph(puzzle, graph, name) if graph.get("type") == "custom" else puzzle, game)


def _with_graph(puzzle: Puzzle, graph: "Element", name: str) -> Puzzle:
    size = puzzle.size
    groups = [_cells(clique, size) for clique in graph.iter("clique")]
    if any(cage.get("operator") not in SUMS for cage in graph.iter("cage")):
        raise refusal(name)
    if not any(grid.get("withblocks", "1") == "1" for grid in graph.iter("sudokugroups")):
        # Older files list the rows and columns too.
        groups = [cells for cells in groups if all(len(set(line)) > 1 for line in _lines(cells, size))]
        if len(groups) < size:
            raise refusal(name)
        puzzle, groups = with_regions(puzzle, map_of(groups[:size], size)), groups[size:]
    cages = [
        Clue("cage", _cells(cage, size), (whole_number(cage.get("value"), "a sum"),)) for cage in graph.iter("cage")
    ]
    return with_clues(puzzle, (), [Clue("region", cells) for cells in groups] + cages)


def _lines(cells: Cells, size: int) -> tuple[list[int], list[int]]:
    return [cell // size for cell in cells], [cell % size for cell in cells]


def _cell(index: str | None, size: int) -> int:
    column, row = divmod(whole_number(index, "a cell's number", size * size - 1), size)
    return row * size + column


def _cells(group: "Element", size: int) -> Cells:
    return tuple(sorted(_cell(index, size) for index in (group.text or "").split()))


def _replayed(puzzle: Puzzle, game: "Element") -> Puzzle:
    size = puzzle.size
    entries, notes = [0] * size * size, [0] * size * size
    for move in game.iter("simple-event"):
        cell = _cell(move.get("index"), size)
        if not puzzle.givens[cell]:
            entries[cell] = whole_number(move.get("value", 0), "a move's digit", size)
            notes[cell] = sum(1 << digit for digit, mark in enumerate(move.get("markers", "")[:size]) if mark != "0")
    return with_progress(puzzle, entries, notes)


NOTATION = Notation(xml_root="ksudoku", xml_tags=("game",), read_element=_from_element)
