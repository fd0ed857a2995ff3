import pytest

from sudoku_solver.errors import LadderError
from sudoku_solver.solving.ladder import GROWTH, TECHNIQUES
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.techniques.catalogue import FINDERS
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.techniques.variants.catalogue import VARIANT_FINDERS

HUMAN = load_ladder("human")


def ids(ladder):
    return [ranked.id for ranked in ladder.techniques]


def test_the_nishio_ladder_has_the_papers_techniques_and_nothing_else():
    assert ids(load_ladder("nishio")) == [*SINGLES, "pointing", "claiming", "digit-matching", "nishio"]


def test_every_technique_is_on_some_ladder():
    techniques = [ranked for name in BUNDLED for ranked in load_ladder(name).techniques]
    assert {ranked.id for ranked in techniques} == set(TECHNIQUES)
    assert {ranked.finder for ranked in techniques} <= set(FINDERS)


def test_a_puzzle_that_needs_a_rare_pattern_is_extreme():
    rare = [ranked for ranked in HUMAN.techniques if ranked.id in ("tridagon", "sk-loop", "exocet", "msls")]
    assert {HUMAN.level(ranked.tenths) for ranked in rare} == {"extreme"}


def test_the_human_ladder_goes_from_simple_to_hard():
    tried_late = ["3d-medusa", "oddagon", *VARIANT_FINDERS]
    tried_early = ["tridagon", "sk-loop", "exocet", "msls"]
    scores = [ranked.tenths for ranked in HUMAN.techniques if ranked.id not in tried_late + tried_early]
    assert scores == sorted(scores)
    assert all((ranked.tenths <= 23) == (ranked.id in SINGLES) for ranked in HUMAN.techniques)
    assert ids(HUMAN).index("nishio") < ids(HUMAN).index("xy-chain")


def test_no_step_of_the_human_ladder_can_score_beyond_the_published_scale():
    assert max(ranked.tenths + len(GROWTH[ranked.growth]) for ranked in HUMAN.techniques) <= 119


@pytest.mark.parametrize("name", BUNDLED)
def test_a_level_starts_at_its_own_score(name):
    levels = [load_ladder(name).level(tenths) for tenths in (0, 14, 15, 24, 25, 49, 50, 89, 90, 200)]
    assert levels[::2] == levels[1::2] == ["easy", "medium", "hard", "diabolical", "extreme"]


def test_without_drops_every_variant_and_says_so_in_the_name():
    ladder = HUMAN.without(["x-wing", "forcing-net", "x-wing"])
    assert ids(ladder) == [each for each in ids(HUMAN) if each not in ("x-wing", "forcing-net")]
    assert ladder.name == "human without forcing-net,x-wing"


def test_without_what_a_ladder_lacks_it_is_the_same_ladder():
    assert load_ladder("nishio").without(["aic"]) == load_ladder("nishio")


def test_only_keeps_the_ladders_order():
    assert ids(HUMAN.only(["x-wing", "pointing"])) == ["pointing", "x-wing"]


def test_only_refuses_what_the_ladder_lacks():
    with pytest.raises(LadderError, match="the nishio ladder has no aic"):
        load_ladder("nishio").only(["aic"])


@pytest.mark.parametrize("choose", [HUMAN.only, HUMAN.without])
def test_a_misspelt_technique_gets_a_suggestion(choose):
    with pytest.raises(LadderError, match=r"no technique 'x-wnig' \(did you mean x-wing\?\)"):
        choose(["x-wnig"])


def test_a_common_name_stands_for_its_techniques():
    assert ids(HUMAN.only(["Y-Wing", "locked candidates"])) == ["pointing", "claiming", "xy-wing"]
    assert HUMAN.without(["xwing"]) == HUMAN.without(["x-wing"])
