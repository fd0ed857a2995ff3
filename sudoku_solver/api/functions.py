"""The public functions on puzzles. What only some of them need is imported when they are called."""

import os
from collections.abc import Generator, Iterable, Mapping
from contextlib import closing
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal

from sudoku_solver.api.arguments import BoxLike, LadderName, Names, entry_of, ids_of, settings_of, typed_entry_of
from sudoku_solver.api.result import Rating, Result, proper
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.solving.record import Outcome
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT, Settings, solver_for
from sudoku_solver.views.account import account_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from sudoku_solver.verifier import Verdict


def solve(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Names = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
    essential: bool = False,
    coordinates: Literal["rc", "a1"] = "rc",
) -> Result:
    """Solve a puzzle, given as text, nested lists or an array, and keep the steps.

    Raises a `PuzzleError` unless it is readable and has one solution. `status` is solved, stuck or timeout.
    """
    settings = settings_of(ladder, without, box, timeout, variant, coordinates)
    settings = settings._replace(steps=True, essential=bool(essential))
    return proper(Result(account_of(solver_for(settings).assess(typed_entry_of(puzzle)))))


def rate(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Names = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Rating:
    """The rating that `solve` would give. Its score is None if the ladder is not enough or time runs out."""
    solver = solver_for(settings_of(ladder, without, box, timeout, variant))
    return proper(Result(account_of(solver.assess(typed_entry_of(puzzle))))).rating


def verify(record: Mapping[str, Any] | Result | str | bytes) -> "Verdict":
    """Check every proof in a record. The verdict is true if all hold; else its `step` and `message` give the flaw."""
    import json

    from sudoku_solver import verifier

    try:
        data = json.loads(record) if isinstance(record, str | bytes) else record
    except (ValueError, RecursionError) as error:
        raise ValueError(f"the text is not one JSON record: {error}") from None
    if not isinstance(data, Mapping | Result):
        raise TypeError(f"verify takes one result, or its record as a dict or JSON, not {type(data).__name__}")
    return verifier.verify(data.to_dict() if isinstance(data, Result) else data)


def grade(
    puzzles: Iterable[object],
    ladder: LadderName = "human",
    *,
    jobs: int | None = None,
    executor: "Executor | None" = None,
    steps: bool = False,
    essential: bool = False,
    without: Names = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Generator[Result, None, None]:
    """A result for each puzzle, lazily and in order. What is wrong with a puzzle goes into its result.

    `jobs` is the number of processes, by default one for each core. With an `executor`, which is left open, it is
    the number of that executor's workers to keep busy.
    """
    if isinstance(puzzles, str | bytes | os.PathLike):
        raise TypeError("grade takes a collection of puzzles: give it read(path) for a file, or a list")
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    settings = settings_of(ladder, without, box, timeout, variant)
    settings = settings._replace(steps=bool(steps or essential), essential=bool(essential))
    return _graded(map(entry_of, puzzles), settings, jobs, executor)


def _graded(
    entries: Iterable[Entry], settings: Settings, jobs: int | None, executor: "Executor | None"
) -> Generator[Result, None, None]:
    from sudoku_solver.batch.job import Feed, Job
    from sudoku_solver.batch.running import run_here, run_on_cores
    from sudoku_solver.workers import cores

    job, feed, workers = Job(settings, _outcomes_alone), Feed(entries), jobs or cores()
    if executor:
        from sudoku_solver.batch.dispatch import Dispatcher

        batches = Dispatcher(job, feed, executor, lambda: workers).outputs()
    else:
        batches = run_here(job, feed, batch_size=1) if workers == 1 else run_on_cores(job, feed, workers)
    with closing(batches):
        for outcomes in batches:
            yield from map(Result, map(account_of, outcomes))


def _outcomes_alone(_entries: list[Entry], outcomes: list[Outcome]) -> list[Outcome]:
    return outcomes


def generate(
    level: str | None = None,
    *,
    min_score: float | None = None,
    max_score: float | None = None,
    needs: str | None = None,
    seed: int | None = None,
    symmetry: str | None = "auto",
    variant: Names = (),
    box: BoxLike = (3, 3),
    ladder: LadderName = "human",
    without: Names = (),
    timeout: float | None = DEFAULT_TIMEOUT,
) -> str:
    """A new puzzle on one line, at this level, within these scores, and with the technique `needs` in its solve.

    A variant's line holds its rules, regions and cages too.

    Raises a `PuzzleError` if there can be none, or none is found in time.
    """
    from sudoku_solver.generator.rare_techniques import made_feasible
    from sudoku_solver.generator.request import request_of
    from sudoku_solver.generator.stream import puzzles

    for name, value in {"level": level, "needs": needs, "symmetry": symmetry}.items():
        if not isinstance(value, str | None):
            raise TypeError(f"{name} must be one name, as text, not {value!r}")
    for name, score in {"min_score": min_score, "max_score": max_score}.items():
        if not isinstance(score, Real | None):
            raise TypeError(f"{name} must be a number, not {score!r}")
    settings, rules = settings_of(ladder, without, box, timeout), ids_of(variant, "variant")
    request = request_of(settings, level, needs, symmetry or "none", seed, rules, min_score, max_score)
    return next(puzzles(made_feasible(request), jobs=1))
