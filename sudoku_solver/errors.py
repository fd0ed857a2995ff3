"""The errors that callers see."""


class PuzzleError(ValueError):
    """A puzzle that cannot be read, or has not exactly one solution."""


class UnreadableError(PuzzleError):
    """The input is not a puzzle that can be read."""


class PuzzleTypeError(UnreadableError, TypeError):
    """The argument is of a type that cannot hold a puzzle, such as None or a number."""


class NoSolutionError(PuzzleError):
    """The puzzle has no solution."""


class MultipleSolutionsError(PuzzleError):
    """The puzzle has more than one solution."""


class LadderError(ValueError):
    """A ladder that cannot be found or is not valid, or an unknown technique."""
