"""A request's puzzles: numbered attempts, made on any number of cores and taken in order.

An attempt depends on the request and its number alone. The deadline can break it off, but cannot change it.
"""

from collections import deque
from collections.abc import Generator
from contextlib import closing, suppress
from itertools import count
from time import monotonic

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Variant
from sudoku_solver.formats.writing import to_line
from sudoku_solver.generator.cages import CageSearch
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.climbing import GivensSearch
from sudoku_solver.generator.jigsaw import random_regions
from sudoku_solver.generator.rare_techniques import breed
from sudoku_solver.generator.request import GenerationError, Request
from sudoku_solver.generator.sketches import SKETCHED, sketch
from sudoku_solver.search.generation import random_solution, random_variant_solution
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.workers import TRIAL_SECONDS

Outcomes = Generator[Puzzle | None, None, None]
"""Each attempt's puzzle, if it found one."""

_ATTEMPTS_PER_CELL = 10
"""So many failures in a row end the search. A small grid has few puzzles, and is soon known to lack a kind."""
_CHUNKS_A_JOB = 8
_LONGEST_WAIT = 1e6


class _Timer:
    """The time left to find the next puzzle."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self.restart()

    def restart(self) -> None:
        self._end = monotonic() + self._seconds

    def left(self) -> float:
        return self._end - monotonic()


def puzzles(request: Request, jobs: int) -> Generator[str, None, None]:
    """Distinct puzzles, until a `GenerationError`. The clock can end the series, but never changes it."""
    timer = _Timer(request.timeout)
    seen: set[Puzzle] = set()
    failures = 0
    with closing(_in_workers(request, timer, jobs) if jobs > 1 else _in_this_process(request, timer)) as outcomes:
        while failures < _ATTEMPTS_PER_CELL * request.size**2:
            try:
                puzzle = next(outcomes)
            except (OutOfTimeError, TimeoutError):
                raise _none_found(seen, f"{request.timeout:g} s; a longer timeout may find one") from None
            failures += 1
            if puzzle and puzzle not in seen:
                seen.add(puzzle)
                yield to_line(puzzle)
                timer.restart()
                failures = 0
    raise _none_found(seen, f"{failures} attempts; a {request.size}x{request.size} grid may have none")


def _none_found(seen: set[Puzzle], effort: str) -> GenerationError:
    return GenerationError(f"no {'further' if seen else 'such'} puzzle was found in {effort}")


def _in_this_process(request: Request, timer: _Timer) -> Outcomes:
    for number in count():
        yield _attempt(request, number, Deadline(timer.left()))


def _in_workers(request: Request, timer: _Timer, jobs: int) -> Outcomes:
    """Begin in this process, as a few puzzles are done before workers could start. That also sizes the chunks."""
    done = 0
    with suppress(OutOfTimeError):
        for outcome in _in_this_process(request, _Timer(min(TRIAL_SECONDS, request.timeout))):
            done += 1
            yield outcome
    from sudoku_solver.workers.pool import WorkerPool

    step = max(done, 1)
    with WorkerPool(jobs) as workers:
        chunks = (workers.submit(_attempts, request, range(start, start + step)) for start in count(done, step))
        pending = deque(next(chunks) for _ in range(_CHUNKS_A_JOB * jobs))
        while True:
            if timer.left() < 0:
                raise OutOfTimeError
            yield from pending.popleft().result(min(timer.left(), _LONGEST_WAIT))
            pending.append(next(chunks))


def _attempts(request: Request, numbers: range) -> list[Puzzle | None]:
    return [_attempt(request, number, Deadline()) for number in numbers]


def _attempt(request: Request, number: int, deadline: Deadline) -> Puzzle | None:
    # All that was asked for goes into the key, or one seed would give the same solution at every level.
    asked = (request.level, request.score_limits, *request.needs, *request.rules, *request.drawn)
    chance = Chance("/".join(map(str, (request.seed, *filter(None, asked), number))))
    if request.ancestor:
        return _puzzle(request, breed(request, request.ancestor, chance, deadline), None)
    variant = Variant(request.rules) if request.rules or request.drawn else None
    solution = _solution(request, chance, deadline)
    if solution is None:
        return None
    if variant and "jigsaw" in request.drawn:
        variant = variant._replace(regions=random_regions(request.box, solution, chance))
        if not variant.regions:
            return None
    if variant and (sketched := [name for name in request.drawn if name in SKETCHED]):
        variant = variant._replace(clues=sketch(sketched, request.size, solution, chance))
        if not variant.clues:
            return None
    if variant and "killer" in request.drawn:
        cages = CageSearch(request, variant, solution, chance, deadline)
        if request.can_do_without_givens:
            killer = cages.killer()
            return killer and _puzzle(request, bytes(len(solution)), killer)
        if not (variant := cages.any_cages()):
            return None
    return _puzzle(request, GivensSearch(request, variant, solution, chance, deadline).givens(), variant)


def _puzzle(request: Request, givens: bytes | None, variant: Variant | None) -> Puzzle | None:
    return (
        Puzzle(givens, SYMBOLS[: request.size], request.box if variant else None, variant=variant) if givens else None
    )


def _solution(request: Request, chance: Chance, deadline: Deadline) -> bytes | None:
    if "symmetry" in request.needs:
        return _half_turn_solution(request, chance, deadline)
    if not request.rules:
        return random_solution(request.box, chance.below(2**53))
    solution, is_hopeless = random_variant_solution(
        shape_of(request.box, Variant(request.rules)), chance.below(2**53), deadline
    )
    if is_hopeless:
        raise GenerationError("no grid with {}x{} boxes can keep all of these rules".format(*request.box))
    return solution


def _half_turn_solution(request: Request, chance: Chance, deadline: Deadline) -> bytes | None:
    """A full grid that a half turn only renames: it exchanges the lowest digit and the highest, and so on."""
    n, grid = request.size, bytearray(request.size**2)
    for cell in chance.shuffled(range((n * n + 1) // 2)):
        for digit in chance.shuffled(range(1, n + 1)):
            grid[cell], grid[~cell] = digit, n + 1 - digit
            if grid[cell] == digit and (found := find_solutions(bytes(grid), request.box, None, deadline)):
                break
        else:
            return None
        if not found[1:]:
            return found[0]
    return None
