"""The public routes, and what the server refuses."""

import json
import re
from contextlib import ExitStack, closing

import pytest
from click.testing import CliRunner
from starlette.datastructures import Headers
from web.own_server import CHAIN, SMALL, X_WING, eventually

from sudoku_solver.cli import command
from sudoku_solver.web.answers.questions import LARGEST_JSON, QUESTIONS
from sudoku_solver.web.app import MOST_REQUESTS
from sudoku_solver.web.guards import OwnPageOnly

ENDLESS = json.dumps({"level": "extreme", "size": 25})


@pytest.mark.parametrize(
    ("route", "fields"),
    [
        ("solve", {"puzzle": SMALL}),
        ("rate", {"puzzle": X_WING, "ladder": "se"}),
        ("rate", {"puzzle": X_WING, "variant": "diagonal"}),
        ("rate", {"puzzle": "." * 81}),
        ("hint", {"puzzle": CHAIN, "reveal": "where"}),
        ("hint", {"puzzle": X_WING, "progress": "1" + X_WING[1:]}),
    ],
)
def test_a_route_answers_as_its_command(server, route, fields):
    options = [f"--{name}={value}" for name, value in fields.items() if name != "puzzle"]
    printed = CliRunner().invoke(command, [route, fields["puzzle"], "--json", *options]).stdout
    assert server.ask(f"/api/{route}", **fields) == json.loads(printed)


def test_text_is_never_a_path(server, tmp_path):
    (path := tmp_path / "puzzle.txt").write_text(X_WING)
    there, absent = (server.ask("/api/rate", puzzle=str(each)) for each in (path, path.with_stem("puzzlf")))
    assert (there["status"], there["puzzle"]) == ("unreadable", None)
    assert there["message"].replace("puzzle.txt", "puzzlf.txt") == absent["message"]
    assert server.send("/views/html/../../errors.py").status == server.send("/views/html/board.py").status == 404


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("{", "not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        ("[" * 100_000, "nested too deeply"),
        ([], "a JSON object"),
        ({}, "'puzzle' is missing"),
        ({"puzzle": [1]}, "'puzzle' must be text"),
        ({"puzzle": SMALL, "reveal": 3}, "nudge, where, full"),
        ({"puzzle": SMALL, "ladder": "rules/se.toml"}, "'ladder' must be one of"),
        ({"puzzle": SMALL, "variant": "diagonl"}, "did you mean diagonal"),
        ({"puzzle": SMALL, "variant": [1]}, "a list of names"),
        ({"puzzle": SMALL, "varient": "diagonal"}, "no field 'varient'"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_malformed_request_is_told_the_cause(server, body, cause):
    response = server.send("/api/hint", body)
    assert response.status == 400
    assert cause in json.loads(response.text)["error"]


@pytest.mark.parametrize("odd", [None, -1, 1.5, "x", "\ud800", [], [[]], {}, [10**30] * 36], ids=ascii)
def test_no_odd_field_makes_a_route_fail(server, odd):
    names = ["entries", "notes", "givens", "size", "level", "variant", "technique", "seed", "cell", "name", "title"]
    for path in QUESTIONS:
        assert server.send(path, {"puzzle": SMALL} | dict.fromkeys(names, odd)).status in (200, 400)
        assert server.send(path, {"puzzle": odd}).status in (200, 400)


def test_a_wrong_method_or_address_is_told_so(server):
    assert (server.send("/api/hint").status, server.send("/api/hint").headers["Allow"]) == (405, "POST")
    assert server.send("/api/nothing", {}).status == 404


def test_a_body_over_the_limit_is_refused_unread(server):
    assert server.send("/api/rate", b"", **{"Content-Length": str(LARGEST_JSON + 1)}).status == 413
    with closing(server.connect()) as connection:
        connection.putrequest("POST", "/api/rate")
        connection.putheader("Transfer-Encoding", "chunked")
        connection.endheaders(b"%x\r\n" % (LARGEST_JSON + 1) + b" " * (LARGEST_JSON + 1))
        assert connection.getresponse().status == 413


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:9", "Origin": "http://localhost:9"}, 200),
        ({"Host": "[::1]:9"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
        ({"Host": "192.0.2.1"}, 403),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:9"}, 403),
        ({"Origin": "null"}, 403),
    ],
    ids=str,
)
def test_only_its_own_page_is_answered(server, headers, status):
    assert server.send("/", **headers).status == server.send("/api/rate", {"puzzle": SMALL}, **headers).status == status


@pytest.mark.parametrize(("host", "is_ours"), [("192.0.2.1:80", True), ("Desk:80", True), ("other.example", False)])
def test_a_public_server_takes_any_address_but_only_its_own_names(host, is_ours):
    guard = OwnPageOnly(None, ["desk"], is_public=True)
    assert (guard._objection(Headers({"host": host})) is None) == is_ours


def test_the_page_may_load_and_run_only_its_own_files(server):
    response = server.send("/")
    policy = response.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert not re.search(r"unsafe|\*|http", policy)
    for address in set(re.findall(r'(?:href|src)="([^"#]*)', response.text)):
        assert server.send(f"/{address}").status == 200


def test_a_full_pool_refuses_and_leaves_hints_alone(server):
    with ExitStack() as stack:
        for _ in range(MOST_REQUESTS):
            stack.enter_context(closing(server.connect())).request("POST", "/api/rate", b"", {"Content-Length": "9"})
        server.ask("/api/hint", puzzle=SMALL)
        refused = server.send("/api/rate", {"puzzle": SMALL})
        assert (refused.status, refused.headers["Retry-After"]) == (503, "1")
    eventually(lambda: server.send("/api/rate", {"puzzle": SMALL}).status == 200)


def test_work_is_dropped_when_its_client_leaves(server):
    before = server.workers()
    with closing(server.connect()) as connection:
        connection.request("POST", "/page/make", ENDLESS.encode())
        assert server.ask("/api/hint", puzzle=SMALL)["steps"]
        # It queues behind the endless task, which has therefore begun.
        assert server.ask("/api/rate", puzzle=SMALL)["status"] == "solved"
    eventually(lambda: len(before - server.workers()) == 1)
    assert len(eventually(lambda: len(server.workers()) == len(before) and server.workers())) == len(before)
    assert server.ask("/api/rate", puzzle=SMALL)["status"] == "solved"
