"""--staged and --changed."""
import shlex
import subprocess

from git_harness import GitTest

TYPO = "We recieve the message.\n"
OTHER_TYPO = "We stay untill noon.\n"
FINE = "We receive the message.\n"


class StagedTest(GitTest):
    def test_the_staged_text_is_checked_and_not_the_working_copy(self):
        self.write("a.md", OTHER_TYPO)
        self.write("b.md", FINE)
        self.commit_all()
        self.write("a.md", OTHER_TYPO + "\n" + TYPO)
        self.git("add", "a.md")
        self.write("a.md", FINE)
        self.write("b.md", TYPO)
        self.write("untracked.md", TYPO)
        self.assertEqual(self.places("--staged"), [("a.md", 3, "recieve")])
        self.git("add", "a.md")
        self.assertEqual(self.places("--staged", status=0), [])

    def test_the_first_commit_odd_names_and_a_file_that_is_gone(self):
        names = ['sub/odd "é"\tname.md', "sub/gone.md", "top.md"]
        for name in names:
            self.write(name, TYPO)
        self.write("picture.png", b"\x89PNG\0\0\0\n@@ -1 +1 @@\n")
        (self.workspace / "link.md").symlink_to("top.md")
        self.git("add", "-A")
        (self.workspace / "sub/gone.md").unlink()
        self.assertCountEqual([place[0] for place in self.places("--staged")], names)
        self.assertEqual(self.places("--staged", "gone.md", cwd=self.workspace / "sub"),
                         [("gone.md", 1, "recieve")])

    def test_a_renamed_file_adds_no_lines(self):
        self.write("a.md", TYPO)
        self.commit_all()
        self.git("mv", "a.md", "b.md")
        self.assertEqual(self.places("--staged", status=0), [])

    def test_a_merge_adds_only_what_neither_parent_has(self):
        self.write("a.md", FINE)
        self.commit_all()
        self.git("checkout", "-q", "-b", "side")
        self.write("a.md", FINE + TYPO)
        self.write("b.md", TYPO)
        self.commit_all()
        self.git("checkout", "-q", "-")
        self.git("merge", "-q", "--no-ff", "--no-commit", "side")
        self.assertEqual(self.places("--staged", status=0), [])
        self.write("a.md", FINE + TYPO + OTHER_TYPO)
        self.git("add", "a.md")
        self.assertEqual(self.places("--staged"), [("a.md", 3, "untill")])

    def test_a_hook_sees_what_git_is_about_to_commit(self):
        self.write("a.md", FINE)
        self.write("b.md", FINE)
        self.commit_all()
        linked = self.home / "linked"
        self.git("worktree", "add", "-q", str(linked))
        self.write(".git/hooks/pre-commit", "#!/bin/sh\nnearmiss check --staged\n").chmod(0o755)
        for checkout in self.workspace, linked:
            (checkout / "a.md").write_text(TYPO)
            (checkout / "b.md").write_text(FINE * 2)
            refused = subprocess.run(["git", "commit", "-am", "Change both"], cwd=checkout,
                                     env=self.env, capture_output=True, text=True)
            self.assertEqual(refused.returncode, 1)
            self.assertIn('a.md:1:4: "recieve"', refused.stderr)
            self.git("add", "a.md", cwd=checkout)
            self.git("commit", "-m", "Change one", "b.md", cwd=checkout)

    def test_what_cannot_be_done_is_refused(self):
        for flags in ["--fix"], ["--diff"], ["--changed", "HEAD"], ["-"], ["--write-baseline"]:
            self.assertIn("--staged", self.nearmiss("check", "--staged", *flags, status=2).stderr)
        self.assertIn("no repository", self.nearmiss("check", "--staged", status=2,
                                                     cwd=self.home).stderr)


class ChangedTest(GitTest):
    def test_the_users_diff_options_change_nothing(self):
        self.write("a.md", TYPO)
        self.commit_all()
        self.write("a.md", TYPO + OTHER_TYPO)
        self.git("add", "a.md")
        self.env["GIT_DIFF_OPTS"] = "-u3"
        for flags in ["--changed", "HEAD"], ["--staged"]:
            self.assertEqual(self.places(*flags), [("a.md", 2, "untill")])

    def test_a_nested_repository_is_compared_with_its_own_history(self):
        self.commit_all()
        self.git("tag", "outer-only")
        inner = self.workspace / "inner"
        self.git("init", "-q", "inner")
        self.write("inner/a.md", TYPO)
        self.assertEqual(self.places("--changed", "HEAD"), [("inner/a.md", 1, "recieve")])
        self.commit_all(inner)
        self.write("inner/a.md", TYPO + OTHER_TYPO)
        # As in a hook of the outer one.
        self.env["GIT_INDEX_FILE"] = str(self.workspace / ".git/index")
        for revision in "HEAD", "outer-only":
            self.assertEqual(self.places("--changed", revision), [("inner/a.md", 2, "untill")])

    def test_a_submodule_is_compared_with_the_commit_that_was_recorded(self):
        library = self.home / "library"
        self.git("init", "-q", str(library))
        (library / "a.md").write_text(TYPO)
        self.commit_all(library)
        self.git("submodule", "-q", "add", str(library), "part")
        self.commit_all()
        self.write("part/a.md", TYPO + OTHER_TYPO)
        self.commit_all(self.workspace / "part")
        self.assertEqual(self.places("--changed", "HEAD", "--vendored"),
                         [("part/a.md", 2, "untill")])

    def test_a_shallow_clone_is_told_what_to_fetch(self):
        self.git("checkout", "-q", "-b", "main")
        self.write("a.md", TYPO)
        self.commit_all()
        self.git("checkout", "-q", "-b", "topic")
        self.write("a.md", TYPO + OTHER_TYPO)
        self.commit_all()
        for flag, missing in (("--single-branch", "no revision 'origin/main'"),
                              ("--no-single-branch", "no merge base of 'origin/main' and HEAD")):
            clone = self.home / flag
            self.git("clone", "-q", "--depth=1", flag, self.workspace.as_uri(), str(clone))
            said = self.nearmiss("check", "--changed", "origin/main...", status=2, cwd=clone).stderr
            self.assertRegex(said, f"{missing} .* shallow clone.*fetch-depth: 0")
            self.git(*shlex.split(said.split("`")[1])[1:], cwd=clone)
            self.assertEqual(self.places("--changed", "origin/main...", cwd=clone),
                             [("a.md", 2, "untill")])
