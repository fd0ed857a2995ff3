"""Why any clue rules candidates out: by the ways to meet it, the digits that it must hold, or the cells that matter."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import combinations, islice
from operator import and_

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.kind import Case, Way
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_of
from sudoku_solver.core.clues.automaton import DEAD
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.position import clauses, listed
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.time_limit import check_time
from sudoku_solver.explain.variants.reasoning import Reasoning, by_cell, described, facts, mask_of
from sudoku_solver.explain.wording.parts import choice

_LARGEST_GRID_FOR_WAYS = 12
_MOST_PLACES = 4
_MOST_WAYS = 8
_MOST_HELD = 9
_LONGEST_PREMISE = 16
_LONGEST_FAULTS = 40

Given = dict[int, int]
"""The candidates of some cells. The others may be anything."""


class Fillings:
    """Words for the steps on the clue with this index. It asks the solver's own filler what follows from what."""

    def __init__(self, reasoning: Reasoning, index: int) -> None:
        self._reasoning, self._at, self._clue = reasoning, reasoning.at, clue_of(reasoning.at, index)
        self._cells = [*dict.fromkeys(self._clue.cells)]
        automata = automata_of(self._at.shape)
        self._automata = [each for each in automata if isinstance(each.proof, BrokenClue) and each.proof.clue == index]
        self._filler = Filler(self._at.shape, self._automata)

    def _fill(self, given: Given) -> tuple[dict[int, int], int]:
        """If only these cells are restricted: what each cell can be, and the digits that the clue must hold."""
        check_time()
        at, filler, must = self._at, self._filler, 0
        support = dict.fromkeys(self._reasoning.cells, at.shape.everything) | given
        for automaton in self._automata:
            cells = list(automaton.cells)
            for index, cell in enumerate(cells):
                filler.masks[index], filler.required[index] = given.get(cell, at.shape.everything), 0
            for hold in self._reasoning.holds:
                places = [*by_cell(at.open_in(hold))]
                indexes = [index for index, cell in enumerate(cells) if cell in places]
                ends = [index for index in range(min(indexes, default=0), len(cells)) if automaton.ends_group[index]]
                if len(indexes) == len(places) and indexes[-1] <= ends[0]:
                    filler.required[ends[0]] |= 1 << digit_of(hold)
            if (held := filler.fill(automaton)) == DEAD:
                return dict.fromkeys(support, 0), must
            must |= held
            for index, cell in enumerate(cells):
                support[cell] &= filler.support[index]
        return support, must

    def required(self) -> int:
        """The digits that the clue holds on any grid, or that a house has only there."""
        return self._fill({})[1] | mask_of(self._reasoning.holds)

    def list_ways(self) -> int:
        """Say which of its kind's ways are left, if that is short. Returns the digits that they all hold."""
        reasoning, at, clue = self._reasoning, self._at, self._clue
        ways: list[tuple[Way, dict[int, int], int]] = []
        kind = KINDS[clue.kind]
        for way in kind.ways(clue, at.n) if at.n <= _LARGEST_GRID_FOR_WAYS or kind.shape.name == "line" else ():
            allowed = (mask_of(digit for digit in range(at.n) if digit + 1 in digits) for digits in way.digits)
            masks = {cell: mask & reasoning.masks[cell] for cell, mask in zip(clue.cells, allowed, strict=True)}
            if all(masks.values()) and all((filled := self._fill(masks))[0].values()):
                ways.append((way, masks, filled[1]))
        if not ways or not (words := self._listing([way for way, _, _ in ways])):
            return 0
        fitting = [masks for _, masks, _ in ways]
        lost = [each for each in reasoning.inside() if not any(_has(masks, each) for masks in fitting)]
        reasoning.say(f"{'then it' if reasoning.holds else 'that'} can only be {words}", lost)
        return reduce(and_, (must for _, _, must in ways))

    def _listing(self, ways: Sequence[Way]) -> str:
        places: dict[tuple[int, ...], list[str]] = {}
        for way in ways:
            places.setdefault(way.between, []).append(way.what)
        names = [*dict.fromkeys(way.what for way in ways)]
        if any(places) and len(places) <= _MOST_PLACES and len(ways) <= _MOST_WAYS:
            return clauses(
                (f"{listed(own, 'or')} between {self._at.cells(ends)}" for ends, own in places.items()), "or"
            )
        if len(names) > _MOST_WAYS:
            return ""
        if any(places) and len(places) <= _MOST_WAYS:
            return f"{listed(names, 'or')}, between {clauses(map(self._at.cells, places), 'or')}"
        return listed(names, "or") + ", where that fits" * any(places)

    def list_fillings(self) -> int:
        """Spell out the fillings, if they are few and the kind can. Returns the digits that they all hold."""
        reasoning, clue, kind = self._reasoning, self._clue, KINDS[self._clue.kind]
        if not kind.spelled(clue, (1,)):
            return 0
        found = [*islice(self._fillings(self._known()), _MOST_WAYS + 1)]
        if not 0 < len(found) <= _MOST_WAYS:
            return 0
        names = (kind.spelled(clue, tuple(way[cell].bit_length() for cell in self._cells)) for way in found)
        lost = [each for each in reasoning.inside() if not any(_has(way, each) for way in found)]
        reasoning.say(f"from {self._at.cell(clue.cells[0])}, it can only be {listed(names, 'or')}", lost)
        return reduce(and_, (sum(set(way.values())) for way in found))

    def _fillings(self, given: Given) -> Iterator[Given]:
        support = self._fill(given)[0]
        cell = next((cell for cell, mask in support.items() if mask.bit_count() > 1), None)
        if cell is None and all(support.values()):
            yield support
        elif cell is not None and all(support.values()):
            for digit in indices(support[cell]):
                yield from self._fillings(self._supposing(support, candidate_at(cell, digit)))

    def _supposing(self, given: Given, candidate: int) -> Given:
        shape, own, digit = self._at.shape, cell_of(candidate), digit_of(candidate)
        left = {cell: given.get(cell, shape.everything) & ~shape.ruled_out(own, digit, cell) for cell in self._cells}
        return left | {own: 1 << digit}

    def by_failures(self) -> None:
        """How each victim would break the clue, in its kind's words. An example is kept if it serves for all."""
        reasoning, known, alike = self._reasoning, self._known(), dict[str, dict[int, str]]()
        for victim in reasoning.inside():
            if failure := self._failure(known, victim):
                alike.setdefault(_without_example(failure), {})[victim] = failure
        for words, failures in alike.items():
            lost = [*failures]
            given = self._fewest(partial(self._loses, lost), cell_of(lost[0]))
            premises = self._stated(given, partial(self._loses, lost))
            is_enough = all(_without_example(self._failure(given, victim)) == words for victim in lost)
            opening = f"{premises}, so " if is_enough and 0 < len(premises.split()) <= _LONGEST_PREMISE else ""
            told, *others = set(failures.values())
            result = f"{opening}{reasoning.without(lost, {})}; otherwise {words if others else told}"
            reasoning.conclude()
            reasoning.say(result, lost, is_stated=True)

    def _failure(self, given: Given, victim: int) -> str:
        check_time()
        cells, sees, left = self._cells, self._at.shape.sees, self._supposing(given, victim)
        if cell_of(victim) not in cells:
            return ""
        digits = [[digit + 1 for digit in indices(left[cell])] for cell in cells]
        case = Case(digits, cells.index(cell_of(victim)), lambda one, other: sees(cells[one], cells[other]))
        return KINDS[self._clue.kind].failure(self._clue, case)

    def by_other_ends(self) -> None:
        """For a victim that would be one end of a span, such as a sandwich's 9: why no cell can be the other end."""
        reasoning, at, clue = self._reasoning, self._at, self._clue
        if reasoning.holds or not reasoning.inside() or at.n > _LARGEST_GRID_FOR_WAYS:
            return
        ways = [*KINDS[clue.kind].ways(clue, at.n)]
        for victim in reasoning.inside():
            cell, index, digit = cell_of(victim), clue.cells.index(cell_of(victim)), digit_of(victim) + 1
            own = [way for way in ways if digit in way.digits[index]]
            if own and all(cell in way.between for way in own):
                other = next(each for each in range(1, at.n + 1) if each != digit and each in own[0].digits[index])
                ends = sorted({end for way in own for end in way.between} - {cell})
                if faults := self._faults_of_ends(victim, ends, other - 1):
                    supposed = (
                        f"with {at.spots([victim])}, the {at.digit(other - 1)} would be at {at.cells(ends, 'or')}"
                    )
                    reasoning.say(f"{supposed}; but {clauses(faults)}", [victim])

    def _faults_of_ends(self, victim: int, ends: list[int], digit: int) -> list[str]:
        """Each lacks the digit, or the cells between cannot be filled. Empty if that does not account for them all."""
        at, masks, cells = self._at, self._reasoning.masks, self._cells
        lacking = [end for end in ends if not masks[end] >> digit & 1]
        faults = [f"{at.cells(lacking)} cannot be {at.digit(digit)}"] if lacking else []
        for end in (end for end in ends if end not in lacking):
            first, last = sorted(map(cells.index, (end, cell_of(victim))))
            between = {cell: masks[cell] & ~(1 << digit | 1 << digit_of(victim)) for cell in cells[first + 1 : last]}
            if not all(between.values()) or all(
                self._fill(between | {end: 1 << digit, cell_of(victim): 1 << digit_of(victim)})[0].values()
            ):
                return []
            terms = (f"{at.cell(cell)} ({choice(at, indices(mask))})" for cell, mask in between.items())
            faults.append(f"{' + '.join(terms)} cannot make {self._clue.values[0]}")
        return faults if len(" ".join(faults).split()) <= _LONGEST_FAULTS else []

    def by_places(self, must: int) -> None:
        """Digits that the clue must hold, and that have only as many cells as they number."""
        reasoning, at = self._reasoning, self._at
        unplaced = [digit for digit in indices(must) if all(at.entries[cell] != digit + 1 for cell in reasoning.cells)]
        sizes = [size for size in range(1, len(unplaced) + 1) if size <= _MOST_PLACES or size == len(reasoning.cells)]
        for size in sizes if len(unplaced) <= _MOST_HELD else ():
            for digits in combinations(unplaced, size):
                held = mask_of(digits)
                cells = {cell for cell in reasoning.cells if reasoning.masks[cell] & held}
                inside = [each for each in reasoning.victims if cell_of(each) in cells] if len(cells) == size else []
                if lost := [each for each in inside if digit_of(each) not in digits]:
                    fit = "fit only at" if size > 1 else "fits only at"
                    is_all = size == len(reasoning.cells)
                    reasoning.say(
                        "they fill its cells" if is_all else f"its {at.digits(digits)} {fit} {at.cells(cells)}", lost
                    )

    def by_premises(self) -> None:
        """For the victims that are left: the fewest other cells whose candidates rule them out."""
        reasoning = self._reasoning
        while victims := reasoning.inside():
            lost = self._lost(victims, self._known())
            if not lost:
                reasoning.say(f"its other cells cannot be filled with {self._at.spots(victims, 'or')}", victims)
                return
            given = self._fewest(partial(self._loses, lost[:1]), cell_of(lost[0]))
            lost = self._lost(victims, given)
            premises = self._stated(given, partial(self._loses, lost))
            reasoning.infer(premises, reasoning.without(lost, {}), lost)

    def why_held(self, digits: int) -> str:
        """The candidates that make the clue hold these digits."""

        def holds(given: Given) -> bool:
            return not digits & ~self._fill(given)[1]

        return self._stated(self._fewest(holds), holds)

    def _known(self) -> Given:
        return {cell: self._reasoning.masks[cell] for cell in self._reasoning.cells}

    def _fewest(self, is_enough: Callable[[Given], bool], spared: int = -1) -> Given:
        """Cells are dropped while the rest are enough: first the `spared` one, then those with most candidates."""
        given = self._known()
        for cell in sorted(given, key=lambda cell: (cell != spared, -given[cell].bit_count())):
            fewer = {other: mask for other, mask in given.items() if other != cell}
            given = fewer if is_enough(fewer) else given
        return given

    def _stated(self, given: Given, is_enough: Callable[[Given], bool]) -> str:
        """As little about each cell as is enough, together with what is said of the others."""
        said, states = dict(given), {}

        def widens(cell: int, wider: int) -> bool:
            return is_enough(said | {cell: wider})

        for cell, mask in given.items():
            states[cell], said[cell] = described(self._at, mask, partial(widens, cell), {})
        return facts(self._at, states) if states else ""

    def _lost(self, victims: list[int], given: Given) -> list[int]:
        support = self._fill(given)[0]
        return [victim for victim in victims if not _has(support, victim)]

    def _loses(self, victims: list[int], given: Given) -> bool:
        return self._lost(victims, given) == victims


def _without_example(words: str) -> str:
    return re.sub(r" \(.*\)", "", words)


def _has(masks: dict[int, int], candidate: int) -> bool:
    return bool(masks[cell_of(candidate)] >> digit_of(candidate) & 1)
