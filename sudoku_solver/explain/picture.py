"""What to mark on the grid for a step: all at once, or one inference at a time. It follows from the kind of proof."""

from collections.abc import Iterable, Sequence
from itertools import count
from string import ascii_uppercase

from sudoku_solver.core.clues.arguments import EqualCells, JointFillings
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import (
    Cases,
    Chain,
    ClueLink,
    Count,
    Either,
    Forced,
    Leftovers,
    Link,
    Net,
    Pattern,
    Proof,
    Refuted,
    Unfillable,
)
from sudoku_solver.core.runs import RUN
from sudoku_solver.core.shape import cell_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.picture_marks import (
    IF_FALSE,
    IF_TRUE,
    Arrow,
    Frame,
    Group,
    Picture,
    houses_of,
    merged,
    regions_of,
    strikes,
)
from sudoku_solver.explain.picture_patterns import (
    confined_picture,
    count_picture,
    pattern_picture,
    rare_picture,
    single_picture,
)
from sudoku_solver.explain.picture_variants import (
    exclusion_picture,
    joint_picture,
    leftovers_picture,
    unfillable_picture,
)
from sudoku_solver.explain.steps import Step, Unexplained
from sudoku_solver.explain.time_limit import check_time
from sudoku_solver.explain.wording.outline import is_too_long_to_word


def picture_of(step: Step) -> Picture:
    """The whole step at a glance. Arguments nested within a net show only their results."""
    at, deduction = step.position, step.deduction
    if isinstance(step, Unexplained):
        return Picture(outcome_of(deduction).roles)
    if deduction.place != NOTHING and type(deduction.proof) is Count and not deduction.proof.rooms:
        reasons = single_picture(at, deduction.proof.needs[0], deduction.place)
    elif deduction.form == RUN and isinstance(deduction.proof, Net):
        links = (step for step in deduction.proof.steps if isinstance(step, Refuted))
        reasons = merged(_proof_picture(at, link.proof, link.candidates) for link in links)
    else:
        reasons = _proof_picture(at, deduction.proof, deduction.remove)
    return merged([reasons, outcome_of(deduction)])


def frames_of(step: Step) -> tuple[Frame, ...]:
    """The step one inference at a time; nothing, unless it is a chain, a net or cases that the words set out."""
    proof = step.deduction.proof
    is_worded = not (isinstance(step, Unexplained) or is_too_long_to_word(proof))
    is_set_out = is_worded and isinstance(proof, Chain | Net | Cases) and step.deduction.form != RUN
    return _frames(step.position, proof, step.deduction.remove) if is_set_out else ()


def outcome_of(deduction: Deduction) -> Picture:
    roles = dict.fromkeys(deduction.remove, "remove") | dict.fromkeys(deduction.placements(), "place")
    if isinstance(deduction.proof, Net) and not isinstance(deduction.proof.end, Pattern) and deduction.form != RUN:
        supposed = [each for each in roles if each not in deduction.fills]
        return Picture(roles, labels=dict.fromkeys(supposed, IF_TRUE if deduction.place == NOTHING else IF_FALSE))
    return Picture(roles)


def _proof_picture(at: Position, proof: Proof, supposed: Sequence[int]) -> Picture:
    """The whole proof in one picture. `supposed` holds the candidates that it refutes."""
    if picture := rare_picture(at, proof, supposed):
        return picture
    match proof:
        case JointFillings() | EqualCells():
            return joint_picture(at, proof)
        case Leftovers():
            return leftovers_picture(at, proof)
        case Unfillable():
            return unfillable_picture(at, proof, supposed)
        case Count(needs=[need], rooms=[]):
            return exclusion_picture(at, need, supposed)
        case Count():
            return count_picture(at, proof, supposed)
        case Pattern():
            return pattern_picture(at, proof)
        case Either():
            return merged(_proof_picture(at, each, supposed) for each in proof.proofs)
        case Net(end=Pattern() as pattern):
            links = [confined_picture(at, step) for step in proof.steps if isinstance(step, Forced)]
            return merged([*links, _proof_picture(at, pattern, supposed)])
    return overview(_frames(at, proof, supposed))


def overview(frames: Sequence[Frame]) -> Picture:
    """All the frames at once. What is true in one case and false in another is shown as true."""
    whole = merged(_unfolded(frames))
    labels = {each: label for each, label in whole.labels.items() if whole.roles[each] in ("true", "false")}
    roles = whole.roles | {each: "true" for each, label in labels.items() if label != IF_FALSE}
    return whole._replace(roles=roles, labels=labels)


def _unfolded(frames: Sequence[Frame]) -> Iterable[Picture]:
    for frame in frames:
        yield from _unfolded(frame.inner) if frame.is_case else ()
        # The place of every inference at once would tint the whole grid.
        if isinstance(frame.subject, Link):
            yield frame.picture._replace(houses=frozenset())
        elif isinstance(frame.subject, Forced):
            yield frame.picture._replace(houses=frozenset(), cells=frozenset())
        else:
            yield frame.picture


def _frames(at: Position, proof: Proof, supposed: Sequence[int], case: str = "") -> tuple[Frame, ...]:
    """`supposed` holds the candidates taken as true so far, the latest last."""
    if isinstance(proof, Net):
        return _net_frames(at, proof, list(supposed), case)
    if isinstance(proof, Cases):
        return _case_frames(at, proof, supposed, case)
    if isinstance(proof, Chain):
        return _chain_frames(at, proof, supposed, case)
    if isinstance(proof, Count) and not proof.rooms:
        dead_end = _ruled_out(at, proof.needs[0], supposed)
        return (Frame(proof, Picture(dead_end.roles, arrows=dead_end.arrows, empty=frozenset(proof.needs))),)
    picture = _proof_picture(at, proof, supposed[-1:])
    dead = [each for each, role in picture.roles.items() if role == "fin" and _cause(at, each, supposed) != NOTHING]
    gone = {} if isinstance(proof, Pattern) else dict.fromkeys(dead, "false")
    return (Frame(proof, picture._replace(roles=picture.roles | gone)),)


def _chain_frames(at: Position, chain: Chain, supposed: Sequence[int], case: str) -> tuple[Frame, ...]:
    """Read from an end that is taken to be false: within a case, the end that the case rules out."""
    links, cause = chain.links, tuple(supposed[-1:]) if case else ()
    if strikes(at, [tuple(links[-1].right)], cause):
        links = [_turned(link) for link in reversed(links)]
    frames = []
    for number, link in enumerate(links, 1):
        frames.append(Frame(link, _link(at, link, cause, f"{case}{number}")))
        cause = tuple(link.right)
    ends = [cause] if case else [tuple(links[0].left), cause]
    closing = [Arrow(cause, tuple(links[0].left), False)] if chain.loop else strikes(at, ends, supposed)
    return (*frames, Frame(Chain(links, chain.loop), Picture(arrows=tuple(closing))))


def _turned(link: Link) -> Link:
    return (
        ClueLink(link.right, link.left, link.reason)
        if isinstance(link, ClueLink)
        else Link(link.right, link.left, link.by)
    )


def _link(at: Position, link: Link, cause: Group, label: str) -> Picture:
    left, right = tuple(link.left), tuple(link.right)
    reason = unfillable_picture(at, link.reason, ()) if isinstance(link, ClueLink) else Picture()
    sets = (tuple(link.by),) if link.by[1:] and is_cell(link.by[0]) and not reason.cells else ()
    roles = {candidate: "pattern" for cells in sets for cell in cells for candidate in at.open_in(cell)}
    roles |= dict.fromkeys(left, "false") | dict.fromkeys(right, "true")
    strong = Arrow(left, right, True)
    return Picture(
        roles,
        frozenset(map(cell_of, roles)) | reason.cells,
        houses_of(link.by),
        arrows=(Arrow(cause, left, False), strong) if cause else (strong,),
        labels=({} if cause else {left[0]: IF_FALSE}) | {right[0]: label},
        sets=sets,
        clues=reason.clues,
    )


def _net_frames(at: Position, net: Net, supposed: list[int], case: str) -> tuple[Frame, ...]:
    frames, numbers = [], count(1)
    for step in net.steps:
        check_time()
        if isinstance(step, Forced):
            frames.append(Frame(step, _forced(at, step, supposed, f"{case}{next(numbers)}")))
            supposed.append(step.candidate)
        else:
            inner = _frames(at, step.proof, [*supposed, *step.candidates])
            frames.append(Frame(step, Picture(dict.fromkeys(step.candidates, "false")), inner))
    return (*frames, *(_frames(at, net.end, supposed, case) if net.end else ()))


def _case_frames(at: Position, proof: Cases, supposed: Sequence[int], outer: str) -> tuple[Frame, ...]:
    names = [outer + ascii_uppercase[index % 26] for index in range(len(proof.cases) + 1)]
    frames = []
    for name, case in zip(names, proof.cases, strict=False):
        roles, labels = dict.fromkeys(case.candidates, "true"), dict.fromkeys(case.candidates, name)
        opening = Picture(roles, arrows=tuple(strikes(at, [tuple(case.candidates)], supposed)), labels=labels)
        frames.append(Frame(case, opening, _frames(at, case.proof, [*supposed, *case.candidates], name), True))
    taken = [candidate for case in proof.cases for candidate in case.candidates]
    if isinstance(proof.otherwise, Net):
        inner = _frames(at, proof.otherwise, supposed, names[-1])
        return (*frames, Frame(proof, Picture(dict.fromkeys(taken, "false")), inner, True))
    if isinstance(proof.otherwise, Count) and not proof.otherwise.rooms:
        return (Frame(proof, _ruled_out(at, proof.otherwise.needs[0], supposed, taken)), *frames)
    return (*frames, Frame(proof, _proof_picture(at, proof.otherwise, supposed)))


def _forced(at: Position, step: Forced, supposed: Sequence[int], label: str) -> Picture:
    reason, end = _ruled_out(at, step.constraint, supposed, [step.candidate]), (step.candidate,)
    groups = _by_cause(at, reason.roles, supposed)
    arrows = [Arrow(group, end, True) for _, group in groups] + strikes(at, [end], supposed)
    return merged([reason, Picture({step.candidate: "true"}, arrows=tuple(arrows), labels={step.candidate: label})])


def _ruled_out(at: Position, need: int, supposed: Sequence[int], but: Sequence[int] = ()) -> Picture:
    """The need's candidates as false, each with a weak link from what made it so."""
    roles = {each: "false" for each in at.open_in(need) if each not in but}
    groups = _by_cause(at, roles, supposed)
    arrows = tuple(Arrow((cause,), group, False) for cause, group in groups if cause != NOTHING)
    return regions_of([need])._replace(roles=roles, arrows=arrows)


def _by_cause(at: Position, candidates: Iterable[int], supposed: Sequence[int]) -> list[tuple[int, Group]]:
    """The candidates grouped by what rules them out, so that each group needs one arrow."""
    groups: dict[int, list[int]] = {}
    for candidate in candidates:
        groups.setdefault(_cause(at, candidate, supposed), []).append(candidate)
    strays = [(NOTHING, (each,)) for each in groups.pop(NOTHING, [])]
    return [*((cause, tuple(group)) for cause, group in groups.items()), *strays]


def _cause(at: Position, candidate: int, supposed: Sequence[int]) -> int:
    """The latest of the supposed candidates that rules this one out, or NOTHING."""
    return next((each for each in reversed(supposed) if at.shape.conflict(each, candidate)), NOTHING)
