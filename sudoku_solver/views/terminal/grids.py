"""What goes in the cells: digits, candidates, and the marks of a step."""

from collections.abc import Collection
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.puzzle import usual_box
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.variant import variant_of
from sudoku_solver.explain.steps import Step
from sudoku_solver.solving.record import Record
from sudoku_solver.views.terminal.frame import Cell, Margins, framed
from sudoku_solver.views.terminal.lattice import legend
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, words

if TYPE_CHECKING:
    from sudoku_solver.explain.picture_marks import Picture

_BLANK = Span(".", "dim")
_GIVEN = "bold"
_ENTERED = "blue"
_LARGEST_UNFILTERED = 9


class _Mark(NamedTuple):
    form: str
    style: str
    meaning: str

    def on(self, digits: str) -> Span:
        return Span(self.form.format(digits), self.style)


_MARKS = {
    "pattern": _Mark("[{}]", "bold cyan", "the pattern"),
    "fin": _Mark("{{{}}}", "bold magenta", "outside the pattern"),
    "true": _Mark("<{}>", "bold cyan", "true in the argument"),
    "false": _Mark("({})", "yellow", "false in it"),
    "remove": _Mark("-{}", "bold red", "removed"),
    "place": _Mark("+{}", "bold green", "placed"),
}
"""By role, in the order in which a cell lists them, after its unmarked candidates."""
_BLOCKER = _Mark("[{}]", "bold cyan", "rules out the rest")
_DOUBTFUL = _Mark("?{}?", "bold yellow", "in doubt")
_ENTRY = _Mark("+{}", _ENTERED, "a player's entry")


def digits_grid(screen: Screen, record: Record, key: str, coordinates: str = "rc") -> Rows:
    """The record's `puzzle`, with a variant's rules, or its `solution`."""
    pairs = zip(record[key], record["puzzle"], strict=True)
    cells = [[_BLANK if digit == "." else Span(digit, _ENTERED if given == "." else _GIVEN)] for digit, given in pairs]
    return _drawn(screen, _empty_position(record, coordinates), cells, with_rules=key == "puzzle")


def candidates_grid(screen: Screen, record: Record, key: str, coordinates: str = "rc") -> Rows:
    """The record's `marks`, with a variant's rules, or its `candidates`."""
    n = len(record["symbols"])
    cells = []
    for cell, given in enumerate(record["puzzle"]):
        digits = record[key][cell * n : (cell + 1) * n].replace(".", "")
        cells.append([Span(digit) for digit in digits] or [_BLANK] if given == "." else [Span(given, _GIVEN)])
    return _drawn(screen, _empty_position(record, coordinates), cells, with_rules=key == "marks")


def grid_as_read(screen: Screen, record: Record, coordinates: str = "rc") -> Rows:
    """For comparing with the picture that it came from: givens, a player's entries, and the cells in doubt."""
    at, cells, key = _empty_position(record, coordinates), [], {}
    for cell, (digit, given) in enumerate(zip(record["progress"] or record["puzzle"], record["puzzle"], strict=True)):
        is_doubtful = [cell // at.n + 1, cell % at.n + 1] in (record["doubtful"] or ())
        if mark := _DOUBTFUL if is_doubtful else _ENTRY if digit != given else None:
            key[mark.meaning] = mark
        text, style = mark.on(digit) if mark else _BLANK if digit == "." else Span(digit, _GIVEN)
        cells.append([Span(f"{text:^3}", style)])
    yield from _drawn(screen, at, cells)
    yield from screen.indented(len(str(at.n)) + 1).paragraph(_key([*key.values()]))


def _empty_position(record: Record, coordinates: str) -> Position:
    """An empty grid with the record's shape, rules and names."""
    n = len(record["symbols"])
    rows, columns = record["box"] or usual_box(n)
    blank, variant = bytes(n * n), variant_of(record["variant"], n)
    return Position((rows, columns), record["symbols"], blank, blank, tuple(blank), variant, coordinates)


def _drawn(
    screen: Screen, at: Position, cells: list[Cell], lit: Collection[int] = (), with_rules: bool = False
) -> Rows:
    margins = Margins(at.n, at.coordinates, lit)
    yield from framed(screen, at.box, at.variant, cells, margins)
    if with_rules and at.variant:
        yield from legend(screen.indented(margins.width + 1), at, at.variant)


def marked_grid(screen: Screen, step: Step) -> Rows:
    """The grid as the step found it, with a key to the marks."""
    from sudoku_solver.explain.picture import picture_of

    at, picture = step.position, picture_of(step)
    cells, key = _with_digits(at, picture) if _is_plain_single(step) else _with_candidates(at, picture)
    yield from _drawn(screen, at, cells, picture.houses)
    yield from screen.indented(len(str(at.n)) + 1).paragraph(key)


def _is_plain_single(step: Step) -> bool:
    """Whether the digits on the grid account for it, with no need of candidates."""
    at, needs = step.position, step.deduction.proof.premises()
    if not step.place or len(needs) != 1 or type(step.deduction.proof) is not Count:
        return False
    filled = [at.entry(cell) for cell, digit in enumerate(at.entries) if digit]
    rivals = set(at.shape.members(needs[0], at.shape.everything)) - {step.deduction.place}
    return all(at.entries[cell_of(rival)] or any(at.shape.conflict(rival, each) for each in filled) for rival in rivals)


def _filled(at: Position, cell: int) -> Span:
    return Span(at.digit(at.entry(cell)), _GIVEN if at.givens[cell] else _ENTERED) if at.entries[cell] else _BLANK


def _with_digits(at: Position, picture: "Picture") -> tuple[list[Cell], list[Span]]:
    shown = [_filled(at, cell) for cell in range(at.n * at.n)]
    for blocker in picture.blockers:
        shown[blocker] = _BLOCKER.on(shown[blocker].text)
    for placed in picture.roles:
        shown[cell_of(placed)] = _MARKS["place"].on(at.digit(placed))
    cells = [[Span(f"{text:^3}", style)] for text, style in shown]
    return cells, _key([_BLOCKER] * bool(picture.blockers) + [_MARKS["place"]])


def _with_candidates(at: Position, picture: "Picture") -> tuple[list[Cell], list[Span]]:
    roles = {*picture.roles.values(), *("pattern" for cell in picture.cells if at.entries[cell])}
    key = _key([mark for role, mark in _MARKS.items() if role in roles])
    if cases := sorted({_case(picture, candidate) for candidate in picture.roles} - {""}):
        key += words(f"{', '.join(cases)}: the case or colour, in order.", "dim")
    digits = set(map(digit_of, picture.roles))
    if at.n <= _LARGEST_UNFILTERED or len(digits) > 1:
        cells = [_marked(at, at.open_in(cell), picture) or [_filled(at, cell)] for cell in range(at.n * at.n)]
        for cell in filter(at.entries.__getitem__, picture.cells):
            cells[cell] = [_MARKS["pattern"].on(cells[cell][0].text)]
        return cells, key
    # With the other digits left out, even a large grid fits in one piece.
    shown = [[each for each in at.open_in(cell) if digit_of(each) in digits] for cell in range(at.n * at.n)]
    remark = words(f"Only the candidates for {at.digits(digits)} are shown.", "dim")
    return [_marked(at, candidates, picture) or [_BLANK] for candidates in shown], key + remark


def _case(picture: "Picture", candidate: int) -> str:
    """The letter of the case in which it is true, where a step has cases side by side."""
    letter = picture.labels.get(candidate, "")[:1]
    return letter.lower() if letter.isupper() and picture.roles[candidate] == "true" else ""


def _marked(at: Position, candidates: list[int], picture: "Picture") -> Cell:
    cell = [Span(at.digit(each)) for each in candidates if each not in picture.roles]
    for role, mark in _MARKS.items():
        in_role = (each for each in candidates if picture.roles.get(each) == role)
        for case, group in groupby(in_role, partial(_case, picture)):
            cell.append(Span(mark.on("".join(map(at.digit, group))).text + case, mark.style))
    return cell


def _key(marks: list[_Mark]) -> list[Span]:
    return [Span(f"{mark.on('n').text} {mark.meaning} ", mark.style.removeprefix("bold ")) for mark in marks]
