"""Elements, built so that a plain string can only ever be text."""

from collections.abc import Iterable
from html import escape

from sudoku_solver.core.printable import printable


class Markup(str):
    """A string that is HTML already."""


Content = str | Iterable["Content"]


def joined(content: Content) -> Markup:
    if isinstance(content, Markup):
        return content
    return Markup(escape(_visible(content), quote=False) if isinstance(content, str) else "".join(map(joined, content)))


def tag(name: str, *content: Content, **attributes: str | float | None) -> Markup:
    """`name` may end in classes, as in "p.note". Underscores in attributes become hyphens; None leaves one out."""
    element, *classes = name.split(".")
    named = {"class": " ".join(classes) or None} | attributes
    written = "".join(
        f' {key.replace("_", "-")}="{_value(value)}"' for key, value in named.items() if value is not None
    )
    return Markup(f"<{element}{written}>{joined(content)}</{element}>")


def lettering(name: str, size: float, *content: str, **attributes: str | float | None) -> Markup:
    """Text in a drawing, or a group that holds some."""
    return tag(name, content, font_size=size, fill="currentColor", stroke="none", **attributes)


def _visible(text: str) -> str:
    """Control characters are spelled out. Tabs and line ends are spaces to a browser anyway."""
    return printable(text.replace("\t", " ").replace("\n", " "))


def _value(value: str | float) -> str:
    return escape(_visible(value)) if isinstance(value, str) else f"{round(value, 1):g}"
