"""What the server refuses: requests from other sites, bodies without end, and connections that send no request."""

import asyncio
import re
from collections.abc import Collection
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from uvicorn.protocols.http.h11_impl import H11Protocol

from sudoku_solver.web.answers.fields import RefusalError

HEAD_SECONDS = 10.0
BODY_SECONDS = 60.0
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::[0-9]{1,5})?")


class TimedConnection(H11Protocol):
    """Closes a connection whose next request line and headers are not all there within `HEAD_SECONDS`.

    uvicorn's own timer starts only after a first answer, and any byte stops it.
    """

    _timer: asyncio.TimerHandle

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._timer = self.loop.call_later(HEAD_SECONDS, self._close_if_idle)

    def on_response_complete(self) -> None:
        self._timer.cancel()
        self._timer = self.loop.call_later(HEAD_SECONDS, self._close_if_idle)
        super().on_response_complete()

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        super().connection_lost(exc)

    def _close_if_idle(self) -> None:
        if self.cycle is None or self.cycle.response_complete:
            # Closing waits until the last answer is sent, which is never if the client does not read it.
            self._timer = self.loop.call_later(BODY_SECONDS, self.transport.abort)
            self.transport.close()


class OwnPageOnly:
    """Refuses another site, which could come by its own script (`Origin`) or by pointing its name at us (`Host`)."""

    def __init__(self, app: ASGIApp, names: Collection[str], is_public: bool) -> None:
        self._app = app
        self._names = {"localhost", *map(str.lower, names)}
        self._is_public = is_public

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        cause = self._objection(Headers(scope=scope)) if scope["type"] == "http" else None
        await (refusal(403, cause) if cause else self._app)(scope, receive, send_with_headers)

    def _objection(self, headers: Headers) -> str | None:
        host = headers.get("host", "").lower()
        named = _HOST.fullmatch(host)
        if not (named and self._is_ours(named[1] or named[2])):
            return "The Host header does not name this server. Use the address that it printed."
        if headers.get("origin", f"http://{host}").lower() != f"http://{host}":
            return "The Origin header names another site. This server answers its own page only."
        return None

    def _is_ours(self, name: str) -> bool:
        """Nobody can point a bare address elsewhere, so a public server takes any."""
        try:
            return ip_address(name).is_loopback or self._is_public
        except ValueError:
            return name in self._names


def refusal(status: int, cause: str) -> Response:
    """An error as a response. The connection is closed where a body may be left unread."""
    headers = {"Connection": "close"} if status in (403, 408, 413) else {"Retry-After": "1"} if status == 503 else {}
    return JSONResponse({"error": cause}, status, headers)


async def body_of(request: Request, limit: int) -> bytes:
    too_large = RefusalError(413, f"That is too large: the limit is {limit >> 20} MB.")
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > limit:
                    raise too_large
    except TimeoutError:
        raise RefusalError(408, f"The request's body did not arrive within {BODY_SECONDS:g} s.") from None
    return bytes(body)
