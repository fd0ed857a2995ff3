"""A net as a list that unfolds, where each line has a picture of its own."""

from collections.abc import Iterable, Sequence

from sudoku_solver.explain.html.layout import Layout
from sudoku_solver.explain.html.marks import drawn
from sudoku_solver.explain.html.markup import Markup, tag
from sudoku_solver.explain.log import Step
from sudoku_solver.explain.picture import SUPPOSED, Frame, Picture, frames_of, merged, outcome_of, overview
from sudoku_solver.explain.position import Position
from sudoku_solver.explain.wording.outline import outline
from sudoku_solver.explain.wording.parts import Line, capital
from sudoku_solver.grid.shape import is_cell
from sudoku_solver.proofs import Cases, Count, Forced, Net, Pattern, Refuted

MOST_ARROWS = 30


class Album:
    """The drawings of one walkthrough, each kept once. Elements refer to them by number."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.drawings: dict[Markup, int] = {}

    def add(self, picture: Picture) -> int:
        return self.drawings.setdefault(drawn(self._layout, legible(picture)), len(self.drawings))


def legible(picture: Picture) -> Picture:
    """Too many arrows hide the grid. The numbers still give the order, and each line shows its own arrows."""
    if len(picture.arrows) <= MOST_ARROWS:
        return picture
    return picture._replace(arrows=(), roles={each: role for each, role in picture.roles.items() if role != "false"})


def argument(step: Step, album: Album) -> Markup:
    """Nothing, where the step's sentences and its one picture say it all."""
    frames = frames_of(step)
    if any(frame.inner for frame in frames) or sum(not frame.is_case for frame in frames) > 2:
        lines = _lines(step.position, frames, album, data_supposes=album.add(outcome_of(step.deduction)))
    elif step.explanation.outline:
        lines = _plain(step.explanation.outline)
    else:
        return Markup()
    return tag("details.argument", tag("summary", "Follow it line by line"), lines)


def _plain(lines: Iterable[Line]) -> Markup:
    return tag("ol", (tag("li", tag("p", line.text), _plain(line.details) if line.details else "") for line in lines))


def _lines(at: Position, frames: Sequence[Frame], album: Album, data_supposes: int) -> Markup:
    return tag("ol", (_line(at, frame, album) for frame in frames), data_supposes=data_supposes)


def _line(at: Position, frame: Frame, album: Album) -> Markup:
    """`data-shows` is drawn for the line itself; `data-leaves` stays on the grid for the lines after it."""
    label = next(iter(frame.picture.labels.values()), "")
    words = [tag("b.label", label), " ", _words(at, frame)] if label else [_words(at, frame)]
    shows = album.add(merged([overview(frame.inner), frame.picture]))
    leaves = album.add(Picture(_established(frame)))
    if not _unfolds(frame):
        return tag("li", tag("button.line", words, type="button", data_shows=shows), data_leaves=leaves)
    inner = _lines(at, frame.inner, album, album.add(_supposition(frame)))
    return tag("li", tag("details", tag("summary.line", words, data_shows=shows), inner), data_leaves=leaves)


def _unfolds(frame: Frame) -> bool:
    """A pattern within a net is told in its one line."""
    if isinstance(frame.subject, Refuted) and not frame.is_case and isinstance(frame.subject.proof, Count):
        return False
    return bool(frame.inner)


def _established(frame: Frame) -> dict[int, str]:
    if isinstance(frame.subject, Forced):
        return {frame.subject.candidate: "true"}
    return frame.picture.roles if isinstance(frame.subject, Refuted) and not frame.is_case else {}


def _supposition(frame: Frame) -> Picture:
    if frame.is_case:
        return frame.picture
    refuted = frame.picture.roles
    return Picture(dict.fromkeys(refuted, "true"), labels=dict.fromkeys(refuted, SUPPOSED))


def _words(at: Position, frame: Frame) -> str:
    match frame.subject:
        case Refuted(candidates=candidates) if frame.is_case:
            return f"If {at.fact(candidates[0])}" + (":" if frame.inner else ", it follows at once.")
        case Cases(cases=cases) if frame.is_case:
            return f"If {at.fact(cases[0].candidates[0], 'is not')}:"
        case Forced() | Refuted() as inference:
            return outline(at, Net([inference], None))[0].text
        case Cases(cases=cases, otherwise=rest):
            return _choice(at, [each for case in cases for each in case.candidates], rest)
        case Pattern():
            return "That completes the pattern that cannot stand."
        case Count(rooms=[_, *_]):
            return "The marked candidates are then too few to go round."
        case proof:
            return " ".join(line.text for line in outline(at, proof))


def _choice(at: Position, options: list[int], rest: object) -> str:
    """Why there are no other cases."""
    if not isinstance(rest, Count) or rest.rooms:
        return "Without one of those, the marked pattern could not stand."
    need = rest.needs[0]
    if is_cell(need):
        return f"{at.cell(need)} can only be {at.digits(options, 'or')}." if options else f"{at.cell(need)} is empty."
    places = f"only {at.at(options, 'or')}" if options else "no place"
    return f"{capital(at.within(need))} has {places} for {at.digit(need)}."
