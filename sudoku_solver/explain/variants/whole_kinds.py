"""Words for what all the clues of one kind rule out by themselves."""

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.clues.parts import Pair, Part
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_of
from sudoku_solver.core.empty_grid import DOUBLED, sole_partners, unmatched
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.shape import digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.clue_phrases import rules_of
from sudoku_solver.explain.variants.reasoning import by_cell
from sudoku_solver.explain.wording.parts import capital, conclusion


def whole_kind(at: Position, deduction: Deduction, indexes: list[int]) -> str:
    """`indexes` are those of the clues that the step uses."""
    clues = [clue_of(at, index) for index in indexes]
    rules, kind = rules_of(at, clues), KINDS[clues[0].kind]
    rule = f"For every {kind.noun}, {kind.sentence(at.n)}." if rules[1:] else f"{capital(rules[0])}."
    if deduction.form == DOUBLED:
        return f"{rule} {_doubled(at, deduction, indexes)}"
    lost = [by_cell(unmatched(at.shape, index)) for index in indexes]
    patterns = {tuple(own.get(cell, 0) for cell in clue.cells) for clue, own in zip(clues, lost, strict=True)}
    masks = {mask for own in lost for mask in own.values()}
    if len(masks) == 1 and all(map(all, patterns)):
        return f"{rule} {_everywhere(at, indices(masks.pop()), clues, at.shape.parts[indexes[0]][0])}"
    if len(masks) == 1 and all(all(each[1:-1]) and not each[0] + each[-1] for each in patterns):
        digits = indices(masks.pop())
        return f"{rule} So {at.digits(digits)} can be only at the ends."
    if all(len(clue.values) == len(clue.cells) > 1 for clue in clues):
        those = f"Those at {at.cells(min(clue.cells) for clue in clues)} list" if clues[1:] else "It lists"
        return f"{rule} {those} a digit for each cell, which leaves room for no other."
    if len(masks) > 1 and kind.shape.name == "line" and len({*map(len, patterns)}) == len(patterns):
        return f"{rule} {_in_order(at, sorted(patterns, key=len))}"
    return f"{rule} That alone means that {conclusion(at, deduction)}."


def _everywhere(at: Position, digits: list[int], clues: list[Clue], part: Part) -> str:
    go, place = "go" if digits[1:] else "goes", "them all" if clues[1:] else at.cells(clues[0].cells)
    if not isinstance(part, Pair):
        return f"So {at.digits(digits)} {go} from {place}."
    has, it = ("have", "they") if digits[1:] else ("has", "it")
    other = " but itself" * any(part.allows(digit + 1, digit + 1) for digit in digits)
    return f"{at.digits(digits)} {has} no such partner{other}, so {it} {go} from {place}."


def _in_order(at: Position, patterns: list[tuple[int, ...]]) -> str:
    """The digits that are left along a line of each length."""
    lines = ([indices(at.shape.everything & ~mask) for mask in pattern] for pattern in patterns)
    ranges = [", ".join("-".join(map(at.digit, sorted({own[0], own[-1]}))) for own in line) for line in lines]
    ranges = [f"{words} on a line of {len(each)}" for words, each in zip(ranges, patterns, strict=True)]
    return f"Each cell must leave room for the others, so in order they are {clauses(ranges)}."


def _doubled(at: Position, deduction: Deduction, indexes: list[int]) -> str:
    partners = {victim: digit for index in indexes for victim, digit in sole_partners(at.shape, index).items()}
    pairs = sorted({(digit_of(victim), partners[victim]) for victim in deduction.remove})
    only = (
        f"{at.digit(own)} {'' if index else 'goes '}only with {at.digit(far)}" for index, (own, far) in enumerate(pairs)
    )
    subject = ("it cannot", "neither can", "none can")[min(len(pairs), 3) - 1]
    return f"{listed(only)}, so {subject} have two partners that see each other. So {conclusion(at, deduction)}."
