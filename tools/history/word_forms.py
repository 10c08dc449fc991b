"""Cuts text into words, and measures how far apart two words are."""
import re

LETTERS = r"[^\W\d_]"
PIECE = re.compile(rf"{LETTERS}+(?:'{LETTERS}+)*|\s+|.", re.DOTALL)
HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def pieces(text: str) -> list[str]:
    """Words, parts of names, runs of space and other characters, which join to give the text."""
    return [part for piece in PIECE.findall(text) for part in HUMP.split(piece)]


def words(text: str) -> list[str]:
    """The words and the parts of names, in lower case."""
    return [piece.lower() for piece in pieces(text.replace("’", "'")) if piece[0].isalpha()]


def distance(a: str, b: str) -> int:
    """Counts insertions, deletions, replacements and swaps of neighbours."""
    rows = [list(range(len(b) + 1))]
    for i in range(1, len(a) + 1):
        row = [i]
        for j in range(1, len(b) + 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a[i - 1] != b[j - 1]))
            if i > 1 and j > 1 and a[i - 1] == b[j - 2] and a[i - 2] == b[j - 1]:
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return rows[-1][-1]
