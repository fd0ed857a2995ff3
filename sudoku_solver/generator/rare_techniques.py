"""Requests for a technique that random grids seldom lead to: refusing the hopeless, and breeding the rest.

To breed is to take a puzzle that needs the technique, its *ancestor*, and change a few givens at a time while it does.
"""

from collections.abc import Sequence

from sudoku_solver.clues import NAMED, RULES
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import listed
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.climbing import Assessor
from sudoku_solver.generator.request import AUTO, DRAWN, GenerationError, Request, can_score
from sudoku_solver.generator.sketches import SKETCHED
from sudoku_solver.search.generation import dig
from sudoku_solver.search.solutions import find_solutions

_GENERATIONS = 3
_TRIES = 1000
_SOLUTIONS_TO_CHOOSE_FROM = 8

_SLOW = {"avoidable-rectangle", "hidden-quad", "finned-jellyfish", "sue-de-coq", "two-sat"}
"""From a random grid, each takes ten seconds or more."""
_NEVER = {"tridagon", "nested-forcing-net", "sk-loop", "msls", "exocet", "fireworks", "oddagon"}
"""From a random grid, the search does not find these."""
_SUBSETS = {
    "house-matching": {f"{way}-{size}" for way in ("naked", "hidden") for size in ("pair", "triple", "quad")},
    "digit-matching": {"x-wing", "swordfish", "jellyfish"},
}
"""Up to 9x9, these between them leave nothing for a matching to find."""
_UNIQUENESS = {"unique-rectangle", "avoidable-rectangle", "unique-loop", "extended-rectangle", "bug"}
_PAIR_RULES = {rule.name for rule in RULES.values() if rule.steps}
_VARIANTS_FOR: dict[str, Sequence[str]] = {
    "law-of-leftovers": ["jigsaw", "windoku"],
    "common-peer": [*NAMED, *DRAWN],
    "neighbour-exclusion": ["non-consecutive", "kropki", "xv", "thermometer", "whispers"],
    **dict.fromkeys(["cage-combination", "cage-pointing", "cage-claiming", "innies-outies"], ("killer",)),
    **dict.fromkeys(["clue-combination", "clue-pointing", "clue-claiming"], SKETCHED),
    **dict.fromkeys(["clue-chain", "joint-fillings", "sum-of-sums"], ("killer", *SKETCHED)),
    "equal-cells": [*NAMED, *DRAWN],
}


def made_feasible(request: Request) -> Request:
    """The request, with its symmetry settled and an ancestor if it needs one; GenerationError if it is hopeless."""
    # Every other clue rules out some digits as soon as one is placed, which even singles can use.
    if (*request.rules, *request.drawn) == ("arrow",) and not request.may_use("clue-combination"):
        raise GenerationError("a puzzle that needs its arrows needs clue-combination; ask for medium or harder")
    scoring = (ranked for ranked in request.ladder.techniques if can_score(ranked, request.scores, request.size))
    if request.score_limits and all(causes := [_obstacle(request, ranked.id) for ranked in scoring]):
        raise GenerationError(f"no such puzzle can {request.score_limits}: {causes[0]}")
    obstacles = [_obstacle(request, technique) for technique in request.needs]
    if obstacles and all(obstacles):
        raise GenerationError(obstacles[0])
    needs = {technique for technique, obstacle in zip(request.needs, obstacles, strict=True) if not obstacle}
    if needs and needs <= _SLOW | _NEVER:
        ancestor, is_acceptable = _ancestor(request)
        if (
            ancestor
            and request.symmetry in (AUTO, "none")
            and (is_acceptable or not (request.level or request.score_limits))
        ):
            return request._replace(
                symmetry="none", ancestor=ancestor, may_go_beyond=needs <= _NEVER and not is_acceptable
            )
        if needs <= _NEVER:
            raise GenerationError(_why_no_ancestor(request, min(needs)))
    return request._replace(symmetry="half-turn") if request.symmetry == AUTO else request


def caution(request: Request) -> str | None:
    """What the user should know before the wait."""
    needs = listed(request.needs or [""], "or")
    if request.ancestor:
        return f"Few puzzles need {needs}: these descend from its lesson's example, and have no symmetry."
    if request.needs and _SLOW.issuperset(request.needs):
        return f"A random grid seldom leads to {needs}, so the search may well run out of time."
    return None


def _obstacle(request: Request, technique: str) -> str | None:
    """Why no puzzle of this request can need the technique, if there is a reason."""
    ids = [ranked.id for ranked in request.ladder.techniques]
    variants = {*(rule.removesuffix("-falling").removesuffix("-rising") for rule in request.rules), *request.drawn}
    if request.size <= 9 and technique in _SUBSETS and _SUBSETS[technique] <= set(ids[: ids.index(technique)]):
        return f"up to 9x9, simpler techniques of the {request.ladder.name} ladder always come before {technique}"
    if technique in _VARIANTS_FOR and variants.isdisjoint(_VARIANTS_FOR[technique]):
        return f"{technique} comes up only in a variant; ask for {listed(_VARIANTS_FOR[technique], 'or')}"
    if technique in _UNIQUENESS and (ruled := sorted(_PAIR_RULES & variants)):
        return f"{technique} does not hold under the rule {ruled[0]}"
    if technique == "symmetry" and (variants or request.symmetry not in (AUTO, "half-turn")):
        return "only classic puzzles with half-turn symmetry can be made to need symmetry"
    return None


def _ancestor(request: Request) -> tuple[bytes | None, bool]:
    """The example of a needed technique's lesson, if the ladder uses that on it; and whether it is acceptable."""
    from sudoku_solver.explain.lessons import lessons

    for technique in request.needs if request.box == (3, 3) and not (request.rules or request.drawn) else ():
        example = lessons()[technique].puzzle
        is_needed, is_acceptable = _assess(request, example.givens, Deadline()) if example.size == 9 else (False, False)
        if is_needed:
            return example.givens, is_acceptable
    return None, False


def _why_no_ancestor(request: Request, technique: str) -> str:
    cause = f"a puzzle that needs {technique} can only be made by varying the example of its lesson"
    if request.box != (3, 3) or request.rules or request.drawn:
        return f"{cause}, which is a classic 9x9"
    if request.symmetry not in (AUTO, "none"):
        return f"{cause}, which cannot keep a symmetry; ask for none"
    if request.score_limits and _ancestor(request)[0]:
        return f"{cause}, which does not {request.score_limits}; ask for no scores"
    if request.level and _ancestor(request)[0]:
        return f"{cause}, which is not {request.level}; ask for no level"
    ladder = request.ladder.name
    return f"{cause}, which the {ladder} ladder solves without it; leave out the techniques that take its place"


def _assess(request: Request, givens: bytes, deadline: Deadline) -> tuple[bool, bool]:
    """Of a classic puzzle with one solution: whether it uses what is needed, and whether it is acceptable."""
    [solution] = find_solutions(givens, request.box, None, deadline)
    assessor = Assessor(request, None, solution, deadline)
    is_solved = 0 not in assessor.solved_part(givens)
    return assessor.is_needed(), is_solved and assessor.is_needed() and assessor.assess(givens).is_acceptable


def breed(request: Request, ancestor: bytes, chance: Chance, deadline: Deadline) -> bytes | None:
    """Each generation has another solution than its parent. An acceptable one gives way only to another such."""
    givens, generations, is_acceptable = _shuffled(ancestor, request, chance), 0, False
    for _ in range(_TRIES):
        child = _child(givens, request, chance, deadline)
        is_needed, fits = _assess(request, child, deadline)
        if is_needed and (fits or request.may_go_beyond or not is_acceptable):
            givens, generations, is_acceptable = child, generations + 1, fits or request.may_go_beyond
            if is_acceptable and generations >= _GENERATIONS:
                break
    return givens if is_acceptable else None


def _shuffled(givens: bytes, request: Request, chance: Chance) -> bytes:
    """The same puzzle with its digits renamed and its lines in another order."""

    def lines(group: int) -> list[int]:
        starts = chance.shuffled(range(0, request.size, group))
        return [start + line for start in starts for line in chance.shuffled(range(group))]

    names, (rows, columns) = [0, *chance.shuffled(range(1, request.size + 1))], map(lines, request.box)
    return bytes(names[givens[row * request.size + column]] for row in rows for column in columns)


def _child(parent: bytes, request: Request, chance: Chance, deadline: Deadline) -> bytes:
    """Take givens out until there is a new solution, give enough of that to make it the only one, and dig."""
    old = find_solutions(parent, request.box, None, deadline)
    givens, others = bytearray(parent), list[bytes]()
    for cell in chance.shuffled(cell for cell, digit in enumerate(parent) if digit):
        givens[cell] = 0
        found = find_solutions(bytes(givens), request.box, None, deadline, _SOLUTIONS_TO_CHOOSE_FROM)
        if others := [each for each in found if each not in old]:
            break
    solution = chance.pick(others)
    while rivals := [each for each in find_solutions(bytes(givens), request.box, None, deadline) if each != solution]:
        cell = chance.pick([cell for cell, digit in enumerate(rivals[0]) if digit != solution[cell]])
        givens[cell] = solution[cell]
    orbits = [[cell] for cell, digit in enumerate(givens) if digit]
    return dig(bytes(givens), request.box, chance.shuffled(orbits), deadline)
