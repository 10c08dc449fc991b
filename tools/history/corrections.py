"""Finds the lines in which a commit corrected one word."""
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from clone import Clone, Hunk
from kinds import English
from layout import Typo
from word_forms import pieces

ABOUT_TYPOS = r"typo|spell|grammar|grammatical"
# A larger hunk whose sides differ in length is a rewrite.
MOST_PAIRS = 100
LONGEST_LINE = 1000


class Correction(NamedTuple):
    """`before` and `after` are the line without the space around it."""
    path: str
    line: int
    before: str
    after: str
    typo: Typo


def is_plain_word(piece: str) -> bool:
    return piece.isascii() and piece[0].isalpha()


def corrected_typo(before: str, after: str, english: English) -> Typo | None:
    """Gives None unless the lines differ by one misspelled or doubled word."""
    old, new = pieces(before), pieces(after)
    if len(old) == len(new):
        changed = [(a, b) for a, b in zip(old, new) if a != b]
        if len(changed) == 1 and all(map(is_plain_word, changed[0])):
            kind = english.kind(*changed[0])
            return Typo(kind, *changed[0]) if kind else None
    elif len(old) == len(new) + 2:
        for i, (word, space, again) in enumerate(zip(old, old[1:], old[2:])):
            if (is_plain_word(word) and space.isspace() and word.lower() == again.lower()
                    and old[:i + 1] + old[i + 3:] == new):
                return Typo("doubled", word, word)
    return None


def line_pairs(hunk: Hunk) -> list[tuple[str, tuple[int, str]]]:
    """Each removed line with each numbered line that may have replaced it."""
    added = list(enumerate(hunk.added, hunk.first_line))
    if len(hunk.removed) == len(added):
        return list(zip(hunk.removed, added))
    if len(hunk.removed) * len(added) > MOST_PAIRS:
        return []
    # A line that was only moved or indented corrects nothing.
    kept = {line.strip() for line in hunk.removed} & {line.strip() for line in hunk.added}
    return [(old, new) for old, new in product(hunk.removed, added)
            if not kept & {old.strip(), new[1].strip()}]


def find_corrections(clone: Clone, commit: str, english: English) -> Iterator[Correction]:
    """The newest first."""
    for hunk in clone.hunks(commit, ABOUT_TYPOS):
        for old, (number, new) in line_pairs(hunk):
            before, after = old.strip(), new.strip()
            if len(after) <= LONGEST_LINE and (typo := corrected_typo(before, after, english)):
                yield Correction(hunk.path, number, before, after, typo)
