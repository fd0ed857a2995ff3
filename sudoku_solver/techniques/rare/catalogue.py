"""The rare patterns by their ids."""

from collections.abc import Callable
from typing import Final, NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.techniques.finder import Finder, Together
from sudoku_solver.techniques.nets.inner import Inner
from sudoku_solver.techniques.nets.sieve import Sieve
from sudoku_solver.techniques.rare.exocets import ExocetFinder
from sudoku_solver.techniques.rare.extended import ExtendedRectangle
from sudoku_solver.techniques.rare.fireworks import FireworksFinder
from sudoku_solver.techniques.rare.gurth import SymmetryFinder
from sudoku_solver.techniques.rare.medusa import Medusa
from sudoku_solver.techniques.rare.oddagons import BivalueOddagon, BrokenWingFinder
from sudoku_solver.techniques.rare.sectors import Msls, SkLoop
from sudoku_solver.techniques.single_digit.gate import NishioGate


class Aids(NamedTuple):
    """What the patterns borrow from other techniques."""

    gate: NishioGate
    static_lookout: Sieve
    pairs: Inner
    """The techniques that may be used inside a supposition."""


RARE_FINDERS: Final[dict[str, Callable[[Board, Aids], Finder]]] = {
    "symmetry": lambda board, aids: SymmetryFinder(board),
    "extended-rectangle": lambda board, aids: ExtendedRectangle(board),
    "3d-medusa": lambda board, aids: Medusa(board, aids.static_lookout),
    "oddagon": lambda board, aids: Together(board, [BivalueOddagon(board), BrokenWingFinder(board, aids.gate)]),
    "fireworks": lambda board, aids: FireworksFinder(board),
    "sk-loop": lambda board, aids: SkLoop(board),
    "msls": lambda board, aids: Msls(board),
    "exocet": lambda board, aids: ExocetFinder(board, None),
    "exocet/forcing": lambda board, aids: ExocetFinder(board, aids.pairs),
}
