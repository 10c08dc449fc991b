"""Runs the built programs in a scratch workspace, apart from the user's own cache and settings."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NEARMISS_BUILD_DIR", PROJECT / "build"))
NEARMISS = str(BUILD / "nearmiss")


class WorkspaceTest(unittest.TestCase):
    """Gives each test an empty `workspace`, a `home` beside it and an `env` that points there."""

    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="nearmiss-test-")
        self.addCleanup(scratch.cleanup)
        self.workspace = Path(scratch.name).resolve() / "workspace"
        self.home = self.workspace.with_name("home")
        self.workspace.mkdir()
        self.home.mkdir()
        self.env = {
            **{k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "NEARMISS_"))},
            "HOME": str(self.home),
            "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}",
        }

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.workspace / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def nearmiss(self, *arguments: str, status: int, stdin: str = "",
                 cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
        """Runs the program and asserts its exit status."""
        done = subprocess.run([NEARMISS, *arguments], input=stdin, capture_output=True,
                              encoding="utf-8", cwd=cwd or self.workspace, env=self.env, timeout=60)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout)
        return done

    def records(self, *arguments: str, status: int, stdin: str = "",
                cwd: Path | None = None) -> list[dict[str, Any]]:
        """Runs the program with `--format json` and parses its lines."""
        done = self.nearmiss(*arguments, "--format", "json", status=status, stdin=stdin, cwd=cwd)
        return [json.loads(line) for line in done.stdout.split("\n") if line]
