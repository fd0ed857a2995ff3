"""Sorts a link's drawings into groups that look alike, and proposes what each group may mean by its shape alone."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

from sudoku_solver.clues import KINDS, Clue, Kind
from sudoku_solver.clues.parts import Cells
from sudoku_solver.formats.notations.links import paths
from sudoku_solver.formats.notations.links.colours import Colour, colour_of, words_for
from sudoku_solver.formats.notations.links.figures import INWARD, LIKE_SIGNS, OUTWARD, SIGNS, Figure
from sudoku_solver.formats.notations.regions import joined

Item = TypeVar("Item")
Ways = list[list[Clue]]
"""The ways to read one drawing, the likeliest first. Each may take several clues."""

MOST_PIECES = 60
"""Of lines that hang together. More than that is a picture."""
SMALLEST_BULB = 0.4
NOUNS = {"arrow": ("arrow",), "bulb": ("thermometer", "thermo"), "rings": ("ringed line",), "": ("line",)}
SITES = {"edge": " on an edge", "corner": " on a corner", "row": " outside", "diagonal": " with an arrow outside"}


class Line(NamedTuple):
    cells: Cells
    colours: frozenset[Colour]
    """Several, where it is drawn over itself to give it an outline."""
    width: float
    has_head: bool


class Meaning(NamedTuple):
    kind: str
    drawings: list[Ways]
    is_usual: bool
    """Whether the kind is commonly drawn like this."""
    ends: frozenset[Figure] = frozenset()
    """The bulbs and circles that it accounts for."""


class Group(NamedTuple):
    name: str
    """Of one of its drawings, as in "blue line"."""
    drawings: list[Cells]
    colours: set[str]
    nouns: Sequence[str]
    """Words that single it out in a sentence."""
    meanings: Iterable[Meaning]
    is_lines: bool = False


def alike(items: Iterable[Item], look: Callable[[Item], Hashable]) -> list[list[Item]]:
    groups = defaultdict[Hashable, list[Item]](list)
    for item in items:
        groups[look(item)].append(item)
    return list(groups.values())


def _colour_words(colours: Iterable[Colour | None]) -> list[str]:
    return [word for colour in sorted(filter(None, colours)) for word in words_for(colour)]


def line_groups(lines: Sequence[Line], figures: Sequence[Figure], size: int) -> Iterator[Group]:
    ends = [
        figure
        for figure in figures
        if figure.site in ("cell", "pill") and figure.form in ("circle", "square") and figure.mark.width > SMALLEST_BULB
    ]
    rings = {cell for figure in ends if figure.is_hollow for cell in figure.cells}

    def style_of(line: Line) -> Hashable:
        """A line from circle to circle is no part of the arrows that leave them."""
        return line.colours, line.width, not line.has_head and {line.cells[0], line.cells[-1]} <= rings

    for style in alike(lines, style_of):
        headed = {line.cells for line in style if line.has_head}
        colours = _colour_words(style[0].colours)
        # Where circles of several colours lie on a line, those of its own colour are its ends.
        own = [figure for figure in ends if figure.colour in style[0].colours]
        nets = [_Net(net, own, ends, headed, size) for net in paths.touching([line.cells for line in style])]
        for members in alike(nets, lambda net: net.look):
            look, drawings = members[0].look, [path for net in members for path in net.paths]
            meanings, nouns = _meanings_of_lines(members, colours), NOUNS[look] if look else ()
            yield Group(f"{colours[0]} {NOUNS[look][0]}", drawings, set(colours), nouns, meanings, is_lines=True)


def _meanings_of_lines(nets: Sequence["_Net"], colours: Sequence[str]) -> Iterator[Meaning]:
    """A line as long as a row may also be a house, as a diagonal is."""
    look, are_houses = nets[0].look, all(len(path) == net.size for net in nets for path in net.paths)
    for kind in KINDS.values():
        if kind.shape.name == "line" or (kind.name == "region" and are_houses):
            is_usual = kind.look.ends == look and (bool(look) or _is_usual_colour(kind, colours))
            ends = frozenset(figure for net in nets for figure in net.ends_for(kind).values())
            yield Meaning(kind.name, [net.ways(kind) for net in nets], is_usual, ends)


def _is_usual_colour(kind: Kind, colours: Sequence[str]) -> bool:
    return (_colour_words([colour_of(kind.look.colour)]) or ["grey"])[0] in colours


class _Net:
    """Lines of one style that hang together, with the figures that lie on them."""

    def __init__(self, members: list[Cells], own: list[Figure], ends: list[Figure], headed: set[Cells], size: int):
        self.paths, self.size = members, size
        cells = set(chain(*members))
        tips = {end for path in members for end in (path[0], path[-1])}
        matching = [figure for figure in own if not cells.isdisjoint(figure.cells)]
        self.figures = matching or [figure for figure in ends if not tips.isdisjoint(figure.cells)]
        rings = {cell for figure in self.figures if figure.is_hollow for cell in figure.cells}
        has_bulb = any(not figure.is_hollow and not tips.isdisjoint(figure.cells) for figure in matching)
        has_head = not headed.isdisjoint(members)
        self.look = "arrow" if has_head else "bulb" if has_bulb else "rings" if len(rings & tips) > 1 else ""

    def ends_for(self, kind: Kind) -> dict[int, Figure]:
        """By cell, the figures that may be this kind's bulbs or circles."""
        is_bulb = kind.look.ends == "bulb"
        fitting = [figure for figure in self.figures if figure.is_hollow != is_bulb] or self.figures
        return {cell: figure for figure in fitting for cell in figure.cells} if kind.look.ends else {}

    def ways(self, kind: Kind) -> Ways:
        if len(self.paths) > MOST_PIECES:
            return []
        ends, whole = self.ends_for(kind), paths.joined(self.paths)
        if kind.look.ends in ("bulb", "arrow"):
            ways = [paths.from_roots(lines, ends) for lines in (self.paths, whole)]
            ways.append(paths.from_roots(list(paths.cut_at(whole, ends)), ends))
        elif kind.look.ends:
            ways = [list(paths.cut_at(whole, ends)), self.paths]
            ways = [way for way in ways if all(path[0] in ends and path[-1] in ends for path in way)]
        else:
            # A kind that takes its cells in any order makes one clue of a line that branches.
            twice = Clue(kind.name, 2 * tuple(chain(*self.paths)), kind.usual_values(self.size))
            is_set = [sorted(clue.cells) for clue in kind.pieces(twice, self.size)] == [sorted(set(twice.cells))]
            ways = [[twice.cells]] * is_set + [whole, self.paths]
        if kind.look.ends == "arrow":
            return [[_arrow(kind, ends[path[0]].cells, path) for path in way] for way in ways]
        return [[Clue(kind.name, path) for path in way] for way in ways]


def _arrow(kind: Kind, circle: Cells, path: Cells) -> Clue:
    return Clue(kind.name, circle + tuple(cell for cell in path if cell not in circle), (len(circle),))


def figure_groups(figures: Sequence[Figure], spoken_for: set[Figure], size: int) -> Iterator[Group]:
    """Those `spoken_for` are the ends of lines. They may still be circles that count."""
    for members in alike(figures, _look):
        first, free = members[0], [figure for figure in members if figure not in spoken_for]
        colours = ["white"] * (first.is_hollow and first.form != "text") + _colour_words([first.colour])
        meanings = [
            Meaning(kind.name, ways, _is_usual(kind, first))
            for kind in KINDS.values()
            if (ways := _ways_of_figures(kind, members, free, size))
        ]
        shown = first.text if first.text in (INWARD, OUTWARD) else repr(first.text[:20]) * bool(first.text)
        name = "number" if _is_number(first.text) else f"mark {shown}" if shown else f"{colours[0]} {first.form}"
        drawings = _areas(free, size) if first.form == "shading" else [figure.cells for figure in free]
        colours = colours[:1] if first.is_hollow and first.site == "edge" and "black" in colours else colours
        yield Group(name + SITES.get(first.site, ""), drawings, set(colours), (), meanings)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,4}([\s,]+[0-9]{1,2}){0,3}", text))


def _look(figure: Figure) -> Hashable:
    text = "" if figure.site in ("edge", "corner") and figure.form == "circle" else "0"
    return *figure[:1], *figure[2:5], text if _is_number(figure.text) else figure.text


def _is_usual(kind: Kind, figure: Figure) -> bool:
    match kind.look.form:
        case "dot":
            return figure.is_hollow == (kind.look.ink == "white")
        case "disc" | "ring":
            return figure.form == "circle" and figure.is_hollow == (kind.look.form == "ring")
        case "square":
            return figure.form == "square"
        case "chevrons" if figure.text:
            return figure.text == (OUTWARD if kind.look.ends else INWARD)
        case "sign":
            return figure.text != "V"
    return figure.site != "cell" or figure.form == "shading"


def _areas(figures: Iterable[Figure], size: int) -> list[Cells]:
    """Their cells, in sets that hang together."""
    cells = {cell for figure in figures for cell in figure.cells}
    return [area for area in joined(size, cells.issuperset) if area[0] in cells]


def _ways_of_figures(kind: Kind, members: list[Figure], free: list[Figure], size: int) -> list[Ways]:
    """Nothing, if figures like these cannot be of this kind."""
    site, text, form = members[0].site, members[0].text, kind.look.form
    if (site, kind.shape.name) in (("edge", "domino"), ("corner", "corner"), ("row", "row"), ("diagonal", "diagonal")):
        return [[[clue]] if (clue := _numbered(kind, figure, size)) else [] for figure in members]
    if site != "cell" or (text and not (form == "chevrons" and text in (INWARD, OUTWARD))):
        return []
    every, cells = (tuple(sorted({cell for figure in some for cell in figure.cells})) for some in (members, free))
    if form == "ring":
        return [[[Clue(kind.name, every)], [Clue(kind.name, cells)]]]
    if cells and form == "twins":
        return [[_clones(_areas(free, size), size)]]
    if form == "shade" and members[0].form != "shading":
        return []
    if cells and form == "shade":
        return [[[Clue(kind.name, cells)], [Clue(kind.name, area) for area in _areas(free, size) if area[1:]]]]
    return [[[Clue(kind.name, cells)]]] if cells and kind.shape.name in ("cell", "cells") and form != "words" else []


def _numbered(kind: Kind, figure: Figure, size: int) -> Clue | None:
    """The clue that a figure's text makes of its cells."""
    text, cells = figure.text, figure.cells
    if kind.look.form == "sign":
        down, across = SIGNS.get(text.translate(LIKE_SIGNS), (0, 0))
        step = (down * size + across) / (cells[1] - cells[0])
        return Clue(kind.name, cells[:: int(step)]) if abs(step) == 1 else None
    if kind.letters:
        return next(
            (Clue(kind.name, cells, (value,)) for value, its in kind.letters.items() if its == text.upper()), None
        )
    if not _is_number(text):
        return None if text or figure.form == "text" else Clue(kind.name, cells)
    numbers = re.findall("[0-9]" if figure.site == "corner" and size <= 9 else "[0-9]+", text)
    return Clue(kind.name, cells, tuple(map(int, numbers)))


def _clones(areas: Sequence[Cells], size: int) -> list[Clue]:
    """Each area with the first that has its shape. Nothing, if one has no twin."""
    twins = alike(areas, lambda area: tuple((cell - area[0], cell % size - area[0] % size) for cell in area))
    return [Clue("clone", first + other) for first, *others in twins for other in others] * all(
        len(areas) > 1 for areas in twins
    )


class Cage(NamedTuple):
    cells: Cells
    text: str
    colour: Colour | None


def cage_groups(cages: Sequence[Cage], may_repeat: bool, size: int) -> Iterator[Group]:
    def is_plain(cage: Cage) -> bool:
        return bool(re.fullmatch("[0-9]{0,4}|[?]", cage.text))

    for members in alike(cages, lambda cage: (cage.colour, is_plain(cage))):
        totals = [
            (cage.cells, (int(cage.text),) if cage.text.isdecimal() else ()) for cage in filter(is_plain, members)
        ]
        killers: list[Ways] = [[[Clue("cage", cells, total)]] for cells, total in totals]
        sums: list[Ways] = [[[Clue("sum", cells, (*[1] * len(cells), 0, *total))]] for cells, total in totals if total]
        labelled = [_clones([cage.cells for cage in same], size) for same in alike(members, lambda cage: cage.text)]
        meanings = [
            Meaning("cage", killers, not may_repeat),
            Meaning("sum", sums, may_repeat),
            Meaning("clone", [[clues] for clues in labelled], False),
        ]
        name = "cage" if totals else f"cage marked {members[0].text[:20]!r}"
        colours = set(_colour_words([members[0].colour]))
        yield Group(name, [cage.cells for cage in members], colours, ("cage", "killer"), meanings)
