"""The server outlives whatever its tasks do, and keeps no connection that sends no request."""

import asyncio
import os
import select
import socket
import sys
import time
import weakref
from contextlib import closing
from functools import partial

import pytest
from web.own_server import PATIENCE, SMALL, running

from sudoku_solver.web.answers.fields import RefusalError
from sudoku_solver.web.app import run_in
from sudoku_solver.workers.pool import WorkerPool

FOR_EVER = partial(time.sleep, 10 * PATIENCE)
IMPATIENT = "from sudoku_solver.web import guards; guards.HEAD_SECONDS = 0.5; import sudoku_solver.__main__"


def in_a_pool(scenario):
    async def started(pool):
        return await scenario(pool, await run_in(pool, os.getpid, PATIENCE))

    with WorkerPool(1) as pool:
        return asyncio.run(started(pool))


async def status_of(work):
    with pytest.raises(RefusalError) as caught:
        await work
    return caught.value.status


@pytest.mark.parametrize(("task", "seconds", "status"), [(FOR_EVER, 0.5, 504), (partial(os._exit, 1), PATIENCE, 500)])
def test_a_worker_that_overruns_or_dies_is_replaced(task, seconds, status):
    async def scenario(pool, first):
        return await status_of(run_in(pool, task, seconds)), await run_in(pool, os.getpid, PATIENCE) != first

    assert in_a_pool(scenario) == (status, True)


def test_a_task_that_raises_keeps_its_worker():
    async def scenario(pool, first):
        with pytest.raises(ValueError, match="invalid literal"):
            await run_in(pool, partial(int, "x"), PATIENCE)
        return await run_in(pool, os.getpid, PATIENCE) == first

    assert in_a_pool(scenario)


def test_the_wait_is_bounded_and_stopping_refuses_everyone():
    async def scenario(pool, _):
        busy, waiting = (asyncio.create_task(status_of(run_in(pool, FOR_EVER, PATIENCE))) for _ in range(2))
        await asyncio.sleep(0)
        impatient = await status_of(run_in(pool, os.getpid, 0.05))
        pool.shutdown()
        return impatient, await busy, await waiting, await status_of(run_in(pool, os.getpid, PATIENCE))

    assert in_a_pool(scenario) == (503, 503, 503, 503)


def test_a_task_that_is_given_up_while_it_waits_is_freed():
    with WorkerPool(1) as pool:
        pool.submit(FOR_EVER)
        upload = weakref.ref(body := {"a picture"})
        pool.abandon(pool.submit(len, body))
        del body
        assert upload() is None


def test_every_worker_is_prepared_a_replacement_too(tmp_path):
    with WorkerPool(1, partial(os.chdir, tmp_path)) as pool:
        first, _, second = (pool.submit(task) for task in (os.getcwd, partial(os._exit, 1), os.getcwd))
        assert first.result() == second.result() == str(tmp_path.resolve())


@pytest.fixture(scope="module")
def impatient_server():
    with running(command=[sys.executable, "-c", IMPATIENT, "play"]) as server:
        yield server


def is_closed_while_sent(connection, piece):
    for _ in range(20 * PATIENCE):
        try:
            if select.select([connection], [], [], 0.05)[0]:
                return connection.recv(1) == b""
            connection.sendall(piece)
        except ConnectionError:
            return True
    return False


@pytest.mark.parametrize("piece", [b"", b"G"], ids=["silent", "dribbling"])
def test_a_connection_without_a_request_is_closed(impatient_server, piece):
    with socket.create_connection(("127.0.0.1", impatient_server.port)) as connection:
        assert is_closed_while_sent(connection, piece)


def test_a_request_may_take_longer_but_the_next_must_come_in_time(impatient_server):
    body = f'{{"puzzle": "{SMALL}"}}'.encode()
    with closing(impatient_server.connect()) as connection:
        connection.request("POST", "/api/rate", b"", {"Content-Length": str(len(body))})
        time.sleep(0.7)
        connection.send(body)
        assert b'"solved"' in connection.getresponse().read()
        assert is_closed_while_sent(connection.sock, b"G")
