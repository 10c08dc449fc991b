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
