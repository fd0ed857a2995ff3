"""Keeping the first of each set of equivalent puzzles."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from hashlib import blake2b

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.search.canonical import canonical

_DIGEST_BYTES = 14
"""Among a billion puzzles, the chance that any two share a digest is below one in a trillion."""


class Distinct:
    """Remembers a digest of each puzzle seen.

    A `set` would take 90 bytes a puzzle. Here the digests lie end to end, in a bucket for their first two bytes.
    """

    def __init__(self, has_added_rules: bool = False) -> None:
        self.dropped = 0
        self._has_added_rules = has_added_rules
        self._buckets: defaultdict[bytes, bytearray] = defaultdict(bytearray)

    def first_of_each(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """What could not be read is always kept."""
        for entry in entries:
            if not isinstance(entry, Puzzle) or self._is_new(entry):
                yield entry
            else:
                self.dropped += 1

    def _is_new(self, puzzle: Puzzle) -> bool:
        digest = blake2b(self._key(puzzle), digest_size=_DIGEST_BYTES).digest()
        bucket, rest = self._buckets[digest[:2]], digest[2:]
        if rest in bucket:
            return False
        bucket += rest
        return True

    def _key(self, puzzle: Puzzle) -> bytes:
        """The same for equivalent puzzles. One with clues or candidates is equivalent only to itself."""
        if puzzle.variant or puzzle.marks or puzzle.prose or self._has_added_rules:
            variant = puzzle.variant and puzzle.variant._replace(clues=tuple(sorted(puzzle.variant.clues)))
            return ascii((puzzle.givens, puzzle.box, puzzle.marks, variant, puzzle.prose)).encode()
        if puzzle.size == 9:
            return canonical(puzzle.givens)
        names = {0: 0}
        return ascii(([names.setdefault(digit, len(names)) for digit in puzzle.givens], puzzle.box)).encode()
