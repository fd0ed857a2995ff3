"""A `play` of the tests' own, on a loopback port that it chooses."""

import json
import re
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import psutil

PLAY = [sys.executable, "-m", "sudoku_solver", "play"]
PATIENCE = 120

DIABOLICAL = ".9.......51.8.......629...89.....4.3...3.6...1.7.....22...158.......7.34.......1."
X_WING = ".48.1....6...43.9..7.8.....735...1..8.......2..6...385.....7.2..2.45...6....3.75."
CHAIN = "3....1.5.9..58...1...9..8..1.9..7..2.8.....7.7..1..3.9..3..2...6...15..8.9.4....5"
SMALL = "3.4..1.........54..25.........1..2.3"
KILLER = (
    "................ rules: cage 3 r1c1 r2c1; cage 7 r1c2 r2c2; cage 9 r1c3 r1c4 r2c3; cage 3 r2c4 r3c4; "
    "cage 5 r3c1 r3c2; cage 8 r3c3 r4c3 r4c4; cage 5 r4c1 r4c2"
)


class Server:
    def __init__(self, process):
        self.process = process
        self.first_line = process.stdout.readline()
        self.port = int(re.search(r"http://127\.0\.0\.1:(\d+)", self.first_line)[1])
        self.url = f"http://127.0.0.1:{self.port}/"

    def connect(self):
        return HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def send(self, path, body=None, **headers):
        """The response, with its body as `text`."""
        data = body if body is None or isinstance(body, str | bytes) else json.dumps(body)
        with closing(self.connect()) as connection:
            connection.request("GET" if data is None else "POST", path, data, headers)
            response = connection.getresponse()
            response.text = response.read().decode()
            return response

    def ask(self, path, **fields):
        response = self.send(path, fields)
        assert response.status == 200, response.text
        return json.loads(response.text)

    def workers(self):
        self.send("/")  # They are started after the address is printed, and before the first answer.
        return set(psutil.Process(self.process.pid).children())


@contextmanager
def running(*arguments, command=PLAY):
    """It must end without a word on standard error."""
    command = [*command, "--port", "0", "--no-browser", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
        assert process.stderr.read() == ""


def eventually(condition):
    end = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < end
        time.sleep(0.05)
    return value
