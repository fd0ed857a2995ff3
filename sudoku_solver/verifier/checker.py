"""The general kinds of proof in docs/reference/proofs.md: counts, chains and nets."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from sudoku_solver.verifier import fillings, joint, patterns, sums
from sudoku_solver.verifier.cover import Cover, Data, FlawError, each, require, union
from sudoku_solver.verifier.exocet import exocet

_CLASSIC_ONLY = ("exocet", "oddagon", "exchange", "symmetry")


def _holding(constraints: list[int], candidate: int) -> int:
    """How many of them hold the candidate."""
    return sum(constraint & candidate != 0 for constraint in constraints)


class Checker:
    """`allowed` is what the givens and marks permit; `is_unique` says, when asked, whether there is one solution."""

    def __init__(self, cover: Cover, allowed: int, is_unique: Callable[[], bool]) -> None:
        self.cover = cover
        self._puzzle = patterns.Puzzle(cover, allowed, is_unique)

    def refute(self, proof: Data, live: int) -> None:
        """Raise FlawError unless the proof shows that no solution lies within the `live` candidates."""
        kind = proof["kind"]
        if not self.cover.is_classic and kind in _CLASSIC_ONLY:
            raise FlawError(f"a proof of the kind {kind} needs classic rules")
        match kind:
            case "count":
                self._count(proof, live)
            case "chain":
                self._chain(proof, live)
            case "net":
                self._follow(proof["steps"], proof["end"], live)
            case "cases":
                self._follow(proof["cases"], proof["otherwise"], live)
            case "either":
                self._either(proof, live)
            case "clue" | "sum":
                require(fillings.is_unfillable(self.cover, proof, live), "its cells can be filled")
            case "sums":
                sums.refute(self.cover, proof, live)
            case "fillings":
                joint.fillings(self.cover, proof, live)
            case "equal":
                joint.equal_cells(self.cover, proof, live)
            case "exocet":
                exocet(self.cover, self.refute, proof, live)
            case _:
                patterns.KINDS[kind](self._puzzle, proof, live)

    def _count(self, proof: Data, live: int) -> None:
        needs = [self.cover.constraint(name) & live for name in proof["needs"]]
        require(len(needs) <= 3 * self.cover.n, "the count is too large to be a pattern")
        needed = union(needs)
        rooms = [room for name in proof["rooms"] if (room := self.cover.constraint(name) & needed)]
        for candidate in each(needed):
            if _holding(rooms, candidate) < _holding(needs, candidate):
                raise FlawError(f"{list(self.cover.triple(candidate))} could meet a need without using a room")
        require(len(rooms) < len(needs), "there are rooms enough for the needs")

    def _overfull(self, names: Sequence[Any], live: int) -> bool:
        """Whether one constraint has no candidate, or some cells of a house have fewer digits than they number."""
        cover = self.cover
        left = union([cover.constraint(name) for name in names]) & live
        if len(names) == 1:
            return not left
        cells = {(row, column) for kind, row, column in names if kind == "cell"}
        houses = Counter(name for row, column in cells for name in cover.homes(row, column, 1)[1:])
        require(len(names) in houses.values(), "a link rests on neither one constraint nor cells of one house")
        return len(cover.digits(left)) < len(cells)

    def _is_broken(self, link: Data, live: int) -> bool:
        """Whether what the link rests on cannot be met: constraints, or in a variant a clue or a sum."""
        if "reason" in link:
            return fillings.is_unfillable(self.cover, link["reason"], live)
        return self._overfull(link["by"], live)

    def _chain(self, proof: Data, live: int) -> None:
        cover = self.cover
        links = [(cover.candidates(link["left"]), cover.candidates(link["right"]), link) for link in proof["links"]]
        for number, (left, right, by) in enumerate(links, 1):
            require(self._is_broken(by, live & ~left & ~right), f"link {number} is not strong")
        for (_, right, _), (left, _, _) in pairwise(links + links[:1] if proof["loop"] else links):
            require(all(left & ~cover.rivals(one) == 0 for one in each(right)), "a link does not exclude the next")
        # A true right end makes every later right end true, and a true left end every earlier left end.
        rights = [at for at, (_, right, by) in enumerate(links) if self._is_broken(by, live & ~right)]
        lefts = [at for at, (left, _, by) in enumerate(links) if self._is_broken(by, live & ~left)]
        clash = rights and lefts and (proof["loop"] or rights[0] < lefts[-1])
        require(
            clash or any(self._is_broken(by, live) for _, _, by in links), "the chain's ends are not both ruled out"
        )

    def _follow(self, steps: Sequence[Data], end: Data | None, live: int) -> None:
        cover = self.cover
        for step in steps:
            if "force" in step:
                forced, options = cover.candidate(step["force"]), cover.constraint(step["by"]) & live
                if options & ~forced:
                    raise FlawError(f"{step['by']} has more left than {step['force']}")
                if not options:
                    return
                live &= ~cover.rivals(forced)
                continue
            # Were they nested, proofs that serve several candidates would be a short program for a blind search.
            is_flat = step["proof"]["kind"] in ("count", "chain") or step["proof"]["kind"] in fillings.KINDS
            require(
                is_flat or len(step["refute"]) == 1,
                "only a count, a chain, a clue or a sum may refute several candidates",
            )
            for refuted in each(cover.candidates(step["refute"]) & live):
                self.refute(step["proof"], live & ~cover.rivals(refuted))
                live &= ~refuted
                if not cover.cell_of(refuted) & live:
                    return
        if end is None:
            raise FlawError("the steps reach no contradiction")
        self.refute(end, live)

    def _either(self, proof: Data, live: int) -> None:
        flaws = []
        for option in proof["proofs"]:
            try:
                return self.refute(option, live)
            except FlawError as flaw:
                flaws.append(str(flaw))
        raise FlawError(f"none of its proofs applies ({'; '.join(flaws)})")
