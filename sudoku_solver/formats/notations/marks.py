"""Candidates and entries: pencil-mark grids, candidate strings, and a player's progress."""

from collections.abc import Sequence

from sudoku_solver.core.puzzle import SYMBOLS, Progress, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import (
    BLANKS,
    CAPITALS,
    LETTERS,
    NUMERALS,
    SIZES,
    cell_name,
    grid_size,
    not_a_digit,
)

CANDIDATE_STRING_SIZES = {size**3: size for size in SIZES}


def sole_digit(mask: int) -> int:
    """The one digit in the mask, or 0."""
    return mask.bit_length() if mask.bit_count() == 1 else 0


def from_candidates(marks: Sequence[int], symbols: str) -> Puzzle:
    """A grid of candidates that is itself the puzzle."""
    return Puzzle(bytes(map(sole_digit, marks)), symbols, marks=tuple(marks))


def with_progress(puzzle: Puzzle, filled: Sequence[int], marks: Sequence[int] = ()) -> Puzzle:
    """Add a player's state. `filled` may repeat the givens; marks in filled cells are dropped."""
    if len(filled) != len(puzzle.givens) or len(marks) not in (0, len(filled)):
        raise UnreadableError("the saved progress is not the size of the puzzle")
    for cell, (given, digit) in enumerate(zip(puzzle.givens, filled, strict=True)):
        if given and digit and given != digit:
            raise UnreadableError(f"the saved progress changes the given at {cell_name(cell, puzzle.size)}")
    entries = bytes(0 if given else digit for given, digit in zip(puzzle.givens, filled, strict=True))
    notes = tuple(0 if puzzle.givens[cell] or entries[cell] else mask for cell, mask in enumerate(marks))
    if not any(entries) and not any(notes):
        return puzzle
    return puzzle._replace(progress=Progress(entries, notes if any(notes) else None))


def from_play(filled: Sequence[int], fixed: Sequence[bool], notes: Sequence[int]) -> Puzzle:
    """A game as apps save it: each cell's digit, whether it is a given, and its pencil marks."""
    givens = bytes(digit if is_given else 0 for digit, is_given in zip(filled, fixed, strict=True))
    return with_progress(Puzzle(givens, SYMBOLS[: grid_size(len(givens))]), filled, notes)


def progress_of(puzzle: Puzzle) -> tuple[bytes, Sequence[int]]:
    """The entries and the notes, all 0 where there are none."""
    nothing = bytes(len(puzzle.givens))
    return (puzzle.progress.entries, puzzle.progress.marks or nothing) if puzzle.progress else (nothing, nothing)


def listed(mask: int, symbols: str) -> str:
    return "".join(symbol for index, symbol in enumerate(symbols) if mask >> index & 1)


def masks_of(cells: Sequence[str], symbols: str) -> list[int]:
    """A mask for each cell, which lists its candidates in any order or is blank."""
    bits = {symbol: 1 << index for index, symbol in enumerate(symbols.translate(CAPITALS))}
    masks = []
    for cell, written in enumerate(cells):
        listed = written.translate(CAPITALS)
        if len(listed) == 1 and listed in BLANKS and listed not in bits:
            listed = ""
        if len(bits.keys() & listed) != len(listed):
            raise not_a_digit(written, cell, len(symbols))
        masks.append(sum(bits[symbol] for symbol in listed))
    return masks


def is_candidate_string(text: str) -> bool:
    """Its length tells, except that 64 characters may also be an 8x8 puzzle."""
    if len(text) != 64:
        return len(text) in CANDIDATE_STRING_SIZES
    in_place = all(written in (".", "0", symbol) for written, symbol in zip(text, "1234" * 16, strict=True))
    return in_place and all(text[start : start + 4].strip(".0") for start in range(0, 64, 4))


def from_candidate_string(text: str, symbols: str | None = None) -> Puzzle:
    """A puzzle written with n characters a cell, the k-th being digit k or a blank."""
    size = CANDIDATE_STRING_SIZES.get(len(text))
    if size is None or (symbols and len(symbols) != size):
        raise UnreadableError(f"the candidate string has {len(text)} characters, which does not fit the grid")
    symbols = symbols or alphabet_of([text.replace("0", "") if text.count("0") > size * size else text], size)
    masks, expected = [0] * size * size, symbols.translate(CAPITALS)
    for position, written in enumerate(text.translate(CAPITALS)):
        cell, index = divmod(position, size)
        if written == expected[index]:
            masks[cell] |= 1 << index
        elif written not in BLANKS:
            raise UnreadableError(
                f"character {position + 1} of the candidate string is {written!r}, not {symbols[index]!r} or a blank"
            )
    return from_candidates(masks, symbols)


def alphabet_of(cells: Sequence[str], size: int) -> str:
    used = set("".join(cells).translate(CAPITALS))
    alphabets = [SYMBOLS[:size], LETTERS[:size]] + [NUMERALS[:size]] * (size > 9)
    return max(alphabets, key=lambda symbols: len(used.intersection(symbols)))
