"""The totals of a run's records, and their summary in words. Its size does not grow with their number."""

from collections import Counter
from heapq import nlargest
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

from sudoku_solver.core.printable import printable
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.record import Record

_HARDEST_KEPT = 5


class HardPuzzle(NamedTuple):
    score: float
    technique: str
    name: str


class Tally(NamedTuple):
    statuses: Counter[str]
    scores: Counter[float]
    techniques: Counter[str]
    """The number of solved puzzles that use each."""
    hardest: list[HardPuzzle]
    """Hardest first, and earliest first among equals."""
    written: int
    """The records that passed the filters."""
    steps: int = 0
    """The rows that `--per-step` made of them."""

    @classmethod
    def of(cls, records: list[Record], written: int, steps: int = 0) -> "Tally":
        solved = [record for record in records if record["score"] is not None]
        hardest = nlargest(_HARDEST_KEPT, solved, itemgetter("score"))
        return cls(
            Counter(map(itemgetter("status"), records)),
            Counter(map(itemgetter("score"), solved)),
            Counter(chain.from_iterable(map(itemgetter("techniques"), solved))),
            [HardPuzzle(record["score"], record["hardest"], name_of_puzzle(record)) for record in hardest],
            written,
            steps,
        )

    @property
    def total(self) -> int:
        return self.statuses.total()

    def plus(self, later: "Tally") -> "Tally":
        return Tally(
            self.statuses + later.statuses,
            self.scores + later.scores,
            self.techniques + later.techniques,
            nlargest(_HARDEST_KEPT, self.hardest + later.hardest, itemgetter(0)),
            self.written + later.written,
            self.steps + later.steps,
        )

    @classmethod
    def from_json(cls, fields: list[Any]) -> "Tally":
        statuses, scores, techniques, hardest, written, *steps = fields
        scores = {float(score): count for score, count in scores.items()}
        return cls(
            Counter(statuses),
            Counter(scores),
            Counter(techniques),
            [HardPuzzle(*row) for row in hardest],
            written,
            *steps,
        )


def name_of_puzzle(record: Record) -> str:
    return record["label"] or record["source"] or record["puzzle"] or ""


def headline(tally: Tally, seconds: float) -> str:
    statuses = ", ".join(f"{count:,} {status}" for status, count in tally.statuses.most_common())
    filtered = f" {tally.written:,} passed the filters." if tally.written < tally.total else ""
    filtered += f" {tally.steps:,} {'step' if tally.steps == 1 else 'steps'} written." if tally.steps else ""
    return f"{tally.total:,} {'puzzle' if tally.total == 1 else 'puzzles'} in {seconds:.1f} s: {statuses}.{filtered}"


def levels(tally: Tally, ladder: Ladder) -> Counter[str]:
    """Every level of the ladder, in order, with its number of puzzles."""
    counts = Counter({name: 0 for name, _ in ladder.levels})
    for score, count in tally.scores.items():
        counts[ladder.level(round(score * 10))] += count
    return counts


def brief_summary(tally: Tally, ladder: Ladder, seconds: float) -> str:
    lines = [headline(tally, seconds)]
    if tally.hardest:
        counts = ", ".join(f"{count:,} {level}" for level, count in levels(tally, ladder).items() if count)
        score, technique, name = tally.hardest[0]
        lines += [f"Levels: {counts}.", f"Hardest: {score:.1f} ({technique or 'no step'}), {name}"]
    return "\n".join(map(printable, lines))
