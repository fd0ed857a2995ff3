"""Puzzles, stand-in jobs and a way to run the command, for the tests of grading."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from itertools import cycle, islice, permutations
from pathlib import Path

import sudoku_solver
from sudoku_solver.api.arguments import settings_of
from sudoku_solver.core.resources import bundled_text
from sudoku_solver.formats import read_text

SETTINGS = settings_of("human", (), None, 60)
COMMAND = [sys.executable, "-m", "sudoku_solver"]
SEARCH_PATH = os.pathsep.join([str(Path(sudoku_solver.__file__).parents[1]), *sys.path])
ENVIRONMENT = os.environ | {"PYTHONPATH": SEARCH_PATH, "TERM": "xterm", "PYTHONUTF8": "1"}
PATIENCE = 120
"""Seconds after which a test has hung."""

TINY = "1.3..4.22.4..3.1"
AMBIGUOUS = "12" + "." * 79
CLASHING = "11" + "." * 79
SHORT = "12" + "." * 78


def bundled(name):
    """The puzzles of a collection, each as its line."""
    return [line.split()[0] for line in bundled_text("puzzles", f"{name}.txt").splitlines() if line[0] != "#"]


def tiny_lines(count):
    """4x4 puzzles, which are quick even when interpreted."""
    spellings = (TINY.translate(str.maketrans("1234", "".join(order))) for order in permutations("1234"))
    return [f"{puzzle},p{number}\n" for number, puzzle in enumerate(islice(cycle(spellings), count))]


def numbered(count):
    """Entries whose labels are their places."""
    puzzle = next(read_text(TINY))
    return (puzzle._replace(label=str(number)) for number in range(count))


def outcomes(_entries, results):
    return [(int(result.record["label"]), result.record["status"]) for result in results]


def die_on_seven(entries, results):
    if (7, "solved") in outcomes(entries, results):
        os._exit(1)
    return outcomes(entries, results)


def die_once(marker, entries, results):
    if any(entry.label == "50" for entry in entries) and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return outcomes(entries, results)


def work_for_ever():
    print("working", file=sys.stderr, flush=True)
    while True:
        pass


def use_the_standard_streams():
    os.write(1, b"a library's chatter")
    return os.path.samestat(os.fstat(0), os.stat(os.devnull))


def run(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": ENVIRONMENT} | options
    done = subprocess.run([*COMMAND, *map(str, arguments)], timeout=PATIENCE, check=False, **options)
    assert b"Traceback" not in (done.stderr or b"")
    done.stderr = done.stderr and without_build_note(done.stderr)
    return done


def without_build_note(stderr):
    """So that a test expects the same of a compiled build and an interpreted one."""
    return re.sub(rb"Note: this build is interpreted.*\n", b"", stderr)


@contextmanager
def started(*arguments, command=COMMAND, **options):
    """A process with unbuffered pipes, which is killed at the end."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*command, *map(str, arguments)], env=ENVIRONMENT, bufsize=0, **pipes | options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    end = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.02)
