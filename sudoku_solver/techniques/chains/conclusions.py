"""What a chain of links proves."""

from mypy_extensions import i64

from sudoku_solver.core.bits import indices
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, ClueLink, Link
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.victims import conflicts_with_all, excluded_by_all, seen_by_all


def conclude(board: Board, links: list[Link]) -> Deduction:
    """One of the two ends is true. Sizes count nodes, with the victim at both ends of an open chain."""
    start, finish = links[0].left, links[-1].right
    size = 2 * len(links)
    in_cells = sum([int(is_cell(link.by[0])) for link in links])
    form = "xy-chain" if in_cells == len(links) else "" if in_cells else "bilocation-chain"
    if not board.shape.is_classic and not _is_classic(links):
        form = ""
    if start == finish and len(start) == 1:
        return Deduction(Chain(links), [], start[0], size, form=form)
    if len(links) > 1 and all(conflicts_with_all(board.shape, candidate, finish) for candidate in start):
        return Deduction(Chain(links, True), loop_victims(board, links), size=size, form=form)
    return Deduction(Chain(links), _victims(board, start + finish), size=size + 2, form=form)


def _is_classic(links: list[Link]) -> bool:
    """Whether the links are all of the kinds that the classic chains are named for."""
    joints = [(links[index - 1].right[0], links[index].left[0]) for index in range(1, len(links))]
    is_plain = all(digit_of(one) == digit_of(other) or cell_of(one) == cell_of(other) for one, other in joints)
    return is_plain and not any(isinstance(link, ClueLink) for link in links)


def _victims(board: Board, candidates: list[int]) -> list[int]:
    victims = seen_by_all(board, candidates)
    return excluded_by_all(board, candidates) if board.shape.weak_links.any and not victims else victims


def loop_victims(board: Board, links: list[Link]) -> list[int]:
    """In a loop each weak link has a true end, and each almost locked set keeps all the digits it does not link by."""
    certain = [links[index - 1].right + links[index].left for index in range(len(links))]
    for link in links:
        if len(link.by) > 1 and not isinstance(link, ClueLink):
            certain += _other_digits(board, link)
    return list(dict.fromkeys([victim for candidates in certain for victim in _victims(board, candidates)]))


def _other_digits(board: Board, link: Link) -> list[list[int]]:
    digits: i64 = 0
    for cell in link.by:
        digits |= board.open[cell]
    return [
        [candidate_at(cell, digit) for cell in link.by if board.is_open(candidate_at(cell, digit))]
        for digit in indices(digits)
        if digit != digit_of(link.left[0]) and digit != digit_of(link.right[0])
    ]
