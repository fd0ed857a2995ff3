"""Bipartite graphs between needs and rooms, each need a mask of its rooms: matching, and the search for Hall sets."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, lowest, zeros


class Bipartite:
    """A reusable graph: set `masks[need]` to each need's rooms, then call a method. Sets of needs are masks too."""

    def __init__(self) -> None:
        self.masks: Final = zeros(32)
        self.closure: Final = zeros(32)
        """By room, after `match`: the rooms of the smallest Hall set that uses it."""
        self._owner: Final = zeros(32)
        self._taken: i64 = 0
        self._tried: i64 = 0

    def union(self, needs: i64) -> i64:
        rooms: i64 = 0
        while needs:
            rooms |= self.masks[lowest(needs)]
            needs &= needs - 1
        return rooms

    def subsets(self, needs: i64, size: i64, capacity: i64) -> vec[i64]:
        """Every set of `size` of these needs that has at most `capacity` rooms."""
        return self._extend(needs, 0, 0, size, capacity, vec[i64]())

    def _extend(self, rest: i64, chosen: i64, rooms: i64, wanted: i64, capacity: i64, hits: vec[i64]) -> vec[i64]:
        while rest:
            need = rest & -rest
            rest ^= need
            wider = rooms | self.masks[lowest(need)]
            if count(wider) <= capacity:
                if wanted == 1:
                    hits = append(hits, chosen | need)
                else:
                    hits = self._extend(rest, chosen | need, wider, wanted - 1, capacity, hits)
        return hits

    def match(self, needs: i64) -> bool:
        """Give each need a room of its own, if that can be done, and work out `closure`."""
        self._taken = 0
        while needs:
            self._tried = 0
            if not self._augment(lowest(needs)):
                return False
            needs &= needs - 1
        self._close()
        return True

    def _augment(self, need: i64) -> bool:
        free = self.masks[need] & ~self._taken
        if free:
            self._taken |= free & -free
            self._owner[lowest(free)] = need
            return True
        while self.masks[need] & ~self._tried:
            room = lowest(self.masks[need] & ~self._tried)
            self._tried |= bit(room)
            if self._augment(self._owner[room]):
                self._owner[room] = need
                return True
        return False

    def _close(self) -> None:
        """Follow each room's owner to its other rooms. Rooms with equal closures are strongly connected."""
        done: i64 = 0
        while self._taken & ~done:
            room = lowest(self._taken & ~done)
            reached, followed = self.masks[self._owner[room]], bit(room)
            while reached & self._taken & ~followed:
                other = lowest(reached & self._taken & ~followed)
                if has(done, other):
                    reached |= self.closure[other]
                    followed |= self.closure[other]
                else:
                    reached |= self.masks[self._owner[other]]
                    followed |= bit(other)
            self.closure[room] = reached
            done |= bit(room)

    def owners(self, rooms: i64) -> i64:
        """After `match`: the needs that were given these rooms."""
        needs: i64 = 0
        while rooms:
            needs |= bit(self._owner[lowest(rooms)])
            rooms &= rooms - 1
        return needs

    def is_tight(self) -> bool:
        """After `match`: whether no edge leaves its component, so that each lies in some perfect matching."""
        rooms = self._taken
        while rooms:
            component = self.closure[lowest(rooms)]
            if component & ~rooms:
                return False
            rooms &= ~component
            others = component & (component - 1)
            while others:
                if self.closure[lowest(others)] != component:
                    return False
                others &= others - 1
        return True

    def usable(self, masks: list[int]) -> list[int]:
        """The edges of a square graph that lie in some perfect matching."""
        for need in range(len(masks)):
            self.masks[need] = masks[need]
        kept = [0] * len(masks)
        if self.match(bit(len(masks)) - 1):
            for room in range(len(masks)):
                for other in range(len(masks)):
                    if has(masks[self._owner[room]], other) and has(self.closure[other], room):
                        kept[self._owner[room]] |= bit(other)
        return kept
