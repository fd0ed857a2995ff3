"""The geometry of boards, whatever draws it."""

from random import Random

import pytest

from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.formats.notations.cells import blank_puzzle
from sudoku_solver.formats.notations.typed import with_typed_rules
from sudoku_solver.views.drawing.empty_board import empty_board
from sudoku_solver.views.drawing.figures import Disc, Label, Patch, Stroke
from sudoku_solver.views.drawing.outlines import outline
from sudoku_solver.views.drawing.rules_in_words import described, rules_in_words


def example(kind):
    return with_typed_rules(blank_puzzle(81), KINDS[kind].example()).variant.clues[0]


def added_by(variant):
    plain = empty_board((3, 3)).figures
    return [figure for figure in empty_board((3, 3), variant).figures if figure not in plain]


def area(loop):
    return sum((one.conjugate() * other).imag for one, other in zip(loop, (*loop[1:], loop[0]), strict=True)) / 2


@pytest.mark.parametrize("seed", range(40))
def test_an_outline_encloses_just_its_cells_despite_holes_and_pinches(seed):
    cells = Random(seed).sample(range(36), 1 + seed % 35)
    assert sum(map(area, outline(cells, 6))) == len(cells)
    assert outline(cells, 6)[0][0] == complex(min(cells) % 6, min(cells) // 6)


def test_cells_that_touch_at_a_corner_get_a_loop_each():
    assert outline([0, 5], 4, 0.25) == tuple(
        tuple(corner + offset for corner in (0.25 + 0.25j, 0.75 + 0.25j, 0.75 + 0.75j, 0.25 + 0.75j))
        for offset in (0, 1 + 1j)
    )


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 2), (3, 4), (5, 5)])
def test_each_box_has_a_heavy_border(box):
    borders = [each.points for each in empty_board(box).figures if each.ink == "ink"]
    assert [corners[2] - corners[0] for corners in borders] == [complex(box[1], box[0])] * (box[0] * box[1])


def test_a_jigsaw_has_its_regions_for_boxes():
    figures = empty_board((2, 2), Variant(regions=bytes([0, 0, 0, 1, 0, 1, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3]))).figures
    assert [len(each.points) for each in figures if each.ink == "ink"] == [6, 6, 4, 4]


def test_every_kind_of_clue_has_a_form_of_its_own():
    def form(figure):
        match figure:
            case Stroke():
                return figure._replace(ink=None)
            case Disc():
                return figure._replace(fill=figure.fill == "black", rim=None)
        return figure[:-1]

    forms = {tuple(map(form, added_by(Variant(clues=(example(kind),))))) for kind in KINDS}
    assert len(forms) == len(KINDS)


def test_windows_are_shaded():
    patches = [each for each in added_by(Variant(("windoku",))) if isinstance(each, Patch)]
    assert [(int(each.loops[0][0].real), int(each.loops[0][0].imag)) for each in patches] == [
        (x, y) for y in (1, 5) for x in (1, 5)
    ]


@pytest.mark.parametrize(
    ("clue", "margins"),
    [
        (Clue("sandwich", tuple(range(9)), (12,)), (1, 0, 0, 0)),
        (Clue("sandwich", tuple(range(72, -1, -9)), (12,)), (0, 0, 0, 1)),
        (Clue("little-killer", (2, 10, 18), (12,)), (0, 1, 0, 0)),
        (Clue("little-killer", (80,), (12,)), (0, 0, 1, 0)),
        (Clue("cage", (0, 1), (12,)), (0, 0, 0, 0)),
    ],
)
def test_clues_outside_the_grid_get_a_margin(clue, margins):
    drawing = empty_board((3, 3), Variant(clues=(clue,)))
    assert tuple(map(bool, drawing.margins)) == margins
    assert [each.text for each in drawing.figures if isinstance(each, Label)] == ["12"]


def test_every_rule_and_clue_is_put_into_words():
    variants = [Variant((rule,)) for rule in RULES] + [Variant(clues=(example(kind),)) for kind in KINDS]
    assert [len(rules_in_words(variant, 9)) for variant in variants] == [1] * len(variants)
    assert rules_in_words(None, 9) == []


def test_the_words_tell_lines_apart_without_colour():
    looks = [
        described(kind, in_grey=True).removeprefix(kind.noun) for kind in KINDS.values() if kind.look.form == "line"
    ]
    assert len(set(looks)) == len(looks)
