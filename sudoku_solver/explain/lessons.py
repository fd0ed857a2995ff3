"""Each technique's lesson, from `rules/lessons-*.toml`."""

import re
import tomllib
from functools import cache
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import listed, position_of
from sudoku_solver.core.puzzle import Progress, Puzzle, usual_box
from sudoku_solver.core.resources import bundled_files, bundled_text
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of, shape_of
from sudoku_solver.core.steps import Move
from sudoku_solver.core.variant import with_rules
from sudoku_solver.explain.steps import Step
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.notations.hodoku import from_entered_grid
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique, common_names
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.progress import enter
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.finder import Findings


class Lesson(NamedTuple):
    technique: str
    family: str
    idea: str
    why: str
    spot: str
    example: str
    """A puzzle in any format. In a grid on one line, a `+` stands before a digit that is no given."""
    variant: str = ""
    """Rules to add, as for `--variant`."""
    entered: str = ""
    """The digits that earlier steps placed, written like `removed`."""
    removed: str = ""
    """The candidates that earlier steps took, as in `4r3c6`."""
    credit: str = ""
    forms: str = ""
    """Special cases with names of their own, which the title of a step then gives."""
    searched: str = ""
    """How far the solver looks, where that is less than the idea allows."""

    @property
    def parts(self) -> dict[str, str]:
        parts = {"The idea": self.idea, "Why it holds": self.why, "How to spot it": self.spot}
        parts |= {"Named forms": self.forms, "What the solver looks for": self.searched}
        return {heading: text for heading, text in parts.items() if text}

    @property
    def other_names(self) -> str:
        names = common_names().get(self.technique)
        return f"It also answers to {listed(names)}." if names else ""

    @property
    def puzzle(self) -> Puzzle:
        is_line = re.fullmatch(r"[0-9A-P.+]+", self.example)
        puzzle = from_entered_grid(self.example) if is_line else to_puzzle(self.example)
        assert isinstance(puzzle, Puzzle), puzzle
        if self.entered:
            digits = {cell_of(each): digit_of(each) + 1 for each in _candidates(self.entered, puzzle)}
            puzzle = puzzle._replace(progress=Progress(bytes(digits.get(cell, 0) for cell in range(puzzle.size**2))))
        return puzzle._replace(variant=with_rules(puzzle.variant, filter(None, self.variant.split(","))))

    def board(self) -> Board:
        puzzle = self.puzzle
        box = puzzle.box or usual_box(puzzle.size)
        board = Board(shape_of(box, puzzle.variant))
        board.load(puzzle.givens, puzzle.marks)
        # It only spares hopeless searches, and a variant's can take long to find.
        if not puzzle.variant:
            board.know_solution(find_solutions(puzzle.givens, box, puzzle.marks, Deadline())[0])
        if puzzle.progress:
            enter(board, puzzle.progress)
        for candidate in _candidates(self.removed, puzzle):
            board.remove(candidate)
        return board

    def step(self, coordinates: str = "rc") -> Step:
        """What the technique's own finder makes of the example."""
        ranked = next(
            ranked for ladder in bundled_ladders() for ranked in ladder.techniques if ranked.id == self.technique
        )
        board, found = self.board(), Findings()
        rung = ranked.rung(FinderContext(board))
        rung.finder.find(found)
        assert found.best is not None, f"the example holds no {self.technique}"
        return Step(
            Move(ranked.id, rung.score(found.best.size), found.best), position_of(self.puzzle, board, coordinates)
        )


def _candidates(text: str, puzzle: Puzzle) -> list[int]:
    return [
        candidate_at((int(row) - 1) * puzzle.size + int(column) - 1, puzzle.symbols.index(symbol))
        for symbol, row, column in re.findall(r"(\w)r(\d+)c(\d+)", text)
    ]


@cache
def lessons() -> dict[str, Lesson]:
    found: dict[str, Lesson] = {}
    for name in bundled_files("rules"):
        if name.startswith("lessons-"):
            table = tomllib.loads(bundled_text("rules", name))
            family = table.pop("family")
            found |= {technique: Lesson(technique, family, **fields) for technique, fields in table.items()}
    return found


def bundled_ladders() -> list[Ladder]:
    return [load_ladder(name) for name in BUNDLED]


def score_text(ranked: RankedTechnique) -> str:
    return f"{ranked.tenths / 10:.1f}{'+' if GROWTH[ranked.growth] else ''}"


def scores_text(technique: str, ladders: list[Ladder]) -> str:
    """Where the technique first comes in each ladder that has it."""
    firsts = {
        ladder.name: ranked for ladder in ladders for ranked in reversed(ladder.techniques) if ranked.id == technique
    }
    return ", ".join(f"{score_text(ranked)} in {name}" for name, ranked in firsts.items())
