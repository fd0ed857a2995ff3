"""The options that several commands share, and the settings that they make."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from sudoku_solver.api.arguments import COORDINATES, box_of, ids_of, rules_of
from sudoku_solver.clues import NAMED
from sudoku_solver.core.puzzle import LARGEST, Box
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT

F = TypeVar("F", bound=Callable[..., Any])

_MOST_JOBS = 1024


def split_ids(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> list[str]:
    return ids_of(values)


def _parse_box(_context: click.Context, _option: click.Parameter, value: str | None) -> Box | None:
    try:
        box = box_of(value)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None
    if box and (min(box) < 2 or box[0] * box[1] > LARGEST):
        raise click.BadParameter(f"boxes are at least 2x2 and hold at most {LARGEST} cells, unlike {value}")
    return box


def _parse_variant(_context: click.Context, _option: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
    try:
        return rules_of(names)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


def _check_timeout(_context: click.Context, _option: click.Parameter, seconds: float) -> float:
    if not seconds > 0:
        raise click.BadParameter("it must be more than 0")
    return seconds


def ladder_options(function: F) -> F:
    """Pass `ladder` and `without` on to `chosen_ladder`."""
    name = click.option(
        "--ladder", default="human", metavar="NAME|FILE", help="human (default), se, eppstein, nishio, or a TOML file."
    )
    without = click.option(
        "--without", multiple=True, callback=split_ids, metavar="ID,...", help="Leave these techniques out."
    )
    return name(without(function))


def chosen_ladder(ladder: str, without: list[str]) -> Ladder:
    return load_ladder(ladder).without(without)


box_option = click.option("--box", callback=_parse_box, metavar="ROWSxCOLS", help="The shape of a box, as in 2x3.")
variant_option = click.option(
    "--variant", multiple=True, callback=_parse_variant, metavar="NAME,...", help=f"Rules to add: {', '.join(NAMED)}."
)
coordinates_option = click.option(
    "--coordinates",
    type=click.Choice(COORDINATES, case_sensitive=False),
    default="rc",
    help="Name cells like r1c2 (default) or like A2.",
)
jobs_option = click.option(
    "--jobs", type=click.IntRange(1, _MOST_JOBS), metavar="N", help="Processes to use (default: one a core)."
)
timeout_option = click.option(
    "--timeout",
    type=float,
    default=DEFAULT_TIMEOUT,
    callback=_check_timeout,
    metavar="SECONDS",
    help="The limit for each puzzle (default 60).",
)


def settings_options(function: F) -> F:
    """All the options that `settings_of` takes, under its names for them."""
    return ladder_options(box_option(variant_option(coordinates_option(timeout_option(function)))))
