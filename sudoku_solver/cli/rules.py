"""`rules`."""

from collections.abc import Iterator
from itertools import groupby

import click

from sudoku_solver.cli.options import chosen_ladder, coordinates_option, ladder_options, variant_option
from sudoku_solver.clues import ALIASES, KINDS, RULES, Kind
from sudoku_solver.core.board import Board
from sudoku_solver.core.position import listed
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import with_rules
from sudoku_solver.explain.lessons import Lesson, bundled_ladders, lessons, score_text, scores_text
from sudoku_solver.explain.steps import name_of
from sudoku_solver.explain.wording.parts import capital
from sudoku_solver.solving.ladder import TECHNIQUES, Ladder, RankedTechnique, known, meanings
from sudoku_solver.techniques.catalogue import FINDERS, VARIANT_TECHNIQUES, FinderContext
from sudoku_solver.techniques.finder import Idle
from sudoku_solver.views.drawing.rules_in_words import described
from sudoku_solver.views.terminal import show, step_view
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, View, spaced, words

_HEADINGS = ("Level", "Score", "ID", "Technique")
_GAPS = [2, 1, 2, 0]
_STYLES = ["bold", "", "cyan", ""]
_LEGEND = (
    "The first technique that applies is used, and the hardest step rates the puzzle. "
    "A score with + grows with the size of the step. For a lesson with an example: sudoku-solver rules ID. "
    "For the rules and clues of variants: sudoku-solver rules variants"
)
_TYPING = "After a puzzle's cells, type `rules:` and any of these, with semicolons between them."
_SHAPES = {
    "regions 111222333...": "a jigsaw, with a character for the region of each cell",
    "latin-square": "there are no boxes",
    "box 3x2": "boxes have 3 rows and 2 columns",
}
_FORMS = {
    "classic": "only the forms that Sudoku Explainer knows",
    "lookahead": "also implications through locked candidates and pairs",
    "forcing": "what nets from every guardian agree on",
    "plus": "with locked candidates, pairs and X-Wings inside",
    "chains": "with chains inside",
    "forcing-chains": "with forcing chains inside",
    "nets": "with nets inside",
    "nets-plus": "with nets inside, which use locked candidates, pairs and X-Wings",
    "nested": "with nested nets inside",
    "clues": "with links through a variant's clues",
    "one-clue": "with links through one clue only",
    "quick": "the best of the first few found",
}
_FORMS |= {f"quick-{name}": f"{_FORMS[name]}; {_FORMS['quick']}" for name in ("plus", "chains", "nets")}


@click.command()
@click.argument("technique", metavar="[ID]", required=False)
@ladder_options
@variant_option
@coordinates_option
def rules(technique: str | None, ladder: str, without: list[str], variant: tuple[str, ...], coordinates: str) -> None:
    """List the ladder's techniques, or teach one, named by its id or as players call it.

    `rules variants` lists the rules and clues that a puzzle may have, with how to type them.
    """
    chosen = chosen_ladder(ladder, without)
    if technique is None:
        _show_ladder(_in_force(chosen, variant) if variant else chosen)
        return
    name, lessons_named = "-".join(technique.lower().split()), meanings(technique, TECHNIQUES)
    if name in ("variants", "clues"):
        show(View(_variants))
        return
    if kind := KINDS.get(ALIASES.get(name, (name,))[0]):
        show(View(lambda screen: [*_kind(screen, kind), *[[]] * bool(lessons_named)]))
        if not lessons_named:
            return
    first, *others = lessons_named or known([technique.lower()])
    _show_lesson(lessons()[first], chosen, coordinates)
    if others:
        show(View(lambda screen: [[], *screen.say(f"The name also stands for {listed(others)}.", "dim")]))


def _variants(screen: Screen) -> Rows:
    rules = {name: rule.says for name, rule in RULES.items()} | _SHAPES
    return spaced(
        [
            screen.say(_TYPING, "bold"),
            (row for typed, says in rules.items() for row in _entry(screen, typed, says)),
            (row for kind in KINDS.values() for row in _kind(screen, kind)),
        ]
    )


def _kind(screen: Screen, kind: Kind) -> Rows:
    return _entry(screen, kind.example(), f"{described(kind)}: {kind.sentence()}")


def _entry(screen: Screen, typed: str, says: str) -> Rows:
    yield from screen.say(typed, "cyan")
    yield from screen.indented(4).say(f"{capital(says)}.")


def _in_force(ladder: Ladder, names: tuple[str, ...]) -> Ladder:
    """Without the techniques that these rules switch off."""
    context = FinderContext(Board(shape_of((3, 3), with_rules(None, names))))
    kept = tuple(ranked for ranked in ladder.techniques if not isinstance(FINDERS[ranked.finder](context), Idle))
    return ladder.with_techniques(kept)._replace(
        description=f"Only the techniques that are sound with {listed(names)}."
    )


def _show_ladder(ladder: Ladder) -> None:
    title = words(f"The {ladder.name} ladder.", "bold") + words(ladder.description)
    show(View(lambda screen: spaced([screen.paragraph(title), *_tables(screen, ladder), _legend(screen, ladder)])))


def _tables(screen: Screen, ladder: Ladder) -> Iterator[Rows]:
    """A variant's techniques are tried at several sizes, among the others. They are listed once, and apart."""
    yield _table(screen, ladder, [ranked for ranked in ladder.techniques if ranked.id not in VARIANT_TECHNIQUES])
    firsts = {ranked.id: ranked for ranked in reversed(ladder.techniques) if ranked.id in VARIANT_TECHNIQUES}
    if firsts:
        yield screen.say("In variants, these are tried among them:", "bold")
        yield _table(screen, ladder, sorted(firsts.values(), key=lambda ranked: (ranked.tenths, ranked.id)))


def _legend(screen: Screen, ladder: Ladder) -> Rows:
    for form in dict.fromkeys(ranked.form for ranked in ladder.techniques if ranked.form):
        yield from screen.say(f"{form}: {_FORMS[form]}.", "dim")
    yield from screen.say(_LEGEND, "dim")


def _table(screen: Screen, ladder: Ladder, techniques: list[RankedTechnique]) -> Rows:
    lines = [_HEADINGS, *_entries(ladder, techniques)]
    widths = [max(map(len, column)) + gap for column, gap in zip(zip(*lines, strict=True), _GAPS, strict=True)]
    for line in lines:
        styles = ["bold"] * len(line) if line is _HEADINGS else _STYLES
        yield screen.row(*map(Span, map(str.ljust, line, widths), styles))


def _entries(ladder: Ladder, techniques: list[RankedTechnique]) -> Iterator[tuple[str, ...]]:
    """A level is named where it begins."""
    for level, members in groupby(techniques, lambda ranked: ladder.level(ranked.tenths)):
        for index, ranked in enumerate(members):
            name = f"{name_of(ranked.id)}, {ranked.form}" if ranked.form else name_of(ranked.id)
            yield "" if index else level, score_text(ranked), ranked.id, name


def _show_lesson(lesson: Lesson, ladder: Ladder, coordinates: str) -> None:
    show(View(lambda screen: [*spaced(_paragraphs(screen, lesson, ladder)), []]))
    show(step_view(lesson.step(coordinates), grid=True, expand=True))


def _paragraphs(screen: Screen, lesson: Lesson, ladder: Ladder) -> Iterator[Rows]:
    scores = scores_text(lesson.technique, [ladder]) or scores_text(lesson.technique, bundled_ladders())
    yield screen.paragraph(words(name_of(lesson.technique), "bold underline") + words(f"(scores {scores})", "dim"))
    yield screen.say(lesson.other_names, "dim")
    for heading, text in lesson.parts.items():
        yield screen.paragraph(words(f"{heading}.", "bold") + words(text))
    yield screen.say(f"An example, from {lesson.credit}:" if lesson.credit else "An example:", "bold")
