"""The form of a record as JSON, checked before anything is read from it. The rest of the verifier relies on it.

A form is a type; a tuple of forms, for a list of just those; `[form]`, for a list of any length; a dict of forms, for
an object with at least those keys; or a function that gives the form which a value must have.
"""

from collections.abc import Callable
from math import isfinite
from reprlib import repr as brief
from typing import Any, Final

from sudoku_solver.verifier.cover import FlawError

_NOUNS = {int: "a whole number", float: "a number", str: "text", bool: "true or false"}
_DEEPEST: Final = 500
"""Lists and objects within each other. Compiled code has no recursion limit of its own."""
_MISSING: Final = object()
_NULL: Final = type(None)
_ANY_PROOF: Final = {"kind": str}


def check_form(value: Any, form: Any, name: str, is_item: bool = False, depth: int = 0) -> None:
    """Raise FlawError unless the value has the form. Types are exact: Python alone would take `true` or `1.0` for 1.

    `name` is the value's key or some words for it; with `is_item`, that of the list in which it lies.
    """
    if type(value) is form and form is not float:
        return
    if isinstance(form, list):
        for item in _as_list(value, name, is_item):
            check_form(item, form[0], name, True, depth + 1)
    elif isinstance(form, tuple):
        items = _as_list(value, name, is_item)
        if len(items) != len(form):
            raise _misfit(value, name, is_item, f"a list of {len(form)}")
        for index in range(len(form)):
            check_form(items[index], form[index], name, True, depth + 1)
    elif isinstance(form, dict):
        if depth > _DEEPEST:
            raise FlawError("it is malformed: its proofs are nested too deeply")
        if not isinstance(value, dict):
            raise _misfit(value, name, is_item, "an object")
        for key, inner in form.items():
            member = value.get(key, _MISSING)
            if member is _MISSING:
                raise FlawError(f"it is malformed: {_place(name, is_item)} has no `{key}`")
            check_form(member, inner, key, False, depth + 1)
    elif form is float:
        if not (type(value) is int or (type(value) is float and isfinite(value))):
            raise _misfit(value, name, is_item, _NOUNS[form])
    elif isinstance(form, type):
        raise _misfit(value, name, is_item, _NOUNS[form])
    else:
        check_form(value, form(value), name, is_item, depth)


def _as_list(value: Any, name: str, is_item: bool) -> list[Any]:
    if isinstance(value, list):
        return value
    if not isinstance(value, tuple):
        raise _misfit(value, name, is_item, "a list")
    return list(value)


def _place(name: str, is_item: bool) -> str:
    return "an item in " * is_item + (name if " " in name else f"`{name}`")


def _misfit(value: Any, name: str, is_item: bool, wanted: str) -> FlawError:
    shown = "null" if value is None else str(value).lower() if isinstance(value, bool) else brief(value)
    return FlawError(f"it is malformed: {_place(name, is_item)} should be {wanted}, not {shown}")


def _or_null(form: Any) -> Callable[[Any], Any]:
    return lambda value: _NULL if value is None else form


def _if_it_has(key: str, form: Any, otherwise: Any) -> Callable[[Any], Any]:
    return lambda value: form if isinstance(value, dict) and key in value else otherwise


def _proof(value: Any) -> Any:
    check_form(value, _ANY_PROOF, "a proof")
    if value["kind"] not in PROOFS:
        raise FlawError(f"there is no proof of the kind {brief(value['kind'])}")
    return PROOFS[value["kind"]]


def _tally(value: Any) -> Any:
    return dict.fromkeys(value, int) if isinstance(value, dict) else {}


_CELL, _HOUSE, _CANDIDATE, _CONSTRAINT = (int, int), (str, int), (int, int, int), (str, int, int)
_SIDES = {"left": [_CANDIDATE], "right": [_CANDIDATE]}
_LINK = _if_it_has("reason", _SIDES | {"reason": _proof}, _SIDES | {"by": [_CONSTRAINT]})
_ENTRY = _if_it_has("force", {"force": _CANDIDATE, "by": _CONSTRAINT}, {"refute": [_CANDIDATE], "proof": _proof})
_MEMBER = _if_it_has("reason", {"reason": _proof, "cells": [_CELL]}, {"by": _CONSTRAINT})
_TWIN = _if_it_has("reason", {"cell": _CELL, "reason": _proof}, {"cell": _CELL, "house": _HOUSE})

PROOFS: dict[str, dict[str, Any]] = {
    "count": {"needs": [_CONSTRAINT], "rooms": [_CONSTRAINT]},
    "chain": {"links": [_LINK], "loop": bool},
    "net": {"steps": [_ENTRY], "end": _or_null(_proof)},
    "cases": {"cases": [_ENTRY], "otherwise": _or_null(_proof)},
    "either": {"proofs": [_proof]},
    "clue": {"clue": int, "holds": [_CONSTRAINT]},
    "sum": {"houses": [_HOUSE], "cages": [int], "holds": [_CONSTRAINT]},
    "fillings": {"members": [_MEMBER]},
    "equal": {"cell": _CELL, "twins": [_TWIN], "houses": [_HOUSE]},
    **{kind: {"cells": [(int, int, [int])]} for kind in ("swap", "exchange", "tridagon", "oddagon")},
    "sums": {
        "added": [_HOUSE],
        "taken": [_HOUSE],
        "clues": [{"clue": int, "weights": [(int, int, int)], "total": int}],
        "groups": [{"weight": int, "cells": [_CELL]}],
    },
    "broken-wing": {"needs": [_CONSTRAINT]},
    "symmetry": {"turn": str, "digits": [int]},
    "exocet": {
        "juniors": [{"base": [_CELL], "targets": [_CELL]}],
        "lines": [_HOUSE],
        "covers": [_CONSTRAINT],
        "rulings": [{"when": [_CANDIDATE], "proof": _proof}],
    },
}
STEP = {"technique": str, "score": float, "place": [_CANDIDATE], "remove": [_CANDIDATE], "proof": _proof}
VARIANT = {"rules": [str], "regions": _or_null([int]), "clues": [{"kind": str, "cells": [_CELL], "values": [int]}]}
HEADER = {"format": int, "status": str}
RECORD = {
    "box": (int, int),
    "symbols": str,
    "puzzle": str,
    **dict.fromkeys(["marks", "solution", "candidates", "position"], _or_null(str)),
    "variant": _or_null(VARIANT),
    "alternatives": bool,
    "score": _or_null(float),
    "techniques": _or_null(_tally),
}
OPTIONAL = {"variant": None, "position": None, "alternatives": False}
"""The keys that a record may lack, and what they then stand for."""
RATING = {
    **dict.fromkeys(["score", "pearl", "diamond"], float),
    "techniques": _tally,
    "hardest": _or_null(str),
    "version": str,
}
