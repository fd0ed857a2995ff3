"""The public functions on a player's position. What they need is imported when they are called."""

from collections.abc import Iterable
from typing import Literal

from sudoku_solver.api.arguments import BoxLike, LadderName, Names, ids_of, position_of, settings_of
from sudoku_solver.api.result import Judgement, Result, proper
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT, solver_for


def hint(
    position: object,
    ladder: LadderName = "human",
    *,
    progress: object = None,
    reveal: Literal["nudge", "where", "full"] = "full",
    notes: Literal["auto", "full", "partial"] = "auto",
    all: bool = False,
    only: Names = (),
    coordinates: Literal["rc", "a1"] = "rc",
    without: Names = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Result:
    """The steps to the next digit. If the player has gone wrong, `status` is mistake and `message` says where.

    `position` holds the player's progress with the givens; or it is the puzzle, and `progress` the grid as played.
    With `all`, the steps are every deduction that is open. With `only`, just those techniques are tried.
    """
    from sudoku_solver.views.hint import hint_for

    entry = position_of(position, progress, coordinates)
    settings = settings_of(ladder, without, box, timeout, variant, coordinates)
    if techniques := ids_of(only, "only"):
        settings = settings._replace(ladder=settings.ladder.only(techniques))
    return proper(Result(hint_for(entry, solver_for(settings), bool(all), reveal, notes)))


def why(
    position: object,
    moves: Iterable[str],
    ladder: LadderName = "human",
    *,
    progress: object = None,
    notes: Literal["auto", "full", "partial"] = "auto",
    coordinates: Literal["rc", "a1"] = "rc",
    without: Names = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Judgement:
    """Judge moves such as "r1c1=5" and "r1c1<>5" in order, making each that holds. The verdicts are in `moves`.

    The position is given as for `hint`. Raises a `ValueError` for a move that cannot be read or is off the grid.
    """
    from sudoku_solver.solving.claims import claims_in
    from sudoku_solver.views.judged import judged

    texts = [moves] if isinstance(moves, str) or not isinstance(moves, Iterable) else list(moves)
    if wrong := [each for each in texts if not isinstance(each, str)]:
        raise TypeError(f"a move must be text, such as 'r1c1=5', not {wrong[0]!r}")
    solver = solver_for(settings_of(ladder, without, box, timeout, variant, coordinates))
    return proper(Judgement(*judged(position_of(position, progress, coordinates), solver, claims_in(texts), notes)))
