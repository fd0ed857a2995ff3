"""The short path of `--essential`: the solve that takes the least reading. See docs/internals/short-path.md."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from operator import attrgetter

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.steps import Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique
from sudoku_solver.solving.path_search import MUCH_EASIER, PathSearch, Route
from sudoku_solver.solving.pruning import Premised, Pruner, beyond_singles, reading_of
from sudoku_solver.techniques.catalogue import VARIANT_TECHNIQUES, FinderContext
from sudoku_solver.techniques.singles import SINGLES

_ROUTES_PRUNED = 6
_WORK = 6000
"""For a 9x9: the beam's width times the reading of the known path."""
_WIDEST = 24
_BASIC_TENTHS = 34
_SELDOM_SHORTER = frozenset(
    [
        *("naked-quad", "hidden-quad", "jellyfish", "finned-jellyfish", "house-matching", "digit-matching"),
        *("extended-rectangle", "simple-colouring", "x-chain", "xy-chain", "two-sat"),
        *("sue-de-coq", "death-blossom", "oddagon", "fireworks"),
    ]
)
"""They are costly to survey, and a plain chain or a smaller pattern nearly always does as much."""
_SEARCHES_KEPT = 64


class Shortener:
    """Shortens the solves of one ladder on one board. It keeps the engines that this takes."""

    def __init__(self, ladder: Ladder, board: Board) -> None:
        self._ladder, self._board, self._context = ladder, board, FinderContext(board)
        self._singles = cache(self._singles_up_to)
        self._search = lru_cache(maxsize=_SEARCHES_KEPT)(self._search_up_to)

    @cached_property
    def _basics(self) -> Engine:
        return self._engine(filter(_is_basic, self._ladder.techniques))

    def essential(self, puzzle: Puzzle, moves: list[Move], deadline: Deadline) -> list[Move]:
        """The solve with the least reading that is found, with no step harder than the hardest of `moves`.

        The board is as those moves left it: full. If time runs out, the best so far stands.
        """
        if not beyond_singles(moves):
            return moves
        solution, tenths, tally = self._board.entries(), _hardest(moves).tenths, _tally(moves)
        pruner = Pruner(puzzle, self._singles(tenths), deadline)
        logs = [pruner.fewest(pruner.premised(moves)) or moves]
        known = _reading(logs[0])
        if beyond_singles(logs[0])[1:] and (width := _beam_width(known, self._board.shape.cells)):
            search = self._search(tenths, _SELDOM_SHORTER.difference(tally))
            pruner.restart()
            with suppress(OutOfTimeError):
                logs += [
                    _pruned(pruner, route) for route in search.routes(solution, width, known, deadline)[:_ROUTES_PRUNED]
                ]
        best = min(logs, key=_reading)
        with suppress(OutOfTimeError):
            best = pruner.easiest_first(self._eased(pruner, best, deadline))
        # The verifier takes a log with the record's own tally for the full solve.
        return moves if _tally(best) == tally else best

    def without_idle_steps(self, puzzle: Puzzle, moves: list[Move], deadline: Deadline) -> list[Move]:
        """The same solve, less the steps on which no later one rests. Clues offer many of those.

        The hardest step stays, so that the rating can be seen in the log.
        """
        if not (beyond := beyond_singles(moves)):
            return moves
        pruner = Pruner(puzzle, self._singles(_hardest(moves).tenths), deadline)
        best = pruner.fewest(pruner.premised(moves), _hardest(beyond)) or moves
        return best if len(beyond_singles(best)) < len(beyond) else moves

    def _eased(self, pruner: Pruner, moves: list[Move], deadline: Deadline) -> list[Move]:
        """With basic steps in place of each much harder one, wherever that takes only one step more."""
        for proof in [move.deduction.proof for move in moves if move.tenths >= _BASIC_TENTHS + MUCH_EASIER]:
            index = next((index for index, move in enumerate(moves) if move.deduction.proof is proof), None)
            if index is None:
                continue
            earlier = len(pruner.premised(moves[:index]))
            self._basics.run(deadline, True)
            if moves[index].deduction.what_is_left(self._board) is None:
                steps = pruner.premised(moves[:index] + self._basics.log) + pruner.premised(moves)[earlier + 1 :]
                easier = pruner.fewest(steps)
                if easier and len(beyond_singles(easier)) <= len(beyond_singles(moves)) + 1:
                    moves = easier
        return moves

    def _engine(self, techniques: Iterable[RankedTechnique]) -> Engine:
        return self._ladder.with_techniques(techniques).engine(self._context)

    def _singles_up_to(self, tenths: int) -> Engine:
        return self._engine(each for each in self._ladder.techniques if each.id in SINGLES and each.tenths <= tenths)

    def _search_up_to(self, tenths: int, left_out: frozenset[str]) -> PathSearch:
        # Of a technique's entries that differ only in their limits, the last finds all that the others do.
        widest = {(ranked.finder, ranked.tenths, ranked.growth): ranked for ranked in self._ladder.techniques}
        allowed = [
            _capped(each, tenths) for each in widest.values() if each.tenths <= tenths and each.id not in left_out
        ]
        usual = self._engine(each for each in allowed if each.id not in SINGLES and not _has_inner_techniques(each))
        last_resorts = [self._engine([each]) for each in allowed if _has_inner_techniques(each)]
        return PathSearch(
            self._singles(tenths), self._engine(filter(_is_basic, allowed)), [usual, *last_resorts], tenths
        )


def _hardest(moves: list[Move]) -> Move:
    return max(moves, key=attrgetter("tenths"))


def _tally(moves: list[Move]) -> Counter[str]:
    return Counter(map(attrgetter("technique"), moves))


def _reading(moves: list[Move]) -> float:
    return sum(map(reading_of, beyond_singles(moves)))


def _pruned(pruner: Pruner, route: Route) -> list[Move]:
    log = pruner.solve([Premised(move, None) for move in route.moves])
    assert log is not None, "every route that the search gives finishes the puzzle"
    return pruner.fewest(pruner.premised(log)) or log


def _beam_width(known: float, cells: int) -> int:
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
