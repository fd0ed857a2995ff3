"""What follows from an exocet: at once, from its mirror cells, and from trying its pairs of digits."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices
from sudoku_solver.core.board import Board
from sudoku_solver.core.pattern_proofs import Ruling
from sudoku_solver.core.proofs import Count, Net, Refuted, Swap
from sudoku_solver.core.shape import BOX, COLUMN, ROW, candidate_at, cell_of, digit_in, digit_of, false, true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.nets.inner import InnerTechniques
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation
from sudoku_solver.techniques.rare.juniors import FoundExocet, JuniorSearch, Way
from sudoku_solver.techniques.rare.sectors import has_square_boxes_of_nine

DOUBLE: Final = 0
JUNIOR: Final = 1
MIRROR: Final = 2
PAIRS: Final = 3
MOST_FORCED: Final = 4
"""Without inner techniques, a way counts as failed only if so few placements show it."""


def _excluded_by_all(ways: list[Way]) -> list[int]:
    return sorted([each for each in ways[0].excluded if all(each in way.excluded for way in ways)]) if ways else []


class ExocetFinder(Finder):
    """The targets hold the base's two digits in one of a few ways. What every way rules out is false.

    With `inner`, it looks only for ways that lead to a contradiction, however long that takes with those techniques.
    """

    def __init__(self, board: Board, inner: InnerTechniques | None) -> None:
        super().__init__(board)
        self._inner: Final = inner
        self._trials: Trials | None = None
        """Made on first use: few puzzles have an exocet."""

    def find(self, found: Findings) -> None:
        if not has_square_boxes_of_nine(self.shape):
            return
        search = JuniorSearch(self.board)
        juniors = search.juniors()
        exocets = juniors.copy()
        for index in range(len(juniors)):
            for other in juniors[:index]:
                double = search.double(other, juniors[index])
                if double is not None:
                    exocets = [each for each in exocets if each is not other and each is not juniors[index]]
                    exocets.append(double)
        if self._inner is None:
            for exocet in exocets:
                rank = DOUBLE if len(exocet.juniors) == 2 else JUNIOR
                found.add(Deduction(exocet.proof([], exocet.ways), _excluded_by_all(exocet.ways), rank=rank))
            for exocet in juniors:
                self._mirror(exocet, 0, found)
                self._mirror(exocet, 1, found)
        for exocet in exocets:
            if not found.enough and len(exocet.ways) > 1:
                self._try_ways(exocet, found)

    def _mirror(self, exocet: FoundExocet, which: int, found: Findings) -> None:
        """A target's digit is in the other target's box too, where only two cells are left for it: the mirror."""
        board, shape, junior = self.board, self.shape, exocet.juniors[0]
        target, other = junior.targets[which], junior.targets[1 - which]
        box, across = shape.house(other, BOX), shape.kind(exocet.lines[0])
        seats = shape.everything & ~shape.view(box, target) & ~shape.view(box, junior.base[0])
        seats &= ~shape.overlap(box, shape.house(other, across))
        mirror: list[int] = [shape.cell_at(box, seat) for seat in indices(seats)]
        masks, digits = board.masks(), board.open[target] & exocet.digits
        able = [cell for cell in mirror if masks[cell] & digits]
        absent = digits & ~masks[mirror[0]] & ~masks[mirror[1]]
        self._offer_mirror(exocet, target, absent, box, [], mirror, shape.members(target, absent), found)
        if len(able) == 1:
            eliminations = shape.members(able[0], board.open[able[0]] & ~digits)
            self._offer_mirror(exocet, target, digits, box, [], mirror, eliminations, found)
        for locked in indices(board.open[mirror[0]] & board.open[mirror[1]] & ~digits if digits else 0):
            for house in [box, shape.house(mirror[0], ROW + COLUMN - across)]:
                if count(board.places(house, locked)) == 2:
                    others = [each for cell in mirror for each in shape.members(cell, board.open[cell] & ~digits)]
                    eliminations = [each for each in others if digit_of(each) != locked]
                    self._offer_mirror(
                        exocet, target, digits, box, [digit_in(house, locked)], mirror, eliminations, found
                    )

    def _offer_mirror(
        self,
        exocet: FoundExocet,
        target: i64,
        digits: i64,
        box: i64,
        locked: list[int],
        mirror: list[int],
        eliminations: list[int],
        found: Findings,
    ) -> None:
        if eliminations:
            rulings = [
                Ruling([candidate_at(target, digit)], Count([digit_in(box, digit), *locked], mirror))
                for digit in indices(digits)
            ]
            found.add(Deduction(exocet.proof(rulings, exocet.ways), eliminations, rank=MIRROR, form="mirror"))

    def _try_ways(self, exocet: FoundExocet, found: Findings) -> None:
        if self._trials is None:
            self._trials = Trials(self.board, self._inner)
        failed = self._trials.failures(exocet, found)
        if not failed:
            return
        for group in [_worth_ruling_out(exocet, list(failed))] if self._inner is None else _groups(exocet):
            if group and all(way in failed for way in group):
                left = _without(exocet, group)
                size = 0 if self._inner is None else sum([failed[way].size for way in group])
                proof = exocet.proof([Ruling(way.placed, failed[way].proof) for way in group], left)
                found.add(Deduction(proof, _excluded_by_all(left), size=size, rank=PAIRS, form="pairs"))


def _without(exocet: FoundExocet, ways: list[Way]) -> list[Way]:
    return [way for way in exocet.ways if way not in ways]


def _worth_ruling_out(exocet: FoundExocet, failed: list[Way]) -> list[Way]:
    """Those of the failed ways whose loss removes anything."""
    eliminations = _excluded_by_all(_without(exocet, failed))
    return [way for way in failed if not way.excluded.issuperset(eliminations)]


def _groups(exocet: FoundExocet) -> list[list[Way]]:
    """The sets of ways that are worth a long argument: all with a digit, or without it, or with one candidate."""
    ways = exocet.ways
    groups: list[list[Way]] = []
    for digit in indices(exocet.digits):
        groups.append([way for way in ways if has(way.digits, digit)])
        groups.append(_without(exocet, groups[-1]))
    for candidate in sorted({each for way in ways for each in way.placed}):
        groups.append([way for way in ways if candidate in way.placed])
    return groups


class Trial:
    """The proof that one way to fill the targets fails."""

    def __init__(self, proof: Net, size: i64) -> None:
        self.proof: Final = proof
        self.size: Final = size


class Trials:
    """Follows each way to fill an exocet's targets, to see which pairs of digits are compatible."""

    def __init__(self, board: Board, inner: InnerTechniques | None) -> None:
        self._board: Final = board
        self._is_brief: Final = inner is None
        self._propagation: Final = Propagation(board, DYNAMIC, inner)

    def failures(self, exocet: FoundExocet, found: Findings) -> dict[Way, Trial]:
        failed: dict[Way, Trial] = {}
        for way in exocet.ways:
            trial = self._follow(exocet, way, found)
            if trial is not None and not (self._is_brief and len(trial.proof.steps) > MOST_FORCED):
                failed[way] = trial
        return failed

    def _follow(self, exocet: FoundExocet, way: Way, found: Findings) -> Trial | None:
        propagation, trail = self._propagation, self._propagation.trail
        given: list[int] = [true(each) for each in way.placed if self._board.is_open(each)]
        given += [false(each) for each in sorted(way.excluded)]
        if all(self._board.may_hold(each) for each in given) and self._board.solution[0] != NOTHING:
            return None
        propagation.begin()
        propagation.follow(given[0], 2 * MOST_FORCED + 2 if self._is_brief else UNLIMITED, found, given[1:])
        if propagation.clash == NOTHING:
            return self._rectangle(exocet, way)
        earlier, last = propagation.clash, trail.size - 1
        return Trial(trail.clash(earlier, last), trail.proof_size(earlier) + trail.proof_size(last))

    def _rectangle(self, exocet: FoundExocet, way: Way) -> Trial | None:
        """The pair must not come to lie side by side across from the base, where it could be swapped."""
        board, shape, trail = self._board, self._board.shape, self._propagation.trail
        entries: dict[int, int] = {trail.literal(entry): entry for entry in range(trail.size)}
        across = shape.kind(exocet.lines[0])
        for index in range(len(exocet.juniors)):
            base = exocet.juniors[index].base
            pair = bit(digit_of(way.placed[2 * index])) | bit(digit_of(way.placed[2 * index + 1]))
            for seat in range(shape.n):
                cells: list[int] = [shape.cell_at(shape.house(cell, across), seat) for cell in base]
                if cells == base or not all(board.open[cell] & pair == pair for cell in cells + base):
                    continue
                for kind in [BOX, ROW + COLUMN - across]:
                    needs: list[int] = [digit_in(shape.house(cells[0], kind), digit) for digit in indices(pair)]
                    rest = [
                        false(each) for need in needs for each in board.candidates(need) if cell_of(each) not in cells
                    ]
                    if all(each in entries for each in rest):
                        return self._swap(Count(needs, cells), base, pair, [entries[each] for each in rest])
        return None

    def _swap(self, hidden: Count, base: list[int], pair: i64, causes: list[int]) -> Trial:
        trail = self._propagation.trail
        others = [
            each for cell in hidden.rooms for each in self._board.candidates(cell) if not has(pair, digit_of(each))
        ]
        net = trail.leading_to(Swap(base + hidden.rooms, [pair] * 4), causes)
        net.steps.append(Refuted(others, hidden))
        return Trial(net, trail.proof_size(trail.size - 1))
