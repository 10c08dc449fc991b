"""The limits that docs/algorithms.md lists. Each refusal comes under a cap on memory and time."""
from harness import WorkspaceTest


class AlgorithmLimitsTest(WorkspaceTest):
    def assert_refused(self, line, message):
        output, errors = self.finish(self.start_capped(*line.split()), 2)
        self.assertRegex(errors, message, line)
        self.assertEqual(output, "", line)

    def test_compare(self):
        for a_length, b_length, flags, message in [
            (4_000_000, 9_000_000, "", "limit is 2147483648 tiles.*qgram would serve"),
            (1_500_000, 1_500_000, "--mode semiglobal", "limit is 2199023255552 cells"),
            (20_000, 20_000, "--algorithm diagonal", "15000 edits.*bit-vector would serve"),
            (1, 200_000, "--algorithm diagonal --no-alignment", "100000 edits"),
            (70_000, 70_000, "--algorithm diagonal --metric damerau", "limit is 2147483648 cells"),
            (100_000, 100_000, "--metric similarity", "limit of 4294967296; algorithm hirschberg"),
            (100_000, 100_000, "--mode local", "limit of 4294967296; algorithm hirschberg"),
            (1_000_000, 1_000_000, "--metric damerau", "limit of 4294967296; metrics osa"),
            (300_000, 300_000, "--algorithm band", "limit of 17179869184; algorithm auto"),
            (1, 12_000_000, "--algorithm hirschberg --gap-open 2", "row.*limit of 67108864"),
            (12_000, 12_000, "--algorithm table", "limit of 134217728; algorithm hirschberg"),
            (12_000, 12_000, "--all", "listing.*limit of 134217728"),
            (60_000, 60_000, "--all --mode local", "listing.*limit of 134217728"),
            (300_000, 600_000, "--metric hamming --mode semiglobal", "limit of 68719476736"),
            (1, 100_001, "--count", "limit of 100000 characters"),
            (24_000, 24_000, "--count", "counting.*limit of 536870912"),
            (1, 1001, "--matrix", "limit of 1000 characters"),
            (1, 1, "-q 1025", "limit of 1024"),
            (1, 1, "--match 1000001", "limit of 1000000"),
            (1, 1, "--substitute 1000001", "limit of 1000000"),
            (300, 300, "--match 1000000", "limit of 576460752"),
        ]:
            self.write("a", "a" * a_length)
            self.write("b", "b" * b_length)
            self.assert_refused(f"compare --files a b {flags}", message)

    def test_too_much_text_is_refused_before_it_is_decoded(self):
        self.write("vast", b"text\n" * ((1 << 28) // 5 + 1))
        self.assert_refused("compare --files vast vast", "vast: .*limit of 268435455 characters")
        self.assert_refused("repeats", "vast: .*limit of 268435456 characters")

    def test_repeats_and_search(self):
        self.write("a", "text\n")
        self.assert_refused("repeats -k 101", "limit of 100")
        self.assert_refused(f"search --algorithm sellers {'a' * 4097}", "limit of 4096 characters")
        self.assert_refused(f"search --algorithm suffix-tree -k 32 {'a' * 99}", "limit of 31 edits")
