#!/usr/bin/env python3
"""Times `nearmiss check` beside typos and ripgrep, and prints each figure beside its mark.

The programs take turns on a scratch copy of each tree, in TMPDIR, and write to /dev/null. Times are
medians and memory is the greatest peak. Exits with 1 if a mark is missed, and 2 after an error.
"""
import argparse
import base64
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

SEED = 1
COMMENT_STARTS = {
    **dict.fromkeys(".c .cc .cpp .cs .go .h .java .js .kt .m .php .rs .swift .ts".split(), "//"),
    **dict.fromkeys(".ex .exs .pl .py .rb .sh".split(), "#"),
}
NOUNS = "value table caller buffer result request entry message list number order window".split()
VERBS = "keeps returns changes follows needs replaces holds describes".split()
RIPGREP_QUERY = "spin_lock_irqsave_nested"


class Mark(NamedTuple):
    peer: str
    speed: float  # The least ratio of the peer's time to ours.
    megabytes: int | None = None


MARKS = {
    "first": Mark("typos", 2.5, 300),
    "again": Mark("typos", 10),
    "file": Mark("ripgrep", 1),
    "data": Mark("typos", 1, 1000),
}


class Usage(NamedTuple):
    seconds: float
    megabytes: float


class Row(NamedTuple):
    job: str
    tree: str
    mark: Mark
    ours: Usage
    peers: Usage

    @property
    def speed(self) -> float:
        return self.peers.seconds / self.ours.seconds

    @property
    def is_met(self) -> bool:
        return self.speed >= self.mark.speed and (
            self.mark.megabytes is None or self.ours.megabytes <= self.mark.megabytes)

    def cells(self) -> list[str]:
        return [self.job, self.tree, f"{self.ours.seconds:.3f} s",
                f"{self.mark.peer}: {self.peers.seconds:.3f} s, {self.peers.megabytes:.0f} MB",
                f"{self.speed:.2f}", f"{self.mark.speed:g}", f"{self.ours.megabytes:.0f} MB",
                f"{self.mark.megabytes} MB" if self.mark.megabytes else "",
                "met" if self.is_met else "MISSED"]


HEADINGS = ["Job", "Tree", "nearmiss", "Peer", "Times the peer's speed", "At least", "Peak memory",
            "At most", "Marks"]


class BenchError(Exception):
    pass


def label(tree: Path) -> str:
    """With the folder above, since trees that are kept side by side may share a name."""
    return f"{tree.parent.name}/{tree.name}"


def sentence(rng: random.Random) -> str:
    first, second, third = rng.sample(NOUNS, 3)
    return f"The {first} {rng.choice(VERBS)} the {second} of the next {third}."


def middling_sources(tree: Path, count: int) -> list[Path]:
    """Different source files from the middle third by size, the same ones on every run."""
    sources = sorted((os.path.getsize(path), path) for folder, _, names in os.walk(tree)
                     for name in names if os.path.splitext(name)[1] in COMMENT_STARTS
                     and not os.path.islink(path := os.path.join(folder, name)))
    middle = sources[len(sources) // 3:len(sources) - len(sources) // 3]
    if len(middle) < count:
        raise BenchError(f"{tree.name} has too few source files for {count} runs")
    return [Path(path) for _, path in random.Random(SEED).sample(middle, count)]


def write_data(folder: Path, megabytes: float) -> None:
    """Four files of data, which share the size equally."""
    rng = random.Random(SEED)
    syllables = [first + second for first in "bdfgklmnprstvz" for second in "aeiou"]

    def fields(number: int) -> tuple[int, str, str, float, str]:
        name = "".join(rng.choices(syllables, k=rng.randint(2, 4)))
        return (number, name.title(), f"{rng.getrandbits(48):012x}", rng.randrange(10**6) / 100,
                " ".join(rng.sample(NOUNS, 3)))

    def lines(text: str, width: int) -> str:
        return "".join(f"{text[at:at + width]}\n" for at in range(0, len(text), width))

    bases = b"ACGT" * 64
    records: dict[str, tuple[str, Callable[[int], str]]] = {
        "people.csv": ("id,name,key,amount,note\n", lambda n: ",".join(map(str, fields(n))) + "\n"),
        "dump.sql": ("CREATE TABLE people (id int, name text, key text, amount real, note text);\n",
                     lambda n: f"INSERT INTO people VALUES {fields(n)};\n"),
        "genome.fasta": ("", lambda n: f">sequence_{n}\n"
                         + lines(rng.randbytes(6000).translate(bases).decode(), 60)),
        "blob.b64": ("", lambda n: lines(base64.b64encode(rng.randbytes(5700)).decode(), 76)),
    }
    folder.mkdir()
    for name, (head, record) in records.items():
        with open(folder / name, "w", encoding="ascii") as file:
            size, number = file.write(head), 0
            while size < megabytes * 1e6 / len(records):
                size += file.write(record(number := number + 1))


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.cache = scratch / "cache"
        self.env = {"HOME": str(scratch), "PATH": os.environ["PATH"],
                    "NEARMISS_CACHE_DIR": str(self.cache)}

    @contextmanager
    def copy(self, tree: Path, is_repository: bool, link: bool = False) -> Iterator[Path]:
        """The tree without its own `.git`, and an empty cache."""
        copy = self.scratch / "trees" / tree.name
        copy.mkdir(parents=True)
        entries = [entry for entry in tree.iterdir() if entry.name != ".git"]
        if subprocess.run(["cp", "-rPl" if link else "-r", *entries, copy]).returncode:
            raise BenchError(f"cannot copy {tree}" + "; put TMPDIR on its file system" * link)
        if is_repository:
            (copy / ".git").mkdir()
        self.empty_cache()
        yield copy
        shutil.rmtree(copy)

    def empty_cache(self) -> None:
        shutil.rmtree(self.cache, ignore_errors=True)
        self.cache.mkdir()

    def measure(self, command: list[str], folder: Path, statuses: tuple[int, int]) -> Usage:
        """A child starts with the peak memory of this process, so no figure is below that."""
        with tempfile.TemporaryFile() as errors:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, env=self.env, stdin=subprocess.DEVNULL,
                                       stdout=subprocess.DEVNULL, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in statuses:
                errors.seek(0)
                raise BenchError(f"{' '.join(command)} ended with {process.returncode} in "
                                 f"{folder.name}: {errors.read(2000).decode(errors='replace')}")
        return Usage(seconds, usage.ru_maxrss * 1024 / 1e6)

    def check(self, folder: Path, *paths: str) -> Usage:
        return self.measure([self.options.program, "check", *paths], folder, (0, 1))

    def first_check(self, folder: Path) -> Usage:
        self.empty_cache()
        return self.check(folder)

    def typos(self, folder: Path) -> Usage:
        return self.measure([self.options.typos, "--isolated", "--hidden", "--format", "brief"],
                            folder, (0, 2))

    def ripgrep(self, folder: Path) -> Usage:
        return self.measure([self.options.ripgrep, "-niF", RIPGREP_QUERY, "."], folder, (0, 1))

    def alternate(self, ours: Callable[[], Usage], peer: Callable[[], Usage]) -> list[Usage]:
        os.sync()  # Or the copy would be written to the disk during the runs.
        turns = [(ours(), peer()) for _ in range(self.options.runs)]
        return [Usage(statistics.median(run.seconds for run in runs),
                      max(run.megabytes for run in runs)) for runs in zip(*turns)]

    def first(self, tree: Path) -> Row:
        with self.copy(tree, self.options.git) as copy:
            return Row("First `check`", label(tree), MARKS["first"],
                       *self.alternate(lambda: self.first_check(copy), lambda: self.typos(copy)))

    def again(self, tree: Path) -> Row:
        with self.copy(tree, self.options.git) as copy:
            sources = middling_sources(copy, self.options.runs)
            rng = random.Random(SEED)

            def edit_and_check() -> Usage:
                path = sources.pop()
                with open(path, "a", encoding="ascii") as file:
                    file.write(f"\n{COMMENT_STARTS[path.suffix]} {sentence(rng)}\n")
                return self.check(copy)

            os.sync()
            self.check(copy)
            return Row("`check` after one edit", label(tree), MARKS["again"],
                       *self.alternate(edit_and_check, lambda: self.typos(copy)))

    def file(self, tree: Path, is_repository: bool) -> Row:
        with self.copy(tree, is_repository, link=True) as copy:
            names = [str(path.relative_to(copy))
                     for path in middling_sources(copy, self.options.runs)]
            self.check(copy)
            self.ripgrep(copy)
            return Row(f"`check FILE`, {'with' if is_repository else 'without'} `.git`",
                       label(tree), MARKS["file"],
                       *self.alternate(lambda: self.check(copy, names.pop()),
                                       lambda: self.ripgrep(copy)))

    def data(self, tree: Path) -> Row:
        with self.copy(tree, self.options.git) as copy:
            write_data(copy / "bench-records", self.options.data_megabytes)
            return Row(f"First `check` with {self.options.data_megabytes:g} MB of data",
                       label(tree), MARKS["data"],
                       *self.alternate(lambda: self.first_check(copy), lambda: self.typos(copy)))

    def rows(self) -> Iterator[Row]:
        jobs, trees = self.options.jobs, self.options.trees
        if "first" in jobs:
            yield from map(self.first, trees)
        if "again" in jobs:
            yield from map(self.again, trees)
        if "data" in jobs:
            yield self.data(trees[0])
        # Last, since listing a large tree raises the peak memory that children start with.
        if "file" in jobs:
            yield from (self.file(self.options.large, git) for git in (True, False))


def program(name: str) -> str:
    if path := shutil.which(name):
        return os.path.abspath(path)
    raise argparse.ArgumentTypeError(f"{name} is not a program")


def existing_folder(name: str) -> Path:
    if os.path.isdir(name):
        return Path(os.path.abspath(name))
    raise argparse.ArgumentTypeError(f"{name} is not a folder")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trees", nargs="*", type=existing_folder, metavar="TREE")
    parser.add_argument("--program", type=program, default="build/nearmiss")
    parser.add_argument("--typos", type=program, metavar="PATH")
    parser.add_argument("--ripgrep", type=program, metavar="PATH")
    parser.add_argument("--large", type=existing_folder, metavar="TREE",
                        help="the tree for the job 'file'; its copy is made of hard links")
    parser.add_argument("--git", action="store_true", help="make each TREE's copy a repository")
    parser.add_argument("--runs", type=int, default=5, metavar="N")
    parser.add_argument("--jobs", type=lambda names: names.split(","),
                        help=f"some of {','.join(MARKS)} (default: all that have a tree)")
    parser.add_argument("--data-megabytes", type=float, default=200, metavar="N")
    options = parser.parse_args()
    tree_of = {job: options.large if job == "file" else options.trees for job in MARKS}
    options.jobs = options.jobs or [job for job in MARKS if tree_of[job]]
    if not options.jobs or options.runs < 1:
        parser.error("give a tree, and at least one run")
    for job in options.jobs:
        if job not in MARKS:
            parser.error(f"there is no job '{job}'")
        if not tree_of[job]:
            parser.error(f"the job '{job}' needs {'--large' if job == 'file' else 'a TREE'}")
        if not getattr(options, MARKS[job].peer):
            parser.error(f"the job '{job}' needs --{MARKS[job].peer}")
    return options


def main() -> int:
    options = parse_options()
    print(f"| {' | '.join(HEADINGS)} |\n|{' --- |' * len(HEADINGS)}", flush=True)
    status = 0
    with tempfile.TemporaryDirectory(prefix="nearmiss-bench-") as scratch:
        try:
            for row in Bench(options, Path(scratch).resolve()).rows():
                print(f"| {' | '.join(row.cells())} |", flush=True)
                status |= not row.is_met
        except BenchError as error:
            print(error, file=sys.stderr)
            return 2
    return status


if __name__ == "__main__":
    sys.exit(main())
