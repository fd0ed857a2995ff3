"""A setter's questions: the time for each, on 9x9 variants that are made drafts by one seeded change."""

import time
from collections import defaultdict
from pathlib import Path
from random import Random
from statistics import median

from measuring import duration, print_table, read_puzzles

from sudoku_solver.formats.reading import read_text
from sudoku_solver.solving.conflicts import exempting_clues, with_clues
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.solving.validation import Validation
from sudoku_solver.views.account import account_of

SECONDS = 10


def loosened(puzzle, rng):
    """With one clue taken away; or one given, where it has no clue that can go."""
    clues = range(len(puzzle.variant.clues))
    if loose := sorted(set(clues) - set(exempting_clues(puzzle.variant))):
        gone = rng.choice(loose)
        return puzzle._replace(variant=with_clues(puzzle.variant, [index for index in clues if index != gone]))
    cells = [cell for cell, digit in enumerate(puzzle.givens) if digit]
    return with_given(puzzle, rng.choice(cells), 0) if cells else puzzle


def with_given(puzzle, cell, digit):
    return puzzle._replace(givens=puzzle.givens[:cell] + bytes([digit]) + puzzle.givens[cell + 1 :])


def spoilt(puzzle, solution, rng):
    """With one wrong given."""
    cell = rng.randrange(81)
    return with_given(puzzle, cell, rng.choice([digit for digit in range(1, 10) if digit != int(solution[cell])]))


def is_in_time(record):
    return record["status"] != "timeout" and "Time ran out" not in f"{record['message']} {record['note']}"


def questions(puzzle, solver, rng):
    """Each is a name, and a function that says whether it was answered in full."""
    draft = loosened(puzzle, rng)
    yield "`validate --candidates`", lambda: is_in_time(Validation(candidates=True).run(solver, draft).record)
    yield "`solve --draft`", lambda: is_in_time(account_of(solver.assess(draft)).to_dict())
    yield "`validate --minimal`", lambda: is_in_time(Validation(minimal=True).run(solver, draft).record)
    yield "the same, no clue taken away", lambda: is_in_time(Validation(minimal=True).run(solver, puzzle).record)
    if solution := Validation().run(solver, puzzle).record["solution"]:
        wrong = spoilt(puzzle, solution, rng)
        yield "a smallest conflict", lambda: has_smallest(Validation(minimal=True).run(solver, wrong).record)


def has_smallest(record):
    return bool(record["conflict"] and record["conflict"]["smallest"])


def run(files: list[Path]) -> None:
    solver, results = Solver(Settings(load_ladder("human"), timeout=SECONDS, steps=True, draft=True)), defaultdict(list)
    for text in (text for path in files for text in read_puzzles(path)):
        (puzzle,) = read_text(text)
        if puzzle.size == 9 and puzzle.variant:
            for name, ask in questions(puzzle, solver, Random(text)):
                start = time.process_time()
                is_answered = ask()
                results[name].append((time.process_time() - start, is_answered))
    rows = []
    for name, pairs in results.items():
        times, answered = zip(*pairs, strict=True)
        rows.append([name, len(times), sum(answered), duration(median(times)), duration(max(times))])
    print_table(f"CPU time, within {SECONDS} s.", ["Question", "Drafts", "In full", "Median", "Worst"], rows)
