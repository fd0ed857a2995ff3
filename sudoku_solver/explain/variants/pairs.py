"""Why a clue that is made of pairs, such as a dot, a thermometer or a whispers line, rules candidates out."""

from collections.abc import Sequence
from functools import partial
from itertools import product
from operator import eq

from sudoku_solver.clues import Clue
from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.bands import bands_along, in_turn, opposite_bands
from sudoku_solver.core.bits import has, indices
from sudoku_solver.core.clue_names import clue_name
from sudoku_solver.core.layout import ruled_out
from sudoku_solver.core.position import listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.variants.reasoning import Reasoning, by_cell, described, facts, lacks, mask_of
from sudoku_solver.explain.variants.trials import Trials
from sudoku_solver.explain.wording.parts import choice, number
from sudoku_solver.explain.wording.sight import bracketed, unusual_ties

_MOST_LISTED = 5


class Pairs:
    """Words for the steps on these pairs. The reader has been told of the `clues` and `rules`, and of no others."""

    def __init__(
        self, reasoning: Reasoning, pairs: Sequence[Pair], clues: Sequence[Clue], rules: Sequence[str] = ()
    ) -> None:
        self._reasoning, self._pairs = reasoning, pairs
        self._at = at = reasoning.at
        self._told_of = [f"by {tie} too" for tie in (*rules, *(clue_name(at, clue) for clue in clues))]
        self.trials = Trials(reasoning, self._remark)
        is_one_kind = len({(clue.kind, clue.values) for clue in clues}) == 1
        self._along = bands_along(at.n, clues[0], pairs) if is_one_kind else {}
        self._length = max((len(clue.cells) for clue in clues), default=0)
        self._bands = self._along or opposite_bands(at.n, pairs)
        rows = [row for relation in {pair.allows for pair in pairs} for row in ruled_out(at.n, relation)]
        self._is_ordered = any(
            all(not mask & mask + 1 for mask in masks) for masks in (rows, [at.shape.everything & ~row for row in rows])
        )
        """Whether each pair only sets a bound, as on a thermometer."""

    def list_fillings(self) -> int:
        """For two cells: say which digits they can hold, if that is short. Returns those that they must hold."""
        reasoning, at = self._reasoning, self._at
        ways = product(*([candidate_at(cell, each) for each in indices(at.masks[cell])] for cell in reasoning.cells))
        sets = sorted({tuple(sorted(map(digit_of, way))) for way in ways if not at.shape.conflict(*way)})
        if len(sets) > _MOST_LISTED:
            return 0
        lost = [each for each in reasoning.inside() if all(digit_of(each) not in digits for digits in sets)]
        names = (f"{at.digit(low)} with {at.digit(high)}" for low, high in sets)
        reasoning.say(f"that can only be {listed(names, 'or')}", lost)
        return sum(1 << digit for digit in set(sets[0]).intersection(*sets))

    def by_bands(self) -> None:
        """A line's bands repeat along it. Few cells' candidates are needed to tell which is where."""
        reasoning, at, bands, cells = self._reasoning, self._at, self._along, self._reasoning.cells
        if not (bands and cells[2:]):
            return
        known = [reasoning.masks[cell] for cell in cells]
        allowed = dict(zip(cells, in_turn(bands, known), strict=True))
        lost = [victim for victim in reasoning.inside() if not has(allowed[cell_of(victim)], digit_of(victim))]
        if len(by_cell(lost)) < (2 if len(bands) == 2 else 1):
            return
        for index in sorted(range(len(cells)), key=lambda index: -known[index].bit_count()):
            fewer = [*known[:index], sum(bands), *known[index + 1 :]]
            known = fewer if in_turn(bands, fewer) == [*allowed.values()] else known
        given = {cell: self._band_of(mask) for cell, mask in zip(cells, known, strict=True) if mask != sum(bands)}
        if sum(bands) != at.shape.everything:
            reasoning.say(f"so {listed(bands.values())} digits alternate")
        result = {cell: self._band_of(allowed[cell]) for cell in by_cell(lost)}
        reasoning.say(f"{facts(at, given)}, so {facts(at, result)}", lost, is_stated=True)

    def _band_of(self, mask: int) -> str:
        having = [band for band in self._along if band & mask]
        named = [band for band in self._along if band not in having] if having[1:] else having
        names = [self._along[band] for band in named]
        words = listed(names, "or") if all(names) else choice(self._at, indices(sum(named)))
        return f"not {words}" if having[1:] else words

    def by_losses(self) -> None:
        """What follows from the cells' candidates with no supposition."""
        period = len(self._along)
        if self._reasoning.victims and self._length > period > 2:
            self._reasoning.say(f"cells that are {number(period)} apart along it take the same kind of digit")
        self._by_twins()
        self._by_partners()

    def _by_twins(self) -> None:
        """Cells that must be equal keep the digits that they have in common."""
        reasoning, at = self._reasoning, self._at
        for cells in (pair.cells for pair in self._pairs if pair.allows is eq):
            common = reasoning.masks[cells[0]] & reasoning.masks[cells[1]]
            lost = [each for each in reasoning.victims if cell_of(each) in cells and not has(common, digit_of(each))]
            if lost:
                is_few = mask_of(lost).bit_count() < common.bit_count()
                lacking = (at.cell(cell) for cell in cells if not reasoning.masks[cell] & mask_of(lost))
                result = f"both are {choice(at, indices(common))}"
                if is_few and (source := next(lacking, None)):
                    result = f"as {source} is not {choice(at, lost)}, neither is {at.at(lost)}"
                reasoning.say(f"{at.cells(cells)} are equal, so {result}", lost, is_stated=True)

    def _by_partners(self) -> None:
        """Candidates that go with nothing that another cell has left. Each such loss may lead to the next."""
        reasoning = self._reasoning
        while True:
            losses = {cell: self._lost_to(cell, reasoning.masks[cell]) for cell in reasoning.cells}
            source, lost = max(losses.items(), key=lambda each: len(each[1]))
            if not lost:
                return
            self._say_partners(source, lost)

    def _say_partners(self, source: int, lost: list[int]) -> None:
        reasoning, at, mask = self._reasoning, self._at, self._reasoning.masks[source]
        alone = self._lost_to(source, at.shape.everything)
        if alone and not self._is_ordered:
            remark = self._remark(source, at.shape.everything, alone)
            reasoning.say(f"no digit at {at.cell(source)} goes with {at.spots(alone, 'or')}{remark}", alone)
            return
        state, _ = described(
            at, mask, lambda wider: self._lost_to(source, wider) == lost, self._bands, self._is_ordered
        )
        result = (
            self._bounds(source, at.shape.everything if alone == lost else mask, lost)
            if self._is_ordered
            else reasoning.without(lost, self._bands)
        )
        result += self._remark(source, mask, lost)
        if alone == lost:
            reasoning.say(f"whatever {at.cell(source)} is, {result}", lost, is_stated=True)
        else:
            reasoning.infer(f"{at.cell(source)} is {state}", result, lost)

    def _bounds(self, source: int, mask: int, lost: list[int]) -> str:
        """The least or the most that the source leaves to each cell that loses candidates."""
        at, states = self._at, {}
        for cell, digits in by_cell(lost).items():
            left = at.shape.everything & ~at.shape.ruled_out_by_all(source, mask, cell)
            states[cell], _ = described(at, left, partial(lacks, digits), {}, is_ordered=True)
        return facts(at, states)

    def _lost_to(self, source: int, mask: int) -> list[int]:
        ruled_out_by_all = self._at.shape.ruled_out_by_all
        return [
            victim
            for victim in (self._reasoning.inside() if self._reasoning.cells[1:] else self._reasoning.victims)
            if cell_of(victim) != source and ruled_out_by_all(source, mask, cell_of(victim)) >> digit_of(victim) & 1
        ]

    def _remark(self, source: int, mask: int, lost: list[int]) -> str:
        """What else the loss rests on, if the reader has not been told of it."""
        at = self._at
        causes = [candidate_at(source, digit) for digit in indices(mask)]
        ties = [f"by {tie} too" for tie in unusual_ties(at, causes, lost)]
        may_be_equal = self._is_ordered and any(pair.allows(1, 1) for pair in self._pairs)
        if may_be_equal and any(at.shape.sees(source, cell_of(victim)) for victim in lost):
            ties.append("cells that see each other still differ")
        new = [tie for tie in ties if tie not in self._told_of]
        self._told_of += new
        return bracketed(new)

    def by_trials(self) -> None:
        """Suppositions, each followed by what its failure leads to."""
        self.trials.by_doubles()
        self._by_partners()
        while self.trials.say_best():
            self._by_partners()
