import gzip
import json
import subprocess
import sys

import pytest
from batch.harness import CLASHING, TINY, run

from sudoku_solver.verifier.log_file import LONGEST_LINE, MOST_VALUES


@pytest.fixture(scope="module")
def line():
    return run("solve", TINY, "--json").stdout.decode()


def verify(data):
    done = run("verify", "-", input=data.encode() if isinstance(data, str) else data)
    return done.returncode, (done.stdout + done.stderr).decode()


@pytest.mark.parametrize(
    "save", [str.encode, lambda text: text.encode("utf-16"), lambda text: gzip.compress(text.encode())]
)
def test_a_log_holds_however_it_was_saved(line, save):
    assert verify(save(f"{line}\n{line}")) == (0, "Every proof holds in 2 records.\n")


def test_each_bad_record_is_named_by_line_and_step(line):
    forged = json.loads(line)
    forged["steps"][1] |= {"proof": forged["steps"][0]["proof"], "technique": "\x1b[2J"}
    status, output = verify(f"oops\n{line}{json.dumps(forged)}\n")
    stray, bad, summary = output.splitlines()
    assert (status, stray, summary) == (1, "line 1: it is not a JSON record", "2 of 3 records rejected.")
    assert bad.startswith(r"line 3, step 2 (\x1b[2J): its proof does not show that r")


def test_ratings_without_steps_do_not_pass_as_proved():
    status, output = verify(run("rate", TINY, "--json").stdout * 3)
    assert status == 1
    assert output.splitlines() == [
        "line 1: it holds no steps; make it with `solve --json` or `grade --steps`",
        "No proof was checked: there are no steps in 3 records.",
    ]


def test_an_improper_puzzle_has_nothing_to_prove(line):
    log = line + run("solve", CLASHING, "--json").stdout.decode()
    assert verify(log) == (0, "Every proof holds in 2 records (1 with no steps).\n")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it is empty"),
        (TINY, "line 1 is not a JSON record"),
        (gzip.compress(b"{}" * 99, mtime=0)[:-9], "gzip data is damaged"),
    ],
)
def test_a_file_that_is_no_log_is_refused(data, cause):
    status, output = verify(data)
    assert status == 2
    assert cause in output


@pytest.mark.parametrize(
    ("long_line", "cause"),
    [
        (lambda: b'{"label": "' + b"1" * LONGEST_LINE, "line 2 is longer than 128,000,000 characters"),
        (lambda: b'{"label": [' + b"[]," * MOST_VALUES, "line 2 has a part with more than 5,000,000 values"),
    ],
)
def test_a_line_past_the_limits_is_refused(line, long_line, cause):
    status, output = verify(gzip.compress(line.encode() + long_line(), 1))
    assert status == 2
    assert cause in output


def test_a_log_is_not_read_while_the_output_lengthens_it(line, tmp_path):
    log = tmp_path / "log.jsonl"
    log.write_text(f"{line}oops\n")
    with log.open("a") as output:
        command = [sys.executable, "-m", "sudoku_solver", "verify", log]
        done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, timeout=60)
    assert done.returncode == 2
    assert b"also where the output goes" in done.stderr
    assert log.read_text() == f"{line}oops\n"
