"""The numbered steps."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.explain.steps import Step, Unexplained, in_time
from sudoku_solver.explain.time_limit import check_time
from sudoku_solver.explain.wording.eureka import pieces
from sudoku_solver.explain.wording.parts import Line
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.terminal.grids import marked_grid
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, spaced, words

_SHORTEST_RUN = 3
_LONGEST_OUTLINE = 60
_SINGLES_KEY = "Each is the only place for its digit in the house named, or the only digit for its cell."


class Detail(NamedTuple):
    grids: bool = False
    expand: bool = False
    deadline: Deadline = Deadline()
    """After it, steps come without their reasons and grids."""


def numbered(screen: Screen, steps: Sequence[Step], detail: Detail) -> Rows:
    """A solve. Unless it is expanded, a run of singles is folded into a list."""
    return spaced(_blocks(screen, steps, detail))


def _blocks(screen: Screen, steps: Sequence[Step], detail: Detail) -> Iterator[Rows]:
    figures, key = len(str(len(steps))), _SINGLES_KEY
    for singles, group in groupby(enumerate(steps, 1), lambda pair: pair[1].technique in SINGLES):
        run = [(f"{number:>{figures}}. ", step) for number, step in group]
        if not singles:
            yield from (explained(screen, step, detail, lead) for lead, step in run)
        elif detail.expand or len(run) < _SHORTEST_RUN:
            yield (row for lead, step in run for row in explained(screen, step, Detail(), lead))
        else:
            yield _folded(screen, run, key)
            key = ""


def _folded(screen: Screen, run: list[tuple[str, Step]], key: str) -> Rows:
    lead, last = run[0][0], run[-1][0].strip(" .")
    yield from screen.paragraph(words(f"{len(run)} singles, to step {last}.", "bold") + words(key, "dim"), lead)
    singles = [_single(step) for _, step in run]
    width = max(map(len, singles)) + 1
    yield from screen.indented(len(lead)).paragraph(Span(single.ljust(width)) for single in singles)


def _single(step: Step) -> str:
    at, placed = step.position, step.deduction.place
    [need] = step.deduction.proof.premises()
    return f"{at.at([placed])}={at.digit(placed)} {at.kind(need).replace('column', 'col')}"


def explained(screen: Screen, step: Step, detail: Detail, lead: str = "") -> Rows:
    yield from in_time(detail.deadline, step, lambda shown: list(_explained(screen, shown, detail, lead)))


def _explained(screen: Screen, step: Step, detail: Detail, lead: str) -> Rows:
    explanation, body = step.explanation, screen.indented(len(lead))
    yield from screen.paragraph(words(f"{explanation.title}.", "bold") + words(explanation.body), lead)
    yield from _outline(body, explanation.outline if detail.expand else shortened(explanation.outline))
    yield from body.paragraph((Span(piece, "cyan") for piece in pieces(explanation.eureka)), "Eureka: ")
    if detail.grids and not isinstance(step, Unexplained):
        yield []
        yield from marked_grid(screen, step)


def shortened(lines: tuple[Line, ...]) -> tuple[Line, ...]:
    """As many whole levels as fit a screen or so, and at least the outermost."""
    depth, level, shown = 1, lines, len(lines)
    while level and shown + len(level := tuple(each for line in level for each in line.details)) <= _LONGEST_OUTLINE:
        depth, shown = depth + 1, shown + len(level)
    return _to_depth(lines, depth)


def _to_depth(lines: tuple[Line, ...], depth: int) -> tuple[Line, ...]:
    return tuple(line._replace(details=_to_depth(line.details, depth - 1)) for line in lines) if depth else ()


def _outline(screen: Screen, lines: tuple[Line, ...]) -> Rows:
    for line in lines:
        check_time()
        yield from screen.paragraph(words(line.text, "bold" if line.is_lemma else ""), "- ")
        yield from _outline(screen.indented(2), line.details)
