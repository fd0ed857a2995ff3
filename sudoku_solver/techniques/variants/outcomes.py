"""What a table rules out once it has lost some of its candidates."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i16, i64

from sudoku_solver.core.bits import bit, is_several, lowest, lowest_lane, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.memo import UNKNOWN, Memo
from sudoku_solver.core.shape import digit_of
from sudoku_solver.techniques.finder import Allowance
from sudoku_solver.techniques.variants.tables import Table, Ways, all_meet

NO_VICTIM: Final[i64] = 0
NO_WAY: Final[i64] = 1
_PLACES: Final[i64] = 1 << 30
"""An outcome may be either of the first two; or the last plus a candidate, for a constraint that has only that left."""
_MOST_VICTIMS: Final = 1 << 18
_LAST_SERIAL: Final = (1 << 29) - 1


def placed_by(outcome: i64) -> i64:
    """The candidate that is placed, or a number below 0."""
    return outcome - _PLACES


class Outcomes:
    """Any other outcome is a place in `victims`, from which on they are listed up to a -1.

    Trial after trial takes the same candidates from a table, so outcomes are remembered.
    """

    def __init__(self, board: Board, work: Allowance) -> None:
        self._board: Final = board
        self._work: Final = work
        self._memo: Final = Memo()
        self._serial: i64 = 0
        self.victims = vec[i16]([-1, -1])
        self._rivals = zeros(board.shape.candidate_limit)
        """By candidate, where they are listed, or 0."""
        self._threat: Final = zeros(board.shape.candidate_limit)
        self._plain_threat: Final = zeros(board.shape.candidate_limit)
        """These two are by victim, while a table's threats are listed."""
        self._left = vec[i64]()

    def forget(self) -> None:
        """No outcome that it has given holds after this."""
        self._memo.clear()
        self.victims, self._rivals = self.victims[:2], zeros(len(self._rivals))

    def is_crowded(self) -> bool:
        return len(self.victims) > _MOST_VICTIMS

    def serial_of(self, ways: Ways) -> i64:
        if not ways.serial:
            ways.serial = self._serial = (self._serial & _LAST_SERIAL) + 1
        return ways.serial

    def known(self, serial: i64, lost: i64) -> i64:
        """What `of` gave for the ways with this serial, or UNKNOWN."""
        return self._memo.get(lost, 2 * serial)

    def of(self, table: Table, ways: Ways, lost: i64, at_a_glance: bool = False) -> i64:
        """The further candidates that conflict with each of the ways that has none of those `lost`.

        What a combination shows `at_a_glance` is, beyond a clue's own cells, only the conflicts of equal digits.
        """
        tag = 2 * self.serial_of(ways) + i64(at_a_glance)
        outcome = self._memo.get(lost, tag)
        if outcome == UNKNOWN:
            outcome = self._work_out(table, ways.masks, lost, at_a_glance)
            self._memo.put(lost, tag, outcome)
        return outcome

    def _work_out(self, table: Table, ways: vec[i64], lost: i64, at_a_glance: bool) -> i64:
        if len(self._left) < len(ways):
            self._left = zeros(2 * len(ways))
        left, total, used = self._left, i64(0), i64(0)
        for way in ways:
            left[total] = way
            total += i64(way & lost == 0)
            used |= way & -i64(way & lost == 0)
        self._work.used += len(ways) + len(table.threats) >> 4
        if not total:
            return NO_WAY
        if total == 1 and not table.is_clue:
            return _PLACES + table.candidates[lowest(used)]
        if total == len(table.ways.masks) and not at_a_glance:
            return NO_VICTIM
        threats = self._threats_of(table)  # First, as it may add lists of rivals to `victims`.
        outcome, unused = len(self.victims), bit(len(table.candidates)) - 1 & ~used & ~lost
        while unused:
            self.victims = append(self.victims, i16(table.candidates[lowest_lane(unused)]))
            unused &= unused - 1
        self._list_outside(threats, total, at_a_glance)
        if len(self.victims) == outcome:
            return NO_VICTIM
        self.victims = append(self.victims, -1)
        return outcome

    def _list_outside(self, threats: vec[i64], total: i64, at_a_glance: bool) -> None:
        """Add the victims of the first so many ways `_left`."""
        left = self._left
        first, middle, last = left[0], left[total >> 1], left[total - 1]
        for index in range(0, len(threats), 3):
            threat = threats[index + 1 + i64(at_a_glance)]
            if not first & last and not is_several(threats[index + 1]):
                break
            if threat & first and threat & last and threat & middle and all_meet(left, total, threat):
                self.victims = append(self.victims, i16(threats[index]))

    def outsiders(self, table: Table) -> vec[i64]:
        """The other candidates that conflict with some of the table's."""
        threats = self._threats_of(table)
        return vec[i64]([threats[index] for index in range(0, len(threats), 3)])

    def _threats_of(self, table: Table) -> vec[i64]:
        """For each other candidate that conflicts with some of the table's: itself, the mask of those, and the mask of
        those that do so at a glance. The ones that conflict with several come first.
        """
        if not len(table.threats):
            victims = self._gather_threats(table)
            for is_shared in (True, False):
                for victim in victims:
                    if self._threat[victim] and is_several(self._threat[victim]) == is_shared:
                        table.threats = append(append(table.threats, victim), self._threat[victim])
                        table.threats = append(table.threats, self._plain_threat[victim])
                        self._threat[victim] = self._plain_threat[victim] = 0
        return table.threats

    def _gather_threats(self, table: Table) -> vec[i64]:
        victims = vec[i64]()
        for index in range(len(table.candidates)):
            own = table.candidates[index]
            at = self.rivals(own)
            while (rival := i64(self.victims[at])) >= 0:
                at += 1
                if self._board.is_open(rival) and not table.owns(rival):
                    if not self._threat[rival]:
                        victims = append(victims, rival)
                    self._threat[rival] |= bit(index)
                    if digit_of(rival) == digit_of(own) or not table.is_clue:
                        self._plain_threat[rival] |= bit(index)
        return victims

    def rivals(self, candidate: i64) -> i64:
        """The outcome that lists them, as they were when first asked for: some may have gone since."""
        if not self._rivals[candidate]:
            self._rivals[candidate] = len(self.victims)
            self.victims = append(extend(self.victims, vec[i16](self._board.rivals(candidate))), -1)
        return self._rivals[candidate]
