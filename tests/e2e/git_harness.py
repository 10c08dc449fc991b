"""A scratch workspace that is a repository, for tests that run real git."""
import subprocess
from pathlib import Path

from harness import WorkspaceTest


class GitTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        self.env = {k: v for k, v in self.env.items() if not k.startswith("GIT_")}
        self.env["GIT_CONFIG_NOSYSTEM"] = "1"
        (self.home / ".gitconfig").write_text(
            "[user]\nname = Test\nemail = test@example.org\n[protocol \"file\"]\nallow = always\n")
        self.git("init", "-q")

    def git(self, *arguments: str, stdin: bytes = b"", cwd: Path | None = None) -> str:
        """Runs git, asserts that it succeeds, and returns its output."""
        done = subprocess.run(["git", *arguments], input=stdin, capture_output=True,
                              cwd=cwd or self.workspace, env=self.env, timeout=60)
        self.assertEqual(done.returncode, 0, done.stderr.decode(errors="replace"))
        return done.stdout.decode()

    def places(self, *arguments: str, status: int = 1,
               cwd: Path | None = None) -> list[tuple[str, int, str]]:
        """The path, line and word of each report of `check`."""
        return [(record["path"], record["line"], record["word"])
                for record in self.records("check", *arguments, status=status, cwd=cwd)]

    def commit_all(self, cwd: Path | None = None) -> None:
        self.git("add", "-A", cwd=cwd)
        self.git("commit", "-q", "--allow-empty", "-m", "Add the files", cwd=cwd)
