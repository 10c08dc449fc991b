"""The projects that verdicts are fitted on: their restored typos, and labels of other reports."""
import json
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from trees import read_table

VENDORED = re.compile(r"(^|/)(vendor|deps|third[-_]?party|node_modules)/")


class Label(NamedTuple):
    kind: str
    wrong: str
    right: str


class Project:
    """A folder that tools/history/restore.py has made."""

    def __init__(self, folder: str) -> None:
        self.name = Path(folder).name
        self.tree = Path(folder) / "tree"
        if not self.tree.is_dir():
            sys.exit(f"{self.tree} is missing; tools/history/restore.py makes it")
        self.lines: int = json.loads((Path(folder) / "about.json").read_text())["lines"]
        self.labels = {(path, int(line)): Label(*rest)
                       for path, line, *rest in read_table(Path(folder) / "labels.tsv", 5)
                       if not VENDORED.search(path)}


def read_judgements(tables: Iterable[Path]) -> dict[tuple[str, str], bool]:
    """Whether a report is of a real mistake, by project and by its word or its `PATH:LINE:word`."""
    return {(project, what): cause == "typo"
            for table in tables for project, what, cause in read_table(table, 3)}
