"""tools/lexicon/count_manuals.py, on small packages that the test makes."""
import gzip
import subprocess
import sys

from harness import BUILD, PROJECT, WorkspaceTest


class CountManualsTest(WorkspaceTest):
    def pack(self, package: str) -> None:
        """Makes a .deb of the files under root/."""
        control = self.write("root/DEBIAN/control", (
            f"Package: {package}\nVersion: 1.2-3\nArchitecture: all\n"
            "Maintainer: Nobody\nDescription: A manual\n"))
        control.parent.chmod(0o755)
        subprocess.run(["dpkg-deb", "--build", "root", "."], cwd=self.workspace, check=True,
                       capture_output=True)

    def count(self, manual: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [sys.executable, PROJECT / "tools/lexicon/count_manuals.py", "--only", manual,
             "--debs", ".", "--output", ".", "--counter", BUILD / "count_words"],
            cwd=self.workspace, capture_output=True, text=True)

    def table(self, manual: str) -> list[str]:
        self.assertEqual(self.count(manual).stderr, "")
        return (self.workspace / f"{manual}.tsv").read_text(encoding="utf-8").splitlines()

    def test_counts_keys_without_markup_and_records_the_version(self) -> None:
        self.write("root/usr/share/doc/postgresql-doc-15/html/a.html",
                   '<p\nclass="x">WAL walSender</p>\\nDon’t <b>Café</b>')
        self.pack("postgresql-doc-15")
        table = self.table("postgresql")
        self.assertEqual(table[1], "# Debian packages: postgresql-doc-15 1.2-3")
        self.assertEqual(table[3:], ["café\t1", "don't\t1", "sender\t1", "wal\t2"])

    def test_counts_each_file_of_the_package_once(self) -> None:
        page = self.write("root/usr/share/man/man2/a.2freebsd.gz", gzip.compress(b"<sys> kqueue"))
        page.with_name("b.2freebsd.gz").write_bytes(gzip.compress(b"kqueue"))
        page.with_name("soft.2freebsd.gz").symlink_to(page.name)
        page.with_name("hard.2freebsd.gz").hardlink_to(page)
        page.with_name("broken.2freebsd.gz").symlink_to("nothing")
        page.with_name("outside.2freebsd.gz").symlink_to(self.write("x.gz", gzip.compress(b"no")))
        self.pack("freebsd-manpages")
        self.assertEqual(self.table("freebsd")[3:], ["kqueue\t2", "sys\t1"])

    def test_missing_package_or_manual_is_an_error(self) -> None:
        self.assertIn("must hold one file named cmake-data_*.deb", self.count("cmake").stderr)
        self.pack("cmake-data")
        done = self.count("cmake")
        self.assertEqual(done.returncode, 1)
        self.assertIn("no file of cmake-data 1.2-3 matches", done.stderr)
        self.assertFalse((self.workspace / "cmake.tsv").exists())
