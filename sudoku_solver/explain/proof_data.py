"""Proofs as plain data, in the format of docs/reference/proofs.md."""

from collections.abc import Iterable
from typing import Any

from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.arguments import EqualCells, JointFillings, Member, Twin
from sudoku_solver.core.clues.terms import SumOfSums
from sudoku_solver.core.pattern_proofs import BrokenWing, Exchange, Exocet, Oddagon, Symmetry
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import (
    BrokenClue,
    BrokenSum,
    Cases,
    Chain,
    ClueLink,
    Count,
    Either,
    Forced,
    Link,
    Net,
    Pattern,
    Proof,
    Refuted,
    Swap,
)
from sudoku_solver.core.shape import digit_of, house_of, is_cell

Data = dict[str, Any]

_KINDS = ("box", "row", "column")


def proof_data(proof: Proof, at: Position) -> Data:
    match proof:
        case Oddagon():
            return {"kind": "oddagon", "cells": _cells_with_digits(proof, at)}
        case Exchange():
            return {"kind": "exchange", "cells": _cells_with_digits(proof, at)}
        case BrokenWing():
            return {"kind": "broken-wing", "needs": _constraints(proof.needs, at)}
        case Symmetry():
            return {"kind": "symmetry", "turn": proof.turn, "digits": [digit + 1 for digit in proof.digits]}
        case Exocet():
            juniors = [{"base": _cells(each.base, at), "targets": _cells(each.targets, at)} for each in proof.juniors]
            rulings = [{"when": at.triples(each.when), "proof": proof_data(each.proof, at)} for each in proof.rulings]
            return {
                "kind": "exocet",
                "juniors": juniors,
                "lines": [line[:2] for line in _constraints(proof.needs[:3], at)],
                "covers": _constraints(proof.covers, at),
                "rulings": rulings,
            }
        case Count():
            return {
                "kind": "count",
                "needs": _constraints(proof.needs, at),
                "rooms": _constraints(proof.rooms, at),
            }
        case Chain():
            return {"kind": "chain", "links": [_link(link, at) for link in proof.links], "loop": proof.loop}
        case Net():
            end = proof_data(proof.end, at) if proof.end else None
            return {"kind": "net", "steps": [_step(step, at) for step in proof.steps], "end": end}
        case Cases():
            cases = [_step(case, at) for case in proof.cases]
            return {"kind": "cases", "cases": cases, "otherwise": proof_data(proof.otherwise, at)}
        case BrokenClue():
            return {"kind": "clue", "clue": proof.clue + 1, "holds": _constraints(proof.holds, at)}
        case SumOfSums():
            return _sums(proof, at)
        case BrokenSum():
            houses, cages = [_house(house, at) for house in proof.houses], [cage + 1 for cage in proof.cages]
            return {"kind": "sum", "houses": houses, "cages": cages, "holds": _constraints(proof.holds, at)}
        case JointFillings():
            return {"kind": "fillings", "members": [_member(member, at) for member in proof.members()]}
        case EqualCells():
            twins, houses = [_twin(twin, at) for twin in proof.twins], [_house(house, at) for house in proof.houses]
            return {"kind": "equal", "cell": _cells([proof.cell], at)[0], "twins": twins, "houses": houses}
        case Either():
            return {"kind": "either", "proofs": [proof_data(each, at) for each in proof.proofs]}
    assert isinstance(proof, Pattern)
    return {"kind": "swap" if isinstance(proof, Swap) else "tridagon", "cells": _cells_with_digits(proof, at)}


def _sums(proof: SumOfSums, at: Position) -> Data:
    houses = [term for term in proof.terms if term.is_house]
    added, taken = ([_house(term.source, at) for term in houses if term.sign == sign] for sign in (1, -1))
    clues = [
        {
            "clue": term.source + 1,
            "weights": [[*_cells([cell], at)[0], weight] for cell, weight in term.weights.items()],
            "total": term.total,
        }
        for term in proof.terms
        if not term.is_house
    ]
    groups = [{"weight": group.weight, "cells": _cells(group.cells, at)} for group in proof.groups]
    return {"kind": "sums", "added": added, "taken": taken, "clues": clues, "groups": groups}


def _link(link: Link, at: Position) -> Data:
    ends = {"left": at.triples(link.left), "right": at.triples(link.right)}
    if isinstance(link, ClueLink):
        return {**ends, "reason": proof_data(link.reason, at)}
    return {**ends, "by": _constraints(link.by, at)}


def _member(member: Member, at: Position) -> Data:
    if member.reason is None:
        return {"by": _constraint(member.constraint, at)}
    return {"reason": proof_data(member.reason, at), "cells": _cells(member.cells, at)}


def _twin(twin: Twin, at: Position) -> Data:
    why = {"house": _house(twin.house, at)} if twin.reason is None else {"reason": proof_data(twin.reason, at)}
    return {"cell": _cells([twin.cell], at)[0], **why}


def _step(step: Forced | Refuted, at: Position) -> Data:
    if isinstance(step, Forced):
        return {"force": at.triple(step.candidate), "by": _constraint(step.constraint, at)}
    return {"refute": at.triples(step.candidates), "proof": proof_data(step.proof, at)}


def _house(house: int, at: Position) -> list[Any]:
    """A jigsaw's regions go by the name of the boxes that they replace."""
    kind, number = divmod(house, at.n)
    if kind < len(_KINDS):
        return [_KINDS[kind], number + 1]
    extra = at.shape.extras[house - len(_KINDS) * at.n]
    return [extra.kind, extra.number]


def _constraint(constraint: int, at: Position) -> list[Any]:
    if is_cell(constraint):
        row, column = divmod(constraint, at.n)
        return ["cell", row + 1, column + 1]
    return [*_house(house_of(constraint), at), digit_of(constraint) + 1]


def _constraints(constraints: Iterable[int], at: Position) -> list[list[Any]]:
    return [_constraint(constraint, at) for constraint in constraints]


def _cells_with_digits(pattern: Pattern, at: Position) -> list[list[Any]]:
    return [
        [cell // at.n + 1, cell % at.n + 1, [digit + 1 for digit in indices(digits)]]
        for cell, digits in zip(pattern.cells, pattern.digits, strict=True)
    ]


def _cells(cells: list[int], at: Position) -> list[list[int]]:
    return [_constraint(cell, at)[1:] for cell in cells]
