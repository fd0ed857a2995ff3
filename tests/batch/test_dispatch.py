import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import chain
from threading import Event

import pytest
from batch.harness import PATIENCE, SETTINGS, die_on_seven, die_once, numbered, outcomes, started

from sudoku_solver.batch import dispatch
from sudoku_solver.batch.dispatch import Dispatcher, Pace, ReorderBuffer, Task
from sudoku_solver.batch.job import Feed, Job
from sudoku_solver.workers import WorkersError, worker
from sudoku_solver.workers.pool import WorkerPool


def dispatched(pack, entries, executor, on_progress=None):
    with executor:
        outputs = Dispatcher(Job(SETTINGS, pack), Feed(entries), executor, lambda: 2).outputs(on_progress)
        return list(chain.from_iterable(outputs))


def all_solved(count):
    return [(number, "solved") for number in range(count)]


def hold_up_the_first(release, entries, results):
    if entries[0].label == "0":
        assert release.wait(PATIENCE)
    return outcomes(entries, results)


def test_the_others_go_on_behind_a_slow_puzzle(monkeypatch):
    monkeypatch.setattr(dispatch, "_MOST_IN_MEMORY", 1)
    release = Event()

    def release_once_all_others_wait(waiting):
        if waiting == 299:
            release.set()

    pack = partial(hold_up_the_first, release)
    assert dispatched(pack, numbered(300), ThreadPoolExecutor(2), release_once_all_others_wait) == all_solved(300)


def test_reading_stops_when_the_buffer_is_full(monkeypatch):
    monkeypatch.setattr(dispatch, "_MOST_IN_MEMORY", 0)
    monkeypatch.setattr(dispatch, "_MOST_BYTES_ON_DISK", 1)
    release, waiting = Event(), []

    def release_at_a_standstill(count):
        waiting.append(count)
        if count and waiting.count(count) == 3:
            release.set()

    pack = partial(hold_up_the_first, release)
    assert dispatched(pack, numbered(300), ThreadPoolExecutor(2), release_at_a_standstill) == all_solved(300)
    assert max(waiting) < 299


def test_the_buffer_keeps_little_in_memory():
    waiting, outputs = ReorderBuffer(), [[number] for number in range(100)]
    for output in reversed(outputs):
        waiting.add(output[0], 1, output)
    due = list(waiting.due())
    assert due == outputs
    assert sum(one is other for one, other in zip(due, outputs, strict=True)) == dispatch._MOST_IN_MEMORY + 1


def test_a_buffer_without_a_disk_names_the_cause(monkeypatch, tmp_path):
    monkeypatch.setattr(dispatch, "_MOST_IN_MEMORY", 0)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    with pytest.raises(WorkersError, match="TMPDIR"):
        ReorderBuffer().add(1, 1, "early")


def test_chunks_follow_the_cost_of_the_puzzles():
    pace = Pace()
    for _ in range(10):
        pace.observe(pace.size, pace.size * 50e-6)
    assert pace.size >= 100
    for _ in range(10):
        pace.observe(1, 5.0)
    assert pace.size == 1


def test_what_a_worker_hands_back_is_not_lost(monkeypatch):
    monkeypatch.setattr(Pace, "chunk_seconds", 0)
    monkeypatch.setattr(Pace, "observe", lambda pace, *_: setattr(pace, "size", 20))
    assert dispatched(outcomes, numbered(100), ThreadPoolExecutor(2)) == all_solved(100)


def test_a_worker_that_dies_loses_nothing(tmp_path):
    marker = tmp_path / "died"
    assert dispatched(partial(die_once, marker), numbered(100), WorkerPool(2)) == all_solved(100)
    assert marker.exists()


def test_a_puzzle_that_kills_every_worker_is_given_up_alone():
    expected = all_solved(20)
    expected[7] = (7, "failed")
    assert dispatched(die_on_seven, numbered(20), WorkerPool(2)) == expected


def test_workers_that_cannot_start_end_the_run(monkeypatch):
    monkeypatch.setattr(worker, "_can_fork", lambda: False)
    monkeypatch.setattr(worker, "_PROGRAM", "pass")
    with pytest.raises(WorkersError, match="as soon as they are started"):
        dispatched(outcomes, numbered(100), WorkerPool(2))


def test_an_error_in_a_worker_reaches_the_caller():
    with WorkerPool(1) as executor, pytest.raises(ValueError, match="invalid literal"):
        executor.submit(int, "x").result()


def test_a_worker_of_another_version_is_refused(monkeypatch):
    task = Task(Job(SETTINGS, outcomes), list(numbered(1)), 1)
    monkeypatch.setattr(dispatch, "VERSION", "0.0.0")
    with pytest.raises(WorkersError, match=r"version 0\.0\.0"):
        task()


@pytest.mark.parametrize("may_fork", [True, False])
def test_busy_workers_do_not_outlive_a_killed_parent(may_fork):
    program = f"""
from batch.harness import work_for_ever
from sudoku_solver.workers import pool
from sudoku_solver.workers import worker
worker._can_fork = worker._can_fork if {may_fork} else lambda: False
executor = pool.WorkerPool(3)
executor.submit(work_for_ever).result()
"""
    with started("-c", program, command=[sys.executable]) as parent:
        assert parent.stderr.readline() == b"working\n"
        parent.kill()
        # The workers share this pipe, so it ends only when they all have.
        assert parent.communicate(timeout=PATIENCE)[1] == b""


@pytest.mark.parametrize("may_fork", [True, False])
def test_a_worker_keeps_its_pipes_off_the_standard_streams(may_fork):
    """On Windows, importing numpy hangs while a thread is reading a piped standard input."""
    program = f"""
from batch.harness import use_the_standard_streams
from sudoku_solver.workers import pool, worker
worker._can_fork = worker._can_fork if {may_fork} else lambda: False
with pool.WorkerPool(1) as executor:
    print(executor.submit(use_the_standard_streams).result())
"""
    with started("-c", program, command=[sys.executable]) as parent:
        assert parent.communicate(timeout=PATIENCE)[0].strip() == b"True"
