"""tools/history/restore.py and score.py, on a small repository that the test makes."""
import json
import subprocess
import sys

from git_harness import GitTest
from harness import NEARMISS, PROJECT

GUIDE = """\
We recieve the message.
The middlware runs first.
Read the the manual.
It gives a error.
This is larger then that.
It has many feature.
"""
CORRECTED_GUIDE = """\
We receive the message.
The middleware runs first.
Read the manual.
It gives an error.
This is larger than that.
It has many features.
"""
GUIDE_LABELS = [
    "guide.md\t1\tnon-word\trecieve\treceive",
    "guide.md\t2\tterm\tmiddlware\tmiddleware",
    "guide.md\t3\tdoubled\tthe\tthe",
    "guide.md\t4\tarticle\ta\tan",
    "guide.md\t5\treal-word\tthen\tthan",
    "guide.md\t6\tinflection\tfeature\tfeatures",
]


def report(line, word, *suggestions, path="guide.md"):
    return json.dumps({"path": path, "line": line, "word": word, "suggestions": suggestions})


class HistoryTest(GitTest):
    def setUp(self):
        super().setUp()
        self.out = self.home / "demo"

    def commit(self, message, files):
        for name, content in files.items():
            self.write(name, content)
        self.git("add", "-A")
        self.git("commit", "-q", "-m", message)

    def correct(self, name, before, after, message="Fix a typo"):
        self.commit("Add a file", {name: before})
        self.commit(message, {name: after})

    def tool(self, name, *arguments, status=0):
        done = subprocess.run([sys.executable, "-B", PROJECT / "tools/history" / name, *arguments],
                              capture_output=True, encoding="utf-8", cwd=self.home, env=self.env,
                              timeout=60)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout)
        return done

    def restore(self, *commit):
        """Returns the rows of labels.tsv."""
        self.tool("restore.py", self.workspace, self.out, *commit)
        return (self.out / "labels.tsv").read_text().splitlines()

    def assert_error(self, message, name, *arguments):
        done = self.tool(name, *arguments, status=1)
        self.assertEqual((done.stdout, done.stderr), ("", f"{message}\n"))


class RestoreTest(HistoryTest):
    def test_each_kind_is_put_back_and_labelled(self):
        self.correct("guide.md", GUIDE, CORRECTED_GUIDE, "Mend the SPELLING")
        self.commit("Add more", {"nearmiss.toml": 'words = ["recieve"]\n', "logo": b"\0\n\n",
                                 "vendor/zip.c": "int a;\n"})
        self.assertEqual(self.restore(), GUIDE_LABELS)
        self.assertEqual((self.out / "tree/guide.md").read_text(), GUIDE)
        self.assertEqual((self.out / "tree/logo").read_bytes(), b"\0\n\n")
        self.assertEqual((self.out / "tree/nearmiss.toml").read_text(),
                         "root = true\nother-checkers = false\n")
        self.assertEqual(json.loads((self.out / "about.json").read_text()), {
            "commit": self.git("rev-parse", "HEAD").strip(), "lines": 6, "non-word": 1, "term": 1,
            "doubled": 1, "article": 1, "real-word": 1, "inflection": 1})
        self.assertEqual(self.git("status", "--porcelain"), "")

    def test_other_changes_are_no_typos(self):
        self.correct("message", "We recieve it.\n", "We receive it.\n", "Tidy up")
        self.correct("two", "We recieve teh mail.\n", "We receive the mail.\n")
        self.correct("case", "Ask github.\n", "Ask Github.\n")
        self.correct("dialect", "Pick a colour.\n", "Pick a color.\n")
        self.correct("wording", "A big file.\n", "A large file.\n")
        self.correct("gone", "It occured.\n", "It occurred.\n")
        self.commit("Reword", {"gone": "It happened.\n", "chance": "It occurred.\n"})
        self.assertEqual(self.restore(), [])

    def test_a_line_is_followed_when_it_moves_and_keeps_its_bytes(self):
        self.correct("old.c", "int maxLenght = 0; // The limit\n",
                     "int maxLength = 0; // The limit\n")
        self.git("rm", "-q", "old.c")
        self.commit("Move", {"src/né w.c": b"// \xff\r\n\tint maxLength = 0; // The limit\r\n}"})
        self.assertEqual(self.restore(), ["src/né w.c\t2\tnon-word\tLenght\tLength"])
        self.assertEqual((self.out / "tree/src/né w.c").read_bytes(),
                         b"// \xff\r\n\tint maxLenght = 0; // The limit\r\n}")

    def test_only_the_corrected_copy_of_a_line_changes(self):
        self.correct("a", "Its length.\n\nIts lenght.\n", "Its length.\n\nIts length.\nMore.\n")
        self.assertEqual(self.restore(), ["a\t3\tnon-word\tlenght\tlength"])

    def test_an_earlier_commit_replaces_the_last_result(self):
        self.correct("guide.md", GUIDE, CORRECTED_GUIDE)
        self.correct("later", "It occured.\n", "It occurred.\n")
        self.assertEqual(self.restore(), [*GUIDE_LABELS, "later\t1\tnon-word\toccured\toccurred"])
        self.assertEqual(self.restore("HEAD~2"), GUIDE_LABELS)
        self.assertFalse((self.out / "tree/later").exists())

    def test_a_git_directory_may_lack_files(self):
        self.correct("guide.md", GUIDE, CORRECTED_GUIDE)
        self.correct("large", "It occured.\n", "It occurred.\n")
        blob = self.git("rev-parse", "HEAD:large").strip()
        (self.workspace / ".git/objects" / blob[:2] / blob[2:]).unlink()
        done = self.tool("restore.py", self.workspace / ".git", "demo")
        self.assertEqual((done.stdout, done.stderr), (
            "demo: 6 typos in 6 lines\n", "left out large, which the repository lacks\n"))

    def test_a_folder_that_it_did_not_make_is_left_alone(self):
        self.commit("Add a file", {"a": "text\n"})
        (self.out / "tree").mkdir(parents=True)
        (self.out / "tree/mine").write_text("keep")
        self.assert_error("demo is not empty, and restore.py did not make it; name a new folder",
                          "restore.py", self.workspace, "demo")
        self.assertEqual(sorted(path.name for path in self.out.rglob("*")), ["mine", "tree"])

    def test_bad_input_is_named_and_nothing_is_written(self):
        self.correct("sub/guide.md", GUIDE, CORRECTED_GUIDE)
        self.git("clone", "-q", "--depth=1", self.workspace.as_uri(), "shallow", cwd=self.home)
        clone = self.workspace
        for message, *arguments in [
            ("nowhere is not a folder", "nowhere", "demo"),
            (f"{clone}/sub is not a git repository", clone / "sub", "demo"),
            (f"{clone} has no commit v9", clone, "demo", "v9"),
            ("shallow is a shallow clone; `git fetch --unshallow` gets its history",
             "shallow", "demo"),
            (".gitconfig is not a folder", clone, ".gitconfig"),
            ("none has no english word lists; install the Debian package scowl",
             clone, "demo", "--scowl", "none"),
        ]:
            with self.subTest(message):
                self.assert_error(message, "restore.py", *arguments)
                self.assertFalse(self.out.exists())


class ScoreTest(HistoryTest):
    def setUp(self):
        super().setUp()
        self.correct("guide.md", GUIDE, CORRECTED_GUIDE)
        self.correct("vendor/zip.md", "It occured.\n", "It occurred.\n")
        self.commit("Add notes", {"notes.md": "Ask Teh.\nIn teh box.\nA langauge.\nUse ptr.\n"})
        self.restore()
        (self.home / "words.tsv").write_text("demo\tteh\ttypo\nother\tptr\tidentifier\n")
        (self.home / "more.tsv").write_text("demo\tnotes.md:1:Teh\tname\ndemo\tlangauge\ttypo\n")

    def stand_in(self, *lines, status=1):
        """The options for a checker that prints these lines, whatever it is asked."""
        program = self.home / "checker"
        program.write_text("\n".join(["#!/bin/sh", "cat <<'END'", *lines, "END", f"exit {status}"]))
        program.chmod(0o755)
        return "--program", "./checker"

    def score(self, *arguments):
        program = self.stand_in(
            report(1, "recieve", "receive"), report(2, "middlware", "middle ware", "middleware"),
            report(3, "the the", "the"), report(4, "a", "an"),
            report(1, "Teh", "The", path="notes.md"), report(2, "teh", "the", path="notes.md"),
            report(3, "langauge", "language", path="notes.md"), report(4, "ptr", path="notes.md"),
            report(1, "occured", "occurred", path="vendor/zip.md"))
        return self.tool("score.py", *program, "--judged", "words.tsv", "--judged", "more.tsv",
                         *arguments).stdout

    def test_the_table_has_each_project_and_the_total(self):
        self.tool("restore.py", self.workspace, "other")
        self.assertEqual([line.split() for line in self.score("demo", "other").split("\n")[:5]], [
            "project labels all non-word term doubled article real-word inflection corrected "
            "real false unjudged real-share".split(),
            "demo 6 66.7 100.0 100.0 100.0 100.0 0.0 0.0 75.0 2000.00 1000.00 1000.00 66.7".split(),
            "other 6 66.7 100.0 100.0 100.0 100.0 0.0 0.0 75.0 0.00 1000.00 3000.00 0.0".split(),
            "total 12 66.7 100.0 100.0 100.0 100.0 0.0 0.0 75.0 1000.00 1000.00 2000.00 50.0"
            .split(),
            "median real-share: 33.3".split()])

    def test_json_has_null_for_a_share_of_nothing(self):
        (self.out / "labels.tsv").write_text(GUIDE_LABELS[0] + "\n")
        figures = {"labels": 1, "all": 0, "non-word": 0, "term": None, "doubled": None,
                   "article": None, "real-word": None, "inflection": None, "corrected": None,
                   "real": 0, "false": 0, "unjudged": 1000, "real-share": None}
        done = self.tool("score.py", *self.stand_in(report(1, "message")), "--json", "demo")
        self.assertEqual(json.loads(done.stdout), {
            "projects": {"demo": figures}, "total": figures, "median-real-share": None})

    def test_lists(self):
        for name, rows in {
            "misses": ["guide.md:5:then\treal-word\tthan\tThis is larger then that.",
                       "guide.md:6:feature\tinflection\tfeatures\tIt has many feature."],
            "wrong-suggestions": [
                "guide.md:2:middlware\tterm\tmiddleware\tmiddle ware\tThe middlware runs first."],
            "real": ["notes.md:2:teh\tthe\tIn teh box.",
                     "notes.md:3:langauge\tlanguage\tA langauge."],
            "false": ["notes.md:1:Teh\tThe\tAsk Teh."],
            "unjudged": ["notes.md:4:ptr\t\tUse ptr."],
        }.items():
            with self.subTest(name):
                self.assertEqual(self.score("--list", name, "demo").splitlines(),
                                 [f"demo\t{row}" for row in rows])
        self.assertEqual(json.loads(self.score("--list", "false", "--json", "demo")), {
            "project": "demo", "what": "notes.md:1:Teh", "suggestion": "The", "text": "Ask Teh."})

    def test_nearmiss_itself(self):
        done = self.tool("score.py", "--program", NEARMISS, "--json", "demo")
        total = json.loads(done.stdout)["total"]
        self.assertEqual([total[key] for key in ("labels", "non-word", "doubled")], [6, 100, 100])

    def test_the_output_of_peers_is_read(self):
        typo = {"type": "typo", "path": "./guide.md", "typo": "recieve", "corrections": ["receive"]}
        for tool, status, lines in [
            ("typos", 2, [json.dumps({**typo, "line_num": 1}), json.dumps(typo),
                          json.dumps({"type": "binary_file", "path": "./logo"})]),
            ("codespell", 65, ["tree/guide.md:1: recieve ==> receive, relieve"]),
        ]:
            with self.subTest(tool):
                done = self.tool("score.py", "--tool", tool, *self.stand_in(*lines, status=status),
                                 "--json", "demo")
                total = json.loads(done.stdout)["total"]
                self.assertEqual([total[key] for key in ("non-word", "corrected", "unjudged")],
                                 [100, 100, 0])

    def test_a_checker_that_fails_gets_no_score(self):
        checker, tree = self.home / "checker", self.out / "tree"
        self.assert_error("./none is not a program that can be run; --program gives its path",
                          "score.py", "--program", "./none", "demo")
        self.assert_error(f"{checker} failed in {tree} with status 2",
                          "score.py", *self.stand_in(report(1, "recieve"), status=2), "demo")
        self.assert_error(f"{checker} failed in {tree} with status 1",
                          "score.py", *self.stand_in(), "demo")
        self.assert_error(f"{checker} printed a line that is not a report: Hello",
                          "score.py", *self.stand_in("Hello"), "demo")

    def test_bad_folders_and_tables_are_named(self):
        def assert_error(message, *arguments):
            self.assert_error(message, "score.py", "--program", NEARMISS, *arguments)

        assert_error("none/tree is missing; tools/history/restore.py makes it", "none")
        assert_error("two folders are named demo", "demo", self.out)
        assert_error("cannot read none: No such file or directory", "--judged", "none", "demo")
        (self.home / "words.tsv").write_text("demo\tteh\ttypo\ndemo teh typo\n")
        assert_error("words.tsv:2: expected 3 columns with tabs between them",
                     "--judged", "words.tsv", "demo")
        (self.out / "labels.tsv").write_text("a\tone\tterm\tb\tc\n")
        assert_error("demo/labels.tsv:1: one is not a line number", "demo")
        (self.out / "labels.tsv").write_text("a\t1\tslip\tb\tc\n")
        assert_error("demo/labels.tsv:1: slip is not one of non-word, term, doubled, article, "
                     "real-word, inflection", "demo")
        (self.out / "about.json").write_text("{}")
        assert_error('demo/about.json is not a JSON object with a count of "lines"', "demo")
