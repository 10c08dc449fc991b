#!/usr/bin/env python3
"""Runs each job at a usual size and at ten times that, and prints how its cost grows.

Exits with 1 if the processor time or the peak memory of a job grows clearly faster than its size.
"""
import argparse
import os
import random
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "e2e"))
from harness import NEARMISS  # noqa: E402
from lsp_client import Server  # noqa: E402

SCALE = 10
# Sorting and cache misses take a linear job past 10. A quadratic one nears 100.
MOST_GROWTH = 25
WORDS = ("the of and to is in that for it with as this buffer value returns when each file line "
         "count before after first last table index size must not be called from other thread "
         "receive request free lock holds until next node").split()
TYPOS = "recieve seperate definately occured langauge becuase lenght adress".split()
OPEN_IN_EDITOR = "lsp"

Files = dict[str, str]


def coined(count: int) -> list[str]:
    """Words of no language. A longer list starts with the shorter one."""
    rng = random.Random(1)
    syllables = [first + second for first in "bdfgklmnprstvz" for second in "aeiou"]
    return ["".join(rng.choices(syllables, k=4)) for _ in range(count)]


def code(lines: int, typo_every: int = 200) -> list[str]:
    """Lines of about 70 bytes, whose vocabulary grows with their number."""
    rng = random.Random(2)
    names = coined(lines // 20)
    return [f"int {rng.choice(names)}_{rng.choice(WORDS)} = {i}; "
            f"/* {' '.join(rng.sample(WORDS, 8))} "
            f"{'' if i % typo_every else rng.choice(TYPOS)} */\n"
            for i in range(lines)]


def tree(files: int) -> Files:
    lines = code(50 * files)
    return {f"d{i // 20}/f{i}.c": "".join(lines[50 * i:50 * i + 50]) for i in range(files)}


def big_file(lines: int) -> Files:
    return {"a.c": "".join(code(lines))}


def long_line(lines: int) -> Files:
    return {"a.c": "".join(code(lines)).replace("\n", " ")}


def many_typos(lines: int) -> Files:
    return {"a.c": "".join(code(lines, typo_every=1))}


def word_list(words: int) -> Files:
    return {**big_file(1000), ".nearmiss-words": "\n".join(coined(words))}


def ignore_file(rules: int) -> Files:
    """As many files as rules, since both grow with a project."""
    shapes = "{}", "*.{}", "/{}/", "{}/**/out*"
    text = "\n".join(shapes[i % 4].format(name) for i, name in enumerate(coined(rules)))
    return {**{f"d{i // 20}/f{i}.c": "int i;\n" for i in range(rules)}, ".gitignore": text}


def copies(lines: int) -> Files:
    """A text, and a copy with an edit on every tenth line."""
    text = code(lines)
    changed = (line if i % 10 else line.replace("=", "+") for i, line in enumerate(text))
    return {"a.c": "".join(text), "b.c": "".join(changed)}


def runs(length: int) -> Files:
    """Periodic text, as in a table of data."""
    return {"a.txt": "".join("0," * (length + 7 * i) + f"{i}," for i in range(1, 10))}


def two_versions(lines: int) -> Files:
    """The edits stay 200, since an alignment takes time for each character and each edit."""
    text = code(lines)
    changed = (line if i % (lines // 200) else line.replace("in", "ni", 1)
               for i, line in enumerate(text))
    return {"a.c": "".join(text), "b.c": "".join(changed)}


def questions(words: int) -> Files:
    return {"input": "\n".join(coined(words))}


CHECKS = ["check", "check --fix"]
SEARCHES = ["search -k1 recieve", "index", "search -k1 recieve"]  # Before and with the index.
# What is counted, its usual number, the files, and the commands that are run on them in turn.
JOBS: list[tuple[str, int, Callable[[int], Files], list[str]]] = [
    ("files", 1000, tree, [*SEARCHES, "index --clear", *CHECKS]),
    ("lines in one file", 30_000, big_file, [OPEN_IN_EDITOR, *CHECKS, *SEARCHES]),
    ("statements on one line", 15_000, long_line, [OPEN_IN_EDITOR, *CHECKS, *SEARCHES]),
    ("typos", 5000, many_typos, [OPEN_IN_EDITOR, *CHECKS]),
    ("hits", 30_000, big_file, ["search -k1 int", "index", "search -k1 int"]),
    ("accepted words", 20_000, word_list, ["check"]),
    ("ignore rules and files", 1000, ignore_file, ["search int"]),
    ("words", 1000, questions, ["suggest"]),
    ("lines and their copies", 3000, copies, ["repeats", "repeats -k2"]),
    ("periods in a run", 2000, runs, ["repeats", "repeats -k2"]),
    ("lines in two versions", 2000, two_versions,
     [f"compare --files a.c b.c {flags}" for flags in
      ["", "--metric damerau", "--metric similarity", "--gap-open 3", "--metric lcf"]]),
]


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def run_command(command: str, folder: Path, env: dict[str, str]) -> int:
    """Returns the peak kilobytes. A child of this process would inherit its peak, hence `time`."""
    source = folder / "input"
    done = subprocess.run(["/usr/bin/time", "--format=%M", NEARMISS, *shlex.split(command)],
                          input=source.read_text() if source.exists() else "", text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, cwd=folder, env=env)
    if done.returncode not in (0, 1):
        sys.exit(f"{command}: {done.stderr}")
    return int(done.stderr.split()[-1])


def open_in_editor(folder: Path, env: dict[str, str]) -> int:
    """Returns the server's peak kilobytes once it has published the diagnostics."""
    path = folder / "a.c"
    with Server(NEARMISS, env, timeout=600) as server:
        server.initialize(None)
        server.open(path.as_uri(), path.read_text(), "c")
        if not server.diagnostics(path.as_uri()):
            sys.exit("the server has found no typo")
        status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0])


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(files: Files, commands: list[str]) -> list[Usage]:
    usages = []
    with tempfile.TemporaryDirectory(prefix="nearmiss-bench-") as home:
        folder = Path(home).resolve() / "workspace"
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        env = {"HOME": home, "PATH": os.environ["PATH"]}
        for command in commands:
            before = seconds_of_children()
            peak = (open_in_editor(folder, env) if command == OPEN_IN_EDITOR
                    else run_command(command, folder, env))
            usages.append(Usage(seconds_of_children() - before, peak / 1000))
    return usages


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for the inputs")
    only = parser.parse_args().only
    status = 0
    for noun, size, make, commands in JOBS:
        if not re.search(only, noun):
            continue
        print(f"{size:,} and {SCALE * size:,} {noun}", flush=True)
        usual, large = (measure(make(count), commands) for count in (size, SCALE * size))
        for command, before, after in zip(commands, usual, large):
            time, memory = after.seconds / before.seconds, after.megabytes / before.megabytes
            is_steep = max(time, memory) > MOST_GROWTH
            print(f"  {command:44}{after.seconds:6.2f} s {time:5.1f}x {after.megabytes:6.0f} MB "
                  f"{memory:5.1f}x{'  TOO STEEP' if is_steep else ''}", flush=True)
            status |= is_steep
    return status


if __name__ == "__main__":
    sys.exit(main())
