import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice, repeat
from multiprocessing import get_context

import numpy as np
import pytest
from batch.harness import AMBIGUOUS, CLASHING, ENVIRONMENT, PATIENCE, SHORT, TINY, bundled

from sudoku_solver import grade, solve
from sudoku_solver.batch import running
from sudoku_solver.core import deadline
from sudoku_solver.solving.solver import Solver
from sudoku_solver.workers import pool

MIXED = [*bundled("easy")[:3], AMBIGUOUS, *bundled("hard")[:3], CLASHING, SHORT, TINY]


def records(results):
    return [result.to_dict() for result in results]


@pytest.fixture
def no_trial(monkeypatch):
    monkeypatch.setattr(running, "TRIAL_SECONDS", 0)


def test_every_kind_of_input_gets_a_result_and_nothing_is_printed(capfd):
    rows = [[int(cell) for cell in TINY.replace(".", "0")[start : start + 4]] for start in range(0, 16, 4)]
    results = grade([TINY, rows, np.array(rows), AMBIGUOUS, CLASHING, SHORT, None], jobs=1)
    statuses = ["solved"] * 3 + ["multiple-solutions", "no-solution", "unreadable", "unreadable"]
    assert [result.status for result in results] == statuses
    assert capfd.readouterr() == ("", "")


@pytest.mark.usefixtures("no_trial")
@pytest.mark.parametrize(
    "options", [{}, {"steps": True}, {"essential": True}, {"ladder": "nishio", "without": ["pointing"]}]
)
def test_workers_give_the_same_records(options):
    assert records(grade(MIXED, jobs=2, **options)) == records(grade(MIXED, jobs=1, **options))


@pytest.mark.parametrize(("yes", "no"), [(True, False), (1, None)])
def test_steps_are_those_of_solve(yes, no):
    puzzle = bundled("hard")[0]
    assert records(grade([puzzle], steps=yes, essential=no)) == [solve(puzzle, essential=no).to_dict()]


@pytest.mark.parametrize("make", [ThreadPoolExecutor, lambda count: ProcessPoolExecutor(count, get_context("spawn"))])
def test_any_executor_will_do_and_is_left_open(make):
    with make(2) as executor:
        assert records(grade(MIXED, executor=executor)) == records(grade(MIXED, jobs=1))
        assert executor.submit(abs, -1).result() == 1


def test_one_job_reads_no_further_than_it_is_asked():
    puzzles = iter([TINY, AMBIGUOUS])
    assert next(grade(puzzles, jobs=1)).status == "solved"
    assert list(puzzles) == [AMBIGUOUS]


@pytest.mark.usefixtures("no_trial")
def test_an_endless_input_streams():
    results = grade(repeat(TINY), jobs=2)
    assert {result.status for result in islice(results, 200)} == {"solved"}
    results.close()


def test_a_small_input_starts_no_workers(monkeypatch):
    monkeypatch.setattr(running, "TRIAL_SECONDS", PATIENCE)
    monkeypatch.delattr(pool, "WorkerPool")
    assert len(list(grade(MIXED, jobs=2))) == len(MIXED)


def test_a_puzzle_that_the_trial_cuts_off_gets_its_full_time(monkeypatch):
    monkeypatch.setattr(running, "TRIAL_SECONDS", 1e-6)
    assert [result.status for result in grade(bundled("hard")[:2], jobs=2)] == ["solved", "solved"]


def test_a_slow_puzzle_times_out_alone(monkeypatch):
    looks = count()
    monkeypatch.setattr(deadline, "monotonic", looks.__next__)
    solve(TINY, timeout=1e9)
    results = grade([TINY, bundled("extreme")[0], TINY], jobs=1, timeout=next(looks))
    assert [result.status for result in results] == ["solved", "timeout", "solved"]


def test_a_failure_of_the_solver_stays_with_its_puzzle(monkeypatch):
    assess = Solver.assess

    def failing(solver, entry):
        if entry.size == 9:
            raise MemoryError
        return assess(solver, entry)

    monkeypatch.setattr(Solver, "assess", failing)
    first, failed, last = grade([TINY, AMBIGUOUS, TINY], jobs=1)
    assert (first.status, failed.status, last.status) == ("solved", "failed", "solved")
    assert failed.puzzle == AMBIGUOUS
    assert "MemoryError" in failed.message


@pytest.mark.parametrize(
    ("puzzles", "options", "error"),
    [(TINY, {}, TypeError), (5, {}, TypeError), ([], {"jobs": 0}, ValueError), ([], {"ladder": "none"}, ValueError)],
)
def test_wrong_arguments_are_refused_at_the_call(puzzles, options, error):
    with pytest.raises(error):
        grade(puzzles, **options)


@pytest.mark.parametrize("threads", [0, 1])
def test_a_script_needs_no_main_guard_nor_to_finish_the_results(tmp_path, threads):
    script = tmp_path / "script.py"
    script.write_text(f"""
import itertools, threading, time
from sudoku_solver import grade
from sudoku_solver.batch import running
running.TRIAL_SECONDS = 0
for _ in range({threads}):
    threading.Thread(target=time.sleep, args=[1000], daemon=True).start()
print("begun")
results = grade(itertools.repeat("{TINY}"), jobs=2)
print(next(results).status)
""")
    done = subprocess.run([sys.executable, script], env=ENVIRONMENT, capture_output=True, timeout=PATIENCE, check=True)
    assert (done.stdout.split(), done.stderr) == ([b"begun", b"solved"], b"")
