"""The short path: a solve with no step that the solution does not depend on."""

from collections import Counter
from contextlib import suppress

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.steps import NOTHING, Deduction, Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.short_path import PathSearch, Route, beam_width, reading
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.singles import SINGLES

Premises = dict[int, int]
"""For each constraint that a proof cites, the candidates it had when the proof was made. It may have no others."""


_ROUTES_PRUNED = 6


def essential(puzzle: Puzzle, board: Board, ladder: Ladder, moves: list[Move], deadline: Deadline) -> list[Move]:
    """The solve with the least reading that is found, with no step harder than the hardest of `moves`.

    The board is as those moves left it: full. If time runs out, the best so far stands.
    """
    if not _beyond_singles(moves):
        return moves
    context, solution, tenths = FinderContext(board), board.entries(), max(move.tenths for move in moves)
    rules = tuple(rule for rule in ladder.rules if rule.id in SINGLES and rule.tenths <= tenths)
    singles = ladder._replace(rules=rules).engine(context)
    logs = [_pruned(puzzle, singles, moves, deadline)]
    known = _beyond_singles(logs[0])
    if known[1:] and (width := beam_width(reading(known), board.shape.cells)):
        search = PathSearch(context, ladder, tenths, solution, deadline)
        board.load(puzzle.givens, puzzle.marks)
        with suppress(OutOfTimeError):
            routes = search.routes(width, reading(known))[:_ROUTES_PRUNED]
            logs += [_pruned(puzzle, singles, _with_singles(puzzle, singles, route), deadline) for route in routes]
    best = min(logs, key=lambda log: reading(_beyond_singles(log)))
    # The verifier takes a log with the record's own tally for the full solve.
    return moves if _tally(best) == _tally(moves) else best


def _beyond_singles(moves: list[Move]) -> list[Move]:
    return [move for move in moves if move.technique not in SINGLES]


def _tally(moves: list[Move]) -> Counter[str]:
    return Counter(move.technique for move in moves)


def _with_singles(puzzle: Puzzle, singles: Engine, route: Route) -> list[Move]:
    log = _solve(puzzle, singles, [(move, {}) for move in route.moves])
    assert log is not None, "every route that the search gives finishes the puzzle"
    return log


def _pruned(puzzle: Puzzle, singles: Engine, moves: list[Move], deadline: Deadline) -> list[Move]:
    """Try the solve without each step in turn, longest first. Singles are found afresh, as they depend on the rest."""
    board = singles.board
    board.load(puzzle.givens, puzzle.marks)
    kept: list[tuple[Move, Premises]] = []
    for move in moves:
        if move.technique not in SINGLES:
            kept.append((move, {constraint: board.open[constraint] for constraint in move.deduction.proof.premises()}))
        move.deduction.apply(board)
    best = _solve(puzzle, singles, kept) or moves
    for step in sorted(kept, key=lambda step: -reading([step[0]])):
        if deadline.has_passed():
            break
        fewer = [other for other in kept if other is not step]
        if shorter := _solve(puzzle, singles, fewer):
            kept, best = fewer, shorter
    return best


def _solve(puzzle: Puzzle, singles: Engine, steps: list[tuple[Move, Premises]]) -> list[Move] | None:
    """Singles, and each step whose premises hold by its turn. None if that does not finish the puzzle."""
    board, deadline = singles.board, Deadline()
    board.load(puzzle.givens, puzzle.marks)
    singles.run(deadline, True)
    log = singles.log
    for move, premises in steps:
        if _holds(board, premises) and (deduction := _still_new(board, move.deduction)):
            deduction.apply(board)
            singles.run(deadline, True)
            log += [Move(move.technique, move.tenths, deduction), *singles.log]
    return None if board.blanks else log


def _holds(board: Board, premises: Premises) -> bool:
    return all(not board.open[each] & ~mask and bool(board.open[each]) == bool(mask) for each, mask in premises.items())


def _still_new(board: Board, deduction: Deduction) -> Deduction | None:
    remove = [candidate for candidate in deduction.remove if board.is_open(candidate)]
    if not remove and (deduction.place == NOTHING or not board.is_open(deduction.place)):
        return None
    return Deduction(deduction.proof, remove, deduction.place, deduction.size, deduction.rank, deduction.form)
