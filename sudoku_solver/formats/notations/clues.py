"""Adds rules and clues to a puzzle, for every notation, and checks them against their kinds and the limits.

A variant that a file only names, in a field, a section or a link, gets its rules here too, or else is refused.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice

from sudoku_solver.clues import KINDS, NAMED, RULES, Clue, Grid, excess_in
from sudoku_solver.clues.limits import MOST_CLUES
from sudoku_solver.core.puzzle import Puzzle, usual_box
from sudoku_solver.core.variant import Variant, with_rules
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import a_square, cell_name, count_of
from sudoku_solver.formats.notations.regions import Cells, is_region_map, with_regions
from sudoku_solver.formats.notations.values import Fields

CELL = re.compile(r"r([0-9]{1,3})c([0-9]{1,3})", re.IGNORECASE)
# Names that say all there is to know, and the name that `--variant` has for each.
NAMES_OF_RULES = {
    r"diagonals?|x": "diagonal",
    r"windoku|hyper": "windoku",
    r"disjoint(groups)?": "disjoint-groups",
    r"antiking": "anti-king",
    r"antiknight": "anti-knight",
    r"nonconsecutive": "non-consecutive",
}
# How programs spell a variant or its extra data, and what a player calls it.
NAMES_OF_VARIANTS = {
    r"killer|cages?$": "killer cages",
    r"kenken|kendoku|calcudoku|mathdoku": "arithmetic cages",
    r"jigsaw|irregular|squiggly|nonomino|regions$": "jigsaw regions",
    r"windoku|hyper|zones$|extraregion|disjoint": "extra regions",
    r"diagonal|sudokux|^xsudoku": "diagonals",
    r"thermo": "thermometers",
    r"kropki": "Kropki dots",
    r"sandwich": "sandwich sums",
    r"anti(knight|king)": "chess moves",
    r"nonconsecutive": "non-consecutive neighbours",
    r"futoshiki|inequalit|greaterthan": "inequalities",
    r"samurai": "overlapping grids",
    r"str(ai)?ts": "straights",
}
# Only lines, and not all: such names as `region`, `ratio` and `sequence` are also everyday names for a column.
NAMES_OF_VARIANTS |= {
    rf"^{kind.name.replace('-', '')}(lines?|s|sudoku)?$": f"{kind.noun}s"
    for kind in KINDS.values()
    if kind.shape.name == "line" and kind.name not in ("parity", "sequence")
}
KIND_FIELDS = ("variant", "type", "kind")
SWITCHED_OFF = ("", "0", "[]", "{}", "false", "no", "none", "null")
SWITCHED_ON = ("1", "true", "yes")
OTHER_WAYS = (
    "give it as a full SudokuPad, SudokuMaker or f-puzzles link, or type its cells, then `rules:` and its rules"
)


def with_clues(puzzle: Puzzle, rules: Iterable[str] = (), clues: Iterable[Clue] = ()) -> Puzzle:
    """The puzzle with more rules and clues, each checked. Regions that a rule can name become that rule."""
    size, rules, before = puzzle.size, list(rules), puzzle.variant or Variant()
    if unknown := [rule for rule in rules if rule not in RULES and rule not in NAMED]:
        raise refusal(*unknown)
    added = (piece for clue in clues for piece in _checked(clue, size))
    kept = [*before.clues, *islice(added, MOST_CLUES + 1)]
    if excess := excess_in(kept, size):
        raise UnreadableError(f"the puzzle has {excess}")
    kept = list(dict.fromkeys(kept))
    for rule, groups in regions_of_rules(size).items():
        drawn = [clue for clue in kept if clue.kind == "region" and tuple(sorted(clue.cells)) in groups]
        if drawn and len({frozenset(clue.cells) for clue in drawn}) == len(groups):
            rules.append(rule)
            kept = [clue for clue in kept if clue not in drawn]
    variant = with_rules(before._replace(clues=tuple(kept)), rules)
    return puzzle._replace(variant=None if variant == Variant() else variant)


def _checked(clue: Clue, size: int) -> Iterator[Clue]:
    """With its usual number if it shows none, and in pieces if it is a line that meets itself."""
    if not (kind := KINDS.get(clue.kind)):
        raise refusal(clue.kind)
    if not clue.cells or not all(0 <= cell < size * size for cell in clue.cells):
        raise UnreadableError(f"one {kind.name} clue {kind.fault(clue, size)}")
    for piece in kind.pieces(clue._replace(values=clue.values or kind.usual_values(size)), size):
        if fault := kind.fault(piece, size):
            raise UnreadableError(f"the {kind.name} clue at {cell_name(piece.cells[0], size)} {fault}")
        yield piece


@cache
def regions_of_rules(size: int) -> dict[str, list[Cells]]:
    """The rules that other programs state by listing regions, with those regions."""
    grid, rules = Grid(usual_box(size)), [RULES[name] for name in (*NAMED["diagonal"], "windoku")]
    return {rule.name: [house.cells for house in rule.houses(grid)] for rule in rules if not rule.fault(grid)}


def cell_at(name: object, size: int) -> int:
    if not (isinstance(name, str) and (place := CELL.fullmatch(name))):
        raise UnreadableError(f"{str(name)[:30]!r} is not a cell, such as r1c2")
    return cell_in(int(place[1]) - 1, int(place[2]) - 1, size)


def cell_in(row: int, column: int, size: int) -> int:
    if not (0 <= row < size and 0 <= column < size):
        raise UnreadableError(f"r{row + 1}c{column + 1} lies outside {a_square(size)} grid")
    return row * size + column


def summed_cages(groups: Iterable[Cells], sums: Sequence[int], size: int) -> Iterator[Clue]:
    """Cages whose sum is written in one of their cells."""
    for cells in groups:
        if len(found := [sums[cell] for cell in cells if sums[cell]]) != 1:
            raise UnreadableError(f"the killer cage at {cell_name(cells[0], size)} has {count_of(len(found), 'sum')}")
        yield Clue("cage", cells, (found[0],))


def refusal(*rules: str) -> UnreadableError:
    """The error for rules that are not known."""
    names = ", ".join(repr(rule[:40]) for rule in rules[:10])
    return UnreadableError(
        f"this puzzle has {'rules' if rules[1:] else 'a rule'} that the solver does not know: {names}"
    )


@lru_cache(maxsize=256)
def named_variant(name: str) -> str | None:
    """What a player calls the variant that this key, section or page is named for, if any."""
    return next((variant for pattern, variant in NAMES_OF_VARIANTS.items() if re.search(pattern, _letters(name))), None)


@lru_cache(maxsize=256)
def named_rules(name: str) -> tuple[str, ...]:
    """The rules in a name such as `SudokuX` or `anti-king, diagonal`, if it names nothing else."""
    parts = [_letters(part) for part in re.split(r"[,+&]", name[:200])]
    rules = [
        rule
        for part in parts
        for pattern, rule in NAMES_OF_RULES.items()
        if re.fullmatch(f"(sudoku)?({pattern})(sudoku)?", part)
    ]
    return tuple(rules) if len(rules) == len(parts) else ()


def refuse_named(name: str) -> None:
    """Raise if the name is a variant's."""
    if variant := named_variant(name):
        raise UnreadableError(f"this is a variant puzzle, with {variant}, in a form that cannot be read; {OTHER_WAYS}")


def rules_in_name(name: str) -> tuple[str, ...]:
    """As `named_rules`, but a variant that takes more than its name to state is refused."""
    if not (rules := named_rules(name)):
        refuse_named(name)
    return rules


def rules_in_fields(fields: Fields, has_clues: bool) -> list[str]:
    """The rules that a record switches on. Where its puzzle `has_clues`, a kind such as `killer` only describes it."""
    rules: list[str] = []
    for key, value in fields.items():
        if key in KIND_FIELDS:
            rules += named_rules(str(value)[:200]) if has_clues else rules_in_name(str(value)[:200])
        elif value and named_variant(key) and (setting := str(value).strip().lower()) not in SWITCHED_OFF:
            if setting not in SWITCHED_ON:
                refuse_named(key)
            rules += rules_in_name(key)
    return rules


def _letters(name: str) -> str:
    return re.sub(r"[^a-z]", "", name[:200].lower())


def with_stated_rules(puzzle: Puzzle, fields: Fields) -> Puzzle:
    """The puzzle under the rules that other fields of its row or object state, such as `cages` or `type`."""
    regions = fields.get("regions")
    if isinstance(regions, str) and is_region_map(regions):
        puzzle, fields = with_regions(puzzle, regions), {**fields, "regions": None}
    rules = rules_in_fields(fields, has_clues=puzzle.variant is not None)
    return with_clues(puzzle, rules) if rules else puzzle
