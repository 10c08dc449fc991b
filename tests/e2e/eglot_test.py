import subprocess
from pathlib import Path

from harness import WorkspaceTest


class EglotTest(WorkspaceTest):
    def test_shows_a_diagnostic_and_applies_its_fix(self):
        notes = self.write("notes.txt", "café 😀 we recieve mail\n")
        script = Path(__file__).resolve().with_name("eglot_fix.el")
        done = subprocess.run(["emacs", "--batch", "--load", script], cwd=self.workspace,
                              env=self.env, capture_output=True, encoding="utf-8", timeout=60)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stdout, "marked: recieve\n")
        self.assertEqual(notes.read_bytes().decode(), "café 😀 we receive mail\n")
