"""Pictures of the proofs that only variants have."""

from collections.abc import Sequence

from sudoku_solver.core.clues.arguments import EqualCells, JointFillings
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Leftovers, Unfillable
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.explain.clue_phrases import leftover_cells
from sudoku_solver.explain.picture_marks import Picture, houses_of, merged, regions_of, strikes


def exclusion_picture(at: Position, need: int, victims: Sequence[int]) -> Picture:
    """Every way to meet the need conflicts with the victims."""
    ways = at.open_in(need)
    arrows = strikes(at, [(way,) for way in ways], victims)
    return regions_of([need])._replace(roles=dict.fromkeys(ways, "pattern"), arrows=tuple(arrows))


def leftovers_picture(at: Position, proof: Leftovers) -> Picture:
    sides = tuple(tuple(side) for side in leftover_cells(at, proof) if side)
    cells = frozenset(cell for side in sides for cell in side)
    members = [each for cell in cells for each in at.open_in(cell) if digit_of(each) == digit_of(proof.needs[0])]
    return Picture(
        dict.fromkeys(members, "pattern"), cells, frozenset(proof.houses), frozenset(proof.others), sets=sides
    )


def unfillable_picture(at: Position, proof: Unfillable, victims: Sequence[int]) -> Picture:
    """Victims that lie elsewhere are pointed at by some of the cells' candidates, and then only those are marked."""
    members = [each for cell in proof.cells for each in at.open_in(cell)]
    pointing: list[int] = []
    if victims and not any(cell_of(victim) in proof.cells for victim in victims):
        pointing = [each for each in members if all(at.shape.conflict(each, victim) for victim in victims)]
    picture = Picture(
        dict.fromkeys(pointing or members, "pattern"),
        frozenset(proof.cells),
        houses_of(proof.holds),
        arrows=tuple(strikes(at, [tuple(pointing)], victims)) if pointing else (),
    )
    if isinstance(proof, BrokenClue):
        return picture._replace(clues=frozenset([proof.clue]))
    assert isinstance(proof, BrokenSum)
    weights = dict(zip(proof.cells, proof.weights, strict=True))
    sides = tuple(tuple(cell for cell in weights if weights[cell] * sign > 0) for sign in (1, -1))
    houses = picture.houses | frozenset(proof.houses)
    return picture._replace(houses=houses, sets=sides if all(sides) else (), clues=frozenset(proof.cages))


def joint_picture(at: Position, proof: JointFillings | EqualCells) -> Picture:
    """The clues and houses that the argument uses, and the candidates that it weighs."""
    if isinstance(proof, EqualCells):
        cells = proof.cells()
        return Picture(
            {each: "pattern" for cell in cells for each in at.open_in(cell)},
            frozenset(cells),
            frozenset([*proof.houses, *(twin.house for twin in proof.twins if not twin.reason)]),
            sets=(tuple(cells),),
            clues=frozenset(clue for twin in proof.twins for clue in _clues_of(twin.reason)),
        )
    layers = []
    for member in proof.members():
        roles = {each: "pattern" for way in member.ways for each in way}
        place = Picture(cells=frozenset(member.cells)) if member.reason else regions_of([member.constraint])
        layers.append(place._replace(roles=roles, clues=_clues_of(member.reason)))
        if isinstance(member.reason, BrokenSum):
            layers.append(Picture(houses=frozenset(member.reason.houses)))
    return merged(layers)


def _clues_of(reason: Unfillable | None) -> frozenset[int]:
    if isinstance(reason, BrokenClue):
        return frozenset([reason.clue])
    return frozenset(reason.cages if isinstance(reason, BrokenSum) else ())
