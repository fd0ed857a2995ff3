"""The walkthrough as written, before any script has run."""

import gc
import re
import tracemalloc
from xml.etree import ElementTree

import pytest
from results import assessed, hint_for
from web.own_server import KILLER

from sudoku_solver import hint, solve
from sudoku_solver.api.arguments import settings_of
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Chain
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.variant import Variant
from sudoku_solver.explain.picture_marks import Arrow, Picture
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.solver import solver_for
from sudoku_solver.views.html import Book, document, notebook_view, page
from sudoku_solver.views.html.argument import narration
from sudoku_solver.views.html.layout import RADIUS, Layout
from sudoku_solver.views.html.marks import MOST_ARROWS, Drawings

NISHIO = "...7....5.1....4....83...19....9.2.6..32.61..2.5.1....38...75....4....3.9....4..."
CHAIN = "3....1.5.9..58...1...9..8..1.9..7..2.8.....7.7..1..3.9..3..2...6...15..8.9.4....5"
SMALL = "3.4..1.........54..25.........1..2.3"
LONG_NETS = ".3...6.4...4.25..1.8.9......1....2.53.......94.2....8......3.9.6..59.7...2.7...5."
SYMBOLS = "123456789ABCDEFGHIJKLMNOP"


def solver():
    return solver_for(settings_of("human", (), None, 60)._replace(steps=True))


def parsed(html):
    """Without scripts and styles, as some viewers show it. What is left is well-formed XML."""
    return ElementTree.fromstring(re.sub(r"(?s)<!DOCTYPE html>|<meta.*?>|<(script|style).*?</\1>", "", html))


def having(tree, name):
    return [each for each in tree.iter() if name in each.get("class", "").split()]


def shown(tree, layer):
    return [each.text for each in having(tree, layer)[0] if each.get("display") != "none"]


def words(tree):
    return "".join(tree.itertext())


def blank(box, variant=None):
    n = box[0] * box[1]
    return Position(box, SYMBOLS[:n], bytes(n * n), bytes(n * n), (2**n - 1,) * n * n, variant)


def test_without_scripts_a_notebook_shows_the_hardest_step_and_lists_them_all():
    result = solve(NISHIO)
    tree = parsed(result._repr_html_())
    hardest = max(result.steps, key=lambda step: step.score)
    assert hardest.text in words(tree.find(".//figcaption"))
    assert len(shown(tree, "digits")) == sum(map(bool, hardest.position.entries))
    assert [words(each) for each in having(having(tree, "marks")[0], "remove")] == [str(hardest.remove[0][2])]
    assert [words(each) for each in having(tree, "body")][:-1] == [step.explanation.body for step in result.steps]


def test_each_link_of_a_chain_is_told_beside_its_number():
    result = solve(CHAIN)
    index, step = next(each for each in enumerate(result.steps) if isinstance(each[1].deduction.proof, Chain))
    *lines, ending = map(words, having(having(parsed(page([result])), "step")[index], "line"))
    for number, (line, link) in enumerate(zip(lines, step.deduction.proof.links, strict=True), 1):
        assert line.startswith(f"{number} ")
        assert step.position.at(link.left) in line
    assert ending.startswith("So ")


def test_a_view_has_no_ids_to_clash_with_another():
    assert not [each for each in parsed(notebook_view(solve(SMALL))).iter() if "id" in each.attrib]


def test_the_page_refers_to_nothing_outside_itself():
    html = page([solve(SMALL), solve(NISHIO)])
    assert re.findall(r'(?:href|src)="(.*?)"', html) == ["#puzzle-1", "#puzzle-2"]
    assert not re.search(r"https?:|url\(|@import", html)
    assert "default-src 'none'" in html


def test_labels_and_sources_stay_text():
    label, source = '</title></script><b class="x">&amp;', "<i>caf\udce9.txt"
    html = page([assessed(solver(), to_puzzle(SMALL)._replace(label=label, source=source))])
    tree = parsed(html.encode().decode())
    assert tree.find(".//h1").text == label
    assert r"<i>caf\udce9.txt" in words(tree.find(".//header"))


@pytest.mark.parametrize("control", "\0\x1b\x7f\x9b\u2028\u202e\u2067")
def test_control_characters_in_a_label_are_spelled_out(control):
    result = assessed(solver(), to_puzzle(SMALL)._replace(label=f"a{control}b", source=control))
    for html in (page([result]), page([result] * 2), notebook_view(result)):
        assert control not in html
        assert f"a{ascii(control)[1:-1]}b" in html


@pytest.mark.parametrize(("text", "grids"), [("11" + "." * 79, 1), ("1" + "." * 80, 1), ("no puzzle", 0)])
def test_an_improper_puzzle_gets_its_message(text, grids):
    result = assessed(solver(), to_puzzle(text))
    tree = parsed(page([result]))
    assert result.message in words(tree)
    assert len(having(tree, "board")) == grids


def test_a_stuck_solve_ends_with_the_cause():
    result = solve(NISHIO, "nishio", without=["nishio"])
    assert result.status == "stuck"
    assert result.message in words(having(parsed(page([result])), "ending")[0])


def test_a_solve_without_steps_shows_the_candidates():
    result = solve(NISHIO, "nishio", without=["nishio"])
    again = solve(result.candidates, "nishio", without=["nishio"])
    tree = parsed(page([again]))
    assert not again.steps
    assert len(shown(tree, "digits") + shown(tree, "candidates")) == len(again.candidates.replace(".", ""))


def test_a_hint_gives_away_one_digit():
    tree = parsed(notebook_view(hint(NISHIO)))
    assert len(having(tree, "digits")[0]) == len(NISHIO.replace(".", "")) + 1


def test_a_nudge_gives_away_nothing():
    tree = parsed(notebook_view(hint_for(to_puzzle(NISHIO), solver(), reveal="nudge")))
    assert len(having(tree, "digits")[0]) == len(NISHIO.replace(".", ""))
    assert len(having(tree, "marks")[0]) == 0


def test_alternatives_all_start_from_one_position():
    result = hint_for(to_puzzle(SMALL), solver(), everything=True)
    tree = parsed(page([result]))
    assert len(having(tree, "step")) == len(result.steps) > 1
    assert {each.get("data-from") for each in having(tree, "digits")[0]} == {"0"}


def test_a_variant_is_drawn_with_its_rules_and_the_clue_that_a_step_uses():
    tree = parsed(page([solve(KILLER)]))
    assert [each.text for each in having(tree, "empty-board")[0].iter("text")] == re.findall(r"cage (\d+)", KILLER)
    assert "Cage" in words(having(tree, "rules")[0])
    assert having(having(tree, "marks")[0], "clue")


def test_a_house_of_any_shape_is_outlined():
    at = blank((2, 2), Variant(("diagonal-falling",)))
    (mark,) = Drawings(Layout(at)).draw(Picture(houses=frozenset([12])))
    assert parsed(mark).get("d").count("z") == 4


def test_rows_are_lettered_on_request():
    tree = parsed(page([solve(SMALL, coordinates="a1")]))
    assert "".join(shown(tree, "axes")) == "1A2B3C4D5E6F"


def test_a_long_net_unfolds_lemma_by_lemma():
    result = solve(LONG_NETS)
    index, step = next(each for each in enumerate(result.steps) if any(not one.frame for one in narration(each[1])))
    lemma = next(each for each in narration(step) if not each.frame)
    folds = having(parsed(page([result])), "step")[index].iter("details")
    (fold,) = (each for each in folds if words(each[0]) == lemma.text)
    assert len(fold[1]) == len(lemma.inner)


def test_a_book_keeps_neither_its_puzzles_nor_their_articles_in_memory(monkeypatch):
    monkeypatch.setattr(document, "_PIECE", 1024)
    result = solve(SMALL)
    with Book() as book:
        for _ in range(3):
            book.add(result)
        tracemalloc.start()
        for _ in range(20):
            book.add(result)
        gc.collect()
        kept, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        html = b"".join(book.pieces()).decode()
    assert len(having(parsed(html), "sudoku-walkthrough")) == 23
    assert kept < len(html) / 4


def test_no_puzzles_still_make_a_page():
    assert parsed(page([])).find(".//h1").text == "0 puzzles"


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 3), (4, 3), (4, 4), (5, 5)])
def test_marks_fit_their_cell_without_overlapping(box):
    layout = Layout(blank(box))
    spots = [layout.spot(candidate_at(0, digit)) for digit in range(layout.n)]
    assert all(RADIUS <= part <= layout.cell_size - RADIUS for spot in spots for part in (spot.real, spot.imag))
    assert all(abs(one - other) >= 2 * RADIUS for index, one in enumerate(spots) for other in spots[:index])


@pytest.mark.parametrize(("arrows", "drawn"), [(MOST_ARROWS, MOST_ARROWS), (MOST_ARROWS + 1, 0)])
def test_a_thicket_of_arrows_is_left_out(arrows, drawn):
    picture = Picture(arrows=tuple(Arrow((0,), (candidate_at(cell + 1, 0),), False) for cell in range(arrows)))
    assert len(Drawings(Layout(blank((3, 3)))).draw(picture)) == drawn


def test_every_kind_of_mark_differs_in_more_than_colour():
    def form(entry):
        return tuple((each.tag, *sorted(each.attrib.items() - {("class", each.get("class"))})) for each in entry.iter())

    swatches = [entry.find("svg") for entry in having(parsed(page([solve(SMALL)])), "legend")[0]]
    assert len(set(map(form, swatches))) == len(swatches)
