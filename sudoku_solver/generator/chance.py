"""Seeded random choices that are the same in every version of Python."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Chance:
    """It uses only `random()`, the one method of `Random` whose numbers are promised to stay the same."""

    def __init__(self, key: str) -> None:
        self.draw = Random(key).random

    def below(self, limit: int) -> int:
        return int(self.draw() * limit)

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.draw())
