"""What callers get back: a record with attributes, which can show itself."""

from typing import TYPE_CHECKING, Any

from sudoku_solver.record import Record

if TYPE_CHECKING:
    from rich.console import RenderableType

    from sudoku_solver.explain.log import Step


class _Field:
    """An attribute that reads the record's key of the same name."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = name

    def __get__(self, instance: "Rating | Result | None", owner: type) -> Any:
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


class Result:
    """The outcome for one puzzle. Each attribute is as in the record."""

    __slots__ = ("_log", "_record")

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

    def __init__(self, record: Record, log: "tuple[Step, ...] | None" = None) -> None:
        self._record = record
        self._log = log

    @property
    def rating(self) -> Rating:
        """Its score and level are None unless the puzzle was solved."""
        return Rating(self._record)

    @property
    def steps(self) -> "tuple[Step, ...]":
        """Empty where they were not asked for."""
        return self._log or ()

    def to_dict(self) -> Record:
        """The record, ready for JSON."""
        record = self._record.copy()
        if self._log is not None:
            record["steps"] = [step.to_dict() for step in self._log]
        return record

    def __repr__(self) -> str:
        return f"<Result {self.status}, score {self.rating.score}, {len(self.steps)} steps>"

    def __rich__(self) -> "RenderableType":
        from sudoku_solver.explain.terminal import report

        return report(self)

    def _repr_html_(self) -> str:
        from sudoku_solver.explain.html import notebook_view

        return notebook_view(self)


def record_of(result: Result) -> Record:
    """For the package's own views: the record itself, without its steps, and not to be changed."""
    return result._record
