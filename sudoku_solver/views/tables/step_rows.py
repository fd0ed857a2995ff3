"""The rows of `grade --per-step`. Each column has one type and no null, so that any reader of tables infers it."""

from collections.abc import Iterator
from json import dumps

from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.solving.record import Outcome, Record
from sudoku_solver.views.account import account_of


def step_rows(outcome: Outcome) -> Iterator[Record]:
    account = account_of(outcome)
    record = account.to_dict()
    variant = _json(record["variant"]) if record["variant"] else ""
    source, label = (_encodable(record[key] or "") for key in ("source", "label"))
    for number, (step, data) in enumerate(zip(account.steps, record["steps"], strict=True), 1):
        yield {
            "source": source,
            "puzzle": record["puzzle"],
            "step": number,
            "position": candidate_string(step.position.masks, step.position.symbols),
            **data,
            "proof": _json(data["proof"]),
            "label": label,
            "status": record["status"],
            "variant": variant,
        }


def without_steps(record: Record) -> str:
    """What became of a puzzle that gives no row."""
    name = record["source"] or record["label"] or record["puzzle"] or "the input"
    return f"No steps for {name} ({record['status']}): {record['message'] or 'The grid is already full.'}"


def _json(value: object) -> str:
    return dumps(value, separators=(",", ":"))


def _encodable(text: str) -> str:
    """A file's name may hold bytes that are not text."""
    return text.encode(errors="backslashreplace").decode()
