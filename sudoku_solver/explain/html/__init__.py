"""The illustrated walkthrough, as a page of its own or in a notebook. It needs nothing from the network."""

from collections.abc import Sequence
from importlib.resources import files

from sudoku_solver.explain.html.markup import Markup, joined, tag
from sudoku_solver.explain.html.walkthrough import title_of, verdict_of, walkthrough
from sudoku_solver.result import Result

_STYLES = ("theme.css", "walkthrough.css", "marks.css")
_SCRIPTS = ("grid.js", "argument.js", "walkthrough.js")
_HEAD = Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
)


def page(results: Sequence[Result]) -> str:
    """A whole document, to be saved as UTF-8."""
    if len(results) == 1:
        title, main = title_of(results[0]), walkthrough(results[0], "h1", from_start=True)
    else:
        title = f"{len(results)} puzzles"
        articles = (walkthrough(each, "h2", True, number) for number, each in enumerate(results, 1))
        main = joined([_contents(title, results), articles])
    head = tag("head", _HEAD, tag("title", f"{title}: step by step"), _style())
    return _encodable(
        "<!DOCTYPE html>\n" + tag("html.sudoku-page", head, tag("body", tag("main", main), _script()), lang="en")
    )


def notebook_view(result: Result) -> str:
    """A fragment that opens at the hardest step. It has no ids and no global names, so any number can share a page."""
    return _encodable(tag("div", _style(), walkthrough(result, "h3", from_start=False), _script()))


def _contents(title: str, results: Sequence[Result]) -> Markup:
    entries = (
        tag("li", tag("a", title_of(result, number), href=f"#puzzle-{number}"), f" {verdict_of(result)}")
        for number, result in enumerate(results, 1)
    )
    return tag("nav.contents", tag("h1", title), tag("ol", entries))


def _style() -> Markup:
    return tag("style", Markup(_assets(_STYLES)))


def _script() -> Markup:
    return tag("script", Markup(f'(() => {{\n"use strict";\n{_assets(_SCRIPTS)}}})();'))


def _assets(names: Sequence[str]) -> str:
    return "\n".join(files(__name__).joinpath(name).read_text(encoding="utf-8") for name in names)


def _encodable(text: str) -> str:
    """A file's name may hold bytes that are not text."""
    return text.encode(errors="replace").decode()
