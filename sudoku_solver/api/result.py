"""What callers get back: a record with attributes, which can show itself."""

from typing import TYPE_CHECKING, Any, TypeVar

from sudoku_solver.errors import MultipleSolutionsError, NoSolutionError, UnreadableError
from sudoku_solver.solving.record import Record
from sudoku_solver.views.account import Account

if TYPE_CHECKING:
    from rich.console import RenderableType

R = TypeVar("R", bound="Result")

_ERRORS = {"unreadable": UnreadableError, "no-solution": NoSolutionError, "multiple-solutions": MultipleSolutionsError}


class _Field:
    """An attribute that reads the record's key of the same name."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = name

    def __get__(self, instance: "Rating | Account | None", owner: type) -> Any:
        return self if instance is None else instance._record[self._key]


class Rating:
    """How hard a puzzle is. Each attribute is as in the record."""

    __slots__ = ("_record",)

    ladder = _Field()
    score = _Field()
    hardest = _Field()
    pearl = _Field()
    diamond = _Field()
    level = _Field()
    minutes = _Field()
    extrapolated = _Field()
    techniques = _Field()

    def __init__(self, record: Record) -> None:
        self._record = record

    def _values(self) -> Record:
        return {key: self._record[key] for key, field in vars(Rating).items() if isinstance(field, _Field)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rating) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash((self.ladder, self.score, self.hardest))

    def __repr__(self) -> str:
        return f"Rating(score={self.score}, level={self.level!r}, hardest={self.hardest!r}, minutes={self.minutes})"


class Result(Account):
    """The outcome for one puzzle. Each attribute is as in the record."""

    __slots__ = ()

    source = _Field()
    label = _Field()
    puzzle = _Field()
    solution = _Field()
    symbols = _Field()
    box = _Field()
    status = _Field()
    message = _Field()
    note = _Field()
    candidates = _Field()
    variant = _Field()
    solutions = _Field()
    redundant = _Field()
    spare_clues = _Field()
    undecided = _Field()
    conflict = _Field()
    suspects = _Field()

    def __init__(self, account: Account) -> None:
        super().__init__(account._record, account._steps, account._seconds)

    @property
    def rating(self) -> Rating:
        """Its score and level are None unless the puzzle was solved."""
        return Rating(self._record)

    def __repr__(self) -> str:
        return f"<Result {self.status}, score {self.rating.score}, {len(self.steps)} steps>"

    def __rich__(self) -> "RenderableType":
        from sudoku_solver.views.terminal import report

        return report(self)

    def _repr_html_(self) -> str:
        from sudoku_solver.views.html import notebook_view

        return notebook_view(self)


class JudgedMove(Account):
    """The verdict on one of a player's moves. Each attribute is as in the record's `moves`."""

    __slots__ = ()

    move = _Field()
    holds = _Field()
    score = _Field()
    message = _Field()

    def __repr__(self) -> str:
        return f"<Move {self.move}, holds {self.holds}, score {self.score}, {len(self.steps)} steps>"


class Judgement(Result):
    """The outcome of `why`."""

    __slots__ = ("moves",)

    def __init__(self, account: Account, moves: list[Account]) -> None:
        super().__init__(account)
        self.moves = tuple(JudgedMove(move._record, move._steps, move._seconds) for move in moves)

    def to_dict(self) -> Record:
        return super().to_dict() | {"moves": [move.to_dict() for move in self.moves]}

    def __repr__(self) -> str:
        return f"<Result {self.status}, moves {list(self.moves)}>"

    def __rich__(self) -> "RenderableType":
        from sudoku_solver.views.terminal.reports import moves_report

        return moves_report(self, self.moves)

    def _repr_html_(self) -> str:
        from html import escape
        from io import StringIO

        from rich.console import Console

        Console(file=(text := StringIO()), width=100, color_system=None, force_jupyter=False).print(self)
        return f"<pre>{escape(text.getvalue())}</pre>"


def proper(result: R) -> R:
    """The result, unless the puzzle is unreadable or has not exactly one solution: that raises its error."""
    if result.status in _ERRORS:
        raise _ERRORS[result.status](result.message)
    return result
