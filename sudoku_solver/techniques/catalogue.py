"""Every technique by its id: the one place where a name meets a finder."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Final

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.swapping import allows_swaps
from sudoku_solver.techniques.aligned import AlignedPair, AlignedTriple
from sudoku_solver.techniques.chains.almost_locked import DeathBlossom, DoublyLinked
from sudoku_solver.techniques.chains.chains import Chains
from sudoku_solver.techniques.chains.graph import (
    ACROSS_DIGITS,
    ALMOST_LOCKED,
    ALMOST_PAIRS,
    BILOCAL,
    BIVALUE,
    GROUPED,
    LinkGraph,
)
from sudoku_solver.techniques.chains.remote_pairs import RemotePair
from sudoku_solver.techniques.chains.se_forms import Cycles, ForcingChains
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.colouring import Medusa, SimpleColouring
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Idle, Prechecked, Together
from sudoku_solver.techniques.locked import DirectLocked, Locked
from sudoku_solver.techniques.nets.consequences import Consequences, PairConsequences
from sudoku_solver.techniques.nets.filters import AllOrNothing, NetFilter, SuppositionFilter
from sudoku_solver.techniques.nets.forcing import Forcing, GuardianForcing, OneDigitForcing
from sudoku_solver.techniques.nets.inner import InnerTechniques, SeLocked, SePair, SeXWing
from sudoku_solver.techniques.nets.propagation import DYNAMIC, STATIC
from sudoku_solver.techniques.nets.sampling import FirstRefutations
from sudoku_solver.techniques.nets.sizing import Measurer, NetSizer, ProofSizes
from sudoku_solver.techniques.rare.exocets import ExocetFinder
from sudoku_solver.techniques.rare.extended import ExtendedRectangle
from sudoku_solver.techniques.rare.fireworks import FireworksFinder
from sudoku_solver.techniques.rare.gurth import SymmetryFinder
from sudoku_solver.techniques.rare.oddagons import BivalueOddagon, BrokenWingFinder
from sudoku_solver.techniques.rare.sectors import Msls, SkLoop
from sudoku_solver.techniques.single_digit.filter import NishioFilter
from sudoku_solver.techniques.single_digit.nishio import Nishio
from sudoku_solver.techniques.single_digit.patterns import KITE, SKYSCRAPER, TURBOT, EmptyRectangle, FinnedFish, Turbot
from sudoku_solver.techniques.singles import FullHouse, LoneCandidate
from sudoku_solver.techniques.subsets import BOTH_WAYS, HIDDEN, NAKED, DirectHallSet, HallSet, Matching, Slices
from sudoku_solver.techniques.sue_de_coq import SueDeCoq
from sudoku_solver.techniques.tridagon import TridagonFinder
from sudoku_solver.techniques.uniqueness.bug import Bug
from sudoku_solver.techniques.uniqueness.loops import UniqueLoop
from sudoku_solver.techniques.uniqueness.rectangles import AvoidableRectangle, UniqueRectangle
from sudoku_solver.techniques.wings import PivotWing, WWing

MIXED: Final = BIVALUE | BILOCAL | ACROSS_DIGITS
SETS: Final = BIVALUE | ALMOST_LOCKED

Sharing = Callable[[Board, tuple[str, ...], list[int], Deadline], list[ProofSizes]]
"""A `FinderContext.measure` that spreads the work over processes."""


class FinderContext:
    """A board, with the analyses of it that its finders share."""

    def __init__(self, board: Board, share: Sharing | None = None) -> None:
        self.board: Final = board
        self._share: Final = share
        self.houses: Final = Slices(board, by_digit=False)
        self.digits: Final = Slices(board, by_digit=True)
        self.nishio: Final = NishioFilter(board)
        self._sweeps: Final[dict[int, Sweep]] = {}
        self._measurers: Final[dict[tuple[str, ...], Measurer]] = {}
        self._inners: Final[dict[tuple[str, ...], InnerTechniques]] = {}

    def sweep(self, links: int) -> Sweep:
        """The chain search over these kinds of link. Finders that use the same kinds share it."""
        if links not in self._sweeps:
            self._sweeps[links] = self._new_sweep(links)
        return self._sweeps[links]

    def _new_sweep(self, links: int) -> Sweep:
        if self.board.shape.is_classic:
            return Sweep(LinkGraph(self.board, links, self.nishio))
        from sudoku_solver.techniques.chains.variant_graph import VariantGraph, VariantSweep

        return VariantSweep(VariantGraph(self.board, links, self.nishio))

    def hidden_single(self, first_house: int, end: int) -> Finder:
        return LoneCandidate(self.board, digit_in(first_house, 0), digit_in(end, 0))

    @cached_property
    def any_chains(self) -> Chains:
        return Chains(self.sweep(MIXED | GROUPED | SETS), UNLIMITED)

    def chains(self, links: int, most_links: int = UNLIMITED) -> Finder:
        return Chains(self.sweep(links), most_links, self.any_chains)

    @cached_property
    def forcing_x_chains(self) -> Chains:
        return ForcingChains(self.sweep(BILOCAL), UNLIMITED)

    @cached_property
    def forcing_chains(self) -> Chains:
        return ForcingChains(self.sweep(MIXED), UNLIMITED)

    @cached_property
    def three_sets(self) -> Finder:
        return self.chains(SETS, 3)

    def two_sets(self) -> Finder:
        """ALS-XZ. In a classic puzzle, whatever it eliminates, a chain of up to three sets does too."""
        both = Together(self.board, [self.chains(SETS, 2), DoublyLinked(self.sweep(SETS).graph)])
        return Prechecked(self.three_sets, both) if self.board.shape.is_classic else both

    @cached_property
    def static_filter(self) -> NetFilter:
        return self._filter_by(partial(Consequences, is_dynamic=False))

    @cached_property
    def dynamic_filter(self) -> NetFilter:
        return self._filter_by(partial(Consequences, is_dynamic=True))

    def _filter_by(self, kind: Callable[[Board], Consequences]) -> NetFilter:
        return SuppositionFilter(kind(self.board)) if self.board.shape.is_classic else NetFilter()

    def plain_net(self) -> Finder:
        if not self.board.shape.is_clued:
            return Forcing(self.board, DYNAMIC, None, self.dynamic_filter)
        from sudoku_solver.techniques.nets.clued import ClueNets

        return ClueNets(self.board)

    @cached_property
    def clue_chains(self) -> Finder:
        return self.variant("clue-chain")

    def one_clue_chains(self) -> Finder:
        if isinstance(self.clue_chains, Idle):
            return self.clue_chains
        from sudoku_solver.techniques.nets.clued import OneClueChains

        return OneClueChains(self.clue_chains)

    def se_patterns(self) -> list[Finder]:
        """The patterns that Sudoku Explainer uses inside a net, in its order."""
        board = self.board
        return [
            Together(board, [SeLocked(board, True), SeLocked(board, False)]),
            SePair(board, self.houses, HIDDEN, 2),
            SePair(board, self.houses, NAKED, 2),
            SeXWing(board, self.digits, BOTH_WAYS, 2),
        ]

    def net(self, *nested: str, net_filter: NetFilter | None = None) -> Finder:
        """The smallest net that uses the SE patterns and, where those find nothing, the `nested` techniques."""
        return Forcing(self.board, DYNAMIC, self._exhaustive(nested), net_filter)

    def pattern_net(self) -> Finder:
        return self.net(net_filter=AllOrNothing(self._filter_by(partial(PairConsequences, refutations_only=False))))

    def nested_net(self, *nested: str) -> Finder:
        board = self.board
        measure = partial(self._share, board, nested) if self._share else partial(self.measure, nested)
        return self.net(*nested, net_filter=NetSizer(board, measure) if board.shape.is_classic else None)

    def measure(self, nested: tuple[str, ...], suppositions: list[int], deadline: Deadline) -> list[ProofSizes]:
        if nested not in self._measurers:
            self._measurers[nested] = Measurer(self.board, self._exhaustive(nested))
        return self._measurers[nested].measure(suppositions, deadline)

    def quick_net(self, inner: list[str], enough: int, tries: int) -> Finder:
        """The first few nets with these techniques inside. With clues, they cost far more than they spare."""
        if self.board.shape.is_clued:
            return Idle(self.board)
        by_pairs = partial(PairConsequences, refutations_only=True)
        inner_filter = self._filter_by(by_pairs) if inner == _PAIRS else NetFilter()
        return FirstRefutations(self.board, self.inner(inner), inner_filter, enough, tries)

    def last_resort(self, inner: list[str]) -> Finder:
        """The technique that finishes any proper puzzle, given time."""
        if not self.board.shape.is_clued:
            return self.quick_net(inner, 1, 1)
        from sudoku_solver.techniques.nets.splitting import Splitting

        return Splitting(self.board)

    def rare(self, name: str) -> Finder:
        """These patterns rest on the classic rules."""
        return RARE_FINDERS[name](self) if self.board.shape.is_classic else Idle(self.board)

    def variant(self, name: str) -> Finder:
        return Idle(self.board) if self.board.shape.is_classic else self._for_variant(name)

    @cached_property
    def _for_variant(self) -> Callable[[str], Finder]:
        from sudoku_solver.techniques.variants.catalogue import VARIANT_FINDERS, VariantContext

        context = VariantContext(self.board, self.nishio)
        return lambda name: VARIANT_FINDERS[name](context)

    def swapping(self, finder: Finder) -> Finder:
        """A uniqueness technique: it applies only if the rules allow a pattern's digits to be swapped."""
        return finder if allows_swaps(self.board.shape) else Idle(self.board)

    def tridagon(self, forcing: bool) -> Finder:
        """It holds under any further rules, but not in a jigsaw, as it needs true boxes."""
        if self.board.shape.is_jigsaw:
            return Idle(self.board)
        return TridagonFinder(self.board, GuardianForcing(self.board) if forcing else None)

    def _exhaustive(self, names: tuple[str, ...]) -> InnerTechniques:
        """The SE patterns, then these techniques. Shared, so that each net reuses what was found for the others."""

        def set_up() -> list[Finder]:
            return [FINDERS[names[-1]](self._supposed)] if names else self._supposed.se_patterns()

        if names not in self._inners:
            self._inners[names] = InnerTechniques(set_up, self._exhaustive(names[:-1]) if names else None)
        return self._inners[names]

    @cached_property
    def _supposed(self) -> "FinderContext":
        """The position under a supposition."""
        return FinderContext(Board(self.board.shape))

    def inner(self, names: Sequence[str]) -> InnerTechniques:
        def set_up() -> list[Finder]:
            context = FinderContext(Board(self.board.shape))
            return [FINDERS[name](context) for name in names]

        return InnerTechniques(set_up)


_PAIRS: Final = ["pointing", "claiming", "hidden-pair", "naked-pair", "x-wing"]

VARIANT_TECHNIQUES: Final = (
    *("common-peer", "neighbour-exclusion", "law-of-leftovers"),
    *("cage-combination", "cage-pointing", "cage-claiming", "innies-outies"),
    *("clue-combination", "clue-pointing", "clue-claiming", "clue-chain"),
    *("joint-fillings", "equal-cells", "sum-of-sums"),
)
"""Their finders are imported only when a variant is met."""

RARE_FINDERS: Final[dict[str, Callable[[FinderContext], Finder]]] = {
    "symmetry": lambda context: SymmetryFinder(context.board),
    "extended-rectangle": lambda context: ExtendedRectangle(context.board),
    "3d-medusa": lambda context: Medusa(context.board, context.static_filter),
    "oddagon": lambda context: Together(
        context.board, [BivalueOddagon(context.board), BrokenWingFinder(context.board, context.nishio)]
    ),
    "fireworks": lambda context: FireworksFinder(context.board),
    "sk-loop": lambda context: SkLoop(context.board),
    "msls": lambda context: Msls(context.board),
    "exocet": lambda context: ExocetFinder(context.board, None),
    "exocet/forcing": lambda context: ExocetFinder(context.board, context.inner(_PAIRS)),
}

FINDERS: Final[dict[str, Callable[[FinderContext], Finder]]] = {
    "full-house": lambda context: FullHouse(context.board),
    "hidden-single-box": lambda context: context.hidden_single(0, context.board.shape.n),
    "hidden-single-line": lambda context: context.hidden_single(context.board.shape.n, context.board.shape.houses),
    "naked-single": lambda context: LoneCandidate(context.board, 0, context.board.shape.cells),
    "direct-pointing": lambda context: DirectLocked(context.board, True),
    "direct-claiming": lambda context: DirectLocked(context.board, False),
    "direct-hidden-pair": lambda context: DirectHallSet(context.board, context.houses, HIDDEN, 2),
    "direct-hidden-triple": lambda context: DirectHallSet(context.board, context.houses, HIDDEN, 3),
    "pointing": lambda context: Locked(context.board, True),
    "claiming": lambda context: Locked(context.board, False),
    "naked-pair": lambda context: HallSet(context.board, context.houses, NAKED, 2),
    "naked-triple": lambda context: HallSet(context.board, context.houses, NAKED, 3),
    "naked-quad": lambda context: HallSet(context.board, context.houses, NAKED, 4),
    "hidden-pair": lambda context: HallSet(context.board, context.houses, HIDDEN, 2),
    "hidden-triple": lambda context: HallSet(context.board, context.houses, HIDDEN, 3),
    "hidden-quad": lambda context: HallSet(context.board, context.houses, HIDDEN, 4),
    "x-wing": lambda context: HallSet(context.board, context.digits, BOTH_WAYS, 2),
    "swordfish": lambda context: HallSet(context.board, context.digits, BOTH_WAYS, 3),
    "jellyfish": lambda context: HallSet(context.board, context.digits, BOTH_WAYS, 4),
    "house-matching": lambda context: Matching(context.board, context.houses),
    "digit-matching": lambda context: Matching(context.board, context.digits),
    "skyscraper": lambda context: Turbot(context.board, context.nishio, SKYSCRAPER),
    "two-string-kite": lambda context: Turbot(context.board, context.nishio, KITE),
    "turbot-fish": lambda context: Turbot(context.board, context.nishio, TURBOT),
    "empty-rectangle": lambda context: EmptyRectangle(context.board, context.nishio),
    "finned-x-wing": lambda context: FinnedFish(context.board, context.nishio, 2),
    "finned-swordfish": lambda context: FinnedFish(context.board, context.nishio, 3),
    "finned-jellyfish": lambda context: FinnedFish(context.board, context.nishio, 4),
    "simple-colouring": lambda context: SimpleColouring(context.board, context.nishio),
    "x-chain": lambda context: Chains(context.sweep(BILOCAL), UNLIMITED),
    "x-chain/classic": lambda context: context.forcing_x_chains,
    "nishio": lambda context: Nishio(context.board, context.nishio),
    "xy-wing": lambda context: PivotWing(context.board, 2),
    "xyz-wing": lambda context: PivotWing(context.board, 3),
    "w-wing": lambda context: WWing(context.board),
    "unique-rectangle": lambda context: context.swapping(UniqueRectangle(context.board, True)),
    "unique-rectangle/classic": lambda context: context.swapping(UniqueRectangle(context.board, False)),
    "avoidable-rectangle": lambda context: context.swapping(AvoidableRectangle(context.board)),
    "unique-loop": lambda context: context.swapping(UniqueLoop(context.board, True)),
    "unique-loop/classic": lambda context: context.swapping(UniqueLoop(context.board, False)),
    "bug": lambda context: context.swapping(Bug(context.board, True)),
    "bug/classic": lambda context: context.swapping(Bug(context.board, False)),
    "remote-pair": lambda context: RemotePair(context.board),
    "xy-chain": lambda context: Chains(context.sweep(BIVALUE), UNLIMITED),
    "bilocation-chain": lambda context: Chains(context.sweep(BILOCAL | ACROSS_DIGITS), UNLIMITED),
    "aic": lambda context: context.chains(MIXED),
    "aic/classic": lambda context: context.forcing_chains,
    "two-sat": lambda context: context.chains(MIXED),
    "two-sat/lookahead": lambda context: Chains(context.sweep(MIXED | GROUPED | ALMOST_PAIRS), UNLIMITED),
    "grouped-aic": lambda context: context.chains(MIXED | GROUPED),
    "x-cycle": lambda context: Cycles(context.sweep(BILOCAL), context.forcing_x_chains),
    "y-cycle": lambda context: Cycles(context.sweep(BIVALUE), context.forcing_chains),
    "mixed-cycle": lambda context: Cycles(context.sweep(MIXED), context.forcing_chains),
    "aligned-pair-exclusion": lambda context: AlignedPair(context.board),
    "aligned-triple-exclusion": lambda context: AlignedTriple(context.board),
    "sue-de-coq": lambda context: SueDeCoq(context.board),
    "als-xz": FinderContext.two_sets,
    "als-xy-wing": lambda context: context.three_sets,
    "als-aic": lambda context: context.any_chains,
    "death-blossom": lambda context: DeathBlossom(context.sweep(SETS), context.any_chains),
    "tridagon": lambda context: context.tridagon(forcing=False),
    "tridagon/forcing": lambda context: context.tridagon(forcing=True),
    "nishio-forcing-chain": lambda context: OneDigitForcing(context.board, context.nishio),
    "forcing-chain": lambda context: Forcing(context.board, STATIC, None, context.static_filter),
    "forcing-chain/clues": lambda context: context.clue_chains,
    "clue-chain/one-clue": FinderContext.one_clue_chains,
    "forcing-net": FinderContext.plain_net,
    "forcing-net/plus": FinderContext.pattern_net,
    "forcing-net/quick": lambda context: FirstRefutations(context.board, None, context.dynamic_filter, 8, UNLIMITED),
    "forcing-net/quick-plus": lambda context: context.quick_net(_PAIRS, 8, 96),
    "nested-forcing-net/chains": lambda context: context.nested_net("aic/classic"),
    "nested-forcing-net/forcing-chains": lambda context: context.nested_net("aic/classic", "forcing-chain"),
    "nested-forcing-net/nets": lambda context: context.nested_net("forcing-net"),
    "nested-forcing-net/nets-plus": lambda context: context.nested_net("forcing-net/plus"),
    "nested-forcing-net/nested": lambda context: context.nested_net("nested-forcing-net/chains"),
    "nested-forcing-net/quick-chains": lambda context: context.quick_net([*_PAIRS, "aic"], 3, 32),
    "nested-forcing-net/quick-nets": lambda context: context.quick_net([*_PAIRS, "forcing-net/quick"], 1, 8),
    "nested-forcing-net": lambda context: context.last_resort([*_PAIRS, "forcing-net/quick", "nested-forcing-net"]),
    **{name: partial(FinderContext.rare, name=name) for name in RARE_FINDERS},
    **{name: partial(FinderContext.variant, name=name) for name in VARIANT_TECHNIQUES},
}
"""By `id`, or by `id/form` for another form of a technique. Ladder files call the form `variant`."""

SPECIAL_CASES: Final = {"xy-chain": "aic", "bilocation-chain": "aic"}
"""Techniques that a wider one also finds, and names in the deduction's `form`. In a tier, one search serves both."""
