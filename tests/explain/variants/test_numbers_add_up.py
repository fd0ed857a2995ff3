"""The numbers in any step's text, read back and checked against its position, over seeded random variants."""

import re
from collections import Counter
from functools import cache
from itertools import combinations, product
from operator import eq, ge, le
from random import Random

import pytest
from results import assessed
from variant_puzzles import random_puzzle

from sudoku_solver.core.shape import candidate_at
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver

FEATURES = ["killer", "arrow", "little-killer", "arrow cage", "xv cage", "zipper region-sum", "sum double-arrow"]
FEATURES += ["arrow thermometer", "cage sandwich", "killer jigsaw"]
CELL = r"r(\d)c(\d)"
TERM = r"\(?(?:r\dc\d|\d+)\)?"
SIDE = rf"{TERM}(?: ?[+×] ?{TERM})*"
EQUATION = rf"(?<![\w)])({SIDE}) ?([=≤≥]) ?({SIDE})(?!\w)"
RELATIONS = {"=": eq, "≤": le, "≥": ge}
MOST_TRIED = 6


@cache
def solved(features):
    puzzle, solution = random_puzzle((2, 3), Random(features), features.split())
    ladder = load_ladder("human")
    ladder = ladder.with_techniques(each for each in ladder.techniques if each.tenths < 60)
    return assessed(Solver(Settings(ladder, steps=True)), puzzle).steps, solution


def cells_in(text):
    return list(dict.fromkeys(int(row) * 6 + int(column) - 7 for row, column in re.findall(CELL, text)))


def in_full(text):
    return re.sub(r"(\d)\+…\+(\d)", lambda run: "+".join(map(str, range(int(run[1]), int(run[2]) + 1))), text)


def value(side, digits=None):
    numbers = re.sub(CELL, lambda found: str(digits[cells_in(found[0])[0]]), side).replace("×", "*")
    spare = numbers.count("(") - numbers.count(")")
    return eval("(" * -spare + numbers + ")" * spare)


def fillings(at, cells):
    """Every way to give the cells candidates that do not conflict."""
    for digits in product(*([digit for digit in range(6) if at.masks[cell] >> digit & 1] for cell in cells)):
        if not any(at.shape.conflict(*pair) for pair in combinations(map(candidate_at, cells, digits), 2)):
            yield {cell: digit + 1 for cell, digit in zip(cells, digits, strict=True)}


def check_equations(step, solution):
    """Those in numbers alone always hold. Those with cells hold of the solution, unless they are only supposed."""
    for sentence in re.split(r"(?<=\.) ", in_full(step.explanation.body)):
        for left, relation, right in re.findall(EQUATION, sentence):
            if not cells_in(left + right) or not re.search(r"\b([Ii]f|would|[Ss]uppose|[Ww]ere)\b", sentence):
                assert RELATIONS[relation](value(left, solution), value(right, solution))
                yield "equation" if cells_in(left + right) else "numbers"


def check_placed_digits(step):
    at = step.position
    if found := re.search(r"already has ([\d+]+)[,.]", step.text):
        cells = at.variant.clues[step.proof["clue"] - 1].cells
        assert sorted(map(int, found[1].split("+"))) == sorted(filter(None, (at.entries[cell] for cell in cells)))
        yield "placed"


def stated_sum(step):
    """The last equation in empty cells, or else the whole of a cage."""
    at = step.position
    stated = [each for each in re.findall(EQUATION, step.text) if any(not at.entries[c] for c in cells_in(each[0]))]
    if stated or step.proof["kind"] != "clue":
        return stated[-1] if stated else None
    clue = at.variant.clues[step.proof["clue"] - 1]
    return (" + ".join(map(at.cell, clue.cells)), "=", str(*clue.values)) if clue.kind == "cage" else None


def limits_in(text):
    return [(way, value(limit)) for way, limit in re.findall(r"at (least|most) ([\d+×()]+)", in_full(text))]


def check_reasons(step):
    """The combinations, fillings and limits that are given for a sum, against trying every filling."""
    at, text = step.position, step.text
    if step.proof["kind"] not in ("clue", "sum", "sums") or not (stated := stated_sum(step)):
        return
    left, relation, right = stated
    cells = cells_in(left + right)
    if len(cells) > MOST_TRIED:
        return
    holds = [(int(digit), cells_in(where)) for digit, where in re.findall(r"(\d) fits only at ([^.]+)", text)]
    every = list(fillings(at, cells))
    ways = [way for way in every if RELATIONS[relation](value(left, way), value(right, way))]
    ways = [way for way in ways if all(digit in map(way.get, where) for digit, where in holds)]
    if found := re.search(r"(?:can only|must) be ((?:\d(?:\+\d)+(?:, | or )?)+)", text):
        sets = re.findall(r"[\d+]+", found[1])
        assert {value(each) for each in sets} == {value(right)}
        assert {"+".join(map(str, sorted(way.values()))) for way in ways} <= set(sets)
        yield "combinations"
    if found := re.search(r"candidates allow only (.+?)(?:, each| \(using|\.)", text):
        whole = f"{left}={right}" if cells_in(right) else left
        spelled = {re.sub(CELL, lambda one, way=way: str(way[cells_in(one[0])[0]]), whole) for way in ways}
        assert set(re.split(", | or ", found[1])) == {each.replace(" ", "") for each in spelled}
        yield "fillings"
    if found := re.search(r"That is (.+?), with (\w+) to spare", text):
        limits = limits_in(found[1])
        for side, (way, limit) in zip((left, right), limits, strict=False):
            assert all((ge if way == "least" else le)(value(side, each), limit) for each in every)
        other = limits[1][1] if limits[1:] else value(right)
        assert abs(limits[0][1] - other) == int(found[2].replace("nothing", "0"))
        yield "limits"
    for digits, group, way, limit in re.findall(
        r"Without (.+?), (it|the \w+ side|r[rc\d +]+) would be at (least|most) (\d+)", text
    ):
        side = {"it": left, "the left side": left, "the right side": right}.get(group, group)
        for digit in map(int, re.findall(r"\d", digits)):
            lacking = (each for each in fillings(at, cells_in(side)) if digit not in each.values())
            assert all((ge if way == "least" else le)(value(side, each), int(limit)) for each in lacking)
            yield "needs"
    if found := re.search(r"That is (at least [^.]+ and at most [^.]+)\.", text):
        (_, low), (_, high) = limits_in(found[1])
        assert all(low <= value(left, way) <= high for way in ways)
        yield "range"
    for digit, place, words in re.findall(r"With (\d) at (r\dc\d), that is (at [^.]+)\.", text):
        supposed = [each for each in every if each[cells_in(place)[0]] == int(digit)]
        for side, (way, limit) in zip((left, right), limits_in(words), strict=False):
            assert all((ge if way == "least" else le)(value(side, each), limit) for each in supposed)
    for way, edge in re.findall(r"none is (above|below) (\d)", text):
        assert all((le if way == "above" else ge)(digit, int(edge)) for each in ways for digit in each.values())


@cache
def checked(features):
    steps, solution = solved(features)
    tally = Counter()
    for step in steps:
        try:
            tally.update([*check_equations(step, solution), *check_placed_digits(step), *check_reasons(step)])
        except AssertionError as error:
            raise AssertionError(step.text) from error
    return tally


@pytest.mark.parametrize("features", FEATURES)
def test_the_numbers_add_up(features):
    assert checked(features)


def test_every_kind_of_statement_is_met():
    tally = sum(map(checked, FEATURES), Counter())
    assert all(
        tally[kind] >= 3 for kind in ("equation", "numbers", "placed", "combinations", "fillings", "limits", "range")
    )


@pytest.mark.parametrize("features", FEATURES)
def test_no_step_on_a_sum_is_long(features):
    assert all(len(step.text.split()) < 150 for step in solved(features)[0] if step.proof["kind"].startswith("sum"))
