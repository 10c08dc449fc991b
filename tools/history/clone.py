"""Reads a git repository without changing it. A partial copy may lack some files."""
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

REGULAR_MODES = "100644", "100755"
HUNK_HEADER = re.compile(r"^@@ -\S+ \+(\d+).*\n", re.MULTILINE)


class File(NamedTuple):
    path: str
    blob: str
    is_executable: bool


class Hunk(NamedTuple):
    path: str
    first_line: int  # The number of the first added line.
    removed: list[str]
    added: list[str]


def decode(data: bytes) -> str:
    """Keeps bytes that are not UTF-8, so that `encode` gives them back."""
    return data.decode("utf-8", "surrogateescape")


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


class Clone:
    """A work tree or a git directory."""

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            sys.exit(f"{folder} is not a folder")
        self.folder = folder
        # Naming the git directory stops git from taking a repository further up.
        git_dir = folder / ".git" if (folder / ".git").exists() else folder
        self.command = ["git", f"--git-dir={git_dir}"]
        # The user's settings would change the diffs.
        self.env = {**{k: v for k, v in os.environ.items() if not k.startswith("GIT_")},
                    "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
        shallow = self.git("rev-parse", "--is-shallow-repository",
                           failure=f"{folder} is not a git repository")
        if shallow.strip() == "true":
            sys.exit(f"{folder} is a shallow clone; `git fetch --unshallow` gets its history")

    def git(self, *arguments: str, stdin: str = "", failure: str = "") -> str:
        try:
            done = subprocess.run([*self.command, *arguments], input=encode(stdin),
                                  capture_output=True, env=self.env)
        except OSError as error:
            sys.exit(f"cannot run git: {error.strerror}")
        if done.returncode:
            sys.exit(failure or f"git {arguments[0]} failed: {decode(done.stderr).strip()}")
        return decode(done.stdout)

    def resolve(self, revision: str) -> str:
        return self.git("rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}",
                        failure=f"{self.folder} has no commit {revision}").strip()

    def files(self, commit: str) -> list[File]:
        """The regular files: neither links nor submodules."""
        files = []
        for entry in self.git("ls-tree", "-r", "-z", commit).split("\0")[:-1]:
            about, path = entry.split("\t", 1)
            mode, _, blob = about.split()
            if {"", ".", "..", ".git"} & set(path.lower().split("/")):
                sys.exit(f"{commit} holds the unsafe path {path}")
            if mode in REGULAR_MODES:
                files.append(File(path, blob, mode == "100755"))
        return files

    def contents(self, files: list[File]) -> Iterator[tuple[File, bytes | None]]:
        """Gives None for a file that the repository lacks."""
        with subprocess.Popen([*self.command, "cat-file", "--batch"], env=self.env,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as git:
            assert git.stdin and git.stdout
            for file in files:
                git.stdin.write(f"{file.blob}\n".encode())
                git.stdin.flush()
                header = git.stdout.readline().split()
                if not header:
                    sys.exit(f"git could not read {file.path}")
                is_missing = header[-1] == b"missing"
                yield file, None if is_missing else git.stdout.read(int(header[-1]) + 1)[:-1]

    def hunks(self, commit: str, message: str) -> Iterator[Hunk]:
        """What the commits with a matching message changed in files, the newest first."""
        fields = self.git("log", "--no-merges", "--no-renames", "--no-show-signature", "-i", "-E",
                          f"--grep={message}", "--diff-filter=M", "--format=", "--raw", "-z",
                          "--no-abbrev", commit, "--").split("\0")
        changes = [(path, *about.split()[2:4]) for about, path in zip(fields[::2], fields[1::2])
                   if about.split()[1] in REGULAR_MODES]
        # One missing blob would end `git log --patch`, so each pair is compared alone.
        blobs = "".join(f"{old}\n{new}\n" for _, old, new in changes)
        missing = set(re.findall(r"(\w+) missing",
                                 self.git("cat-file", "--batch-check", stdin=blobs)))
        for path, old, new in changes:
            if not missing & {old, new}:
                yield from self.compare(path, old, new)

    def compare(self, path: str, old: str, new: str) -> Iterator[Hunk]:
        patch = self.git("diff", "--unified=0", "--inter-hunk-context=0", "--diff-algorithm=myers",
                         "--no-color", "--no-ext-diff", "--no-textconv", old, new)
        _, *parts = HUNK_HEADER.split(patch)
        for first_line, body in zip(parts[::2], parts[1::2]):
            lines = body.split("\n")
            yield Hunk(path, int(first_line), [line[1:] for line in lines if line[:1] == "-"],
                       [line[1:] for line in lines if line[:1] == "+"])
