from harness import WorkspaceTest

PASSAGE = "It was the best of times,\nit was the worst of times, it was the age of wisdom"


def starts(record):
    return [(place["path"], place["line"], place["column"]) for place in record["places"]]


class RepeatsTest(WorkspaceTest):
    def test_a_passage_is_listed_once_with_all_its_places(self):
        self.write("a.txt", f"1{PASSAGE}2\r\né3{PASSAGE}4")
        self.write("sub/b.txt", PASSAGE)
        [record] = self.records("repeats", status=0)
        self.assertEqual((record["length"], record["distance"], record["text"]),
                         (len(PASSAGE), 0, PASSAGE))
        self.assertEqual(starts(record), [("a.txt", 1, 2), ("a.txt", 3, 3), ("sub/b.txt", 1, 1)])
        self.assertEqual(record["places"][2], {"path": "sub/b.txt", "line": 1, "column": 1,
                                               "end_line": 2, "end_column": 52, "distance": 0})

    def test_changed_copies_need_k(self):
        self.write("a", PASSAGE)
        self.write("b", PASSAGE.replace("worst", "wrost").replace("best", "bst"))
        self.assertEqual(self.records("repeats", status=1), [])
        self.assertEqual(self.nearmiss("repeats", "-k", "2", status=0).stdout, """\
77 characters in 2 places
a:1:1
b:1:1: 2 edits
  | It was the best of times,
  | it was the worst of times, it was the age of wisdom
""")

    def test_longest_first_up_to_the_limit(self):
        self.write("a", "pabcqrabcsabtu")
        for flags, texts in [([], ["abc", "ab"]), (["--limit", "1"], ["abc"])]:
            records = self.records("repeats", "--min-length", "1", *flags, status=0)
            self.assertEqual([record["text"] for record in records], texts)

    def test_equivalent_text_repeats_and_columns_are_the_files(self):
        self.write("a", "o\u0308 1cafe\u0301s2caf\u00e9s")
        [record] = self.records("repeats", "--min-length", "3", status=0)
        self.assertEqual((record["length"], record["text"]), (5, "cafe\u0301s"))
        self.assertEqual([(place["column"], place["end_column"]) for place in record["places"]],
                         [(5, 11), (12, 17)])

    def test_ignored_binary_and_twice_named_files_are_no_copies(self):
        self.write("a", PASSAGE)
        self.write("ignored", PASSAGE)
        self.write(".gitignore", "ignored\n")
        self.write("binary", b"\0\1\2" + PASSAGE.encode())
        (self.workspace / "link").symlink_to("a")
        self.nearmiss("repeats", ".", "a", status=1)
        [record] = self.records("repeats", "--no-ignore", status=0)
        self.assertEqual(starts(record), [("a", 1, 1), ("ignored", 1, 1)])

    def test_errors_are_named_and_the_other_files_still_read(self):
        self.write("a", f"{PASSAGE}|{PASSAGE}")
        done = self.nearmiss("repeats", "missing", "a", status=2)
        self.assertIn("missing", done.stderr)
        self.assertIn("in 2 places", done.stdout)
        self.assertIn("1 or more", self.nearmiss("repeats", "--min-length", "0", status=2).stderr)
