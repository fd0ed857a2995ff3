"""The proofs that rest on several clues at once: joint fillings, and equal cells."""

from mypy_extensions import mypyc_attr

from sudoku_solver.core.proofs import Proof, Unfillable


@mypyc_attr(serializable=True)
class Member:
    """One of the things that are filled together: a clue, a stretch of a line, a sum, or one constraint."""

    def __init__(self, reason: Unfillable | None, cells: list[int], constraint: int, ways: list[list[int]]) -> None:
        self.reason = reason
        self.cells = cells
        """Those of the reason's cells that are taken, the filled ones too."""
        self.constraint = constraint
        """Where there is no reason: a cell, or a digit in a house."""
        self.ways = ways
        """Each way to fill it, as the open candidates that it takes."""

    def premises(self) -> list[int]:
        return [self.constraint] if self.reason is None else self.cells


@mypyc_attr(serializable=True)
class Inference:
    """Every way that the member has left rules these candidates out. With none listed, it has no way left."""

    def __init__(self, member: Member, excluded: list[int]) -> None:
        self.member = member
        self.excluded = excluded


@mypyc_attr(serializable=True)
class Case:
    """Some of the pivot's ways, and what follows from them."""

    def __init__(self, ways: list[list[int]], inferences: list[Inference]) -> None:
        self.ways = ways
        self.inferences = inferences

    def is_dead_end(self) -> bool:
        return bool(self.inferences) and not self.inferences[-1].excluded


class JointFillings(Proof):
    """The cases cover the pivot's ways. Each leaves another member no way, or rules out all that the step removes."""

    def __init__(self, pivot: Member, cases: list[Case], given: int) -> None:
        self.pivot = pivot
        self.cases = cases
        self.given = given
        """NOTHING; or the one candidate that the step removes. It is then supposed in every case, and they all die."""

    def members(self) -> list[Member]:
        """The pivot first."""
        inferred = [inference.member for case in self.cases for inference in case.inferences]
        return list(dict.fromkeys([self.pivot, *inferred]))

    def premises(self) -> list[int]:
        return [constraint for member in self.members() for constraint in member.premises()]


@mypyc_attr(serializable=True)
class Twin:
    """A cell that has the same digit as some earlier ones: by a clue or a sum, or as that digit's place in a house."""

    def __init__(self, cell: int, reason: Unfillable | None, house: int) -> None:
        self.cell = cell
        self.reason = reason
        self.house = house
        """Where there is no reason."""


class EqualCells(Proof):
    """The cell and its twins hold one digit. It is a candidate of them all, and leaves itself a place in `houses`."""

    def __init__(self, cell: int, twins: list[Twin], houses: list[int], needs: list[int]) -> None:
        self.cell = cell
        self.twins = twins
        self.houses = houses
        self.needs = needs
        """The cell's digits, in `houses` and in those of the twins."""

    def cells(self) -> list[int]:
        return [self.cell] + [twin.cell for twin in self.twins]

    def premises(self) -> list[int]:
        reasons = [twin.reason for twin in self.twins if twin.reason is not None]
        return self.cells() + self.needs + [constraint for reason in reasons for constraint in reason.premises()]
