#!/usr/bin/env python3
"""Sends one server a long mix of edits, requests and cancellations. Fails unless each request gets
exactly one proper answer and memory stays flat."""
import argparse
import os
import random
import string
import time
from collections import Counter
from pathlib import Path

from scratch_server import WITH_STATUS, Message, Server, scratch_server, span

WORDS = "we receive recieve the packet seperate buffer_size parseHeader café 😀 // /* */".split()
LINES = 200
MAX_UNANSWERED = 50
CANCELLED = -32800
# Of the memory at the end over that after the first fifth.
MAX_GROWTH = 1.25


def resident_bytes(pid: int) -> int:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


class Soak:
    def __init__(self, server: Server, folder: Path, seed: int) -> None:
        self.server = server
        self.rng = random.Random(seed)
        self.paths = [folder / f"file{number}.c" for number in range(40)]
        self.uris = [path.as_uri() for path in self.paths[:4]] + ["untitled:1"]
        self.version = 0
        self.unanswered: set[int] = set()
        self.outcomes: Counter[str] = Counter()

        for path in self.paths:
            path.write_text(self.text())
        server.initialize(folder, WITH_STATUS)
        server.await_index()
        for uri in self.uris:
            server.open(uri, self.text(), "c")
        server.on_message = self.note

    def line(self) -> str:
        """Each has a word that was never seen before, which no cache may keep for ever."""
        new = "".join(self.rng.choices(string.ascii_lowercase, k=8))
        return " ".join([*self.rng.choices(WORDS, k=6), new])

    def text(self) -> str:
        return "".join(self.line() + "\n" for _ in range(LINES))

    def note(self, message: Message) -> None:
        if "method" in message:
            return
        self.unanswered.remove(message["id"])
        if message.get("error", {"code": CANCELLED})["code"] != CANCELLED:
            raise SystemExit(f"{self.server.methods[message['id']]} failed: {message['error']}")
        self.outcomes["cancelled" if "error" in message else "answered"] += 1

    def post(self, method: str, params: Message) -> None:
        self.unanswered.add(self.server.post(method, params))

    def step(self) -> None:
        uri, line = self.rng.choice(self.uris), self.rng.randrange(LINES)
        self.version += 1
        roll = self.rng.random()
        if roll < 0.5:
            change = {"range": span(line, 0, 999), "text": self.line()}
            self.server.change(uri, self.version, change)
        elif roll < 0.7:
            self.post("nearmiss/search", {"query": self.rng.choice(WORDS[:8]), "limit": 20})
        elif roll < 0.85:
            method = self.rng.choice(["codeAction", "hover", "completion", "diagnostic"])
            self.post(f"textDocument/{method}", {
                "textDocument": {"uri": uri}, "range": span(line, 4),
                "position": span(line, 4)["start"], "context": {"diagnostics": []}})
        elif roll < 0.99:
            self.server.notify("$/cancelRequest", {"id": len(self.server.methods)})
        elif roll < 0.995:
            self.server.close(uri)
            self.server.open(uri, self.text(), "c", self.version)
        else:
            self.rng.choice(self.paths).write_text(self.text())
        self.read_until(MAX_UNANSWERED)

    def read_until(self, unanswered: int) -> None:
        while len(self.unanswered) > unanswered:
            self.server.receive()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    start = time.perf_counter()
    with scratch_server() as (server, folder):
        soak = Soak(server, folder, options.seed)
        memory = []
        for _ in range(5):
            for _ in range(options.steps // 5):
                soak.step()
            soak.read_until(0)
            memory.append(resident_bytes(server.process.pid))
        server.on_message = lambda message: None
        status = server.shut_down()
    print(f"{options.steps} steps in {time.perf_counter() - start:.0f} s: {dict(soak.outcomes)}")
    print("resident MB after each fifth:", *(f"{size / 1e6:.1f}" for size in memory))
    if status != 0:
        raise SystemExit(f"the server ended with status {status}")
    if memory[-1] > MAX_GROWTH * memory[0]:
        raise SystemExit("memory grew")


if __name__ == "__main__":
    main()
