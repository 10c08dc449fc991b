#!/usr/bin/env python3
"""Times `nearmiss check`, with no index: a tree beside codespell, a line beside hunspell."""
import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


def measure(command: list[str], folder: Path, home: str, runs: int) -> float:
    """Prints the median time and the peak memory, and returns the time."""
    env = {"HOME": home, "PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
    times = []
    peak_kb = 0
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL,
                                   stderr=subprocess.DEVNULL, env=env)
        peak_kb = max(peak_kb, os.wait4(process.pid, 0)[2].ru_maxrss)
        times.append(time.perf_counter() - start)
    median = statistics.median(times)
    print(f"  {Path(command[0]).name:10} {median * 1000:9.1f} ms {peak_kb / 1024:6.0f} MB")
    return median


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--nearmiss", type=Path, default=PROJECT / "build/nearmiss")
    options = parser.parse_args()
    for peer in ("codespell", "hunspell"):
        if not shutil.which(peer):
            parser.error(f"{peer} is not installed")
    check = [str(options.nearmiss.resolve()), "check"]
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "line.txt").write_text("We recieve the message.\n")  # nearmiss:ignore-line
        for title, where, peer_command, runs in (
            (options.tree.name, options.tree, ["codespell"], options.runs),
            ("one line", Path(folder), ["hunspell", "-d", "en_US", "-l", "line.txt"], 15),
        ):
            print(title)
            ours = measure(check, where, home, runs)
            print(f"  {measure(peer_command, where, home, runs) / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
