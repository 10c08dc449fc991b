import json
import os
import pty
import random
import re
import subprocess
import termios

from harness import NEARMISS, WorkspaceTest


class CompareTest(WorkspaceTest):
    def compare(self, *arguments):
        [record] = self.records("compare", *arguments, status=0)
        return record

    def refusal(self, *arguments):
        return self.nearmiss("compare", *arguments, status=2).stderr

    def test_text_shows_the_value_the_rows_and_the_script(self):
        self.assertEqual(self.nearmiss("compare", "recieve", "receiver", status=0).stdout, """\
osa distance: 2

A 1  recieve-
     |||xx||
B 1  receiver

at 4 swap "ie" -> "ei"
at 8 insert "r"
""")

    def test_json_has_rows_cigar_and_edits(self):
        self.assertEqual(self.compare("--mode", "semiglobal", "nedle", "a needle!"), {
            "value": 1, "a": "n-edle", "b": "needle", "cigar": "1=1I4=",
            "a_start": 1, "a_end": 6, "b_start": 3, "b_end": 9,
            "edits": [{"op": "insert", "a_start": 2, "b_start": 4, "from": "", "to": "e"}]})

    def test_flags_reach_their_metrics(self):
        for value, line in [
            (2, "--metric damerau ab bca"),
            (6, "--metric hamming INDUSTRY INTEREST"),
            (9, "--metric scs abcabba cbabac"),
            (3, "--metric lcf abab baba"),
            (1, "--metric qgram -q 1 GATTACA GATACA"),
            (16, "--metric weighted --gap-open 3 --gap-extend 1 --substitute 3 "
                 "ywcqpgk lawyqqkpgka"),
            (0.3, "--substitute 0.1 aaa bbb"),
            (8, "--mode local --match 2 --mismatch -2 --gap -1 pqraxabcstvq deaxbacsll"),
            (8, "--mode repeat --match 2 --mismatch -2 --gap -1 pqraxabcstvqdeaxbacsll"),
            (4, "--algorithm hirschberg baacaabc abacbcac"),
        ]:
            self.assertEqual(self.compare("--no-alignment", *line.split()), {"value": value}, line)

    def test_empty_and_unicode_strings(self):
        self.assertEqual(self.compare("", "")["value"], 0)
        self.assertEqual(self.compare("", "[a]")["a"], "---")
        self.assertEqual(self.compare("cafe\u0301😀", "caf\u00e9語")["cigar"], "4=1X")
        text = self.nearmiss("compare", "語\x1b\ta", "x\x1b\ta", status=0).stdout
        self.assertIn("A 1  語␛␉a\n     **|||\nB 1  x ␛␉a\n", text)

    def test_lengths_come_with_their_strings(self):
        self.assertEqual(self.compare("--metric", "lcs", "xaybz", "acb")["text"], "ab")
        self.assertEqual(self.compare("--metric", "scs", "ab", "bc")["text"], "abc")

    def test_all_count_and_limit(self):
        flags = ["compare", "--metric", "levenshtein", "--all", "--count", "ab", "ba"]
        records = self.records(*flags, status=0)
        self.assertCountEqual([(record["a"], record["b"]) for record in records],
                              [("ab", "ba"), ("ab-", "-ba"), ("-ab", "ba-")])
        self.assertEqual((records[0]["optimal_alignments"], records[0]["all_alignments"]),
                         ("3", "13"))
        limited = self.nearmiss(*flags, "--limit", "2", status=0)
        self.assertEqual(re.findall(r"^alignment (\d)", limited.stdout, re.M), ["1", "2"])
        self.assertIn("more than 2", limited.stderr)

    def test_matrix(self):
        record = self.compare("--matrix", "--metric", "hamming", "a", "b")
        self.assertEqual(record["matrix"], [[0, None], [None, 1]])
        self.assertEqual(record["optimal_cells"], [[0, 0], [1, 1]])
        text = self.nearmiss("compare", "--matrix", "--no-alignment", "a", "ab", status=0).stdout
        self.assertEqual(text, "osa distance: 1\n\n        a   b\n   [0]  1   2\na   1  [0] [1]\n")

    def test_cost_file(self):
        self.write("costs", '# sounds\nph <-> f 0.25\n" " -> "" 0.5  # blank\r\nsubstitute 9\n')
        done = self.nearmiss("compare", "--costs", "costs", "--format", "json", "pho to", "foto",
                             status=0)
        record = json.loads(done.stdout)
        self.assertEqual((record["value"], record["is_metric"]), (0.75, False))
        self.assertIn('"" -> " " costs 1, but " " -> "" costs 0.5', record["counter_example"])
        self.assertIn("costs: the costs are not a metric", done.stderr)

        self.write("gaps", "gap 2 3 3.5\n")
        for length, cost in [(1, 2), (3, 3.5), (7, 5.5)]:
            record = self.compare("--costs", "gaps", "a" + "x" * length + "b", "ab")
            self.assertEqual((record["value"], record["is_metric"]), (cost, True))

    def test_malformed_cost_file_names_line_and_cause(self):
        for line, cause in [
            ("ph f 1", "expected 'FROM -> TO COST'"),
            ("ph -> f", "expected 'FROM -> TO COST'"),
            ("ph -> f cheap", "'cheap' is not a number"),
            ("ph -> f -1", "not from 0"),
            ("swap nan", "not from 0"),
            ('"ph -> f 1', "not closed"),
            ('"\\q" -> f 1', "escape"),
            ("f -> f 1", "both sides are the same"),
            ("b <-> a 2", "another cost"),
            ("gap", "needs a cost"),
            ("gap 3 1", "a longer gap costs less"),
            ("x" * 33 + " -> f 1", "limit of 1000 different strings of 32 characters"),
            ("gap" + " 1" * 101, "limit of 100 gap costs"),
            ("swap 1000001", "limit of 1000000"),
        ]:
            self.write("costs", f"a -> b 1\n{line}\n")
            self.assertRegex(self.refusal("--costs", "costs", "a", "b"), f"costs:2: .*{cause}")
        self.write("costs", "".join(f"{i} -> f 1\n" for i in range(1000)))
        self.assertIn("costs:1000: over the limit of 1000 different strings",
                      self.refusal("--costs", "costs", "a", "b"))

    def test_bad_requests(self):
        self.write("binary", b"\0\1\2\xff" * 50)
        for line, cause in [
            ("a", "B is required"),
            ("--metric hamming a bc", "equal lengths"),
            ("--metric osa --gap-open 2 a b", "need --metric weighted"),
            ("--metric hamming --mode semiglobal abc ab", "A's is 3 and B's is 2"),
            ("--metric osa --mode local a b", "metric similarity would serve"),
            ("--mode repeat a b", "one string with itself"),
            ("-q 0 a b", "q must be from 1"),
            ("--substitute 0.001 --algorithm diagonal a b", "small multiples of one unit"),
            ("--substitute -1 a b", "--substitute: the cost -1"),
            ("--metric qgram --count a b", "no alignments"),
            ("--metric damerau --algorithm bit-vector a b", "hirschberg would serve"),
            ("--files missing binary", "missing"),
            ("--files binary binary", "binary: not a text file"),
        ]:
            self.assertIn(cause, self.refusal(*line.split()), line)

    def test_long_files_show_only_the_changes(self):
        lines = [f"line number {i}\n" for i in range(1000)]
        self.write("old", "".join(lines))
        lines[500] = "line nimber 500\n"
        text = self.nearmiss("compare", "--files", "old", "-", stdin="".join(lines),
                             status=0).stdout
        self.assertIn('at 501:7 substitute "u" -> "i"', text)
        self.assertEqual(len(re.findall(r"^\(\d+ equal characters\)$", text, re.M)), 2)
        self.assertLess(len(text), 500)

    def test_aligns_a_megabyte(self):
        generator = random.Random(1)
        old = "".join(generator.choices("abcdefgh \n", k=1_000_000))
        new = "".join(old[i:i + 199] + "#" for i in range(0, len(old), 200))
        self.write("old", old)
        self.write("new", new)
        for value, flags in [(5000, "--metric osa"), (5000, "--metric damerau"),
                             (990_000, "--metric similarity"), (5000, "--gap-open 3")]:
            process = self.start_capped("compare", "--files", "old", "new", "--format", "json",
                                        *flags.split())
            record = json.loads(self.finish(process, 0)[0])
            self.assertEqual(record["value"], value, flags)
            rows = record["a"].replace("-", ""), record["b"].replace("-", "")
            self.assertTrue(rows == (old, new), flags)

    def test_a_terminal_gets_colour_at_its_width(self):
        terminal, program_side = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, program_side)
        termios.tcsetwinsize(program_side, (24, 30))
        subprocess.run([NEARMISS, "compare", "a" * 40 + "b", "a" * 40 + "c"], stdout=program_side,
                       env={**self.env, "TERM": "xterm", "NO_COLOR": ""}, check=True, timeout=60)
        text = ""
        while "substitute" not in text:
            text += os.read(terminal, 4096).decode()
        self.assertIn("\x1b[1;33mc", text)
        self.assertEqual(max(map(len, re.sub(r"\x1b\[[\d;]*m", "", text).splitlines())), 30)
