import os
import subprocess

from harness import NEARMISS, WorkspaceTest

PROGRAM = """# We recieve the data.
def on_seperate(count):
    print("It is definately done.", f"{on_seperate}")  # See on_seperate.
"""


class FixTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        # With one correction each, these are clear whatever the counts.
        self.write("nearmiss.toml", 'forbidden = ["recieve->receive", "seperate->separate",'
                   ' "definately->definitely", "dosnt->doesn\'t"]\n')

    def text(self, name):
        return (self.workspace / name).read_text()

    def test_fixes_comments_and_lists_what_is_left(self):
        self.write("a.py", PROGRAM)
        self.write("a.odd", "We recieve it.\n")
        done = self.nearmiss("check", "--fix", status=1)
        self.assertEqual(self.text("a.py"), PROGRAM.replace("recieve", "receive"))
        self.assertEqual(self.text("a.odd"), "We recieve it.\n")
        self.assertRegex(done.stdout, "(?s)a.odd.*may be code.*--fix-identifiers.*--fix-strings")
        self.assertIn("fixed 1 word in 1 file", done.stderr)

    def test_fixes_strings_on_request_but_never_ends_one(self):
        self.write("a.py", PROGRAM + "x = 'It dosnt end.'\n")
        self.nearmiss("check", "--fix-strings", status=1)
        self.assertRegex(self.text("a.py"), "(?s)on_seperate.*definitely.*on_seperate.*dosnt")

    def test_renames_everywhere(self):
        self.write("a.py", PROGRAM)
        self.write("b.py", "from a import on_seperate\n")
        self.nearmiss("check", "--fix-identifiers", status=1)
        self.assertEqual(self.text("a.py"),
                         PROGRAM.replace("recieve", "receive").replace("seperate", "separate"))
        self.assertEqual(self.text("b.py"), "from a import on_separate\n")

    def test_leaves_a_name_that_cannot_change_everywhere(self):
        self.write("a.py", "on_seperate = 1\n")
        for name, text, paths, reason in (
            ("b.py", "on_separate = 2\n", [], "on_separate exists in b.py"),
            ("b.py", "print(on_seperate)\n", ["a.py"], "also in b.py"),
            ("b.py", "getattr(a, 'on_seperate')\n", [], "string in b.py"),
            ("b.html", "{{ on_seperate }}\n", [], "markup of b.html"),
            ("on_seperate.py", "", [], "names the file"),
        ):
            other = self.write(name, text)
            done = self.nearmiss("check", "--fix-identifiers", *paths, status=1)
            self.assertIn(reason, done.stdout)
            self.assertEqual((self.text("a.py"), self.text(name)), ("on_seperate = 1\n", text))
            other.unlink()

    def write_odd_files(self):
        text = "Café\r\n" + "x\r\n" * 9 + "We recieve it.\rWe Recieve it."
        expected = {}
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
            path = self.write(f'sub/{encoding} "é".md', text.encode(encoding))
            expected[path] = text.replace("ecieve", "eceive").encode(encoding)
        expected[self.write("a b.md", "recieve\n1\n2\n3\n4\n5\n6\n7\n8\nrecieve\n")] = (
            b"receive\n1\n2\n3\n4\n5\n6\n7\n8\nreceive\n")
        (self.workspace / "link.md").symlink_to("a b.md")
        return expected

    def test_only_the_words_bytes_change(self):
        expected = self.write_odd_files()
        (self.workspace / "a b.md").chmod(0o751)
        self.nearmiss("check", "--fix", status=0)
        self.assertEqual({path: path.read_bytes() for path in expected}, expected)
        self.assertEqual((self.workspace / "a b.md").stat().st_mode & 0o777, 0o751)
        self.assertTrue((self.workspace / "link.md").is_symlink())

    def test_git_applies_the_diff(self):
        expected = self.write_odd_files()
        done = subprocess.run([NEARMISS, "check", "--diff"], cwd=self.workspace, env=self.env,
                              capture_output=True)
        self.assertEqual(done.returncode, 1)
        subprocess.run(["git", "apply", "--whitespace=nowarn"], input=done.stdout,
                       cwd=self.workspace, env=self.env, check=True)
        self.assertEqual({path: path.read_bytes() for path in expected}, expected)

    def test_a_file_with_hard_links_is_listed_and_left(self):
        os.link(self.write("a.md", "We recieve it.\n"), self.home / "other.md")
        self.assertRegex(self.nearmiss("check", "--fix", status=1).stderr, "a.md.*hard link")
        self.assertIn("+We receive it.", self.nearmiss("check", "--diff", status=1).stdout)
        self.assertEqual(self.text("a.md"), "We recieve it.\n")

    def test_nothing_changes_while_the_settings_are_broken(self):
        self.write("sub/nearmiss.toml", 'exclude = ["a.md"\n')
        self.write("sub/a.md", "We recieve it.\n")
        self.assertIn("nothing was changed", self.nearmiss("check", "--fix", status=2).stderr)
        self.assertEqual(self.text("sub/a.md"), "We recieve it.\n")

    def test_standard_input_is_printed_corrected(self):
        done = self.nearmiss("check", "--fix", "-", "--stdin-name", "a.py", stdin=PROGRAM, status=1)
        self.assertEqual(done.stdout, PROGRAM.replace("recieve", "receive"))
        self.assertIn("definately", done.stderr)
