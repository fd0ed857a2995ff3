"""What goes on which page: the title, the puzzles section by section, then their solutions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from sudoku_solver.views.paper.items import Item
from sudoku_solver.views.paper.sizes import Paper

_TIDY_COUNTS = (1, 2, 4, 6, 12, 24)


class Plan(NamedTuple):
    paper: Paper
    per_page: int | None = None
    """None suits it to the puzzles and the paper."""
    title: str | None = None
    has_solutions: bool = False
    has_title_page: bool = False
    first_page: int = 1


class Spread(NamedTuple):
    """What goes on one page. A title page has all the items, to say what the book holds."""

    kind: Literal["title", "blank", "puzzles", "solutions"]
    items: Sequence[Item] = ()
    slots: int = 0


def spreads(items: Sequence[Item], plan: Plan) -> list[Spread]:
    """Fewer puzzles than a page would take are spread over all of it, unless the number was asked for."""

    def puzzles(item: Item) -> int:
        return plan.per_page or min(_scaled(_puzzles_on_a4(item), plan.paper), len(items))

    def solutions(item: Item) -> int:
        return min(_scaled(_solutions_on_a4(item), plan.paper), max(len(solved), 4))

    found = [Spread("title", items)] if plan.has_title_page else []
    # The puzzles of a book begin on a right-hand page, and those have odd numbers.
    if found and plan.paper.is_bound and plan.first_page % 2:
        found.append(Spread("blank"))
    for _, section in groupby(items, lambda item: item.section):
        found += (Spread("puzzles", *page) for page in _filled(section, puzzles))
    solved = [item for item in items if item.solution and plan.has_solutions]
    return found + [Spread("solutions", *page) for page in _filled(solved, solutions)]


def _puzzles_on_a4(item: Item) -> int:
    """As many as leave a cell about 9 mm wide, or 12 mm where clues or candidates share it."""
    size, variant = item.puzzle.size, item.puzzle.variant
    is_busy = bool(item.candidates or (variant and variant.clues) or item.puzzle.prose)
    if size <= 6:
        return 4 if is_busy else 6
    if size <= 9:
        return 2 if is_busy else 4
    return 2 if size <= 12 and not is_busy else 1


def _solutions_on_a4(item: Item) -> int:
    size, variant = item.puzzle.size, item.puzzle.variant
    return 2 if size > 16 else 6 if size > 9 or (variant and variant.clues) else 12


def _scaled(on_a4: int, paper: Paper) -> int:
    """The tidy number that is nearest, as a ratio, to what the paper's area would take."""
    ideal = on_a4 * paper.share_of_a4
    return min(_TIDY_COUNTS, key=lambda count: max(count / ideal, ideal / count))


def _filled(items: Iterable[Item], most: Callable[[Item], int]) -> Iterator[tuple[list[Item], int]]:
    """Each page's items, and its number of slots."""
    page: list[Item] = []
    for item in items:
        if len(page) >= min(map(most, [*page, item])):
            yield page, min(map(most, page))
            page = []
        page.append(item)
    if page:
        yield page, min(map(most, page))
