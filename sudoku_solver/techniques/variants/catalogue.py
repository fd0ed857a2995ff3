"""The techniques of variants by their ids. Each is idle where the rules give it nothing to work on."""

from collections.abc import Callable
from functools import cached_property
from typing import Final

from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.building import automata_of, family_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.techniques.chains.chains import Chains
from sudoku_solver.techniques.chains.clue_links import ClueGraph
from sudoku_solver.techniques.chains.graph import ACROSS_DIGITS, BILOCAL, BIVALUE, GROUPED
from sudoku_solver.techniques.chains.variant_graph import VariantSweep
from sudoku_solver.techniques.finder import UNLIMITED, Allowance, Finder, Idle, Together
from sudoku_solver.techniques.single_digit.filter import NishioFilter
from sudoku_solver.techniques.variants.argument import Bounds
from sudoku_solver.techniques.variants.clues import Claiming, ClueFinder, Combinations, Pointing
from sudoku_solver.techniques.variants.common_peers import CommonPeer, NeighbourExclusion
from sudoku_solver.techniques.variants.equal import EqualCellFinder
from sudoku_solver.techniques.variants.joint import JointFiller
from sudoku_solver.techniques.variants.leftovers import LawOfLeftovers
from sudoku_solver.techniques.variants.sums import SumsOfSums
from sudoku_solver.techniques.variants.whole_kinds import WholeKinds

JOINT_BOUNDS = Bounds(clues=4, witnesses=4, blanks=16, inferences=10, effort=90, cases=6)
JOINT_WORK, SUMS_WORK = 40_000_000, 20_000
"""For one solve, a second or two each."""


class VariantContext:
    """A variant's board, with the readings of its clues, which their finders share."""

    def __init__(self, board: Board, nishio: NishioFilter) -> None:
        self.board: Final = board
        self.shape: Final = board.shape
        self.nishio: Final = nishio

    @cached_property
    def readings(self) -> Readings:
        return Readings(Filler(self.shape, automata_of(self.shape)))

    @cached_property
    def joint_fillings(self) -> Finder:
        automata = automata_of(self.shape)
        return self.where(
            automata, lambda board: JointFiller(board, automata, JOINT_BOUNDS, Allowance(board, JOINT_WORK))
        )

    @cached_property
    def sums_of_sums(self) -> Finder:
        return self.where(self.shape.is_clued, lambda board: SumsOfSums(board, Allowance(board, SUMS_WORK)))

    def where(self, applies: object, kind: Callable[[Board], Finder]) -> Finder:
        return kind(self.board) if applies else Idle(self.board)

    def on(self, family: str, *kinds: type[ClueFinder]) -> Finder:
        automata = automata_of(self.shape)
        numbers = [number for number, each in enumerate(automata) if family_of(self.shape, each) == family]
        if not numbers:
            return Idle(self.board)
        return Together(self.board, [kind(self.board, self.readings, numbers) for kind in kinds])

    def on_kinds(self) -> Finder:
        """Each clue's combinations, after what holds for all the clues of a kind."""
        each = self.on("clue", Combinations)
        return each if isinstance(each, Idle) else Together(self.board, [WholeKinds(self.board), each])

    def clue_chains(self, board: Board) -> Finder:
        graph = ClueGraph(board, BIVALUE | BILOCAL | ACROSS_DIGITS | GROUPED, self.nishio, self.readings)
        return Chains(VariantSweep(graph), UNLIMITED)


VARIANT_FINDERS: Final[dict[str, Callable[[VariantContext], Finder]]] = {
    "common-peer": lambda context: CommonPeer(context.board),
    "neighbour-exclusion": lambda context: context.where(context.shape.weak_links.any, NeighbourExclusion),
    "law-of-leftovers": lambda context: context.where(context.shape.is_jigsaw or context.shape.extras, LawOfLeftovers),
    "cage-combination": lambda context: context.on("cage", Combinations),
    "cage-pointing": lambda context: context.on("cage", Pointing),
    "cage-claiming": lambda context: context.on("cage", Claiming),
    "innies-outies": lambda context: context.on("sum", Combinations, Pointing, Claiming),
    "clue-combination": lambda context: context.on_kinds(),
    "clue-pointing": lambda context: context.on("clue", Pointing),
    "clue-claiming": lambda context: context.on("clue", Claiming),
    "joint-fillings": lambda context: context.joint_fillings,
    "equal-cells": lambda context: EqualCellFinder(context.board, automata_of(context.shape)),
    "sum-of-sums": lambda context: context.sums_of_sums,
    "clue-chain": lambda context: context.where(automata_of(context.shape), context.clue_chains),
}
