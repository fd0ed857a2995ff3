"""What a notation declares: how to spot it, read it and write it. It fills in only the fields that apply to it."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from sudoku_solver.core.puzzle import Entry, Puzzle

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

ALREADY_READ = "\0"
"""What a pattern of `codes` finds in place of each character that an earlier one has read."""
GridReader = Callable[[str], Puzzle]
"""Reads a text that holds one puzzle, in any layout."""


class Document(Protocol):
    """A run of lines that one notation reads together. It limits its own length."""

    def takes(self, line: str) -> bool:
        """Add a stripped line, which may be empty but is no comment; or decline it, which ends the document."""

    def entries(self) -> list[Entry]: ...


class Writer(NamedTuple):
    """A choice of `convert --to`."""

    name: str
    write: Callable[[Puzzle], str]
    extension: str = ""
    """An output file with this extension is written in this notation, unless another is asked for."""
    nine_only: bool = False
    holds_every_rule: bool = False
    holds_prose: bool = False
    holds_marks: bool = False
    """Whether it can say that candidates are part of the puzzle, and not a player's notes."""
    states_box: bool = False
    """Whether it shows or implies a shape of box, which must then be the right one."""
    opening: str = ""
    between: str = ""
    closing: str = ""


class Notation(NamedTuple):
    """A reader answers with nothing if the input is not in its notation, and leaves `source` to the layout."""

    signs: Sequence[str] = ()
    """In lower case. Only a line that contains one of them is offered to `read_line` and `codes`, which saves time."""
    read_line: Callable[[str], list[Entry]] | None = None
    """For a whole line, stripped, or the text of a field."""
    codes: Mapping[re.Pattern[str], Callable[[re.Match[str]], Puzzle]] = {}
    """Links and IDs that may stand among other words, each with its reader."""
    only_refuses: bool = False
    """Its codes hold no puzzle that can be read, so beside a run of cells they are just part of the label."""
    is_code: Callable[[str], bool] | None = None
    """Whether a line that looks like a comment is for `read_line`."""
    rating: re.Pattern[str] | None = None
    """What it writes after a puzzle's cells that is no part of the label."""
    read_fields: Callable[[Sequence[str]], list[Entry]] | None = None
    """For several runs of cells on one line, the likeliest puzzle first, that make one puzzle together."""
    open_document: Callable[[str, GridReader], Document | None] | None = None
    """For a stripped line that may be the first of several."""
    read_title: Callable[[Sequence[str]], str | None] | None = None
    """For the lines above a grid, which may be its headers."""
    json_keys: Sequence[str] = ()
    """Only a JSON object that has one of them is offered to `read_json`."""
    read_json: Callable[[dict[str, object]], list[Entry]] | None = None
    xml_root: str = ""
    """In lower case. It shows a text to be XML even without a declaration."""
    xml_tags: Sequence[str] = ()
    """In lower case. These elements are built whole and offered to `read_element`."""
    read_element: Callable[["Element"], list[Entry]] | None = None
    writers: Sequence[Writer] = ()
