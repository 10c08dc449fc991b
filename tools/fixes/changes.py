"""Finds the words that differ between two versions of a project."""
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import accumulate

from projects import Files, changed_paths, decode

PIECE = re.compile(r"\w+(?:['’]\w+)*|[ \t]+|.", re.DOTALL)
LINE = re.compile(r".*\n|.+")


@dataclass(frozen=True)
class Change:
    """Equal to the same change by another run, whatever else that run changed."""

    path: str
    line: int
    wrong: str
    right: str
    old_offset: int
    new_offset: int = field(compare=False)

    @property
    def is_word(self) -> bool:
        """False for layout, such as a title's underline or the padding of a table."""
        return any(map(str.isalnum, self.wrong + self.right))

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.wrong[:60]!r} -> {self.right[:60]!r}"


def differences(old: list[str], new: list[str]) -> Iterator[tuple[int, int, str, str]]:
    """Yields the offsets in the joined `old` and `new`, and the text at each."""
    old_at, new_at = ([0, *accumulate(map(len, pieces))] for pieces in (old, new))
    # Aligning is slow on long files, and needless if no piece came or went.
    blocks = [("replace", 0, len(old), 0, len(new))] if len(old) == len(new) else [
        *SequenceMatcher(None, old, new, autojunk=False).get_opcodes()]
    for _, old_start, old_end, new_start, new_end in blocks:
        if old_end - old_start == new_end - new_start:
            for i, j in zip(range(old_start, old_end), range(new_start, new_end)):
                if old[i] != new[j]:
                    yield old_at[i], new_at[j], old[i], new[j]
        else:
            yield (old_at[old_start], new_at[new_start],
                   "".join(old[old_start:old_end]), "".join(new[new_start:new_end]))


def find_changes(before: Files, after: Files) -> list[Change]:
    changes = []
    for path in changed_paths(before, after):
        old, new = decode(before.get(path, b"")), decode(after.get(path, b""))
        for old_at, new_at, *lines in differences(LINE.findall(old), LINE.findall(new)):
            for i, j, wrong, right in differences(*map(PIECE.findall, lines)):
                line = old.count("\n", 0, old_at + i) + 1
                changes.append(Change(path, line, wrong, right, old_at + i, new_at + j))
    return changes
