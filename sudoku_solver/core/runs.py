"""The pairs along which one loss leads to the next, as in a run of dots."""

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import Shape

RUN = "run"
"""The form of a deduction that follows such a run."""

Partners = dict[int, list[tuple[int, BrokenClue]]]
"""By cell: each cell that it is paired with, and the clue that pairs them."""


def partners_by_title(shape: Shape) -> list[Partners]:
    """For the dots and lines that are made of pairs alone. Kinds with one title, such as both dots, go together."""
    found: dict[str, Partners] = {}
    for index, clue in enumerate(shape.variant.clues if shape.variant else ()):
        kind, parts = KINDS[clue.kind], shape.parts[index]
        if kind.shape.name in ("domino", "line") and all(isinstance(part, Pair) for part in parts):
            partners, proof = found.setdefault(kind.title or kind.name, {}), BrokenClue([*clue.cells], [], index)
            for one, other in (part.cells for part in parts):
                partners.setdefault(one, []).append((other, proof))
                partners.setdefault(other, []).append((one, proof))
    return list(found.values())
