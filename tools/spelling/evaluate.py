#!/usr/bin/python3
"""Measures spelling with default settings, and prints each figure beside its mark.

Exits with status 1 if a mark is missed. The speeds need aspell, aspell-en, hunspell,
hunspell-en-us and codespell.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from trees import NAMES, REPOSITORY, Tree, add_data_options, load_tree, read_table

MAX_NOISE = dict(zip(NAMES, (12, 16, 18)))
MIN_FIRST_RIGHT = {"aspell": 72, "wikipedia": 88, "birkbeck": 54, "norvig": 89, "twitter": 82,
                   "fixed-typos": 93}

Command = Sequence[str | Path]
Record = dict[str, Any]


@dataclass
class Run:
    output: str
    seconds: float
    megabytes: float

    def records(self) -> list[Record]:
        return [json.loads(line) for line in self.output.split("\n") if line]


def run(command: Command, text: bytes = b"", folder: Path | None = None) -> Run:
    """Runs the command with no index and no settings of the user's."""
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryFile() as given:
        given.write(text)
        given.seek(0)
        environment = os.environ | {"NEARMISS_CACHE_DIR": empty, "XDG_CONFIG_HOME": empty}
        start = time.perf_counter()
        with subprocess.Popen(command, stdin=given, stdout=subprocess.PIPE, cwd=folder or empty,
                              stderr=subprocess.DEVNULL, env=environment) as process:
            assert process.stdout
            output = process.stdout.read().decode(errors="replace")
            _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1, 65):  # The last is codespell's 1.
            sys.exit(f"{command[0]} ended with status {os.waitstatus_to_exitcode(status)}")
        return Run(output, time.perf_counter() - start, usage.ru_maxrss / 1024)


def median_seconds(command: Command, text: bytes, repeats: int) -> float:
    return statistics.median(run(command, text).seconds for _ in range(repeats))


@dataclass
class Evaluation:
    program: Path
    folder: Path
    trees_folder: Path | None
    has_missed: bool = False

    def show(self, name: str, value: float, at_least: float | None = None,
             at_most: float | None = None) -> None:
        mark = (f"at least {at_least}" if at_least is not None else
                f"at most {at_most}" if at_most is not None else "")
        is_missed = ((at_least is not None and value < at_least)
                     or (at_most is not None and value > at_most))
        self.has_missed |= is_missed
        print(f"{name:<62}{value:9.1f}  {mark}{'  MISSED' if is_missed else ''}", flush=True)

    def show_detection(self, name: str, tree: Tree, reports: list[Record], lines: int,
                       min_found: float, max_noise: float) -> None:
        keys = [(report["path"], report["word"].lower()) for report in reports]
        found = tree.labels.keys() & keys
        unconfirmed = sum(key not in found for key in keys)
        self.show(f"{name}: % of labelled typos found", 100 * len(found) / len(tree.labels),
                  at_least=min_found)
        self.show(f"{name}: unconfirmed per 10,000 lines", 1e4 * unconfirmed / lines,
                  at_most=max_noise)

    def trees(self) -> None:
        for name in NAMES:
            tree = load_tree(self.folder, self.trees_folder, name)
            reports = run([self.program, "check", "--format", "json"], folder=tree.root).records()
            self.show_detection(name, tree, reports, tree.lines, 92, MAX_NOISE[name])

    def alone(self) -> None:
        for name in NAMES:
            tree = load_tree(self.folder, self.trees_folder, name)
            reports = [report | {"path": path} for path in tree.labelled_files for report in run(
                [self.program, "check", "--format", "json", "--stdin-name", Path(path).name, "-"],
                (tree.root / path).read_bytes()).records()]
            self.show_detection(f"{name}, each file alone", tree, reports, tree.labelled_lines,
                                80, 40)

    def pairs(self, name: str) -> list[tuple[str, str]]:
        if name == "fixed-typos":
            rows = [row for tree in NAMES
                    for row in read_table(self.folder / name / f"{tree}.tsv", 3)]
        else:
            rows = read_table(self.folder / "misspellings" / f"{name}.tsv", 2)
        return sorted({(row[-2], row[-1]) for row in rows})

    def suggestions(self) -> None:
        for name, mark in MIN_FIRST_RIGHT.items():
            pairs = self.pairs(name)
            answers = run([self.program, "suggest", "--format", "json"],
                          "".join(f"{wrong}\n" for wrong, _ in pairs).encode()).records()
            for top in 1, 3, 10:
                hits = sum(right.lower() in map(str.lower, answer["suggestions"][:top])
                           for (_, right), answer in zip(pairs, answers, strict=True))
                self.show(f"{name}: % right within the first {top}", 100 * hits / len(pairs),
                          at_least=mark if top == 1 else None)

    def speed(self) -> None:
        words = sorted({wrong for name in MIN_FIRST_RIGHT for wrong, _ in self.pairs(name)})
        text = "".join(f"{word}\n" for word in words).encode()
        ours = median_seconds([self.program, "suggest"], text, 3)
        self.show("suggest: microseconds a word", 1e6 * ours / len(words))
        self.show("suggest: times aspell's speed",
                  run(["aspell", "-a", "-l", "en_US"], text).seconds / ours, at_least=1)

        root = load_tree(self.folder, self.trees_folder, "linux-core").root
        checks = [run([self.program, "check"], folder=root) for _ in range(3)]
        ours = statistics.median(check.seconds for check in checks)
        self.show("cold check of linux-core: seconds", ours)
        self.show("cold check of linux-core: times codespell's speed",
                  run(["codespell"], folder=root).seconds / ours, at_least=3)
        self.show("cold check of linux-core: MB", max(check.megabytes for check in checks),
                  at_most=300)

        line = b"We recieve the mail.\n"
        ours = median_seconds([self.program, "check", "-"], line, 11)
        self.show("one line: milliseconds", 1000 * ours)
        self.show("one line: times hunspell's speed",
                  median_seconds(["hunspell", "-a", "-d", "en_US"], line, 11) / ours, at_least=1)


PARTS: dict[str, Callable[[Evaluation], None]] = {
    "trees": Evaluation.trees, "alone": Evaluation.alone,
    "suggestions": Evaluation.suggestions, "speed": Evaluation.speed,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="default: all the parts")
    add_data_options(parser)
    parser.add_argument("--program", type=Path, default=REPOSITORY / "build" / "nearmiss")
    arguments = parser.parse_args()
    evaluation = Evaluation(arguments.program.resolve(), arguments.eval, arguments.trees)
    for part in arguments.only or PARTS:
        PARTS[part](evaluation)
    sys.exit(evaluation.has_missed)


if __name__ == "__main__":
    main()
