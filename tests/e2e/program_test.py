from harness import WorkspaceTest


class ProgramTest(WorkspaceTest):
    def test_version(self):
        self.assertRegex(self.nearmiss("--version", status=0).stdout, r"^nearmiss \d+\.\d+\.\d+\n$")

    def test_help_has_examples(self):
        self.assertIn("Examples:", self.nearmiss("--help", status=0).stdout)

    def test_bad_flag_is_named(self):
        self.assertIn("--no-such-flag", self.nearmiss("--no-such-flag", status=2).stderr)
