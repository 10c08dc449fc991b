#!/usr/bin/env python3
"""Times indexing and search on a source tree, beside cindex, ugrep, ripgrep and fzf.

The peers are the Debian packages codesearch, ugrep, ripgrep and fzf. Every search ignores case and
writes to a pipe. The tree is only read.
"""
import argparse
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from queries import Query, draw_queries, read_queries

PROJECT = Path(__file__).resolve().parents[3]
sys.path.append(str(PROJECT / "tests/e2e"))
from lsp_client import Server  # noqa: E402

PEERS = {"build": ["cindex"], "text": ["ugrep", "rg"], "names": ["fzf"]}
FILE_QUERIES = ["schedcore", "kernel/sched/fari.c", "makefiel", "i915gem", "usb", "e"]
SYMBOL_QUERIES = ["spin_lock_irqsvae", "kmalloc", "tskstruct", "schdtmout", "page", "xqzjw"]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    lines: int


class Bench:
    def __init__(self, program: str, tree: Path, scratch: str) -> None:
        self.program = program
        self.tree = tree
        self.env = {**os.environ, "NEARMISS_CACHE_DIR": scratch,
                    "CSEARCHINDEX": os.path.join(scratch, "csearchindex")}

    def run(self, *command: str, stdin: Path = Path(os.devnull)) -> Run:
        start = time.perf_counter()
        with stdin.open() as source:
            process = subprocess.Popen(command, cwd=self.tree, env=self.env, stdin=source,
                                       stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert process.stdout
        lines = 0
        while chunk := os.read(process.stdout.fileno(), 1 << 20):
            lines += chunk.count(b"\n")
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"{' '.join(command)} failed")
        return Run(time.perf_counter() - start, usage.ru_maxrss / 1e3, lines)

    def start_server(self) -> Server:
        server = Server(self.program, self.env, timeout=300)
        server.initialize(self.tree, {"experimental": {"nearmissStatus": True}})
        server.await_index()
        return server


def median_time(server: Server, **parameters: object) -> float:
    def once() -> float:
        start = time.perf_counter()
        server.request("nearmiss/search", parameters)
        return server.arrival - start
    return statistics.median(once() for _ in range(3))


def own_megabytes(server: Server) -> float:
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(status.split("RssAnon:")[1].split()[0]) / 1e3


def measure_build(bench: Bench, with_peers: bool) -> None:
    bench.run(bench.program, "index", "--clear")
    ours = bench.run(bench.program, "index")
    print(f"build: {ours.seconds:.1f} s, {ours.megabytes:.0f} MB")
    if with_peers:
        peer = bench.run("cindex", ".")
        print(f"cindex: {peer.seconds:.1f} s, {peer.megabytes:.0f} MB; "
              f"ours takes {ours.seconds / peer.seconds:.2f} times as long")
    start = time.perf_counter()
    with bench.start_server() as server:
        started = time.perf_counter() - start
        text_bytes = server.request("nearmiss/status")["bytes"]
        print(f"server start: {started:.2f} s, {started / ours.seconds:.3f} of the build; "
              f"own memory {own_megabytes(server):.0f} MB")
    size = next(Path(bench.env["NEARMISS_CACHE_DIR"]).glob("*.index")).stat().st_size
    print(f"index: {size / 1e6:.0f} MB, {size / text_bytes:.3f} of {text_bytes / 1e6:.0f} MB")


def measure_text(bench: Bench, server: Server, queries: list[Query], with_peers: bool) -> None:
    print(f"{'k':>2} {'pattern':32} {'hits':>7} {'best 200':>9} {'indexed':>8} {'no index':>8}"
          + (f" {'ugrep':>8} {'rg exact':>8}" if with_peers else "") + "  (ms)")
    rows = []
    for edits, pattern in queries:
        search = [bench.program, "search", "-i", f"-k{edits}", pattern]
        indexed, scanned = bench.run(*search), bench.run(*search, "--no-index")
        if indexed.lines != scanned.lines:
            sys.exit(f"{pattern}: {indexed.lines} hits with the index, {scanned.lines} without")
        row = [median_time(server, query=pattern, maxEdits=edits, caseSensitive=False),
               indexed.seconds, scanned.seconds]
        if with_peers:
            row += [bench.run("ugrep", "-rnIiF", f"-Z{edits}", pattern, ".").seconds,
                    bench.run("rg", "-niF", pattern, ".").seconds]
        rows.append(row)
        print(f"{edits:2} {pattern:32} {indexed.lines:7}  "
              + " ".join(f"{1e3 * seconds:8.1f}" for seconds in row), flush=True)
    print(f"{'median':44} " + " ".join(f"{1e3 * statistics.median(c):8.1f}" for c in zip(*rows)))
    if with_peers:
        for job, ours, peer in [("best 200 beside ugrep", 0, 3), ("indexed beside ugrep", 1, 3),
                                ("no index beside ugrep", 2, 3), ("no index beside rg", 2, 4)]:
            speeds = [row[peer] / row[ours] for row in rows]
            print(f"{job}: median {statistics.median(speeds):.1f}x, worst {min(speeds):.1f}x")


def measure_names(bench: Bench, server: Server, files: list[Path], with_peers: bool) -> None:
    listing = Path(bench.env["NEARMISS_CACHE_DIR"]) / "paths"
    listing.write_text("".join(f"{path.relative_to(bench.tree)}\n" for path in files))
    for query in FILE_QUERIES:
        line = f"file {query}: {1e3 * median_time(server, query=query, kind='file'):.1f} ms"
        if with_peers:
            runs = [bench.run("fzf", "--filter", query, stdin=listing).seconds for _ in range(3)]
            line += f", fzf {1e3 * statistics.median(runs):.1f} ms"
        print(line)
    for query in SYMBOL_QUERIES:
        print(f"symbol {query}: {1e3 * median_time(server, query=query, kind='symbol'):.1f} ms")


def existing(kind: str) -> Callable[[str], Path]:
    def check(name: str) -> Path:
        if not os.path.exists(name):
            raise argparse.ArgumentTypeError(f"the {kind} {name} is absent")
        return Path(name).resolve()
    return check


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=existing("tree"))
    parser.add_argument("--queries", type=existing("query table"), help="edits<TAB>pattern a line")
    parser.add_argument("--fresh", type=int, default=30, help="how many queries to draw as well")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--parts", nargs="+", choices=list(PEERS), default=list(PEERS))
    parser.add_argument("--no-peers", dest="with_peers", action="store_false")
    parser.add_argument("--program", type=existing("program"), default=f"{PROJECT}/build/nearmiss")
    options = parser.parse_args()
    missing = [peer for part in options.parts for peer in PEERS[part] if not shutil.which(peer)]
    if missing and options.with_peers:
        sys.exit(f"missing: {', '.join(missing)}; see --help")

    files = sorted(path for path in options.tree.rglob("*") if path.is_file())
    with tempfile.TemporaryDirectory(prefix="nearmiss-bench-") as scratch:
        bench = Bench(str(options.program), options.tree, scratch)
        bench.run(bench.program, "search", "--no-index", "warm the page cache")
        if "build" in options.parts:
            measure_build(bench, options.with_peers)
        with bench.start_server() as server:
            if "text" in options.parts and options.queries:
                measure_text(bench, server, read_queries(options.queries), options.with_peers)
            if "text" in options.parts and options.fresh:
                print(f"drawn with --seed {options.seed}:")
                drawn = draw_queries(files, options.fresh, options.seed)
                measure_text(bench, server, drawn, options.with_peers)
            if "names" in options.parts:
                measure_names(bench, server, files, options.with_peers)
            print(f"server's own memory after the queries: {own_megabytes(server):.0f} MB")


if __name__ == "__main__":
    main()
