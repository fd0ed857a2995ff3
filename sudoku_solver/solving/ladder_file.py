"""Ladders as TOML: the bundled ones in `rules/`, and users' own. See docs/reference/ladders.md."""

import math
import os
import re
import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeVar

from sudoku_solver.core.printable import printable
from sudoku_solver.core.resources import bundled_text
from sudoku_solver.errors import LadderError
from sudoku_solver.rating.minutes import parse_time_model
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique, known, suggestion
from sudoku_solver.techniques.catalogue import FINDERS
from sudoku_solver.techniques.finder import UNLIMITED

BUNDLED = ("human", "se", "eppstein", "nishio")
LADDER_FORMAT = 1
_LARGEST_FILE = 1 << 20
_MOST_KEY_PARTS = 32
_KEY_PART = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_DEEP_KEY = rf"(?m)(?:^[ \t]*+\[{{0,2}}+|[{{,])(?:{_KEY_PART}\.){{{_MOST_KEY_PARTS}}}"

T = TypeVar("T")


def load_ladder(ladder: "str | os.PathLike[str]") -> Ladder:
    """A bundled ladder by its name, or a file by its path."""
    if isinstance(ladder, str) and ladder in BUNDLED:
        return _bundled(ladder)
    path = os.fspath(ladder)
    text, file_name = ladder_text(path), os.path.basename(path)
    try:
        loaded = _parse(_table_of(text), file_name)
    except (ValueError, RecursionError) as error:
        raise LadderError(printable(f"{path}: {error}")) from None
    # An edited copy must not pass its ratings off as the bundled ladder's.
    is_impostor = loaded.name in BUNDLED and loaded != _bundled(loaded.name)
    return loaded._replace(name=f"{loaded.name} ({printable(file_name)})") if is_impostor else loaded


def ladder_text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            content = file.read(_LARGEST_FILE + 1)
    except FileNotFoundError:
        names = ", ".join(BUNDLED)
        raise LadderError(
            f"{path!r} is neither a file nor one of the ladders {names}{suggestion(path, BUNDLED)}"
        ) from None
    except OSError as error:
        raise LadderError(f"{path}: {error.strerror}") from None
    if len(content) > _LARGEST_FILE:
        raise LadderError(f"{path}: the file is too large to be a ladder")
    from charset_normalizer import from_bytes

    text = from_bytes(content, threshold=math.inf, cp_isolation=["utf_8", "utf_16"]).best()
    if text is None:
        line = content.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        raise LadderError(f"{path}: line {line} is not UTF-8 text; a ladder is a TOML file in UTF-8")
    return str(text)


def _table_of(text: str) -> dict[str, Any]:
    """The TOML reader's time and memory grow with the square of a dotted key's length."""
    if deep := re.search(_DEEP_KEY, text):
        line = text.count("\n", 0, deep.start()) + 1
        raise LadderError(f"line {line} has a key of more than {_MOST_KEY_PARTS} dotted parts")
    return tomllib.loads(text)


@cache
def _bundled(name: str) -> Ladder:
    return _parse(tomllib.loads(bundled_text("rules", f"{name}.toml")), name)


def _parse(table: dict[str, Any], file_name: str) -> Ladder:
    _check_keys(table, ("format", "name", "description", "extends", "rules", "levels", "time"))
    if _get(table, "format", int, LADDER_FORMAT) != LADDER_FORMAT:
        raise LadderError(f"format {table['format']} is not one that this version reads; it reads {LADDER_FORMAT}")
    parent = _get(table, "extends", str, "human")
    if parent not in BUNDLED:
        raise LadderError(f"extends must be one of {', '.join(BUNDLED)}")
    if "rules" not in table and "extends" not in table:
        raise LadderError("a ladder needs `rules`, or `extends` to take them from a bundled ladder")
    return Ladder(
        printable(_get(table, "name", str, file_name)),
        "\n".join(map(printable, _get(table, "description", str, "").expandtabs().splitlines())),
        _techniques(_get(table, "rules", list, [])) if "rules" in table else _bundled(parent).techniques,
        _levels(_get(table, "levels", dict, {})) if "levels" in table else _bundled(parent).levels,
        parse_time_model(_get(table, "time", dict, {})) if "time" in table else _bundled(parent).time,
    )


def _techniques(entries: list[Any]) -> tuple[RankedTechnique, ...]:
    if not entries:
        raise LadderError("rules is empty")
    techniques: list[RankedTechnique] = []
    for number, entry in enumerate(entries, 1):
        try:
            techniques.append(_ranked(entry))
        except LadderError as error:
            raise LadderError(f"rule {number}: {error}") from None
    return tuple(techniques)


def _ranked(entry: object) -> RankedTechnique:
    if not isinstance(entry, dict) or not {"id", "score"} <= entry.keys():
        raise LadderError('it needs an id and a score, as in { id = "x-wing", score = 3.2 }')
    _check_keys(entry, ("id", "score", "variant", "growth", "limit", "tier"))
    ranked = RankedTechnique(
        known([_get(entry, "id", str, "")])[0],
        _tenths("score", entry["score"]),
        _get(entry, "variant", str, "") or None,
        _get(entry, "growth", str, "none"),
        _get(entry, "limit", int, UNLIMITED),
        _get(entry, "tier", str, "") or None,
    )
    if ranked.finder not in FINDERS:
        forms = [name.partition("/")[2] for name in FINDERS if name.startswith(f"{ranked.id}/")]
        raise LadderError(f"{ranked.id} has no variant {ranked.form!r}; it has {', '.join(forms) or 'none'}")
    if ranked.growth not in GROWTH:
        raise LadderError(f"growth must be one of {', '.join(GROWTH)}")
    if not 0 <= ranked.limit <= UNLIMITED:
        raise LadderError(f"limit must be from 0 to {UNLIMITED}")
    return ranked


def _levels(table: dict[str, Any]) -> tuple[tuple[str, int], ...]:
    if not table:
        raise LadderError("levels is empty")
    starts = [(printable(name), _tenths(f"levels.{name}", start)) for name, start in table.items()]
    return tuple(sorted(starts, key=lambda level: level[1]))


def _tenths(where: str, score: object) -> int:
    if isinstance(score, bool) or not isinstance(score, int | float) or not 0 <= score <= 1000:
        raise LadderError(f"{where} must be a number from 0 to 1000, not {score!r}")
    if abs(score * 10 - round(score * 10)) > 1e-6:
        raise LadderError(f"{where} has one decimal at most, unlike {score}")
    return round(score * 10)


def _get(table: Mapping[str, object], key: str, kind: type[T], default: T) -> T:
    value = table.get(key, default)
    if not isinstance(value, kind) or isinstance(value, bool):
        wanted = {"str": "text", "int": "a whole number", "list": "a list", "dict": "a table"}[kind.__name__]
        raise LadderError(f"{key} must be {wanted}, not {value!r}")
    return value


def _check_keys(table: Mapping[str, object], keys: tuple[str, ...]) -> None:
    for key in table:
        if key not in keys:
            raise LadderError(f"{key!r} is unknown{suggestion(key, keys)}; the keys are {', '.join(keys)}")
