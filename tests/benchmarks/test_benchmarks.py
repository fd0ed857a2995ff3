"""Each benchmark runs and reports what it should. No test here depends on a time."""

import subprocess
import sys
from pathlib import Path

import pytest
from batch.harness import TINY, bundled
from benchmarks.interpreted import is_compiled

from sudoku_solver import rate


@pytest.fixture
def puzzles(tmp_path):
    path = tmp_path / "two.txt"
    path.write_text(f"# a comment\n{bundled('x-wing')[0]} a label\n{bundled('chain')[0]}\n")
    return path


def benchmark(*arguments):
    command = [sys.executable, Path(__file__).parent, *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def table(*arguments):
    done = benchmark(*arguments)
    assert done.returncode == 0, done.stderr
    assert "cores" in done.stdout.splitlines()[0]
    headings, *rows = (line[2:-2].split(" | ") for line in done.stdout.splitlines() if line.startswith("| "))
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_the_peer_gets_the_bare_puzzles(puzzles, tmp_path):
    peer = f"cp {{}}.txt '{tmp_path}/seen'"
    rows = table("throughput", puzzles, "--peer", peer, "--ladders", "nishio,human", "--repeats", "1")
    assert [(row["Ladder"], row["Puzzles"]) for row in rows] == [("`nishio`", "2"), ("`human`", "2")]
    assert (tmp_path / "seen").read_text().split() == bundled("x-wing") + bundled("chain")


def test_a_peer_that_fails_gets_no_figure(puzzles):
    done = benchmark("throughput", puzzles, "--peer", "echo broken >&2; false", "--ladders", "se", "--repeats", "1")
    assert done.returncode == 1
    assert done.stderr.endswith("failed: broken\n\n")


@pytest.mark.skipif(not is_compiled(), reason="needs a compiled install")
def test_compilation(puzzles):
    assert [row["Puzzles"] for row in table("compilation", puzzles, "--repeats", "1")] == ["2"]


def test_the_nishio_baselines_agree_with_the_sweep(tmp_path):
    (path := tmp_path / "mixed.txt").write_text(f"{bundled('nishio')[0]}\n{bundled('16x16')[0]}\n")
    rows = table("nishio", path, "--repeats", "1")
    expected = [("9x9", "The paper's search"), ("9x9", "Pattern overlay"), ("16x16", "The paper's search")]
    assert [(row["Grid"], row["Baseline"]) for row in rows] == expected


def test_explaining(puzzles):
    (row,) = table("explaining", puzzles, "--repeats", "1")
    assert (row["Puzzles"], len(row)) == ("2", 6)


def test_startup(puzzles):
    assert [row["First puzzle of"] for row in table("startup", puzzles, "--repeats", "1")] == ["two.txt"]


def test_latency_counts_what_was_solved(puzzles):
    (row,) = table("latency", puzzles, "--ladder", "nishio", "--repeats", "1")
    assert (row["Puzzles"], row["Solved"]) == ("2", "1")


def test_agreement_counts_each_tolerance(tmp_path):
    puzzle = bundled("x-wing")[0]
    score = rate(puzzle, "se").score
    lines = ["er\tpuzzle", *(f"{score + gap:.1f}\t{puzzle}" for gap in (0, 0.2, -0.3, 0.4))]
    (path := tmp_path / "rated.tsv").write_text("\n".join(lines))
    (row,) = table("agreement", path)
    assert (row["Exact"], row["Within 0.2"], row["Within 0.3"]) == ("25.00%", "50.00%", "75.00%")


def test_scaling_reports_whether_or_not_its_goals_are_met(tmp_path):
    (path := tmp_path / "tiny.txt").write_text(TINY)
    done = benchmark("scaling", path, path, "--count", "2", "--repeats", "1")
    assert done.stderr in ("", "A goal was missed.\n")
    assert (done.stdout.count("| 20 |"), done.stdout.count("| tiny.txt |")) == (2, 1)


def test_variants_are_counted_by_group(tmp_path):
    lines = ["group\tvariant\tpuzzle", f"regions\tdiagonal\t{bundled('diagonal')[0]}", "regions\t\tnonsense"]
    (path := tmp_path / "variants.tsv").write_text("\n".join(lines))
    (row,) = table("variants", path)
    assert (row["Group"], row["Puzzles"], row["Solved"]) == ("regions", "2", "1")
    assert row["95th percentile"] == row["Worst"]


def test_play_is_asked_by_several_clients(puzzles):
    done = benchmark("play", puzzles, "--clients", "2", "--seconds", "1")
    assert done.returncode == 0, done.stderr
    assert "| `/api/hint` | 2 | 0 |" in done.stdout
