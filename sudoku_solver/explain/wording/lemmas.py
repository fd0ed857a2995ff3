"""A net in an order that a reader can follow, and cut into lemmas.

The search finds consequences breadth first, which interleaves every thread of the argument.
"""

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Cases, Chain, Forced, Net, Proof, Refuted
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.grounds import Inference, ProofState, needed, opening, parents

LONGEST_LEMMA = 6
LONGEST_UNDIVIDED = 8
"""In lines, where one that opens into an argument of its own counts twice."""


def arranged(at: Position, deduction: Deduction) -> Deduction:
    """The same deduction, with each thread followed to its end before the next, and nothing that goes unused."""
    proof = arranged_in(opening(at, deduction), deduction.proof)
    return Deduction(proof, deduction.remove, deduction.place, deduction.size, deduction.rank, deduction.form)


def arranged_in(state: ProofState, proof: Proof) -> Proof:
    """The state holds all that the proof supposes."""
    if type(proof) is Cases:
        cases = [
            Refuted(case.candidates, arranged_in(state.supposing(case.candidates), case.proof)) for case in proof.cases
        ]
        return Cases(cases, arranged_in(state.otherwise(proof), proof.otherwise))
    if type(proof) is not Net:
        return proof
    uses = state.uses(proof)
    net = Net([proof.steps[index] for index in _depth_first(parents(proof, uses))[:-1]], proof.end)
    steps: list[Inference] = []
    # In the new order another fact may come first to rule a candidate out, and leave the old one idle.
    for step in (net.steps[index] for index in needed(net, uses if net.steps == proof.steps else state.uses(net))[:-1]):
        steps.append(step if isinstance(step, Forced) else _with_proof(step, state))
        state = state.after(step)
    return Net(steps, net.end and arranged_in(state, net.end))


def _with_proof(step: Refuted, state: ProofState) -> Refuted:
    if not isinstance(step.proof, Net | Cases):
        return step
    return Refuted(step.candidates, arranged_in(state.within(step), step.proof))


def _depth_first(earlier: list[list[int]]) -> list[int]:
    """All that the last rests on, and then itself. Of several threads, the longest comes first."""
    ancestors: list[set[int]] = []
    for own in earlier:
        ancestors.append(set(own).union(*(ancestors[index] for index in own)))
    order: dict[int, None] = {}
    waiting = [len(earlier) - 1]
    while waiting:
        if missing := [index for index in earlier[waiting[-1]] if index not in order]:
            waiting.append(max(missing, key=lambda index: len(ancestors[index])))
        else:
            order[waiting.pop()] = None
    return list(order)


def runs(net: Net, earlier: list[list[int]]) -> list[range]:
    """Short runs of the steps, chosen to hand on as few results as can be. The last run includes the end."""
    weights = [
        1 if isinstance(step, Forced) or not isinstance(step.proof, Net | Cases | Chain) else 2 for step in net.steps
    ]
    weights.append(1 if net.end else 0)
    if sum(weights) <= LONGEST_UNDIVIDED:
        return [range(len(weights))]
    last_use = {index: user for user, own in enumerate(earlier) for index in own}
    best: list[tuple[int, list[range]]] = [(0, [])]
    for stop in range(1, len(weights) + 1):
        options = []
        for start in range(max(0, stop - LONGEST_LEMMA - 1), stop):
            if (weight := sum(weights[start:stop])) <= LONGEST_LEMMA:
                results = sum(last_use.get(index, 0) >= stop for index in range(start, stop))
                cost = 3 + results**2 + (6 if weight < 2 else 0) + (100 if weight == 0 else 0)
                options.append((best[start][0] + cost, [*best[start][1], range(start, stop)]))
        best.append(min(options, key=lambda option: option[0]))
    return best[-1][1]
