"""Where puzzles come from: pastes, files, pictures, the bundled collections and the generator."""

from base64 import b64encode
from collections.abc import Iterable
from io import BytesIO
from itertools import islice

from sudoku_solver.api.functions import generate
from sudoku_solver.clues import NAMED
from sudoku_solver.core.puzzle import Entry, Unreadable, box_shapes, usual_box
from sudoku_solver.core.resources import bundled_files, bundled_text
from sudoku_solver.errors import UnreadableError
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.steps import name_of
from sudoku_solver.formats import read_stream, read_text
from sudoku_solver.formats.sources.pictures import PicturedEntry, picture_readings
from sudoku_solver.formats.sources.streams import content_of
from sudoku_solver.formats.writing import to_line
from sudoku_solver.generator.request import DRAWN
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings
from sudoku_solver.web.answers.editing import kinds_offered
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import LATIN_SQUARE, SWITCHES, Answer, blank_in

MOST_LISTED = 100
LARGEST_FILE = 32 << 20
_VARIANTS = [*DRAWN, *NAMED]
_SIZES = [4, 5, 6, 7, 8, 9, 10, 12, 16]
_NAME = "input"
_MAKING_SECONDS = 30.0


def menu_of(opening: Answer | None) -> Answer:
    """All that the page offers, and the puzzles that the command was given."""
    return {
        "opening": opening,
        "sample": _item(next(read_text(bundled_text("puzzles", "x-wing.txt")))) | {"title": "A puzzle to try"},
        "collections": _collections(),
        "levels": _levels(),
        "rules": [*SWITCHES, LATIN_SQUARE],
        "kinds": kinds_offered(),
        "sizes": _SIZES,
        "sizesWithBoxes": [size for size in _SIZES if box_shapes(size)],
        "variants": _VARIANTS,
        "lessons": [[lesson.family, technique, name_of(technique)] for technique, lesson in lessons().items()],
        "largestFile": LARGEST_FILE,
    }


def listing(entries: Iterable[Entry]) -> Answer:
    return _listed(map(_item, entries))


def picture_listing(readings: Iterable[PicturedEntry]) -> Answer:
    return _listed(_item(entry) | {"picture": _data_url(jpeg())} for entry, jpeg in readings)


def _listed(items: Iterable[Answer]) -> Answer:
    found = list(islice(items, MOST_LISTED + 1))
    return {"found": found[:MOST_LISTED], "hasMore": len(found) > MOST_LISTED}


def _item(entry: Entry) -> Answer:
    if isinstance(entry, Unreadable):
        return {"title": entry.label, "fault": entry.message}
    line = to_line(entry._replace(label=None))
    return {"title": entry.label, "line": line, "note": entry.note, "doubtful": entry.doubtful}


def read_upload(body: bytes, _: Settings) -> Answer:
    if (content := content_of(BytesIO(body))).kind == "picture":
        return picture_listing(picture_readings(content.whole()))
    try:
        return listing(read_stream(BytesIO(body), _NAME))
    except UnreadableError as error:
        raise UnreadableError(str(error).removeprefix(f"{_NAME}: ")) from None


def _data_url(jpeg: bytes) -> str:
    return f"data:image/jpeg;base64,{b64encode(jpeg).decode()}"


def _collections() -> list[str]:
    """The bundled collections' names. Those named after a level come first, easiest first."""
    names = [name.removesuffix(".txt") for name in bundled_files("puzzles") if name.endswith(".txt")]
    return list(dict.fromkeys([*(level for level in _levels() if level in names), *names]))


def _levels() -> list[str]:
    return [name for name, _ in load_ladder("human").levels]


def read_collection(fields: Fields, _: Settings) -> Answer:
    return listing(read_text(bundled_text("puzzles", f"{fields.choice('name', _collections())}.txt")))


def make_puzzle(fields: Fields, settings: Settings) -> Answer:
    size = blank_in(fields).size
    level = fields.choice("level", _levels())
    variant = [fields.choice("variant", _VARIANTS)] if "variant" in fields else []
    line = generate(level, variant=variant, box=usual_box(size), timeout=min(_MAKING_SECONDS, settings.timeout))
    return listing(read_text(line))
