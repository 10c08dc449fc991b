"""Sorts a changed word into a kind of typo, by SCOWL's word lists."""
import sys
from pathlib import Path

from word_forms import distance

SCOWL = Path("/usr/share/dict/scowl")
# Larger lists hold rare words that are more often slips.
LARGEST_SIZE = 60
REGIONS = "american", "british", "british_z", "variant_1"
ENDINGS = "s", "es", "d", "ed", "ing"
LONG_WORD = 8


def stems(word: str) -> set[str]:
    """The word, and what it may be a regular plural, past tense or participle of."""
    found = {word}
    for ending in ENDINGS:
        stem = word.removesuffix(ending)
        if stem == word or len(stem) < 2 + (len(ending) == 1):
            continue
        if ending != "d" or stem.endswith("e"):
            found.add(stem)
        if ending in ("es", "ed") and stem.endswith("i"):
            found.add(stem[:-1] + "y")
        if ending in ("ed", "ing") and stem[-1] == stem[-2]:
            found.add(stem[:-1])
        if ending == "ing":
            found.add(stem + "e")
    return found


def read_lists(folder: Path, region: str) -> set[str]:
    paths = [path for group in ("words", "contractions", "upper")
             for path in folder.glob(f"{region}-{group}.[0-9][0-9]")
             if int(path.suffix[1:]) <= LARGEST_SIZE]
    if not paths:
        sys.exit(f"{folder} has no {region} word lists; install the Debian package scowl")
    return {word for path in paths for word in path.read_text("utf-8", "replace").split()}


class English:
    def __init__(self, folder: Path) -> None:
        common = read_lists(folder, "english")
        self.regional = {word for region in REGIONS for word in read_lists(folder, region)} - common
        self.words = common | self.regional

    def has(self, word: str) -> bool:
        """A name counts only with its capital: `Al` is a word, and `al` is not."""
        return word in self.words or word.lower() in self.words

    def kind(self, wrong: str, right: str) -> str | None:
        """Gives None for a change of case, of dialect or of wording."""
        wrong_is_word, right_is_word = self.has(wrong), self.has(right)
        wrong, right = wrong.lower(), right.lower()
        if wrong == right or {wrong, right} <= self.regional:
            return None
        if {wrong, right} == {"a", "an"}:
            return "article"
        shorter = min(len(wrong), len(right))
        if shorter < 2:
            return None
        edits = distance(wrong, right)
        if not wrong_is_word:
            if edits > (1 if shorter < 3 else 2 if shorter < LONG_WORD else 3):
                return None
            return "non-word" if right_is_word else "term"
        if not right_is_word:
            return None
        if stems(wrong) & stems(right):
            return "inflection"
        return "real-word" if edits <= (1 if shorter < 3 else 2) else None
