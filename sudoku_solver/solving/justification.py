"""The simplest steps that *settle* one candidate of a player's position: that place it, or rule it out."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.shape import cell_of, digit_in, false, house_of, true
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.hints import Game
from sudoku_solver.solving.ladder import RankedTechnique
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.nets.forcing import Forcing
from sudoku_solver.techniques.singles import SINGLES

_FRESH_START = 50
"""The effort of turning to a new step, in the units of `_effort`."""
_FEWEST_IN_A_NESTED_NET = 15
_HARDEST_ON_THE_WAY = 80
"""In tenths. Solving on with harder techniques is slow, and seldom shorter than a net aimed at the goal."""
_BASIC_TENTHS = 34
_MOST_STEPS_SEARCHED = 40
"""For a longer argument, another route is sought among singles only: each step costs a survey of the grid."""


class Justification(NamedTuple):
    moves: list[Move]
    """Empty if none was found."""
    is_cut_short: bool


def justify(game: Game, candidate: int, deadline: Deadline, easiest: bool) -> Justification:
    """The argument that takes the least effort. With `easiest`, a lower hardest score comes before that."""
    search = _Search(game, candidate, deadline, easiest)
    with suppress(OutOfTimeError):
        search.run()
        return Justification(search.best, False)
    return Justification(search.best, True)


def _effort(move: Move) -> int:
    """What there is to look at, weighted by how hard it is to see."""
    return _FRESH_START + move.tenths * len(move.deduction.proof.premises())


class _Inference:
    """A move, with the candidates that must be settled before it, and those that it settles."""

    def __init__(self, move: Move, start: Board, board: Board, number: int) -> None:
        """It was found on `board`. Candidates that were not open at the `start` do not count."""
        found = move.deduction
        self.move, self.number, self.effort = move, number, _effort(move)
        members = {each for premise in _premises(move, board) for each in start.candidates(premise)}
        self.needs = {each for each in members if not board.is_open(each)}
        self.settles = {*found.remove}.union(*([placed, *start.rivals(placed)] for placed in found.placements()))
        self.support = {self}
        """It, and the inferences that it rests on."""
        self._unmet = [premise for premise in found.proof.premises() if board.open[premise]]

    def holds_on(self, board: Board) -> bool:
        """Whether its needs are settled, and no cell or house that it speaks of has been filled meanwhile."""
        return not any(map(board.is_open, self.needs)) and all(board.open[premise] for premise in self._unmet)


def _premises(move: Move, board: Board) -> list[int]:
    """The constraints that a move's words rest on. For a full house or a BUG, they include filled cells."""
    premises = move.deduction.proof.premises()
    if move.technique == "full-house":
        return [digit_in(house_of(premises[0]), digit) for digit in range(board.shape.n)]
    return [*range(board.shape.cells)] if move.technique == "bug" else [*premises, *map(cell_of, move.deduction.fills)]


def _total(inferences: Iterable[_Inference]) -> int:
    return sum(each.effort for each in inferences)


class _Known:
    """The inferences that have been made, by the candidates that they settle."""

    def __init__(self) -> None:
        self.settling: defaultdict[int, list[_Inference]] = defaultdict(list)

    def add(self, inference: _Inference) -> None:
        for candidate in inference.settles:
            self.settling[candidate].append(inference)

    def support(self, inference: _Inference) -> _Inference:
        """Choose what it rests on, greedily: each time, what meets its needs at the least new effort for each."""
        unmet, support = set(inference.needs), inference.support
        while unmet:
            ways = min((self.settling[each] for each in sorted(unmet)), key=len)
            best = min(ways, key=lambda way: _total(way.support - support) / len(way.settles & unmet))
            support |= best.support
            unmet = unmet.difference(*(each.settles for each in best.support))
        return inference


class _Search:
    """The cheap ways come first, so that there is an answer if time runs out, and a bound for the costly ones."""

    def __init__(self, game: Game, goal: int, deadline: Deadline, easiest: bool) -> None:
        self._game, self._goal, self._deadline, self._easiest = game, goal, deadline, easiest
        self._ladder, self._board = game.solver.settings.ladder, game.context.board
        self._singles = [ranked for ranked in self._ladder.techniques if ranked.id in SINGLES]
        self._used: set[str] = set()
        """The techniques that the usual solve took."""
        self._start, self._trial = Board(self._board.shape), Board(self._board.shape)
        game.restart()
        self._start.copy_from(self._board)
        self.best: list[Move] = []

    def run(self) -> None:
        if any(map(self._in_one_step, self._singles)):
            return
        techniques = self._ladder.techniques
        first_net = next((ranked for ranked in techniques if ranked.id == "forcing-net"), None)
        if first_net:
            self._in_one_step(first_net)
        is_reached = self._solve_on(ranked for ranked in techniques if ranked.tenths < _HARDEST_ON_THE_WAY)
        self._by_other_routes(self._singles, self._start.blanks)
        for ranked in techniques:
            if ranked not in (first_net, *self._singles) and self._may_do_better(ranked) and self._in_one_step(ranked):
                break
        if not is_reached:
            # Many nets on the way take longer to read than one that is aimed at the goal.
            harder = (ranked for ranked in techniques if self._easiest or not (self.best and ranked.is_net))
            self._solve_on(filter(self._may_do_better, harder))
        likely = (ranked for ranked in techniques if ranked.tenths <= _BASIC_TENTHS or ranked.id in self._used)
        quick = [ranked for ranked in likely if ranked.tenths < _HARDEST_ON_THE_WAY and self._may_do_better(ranked)]
        if self.best[1:] and len(self.best) <= _MOST_STEPS_SEARCHED and any(each.id not in SINGLES for each in quick):
            self._by_other_routes(quick, _MOST_STEPS_SEARCHED)

    def _rank(self, moves: list[Move]) -> tuple[int, int]:
        """Lower is simpler. Singles count as equally easy."""
        hardest = max((move.tenths for move in moves if move.technique not in SINGLES), default=0)
        return hardest * self._easiest, sum(map(_effort, moves))

    def _may_do_better(self, ranked: RankedTechnique) -> bool:
        if not self.best or ranked.id in SINGLES:
            return True
        hardest, effort = self._rank(self.best)
        if self._easiest:
            return ranked.tenths <= hardest
        if len(self.best) == 1:
            return ranked.tenths < self.best[0].tenths
        return _FRESH_START + ranked.tenths * (_FEWEST_IN_A_NESTED_NET if "nested" in ranked.id else 1) < effort

    def _offer(self, moves: list[Move]) -> None:
        if moves and (not self.best or self._rank(moves) < self._rank(self.best)):
            self.best = moves

    def _engine(self, techniques: Iterable[RankedTechnique]) -> Engine:
        self._game.restart()
        return self._ladder.with_techniques(techniques).engine(self._game.context)

    def _in_one_step(self, ranked: RankedTechnique) -> bool:
        board, goal = self._board, self._goal
        self._game.restart()
        if ranked.id not in SINGLES:
            self._deadline.check()
        rung = ranked.rung(self._game.context)
        finder = rung.finder
        # A net can be aimed at the goal. Other techniques are asked for all that they have.
        if isinstance(finder, Forcing) and ranked.id != "forcing-chain":
            found = Findings()
            found.start(ranked.limit)
            found.deadline = self._deadline
            finder.begin(found)
            for supposition in [true(goal)] * board.may_be_false(goal) + [false(goal)] * board.may_be_true(goal):
                finder.follow(supposition, found)
            finder.finish(found)
            moves = [Move(ranked.id, rung.score(found.best.size), found.best)] if found.best else []
        else:
            engine = Engine(board, [rung], [rung])
            engine.survey(self._deadline)
            moves = [move for move in engine.log if goal in _Inference(move, board, board, 0).settles]
        for move in moves:
            self._offer([move])
        return bool(moves)

    def _solve_on(self, techniques: Iterable[RankedTechnique]) -> bool:
        """Take the usual steps until the goal is settled, if it ever is."""
        engine, board, moves = self._engine(techniques), self._board, list[Move]()
        while board.is_open(self._goal):
            engine.run(self._deadline, True, 1)
            if not engine.log:
                return False
            moves += engine.log
        self._game.restart()
        known = _Known()
        for number, move in enumerate(moves):
            known.add(known.support(_Inference(move, self._start, board, number)))
            move.deduction.apply(board)
            self._used.add(move.technique)
            if not board.is_open(self._goal):
                break
        self._offer(self._pruned(known.settling[self._goal][0].support) or moves[: number + 1])
        return True

    def _by_other_routes(self, techniques: list[RankedTechnique], rounds: int) -> None:
        """Make every inference, in the order of how many steps each takes from the start, as Dijkstra's search does."""
        engine, board, known = self._engine(techniques), self._board, _Known()
        hardest = self._rank(self.best)[0] if self.best else 0
        seen: set[tuple[object, ...]] = set()
        waiting: list[_Inference] = []
        for steps in range(1, rounds + 1):
            if self.best and self._rank(self.best) <= (hardest, steps * _FRESH_START):
                return
            self._deadline.check()
            engine.survey(self._deadline)
            for move in engine.log:
                found = move.deduction
                key = move.technique, found.place, *found.remove, *found.proof.premises()
                if key not in seen and self._rank([move])[0] <= hardest:
                    seen.add(key)
                    inference = known.support(_Inference(move, self._start, board, len(seen)))
                    if self._goal in inference.settles:
                        self._offer(self._pruned(inference.support))
                    else:
                        waiting.append(inference)
            if not waiting:
                return
            for inference in [each for each in waiting if len(each.support) <= steps]:
                known.add(inference)
                _make(inference.move.deduction, board)
            waiting = [each for each in waiting if len(each.support) > steps]

    def _pruned(self, support: set[_Inference]) -> list[Move]:
        """Their moves, without any that the others make needless."""
        kept = sorted(support, key=lambda each: each.number)
        for inference in sorted(kept, key=lambda each: -each.effort):
            if self._followed(fewer := [each for each in kept if each is not inference]):
                kept = fewer
        return self._followed(kept)

    def _followed(self, inferences: list[_Inference]) -> list[Move]:
        """The moves that can be made in turn, up to the one that settles the goal. Empty if none does."""
        board, moves = self._trial, []
        board.copy_from(self._start)
        for each in inferences:
            move = each.move
            if each.holds_on(board) and (deduction := move.deduction.what_is_left(board)):
                moves.append(Move(move.technique, move.tenths, deduction))
                deduction.apply(board)
                if not board.is_open(self._goal):
                    return moves
        return []


def _make(deduction: Deduction, board: Board) -> None:
    """Apply it, though others may have done a part."""
    deduction.apply_what_is_left(board)
    for candidate in filter(board.is_open, deduction.fills):
        board.place(candidate)
