"""`play`."""

import os
import threading
from contextlib import suppress
from typing import Any

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.cli.inputs import collections, entries, with_options
from sudoku_solver.cli.options import settings_options
from sudoku_solver.cli.showing import input_argument
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Box, Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.streams import content_of

USUAL_PORT = 8981
"""A browser keeps saved games by port, so it is the same each time."""
WARNING = "Warning: anyone who can reach {} can use this server and its processors. It has no password or encryption."


@click.command()
@input_argument
@click.option("--port", type=click.IntRange(0, 65535), default=USUAL_PORT, help=f"Default {USUAL_PORT}; 0 for any.")
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="Listen here, and not only on this computer.")
@click.option("--no-browser", is_flag=True, help="Do not open the browser.")
@settings_options
def play(
    source: str | None,
    port: int,
    host: str,
    no_browser: bool,
    box: Box | None,
    variant: tuple[str, ...],
    **options: Any,
) -> None:
    """Play in the browser, with a coach who gives away no more than you ask."""
    from sudoku_solver.web.answers.puzzle_sources import menu_of
    from sudoku_solver.web.serving import is_public, listening, serve, url_of, why_not_listening

    settings = settings_of(**options)
    if source is None and (box or variant):
        raise click.UsageError("--box and --variant describe INPUT, and there is none.")
    menu = menu_of(None if source is None else _opening(source, box, variant))
    try:
        listener = listening(host, port)
    except (OSError, UnicodeError) as error:
        raise click.ClickException(f"{why_not_listening(host, port, error)}.") from None
    with listener, suppress(KeyboardInterrupt):
        address, port = listener.getsockname()[:2]
        click.echo(f"Playing at {url_of(address, port)} (Ctrl-C to stop)")
        if is_public(address):
            click.echo(WARNING.format(f"port {port} of this computer"), err=True)
        if not no_browser:
            threading.Thread(target=_browse, args=[url_of(address, port)], daemon=True).start()
        serve(listener, host, settings, menu)


def _opening(source: str, box: Box | None, rules: tuple[str, ...]) -> dict[str, Any]:
    """The puzzles of INPUT, listed for the page."""
    from sudoku_solver.formats.sources.pictures import picture_readings
    from sudoku_solver.web.answers.puzzle_sources import listing, picture_listing

    def described(entry: Entry) -> Entry:
        return with_options(entry, box, rules) if isinstance(entry, Puzzle) else entry

    if picture := _picture_in(source):
        opening = picture_listing(each._replace(entry=described(each.entry)) for each in picture_readings(picture))
    else:
        opening = listing(map(described, entries(source)))
    if not any("line" in each for each in opening["found"]):
        raise UnreadableError(printable(opening["found"][0]["fault"]))
    name = os.path.basename(source) if os.path.exists(source) else source.title() * (source in collections())
    return opening | {"name": name or "Your puzzle"}


def _picture_in(source: str) -> bytes | None:
    """The file, if it is a picture or a PDF. One that cannot be opened is left for the usual reader to report."""
    if os.path.isfile(source):
        with suppress(OSError), open(source, "rb") as file:
            if (content := content_of(file)).kind == "picture":
                return content.whole()
    return None


def _browse(url: str) -> None:
    import webbrowser

    if not webbrowser.open(url):
        click.echo("No browser could be started. Open that address in one.", err=True)
