"""`--scheduler`, with a real scheduler and workers on loopback."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from batch.harness import PATIENCE, TINY, bundled, run, started, tiny_lines, wait_until
from click.testing import CliRunner

from sudoku_solver.cli import command

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack
        announcement = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", 0, "--scheduler-file", announcement)
        wait_until(lambda: announcement.exists() and announcement.read_text().endswith("}"))
        self.address = json.loads(announcement.read_text())["address"]

    def add_worker(self):
        return self._start("worker", self.address, "--no-nanny", "--nthreads", 1, "--local-directory", self._folder)

    def _start(self, *arguments):
        dask = [sys.executable, "-m", "dask"]
        return self._stack.enter_context(started(*arguments, *LOOPBACK, command=dask, stderr=subprocess.DEVNULL))


@pytest.fixture
def cluster(tmp_path):
    pytest.importorskip("distributed")
    with ExitStack() as stack:
        yield Cluster(tmp_path, stack)


@pytest.fixture
def puzzles(tmp_path):
    """Their output is more than a pipe holds, so a run cannot end before it is read."""
    path = tmp_path / "puzzles.txt"
    path.write_text("".join(tiny_lines(2000)) + "\n".join(bundled("hard")[:5]))
    return path


def test_a_worker_killed_midway_changes_nothing(cluster, puzzles):
    doomed = cluster.add_worker()
    with started("grade", puzzles, "--scheduler", cluster.address) as process:
        output = b"".join(process.stdout.readline() for _ in range(50))
        cluster.add_worker()
        doomed.kill()
        output += process.communicate(timeout=PATIENCE)[0]
    assert (output, process.returncode) == (run("grade", puzzles, "--jobs", 1).stdout, 0)


def test_a_lost_scheduler_ends_the_run_with_a_line(cluster, puzzles):
    with started("grade", puzzles, "--scheduler", cluster.address) as process:
        assert process.stderr.readline().startswith(b"Waiting for a worker")
        cluster.scheduler.kill()
        errors = process.communicate(timeout=PATIENCE)[1].decode()
    assert (process.returncode, errors) == (
        1,
        f"Error: the cluster at {cluster.address} failed: the connection was lost\n",
    )


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("sudoku_solver.batch.cluster._CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = CliRunner().invoke(command, ["grade", TINY, "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}"])
    assert done.exit_code == 2
    assert "no Dask scheduler answers at 127.0.0.1" in done.stderr


def test_without_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = CliRunner().invoke(command, ["grade", TINY, "--scheduler", "unused"])
    assert done.exit_code == 2
    assert "pip install distributed" in done.stderr
