"""Queries for the search benchmark: from a file, or drawn from a tree and mistyped."""
import random
import re
import string
from pathlib import Path
from typing import NamedTuple

SHAPES = [re.compile(pattern) for pattern in (
    r"\b[A-Za-z][a-z]{5,11}\b",  # A word.
    r"\b[A-Za-z0-9]{2,12}(?:_[A-Za-z0-9]{2,10}){1,3}\b",  # An identifier.
    r"\b[a-z]{3,9} [a-z]{2,9} [a-z]{3,9}\b",  # A phrase.
)]


class Query(NamedTuple):
    edits: int
    pattern: str


def read_queries(table: Path) -> list[Query]:
    rows = (line.split("\t") for line in table.read_text().splitlines())
    return [Query(int(edits), pattern) for edits, pattern in rows]


def mistype(text: str, chance: random.Random) -> str:
    at = chance.randrange(len(text) - 1)
    letter = chance.choice(string.ascii_lowercase)
    return text[:at] + chance.choice([
        text[at + 1:], letter + text[at:], letter + text[at + 1:],
        text[at + 1] + text[at] + text[at + 2:]])


def draw_queries(files: list[Path], count: int, seed: int) -> list[Query]:
    """Each has as many slips as its length allows by default, or one fewer."""
    chance = random.Random(seed)
    queries: list[Query] = []
    while len(queries) < count:
        shape = SHAPES[len(queries) % len(SHAPES)]
        found = shape.findall(chance.choice(files).read_text(errors="replace"))
        if not found:
            continue
        pattern = chance.choice(found)
        edits = 1 if len(pattern) <= 7 else chance.choice([1, 2] if len(pattern) <= 15 else [2, 3])
        for _ in range(edits):
            pattern = mistype(pattern, chance)
        queries.append(Query(edits, pattern))
    return queries
