"""Sets a checker's reports against a project's labels and the judged tables."""
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from checkers import Report
from layout import VENDORED, Place, Restored, Typo, read_rows
from word_forms import words

VERDICTS = "real", "false", "unjudged"


class Judgements:
    """A later row replaces an earlier one."""

    def __init__(self, tables: Iterable[Path]) -> None:
        self.causes: dict[tuple[str, str], str] = {}
        for table in tables:
            for project, what, cause in read_rows(table, 3):
                place, colon, word = what.rpartition(":")
                self.causes[project, place + colon + word.lower()] = cause

    def verdict(self, project: str, report: Report) -> str:
        word = report.word.lower()
        for what in f"{report.place.path}:{report.place.line}:{word}", word:
            if cause := self.causes.get((project, what)):
                return "real" if cause == "typo" else "false"
        return "unjudged"


class Outcome(NamedTuple):
    project: Restored
    found: dict[Place, Report]
    others: dict[str, list[Report]]  # By verdict.

    def is_corrected(self, place: Place) -> bool:
        return corrects(self.found[place], self.project.labels[place])


def finds(report: Report, typo: Typo) -> bool:
    """A peer may report a whole name, or cut a word at its apostrophe."""
    wrong = typo.wrong.lower()
    return wrong in words(report.word) or report.word.lower() in (wrong, wrong.split("'")[0])


def corrects(report: Report, typo: Typo) -> bool:
    """Whether the first suggestion gives the right word, whatever its case."""
    wrong, right = typo.wrong.lower(), typo.right.lower()
    reported, suggested = words(report.word), words(report.suggestion)
    if typo.kind == "doubled":
        return suggested == [right] * (len(reported) - 1)
    if wrong in reported:
        return suggested == [right if word == wrong else word for word in reported]
    return wrong.replace(report.word.lower(), report.suggestion.lower(), 1) == right


def match(project: Restored, reports: list[Report], judgements: Judgements) -> Outcome:
    found: dict[Place, Report] = {}
    others: dict[str, list[Report]] = defaultdict(list)
    for report in reports:
        typo = project.labels.get(report.place)
        if typo and finds(report, typo):
            found.setdefault(report.place, report)
        elif not VENDORED.search(report.place.path):
            others[judgements.verdict(project.name, report)].append(report)
    return Outcome(project, found, others)
