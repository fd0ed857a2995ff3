"""Worker processes that can die, or be killed, one at a time. This file holds what is needed before any starts."""

import os

TRIAL_SECONDS = 0.02
"""Work begins in the main process for this long, which is about what it costs to start workers."""


class WorkersError(RuntimeError):
    """The workers cannot be used, through no fault of any puzzle."""


class WorkerDiedError(Exception):
    """A worker ended in the middle of a task. Another may do better."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
