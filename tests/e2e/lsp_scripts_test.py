"""Runs each nearmiss-client script in protocol/ as a test of its own."""
import subprocess
from pathlib import Path

from harness import BUILD, WorkspaceTest


class ScriptsTest(WorkspaceTest):
    def run_script(self, script):
        done = subprocess.run([BUILD / "nearmiss-client", "run", script], cwd=self.workspace,
                              env=self.env, capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


for path in Path(__file__).resolve().with_name("protocol").glob("*.lsp"):
    setattr(ScriptsTest, f"test_{path.stem}", lambda self, path=path: self.run_script(path))
