"""A rating, and the reasons for it."""

from collections import Counter
from collections.abc import Sequence
from math import ceil

from sudoku_solver.core.position import listed
from sudoku_solver.core.spelling import unspell
from sudoku_solver.explain.steps import Step, name_in, name_of, where_of
from sudoku_solver.explain.wording.parts import counted
from sudoku_solver.rating.minutes import TimeModel
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.record import Record
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, spaced, words

_HEADING = 12
_NARROWEST_BESIDE_HEADING = 50
_BUILT_IN_DATA = "Fitted on players' times for 1,010 mostly easy puzzles from one phone app."
_OWN_DATA = "Fitted on the puzzles and times behind this ladder file."
_TOO_HARD = "it is far harder than any puzzle that players were timed on"
_OTHER_KIND = "the data cover only classic 9x9 puzzles that start from givens"
_MOST_NAMED = 3
_CHART_HEIGHT = 5
_WIDEST_CHART = 72


def summary(screen: Screen, record: Record) -> Rows:
    """The few lines that end a solve."""
    if record["score"] is not None:
        yield from _verdict(screen, record)
        yield from _entry(screen, "Hardest", words(name_in(record, record["hardest"]))) if record["hardest"] else ()
    uses = [f"{name_in(record, technique)} ({count})" for technique, count in (record["techniques"] or {}).items()]
    yield from _entry(screen, "Techniques", [*(Span(f"{use},") for use in uses[:-1]), *map(Span, uses[-1:])])
    if record["score"] and record["minutes"]:
        yield from _entry(screen, "Time", words(_minutes(record)))


def reasons(screen: Screen, record: Record, steps: Sequence[Step], model: TimeModel) -> Rows:
    if not steps:
        return summary(screen, record)
    facts = [
        *_verdict(screen, record),
        *_entry(screen, "Hardest", words(_hardest(record, steps))),
        *_entry(screen, "Diamond", words(f"{record['diamond']}: the very first step")),
        *_entry(screen, "Pearl", words(f"{record['pearl']}: the hardest step up to the first digit placed")),
        *(_entry(screen, "Break-in", words(_break_in(steps))) if record["variant"] else ()),
    ]
    scores = [step.score for step in steps]
    return spaced([facts, chart(screen, scores), _tally(screen, record, steps), _time(screen, record, model)])


def _entry(screen: Screen, heading: str, *paragraphs: list[Span]) -> Rows:
    """Paragraphs beside their heading; in a narrow window, after it."""
    width = _HEADING if screen.room >= _NARROWEST_BESIDE_HEADING else 0
    for index, paragraph in enumerate(filter(None, paragraphs)):
        if width:
            yield from screen.paragraph(paragraph, ("" if index else heading).ljust(width), "bold")
        else:
            yield from screen.paragraph(paragraph if index else [Span(f"{heading}:", "bold"), *paragraph])


def _verdict(screen: Screen, record: Record) -> Rows:
    verdict = words(f"{record['score']}, {record['level']}", "bold")
    return _entry(screen, "Score", verdict + words(f"(ladder: {record['ladder']})"))


def _hardest(record: Record, steps: Sequence[Step]) -> str:
    first, *later = (index for index, step in enumerate(steps) if step.score == record["score"])
    empty = counted(steps[first].position.entries.count(0), "cell")
    again = f"; {counted(len(later), 'later step')} {'score' if later[1:] else 'scores'} the same" if later else ""
    return f"{name_in(record, record['hardest'])}, at step {first + 1} of {len(steps)}, with {empty} still empty{again}"


def _break_in(steps: Sequence[Step]) -> str:
    """The steps up to the first digit: how many, and where the hardest of them lies."""
    count, last = next((count, step) for count, step in enumerate(steps, 1) if step.place)
    at = last.position
    digits = listed(map(at.fact, last.deduction.placements()))
    if count == 1 and last.technique in SINGLES:
        return f"None is needed: {digits} at once."
    number, key = max(enumerate(steps[:count], 1), key=lambda each: (each[1].score, each[0]))
    place = where_of(key.technique, key.position, key.deduction).text
    hardest = f"{name_of(key.technique)} ({key.score}): {place[0].lower()}{place[1:]}"
    if count == 1:
        return f"The first step finds that {digits}, by {hardest}"
    usual = Counter(name_of(step.technique) for step in steps[:count]).most_common(_MOST_NAMED)
    tally = listed(f"{name} ({uses})" for name, uses in usual)
    tally = f"mostly by {tally}" if sum(uses for _, uses in usual) < count else f"by {tally}"
    return f"It takes {count} steps, {tally}, to find that {digits}. The key is step {number}, {hardest}"


def _tally(screen: Screen, record: Record, steps: Sequence[Step]) -> Rows:
    yield screen.row(Span("Uses  Score    Technique", "bold"))
    for technique, uses in record["techniques"].items():
        scores = [step.score for step in steps if step.technique == technique]
        span = f"{min(scores)}-{max(scores)}" if len(set(scores)) > 1 else str(scores[0])
        yield from screen.paragraph(words(name_in(record, technique)), f"{uses:>4}  {span:<8} ", "")


def _minutes(record: Record) -> str:
    minutes = record["minutes"]
    rounded = f"about {counted(round(minutes), 'minute')}" if minutes >= 1 else "a minute or less"
    return f"{rounded} for a typical player{' (extrapolated)' if record['extrapolated'] else ''}"


def _time(screen: Screen, record: Record, model: TimeModel) -> Rows:
    if record["minutes"] is None:
        return _entry(screen, "Time", words(f"no estimate: {_TOO_HARD if record['extrapolated'] else _OTHER_KIND}"))
    factors = model.explain(*(unspell(record[key], record["symbols"]) for key in ("puzzle", "solution")))
    data = _BUILT_IN_DATA if model == load_ladder("human").time else _OWN_DATA
    caution = " This puzzle lies outside their range, so the figure is rough." if record["extrapolated"] else ""
    against = words(f"Against a typical puzzle: {'; '.join(map(str, factors))}.") if factors else []
    return _entry(screen, "Time", words(_minutes(record)), against, words(data + caution, "dim"))


def chart(screen: Screen, scores: Sequence[float]) -> Rows:
    """A bar for each step; where they would not fit, for the hardest of every few."""
    top = max(scores)
    blocks, axis = (" .:#", "|") if screen.ascii_only else (" ▁▂▃▄▅▆▇█", "│")
    label, full = f"{top:.1f}", len(blocks) - 1
    stride = ceil(len(scores) / max(1, min(_WIDEST_CHART, screen.room - len(label) - 2)))
    peaks = [max(scores[start : start + stride]) for start in range(0, len(scores), stride)]
    heights = [max(1, round(peak / (top or 1) * _CHART_HEIGHT * full)) for peak in peaks]
    for level in reversed(range(_CHART_HEIGHT)):
        bars = [
            Span(blocks[min(full, max(0, height - level * full))], "red" if peak == top else "cyan")
            for peak, height in zip(peaks, heights, strict=True)
        ]
        scale = label if level == _CHART_HEIGHT - 1 else "" if level else "0"
        yield screen.row(Span(f"{scale:>{len(label)}} {axis}", "dim"), *bars)
    each = "each step" if stride == 1 else f"the hardest of every {stride} steps"
    yield from screen.indented(len(label) + 2).say(f"The score of {each}, from 1 to {len(scores)}", "dim")
