#!/usr/bin/env python3
"""Checks out a project, and puts back the typos that its own commits corrected.

A typo is put back if a commit about typos, spelling or grammar changed that one word of a line, and
the corrected line still stands. OUT gets tree/, labels.tsv (path, line, kind, wrong word, right
word) and about.json. Links and submodules are left out.
"""
import argparse
import sys
from pathlib import Path

from clone import Clone, File, decode, encode
from corrections import Correction, find_corrections
from kinds import SCOWL, English
from layout import VENDORED, Place, claim, write_results
from placing import Placer

SETTINGS_FILE = "nearmiss.toml"
# A project's lists of accepted words would hide its false alarms.
SETTINGS = "root = true\nother-checkers = false\n"


def check_out(clone: Clone, files: list[File], tree: Path, placer: Placer) -> int:
    """Returns the number of lines of text outside vendored folders."""
    lines = 0
    for file, data in clone.contents(files):
        if data is None:
            print(f"left out {file.path}, which the repository lacks", file=sys.stderr)
            continue
        target = tree / file.path
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(data)
        if file.is_executable:
            target.chmod(0o755)
        if b"\0" not in data[:8192]:
            placer.read(file.path, decode(data))
            lines += 0 if VENDORED.search(file.path) else data.count(b"\n")
    return lines


def put_back(tree: Path, place: Place, correction: Correction) -> None:
    lines = decode((tree / place.path).read_bytes()).split("\n")
    lines[place.line - 1] = lines[place.line - 1].replace(correction.after, correction.before, 1)
    (tree / place.path).write_bytes(encode("\n".join(lines)))


def restore(clone: Clone, revision: str, out: Path, english: English) -> None:
    commit = clone.resolve(revision)
    if clone.folder.resolve().is_relative_to(out.resolve() / "tree"):
        sys.exit(f"{clone.folder} lies in {out / 'tree'}, which would be replaced")
    files = [file for file in clone.files(commit) if file.path != SETTINGS_FILE]
    tree = claim(out)
    placer = Placer(list(find_corrections(clone, commit, english)))
    lines = check_out(clone, files, tree, placer)
    placed = placer.place_all()
    for place, correction in placed.items():
        put_back(tree, place, correction)
    (tree / SETTINGS_FILE).write_text(SETTINGS)
    write_results(out, commit, lines, {place: each.typo for place, each in placed.items()})
    print(f"{out}: {len(placed):,} typos in {lines:,} lines")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path, metavar="CLONE", help="a work tree or a git directory")
    parser.add_argument("out", type=Path, metavar="OUT",
                        help="a new or empty folder, or one that this script made")
    parser.add_argument("commit", nargs="?", default="HEAD", metavar="COMMIT", help="default: HEAD")
    parser.add_argument("--scowl", type=Path, default=SCOWL, metavar="FOLDER",
                        help="SCOWL's word lists; default: %(default)s")
    options = parser.parse_args()
    try:
        restore(Clone(options.clone), options.commit, options.out, English(options.scowl))
    except OSError as error:
        sys.exit(f"cannot write {options.out}: {error}")


if __name__ == "__main__":
    main()
