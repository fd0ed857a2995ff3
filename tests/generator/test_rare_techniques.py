import pytest

from sudoku_solver import PuzzleError, generate, rate, solve
from sudoku_solver.core.spelling import spell
from sudoku_solver.explain.lessons import lessons


def test_a_rare_technique_is_bred_from_its_lesson():
    example = lessons()["tridagon"].puzzle
    first, second = (solve(generate(needs="tridagon", seed=seed)) for seed in (1, 2))
    assert "tridagon" in first.rating.techniques
    assert "tridagon" in second.rating.techniques
    assert len({first.solution, second.solution, solve(spell(example.givens, example.symbols)).solution}) == 3


def test_a_puzzle_can_be_made_to_need_its_symmetry():
    assert "symmetry" in rate(generate(needs="symmetry", seed=1)).techniques


def test_a_common_name_is_met_by_any_of_its_meanings():
    assert {"pointing", "claiming"} & rate(generate(needs="locked candidates", seed=1)).techniques.keys()


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"needs": "tridagon", "symmetry": "mirror"}, "cannot keep a symmetry; ask for none"),
        ({"needs": "tridagon", "box": (3, 4)}, "which is a classic 9x9"),
        ({"needs": "fireworks", "level": "extreme"}, "which is not extreme; ask for no level"),
        ({"needs": "digit-matching"}, "always come before digit-matching"),
        ({"needs": "innies-outies"}, "only in a variant; ask for killer"),
        ({"needs": "bug", "variant": "anti-knight"}, "does not hold under the rule anti-knight"),
        ({"needs": "symmetry", "symmetry": "mirror"}, "half-turn"),
    ],
)
def test_what_is_out_of_reach_is_refused_before_any_search(request_, message):
    with pytest.raises(PuzzleError, match=message):
        generate(**request_, timeout=1e-9)
