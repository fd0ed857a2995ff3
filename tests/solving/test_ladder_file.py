import pytest

from sudoku_solver import rate
from sudoku_solver.core.resources import bundled_text
from sudoku_solver.errors import LadderError
from sudoku_solver.solving.ladder import RankedTechnique
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
OWN = """
name = "débutant"
description = "One rule."
rules = [{ id = "naked-single", score = 4 }]
levels = { tough = 3.5, gentle = 0 }
"""


@pytest.fixture
def written(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "mine.toml"
        path.write_text(text, encoding)
        return path

    return write


def one_rule(keys):
    return f'rules = [{{ id = "pointing", score = 1 }}, {{ {keys} }}]'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_ladder_gives_the_rating(written, encoding):
    rating = rate(EASY, written(OWN, encoding))
    assert (rating.ladder, rating.score, rating.level) == ("débutant", 4.0, "tough")
    assert rating.techniques == {"naked-single": EASY.count(".")}


def test_a_file_is_read_afresh_each_time(written):
    assert rate(EASY, str(written(OWN))).score == 4.0
    assert rate(EASY, str(written(OWN.replace("score = 4", "score = 2")))).score == 2.0


@pytest.mark.parametrize("parent", BUNDLED)
def test_extends_takes_all_but_the_name_and_description(written, parent):
    expected = load_ladder(parent)._replace(name="mine.toml", description="")
    assert load_ladder(written(f'extends = "{parent}"')) == expected


def test_what_a_file_states_replaces_the_parents_whole(written):
    ladder = load_ladder(written('extends = "se"\nlevels = { tough = 3.5, gentle = 2 }'))
    assert ladder.techniques == load_ladder("se").techniques
    assert [ladder.level(tenths) for tenths in (10, 34, 35)] == ["gentle", "gentle", "tough"]


def test_levels_and_time_default_to_the_human_ladders(written):
    ladder, human = load_ladder(written(one_rule('id = "aic", score = 7'))), load_ladder("human")
    assert (ladder.levels, ladder.time) == (human.levels, human.time)


def test_every_key_of_a_rule(written):
    keys = 'id = "aic", variant = "classic", score = 7.1, growth = "length", limit = 12, tier = "chains"'
    rules = load_ladder(written(one_rule(keys))).techniques
    assert rules == (RankedTechnique("pointing", 10), RankedTechnique("aic", 71, "classic", "length", 12, "chains"))


FAULTS = {
    "": "a ladder needs `rules`, or `extends`",
    "rules = [\n}": "line 2",
    "rulse = []": "'rulse' is unknown (did you mean rules?); the keys are format, name,",
    "format = 2": "format 2 is not one that this version reads; it reads 1",
    "format = true": "format must be a whole number, not True",
    'extends = "mine.toml"': "extends must be one of human, se, eppstein, nishio",
    "extends = 1": "extends must be text, not 1",
    'extends = "se"\nname = 1': "name must be text",
    'extends = "se"\ndescription = []': "description must be text",
    'extends = "se"\nlevels = []': "levels must be a table",
    'extends = "se"\nlevels = {}': "levels is empty",
    'extends = "se"\nlevels = { easy = "low" }': "levels.easy must be a number from 0 to 1000, not 'low'",
    'extends = "se"\ntime = 1': "time must be a table",
    'extends = "se"\ntime = {}': "time.seconds_per_blank is missing",
    "rules = 1": "rules must be a list",
    "rules = []": "rules is empty",
    'rules = ["aic"]': "rule 1: it needs an id and a score",
    one_rule('id = "aic"'): "rule 2: it needs an id and a score",
    one_rule("id = 1, score = 1"): "rule 2: id must be text",
    one_rule('id = "x-wung", score = 1'): "rule 2: there is no technique 'x-wung' (did you mean x-wing?)",
    one_rule('id = "aic", score = -1'): "score must be a number from 0 to 1000, not -1",
    one_rule('id = "aic", score = nan'): "score must be a number from 0 to 1000, not nan",
    one_rule('id = "aic", score = true'): "score must be a number from 0 to 1000, not True",
    one_rule('id = "aic", score = 1.25'): "score has one decimal at most, unlike 1.25",
    one_rule('id = "aic", score = 1, teir = "a"'): "'teir' is unknown (did you mean tier?)",
    one_rule('id = "aic", score = 1, tier = 1'): "tier must be text",
    one_rule('id = "aic", score = 1, variant = "new"'): "aic has no variant 'new'; it has classic",
    one_rule('id = "x-wing", score = 1, variant = "new"'): "x-wing has no variant 'new'; it has none",
    one_rule('id = "aic", score = 1, growth = "fast"'): "growth must be one of none, linear, steep, length",
    one_rule('id = "aic", score = 1, limit = -1'): "limit must be from 0 to",
    one_rule(f'id = "aic", score = 1, limit = {10**30}'): "limit must be from 0 to",
    one_rule('id = "aic", score = 1, limit = 2.5'): "limit must be a whole number, not 2.5",
    "#" * 2**21: "too large to be a ladder",
    "rules = " + "[" * 5000: "recursion",
}


@pytest.mark.parametrize("text", FAULTS, ids=FAULTS.values())
def test_a_fault_is_named_with_its_file(written, text):
    path = written(text)
    with pytest.raises(LadderError) as raised:
        load_ladder(path)
    assert str(raised.value).startswith(f"{path}: ")
    assert FAULTS[text] in str(raised.value)


def test_what_cannot_be_read(written, tmp_path):
    with pytest.raises(LadderError, match=r"neither a file nor one of the ladders .* \(did you mean human\?\)"):
        load_ladder("humna")
    with pytest.raises(LadderError, match=tmp_path.name):
        load_ladder(tmp_path)
    with pytest.raises(LadderError, match="line 2 is not UTF-8 text"):
        load_ladder(written(OWN, "latin-1"))


def test_only_an_exact_copy_bears_a_bundled_name(written):
    assert load_ladder(written('name = "se"\nextends = "human"')).name == "se (mine.toml)"
    assert load_ladder(written(bundled_text("rules", "se.toml"))).name == "se"


@pytest.mark.parametrize("text", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", '"a.b"', " 'a' "])
def test_a_long_dotted_key_is_refused_unread(tmp_path, text, part):
    (path := tmp_path / "deep.toml").write_text("\n" + text.format(".".join([part] * 40_000)))
    with pytest.raises(LadderError, match="line 2 has a key of more than 32 dotted parts"):
        load_ladder(path)


def test_control_characters_in_a_ladder_are_spelled_out(tmp_path):
    text = 'extends = "se"\nname = "a\\u001b[2J"\ndescription = "b\\u0007"\n[levels]\n"c\\u009b" = 0'
    (path := tmp_path / "loud.toml").write_text(text)
    ladder = load_ladder(path)
    assert (ladder.name, ladder.description, ladder.level(10)) == (r"a\x1b[2J", r"b\x07", r"c\x9b")
