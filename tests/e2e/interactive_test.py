from harness import NEARMISS, WorkspaceTest
from terminal import run_on_terminal

PROMPT = "[?]: "


class InteractiveTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.env["NO_COLOR"] = "1"
        self.write("nearmiss.toml", 'forbidden = ["recieve->receive", "seperate->separate"]\n')

    def text(self, name):
        return (self.workspace / name).read_text()

    def ask(self, *keys, enter=""):
        """Runs the command in a shell that says afterwards whether the terminal is as it was."""
        script = ('modes=$(stty -g); "$0" check --interactive --level unknown; status=$?\n'
                  '[ "$modes" = "$(stty -g)" ] && echo restored; exit $status')
        answers = [key if isinstance(key, tuple) else (PROMPT, key) for key in keys]
        shown, status = run_on_terminal(["sh", "-c", script, NEARMISS], self.workspace, self.env,
                                        answers, enter)
        self.assertIn("restored", shown)
        return shown, status

    def test_asks_once_for_each_word_and_takes_single_keys(self):
        self.write("a.md", "recieve, seperate, Vrlqzx, Recieve, vrlqzx, qzwxv, definately\n")
        self.write("b.md", "RECIEVE\n")
        shown, status = self.ask("9", "1", "s", "a", "e", ("with: ", "\x1b[Dx\n"),
                                 "e", ("with: ", "typed\n"), "q")
        self.assertEqual(status, 1)
        self.assertEqual(self.text("a.md"),
                         "receive, seperate, Vrlqzx, Receive, vrlqzx, typed, definately\n")
        self.assertEqual(self.text("b.md"), "RECEIVE\n")
        self.assertEqual(self.text(".nearmiss-words").split(), ["vrlqzx"])
        self.assertRegex(shown, r"(?s)5 words left.*3 places in 2 files.*4 words left")

    def test_shows_the_lines_around_and_help(self):
        self.write("a.md", "one\ntwo\nthree\nWe recieve it.\nfive\nsix\nseven\n")
        shown, _ = self.ask("?", "\x1b[A", "\n")
        self.assertRegex(shown, r"2 \| two\n.*three\n.*We recieve it.\n +\^{7}\n.*five\n.*six\n")
        self.assertNotRegex(shown, r"\| (one|seven)")
        self.assertEqual(shown.count("undo the last answer"), 2)

    def test_undo_asks_again(self):
        self.write("a.md", "We vrlqzx and recieve and seperate it.\n")
        shown, status = self.ask("u", "a", "1", "u", "u", "s", "s", "1")
        self.assertIn("nothing to undo", shown)
        self.assertEqual((status, self.text("a.md")),
                         (1, "We vrlqzx and recieve and separate it.\n"))
        self.assertFalse((self.workspace / ".nearmiss-words").exists())

    def test_control_c_changes_nothing(self):
        self.write("a.md", "We recieve and seperate it.\n")
        self.assertEqual(self.ask("1", "\x03")[1], 1)
        self.assertEqual(self.text("a.md"), "We recieve and seperate it.\n")

    def test_a_script_may_send_whole_lines(self):
        self.write("a.md", "We recieve and seperate it.\n")
        self.assertEqual(self.ask("1!", "1", enter="\n")[1], 0)
        self.assertEqual(self.text("a.md"), "We receive and separate it.\n")
        self.write("a.md", "We recieve and seperate it.\n")
        self.nearmiss("check", "--interactive", stdin="\ne!\npart\n", status=1)
        self.assertEqual(self.text("a.md"), "We recieve and part it.\n")

    def test_a_name_changes_everywhere_or_the_reason_is_given(self):
        self.write("a.py", "def on_recieve(): pass\non_recieve()\nlib.seperate()\nlib.seperate()\n")
        shown, status = self.ask("1", "1")
        self.assertEqual(self.text("a.py"),
                         "def on_receive(): pass\non_receive()\nlib.seperate()\nlib.seperate()\n")
        self.assertRegex(shown, "(?s)2 places would be left: nothing here.*left: nothing here")
        self.assertEqual(status, 1)

    def test_a_file_that_changed_meanwhile_is_not_overwritten(self):
        self.write("a.md", "We recieve it.\n")

        def edit_and_answer():
            self.write("a.md", "We recieve it and more.\n")
            return "1"

        shown, status = self.ask(edit_and_answer)
        self.assertEqual(status, 2)
        self.assertIn("a.md: changed since", shown)
        self.assertEqual(self.text("a.md"), "We recieve it and more.\n")
