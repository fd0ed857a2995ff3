"""Nishio: a candidate goes if its digit cannot be placed in every house with it. This finds the proof."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, has, indices, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, Forced, Net, Proof, Refuted, exhausted
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in, digit_of, house_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.single_digit.filter import NishioFilter

MET: Final = 0xFFFFFFFF
"""In place of a house's mask, once the house has its digit."""


class Nishio(Finder):
    """Of the filter's targets, take the one with the shortest refutation."""

    def __init__(self, board: Board, nishio: NishioFilter) -> None:
        super().__init__(board)
        self._nishio: Final = nishio
        self._digit: i64 = 0

    def find(self, found: Findings) -> None:
        nishio = self._nishio
        targets = [each for digit in indices(nishio.digits()) for each in nishio.targets(digit)]
        left = [each for each in targets if not (found.passes_over(each) or self._offer(each, found, splitting=False))]
        if not found.enough:
            for candidate in left:
                if not has(nishio.undecided, digit_of(candidate)):
                    self._offer(candidate, found, splitting=True)
        if nishio.undecided and not found.enough:
            nishio.was_cut_short = True

    def _offer(self, candidate: i64, found: Findings, splitting: bool) -> bool:
        """Whether it found a refutation."""
        self._digit = digit_of(candidate)
        places = self._suppose(self._places(), cell_of(candidate))
        proof = self._refute(places, found) if splitting else self._line(places, found.limit // 2 - 2, found)
        if proof is not None:
            found.add(Deduction(proof, [candidate], size=2 * len(proof.premises()) + 2))
        return proof is not None

    def _places(self) -> vec[i64]:
        """By house, the seats open to the digit."""
        places = zeros(self.shape.houses)
        for house in range(self.shape.houses):
            places[house] = self.board.places(house, self._digit) or i64(MET)
        return places

    def _suppose(self, places: vec[i64], cell: i64) -> vec[i64]:
        shape = self.shape
        after = zeros(shape.houses)
        for house in range(shape.houses):
            after[house] = places[house] & (~shape.view(house, cell) | -i64(places[house] == MET))
        for kind in range(shape.kinds(cell)):
            after[shape.house(cell, kind)] = MET
        return after

    def _tightest(self, places: vec[i64]) -> i64:
        tightest: i64 = NOTHING
        for house in range(self.shape.houses):
            if places[house] != MET and (tightest == NOTHING or count(places[house]) < count(places[tightest])):
                tightest = house
        return tightest

    def _forced(self, house: i64, places: vec[i64]) -> Forced:
        cell = self.shape.cell_at(house, lowest(places[house]))
        return Forced(candidate_at(cell, self._digit), digit_in(house, self._digit))

    def _line(self, places: vec[i64], longest: i64, found: Findings) -> Net | None:
        """The fewest forced placements that leave a house with no place."""
        ahead, length = places, 0
        house = self._tightest(ahead)
        while house != NOTHING and is_single(ahead[house]):
            ahead = self._suppose(ahead, self.shape.cell_at(house, lowest(ahead[house])))
            house, length = self._tightest(ahead), length + 1
        if house != NOTHING and ahead[house] == 0:
            for allowed in range(min(length, longest) + 1):
                line = self._line_within(places, allowed, [], found)
                if line is not None:
                    return line
        return None

    def _line_within(self, places: vec[i64], allowed: i64, passed: list[int], found: Findings) -> Net | None:
        """A placement once `passed` over is not tried further down, so each set of them is met in one order only."""
        for house in range(self.shape.houses):
            if places[house] == 0:
                return Net([], exhausted(digit_in(house, self._digit)))
        if allowed == 0:
            return None
        if allowed > 4:
            found.deadline.check()
        for house in range(self.shape.houses):
            if is_single(places[house]):
                step = self._forced(house, places)
                if step.candidate not in passed:
                    rest = self._line_within(self._suppose(places, cell_of(step.candidate)), allowed - 1, passed, found)
                    if rest is not None:
                        rest.steps.insert(0, step)
                        return rest
                    passed = [*passed, step.candidate]
        return None

    def _refute(self, places: vec[i64], found: Findings) -> Net:
        """A run of forced placements to a contradiction where there is one; otherwise, what is forced and then
        cases.
        """
        found.deadline.check()
        line = self._line(places, self.shape.n, found)
        if line is not None:
            return line
        house = self._tightest(places)
        if not is_single(places[house]):
            return Net([], self._split(places, count(places[house]), found))
        step = self._forced(house, places)
        after = self._suppose(places, cell_of(step.candidate))
        rest = self._refute(after, found)
        if any(after[house_of(premise)] != places[house_of(premise)] for premise in rest.premises()):
            rest.steps.insert(0, step)
        return rest

    def _split(self, places: vec[i64], width: i64, found: Findings) -> Proof:
        """Try each place of a house: the house whose cases are the shortest straight lines, if any has them."""
        houses = [house for house in range(self.shape.houses) if places[house] != MET and count(places[house]) == width]
        best: Cases | None = None
        for house in houses:
            split = self._cases(places, house, found, straight=True)
            if split is not None and (best is None or len(split.premises()) < len(best.premises())):
                best = split
        best = best or self._cases(places, houses[0], found, straight=False)
        assert best is not None
        return best

    def _cases(self, places: vec[i64], house: i64, found: Findings, straight: bool) -> Cases | None:
        constraint = digit_in(house, self._digit)
        cases: list[Refuted] = []
        for candidate in self.shape.members(constraint, places[house]):
            after = self._suppose(places, cell_of(candidate))
            proof = self._line(after, self.shape.n, found) if straight else self._refute(after, found)
            if proof is None:
                return None
            cases.append(Refuted([candidate], proof))
        return Cases(cases, exhausted(constraint))
