"""Replaying a record from its givens, one proved step at a time."""

from collections.abc import Mapping, Sequence
from reprlib import repr as brief
from typing import Any, NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.variant import variant_of
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.cover import Cover, Data, FlawError, cover_of, each, require, union
from sudoku_solver.verifier.fillings import check_solution
from sudoku_solver.verifier.forms import HEADER, OPTIONAL, RECORD, STEP, check_form
from sudoku_solver.verifier.ratings import Scores, check_rating, check_step
from sudoku_solver.verifier.variants import VariantCover, check_variant
from sudoku_solver.version import RECORD_FORMAT, VARIANT_RECORD_FORMAT

NO_STEPS = "it holds no steps; make it with `solve --json` or `grade --steps`"

_SECONDS_TO_COUNT = 60
_LONGEST_MESSAGE = 400
_WITH_STEPS = ("solved", "stuck", "timeout", "unique", "multiple-solutions")
_WITHOUT_STEPS = ("no-solution", "unreadable", "mistake", "failed")
_MOVE = {"place": STEP["place"], "remove": STEP["remove"], "position": str, "steps": [STEP]}


class Verdict(NamedTuple):
    """True when the record holds."""

    ok: bool
    step: int | None
    """The first bad step, from 1, if the fault lies in one."""
    message: str
    """One line of printable ASCII."""

    def __bool__(self) -> bool:
        return self.ok


def printable(text: str, longest: int = _LONGEST_MESSAGE) -> str:
    """Text from a log, made safe for a terminal."""
    escaped = "".join(each if " " <= each <= "~" else ascii(each)[1:-1] for each in text[: longest + 1])
    return escaped if len(escaped) <= longest else f"{escaped[:longest]}..."


def verify(record: Mapping[str, Any]) -> Verdict:
    number: int | None = None
    record = {**OPTIONAL, **record}
    try:
        steps = _steps_of(record)
        if record.get("moves"):
            return _verify_moves(record, steps)
        if steps or record["status"] == "solved" or record.get("candidates"):
            check_form(record, RECORD, "the record")
            replay, rated = _Replay(record), Scores()
            for number, step in enumerate(steps, 1):  # noqa: B007 (a rejection names it)
                check_form(step, STEP, "the step")
                replay.take(step)
                check_step(step, record)
                rated.add(step)
            number = None
            replay.finish()
            check_rating(record, rated)
    except FlawError as flaw:
        cause = str(flaw)
    except OutOfTimeError:
        cause = "it relies on a single solution, and time ran out while counting them"
    except RecursionError:
        cause = "it is malformed: its proofs are nested too deeply"
    else:
        return Verdict(True, None, f"every step is proved, {len(steps)} in all" if steps else "it has no step to check")
    return Verdict(False, number, printable(cause))


def _verify_moves(record: Data, steps: Sequence[Any]) -> Verdict:
    """A record of `why`: each move has its own position and steps."""
    check_form(record, RECORD | {"moves": [_MOVE]}, "the record")
    require(record["status"] in _WITH_STEPS and not steps, "it has moves, and also steps or a status that allows none")
    replay = _Replay(record)
    for number, move in enumerate(record["moves"], 1):
        place = f"move {number}"
        try:
            replay.start_from(move)
            for count, step in enumerate(move["steps"], 1):
                place = f"move {number}, step {count}"
                replay.take(step)
                check_step(step, record)
            place = f"move {number}"
            replay.check_verdict(move)
        except FlawError as flaw:
            raise FlawError(f"{place}: {flaw}") from None
    return Verdict(True, None, f"every move's verdict is proved, {len(record['moves'])} in all")


def _steps_of(record: Data) -> Sequence[Any]:
    check_form(record, HEADER, "the record")
    version, status, steps = record["format"], record["status"], record.get("steps")
    is_known = version in (RECORD_FORMAT, VARIANT_RECORD_FORMAT)
    require(is_known, f"format {brief(version)} is not one that this version reads")
    is_variant = record["variant"] is not None
    require(is_variant == (version == VARIANT_RECORD_FORMAT), f"format {version} does not go with its `variant`")
    require(status in _WITH_STEPS + _WITHOUT_STEPS, f"there is no status {brief(status)}")
    require("steps" in record, NO_STEPS)
    if not isinstance(steps, Sequence) or isinstance(steps, str):
        raise FlawError("its steps are not a list")
    require(status in _WITH_STEPS or not steps, f"a record with the status {status} can have no steps")
    return steps


class _OnlySolution:
    """It is searched for only if a proof or a position relies on it."""

    def __init__(self, cover: Cover, givens: int, allowed: int, variant: Data | None) -> None:
        self._cover, self._givens, self._allowed, self._variant = cover, givens, allowed, variant
        self._candidates: int | None = None

    def exists(self) -> bool:
        return bool(self.candidates())

    def candidates(self) -> int:
        """None at all, unless the puzzle has exactly one solution."""
        if self._candidates is None:
            self._candidates = self._find()
        return self._candidates

    def _find(self) -> int:
        n = self._cover.n
        masks = tuple(self._allowed >> cell * n & (1 << n) - 1 for cell in range(n * n))
        givens = bytes((self._givens >> cell * n & (1 << n) - 1).bit_length() for cell in range(n * n))
        variant = variant_of(self._variant, n)
        found = find_solutions(givens, self._cover.box, masks, Deadline(_SECONDS_TO_COUNT), variant=variant)
        return union(1 << cell * n + digit - 1 for cell, digit in enumerate(found[0])) if len(found) == 1 else 0


class _Replay:
    """The candidates of a record's puzzle, as its steps narrow them."""

    def __init__(self, record: Data) -> None:
        box, symbols, variant = record["box"], record["symbols"], record["variant"]
        narrowest = 1 if variant and variant["regions"] else 2
        require(min(box) >= narrowest, "its box is not two whole numbers from 2 up")
        require("." not in symbols, "its symbols include a dot")
        require(box[0] * box[1] == len(set(symbols)) == len(symbols) <= 25, "its box does not fit its symbols")
        if variant is not None:
            check_variant(variant, box)
        self._record = record
        self._has_alternatives: bool = record["alternatives"]
        self._cover = cover = cover_of(*box) if variant is None else VariantCover((box[0], box[1]), variant)
        self._givens = self._placed = self._read("puzzle", 1)
        marks = (1 << cover.n**3) - 1 if record["marks"] is None else self._read("marks", cover.n)
        givens = each(self._givens)
        self._allowed = marks & ~union([cover.cell_of(given) for given in givens]) | self._givens
        self._live = self._allowed & ~union([cover.rivals(given) for given in givens])
        require(not self._givens & ~self._live, "its givens clash")
        self._solution = _OnlySolution(cover, self._givens, self._allowed, variant)
        self._checker = Checker(cover, self._allowed, self._solution.exists)
        self._at_first = self._live
        if record["position"] is not None:
            self.start_from(record)

    def _read(self, key: str, width: int, holder: Data | None = None) -> int:
        """The candidates in a grid that is written with `width` characters a cell."""
        text, symbols, n = (holder or self._record)[key], self._record["symbols"], self._cover.n
        if text is None or len(text) != n * n * width or not set(text) <= {".", *symbols}:
            raise FlawError(f"`{key}` is not {n * n * width} of its symbols and dots")
        cells = self._cover.by_cell
        return union([cells[at // width][symbols.index(symbol)] for at, symbol in enumerate(text) if symbol != "."])

    def start_from(self, holder: Data) -> None:
        """The position of a hint or a move comes with no proof, and from a wrong one anything could be shown."""
        position = self._read("position", self._cover.n, holder)
        require(self._record["status"] != "solved", "a solve starts from the givens, not from a position")
        require(
            self._solution.candidates(), "it has a position, but its puzzle has no single solution to hold it against"
        )
        require(not self._solution.candidates() & ~position, "its position rules out the puzzle's solution")
        self._live, self._placed = self._at_first & position, self._givens

    def check_verdict(self, move: Data) -> None:
        """After the move's steps. A move with no score claims no argument, and is held against the solution alone."""
        claim, score = self._cover.candidates([*move["place"], *move["remove"]]), move.get("score")
        require(claim.bit_count() == len(move["place"]) + len(move["remove"]) == 1, "it is not about one candidate")
        is_true = bool(claim & self._solution.candidates())
        is_right = move.get("holds") is (is_true == bool(move["place"]))
        require(is_right or (score is None and move.get("holds") is None), "its `holds` is not what the solution says")
        if score is not None or move["steps"]:
            is_settled = self._live & self._cover.cell_of(claim) == claim if is_true else not self._live & claim
            require(is_settled, "its steps do not settle it")
            hardest = max((step["score"] for step in move["steps"]), default=0)
            require(score == hardest, f"its score is {brief(score)}, but its steps give {hardest}")

    def take(self, step: Data) -> None:
        cover, proof, live = self._cover, step["proof"], self._live
        placed = [cover.candidate(triple) for triple in step["place"]]
        removed = [cover.candidate(triple) for triple in step["remove"]]
        require(placed or removed, "it claims nothing")
        claims = placed + removed
        require(len(claims) == 1 or len(set(claims)) == len(claims), "it names a candidate twice")
        for claim in claims:
            require(claim & live and not claim & self._placed, "it names a candidate that is no longer open")
        for claim in placed:
            self._prove_placed(proof, claim)
        for claim in removed:
            self._prove(proof, live & ~cover.rivals(claim), "r{}c{} is not {}", claim)
        if not self._has_alternatives:
            for claim in removed:
                self._live ^= claim
            for claim in placed:
                self._live ^= self._live & cover.rivals(claim)
                self._placed |= claim

    def _prove_placed(self, proof: Data, claim: int) -> None:
        cover, live = self._cover, self._live
        try:
            self._prove(proof, live ^ claim, "r{}c{} is {}", claim)
        except FlawError:
            # A variant's step may instead rule out the cell's other candidates, one by one.
            if cover.is_classic or not (others := cover.cell_of(claim) & live & ~claim):
                raise
            for other in each(others):
                self._prove(proof, live & ~cover.rivals(other), "r{}c{} is not {}", other)

    def _prove(self, proof: Data, live: int, wording: str, claim: int) -> None:
        try:
            self._checker.refute(proof, live)
        except FlawError as flaw:
            claimed = wording.format(*self._cover.triple(claim))
            raise FlawError(f"its proof does not show that {claimed}: {flaw}") from None

    def finish(self) -> None:
        record, cover = self._record, self._cover
        if record["status"] == "solved":
            is_full = self._placed.bit_count() == cover.n**2 and self._placed == self._live
            require(is_full, "its steps do not fill the grid")
        if record["status"] == "solved" or record["solution"] is not None:
            solution = self._read("solution", 1)
            # Each placed candidate has cleared its rivals already.
            clashes = solution & cover.rivals_of_any(solution & ~self._placed)
            is_valid = solution.bit_count() == cover.n**2 and not clashes
            require(is_valid and not solution & ~self._live, "its solution is not one of its puzzle")
            if isinstance(cover, VariantCover):
                check_solution(cover, solution)
        if record["candidates"] is not None:
            require(self._live == self._read("candidates", cover.n), "its steps leave other candidates than it shows")
