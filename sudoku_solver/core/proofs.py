"""The kinds of proof. Each shows that a position is impossible: the one where its step's claim is wrong.

docs/reference/proofs.md says how they are checked. Candidates and constraints are numbered as in `shape`.
"""

from librt.vecs import vec
from mypy_extensions import i64, mypyc_attr


@mypyc_attr(serializable=True)
class Proof:
    def premises(self) -> list[int]:
        """The constraints that must have lost the candidates they have lost, for this proof to hold."""
        raise NotImplementedError

    def premise_table(self) -> vec[i64]:
        """The `premises` as a table, which the search for nets reads without making Python numbers."""
        return vec[i64](self.premises())


class PremisesOnly(Proof):
    """Stands in for a proof that nobody will read, and is quicker to build. It never reaches a log."""

    def __init__(self, premises: vec[i64]) -> None:
        self._premises = premises

    def premises(self) -> list[int]:
        return list(self._premises)

    def premise_table(self) -> vec[i64]:
        return self._premises


class Count(Proof):
    """Each need takes a true candidate and each room holds only one, but the needs fit in fewer rooms."""

    def __init__(self, needs: list[int], rooms: list[int]) -> None:
        self.needs = needs
        self.rooms = rooms

    def premises(self) -> list[int]:
        return self.needs


def exhausted(constraint: int) -> Count:
    """The simplest count: this constraint has no candidate left."""
    return Count([constraint], [])


@mypyc_attr(serializable=True)
class Link:
    """A strong link: a candidate of `left` or of `right` is true, or the constraints `by` could not be met."""

    def __init__(self, left: list[int], right: list[int], by: list[int]) -> None:
        self.left = left
        self.right = right
        self.by = by


class Chain(Proof):
    """Strong links, each one's right in conflict with the next one's left; in a loop, the last's with the first's."""

    def __init__(self, links: list[Link], loop: bool = False) -> None:
        self.links = links
        self.loop = loop

    def premises(self) -> list[int]:
        return [constraint for link in self.links for constraint in link.by]


@mypyc_attr(serializable=True)
class Forced:
    """The candidate is all that the constraint has left."""

    def __init__(self, candidate: int, constraint: int) -> None:
        self.candidate = candidate
        self.constraint = constraint


@mypyc_attr(serializable=True)
class Refuted:
    """Were any of these candidates true, the proof would apply."""

    def __init__(self, candidates: list[int], proof: Proof) -> None:
        self.candidates = candidates
        self.proof = proof


class Net(Proof):
    """Consequences, one after another, until `end` applies or one of them contradicts what was supposed."""

    def __init__(self, steps: list[Forced | Refuted], end: Proof | None) -> None:
        self.steps = steps
        self.end = end

    def premises(self) -> list[int]:
        found: list[int] = []
        for step in self.steps:
            if isinstance(step, Forced):
                found.append(step.constraint)
            else:
                found += step.proof.premises()
        return found if self.end is None else found + self.end.premises()


class Cases(Proof):
    """Each case is impossible, and so is what remains without them."""

    def __init__(self, cases: list[Refuted], otherwise: Proof) -> None:
        self.cases = cases
        self.otherwise = otherwise

    def premises(self) -> list[int]:
        found: list[int] = []
        for case in self.cases:
            found += case.proof.premises()
        return found + self.otherwise.premises()


class Pattern(Proof):
    """Cells that cannot all keep to their `digits` (a mask for each). Their other candidates are the *guardians*."""

    def __init__(self, cells: list[int], digits: list[int]) -> None:
        self.cells = cells
        self.digits = digits

    def premises(self) -> list[int]:
        return self.cells


class Swap(Pattern):
    """Two digits to a cell, so arranged that every cell could take its other one: a second solution."""


class Tridagon(Pattern):
    """Twelve cells that three digits cannot fill."""


class Either(Proof):
    """Proofs side by side, for a step whose claims do not all follow from the same one."""

    def __init__(self, proofs: list[Proof]) -> None:
        self.proofs = proofs

    def premises(self) -> list[int]:
        return [constraint for proof in self.proofs for constraint in proof.premises()]


class Leftovers(Count):
    """The law of leftovers for one digit. `needs` are those of `houses` that still lack it, and `rooms` of `others`."""

    def __init__(self, needs: list[int], rooms: list[int], houses: list[int], others: list[int]) -> None:
        super().__init__(needs, rooms)
        self.houses = houses
        self.others = others


class Unfillable(Proof):
    """No digits from these cells' candidates, without conflict among them, keep to a clue or a sum.

    Each of `holds` is a digit in a house that has no place outside the cells, so a filling must meet it.
    """

    def __init__(self, cells: list[int], holds: list[int]) -> None:
        self.cells = cells
        self.holds = holds

    def premises(self) -> list[int]:
        return self.cells + self.holds

    def holding(self, holds: list[int]) -> "Unfillable":
        """The same clue or sum, with these to meet."""
        raise NotImplementedError


class BrokenClue(Unfillable):
    """`clue` is an index into the variant's clues."""

    def __init__(self, cells: list[int], holds: list[int], clue: int) -> None:
        super().__init__(cells, holds)
        self.clue = clue

    def holding(self, holds: list[int]) -> Unfillable:
        return BrokenClue(self.cells, holds, self.clue)


class BrokenSum(Unfillable):
    """The rule of 45: the houses less the cages (indices of clues) leave cells whose weighted digits make `total`.

    A cell's weight is the number of those houses that hold it, less the number of those cages: an innie's is
    positive, and an outie's negative. Filled cells are listed too.
    """

    def __init__(
        self, cells: list[int], holds: list[int], houses: list[int], cages: list[int], weights: list[int], total: int
    ) -> None:
        super().__init__(cells, holds)
        self.houses = houses
        self.cages = cages
        self.weights = weights
        self.total = total

    def holding(self, holds: list[int]) -> Unfillable:
        return BrokenSum(self.cells, holds, self.houses, self.cages, self.weights, self.total)


class ClueLink(Link):
    """A strong link through a clue or a sum: without `left` and `right`, `reason` applies. `by` is its premises."""

    def __init__(self, left: list[int], right: list[int], reason: Unfillable) -> None:
        super().__init__(left, right, reason.premises())
        self.reason = reason
