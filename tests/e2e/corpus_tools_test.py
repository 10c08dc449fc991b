"""tools/corpus, on small packages that the test makes."""
import subprocess
import sys

from harness import BUILD, PROJECT, WorkspaceTest

TOOLS = PROJECT / "tools/corpus"
sys.path.insert(0, str(TOOLS))

import fetch  # noqa: E402
from licences import permissive_licence  # noqa: E402


def copyright_file(*licences):
    return "Format: x\n\n" + "\n\n".join(f"Files: {files}\nLicense: {licence}"
                                         for files, licence in licences)


class CorpusToolsTest(WorkspaceTest):
    def add_package(self, name, licence, files):
        self.write(f"{name}/DEBIAN/control", f"Package: {name}\nVersion: 1\nArchitecture: all\n"
                   "Maintainer: Nobody <nobody@example.org>\nDescription: test\n")
        (self.workspace / name / "DEBIAN").chmod(0o755)
        self.write(f"{name}/usr/share/doc/{name}/copyright", copyright_file(("*", licence)))
        for path, text in files.items():
            self.write(f"{name}/usr/share/{name}/{path}", text)
        deb = self.workspace / f"{name}.deb"
        subprocess.run(["dpkg-deb", "--build", self.workspace / name, deb], check=True,
                       capture_output=True)
        (self.workspace / "corpus").mkdir(exist_ok=True)
        fetch.keep_text(fetch.Package(name, name, "1"), deb, self.workspace / "corpus")

    def table(self, name):
        lines = (self.workspace / "tables" / name).read_text().splitlines()
        return {key: rest for key, *rest in (line.split("\t") for line in lines if line[0] != "#")}

    def test_only_permissive_licences_pass(self):
        for licences, expected in (
            ([("*", "Expat"), ("debian/*", "GPL-2+")], "Expat"),
            ([("*", "GPL-2+ or BSD-3-clause")], "GPL-2+ or BSD-3-clause"),
            ([("*", "MIT and GPL-3")], None),
            ([("*", "Apache-2.0"), ("src/a.c", "LGPL-2.1")], None),
            ([("*", "Artistic")], None),
            ([], None),
        ):
            self.assertEqual(permissive_licence(copyright_file(*licences)), expected, licences)

    def test_measured_projects_are_left_out(self):
        for source in "flask", "rust-tokio", "python-scrapy", "node-eslint", "libgit2":
            self.assertTrue(fetch.MEASURED.fullmatch(source), source)
        self.assertFalse(fetch.MEASURED.fullmatch("flask-babel"))

    def test_words_are_counted_by_source_and_a_copied_line_once(self):
        copied = "# This line was coppied as it is.\n"
        self.add_package("one", "MIT", {"a.py": copied + "".join(
            f"# Send the vorbl to place {number}.\n" for number in range(6))})
        self.add_package("two", "ISC", {"a.py": copied + "get_vorbl = 1\n",
                                        "b.html": "<p>A Vorbl is sent.</p><pre>zarf</pre>"})
        self.add_package("three", "GPL-3", {"a.py": "# The vorbl is not to be read.\n"})
        for folder in "counts", "tables":
            (self.workspace / folder).mkdir()
        corpus, counts = self.workspace / "corpus", self.workspace / "counts"
        subprocess.run([BUILD / "count_corpus", corpus, counts], check=True)
        subprocess.run([sys.executable, TOOLS / "write_tables.py", corpus, counts, "--output",
                        self.workspace / "tables"], check=True)
        self.assertEqual(self.table("words.tsv"), {"vorbl": ["2", "2", "1", "1", "7"],
                                                   "is": ["2", "2", "0", "0", "2"]})
        self.assertEqual(self.table("sources.tsv"), {"one": ["1", "MIT"], "two": ["1", "ISC"]})
