"""The kinds of proof that only rare patterns have. docs/reference/proofs.md says how they are checked."""

from mypy_extensions import mypyc_attr

from sudoku_solver.core.proofs import Count, Pattern, Proof


class Fireworks(Count):
    """A count of digits in crossing lines. Its rooms are the corners, then the two wings, then the corners' boxes."""


class Oddagon(Pattern):
    """An odd number of cells in a ring, each seeing the next: two digits cannot alternate round it."""


class Exchange(Pattern):
    """Two sides, one after the other, that would hold the same digits and could trade them: a second solution."""


class BrokenWing(Proof):
    """An odd number of needs in a ring. Each shares a candidate with the next, and has no others but guardians."""

    def __init__(self, needs: list[int], ring: list[int]) -> None:
        self.needs = needs
        self.ring = ring

    def premises(self) -> list[int]:
        return self.needs


class Symmetry(Proof):
    """A turn of the grid and a renaming of the digits that leave the puzzle as it is, and so its one solution too."""

    def __init__(self, turn: str, digits: list[int], images: list[int]) -> None:
        self.turn = turn
        self.digits = digits
        """What each digit becomes."""
        self.images = images
        """The cells whose losses are carried over to their opposite cells."""

    def premises(self) -> list[int]:
        return self.images


def turned(turn: str, cell: int, n: int) -> int:
    """Where a cell lands under `diagonal`, `antidiagonal` or `half-turn`."""
    reflected = cell if turn == "half-turn" else cell % n * n + cell // n
    return reflected if turn == "diagonal" else n * n - 1 - reflected


@mypyc_attr(serializable=True)
class Junior:
    """Two base cells, whose two digits must turn up again in the two targets."""

    def __init__(self, base: list[int], targets: list[int]) -> None:
        self.base = base
        self.targets = targets


@mypyc_attr(serializable=True)
class Ruling:
    """Were all these candidates of the targets true, the proof would apply."""

    def __init__(self, when: list[int], proof: Proof) -> None:
        self.when = when
        self.proof = proof


class Exocet(Proof):
    """One junior exocet, or two on the same lines. No way to fill the targets is left, but those ruled on."""

    def __init__(
        self, juniors: list[Junior], needs: list[int], covers: list[int], rulings: list[Ruling], ways: list[list[int]]
    ) -> None:
        self.juniors = juniors
        self.needs = needs
        """Each base digit in each of the three cross lines."""
        self.covers = covers
        """For each base digit, at most two constraints that hold its places in those lines outside the band."""
        self.rulings = rulings
        self.ways = ways
        """For the reader: the ways that remain open after the step, each a candidate for every target."""

    def premises(self) -> list[int]:
        found = self.needs.copy()
        for junior in self.juniors:
            found += junior.base + junior.targets
        for ruling in self.rulings:
            found += ruling.proof.premises()
        return found
