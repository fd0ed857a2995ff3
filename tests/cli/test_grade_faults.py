"""Runs that are cut short, and `--resume`."""

import json
import os
import resource
import signal
from pathlib import Path

import psutil
import pytest
from batch.harness import PATIENCE, TINY, run, started, tiny_lines, wait_until, without_build_note
from click.testing import CliRunner

from sudoku_solver.batch import resumable
from sudoku_solver.cli import command

LINES = tiny_lines(800)
TEXT = "".join(LINES).encode()
OUT, CHECKPOINT = Path("out"), Path("out.resume")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.txt").write_bytes(TEXT)


def grade(*arguments, stdin=None):
    return CliRunner().invoke(command, ["grade", "--jobs", "1", *arguments], stdin, catch_exceptions=False)


@pytest.fixture
def interrupted(monkeypatch):
    """Grade to `out` until Ctrl-C comes in the middle of the second batch."""

    def write_once(file, text):
        if OUT.stat().st_size:
            file.write(text[:50])
            raise KeyboardInterrupt
        file.write(text)

    def interrupt(*arguments, stdin=None):
        with monkeypatch.context() as patch:
            patch.setattr(resumable, "write_all", write_once)
            assert grade(*arguments, "-o", "out", stdin=stdin).exit_code == 130
        assert OUT.read_bytes().endswith(b"\n")

    return interrupt


def assert_refused(cause, *arguments, stdin=None):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = grade(*arguments, "-o", "out", "--resume", stdin=stdin)
    assert done.exit_code == 2
    assert cause in done.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def puzzles_checkpointed():
    return sum(json.loads(CHECKPOINT.read_text())["reached"][3][0].values()) if CHECKPOINT.exists() else 0


@pytest.mark.parametrize("format_name", ["csv", "jsonl", "ed", "table"])
def test_resuming_gives_the_same_bytes_summary_and_status(interrupted, format_name):
    arguments = ("11" + "." * 14, "in.txt", "--format", format_name, "--level", "easy")
    unbroken = grade(*arguments)
    interrupted(*arguments)
    resumed = grade(*arguments, "-o", "out", "--resume")
    assert "Resuming after" in resumed.stderr
    assert OUT.read_bytes() == unbroken.stdout_bytes
    assert resumed.stderr.partition(" s: ")[2] == unbroken.stderr.partition(" s: ")[2]
    assert resumed.exit_code == unbroken.exit_code == 1
    assert not CHECKPOINT.exists()


@pytest.mark.parametrize(("ending", "jobs"), [(signal.SIGKILL, 2), (signal.SIGINT, 2), (signal.SIGINT, 1)])
def test_resuming_after_a_signal(ending, jobs):
    with started("grade", "-o", "out", "--jobs", jobs, start_new_session=True) as process:
        lines = iter(LINES)
        goal = puzzles_checkpointed if ending == signal.SIGKILL else lambda: OUT.exists() and OUT.stat().st_size
        wait_until(lambda: process.stdin.write(next(lines, "").encode()) >= 0 and goal())
        os.killpg(process.pid, ending)
        status = process.wait(PATIENCE)
        errors = process.communicate(timeout=PATIENCE)[1]
    assert b"Traceback" not in errors
    if ending == signal.SIGINT:
        assert (status, b"--resume" in errors) == (130, True)
    with OUT.open("ab") as file:
        file.write(b"half a rec")
    assert grade("-o", "out", "--resume", stdin=TEXT).exit_code == 0
    assert OUT.read_bytes() == grade(stdin=TEXT).stdout_bytes


def test_a_full_disk_leaves_whole_records_and_can_be_resumed():
    unbroken = grade("in.txt").stdout_bytes
    room = len(unbroken) // 2
    done = run(
        "grade", "in.txt", "-o", "out", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert done.returncode == 1
    assert b"Error: out: " in done.stderr
    assert OUT.read_bytes().endswith(b"\n")
    grade("in.txt", "-o", "out", "--resume")
    assert OUT.read_bytes() == unbroken


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_standard_output():
    with open("/dev/full", "wb") as full:
        done = run("grade", TINY, stdout=full)
    assert (done.returncode, done.stderr) == (1, b"Error: the output: No space left on device\n")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_ends_quietly(jobs):
    with started("grade", *["in.txt"] * 50, "--jobs", jobs) as process:
        for _ in LINES:
            process.stdout.readline()
        process.stdout.close()
        assert (without_build_note(process.stderr.read()), process.wait(PATIENCE)) == (b"", 141)


def test_killed_workers_lose_no_puzzle():
    arguments = ["in.txt"] * 3
    with started("grade", *arguments, "--jobs", 2) as process:
        output = b""
        # The run cannot end meanwhile: its output is more than a pipe holds.
        while not (workers := psutil.Process(process.pid).children()):
            output += process.stdout.readline()
        for worker in workers:
            worker.kill()
        output += process.communicate(timeout=PATIENCE)[0]
    assert (output, process.returncode) == (grade(*arguments).stdout_bytes, 0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--ladder", "se"], "--ladder"),
        (["--without", "aic"], "--without"),
        (["--box", "2x2"], "--box"),
        (["--timeout", "5"], "--timeout"),
        (["--format", "ed"], "--format"),
        (["--steps"], "--steps"),
        (["--max-score", "3"], "filters"),
        ([TINY], "input"),
    ],
)
def test_other_options_are_refused(interrupted, options, cause):
    interrupted("in.txt")
    assert_refused(cause, "in.txt", *options)


def test_a_changed_file_is_refused_even_past_the_place_reached(interrupted):
    interrupted("in.txt")
    Path("in.txt").write_bytes(TEXT.replace(b"p799", b"q799"))
    assert_refused("different input", "in.txt")


@pytest.mark.parametrize("text", [TEXT.replace(b"p0", b"q0"), "".join([LINES[1], LINES[0], *LINES[2:]]), LINES[0]])
def test_a_changed_stream_is_refused(interrupted, text):
    interrupted(stdin=TEXT)
    assert_refused("different input", stdin=text)


@pytest.mark.parametrize(
    ("path", "damage", "cause"),
    [
        (OUT, lambda text: text[:-5], "changed since"),
        (OUT, lambda text: text.replace("p0", "q0"), "changed since"),
        (CHECKPOINT, lambda text: text[:-5], "damaged"),
        (CHECKPOINT, lambda _: "[]", "damaged"),
        (CHECKPOINT, lambda text: text.replace('"format": 1', '"format": 2'), "format 2"),
    ],
)
def test_damaged_files_are_refused(interrupted, path, damage, cause):
    interrupted("in.txt")
    path.write_text(damage(path.read_text()))
    assert_refused(cause, "in.txt")


@pytest.mark.parametrize("length", [0, 10, 50_000, None])
def test_without_a_checkpoint_the_file_is_checked_and_completed(length):
    unbroken = grade("in.txt").stdout_bytes
    OUT.write_bytes(unbroken[:length])
    assert grade("in.txt", "-o", "out", "--resume").exit_code == 0
    assert OUT.read_bytes() == unbroken


def test_a_finished_file_of_another_run_is_refused():
    grade("in.txt", TINY, "-o", "out")
    assert_refused("different input or options", "in.txt", "--ladder", "se")
    assert_refused("holds more", "in.txt")


def test_two_runs_cannot_share_a_file():
    with started("grade", "-o", "out") as first:
        first.stdin.write(LINES[0].encode())
        wait_until(CHECKPOINT.exists)
        assert "another run is writing" in grade("in.txt", "-o", "out").stderr
