"""A request's JSON object, whose fields are checked as they are taken."""

import json
from collections.abc import Collection
from typing import Any

from sudoku_solver.api.arguments import rules_of


class RefusalError(Exception):
    """Why a request gets no answer, with the HTTP status to send."""

    def __init__(self, status: int, cause: str) -> None:
        super().__init__(status, cause)
        self.status, self.cause = status, cause


def malformed(cause: str) -> RefusalError:
    return RefusalError(400, cause)


class Fields:
    """A field that is null counts as missing."""

    def __init__(self, body: bytes) -> None:
        try:
            data = json.loads(body)
        except RecursionError:
            raise malformed("The body is nested too deeply.") from None
        except ValueError as error:
            raise malformed(f"The body is not JSON: {error}.") from None
        if not isinstance(data, dict):
            raise malformed("The body must be a JSON object.")
        self._data: dict[str, Any] = {name: value for name, value in data.items() if value is not None}

    def __contains__(self, name: str) -> bool:
        return name in self._data

    def allow_only(self, *names: str) -> None:
        """Refuse any other field: a misspelt one would be ignored in silence."""
        for name in self._data:
            if name not in names:
                raise malformed(f"There is no field {name[:40]!a}; the fields are {', '.join(names)}.")

    def text(self, name: str) -> str:
        value = self._data.get(name)
        if not isinstance(value, str):
            raise malformed(f"The field {name!r} must be text." if name in self else f"The field {name!r} is missing.")
        return value.encode(errors="replace").decode()

    def choice(self, name: str, choices: Collection[str], default: str | None = None) -> str:
        value = self._data.get(name, default)
        if not (isinstance(value, str) and value in choices):
            raise malformed(f"The field {name!r} must be one of {', '.join(choices)}.")
        return value

    def rules(self, name: str) -> tuple[str, ...]:
        """The rules that some names of variants stand for."""
        value = self._data.get(name, [])
        names = [value] if isinstance(value, str) else value
        if not (isinstance(names, list) and all(isinstance(each, str) and each.isascii() for each in names)):
            raise malformed(f"The field {name!r} must be a name, or a list of names.")
        try:
            return rules_of(names)
        except ValueError as error:
            raise malformed(f"The field {name!r} is wrong: {error}.") from None

    def flag(self, name: str) -> bool:
        value = self._data.get(name, False)
        if not isinstance(value, bool):
            raise malformed(f"The field {name!r} must be true or false.")
        return value

    def number(self, name: str, allowed: range) -> int:
        value = self._data.get(name)
        if not (type(value) is int and value in allowed):
            raise malformed(f"The field {name!r} must be a whole number from {allowed[0]} to {allowed[-1]}.")
        return value

    def cells(self, name: str, size: int) -> list[int]:
        """Different cells of a grid of this size, in the order given."""
        values = self._data.get(name)
        if not (isinstance(values, list) and all(type(value) is int and 0 <= value < size**2 for value in values)):
            raise malformed(f"The field {name!r} must be a list of cells, from 0 to {size**2 - 1}.")
        return list(dict.fromkeys(values))

    def numbers(self, name: str, count: int, limit: int) -> list[int]:
        """One for each cell; noughts if the field is missing."""
        values = self._data.get(name, [0] * count)
        is_list = isinstance(values, list) and len(values) == count
        if not (is_list and all(type(value) is int and 0 <= value < limit for value in values)):
            raise malformed(f"The field {name!r} must be {count} whole numbers from 0 to {limit - 1}.")
        return list(values)
