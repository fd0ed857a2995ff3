"""Debian's Firefox and WebKit, driven by the three WebDriver commands that a short run needs.

Playwright drives only its own builds of them, and Debian has no geckodriver, so Firefox is spoken to in Marionette.
"""

import json
import socket
import subprocess
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection

import psutil
from web.own_server import PATIENCE, eventually

_FIREFOX_PREFERENCES = {
    "marionette.port": 0,
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
_MARIONETTE = {"url": "Navigate", "execute/sync": "ExecuteScript", "actions": "PerformActions"}


@contextmanager
def _started(*command):
    """Gives a function that lists the ports on which the command listens."""
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:

        def ports():
            assert process.poll() is None, f"{command} ended"
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children()]
                return [each.laddr.port for one in family for each in one.net_connections() if each.status == "LISTEN"]

        try:
            yield ports
        finally:
            for each in [*process.children(recursive=True), process]:
                with suppress(psutil.NoSuchProcess):
                    each.terminate()


@contextmanager
def firefox(folder):
    """Gives `send(command, **parameters)`."""
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in _FIREFOX_PREFERENCES.items())
    (folder / "user.js").write_text("".join(lines))
    with (
        _started("firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", folder) as ports,
        socket.create_connection(("127.0.0.1", eventually(ports)[0]), PATIENCE) as connection,
        connection.makefile("rb") as stream,
    ):

        def receive():
            return json.loads(stream.read(int(b"".join(iter(lambda: stream.read(1).strip(b":"), b"")))))

        def send(command, **parameters):
            message = json.dumps([0, 0, f"WebDriver:{_MARIONETTE.get(command, command)}", parameters]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            *_, error, result = receive()
            assert not error, error
            return result.get("value")

        receive()
        send("NewSession")
        yield send


@contextmanager
def webkit(_folder):
    """Gives `send(command, **parameters)`."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]

    def post(path, body):
        with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
            connection.request("POST", path, json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    with _started("xvfb-run", "-a", "-s", "-screen 0 1280x1024x24", "WebKitWebDriver", f"--port={port}") as ports:
        eventually(lambda: port in (ports() or ()))
        session = post("/session", {"capabilities": {}})["sessionId"]
        yield lambda command, **parameters: post(f"/session/{session}/{command}", parameters)
