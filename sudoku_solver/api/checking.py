"""The public functions that do not solve a puzzle. What they need is imported when they are called."""

import operator
import warnings

from sudoku_solver.api.arguments import BoxLike, Names, box_of, rules_of, settings_of, typed_entry_of
from sudoku_solver.api.result import Result
from sudoku_solver.core.puzzle import Unreadable, box_shapes
from sudoku_solver.core.variant import with_rules
from sudoku_solver.errors import UnreadableError
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT, solver_for
from sudoku_solver.views.account import account_of


def validate(
    puzzle: object,
    *,
    count: int | None = None,
    minimal: bool = False,
    candidates: bool = False,
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Result:
    """Whether a puzzle can be read and has one solution: if so, `status` is unique; if not, `message` says why.

    `count` counts its `solutions` up to that limit, `minimal` finds its `redundant` givens and `spare_clues`, and
    `candidates` those that are in some solution.
    """
    from sudoku_solver.solving.validation import Validation

    if isinstance(count, bool) or not (count is None or hasattr(count, "__index__")):
        raise TypeError(f"count must be the most solutions to count, not {count!r}")
    if count is not None and count < 1:
        raise ValueError(f"count must be at least 1, not {count}")
    validation = Validation(count and operator.index(count), bool(minimal), bool(candidates))
    solver = solver_for(settings_of("human", (), box, timeout, variant))
    return Result(account_of(validation.run(solver, typed_entry_of(puzzle))))


def convert(
    puzzle: object, to: str = "line", *, canonical: bool = False, box: BoxLike = None, variant: Names = ()
) -> str:
    """The puzzle in another notation. Raises a `PuzzleError` if that would lose a rule; any other loss is a warning."""
    from sudoku_solver.formats.notations.registry import WRITERS
    from sudoku_solver.solving.conversion import converted

    if not isinstance(to, str) or to.lower() not in WRITERS:
        raise ValueError(f"there is no notation {to!r}; the notations are {', '.join(sorted(WRITERS))}")
    entry, shape, writer = typed_entry_of(puzzle), box_of(box), WRITERS[to.lower()]
    if isinstance(entry, Unreadable):
        raise UnreadableError(entry.message)
    if shape and shape not in box_shapes(entry.size):
        raise UnreadableError(f"{shape[0]}x{shape[1]} boxes do not fit a grid of {entry.size} digits")
    entry = entry._replace(box=shape or entry.box, variant=with_rules(entry.variant, rules_of(variant)))
    text, lost = converted(entry, to.lower(), bool(canonical))
    for what in lost:
        warnings.warn(f"the text leaves out {what}", stacklevel=2)
    return f"{writer.opening}{text}\n{writer.closing}".rstrip("\n")
