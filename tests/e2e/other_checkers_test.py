"""Other checkers' settings exempt the files and words that they do in those checkers."""
from harness import WorkspaceTest
from other_checkers_cases import CASES, expected_in, that_matter


class OtherCheckersTest(WorkspaceTest):
    def test_each_case_gives_the_reports_of_the_real_tool(self):
        for number, case in enumerate(CASES):
            with self.subTest(tool=case.tool, case=case.name):
                for name, text in {**case.settings, **case.texts}.items():
                    self.write(f"{number}/{name}", text)
                folder = self.workspace / str(number)
                records = self.records("check", status=1, cwd=folder)
                reports = {(record["path"], record["word"]) for record in records}
                self.assertEqual(that_matter(case, reports), expected_in(case))
                notes = self.nearmiss("check", status=1, cwd=folder).stderr
                self.assertNotIn("not honoured", notes)

    def test_their_settings_switch_on_the_check_of_names(self):
        self.write("instalation.md", "Unpack the archive.\n")
        for name, text, is_on in (
                (".codespellrc", "[codespell]\ncheck-filenames =", True),
                ("setup.cfg", "[codespell]\ncheck-filenames = true", True),
                ("pyproject.toml", "[tool.codespell]\ncheck-filenames = true", True),
                ("pyproject.toml", "[tool.codespell]\ncheck-filenames = false", False),
                ("typos.toml", "[default]\ncheck-filename = true", True),
                ("typos.toml", "[default]\ncheck-filename = true\n"
                               "[type.md]\ncheck-filename = false", False),
                ("typos.toml", "[default]", False)):
            with self.subTest(text):
                settings = self.write(name, text + "\n")
                done = self.nearmiss("check", status=int(is_on))
                self.assertNotIn("not honoured", done.stderr)
                settings.unlink()
