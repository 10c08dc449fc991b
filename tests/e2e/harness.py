"""Runs the built programs in a scratch workspace, apart from the user's own cache and settings."""
import json
import os
import resource
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NEARMISS_BUILD_DIR", PROJECT / "build"))
NEARMISS = str(BUILD / "nearmiss")
IS_SANITIZED = "-fsanitize" in os.environ.get("NEARMISS_CXX_FLAGS", "")
MEMORY_CAP = 1 << 30
# Put before a command, it holds root to the permissions of files as any other user is held.
UNPRIVILEGED = [] if os.geteuid() else [
    "setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all"]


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

    def start_capped(self, *arguments: str,
                     file_size_cap: int = resource.RLIM_INFINITY) -> subprocess.Popen[str]:
        """Starts the program unprivileged, with capped memory. `file_size_cap` is a full disk."""
        def apply_caps() -> None:
            # A sanitizer reserves terabytes of addresses.
            if not IS_SANITIZED:
                resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_size_cap, file_size_cap))
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        return subprocess.Popen([*UNPRIVILEGED, NEARMISS, *arguments], cwd=self.workspace,
                                env=self.env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE, encoding="utf-8", preexec_fn=apply_caps)

    def finish(self, process: subprocess.Popen[str], status: int) -> tuple[str, str]:
        """Waits up to a minute, asserts the exit status, and returns the output and the errors."""
        try:
            output, errors = process.communicate(timeout=60)
        finally:
            process.kill()
        self.assertEqual(process.returncode, status, errors)
        return output, errors
