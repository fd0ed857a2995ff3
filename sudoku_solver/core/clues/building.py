"""From a variant's clues to their rules. A new kind of clue is a case here."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from sudoku_solver.core.bits import indices, zeros
from sudoku_solver.core.clues.automaton import DEAD, Automaton
from sudoku_solver.core.clues.derived import derived_sums
from sudoku_solver.core.clues.kinds import Between, Quadruple, Renban, Sandwich, Steps, Sum, Thermometer
from sudoku_solver.core.layout import ruled_out
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.shape import Shape
from sudoku_solver.core.variant import Clue

CAGES = ("cage", "region")
_EVEN_VALUES = 0xAAAAAAA


@lru_cache(maxsize=16)
def automata_of(shape: Shape) -> list[Automaton]:
    """The cages first, then the other clues, then the innies and outies."""
    clues = list(enumerate(shape.variant.clues if shape.variant else ()))
    clues.sort(key=lambda numbered: numbered[1].kind not in CAGES)
    rules = [_rule(shape, clue, number) for number, clue in clues if not _is_house(shape, clue)]
    return rules + [_derived_rule(shape, proof) for proof in derived_sums(shape)]


def family_of(shape: Shape, rule: Automaton) -> str:
    """cage, clue or sum."""
    if isinstance(rule.proof, BrokenClue) and shape.variant:
        return "cage" if shape.variant.clues[rule.proof.clue].kind in CAGES else "clue"
    return "sum"


def _is_house(shape: Shape, clue: Clue) -> bool:
    n = shape.n
    return clue.kind in CAGES and len(set(clue.cells)) == n and clue.values in ((), (n * (n + 1) // 2,))


def _derived_rule(shape: Shape, proof: BrokenSum) -> Automaton:
    return Sum(shape, proof, dict(zip(proof.cells, proof.weights, strict=True)), proof.total)


def _rule(shape: Shape, clue: Clue, number: int) -> Automaton:
    n, cells, distinct = shape.n, list(clue.cells), list(dict.fromkeys(clue.cells))
    proof, value = BrokenClue(cells, [], number), clue.values[0] if clue.values else 0
    free = (0,) * n
    match clue.kind:
        case "cage" | "little-killer" if clue.values:
            return Sum(shape, proof, dict.fromkeys(cells, 1), value)
        case "arrow":
            weights = Counter(cells[value:])
            weights.subtract({cell: 10**place for place, cell in enumerate(reversed(cells[:value]))})
            return Sum(shape, proof, weights, 0)
        case "difference" | "ratio" | "xv" | "greater-than" | "whispers":
            return Steps(shape, proof, cells, [free] + [ruled_out(n, clue.kind, value)] * (len(cells) - 1))
        case "thermometer":
            return Thermometer(shape, proof, cells, [free] + [ruled_out(n, "rise", 1)] * (len(cells) - 1))
        case "palindrome" if len(cells) > 1:
            twins = [cell for index in range(len(cells) // 2) for cell in (cells[index], cells[~index])]
            return Steps(shape, proof, twins, [free, ruled_out(n, "equal", 0)] * (len(cells) // 2))
        case "odd" | "even":
            return Steps(shape, proof, cells, [(_EVEN_VALUES >> (clue.kind == "even"),) * n] * len(cells))
        case "renban":
            return Renban(shape, proof, distinct)
        case "between":
            return Between(shape, proof, [cells[0], cells[-1], *cells[1:-1]])
        case "quadruple":
            return Quadruple(shape, proof, distinct, [digit - 1 for digit in clue.values])
        case "sandwich":
            return Sandwich(shape, proof, cells, value)
    return Automaton(shape, proof, distinct)


def combinations_of(shape: Shape, proof: Unfillable, masks: Sequence[int], limit: int = 20) -> list[tuple[int, ...]]:
    """For wording: up to `limit` of the sorted digits (from 0) with which the cells can be filled from these masks."""
    if isinstance(proof, BrokenSum):
        rule = _derived_rule(shape, proof)
    else:
        assert isinstance(proof, BrokenClue) and shape.variant
        rule = _rule(shape, shape.variant.clues[proof.clue], proof.clue)
    own, notes = zeros(rule.size), zeros(2 * rule.size + 2)
    for index, cell in enumerate(rule.cells):
        own[index] = masks[cell]
    found: set[tuple[int, ...]] = set()
    tried: set[tuple[int, tuple[int, ...], tuple[int, ...]]] = set()

    def extend(state: int, digits: tuple[int, ...], rest: tuple[int, ...]) -> None:
        if not rest:
            found.add(digits)
        elif len(found) < limit and all(rest) and (state, digits, rest) not in tried:
            tried.add((state, digits, rest))
            cell, *later = list(rule.cells)[len(digits) :]
            for digit in indices(rest[0]):
                if (after := rule.after(state, len(digits), digit, notes)) != DEAD:
                    left = (m & ~shape.ruled_out(cell, digit, far) for far, m in zip(later, rest[1:], strict=True))
                    extend(after, tuple(sorted((*digits, digit))), tuple(left))

    extend(rule.start(own, notes), (), tuple(own))
    return sorted(found)[:limit]
