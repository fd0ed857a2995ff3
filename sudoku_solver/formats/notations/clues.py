"""The one gate through which a notation's rules and clues enter a puzzle, so that the solver meets no malformed one."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import CLUES, NAMED, RULES, Clue, Variant, with_rules
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import a_square, cell_name, count_of
from sudoku_solver.formats.notations.regions import Cells, diagonals, is_region_map, windows, with_regions
from sudoku_solver.formats.notations.values import Fields

CELL = re.compile(r"r([0-9]{1,3})c([0-9]{1,3})", re.IGNORECASE)
MOST_CLUES = 2500
LARGEST_SUM = 9999
LONGEST_PILL = 3
# Names that say all there is to know, and the name that `--variant` has for each.
RULE_NAMES = {
    r"diagonals?|x": "diagonal",
    r"windoku|hyper": "windoku",
    r"disjoint(groups)?": "disjoint-groups",
    r"antiking": "anti-king",
    r"antiknight": "anti-knight",
    r"nonconsecutive": "non-consecutive",
}
# How programs spell a variant or its extra data, and what a player calls it.
NAMES = {
    r"killer|cages?$|sumocue": "killer cages",
    r"kenken|kendoku|calcudoku|mathdoku": "arithmetic cages",
    r"jigsaw|irregular|squiggly|nonomino|regions$": "jigsaw regions",
    r"windoku|hyper|zones$|extraregion|disjoint": "extra regions",
    r"diagonal|sudokux|^xsudoku": "diagonals",
    r"thermo": "thermometers",
    r"^arrows?(sudoku)?$": "arrows",
    r"kropki": "Kropki dots",
    r"sandwich": "sandwich sums",
    r"anti(knight|king)": "chess moves",
    r"nonconsecutive": "non-consecutive neighbours",
    r"futoshiki|inequalit|greaterthan": "inequalities",
    r"samurai": "overlapping grids",
    r"str(ai)?ts": "straights",
}
KIND_FIELDS = ("variant", "type", "kind")
SWITCHED_OFF = ("", "0", "[]", "{}", "false", "no", "none", "null")
SWITCHED_ON = ("1", "true", "yes")
OTHER_WAYS = "give it as a full f-puzzles link, or type its cells, then `rules:` and its rules"


class Form(NamedTuple):
    """What a kind of clue must look like."""

    fits: Callable[[Cells, int], bool]
    cells: str
    numbers: range = range(1)
    """How many values it takes."""


def _steps(cells: Cells, size: int) -> set[tuple[int, int]]:
    return {(after // size - before // size, after % size - before % size) for before, after in pairwise(cells)}


def _is_domino(cells: Cells, size: int) -> bool:
    return len(cells) == 2 and sum(map(abs, _steps(cells, size).pop())) == 1


def _is_corner(cells: Cells, size: int) -> bool:
    return sorted(cell - min(cells) for cell in cells) == [0, 1, size, size + 1] and min(cells) % size < size - 1


def _is_whole_line(cells: Cells, size: int) -> bool:
    return len(cells) == size and len(_steps(cells, size)) == 1 and _is_domino(cells[:2], size)


def _is_diagonal(cells: Cells, size: int) -> bool:
    steps = _steps(cells, size)
    from_edge = not {0, size - 1}.isdisjoint(divmod(cells[0], size))
    return from_edge and len(steps) <= 1 and all(abs(down) == abs(across) == 1 for down, across in steps)


ONE = range(1, 2)
GROUP = Form(lambda cells, size: len(cells) <= size, "no more cells than there are digits")
LINE = Form(lambda cells, size: len(cells) >= 2, "at least two cells")
DOMINO = Form(_is_domino, "two cells that share an edge", ONE)
SINGLE = Form(lambda cells, size: len(cells) == 1, "one cell")
FORMS = {
    "region": GROUP,
    "cage": GROUP._replace(numbers=range(2)),
    "thermometer": Form(lambda cells, size: 2 <= len(cells) <= size, "from two cells to as many as there are digits"),
    "arrow": LINE._replace(numbers=ONE),
    "difference": DOMINO,
    "ratio": DOMINO,
    "xv": DOMINO,
    "greater-than": DOMINO._replace(numbers=range(1)),
    "whispers": LINE._replace(numbers=ONE),
    "renban": GROUP,
    "between": LINE,
    "palindrome": LINE,
    "odd": SINGLE,
    "even": SINGLE,
    "quadruple": Form(_is_corner, "the four cells round a corner", range(1, 5)),
    "little-killer": Form(_is_diagonal, "a diagonal that starts at the edge", ONE),
    "sandwich": Form(_is_whole_line, "a whole row or column", ONE),
}


def with_clues(puzzle: Puzzle, rules: Iterable[str] = (), clues: Iterable[Clue] = ()) -> Puzzle:
    """The puzzle with more rules and clues, each checked. Regions that a rule can name become that rule."""
    size, rules, before = puzzle.size, list(rules), puzzle.variant or Variant()
    if unknown := [rule for rule in rules if rule not in RULES and rule not in NAMED]:
        raise refusal(*unknown)
    kept = list(before.clues)
    for clue in chain.from_iterable(map(_without_loops, clues)):
        kept.append(_checked(clue, size))
        if len(kept) > MOST_CLUES:
            raise UnreadableError(f"the puzzle has more clues than the limit of {MOST_CLUES:,}")
    kept = list(dict.fromkeys(kept))
    for rule, groups in regions_of_rules(size).items():
        drawn = [clue for clue in kept if clue.kind == "region" and tuple(sorted(clue.cells)) in groups]
        if drawn and len({frozenset(clue.cells) for clue in drawn}) == len(groups):
            rules.append(rule)
            kept = [clue for clue in kept if clue not in drawn]
    variant = with_rules(before._replace(clues=tuple(kept)), rules)
    return puzzle._replace(variant=None if variant == Variant() else variant)


def regions_of_rules(size: int) -> dict[str, list[Cells]]:
    """The rules that other programs state by listing regions."""
    return {rule: [cells] for rule, cells in diagonals(size).items()} | {"windoku": windows(size)}


def usual_values(kind: str, size: int) -> tuple[int, ...]:
    """What a clue means when it shows no number."""
    return {"arrow": (1,), "difference": (1,), "ratio": (2,), "whispers": ((size + 1) // 2,)}.get(kind, ())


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


def _without_loops(clue: Clue) -> Iterator[Clue]:
    """Setters draw closed lines. Whispers are cut where they meet themselves, and a renban has no order to lose."""
    if clue.kind == "whispers":
        start = 0
        for end, cell in enumerate(clue.cells):
            if cell in clue.cells[start:end]:
                yield clue._replace(cells=clue.cells[start:end])
                start = end - 1
        yield clue._replace(cells=clue.cells[start:])
    else:
        yield clue._replace(cells=tuple(dict.fromkeys(clue.cells))) if clue.kind == "renban" else clue


def _checked(clue: Clue, size: int) -> Clue:
    kind, cells, values = clue
    if kind not in CLUES:
        raise refusal(kind)
    if not cells or not all(0 <= cell < size * size for cell in cells):
        raise UnreadableError(f"one {kind} clue has {'a cell outside the grid' if cells else 'no cells'}")
    clue = clue._replace(values=values or usual_values(kind, size))
    if fault := _fault(clue, size):
        raise UnreadableError(f"the {kind} clue at {cell_name(cells[0], size)} {fault}")
    return clue


def _fault(clue: Clue, size: int) -> str | None:
    kind, cells, values = clue
    form = FORMS[kind]
    if len(set(cells)) < len(cells):
        return "lists a cell twice"
    if not form.fits(cells, size):
        return f"must cover {form.cells}"
    if len(values) not in form.numbers:
        return f"cannot have {count_of(len(values), 'number')}" if values else "needs a number"
    allowed = {
        "arrow": range(1, min(LONGEST_PILL if size <= 9 else 1, len(cells) - 1) + 1),
        "difference": range(1, size),
        "whispers": range(1, size),
        "ratio": range(2, size + 1),
        "xv": (5, 10),
        "quadruple": range(1, size + 1),
        "sandwich": range(LARGEST_SUM + 1),
    }.get(kind, range(1, LARGEST_SUM + 1))
    for value in values:
        if value not in allowed:
            return f"cannot have a circle of {value} cells" if kind == "arrow" else f"cannot have the number {value}"
    return None


def refusal(*rules: str) -> UnreadableError:
    names = ", ".join(repr(rule[:40]) for rule in rules[:10])
    return UnreadableError(
        f"this puzzle has {'rules' if rules[1:] else 'a rule'} that the solver does not know: {names}"
    )


@lru_cache(maxsize=256)
def named_variant(name: str) -> str | None:
    return next((variant for pattern, variant in NAMES.items() if re.search(pattern, _letters(name))), None)


@lru_cache(maxsize=256)
def named_rules(name: str) -> tuple[str, ...]:
    """The rules in a name such as `SudokuX` or `anti-king, diagonal`, if it names nothing else."""
    parts = [_letters(part) for part in re.split(r"[,+&]", name[:200])]
    rules = [
        rule
        for part in parts
        for pattern, rule in RULE_NAMES.items()
        if re.fullmatch(f"(sudoku)?({pattern})(sudoku)?", part)
    ]
    return tuple(rules) if len(rules) == len(parts) else ()


def unreadable_variant(variant: str) -> UnreadableError:
    return UnreadableError(f"this is a variant puzzle, with {variant}, in a form that cannot be read; {OTHER_WAYS}")


def refuse_named(name: str) -> None:
    if variant := named_variant(name):
        raise unreadable_variant(variant)


def rules_in_name(name: str) -> tuple[str, ...]:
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
