"""Help in a position: mistakes, the next step, all the open steps, why a digit cannot be, and the rest of the solve."""

import re
from collections.abc import Sequence

from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.core.spelling import candidate_masks, unspell
from sudoku_solver.explain.lessons import bundled_ladders, lessons
from sudoku_solver.explain.picture_marks import Picture
from sudoku_solver.explain.steps import Step, name_of, where_of
from sudoku_solver.explain.wording.hints import correction
from sudoku_solver.solving.hints import Hint, find_hint, open_game
from sudoku_solver.solving.judging import why_not
from sudoku_solver.solving.progress import Mistakes
from sudoku_solver.solving.record import add_note
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.views.account import Account, account_of, record_of
from sudoku_solver.views.html import page
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.marks import drawn
from sudoku_solver.views.html.stepper import stepper
from sudoku_solver.views.html.walkthrough import solve_stepper
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import Answer, played_in, solver_within

MOST_MOVES = 40
_SURVEY_SECONDS = 5.0
_RATING = "score", "level", "hardest", "minutes", "extrapolated", "techniques"
_FROM_HERE = "These steps start from a player's position. The rating is that of the whole puzzle."


def check(fields: Fields, settings: Settings) -> Answer:
    return verdict_on(inspected(played_in(fields), settings))


def inspected(puzzle: Puzzle, settings: Settings) -> Hint:
    """A hint without steps: only the mistakes, or the position if there are none."""
    game = open_game(puzzle, solver_for(settings), notes="full")
    return game if isinstance(game, Hint) else Hint(game.record)


def verdict_on(hint: Hint) -> Answer:
    """The player's mistakes, and the solution, by which the page finds when each was made."""
    record, mistakes = hint.record, _each_mistake(hint.mistakes) if hint.mistakes else []
    solution = record["solution"] and list(unspell(record["solution"], record["symbols"]))
    return {"mistakes": mistakes, "solution": solution, "message": record["message"]}


def _each_mistake(mistakes: Mistakes) -> list[Answer]:
    """Each mistake with its text, which never gives away the right digit."""
    none = mistakes._replace(wrong=[], erased=[])
    texts = {each: correction("full", none._replace(wrong=[each])) for each in mistakes.wrong}
    texts |= {each: correction("where", none._replace(erased=[each])) for each in mistakes.erased}
    return [
        {"cell": cell_of(each), "digit": digit_of(each) + 1, "isErased": each in mistakes.erased, "text": text}
        for each, text in texts.items()
    ]


def next_step(fields: Fields, settings: Settings) -> Answer:
    """A hint with all its stages, which the page reveals one by one."""
    puzzle = played_in(fields)
    if "technique" in fields:
        hint = uses_of(fields.choice("technique", lessons()), puzzle, settings)
    else:
        hint = find_hint(puzzle, solver_for(settings), notes="full")
    if not hint.log:
        return verdict_on(hint)
    step = Step(*hint.log[0])
    pointer = where_of(step.technique, step.position, step.deduction)
    marks = drawn(Layout(step.position), Picture(cells=frozenset(pointer.cells), houses=frozenset(pointer.houses)))
    lesson = lessons().get(step.technique)
    return _shown(hint, [step]) | {
        "name": _in_own_words(name_of(step.technique), step.position),
        "idea": _in_own_words(lesson.idea, step.position) if lesson else "",
        "where": pointer.text,
        "whereMarks": "".join(marks),
    }


def _in_own_words(text: str, at: Position) -> str:
    """Lessons speak of boxes, which a jigsaw or a Latin square does not have."""
    if not (at.variant and at.variant.regions):
        return text
    if at.variant.is_latin_square:
        text = text.replace("row, column or box", "row or column")
    return re.sub(r"\bbox(es)?\b", lambda found: at.box_word + "s" * bool(found[1]), text)


def uses_of(technique: str, puzzle: Puzzle, settings: Settings) -> Hint:
    """Every deduction that one technique makes in the position."""
    ladders = [settings.ladder, *bundled_ladders()]
    ladder = next(each for each in ladders if any(ranked.id == technique for ranked in each.techniques))
    only = ladder.with_techniques(tuple(ranked for ranked in ladder.techniques if ranked.id == technique))
    return find_hint(puzzle, solver_within(_SURVEY_SECONDS, settings._replace(ladder=only)), True, "full")


def open_moves(fields: Fields, settings: Settings) -> Answer:
    hint = find_hint(played_in(fields), solver_within(_SURVEY_SECONDS, settings), everything=True, notes="full")
    steps = _without_repeats(sorted((Step(*each) for each in hint.log), key=lambda step: step.score))
    return _shown(hint, steps[:MOST_MOVES]) | {"count": len(steps), "isCutShort": hint.record["status"] == "timeout"}


def _without_repeats(steps: Sequence[Step]) -> list[Step]:
    """A step is left out if those before it already give all that it does."""
    kept, placed, removed = [], set[int](), set[int]()
    for step in steps:
        if not (placed.issuperset(step.deduction.placements()) and removed.issuperset(step.deduction.remove)):
            kept.append(step)
            placed.update(step.deduction.placements())
            removed.update(step.deduction.remove)
    return kept


def refute(fields: Fields, settings: Settings) -> Answer:
    puzzle = played_in(fields)
    cell, digit = fields.number("cell", range(puzzle.size**2)), fields.number("digit", range(1, puzzle.size + 1))
    hint = why_not(puzzle, solver_for(settings), candidate_at(cell, digit - 1), notes="full")
    return _shown(hint, [Step(*each) for each in hint.log])


def _shown(hint: Hint, steps: Sequence[Step]) -> Answer:
    if not steps:
        return verdict_on(hint)
    view = stepper(steps, [step.position for step in steps], from_start=True)
    return verdict_on(hint) | {"view": view, "effects": [*map(_effect, steps)]}


def _effect(step: Step) -> Answer:
    """The digits that the step places, and all the candidates left in each cell that loses some."""
    placed, left = step.deduction.placements(), dict[int, int]()
    for victim in step.deduction.remove:
        cell = cell_of(victim)
        left[cell] = left.get(cell, step.position.masks[cell]) & ~(1 << digit_of(victim))
    return {"placed": [(cell_of(each), digit_of(each) + 1) for each in placed], "left": [*left.items()]}


def review(fields: Fields, settings: Settings) -> Answer:
    """The rest of the solve, from the start if there are no `entries` or `notes`. With `save`, as a whole document."""
    puzzle = played_in(fields)
    if "title" in fields:
        puzzle = puzzle._replace(label=fields.text("title"))
    hint = inspected(puzzle, settings)
    if hint.mistakes:
        return verdict_on(hint)
    settings = settings._replace(steps=True, essential=fields.flag("short"))
    account = _solved_from(puzzle, hint.record["position"], settings)
    answer = verdict_on(hint) | {"message": record_of(account)["message"]}
    if not account.steps:
        return answer
    if not fields.flag("save"):
        return answer | {"view": solve_stepper(account, True)}
    if puzzle.progress and (any(puzzle.progress.entries) or any(puzzle.progress.marks or ())):
        whole = solver_for(settings._replace(steps=False)).assess(puzzle._replace(progress=None)).record
        record_of(account).update({key: whole[key] for key in _RATING})
        add_note(record_of(account), _FROM_HERE)
    return answer | {"document": page([account])}


def _solved_from(puzzle: Puzzle, candidates: str | None, settings: Settings) -> Account:
    """The position is solved as a puzzle of its own, and then shown with the player's entries as entries."""
    entries, notes = puzzle.progress or (b"", None)
    rest = puzzle._replace(progress=None)
    if any(entries):
        rest = rest._replace(givens=bytes(map(max, puzzle.givens, entries)))
    if candidates and (puzzle.marks or any(notes or ())):
        rest = rest._replace(marks=candidate_masks(candidates, puzzle.size))
    outcome = solver_for(settings).assess(rest)
    log = tuple((move, position.replaced(givens=puzzle.givens)) for move, position in outcome.log or ())
    return account_of(outcome._replace(log=log))
