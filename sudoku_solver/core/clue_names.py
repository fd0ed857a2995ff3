"""How players name a clue, in steps and in messages."""

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.core.position import Position
from sudoku_solver.core.shape import BOX


def clue_of(at: Position, index: int) -> Clue:
    assert at.variant is not None
    return at.variant.clues[index]


def clue_noun(clue: Clue, n: int, is_numbered: bool = True) -> str:
    """As in "17 cage", "thermometer" or "X". A line is known by its ends, so its number is left out."""
    kind = KINDS[clue.kind]
    if kind.look.form == "letter":
        return kind.label(clue, n)
    return f"{kind.label(clue, n) if is_numbered and kind.shape.name != 'line' else ''} {kind.noun}".lstrip()


def clue_name(at: Position, clue: Clue, is_numbered: bool = True) -> str:
    """As in "the 17 cage in box 3", with enough of its place to tell it from its like."""
    cells, noun = clue.cells, f"the {clue_noun(clue, at.n, is_numbered)}"
    match KINDS[clue.kind].shape.name:
        case "cell":
            return f"{noun} {at.cell(cells[0])}"
        case "domino":
            return f"{noun} between {at.cells(cells)}"
        case "row":
            return f"{noun} in {at.house(at.shape.shared_house(cells[0], cells[1]))}"
        case "line" if cells[1:] and cells[0] == cells[-1]:
            return f"{noun} that loops through {at.cell(cells[0])}"
        case "line" | "diagonal" if cells[1:]:
            return f"{noun} from {at.cell(cells[0])} to {at.cell(cells[-1])}"
    box = _box_around(at, clue)
    if KINDS[clue.kind].look.form == "cage" and box is not None and at.variant:
        alike = (other for other in at.variant.clues if (other.kind, other.values) == (clue.kind, clue.values))
        if [_box_around(at, other) for other in alike].count(box) == 1:
            return f"{noun} in {at.house(box)}"
    return f"{noun} at {at.cell(min(cells))}"


def _box_around(at: Position, clue: Clue) -> int | None:
    shape = at.shape
    boxes = {shape.house(cell, BOX) for cell in clue.cells}
    return boxes.pop() if len(boxes) == 1 else None
