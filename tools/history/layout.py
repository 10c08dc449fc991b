"""The folder that restore.py writes and score.py reads: tree/, labels.tsv and about.json."""
import json
import re
import shutil
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

KINDS = "non-word", "term", "doubled", "article", "real-word", "inflection"
VENDORED = re.compile(r"(^|/)(vendor|deps|third[-_]?party|node_modules)/")
MARKER = ".made-by-restore"


class Place(NamedTuple):
    path: str
    line: int


class Typo(NamedTuple):
    """For a doubled word, `wrong` and `right` are both the word, once."""
    kind: str
    wrong: str
    right: str


class Restored(NamedTuple):
    """`lines` and `labels` leave out vendored folders."""
    name: str
    tree: Path
    lines: int
    labels: dict[Place, Typo]


def claim(folder: Path) -> Path:
    """Takes a new or empty folder, or clears what an earlier run wrote. Returns the empty tree."""
    if folder.exists() and not folder.is_dir():
        sys.exit(f"{folder} is not a folder")
    if folder.exists() and any(folder.iterdir()) and not (folder / MARKER).is_file():
        sys.exit(f"{folder} is not empty, and restore.py did not make it; name a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MARKER).touch()
    for name in "about.json", "labels.tsv":
        (folder / name).unlink(missing_ok=True)
    if (folder / "tree").exists():
        shutil.rmtree(folder / "tree")
    (folder / "tree").mkdir()
    return folder / "tree"


def write_results(folder: Path, commit: str, lines: int, labels: dict[Place, Typo]) -> None:
    """about.json comes last, so a folder that has it is complete."""
    rows = ("\t".join([path, str(line), *typo]) + "\n"
            for (path, line), typo in sorted(labels.items()))
    (folder / "labels.tsv").write_text("".join(rows), encoding="utf-8")
    counts = Counter(typo.kind for typo in labels.values())
    about = {"commit": commit, "lines": lines, **{kind: counts[kind] for kind in KINDS}}
    (folder / "about.json").write_text(json.dumps(about) + "\n")


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8")
    except OSError as error:
        sys.exit(f"cannot read {path}: {error.strerror}")
    except UnicodeDecodeError:
        sys.exit(f"{path} is not UTF-8")


def read_rows(path: Path, columns: int) -> list[list[str]]:
    rows = [line.split("\t") for line in read_text(path).splitlines()]
    for number, row in enumerate(rows, 1):
        if len(row) != columns or not all(row):
            sys.exit(f"{path}:{number}: expected {columns} columns with tabs between them")
    return rows


def read_labels(table: Path) -> dict[Place, Typo]:
    labels = {}
    for number, (path, line, kind, wrong, right) in enumerate(read_rows(table, 5), 1):
        if not line.isdecimal():
            sys.exit(f"{table}:{number}: {line} is not a line number")
        if kind not in KINDS:
            sys.exit(f"{table}:{number}: {kind} is not one of {', '.join(KINDS)}")
        if not VENDORED.search(path):
            labels[Place(path, int(line))] = Typo(kind, wrong, right)
    return labels


def read_restored(folder: Path) -> Restored:
    for name in "tree", "labels.tsv", "about.json":
        if not (folder / name).exists():
            sys.exit(f"{folder / name} is missing; tools/history/restore.py makes it")
    try:
        lines = json.loads(read_text(folder / "about.json"))["lines"]
    except (ValueError, KeyError, TypeError):
        lines = None
    if not isinstance(lines, int) or lines < 0:
        sys.exit(f'{folder / "about.json"} is not a JSON object with a count of "lines"')
    name = folder.resolve().name if folder.name in ("", "..") else folder.name
    return Restored(name, (folder / "tree").resolve(), lines, read_labels(folder / "labels.tsv"))
