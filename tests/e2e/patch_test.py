"""git applies the patch of `check --diff`, and the files are then as `--fix` would leave them."""
import codecs
import shutil
import subprocess
from pathlib import Path

from git_harness import GitTest
from harness import NEARMISS

WRONG = "The café is open.\nWe recieve the message.\nThat is all.\n"
RIGHT = WRONG.replace("recieve", "receive")


class PatchTest(GitTest):
    def diff(self, *paths: str, cwd: Path) -> tuple[bytes, str]:
        done = subprocess.run([NEARMISS, "check", "--diff", *paths], capture_output=True, cwd=cwd,
                              env=self.env, timeout=60)
        self.assertEqual(done.returncode, 1, done.stderr)
        return done.stdout, done.stderr.decode()

    def assert_applies(self, paths: list[str], cwd: str, applied_in: str, fixed: list[str]) -> None:
        names = ["app/a.md", "app/inner/b.md", "sub/c.md"]
        for name in names:
            self.write(name, WRONG)
        patch, note = self.diff(*paths, cwd=self.workspace / cwd)
        if cwd == applied_in:
            self.assertEqual(note, "")
        else:
            self.assertIn(f"run `git apply` in {self.workspace / applied_in}\n", note)
        self.git("apply", stdin=patch, cwd=self.workspace / applied_in)
        self.assertEqual([n for n in names if (self.workspace / n).read_text() == RIGHT], fixed)

    def test_paths_are_from_a_folder_in_which_git_takes_them(self):
        rows = [
            ([], "app", "app", ["app/a.md", "app/inner/b.md"]),
            (["../app/inner"], "app", "app", ["app/inner/b.md"]),
            (["../sub"], "app", ".", ["sub/c.md"]),
            (["../sub/c.md"], "app", ".", ["sub/c.md"]),
            (["inner", "../sub"], "app", ".", ["app/inner/b.md", "sub/c.md"]),
            ([".."], "app/inner", ".", ["app/a.md", "app/inner/b.md"]),
        ]
        for row in rows:
            with self.subTest(row):
                self.assert_applies(*row)

    def test_outside_a_repository_they_are_from_the_folder_that_holds_them_all(self):
        shutil.rmtree(self.workspace / ".git")
        self.assert_applies(["../sub"], "app", "sub", ["sub/c.md"])
        self.assert_applies(["inner", "../sub"], "app", ".", ["app/inner/b.md", "sub/c.md"])

    def test_a_link_that_leads_out_of_the_folder(self):
        self.write("app/a.md", WRONG)
        (self.workspace / "app/link.md").symlink_to("../sub/c.md")
        self.assert_applies([], "app", ".", ["app/a.md", "app/inner/b.md", "sub/c.md"])

    def test_encodings_and_line_ends_that_git_converts(self):
        rows = [
            ("working-tree-encoding=UTF-16LE", b"", "utf-16-le", "\n"),
            ("working-tree-encoding=utf-16be", b"", "utf-16-be", "\n"),
            ("working-tree-encoding=UTF-16", codecs.BOM_UTF16, "utf-16", "\n"),
            ("working-tree-encoding=UTF-16LE-BOM", codecs.BOM_UTF16_LE, "utf-16-le", "\n"),
            ("text working-tree-encoding=UTF-16LE eol=crlf", b"", "utf-16-le", "\r\n"),
            ("text working-tree-encoding=UTF-16LE-BOM eol=crlf", codecs.BOM_UTF16_LE, "utf-16-le",
             "\r\n"),
            ("working-tree-encoding=ISO-8859-1", b"", "latin-1", "\n"),
            ("working-tree-encoding=UTF-8", codecs.BOM_UTF8, "utf-8", "\n"),
            ("text eol=crlf", b"", "utf-8", "\r\n"),
            ("text=auto", b"", "utf-8", "\r\n"),
            ("text=auto eol=lf", b"", "utf-8", "\r\n"),
            ("-text", codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        ]
        for number, (attributes, mark, encoding, end) in enumerate(rows):
            with self.subTest(attributes):
                wrong, right = (mark + text.replace("\n", end).encode(encoding).removeprefix(mark)
                                for text in (WRONG, RIGHT))
                self.write(f"docs{number}/.gitattributes", f"*.md {attributes}\n")
                path = self.write(f"docs{number}/a.md", wrong)
                self.commit_all()
                patch, _ = self.diff(f"docs{number}", cwd=self.workspace)
                self.git("apply", stdin=patch)
                self.assertEqual(path.read_bytes(), right)
