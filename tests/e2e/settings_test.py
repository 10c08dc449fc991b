import unicodedata

from harness import WorkspaceTest

TEXT = "# Notes\n\nThe café doesn't recieve the documentation.\nIt is a seperate résumé.\n"


class SettingsTest(WorkspaceTest):
    def words(self, status=1):
        return [(found["path"], found["word"]) for found in self.records("check", status=status)]

    def test_files_as_people_save_them_give_the_same_reports_and_hits(self):
        def answers(content):
            self.write("a.md", content)
            hits = self.records("search", "-k", "1", "a separate résumé", status=0)
            return ([(found["line"], found["word"]) for found in self.records("check", status=1)],
                    [(hit["line"], hit["column"], hit["distance"]) for hit in hits])

        variants = [TEXT.encode(encoding) for encoding in
                    ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman")]
        variants += [TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r"), TEXT.rstrip(),
                     TEXT.replace("'", "’").encode("cp1252"), TEXT.replace("docu", "docu\xad"),
                     unicodedata.normalize("NFD", TEXT)]
        for content in variants:
            with self.subTest(content=content):
                self.assertEqual(answers(content), ([(3, "recieve"), (4, "seperate")], [(4, 7, 1)]))

    def test_a_mistake_is_named_and_the_rest_applies(self):
        self.write("a.md", TEXT)
        self.write("nearmiss.toml", "words = ['seperate']\nlevl = 'unknown'\n")
        self.assertEqual(self.words(status=2), [("a.md", "recieve")])
        self.assertIn("nearmiss.toml:2: unknown key 'levl'; did you mean 'level'?",
                      self.nearmiss("check", status=2).stderr)

    def test_each_checkers_files_work_as_they_are(self):
        for name in ("a.md", "vendor/b.md"):
            self.write(name, TEXT)
        for name, content in {
            "cspell.json": '{"words": ["seperate"], "ignorePaths": ["vendor"]}',
            "_typos.toml": "files.extend-exclude = ['vendor']\n"
                           "default.extend-ignore-re = ['a sep.*']",
            ".codespellrc": "[codespell]\nskip = ./vendor\nignore-words-list = seperate\n",
            "codebook.toml": "words = ['seperate']\nignore_paths = ['vendor/**']\n",
        }.items():
            with self.subTest(name=name):
                path = self.write(name, content)
                self.assertEqual(self.words(), [("a.md", "recieve")])
                path.unlink()

    def test_what_is_not_honoured_is_said_once_and_is_no_error(self):
        for name in ("a.md", "b/c.md"):
            self.write(name, "Nothing is wrong here.\n")
        self.write("cspell.json", '{"allowCompoundWords": true}')
        self.assertEqual(self.nearmiss("check", status=0).stderr.count("not honoured"), 1)
