"""The record of what suppositions led to, and the proofs that can be cut from it."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import room_for, zeros
from sudoku_solver.core.proofs import Forced, Net, Proof, Refuted, exhausted
from sudoku_solver.core.shape import candidate_of, is_true
from sudoku_solver.core.steps import NOTHING, Deduction


def dead_end(inner: i64) -> i64:
    """From the number of an inner deduction to a reason below NOTHING, and back."""
    return -2 - inner


class Trail:
    """Numbered entries, each a literal with its reason and its parents, the earlier entries that it rests on.

    A true literal's reason is the constraint that forced it. A false one's is NOTHING if a true one excluded it, and
    otherwise the number of the inner deduction that did. A supposition has no parents.
    Where a clue cannot be filled, the last entry denies the supposition, and its reason is a `dead_end`.
    """

    def __init__(self) -> None:
        self.size: i64 = 0
        self.literal = zeros(0)
        self.reason = zeros(0)
        self.depth = zeros(0)
        """The entries on the longest way back: a floor under `weigh`."""
        self.parents = zeros(0)
        self.parents_end: i64 = 0
        self.first_parent = zeros(0)
        self.inner: Final[list[Deduction]] = []
        self._mark = zeros(0)
        self._stamp: i64 = 0
        self._gathered = zeros(0)
        self._proof: i64 = 0
        self._told = zeros(0)
        """By inner deduction, the last proof in which it was weighed."""

    def clear(self) -> None:
        self.size = self.parents_end = 0
        self.inner.clear()

    def reserve(self, entries: i64, parents: i64) -> None:
        size = self.size + entries + 2
        if size > len(self.literal):
            self.literal, self.reason = room_for(self.literal, size), room_for(self.reason, size)
            self.depth, self.first_parent = room_for(self.depth, size), room_for(self.first_parent, size)
            self._mark, self._gathered = room_for(self._mark, size), room_for(self._gathered, size)
        if self.parents_end + parents > len(self.parents):
            self.parents = room_for(self.parents, self.parents_end + parents)

    def add_parent(self, entry: i64) -> None:
        """For the entry about to be added."""
        self.parents[self.parents_end] = entry
        self.parents_end += 1

    def deepest_parent(self) -> i64:
        depth: i64 = 0
        for index in range(self.first_parent[self.size], self.parents_end):
            depth = max(depth, self.depth[self.parents[index]])
        return depth

    def add(self, literal: i64, reason: i64, depth: i64) -> i64:
        entry = self.size
        self.literal[entry] = literal
        self.reason[entry] = reason
        self.depth[entry] = depth
        self.first_parent[entry + 1] = self.parents_end
        self.size = entry + 1
        return entry

    def add_excluded(self, parent: i64, end: i64) -> None:
        """Complete the entries up to `end`, whose literals are in place: the parent excludes each."""
        reason, depth, parents, first_parent = self.reason, self.depth, self.parents, self.first_parent
        used, below = self.parents_end, depth[parent] + 1
        for entry in range(self.size, end):
            reason[entry], depth[entry], parents[used] = NOTHING, below, parent
            used += 1
            first_parent[entry + 1] = used
        self.size, self.parents_end = end, used

    def _gather(self, entry: i64, other: i64) -> i64:
        """Put one or two entries and all their ancestors in `_gathered`, and count them."""
        gathered, mark, parents, first_parent = self._gathered, self._mark, self.parents, self.first_parent
        self._stamp += 1
        stamp = self._stamp
        gathered[0], gathered[1] = entry, other
        mark[entry] = mark[other] = stamp
        done: i64 = 0
        total: i64 = 1 if entry == other else 2
        while done < total:
            for index in range(first_parent[gathered[done]], first_parent[gathered[done] + 1]):
                if mark[parents[index]] != stamp:
                    mark[parents[index]] = stamp
                    gathered[total] = parents[index]
                    total += 1
            done += 1
        return total

    def weigh(self, entry: i64) -> i64:
        """The size of the entry's proof: itself, its ancestors, and the inner deductions among them."""
        self._proof += 1
        return self.weigh_too(entry)

    def weigh_too(self, entry: i64) -> i64:
        """What another end adds to the proof last weighed. An inner deduction is told once, whoever rests on it."""
        total = self._gather(entry, entry)
        if not self.inner:
            return total
        told = self._told = room_for(self._told, len(self.inner))
        size = total
        for index in range(total):
            number = self._inner_of(self._gathered[index])
            if number > NOTHING and told[number] != self._proof:
                told[number] = self._proof
                size += self.inner[number].size
        return size

    def _inner_of(self, entry: i64) -> i64:
        return i64(NOTHING) if is_true(self.literal[entry]) else self.reason[entry]

    def premises(self, ends: list[int]) -> list[int]:
        """Those of the proofs of these entries."""
        premises: list[int] = []
        for end in ends:
            for index in range(self._gather(end, end)):
                entry = self._gathered[index]
                if self.reason[entry] > NOTHING and is_true(self.literal[entry]):
                    premises.append(self.reason[entry])
                elif self.reason[entry] > NOTHING:
                    premises += self.inner[self.reason[entry]].proof.premises()
        return premises

    def _steps(self, entry: i64, other: i64, without: i64) -> list[Forced | Refuted]:
        steps: list[Forced | Refuted] = []
        for each in sorted([self._gathered[index] for index in range(self._gather(entry, other))]):
            candidate, reason = candidate_of(self.literal[each]), self.reason[each]
            if reason == NOTHING or each == without:
                continue
            last = steps[-1] if steps else None
            if is_true(self.literal[each]):
                steps.append(Forced(candidate, reason))
            elif isinstance(last, Refuted) and last.proof is self.inner[reason].proof:
                last.candidates.append(candidate)
            else:
                steps.append(Refuted([candidate], self.inner[reason].proof))
        return steps

    def path_to(self, entry: i64) -> Net:
        return Net(self._steps(entry, entry, NOTHING), None)

    def leading_to(self, end: Proof, entries: list[int]) -> Net:
        """The steps that give these entries, after which `end` applies."""
        self.reserve(1, len(entries))
        for entry in entries:
            self.add_parent(entry)
        last = self.add(self.literal[0], NOTHING, 0)
        return Net(self._steps(last, last, last), end)

    def clash(self, forced: i64, excluded: i64) -> Net:
        """One candidate both forced and excluded: the constraint that forced it has nothing left."""
        last = max(forced, excluded)
        if self.reason[last] < NOTHING:
            return Net(self._steps(last, last, last), self.inner[dead_end(self.reason[last])].proof)
        return Net(self._steps(forced, excluded, forced), exhausted(self.reason[forced]))
