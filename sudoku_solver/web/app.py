"""The routes: the page's files, and questions that a worker answers."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial
from importlib.resources import files
from pathlib import PurePath
from time import monotonic
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from sudoku_solver.solving.solver import Settings
from sudoku_solver.web.answers.fields import RefusalError
from sudoku_solver.web.answers.questions import QUESTIONS, answer, encoded
from sudoku_solver.web.guards import body_of, refusal
from sudoku_solver.workers import WorkerDiedError, WorkersError
from sudoku_solver.workers.pool import WorkerPool

Endpoint = Callable[[Request], Awaitable[Response]]

MOST_REQUESTS = 32
"""For each pool, running or waiting."""
OVERTIME_SECONDS = 5.0
"""The solver keeps to its own limit and says how far it got. This much later, its process is ended."""
_GRACE_SECONDS = 0.25
"""An abandoned task may still finish in this time, which is about what a new process costs."""
_BUSY = "The solver is busy. Try again in a moment."
_JSON = "application/json"
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_CLIENT_LEFT = 499


def application(quick: WorkerPool, slow: WorkerPool, settings: Settings, menu: dict[str, Any]) -> Starlette:
    """Whole solves go to `slow`, so that a hint never waits behind one. `menu` is what the page is told as it loads."""
    routes = [Route("/page/menu", _fixed(encoded(menu), _JSON)), *_files()]
    places = {pool: asyncio.Semaphore(MOST_REQUESTS) for pool in (quick, slow)}
    for path, question in QUESTIONS.items():
        pool = slow if question.is_slow else quick
        routes.append(Route(path, _asking(path, pool, places[pool], settings), methods=["POST"]))
    return Starlette(routes=routes, exception_handlers={HTTPException: _no_such_route})


def _files() -> list[Route]:
    """A route for each of the page's files. They are read now, so no request ever names a file."""
    routes = []
    for folder in ("web/page", "views/html"):
        for file in files(f"sudoku_solver.{folder.replace('/', '.')}").iterdir():
            if kind := _TYPES.get(PurePath(file.name).suffix):
                path = "/" if file.name == "index.html" else f"/{folder}/{file.name}"
                routes.append(Route(path, _fixed(file.read_bytes(), kind)))
    return routes


def _fixed(content: bytes, kind: str) -> Endpoint:
    async def endpoint(_: Request) -> Response:
        return Response(content, media_type=kind)

    return endpoint


def _asking(path: str, pool: WorkerPool, places: asyncio.Semaphore, settings: Settings) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        if places.locked():
            return refusal(503, _BUSY)
        try:
            # The place is taken before the body is read, so that bodies too are bounded in number.
            async with places:
                task = partial(answer, path, await body_of(request, QUESTIONS[path].largest_body), settings)
                content = await _while_wanted(run_in(pool, task, settings.timeout + OVERTIME_SECONDS), request)
        except RefusalError as error:
            return refusal(error.status, error.cause)
        except ClientDisconnect:
            return Response(status_code=_CLIENT_LEFT)
        except Exception as error:
            logging.getLogger(__name__).error("%s failed: %r", path, error)
            return refusal(500, f"The solver failed, through a fault of its own ({type(error).__name__}).")
        return Response(content, media_type=_JSON)

    return endpoint


async def run_in(pool: WorkerPool, task: Callable[[], bytes], seconds: float) -> bytes:
    """The task's answer. It may wait `seconds` for a worker and run as long again. If it is given up, it is ended."""
    try:
        call = pool.submit(task)
        result = asyncio.wrap_future(call)
        try:
            await asyncio.wait([result], timeout=seconds)
            if call.cancel():
                raise RefusalError(503, _BUSY)
            return await asyncio.wait_for(result, call.started_at + seconds - monotonic())
        finally:
            result.cancel()
            asyncio.get_running_loop().call_later(_GRACE_SECONDS, pool.abandon, call)
    except TimeoutError:
        raise RefusalError(504, f"There was no answer within {seconds:g} s.") from None
    except WorkerDiedError:
        raise RefusalError(500, "The solver's process ended unexpectedly. Try again.") from None
    except WorkersError:
        raise RefusalError(503, "The server is stopping, or cannot start the solver's process.") from None


async def _while_wanted(work: Awaitable[bytes], request: Request) -> bytes:
    """Await the work, unless the client leaves: with the body read, that is the only message left to receive."""
    working, leaving = asyncio.ensure_future(work), asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([working, leaving], return_when=asyncio.FIRST_COMPLETED)
        if not working.done():
            raise ClientDisconnect
        return working.result()
    finally:
        working.cancel()
        leaving.cancel()


async def _no_such_route(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    allowed = (error.headers or {}).get("Allow")
    cause = f"This address takes only {allowed}." if allowed else "There is no such page."
    response = refusal(error.status_code, cause)
    response.headers.update(error.headers or {})
    return response
