"""The closing summary for a terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import ceil

from rich.console import Console, RenderableType
from rich.table import Column, Table
from rich.text import Text

from sudoku_solver.core.printable import printable
from sudoku_solver.explain.steps import name_of
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.views.tables.table import COLOURS, shortened
from sudoku_solver.views.tables.tally import Tally, headline, levels

_MOST_TECHNIQUES = 12
_WIDEST = 100
_NAME_WIDTH = 24
_FIGURES_WIDTH = 20


def show_summary(tally: Tally, ladder: Ladder, seconds: float) -> None:
    console = Console(stderr=True, highlight=False)
    # One puzzle's row says all that its charts would.
    if tally.scores.total() > 1:
        for section in _sections(tally, ladder, min(console.width, _WIDEST)):
            console.print("", section, sep="\n")
    console.print("", Text(headline(tally, seconds), "bold"), sep="\n")


def _sections(tally: Tally, ladder: Ladder, width: int) -> Iterator[RenderableType]:
    solved = tally.scores.total()
    yield _chart("Levels", levels(tally, ladder).items(), solved, width)
    yield _chart("Scores", _score_bands(tally.scores), solved, width)
    yield _chart("Puzzles that use each technique", _commonest(tally.techniques), solved, width)
    if (rarer := len(tally.techniques) - _MOST_TECHNIQUES) > 0:
        yield Text(f"and {rarer} rarer", "dim")
    yield _hardest(tally, width)


def _score_bands(scores: Counter[float]) -> Iterator[tuple[str, int]]:
    bands: Counter[int] = Counter()
    for score, count in scores.items():
        bands[int(score)] += count
    return ((f"{band}.0 to {band}.9", bands[band]) for band in sorted(bands))


def _commonest(techniques: Counter[str]) -> Iterator[tuple[str, int]]:
    ranked = sorted(techniques.items(), key=lambda use: (-use[1], use[0]))
    return ((name_of(technique), count) for technique, count in ranked[:_MOST_TECHNIQUES])


def _chart(title: str, counts: Iterable[tuple[str, int]], total: int, width: int) -> Table:
    rows = list(counts)
    longest = max((count for _, count in rows), default=1)
    room = max(width - _NAME_WIDTH - _FIGURES_WIDTH, 1)
    chart = _titled(
        title, Column(width=_NAME_WIDTH), Column(justify="right", width=9), Column(justify="right", width=4)
    )
    for name, count in rows:
        bar = Text("█" * ceil(room * count / longest), COLOURS.get(name, "blue"))
        chart.add_row(Text(printable(name)), f"{count:,}", f"{count / total:.0%}", bar)
    return chart


def _hardest(tally: Tally, width: int) -> Table:
    table = _titled("Hardest puzzles", Column(justify="right"), Column())
    for score, technique, name in tally.hardest:
        room = max(width - _NAME_WIDTH - 10, 10)
        table.add_row(f"{score:.1f}", name_of(technique) if technique else "", Text(shortened(name, room)))
    return table


def _titled(title: str, *columns: Column) -> Table:
    table = Table.grid(*columns, padding=(0, 2))
    table.title, table.title_style, table.title_justify = title, "bold", "left"
    return table
