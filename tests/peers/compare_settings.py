#!/usr/bin/env python3
"""Runs cspell, typos and codespell beside nearmiss, and compares which files and words are exempt.

The cases are those of tests/e2e/other_checkers_cases.py. All three tools must be on the PATH:

    npm install --global cspell
    apt-get install codespell
    micromamba create -y -p DIR -c conda-forge typos
"""
import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(PROJECT / "tests/e2e"))
from other_checkers_cases import CASES, Case, expected_in, that_matter  # noqa: E402

Reports = set[tuple[str, str]]

# Each tool's arguments, its exit status for reports, and the path and word in a line of its output.
TOOLS: dict[str, tuple[list[str], int, str]] = {
    "cspell": (["lint", "--no-progress", "--no-summary", "--no-color", "--no-must-find-files"], 1,
               r"(.+?):\d+:\d+ - [\w ]+ \((\w+)\)"),
    "typos": (["--format", "brief"], 2, r"(?:\./)?(.+?):\d+:\d+: (?:error: )?`(\w+)`"),
    "codespell": ([], 65, r"(?:\./)?(.+?):\d+: (\w+) ==>"),
}


def output_of(command: list[str], folder: Path, status_for_reports: int) -> str:
    env = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    done = subprocess.run(command, cwd=folder, env={**env, "HOME": str(folder.parent)},
                          capture_output=True, text=True, timeout=120)
    if done.returncode not in (0, status_for_reports):
        sys.exit(f"{' '.join(command)} exited with {done.returncode}: {done.stderr}")
    return done.stdout


def version_of(tool: str) -> tuple[int, ...]:
    if shutil.which(tool) is None:
        sys.exit(f"{tool} is not on the PATH; see --help")
    printed = subprocess.run([tool, "--version"], capture_output=True, text=True, check=True).stdout
    return tuple(int(number) for number in re.findall(r"\d+", printed)[:3])


def reports_of_tool(case: Case, folder: Path) -> Reports:
    arguments, status, pattern = TOOLS[case.tool]
    # cspell takes `files` from its settings only if it is given no paths.
    needs_paths = case.tool == "cspell" and '"files"' not in "".join(case.settings.values())
    command = [case.tool, *arguments, *case.arguments] + (["**"] if needs_paths else [])
    return set(re.findall(f"(?m)^{pattern}", output_of(command, folder, status)))


def reports_of_nearmiss(program: Path, folder: Path) -> Reports:
    lines = output_of([str(program), "check", "--format", "json"], folder, 1).splitlines()
    return {(record["path"], record["word"]) for record in map(json.loads, lines)}


def agrees(case: Case, program: Path) -> bool:
    with tempfile.TemporaryDirectory(prefix="nearmiss-peers-") as scratch:
        folder = Path(scratch, "project")
        for name, text in {**case.settings, **case.texts}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        theirs = that_matter(case, reports_of_tool(case, folder))
        ours = that_matter(case, reports_of_nearmiss(program, folder))
    expected = expected_in(case)
    for name, reports in ((case.tool, theirs), ("nearmiss", ours)):
        if reports != expected:
            print(f"{case.tool}, {case.name}: {name} also reports {sorted(reports - expected)} "
                  f"and lacks {sorted(expected - reports)}")
    return theirs == ours == expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--nearmiss", type=Path, default=PROJECT / "build/nearmiss")
    program = parser.parse_args().nearmiss.resolve()
    failures = 0
    for tool, version in [(tool, version_of(tool)) for tool in TOOLS]:
        cases = [case for case in CASES if case.tool == tool]
        results = [agrees(case, program) for case in cases if case.since <= version]
        failures += results.count(False)
        print(f"{tool} {'.'.join(map(str, version))}: {sum(results)} of {len(results)} cases agree")
        for case in cases:
            if case.since > version:
                print(f"  not compared, since this release lacks it: {case.name}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
