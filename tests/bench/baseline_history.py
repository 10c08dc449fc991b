#!/usr/bin/env python3
"""Writes a baseline some commits back in a real repository, and checks the newest commit with it.

usage: baseline_history.py PROGRAM REPOSITORY [COMMITS]

It works in a clone. It fails if git blames a reported line on the older history, or if a typo that
it adds to 20 files is missed. The level `unknown` stands in for a release with other verdicts.
"""
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

TYPO = "We recieve the mesage untill noon"
COMMENT_MARKS = {".c": "//", ".go": "//", ".js": "//", ".rs": "//", ".py": "#", ".rb": "#"}
Place = tuple[str, int]


def git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments], text=True, errors="replace")


def reported(program: str, *flags: str) -> list[Place]:
    done = subprocess.run([program, "check", "--format", "json", *flags], capture_output=True)
    if done.returncode > 1:
        sys.exit(done.stderr.decode())
    return [(each["path"], each["line"]) for each in map(json.loads, done.stdout.splitlines())]


def on_old_lines(places: list[Place], old_commit: str) -> list[Place]:
    """Blame marks a line from before the range with a caret."""
    blames = {path: git("blame", "-s", f"{old_commit}..HEAD", "--", path).split("\n")
              for path in {path for path, _ in places} if not os.path.islink(path)}
    return [(path, line) for path, line in places
            if path in blames and blames[path][line - 1].startswith("^")]


def plant_typos(program: str) -> set[Place]:
    """Returns the new lines that a check without the baseline reports."""
    checked = {path for path, _ in reported(program, "--level", "unknown", "--no-baseline")}
    sources = sorted(path for path in checked
                     if Path(path).suffix in COMMENT_MARKS and not os.path.islink(path))
    planted = set()
    for number, path in enumerate(random.Random(1).sample(sources, 20)):
        text = Path(path).read_bytes() + b"\n"
        line = f"{COMMENT_MARKS[Path(path).suffix]} {TYPO}, {number} times.\n"
        Path(path).write_bytes(text + line.encode())
        planted.add((path, text.count(b"\n") + 1))
    return planted & set(reported(program, "--no-baseline"))


def main() -> None:
    program, repository = os.path.abspath(sys.argv[1]), os.path.abspath(sys.argv[2])
    commits = int(sys.argv[3]) if len(sys.argv) > 3 else 300
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["NEARMISS_CACHE_DIR"] = f"{scratch}/cache"
        git("clone", "-q", "--shared", repository, f"{scratch}/clone")
        os.chdir(f"{scratch}/clone")
        newest, old = git("rev-parse", "HEAD", f"HEAD~{commits}").split()
        git("checkout", "-q", old)
        subprocess.run([program, "check", "--write-baseline"], check=True)
        print(f"baseline: {os.path.getsize('.nearmiss-baseline')} bytes")
        git("checkout", "-q", newest)
        wrong: list[Place] = []
        for level in "likely", "unknown":
            places = reported(program, "--level", level)
            on_old = on_old_lines(places, old)
            without = reported(program, "--level", level, "--no-baseline")
            print(f"{level}: {len(without)} reports without it, {len(places)} with it, "
                  f"{len(on_old)} of them on unchanged lines {on_old[:10]}")
            wrong += on_old
        planted = plant_typos(program)
        missed = planted - set(reported(program))
        print(f"planted typos: {len(planted)} reported without it, {len(missed)} missed with it")
        sys.exit(bool(wrong or missed or not planted))


if __name__ == "__main__":
    main()
