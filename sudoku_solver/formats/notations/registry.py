"""The list of notations, and the questions that layouts ask of it: whose is this line, this JSON or this XML?

An empty answer means nobody's. `Notation` says what each question is asked of.
"""

import re
from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from sudoku_solver.core.puzzle import Entry, Puzzle, Unreadable
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import (
    coach,
    compact,
    gnome,
    hodoku,
    ipuz,
    jsudoku,
    ksudoku,
    libresudoku,
    opensudoku,
    options,
    refused,
    runs,
    sadman,
    solo,
    sudokuwiki,
    typed,
)
from sudoku_solver.formats.notations.clues import with_stated_rules as with_stated_rules
from sudoku_solver.formats.notations.links import notations as links
from sudoku_solver.formats.notations.notation import ALREADY_READ, GridReader, Notation
from sudoku_solver.formats.notations.notation import Document as Document
from sudoku_solver.formats.notations.runs import from_field as from_field

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

# The first to claim an input has it. A packed link may hold anything by chance, so those come before looser codes.
NOTATIONS = (
    runs.NOTATION,
    gnome.NOTATION,
    hodoku.NOTATION,
    typed.NOTATION,
    options.NOTATION,
    sadman.NOTATION,
    refused.OTHER_FORMATS,
    links.SUDOKUMAKER,
    links.SUDOKUPAD,
    links.FPUZZLES,
    coach.NOTATION,
    compact.NOTATION,
    refused.SHORT_LINKS,
    jsudoku.NOTATION,
    solo.NOTATION,
    sudokuwiki.NOTATION,
    libresudoku.NOTATION,
    ipuz.NOTATION,
    ksudoku.NOTATION,
    opensudoku.NOTATION,
)
WRITERS = {writer.name: writer for notation in NOTATIONS for writer in notation.writers}
XML_ROOTS = tuple(notation.xml_root for notation in NOTATIONS if notation.xml_root)
XML_TAGS = frozenset(tag for notation in NOTATIONS for tag in notation.xml_tags)
MOST_CODES_ON_A_LINE = 20
COMMENT = re.compile(r"\s#\s*(\S.*)")

# These questions are asked of every line or record of a large file, so their tables are made once.
_SIGNS = [(sign, index) for index, notation in enumerate(NOTATIONS) for sign in notation.signs]
_JSON_KEYS = frozenset(key for notation in NOTATIONS for key in notation.json_keys)
_RATINGS = [notation.rating for notation in NOTATIONS if notation.rating]
_OPENERS = [notation.open_document for notation in NOTATIONS if notation.open_document]


def from_line(line: str) -> list[Entry]:
    lowered = line.lower()
    if not (indices := {index for sign, index in _SIGNS if sign in lowered}):
        return []
    likely = [NOTATIONS[index] for index in sorted(indices)]
    if entries := _from_codes_and_rules(line, likely):
        return entries
    for notation in likely:
        if notation.read_line and (entries := notation.read_line(line)):
            return entries
    return _from_codes(line, likely)


def _from_codes_and_rules(line: str, notations: Sequence[Notation]) -> list[Entry]:
    """A link or an ID, and then `rules:` with further clues."""
    opening = typed.OPENING.search(line)
    if not opening or not (rest := typed.STATEMENTS_AND_LABEL.match(line, opening.end())):
        return []
    before, (rules, label) = line[: opening.start()], rest.groups()
    if COMMENT.search(f" {before}") or not (opening[0] == "rules:" or typed.has_statement(rules)):
        return []
    return [
        attempt(partial(typed.with_typed_rules, entry, rules), label=label.strip())
        if isinstance(entry, Puzzle)
        else entry
        for entry in _from_codes(before, notations)
    ]


def _from_codes(line: str, notations: Sequence[Notation]) -> list[Entry]:
    """Each link or ID on the line, labelled by a `#` comment after the last."""
    readers = {}
    for notation in notations:
        if notation.only_refuses and runs.RUN_OF_CELLS.search(line):
            continue
        for pattern, read in notation.codes.items():
            for code in islice(pattern.finditer(line), MOST_CODES_ON_A_LINE + 1):
                readers[code.span()] = partial(read, code)
                line = line[: code.start()] + ALREADY_READ * len(code[0]) + line[code.end() :]
    if len(readers) > MOST_CODES_ON_A_LINE:
        return [Unreadable(f"the line holds more than {MOST_CODES_ON_A_LINE} links or codes; put each on its own")]
    comment = COMMENT.search(line, max(readers)[1]) if readers else None
    return [attempt(readers[span], label=comment[1] if comment else None) for span in sorted(readers)]


def is_code(line: str) -> bool:
    """Whether a line that looks like a comment is a puzzle all the same."""
    return any(notation.is_code(line) for notation in NOTATIONS if notation.is_code)


def is_record(line: str) -> bool:
    """Whether the line is a link or bears a rating, so that it is never the solution or a state of the one before."""
    return "://" in line or without_ratings(line) != line


def without_ratings(line: str) -> str:
    for rating in _RATINGS:
        line = rating.sub(" ", line)
    return line


def from_fields(fields: Sequence[str]) -> list[Entry]:
    answers = (notation.read_fields(fields) for notation in NOTATIONS if notation.read_fields)
    return next(filter(None, answers), [])


def open_document(line: str, read_grid: GridReader) -> Document | None:
    for opener in _OPENERS:
        if document := opener(line, read_grid):
            return document
    return None


def title_among(comments: Sequence[str]) -> str | None:
    answers = (notation.read_title(comments) for notation in NOTATIONS if notation.read_title)
    return next(filter(None, answers), None)


def from_json(members: dict[str, object]) -> list[Entry]:
    if _JSON_KEYS.isdisjoint(members):
        return []
    for notation in NOTATIONS:
        if notation.read_json and members.keys() & notation.json_keys and (entries := notation.read_json(members)):
            return entries
    return []


def from_element(element: "Element") -> list[Entry]:
    answers = (notation.read_element(element) for notation in NOTATIONS if notation.read_element)
    return next(filter(None, answers), [])
