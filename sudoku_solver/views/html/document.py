"""Walkthroughs with the styles and the script that they need."""

from collections.abc import Iterable, Iterator
from importlib.resources import files
from tempfile import SpooledTemporaryFile
from typing import Self

from sudoku_solver.views.account import Account
from sudoku_solver.views.html.markup import Markup, tag
from sudoku_solver.views.html.walkthrough import title_of, verdict_of, walkthrough

_STYLES = ("theme.css", "walkthrough.css", "marks.css")
_HEAD = Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
)
_PIECE = 1 << 18


class Book:
    """A page of any number of puzzles, in flat memory. Its contents come first, so the articles wait in a file."""

    def __init__(self) -> None:
        self._count = 0
        self._first: Account | None = None
        self._contents = SpooledTemporaryFile(_PIECE)  # noqa: SIM115 (closed on exit)
        self._articles = SpooledTemporaryFile(4 * _PIECE)  # noqa: SIM115

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._contents.close()
        self._articles.close()

    def add(self, account: Account) -> Account:
        """Returns the account, so that it can be mapped over a stream."""
        self._count += 1
        if self._count == 1:
            self._first = account  # A lone puzzle is set out differently.
            return account
        if self._first:
            self._write(self._first, 1)
            self._first = None
        self._write(account, self._count)
        return account

    def pieces(self) -> Iterator[bytes]:
        """The whole document, in UTF-8."""
        title = title_of(self._first) if self._first else f"{self._count} puzzles"
        head = tag("head", _HEAD, tag("title", f"{title}: step by step"), _style())
        yield f'<!DOCTYPE html>\n<html class="sudoku-page" lang="en">{head}<body><main>'.encode()
        if self._first:
            yield walkthrough(self._first, "h1", from_start=True).encode()
        else:
            yield f'<nav class="contents">{tag("h1", title)}<ol>'.encode()
            yield from _read_back(self._contents)
            yield b"</ol></nav>"
            yield from _read_back(self._articles)
        yield f"</main>{_script()}</body></html>".encode()

    def _write(self, account: Account, number: int) -> None:
        link = tag("a", title_of(account, number), href=f"#puzzle-{number}")
        self._contents.write(tag("li", link, f" {verdict_of(account)}").encode())
        self._articles.write(walkthrough(account, "h2", True, number).encode())


def page(accounts: Iterable[Account]) -> str:
    """A whole document, to be saved as UTF-8."""
    with Book() as book:
        for account in accounts:
            book.add(account)
        return b"".join(book.pieces()).decode()


def notebook_view(account: Account) -> str:
    """A fragment that opens at the hardest step. It has no ids and no global names, so any number can share a page."""
    return tag("div", _style(), walkthrough(account, "h3", from_start=False), _script())


def _read_back(file: "SpooledTemporaryFile[bytes]") -> Iterator[bytes]:
    file.seek(0)
    while piece := file.read(_PIECE):
        yield piece


def _style() -> Markup:
    return tag("style", Markup(_assets(_STYLES)))


def _script() -> Markup:
    return tag("script", Markup(_assets(["walkthrough.js"])), type="module")


def _assets(names: Iterable[str]) -> str:
    return "\n".join(files(__package__).joinpath(name).read_text(encoding="utf-8") for name in names)
