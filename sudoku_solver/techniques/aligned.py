"""Aligned pair and triple exclusion."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, clear, has, is_pair, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import NO_DIGIT, Board
from sudoku_solver.core.proofs import Cases, Proof, Refuted, exhausted
from sudoku_solver.core.shape import BOX, candidate_at, cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Findings, IncrementalFinder

MOST_EXCLUDERS: Final = 32


class AlignedPair(IncrementalFinder):
    """List the ways to fill two cells, and strike those that would empty an *excluder*, a cell that sees both.

    A candidate that is in no surviving combination goes. The search starts from the other cell, its *partner*: each of
    the partner's digits must make up a bivalue peer together with the target's digit, or be that digit.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._excluders: Final = zeros(board.shape.peer_count)

    def search(self, found: Findings) -> None:
        board = self.board
        for partner in range(self.shape.cells):
            if is_several(board.open[partner]) and board.has_changed_around(partner, self.found_nothing_at):
                excluders = self._gather_excluders(partner)
                digits = self._striking_digits(partner, excluders) if excluders > 1 else i64(0)
                while digits:
                    self._around(partner, lowest(digits), excluders, found)
                    digits &= digits - 1

    def _gather_excluders(self, cell: i64) -> i64:
        shape, bivalue = self.shape, self.board.bivalue_seats()
        gathered: i64 = 0
        for kind in range(3):
            house = shape.house(cell, kind)
            seats = bivalue[house] & ~shape.seat_bit(cell, kind)
            if kind != BOX:
                seats &= ~shape.overlap(house, shape.house(cell, BOX))
            while seats:
                excluder = self._excluders[gathered] = shape.cell_at(house, lowest(seats))
                gathered += i64(self.board.open[excluder] & self.board.open[cell] != 0)
                seats &= seats - 1
        return gathered

    def _striking_digits(self, partner: i64, excluders: i64) -> i64:
        """Those that would strike every combination, in a target that saw all the excluders."""
        striking, digits = self.shape.everything, self.board.open[partner]
        while digits and striking:
            with_it = own = digits & -digits
            digits ^= own
            for index in range(excluders):
                pair = self.board.open[self._excluders[index]]
                with_it |= pair & -i64(pair & own != 0)
            striking &= with_it
        return striking

    def _around(self, partner: i64, digit: i64, excluders: i64, found: Findings) -> None:
        """Try the digit's places that see an excluder of one of the partner's other digits."""
        board, shape = self.board, self.shape
        others = board.open[partner] & ~bit(digit)
        for index in range(excluders if is_several(others) else i64(0)):
            excluder = self._excluders[index]
            for kind in range(3 if board.open[excluder] == others & -others | bit(digit) else 0):
                house = shape.house(excluder, kind)
                seats = board.places(house, digit) & ~shape.seat_bit(excluder, kind) & ~shape.seat_in(house, partner)
                while seats:
                    self._examine(candidate_at(shape.cell_at(house, lowest(seats)), digit), partner, excluders, found)
                    seats &= seats - 1

    def _examine(self, target: i64, partner: i64, excluders: i64, found: Findings) -> None:
        board, shape, cell, own = self.board, self.shape, cell_of(target), bit(digit_of(target))
        left = board.open[partner] & ~own
        if board.open[partner] & own and not shape.sees(partner, cell):
            return
        struck: i64 = 0
        for index in range(excluders):
            if board.open[self._excluders[index]] & own and shape.sees(self._excluders[index], cell):
                struck |= board.open[self._excluders[index]]
        if left & ~struck == 0 and board.may_be_false(target) and found.wants(0, target):
            cases = [self._case(option, target, excluders) for option in shape.members(partner, left)]
            found.add(Deduction(Cases(cases, exhausted(partner)), [target], rank=target))

    def _case(self, option: i64, target: i64, excluders: i64) -> Refuted:
        pair = bit(digit_of(option)) | bit(digit_of(target))
        cells: list[int] = [self._excluders[index] for index in range(excluders)]
        cells = [cell for cell in cells if self.board.open[cell] == pair and self.shape.sees(cell, cell_of(target))]
        return Refuted([option], exhausted(cells[0]))


class AlignedTriple(IncrementalFinder):
    """The same for three cells, with excluders of two or three candidates.

    As in Sudoku Explainer, one of the three must be that small too, and see another of them.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._base: Final = zeros(3)
        self._chosen: Final = zeros(3)
        self._near: Final = zeros(MOST_EXCLUDERS)
        """The peers of the first cell that are small enough to be excluders. Sets of excluders are masks over these."""
        self._bit_of: Final = zeros(board.shape.cells)
        """By cell, its bit in such a mask, or 0."""
        self._in_house: Final = zeros(board.shape.houses)
        self._holding: Final = zeros(board.shape.n)
        """By digit, the excluders that have it, and whose own true digit the first cell has."""
        self._bivalue: i64 = 0
        self._partners: Final = zeros(board.shape.cells)
        self._strikes: Final = zeros(board.shape.cells)
        self._helps: Final = zeros(board.shape.cells)
        """By partner, the excluders that its true digit and the target's would empty: `_strikes` by themselves, and
        `_helps` with one more digit. A *partner* is a cell that may be the second or third of the three.
        """
        self._shared: Final = zeros(board.shape.cells)
        """By partner, the excluders that it sees too."""
        self._changed: i64 = 0
        """The excluders that have changed since the last empty search; all of them, if the first cell has."""
        self._changed_for: Final = zeros(board.shape.cells)
        """By partner: the same, or all of them if the partner has changed."""

    def search(self, found: Findings) -> None:
        board, blanks, changed = self.board, vec[i64](), vec[i64]()
        for cell in range(self.shape.cells):
            if is_several(board.open[cell]):
                blanks = append(blanks, cell)
                changed = append(changed, cell) if board.has_changed(cell, self.found_nothing_at) else changed
        for cell in blanks:
            self._base[0] = cell
            self._gather_excluders(cell)
            self._combine(self._gather_partners(blanks, changed), found)
            if found.enough:
                return

    def _is_small(self, cell: i64) -> bool:
        rest = self.board.open[cell] & (self.board.open[cell] - 1)
        return is_single(rest) or is_pair(rest)

    def _gather_excluders(self, cell: i64) -> None:
        shape = self.shape
        clear(self._bit_of, shape.cells)
        clear(self._in_house, shape.houses)
        clear(self._holding, shape.n)
        self._bivalue = 0
        self._changed = -i64(self.board.has_changed(cell, self.found_nothing_at))
        gathered: i64 = 0
        for index in range(shape.peer_total(cell)):
            peer = shape.peer(cell, index)
            # With three digits of its own, an excluder would need all three cells' digits, so one must be this cell's.
            useful = is_pair(self.board.open[peer]) or self.board.open[peer] & self.board.open[cell] != 0
            if useful and gathered < MOST_EXCLUDERS and self._is_small(peer):
                self._near[gathered], self._bit_of[peer] = peer, bit(gathered)
                self._changed |= i64(self.board.has_changed(peer, self.found_nothing_at)) << gathered
                for kind in range(3):
                    self._in_house[shape.house(peer, kind)] |= bit(gathered)
                self._note_digits(peer, bit(gathered))
                gathered += 1

    def _note_digits(self, excluder: i64, its_bit: i64) -> None:
        board = self.board
        self._bivalue |= its_bit & -i64(is_pair(board.open[excluder]))
        digits = board.open[excluder] & -i64(board.possible(excluder) & board.open[self._base[0]] != 0)
        while digits:
            self._holding[lowest(digits)] |= its_bit
            digits &= digits - 1

    def _shared_with(self, other: i64) -> i64:
        """The excluders that it sees too."""
        shared: i64 = 0
        for kind in range(3):
            shared |= self._in_house[self.shape.house(other, kind)]
        return shared & ~self._bit_of[other] & -i64(other != self._base[0])

    def _gather_partners(self, blanks: vec[i64], changed: vec[i64]) -> i64:
        """A new triple has a changed excluder, or else two that a changed partner sees."""
        board = self.board
        of_changed: i64 = 0
        for index in range(len(changed) if self._changed >= 0 else i64(0)):
            shared = self._shared_with(changed[index])
            if is_several(shared) and self._unmatched(board.open[changed[index]], shared):
                of_changed |= shared
        gathered: i64 = 0
        for index in range(len(blanks) if self._changed | of_changed else i64(0)):
            other, shared = blanks[index], self._shared_with(blanks[index])
            may_be_new = (shared & self._changed != 0) | is_several(shared & of_changed)
            if may_be_new & is_several(shared) and self._unmatched(board.open[other], shared):
                self._partners[gathered], self._shared[gathered] = other, shared
                self._changed_for[gathered] = self._changed | -i64(board.has_changed(other, self.found_nothing_at))
                self._note_truth(gathered)
                gathered += 1
        return gathered

    def _note_truth(self, index: i64) -> None:
        board, cell, partner = self.board, self._base[0], self._partners[index]
        answer = board.solution[partner]
        if answer == NO_DIGIT or (has(board.open[cell], answer) and self.shape.sees(cell, partner)):
            self._strikes[index] = -1
        else:
            self._strikes[index], self._helps[index] = self._holding[answer] & self._bivalue, self._holding[answer]

    def _unmatched(self, digits: i64, excluders: i64) -> i64:
        """The digits that the target may have, if every combination with a partner's `digits` is to be struck.

        Of the digits that no excluder has, one can be struck because both partners would take it, and one more because
        it is the target's.
        """
        while excluders:
            digits &= ~self.board.open[self._near[lowest(excluders)]]
            excluders &= excluders - 1
        if not is_several(digits):
            return self.board.open[self._base[0]]
        return digits & self.board.open[self._base[0]] & -i64(is_pair(digits))

    def _combine(self, partners: i64, found: Findings) -> None:
        for second in range(partners):
            found.poll_deadline()
            one, shared, changed = self._partners[second], self._shared[second], self._changed_for[second]
            strikes, helps = self._strikes[second], self._helps[second]
            for third in range(second):
                excluders = shared & self._shared[third]
                striking = excluders & (strikes | self._strikes[third] | helps & self._helps[third])
                if (striking != 0) & (excluders & (changed | self._changed_for[third]) != 0) & is_several(excluders):
                    other = self._partners[third]
                    digits = self._striking_the_truth(one, other, excluders)
                    if digits:
                        self._base[1], self._base[2] = one, other
                        digits &= self._unmatched(self.board.open[one] | self.board.open[other], excluders)
                        self._examine(digits, excluders, found)

    def _striking_the_truth(self, one: i64, other: i64, excluders: i64) -> i64:
        """The first cell's digits that rule out the partners' true pair, which is the hardest combination to strike."""
        board, cell = self.board, self._base[0]
        if board.solution[one] == NO_DIGIT:
            return board.open[cell]
        first, second = bit(board.solution[one]), bit(board.solution[other])
        digits: i64 = 0
        while excluders:
            left = board.open[self._near[lowest(excluders)]] & ~first & ~second
            digits |= left & -i64(not is_several(left))
            excluders &= excluders - 1
        if first & board.open[cell] and self.shape.sees(cell, one):
            digits |= first
        if second & board.open[cell] and self.shape.sees(cell, other):
            digits |= second
        return digits & board.open[cell]

    def _examine(self, digits: i64, excluders: i64, found: Findings) -> None:
        while digits:
            target, used = candidate_at(self._base[0], lowest(digits)), digits & -digits
            self._chosen[0] = lowest(digits)
            if self.board.may_be_false(target) and self._all_struck(1, used, excluders) and self._is_linked():
                found.add(Deduction(self._proof(1, used, excluders), [target]))
            digits &= digits - 1

    def _is_linked(self) -> bool:
        cells = [self._base[index] for index in range(3)]
        return any(self._is_small(one) and self.shape.sees(one, other) for one in cells for other in cells)

    def _options(self, depth: i64) -> i64:
        cell = self._base[depth]
        digits = self.board.open[cell]
        for earlier in range(depth):
            if self.shape.sees(self._base[earlier], cell):
                digits &= ~bit(self._chosen[earlier])
        return digits

    def _emptied(self, used: i64, excluders: i64) -> i64:
        while excluders:
            if self.board.open[self._near[lowest(excluders)]] & ~used == 0:
                return self._near[lowest(excluders)]
            excluders &= excluders - 1
        return NOTHING

    def _all_struck(self, depth: i64, used: i64, excluders: i64) -> bool:
        if depth == 3:
            return self._emptied(used, excluders) != NOTHING
        digits = self._options(depth)
        while digits:
            self._chosen[depth] = lowest(digits)
            if not self._all_struck(depth + 1, used | digits & -digits, excluders):
                return False
            digits &= digits - 1
        return True

    def _proof(self, depth: i64, used: i64, excluders: i64) -> Proof:
        if self._emptied(used, excluders) != NOTHING:
            return exhausted(self._emptied(used, excluders))
        cell, digits = self._base[depth], self._options(depth)
        cases: list[Refuted] = []
        while digits:
            self._chosen[depth] = lowest(digits)
            cases.append(
                Refuted(
                    [candidate_at(cell, lowest(digits))], self._proof(depth + 1, used | digits & -digits, excluders)
                )
            )
            digits &= digits - 1
        return Cases(cases, exhausted(cell))
