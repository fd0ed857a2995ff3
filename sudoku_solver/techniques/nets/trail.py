"""The record of what suppositions led to, and the proofs that can be cut from it."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import room_for, zeros
from sudoku_solver.core.proofs import Forced, Net, Proof, Refuted, exhausted
from sudoku_solver.core.shape import candidate_of, is_true
from sudoku_solver.core.steps import NOTHING, Deduction

_FIELD: Final = 0xFFFF
"""A literal or a depth fits in it."""
_INDEX: Final = 0xFFFFFFFF


def literal_of(packed: i64) -> i64:
    return packed & _FIELD


def depth_of(packed: i64) -> i64:
    return packed >> 16 & _FIELD


def dead_end(inner: i64) -> i64:
    """From the number of an inner deduction to a reason below NOTHING, and back."""
    return -2 - inner


class Trail:
    """Numbered entries, each a literal with its reason and its parents, the earlier entries that it rests on.

    A true literal's reason is the constraint that forced it. A false one's is NOTHING if a true one excluded it, and
    otherwise the number of the inner deduction that did. A supposition has no parents.
    Where a clue cannot be filled, the last entry denies the supposition, and its reason is a `dead_end`.

    A large grid's trails would crowd everything else out of the cache, so an entry is packed into one word, and the
    exclusions that one placement makes share their *grounds*.
    """

    def __init__(self) -> None:
        self.size: i64 = 0
        self.entries = zeros(0)
        """Each is grounds << 32 | depth << 16 | literal."""
        self._grounds = zeros(0)
        """At an entry's index: reason << 32 | the index at which its parents start. They run up to there."""
        self._grounds_end: i64 = 0
        self._pending: i64 = 0
        """Where the parents of the entry about to be added start."""
        self.inner: Final[list[Deduction]] = []
        self._mark = zeros(0)
        self._stamp: i64 = 0
        self._gathered = zeros(0)
        self._proof: i64 = 0
        self._told = zeros(0)
        """By inner deduction, the last proof in which it was weighed."""

    def clear(self) -> None:
        self.size = self._grounds_end = self._pending = 0
        self.inner.clear()

    def reserve(self, entries: i64, parents: i64) -> None:
        size, grounds = self.size + entries + 2, self._grounds_end + parents + entries
        if size > len(self.entries):
            self.entries = room_for(self.entries, size)
            self._mark, self._gathered = room_for(self._mark, size), room_for(self._gathered, size)
        if grounds > len(self._grounds):
            self._grounds = room_for(self._grounds, grounds)

    def literal(self, entry: i64) -> i64:
        return literal_of(self.entries[entry])

    def depth(self, entry: i64) -> i64:
        """The entries on the longest way back: a floor under `weigh`."""
        return depth_of(self.entries[entry])

    def reason(self, entry: i64) -> i64:
        return self._grounds[self.entries[entry] >> 32] >> 32

    def first_parent(self, entry: i64) -> i64:
        return self._grounds[self._grounds[self.entries[entry] >> 32] & _INDEX]

    def add_parent(self, entry: i64) -> None:
        """For the entry about to be added."""
        self._grounds[self._grounds_end] = entry
        self._grounds_end += 1

    def deepest_parent(self) -> i64:
        depth: i64 = 0
        for index in range(self._pending, self._grounds_end):
            depth = max(depth, self.depth(self._grounds[index]))
        return depth

    def add(self, literal: i64, reason: i64, depth: i64) -> i64:
        entry = self.size
        self.entries[entry] = self._close_grounds(reason, depth) | literal
        self.size = entry + 1
        return entry

    def exclusion_by(self, parent: i64) -> i64:
        """The entry of each candidate that this one excludes, but for its literal."""
        self.add_parent(parent)
        return self._close_grounds(NOTHING, self.depth(parent) + 1)

    def _close_grounds(self, reason: i64, depth: i64) -> i64:
        index = self._grounds_end
        self._grounds[index] = reason << 32 | self._pending
        self._grounds_end = self._pending = index + 1
        return index << 32 | depth << 16

    def _gather(self, entry: i64, other: i64) -> i64:
        """Put one or two entries and all their ancestors in `_gathered`, and count them."""
        gathered, mark, entries, grounds = self._gathered, self._mark, self.entries, self._grounds
        self._stamp += 1
        stamp = self._stamp
        gathered[0], gathered[1] = entry, other
        mark[entry] = mark[other] = stamp
        done: i64 = 0
        total = 1 + i64(entry != other)
        while done < total:
            end = entries[gathered[done]] >> 32
            for index in range(grounds[end] & _INDEX, end):
                if mark[grounds[index]] != stamp:
                    mark[grounds[index]] = stamp
                    gathered[total] = grounds[index]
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
        return i64(NOTHING) if is_true(self.literal(entry)) else self.reason(entry)

    def premises(self, ends: list[int]) -> list[int]:
        """Those of the proofs of these entries. An inner deduction's come once, however many rest on it."""
        premises: list[int] = []
        self._proof += 1
        told = self._told = room_for(self._told, len(self.inner))
        for end in ends:
            for index in range(self._gather(end, end)):
                entry = self._gathered[index]
                reason = self.reason(entry)
                if reason > NOTHING and is_true(self.literal(entry)):
                    premises.append(reason)
                elif reason > NOTHING and told[reason] != self._proof:
                    told[reason] = self._proof
                    premises += self.inner[reason].proof.premises()
        return premises

    def _steps(self, entry: i64, other: i64, without: i64) -> list[Forced | Refuted]:
        steps: list[Forced | Refuted] = []
        for each in sorted([self._gathered[index] for index in range(self._gather(entry, other))]):
            candidate, reason = candidate_of(self.literal(each)), self.reason(each)
            if reason == NOTHING or each == without:
                continue
            last = steps[-1] if steps else None
            if is_true(self.literal(each)):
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
        last = self.add(self.literal(0), NOTHING, 0)
        return Net(self._steps(last, last, last), end)

    def clash(self, forced: i64, excluded: i64) -> Net:
        """One candidate both forced and excluded: the constraint that forced it has nothing left."""
        last = max(forced, excluded)
        if self.reason(last) < NOTHING:
            return Net(self._steps(last, last, last), self.inner[dead_end(self.reason(last))].proof)
        return Net(self._steps(forced, excluded, forced), exhausted(self.reason(forced)))
