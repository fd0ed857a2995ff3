"""The puzzles that INPUT arguments stand for, and the exit status that a run's results deserve."""

import os
import stat
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from itertools import chain, islice
from time import monotonic
from typing import IO, Any

import click

from sudoku_solver.cli.files import is_same_file, status_of
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Box, Entry, Puzzle, Unreadable, box_shapes
from sudoku_solver.core.resources import bundled_files, bundled_text
from sudoku_solver.core.variant import with_rules
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats import read, read_stream, read_text
from sudoku_solver.formats.entries import NO_PUZZLE
from sudoku_solver.formats.notations.cells import a_square
from sudoku_solver.formats.sources.streams import content_of

_SAMPLE_SECONDS = 0.05
_SHORTEST_PUZZLE = 16


def entries(argument: str | None) -> Iterator[Entry]:
    """Standard input, a file, a bundled collection, or else the puzzle itself. Raises UnreadableError lazily."""
    if argument is None and sys.stdin.isatty():
        raise click.UsageError(f"Give a puzzle, a file, or one of the bundled collections: {', '.join(collections())}.")
    if argument is None or argument == "-":
        _refuse_own_output("<stdin>", sys.stdin)
        return read_stream(sys.stdin.buffer, "<stdin>")
    if os.path.lexists(argument):
        _refuse_own_output(argument, argument)
        return read(argument)
    if argument in collections():
        return read_text(bundled_text("puzzles", f"{argument}.txt"), argument)
    if _looks_like_a_name(argument):
        raise UnreadableError(f"{argument}: there is no such file, nor bundled collection ({', '.join(collections())})")
    return _typed(argument)


def positions(source: str | None, progress: str | None, coordinates: str) -> Iterator[Entry]:
    """The entries of INPUT; or its one puzzle, with the player's grid from `--progress`."""
    if progress is None:
        return entries(source)
    if progress == "-" and source in (None, "-"):
        raise click.UsageError("The puzzle and --progress cannot both come from standard input.")
    from sudoku_solver.solving.progress import with_progress

    return iter([with_progress(_sole(source, "INPUT"), _sole(progress, "--progress"), coordinates)])


def _sole(argument: str | None, name: str) -> Entry:
    first, *others = islice(entries(argument), 2)
    if others:
        raise click.UsageError(f"--progress pairs one puzzle with one grid, but {name} holds several.")
    return first


def _typed(argument: str) -> Iterator[Entry]:
    try:
        yield from read_text(argument)
    except UnreadableError as error:
        if str(error) == NO_PUZZLE and _is_link(argument):
            raise UnreadableError(
                "the link's own text holds no puzzle, and links are never opened; copy the puzzle from the page"
            ) from None
        raise


def _refuse_own_output(name: str, file: str | IO[Any]) -> None:
    """Refuse an input that is also the output: with `>>`, each result would be read in turn, for ever."""
    source = status_of(file)
    if source and source.st_size and (is_same_file(file, sys.stdout) or is_same_file(file, sys.stderr)):
        raise UnreadableError(f"{name}: the output goes to this file too, and would be read as input")


def collections() -> list[str]:
    return [name.removesuffix(".txt") for name in bundled_files("puzzles") if name.endswith(".txt")]


def _is_link(argument: str) -> bool:
    return "://" in argument or argument.startswith("www.") or "=" in argument.partition("?")[2]


def _looks_like_a_name(argument: str) -> bool:
    if _is_link(argument) or "\n" in argument or argument.startswith(("[", "{")):
        return False
    lower_case = sum(character.islower() for character in argument)
    cells = sum(character.isdigit() or character in "._*-" for character in argument)
    if lower_case > cells or (lower_case > 0 and (len(argument) < _SHORTEST_PUZZLE or os.sep in argument)):
        from sudoku_solver.formats.notations.registry import from_line

        return not from_line(argument.strip())  # a game's id or code
    return False


def exit_status(statuses: Collection[str]) -> int:
    """0 if all is well, 2 if no puzzle could be read, and otherwise 1."""
    if set(statuses) <= {"unreadable"}:
        return 2
    return 0 if set(statuses) <= {"solved", "unique"} else 1


class Inputs:
    """Several INPUT arguments as one run of entries."""

    def __init__(self, arguments: tuple[str, ...], warn: Callable[[str], None]) -> None:
        if arguments.count("-") > 1:
            raise click.UsageError("Standard input (-) can be read only once.")
        self.arguments = arguments or ("-",)
        self._given: tuple[str | None, ...] = arguments or (None,)
        self._warn = warn
        self._reading_stdin = False

    @property
    def files(self) -> list[str]:
        return [argument for argument in self.arguments if argument != "-" and os.path.isfile(argument)]

    @property
    def has_stream(self) -> bool:
        """Whether some input can be read only once."""
        return any(name == "-" or (os.path.exists(name) and not os.path.isfile(name)) for name in self.arguments)

    def read(self) -> Iterator[Entry]:
        """An input that is refused becomes one unreadable entry, unless all are: that is an error, raised at once."""
        readers = map(self._opened, self._given)
        refusals: list[Unreadable] = []
        for reader in readers:
            if not isinstance(reader, Unreadable):
                return chain.from_iterable(map(self._or_error, chain(refusals, [reader], readers)))
            refusals.append(reader)
        raise UnreadableError("\n".join(printable(refusal.message) for refusal in refusals))

    def _opened(self, argument: str | None) -> Iterator[Entry] | Unreadable:
        self._reading_stdin = argument in (None, "-")
        try:
            found = entries(argument)
            return chain([next(found)], found)
        except UnreadableError as error:
            return Unreadable(str(error), "<stdin>" if self._reading_stdin else argument)

    def _or_error(self, reader: Iterator[Entry] | Unreadable) -> Iterator[Entry]:
        if not isinstance(reader, Unreadable):
            return reader
        self._warn(f"Error: {printable(reader.message)}")
        return iter([reader])

    def arrival_test(self) -> Callable[[], bool] | None:
        """A test of whether more input is there to read. None if reading never waits, or there is no way to tell."""
        status = status_of(sys.stdin) if "-" in self.arguments else None
        if status is None or stat.S_ISREG(status.st_mode) or sys.platform == "win32":
            return None
        from select import select

        return lambda: not self._reading_stdin or bool(select([sys.stdin], [], [], 0)[0])

    def estimated_total(self) -> int | None:
        """About how many puzzles there are, or None if that cannot be told in advance."""
        if self.has_stream:
            return None
        files = self.files
        counts = list(map(estimated_puzzles, files))
        if None in counts:
            return None
        total = sum(filter(None, counts))
        for argument in self.arguments:
            with suppress(UnreadableError):
                total += 0 if argument in files else sum(1 for _ in entries(argument))
        return total


def estimated_puzzles(path: str) -> int | None:
    """How many puzzles a file holds: exact for a small file, and else judged by the bytes that the first ones take.

    None for a workbook, Parquet or a picture, which would have to be read twice.
    """
    count = 0
    with suppress(OSError, UnreadableError), open(path, "rb") as file:
        if content_of(file).kind:
            return None
        file.seek(0)
        end, position = monotonic() + _SAMPLE_SECONDS, 0
        for count, _ in enumerate(read_stream(file, path), 1):
            # The reader takes a piece at a time; as it takes the next, all before that has been counted.
            if file.tell() != position:
                if position and monotonic() > end:
                    return count * os.path.getsize(path) // position
                position = file.tell()
    return count


class PuzzleReader:
    """The puzzles of a command that writes no records, and so reports each fault on standard error."""

    def __init__(self, arguments: tuple[str, ...], box: Box | None, rules: tuple[str, ...]) -> None:
        # An input that is refused also comes as an entry, and is reported then.
        self._inputs = Inputs(arguments, lambda _: None)
        self._box, self._rules = box, rules
        self._has_read = self._has_failed = False

    def puzzles(self) -> Iterator[Puzzle]:
        """Each readable puzzle, with the box and the rules that the options give."""
        for entry in self._inputs.read():
            if isinstance(entry, Unreadable):
                self.fail(entry, entry.message.removeprefix(f"{entry.source}: "))
            elif self._box and self._box not in box_shapes(entry.size):
                self.fail(entry, "boxes of {}x{} do not fit {} grid".format(*self._box, a_square(entry.size)))
            else:
                self._has_read = True
                if entry.note:
                    self.tell("Note", entry, entry.note)
                yield with_options(entry, self._box, self._rules)

    def fail(self, entry: Entry, cause: str) -> None:
        self._has_failed = True
        self.tell("Error", entry, cause)

    def tell(self, kind: str, entry: Entry, message: str) -> None:
        click.echo(": ".join(filter(None, [kind, place_of(entry), printable(message)])), err=True)

    @property
    def exit_status(self) -> int:
        return int(self._has_failed) if self._has_read else 2


def with_options(puzzle: Puzzle, box: Box | None, rules: tuple[str, ...]) -> Puzzle:
    """The puzzle as `--box` and `--variant` describe it."""
    return puzzle._replace(box=box or puzzle.box, variant=with_rules(puzzle.variant, rules))


def place_of(entry: Entry) -> str:
    return printable(entry.source or "")
