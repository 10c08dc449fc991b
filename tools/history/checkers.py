"""Runs nearmiss or a peer on a tree, apart from the project's settings for that peer."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from layout import Place


class Report(NamedTuple):
    place: Place
    word: str
    suggestion: str  # The first, or empty.


def parse_nearmiss(line: str) -> Report | None:
    record = json.loads(line)
    return Report(Place(record["path"], record["line"]), record["word"],
                  next(iter(record["suggestions"]), ""))


def parse_typos(line: str) -> Report | None:
    record = json.loads(line)
    if record["type"] != "typo" or "line_num" not in record:  # A file's name has no line.
        return None
    return Report(Place(record["path"].removeprefix("./"), record["line_num"]), record["typo"],
                  next(iter(record["corrections"] or []), ""))


def parse_codespell(line: str) -> Report | None:
    match = re.match(r"tree/(.+?):(\d+): (\S+) ==> ([^,|]*)", line)
    if not match:
        raise ValueError(line)
    return Report(Place(match[1], int(match[2])), match[3], match[4].strip())


class Tool(NamedTuple):
    arguments: list[str]
    found_status: int  # The exit status when there are reports.
    parse: Callable[[str], Report | None]
    runs_in_tree: bool = True


TOOLS = {
    "nearmiss": Tool(["check", "--format", "json"], 1, parse_nearmiss),
    "typos": Tool(["--isolated", "--format", "json"], 2, parse_typos),
    # codespell always reads the settings of the current folder.
    "codespell": Tool(["--disable-colors", "tree"], 65, parse_codespell, runs_in_tree=False),
}


def find_program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        sys.exit(f"{name} is not a program that can be run; --program gives its path")
    return os.path.abspath(path)


def run_checker(tool: Tool, program: str, tree: Path) -> list[Report]:
    with tempfile.TemporaryDirectory(prefix="nearmiss-score-") as scratch:
        Path(scratch, "tree").symlink_to(tree)
        # The user's own words, settings and cache must not change the score.
        env = {k: v for k, v in os.environ.items() if not k.startswith("NEARMISS_")}
        env.update({f"XDG_{name}_HOME": scratch for name in ("CACHE", "CONFIG", "DATA")})
        try:
            done = subprocess.run([program, *tool.arguments], env=env, stdin=subprocess.DEVNULL,
                                  cwd=tree if tool.runs_in_tree else scratch, capture_output=True,
                                  encoding="utf-8", errors="replace")
        except OSError as error:
            sys.exit(f"cannot run {program} in {tree}: {error.strerror}")
    # A crash may have the status of a run that found typos, but it prints no report.
    if done.returncode and not (done.returncode == tool.found_status and done.stdout):
        sys.exit(f"{program} failed in {tree} with status {done.returncode}\n{done.stderr}".strip())
    reports = []
    for line in filter(None, done.stdout.split("\n")):
        try:
            report = tool.parse(line)
        except (ValueError, KeyError, TypeError):
            sys.exit(f"{program} printed a line that is not a report: {line}")
        if report:
            reports.append(report)
    return sorted(reports)
