"""One puzzle as an article: its title, its rating, its rules and its steps."""

from collections.abc import Iterator, Sequence

from sudoku_solver.core.position import Position
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.spelling import candidate_masks, unspell
from sudoku_solver.core.variant import variant_of
from sudoku_solver.explain.steps import Step, name_in
from sudoku_solver.solving.record import Record
from sudoku_solver.views.account import Account, deadline_for, record_of
from sudoku_solver.views.drawing.rules_in_words import rules_in_words
from sudoku_solver.views.html.board import board
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.markup import Content, Markup, tag
from sudoku_solver.views.html.stepper import stepper

# The last two keep a notebook from reading dollar signs in a label as mathematics.
_ARTICLE = "article.sudoku-walkthrough.tex2jax_ignore.mathjax_ignore"


def title_of(account: Account, number: int = 0) -> str:
    record = record_of(account)
    return str(record["label"] or record["source"] or (f"Puzzle {number}" if number else "Sudoku"))


def verdict_of(account: Account) -> str:
    record = record_of(account)
    return (
        str(record["status"]).replace("-", " ") if record["score"] is None else "{level} {score:.1f}".format_map(record)
    )


def walkthrough(account: Account, heading: str, from_start: bool, number: int = 0) -> Markup:
    """The article. On a page of several, `number` gives it the id that the contents link to."""
    record, steps = record_of(account), account.steps
    positions = positions_of(record, steps)
    body: Content = ()
    if steps:
        body = solve_stepper(account, from_start)
    elif positions:
        body = tag("div.stepper", tag("figure", board(Layout(positions[0]), positions, 0)))
    header = tag("header", tag(heading, title_of(account, number)), _summary(account, record), _rules(positions))
    return tag(_ARTICLE, header, body, id=f"puzzle-{number}" if number else None, tabindex=-1)


def solve_stepper(account: Account, from_start: bool) -> Markup:
    """The stepper for an account that has steps."""
    record, steps = record_of(account), account.steps
    positions = positions_of(record, steps)
    ending = _ending(record) if len(positions) > len(steps) else ()
    return stepper(steps, positions, from_start, ending, deadline_for(account))


def minutes_in_words(record: Record) -> str | None:
    if record["minutes"] is None or record["score"] is None:
        return None
    return f"{'very roughly' if record['extrapolated'] else 'about'} {max(1, round(record['minutes']))} min"


def _summary(account: Account, record: Record) -> Content:
    notes = (tag("p.note", record[key]) for key in ("message", "note") if record[key])
    facts = (tag("li", fact) for fact in _facts(account, record))
    return tag("ul.facts", facts), notes


def _facts(account: Account, record: Record) -> Iterator[Content]:
    is_hint = "position" in record and account.steps
    yield tag("b", "hint" if is_hint else verdict_of(account))
    if record["hardest"]:
        yield f"hardest step: {name_in(record, record['hardest'])}"
    if minutes := minutes_in_words(record):
        yield minutes
    if record["label"] and record["source"]:
        yield record["source"]


def _rules(positions: Sequence[Position]) -> Content:
    rules = rules_in_words(positions[0].variant, positions[0].n) if positions else []
    return tag("p.rules", tag("b", "Rules. "), " ".join(rules)) if rules else ()


def _ending(record: Record) -> Markup:
    if record["status"] in ("stuck", "timeout"):
        title, body = "Unfinished", record["message"]
    elif "position" in record:
        title, body = "Over to you", "This is the grid after the hint."
    else:
        used = ", ".join(f"{name_in(record, technique)} ×{times}" for technique, times in record["techniques"].items())
        title, body = "Solved", f"Techniques in the full solve: {used}."
    return tag("li.step.ending", tag("p.title", tag("b", title)), tag("p.body", body))


def positions_of(record: Record, steps: Sequence[Step]) -> list[Position]:
    """The position before each step, and the one after the last if they follow each other. Empty without a grid."""
    if not steps:
        return [_as_recorded(record)] if record["box"] else []
    before = [step.position for step in steps]
    return before if record.get("alternatives") or steps[-1].is_nudge else [*before, _after(steps[-1])]


def _as_recorded(record: Record) -> Position:
    """A cell with one candidate left is shown as filled, since the record does not tell the two apart."""
    symbols, left = record["symbols"], record["candidates"] or record.get("position")
    givens = unspell(record["puzzle"], symbols)
    shown = left or record["marks"]
    masks = candidate_masks(shown, len(symbols)) if shown else (0,) * len(givens)
    entries = bytes(mask.bit_length() if mask.bit_count() == 1 else 0 for mask in masks) if left else givens
    variant = variant_of(record["variant"], len(symbols))
    return Position((record["box"][0], record["box"][1]), symbols, givens, entries, masks, variant)


def _after(step: Step) -> Position:
    at, placed = step.position, step.deduction.placements()
    entries, masks, gone = bytearray(at.entries), list(at.masks), list(step.deduction.remove)
    for one in placed:
        entries[cell_of(one)] = digit_of(one) + 1
        gone += [each for cell in range(len(masks)) for each in at.open_in(cell) if at.shape.conflict(each, one)]
    for candidate in set(gone) - set(placed):
        masks[cell_of(candidate)] &= ~(1 << digit_of(candidate))
    return at.replaced(entries=bytes(entries), masks=tuple(masks))
