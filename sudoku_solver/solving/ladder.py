"""A ladder: which techniques, in what order, at what scores."""

from collections.abc import Iterable
from typing import NamedTuple

from sudoku_solver.errors import LadderError
from sudoku_solver.rating.minutes import TimeModel
from sudoku_solver.solving.aliases import meanings
from sudoku_solver.solving.engine import Engine, Rung
from sudoku_solver.techniques.catalogue import FINDERS, SPECIAL_CASES, FinderContext
from sudoku_solver.techniques.finder import UNLIMITED

TECHNIQUES = tuple(dict.fromkeys(name.partition("/")[0] for name in FINDERS))

GROWTH: dict[str, list[int]] = {
    "none": [],
    "linear": list(range(10)),
    "length": [2 + (base << doubling) for doubling in range(12) for base in (4, 6)],
    "tenfold": [10**power for power in range(2, 11)],
}
"""The sizes beyond which a score goes up by a tenth. `length` is Sudoku Explainer's: 4, 6, 8, 12, ... nodes, plus 2."""


class RankedTechnique(NamedTuple):
    id: str
    tenths: int
    variant: str | None = None
    growth: str = "none"
    limit: int = UNLIMITED
    tier: str | None = None

    @property
    def finder(self) -> str:
        return f"{self.id}/{self.variant}" if self.variant else self.id


class Ladder(NamedTuple):
    name: str
    description: str
    rules: tuple[RankedTechnique, ...]
    levels: tuple[tuple[str, int], ...]
    """Each level with the score at which it starts, in tenths, lowest first."""
    time: TimeModel

    def level(self, tenths: int) -> str:
        for name, start in reversed(self.levels):
            if tenths >= start:
                return name
        return self.levels[0][0]

    def without(self, ids: Iterable[str]) -> "Ladder":
        """Its name then says what is missing, since its ratings are no longer the full ladder's.

        The description goes too, as it may promise what the rest cannot do.
        """
        unwanted = known(ids)
        dropped = sorted({rule.id for rule in self.rules} & set(unwanted))
        if not dropped:
            return self
        rules = tuple(rule for rule in self.rules if rule.id not in dropped)
        return self._replace(name=f"{self.name} without {','.join(dropped)}", description="", rules=rules)

    def only(self, ids: Iterable[str]) -> "Ladder":
        names = list(ids)
        wanted = known(names)
        for name in names:
            if {rule.id for rule in self.rules}.isdisjoint(known([name])):
                raise LadderError(f"the {self.name} ladder has no {name}; choose one that does with --ladder")
        return self._replace(rules=tuple(rule for rule in self.rules if rule.id in wanted))

    def engine(self, context: FinderContext) -> Engine:
        rungs = {
            rule: Rung(rule.id, FINDERS[rule.finder](context), rule.tenths, GROWTH[rule.growth], rule.limit)
            for rule in self.rules
        }
        tiers: dict[str | RankedTechnique, Rung] = {}
        for rule, rung in rungs.items():
            wider = rungs.get(rule._replace(id=SPECIAL_CASES.get(rule.finder, ""))) if rule.tier else None
            if wider:
                wider.special_cases[rule.id] = rung
            elif (first := tiers.setdefault(rule.tier or rule, rung)) is not rung:
                first.rivals.append(rung)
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
