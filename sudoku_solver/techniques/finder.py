"""The base classes of finders. A finder is the search for one technique: it looks at a board and offers deductions."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import false, true
from sudoku_solver.core.steps import NOTHING, Deduction

UNLIMITED: Final = 1 << 40


class Findings:
    """Collects one search's deductions: the best, or all of them. It also tells the finder when to stop."""

    def __init__(self) -> None:
        self.deadline = Deadline()
        self.exhaustive = False
        self.premises_only = False
        """Whether a finder may offer `PremisesOnly` in place of a proof, since nobody will read it."""
        self.limit: i64 = UNLIMITED
        """No larger deduction is wanted."""
        self.best: Deduction | None = None
        self.enough = False
        """Set once there is a best. A finder whose deductions are all of one size and rank may then stop."""
        self.offers: i64 = 0
        self._all: list[Deduction] = []
        self._polls: i64 = 0

    def poll_deadline(self) -> None:
        """Check the deadline on every 64th call: for loops whose rounds are too short to read the clock in each."""
        self._polls += 1
        if self._polls & 63 == 0:
            self.deadline.check()

    def start(self, limit: i64, exhaustive: bool = False) -> None:
        self.limit = limit
        self.exhaustive = exhaustive
        self.best = None
        self.enough = False
        self._polls = 0
        if self._all:
            self._all = []

    def wants(self, size: i64, rank: i64) -> bool:
        """Whether a deduction of this size and rank would be kept, and so is worth building."""
        return size < self.limit or (size == self.limit and (self.best is None or rank < self.best.rank))

    def passes_over(self, candidate: i64) -> bool:
        """Whether a removal of this candidate, which the finder has seen to be open, is not worth a proof."""
        return False

    def add(self, deduction: Deduction) -> None:
        self.poll_deadline()
        if deduction.place == NOTHING and not deduction.remove:
            return
        self.offers += 1
        if deduction.size > self.limit:
            return
        if self.exhaustive:
            self._all.append(deduction)
        elif self.best is None or deduction.precedes(self.best):
            self.best = deduction
            self.limit = deduction.size
            self.enough = True

    def distinct(self) -> list[Deduction]:
        """After an exhaustive search: its deductions, best first, without those whose claims a better one makes."""
        if len(self._all) < 2:
            return self._all.copy()
        claimed: set[int] = set()
        kept: list[Deduction] = []
        for deduction in self._all if _is_in_order(self._all) else sorted(self._all, key=_order):
            known = len(claimed)
            for candidate in deduction.remove:
                claimed.add(false(candidate))
            if deduction.place != NOTHING:
                claimed.add(true(deduction.place))
            if len(claimed) > known:
                kept.append(deduction)
        return kept


class Survey(Findings):
    """Collects all the deductions of one finder after another, and knows the lowest score that removes a candidate."""

    def __init__(self, board: Board, margin: i64) -> None:
        super().__init__()
        self.tenths: i64 = 0
        """The least that the present finder's deductions score."""
        self._margin: Final = margin
        self._easiest: Final = zeros(board.shape.candidate_limit)
        """By candidate, that score plus one, or 0."""

    def note(self, deduction: Deduction, tenths: i64) -> None:
        for candidate in deduction.remove:
            if not 0 < self._easiest[candidate] <= tenths:
                self._easiest[candidate] = tenths + 1

    def is_easier(self, candidate: i64, tenths: i64) -> bool:
        """Whether a deduction removes it that scores at least the margin less."""
        return 0 < self._easiest[candidate] <= tenths - self._margin + 1

    def passes_over(self, candidate: i64) -> bool:
        # It counts as an offer, or the finder would remember that there is nothing to find.
        self.offers += 1
        return self.is_easier(candidate, self.tenths)


def _is_in_order(deductions: list[Deduction]) -> bool:
    """Most lists are, and this is far quicker than sorting."""
    return not any(deductions[index].precedes(deductions[index - 1]) for index in range(1, len(deductions)))


def _order(deduction: Deduction) -> tuple[int, int]:
    return deduction.size, deduction.rank


class Allowance:
    """The work that a search may do in one solve. It is counted, not timed, so every machine gives the same rating."""

    def __init__(self, board: Board, most: i64) -> None:
        self._board: Final = board
        self._most: Final = most
        self._epoch: i64 = -1
        self.used: i64 = 0

    def is_used_up(self) -> bool:
        """Ask before each search: a new solve begins with none used."""
        if self._epoch != self._board.epoch:
            self._epoch, self.used = self._board.epoch, 0
        return self.used >= self._most


class Finder:
    def __init__(self, board: Board) -> None:
        self.board: Final = board
        self.shape: Final = board.shape

    def find(self, found: Findings) -> None:
        raise NotImplementedError


class Idle(Finder):
    """Stands in for a technique that has no bearing on the board's rules. The engine passes over it."""

    def find(self, found: Findings) -> None:
        pass


class IncrementalFinder(Finder):
    """A finder that remembers its last empty search, and then looks only at what has changed since."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self.found_nothing_at: i64 = 0
        """The board's version at the last search that had no size limit and found nothing."""

    def find(self, found: Findings) -> None:
        if self.found_nothing_at == self.board.version:
            return
        offers, is_whole = found.offers, found.limit == UNLIMITED
        self.search(found)
        if is_whole and found.offers == offers:
            self.found_nothing_at = self.board.version

    def search(self, found: Findings) -> None:
        raise NotImplementedError


class DigitFinder(Finder):
    """A technique about one digit at a time. A digit that offered nothing is skipped until it changes."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self.found_nothing_at: Final = zeros(board.shape.n)
        """By digit, its version at the last search that offered nothing."""

    def find(self, found: Findings) -> None:
        for digit in range(self.shape.n):
            if self.found_nothing_at[digit] != self.board.digit_version[digit]:
                offers = found.offers
                self.find_for(digit, found)
                if found.enough:
                    return
                if found.offers == offers:
                    self.found_nothing_at[digit] = self.board.digit_version[digit]

    def find_for(self, digit: i64, found: Findings) -> None:
        raise NotImplementedError


class Prechecked(Finder):
    """Runs a costly finder only if a quicker one, `check`, succeeds. That must succeed whenever it would."""

    def __init__(self, check: Finder, finder: Finder) -> None:
        super().__init__(finder.board)
        self._check: Final = check
        self._finder: Final = finder
        self._trial: Final = Findings()

    def find(self, found: Findings) -> None:
        # All steps are listed also where simpler ones are open, and there the check would hardly ever fail.
        if found.exhaustive or self._passes(found.deadline):
            self._finder.find(found)

    def _passes(self, deadline: Deadline) -> bool:
        self._trial.deadline = deadline
        self._trial.start(UNLIMITED)
        self._check.find(self._trial)
        return self._trial.best is not None


class Together(Finder):
    """Several searches that go by one name."""

    def __init__(self, board: Board, finders: list[Finder]) -> None:
        super().__init__(board)
        self._finders: Final = finders

    def find(self, found: Findings) -> None:
        for finder in self._finders:
            finder.find(found)
