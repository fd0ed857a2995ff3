"""Long nets: their order, their grounds and their lemmas."""

import re
from functools import cache

import pytest
from explain.test_wording import cell, forced, need, needs, position, removing, spots
from results import hint_for
from verifier.examples import lesson_record

from sudoku_solver import solve, verify
from sudoku_solver.core.proofs import Count, Net, Refuted, exhausted
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.picture import frames_of
from sudoku_solver.explain.wording.lemmas import LONGEST_LEMMA, LONGEST_UNDIVIDED, arranged
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.views.html.argument import narration
from sudoku_solver.views.terminal.steps import shortened

TWO_THREADS = position(r1c5=12, r5c1=13, r4c5=24, r5c8=35, r4c8=45, r9c1=19)
INTERLEAVED = Net(forced("2r1c5|r1c5 3r5c1|r5c1 9r9c1|r9c1 4r4c5|r4c5 5r5c8|r5c8"), exhausted(cell("r4c8")))


def test_each_thread_is_followed_to_its_end_and_an_idle_step_goes():
    net = arranged(TWO_THREADS, Deduction(INTERLEAVED, spots("1r1c1"))).proof
    assert [step.candidate for step in net.steps] == spots("2r1c5 4r4c5 3r5c1 5r5c8")


def test_a_step_whose_grounds_are_not_understood_keeps_all_before_it():
    net = Net(INTERLEAVED.steps, exhausted(cell("r7c7")))
    assert len(arranged(TWO_THREADS, Deduction(net, spots("1r1c1"))).proof.steps) == len(net.steps)


def test_each_line_gives_the_facts_that_it_uses():
    at = position(r1c5=12, r9c1=134, r9c2=34, r9c5=245, r9c8=59, r8c8=57, r8c9=57)
    inner = Refuted(spots("9r9c8"), Net([], exhausted(need("r9c8"))))
    pair = Refuted(spots("4r9c5"), Count(needs("r9c1 r9c2"), needs("3r9 4r9")))
    net = Net([*forced("2r1c5|r1c5"), pair, *forced("5r9c5|r9c5"), inner], exhausted(cell("r9c8")))
    assert str(removing("nested-forcing-net", net, "1r1c1", at)).splitlines()[1:] == [
        "- r1c5 is 2: its last candidate, given r1c1=1.",
        "- Naked pair. In row 9, r9c1 and r9c2 can hold only 3 and 4, given r1c1=1, so 4 goes from r9c5.",
        "- r9c5 is 5: its last candidate, given r1c5=2 and r9c5<>4.",
        "- 9 goes from r9c8, for if r9c8 were 9, r9c8 would have no candidate left.",
        "  - r9c8 has no candidate left, given r9c8=9.",
        "- r9c8 has no candidate left, given r9c5=5 and r9c8<>9.",
    ]


@cache
def real_nets():
    ladder = load_ladder("human").only(["forcing-net"])
    solver = solver_for(Settings(ladder.with_techniques(ladder.techniques[:1])))
    result = hint_for(lessons()["forcing-net"].puzzle, solver, everything=True)
    assert verify(result)
    assert verify(lesson_record("nested-forcing-net"))
    return [*result.steps, lessons()["nested-forcing-net"].step()]


def levels(lines):
    yield lines
    for line in lines:
        yield from levels(line.details)


def test_a_lemma_is_short_and_states_all_that_later_ones_use():
    divided = [
        lines for step in real_nets() for lines in levels(step.explanation.outline) if lines[:1] and lines[0].is_lemma
    ]
    assert len(divided) > 3
    for lemmas in divided:
        unstated = set()
        for lemma in lemmas:
            assert len(lemma.details) <= LONGEST_LEMMA
            own = set(re.findall(r"^(r\dc\d) is (\d):", "\n".join(line.text for line in lemma.details), re.MULTILINE))
            cited = set(
                re.findall(r"(r\dc\d)=(\d)", " ".join(line.text for level in levels(lemma.details) for line in level))
            )
            assert not cited & unstated
            unstated |= own - set(re.findall(r"(r\dc\d) is (\d)", lemma.text))


def test_no_net_runs_on_undivided():
    for step in real_nets():
        for lines in levels(step.explanation.outline):
            assert (
                sum(": the last place" in line.text or ": its last" in line.text for line in lines) <= LONGEST_UNDIVIDED
            )


def flattened(passages):
    return [each for passage in passages for each in (flattened(passage.inner) if passage.frame is None else [passage])]


@pytest.mark.parametrize("technique", lessons())
def test_the_narration_has_a_passage_for_each_frame(technique):
    step = lessons()[technique].step()
    assert [passage.frame.picture for passage in flattened(narration(step))] == [
        frame.picture for frame in frames_of(step)
    ]


def test_the_terminal_cuts_an_outline_by_whole_levels():
    outline = lessons()["nested-forcing-net"].step().explanation.outline
    assert shortened(outline) == outline
    assert [len(line.details) for line in shortened(outline * 2)] == [len(line.details) for line in outline * 2]
    assert not any(line.details for line in shortened(outline * 4))


def test_a_net_beyond_words_is_summed_up_and_still_proved(monkeypatch):
    monkeypatch.setattr("sudoku_solver.explain.wording.outline.MOST_IN_WORDS", 30)
    result = solve("1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...3..", ladder="se")
    brief = [step for step in result.steps if "too long to set out" in step.text]
    assert brief and not any(step.explanation.outline or narration(step) for step in brief)
    assert any(step.explanation.outline for step in result.steps)
    assert verify(result) and "too long to set out" in result._repr_html_()
