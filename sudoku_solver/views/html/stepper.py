"""A solve's steps beside their grid. Without its script it shows the hardest step, and lists them all."""

from collections.abc import Sequence
from functools import partial

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import Position
from sudoku_solver.explain.picture import picture_of
from sudoku_solver.explain.picture_marks import Picture
from sudoku_solver.explain.steps import Step, in_time, name_of
from sudoku_solver.explain.wording.parts import outcome
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.html.argument import argument
from sudoku_solver.views.html.board import board
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.legend import legend
from sudoku_solver.views.html.marks import Drawings
from sudoku_solver.views.html.markup import Content, Markup, tag

_SLOT, _HEIGHT = 10, 100


def stepper(
    steps: Sequence[Step],
    positions: Sequence[Position],
    from_start: bool,
    ending: Content = (),
    deadline: Deadline | None = None,
) -> Markup:
    """`ending` goes with the position after the last step. After `deadline`, steps come without their reasons."""
    layout, deadline = Layout(positions[0]), deadline or Deadline()
    drawings = Drawings(layout)
    hardest = max(range(len(steps)), key=lambda index: steps[index].score)
    figure = in_time(deadline, steps[hardest], partial(_figure, layout, positions, hardest, drawings))
    items = [
        in_time(deadline, step, partial(_step, f"Step {number} of {len(steps)}", drawings))
        for number, step in enumerate(steps, 1)
    ]
    panel = tag("div.panel", _controls(), _chart(steps), tag("ol.steps", items, ending), legend(), _help(positions[0]))
    opening = 0 if from_start else hardest
    return tag("div.stepper", figure, panel, drawings.data(), data_hardest=hardest, data_opening=opening)


def _figure(layout: Layout, positions: Sequence[Position], index: int, drawings: Drawings, step: Step) -> Markup:
    return tag(
        "figure",
        tag("div.window", board(layout, positions, index, drawings.draw(_picture(step)))),
        tag("figcaption", f"Step {index + 1}. {step.explanation.title}. {step.explanation.body}"),
    )


def _help(at: Position) -> Markup:
    return tag(
        "p.help",
        f"{at.cell(at.n + 2)} is the third cell of the second row; boxes are numbered in reading order. "
        "Small digits are candidates: what a cell may still hold.",
    )


def _picture(step: Step) -> Picture:
    return Picture() if step.is_nudge else picture_of(step)


def _step(count: str, drawings: Drawings, step: Step) -> Markup:
    words = step.explanation
    return tag(
        "li.step.single" if step.technique in SINGLES else "li.step",
        tag("p.count", f"{count} · score {step.score:.1f}"),
        tag("p.title", tag("b", words.title)),
        tag("p.body", words.body),
        tag("p.eureka", tag("code", words.eureka, title="Eureka notation")) if words.eureka else "",
        "" if step.is_nudge else argument(step, drawings),
        data_shows=drawings.add(_picture(step)),
        data_outcome=None if step.is_nudge else outcome(step.position, step.deduction),
    )


def _controls() -> Markup:
    def button(action: str, words: str, keys: str, pressed: str | None = None) -> Markup:
        return tag("button", words, type="button", data_action=action, title=f"Key: {keys}", aria_pressed=pressed)

    return tag(
        "div.controls",
        button("back", "Back", "left arrow"),
        button("next", "Next", "right arrow"),
        button("skip", "Skip singles", "S", "false"),
        button("hardest", "Hardest", "H"),
        button("zoom", "Zoom", "Z", "false"),
        role="group",
        aria_label="Move through the solve",
        hidden="",
    )


def _chart(steps: Sequence[Step]) -> Markup:
    """A bar for each step's score. It doubles as the slider that picks a step."""
    top = max(step.score for step in steps)
    bars = tag(
        "svg",
        tag("rect.cursor", width=_SLOT, height=_HEIGHT),
        (_bar(index, step, top or 1) for index, step in enumerate(steps)),
        viewBox=f"0 0 {_SLOT * len(steps)} {_HEIGHT}",
        preserveAspectRatio="none",
        role="slider",
        tabindex=0,
        aria_label="Step",
        aria_valuemin=1,
        aria_valuemax=len(steps),
    )
    return tag("div.chart", bars, tag("p", f"Difficulty by step, up to {top:.1f}. Pick a bar."), hidden="")


def _bar(index: int, step: Step, top: float) -> Markup:
    height = round(0.9 * _HEIGHT * step.score / top)
    return tag(
        "rect.bar" if step.technique in SINGLES else "rect.bar.hard",
        tag("title", f"{index + 1}. {name_of(step.technique)}, {step.score:.1f}"),
        x=index * _SLOT + 1,
        y=_HEIGHT - height,
        width=_SLOT - 2,
        height=height,
    )
