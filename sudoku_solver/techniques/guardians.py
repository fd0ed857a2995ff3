"""What follows from an impossible pattern: one of its guardians, the other candidates in its cells, is true."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, Count, Either, Forced, Net, Pattern, Proof, Refuted, Swap
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.core.swapping import keeps_rules
from sudoku_solver.techniques.bipartite import Bipartite
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Findings

LARGEST_SUBSET: Final = 4
"""The most cells that may join the guardians in a subset."""
_MOST_REMEMBERED: Final = 2000


def guardians_of(board: Board, pattern: Pattern) -> list[int]:
    return [
        guardian
        for cell, digits in zip(pattern.cells, pattern.digits, strict=True)
        for guardian in board.shape.members(cell, board.open[cell] & ~i64(digits))
    ]


def is_impossible(board: Board, pattern: Pattern) -> bool:
    """In a variant, a swap must keep the further rules, and the count of solutions must have finished."""
    return not isinstance(pattern, Swap) or (board.is_unique and keeps_rules(board.shape, pattern))


class Guardians:
    """Draws the conclusions of rectangles, loops, BUGs and tridagons. The *roofs* are the cells with guardians.

    Forms are numbered as for unique rectangles, and the lower number is preferred.
    """

    def __init__(self, board: Board, extra_size: i64 = 0, modern: bool = True, any_subset: bool = True) -> None:
        """All forms but the first add `extra_size` to the size. Hidden rectangles and type 6 are `modern`.

        Without `any_subset`, type 3 has its SE form: it takes only the subsets that Sudoku Explainer 1.2.1 tries.
        """
        self._board: Final = board
        self._shape: Final = board.shape
        self._graph: Final = Bipartite()
        self._pattern_digits: Final = zeros(board.shape.cells)
        """By roof, its candidates that belong to the pattern."""
        self._extra_size: Final = extra_size
        self._modern: Final = modern
        self._any_subset: Final = any_subset
        self._against_rules: Final[set[tuple[int, ...]]] = set()
        """Some swaps that the variant does not allow. The same ones come up at step after step."""

    def conclude(self, pattern: Pattern, size: i64, found: Findings) -> None:
        """Offer every deduction that follows from the pattern's guardians."""
        board = self._board
        if not (self._shape.is_classic or self._is_impossible(pattern)):
            return
        roofs: list[int] = []
        extras: i64 = 0
        for index in range(len(pattern.cells)):
            cell: i64 = pattern.cells[index]
            extra = board.open[cell] & ~i64(pattern.digits[index])
            if extra:
                roofs.append(cell)
                self._pattern_digits[cell] = board.open[cell] ^ extra
                extras |= extra
        if len(roofs) == 1:
            self._type_1(pattern, roofs[0], extras, size, found)
        elif roofs:
            size += self._extra_size
            if is_single(extras):
                eliminations = seen_by_all(board, guardians_of(board, pattern))
                found.add(Deduction(pattern, eliminations, size=size, rank=2, form="2"))
            for kind in range(3):
                house = self._shape.house(roofs[0], kind)
                if self._seats(house, roofs) != 0:
                    self._types_3_and_4(pattern, roofs, extras, house, size, found)
            if self._modern and len(roofs) <= 3 and size < found.limit:
                self._hidden_rectangle(pattern, roofs, size, found)

    def _is_impossible(self, pattern: Pattern) -> bool:
        key = tuple(pattern.cells + pattern.digits)
        if key in self._against_rules:
            return False
        verdict = is_impossible(self._board, pattern)
        if self._board.is_unique and not verdict and len(self._against_rules) < _MOST_REMEMBERED:
            self._against_rules.add(key)
        return verdict

    def _seats(self, house: i64, cells: list[int]) -> i64:
        """Where the cells sit in the house; nothing unless all of them do."""
        kind = self._shape.kind(house)
        seats: i64 = 0
        for cell in cells:
            if self._shape.house(cell, kind) != house:
                return 0
            seats |= self._shape.seat_bit(cell, kind)
        return seats

    def _type_1(self, pattern: Pattern, roof: i64, extras: i64, size: i64, found: Findings) -> None:
        """The only roof must hold a guardian."""
        if self._modern and is_single(extras):
            found.add(Deduction(pattern, [], candidate_at(roof, lowest(extras)), size, 1, "1"))
        else:
            eliminations = self._shape.members(roof, self._board.open[roof] & ~extras)
            found.add(Deduction(pattern, eliminations, size=size, rank=1, form="1"))

    def _types_3_and_4(
        self, pattern: Pattern, roofs: list[int], extras: i64, house: i64, size: i64, found: Findings
    ) -> None:
        """For roofs that all lie in this house."""
        seats = self._seats(house, roofs)
        if len(roofs) == 2:
            self._type_4(pattern, roofs, house, size, found)
        if is_several(extras):
            vacancies = count(self._board.vacant[house])
            for others in range(max(1, count(extras) - 1), min(LARGEST_SUBSET, found.limit - size) + 1):
                if self._is_tried(others + 1, extras, vacancies // 2):
                    self._naked_type_3(pattern, extras, house, seats, others, size + others, found)
            if len(roofs) == 2 and self._extra_size == 0:
                for others in range(1, min(LARGEST_SUBSET - 1, found.limit - size + 1) + 1):
                    if self._is_tried(others + 1, extras, (vacancies - 1) // 2):
                        self._hidden_type_3(pattern, extras, house, seats, others, size + others - 1, found)

    def _is_tried(self, digits: i64, extras: i64, most: i64) -> bool:
        """SE keeps to the smaller half of a house, and even a hidden subset has as many digits as the guardians."""
        return self._any_subset or count(extras) <= digits <= most

    def _type_4(self, pattern: Pattern, roofs: list[int], house: i64, size: i64, found: Findings) -> None:
        """One roof must hold a pattern digit that fits nowhere else, so the other must hold a guardian."""
        one, other = roofs
        digits = self._pattern_digits[one] & self._pattern_digits[other]
        while digits:
            digit = lowest(digits)
            digits &= digits - 1
            if self._board.places(house, digit) == self._seats(house, roofs):
                proofs: list[Proof] = []
                eliminations: list[int] = []
                for roof, partner in [(one, other), (other, one)]:
                    proofs.append(Net([Forced(candidate_at(partner, digit), digit_in(house, digit))], pattern))
                    eliminations += self._shape.members(roof, self._pattern_digits[roof] & ~bit(digit))
                found.add(Deduction(Either(proofs), eliminations, size=size, rank=4, form="4"))

    def _naked_type_3(
        self, pattern: Pattern, extras: i64, house: i64, seats: i64, others: i64, size: i64, found: Findings
    ) -> None:
        """The roofs act as one cell that holds the guardians' digits, and that cell is part of a naked subset."""
        board, shape, graph = self._board, self._shape, self._graph
        rest = board.vacant[house] & ~seats
        for seat in range(shape.n):
            graph.masks[seat] = board.open[shape.cell_at(house, seat)] | extras
        for chosen in graph.subsets(rest, others, others + 1):
            digits = graph.union(chosen)
            eliminations: list[int] = []
            for index in indices(rest & ~chosen):
                outsider = shape.cell_at(house, index)
                eliminations += shape.members(outsider, board.open[outsider] & digits)
            if eliminations and count(digits) == others + 1:
                cells: list[int] = [shape.cell_at(house, index) for index in indices(chosen)]
                self._offer_subset(
                    pattern, Count(cells, [digit_in(house, d) for d in indices(digits)]), eliminations, size, found
                )

    def _hidden_type_3(
        self, pattern: Pattern, extras: i64, house: i64, seats: i64, others: i64, size: i64, found: Findings
    ) -> None:
        """A guardian takes one roof, so the roofs are one place for the other digits, in a hidden subset."""
        board, shape, graph = self._board, self._shape, self._graph
        usable: i64 = 0
        for digit in range(shape.n):
            graph.masks[digit] = board.places(house, digit) & ~seats
            usable |= i64(board.places(house, digit) != 0) << digit
        for chosen in graph.subsets(usable & ~extras, others + 1, others):
            eliminations: list[int] = []
            for index in indices(graph.union(chosen)):
                member = shape.cell_at(house, index)
                eliminations += shape.members(member, board.open[member] & ~chosen)
            if eliminations:
                cells: list[int] = [shape.cell_at(house, index) for index in indices(graph.union(chosen) | seats)]
                self._offer_subset(
                    pattern, Count([digit_in(house, d) for d in indices(chosen)], cells), eliminations, size, found
                )

    def _offer_subset(
        self, pattern: Pattern, subset: Count, eliminations: list[int], size: i64, found: Findings
    ) -> None:
        proof = Cases([Refuted(guardians_of(self._board, pattern), subset)], pattern)
        found.add(Deduction(proof, eliminations, size=size, rank=3, form="3"))

    def _hidden_rectangle(self, pattern: Pattern, roofs: list[int], size: i64, found: Findings) -> None:
        """A pattern digit goes from one roof if it would force pattern digits into all the others."""
        eliminations: list[int] = []
        for roof in roofs:
            self._add_forcing(eliminations, roof, self._pattern_digits[roof], roofs)
        if not eliminations and not found.exhaustive:
            return
        # Two roofs that force each other by one digit make type 6, a single step.
        mutual = len(roofs) == len(eliminations) == 2 and digit_of(eliminations[0]) == digit_of(eliminations[1])
        claims = [eliminations] if mutual else [[elimination] for elimination in eliminations]
        # A rectangle's other corners can force the roofs too, but the plainer forms nearly always cover that.
        others: list[int] = []
        for floor in pattern.cells if found.exhaustive and len(pattern.cells) == 4 else []:
            if floor not in roofs:
                self._add_forcing(others, floor, self._board.open[floor], roofs)
        for claimed in claims + [[elimination] for elimination in others]:
            proofs: list[Proof] = [
                Net([self._forced(roof, each) for roof in roofs if roof != cell_of(each)], pattern) for each in claimed
            ]
            found.add(
                Deduction(
                    Either(proofs) if len(proofs) > 1 else proofs[0], claimed, size=size + 1, rank=6, form="hidden"
                )
            )

    def _add_forcing(self, eliminations: list[int], cell: i64, digits: i64, roofs: list[int]) -> None:
        while digits:
            elimination = candidate_at(cell, lowest(digits))
            digits &= digits - 1
            if self._board.may_be_false(elimination) and self._forces_all(elimination, roofs):
                eliminations.append(elimination)

    def _forces_all(self, elimination: i64, roofs: list[int]) -> bool:
        return all(
            roof == cell_of(elimination) or self._forcing_constraint(roof, elimination) != NOTHING for roof in roofs
        )

    def _forced(self, roof: i64, elimination: i64) -> Forced:
        constraint = self._forcing_constraint(roof, elimination)
        return Forced(candidate_at(roof, digit_of(constraint)), constraint)

    def _forcing_constraint(self, cell: i64, supposed: i64) -> i64:
        """A constraint that the supposition leaves with only a pattern digit in this cell, or NOTHING."""
        shape, digits = self._shape, self._pattern_digits[cell]
        while digits:
            digit = lowest(digits)
            digits &= digits - 1
            for kind in range(3):
                house = shape.house(cell, kind)
                left = self._board.places(house, digit)
                if supposed == candidate_at(cell_of(supposed), digit):
                    left &= ~shape.view(house, cell_of(supposed))
                elif shape.house(cell_of(supposed), kind) == house:
                    left &= ~shape.seat_bit(cell_of(supposed), kind)
                if left == shape.seat_bit(cell, kind):
                    return digit_in(house, digit)
        return NOTHING
