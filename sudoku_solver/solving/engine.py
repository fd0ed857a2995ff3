"""The engine: apply the simplest deduction there is, until there is none."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.steps import NOTHING, Deduction, Move
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings, Idle, Survey
from sudoku_solver.techniques.singles import Single

_SINGLES_KEPT: Final = 4096
_SINGLE_MOVES: Final[dict[tuple[str, int], dict[int, Move]]] = {}
"""By technique and score, then by constraint and candidate. A single is the same in every puzzle, so logs share it."""


class Rung:
    """A ranked technique of a ladder, with its finder for one board."""

    def __init__(
        self, technique: str, finder: Finder, tenths: i64, bounds: list[int], limit: i64, fills: bool = False
    ) -> None:
        self.technique: Final = technique
        self.finder: Final = finder
        self.tenths: Final = tenths
        self.bounds: Final = bounds
        """The score goes up a tenth for each of these that a deduction's size exceeds."""
        self.limit: Final = limit
        self.fills: Final = fills
        """Whether its steps also place the digits that they leave alone in their cells."""
        self.same_tier: Final[list[Rung]] = []
        """The rungs after this one that are searched together with it."""
        self.special_cases: Final[dict[str, Rung]] = {}
        """By a deduction's form, the rung that takes the credit for it."""
        self.uses: i64 = 0
        self.single_moves: Final = _SINGLE_MOVES.setdefault((technique, tenths), {})

    def score(self, size: i64) -> i64:
        extra: i64 = 0
        while extra < len(self.bounds) and size > self.bounds[extra]:
            extra += 1
        return self.tenths + extra

    def largest_to_match(self, tenths: i64, size: i64) -> i64:
        """The largest size at which this rung's deduction is no worse than one with this score and size."""
        spare = tenths - self.tenths
        below = self._largest_within(spare - 1)
        return min(self.limit, max(below, min(size, self._largest_within(spare))))

    def _largest_within(self, extra: i64) -> i64:
        if extra < 0:
            return -1
        return self.bounds[extra] if extra < len(self.bounds) else UNLIMITED


class Engine:
    """Runs a ladder on a board. Scores are in tenths. `tiers` has the first of the `rungs` in each, simplest first."""

    def __init__(self, board: Board, rungs: list[Rung], tiers: list[Rung]) -> None:
        self.board: Final = board
        self._tiers: Final = [rung for rung in tiers if rung.same_tier or not isinstance(rung.finder, Idle)]
        self._all_rungs: Final = [rung for rung in rungs if not isinstance(rung.finder, Idle)]
        self._found: Final = Findings()
        self._logging = False
        self.log: list[Move] = []
        self.hardest: str | None = None
        self.score: i64 = 0
        self.pearl: i64 = 0
        self.diamond: i64 = 0
        self._blanks_at_start: i64 = 0
        self._searches: i64 = 0

    def run(self, deadline: Deadline, logging: bool, placements: i64 = UNLIMITED) -> None:
        """Work on the board as it stands, until so many digits are placed. Without `logging`, only tally."""
        self._found.deadline = deadline
        self._logging = logging
        self._found.premises_only = not logging
        self.log = []
        self.hardest = None
        self.score = self.pearl = self.diamond = self._searches = 0
        self._blanks_at_start = self.board.blanks
        for rung in self._all_rungs:
            rung.uses = 0
        goal = max(0, self.board.blanks - placements)
        while (
            self.board.blanks > goal and (self.board.is_unique or not self.board.is_at_dead_end()) and self._advance()
        ):
            pass

    def techniques(self) -> dict[str, int]:
        """How often the last run used each technique."""
        uses: dict[str, int] = {}
        for rung in self._all_rungs:
            if rung.uses:
                uses[rung.technique] = uses.get(rung.technique, 0) + rung.uses
        return uses

    def survey(self, deadline: Deadline, margin: i64 = UNLIMITED) -> None:
        """Log every deduction that is open, and apply none.

        One is left out if it only removes what others do that score at least `margin` less.
        """
        found = Survey(self.board, margin)
        found.deadline = deadline
        self.log = []
        for rung in self._all_rungs:
            found.start(rung.limit, exhaustive=True)
            found.tenths = rung.tenths
            rung.finder.find(found)
            for each in found.distinct():
                if rung.fills:
                    each.find_fills(self.board)
                self.log.append(Move(rung.technique, rung.score(each.size), each))
                found.note(each, rung.score(each.size))
        self.log = [
            move
            for move in self.log
            if move.deduction.place != NOTHING
            or not all(found.is_easier(candidate, move.tenths) for candidate in move.deduction.remove)
        ]

    def _advance(self) -> bool:
        for rung in self._tiers:
            finder = rung.finder
            if isinstance(finder, Single) and not rung.same_tier:
                if self._place_single(rung, finder):
                    return True
            elif self._apply_best(rung):
                return True
        return False

    def _place_single(self, rung: Rung, single: Single) -> bool:
        """Nine steps in ten are singles, so they get a path that builds nothing."""
        constraint = single.first()
        if constraint == NOTHING:
            return False
        candidate = self.board.shape.member(constraint, lowest(self.board.open[constraint]))
        if self._logging:
            known, key = rung.single_moves, constraint << 16 | candidate
            move = known.get(key)
            if move is None:
                move = Move(rung.technique, rung.tenths, single.deduction(constraint))
                if len(known) >= _SINGLES_KEPT:
                    known.clear()
                known[key] = move
            self.log.append(move)
        self._tally(rung, rung.tenths)
        self.board.place(candidate)
        return True

    def _apply_best(self, rung: Rung) -> bool:
        best = self._search(rung, rung.limit)
        winner = rung
        tenths = i64(0) if best is None else rung.score(best.size)
        for member in rung.same_tier:
            other = self._search(member, member.limit if best is None else member.largest_to_match(tenths, best.size))
            if other is not None and (best is None or member.score(other.size) < tenths or other.precedes(best)):
                best, winner, tenths = other, member, member.score(other.size)
        if best is None:
            return False
        if winner.special_cases:
            winner = winner.special_cases.get(best.form, winner)
        if winner.fills:
            best.find_fills(self.board)
        if self._logging:
            self.log.append(Move(winner.technique, tenths, best))
        self._tally(winner, tenths)
        best.apply(self.board)
        # A look at the clock costs as much as a simple step, and a long search takes its own.
        if self._searches & 7 == 0:
            self._found.deadline.check()
        self._searches += 1
        return True

    def _search(self, rung: Rung, limit: i64) -> Deduction | None:
        if limit < 0:
            return None
        self._found.start(limit)
        rung.finder.find(self._found)
        return self._found.best

    def _tally(self, rung: Rung, tenths: i64) -> None:
        rung.uses += 1
        if self.hardest is None:
            self.diamond = tenths
        if self.hardest is None or tenths > self.score:
            self.score = tenths
            self.hardest = rung.technique
        if self.board.blanks == self._blanks_at_start:
            self.pearl = self.score
