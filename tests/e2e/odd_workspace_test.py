"""Workspaces and faults that nobody planned. Every command runs under a cap on memory and time."""
import json
import os
import resource
import signal
import subprocess

from harness import NEARMISS, WorkspaceTest

MEMORY_CAP = 1 << 30


class OddWorkspaceTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("plain.txt", "we recieve mail\n")

    def start(self, *arguments, file_size_cap=resource.RLIM_INFINITY):
        def apply_caps():
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_size_cap, file_size_cap))
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        return subprocess.Popen([NEARMISS, *arguments, "--format", "json"], cwd=self.workspace,
                                env=self.env, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                encoding="utf-8", preexec_fn=apply_caps)

    def finish(self, process, status):
        try:
            output, errors = process.communicate(timeout=60)
        finally:
            process.kill()
        self.assertEqual(process.returncode, status, errors)
        return [json.loads(line) for line in output.split("\n") if line], errors

    def assert_all_commands_find(self, paths):
        for is_indexed in False, True:
            if is_indexed:
                self.finish(self.start("index"), 0)
            for arguments, status in (["search", "-k1", "receive"], 0), (["check"], 1):
                records, _ = self.finish(self.start(*arguments), status)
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
        records, _ = self.finish(self.start("search", "--kind", "file", "new lnie"), 0)
        self.assertEqual([record["path"] for record in records], ["new\nline.txt"])

    def test_a_named_pipe_is_refused_by_name(self):
        os.mkfifo(self.workspace / "pipe")
        records, errors = self.finish(self.start("search", "recieve", "pipe", "plain.txt"), 2)
        self.assertIn("pipe", errors)
        self.assertEqual(len(records), 1)

    def test_a_file_over_the_limit_is_named_and_the_rest_goes_on(self):
        os.truncate(self.write("vast.txt", "text\n" * 10_000), (1 << 30) + 1)
        for arguments in ["index"], ["search", "recieve"], ["check"]:
            records, errors = self.finish(self.start(*arguments), 2)
            self.assertRegex(errors, r"vast\.txt.*limit")
            self.assertEqual(len(records), 1)

    def test_a_full_disk_leaves_the_old_index(self):
        (old,), _ = self.finish(self.start("index"), 0)
        self.write("more.txt", "".join(f"word{i}\n" for i in range(5000)) + "we recieve mail\n")
        _, errors = self.finish(self.start("index", file_size_cap=4096), 2)
        self.assertIn(old["index"], errors)
        folder, name = os.path.split(old["index"])
        self.assertEqual(os.listdir(folder), [name])
        self.assertEqual(os.path.getsize(old["index"]), old["index_bytes"])
        self.assert_all_commands_find(["more.txt", "plain.txt"])

    def test_indexers_that_race_or_are_killed_change_no_answer(self):
        for round_number in range(6):
            self.write(f"{round_number}.dat", "".join(f"{i}\n" for i in range(30_000)))
            victim, *others = (self.start("index") for _ in range(3))
            records, _ = self.finish(self.start("search", "recieve"), 0)
            victim.kill()
            victim.communicate()
            self.assertEqual(len(records), 1)
            for other in others:
                self.finish(other, 0)
        self.assert_all_commands_find(["plain.txt"])
