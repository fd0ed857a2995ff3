import pytest
from click.testing import CliRunner

from sudoku_solver.cli import command
from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.techniques.catalogue import FINDERS, VARIANT_TECHNIQUES


def run(*arguments):
    return CliRunner().invoke(command, ["rules", *arguments], env={"COLUMNS": "80"})


@pytest.mark.parametrize("name", BUNDLED)
def test_the_table_lists_the_ladder_in_order_within_80_columns(name):
    output = run("--ladder", name).stdout
    _, *rows = output.split("\n\n")[1].splitlines()
    listed = [next(word for word in row.split() if word in lessons()) for row in rows]
    assert listed == [each.id for each in load_ladder(name).techniques if each.id not in VARIANT_TECHNIQUES]
    assert max(map(len, output.splitlines())) <= 80


def test_the_table_shows_levels_and_scores():
    rows = [row.split() for row in run("--without", "pointing").stdout.splitlines()]
    assert ["hard", "2.8", "claiming", "Claiming"] in rows
    assert ["6.8+", "nishio", "Nishio"] in rows


@pytest.mark.parametrize("technique", lessons())
def test_a_lesson_has_its_parts_and_a_grid_within_80_columns(technique):
    result = run(technique)
    lesson, prose = lessons()[technique], " ".join(result.stdout.split())
    assert result.exit_code == 0
    assert all(part in prose for part in (lesson.idea, lesson.why, lesson.spot, lesson.credit))
    assert "┌" in prose or "┏" in prose
    assert max(map(len, result.stdout.splitlines())) <= 80


def test_a_lesson_gives_the_score_in_a_ladder_that_has_it():
    assert "(scores 3.2 in human)" in run("X-Wing").stdout
    assert "(scores 6.5+ in se)" in run("x-cycle").stdout


def test_an_unknown_id_gets_a_suggestion():
    result = run("swordfsh")
    assert result.exit_code == 2
    assert "did you mean swordfish?" in result.stderr


def test_a_reduced_ladder_makes_no_promise():
    assert "finishes every" not in " ".join(run("--without", "nested-forcing-net").stdout.split())


@pytest.mark.parametrize("finder", [name for name in FINDERS if "/" in name])
def test_the_legend_explains_each_variant(finder, tmp_path):
    technique, variant = finder.split("/")
    (tmp_path / "mine.toml").write_text(f'rules = [{{ id = "{technique}", variant = "{variant}", score = 1 }}]')
    assert f"\n{variant}: " in run("--ladder", str(tmp_path / "mine.toml")).stdout


def test_the_techniques_of_variants_are_listed_once_and_apart():
    _, _, _, table, _ = run().stdout.split("\n\n")
    assert sorted(row[12:].split()[1] for row in table.splitlines()[1:]) == sorted(VARIANT_TECHNIQUES)


def test_a_common_name_finds_its_lesson():
    assert run("y-wing").stdout.startswith("XY-Wing")
    assert run("sashimi").stdout.endswith("The name also stands for finned-swordfish and finned-jellyfish.\n")


def test_a_variant_leaves_out_what_is_unsound_under_it():
    ids = run("--variant", "anti-knight").stdout.split()
    assert ("common-peer" in ids, "unique-rectangle" in ids, "exocet" in ids) == (True, False, False)


def test_every_kind_of_clue_is_listed_with_how_to_type_it():
    lines = run("variants").output.splitlines()
    assert {*RULES, *(kind.example() for kind in KINDS.values())} <= set(lines)


def test_a_kind_of_clue_is_found_by_its_name():
    assert run("Region sum").output.startswith("region-sum r1c1-r1c3 r2c4\n    Region sum line (dashed blue): ")
