#!/usr/bin/python3
"""Runs `nearmiss check --fix` on copies of projects, and looks for harm with independent tools.

A FOLDER is a source tree, or holds tree/ and labels.tsv. The mode "plain" is --fix alone, and
"extra" is what --fix-strings and --fix-identifiers add. The exit status is 1 if a check fails.
"""
import argparse
import shlex
import shutil
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from changes import Change, find_changes
from labels import Label, match_labels, read_labels, reasons_for_leaving
from links import dead_links
from parsing import broken_files
from projects import Files, decode, find_tree, fix_copy
from prose import changes_outside_prose

EXTRA_FLAGS = ["--fix-strings", "--fix-identifiers"]
Row = tuple[object, ...]


@dataclass
class Audit:
    counts: Counter[str] = field(default_factory=Counter)
    faults: dict[str, list[str]] = field(default_factory=dict)  # By check.
    notes: dict[str, list[str]] = field(default_factory=dict)  # These fail nothing.
    changes: list[Row] = field(default_factory=list)
    left: list[Row] = field(default_factory=list)


def in_mode(mode: str, findings: list[str], known: Iterable[str] = ()) -> list[str]:
    return [f"{mode}: {finding}" for finding in (Counter(findings) - Counter(known)).elements()]


def surroundings(files: Files, path: str, line: int) -> list[str]:
    """Gives the line, the one before it and the one after it."""
    lines = ["", *decode(files.get(path, b"")).split("\n")]
    return ["".join(lines[number:number + 1]) for number in (line, line - 1, line + 1)]


def change_rows(mode: str, changes: list[Change], labelled: dict[Change, Label],
                before: Files) -> Iterator[Row]:
    for change in changes:
        label = labelled.get(change)
        verdict = "unlabelled" if not label else "yes" if label.confirms(change) else "no"
        yield (mode, change.path, change.line, change.wrong, change.right, verdict,
               *surroundings(before, change.path, change.line))


def audit_project(folder: Path, command: list[str]) -> Audit:
    tree = find_tree(folder)
    labels = [] if tree == folder else read_labels(folder / "labels.tsv")
    before, plain = fix_copy(tree, command)
    _, full = fix_copy(tree, command + EXTRA_FLAGS)
    plain_changes = find_changes(before, plain.files)
    known = set(plain_changes)
    extra_changes = [change for change in find_changes(before, full.files) if change not in known]
    labelled = match_labels(labels, plain_changes + extra_changes)
    audit = Audit()

    miscorrected = []
    for mode, changes in ("plain", plain_changes), ("extra", extra_changes):
        words = [change for change in changes if change.is_word]
        audit.counts[f"{mode} words"] = len(words)
        audit.counts[f"{mode} files"] = len({change.path for change in changes})
        audit.changes += change_rows(mode, words, labelled, before)
        miscorrected += [f"{mode}: {change}, not {labelled[change].right!r}" for change in words
                         if change in labelled and not labelled[change].confirms(change)]

    typos = [label for label in labels if label.kind == "non-word"]
    mended = {change: label for change, label in labelled.items() if label.confirms(change)}
    audit.counts["typos"] = len(typos)
    audit.counts["plain mended"] = len({mended.get(change) for change in known} & set(typos))
    audit.counts["all mended"] = len(set(mended.values()) & set(typos))
    touched = {labelled.get(change) for change in known}
    left = reasons_for_leaving([label for label in typos if label not in touched], plain.output)
    audit.left = [(label.path, label.line, label.wrong, label.right, reason,
                   surroundings(before, label.path, label.line)[0])
                  for label, reason in left.items()]

    outside, unlexed = changes_outside_prose(before, plain.files, plain_changes)
    broken, unparsed = broken_files(before, full.files)
    dead = dead_links(before, plain.files)
    audit.faults = {
        "changes outside prose": outside,
        "newly dead links":
            in_mode("plain", dead) + in_mode("extra", dead_links(before, full.files), dead),
        "files that no longer parse": broken,
        "files changed by a second run":
            in_mode("plain", plain.changed_again) + in_mode("extra", full.changed_again),
    }
    audit.notes = {"changes that differ from their label": miscorrected,
                   "changed files without a lexer": unlexed,
                   "changed files that did not parse before": unparsed}
    audit.counts.update({name: len(found) for name, found in (audit.faults | audit.notes).items()})
    return audit


def print_report(title: str, counts: Counter[str], audit: Audit, with_findings: bool) -> None:
    print(title)
    for mode in "plain", "extra":
        print(f"  {mode}: {counts[f'{mode} words']} words in {counts[f'{mode} files']} files")
    if typos := counts["typos"]:
        plain, full = counts["plain mended"], counts["all mended"]
        print(f"  labelled non-words mended: {plain} of {typos} ({plain / typos:.1%}); "
              f"with all flags {full} ({full / typos:.1%})")
    for name, findings in (audit.faults | audit.notes).items():
        status = "note" if name in audit.notes else "FAIL" if counts[name] else "ok"
        print(f"  {status:4} {name}: {counts[name]}")
        for finding in findings if with_findings else ():
            print(f"         {finding}")
    sys.stdout.flush()


def write_table(path: Path, header: str, rows: Iterable[Row]) -> None:
    with path.open("w", encoding="utf-8", errors="replace") as file:
        for row in [tuple(header.split()), *rows]:
            print(*(" ".join(str(cell).split()) for cell in row), sep="\t", file=file)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--program", type=Path, required=True, metavar="BIN")
    parser.add_argument("--flags", default="", help="more flags for every run: --flags='-a -b'")
    parser.add_argument("--changes", type=Path, metavar="FILE", help="write every change as TSV")
    parser.add_argument("--left", type=Path, metavar="FILE",
                        help="write the labelled non-words that --fix left, and why, as TSV")
    options = parser.parse_args()
    for program in options.program.resolve(), "node":
        if not shutil.which(program):
            parser.error(f"cannot run {program}")
    for folder in options.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")

    command = [str(options.program.resolve()), "check", "--fix", *shlex.split(options.flags)]
    audits = []
    for folder in options.folders:
        name, audit = folder.resolve().name, audit_project(folder, command)
        print_report(name, audit.counts, audit, with_findings=True)
        audits.append((name, audit))
    total = sum((audit.counts for _, audit in audits), Counter[str]())
    print_report("total", total, audits[0][1], with_findings=False)
    if options.changes:
        write_table(options.changes,
                    "project mode path line wrong right confirmed text previous next",
                    ((name, *row) for name, audit in audits for row in audit.changes))
    if options.left:
        write_table(options.left, "project path line wrong right reason text",
                    ((name, *row) for name, audit in audits for row in audit.left))
    return int(any(found for _, audit in audits for found in audit.faults.values()))


if __name__ == "__main__":
    sys.exit(main())
