"""SARIF and annotations, as GitHub needs them."""
import json
import re
import subprocess

from git_harness import GitTest
from sarif_schema import sarif_schema

TYPO = "We recieve the message.\n"


class CiOutputTest(GitTest):
    def sarif(self, *arguments, cwd=None):
        """The log's one run."""
        done = self.nearmiss("check", "--format", "sarif", *arguments, status=1, cwd=cwd)
        return json.loads(done.stdout)["runs"][0]

    def assert_valid(self, run):
        subprocess.run(["/usr/bin/python3", "-m", "jsonschema", sarif_schema()], text=True,
                       input=json.dumps({"version": "2.1.0", "runs": [run]}), check=True)

    def test_paths_are_from_the_repositorys_root(self):
        self.write("docs/a.md", TYPO)
        (self.home / "link").symlink_to(self.workspace)
        docs = self.workspace / "docs"
        for cwd, path in ((docs, "."), (docs, "../docs/a.md"), (docs, str(docs)),
                          (docs, str(self.home / "link/docs")), (self.home, str(docs))):
            uris = re.findall(r'"uri": "(.*?)"', json.dumps(self.sarif(path, cwd=cwd)))
            self.assertEqual(set(uris), {"docs/a.md"})
            self.assertIn(" file=docs/a.md,", self.nearmiss("check", "--format", "github", path,
                                                            status=1, cwd=cwd).stdout)

    def test_rules_are_complete_and_a_name_has_no_fix(self):
        self.write("instalation.md", TYPO)
        run = self.sarif("--file-names")
        self.assert_valid(run)
        rules = run["tool"]["driver"]["rules"]
        for rule in rules:
            for key in "shortDescription", "fullDescription", "help":
                self.assertTrue(rule[key]["text"])
        self.assertEqual([(rules[result["ruleIndex"]]["id"], bool(result["fixes"]))
                          for result in run["results"]],
                         [("likely-typo", True), ("likely-typo", False)])

    def test_fingerprints_differ_and_survive_a_move(self):
        def fingerprints():
            return [result["partialFingerprints"]["wordInLine/v1"]
                    for result in self.sarif()["results"]]

        text = TYPO + TYPO + "We recieve the mesage.\n"
        self.write("a.md", text)
        self.write("b.md", TYPO)
        before = fingerprints()
        self.assertEqual(len(set(before)), 5)
        self.write("a.md", "They recieve it too.\n\n" + text)
        self.assertEqual(fingerprints()[1:], before)

    def test_a_log_keeps_the_gravest_25000_results(self):
        self.write("nearmiss.toml", 'forbidden = ["master"]\n')
        self.write("a.md", TYPO * 3)
        self.write("b.md", "It is the master.\n" * 24_999)
        done = self.nearmiss("check", "--format", "sarif", status=1)
        self.assertIn("only 25000 of the 25002 reports", done.stderr)
        run = json.loads(done.stdout)["runs"][0]
        self.assertEqual([result["ruleId"] for result in run["results"]],
                         ["likely-typo"] + ["forbidden"] * 24_999)
        self.assert_valid({**run, "results": []})

    def test_annotations_that_github_will_not_show_name_their_place(self):
        self.write("nearmiss.toml", 'forbidden = ["master"]\n')
        self.write("a.md", "It is the master.\n" * 11)
        done = self.nearmiss("check", "--format", "github", status=1)
        self.assertEqual([line.split("::")[2] for line in done.stdout.splitlines()[9:]],
                         ['"master" is forbidden', 'a.md:11:11: "master" is forbidden'])
        self.assertIn("first 10 annotations", done.stderr)
