"""Replaying a record from its givens, one proved step at a time."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from sudoku_solver.deadline import Deadline, OutOfTimeError
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.verifier.cover import FlawError, cover_of, each, union
from sudoku_solver.verifier.proofs import Checker
from sudoku_solver.version import RECORD_FORMAT

_SECONDS_TO_COUNT = 60
_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, RecursionError)

_PATTERNS = {
    1: "full-house hidden-single-box hidden-single-line naked-single pointing claiming",
    2: "naked-pair hidden-pair x-wing finned-x-wing direct-pointing direct-claiming "
    "skyscraper two-string-kite turbot-fish empty-rectangle",
    3: "naked-triple hidden-triple swordfish finned-swordfish direct-hidden-pair xy-wing xyz-wing w-wing",
    4: "naked-quad hidden-quad jellyfish finned-jellyfish direct-hidden-triple",
}
_PATTERN_SIZE = {technique: size for size, techniques in _PATTERNS.items() for technique in techniques.split()}
"""The needs or links in each fixed pattern, so that a longer argument cannot pass under its name."""


class Verdict(NamedTuple):
    """True when the record holds."""

    ok: bool
    step: int | None
    """The first bad step, from 1, if the fault lies in one."""
    message: str

    def __bool__(self) -> bool:
        return self.ok


def verify(record: Mapping[str, Any]) -> Verdict:
    number = None
    try:
        if record["format"] != RECORD_FORMAT:
            raise FlawError(f"format {record['format']!r} is not one that this version reads")
        if not record.get("steps") and record["status"] != "solved":
            return Verdict(True, None, "there are no steps to check")
        if "steps" not in record:
            raise FlawError("it holds no steps; make it with `solve --json` or `grade --steps`")
        replay = _Replay(record)
        for number, step in enumerate(record["steps"], 1):  # noqa: B007 (the handlers name it)
            replay.take(step)
        number = None
        replay.finish()
    except FlawError as flaw:
        return Verdict(False, number, str(flaw))
    except OutOfTimeError:
        return Verdict(False, number, "it relies on a single solution, and time ran out while counting them")
    except _MALFORMED as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        return Verdict(False, number, f"it is malformed: {cause}")
    return Verdict(True, None, f"all {len(record['steps'])} steps are proved")


class _Replay:
    def __init__(self, record: Mapping[str, Any]) -> None:
        rows, columns = record["box"]
        if min(rows, columns) < 2 or not rows * columns == len(set(record["symbols"])) == len(record["symbols"]) <= 25:
            raise FlawError("its box does not fit its symbols")
        self._record = record
        self._cover = cover = cover_of(rows, columns)
        self._placed = self._read("puzzle", 1)
        self._allowed = self._read("marks", cover.n) if record["marks"] else (1 << cover.n**3) - 1
        self._allowed = self._allowed & ~union(map(cover.cell, each(self._placed))) | self._placed
        self._checker = Checker(cover, self._allowed, cache(self._is_unique))
        self._live = self._allowed & ~union(map(cover.rivals, each(self._placed)))
        if self._placed & ~self._live:
            raise FlawError("its givens clash")
        self._givens = self._placed
        if record.get("position"):
            if record["status"] == "solved":
                raise FlawError("a solve starts from the givens, not from a position")
            self._live &= self._read("position", cover.n)

    def _read(self, key: str, width: int) -> int:
        """The candidates in a grid that is written with `width` characters a cell."""
        text, symbols, n = self._record[key], self._record["symbols"], self._cover.n
        if len(text) != n * n * width or not set(text) <= {".", *symbols}:
            raise FlawError(f"its {key} is not {n * n * width} of its symbols and dots")
        spelled = [(at // width, symbols.index(symbol)) for at, symbol in enumerate(text) if symbol != "."]
        return self._cover.candidates([cell // n + 1, cell % n + 1, digit + 1] for cell, digit in spelled)

    def _is_unique(self) -> bool:
        n = self._cover.n
        masks = tuple(self._allowed >> cell * n & (1 << n) - 1 for cell in range(n * n))
        givens = bytes((self._givens >> cell * n & (1 << n) - 1).bit_length() for cell in range(n * n))
        return len(find_solutions(givens, self._cover.box, masks, Deadline(_SECONDS_TO_COUNT))) == 1

    def take(self, step: Mapping[str, Any]) -> None:
        cover, proof, live = self._cover, step["proof"], self._live
        placed, removed = cover.candidates(step["place"]), cover.candidates(step["remove"])
        if not placed | removed:
            raise FlawError("it claims nothing")
        if (placed | removed) & (self._placed | ~live) or placed.bit_count() != len(step["place"]):
            raise FlawError("it names a candidate that is no longer open")
        size = _PATTERN_SIZE.get(step["technique"])
        if size and size != len(proof.get({"count": "needs", "chain": "links"}.get(proof["kind"]), ())):
            raise FlawError(f"its proof is not that of a {step['technique']}")
        for claim in each(placed | removed):
            if claim & placed:
                self._prove(proof, live & ~claim, "r{}c{} is {}", claim)
            if claim & removed:
                self._prove(proof, live & ~cover.rivals(claim), "r{}c{} is not {}", claim)
        if not self._record.get("alternatives"):
            self._live &= ~removed & ~union(map(cover.rivals, each(placed)))
            self._placed |= placed

    def _prove(self, proof: Any, live: int, wording: str, claim: int) -> None:
        try:
            self._checker.refute(proof, live)
        except FlawError as flaw:
            raise FlawError(
                f"its proof does not show that {wording.format(*self._cover.triple(claim))}: {flaw}"
            ) from None

    def finish(self) -> None:
        record, n = self._record, self._cover.n
        if record["status"] == "solved":
            if self._placed.bit_count() != n * n or self._placed != self._live:
                raise FlawError("its steps do not fill the grid")
            if self._placed != self._read("solution", 1):
                raise FlawError("its steps lead to another grid than its solution")
        elif record["candidates"] and self._live != self._read("candidates", n):
            raise FlawError("its steps leave other candidates than it shows")
