"""The rules of a puzzle beyond the classic ones, as plain data. `clues` says what each one means."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from sudoku_solver.clues import KINDS, NAMED, RULES, Grid, excess_in
from sudoku_solver.clues import Clue as Clue


class Variant(NamedTuple):
    """A classic puzzle has None instead, never an empty one."""

    rules: tuple[str, ...] = ()
    """Sorted."""
    regions: bytes | None = None
    """In a jigsaw, each cell's region, from 0. The regions take the place of the boxes."""
    clues: tuple[Clue, ...] = ()

    @property
    def is_latin_square(self) -> bool:
        """Whether it has only rows and columns. Its regions are then its rows, which adds no rule."""
        return self.regions is not None and self.regions == bytes(sorted(self.regions))

    def to_data(self, size: int) -> dict[str, Any]:
        """As in the record, where everything counts from 1."""
        return {
            "rules": list(self.rules),
            "regions": [region + 1 for region in self.regions] if self.regions else None,
            "clues": [
                {"kind": kind, "cells": [[cell // size + 1, cell % size + 1] for cell in cells], "values": list(values)}
                for kind, cells, values in self.clues
            ],
        }


def variant_of(data: Mapping[str, Any] | None, size: int) -> Variant | None:
    """The inverse of `to_data`. It checks nothing, so it is for our own records, not for users' files."""
    if data is None:
        return None
    clues = (
        Clue(clue["kind"], tuple((r - 1) * size + c - 1 for r, c in clue["cells"]), tuple(clue["values"]))
        for clue in data["clues"]
    )
    regions = bytes(region - 1 for region in data["regions"]) if data["regions"] else None
    return Variant(tuple(sorted(data["rules"])), regions, tuple(clues))


def with_rules(variant: Variant | None, names: Iterable[str]) -> Variant | None:
    """The variant with more rules, each by its own name or by one of `NAMED`."""
    added = {rule for name in names for rule in NAMED.get(name, (name,))}
    if not added:
        return variant
    variant = variant or Variant()
    return variant._replace(rules=tuple(sorted(added.union(variant.rules))))


def fault_in(variant: Variant, box: tuple[int, int]) -> str | None:
    """Why these rules cannot be laid on a grid with these boxes."""
    grid = Grid(box, variant.regions)
    n = grid.n
    for name in variant.rules:
        if fault := RULES[name].fault(grid) if name in RULES else f"The rule {name!r} is not known.":
            return fault
    if variant.regions is not None and Counter(variant.regions) != dict.fromkeys(range(n), n):
        return f"A {n}x{n} jigsaw needs {n} regions of {n} cells each."
    if variant.is_latin_square and any(clue.kind == "region-sum" for clue in variant.clues):
        return "A region sum line needs boxes or regions, and this is a Latin square."
    for number, clue in enumerate(variant.clues, 1):
        if fault := KINDS[clue.kind].fault(clue, n) if clue.kind in KINDS else "is of no known kind":
            return f"Clue {number} ({clue.kind}) {fault}."
    excess = excess_in(variant.clues, n)
    return excess and f"It has {excess}."
