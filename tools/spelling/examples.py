"""Runs dump_features on projects, and labels and weighs its rows."""
import re
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from histories import VENDORED, Project
from trees import REPOSITORY

SPELLING = REPOSITORY / "server" / "spelling"

# The kinds of row, as dump_features numbers them, and how much each counts.
IN_PROJECT, ALONE, MADE = range(3)
WEIGHTS = {IN_PROJECT: 1.0, ALONE: 0.3, MADE: 0.3}
# The places of one word are not independent examples: n of them count as n to this power.
POWER_OF_TYPOS = 0.45
POWER_OF_OTHERS = 0.8
WEIGHT_OF_TERMS_ALONE = 0.5
MOST_ROWS_OF_TYPO = 30


@dataclass(frozen=True)
class Feature:
    name: str
    direction: int  # 1 if more of it never speaks against a mistake, -1 if never for one.


def read_features(header: Path, enumeration: str) -> list[Feature]:
    body = header.read_text().split(f"enum class {enumeration} ")[1].split("kCount\n")[0]
    return [Feature(name, {"+": 1, "-": -1, "": 0}[sign])
            for name, sign in re.findall(r"^  k(\w+),(?: +// ([+-])(?: |$))?", body, re.MULTILINE)]


WORD_FEATURES = read_features(SPELLING / "verdict" / "features.h", "Feature")
SENTENCE_FEATURES = read_features(SPELLING / "sentences" / "mistake.h", "SentenceFeature")


@dataclass
class Examples:
    places: list[list[str]]  # Project, path, line, word and meant word.
    kinds: NDArray[np.float32]
    counts: NDArray[np.float32]  # How many places each row stands for.
    values: NDArray[np.float32]
    is_mistake: NDArray[np.bool_]
    weights: NDArray[np.float64]

    @staticmethod
    def join(parts: list["Examples"]) -> "Examples":
        arrays = (np.concatenate([getattr(part, name) for part in parts])
                  for name in ("kinds", "counts", "values", "is_mistake", "weights"))
        return Examples([place for part in parts for place in part.places], *arrays)


def key_of(word: str) -> str:
    return word.lower().replace("’", "'").removesuffix("'s")


def dump(project: Project, judged: dict[tuple[str, str], bool], dumper: Path, folder: Path) -> None:
    wanted = {label.wrong for label in project.labels.values()}
    wanted |= {word for (name, word), is_real in judged.items() if name == project.name and is_real}
    with tempfile.NamedTemporaryFile("w") as words:
        words.write("\n".join(map(key_of, wanted)))
        words.flush()
        subprocess.run([dumper, project.tree, words.name, folder / project.name], check=True)


def read_examples(project: Project, judged: dict[tuple[str, str], bool], folder: Path,
                  of_sentences: bool) -> Examples:
    """A place with no label counts as right, so label what the fit reports and fit again."""
    stem = f"{folder / project.name}.{'sentences' if of_sentences else 'words'}"
    places = [[project.name, *line.split("\t")]
              for line in Path(f"{stem}.tsv").read_text(errors="replace").split("\n")[:-1]]
    width = 2 + len(SENTENCE_FEATURES if of_sentences else WORD_FEATURES)
    rows = np.fromfile(stem, np.float32).reshape(-1, width)
    is_ours = np.array([not VENDORED.search(place[1]) for place in places], bool)
    places, rows = [place for place, kept in zip(places, is_ours) if kept], rows[is_ours]
    # A label of a word that the project is full of is a rename, and says nothing of other places.
    uses = Counter(key_of(place[3]) for place in places)
    typos = {key_of(label.wrong) for label in project.labels.values()
             if label.kind == "non-word" and uses[key_of(label.wrong)] <= MOST_ROWS_OF_TYPO}

    def is_mistake(path: str, line: str, word: str) -> bool:
        label = project.labels.get((path, int(line)))
        if label and key_of(label.wrong) in map(key_of, word.split()):
            return True
        if of_sentences:
            return judged.get((project.name, f"{path}:{line}:{word.lower()}"), False)
        return judged.get((project.name, word.lower()), key_of(word) in typos)

    kinds, counts = rows[:, 0], rows[:, 1]
    mistakes = (kinds == MADE) | np.array([is_mistake(*place[1:4]) for place in places], bool)
    keys = [(kind, place[3].lower(), place[4]) for kind, place in zip(kinds.tolist(), places)]
    totals = Counter[tuple[float, str, str]]()
    for key, count in zip(keys, counts.tolist()):
        totals[key] += int(count)
    # A small project has few terms, unlike a file that is taken out of a large one.
    powers = np.where(mistakes | (kinds == ALONE), POWER_OF_TYPOS, POWER_OF_OTHERS)
    copies = np.array([1 if of_sentences else totals[key] for key in keys], float)
    weights = counts * copies ** (powers - 1) * np.array([WEIGHTS[int(kind)] for kind in kinds])
    if not of_sentences:
        weights[(kinds == ALONE) & ~mistakes] *= WEIGHT_OF_TERMS_ALONE
    return Examples(places, kinds, counts, rows[:, 2:], mistakes, weights)
