"""The last resort for puzzles with clues: a net that splits into cases, again and again, until each is impossible."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, Net, Refuted, exhausted
from sudoku_solver.core.shape import candidate_of, is_cell, is_true, true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation

_TRIES: Final = 8
"""How many constraints are looked into before each split."""
_STEEPNESS: Final = 8
_LARGEST: Final = 400_000
"""The most premises in one step: the verifier would refuse many more."""
_MOST_PLACES: Final = 3
_UNTOUCHED: Final = 1 << 30
_CONSTRAINT_BITS: Final = 16


class Splitting(Finder):
    """The split is on the constraint whose cases leave the least open, which keeps the proof small."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._depths: Final[list[Propagation]] = []
        """By the number of suppositions made, the position under them."""
        self._weights = zeros(0)
        """By candidate, the latest guess at the size of its refutation, from whatever depth."""

    def find(self, found: Findings) -> None:
        root = self._depth(0)
        root.board.copy_from(self.board)
        self._weights = zeros(self.shape.candidate_limit)
        constraint = self._best_split(root, UNLIMITED, found)
        cases = self.board.candidates(constraint) if constraint != NOTHING else []
        for _, candidate in sorted([(self._weights[each], each) for each in cases if self.board.may_be_false(each)]):
            proof = self._refute(0, candidate, found)
            if proof is not None and (size := len(proof.premises())) <= _LARGEST:
                found.add(Deduction(proof, [candidate], size=size))
                return

    def _depth(self, level: i64) -> Propagation:
        if level == len(self._depths):
            self._depths.append(Propagation(Board(self.shape), DYNAMIC, None))
        return self._depths[level]

    def _refute(self, level: i64, candidate: i64, found: Findings) -> Net | None:
        """None if the candidate leads to a solution."""
        here = self._depth(level)
        trail = here.trail
        if not self._survives(here, candidate, found):
            return trail.clash(here.clash, trail.size - 1)
        below = self._depth(level + 1)
        below.board.copy_from(here.board)
        trail.remove_excluded(below.board, 0)
        constraint = self._best_split(below, _TRIES, found)
        if constraint == NOTHING:
            return None
        cases: list[Refuted] = []
        for case in below.board.candidates(constraint):
            proof = self._refute(level + 1, case, found)
            if proof is None:
                return None
            cases.append(Refuted([case], proof))
        split = Cases(cases, exhausted(constraint))
        return trail.leading_to(split, self._exclusions_in(here, set(split.premises())))

    def _survives(self, depth: Propagation, candidate: i64, found: Findings) -> bool:
        found.deadline.check()
        depth.trail.clear()
        depth.follow(true(candidate), UNLIMITED, found)
        return depth.clash == NOTHING

    def _exclusions_in(self, depth: Propagation, constraints: set[int]) -> list[int]:
        shape, trail = self.shape, depth.trail
        entries: list[int] = []
        for entry in range(trail.size):
            candidate = candidate_of(trail.literal(entry))
            for which in range(shape.homes(candidate)):
                if not is_true(trail.literal(entry)) and shape.home(candidate, which) in constraints:
                    entries.append(entry)
                    break
        return entries

    def _best_split(self, depth: Propagation, tries: i64, found: Findings) -> i64:
        board = depth.board
        depth.begin()
        undecided: i64 = 0
        ranked: list[int] = []
        for constraint in self.shape.constraints:
            options = board.open[constraint]
            if is_several(options) and (is_cell(constraint) or count(options) <= _MOST_PLACES):
                undecided += count(options) if is_cell(constraint) else i64(0)
                ranked.append(_total(self._weights, board.candidates(constraint)) << _CONSTRAINT_BITS | constraint)
        best: i64 = NOTHING
        least: i64 = UNLIMITED
        weighed: set[int] = set()
        for key in sorted(ranked)[:tries]:
            cases = board.candidates(key & (1 << _CONSTRAINT_BITS) - 1)
            for case in cases:
                if case not in weighed:
                    weighed.add(case)
                    self._weights[case] = self._weigh(depth, case, undecided, found)
            if _total(self._weights, cases) < least:
                best, least = key & (1 << _CONSTRAINT_BITS) - 1, _total(self._weights, cases)
            if least == len(cases):
                break
        return best

    def _weigh(self, depth: Propagation, candidate: i64, undecided: i64, found: Findings) -> i64:
        """Estimate a refutation's size: 1 for a contradiction, or a high power of the share of candidates left."""
        if not self._survives(depth, candidate, found):
            return 1
        weight: i64 = _UNTOUCHED
        for _ in range(_STEEPNESS):
            weight = weight * max(0, undecided - depth.trail.size) // undecided
        return weight + 2


def _total(weights: vec[i64], candidates: list[int]) -> i64:
    total: i64 = 0
    for candidate in candidates:
        total += weights[candidate]
    return total
