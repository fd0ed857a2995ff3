"""Conclusions from suppositions: one that contradicts itself is wrong, and what follows from every case is right."""

from typing import Final

from librt.vecs import extend
from mypy_extensions import i64

from sudoku_solver.core.bits import count, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, PremisesOnly, Proof, Refuted, exhausted
from sudoku_solver.core.shape import candidate_at, candidate_of, false, is_true, opposite, true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.nets.filters import NetFilter
from sudoku_solver.techniques.nets.inner import InnerTechniques
from sudoku_solver.techniques.nets.propagation import DYNAMIC, ONE_DIGIT, STATIC, Propagation
from sudoku_solver.techniques.nets.trail import depth_of, literal_of
from sudoku_solver.techniques.single_digit.filter import NishioFilter

# Among proofs of one size, the preferred come first.
BOTH_WAYS: Final = 1
CELL: Final = 5
HOUSE: Final = 6
CONTRADICTION: Final = 7
_RANK_BITS: Final = 3
_TURN: Final = 1 << 20
"""More than any cases' depths add up to."""


class Offer:
    """A conclusion and the trail entries that give it. Its proof is built only if no better one turns up."""

    def __init__(
        self, literal: i64, size: i64, rank: i64, cases: list[int], ends: list[int], cover: Proof | None
    ) -> None:
        self.literal: Final = literal
        self.size: Final = size
        self.rank: Final = rank
        self.cases: Final = cases
        self.ends: Final = ends
        self.cover: Final = cover


class Forcing(Finder):
    """The smallest net of one kind; or, asked for everything, the smallest for each conclusion."""

    def __init__(
        self, board: Board, mode: i64, inner: InnerTechniques | None = None, net_filter: NetFilter | None = None
    ) -> None:
        super().__init__(board)
        self._mode: Final = mode
        self._propagation: Final = Propagation(board, mode, inner)
        self._trail: Final = self._propagation.trail
        literals = 2 * board.shape.candidate_limit
        self._start: Final = zeros(literals)
        self._end: Final = zeros(literals)
        """By supposition, its stretch of the trail. The end is 0 until it has been followed."""
        self._contradictions: Final[dict[int, Offer]] = {}
        """By supposition, until they are offered."""
        self._followed: Final[list[int]] = []
        self._cases: Final = zeros(board.shape.n)
        self._turn: i64 = 0
        self._reached: Final = zeros(literals)
        """While cases are compared, by literal: the last `_turn` up to which all reach it, plus their depths' sum."""
        self._fewest_cases: Final[i64] = 3 if mode == STATIC else 2
        """Two static cases would only make an ordinary chain."""
        self._smallest: Final = zeros(literals)
        """By conclusion, when all are wanted: the size and rank of its best offer, or 0."""
        self._offers: Final[dict[int, Offer]] = {}
        self._limit: i64 = UNLIMITED
        self._rank: i64 = UNLIMITED
        self._best_filter: Final = NetFilter() if net_filter is None else net_filter
        self._filter = NetFilter()

    def find(self, found: Findings) -> None:
        self.begin(found)
        self._filter = NetFilter() if found.exhaustive and self._best_filter.is_for_smallest() else self._best_filter
        self._filter.update(found)
        for cell in range(self.shape.cells if self._filter.may_show_anything() else i64(0)):
            if count(self.board.open[cell]) >= self._fewest_cases:
                size = self._trail.size
                self._from_cell(cell, found)
                if self._trail.size != size:
                    found.deadline.check()
        self.finish(found)

    def begin(self, found: Findings) -> None:
        self._propagation.begin()
        for literal in self._followed:
            self._end[literal] = 0
        for offer in self._offers.values():
            self._smallest[offer.literal] = 0
        self._followed.clear()
        self._contradictions.clear()
        self._offers.clear()
        self._limit, self._rank = found.limit, UNLIMITED

    def finish(self, found: Findings) -> None:
        for offer in self._offers.values():
            candidate = candidate_of(offer.literal)
            proof = self._premises(offer) if found.premises_only else self._proof(offer)
            if is_true(offer.literal):
                found.add(Deduction(proof, [], candidate, offer.size, offer.rank))
            else:
                found.add(Deduction(proof, self._eliminations(offer), NOTHING, offer.size, offer.rank))

    def _eliminations(self, offer: Offer) -> list[int]:
        return [candidate_of(offer.literal)]

    def _from_cell(self, cell: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        digits = board.open[cell]
        while digits:
            candidate = candidate_at(cell, lowest(digits))
            digits &= digits - 1
            if self._mode != STATIC:
                self.refute(candidate, found)
                if count(board.open[cell]) > 2 and self._filter.may_agree_both_ways(candidate):
                    self._cases[0], self._cases[1] = true(candidate), false(candidate)
                    self._compare(2, BOTH_WAYS, None, NOTHING, found)
            for which in range(1, shape.homes(candidate)):
                home = shape.home(candidate, which)
                if board.open[home] & -board.open[home] == shape.home_bit(candidate, which):
                    self._every_case(home, HOUSE, found)
        self._every_case(cell, CELL, found)

    def refute(self, candidate: i64, found: Findings) -> None:
        """Look for a contradiction in its being true, and in its being false."""
        if self.board.may_be_false(candidate) and self._filter.is_refuted(candidate):
            self.follow(true(candidate), found)
        if self.board.may_be_true(candidate) and self._filter.is_negation_refuted(candidate):
            self.follow(false(candidate), found)

    def _every_case(self, constraint: i64, rank: i64, found: Findings) -> None:
        if not (self._filter.may_agree(constraint) or self._has_wanted_contradiction(constraint, found)):
            return
        options = self.board.open[constraint]
        cases: i64 = 0
        while options:
            self._cases[cases] = true(self.shape.member(constraint, lowest(options)))
            cases += 1
            options &= options - 1
        if cases >= self._fewest_cases:
            self._compare(cases, rank, None, constraint, found)

    def _has_wanted_contradiction(self, constraint: i64, found: Findings) -> bool:
        """Whether a case ends in a contradiction that is small enough. Ties go to the first met, so it must be met
        here.
        """
        options = self.board.open[constraint] if self._filter.has_refuted(constraint) else i64(0)
        while options:
            candidate = self.shape.member(constraint, lowest(options))
            options &= options - 1
            if self._filter.is_refuted(candidate):
                self._trace(true(candidate), found)
                offer = self._contradictions.get(true(candidate)) if self._contradictions else None
                if offer is not None and self._wants(offer.literal, offer.size, offer.rank):
                    return True
        return False

    def follow(self, supposition: i64, found: Findings) -> bool:
        """Whether following it, if that is still to do, ends in a contradiction."""
        is_refuted = self._trace(supposition, found)
        if self._contradictions and supposition in self._contradictions:
            self._offer(self._contradictions.pop(supposition), found)
        return is_refuted

    def _trace(self, supposition: i64, found: Findings) -> bool:
        """Follow the supposition, unless that has been done. True if this call ends in a contradiction."""
        if self._end[supposition]:
            return False
        trail = self._trail
        self._followed.append(supposition)
        self._start[supposition] = trail.size
        # A `NetSizer`'s sizes are those of suppositions followed to their end.
        depth = i64(UNLIMITED) if self._filter.is_for_smallest() else self._limit
        self._propagation.follow(supposition, depth, found)
        earlier, last = self._propagation.clash, trail.size - 1
        self._end[supposition] = trail.size if earlier == NOTHING else last
        if earlier == NOTHING or self._mode == STATIC:
            return False
        if self._wants(opposite(supposition), trail.depth(earlier) + trail.depth(last), CONTRADICTION):
            size = trail.clash_size(earlier, last)
            if self._wants(opposite(supposition), size, CONTRADICTION):
                ends: list[int] = [earlier, last] if is_true(trail.literal(earlier)) else [last, earlier]
                self._contradictions[supposition] = Offer(opposite(supposition), size, CONTRADICTION, [], ends, None)
        return True

    def _compare(self, cases: i64, rank: i64, cover: Proof | None, constraint: i64, found: Findings) -> None:
        """Offer what every one of the first `_cases` reaches."""
        if not self._share_a_consequence(cases, found):
            return
        trail = self._trail
        for entry in range(self._start[self._cases[0]], self._end[self._cases[0]]):
            literal = trail.literal(entry)
            if self._reached[literal] > self._turn and self._wants(literal, self._reached[literal] - self._turn, rank):
                size = trail.proof_size(entry)
                for index in range(1, cases):
                    size += trail.proof_size(self._entry_under(self._cases[index], literal))
                if self._wants(literal, size, rank):
                    supposed: list[int] = [self._cases[index] for index in range(cases)]
                    ends: list[int] = [self._entry_under(case, literal) for case in supposed]
                    reason = cover if constraint == NOTHING else exhausted(constraint)
                    self._offer(Offer(literal, size, rank, supposed, ends, reason), found)

    def _share_a_consequence(self, cases: i64, found: Findings) -> bool:
        """Follow the cases until they have nothing left in common. The true one goes first, as it reaches least."""
        lead: i64 = 0
        while lead < cases - 1 and not self.board.may_hold(self._cases[lead]):
            lead += 1
        for turn in range(cases):
            case = self._cases[lead if turn == 0 else turn - i64(turn <= lead)]
            self.follow(case, found)
            if not self._narrow(case, turn == 0, self._limit - (cases - turn - 1)):
                return False
        return True

    def _narrow(self, case: i64, first: bool, limit: i64) -> bool:
        """Keep the literals that this case reaches too, and cheaply enough."""
        packed, reached, earlier = self._trail.entries, self._reached, self._turn
        self._turn += _TURN
        any_left = False
        for entry in range(self._start[case], self._end[case]):
            literal = literal_of(packed[entry])
            if first or reached[literal] > earlier:
                floor = depth_of(packed[entry]) + (i64(0) if first else reached[literal] - earlier)
                if floor <= limit:
                    reached[literal] = self._turn + floor
                    any_left = True
        return any_left

    def _entry_under(self, supposition: i64, literal: i64) -> i64:
        packed, entry = self._trail.entries, self._start[supposition]
        while literal_of(packed[entry]) != literal:
            entry += 1
        return entry

    def _wants(self, literal: i64, size: i64, rank: i64) -> bool:
        if self._smallest[literal] and size << _RANK_BITS | rank >= self._smallest[literal]:
            return False
        return size < self._limit or (size == self._limit and rank < self._rank)

    def _offer(self, offer: Offer, found: Findings) -> None:
        if not self._wants(offer.literal, offer.size, offer.rank):
            return
        if found.exhaustive:
            self._smallest[offer.literal] = offer.size << _RANK_BITS | offer.rank
            # Equals stay in the order in which they were found, so this one goes to the end.
            self._offers.pop(offer.literal, None)
        else:
            self._offers.clear()
            self._limit, self._rank = offer.size, offer.rank
        self._offers[offer.literal] = offer

    def _premises(self, offer: Offer) -> Proof:
        premises = self._trail.premises(offer.ends)
        return PremisesOnly(premises if offer.cover is None else extend(premises, offer.cover.premise_table()))

    def _proof(self, offer: Offer) -> Proof:
        trail = self._trail
        if offer.rank == CONTRADICTION:
            return trail.clash(offer.ends[0], offer.ends[1])
        cases = [
            Refuted([candidate_of(case)], trail.path_to(end)) for case, end in zip(offer.cases, offer.ends, strict=True)
        ]
        if offer.cover is None:
            return Cases(cases[:1], cases[1].proof)
        return Cases(cases, offer.cover)


class GuardianForcing(Forcing):
    """Cases that come from an impossible pattern, one for each of its guardians, which may number n at most."""

    def __init__(self, board: Board) -> None:
        super().__init__(board, DYNAMIC)

    def find_from(self, guardians: list[int], pattern: Proof, found: Findings) -> None:
        self.begin(found)
        for index in range(len(guardians)):
            self._cases[index] = true(guardians[index])
        if guardians:
            self._compare(len(guardians), CELL, pattern, NOTHING, found)
        self.finish(found)

    def _eliminations(self, offer: Offer) -> list[int]:
        """All that the cases' last placements rule out, so that the pattern need not be told again for each."""
        if offer.rank == CONTRADICTION or not self.shape.is_classic:
            return [candidate_of(offer.literal)]
        trail = self._trail
        last: list[int] = [candidate_of(trail.literal(trail.first_parent(end))) for end in offer.ends]
        return seen_by_all(self.board, last)


class OneDigitForcing(Forcing):
    """Contradictions within one digit: the part of Nishio that needs no case split."""

    def __init__(self, board: Board, nishio: NishioFilter) -> None:
        super().__init__(board, ONE_DIGIT)
        self._nishio: Final = nishio

    def find(self, found: Findings) -> None:
        self.begin(found)
        for cell in range(self.shape.cells):
            for candidate in self.shape.members(cell, self.board.open[cell] & self._nishio.digits()):
                self.refute(candidate, found)
                found.poll_deadline()
        self.finish(found)
