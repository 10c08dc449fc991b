import signal
import subprocess
import threading

from harness import NEARMISS, WorkspaceTest


class DictTest(WorkspaceTest):
    def listed(self):
        return (self.workspace / ".nearmiss-words").read_text().split()

    def why(self, *arguments):
        return [(found["word"], found["verdict"], found["reasons"][0])
                for found in self.records("dict", "why", *arguments, status=0)]

    def test_added_word_is_accepted_until_removed(self):
        self.write(".git/HEAD", "")
        folder = self.write("src/a.md", "We recieve the mail.\n").parent
        self.assertEqual(self.nearmiss("dict", "add", "recieve", status=0, cwd=folder).stdout,
                         f"Added 1 word to {self.workspace}/.nearmiss-words\n")
        self.nearmiss("check", status=0)
        self.assertIn("\n  recieve\n", self.nearmiss("dict", "list", status=0).stdout)
        self.assertEqual(self.nearmiss("dict", "remove", "Recieve", "other", status=0).stdout,
                         "Removed 1 word from .nearmiss-words; 1 not there\n")
        self.nearmiss("check", status=1)

    def test_users_list(self):
        self.nearmiss("dict", "add", "--user", "zorkmid", status=0)
        path = self.home / ".config/nearmiss/words"
        self.assertEqual(self.records("dict", "list", "--user", status=0),
                         [{"kind": "word", "name": "zorkmid", "source": str(path)}])
        self.assertIn(f"'zorkmid' is still accepted by {path}:1",
                      self.nearmiss("dict", "remove", "zorkmid", status=0).stderr)

    def test_bad_arguments(self):
        self.assertIn("at least one word", self.nearmiss("dict", "add", status=2).stderr)
        self.assertIn("'#x' cannot", self.nearmiss("dict", "add", "fine", "#x", status=2).stderr)
        self.assertIn("gone.c",
                      self.nearmiss("dict", "why", "--in", "gone.c", "x", status=2).stderr)
        self.assertFalse((self.workspace / ".nearmiss-words").exists())

    def test_why_names_the_list_rule_or_dictionary(self):
        self.write("nearmiss.toml", "words = ['zorkmid']\nforbidden = ['master->main']\n"
                   "ignore-patterns = ['xq\\w+']\n[[overrides]]\nfiles = '*.c'\nwords = 'master'\n")
        self.write("a.c", "")
        self.assertEqual(self.why("houseZorkmid", "master", "xqzz"), [
            ("house", "correct", "in the dictionary en (built in)"),
            ("Zorkmid", "correct", "accepted by nearmiss.toml:1"),
            ("master", "forbidden", "forbidden by nearmiss.toml:2"),
            ("xqzz", "correct", "skipped by the pattern 'xq\\w+'")])
        self.assertEqual(self.why("--in", "a.c", "master"),
                         [("master", "correct", "accepted by nearmiss.toml:6")])

    def test_why_shows_the_signals(self):
        [found] = self.records("dict", "why", "recieve", status=0)
        self.assertEqual((found["verdict"], found["suggestions"][0]), ("likely-typo", "receive"))
        self.assertRegex("\n".join(found["reasons"]), r"(?m)^[+-]\d+\.\d .*'receive'")

    def test_sixteen_writers_lose_no_word(self):
        def add(writer):
            for number in range(5):
                self.nearmiss("dict", "add", f"w{writer}x{number}", status=0)

        writers = [threading.Thread(target=add, args=(writer,)) for writer in range(16)]
        for writer in writers:
            writer.start()
        for writer in writers:
            writer.join()
        self.assertEqual(self.listed(), sorted(f"w{w}x{n}" for w in range(16) for n in range(5)))

    def test_killed_writers_lose_no_word_and_leave_no_lock(self):
        old = {f"old{number}" for number in range(20_000)}
        self.write(".nearmiss-words", "\n".join(sorted(old)))
        killed = 0
        for attempt in range(20):
            with subprocess.Popen([NEARMISS, "dict", "add", f"new{attempt}"], cwd=self.workspace,
                                  env=self.env, stdout=subprocess.DEVNULL) as writer:
                try:
                    writer.wait(timeout=attempt * 0.002)
                except subprocess.TimeoutExpired:
                    writer.kill()
            killed += writer.returncode == -signal.SIGKILL
            self.assertEqual(old - set(self.listed()), set())
        self.assertGreater(killed, 0)
        self.nearmiss("dict", "add", "last", status=0)
        self.assertIn("last", self.listed())
