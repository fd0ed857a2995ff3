"""The server behind `play`, on a loopback port of its own: a hint's latency, then many clients at once."""

import json
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import psutil
from measuring import SOLVER, duration, print_table, read_puzzles

from sudoku_solver import solve

Request = tuple[str, str]
"""A route, and the body for it."""

MOST_PUZZLES = 200
SAMPLES = 6


@contextmanager
def server() -> Iterator[tuple[psutil.Process, int]]:
    with subprocess.Popen([*SOLVER, "play", "--port", "0", "--no-browser"], stdout=subprocess.PIPE, text=True) as play:
        try:
            yield psutil.Process(play.pid), int(re.search(r"127\.0\.0\.1:(\d+)", play.stdout.readline())[1])
        finally:
            play.terminate()


def at_hardest_step(puzzle: str) -> str:
    """Where a player would be stuck, with full notes."""
    at = max(solve(puzzle).steps, key=lambda step: step.score).position
    return json.dumps({"puzzle": puzzle, "entries": list(at.entries), "notes": at.masks})


def timed(port: int, requests: Iterator[Request]) -> Iterator[tuple[object, float]]:
    """Each request's status and seconds, over one connection."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        for route, body in requests:
            start = time.perf_counter()
            try:
                connection.request("POST", route, body.encode())
                response = connection.getresponse()
                status = "refused" if response.read().startswith(b'{"error"') else response.status
            except (OSError, HTTPException) as error:
                connection.close()
                status = type(error).__name__
            yield status, time.perf_counter() - start


def spread(results: list[tuple[object, float]]) -> list[object]:
    times = sorted(seconds for _, seconds in results)
    figures = median(times), times[len(times) * 95 // 100], times[-1]
    return [f"{len(results):,}", sum(status != 200 for status, _ in results), *map(duration, figures)]


def megabytes(process: psutil.Process) -> str:
    """Pages that the processes share count once for each."""
    return f"{sum(each.memory_info().rss for each in [process, *process.children()]) / 1e6:.1f}"


def until(end: float, requests: list[Request], first: int) -> Iterator[Request]:
    for request in islice(cycle(requests), first, None):
        yield request
        if time.monotonic() > end:
            return


def run(files: list[Path], clients: int, seconds: int) -> None:
    puzzles = [puzzle for path in files for puzzle in read_puzzles(path)[:MOST_PUZZLES]]
    bodies = [json.dumps({"puzzle": puzzle}) for puzzle in puzzles]
    kinds = {f"`/api/{name}`": [(f"/api/{name}", body) for body in bodies] for name in ("hint", "rate", "solve")}
    kinds["The page's hint, at the hardest step"] = [("/page/hint", at_hardest_step(puzzle)) for puzzle in puzzles]
    mixed = [request for requests in zip(*kinds.values(), strict=True) for request in requests]
    with server() as (process, port), ThreadPoolExecutor(clients) as pool:
        list(timed(port, iter(mixed[: 2 * len(kinds)])))  # These wait for the workers to start.
        rows = [[name, *spread(list(timed(port, iter(requests))))] for name, requests in kinds.items()]
        end = time.monotonic() + seconds
        crowd = [pool.submit(list, timed(port, until(end, mixed, 37 * number))) for number in range(clients)]
        memory = []
        for _ in range(SAMPLES):
            time.sleep(seconds / SAMPLES)
            memory.append(megabytes(process))
        results = [result for client in crowd for result in client.result()]
    rows.append([f"All four, from {clients} clients for {seconds} s", *spread(results)])
    headings = ["Request", "Count", "Errors", "Median", "95th percentile", "Worst"]
    print_table("Elapsed time from sending a request to having read its answer.", headings, rows)
    print(f"Resident megabytes of the server and its workers, at even steps under that load: {', '.join(memory)}.")
    if errors := Counter(status for status, _ in results if status != 200):
        sys.exit(f"Some requests failed: {dict(errors)}")
