"""The hooks under pre-commit itself, and the workflow of docs/adopting.md under actionlint.

Debian 12 has no actionlint and too old a pre-commit, so ctest does not run this.

usage: python3 -m unittest adopting_guide    (with both programs on PATH)
"""
import re
import shutil
import subprocess
import tarfile
import textwrap

from git_harness import GitTest
from harness import NEARMISS, PROJECT

TYPO = "We recieve the message.\n"
OTHER_TYPO = "We stay untill noon.\n"
HOOKS, WORKFLOW = re.findall(r"```yaml\n(.*?)```", (PROJECT / "docs/adopting.md").read_text(), re.S)


class AdoptingTest(GitTest):
    def run_program(self, *command: str, status: int) -> str:
        done = subprocess.run(command, cwd=self.workspace, env=self.env, text=True, timeout=120,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def commit(self, message: str, status: int) -> str:
        self.git("add", "-A")
        return self.run_program("git", "commit", "--allow-empty", "-m", message, status=status)

    def assert_hooks_guard_commits(self, configuration: str) -> None:
        self.write("old.md", TYPO)
        self.write(".pre-commit-config.yaml", configuration)
        self.nearmiss("check", "--write-baseline", status=0)
        self.run_program("pre-commit", "install", "-t", "pre-commit", "-t", "commit-msg", status=0)
        self.commit("Check the spelling", status=0)
        self.assertIn('"recieve" should be', self.commit(TYPO, status=1))
        self.commit("Fix typo: recieve is now receive", status=0)
        self.assertEqual(self.git("log", "-1", "--format=%s"), "Fix typo: recieve is now receive\n")
        self.write("-x.md", OTHER_TYPO)
        self.assertIn('-x.md:1:9: "untill"', self.commit("Add a file", status=1))

    def test_the_set_up_of_the_guide(self) -> None:
        self.assert_hooks_guard_commits(HOOKS)

    def test_the_hooks_of_this_repository(self) -> None:
        source = self.home / "hooks"
        self.git("init", "-q", str(source))
        shutil.copy(PROJECT / ".pre-commit-hooks.yaml", source)
        self.commit_all(source)
        revision = self.git("rev-parse", "HEAD", cwd=source).strip()
        self.assert_hooks_guard_commits(
            f"repos:\n- repo: {source}\n  rev: '{revision}'\n  hooks:\n"
            "  - id: nearmiss\n  - id: nearmiss-fix\n  - id: nearmiss-commit-message\n")
        self.assertEqual((self.workspace / "-x.md").read_text(), "We stay until noon.\n")
        self.commit("Add a file", status=0)

    def test_the_workflow(self) -> None:
        self.write(".github/workflows/spelling.yml", WORKFLOW)
        self.run_program("actionlint", status=0)

        package = self.home / "nearmiss.tar.gz"
        with tarfile.open(package, "w:gz", compresslevel=1) as archive:
            archive.add(NEARMISS, "nearmiss/bin/nearmiss")
        self.env |= {"NEARMISS_URL": package.as_uri(), "RUNNER_TEMP": str(self.home),
                     "GITHUB_PATH": str(self.home / "path")}
        [(install, check)] = re.findall(r"run: \|\n(.*)^ *- run: (.*)", WORKFLOW, re.S | re.M)
        self.run_program("bash", "-ec", textwrap.dedent(install), status=0)
        self.env["PATH"] = (self.home / "path").read_text().strip() + ":/usr/bin"
        self.write("a.md", TYPO)
        self.assertIn("::warning file=a.md,", self.run_program("bash", "-ec", check, status=1))
