"""Another solver's command line, where rules are options: `solver --givens=CELLS -c=palindrome:r1c1r2c2 --windoku`."""

import re

from sudoku_solver.clues import ALIASES, KINDS
from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import typed
from sudoku_solver.formats.notations.clues import CELL, OTHER_WAYS, named_rules, named_variant
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.runs import RUN_OF_CELLS, from_field

OPTION = re.compile(
    r"""(?<![^\s"'])-(?:-|(?=c\b))(?P<name>[a-z][\w-]*)(?:((?P<equals>=)| +(?!-))["']?(?P<value>[^\s"']*))?""", re.I
)
TAKE_A_RULE = ("c", "constraint", "constraints", "rule", "rules", "variant")
NO_RULE = re.compile(rf"{typed.NO_RULE}|[^a-z]*", re.IGNORECASE)
CLUE = re.compile(r"(?P<kind>[a-z]+):(?P<cells>(?:r[0-9]+c[0-9]+,?)+)")


def _from_line(line: str) -> list[Entry]:
    command, _, label = line.partition("#")
    if not (options := list(filter(_gives_rule, OPTION.finditer(command)))):
        return []
    cells = max(RUN_OF_CELLS.findall(command), key=len, default="")
    # Any program may have such options, so without cells they count only in the form that solvers use.
    if not cells and not any(option[0].startswith("-c=") or CELL.search(option[0]) for option in options):
        return []
    return [attempt(lambda: _puzzle(cells, options), label=label.strip() or None)]


def _gives_rule(option: re.Match[str]) -> bool:
    name = option["name"].lower()
    if name in TAKE_A_RULE:
        return not NO_RULE.fullmatch(option["value"] or "")
    return bool(named_rules(name) or named_variant(name))


def _puzzle(cells: str, options: list[re.Match[str]]) -> Puzzle:
    statements = ";".join(map(_statement, options))
    if not cells:
        raise UnreadableError(typed.STRAY)
    return typed.with_typed_rules(from_field(cells), statements)


def _statement(option: re.Match[str]) -> str:
    """Only a rule's name, or a kind of clue with a plain list of cells, means the same in every program."""
    name, value = option["name"].lower(), (option["value"] or "").lower()
    rule = value if name in TAKE_A_RULE else f"{name}:{value}" if option["equals"] else name
    if ":" not in rule and (rules := named_rules(rule)):
        return ";".join(rules)
    if (clue := CLUE.fullmatch(rule)) and (clue["kind"] in KINDS or clue["kind"] in ALIASES):
        return f"{clue['kind']} {clue['cells'].replace('r', ' r')}"
    raise UnreadableError(f"an option gives the rule {rule[:60]!r}, in a form that cannot be read; {OTHER_WAYS}")


NOTATION = Notation(signs=("--", "-c"), read_line=_from_line)
