"""The `sudoku-solver` command. Each subcommand is imported only when it is run, which keeps start-up short."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from io import TextIOWrapper

import click

from sudoku_solver.errors import LadderError, PuzzleError
from sudoku_solver.version import VERSION

_MODULES = {
    "solve": "solve",
    "rate": "solve",
    "grade": "grade",
    "validate": "grade",
    "hint": "hint",
    "why": "why",
    "verify": "verify",
    "generate": "generate",
    "rules": "rules",
    "calibrate": "calibrate",
    "convert": "convert",
    "print": "print",
    "play": "play",
}
_INTERRUPTED = 130
_PIPE_CLOSED = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(import_module(f"sudoku_solver.cli.{_MODULES[cmd_name]}"), cmd_name)
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _orderly_ending():  # --help and --version print from here.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        with _orderly_ending():
            super().invoke(ctx)


@contextmanager
def _orderly_ending() -> Iterator[None]:
    """Turn bad input, Ctrl-C and failed output into a line and an exit status, in place of a traceback."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except (LadderError, PuzzleError) as error:
        _leave(2, f"Error: {error}")
    except KeyboardInterrupt:
        _leave(_INTERRUPTED, "Interrupted.")
    except BrokenPipeError:
        _leave(_PIPE_CLOSED, None)
    except OSError as error:
        _leave(1, f"Error: {error.filename or 'the output'}: {error.strerror or error}")


def _leave(status: int, message: str | None) -> None:
    if message:
        click.echo(message, err=True)
    try:
        sys.stdout.flush()
    except OSError:
        # Python flushes again on its way out, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def is_compiled() -> bool:
    from sudoku_solver.solving import engine

    return not engine.__file__.endswith(".py")


def _show_version(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        click.echo(f"sudoku-solver {VERSION} ({'compiled' if is_compiled() else 'interpreted'})")
        ctx.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and build.",
)
def command() -> None:
    """Solve, explain and rate Sudoku puzzles from 4x4 to 25x25, by deduction alone.

    INPUT is a puzzle typed as the argument, a file, the name of a bundled collection, or - for standard input.
    """


def _set_up_streams() -> None:
    """Results that go to a file or a pipe are UTF-8, whatever the locale. A terminal keeps its own encoding."""
    # Python leaves a closed stream None. Opened the wrong way round, input and output are an error only if used.
    for name, access, mode in ("stdin", os.O_WRONLY, "r"), ("stdout", os.O_RDONLY, "w"), ("stderr", os.O_WRONLY, "w"):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, access), mode))
    for stream, encoding in (sys.stdout, None if sys.stdout.isatty() else "utf-8"), (sys.stderr, None):
        if isinstance(stream, TextIOWrapper):
            # A label that the encoding lacks is no reason to stop.
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def main() -> None:
    # Our matrices are small, and the idle threads of numpy's BLAS would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Proofs are many small objects with no reference cycles, which the garbage collector would scan in vain.
    gc.set_threshold(200_000)
    _set_up_streams()
    try:
        command(prog_name="sudoku-solver")
    finally:
        # Spare the last collection on the way out, which is a tenth of a short run.
        gc.freeze()
