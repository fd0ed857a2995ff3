"""A chain or a net as a list that unfolds, where each line has a picture of its own."""

from collections.abc import Iterable, Sequence

from sudoku_solver.explain.html.album import Album
from sudoku_solver.explain.html.markup import Markup, tag
from sudoku_solver.explain.log import Step
from sudoku_solver.explain.picture import IF_FALSE, IF_TRUE, Frame, Picture, frames_of, merged, outcome_of, overview
from sudoku_solver.explain.position import Position
from sudoku_solver.explain.wording.outline import outline
from sudoku_solver.explain.wording.parts import Line, capital
from sudoku_solver.grid.shape import is_cell
from sudoku_solver.proofs import Cases, Chain, Count, Forced, Link, Net, Pattern, Proof, Refuted


def argument(step: Step, album: Album) -> Markup:
    """Nothing, where the step's sentences and its one picture say it all."""
    frames = frames_of(step)
    if any(frame.inner for frame in frames) or sum(not frame.is_case for frame in frames) > 2:
        lines = _lines(step.position, frames, album, album.add(outcome_of(step.deduction)))
    elif step.explanation.outline:
        lines = _plain(step.explanation.outline)
    else:
        return Markup()
    return tag("details.argument", tag("summary", "Follow it line by line"), lines)


def _plain(lines: Iterable[Line]) -> Markup:
    return tag("ol", (tag("li", tag("p", line.text), _plain(line.details) if line.details else "") for line in lines))


def _lines(at: Position, frames: Sequence[Frame], album: Album, supposes: int) -> Markup:
    return tag("ol", (_line(at, frame, album) for frame in frames), data_supposes=supposes)


def _line(at: Position, frame: Frame, album: Album) -> Markup:
    """`data-shows` is drawn for the line itself; `data-leaves` stays on the grid for the lines after it."""
    label = next(reversed(frame.picture.labels.values()), "")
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
    if isinstance(frame.subject, Link):
        return dict.fromkeys(frame.subject.left, "false") | dict.fromkeys(frame.subject.right, "true")
    return frame.picture.roles if isinstance(frame.subject, Refuted) and not frame.is_case else {}


def _supposition(frame: Frame) -> Picture:
    if frame.is_case:
        return frame.picture._replace(arrows=())
    refuted = frame.picture.roles
    return Picture(dict.fromkeys(refuted, "true"), labels=dict.fromkeys(refuted, IF_TRUE))


def _words(at: Position, frame: Frame) -> str:
    match frame.subject:
        case Refuted(candidates=candidates) if frame.is_case:
            supposition = at.fact(candidates[0]) if len(candidates) == 1 else f"there is {at.spots(candidates, 'or')}"
            return f"If {supposition}" + (":" if frame.inner else ", it follows at once.")
        case Cases(cases=cases) if frame.is_case:
            return f"If {at.fact(cases[0].candidates[0], 'is not')}:"
        case Forced() | Refuted() as inference:
            return outline(at, Net([inference], None))[0].text
        case Cases(cases=cases, otherwise=rest):
            return _choice(at, [each for case in cases for each in case.candidates], rest)
        case Link() as link:
            return _link(at, link, IF_FALSE in frame.picture.labels.values())
        case Chain(loop=True):
            return "That rules out what the chain began without, and so closes a loop."
        case Chain():
            return "So one end of the chain is true, and whatever conflicts with both ends is false."
        case Pattern():
            return "That completes the pattern that cannot stand."
        case Count(needs=needs, rooms=[_, *_]) if is_cell(needs[0]):
            return f"Too few digits would be left for {at.cells(needs)}."
        case Count(needs=needs, rooms=[_, *_]):
            return f"Too few places would be left for {at.digits(needs)} in {at.within(*needs)}."
        case proof:
            return " ".join(line.text for line in outline(at, proof))


def _link(at: Position, link: Link, is_first: bool) -> str:
    opening = f"Without {at.spots(link.left)}," if is_first else f"That rules out {at.spots(link.left)}, so"
    if is_cell(link.by[0]) and not link.by[1:]:
        return f"{opening} the cell is {at.digits(link.right, 'or')}."
    holder = f"the set {at.cells(link.by)}" if is_cell(link.by[0]) else at.within(*link.by)
    return f"{opening} {holder} needs {at.spots(link.right, 'or')}."


def _choice(at: Position, options: list[int], rest: Proof) -> str:
    """Why there are no other cases."""
    if not isinstance(rest, Count) or rest.rooms:
        return "Without one of those, the marked pattern could not stand."
    need = rest.needs[0]
    if is_cell(need):
        return f"{at.cell(need)} can only be {at.digits(options, 'or')}." if options else f"{at.cell(need)} is empty."
    places = f"only {at.at(options, 'or')}" if options else "no place"
    return f"{capital(at.within(need))} has {places} for {at.digit(need)}."
