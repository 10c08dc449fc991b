"""--summary, --exclude, --file-names, and what `check` says last."""
from git_harness import GitTest
from harness import NEARMISS
from terminal import run_on_terminal

TYPO = "We recieve the message.\n"
FINE = "Unpack the archive.\n"


class SummaryTest(GitTest):
    def setUp(self):
        super().setUp()
        self.write("a.md", TYPO + "Read the mesage.\nRecieve it first.\n")
        self.write("b.md", TYPO)

    def test_one_record_a_word_commonest_first(self):
        records = self.records("check", "--summary", status=1)
        self.assertEqual([{**each, "suggestions": each["suggestions"][0]} for each in records],
                         [{"word": "recieve", "count": 3, "files": 2, "suggestions": "receive"},
                          {"word": "mesage", "count": 1, "files": 1, "suggestions": "message"}])
        self.assertRegex(self.nearmiss("check", "--summary", status=1).stdout,
                         r"\Arecieve\t3\t2\treceive.*\nmesage\t1\t1\tmessage.*\n\Z")

    def test_a_terminal_gets_a_table(self):
        shown, _ = run_on_terminal([NEARMISS, "check", "--summary"], self.workspace,
                                   {**self.env, "NO_COLOR": "1"})
        self.assertIn("word     count  files  suggestions\nrecieve      3      2  receive", shown)

    def test_it_has_no_form_for_ci(self):
        self.assertIn("--summary",
                      self.nearmiss("check", "--summary", "--format", "sarif", status=2).stderr)

    def test_totals_close_a_piped_run_in_any_format(self):
        self.write("c.md", FINE)
        for name in "text", "json", "sarif", "github":
            self.assertRegex(self.nearmiss("check", "--format", name, status=1).stderr,
                             r"\Anearmiss: 4 reports in 2 files \(3 files checked\)\. Next.*--fix")

    def test_many_reports_suggest_a_baseline(self):
        self.write("nearmiss.toml", 'forbidden = ["archive"]\n')
        self.write("c.md", FINE * 30)
        self.assertRegex(self.nearmiss("check", status=1).stderr, "--summary.*--write-baseline")


class ExcludeTest(GitTest):
    def test_it_works_as_the_setting_does(self):
        for name in "a.md", "a.txt", "docs/b.md", "docs/old/c.md", "src/docs/d.md":
            self.write(name, TYPO)
        self.write("nearmiss.toml", 'exclude = ["*.txt"]\nforbidden = ["recieve"]\n')
        for globs, expected in (
            (["docs/"], ["a.md"]),
            (["./docs", "a.*"], ["src/docs/d.md"]),
            ([str(self.workspace / "docs"), "{a,z}.md"], ["src/docs/d.md"]),
            (["*.md", "!c.md", "!a.txt"], ["a.txt", "docs/old/c.md"]),
        ):
            flags = [word for glob in globs for word in ("--exclude", glob)]
            self.assertEqual([place[0] for place in self.places(*flags, ".")], expected)
        self.assertEqual(self.places("--exclude", "old/", "../docs", cwd=self.workspace / "src"),
                         [("../docs/b.md", 1, "recieve")])

    def test_an_excluded_file_is_not_fixed(self):
        kept, fixed = self.write("a.md", TYPO), self.write("b.md", TYPO)
        self.nearmiss("check", "--fix", "--exclude", "a.md", status=0)
        self.assertEqual((kept.read_text(), fixed.read_text()), (TYPO, TYPO.replace("ie", "ei")))

    def test_a_bad_glob_is_named(self):
        for glob in "[a", "../a":
            self.assertIn(f"'{glob}'", self.nearmiss("check", "--exclude", glob, status=2).stderr)


class NothingCheckedTest(GitTest):
    def assert_says(self, reason, *arguments):
        self.assertRegex(self.nearmiss("check", *arguments, status=0).stderr,
                         "nearmiss: no file was checked: .*" + reason)

    def test_the_reason_is_given(self):
        self.assert_says("none was found")
        self.write("a.md", TYPO)
        self.write(".git/info/exclude", "a.md\n")
        self.assert_says("1 path ignored")
        self.write(".git/info/exclude", "")
        self.assert_says(r"1 file left out \(--exclude '\*.md'\)", "--exclude", "*.md")
        self.assert_says("no text is staged", "--staged")
        self.commit_all()
        self.assert_says("no text there differs from 'HEAD'", "--changed", "HEAD")
        self.write("cspell.json", '{"files": ["src/**"]}\n')
        self.write("data/a.bin", b"\0\1\0\0")
        for arguments in [], ["--fix"], ["--summary"], ["--write-baseline"], ["--format", "sarif"]:
            self.assert_says("2 files left out .*cspell.json", *arguments)
        (self.workspace / "cspell.json").unlink()
        for _cache in "cold", "warm":
            self.assert_says(r"1 file left out \(binary\)", "data")


class FileNamesTest(GitTest):
    def setUp(self):
        super().setUp()
        for name in "docs/instalation.md", "recieve/a.md", "recieve/b.md", "vendor/x/mesage.md":
            self.write(name, FINE)
        self.write("img/sendMesage-2.png", b"\x89PNG\0\0\0")
        self.all = [("docs/instalation.md", 1, "instalation"),
                    ("img/sendMesage-2.png", 1, "Mesage"), ("recieve", 1, "recieve")]

    def test_they_are_checked_on_request_each_once(self):
        self.assertEqual(self.places(status=0), [])
        self.assertEqual(self.places("--file-names"), self.all)
        self.assertEqual(self.places("--file-names", "recieve/b.md"), self.all[2:])
        self.write("docs/nearmiss.toml", 'file-names = true\nscope = "comments"\n')
        [record] = self.records("check", status=1)
        self.assertEqual(record.pop("suggestions")[0], "installation")
        self.assertEqual(record, {"path": "docs/instalation.md", "line": 1, "column": 1,
                                  "end_column": 1, "word": "instalation", "kind": "likely-typo",
                                  "in": "path"})

    def test_a_fix_leaves_them_and_the_text(self):
        done = self.nearmiss("check", "--file-names", "--fix-identifiers", status=1)
        self.assertEqual(done.stdout.count("not renamed"), 3)
        self.assertEqual((self.workspace / "docs/instalation.md").read_text(), FINE)

    def test_they_can_be_accepted(self):
        self.nearmiss("check", "--file-names", "--accept-all", status=0)
        self.assertIn("instalation", (self.workspace / ".nearmiss-words").read_text())

    def test_only_new_names_count_under_a_baseline_or_among_changes(self):
        self.nearmiss("check", "--file-names", "--write-baseline", status=0)
        self.commit_all()
        self.write("docs/instalation.md", FINE * 2)
        self.git("mv", "recieve/a.md", "recieve/definately.md")
        self.git("add", "-A")
        for flags in [], ["--no-baseline", "--staged"], ["--no-baseline", "--changed", "HEAD"]:
            self.assertEqual(self.places("--file-names", *flags),
                             [("recieve/definately.md", 1, "definately")])
