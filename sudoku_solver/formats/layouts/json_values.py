"""The puzzles in JSON, however they are wrapped. An array at the top, or a value too long to hold, is read in parts."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, islice

from sudoku_solver.core.puzzle import LARGEST, Entry, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, place, placed, plain_puzzle
from sudoku_solver.formats.layouts.arrays import from_array, from_text, is_part_of_grid
from sudoku_solver.formats.layouts.frames import as_record, cell_columns, rows_of
from sudoku_solver.formats.layouts.merging import (
    Found,
    Signal,
    as_records,
    merged,
    merged_in_record,
    names_solution,
    with_note,
)
from sudoku_solver.formats.layouts.records import (
    OTHER_GRIDS,
    PUZZLE_FIELDS,
    from_record,
    holds_puzzle,
    label_of,
    with_stored_solutions,
)
from sudoku_solver.formats.notations import registry
from sudoku_solver.formats.notations.cells import plain_givens
from sudoku_solver.formats.notations.values import Fields, field_name, written
from sudoku_solver.formats.sources.json_stream import InvalidJsonError, Scanner, TooLongError
from sudoku_solver.formats.sources.limits import DEEPEST

MOST_CELLS = 4 * LARGEST**2
MOST_REMEMBERED = 50
NO_PUZZLE = "this JSON object holds no puzzle"


def read_json(chunks: Iterator[str], name: str | None) -> Iterator[Entry]:
    return merged(JsonReader(Scanner(chunks), name).top_values())


class JsonReader:
    """Reads each value whole if it can, and otherwise an item or a member at a time."""

    def __init__(self, scanner: Scanner, name: str | None) -> None:
        self._scanner, self._name = scanner, name

    def top_values(self) -> Iterator[Found]:
        scanner = self._scanner
        while first := scanner.peek():
            source = self._source()
            try:
                yield from self._array(is_expected=True) if first == "[" else self._value(is_expected=True)
            except InvalidJsonError as error:
                if first == "[" or scanner.depth:
                    raise
                yield Unreadable(str(error), source)
                scanner.skip_record()

    def _source(self) -> str | None:
        return place(self._name, self._scanner.line)

    def _value(self, is_expected: bool) -> Iterable[Found]:
        source = self._source()
        try:
            value = self._scanner.value()
        except TooLongError:
            return self._in_parts(is_expected)
        return _found(value, source, is_expected)

    def _in_parts(self, is_expected: bool) -> Iterator[Found]:
        return self._array(is_expected) if self._scanner.peek() == "[" else self._object(is_expected)

    def _array(self, is_expected: bool) -> Iterator[Found]:
        """The array as one grid, or as a collection. Items that are no puzzle get a record only if `is_expected`."""
        source, items, opening = self._source(), self._scanner.items(), []
        try:
            for _ in islice(items, MOST_CELLS + 1):
                opening.append((self._source(), self._scanner.value()))
                if not is_part_of_grid(opening[0][1]):
                    break
            else:
                values = [value for _, value in opening]
                if values and not is_collection(values) and len(values) <= MOST_CELLS:
                    yield from _found(values, source, is_expected)
                    return
        except TooLongError:
            yield from (found for own, value in opening for found in _found(value, own, is_expected))
            yield from self._in_parts(is_expected)
            opening = []
        first = (_found(value, own, is_expected) for own, value in opening)
        for found in chain(first, (self._value(is_expected) for _ in items)):
            for item in found:
                is_expected = is_expected or not isinstance(item, Signal)
                yield item

    def _object(self, is_expected: bool) -> Iterator[Found]:
        """A long object's puzzles. Members that hold none may state the rules or label of those that follow."""
        source, example = self._source(), None
        about: dict[str, object] = {}
        for key in self._scanner.members():
            own = self._source()
            try:
                value = self._scanner.value()
                found: Iterator[Found] | list[Entry] = [] if is_passed_over(key) else _guarded(value, own, False)
            except TooLongError:
                found = self._in_parts(is_expected=False)
            if not found and len(about) < MOST_REMEMBERED:
                about[key] = value
                if example and within(fields_of({key: value}), None, example) != example:
                    raise UnreadableError(f"{key[:40]!r} on line {self._scanner.line} changes the rules of those above")
            fields = fields_of(about) if found else {}
            for item in (item for item in found if not is_passed_over(key)):
                if isinstance(item, Puzzle | Unreadable):
                    item = within(fields, label_of(fields), item) if fields else item
                    example = example if example and isinstance(item, Unreadable) else item
                yield item
        if is_expected and not example:
            yield Unreadable(NO_PUZZLE, source)


def _found(value: object, source: str | None, is_expected: bool) -> list[Found]:
    """The value's entries, then a pause: the writer of a pipe may be waiting for our answer."""
    value = as_record(value)
    entries = entries_of(value, source) if is_expected else _guarded(value, source, is_expected=False)
    return [*(as_records(entries) if isinstance(value, dict) else entries), Signal.PAUSE]


def entries_of(value: object, source: str | None) -> list[Entry]:
    """For a value that stands where a puzzle should: at least one entry, unless it is an empty collection."""
    if isinstance(value, str) and (givens := plain_givens(value)):
        return [plain_puzzle(givens, source)]
    return _guarded(value, source, is_expected=True)


def is_passed_over(key: str) -> bool:
    return names_solution(key) or field_name(key) in OTHER_GRIDS


def is_collection(items: list[object]) -> bool:
    """Whether a list holds puzzles, as against the rows or cells of one."""
    if len(items) != 16 and items and all(isinstance(item, list | str) and len(item) == 16 for item in items):
        return True  # 4x4 puzzles, each as long as a row of a 16x16
    return 2 * sum(map(is_part_of_grid, items)) < len(items)


def fields_of(members: dict[str, object]) -> Fields:
    return dict(zip(_field_names(tuple(members)), members.values(), strict=True))


@lru_cache(maxsize=64)
def _field_names(keys: tuple[str, ...]) -> list[str]:
    return list(map(field_name, keys))


def within(fields: Fields, label: str | None, entry: Entry) -> Entry:
    """The entry, with the rules and label of the object that it stands in."""
    if isinstance(entry, Unreadable):
        return entry
    return attempt(partial(registry.with_stated_rules, entry, fields), entry.source, entry.label or label)


def _guarded(value: object, source: str | None, is_expected: bool) -> list[Entry]:
    try:
        found = _in_value(value, source, 0)
        return found or (_faults(value, source) if is_expected else [])
    except (UnreadableError, RecursionError):
        return [Unreadable(f"the JSON is nested deeper than the limit of {DEEPEST} levels", source)]


def _in_value(value: object, source: str | None, depth: int) -> list[Entry]:
    """An entry for each part of the value that is meant as a puzzle."""
    if depth > DEEPEST:
        raise UnreadableError("too deep")
    if isinstance(value, dict):
        return _in_object(value, source, depth)
    if isinstance(value, list) and is_collection(value):
        value = list(map(as_record, value))
        found = [_in_value(item, source, depth + 1) for item in value]
        if not any(found):
            return []
        entries = [entry for item, own in zip(value, found, strict=True) for entry in own or _faults(item, source)]
        return entries if isinstance(value[0], dict) else list(merged(entries))
    return [attempt(partial(_puzzle, value), source)] if holds_puzzle(value) else []


def _faults(value: object, source: str | None) -> list[Entry]:
    """For a value that does not look like a puzzle, where one should be: whatever reading it as one gives."""
    if isinstance(value, dict):
        return [Unreadable(NO_PUZZLE, source)]
    if isinstance(value, list) and is_collection(value):
        return [entry for item in value for entry in _faults(item, source)]
    return [attempt(partial(_puzzle, value), source)]


def _puzzle(value: object) -> Puzzle:
    return from_array(value) if isinstance(value, list) else from_text(str(value))


def _in_object(members: dict[str, object], source: str | None, depth: int) -> list[Entry]:
    fields = fields_of(members)
    if known := registry.from_json(members):
        return placed(known, source, label_of(fields))
    if (columns := cell_columns(tuple(members))) and not any(map(_is_whole, islice(members.values(), 12, 16))):
        return placed([columns.entry(list(map(written, members.values())))], source)
    rows, note = rows_of(members)
    if rows and (found := _in_value(rows, source, depth + 1)):
        about = {key: value for key, value in fields.items() if not isinstance(value, list | dict)}
        found = [with_note(entry, note) if note and isinstance(entry, Puzzle) else entry for entry in found]
        return [within(about, label_of(about), entry) for entry in found]
    named = [fields[key] for key in PUZZLE_FIELDS if key in fields]
    if len(named) == 1 and isinstance(named[0], str) and len(named[0]) >= 81:
        return from_record(fields, source)
    if all(map(_is_wrapper, named)) or _is_wrapper(fields.get("puzzles")):
        return _in_members(members, fields, source, depth)
    # A key such as `puzzle` may hold a mere name or number, beside an object that holds the cells.
    is_mere_name = not any(map(holds_puzzle, named)) and not any(map(holds_puzzle, fields.values()))
    return (is_mere_name and _in_members(members, fields, source, depth)) or from_record(fields, source)


def _in_members(members: dict[str, object], fields: Fields, source: str | None, depth: int) -> list[Entry]:
    wanted = {key: value for key, value in members.items() if not is_passed_over(key)}
    found = {key: own for key, value in wanted.items() if (own := _in_value(value, source, depth + 1))}
    if len(found) == 1 and not _is_wrapper(wanted[next(iter(found))]):
        return from_record(fields, source)
    # Only single puzzles can be the states of one game; a member that lists several is a collection.
    entries = [entry for own in found.values() for entry in own]
    entries = merged_in_record(entries) if len(entries) == len(found) else entries
    if len(entries) == 1 and isinstance(entries[0], Puzzle):
        entries = [with_stored_solutions(entries[0], [value for key, value in fields.items() if names_solution(key)])]
    if not entries:
        return []
    label, about = label_of(fields), {field_name(key): value for key, value in members.items() if key not in found}
    return [within(about, label, entry) for entry in entries]


def _is_whole(value: object) -> bool:
    """Whether the value is too much for one cell, so that numbered keys name puzzles."""
    return isinstance(value, list | dict) or len(str(value)) >= 16


def _is_wrapper(value: object) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and is_collection(value))
