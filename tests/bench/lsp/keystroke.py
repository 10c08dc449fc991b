#!/usr/bin/env python3
"""Times a keystroke to fresh diagnostics, from writing `didChange` to reading the last byte of
the `publishDiagnostics` for that version."""
import argparse
import random
import statistics
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from scratch_server import WITH_STATUS, Server, opening, scratch_server, span

LARGE_BYTES = 5_000_000
TYPED = "/* we recieve the packet and hand it on */\n"


def timed(server: Server, send: Callable[[], None], uri: str, version: int) -> tuple[float, int]:
    """The milliseconds until the version's diagnostics, and their number."""
    server.unclaimed.clear()
    start = time.perf_counter()
    send()
    count = len(server.diagnostics(uri, version))
    return 1000 * (server.arrival - start), count


def keystrokes(server: Server, uri: str, text: str, pause: float) -> Iterator[float]:
    """Types lines at random places of an open document, a character at a time. A document of one
    line stays so."""
    rng = random.Random(1)
    lines = text.count("\n")
    version = 0
    while True:
        line, start = (rng.randrange(lines), 0) if lines else (0, rng.randrange(len(text)))
        for column, character in enumerate(TYPED if lines else TYPED.rstrip(), start):
            version += 1
            change = {"range": span(line, column), "text": character}
            yield timed(server, lambda: server.change(uri, version, change), uri, version)[0]
            time.sleep(pause)


def summary(times: list[float]) -> str:
    return (f"median {statistics.median(times):.2f} ms, 99th percentile "
            f"{statistics.quantiles(times, n=100, method='inclusive')[98]:.2f} ms "
            f"({len(times)} keystrokes)")


def large_text(tree: Path) -> str:
    """Real source files, end to end."""
    text = b""
    for path in sorted(tree.rglob("*.c")):
        text += path.read_bytes()
        if len(text) >= LARGE_BYTES:
            return text[:LARGE_BYTES].decode(errors="replace")
    raise SystemExit(f"{tree} has less than {LARGE_BYTES} bytes of C")


def marked_text() -> str:
    """Few distinct words, which makes opening quick, and thousands of diagnostics to send."""
    lines = "// the quick brown fox jumps over the the lazy dog\n"
    lines += 19 * "// the quick brown fox jumps over the lazy dog too\n"
    return lines * (LARGE_BYTES // len(lines))


def measure_large(title: str, text: str, count: int) -> None:
    with scratch_server() as (server, folder):
        server.initialize(folder, WITH_STATUS)
        server.await_index()
        uri = (folder / "large.c").as_uri()
        message = opening(uri, text, "c")
        to_open, reports = timed(server, lambda: server.write(message), uri, 0)
        times = list(islice(keystrokes(server, uri, text, 0), count))
    print(f"5 MB of {title}, {reports} diagnostics: open {to_open:.0f} ms; {summary(times)}; "
          f"the median is 1/{to_open / statistics.median(times):.0f} of opening")


def measure_ordinary(tree: Path, file: Path, count: int, pause: float) -> None:
    text, uri = file.read_text(), file.as_uri()
    with scratch_server() as (server, _):
        server.initialize(tree)
        server.open(uri, text, "c")
        server.diagnostics(uri)
        typing = keystrokes(server, uri, text, pause)
        busy: list[float] = []
        while server.request("nearmiss/status")["indexing"]:
            busy.append(next(typing))
        idle = list(islice(typing, count))
    print(f"{file.name}, {len(text) // 1000} KB, while indexing: {summary(busy)}")
    print(f"{file.name}, {len(text) // 1000} KB, idle: {summary(idle)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path, help="a Linux source tree")
    parser.add_argument("--file", default="kernel/fork.c", help="the ordinary file, in the tree")
    parser.add_argument("--keystrokes", type=int, default=400)
    parser.add_argument("--pause", type=float, default=0.02, help="seconds between keystrokes")
    parser.add_argument("--only-large", action="store_true", help="do not index the tree")
    options = parser.parse_args()
    tree = options.tree.resolve()
    if not (tree / options.file).is_file():
        parser.error(f"{tree / options.file} is missing")
    code = large_text(tree)
    measure_large("C", code, options.keystrokes)
    measure_large("repeated comments", marked_text(), options.keystrokes)
    one_line = " ".join(code.replace("//", "/ ").splitlines())
    measure_large("C on one line", one_line, options.keystrokes // 4)
    if not options.only_large:
        measure_ordinary(tree, tree / options.file, options.keystrokes, options.pause)


if __name__ == "__main__":
    main()
