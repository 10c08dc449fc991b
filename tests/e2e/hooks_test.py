"""The hooks for pre-commit, run as it runs them, and other people's files in a real checkout."""
import re
import shlex
from pathlib import Path

from git_harness import GitTest
from harness import PROJECT

TYPO = "We recieve the message.\n"


def read_hooks() -> dict[str, dict[str, str]]:
    """The keys of each hook by its id. The file has one key a line."""
    text = (PROJECT / ".pre-commit-hooks.yaml").read_text()
    hooks = [dict(re.findall(r"^ *(\w+): (.*)$", part, re.M)) for part in text.split("\n- ")[1:]]
    return {hook["id"]: hook for hook in hooks}


class HooksTest(GitTest):
    def run_hook(self, name: str, *files: str, status: int, cwd: Path | None = None) -> str:
        hook = read_hooks()[name]
        program, *arguments = shlex.split(hook["entry"]) + hook["args"].strip("[]").split(", ")
        self.assertEqual(program, "nearmiss")
        done = self.nearmiss(*arguments, *files, status=status, cwd=cwd)
        return done.stdout + done.stderr

    def test_only_one_hook_is_given_the_commit_message(self):
        given = [name for name, hook in read_hooks().items() if "commit-msg" in hook["stages"]]
        self.assertEqual(given, ["nearmiss-commit-message"])

    def test_staged_files_of_other_people_are_left_out_quietly(self):
        self.write("fine.md", "Fine.\n")
        theirs = ["vendor/zip/notes.md", "node_modules/x/README.md", "LICENSE", "yarn.lock"]
        for name in ["ours.md", *theirs]:
            self.write(name, TYPO)
        self.assertEqual(self.run_hook("nearmiss", "fine.md", *theirs, status=0), "")
        self.run_hook("nearmiss-fix", "ours.md", *theirs, status=0)
        unchanged = [n for n in ["ours.md", *theirs] if (self.workspace / n).read_text() == TYPO]
        self.assertEqual(unchanged, theirs)

    def test_a_name_that_starts_with_a_dash_is_a_file(self):
        for name in "-x.md", "--fix":
            self.write(name, TYPO)
        self.assertIn("2 reports in 2 files", self.run_hook("nearmiss", "-x.md", "--fix", status=1))
        self.run_hook("nearmiss-fix", "-x.md", status=0)
        self.assertIn("receive", (self.workspace / "-x.md").read_text())

    def test_a_commit_message_is_reported_and_never_rewritten(self):
        self.commit_all()
        linked, apart, of_bare = (self.home / name for name in ("linked", "apart", "bare.git/main"))
        self.git("worktree", "add", "-q", str(linked))
        self.git("init", "-q", "--separate-git-dir", str(self.home / "store"), str(apart))
        self.git("clone", "-q", "--bare", ".", str(of_bare.parent))
        self.git("worktree", "add", "-q", str(of_bare), cwd=of_bare.parent)
        for checkout in self.workspace, linked, apart, of_bare:
            for name in "COMMIT_EDITMSG", "MERGE_MSG":
                with self.subTest(checkout=checkout.name, name=name):
                    path = self.git("rev-parse", "--git-path", name, cwd=checkout).strip()
                    (checkout / path).write_text(TYPO)
                    printed = self.run_hook("nearmiss-fix", path, status=1, cwd=checkout)
                    self.assertIn("belongs to version control", printed)
                    self.assertEqual((checkout / path).read_text(), TYPO)
                    self.run_hook("nearmiss-commit-message", path, status=1, cwd=checkout)
            (checkout / "a.md").write_text(TYPO)
            self.run_hook("nearmiss-fix", "a.md", status=0, cwd=checkout)
            self.assertIn("receive", (checkout / "a.md").read_text())

    def test_a_submodule_is_left_out_unless_it_is_asked_for(self):
        library = self.home / "library"
        self.git("init", "-q", str(library))
        (library / "a.md").write_text(TYPO)
        self.commit_all(library)
        self.git("submodule", "-q", "add", str(library), "parts/zip #1")
        self.assertIn("parts/zip #1/a.md: not checked: a submodule",
                      self.nearmiss("check", "--verbose", status=0).stderr)
        self.nearmiss("check", "--as-found", "parts/zip #1", status=0)
        for argument in "--vendored", "parts/zip #1":
            self.assertEqual([r["path"] for r in self.records("check", argument, status=1)],
                             ["parts/zip #1/a.md"])

    def test_a_linked_worktree_has_the_attributes_of_its_repository(self):
        self.write("copied/a.md", TYPO)
        self.commit_all()
        linked = self.home / "linked"
        self.git("worktree", "add", "-q", str(linked))
        self.nearmiss("check", status=1, cwd=linked)
        self.write(".git/info/attributes", "copied/** linguist-vendored\n")
        self.nearmiss("check", status=0, cwd=linked)
