"""How much `check` finds in a small project, and how often it reports what is right.

The files in accuracy/ mark each mistake as `[[wrong|right|kind]]`; all else in them is right. They
are model-written and model-labelled, and were not tuned to the checker. Their names end in
`.marked`, since no compiler or linter could read them.
"""
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from harness import WorkspaceTest

FLOORS = {
    # kind: (marked, at least found)
    "non-word": (54, 52),
    "term": (9, 8),
    "doubled": (12, 11),
    "article": (17, 14),
    "real-word": (30, 18),
}
LEAST_PERCENT_OF_FIRST_SUGGESTIONS_RIGHT = 97
MOST_FALSE_ALARMS = 5

INPUTS = Path(__file__).with_name("accuracy")
MARK = re.compile(r"\[\[([^][|]+)\|([^][|]+)\|([^][|]+)\]\]")


class Mistake(NamedTuple):
    path: str
    line: int
    column: int
    wrong: str
    right: str
    kind: str
    text: str  # The whole line, without marks.

    def __str__(self):
        return f"{self.path}:{self.line}: {self.wrong} -> {self.right} ({self.kind})"

    def is_found_by(self, report):
        return ((report["path"], report["line"]) == (self.path, self.line)
                and report["column"] < self.column + len(self.wrong)
                and self.column < report["end_column"])

    def is_corrected_by(self, report):
        """Compares whole lines, since a report may cover more or less than the mark."""
        def replaced(start, end, replacement):
            return self.text[:start - 1] + replacement + self.text[end - 1:]
        right = replaced(self.column, self.column + len(self.wrong), self.right)
        return any(replaced(report["column"], report["end_column"], first) == right
                   for first in report["suggestions"][:1])


def unmarked(text):
    return MARK.sub(r"\1", text)


def mistakes_in(path, text):
    return [Mistake(path, number, len(unmarked(line[:mark.start()])) + 1, *mark.groups(),
                    unmarked(line))
            for number, line in enumerate(text.split("\n"), 1) for mark in MARK.finditer(line)]


def listed(title, items):
    return "\n  ".join([f"\n{title}:", *map(str, items)])


class AccuracyTest(WorkspaceTest):
    def write_project(self):
        mistakes = []
        for source in sorted(INPUTS.rglob("*.marked")):
            path = str(source.relative_to(INPUTS).with_suffix(""))
            text = source.read_text(encoding="utf-8")
            self.assertNotIn("[[", unmarked(text), f"{source} has a malformed mark")
            self.write(path, unmarked(text))
            mistakes += mistakes_in(path, text)
        self.assertEqual(dict(Counter(mistake.kind for mistake in mistakes)),
                         {kind: marked for kind, (marked, _) in FLOORS.items()})
        return mistakes

    def test_mistakes_are_found_and_corrected_with_few_false_alarms(self):
        mistakes = self.write_project()
        reports = self.records("check", status=1)
        found = {mistake: report for mistake in mistakes for report in reports
                 if mistake.is_found_by(report)}

        for kind, (marked, floor) in FLOORS.items():
            with self.subTest(kind):
                misses = [each for each in mistakes if each.kind == kind and each not in found]
                self.assertGreaterEqual(marked - len(misses), floor, listed("Missed", misses))

        with self.subTest("first suggestions"):
            wrong = [f"{mistake}: {report['suggestions']}" for mistake, report in found.items()
                     if not mistake.is_corrected_by(report)]
            self.assertGreaterEqual(100 * (len(found) - len(wrong)) / max(len(found), 1),
                                    LEAST_PERCENT_OF_FIRST_SUGGESTIONS_RIGHT,
                                    listed("Wrong first suggestions", wrong))

        with self.subTest("false alarms"):
            alarms = ["{path}:{line}: {word} -> {suggestions}".format(**report)
                      for report in reports
                      if not any(mistake.is_found_by(report) for mistake in mistakes)]
            self.assertLessEqual(len(alarms), MOST_FALSE_ALARMS, listed("False alarms", alarms))
