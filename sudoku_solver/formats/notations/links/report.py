"""What a link's reader tells the user: which rules it inferred, and what it left over."""

from collections import Counter
from dataclasses import dataclass, field

from sudoku_solver.core.printable import printable

UNKNOWN = "Rules that the solver does not know"
BROKEN = "Left out, since they do not hold in their usual sense"
UNREAD_DRAWINGS = "Drawings that were not read"
FOG = "The fog was lifted, so the steps may use clues that are still hidden."
NOT_THE_SETTERS = (
    "Any steps and rating are for the rules that were read, so they may not be those of the setter's puzzle."
)
BY_KEY_WORDS = "The setter's text was only matched to the usual rules by its key words, so it may say more."
UNCHECKED = "The link has no solution to check them against."
HOW_TO_ADD = "To add a rule, follow the link with it, as in `LINK rules: renban r1c1-r1c3; anti-king`."
MOST_LISTED = 6
LONGEST_ITEM = 160


@dataclass
class Report:
    unknown: list[str]
    """Rules that the link names, and the solver does not know."""
    has_fog: bool
    inferred: Counter[str] = field(default_factory=Counter)
    """Kinds with how many clues each has, and rules with 0."""
    broken: list[str] = field(default_factory=list)
    """What the link names, but the stored solution or the grid rules out."""
    drawings: list[str] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def add_drawings(self, name: str, count: int, place: str) -> None:
        self.drawings.append(name + f" at {place}" * bool(place) + f" and {count - 1} like it" * (count > 1))

    def note(self, has_words: bool, is_checked: bool) -> str | None:
        inferred = ", ".join(f"{name} ({count})" if count else name for name, count in self.inferred.items())
        check = "and checked against the stored solution" if is_checked else "with no stored solution to check them"
        parts = [f"Rules inferred from the setter's drawings and words, {check}: {inferred}."] * bool(inferred)
        if leftovers := self._leftovers():
            parts += [*leftovers, NOT_THE_SETTERS, HOW_TO_ADD]
        elif has_words:
            parts.append(BY_KEY_WORDS if is_checked or inferred else f"{BY_KEY_WORDS} {UNCHECKED}")
        return " ".join([*parts, *self.remarks, *[FOG] * self.has_fog]) or None

    def caveat(self, is_interpreted: bool) -> str | None:
        if self._leftovers():
            unread = _listed([*self.unknown, *self.broken, *self.drawings] or ["some of its words"])
            return f"The link's rules may be the cause, since not all was read: {unread}."
        return (
            f"The link's rules may have been misread, and that may be the cause. {HOW_TO_ADD}" * is_interpreted or None
        )

    def as_prose(self) -> str | None:
        """For a link with no words, so that a copy in another notation still says that something is missing."""
        return " ".join(self._leftovers()) or None

    def _leftovers(self) -> list[str]:
        lists = {
            UNKNOWN: self.unknown,
            BROKEN: [f"the {name}" for name in self.broken],
            UNREAD_DRAWINGS: self.drawings,
            "Words that were not understood": [f"“{_short(sentence)}”" for sentence in self.sentences],
        }
        return [f"{title}: {_listed(items)}." for title, items in lists.items() if items]


def lacks_clues(note: str | None) -> bool:
    """Whether a puzzle's note says that more than words was left over."""
    return any(title in (note or "") for title in (UNKNOWN, BROKEN, UNREAD_DRAWINGS))


def _short(text: str) -> str:
    text = " ".join(text.split()).strip(" ,;")
    return text if len(text) <= LONGEST_ITEM else text[:LONGEST_ITEM].rpartition(" ")[0] + "…"


def _listed(items: list[str]) -> str:
    items = list(dict.fromkeys(items))
    more = len(items) - MOST_LISTED
    return printable("; ".join(items[:MOST_LISTED] + [f"and {more} more"] * (more > 0)))
