"""The record of what suppositions led to, and the proofs that can be cut from it."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import room_for, zeros
from sudoku_solver.core.board import Board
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
    """The reason, below NOTHING, that stands for the inner deduction with this number. It is its own inverse."""
    return -2 - inner


class Trail:
    """Numbered entries, each a literal with its reason and its parents, the earlier entries that it rests on.

    A true literal's reason is the constraint that forced it. A false one's is NOTHING if a true one excluded it, and
    otherwise the number of the inner deduction that did. A supposition has no parents. Where a clue cannot be filled,
    the last entry negates the supposition, and its reason is a `dead_end`.

    A large grid's trails would crowd everything else out of the cache, so an entry is packed into one word, and the
    exclusions that one placement makes share their *antecedents*, the parents with the reason:

                        bits  63 ... 32   31 ... 16   15 ... 0
        entries[entry]        index       depth       literal
        _antecedents[index]   reason      start ..............
        _antecedents[start:index] are the parents
    """

    def __init__(self) -> None:
        self.size: i64 = 0
        self.entries = zeros(0)
        self._antecedents = zeros(0)
        self._sizes = zeros(0)
        """Beside `_antecedents`: the size of the proof of each entry that has them, or 0 until it is asked for."""
        self._antecedents_end: i64 = 0
        self._pending: i64 = 0
        """Where the parents of the entry about to be added start."""
        self.inner: Final[list[Deduction]] = []
        self._mark = zeros(0)
        self._stamp: i64 = 0
        self._gathered = zeros(0)
        self._proof: i64 = 0
        self._counted_in = zeros(0)
        """By inner deduction, the last proof in which it was counted."""

    def clear(self) -> None:
        self.size = self._antecedents_end = self._pending = 0
        self.inner.clear()

    def reserve(self, entries: i64, parents: i64) -> None:
        size, antecedents = self.size + entries + 2, self._antecedents_end + parents + entries
        if size > len(self.entries):
            self.entries = room_for(self.entries, size)
            self._mark, self._gathered = room_for(self._mark, size), room_for(self._gathered, size)
        if antecedents > len(self._antecedents):
            self._antecedents = room_for(self._antecedents, antecedents)
            self._sizes = room_for(self._sizes, antecedents)

    def literal(self, entry: i64) -> i64:
        return literal_of(self.entries[entry])

    def depth(self, entry: i64) -> i64:
        """The number of entries on the longest way back to a supposition: a lower bound on `proof_size`."""
        return depth_of(self.entries[entry])

    def reason(self, entry: i64) -> i64:
        return self._antecedents[self.entries[entry] >> 32] >> 32

    def first_parent(self, entry: i64) -> i64:
        return self._antecedents[self._antecedents[self.entries[entry] >> 32] & _INDEX]

    def remove_excluded(self, board: Board, first: i64) -> None:
        """Take from the board the candidates that the entries from `first` on make false."""
        for entry in range(first, self.size):
            if not is_true(self.literal(entry)):
                board.remove(candidate_of(self.literal(entry)))

    def add_parent(self, entry: i64) -> None:
        """For the entry about to be added."""
        self._antecedents[self._antecedents_end] = entry
        self._antecedents_end += 1

    def deepest_parent(self) -> i64:
        depth: i64 = 0
        for index in range(self._pending, self._antecedents_end):
            depth = max(depth, self.depth(self._antecedents[index]))
        return depth

    def add(self, literal: i64, reason: i64, depth: i64) -> i64:
        entry = self.size
        self.entries[entry] = self._close_antecedents(reason, depth) | literal
        self.size = entry + 1
        return entry

    def exclusion_by(self, parent: i64) -> i64:
        """The entry of each candidate that this one excludes, but for its literal."""
        self.add_parent(parent)
        return self._close_antecedents(NOTHING, self.depth(parent) + 1)

    def _close_antecedents(self, reason: i64, depth: i64) -> i64:
        index = self._antecedents_end
        self._antecedents[index] = reason << 32 | self._pending
        self._sizes[index] = 0
        self._antecedents_end = self._pending = index + 1
        return index << 32 | depth << 16

    def _gather(self, entry: i64, other: i64) -> i64:
        """Put one or two entries and all their ancestors in `_gathered`, and count them."""
        gathered, mark, entries, antecedents = self._gathered, self._mark, self.entries, self._antecedents
        self._stamp += 1
        stamp = self._stamp
        gathered[0], gathered[1] = entry, other
        mark[entry] = mark[other] = stamp
        done: i64 = 0
        total = 1 + i64(entry != other)
        while done < total:
            end = entries[gathered[done]] >> 32
            for index in range(antecedents[end] & _INDEX, end):
                if mark[antecedents[index]] != stamp:
                    mark[antecedents[index]] = stamp
                    gathered[total] = antecedents[index]
                    total += 1
            done += 1
        return total

    def proof_size(self, entry: i64) -> i64:
        """The size of the entry's proof: itself, its ancestors, and the inner deductions among them."""
        index = self.entries[entry] >> 32
        if not self._sizes[index]:
            self._proof += 1
            self._sizes[index] = self._added_size(entry)
        return self._sizes[index]

    def clash_size(self, one: i64, other: i64) -> i64:
        """The size of both entries' proofs. An inner deduction counts once, however many rest on it."""
        self._proof += 1
        return self._added_size(one) + self._added_size(other)

    def _added_size(self, entry: i64) -> i64:
        total = self._gather(entry, entry)
        if not self.inner:
            return total
        counted_in = self._counted_in = room_for(self._counted_in, len(self.inner))
        size = total
        for index in range(total):
            number = self._inner_of(self._gathered[index])
            if number > NOTHING and counted_in[number] != self._proof:
                counted_in[number] = self._proof
                size += self.inner[number].size
        return size

    def _inner_of(self, entry: i64) -> i64:
        return i64(NOTHING) if is_true(self.literal(entry)) else self.reason(entry)

    def premises(self, ends: list[int]) -> vec[i64]:
        """The constraints that these entries' proofs rest on. An inner deduction's come once."""
        premises = vec[i64](capacity=32)
        self._proof += 1
        counted_in = self._counted_in = room_for(self._counted_in, len(self.inner))
        for end in ends:
            for index in range(self._gather(end, end)):
                entry = self._gathered[index]
                reason = self.reason(entry)
                if reason > NOTHING and is_true(self.literal(entry)):
                    premises = append(premises, reason)
                elif reason > NOTHING and counted_in[reason] != self._proof:
                    counted_in[reason] = self._proof
                    premises = extend(premises, self.inner[reason].proof.premise_table())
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

    def clash(self, one: i64, other: i64) -> Net:
        """The proof from two entries that force and exclude one candidate: the constraint that forced it is empty."""
        last = max(one, other)
        if self.reason(last) < NOTHING:
            return Net(self._steps(last, last, last), self.inner[dead_end(self.reason(last))].proof)
        forced = one if is_true(self.literal(one)) else other
        return Net(self._steps(one, other, forced), exhausted(self.reason(forced)))
