import pytest
from formats.written import givens, only, solution

from sudoku_solver.core.puzzle import SYMBOLS, Puzzle, box_shapes
from sudoku_solver.views.drawing.figures import Stroke
from sudoku_solver.views.paper.booklet import pages
from sudoku_solver.views.paper.contents import Plan, spreads
from sudoku_solver.views.paper.fonts import width_of, wrapped
from sudoku_solver.views.paper.items import Item
from sudoku_solver.views.paper.page import Text
from sudoku_solver.views.paper.sizes import paper_of

VARIANT = only("rules: anti-king; sandwich 5 r9c1-r1c1; little-killer 9 r1c9-r9c1; cage 3 r1c1 r1c2; prose Liars.")


def item(puzzle):
    puzzle = puzzle._replace(label="A label that is far too long " * 9)
    return Item(
        1, puzzle, box_shapes(puzzle.size)[0], "Diabolical · about 100 min", solution(puzzle.size), None, "Hard"
    )


def classic(size):
    return item(Puzzle(givens(size), SYMBOLS[:size]))


def span(text):
    width = width_of(text.text, text.size, text.is_bold)
    left = text.point.real - text.anchor * width
    return left, left + width


@pytest.mark.parametrize("per_page", [None, 1, 2, 3, 6, 12, 24])
@pytest.mark.parametrize("paper", ["a4", "letter", "6x9in", "4x6in", "4x4in", "297x210mm"])
def test_all_stays_on_the_paper_and_no_words_overlap(paper, per_page):
    paper = paper_of(paper)
    plan = Plan(paper, per_page and min(per_page, paper.most_a_page), "A long title " * 20, True, True)
    for size, marks in pages(spreads([classic(4), item(VARIANT), classic(9), classic(16)], plan), plan, lambda _: None):
        texts = [mark for mark in marks if isinstance(mark, Text)]
        points = [point for mark in marks if isinstance(mark, Stroke) for point in mark.points]
        points += [complex(x, text.point.imag) for text in texts for x in span(text)]
        assert all(30 < point.real < size.real - 30 and 30 < point.imag < size.imag - 30 for point in points)
        words = [(text, *span(text)) for text in texts if len(text.text) > 2]
        for number, (text, left, right) in enumerate(words):
            level = [others for other, *others in words[:number] if abs((other.point - text.point).imag) < 5]
            assert all(end <= left or right <= start for start, end in level)


def test_a_page_takes_as_many_as_leave_room_to_write():
    items = [classic(6)] * 7 + [classic(9)] * 3 + [item(VARIANT)] * 3 + [classic(16)]
    assert [len(spread.items) for spread in spreads(items, Plan(paper_of("a4")))] == [6, 4, 2, 1, 1]


@pytest.mark.parametrize(("words", "is_cut"), [(10, False), (3000, True)])
def test_rules_are_printed_whole_or_reported(words, is_cut):
    cut, plan = [], Plan(paper_of("a4"), per_page=4)
    (page,) = pages(spreads([item(VARIANT._replace(prose="word " * words + "end"))], plan), plan, cut.append)
    printed = " ".join(mark.text for mark in page.marks if isinstance(mark, Text))
    assert ("never touch" in printed, "word end" not in printed, bool(cut)) == (True, is_cut, is_cut)


def test_wrapping_breaks_at_spaces_and_ends_in_an_ellipsis():
    room = width_of("one two", 10) + 1
    assert wrapped("one two three", 10, room, 2) == ["one two", "three"]
    assert wrapped("one two three", 10, room, 1)[0].endswith("…")


def grid_edges(page):
    xs = [point.real for mark in page.marks if isinstance(mark, Stroke) for point in mark.points]
    return round(min(xs)), round(page.size.real - max(xs))


@pytest.mark.parametrize(
    ("paper", "first_page", "margins"),
    [("6x9in", 1, [(56, 36), (36, 56)]), ("6x9in", 8, [(36, 56), (56, 36)]), ("a4", 1, [(42, 42), (42, 42)])],
)
def test_a_book_has_its_gutter_at_the_spine(paper, first_page, margins):
    plan = Plan(paper_of(paper), per_page=1, first_page=first_page)
    assert list(map(grid_edges, pages(spreads([classic(9)] * 2, plan), plan, print))) == margins


def test_a_variant_is_centred():
    plan = Plan(paper_of("a4"), per_page=2)
    (page,) = pages(spreads([item(only("rules: anti-king; cage 3 r1c1 r1c2"))], plan), plan, print)
    left, right = grid_edges(page)
    assert left == right
