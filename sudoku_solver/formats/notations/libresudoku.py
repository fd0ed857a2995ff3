"""LibreSudoku's backups: JSON with the puzzles under `boards`, and the progress on them under `savedGames`."""

import re
from functools import partial

from sudoku_solver.core.puzzle import SYMBOLS, Entry, Puzzle, Unreadable
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import from_characters, grid_size
from sudoku_solver.formats.notations.clues import cell_in, refuse_named, with_clues
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.values import Members, first_object, objects_in, parsed, whole_number, written

NOTE = re.compile(r"([0-9a-c]),([0-9a-c]),([1-9a-c])")
"""Row, column and digit, in base 13."""


def _from_json(members: Members) -> list[Entry]:
    if "initialBoard" in first_object(members.get("boards")):
        return from_backup(members)
    return [attempt(partial(from_board, members))] if members.keys() >= {"killerCages", "initialBoard"} else []


def from_backup(backup: Members) -> list[Entry]:
    try:
        games = {written(game.get("uid")): game for game in objects_in(backup.get("savedGames"), "`savedGames`")}
        boards = [(written(board.get("uid")), board) for board in objects_in(backup["boards"], "`boards`")]
    except UnreadableError as error:
        return [Unreadable(str(error))]
    return [attempt(partial(from_board, board, games.get(uid)), label=uid or None) for uid, board in boards]


def from_board(board: Members, game: Members | None = None) -> Puzzle:
    cells = written(board.get("initialBoard"))
    size = grid_size(len(cells), cells)
    puzzle = from_characters(cells, SYMBOLS[:size])
    if board.get("killerCages"):
        cages = objects_in(parsed(board["killerCages"], "`killerCages`"), "`killerCages`")
        puzzle = with_clues(puzzle, (), [_cage(cage, size) for cage in cages])
    else:
        refuse_named(written(board.get("type")))
    if not game:
        return puzzle
    notes = [0] * size * size
    for text in filter(None, written(game.get("notes")).split(";")):
        if not (note := NOTE.fullmatch(text)) or int(note[3], 13) > size:
            raise UnreadableError(f"the saved note {text[:30]!r} is not a row, a column and a digit")
        notes[cell_in(int(note[1], 13), int(note[2], 13), size)] |= 1 << int(note[3], 13) - 1
    return with_progress(puzzle, from_characters(written(game.get("currentBoard")), puzzle.symbols).givens, notes)


def _cage(cage: Members, size: int) -> Clue:
    cells = (
        cell_in(whole_number(cell.get("row"), "a row"), whole_number(cell.get("col"), "a column"), size)
        for cell in objects_in(cage.get("cells"), "a cage's cells")
    )
    return Clue("cage", tuple(sorted(cells)), (whole_number(cage.get("sum"), "a cage's sum"),))


NOTATION = Notation(json_keys=("boards", "killerCages"), read_json=_from_json)
