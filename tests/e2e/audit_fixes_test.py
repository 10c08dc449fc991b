"""tools/fixes/audit.py, with a stand-in for nearmiss that makes the edits each test dictates."""
import subprocess

from harness import PROJECT, WorkspaceTest

STAND_IN = """#!/usr/bin/python3
import pathlib, sys
for name, wrong, right in {plain!r} + ({extra!r} if "--fix-strings" in sys.argv else []):
    path = pathlib.Path(name)
    path.write_bytes(path.read_bytes().replace(wrong.encode(), right.encode()))
print({output!r})
sys.exit({status})
"""
Edit = tuple[str, str, str]  # A path, and the text to replace in it with the third.


class AuditFixesTest(WorkspaceTest):
    def audit(self, *arguments: str, status: int, plain: list[Edit],
              extra: list[Edit] | None = None, output: str = "", program_status: int = 1) -> str:
        program = self.write("program", STAND_IN.format(
            plain=plain, extra=extra or [], output=output, status=program_status))
        program.chmod(0o755)
        done = subprocess.run(
            [PROJECT / "tools/fixes/audit.py", "--program", program, *arguments, "project"],
            cwd=self.workspace, env={**self.env, "PYTHONDONTWRITEBYTECODE": "1"},
            capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertNotIn("Traceback", done.stderr)
        return done.stdout + done.stderr

    def add(self, files: dict[str, str]) -> list[Edit]:
        """Writes the files, and returns the edits that correct `recieve` in them."""
        for name, text in files.items():
            self.write(f"project/{name}", text)
        return [(name, wrong, right) for name in files
                for wrong, right in [("recieve", "receive"), ("Recieve", "Receive")]]

    def findings(self, report: str, check: str) -> list[str]:
        lines = report.split(f" {check}: ")[1].splitlines()[1:]
        end = next(i for i, line in enumerate(lines) if not line.startswith(" " * 9))
        return [line.strip() for line in lines[:end]]

    def test_harmless_edits_pass_and_leave_the_original_alone(self) -> None:
        edits = self.add({
            "a.c": "#define A 1 // recieve\r\n/* recieve */\r\n",
            "a.py": 'def f():\n    """We recieve.\n\n    >>> f()  # recieve\n    """\n',
            "a.ex": '@doc """\nWe recieve.\n"""\n',
            "a.mjs": "export const a = 1; // recieve\n",
            "a.md": "# Recieve\n[recieve](#recieve) [recieve] [dead](#no-recieve)\n\n"
                    "[recieve]: b.md\n\n```py\n# recieve\n```\n",
            "b.md": "[a](a.md#recieve)\n",
            "a.rst": "Recieve\n=======\n\n`Recieve`_\n\n.. versionadded:: 2\n   We recieve.\n\n"
                     ".. function:: f()\n\n   We recieve.\n",
            "a.html": "<p>recieve</p>\n", "a.tex": "We recieve.\n", "a.txt": "We recieve.\n",
            "a.unheard-of": "recieve\n"})
        report = self.audit(status=0, plain=edits)
        self.assertIn("plain: 22 words in 11 files\n  extra: 0 words in 0 files", report)
        self.assertEqual(self.findings(report, "without a lexer"), ["a.unheard-of: 1 changed"])
        self.assertEqual((self.workspace / "project/a.txt").read_text(), "We recieve.\n")

    def test_changes_outside_prose_fail(self) -> None:
        files = {
            "attribute.html": '<p class="recieve">\n',
            "block.md": "```py\nrecieve()\n```\n",
            "block.rst": ".. code-block:: c\n\n   recieve();\n",
            "build.go": "//go:build recieve\n",
            "code.html": "<code>recieve</code>\n",
            "define.c": "#define recieve 1\n",
            "doctest.py": '"""\n>>> f()\nrecieve\n"""\n',
            "heredoc.ex": 'a = """\nrecieve\n"""\n',
            "label.tex": "\\label{recieve}\n",
            "literal.rst": "Call ``recieve``.\n",
            "signature.rst": ".. function:: recieve()\n\n   Text.\n",
            "span.md": "Call `recieve`.\n",
            "string.py": 'a = (\n    """recieve"""\n)\n',
            "url.md": "[a](https://example.org/#recieve)\n"}
        self.write("project/z.c", "/* recieve */\n")
        report = self.audit(status=1, plain=self.add(files) + [("z.c", "recieve", "a */ b /* c")])
        self.assertEqual({line.split(":")[0] for line in self.findings(report, "outside prose")},
                         {*files, "z.c"})

    def test_newly_dead_links_fail(self) -> None:
        self.add({"docs/b.md": "[a](../a.md#we-recieve-1) [b](../a.md#recieved)\n",
                  "b.rst": ":ref:`text <recieve>`\n", "recieve.txt": ""})
        self.add({"a.md": "# We *recieve*\n# We recieve!\n<a id='recieved'></a>\n\n"
                          "[a](#we-recieve) [b][lable] c[^nots] [d](recieve.txt)\n\n"
                          "[lable]: docs\n\n[^nots]: A note.\n",
                  "a.rst": ".. _recieve:\n\nTitel\n=====\n\nTitel_ and targte_\n\n"
                           ".. _targte: https://example.org\n"})
        report = self.audit(status=1, plain=[
            ("a.md", " *recieve*", " *receive*"), ("a.md", " recieve!", " receive!"),
            ("a.md", "'recieved", "'received"), ("a.md", "[lable]:", "[label]:"),
            ("a.md", "[^nots]:", "[^notes]:"), ("a.md", "recieve.txt", "receive.txt"),
            ("a.rst", "Titel\n", "Title\n"), ("a.rst", "_targte", "_target"),
        ], extra=[("a.rst", "recieve", "receive")])
        self.assertEqual(self.findings(report, "dead links"), [
            "plain: a.md: #we-recieve", "plain: a.md: [lable]", "plain: a.md: [^nots]",
            "plain: a.md: receive.txt", "plain: a.rst: titel_", "plain: a.rst: targte_",
            "plain: docs/b.md: ../a.md#we-recieve-1", "plain: docs/b.md: ../a.md#recieved",
            "extra: b.rst: :ref:`recieve`"])

    def test_files_that_stop_parsing_fail(self) -> None:
        files = {"a.py": "clas = 1\n", "module.js": "export let clas;\n",
                 "script.js": "with (a) { var clas; }\n", "never.py": "clas = (\n"}
        self.add(files)
        report = self.audit(status=1, plain=[], extra=[(name, "clas ", "class ") for name in files]
                            + [(name, "clas;", "class;") for name in files])
        self.assertEqual(self.findings(report, "no longer parse"),
                         ["a.py", "module.js", "script.js"])
        self.assertEqual(self.findings(report, "did not parse before"), ["never.py"])

    def test_a_second_run_that_changes_more_fails(self) -> None:
        self.add({"a.txt": "one\n"})
        report = self.audit(status=1, plain=[("a.txt", "two", "three"), ("a.txt", "one", "two")])
        self.assertEqual(self.findings(report, "second run"), ["plain: a.txt", "extra: a.txt"])

    def test_a_failing_program_is_an_error(self) -> None:
        self.add({"a.txt": ""})
        self.assertIn("ended with 2", self.audit(status=1, plain=[], program_status=2))

    def test_labels_give_the_share_and_the_tables(self) -> None:
        self.add({"tree/a.py": "# recieve\n# readd\nmy_lenght = 1\n# haders\n# teh\n",
                  "tree/vendor/a.txt": "recieve\n",
                  "labels.tsv": "a.py\t1\tnon-word\trecieve\treceive\n"
                                "a.py\t2\tnon-word\treadd\tre-add\n"
                                "a.py\t3\tnon-word\tlenght\tlength\n"
                                "a.py\t4\tnon-word\thaders\theaders\n"
                                "vendor/a.txt\t1\tnon-word\trecieve\treceive\n"})
        report = self.audit(
            "--changes", "changes.tsv", "--left", "left.tsv", status=0,
            plain=[("a.py", "recieve", "receive"), ("a.py", "readd", "read"),
                   ("a.py", "teh", "the")],
            extra=[("a.py", "lenght", "length")],
            output='a.py:3:4: "lenght" should be "length" [likely-typo] (left: a name (in code))')
        self.assertIn("mended: 1 of 4 (25.0%); with all flags 2 (50.0%)", report)
        self.assertEqual(self.findings(report, "from their label"),
                         ["plain: a.py:2: 'readd' -> 'read', not 're-add'"])
        self.assertEqual((self.workspace / "changes.tsv").read_text().splitlines()[1:], [
            "project\tplain\ta.py\t1\trecieve\treceive\tyes\t# recieve\t\t# readd",
            "project\tplain\ta.py\t2\treadd\tread\tno\t# readd\t# recieve\tmy_lenght = 1",
            "project\tplain\ta.py\t5\tteh\tthe\tunlabelled\t# teh\t# haders\t",
            "project\textra\ta.py\t3\tmy_lenght\tmy_length\tyes\tmy_lenght = 1\t# readd\t# haders"])
        self.assertEqual((self.workspace / "left.tsv").read_text().splitlines()[1:], [
            "project\ta.py\t3\tlenght\tlength\ta name (in code)\tmy_lenght = 1",
            "project\ta.py\t4\thaders\theaders\tnot reported\t# haders"])
