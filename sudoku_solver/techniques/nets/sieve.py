"""What a search for nets asks before it follows a supposition, so as to spare those that lead nowhere."""

from mypy_extensions import i64

from sudoku_solver.techniques.finder import Findings


class Sieve:
    """This one lets everything through. A finer one may say yes in vain, but never no to a net that is wanted."""

    def survey(self, found: Findings) -> None:
        """Look at the board as it now stands."""

    def is_for_smallest(self) -> bool:
        """Whether it has measured the nets, and lets through only the smallest."""
        return False

    def may_show_anything(self) -> bool:
        return True

    def is_refuted(self, candidate: i64) -> bool:
        return True

    def is_denial_refuted(self, candidate: i64) -> bool:
        return True

    def may_agree_both_ways(self, candidate: i64) -> bool:
        """Whether following its being true and its being false could show anything."""
        return True

    def may_agree(self, constraint: i64) -> bool:
        """Whether following each of its candidates could lead to one conclusion."""
        return True

    def has_refuted(self, constraint: i64) -> bool:
        """Whether `is_refuted` holds for one of its candidates."""
        return True

    def reach(self, supposition: i64) -> i64:
        """How many literals singles lead to, with the supposition itself; 0 if only following it can tell."""
        return 0
