"""What the steps of a log can show of its rating: that each is the technique it names, and that the scores agree."""

from collections import Counter
from typing import Any, Final

from sudoku_solver.verifier.cover import Data, FlawError, require
from sudoku_solver.verifier.forms import RATING, check_form

_PROOFS = {
    ("count", 1): "full-house hidden-single-box hidden-single-line naked-single pointing claiming",
    ("count", 2): "naked-pair hidden-pair x-wing finned-x-wing direct-pointing direct-claiming",
    ("count", 3): "naked-triple hidden-triple swordfish finned-swordfish direct-hidden-pair xy-wing xyz-wing",
    ("count", 4): "naked-quad hidden-quad jellyfish finned-jellyfish direct-hidden-triple",
    ("count", None): "fireworks sk-loop msls law-of-leftovers common-peer neighbour-exclusion",
    ("chain", 2): "skyscraper two-string-kite turbot-fish empty-rectangle",
    ("chain", 3): "w-wing",
    ("chain", None): "clue-chain",
    ("clue", None): "cage-combination cage-pointing cage-claiming clue-combination clue-pointing clue-claiming",
    ("sum", None): "innies-outies",
    ("sums", None): "sum-of-sums",
    ("fillings", None): "joint-fillings",
    ("equal", None): "equal-cells",
    ("exocet", None): "exocet",
    ("symmetry", None): "symmetry",
}
_PROOF_OF: Final = {technique: proof for proof, techniques in _PROOFS.items() for technique in techniques.split()}
"""A technique's kind of proof, and its needs or links if fixed, so that a longer argument cannot take its name."""
_FIRST_RELEASE = "0.1.0"
"""It could shorten a log into the same steps in another order, which moves the pearl and the diamond."""


class Scores:
    """Of each step of a log: its technique, its score, and whether it places a digit."""

    def __init__(self) -> None:
        self.techniques: list[str] = []
        self.scores: list[Any] = []
        self.placing: list[bool] = []

    def add(self, step: Data) -> None:
        self.techniques.append(step["technique"])
        self.scores.append(step["score"])
        self.placing.append(bool(step["place"]))


def check_step(step: Data, record: Data) -> None:
    technique, proof, score = step["technique"], step["proof"], step["score"]
    if not _is_proof_of(technique, proof):
        raise FlawError(f"its proof is not that of the technique {technique}")
    require(score >= 0, "its score is below 0")
    if record["score"] is not None and score > record["score"]:
        raise FlawError(f"it scores {score}, above its record's score of {record['score']}")


def _is_proof_of(technique: str, proof: Data) -> bool:
    if (form := _PROOF_OF.get(technique)) is None:
        return True
    kind, size = form
    if technique == "clue-combination" and proof["kind"] == "net" and proof["end"] is None:
        # A run of dots, taken one after another.
        return all("proof" in step and step["proof"]["kind"] == kind for step in proof["steps"])
    if size is None:
        return all(part["kind"] == kind for part in (proof["proofs"] if proof["kind"] == "either" else [proof]))
    return proof["kind"] == kind and len(proof["needs" if kind == "count" else "links"]) == size


def check_rating(record: Data, steps: Scores) -> None:
    """A shortened log takes other steps than its rating counts. One with the very same tally is the whole solve."""
    tally = record["techniques"]
    is_whole = Counter(steps.techniques) == tally
    if record["status"] != "solved":
        require(record["score"] is None, "it has a score, but is not solved")
        require(tally is None or is_whole, "its `techniques` do not count its steps")
        return
    check_form(record, RATING, "the record")
    is_rising = 0 <= record["diamond"] <= record["pearl"] <= record["score"]
    require(is_rising, "its diamond, pearl and score do not rise in that order")
    require(all(uses > 0 for uses in tally.values()), "its `techniques` are not counts")
    # A variant's step may fill several cells.
    is_enough = record["variant"] or sum(tally.values()) >= record["puzzle"].count(".")
    require(is_enough, "its `techniques` count too few steps to fill the grid")
    require(record["hardest"] in (tally or [None]), "its `hardest` is not among its `techniques`")
    if steps.techniques and is_whole:
        _check_against_whole(record, steps)


def _check_against_whole(record: Data, steps: Scores) -> None:
    peak = max(steps.scores)
    hardest = [steps.techniques[index] for index, score in enumerate(steps.scores) if score == peak]
    shown = {"score": peak, "hardest": record["hardest"] if record["hardest"] in hardest else hardest[0]}
    if record["version"] != _FIRST_RELEASE:
        shown["pearl"] = max(steps.scores[: steps.placing.index(True) + 1])
        shown["diamond"] = steps.scores[0]
    for key, value in shown.items():
        require(record[key] == value, f"its {key} is {record[key]}, but its steps give {value}")
