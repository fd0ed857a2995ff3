"""A chain or a net as a list that unfolds, where each line has a picture of its own."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sudoku_solver.core.proofs import Count, Forced, Link, Refuted
from sudoku_solver.explain.picture import frames_of, outcome_of, overview
from sudoku_solver.explain.picture_marks import IF_TRUE, Frame, Picture, merged
from sudoku_solver.explain.steps import Step
from sudoku_solver.explain.wording.grounds import opening
from sudoku_solver.explain.wording.outline import outline
from sudoku_solver.explain.wording.parts import Line
from sudoku_solver.views.html.marks import Drawings
from sudoku_solver.views.html.markup import Content, Markup, tag


class Passage(NamedTuple):
    """A line of an outline, with its picture."""

    text: str
    frame: Frame | None
    """None for a lemma, whose `inner` passages continue from the passages before it."""
    inner: tuple["Passage", ...] = ()


def narration(step: Step) -> tuple[Passage, ...]:
    """The lines of a chain, net or cases, each with its picture. Empty for any other step."""
    frames = frames_of(step)
    return (
        _paired(outline(opening(step.position, step.deduction), step.deduction.proof), iter(frames)) if frames else ()
    )


def _paired(lines: Sequence[Line], frames: Iterator[Frame]) -> tuple[Passage, ...]:
    passages = []
    for line in lines:
        frame = None if line.is_lemma else next(frames)
        passages.append(Passage(line.text, frame, _paired(line.details, iter(frame.inner) if frame else frames)))
    return tuple(passages)


def argument(step: Step, drawings: Drawings) -> Markup:
    """Nothing, where the step's sentences and its one picture say it all."""
    passages = narration(step)
    frames = list(_frames(passages))
    if any(frame.inner for frame in frames) or sum(not frame.is_case for frame in frames) > 2:
        lines = _lines(passages, drawings, drawings.add(outcome_of(step.deduction)))
    elif step.explanation.outline:
        lines = _plain(step.explanation.outline)
    else:
        return Markup()
    return tag("details.argument", tag("summary", "Follow it line by line"), lines)


def _frames(passages: Iterable[Passage]) -> Iterator[Frame]:
    """The frames of these passages, with those inside their lemmas."""
    for passage in passages:
        yield from [passage.frame] if passage.frame else _frames(passage.inner)


def _plain(lines: Iterable[Line]) -> Markup:
    return tag("ol", (tag("li", tag("p", line.text), _plain(line.details) if line.details else "") for line in lines))


def _lines(passages: Sequence[Passage], drawings: Drawings, supposes: int | None) -> Markup:
    items = (_line(each, each.frame, drawings) if each.frame else _lemma(each, drawings) for each in passages)
    return tag("ol", items, data_supposes=supposes)


def _line(passage: Passage, frame: Frame, drawings: Drawings) -> Markup:
    label = next(reversed(frame.picture.labels.values()), "")
    words = [tag("b.label", label), " ", passage.text] if label else [passage.text]
    shows = drawings.add(merged([overview(frame.inner), frame.picture]))
    unfolds = passage.inner and not _is_told_at_once(frame)
    inner = _lines(passage.inner, drawings, drawings.add(_supposition(frame))) if unfolds else None
    return _item(words, shows, drawings.add(_established(frame)), inner)


def _lemma(passage: Passage, drawings: Drawings) -> Markup:
    frames = list(_frames(passage.inner))
    shows, leaves = drawings.add(overview(frames)), drawings.add(merged(map(_established, frames)))
    return _item(passage.text, shows, leaves, _lines(passage.inner, drawings, None))


def _item(words: Content, shows: int, leaves: int, inner: Markup | None) -> Markup:
    """`shows` is drawn for the line itself; `leaves` stays on the grid for the lines after it."""
    if inner is None:
        return tag("li", tag("button.line", words, type="button", data_shows=shows), data_leaves=leaves)
    return tag("li", tag("details", tag("summary.line", words, data_shows=shows), inner), data_leaves=leaves)


def _is_told_at_once(frame: Frame) -> bool:
    """A pattern within a net needs only its one line."""
    return isinstance(frame.subject, Refuted) and not frame.is_case and isinstance(frame.subject.proof, Count)


def _established(frame: Frame) -> Picture:
    if isinstance(frame.subject, Forced):
        return Picture({frame.subject.candidate: "true"})
    if isinstance(frame.subject, Link):
        return Picture(dict.fromkeys(frame.subject.left, "false") | dict.fromkeys(frame.subject.right, "true"))
    return Picture(frame.picture.roles if isinstance(frame.subject, Refuted) and not frame.is_case else {})


def _supposition(frame: Frame) -> Picture:
    if frame.is_case:
        return frame.picture._replace(arrows=())
    refuted = frame.picture.roles
    return Picture(dict.fromkeys(refuted, "true"), labels=dict.fromkeys(refuted, IF_TRUE))
