"""From a sketch to its puzzle.

A meaning that is proposed for some drawings is kept only if the setter's words name it and the stored solution, where
there is one, obeys it. The same goes for rules that hold all over the grid. Whatever is left over goes into the note.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from sudoku_solver.clues import KINDS, RULES, Clue, Grid
from sudoku_solver.clues.parts import Distinct, Part, is_met
from sudoku_solver.core.puzzle import Puzzle, box_shapes, usual_box
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import cell_name
from sudoku_solver.formats.notations.clues import with_clues
from sudoku_solver.formats.notations.links import colours, phrases, report
from sudoku_solver.formats.notations.links.canvas import Canvas, Drawings
from sudoku_solver.formats.notations.links.figures import Figure
from sudoku_solver.formats.notations.links.meanings import (
    Group,
    Meaning,
    alike,
    cage_groups,
    figure_groups,
    line_groups,
)
from sudoku_solver.formats.notations.links.phrases import Sentence
from sudoku_solver.formats.notations.links.sketch import Sketch
from sudoku_solver.formats.notations.regions import as_latin_square, box_map, with_regions

ONLY_CLASSIC = re.compile(
    r"\W*+((normal|standard|classic|regular) (\d+ ?[x×] ?\d+ )?sudoku( rules)?( apply)?\W*)?", re.I
)
HAS_BOXES = (rf"\bbox|(normal|standard|classic) (\w+ )?sudoku & !{phrases.TWIST}",)
LARGEST_ORNAMENT = 0.5
MOST_TRIALS = 8
MOST_GROUPS = 60
"""Of lines, of figures or of cages. Any further ones are left over."""


class Choice(NamedTuple):
    """A meaning that the words name and the solution obeys."""

    is_direct: bool
    """Whether one sentence names it, and not just two together."""
    aim: int
    """How plainly the words are about these drawings: 2 by their colour, 1 by their noun, or 0."""
    meaning: Meaning
    clues: list[Clue]


def puzzle_of(sketch: Sketch) -> Puzzle:
    text = sketch.about.get("rules", "")
    prose = "" if ONLY_CLASSIC.fullmatch(text) else text
    try:
        return _Reading(sketch, prose).finished()
    except UnreadableError as error:
        if not prose and sketch.names_its_rules:
            raise
        raise UnreadableError(f"{error}, so its rules may be beyond those that the solver knows") from None


class _Reading:
    def __init__(self, sketch: Sketch, prose: str) -> None:
        self.sketch, self.prose, self.canvas = sketch, prose, Canvas(sketch)
        self.size = self.canvas.size
        self.sentences = phrases.sentences_of(sketch.about.get("rules", ""))
        self.report = report.Report(unknown=list(sketch.unknown), has_fog=sketch.has_fog)
        self.rules: list[str] = []
        self.clues: list[Clue] = []
        self.puzzle = self.canvas.puzzle()
        self.answer = self._answer()
        self.trusts_words = bool(self.answer) or not sketch.names_its_rules
        self.puzzle = self._with_regions([square.region for square in self.canvas.squares])
        box = self.puzzle.box or usual_box(self.size)
        self.grid = Grid(box, (self.puzzle.variant or Variant()).regions)
        self.mentions = {
            name: phrases.mentions_of(name, self.sentences, bool(self.answer)) for name in (*KINDS, *RULES)
        }

    def finished(self) -> Puzzle:
        self._take_named_clues()
        named = with_clues(self.puzzle, self.sketch.rules, self.clues).variant or Variant()
        groups = self._take_drawings(drawings := self.canvas.drawings())
        self._take_rules()
        puzzle = with_clues(self.puzzle, self.rules, self.clues)
        variant = puzzle.variant or Variant()
        self.report.inferred.update(clue.kind for clue in variant.clues[len(named.clues) :])
        self.report.inferred.update({rule: 0 for rule in variant.rules if rule not in named.rules})
        self._report_leftovers(groups, drawings, variant)
        if self.answer and puzzle.progress and all(map(max, puzzle.givens, puzzle.progress.entries)):
            puzzle = puzzle._replace(progress=None)
        is_interpreted = bool(self.prose or self.report.inferred or not self.sketch.names_its_rules)
        return puzzle._replace(
            label=self.sketch.about.get("title") or None,
            prose=self.prose or self.report.as_prose(),
            note=self.report.note(has_words=bool(self.prose), is_checked=bool(self.answer)),
            caveat=self.report.caveat(is_interpreted),
            answer=self.answer,
        )

    def _answer(self) -> bytes | None:
        """The stored solution. Beside classic rules, one that does not fit is left from an earlier draft."""
        if not (digits := self.canvas.solution()):
            return None
        size, every = self.size, set(range(1, self.size + 1))
        houses = [house for at in range(size) for house in (digits[at * size : at * size + size], digits[at::size])]
        if any(set(house) != every for house in houses):
            fault = f"the setter's solution does not hold 1 to {size} in every row and column"
        elif any(given not in (0, digit) for given, digit in zip(self.puzzle.givens, digits, strict=True)):
            fault = "the setter's solution does not keep the givens"
        else:
            return bytes(digits)
        if self.prose:
            raise UnreadableError(fault)
        self.report.remarks.append(f"{fault.capitalize()}, and was ignored.")
        return None

    def _obeys(self, parts: Iterable[Part]) -> bool:
        return not self.answer or all(is_met(part, self.answer) for part in parts)

    def _with_regions(self, names: Sequence[Hashable]) -> Puzzle:
        """Where they do not fill the grid: the usual boxes if the words say so, and otherwise a Latin square."""
        regions = [tuple(cells) for cells in alike(range(len(names)), names.__getitem__) if names[cells[0]] is not None]
        if None not in names and self._obeys(map(Distinct, regions)):
            return with_regions(self.puzzle, names)
        if box_shapes(self.size) and any(sentence.has(HAS_BOXES) for sentence in self.sentences):
            boxes = box_map(usual_box(self.size))
            houses = (Distinct(tuple(cells)) for cells in alike(range(len(boxes)), boxes.__getitem__))
            if self.trusts_words and self._obeys(houses):
                self.report.inferred["boxes"] = 0
                return with_regions(self.puzzle, boxes)
        if self._obeys(map(Distinct, regions)):
            self.clues += [Clue("region", cells) for cells in regions if cells[1:]]
        else:
            self.report.broken.append("regions")
        return as_latin_square(self.puzzle)

    def _fitting(self, clues: Sequence[Clue], number: int | None = None) -> list[Clue]:
        """The clues as they are kept, if each is well formed and obeyed. `number` is for those that show none."""
        pieces = []
        for clue in clues:
            kind = KINDS[clue.kind]
            needs_number = 0 not in kind.value_counts and kind.shape.name in ("line", "domino")
            values = clue.values or ((number,) if number and needs_number else kind.usual_values(self.size))
            if min(clue.cells, default=-1) < 0:
                return []
            for piece in kind.pieces(clue._replace(values=values), self.size):
                if kind.fault(piece, self.size) or not self._obeys(kind.parts(piece, self.grid)):
                    return []
                pieces.append(piece)
        return pieces

    def _take_named_clues(self) -> None:
        """If the solution breaks one, the words give its kind another meaning, so none of that kind is kept."""
        for clues in alike(map(self.canvas.on_grid, self.sketch.clues), lambda clue: clue.kind):
            if not self.answer and not self.prose:
                self.clues += clues
            elif fitting := self._fitting(clues) or self._fitting(list(map(_with_pill_in_reading_order, clues))):
                self.clues += fitting
            else:
                self.report.broken.append(f"{clues[0].kind} clues")

    def _take_rules(self) -> None:
        named = [name for name in RULES if self.trusts_words and self.mentions[name] and name not in self.sketch.rules]
        for name in (*self.sketch.rules, *named):
            rule = RULES[name]
            if name in named and rule.fault(self.grid):
                continue
            houses = [] if rule.fault(self.grid) else [Distinct(house.cells) for house in rule.houses(self.grid)]
            if self._obeys([*houses, *rule.pairs(self.grid, self.clues)]):
                self.rules.append(name)
            elif name not in named:
                self.report.broken.append(f"{name} rule")

    def _take_drawings(self, drawings: Drawings) -> list[Group]:
        """Add the clues that the drawings mean, and return the groups that mean nothing known."""
        unread: list[Group] = []
        ends: set[Figure] = set()

        def take(groups: list[Group]) -> None:
            rivals = set[str]().union(*(group.colours for group in groups))
            for number, group in enumerate(groups):
                is_tried = number < MOST_GROUPS
                choices = _best(list(self._choices(group, rivals)), group.is_lines) if is_tried else []
                for choice in choices:
                    self.clues += choice.clues
                    ends.update(choice.meaning.ends)
                if not choices:
                    unread.append(group)

        if not self.prose and not self.sketch.names_its_rules:  # there, a cage needs no words
            self.mentions["cage"].append(Sentence("", "cage"))
        take(list(line_groups(drawings.lines, drawings.figures, self.size)))
        ends.update(figure for figure in drawings.figures if _is_ornament(figure, drawings))
        take(list(figure_groups(drawings.figures, ends, self.size)))
        may_repeat = any(sentence.has(phrases.REPEATS_IN_CAGES) for sentence in self.sentences)
        take(list(cage_groups(drawings.cages, may_repeat, self.size)))
        return unread

    def _choices(self, group: Group, rivals: set[str]) -> Iterator[Choice]:
        """`rivals` are the colours of all such drawings. A sentence about another of them is not about this group."""

        def aim(sentence: Sentence) -> int:
            if sentence.words & group.colours:
                return 2
            if sentence.words & (rivals if self.answer else colours.WORDS):
                return -1
            return int(not sentence.words.isdisjoint(group.nouns))

        def numbers(sentence: Sentence) -> list[int]:
            """0 stands for the usual one. Only a solution can choose among several."""
            if self.answer:
                return [*sentence.numbers, 0]
            return sentence.numbers[:1] * group.is_lines or [0]

        for meaning in group.meanings:
            mentions = sorted(self.mentions[meaning.kind], key=lambda one: (-aim(one), not one.numbers))
            trials = dict.fromkeys((aim(sentence), number) for sentence in mentions for number in numbers(sentence))
            least_aim = 0 if self.answer or meaning.is_usual or group.is_lines else 1
            for its_aim, number in list(trials)[:MOST_TRIALS]:
                if its_aim >= least_aim and (clues := self._read(meaning, number)):
                    yield Choice(len(mentions[0].parts) == 1, its_aim, meaning, clues)
                    break

    def _read(self, meaning: Meaning, number: int) -> list[Clue]:
        """The first way that fits of each drawing. Nothing, unless every drawing has one and some clue has force."""
        clues = []
        for ways in meaning.drawings:
            if not (found := next(filter(None, (self._fitting(way, number) for way in ways)), None)):
                return []
            clues += found
        return clues if any(KINDS[clue.kind].parts(clue, self.grid) for clue in clues) else []

    def _report_leftovers(self, groups: Sequence[Group], drawings: Drawings, variant: Variant) -> None:
        """A drawing that only shows a rule or a clue that was read is not left over."""
        houses = [house for name in variant.rules for house in RULES[name].houses(self.grid)]
        shown = {frozenset(house.cells) for house in houses} | {frozenset(clue.cells) for clue in self.clues}
        for group in groups:
            if left := [cells for cells in group.drawings if frozenset(cells) not in shown]:
                self.report.add_drawings(group.name, len(left), cell_name(left[0][0], self.size) if left[0] else "")
        if drawings.stray:
            self.report.add_drawings("other line or cage", drawings.stray, "")
        kept = {*variant.rules, *(clue.kind for clue in self.clues), *["region"] * bool(houses)}
        understood = {text for name in kept for mention in self.mentions[name] for text in mention.parts}
        self.report.sentences = [
            sentence.text
            for sentence in self.sentences
            if sentence.words
            and (sentence.has([phrases.TWIST]) or not (sentence.text in understood or sentence.has(phrases.IDLE)))
        ]


def _best(choices: list[Choice], is_lines: bool) -> list[Choice]:
    """A line may have several meanings that the words give it. Otherwise one must stand out."""
    top = max(((choice.is_direct, choice.aim) for choice in choices), default=None)
    aimed = [choice for choice in choices if (choice.is_direct, choice.aim) == top]
    if is_lines and aimed and aimed[0].aim:
        return aimed
    usual = [choice for choice in aimed if choice.meaning.is_usual] or aimed
    return usual if len(usual) == 1 else []


def _is_ornament(figure: Figure, drawings: Drawings) -> bool:
    """A small shape on a line of its own colour, such as the one that shows a zipper's middle."""
    is_small = not figure.text and figure.mark.width <= LARGEST_ORNAMENT and bool(figure.cells)
    return is_small and any(
        figure.colour in line.colours and {*figure.cells} <= {*line.cells} for line in drawings.lines
    )


def _with_pill_in_reading_order(clue: Clue) -> Clue:
    """A setter may have drawn a pill from its units to its tens."""
    length = clue.values[0] if KINDS[clue.kind].shape.name == "line" and KINDS[clue.kind].look.ends == "arrow" else 0
    return clue._replace(cells=(*sorted(clue.cells[:length]), *clue.cells[length:]))
