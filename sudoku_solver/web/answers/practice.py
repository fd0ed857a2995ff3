"""A technique's lesson, a position in which it is the next step, and a verdict on the player's answer."""

from contextlib import suppress
from random import Random

from sudoku_solver.api.functions import generate
from sudoku_solver.core.bits import indices
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.puzzle import Entry, Progress, Puzzle
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.core.spelling import unspell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import PuzzleError, UnreadableError
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.steps import name_of
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.solver import Settings
from sudoku_solver.web.answers.coaching import uses_of
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import Answer, game_of, played_in, progress_in, solver_within

_IN_A_MIRROR = {"diagonal-falling": "diagonal-rising", "diagonal-rising": "diagonal-falling"}
_MAKING_SECONDS = 3.0


def exercise(fields: Fields, settings: Settings) -> Answer:
    """A lesson and a position to practise on. Seed 0 gives the lesson's own example."""
    lesson, seed = lessons()[fields.choice("technique", lessons())], fields.number("seed", range(1 << 32))
    at = lesson.step().position
    options = [_fresh(lesson.technique, at, seed, settings), at] if seed else [at]
    # A clue that counts rows or columns does not survive a mirror, and the example is then set as it is.
    tried = ((puzzle, uses_of(lesson.technique, puzzle, settings).log) for puzzle in map(_as_puzzle, options))
    puzzle, uses = next((each for each in tried if each[1]), (_as_puzzle(at), ()))
    return {
        "game": game_of(puzzle, settings) | {"notesArePartial": False},
        "name": name_of(lesson.technique),
        "parts": list(lesson.parts.items()),
        "places": any(not move.deduction.remove for move, _ in uses[:1]),
    }


def _as_puzzle(at: Position) -> Puzzle:
    entries = bytes(0 if given else digit for given, digit in zip(at.givens, at.entries, strict=True))
    notes = tuple(0 if digit else mask for digit, mask in zip(at.entries, at.masks, strict=True))
    return Puzzle(at.givens, at.symbols, at.box, progress=Progress(entries, notes), variant=at.variant)


def _fresh(technique: str, example: Position, seed: int, settings: Settings) -> Position:
    """A position from a new puzzle or, for a variant's technique or a rare one, from the example's, transformed."""
    if not example.variant:
        with suppress(PuzzleError):
            line = generate(needs=technique, seed=seed, timeout=min(_MAKING_SECONDS, settings.timeout))
            if found := _calling_for(technique, to_puzzle(line), settings):
                return found[0]
    own, random = Puzzle(example.givens, example.symbols, example.box, variant=example.variant), Random(seed)
    return _transformed(random.choice(_calling_for(technique, own, settings) or [example]), random)


def _calling_for(technique: str, entry: Entry, settings: Settings) -> list[Position]:
    log = solver_within(_MAKING_SECONDS, settings._replace(steps=True)).assess(entry).log or ()
    uses = [(move.deduction.place, position) for move, position in log if move.technique == technique]
    # Where the notes already show the digit alone in its cell, there is nothing to find.
    hidden = [at for placed, at in uses if placed == NOTHING or at.open_in(cell_of(placed))[1:]]
    return hidden or [at for _, at in uses]


def judge(fields: Fields, settings: Settings) -> Answer:
    """The position is the exercise as it was set; `answerEntries` and `answerNotes` are what the player made of it."""
    puzzle, technique = played_in(fields), fields.choice("technique", lessons())
    hint = uses_of(technique, puzzle, settings)
    if not hint.log:
        raise UnreadableError(f"This position is no exercise in {name_of(technique)}.")
    at, name = hint.log[0][1], name_of(technique)
    placed, removed = _changes(at, progress_in(fields, puzzle, "answerEntries", "answerNotes"))
    solution = unspell(hint.record["solution"], at.symbols)
    truth = {candidate_at(cell, digit - 1) for cell, digit in enumerate(solution)}
    if wrong := placed - truth:
        return _verdict("wrong", f"No: {at.fact(min(wrong), 'is not')}.")
    deductions = [move.deduction for move, _ in hint.log]
    if wrong := removed & truth:
        is_meant = wrong <= {each.place for each in deductions}
        advice = " To place it, and not strike it out, choose Digit first." * is_meant
        return _verdict("wrong", f"No: nothing rules out {at.spots([min(wrong)])}.{advice}")
    if not (placed or removed):
        return _verdict("none", "Give your answer on the grid first: strike out candidates, or place a digit.")
    uses = [(_claims(each), _consequences(at, each)) for each in deductions]
    found = {each for _, consequences in uses for each in consequences}
    # A digit that is all that the removals leave of its cell is part of the answer.
    struck = {each for deduction in deductions for each in deduction.remove}
    left = (set(at.open_in(cell)) - struck for cell in set(map(cell_of, struck)))
    stray = placed - found - {each for options in left if len(options) == 1 for each in options} | removed - found
    if stray:
        claim = at.fact(min(stray), "is" if min(stray) in placed else "is not")
        return _verdict("stray", f"It is true that {claim}, but the solver finds no {name} here that shows it.")
    done = placed | removed | _rivals(at, placed)
    missing = min((claims - done for claims, consequences in uses if consequences & done), key=len)
    if missing & truth:
        return _verdict("partial", "Right so far. That leads to a digit: choose Digit, and place it.")
    if missing:
        return _verdict("partial", f"Right so far. The same pattern rules out {len(missing)} more.")
    return _verdict("right", f"That is just what {name} gives here.")


def _claims(deduction: Deduction) -> set[int]:
    return {deduction.place, *deduction.remove} - {NOTHING}


def _consequences(at: Position, deduction: Deduction) -> set[int]:
    """Its claims; and for one that places a digit, what it rules out on the way there and afterwards."""
    placed, proof = deduction.place, deduction.proof
    if placed == NOTHING:
        return _claims(deduction)
    on_the_way = set[int]()
    if isinstance(proof, Count):
        pattern = {each for need in proof.needs if placed not in at.open_in(need) for each in at.open_in(need)}
        on_the_way = {each for room in proof.rooms for each in at.open_in(room)} - pattern
    return _claims(deduction) | on_the_way | _rivals(at, {placed})


def _changes(at: Position, answer: Progress) -> tuple[set[int], set[int]]:
    """The candidates placed, and those removed other than by placing them."""
    empty = [cell for cell, digit in enumerate(at.entries) if not digit]
    placed = {candidate_at(cell, answer.entries[cell] - 1) for cell in empty if answer.entries[cell]}
    notes = answer.marks or at.masks
    kept = [each for cell in empty if not answer.entries[cell] for each in at.open_in(cell)]
    return placed, {each for each in kept if not notes[cell_of(each)] >> digit_of(each) & 1} - _rivals(at, placed)


def _rivals(at: Position, placed: set[int]) -> set[int]:
    candidates = (each for cell in range(at.n**2) for each in at.open_in(cell))
    return {each for each in candidates if any(each != other and at.shape.conflict(each, other) for other in placed)}


def _verdict(verdict: str, text: str) -> Answer:
    return {"verdict": verdict, "text": text}


def _transformed(at: Position, random: Random) -> Position:
    """The position mirrored or turned, so that it looks new. A classic one has its digits renamed too."""
    n = at.n
    down, across = random.choice([(1, -1), (-1, 1), (-1, -1)])
    sources = [row * n + column for row in range(n)[::down] for column in range(n)[::across]]
    digits = list(range(n)) if at.variant else random.sample(range(n), n)

    def moved(grid: bytes) -> bytes:
        return bytes(grid[source] and digits[grid[source] - 1] + 1 for source in sources)

    masks = tuple(sum(1 << digits[digit] for digit in indices(at.masks[source])) for source in sources)
    variant = at.variant and _moved_variant(at.variant, sources, down != across)
    return Position(at.box, at.symbols, moved(at.givens), moved(at.entries), masks, variant, at.coordinates)


def _moved_variant(variant: Variant, sources: list[int], is_mirrored: bool) -> Variant:
    return Variant(
        tuple(sorted(_IN_A_MIRROR.get(rule, rule) if is_mirrored else rule for rule in variant.rules)),
        variant.regions and bytes(variant.regions[source] for source in sources),
        tuple(clue._replace(cells=tuple(sources[cell] for cell in clue.cells)) for clue in variant.clues),
    )
