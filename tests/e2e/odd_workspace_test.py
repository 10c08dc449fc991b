"""Workspaces and faults that nobody planned. Every command runs under a cap on memory and time."""
import json
import os
import threading

from harness import WorkspaceTest


class OddWorkspaceTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("plain.txt", "we recieve mail\n")

    def capped(self, *arguments, status, **caps):
        output, errors = self.finish(self.start_capped(*arguments, "--format", "json", **caps),
                                     status)
        return [json.loads(line) for line in output.split("\n") if line], errors

    def assert_all_commands_find(self, paths):
        for is_indexed in False, True:
            if is_indexed:
                self.capped("index", status=0)
            for arguments, status in (["search", "-k1", "receive"], 0), (["check"], 1):
                records, _ = self.capped(*arguments, status=status)
                self.assertEqual([record["path"] for record in records], paths, arguments)

    def test_a_huge_word_and_invalid_bytes(self):
        self.write("huge.txt", "a" * 20_000_000 + "\nwe recieve mail\n")
        self.write("invalid.txt", "é é é é é é é é\n".encode() + b"\xff we recieve mail\n")
        self.assert_all_commands_find(["huge.txt", "invalid.txt", "plain.txt"])

    def test_pipes_loops_depth_and_odd_names(self):
        os.mkfifo(self.workspace / "pipe")
        (self.workspace / "self").symlink_to("self")
        (self.workspace / "up").symlink_to(".")
        (self.workspace / "nowhere").symlink_to("missing")
        deep = "d/" * 300 + "deep.txt"
        for name in deep, "new\nline.txt", os.fsdecode(b"x\xff.txt"):
            self.write(name, "we recieve mail\n")
        self.assert_all_commands_find([deep, "new\nline.txt", "plain.txt", "x\ufffd.txt"])
        records, _ = self.capped("search", "--kind", "file", "new lnie", status=0)
        self.assertEqual([record["path"] for record in records], ["new\nline.txt"])

    def test_a_deep_file_is_checked_about_as_quickly_as_it_is_searched(self):
        path = "d/" * 500 + "deep.txt"
        self.write(path, "We recieve the message.\n")

        def processor_time(*arguments, status):
            before = os.times()
            self.assertIn("recieve", self.nearmiss(*arguments, status=status).stdout)
            after = os.times()
            return sum(after[2:4]) - sum(before[2:4])

        of_search = processor_time("search", "recieve", status=0)
        for argument in ".", path:
            self.assertLess(processor_time("check", argument, status=1), 1 + 20 * of_search)

    def test_a_named_pipe_is_refused_by_name(self):
        os.mkfifo(self.workspace / "pipe")
        records, errors = self.capped("search", "recieve", "pipe", "plain.txt", status=2)
        self.assertIn("pipe", errors)
        self.assertEqual(len(records), 1)

    def test_what_cannot_be_read_is_named_and_the_rest_goes_on(self):
        self.write("closed/inner.txt", "we recieve mail\n")
        self.write("secret.txt", "we recieve mail\n")
        self.capped("index", status=0)
        for name in "closed", "secret.txt":
            (self.workspace / name).chmod(0)
        for arguments in ["search", "recieve"], ["check"], ["index"], ["search", "recieve"]:
            records, errors = self.capped(*arguments, status=2)
            self.assertRegex(errors, r"closed: Permission denied")
            self.assertRegex(errors, r"secret\.txt: Permission denied")
            self.assertEqual(len(records), 1, arguments)

    def test_files_that_shrink_grow_and_vanish_while_they_are_read(self):
        text = b"a line about nothing\n" * 50_000
        done = threading.Event()

        def keep_changing():
            while not done.is_set():
                path = self.write("busy/changing.txt", text)
                for size in len(text) // 2, 100, 0:
                    os.truncate(path, size)
                path.unlink()
                path.parent.rmdir()

        thread = threading.Thread(target=keep_changing)
        thread.start()
        try:
            for _ in range(4):
                self.assert_all_commands_find(["plain.txt"])
        finally:
            done.set()
            thread.join()

    def test_a_read_only_cache_changes_no_answer(self):
        (old,), _ = self.capped("index", status=0)
        os.chmod(os.path.dirname(old["index"]), 0o500)
        self.write("more.txt", "we recieve mail\n")
        _, errors = self.capped("index", status=2)
        self.assertIn(f"{old['index']}: Permission denied", errors)
        for arguments, status in (["search", "recieve"], 0), (["check"], 1):
            records, errors = self.capped(*arguments, status=status)
            self.assertEqual([record["path"] for record in records], ["more.txt", "plain.txt"])
            self.assertRegex(errors, r"\A(nearmiss: 2 reports .*\n)?\Z")

    def test_a_name_that_is_taken_for_a_flag_is_shown_harmless(self):
        errors = self.nearmiss("check", "--\x1b[2J", status=2).stderr
        self.assertIn("--␛[2J", errors)

    def test_a_file_over_the_limit_is_named_and_the_rest_goes_on(self):
        os.truncate(self.write("vast.txt", "text\n" * 10_000), (1 << 30) + 1)
        for arguments in ["index"], ["search", "recieve"], ["check"]:
            records, errors = self.capped(*arguments, status=2)
            self.assertRegex(errors, r"vast\.txt.*limit")
            self.assertEqual(len(records), 1)

    def test_each_folder_may_have_settings_of_its_own(self):
        for number in range(600):
            self.write(f"{number}/nearmiss.toml", f"words = ['word{number}']\n")
            self.write(f"{number}/a.txt", "we recieve mail\n")
        self.assertEqual(len(self.capped("check", status=1)[0]), 601)

    def test_a_full_disk_leaves_the_old_index(self):
        (old,), _ = self.capped("index", status=0)
        self.write("more.txt", "".join(f"word{i}\n" for i in range(5000)) + "we recieve mail\n")
        _, errors = self.capped("index", file_size_cap=4096, status=2)
        self.assertIn(old["index"], errors)
        folder, name = os.path.split(old["index"])
        self.assertEqual(os.listdir(folder), [name])
        self.assertEqual(os.path.getsize(old["index"]), old["index_bytes"])
        self.assert_all_commands_find(["more.txt", "plain.txt"])

    def test_indexers_that_race_or_are_killed_change_no_answer(self):
        for round_number in range(6):
            self.write(f"{round_number}.dat", "".join(f"{i}\n" for i in range(30_000)))
            victim, *others = (self.start_capped("index") for _ in range(3))
            records, _ = self.capped("search", "recieve", status=0)
            victim.kill()
            victim.communicate()
            self.assertEqual(len(records), 1)
            for other in others:
                self.finish(other, 0)
        self.assert_all_commands_find(["plain.txt"])
