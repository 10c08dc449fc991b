"""The baseline, on the command line and in an editor."""
import json
import shutil
import subprocess
from pathlib import Path

from git_harness import GitTest
from harness import NEARMISS
from lsp_client import PUBLISH, WITH_STATUS, Server

TYPO = "We recieve the message.\n"
OTHER_TYPO = "We stay untill noon.\n"
FINE = "The first line is fine.\nSo is the second.\n"
BASELINE = ".nearmiss-baseline"


def notebook(lines, output="", **layout):
    return json.dumps({"cells": [
        {"cell_type": "markdown", "metadata": {}, "source": lines},
        {"cell_type": "code", "outputs": [{"text": [output]}], "source": "wait()"}]}, **layout)


class BaselineTest(GitTest):
    def record(self, files, *arguments):
        for name, text in files.items():
            self.write(name, text)
        done = self.nearmiss("check", "--write-baseline", *arguments, status=0)
        self.assertIn("wrote " + BASELINE, done.stderr)
        return done.stderr

    def baseline(self):
        return (self.workspace / BASELINE).read_text()

    def test_an_old_typo_is_quiet_and_the_same_on_a_new_line_is_not(self):
        self.record({"a.md": TYPO + FINE})
        self.assertEqual(self.places(status=0), [])
        self.assertEqual(self.places("--no-baseline"), [("a.md", 1, "recieve")])
        self.write("a.md", (FINE + "  " + TYPO + "They recieve it too.\n").replace("\n", "\r\n"))
        self.write("b.md", TYPO)
        self.assertEqual(self.places(), [("a.md", 4, "recieve"), ("b.md", 1, "recieve")])
        self.assertIn("1 report in the baseline", self.nearmiss("check", status=1).stderr)
        self.assertFalse((self.workspace / ".nearmiss-words").exists())

    def test_of_two_equal_lines_the_copy_is_reported(self):
        self.record({"a.md": FINE + TYPO + "The end.\n"})
        self.write("a.md", TYPO + FINE + TYPO + "The end.\n")
        self.assertEqual(self.places(), [("a.md", 1, "recieve")])
        self.write("a.md", FINE + TYPO + "The end.\n" + TYPO)
        self.assertEqual(self.places(), [("a.md", 5, "recieve")])
        new = "".join(f"Line {number} is new.\n" for number in range(20))
        passage, old = FINE + TYPO + FINE, new.replace("new", "old")
        self.record({"a.md": passage + old})
        self.write("a.md", passage + new + passage + old)
        self.assertEqual(self.places(), [("a.md", 3, "recieve")])

    def test_an_old_line_is_quiet_whatever_its_verdict_becomes(self):
        self.record({"a.c": "// Takes the kobejct and returns that kobject.\n", "b.md": FINE},
                    "--scope", "strings")
        for number in range(30):
            self.write(f"{number}.c", "struct kobject *kobject_get(struct kobject *);\n" * 5)
        self.write("nearmiss.toml", 'forbidden = ["second"]\n')
        self.write("b.md", "A new line.\n" + FINE)
        self.assertEqual(self.places("--no-baseline"),
                         [("a.c", 1, "kobejct"), ("b.md", 3, "second")])
        self.assertEqual(self.places(status=0), [])

    def test_a_renamed_file_keeps_its_lines(self):
        self.record({"a.md": FINE + TYPO})
        (self.workspace / "a.md").unlink()
        self.write("docs/b.md", FINE + TYPO + OTHER_TYPO)
        self.assertEqual(self.places(), [("docs/b.md", 4, "untill")])

    def test_a_part_that_is_split_off_keeps_its_lines_and_a_copy_does_not(self):
        self.record({"a.md": OTHER_TYPO + FINE + TYPO})
        self.write("b.md", FINE + TYPO)
        self.assertEqual(self.places(), [("b.md", 3, "recieve")])
        self.write("a.md", OTHER_TYPO)
        self.assertEqual(self.places(status=0), [])

    def test_a_file_that_is_renamed_over_another_keeps_its_lines(self):
        self.record({"a.md": FINE + TYPO, "b.md": "Another page.\n"})
        (self.workspace / "a.md").replace(self.workspace / "b.md")
        self.assertEqual(self.places(status=0), [])

    def test_a_passage_that_moves_to_another_file_is_old_and_a_single_line_is_not(self):
        a, b = ("".join(f"Line {number} of {name}.\n" for number in range(9)) for name in "AB")
        self.record({"a.md": a + FINE + TYPO, "b.md": b})
        self.write("b.md", FINE + TYPO + b)
        self.assertEqual(self.places(), [("b.md", 3, "recieve")])
        self.write("a.md", a)
        self.assertEqual(self.places(status=0), [])
        self.write("b.md", b + TYPO)
        self.write("c.md", TYPO)
        self.assertEqual(self.places(), [("b.md", 10, "recieve"), ("c.md", 1, "recieve")])

    def test_a_notebook_is_known_by_the_lines_of_its_cells(self):
        last = "We recieve the café's bill."
        self.record({"a.ipynb": notebook([FINE, last], indent=1, ensure_ascii=False)})
        first = self.baseline()
        self.record({"a.ipynb": notebook(FINE + last, output="It has run.")})
        self.assertEqual(self.baseline(), first)
        self.write("a.ipynb", notebook([FINE, last + "\n", OTHER_TYPO], indent=2))
        self.assertEqual([word for _, _, word in self.places()], ["untill"])
        self.write("a.ipynb", notebook(OTHER_TYPO + last))
        self.assertEqual(self.places(), [("a.ipynb", 1, "untill")])

    def test_the_editor_honours_it_in_the_cell_of_a_notebook(self):
        self.record({"a b.ipynb": notebook([FINE, TYPO], indent=1)})
        server = self.enterContext(Server(NEARMISS, self.env))
        server.initialize(self.workspace, WITH_STATUS)
        uri = f"vscode-notebook-cell:{self.workspace}/a%20b.ipynb#W0"
        server.open(uri, FINE + TYPO + OTHER_TYPO, "markdown")
        self.assertEqual([each["data"]["word"] for each in server.diagnostics(uri)], ["untill"])

    def test_old_names_are_quiet_when_names_are_first_checked(self):
        self.record({"mesage.png": b"\0", "mesage.md": FINE})
        self.assertEqual(len(self.places("--file-names", "--no-baseline")), 2)
        self.assertEqual(self.places("--file-names", status=0), [])
        done = self.nearmiss("check", "--file-names", "--write-baseline", status=0)
        self.assertIn("2 reports in 2 files", done.stderr)

    def test_a_stored_one_stays_readable(self):
        """If this fails, mend the program and leave the stored files as they are."""
        shutil.copytree(Path(__file__).with_name("stored_baseline"), self.workspace,
                        dirs_exist_ok=True)
        (self.workspace / "baseline").rename(self.workspace / BASELINE)
        self.assertEqual({path for path, _, _ in self.places("--no-baseline")},
                         {"mail.md", "study.ipynb"})
        self.assertEqual(self.places(status=0), [])
        self.write("mail.md", TYPO + (self.workspace / "mail.md").read_text())
        self.assertEqual(self.places(), [("mail.md", 1, "recieve")])

    def test_it_holds_however_the_file_is_reached(self):
        names = ["sub/a.md", "# b.md", '<"é"\t.md ', "new\nline.md"]
        self.record(dict.fromkeys(names, TYPO))
        (self.workspace / "link").symlink_to("sub")
        self.git("add", "-A")
        for arguments in [], names, ["link/a.md"], ["--staged"], [BASELINE], ["--fix"]:
            self.nearmiss("check", *arguments, status=0)
        self.nearmiss("check", "--stdin-name", "sub/a.md", stdin=TYPO, status=0)
        self.assertEqual((self.workspace / "sub/a.md").read_text(), TYPO)
        self.nearmiss("check", status=0, cwd=self.workspace / "sub")
        shutil.rmtree(self.workspace / ".git")
        self.nearmiss("check", status=0, cwd=self.workspace / "sub")

    def test_a_name_on_old_and_new_lines_is_renamed_on_all(self):
        old = "def get_lenght(side):\n    return side\n"
        self.record({"a.py": old, "nearmiss.toml": 'forbidden = ["lenght->length"]\n'})
        self.write("a.py", old + "print(get_lenght(2))\n")
        self.nearmiss("check", "--fix-identifiers", status=0)
        self.assertEqual((self.workspace / "a.py").read_text().count("get_length"), 2)

    def test_writing_it_again_drops_what_was_fixed(self):
        self.record({"a.md": TYPO + FINE, "b.md": OTHER_TYPO, "gone.md": TYPO})
        first = self.baseline()
        self.record({})
        self.assertEqual(self.baseline(), first)
        (self.workspace / "gone.md").unlink()
        self.nearmiss("check", "--no-baseline", "--fix", "a.md", status=0)
        self.record({})
        self.assertNotRegex(self.baseline(), "recieve|gone.md")
        self.write("a.md", TYPO + FINE)
        self.assertEqual(self.places(), [("a.md", 1, "recieve")])

    def test_writing_it_for_some_paths_leaves_the_others(self):
        self.record({"a/a.md": TYPO, "ab/b.md": TYPO})
        self.record({"a/a.md": OTHER_TYPO, "c.md": TYPO}, "a")
        self.assertEqual(self.places(), [("c.md", 1, "recieve")])

    def test_writing_it_for_an_emptied_folder_drops_its_files(self):
        self.record({"a/a.md": TYPO, "b.md": FINE})
        (self.workspace / "a/a.md").unlink()
        self.record({}, "a")
        self.assertNotIn("a/a.md", self.baseline())

    def test_writing_it_in_a_sparse_checkout_keeps_the_other_folders(self):
        self.record({"a/a.md": TYPO, "b/c/b.md": OTHER_TYPO})
        self.commit_all()
        whole = self.baseline()
        for index in "--sparse-index", "--no-sparse-index":
            self.git("sparse-checkout", "set", "--cone", index, "a")
            self.record({})
            self.assertEqual(self.baseline(), whole)

    def test_writing_it_says_if_git_ignores_it(self):
        self.assertNotIn("--force", self.record({"a.md": TYPO}))
        self.assertIn("git add --force", self.record({".gitignore": ".*\n"}))

    def test_a_union_merge_may_put_rows_below_another_path(self):
        self.record({"a.md": TYPO, ".gitattributes": BASELINE + " merge=union\n"})
        self.commit_all()
        self.git("checkout", "-q", "-b", "side")
        self.record({"a.md": TYPO + OTHER_TYPO})
        self.commit_all()
        self.git("checkout", "-q", "-")
        self.record({"b.md": FINE})
        self.commit_all()
        self.git("merge", "-q", "--no-edit", "side")
        self.assertRegex(self.baseline(), r"(?s)b\.md.*untill")
        self.assertEqual(self.places(status=0), [])

    def test_two_branches_that_rewrite_it_merge(self):
        self.record({"a.md": TYPO, "b.md": OTHER_TYPO, "c.md": TYPO})
        self.commit_all()
        self.git("checkout", "-q", "-b", "side")
        self.record({"a.md": FINE})
        self.commit_all()
        self.git("checkout", "-q", "-")
        self.record({"b.md": FINE})
        self.commit_all()
        self.git("merge", "-q", "--no-edit", "side")
        merged = self.baseline()
        self.record({})
        self.assertEqual(self.baseline(), merged)

    def test_a_union_merge_settles_two_changes_to_one_file(self):
        self.record({"a.md": TYPO + FINE + OTHER_TYPO})
        self.commit_all()
        self.git("checkout", "-q", "-b", "side")
        self.record({"a.md": "It is definately so.\n" + FINE + OTHER_TYPO})
        self.commit_all()
        self.git("checkout", "-q", "-")
        self.record({"a.md": TYPO + FINE + "Read the mesage.\n"})
        self.commit_all()
        subprocess.run(["git", "merge", "side"], cwd=self.workspace, env=self.env,
                       capture_output=True)
        self.assertRegex(self.nearmiss("check", status=2).stderr,
                         BASELINE + r":\d+: a merge conflict.*--write-baseline")
        self.git("merge", "--abort")
        self.write(".git/info/attributes", BASELINE + " merge=union\n")
        self.git("merge", "-q", "--no-edit", "side")
        self.assertEqual(self.places(status=0), [])

    def test_a_fault_in_it_is_named_and_stops_fixes(self):
        self.write("a.md", TYPO)
        self.write(BASELINE, "something else\n")
        self.assertIn(":1: this is not a baseline",
                      self.nearmiss("check", "--fix", status=2).stderr)
        self.record({})
        newer = self.baseline().replace("format 1", "format 2")
        self.write(BASELINE, newer)
        for arguments in [], ["--write-baseline"]:
            self.assertIn("later release", self.nearmiss("check", *arguments, status=2).stderr)
        self.assertEqual((self.baseline(), (self.workspace / "a.md").read_text()), (newer, TYPO))

    def test_a_link_in_its_place_is_not_written_through(self):
        outside = self.write("../home/outside", "Not ours.\n")
        (self.workspace / BASELINE).symlink_to(outside)
        self.record({"a.md": TYPO})
        self.assertEqual(outside.read_text(), "Not ours.\n")

    def test_the_editor_honours_it_and_follows_its_changes(self):
        self.record({"a.md": TYPO, "closed.md": TYPO})
        server = self.enterContext(Server(NEARMISS, self.env))
        server.initialize(self.workspace, WITH_STATUS)
        server.await_index()
        self.assertEqual(server.request("workspace/diagnostic", {"previousResultIds": []}),
                         {"items": []})
        uri = (self.workspace / "a.md").as_uri()
        server.open(uri, OTHER_TYPO + TYPO)
        self.assertEqual([each["data"]["word"] for each in server.diagnostics(uri)], ["untill"])

        def await_count(count):
            server.wait(lambda message: message.get("method") == PUBLISH
                        and len(message["params"]["diagnostics"]) == count)

        self.record({"a.md": OTHER_TYPO + TYPO})
        await_count(0)
        (self.workspace / BASELINE).unlink()
        await_count(2)
