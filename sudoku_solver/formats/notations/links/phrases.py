"""A setter's rules text: its sentences, and the kinds of clue and the rules that each one names.

A *phrase* is some patterns joined by ` & `. A sentence must hold each of them, but none that begins with `!`.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.formats.notations.links import colours

LONGEST_SENTENCE = 600
MOST_SENTENCES = 200
MOST_MENTIONS = 12

SUM = r"\bsum|total|\badd"
SAME = r"same|identical|equal|repeat|differ|match|twice"
NO_REPEAT = r"1 ?(-|to|through) ?\d|(not|n't|never|without|no)\b.{0,20}repeat|\bonce\b|unique|different|distinct"
MAY_REPEAT = r"(may|can) (\w+ )?(?<!not )(?<!never )repeat|repeats (are )?(allowed|permitted)"
LINE = r"\blines?\b|\bloops?\b"
DOT = r"\bdots?\b|circle"
SHADED = r"shaded|colou?red|highlighted|(" + "|".join(sorted(colours.WORDS)) + r") (\w+ )?(cell|region|area|square)"
OUTSIDE = r"outside|outer|border|exterior"
SLOW = r"slow|stay|remain|the same|or equal|(not|never) (\w+ )?decreas|non-decreas"
NEIGHBOURS = r"adjacent|neighbou?r|next to|shar\w+ an edge|orthogonal|touching"
ANY_MARK = rf"{LINE}|\bdots?\b|cage|arrow|circle|thermo"
NOT_ALL = r"!\b(not|no|without)\b|n't"
ALL_GIVEN = rf"\b(all|every)\b.{{0,60}}\b(given|shown|marked|drawn|indicated|provided)|negative constraint & {NOT_ALL}"
X, V = r"\b(x|xv)('?s|es)?\b", r"\b(v|xv)('?s)?\b"
UNMARKED = r"(not|n't) (\w+ )?(separated|joined|connected|marked)|without an?\b|\bno (\w+ )?(dot|x|v)\b"
NEVER = r"(not|n't|never) (\w+ ){0,3}"
ALL_DOTS = f"{ALL_GIVEN} & dots|kropki & !white|black"
BOTH_DIAGONALS = (rf"(both|two|main|long) (\w+ )?diagonals & {NO_REPEAT} & !{MAY_REPEAT}",)

# A kind or a rule that is not here is known by its own names.
PHRASES = {
    "region": (
        r"extra region|windoku|sudoku.x\b|^\W*diagonal",
        f"{SHADED} & {NO_REPEAT}",
        f"diagonal & {NO_REPEAT} & !{MAY_REPEAT}|{SUM}",
    ),
    "cage": (r"\bcage", r"killer & !little", f"dashed|dotted & {SUM} & !{LINE}"),
    "sum": (f"cage & {SUM}|{MAY_REPEAT}",),
    "between": (r"between.?line", f"{LINE} & between|greater|larger|higher & circle|bulb|\\bend & !{SUM}|diamond"),
    "little-killer": (r"little.?killer", f"diagonal & {SUM}", f"{OUTSIDE} & arrow & {SUM}"),
    "sandwich": (r"sandwich", f"{OUTSIDE} & between & {SUM}"),
    "thermometer": (f"thermo & !{SLOW}", "thermo & strict", f"bulb|round|circle & increas|ascend|rise & !{SLOW}"),
    "slow-thermometer": (f"thermo|bulb & {SLOW}",),
    "arrow": (
        f"arrow & !double.?arrow|diagonal|{OUTSIDE}|pointing|points",
        f"{LINE}|arrow & {SUM} & (circle|pill|bulb)\\b|circled (cell|digit)\\b",
    ),
    "double-arrow": (r"double.?arrow", f"{LINE}|arrow & {SUM} & circles|circled (cells|digits)|\\bends"),
    "difference": (r"kropki|white dot", f"{DOT}|white & (?<!non-)consecutive|differ(s|ence)?\\b & !{LINE}"),
    "ratio": (r"kropki|black dot", f"{DOT}|black & ratio|double|twice|half|times & !{LINE}"),
    "xv": (r"\bxv\b", f"{X}|{V} & \\b(5|10|five|ten)\\b"),
    "greater-than": (r"inequalit|(greater|less).than.? (sign|symbol)|[<>]", r"point & small|lower|less"),
    "whispers": (
        r"whisper",
        f"{LINE} & differ|apart & at least|or (more|greater|higher)|minimum|(more|greater) than|≥|>",
    ),
    "renban": (r"renban", f"{LINE} & consecutive & !nabner|no two|non.?consec|{NEVER}consecutive"),
    "palindrome": (r"palindrom", r"reads? the same|same (\w+ ){0,2}(forwards?|backwards?)"),
    "odd": (rf"\bodd\b & !{LINE}",),
    "even": (rf"(?<!not )\beven\b & !{LINE}",),
    "quadruple": (
        r"\bquad",
        r"circle|corner|intersection & surround|(four|4) (\w+ )?cells|touch|around|2x2|at least once",
    ),
    "region-sum": (
        r"region.?sum|equal.?sum line",
        f"{LINE}|segment & box|region|segment & {SUM} & same|equal",
        f"{LINE} & (each|every) (\\w+ )?(box|region) & {SUM}",
    ),
    "zipper": (r"zipper", f"equal distance|equidistant|same distance|equally (far|distant)|opposite & {SUM}"),
    "sum-line": (r"\b(ten|\d+|(?<!region.)(?<!equal.)sum).lines?", f"{LINE} & segment|group|section|string & {SUM}"),
    "entropic": (r"entrop", f"{LINE} & \\blow & \\bhigh", f"{LINE} & 1\\W*(2\\W*)?3 & 4\\W*(5\\W*)?6"),
    "modular": (r"modul|\bmod\b", f"{LINE} & remainder|1\\W*4\\W*7"),
    "parity": (f"{LINE} & parity", f"{LINE} & \\bodd & alternat|{NEIGHBOURS}"),
    "nabner": (r"nabner", f"{LINE} & no (two |2 )?digits|non.?consec|{NEVER}consecutive & consecutive"),
    "lockout": (r"lock.?out", f"{LINE} & diamond & between|outside"),
    "sequence": (r"sequence line|arithmetic", f"{LINE} & (same|constant|equal) (difference|amount|step)"),
    "maximum": (r"maximum|fortress", f"greater|larger|higher|bigger & {NEIGHBOURS}|around|surround & !{LINE}"),
    "minimum": (r"minimum", f"less|smaller|lower & {NEIGHBOURS}|around|surround & !{LINE}"),
    "clone": (r"clone", f"{SHADED}|cage|shape & identical|same (digits|position|place|relative)"),
    "column-indexer": (r"index|\b1.?5.?9\b", r"indicat|tell|give|show|say & (the|which|what) column"),
    "row-indexer": (r"index", r"indicat|tell|give|show|say & (the|which|what) row"),
    "counting-circles": (r"counting circle", r"circle & how many|number of|that many|exactly \w+ (times|circles)"),
    "x-sum": (r"\bx.?sum", f"{SUM} & first .?[xn]\\b"),
    "skyscraper": (r"skyscraper|building",),
    "numbered-room": (r"numbered.?room", f"{OUTSIDE} & \\b[nx].?th\\b"),
    "diagonal-falling": BOTH_DIAGONALS,
    "diagonal-rising": BOTH_DIAGONALS,
    "disjoint-groups": (r"disjoint", f"same (relative )?(position|place|location) & box|region & !clone|{SHADED}"),
    "anti-king": (r"anti.?king", f"\\bkings?\\b & {SAME}", f"touch|adjacent & diagonally & {SAME} & !{ANY_MARK}"),
    "anti-knight": (r"anti.?knight", f"knight & {SAME}"),
    "non-consecutive": (
        f"non.?consecutive|{NEVER}consecutive|^no .*consecutive & !{ANY_MARK}|knight|diagonal",
        ALL_DOTS,
        f"{ALL_GIVEN} & white",
        f"{UNMARKED} & dot & {NEVER}consecutive",
    ),
    "negative-ratio": (ALL_DOTS, f"{ALL_GIVEN} & black", f"{UNMARKED} & dot & {NEVER}(ratio|double|1:2)"),
    "negative-xv": (f"{ALL_GIVEN} & {X} & {V}", f"{UNMARKED} & {X} & {V} & {NEVER}({SUM})"),
    "negative-x": (f"{ALL_GIVEN} & {X} & !{V}", f"{NEIGHBOURS} & {NEVER}({SUM})|^no .*({SUM}) & \\b10\\b"),
    "negative-v": (f"{ALL_GIVEN} & {V} & !{X}", f"{NEIGHBOURS} & {NEVER}({SUM})|^no .*({SUM}) & \\b5\\b"),
}
REPEATS_IN_CAGES = (f"cage & {MAY_REPEAT} & !\\bnot\\b",)
# Sentences that add no rule.
IDLE = (
    rf"(normal|standard|classic|regular|usual|default)\b.{{0,30}}(sudoku|rules) & !\bnot\b|n't|\bbut\b|{SUM}",
    r"^\W*(sudoku|rules)\W*$|^exported from",
    rf"\brow & column & {NO_REPEAT} & !{ANY_MARK}|{SUM}|diagonal|knight",
    rf"^\W*(place|fill|put|enter) & \b1 ?(-|to|through) ?\d & !{ANY_MARK}",
    r"not (\w+ ){0,2}(all|every)\b|necessarily|no negative|without negative",
    rf"{MAY_REPEAT} & !cage",
    r"different (\w+ )?lines (may|can)",
    r"^\W*(e\.? ?g|i\.? ?e|for example|for instance|in other words|example|so if|good luck|have fun|enjoy|thank)",
    r"\bfog|no guessing",
)
# Words that show a sentence to say more than the usual rule that it names.
TWIST = r"\b(except|unless|liars?|lying|wrogn|doubler|negator|prime|determine|deduce|draw|shade|no two (cage|line)s)\b"
NUMBERS = {
    word: str(number)
    for number, word in enumerate(["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"], 2)
}
NUMBER = r"(?:(?:at least|by|of|(than)|to|mod|modulo|totall?ing) |[≥:] ?)(\d\d?)\b|\b(\d\d?)(?: or |.lines?| apart|:1)"
SENTENCE_END = r"(?<=[.!?;])(?<!\b[a-z0-9]\.)(?<!\b[ei][ge]\.)(?<!etc\.)\s+|(?<=\d\.)(?<=\S \d\.)\s+(?=[A-Z-])"


class Sentence(NamedTuple):
    text: str
    """As the setter wrote it."""
    plain: str
    """In lower case, with one spelling for each colour, dash and quote."""

    def has(self, phrases: Sequence[str]) -> bool:
        return any(
            all(bool(re.search(part.removeprefix("!"), self.plain)) != (part[0] == "!") for part in phrase.split(" & "))
            for phrase in phrases
        )

    def names(self, name: str) -> bool:
        """Whether it speaks of this kind of clue, or this rule."""
        own = (name, *KINDS[name].aliases, KINDS[name].noun) if name in KINDS else (name, RULES[name].says)
        return self.has(PHRASES.get(name) or [r"\b" + re.escape(word.lower()).replace(r"\-", ".?") for word in own])

    @property
    def parts(self) -> list[str]:
        """Its text; or both texts, where it was made of two sentences."""
        return self.text.split("\n")

    @property
    def words(self) -> set[str]:
        return {word.removesuffix("s") for word in re.findall(r"[a-z]+", self.plain)}

    @property
    def numbers(self) -> list[int]:
        """Those that may set a rule, as in "differ by at least 4"."""
        found = re.findall(NUMBER, re.sub(r"[a-z]+", lambda word: NUMBERS.get(word[0], word[0]), self.plain))
        return [int(after or before) + bool(above) for above, after, before in found] + [4] * ("dutch" in self.plain)


def mentions_of(name: str, sentences: Sequence[Sentence], may_span: bool) -> list[Sentence]:
    """The sentences that name a kind or a rule. If none does and it `may_span`, each two in a row that do together."""
    found = [sentence for sentence in sentences if sentence.names(name)]
    if found or not may_span or name in RULES:
        return found[:MOST_MENTIONS]
    pairs = (Sentence(f"{one.text}\n{other.text}", f"{one.plain} {other.plain}") for one, other in pairwise(sentences))
    return [pair for pair in pairs if pair.names(name)][:MOST_MENTIONS]


def sentences_of(text: str) -> list[Sentence]:
    """A heading stays with what follows it. A sentence about several colours is cut into a clause for each."""
    sentences: list[Sentence] = []
    heading = ""
    for piece in re.split(rf"\n+|{SENTENCE_END}", text[: LONGEST_SENTENCE * MOST_SENTENCES], maxsplit=MOST_SENTENCES):
        if piece := f"{heading} {piece}".strip(" \t\r-•*"):
            is_heading = not heading and len(piece.split()) < 5 and (piece[-1] == ":" or piece.isupper())
            heading = piece if is_heading else ""
            sentences += [] if is_heading else map(_sentence, _clauses(piece[:LONGEST_SENTENCE]))
    return sentences + [_sentence(heading)] * bool(heading)


def _sentence(text: str) -> Sentence:
    plain = unicodedata.normalize("NFKC", text).lower().translate(str.maketrans("’\u2018–—×", "''--x"))
    return Sentence(text, " ".join(plain.replace("gray", "grey").split())[:LONGEST_SENTENCE])


def _clauses(text: str) -> Iterator[str]:
    clause = ""
    for piece in re.split(r"(?=, | and | while | whereas )", text):
        before, after = (_sentence(part).words & colours.WORDS for part in (clause, piece))
        if before and after - before and len(clause.split()) > 4 and len(piece.split()) > 4:
            yield clause
            clause = ""
        clause += piece
    yield clause
