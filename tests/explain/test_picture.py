from functools import cache

import pytest

from sudoku_solver import solve
from sudoku_solver.core.proofs import Forced
from sudoku_solver.core.shape import cell_of, digit_of, house_of
from sudoku_solver.explain.picture import frames_of, picture_of
from sudoku_solver.explain.picture_marks import IF_FALSE, IF_TRUE

EASY = ".68......94..83.6.5..94.82..3.867.42.........72.154.8..53.92..7.7.31..98......63."
FINNED = "8..6...2...93.5.8.6.5..........2.5..7....4.92..........36..74...4.9..2...87....39"
NISHIO = ".....9......7..1236..1.8.5....8.2..7..5....3.....56.8.9..6......8..97..........65"
RECTANGLE = ".3.9.4...1.7..5.2..8.....7.45.2...........7.8...48......1..34..39.....52.......83"
WING = "1.6..42.....2.1.8...8.....3.4.61...263...5.9........5..85...36.........53...4...."
CASES = "..4...9.5.2........17.25..68......69.6.18.2...527...1.........1......89...6.7..42"
BLOSSOM = "2.39.....8.1..5743.47............4.8..94.7.3..2.....9......91.2.....298.....1..7."
LOOP = ".6...5.9...7.8..3.5..3...8....8....4..5.7.6..6....2....8...6..5.1..9.8...5.2...1."


@cache
def steps_of(puzzle):
    return solve(puzzle).steps


def first(puzzle, technique):
    return next(step for step in steps_of(puzzle) if step.technique == technique)


def marked(picture, role):
    return {candidate for candidate, its_role in picture.roles.items() if its_role == role}


def flattened(frames):
    for frame in frames:
        yield frame
        yield from flattened(frame.inner)


@pytest.mark.parametrize("puzzle", [FINNED, NISHIO, RECTANGLE, WING, CASES, BLOSSOM, LOOP])
def test_every_picture_is_true_to_its_step(puzzle):
    for step in steps_of(puzzle):
        at, whole = step.position, picture_of(step)
        assert sorted(map(at.triple, marked(whole, "remove"))) == step.remove
        assert [*map(at.triple, marked(whole, "place"))] == step.place
        for picture in [whole, *(frame.picture for frame in flattened(frames_of(step)))]:
            assert all(map(at.is_open, picture.roles))
            assert set(picture.labels) <= set(picture.roles)
            for start, end, strong in picture.arrows:
                assert {*start, *end} <= set(whole.roles) or picture is not whole
                assert strong or all(at.shape.conflict(one, other) for one in start for other in end)


def test_blockers_rule_out_every_other_place_for_a_hidden_single():
    step = first(EASY, "hidden-single-box")
    at, picture, placed = step.position, picture_of(step), step.deduction.place
    [house] = picture.houses
    empty = {cell for seat in range(9) if not at.entries[cell := at.shape.cell_at(house, seat)]}
    assert {cell for cells in picture.blockers.values() for cell in cells} == empty - {cell_of(placed)}
    assert {at.entries[cell] for cell in picture.blockers} == {digit_of(placed) + 1}


def test_a_naked_single_is_blocked_once_by_each_other_digit():
    step = next(
        step for step in solve(EASY, without=["hidden-single-box", "hidden-single-line"]).steps if step.score > 2
    )
    digits = [step.position.entries[cell] for cell in picture_of(step).blockers]
    assert sorted([*digits, step.place[0][2]]) == list(range(1, 10))


def test_a_finned_fish_shows_its_lines_and_its_fin():
    step = first(FINNED, "finned-x-wing")
    at, picture = step.position, picture_of(step)
    assert at.houses(picture.houses) == "rows 2 and 7"
    assert at.houses(picture.covers) == "columns 5 and 9"
    assert at.spots(marked(picture, "fin")) == "1 at r2c7"


def test_a_wing_has_no_fins_and_strikes_from_both_pincers():
    step = first(WING, "xy-wing")
    picture = picture_of(step)
    assert len(picture.cells) == 3
    assert not marked(picture, "fin")
    assert sum(arrow.end == (step.deduction.remove[0],) for arrow in picture.arrows) == 2


def test_a_rectangle_shows_its_guardians():
    step = next(step for step in steps_of(RECTANGLE) if step.deduction.form == "1")
    at, picture = step.position, picture_of(step)
    assert at.cells(picture.cells) == "r1c8, r1c9, r4c8 and r4c9"
    assert at.spots(marked(picture, "fin")) == "3 and 9 at r4c8"


def test_nishio_runs_from_its_supposition_to_an_empty_house():
    step = first(NISHIO, "nishio")
    picture, proof = picture_of(step), step.deduction.proof
    forced = {each.candidate: str(number) for number, each in enumerate(proof.steps, 1)}
    assert picture.labels == forced | {step.deduction.remove[0]: IF_TRUE}
    [empty] = picture.empty
    assert set(step.position.open_in(empty)) <= {each for arrow in picture.arrows for each in arrow.end}
    assert [frame.picture.houses for frame in frames_of(step)[:-1]] == [
        {house_of(each.constraint)} for each in proof.steps
    ]


def test_a_chain_alternates_from_a_false_end_and_shows_its_sets():
    step = first(CASES, "als-xz")
    picture, links = picture_of(step), step.deduction.proof.links
    assert picture.labels[links[0].left[0]] == IF_FALSE
    assert [arrow.strong for arrow in picture.arrows[:3]] == [True, False, True]
    assert picture.sets == tuple(tuple(link.by) for link in links if len(link.by) > 1)
    assert picture.sets


def test_a_loop_returns_to_its_start():
    step = next(step for step in steps_of(LOOP) if getattr(step.deduction.proof, "loop", False))
    arrows = picture_of(step).arrows
    assert [arrow.end for arrow in arrows] == [arrow.start for arrow in [*arrows[1:], arrows[0]]]


def test_each_case_has_its_letter_and_its_own_frames():
    step = first(CASES, "forcing-chain")
    cases = [frame for frame in frames_of(step) if frame.is_case]
    assert len(cases) == len(step.deduction.proof.cases) > 1
    for letter, case in zip("ABCDE", cases, strict=False):
        labels = [
            frame.picture.labels[frame.subject.candidate] for frame in case.inner if type(frame.subject) is Forced
        ]
        assert [*case.picture.labels.values()] == [letter]
        assert labels == [f"{letter}{number}" for number in range(1, len(labels) + 1)]


def test_a_petal_is_read_from_the_stem():
    for case in (frame for frame in frames_of(first(BLOSSOM, "death-blossom")) if frame.is_case):
        assert case.inner[0].picture.arrows[0].start == tuple(case.subject.candidates)
