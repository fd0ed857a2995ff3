"""Running the server: its socket, its workers, and their end."""

import errno
import socket
from functools import partial
from ipaddress import ip_address
from typing import Any

import uvicorn

from sudoku_solver.solving.solver import Settings
from sudoku_solver.web.answers.questions import prepare
from sudoku_solver.web.app import application
from sudoku_solver.web.guards import OwnPageOnly, TimedConnection
from sudoku_solver.workers import cores
from sudoku_solver.workers.pool import WorkerPool

_MOST_CONNECTIONS = 256
_FEWEST_WORKERS, _MOST_WORKERS = 2, 4


def listening(host: str, port: int) -> socket.socket:
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
    listener = socket.create_server(address, family=family)
    # Connections inherit this. Without it, each answer's body waits 40 ms for its head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return listener


def why_not_listening(host: str, port: int, error: OSError | UnicodeError) -> str:
    if isinstance(error, socket.gaierror | UnicodeError) or error.errno == errno.EADDRNOTAVAIL:
        return f"{host!r} is not a name or an address of this computer"
    if error.errno == errno.EADDRINUSE:
        return f"port {port} is in use, perhaps by another `play`. Choose one with --port, or --port 0 for any free one"
    return f"cannot listen on port {port} of {host}: {error.strerror}"


def is_public(address: str) -> bool:
    return not ip_address(address).is_loopback


def url_of(address: str, port: int) -> str:
    """The address to open on this computer: loopback, if the server listens on every address."""
    if ip_address(address).is_unspecified:
        address = "::1" if ":" in address else "127.0.0.1"
    return f"http://[{address}]:{port}" if ":" in address else f"http://{address}:{port}"


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, *pools: WorkerPool) -> None:
        super().__init__(config)
        self._pools = pools

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Stop the workers first, or the server would wait for their solves."""
        for pool in self._pools:
            pool.shutdown()
        await super().shutdown(sockets)


def serve(listener: socket.socket, host: str, settings: Settings, menu: dict[str, Any]) -> None:
    """Run until a signal ends it. `host` is the name that the user gave."""
    size = max(_FEWEST_WORKERS, min(cores(), _MOST_WORKERS))
    public = is_public(listener.getsockname()[0])
    names = [host, socket.gethostname(), f"{socket.gethostname()}.local"] if public else [host]
    with (
        WorkerPool(size, partial(prepare, settings, is_slow=False)) as quick,
        WorkerPool(size, partial(prepare, settings, is_slow=True)) as slow,
    ):
        config = uvicorn.Config(
            OwnPageOnly(application(quick, slow, settings, menu), names, public),
            http=TimedConnection,
            ws="none",
            lifespan="off",
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            limit_concurrency=_MOST_CONNECTIONS,
            timeout_graceful_shutdown=2,
        )
        _Server(config, quick, slow).run([listener])
