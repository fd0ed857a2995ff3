"""A variant's grid as an exact cover, with its further houses, its further conflicts and its clues."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import chain
from reprlib import repr as brief

from sudoku_solver.core.variant import Variant, fault_in, variant_of
from sudoku_solver.verifier.clues import (
    HOUSE_RULES,
    KINDS,
    PAIR_RULES,
    Automaton,
    Cell,
    Clue,
    Meaning,
    Pair,
    houses_at,
    pairs_of_rule,
)
from sudoku_solver.verifier.cover import Cover, Data, Name, require, union
from sudoku_solver.verifier.forms import VARIANT


class VariantCover(Cover):
    """Made from a record's `variant`, once that has passed `check_variant`."""

    def __init__(self, box: tuple[int, int], data: Data) -> None:
        n = box[0] * box[1]
        self._rules, self._regions = sorted(set(data["rules"])), data["regions"]

        def region_of(cell: Cell) -> Hashable:
            row, column = cell[0] - 1, cell[1] - 1
            return self._regions[row * n + column] if self._regions else (row // box[0], column // box[1])

        self.clues = [
            Clue(one["kind"], [(r, c) for r, c in one["cells"]], one["values"], n, region_of) for one in data["clues"]
        ]
        self._meanings = [_with_a_whole(clue, KINDS[clue.kind](clue)) for clue in self.clues]
        cages = [clue.cells for clue, meaning in zip(self.clues, self._meanings, strict=True) if meaning.is_cage]
        self._extras = [cells for cells in cages if len(cells) == n]
        super().__init__(*box)
        self.is_classic = False
        self._pairs: dict[Cell, list[Pair]] = defaultdict(list)
        by_rule = (pairs_of_rule(rule, n, self.clues) for rule in self._rules if rule in PAIR_RULES)
        for pair in chain(*by_rule, *(meaning.pairs for meaning in self._meanings)):
            for cell in pair[:2] if pair[0] != pair[1] else ():
                self._pairs[cell].append(pair)

    def homes(self, row: int, column: int, digit: int) -> list[Name]:
        homes = super().homes(row, column, digit)
        if self._regions:
            homes[3] = "box", self._regions[(row - 1) * self.n + column - 1], digit
        added = [*houses_at((row, column), self.box, self._rules)]
        added += [("extra", number) for number, cells in enumerate(self._extras, 1) if (row, column) in cells]
        return homes + [(kind, number, digit) for kind, number in added]

    def _find_rivals(self, row: int, column: int, digit: int) -> int:
        return super()._find_rivals(row, column, digit) | union(
            self.candidate((*other, far) if one == (row, column) else (*one, far))
            for one, other, allows in self._pairs[row, column]
            for far in range(1, self.n + 1)
            if not (allows(digit, far) if one == (row, column) else allows(far, digit))
        )

    def swap_homes(self, row: int, column: int, digit: int) -> list[Name]:
        """A cage keeps its digits in a swap just as a house does. Any other clue or conflict might not survive it."""
        for rule in self._rules:
            require(rule not in PAIR_RULES, f"the swap might break the rule {rule}")
        homes = self.homes(row, column, digit)
        for number, (clue, meaning) in enumerate(zip(self.clues, self._meanings, strict=True), 1):
            if (row, column) in chain(clue.cells, *(whole.cells for whole in meaning.wholes), *meaning.pairs):
                require(meaning.is_cage, f"the swap might break clue {number}, of the kind {clue.kind}")
                homes.append(("cage", number, digit))
        return homes

    def meaning(self, number: int) -> Meaning:
        """Of a clue, counted from 1."""
        require(1 <= number <= len(self.clues), f"there is no clue {brief(number)}")
        return self._meanings[number - 1]


def _with_a_whole(clue: Clue, meaning: Meaning) -> Meaning:
    """A clue of pairs alone asks that all the cells of those can be filled together."""
    cells = dict.fromkeys(chain(clue.cells, *(pair[:2] for pair in meaning.pairs)))
    return meaning if meaning.wholes else meaning._replace(wholes=[Automaton([*cells])])


def check_variant(data: Data, box: tuple[int, int]) -> None:
    """All of it must be known, as any part might change what the others mean. The limits are the readers'."""
    n = box[0] * box[1]
    require(data.keys() == VARIANT.keys(), "its variant is not `rules`, `regions` and `clues`")
    for rule in data["rules"]:
        require(rule in HOUSE_RULES or rule in PAIR_RULES, f"there is no rule {brief(rule)}")
    require({*(data["regions"] or ())} <= {*range(1, n + 1)}, f"its regions are not numbered from 1 to {n}")
    for clue in data["clues"]:
        require(len(clue) == 3, "a clue is not `kind`, `cells` and `values`")
        require(clue["kind"] in KINDS, f"there is no clue of the kind {brief(clue['kind'])}")
        require(all(1 <= min(cell) <= max(cell) <= n for cell in clue["cells"]), "a clue has a cell outside the grid")
    fault = fault_in(variant_of(data, n) or Variant(), box)
    require(not fault, f"its variant is not one that can be read. {fault}")
