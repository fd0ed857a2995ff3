"""Why not this digit? The simplest argument that the ladder has against one candidate of a player's position."""

from contextlib import suppress

from sudoku_solver.core.deadline import OutOfTimeError
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Entry, Progress
from sudoku_solver.core.shape import cell_of, digit_of, true
from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.core.steps import Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.hints import Game, Hint, open_game, rules_out
from sudoku_solver.solving.ladder import RankedTechnique
from sudoku_solver.solving.solver import Solver
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.nets.forcing import Forcing

_FRESH_START = 50
"""The effort of turning to a new step, in the units of `_effort`."""
_FEWEST_IN_A_NESTED_NET = 15
_HARDEST_ON_THE_WAY = 80
"""In tenths. Solving on with harder techniques than this hardly ever beats a net aimed at the candidate."""


def why_not(entry: Entry, solver: Solver, candidate: int, notes: str = "full") -> Hint:
    """The record's `answer` is refuted, right, seen, filled or unknown; or None for a mistake or an improper puzzle."""
    game = open_game(entry, solver, notes)
    if isinstance(game, Hint):
        return game._replace(record=game.record | {"answer": None})
    n = game.puzzle.size
    if not (0 <= cell_of(candidate) < n * n and digit_of(candidate) < n):
        raise ValueError(f"a {n}x{n} grid has no such candidate")
    at = _with_candidate(game, candidate)
    if plain := _without_argument(game, at, candidate):
        return Hint(game.record | {"answer": plain[0], "message": plain[1]})
    search, is_finished = _Search(game, at, candidate), False
    with suppress(OutOfTimeError):
        search.run()
        is_finished = True
    if search.best:
        answer = {"answer": "refuted", "message": f"{at.fact(candidate, 'is not')}."}
        return Hint(game.record | answer, game.log(search.best))
    settings = solver.settings
    limit = f"The {settings.ladder.name} ladder has" if is_finished else f"In {settings.timeout:g} s, the solver found"
    truth = ", though it is not the solution's digit" if game.solution else ", and it may be right"
    message = f"{limit} no argument against {at.spots([candidate])}{truth}."
    return Hint(game.record | {"answer": "unknown", "message": message})


def _with_candidate(game: Game, candidate: int) -> Position:
    """The player may ask about a digit that they have already struck out."""
    progress = game.puzzle.progress
    if progress and progress.marks and progress.marks[cell_of(candidate)]:
        marks = list(progress.marks)
        marks[cell_of(candidate)] |= 1 << digit_of(candidate)
        game.puzzle = game.puzzle._replace(progress=Progress(progress.entries, tuple(marks)))
    at = game.restart()
    game.record["position"] = candidate_string(at.masks, at.symbols)
    return at


def _without_argument(game: Game, at: Position, candidate: int) -> tuple[str, str] | None:
    cell = cell_of(candidate)
    if at.entries[cell]:
        return "filled", f"{at.fact(at.entry(cell), 'is already')}."
    if game.solution and game.solution[cell] == digit_of(candidate) + 1:
        return "right", f"Nothing rules it out: {at.fact(candidate)}."
    if at.is_open(candidate):
        return None
    filled = (at.entry(other) for other, digit in enumerate(at.entries) if digit)
    rival = next((each for each in filled if at.shape.conflict(each, candidate)), None)
    if rival is None:
        return "seen", f"The puzzle itself does not allow {at.spots([candidate])}."
    house = at.shape.shared_house(cell, cell_of(rival)) if digit_of(rival) == digit_of(candidate) else -1
    where = f", in {at.house(house)}" if house >= 0 else ", under this puzzle's own rules"
    return "seen", f"It would clash with the {at.spots([rival])}{where}."


def _effort(moves: list[Move]) -> int:
    """What there is to look at, weighted by how hard it is to see."""
    return sum(_FRESH_START + move.tenths * len(move.deduction.proof.premises()) for move in moves)


class _Search:
    """The cheap ways come first, so that there is an answer if time runs out, and a bound for the costly ones."""

    def __init__(self, game: Game, at: Position, candidate: int) -> None:
        self._game = game
        self._at = at
        self._candidate = candidate
        self._ladder = game.solver.settings.ladder
        self.best: list[Move] = []

    def run(self) -> None:
        techniques = self._ladder.techniques
        first_net = next((ranked for ranked in techniques if ranked.id == "forcing-net"), None)
        if first_net:
            self._in_one_step(first_net)
        self._solve_on(tuple(ranked for ranked in techniques if ranked.tenths < _HARDEST_ON_THE_WAY))
        for ranked in techniques:
            if ranked != first_net and self._may_do_better(ranked) and self._in_one_step(ranked):
                return
        if not self.best:
            self._solve_on(techniques)

    def _may_do_better(self, ranked: RankedTechnique) -> bool:
        if len(self.best) == 1:
            return ranked.tenths < self.best[0].tenths
        premises = _FEWEST_IN_A_NESTED_NET if ranked.id == "nested-forcing-net" else 1
        return not self.best or ranked.tenths * premises < _effort(self.best)

    def _offer(self, moves: list[Move]) -> None:
        if not self.best or _effort(moves) < _effort(self.best):
            self.best = moves

    def _in_one_step(self, ranked: RankedTechnique) -> bool:
        game, candidate = self._game, self._candidate
        game.restart()
        game.deadline.check()
        rung = ranked.rung(game.context)
        finder = rung.finder
        # A net can be aimed at the candidate. Other techniques are asked for all that they have.
        if isinstance(finder, Forcing) and ranked.id != "forcing-chain":
            found = Findings()
            found.start(ranked.limit)
            found.deadline = game.deadline
            finder.begin(found)
            finder.follow(true(candidate), found)
            finder.finish(found)
            moves = [Move(ranked.id, rung.score(found.best.size), found.best)] if found.best else []
        else:
            engine = Engine(game.context.board, [rung], [rung])
            engine.survey(game.deadline)
            moves = [move for move in engine.log if rules_out(self._at, move.deduction, candidate)]
        for move in moves:
            self._offer([move])
        return bool(moves)

    def _solve_on(self, techniques: tuple[RankedTechnique, ...]) -> None:
        """Take the usual steps until the candidate falls, and keep those that it took."""
        game, moves = self._game, list[Move]()
        game.restart()
        engine = self._ladder.with_techniques(techniques).engine(game.context)
        while engine.board.is_open(self._candidate):
            engine.run(game.deadline, True, 1)
            if not engine.log:
                return
            moves += engine.log
        falls = [rules_out(self._at, move.deduction, self._candidate) for move in moves]
        self._offer(game.leading_to_last(moves[: falls.index(True) + 1]))
