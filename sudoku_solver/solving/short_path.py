"""The short path of `--essential`: the solve that takes the least reading. See docs/internals/short-path.md."""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from heapq import nsmallest
from operator import attrgetter
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.steps import NOTHING, Deduction, Move
from sudoku_solver.rating.freedom import freedom
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique
from sudoku_solver.techniques.catalogue import VARIANT_TECHNIQUES, FinderContext
from sudoku_solver.techniques.singles import SINGLES

Premises = dict[int, int]
"""For each constraint that a proof cites, the candidates it had when the proof was made. It may have no others."""


_ROUTES_PRUNED = 6
_READING_A_STEP = 20
"""What a step costs to read, in premises, besides its own premises."""
_WORK = 6000
"""For a 9x9: the beam's width times the reading of the known path."""
_WIDEST = 16
_PROGRESS_WEIGHT = 6
"""How much more progress counts than it did on the known path. Most of that path's progress comes free, at its end."""
_LOOK_AHEAD = 0.5
"""The credit for progress that is only a few basic steps away."""
_BASIC_TENTHS = 34
_MUCH_EASIER = 10
"""In tenths."""
_SELDOM_SHORTER = ("two-sat", "oddagon", "fireworks", "nishio", "finned-jellyfish", "house-matching", "digit-matching")
"""They are costly to survey, and a plain chain or a smaller pattern nearly always does as much."""
_SPARE = 1.15
"""A path that is a little too long may still win once it is pruned."""


class Route(NamedTuple):
    """Steps beyond singles. All the singles follow each."""

    reading: float
    moves: tuple[Move, ...]


def essential(puzzle: Puzzle, board: Board, ladder: Ladder, moves: list[Move], deadline: Deadline) -> list[Move]:
    """The solve with the least reading that is found, with no step harder than the hardest of `moves`.

    The board is as those moves left it: full. If time runs out, the best so far stands.
    """
    if not _beyond_singles(moves):
        return moves
    context, solution, tenths = FinderContext(board), board.entries(), max(move.tenths for move in moves)
    singles = _singles(context, ladder, tenths)
    logs = [_pruned(puzzle, singles, moves, deadline)]
    known = _beyond_singles(logs[0])
    if known[1:] and (width := beam_width(reading(known), board.shape.cells)):
        search = PathSearch(context, ladder, moves, solution, deadline)
        board.load(puzzle.givens, puzzle.marks)
        with suppress(OutOfTimeError):
            routes = search.routes(width, reading(known))[:_ROUTES_PRUNED]
            logs += [_pruned(puzzle, singles, _with_singles(puzzle, singles, route), deadline) for route in routes]
    best = min(logs, key=lambda log: reading(_beyond_singles(log)))
    with suppress(OutOfTimeError):
        basics = ladder.with_techniques(filter(_is_basic, ladder.techniques)).engine(context)
        best = _eased(puzzle, singles, basics, best, deadline)
    # The verifier takes a log with the record's own tally for the full solve.
    return moves if _tally(best) == _tally(moves) else best


def without_idle_steps(
    puzzle: Puzzle, board: Board, ladder: Ladder, moves: list[Move], deadline: Deadline
) -> list[Move]:
    """The same solve, less the steps on which no later one rests. Clues offer many of those.

    The hardest step stays, so that the rating can be seen in the log.
    """
    if not (beyond := _beyond_singles(moves)):
        return moves
    hardest = max(beyond, key=attrgetter("tenths"))
    singles = _singles(FinderContext(board), ladder, max(move.tenths for move in moves))
    best = _fewest(puzzle, singles, _with_premises(puzzle, board, moves), deadline, hardest) or moves
    return best if len(_beyond_singles(best)) < len(beyond) else moves


def _singles(context: FinderContext, ladder: Ladder, tenths: int) -> Engine:
    allowed = (ranked for ranked in ladder.techniques if ranked.id in SINGLES and ranked.tenths <= tenths)
    return ladder.with_techniques(allowed).engine(context)


def _beyond_singles(moves: list[Move]) -> list[Move]:
    return [move for move in moves if move.technique not in SINGLES]


def _tally(moves: list[Move]) -> Counter[str]:
    return Counter(move.technique for move in moves)


def _with_singles(puzzle: Puzzle, singles: Engine, route: Route) -> list[Move]:
    log = _solve(puzzle, singles, [(move, {}) for move in route.moves])
    assert log is not None, "every route that the search gives finishes the puzzle"
    return log


def _eased(puzzle: Puzzle, singles: Engine, basics: Engine, moves: list[Move], deadline: Deadline) -> list[Move]:
    """With basic steps in place of each much harder one, wherever that takes only one step more."""
    board = singles.board
    for proof in [move.deduction.proof for move in moves if move.tenths >= _BASIC_TENTHS + _MUCH_EASIER]:
        index = next((index for index, move in enumerate(moves) if move.deduction.proof is proof), None)
        if index is None:
            continue
        board.load(puzzle.givens, puzzle.marks)
        for move in moves[:index]:
            move.deduction.apply(board)
        basics.run(deadline, True)
        if still_new(board, moves[index].deduction) is None:
            steps = _with_premises(puzzle, board, moves[:index] + basics.log)
            steps += _with_premises(puzzle, board, moves)[len(_beyond_singles(moves[: index + 1])) :]
            easier = _fewest(puzzle, singles, steps, deadline)
            if easier and len(_beyond_singles(easier)) <= len(_beyond_singles(moves)) + 1:
                moves = easier
    return moves


def _pruned(puzzle: Puzzle, singles: Engine, moves: list[Move], deadline: Deadline) -> list[Move]:
    return _fewest(puzzle, singles, _with_premises(puzzle, singles.board, moves), deadline) or moves


def _with_premises(puzzle: Puzzle, board: Board, moves: list[Move]) -> list[tuple[Move, Premises]]:
    """The steps beyond singles."""
    board.load(puzzle.givens, puzzle.marks)
    steps = []
    for move in moves:
        if move.technique not in SINGLES:
            steps.append((move, {constraint: board.open[constraint] for constraint in move.deduction.proof.premises()}))
        move.deduction.apply(board)
    return steps


def _fewest(
    puzzle: Puzzle, singles: Engine, steps: list[tuple[Move, Premises]], deadline: Deadline, kept: Move | None = None
) -> list[Move] | None:
    """Try the solve without each step in turn, longest first. Singles are found afresh, as they depend on the rest."""
    best = _solve(puzzle, singles, steps)
    for step in sorted(steps, key=lambda step: -_reading(step[0])):
        if deadline.has_passed():
            break
        fewer = [other for other in steps if other is not step]
        shorter = _solve(puzzle, singles, fewer)
        if shorter and (not kept or any(move.deduction.proof is kept.deduction.proof for move in shorter)):
            steps, best = fewer, shorter
    return best


def _solve(puzzle: Puzzle, singles: Engine, steps: list[tuple[Move, Premises]]) -> list[Move] | None:
    """Singles, and each step whose premises hold by its turn. None if that does not finish the puzzle."""
    board, deadline = singles.board, Deadline()
    board.load(puzzle.givens, puzzle.marks)
    singles.run(deadline, True)
    log = singles.log
    for move, premises in steps:
        if _holds(board, premises) and (deduction := still_new(board, move.deduction)):
            deduction.apply(board)
            singles.run(deadline, True)
            log += [Move(move.technique, move.tenths, deduction), *singles.log]
    return None if board.blanks else log


def _holds(board: Board, premises: Premises) -> bool:
    return all(not board.open[each] & ~mask and bool(board.open[each]) == bool(mask) for each, mask in premises.items())


def still_new(board: Board, deduction: Deduction) -> Deduction | None:
    """What is left of it on this board, if anything."""
    remove = [candidate for candidate in deduction.remove if board.is_open(candidate)]
    if not remove and (deduction.place == NOTHING or not board.is_open(deduction.place)):
        return None
    new = Deduction(deduction.proof, remove, deduction.place, deduction.size, deduction.rank, deduction.form)
    if deduction.fills:
        new.find_fills(board)
    return new


def reading(moves: Iterable[Move]) -> float:
    """The effort of following these steps. The score only settles ties."""
    return sum(map(_reading, moves))


def _reading(move: Move) -> float:
    return _READING_A_STEP + len(move.deduction.proof.premises()) + move.tenths / 40


class _Branch(NamedTuple):
    """A route, and where its last step starts from."""

    left: float
    """A guess at the reading that is still to come."""
    route: Route
    before: Board

    def estimate(self) -> float:
        return self.route.reading + self.left


class PathSearch:
    """A beam search among the deductions that score no more than the hardest of the `known` moves, a step at a time.

    Its work follows from the puzzle alone, so every run finds the same path.
    """

    def __init__(
        self, context: FinderContext, ladder: Ladder, known: list[Move], solution: bytes, deadline: Deadline
    ) -> None:
        def engine(techniques: Iterable[RankedTechnique]) -> Engine:
            return ladder.with_techniques(techniques).engine(context)

        self._board, self._solution, self._deadline = context.board, solution, deadline
        self._tenths = tenths = max(move.tenths for move in known)
        used = {move.technique for move in known}
        # Of a technique's entries that differ only in their limits, the last finds all that the others do.
        widest = {(ranked.finder, ranked.tenths, ranked.growth): ranked for ranked in ladder.techniques}
        allowed = [
            _capped(ranked, tenths)
            for ranked in widest.values()
            if ranked.tenths <= tenths and (ranked.id in used or ranked.id not in _SELDOM_SHORTER)
        ]
        self._singles = engine(ranked for ranked in allowed if ranked.id in SINGLES)
        self._basics = engine(filter(_is_basic, allowed))
        self._usual = engine(
            ranked for ranked in allowed if ranked.id not in SINGLES and not _has_inner_techniques(ranked)
        )
        self._last_resorts = [engine([ranked]) for ranked in allowed if _has_inner_techniques(ranked)]

    def routes(self, width: int, to_beat: float) -> list[Route]:
        """Ways to finish the board as it stands, least reading first."""
        self._singles.run(self._deadline, False)
        rate = _PROGRESS_WEIGHT * to_beat / int(freedom(self._board))
        beam = [(Route(0, ()), self._snapshot())]
        finished: list[Route] = []
        least: dict[tuple[int, ...], float] = {}
        while beam:
            branches: dict[tuple[int, ...], _Branch] = {}
            for route, board in beam:
                if route.reading + _READING_A_STEP > _SPARE * to_beat:
                    continue
                for cost, move in self._open_moves(board):
                    total = route.reading + cost
                    if total > _SPARE * to_beat:
                        continue
                    self._make(move, board)
                    if not self._board.blanks:
                        finished.append(Route(total, (*route.moves, move)))
                        to_beat = min(to_beat, total)
                    elif total + _READING_A_STEP <= _SPARE * to_beat:
                        reached = self._board.cell_masks()
                        if total < least.get(reached, math.inf):
                            least[reached] = total
                            left = branches[reached].left if reached in branches else rate * self._left_to_do()
                            branches[reached] = _Branch(left, Route(total, (*route.moves, move)), board)
            beam = list(map(self._taken, nsmallest(width, branches.values(), _Branch.estimate)))
        return sorted(finished, key=lambda route: route.reading)

    def _open_moves(self, board: Board) -> Iterable[tuple[float, Move]]:
        self._board.copy_from(board)
        self._board.know_solution(self._solution)
        for engine in (self._usual, *self._last_resorts):
            engine.survey(self._deadline)
            if moves := [move for move in engine.log if move.tenths <= self._tenths]:
                return _shortest_of_each(_worthwhile(moves))
        return []

    def _make(self, move: Move, before: Board) -> None:
        self._board.copy_from(before)
        move.deduction.apply(self._board)
        self._singles.run(self._deadline, False)

    def _left_to_do(self) -> float:
        now = int(freedom(self._board))
        self._basics.run(self._deadline, False)
        return now - _LOOK_AHEAD * (now - int(freedom(self._board)))

    def _taken(self, branch: _Branch) -> tuple[Route, Board]:
        self._make(branch.route.moves[-1], branch.before)
        return branch.route, self._snapshot()

    def _snapshot(self) -> Board:
        board = Board(self._board.shape)
        board.copy_from(self._board)
        return board


def _worthwhile(moves: list[Move]) -> list[Move]:
    """Without those that only remove what much easier ones do, such as a ring that is a pointing and a claiming."""
    easiest: dict[int, int] = {}
    kept = []
    for move in sorted(moves, key=attrgetter("tenths")):
        much_easier, is_worthwhile = move.tenths - _MUCH_EASIER, move.deduction.place != NOTHING
        for candidate in move.deduction.remove:
            is_worthwhile |= easiest.setdefault(candidate, move.tenths) > much_easier
        if is_worthwhile:
            kept.append(move)
    return kept


def _shortest_of_each(moves: list[Move]) -> Iterable[tuple[float, Move]]:
    """Of the moves that change the same, the one with the least reading, and that reading."""
    shortest: dict[tuple[int, ...], tuple[float, Move]] = {}
    for move in moves:
        change, cost = (move.deduction.place, *sorted(move.deduction.remove)), _reading(move)
        if change not in shortest or cost < shortest[change][0]:
            shortest[change] = cost, move
    return shortest.values()


def beam_width(known: float, cells: int) -> int:
    """Long solves and large grids cost more to survey. They get a narrower beam, or none."""
    return min(_WIDEST, int(_WORK / known * min(1, 81 / cells) ** 2))


def _capped(ranked: RankedTechnique, tenths: int) -> RankedTechnique:
    bounds, spare = GROWTH[ranked.growth], tenths - ranked.tenths
    return ranked._replace(limit=min(ranked.limit, bounds[spare])) if spare < len(bounds) else ranked


def _is_basic(ranked: RankedTechnique) -> bool:
    """Whether it is easy for people, and quick to search for."""
    return ranked.tenths <= _BASIC_TENTHS and ranked.id not in VARIANT_TECHNIQUES


def _has_inner_techniques(ranked: RankedTechnique) -> bool:
    """Whether it is a net with other techniques inside it, which is costly to search for."""
    return ranked.id == "nested-forcing-net" or (ranked.id == "forcing-net" and ranked.form is not None)
