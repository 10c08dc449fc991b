import subprocess

from harness import NEARMISS, WorkspaceTest


class SuggestTest(WorkspaceTest):
    def first(self, *arguments):
        return self.records("suggest", *arguments, status=0)[0]["suggestions"][:1]

    def test_text_output(self):
        done = self.nearmiss("suggest", "--limit", "1", "Recieve", "receive", "0" * 99, status=0)
        self.assertEqual(done.stdout,
                         f"Recieve: Receive\nreceive: correct\n{'0' * 99}: no suggestions\n")

    def test_reads_a_word_a_line_and_keeps_their_order(self):
        records = self.records("suggest", "--limit", "1", stdin="teh\r\n\n the \nalot", status=0)
        self.assertEqual(records, [
            {"word": "teh", "correct": False, "suggestions": ["the"]},
            {"word": "the", "correct": True, "suggestions": []},
            {"word": "alot", "correct": False, "suggestions": ["a lot"]},
        ])

    def test_answers_before_the_input_ends(self):
        with subprocess.Popen([NEARMISS, "suggest", "--limit", "1"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, cwd=self.workspace, env=self.env) as process:
            process.stdin.write(b"recieve\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), b"recieve: receive\n")

    def test_survives_invalid_bytes(self):
        done = subprocess.run([NEARMISS, "suggest", "--format", "json"], input=b"\xff\x00a#'\n's\n",
                              capture_output=True, cwd=self.workspace, env=self.env, check=True)
        self.assertEqual(len(done.stdout.decode().splitlines()), 2)

    def test_language_comes_from_the_flag_or_the_settings(self):
        self.write("nearmiss.toml", 'language = "en-US"\n')
        self.assertEqual(self.first("colour"), ["color"])
        self.assertEqual(self.first("--language", "en-GB", "color"), ["colour"])
        done = self.nearmiss("suggest", "--language", "zz-nowhere", "word", status=2)
        self.assertIn("zz-nowhere", done.stderr)

    def test_offers_accepted_words_and_the_terms_of_the_workspace(self):
        self.write(".nearmiss-words", "zorblax\n")
        self.write("src/a.c", "struct kobject *parent;\n" * 50)
        self.assertEqual(self.first("zorbalx"), ["zorblax"])
        self.assertEqual(self.first("kobejct"), ["kobject"])
