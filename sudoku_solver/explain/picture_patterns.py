"""Pictures of proofs that are seen at once: singles, counts, impossible patterns and the rare patterns."""

from collections.abc import Sequence

from sudoku_solver.core.pattern_proofs import BrokenWing, Exocet, Fireworks, Oddagon, Symmetry, turned
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Count, Forced, Pattern, Proof
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of, is_cell
from sudoku_solver.explain.picture_marks import (
    Arrow,
    Picture,
    houses_of,
    merged,
    regions_of,
    strikes,
)
from sudoku_solver.explain.wording.exocet import is_covered


def single_picture(at: Position, need: int, placed: int) -> Picture:
    """The fewest filled cells, chosen greedily, that rule out the other ways to meet the need."""
    shape = at.shape
    rivals = {
        each for each in shape.members(need, shape.everything) if each != placed and not at.entries[cell_of(each)]
    }
    filled = [candidate_at(cell, digit - 1) for cell, digit in enumerate(at.entries) if digit]
    relevant = [each for each in filled if is_cell(need) or digit_of(each) == digit_of(need)]
    reach = {each: {rival for rival in rivals if shape.conflict(each, rival)} for each in relevant}
    blockers = {}
    while reach and rivals & reach[best := max(reach, key=lambda each: len(reach[each] & rivals))]:
        blockers[cell_of(best)] = tuple(sorted(map(cell_of, reach[best] & rivals)))
        rivals -= reach[best]
    return Picture(cells=frozenset([cell_of(placed)]), houses=houses_of([need]), blockers=blockers)


def count_picture(at: Position, proof: Count, supposed: Sequence[int]) -> Picture:
    members = [candidate for need in proof.needs for candidate in at.open_in(need)]
    spare = [each for each in members if not any(at.shape.belongs(each, room) for room in proof.rooms)]
    roles = dict.fromkeys(members, "pattern")
    picture = Picture(roles, frozenset(map(cell_of, members)), houses_of(proof.needs), houses_of(proof.rooms))
    if not is_cell(proof.needs[0]):
        return picture._replace(roles=roles | dict.fromkeys(spare, "fin"))
    if not spare:
        return picture
    # A wing: its cells are tied to one another by the rooms, and to the victims by what is left over.
    pairs = [[each for each in members if at.shape.belongs(each, room)] for room in proof.rooms]
    ties = [Arrow((pair[0],), tuple(pair[1:]), False) for pair in pairs if pair[1:]]
    return picture._replace(covers=frozenset(), arrows=(*ties, *strikes(at, [(each,) for each in spare], supposed)))


def pattern_picture(at: Position, pattern: Pattern) -> Picture:
    roles = {
        candidate: "pattern" if digits >> digit_of(candidate) & 1 else "fin"
        for cell, digits in zip(pattern.cells, pattern.digits, strict=True)
        for candidate in at.open_in(cell)
    }
    return Picture(roles, frozenset(pattern.cells))


def confined_picture(at: Position, step: Forced) -> Picture:
    others = tuple(each for each in at.open_in(step.constraint) if each != step.candidate)
    return regions_of([step.constraint])._replace(arrows=(Arrow(others, (step.candidate,), True),) if others else ())


def rare_picture(at: Position, proof: Proof, victims: Sequence[int]) -> Picture | None:
    """None unless the proof is of a kind that only one rare pattern has."""
    match proof:
        case Fireworks():
            return count_picture(at, proof, victims)._replace(cells=frozenset(filter(is_cell, proof.rooms)))
        case Oddagon():
            ring = [next(filter(at.is_open, at.shape.members(cell, proof.digits[0]))) for cell in proof.cells]
            return pattern_picture(at, proof)._replace(arrows=_round(at, ring))
        case BrokenWing():
            places = [each for need in proof.needs for each in at.open_in(need)]
            roles = {each: "pattern" if each in proof.ring else "fin" for each in places}
            ring = list(filter(at.is_open, proof.ring))
            return Picture(roles, frozenset(map(cell_of, ring)), arrows=_round(at, ring))
        case Symmetry():
            return _symmetry(at, proof, victims)
        case Exocet():
            return _exocet(at, proof)
    return None


def _round(at: Position, ring: list[int]) -> tuple[Arrow, ...]:
    pairs = zip(ring, ring[1:] + ring[:1], strict=True)
    return tuple(Arrow((one,), (other,), False) for one, other in pairs if at.shape.conflict(one, other))


def _symmetry(at: Position, proof: Symmetry, victims: Sequence[int]) -> Picture:
    """The axis, or else the cells opposite the victims."""
    axis = [cell for cell in range(at.n**2) if turned(proof.turn, cell, at.n) == cell]
    opposite = [turned(proof.turn, cell_of(victim), at.n) for victim in victims]
    kept = [each for cell in axis for each in at.open_in(cell) if proof.digits[digit_of(each)] == digit_of(each)]
    if proof.images:
        return Picture(cells=frozenset(opposite))
    return Picture(dict.fromkeys(kept, "pattern"), frozenset(axis + opposite))


def _exocet(at: Position, proof: Exocet) -> Picture:
    """The base and the targets are ringed as sets, and the base digits marked in them and along the cross lines."""
    sets = [tuple(cells) for junior in proof.juniors for cells in (junior.base, junior.targets)]
    cells = frozenset(cell for each in sets for cell in each)
    in_base = [candidate_at(cell, digit_of(need)) for cell in cells for need in proof.needs]
    covered = [each for need in proof.needs for each in at.open_in(need) if is_covered(at, proof, each)]
    roles = dict.fromkeys([*filter(at.is_open, in_base), *covered], "pattern")
    layers = [Picture(roles, cells, houses_of(proof.needs), houses_of(proof.covers), sets=tuple(sets[::2]))]
    for ruling in proof.rulings:
        if isinstance(ruling.proof, Count):
            mirror = [each for need in ruling.proof.needs for each in at.open_in(need)]
            roles = {each: "fin" for each in mirror if cell_of(each) in ruling.proof.rooms}
            layers.append(Picture(roles, frozenset(ruling.proof.rooms)))
    return merged(layers)
