"""What can be wrong with a variant's own data, and with its clues, in words."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import CLUES, RULES, Clue, Variant

MOST_CLUES = 2000
MOST_EXTRA_REGIONS = 100
_LARGEST_VALUE = 100_000
_LONGEST_CIRCLE = 4
_ANY = range(1, 626)
_FORMS = {
    "cage": (_ANY, range(2)),
    "arrow": (_ANY[1:], [1]),
    "between": (_ANY[1:], [0]),
    "greater-than": ([2], [0]),
    "quadruple": (range(1, 5), range(1, 5)),
    **dict.fromkeys(("difference", "ratio", "xv"), ([2], [1])),
    **dict.fromkeys(("whispers", "little-killer", "sandwich"), (_ANY, [1])),
}
"""How many cells and values a kind of clue takes, where that is not any cells and no value."""
_NAMES = {"difference": "dot", "ratio": "dot", "xv": "X or V", "greater-than": "greater-than sign"}
_LINES = ("whispers", "renban", "between", "palindrome")


def fault_in(variant: Variant, box: Box) -> str | None:
    """Why these rules cannot be laid on a grid with these boxes."""
    n = box[0] * box[1]
    for rule in variant.rules:
        if rule not in RULES:
            return f"The rule {rule!r} is not known."
    if "windoku" in variant.rules and box[0] != box[1]:
        return f"Windoku needs square boxes, and these are {box[0]}x{box[1]}."
    if "disjoint-groups" in variant.rules and variant.regions is not None:
        return "Disjoint groups need regular boxes, and this is a jigsaw."
    if variant.regions is not None and Counter(variant.regions) != dict.fromkeys(range(n), n):
        return f"A {n}x{n} jigsaw needs {n} regions of {n} cells each."
    if len(variant.clues) > MOST_CLUES:
        return f"It has {len(variant.clues):,} clues, and the limit is {MOST_CLUES:,}."
    if (
        sum(kind in ("region", "cage") and len(set(cells)) == n for kind, cells, _ in variant.clues)
        > MOST_EXTRA_REGIONS
    ):
        return f"It has more extra regions than the limit of {MOST_EXTRA_REGIONS}."
    for number, clue in enumerate(variant.clues, 1):
        if fault := _fault_in_clue(clue, n):
            return f"Clue {number} ({clue.kind}) {fault}."
    return None


def _fault_in_clue(clue: Clue, n: int) -> str | None:
    kind, cells, values = clue
    if kind not in CLUES:
        return "is of no known kind"
    cell_counts, value_counts = _FORMS.get(kind, (_ANY, [0]))
    if len(cells) not in cell_counts or len(values) not in value_counts:
        return f"cannot have {len(cells)} cells and {len(values)} values"
    if not all(0 <= cell < n * n for cell in cells):
        return "has a cell outside the grid"
    if not all(1 <= value <= n if kind == "quadruple" else 0 <= value <= _LARGEST_VALUE for value in values):
        return "has a value out of range"
    if kind == "arrow" and not 1 <= values[0] <= min(_LONGEST_CIRCLE, len(cells) - 1):
        return f"needs a circle of 1 to {_LONGEST_CIRCLE} cells, and a shaft"
    return None


def clue_name(at: Position, number: int) -> str:
    assert at.variant
    kind, cells, values = at.variant.clues[number]
    name = f"{values[0]} {kind}" if kind in ("cage", "little-killer", "sandwich") and values else _NAMES.get(kind, kind)
    return f"the {name.replace('-k', ' k')}{' line' * (kind in _LINES)} at {at.cell(cells[0])}"


def broken_links(at: Position, variant: Variant) -> Iterator[str]:
    """Pairs of givens that break a rule other than that of a house."""
    givens = [(cell, digit) for cell, digit in enumerate(at.givens) if digit]
    shape = at.shape
    for (cell, digit), (other, theirs) in combinations(givens, 2):
        may_break = shape.weak_links.between(cell, other) and (digit != theirs or shape.shared_house(cell, other) < 0)
        if may_break and (link := link_against(at.n, variant, cell, digit, other, theirs)):
            rule = f"the {link.rule} rule" if link.clue == NO_CLUE else clue_name(at, link.clue)
            first, second = at.symbols[digit - 1], at.symbols[theirs - 1]
            yield f"{first} at {at.cell(cell)} and {second} at {at.cell(other)} break {rule}"


def wrong_total(variant: Variant, n: int) -> str | None:
    """The usual slip in typing a killer."""
    cages = [clue for clue in variant.clues if clue.kind == "cage" and clue.values]
    total, right = sum(cage.values[0] for cage in cages), n * n * (n + 1) // 2
    if sorted(cell for cage in cages for cell in cage.cells) == list(range(n * n)) and total != right:
        return f"the cages cover the grid, so they should add up to {right}, but they make {total}"
    return None


def narrow_by_clues(at: Position, board: Board) -> str | None:
    """Say which clue cannot be filled; or if each can, remove what they rule out."""
    readings, table = Readings(Filler(board.shape, automata_of(board.shape))), board.masks()
    for number, rule in enumerate(readings.rules):
        if not readings.read(number, table):
            return _unfillable(at, rule.proof)
    for number in range(len(readings.rules)):
        for victim in readings.victims(number, table):
            if board.is_open(victim):
                board.remove(victim)
    return None


def _unfillable(at: Position, proof: Unfillable) -> str:
    if isinstance(proof, BrokenClue):
        return f"{clue_name(at, proof.clue)} cannot be filled"
    assert isinstance(proof, BrokenSum)
    return f"the cages of {at.houses(proof.houses)} leave a sum that {at.cells(proof.cells)} cannot make"
