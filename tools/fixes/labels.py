"""Judges changes by the corrections that a project's maintainers made."""
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from changes import Change

VENDORED = re.compile(r"(^|/)(vendor|deps|third[-_]?party|node_modules)/")
REPORT = re.compile(r'^(.+?):(\d+):\d+: "(.+?)" .*?(?:\(left: (.*)\))?$', re.MULTILINE)


def holds(text: str, word: str) -> bool:
    """Whether the word is the text or a part of it, as `Parser` is of `XMLParser's`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", text.replace("’", "'"))
    whole_word = re.compile(rf"(?<![a-z]){re.escape(word)}(?![a-z])", re.IGNORECASE)
    return bool(whole_word.search(text) or whole_word.search(spaced))


@dataclass(frozen=True)
class Label:
    path: str
    line: int
    kind: str
    wrong: str
    right: str

    def confirms(self, change: Change) -> bool:
        if self.kind == "doubled":
            return not change.right.strip()
        return holds(change.right, self.right) and not holds(
            re.sub(re.escape(self.right), " ", change.right, flags=re.IGNORECASE), self.wrong)


def read_labels(table: Path) -> list[Label]:
    """Leaves out those in other people's code."""
    labels = []
    for number, row in enumerate(table.read_text(encoding="utf-8").splitlines(), 1):
        cells = row.split("\t")
        if len(cells) != 5 or not cells[1].isdecimal():
            sys.exit(f"{table}:{number}: expected path, line, kind, wrong and right, with tabs")
        if not VENDORED.search(cells[0]):
            labels.append(Label(cells[0], int(cells[1]), *cells[2:]))
    return labels


def match_labels(labels: list[Label], changes: list[Change]) -> dict[Change, Label]:
    """Gives the label of each change that has one."""
    by_line = defaultdict(list)
    for label in labels:
        by_line[label.path, label.line].append(label)
    return {change: label for change in changes for label in by_line[change.path, change.line]
            if holds(change.wrong, label.wrong)
            and (label.kind == "doubled" or label.confirms(change)
                 or not holds(change.right, label.wrong))}


def reasons_for_leaving(labels: list[Label], output: str) -> dict[Label, str]:
    """Reads them from the text that `check --fix` printed."""
    reports = defaultdict(list)
    for path, line, word, reason in REPORT.findall(output):
        reports[path, int(line)].append((word, reason or "no reason given"))
    return {label: next((reason for word, reason in reports[label.path, label.line]
                         if holds(word, label.wrong)), "not reported") for label in labels}
