import os
import unicodedata

from harness import WorkspaceTest


class SearchTest(WorkspaceTest):
    def places(self, *arguments, status=0, **options):
        hits = self.records("search", *arguments, status=status, **options)
        return [(hit["path"], hit["line"], hit["distance"]) for hit in hits]

    def test_record_counts_code_points(self):
        self.write("src/a.c", "first\n😀 é spin_lock_irqsave(\"x\")\n")
        self.assertEqual(self.records("search", "spin_lock_irqsvae", status=0), [{
            "path": "src/a.c", "line": 2, "column": 5, "end_column": 22, "distance": 1,
            "text": "😀 é spin_lock_irqsave(\"x\")"}])

    def test_columns_fit_the_text_after_a_cut_character(self):
        self.write("a", "ééé".encode() + b"\xe8\x84 needle\n")
        [hit] = self.records("search", "needle", status=0)
        self.assertEqual((hit["text"], hit["column"]), ("ééé\ufffd\ufffd needle", 7))

    def test_text_formats_keep_control_characters_off_the_terminal(self):
        self.write("a.txt", "\x1b[2J receive\n")
        self.assertEqual(self.nearmiss("search", "recieve", status=0).stdout,
                         "a.txt:1:␛[2J receive\n")
        self.assertEqual(self.nearmiss("search", "recieve", "--format", "vimgrep", status=0).stdout,
                         "a.txt:1:6:␛[2J receive\n")

    def test_many_hits_are_printed_in_order(self):
        for name in "ab":
            self.write(name, "lacker\nlocker\nlocker\n" * 5000)
        expected = [f"{name}:{line}:{word}" for word in ("locker", "lacker") for name in "ab"
                    for line in range(1, 15_001) if (line % 3 == 1) == (word == "lacker")]
        self.assertTrue(self.nearmiss("search", "locker", status=0).stdout.splitlines() == expected)

    def test_flags(self):
        self.write("a", "Status\nstatuses\n")
        for arguments, expected in [
            (["statsu"], [(1, 1), (2, 1)]),
            (["sattus", "--metric", "levenshtein"], []),
            (["Status", "-k0"], [(1, 0)]),
            (["STATUS", "-k0", "-s", "-i"], [(1, 0), (2, 0)]),
            (["status", "-k0", "-i", "-s"], [(2, 0)]),
            (["status", "-w"], [(1, 0)]),
            (["status", "--limit", "1"], [(1, 0)]),
        ]:
            with self.subTest(arguments):
                hits = self.places(*arguments, status=0 if expected else 1)
                self.assertEqual([hit[1:] for hit in hits], expected)

    def test_paths(self):
        for name in "[id]/a", "b/c", ".hidden", "ignored", ".git/config":
            self.write(name, "--needle\n")
        self.write("binary", b"\0needle")
        self.write(".ignore", "ignored\n")
        for arguments, expected in [
            ([], [".hidden", "[id]/a", "b/c"]),
            (["--no-ignore"], [".hidden", "[id]/a", "b/c", "ignored"]),
            (["./b/", "[id]", "b/c"], ["b/c", "[id]/a"]),
            (["-"], ["-"]),
        ]:
            with self.subTest(arguments):
                hits = self.places("needle", *arguments, stdin="needle")
                self.assertEqual([hit[0] for hit in hits], expected)
        self.assertEqual(self.nearmiss("search", "--", "--needle", "b", status=0).stdout,
                         "b/c:1:--needle\n")

    def test_errors_are_named_and_other_paths_still_searched(self):
        self.write("a", "needle\n")
        done = self.nearmiss("search", "needle", "missing", "a", status=2)
        self.assertIn("missing", done.stderr)
        self.assertEqual(done.stdout, "a:1:needle\n")
        self.assertIn("empty", self.nearmiss("search", "", status=2).stderr)
        self.assertIn("-1", self.nearmiss("search", "a", "-k", "-1", status=2).stderr)

    def test_files_as_people_save_them(self):
        text = "one\nun café très chaud\n"
        self.write("plain", text)
        self.write("nfd", unicodedata.normalize("NFD", text))
        self.write("cr", text.replace("\n", "\r").rstrip())
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            self.write(encoding, text.replace("\n", "\r\n").encode(encoding))
        expected = [(name, 2, 0) for name in sorted(os.listdir(self.workspace))]
        self.assertEqual(self.places("café très"), expected)
        self.nearmiss("index", status=0)
        self.assertEqual(self.places("café très"), expected)


class IndexTest(WorkspaceTest):
    def index(self, *arguments):
        return self.records("index", *arguments, status=0)[0]

    def test_second_run_reads_only_what_changed(self):
        self.write("a", "one\n")
        self.write("b", "two\n")
        self.write("c", "three\n")
        first = self.index()
        self.assertEqual((first["files"], first["bytes"], first["files_read"]), (3, 14, 3))
        self.assertEqual(first["index_bytes"], os.path.getsize(first["index"]))
        self.assertTrue(first["index"].startswith(str(self.home / ".cache/nearmiss")))
        self.assertEqual(self.index("--stats")["files_read"], 0)
        self.write("b", "four\n")
        (self.workspace / "c").unlink()
        last = self.index()
        self.assertEqual((last["files"], last["tokens"], last["files_read"]), (2, 2, 1))
        self.index("--clear")
        self.assertFalse(os.path.exists(first["index"]))

    def test_search_notices_changes_made_behind_the_index(self):
        (self.workspace / ".git").mkdir()
        changed = self.write("sub/changed", "haystack\n")
        gone = self.write("sub/gone", "a needle\n")
        self.write("sub/same", "a needle\n")
        self.index()
        times = changed.stat()
        changed.write_text("a needle\n")
        os.utime(changed, ns=(times.st_atime_ns, times.st_mtime_ns))
        gone.unlink()
        self.write("sub/new", "a needle\n")
        hits = self.records("search", "needle", status=0, cwd=self.workspace / "sub")
        self.assertEqual([hit["path"] for hit in hits], ["changed", "new", "same"])

    def test_damaged_index_changes_no_answer_and_is_rebuilt(self):
        self.write("a", "a needle\n")
        with open(self.index()["index"], "r+b") as index:
            index.truncate(200)
        self.assertEqual(self.nearmiss("search", "needle", status=0).stdout, "a:1:a needle\n")
        self.assertEqual(self.index()["files_read"], 1)

    def test_unusable_cache_folder_is_named(self):
        self.env["NEARMISS_CACHE_DIR"] = str(self.write("a", "a needle\n"))
        self.assertIn(self.env["NEARMISS_CACHE_DIR"], self.nearmiss("index", status=2).stderr)
        self.assertEqual(self.nearmiss("search", "needle", status=0).stdout, "a:1:a needle\n")
