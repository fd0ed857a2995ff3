"""A ladder: which techniques, in what order, at what scores."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from sudoku_solver.core.resources import bundled_text
from sudoku_solver.errors import LadderError
from sudoku_solver.rating.minutes import TimeModel
from sudoku_solver.solving.engine import Engine, Rung
from sudoku_solver.techniques.catalogue import FINDERS, SPECIAL_CASES, VARIANT_TECHNIQUES, FinderContext
from sudoku_solver.techniques.finder import UNLIMITED, Idle

TECHNIQUES = tuple(dict.fromkeys(name.partition("/")[0] for name in FINDERS))

GROWTH: dict[str, list[int]] = {
    "none": [],
    "linear": list(range(10)),
    "steep": sorted(2 * list(range(20))),
    "length": [2 + (base << doubling) for doubling in range(12) for base in (4, 6)],
    "tenfold": [10**power for power in range(2, 11)],
}
"""The sizes beyond which a score goes up by a tenth. `length` is Sudoku Explainer's: 4, 6, 8, 12, ... nodes, plus 2."""


class RankedTechnique(NamedTuple):
    """An entry of a ladder. docs/reference/ladders.md explains the fields."""

    id: str
    tenths: int
    form: str | None = None
    growth: str = "none"
    limit: int = UNLIMITED
    tier: str | None = None

    @property
    def finder(self) -> str:
        return f"{self.id}/{self.form}" if self.form else self.id

    @property
    def is_net(self) -> bool:
        return "forcing" in self.finder

    def rung(self, context: FinderContext) -> Rung:
        fills = self.id in VARIANT_TECHNIQUES and self.id != "clue-chain"
        return Rung(self.id, FINDERS[self.finder](context), self.tenths, GROWTH[self.growth], self.limit, fills)


class Ladder(NamedTuple):
    name: str
    description: str
    techniques: tuple[RankedTechnique, ...]
    levels: tuple[tuple[str, int], ...]
    """Each level with the score at which it starts, in tenths, lowest first."""
    time: TimeModel
    is_selection: bool = False
    """Whether the user asked for each of its techniques by name."""

    def with_techniques(self, techniques: Iterable[RankedTechnique]) -> "Ladder":
        return self._replace(techniques=tuple(techniques))

    def level(self, tenths: int) -> str:
        for name, start in reversed(self.levels):
            if tenths >= start:
                return name
        return self.levels[0][0]

    def without(self, ids: Iterable[str]) -> "Ladder":
        """The ladder less these techniques, and named so, since its ratings differ.

        The description goes too, as it may promise what the rest cannot do.
        """
        unwanted = known(ids)
        dropped = sorted({ranked.id for ranked in self.techniques} & set(unwanted))
        if not dropped:
            return self
        rest = self.with_techniques(ranked for ranked in self.techniques if ranked.id not in dropped)
        return rest._replace(name=f"{self.name} without {','.join(dropped)}", description="")

    def only(self, ids: Iterable[str]) -> "Ladder":
        names = list(ids)
        wanted = known(names)
        for name in names:
            if {ranked.id for ranked in self.techniques}.isdisjoint(known([name])):
                raise LadderError(f"the {self.name} ladder has no {name}; choose one that does with --ladder")
        chosen = self.with_techniques(ranked for ranked in self.techniques if ranked.id in wanted)
        return chosen._replace(is_selection=True)

    def engine(self, context: FinderContext) -> Engine:
        rungs = {ranked: ranked.rung(context) for ranked in self.techniques}
        tiers: dict[str | RankedTechnique, Rung] = {}
        for ranked, rung in rungs.items():
            if isinstance(rung.finder, Idle):
                continue
            wider = rungs.get(ranked._replace(id=SPECIAL_CASES.get(ranked.finder, ""))) if ranked.tier else None
            if wider:
                wider.special_cases[ranked.id] = rung
            elif (first := tiers.setdefault(ranked.tier or ranked, rung)) is not rung:
                first.same_tier.append(rung)
        return Engine(context.board, list(rungs.values()), list(tiers.values()))


def known(names: Iterable[str]) -> list[str]:
    """The ids that these ids or common names stand for. A name such as sashimi stands for several."""
    techniques: list[str] = []
    for name in names:
        if not (ids := meanings(name, TECHNIQUES)):
            raise LadderError(f"there is no technique {name!r}{suggestion(name, TECHNIQUES)}")
        techniques += ids
    return techniques


def suggestion(word: str, choices: Iterable[str]) -> str:
    from difflib import get_close_matches

    return "".join(f" (did you mean {match}?)" for match in get_close_matches(word, list(choices), n=1))


def meanings(name: str, ids: Iterable[str]) -> list[str]:
    """The ids that a player's name for a technique stands for: none, one, or a whole family."""
    techniques = list(ids)
    if name in techniques:
        return [name]
    spellings = {_key(technique): [technique] for technique in techniques}
    for key in (_key(name), _key(name).removesuffix("s")):
        if found := spellings.get(key) or [each for each in techniques if key in _keys().get(each, ())]:
            return found
    return []


@cache
def common_names() -> dict[str, list[str]]:
    """By id, the other names that players use."""
    import tomllib

    return tomllib.loads(bundled_text("rules", "aliases.toml"))


@cache
def _keys() -> dict[str, set[str]]:
    return {technique: set(map(_key, names)) for technique, names in common_names().items()}


def _key(name: str) -> str:
    """The same for X-Wing, x wing and xwing, and for both spellings of colour."""
    return re.sub(r"[\s_/'’-]", "", name.lower()).replace("colour", "color")
