"""Faults during `check --fix`, and workspaces that would turn it against their user."""
import fcntl
import os
import signal
import subprocess

from harness import NEARMISS, WorkspaceTest
from terminal import run_on_terminal

WRONG = "We recieve it.\n"
RIGHT = "We receive it.\n"
FILLER = "# More text.\n" * 1000


class FixFaultsTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("nearmiss.toml", 'forbidden = ["recieve->receive"]\n')

    def text(self, name):
        return (self.workspace / name).read_text()

    def fix(self, flag, status, **caps):
        return self.finish(self.start_capped("check", flag, **caps), status)

    def test_a_kill_leaves_each_file_old_or_new(self):
        paths = [self.write(f"{number:03}.md", WRONG + FILLER) for number in range(200)]
        for watched in paths[0], paths[40], paths[80]:
            process = self.start_capped("check", "--fix")
            while watched.read_text().startswith(WRONG) and process.poll() is None:
                os.sched_yield()
            process.kill()
            process.communicate()
            self.assertIn(process.returncode, (0, -signal.SIGKILL))
            self.assertLessEqual({path.read_text() for path in paths},
                                 {WRONG + FILLER, RIGHT + FILLER})
        self.fix("--fix", 0)
        self.assertEqual({path.read_text() for path in paths}, {RIGHT + FILLER})
        self.assertEqual(len(os.listdir(self.workspace)), len(paths) + 1)

    def test_what_a_killed_writer_left_is_removed_but_not_a_living_ones_file(self):
        self.write("a.md", RIGHT)
        left, in_use = (self.write(f".nearmiss-{digit * 16}.tmp", WRONG) for digit in "01")
        self.nearmiss("check", status=0)
        with in_use.open() as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            self.fix("--fix", 0)
        self.assertEqual((left.exists(), in_use.exists()), (False, True))

    def test_a_full_disk_is_named_and_loses_nothing(self):
        self.write("large.md", WRONG + FILLER)
        self.write("small.md", WRONG)
        self.write(".nearmiss-words", "".join(f"word{number}\n" for number in range(1000)))
        words = self.text(".nearmiss-words")
        _, errors = self.fix("--fix", 2, file_size_cap=4096)
        self.assertIn("large.md: File too large", errors)
        _, errors = self.finish(self.start_capped("dict", "add", "new", file_size_cap=4096), 2)
        self.assertIn(".nearmiss-words: File too large", errors)
        self.assertEqual([self.text(name) for name in ("large.md", "small.md", ".nearmiss-words")],
                         [WRONG + FILLER, RIGHT, words])
        self.assertEqual(len(os.listdir(self.workspace)), 4)

    def test_a_rename_that_cannot_be_finished_is_taken_back(self):
        files = {"a.py": "on_recieve = 1\n", "b.py": "print(on_recieve)\n" + FILLER}
        for name, text in files.items():
            self.write(name, text)
        output, errors = self.fix("--fix-identifiers", 2, file_size_cap=4096)
        self.assertIn("b.py: File too large", errors)
        self.assertIn("not all files of the renames could be written", output)
        self.assertEqual({name: self.text(name) for name in files}, files)

    def test_a_file_that_cannot_be_read_may_hold_the_name(self):
        self.write("a.py", "on_recieve = 1\n")
        self.write("secret.py", "print(on_recieve)\n").chmod(0)
        output, _ = self.finish(self.start_capped("check", "--fix-identifiers", "a.py"), 1)
        self.assertIn("it may also be in secret.py", output)
        self.assertEqual(self.text("a.py"), "on_recieve = 1\n")

    def test_a_read_only_folder_is_named_and_left(self):
        self.write("closed/a.md", WRONG).parent.chmod(0o555)
        self.assertIn("a.md: is in a read-only folder", self.fix("--fix", 1)[1])

    def test_links_cannot_aim_a_fix_outside_the_workspace(self):
        targets = [self.home / "notes.md", self.workspace / ".git/notes.md"]
        for number, target in enumerate(targets):
            self.write(str(target), WRONG)
            (self.workspace / f"{number}.md").symlink_to(target)
        _, errors = self.fix("--fix", 1)
        self.assertEqual(errors.count("outside the workspace's own files"), 2)
        self.assertEqual([target.read_text() for target in targets], [WRONG, WRONG])

    def test_a_pattern_that_gives_up_is_named_for_each_file_and_nothing_is_fixed(self):
        self.write("nearmiss.toml", 'forbidden = ["recieve->receive"]\n'
                   "ignore-patterns = ['(a+)+[bc]']\n")
        text = WRONG + "a" * 60 + "\n"
        for name in "a.md", "b.md":
            self.write(name, text)
        self.assertRegex(self.fix("--fix", 2)[1], r"(?s)a\.md: .*limit.*b\.md: .*limit")
        self.assertEqual(self.text("a.md"), text)

    def test_a_correction_that_holds_a_forbidden_word_is_not_applied(self):
        self.write("nearmiss.toml", 'forbidden = ["Java->Java SE"]\n')
        self.write("a.md", "It needs Java.\n")
        self.assertIn("no clear correction", self.fix("--fix", 1)[0])
        self.assertEqual(self.text("a.md"), "It needs Java.\n")

    def test_corrected_input_cannot_control_the_terminal(self):
        self.write("input", "\x1b[2J" + WRONG)
        shown, status = run_on_terminal(
            ["sh", "-c", '"$0" check --fix - --stdin-name a.md < input', NEARMISS],
            self.workspace, self.env)
        self.assertEqual(status, 0)
        self.assertIn("␛[2J" + RIGHT, shown)

    def test_changed_runs_no_program_that_the_repository_names(self):
        def git(*arguments):
            subprocess.run(["git", "-c", "user.name=Test", "-c", "user.email=test@example.org",
                            *arguments], cwd=self.workspace, env=self.env, check=True,
                           capture_output=True)

        self.write("a.md", RIGHT)
        git("init")
        git("add", ".")
        git("commit", "-m", "Start")
        witness = self.home / "ran"
        program = self.write(".git/hooks/post-index-change", f"#!/bin/sh\ntouch '{witness}'\ncat\n")
        program.chmod(0o755)
        self.write(".gitattributes", "*.md filter=own diff=own\n")
        for key in "filter.own.clean", "diff.own.textconv", "diff.external", "core.fsmonitor":
            git("config", key, program)
        self.write("a.md", WRONG)
        self.assertIn("a.md:1", self.nearmiss("check", "--changed", "HEAD", status=1).stdout)
        self.assertFalse(witness.exists())
