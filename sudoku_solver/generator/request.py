"""What a request for puzzles means under a ladder, and whether it can be met at all."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import takewhile
from math import ceil, floor, inf
from random import SystemRandom
from typing import NamedTuple

from sudoku_solver.clues import NAMED, RULES
from sudoku_solver.core.puzzle import LARGEST, Box
from sudoku_solver.errors import PuzzleError
from sudoku_solver.generator.sketches import SKETCHED
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique, known, suggestion
from sudoku_solver.solving.solver import Settings
from sudoku_solver.techniques.finder import UNLIMITED

_Images = Callable[[int, int, int], list[tuple[int, int]]]

SYMMETRIES: dict[str, _Images] = {
    "half-turn": lambda row, column, last: [(last - row, last - column)],
    "quarter-turn": lambda row, column, last: [(column, last - row), (last - row, last - column), (last - column, row)],
    "mirror": lambda row, column, last: [(row, last - column)],
    "diagonal": lambda row, column, last: [(column, row)],
    "none": lambda row, column, last: [],
}
"""The symmetries that givens and cages can have, and where else each takes a cell."""
AUTO = "auto"
"""The symmetry that is half-turn wherever that can be had, and otherwise none."""
DRAWN = ("jigsaw", "killer", *SKETCHED)
"""The variants that are more than a rule: each puzzle has regions, cages, lines or dots of its own."""

_NO_CEILING = 1 << 30
_SLOW = ("two-sat", "aligned-pair-exclusion")
"""Where the bundled ladders begin to be slow on large grids and variants. A request stops short of them if it can."""


class GenerationError(PuzzleError):
    """No puzzle of the kind asked for could be made."""


class Request(NamedTuple):
    """A request for puzzles that `ladder` solves, using `needs`, with a score in `scores`."""

    ladder: Ladder
    """Cut off above the last technique that may be used. What it solves, it solves just as the whole ladder does."""
    scores: range
    """In tenths."""
    level: str | None
    needs: tuple[str, ...]
    """Any one of them will do: a common name may stand for several."""
    box: Box
    rules: tuple[str, ...]
    drawn: tuple[str, ...]
    """Those of `DRAWN` that were asked for."""
    symmetry: str
    seed: int
    timeout: float
    cage_symmetry: str = "none"
    """Cages have a symmetry only if it was asked for by name."""
    score_limits: str | None = None
    """The lowest and highest score in words, if either was asked for."""
    ancestor: bytes | None = None
    """A puzzle to vary, where no random grid would lead to what is needed."""
    may_go_beyond: bool = False
    """Whether a puzzle may go on to harder steps than the needed one, as its ancestor does."""

    @property
    def size(self) -> int:
        return self.box[0] * self.box[1]

    @property
    def is_for_beginners(self) -> bool:
        """Beginners want more than the fewest givens."""
        return self.scores.stop <= min((start for _, start in self.ladder.levels[1:]), default=0) and not self.needs

    @property
    def can_do_without_givens(self) -> bool:
        """Whether the ladder is likely to finish a killer that has no givens."""
        return self.may_use("cage-combination" if self.size <= 9 else "innies-outies")

    def may_use(self, technique: str) -> bool:
        return any(ranked.id == technique and ranked.tenths < self.scores.stop for ranked in self.ladder.techniques)

    def capped(self) -> "Request":
        """With a ladder that gets stuck where this one would take a step that scores too high."""
        stop, entries = self.scores.stop, []
        for ranked in self.ladder.techniques:
            if not can_score(ranked, range(stop, _NO_CEILING), self.size) and ranked.tenths < stop:
                entries.append(ranked)
            elif ranked.tenths < stop:
                entries.append(ranked._replace(limit=GROWTH[ranked.growth][stop - 1 - ranked.tenths]))
        return self._replace(ladder=self.ladder.with_techniques(dict.fromkeys(entries)))


def request_of(
    settings: Settings,
    level: str | None,
    needs: str | None,
    symmetry: str,
    seed: int | None,
    variant: Sequence[str] = (),
    min_score: float | None = None,
    max_score: float | None = None,
) -> Request:
    """Raises GenerationError if the options are unknown, or cannot be met together."""
    ladder, box = settings.ladder, settings.box or (3, 3)
    size = box[0] * box[1]
    if min(box) < 2 or size > LARGEST:
        raise GenerationError(f"boxes are at least 2x2 and hold at most {LARGEST} cells, unlike {box[0]}x{box[1]}")
    _choice("symmetry", symmetry, [*SYMMETRIES, AUTO])
    rules, drawn = _variant_of(variant, box)
    scores = range(_NO_CEILING) if level is None else _scores_at(ladder, level)
    limits = _in_words(min_score, max_score)
    if limits:
        scores = _narrowed(scores, level, min_score, max_score)
    usable = [ranked for ranked in ladder.techniques if ranked.tenths < scores.stop]
    if not any(can_score(ranked, scores, size) for ranked in usable):
        raise GenerationError(f"no technique of the {ladder.name} ladder makes a puzzle {limits or level}")
    wanted = [] if needs is None else _entries_for(ladder, needs, scores, limits)
    if wanted:
        usable = usable if level or limits else wanted
    elif size > 9 or variant:
        quick = list(takewhile(lambda ranked: not _is_slow(ranked, "killer" in drawn), usable))
        usable = quick if any(ranked.tenths >= scores.start for ranked in quick) else usable
    ids = tuple(dict.fromkeys(ranked.id for ranked in wanted))
    seed = SystemRandom().getrandbits(64) if seed is None else seed
    cut, level = _up_to(ladder, usable), level and level.lower()
    of_cages = "none" if symmetry == AUTO else symmetry
    return Request(cut, scores, level, ids, box, rules, drawn, symmetry, seed, settings.timeout, of_cages, limits)


def _is_slow(ranked: RankedTechnique, is_killer: bool) -> bool:
    """On a killer's open grid, a search among clues with no limit on its size takes seconds for each draft."""
    is_unlimited = ranked.limit == UNLIMITED and ranked.id in ("sum-of-sums", "joint-fillings")
    return ranked.id in _SLOW or (is_killer and is_unlimited)


def _variant_of(names: Sequence[str], box: Box) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The rules, and what is to be drawn."""
    for name in names:
        if name not in RULES:
            _choice("variant", name, [*NAMED, *DRAWN])
    rules = tuple(sorted({rule for name in names if name not in DRAWN for rule in NAMED.get(name, (name,))}))
    if "windoku" in rules and box[0] != box[1]:
        raise GenerationError("windoku needs square boxes")
    if "disjoint-groups" in rules and "jigsaw" in names:
        raise GenerationError("disjoint groups are places within boxes, and a jigsaw has no boxes")
    return rules, tuple(name for name in DRAWN if name in names)


def _choice(kind: str, name: str, names: list[str]) -> int:
    if name not in names:
        raise GenerationError(f"there is no {kind} {name!r}{suggestion(name, names)}; choose from {', '.join(names)}")
    return names.index(name)


def _scores_at(ladder: Ladder, level: str) -> range:
    index = _choice("level", level.lower(), [name.lower() for name, _ in ladder.levels])
    bounds = [0, *(start for _, start in ladder.levels[1:]), _NO_CEILING]
    return range(bounds[index], bounds[index + 1])


def _in_words(lowest: float | None, highest: float | None) -> str | None:
    if lowest is None:
        return None if highest is None else f"score {highest:g} or less"
    return f"score {lowest:g} or more" if highest is None else f"score from {lowest:g} to {highest:g}"


def _narrowed(scores: range, level: str | None, lowest: float | None, highest: float | None) -> range:
    """Those of the level's scores that lie within the limits, which count as within."""
    lowest, highest = 0 if lowest is None else lowest, inf if highest is None else highest
    if not (0 <= lowest < inf and highest >= 0):
        raise GenerationError("a score is a number from 0 up, such as 4.5")
    if lowest > highest:
        raise GenerationError(f"the lowest score, {lowest:g}, is above the highest, {highest:g}")
    start, last = (round(min(limit * 10, _NO_CEILING - 1), 6) for limit in (lowest, highest))
    if ceil(start) > floor(last):
        raise GenerationError(f"scores have one decimal, so none lies from {lowest:g} to {highest:g}")
    if within := range(max(scores.start, ceil(start)), min(scores.stop, floor(last) + 1)):
        return within
    own = _in_words(scores.start / 10, (scores.stop - 1) / 10 if scores.stop < _NO_CEILING else None)
    raise GenerationError(f"{level} puzzles {own}, which is outside the scores asked for")


def can_score(ranked: RankedTechnique, scores: range, size: int) -> bool:
    """A score grows with the length of the argument, which the grid's number of constraints limits."""
    most = ranked.tenths + bisect_left(GROWTH[ranked.growth], min(ranked.limit, 4 * size * size))
    return ranked.tenths < scores.stop and most >= scores.start


def _entries_for(ladder: Ladder, technique: str, scores: range, limits: str | None) -> list[RankedTechnique]:
    entries = [ranked for ranked in ladder.techniques if ranked.id in known([technique])]
    if not entries:
        raise GenerationError(f"the {ladder.name} ladder has no {technique}")
    least = min(ranked.tenths for ranked in entries)
    if least >= scores.stop and limits:
        raise GenerationError(f"{technique} scores at least {least / 10}, which is above the scores asked for")
    if least >= scores.stop:
        raise GenerationError(
            f"no {ladder.level(scores.start)} puzzle needs {technique}, which is {ladder.level(least)}"
        )
    return [ranked for ranked in entries if ranked.tenths < scores.stop]


def _up_to(ladder: Ladder, usable: list[RankedTechnique]) -> Ladder:
    """Later techniques stay if they share a tier with an earlier one, since a tier is searched as one."""
    end = ladder.techniques.index(usable[-1]) + 1
    tiers = {ranked.tier for ranked in ladder.techniques[:end] if ranked.tier}
    return ladder.with_techniques(
        [*ladder.techniques[:end], *(ranked for ranked in ladder.techniques[end:] if ranked.tier in tiers)]
    )


@cache
def images_of(symmetry: str, size: int) -> list[list[int]]:
    """By cell: itself, then where each of the symmetry's moves takes it."""
    places = (divmod(cell, size) for cell in range(size * size))
    return [[row * size + column for row, column in [at, *SYMMETRIES[symmetry](*at, size - 1)]] for at in places]


@cache
def orbits_of(symmetry: str, size: int) -> list[list[int]]:
    """The groups of cells that are given together or not at all."""
    return sorted(map(sorted, set(map(frozenset, images_of(symmetry, size)))))
