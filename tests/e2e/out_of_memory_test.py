"""A lack of memory is named. It never hangs a command or ends the server."""
import os
import subprocess

from harness import NEARMISS, WorkspaceTest
from lsp_client import WITH_STATUS, Server

# Stacks count against the cap, and there are some for each core.
CAPPED = ["prlimit", f"--data={150 << 20}", f"--stack={1 << 20}",
          "taskset", "--cpu-list", ",".join(map(str, sorted(os.sched_getaffinity(0))[:2]))]


class OutOfMemoryTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        for number in range(200):
            self.write(f"{number}.txt", "we recieve mail\n")

    def test_each_command_names_it(self):
        os.truncate(self.write("0-vast.txt", "text\n" * 10_000), 1 << 29)
        for arguments in ["check"], ["index"], ["search", "recieve"], ["repeats"]:
            done = subprocess.run([*CAPPED, NEARMISS, *arguments], cwd=self.workspace, env=self.env,
                                  capture_output=True, text=True, timeout=60)
            self.assertEqual(done.returncode, 2, arguments)
            self.assertIn("out of memory", done.stderr)

    def test_a_server_that_cannot_index_still_searches(self):
        for part in range(40):
            self.write(f"names{part}.c", "".join(f"int name{part}x{number}; /* the same */\n"
                                                 for number in range(50_000)))
        with Server(NEARMISS, self.env, runner=CAPPED) as server:
            server.initialize(self.workspace, WITH_STATUS)
            server.wait(lambda message: "out of memory for the index" in str(message))
            server.await_index()
            result = server.request("nearmiss/search", {"query": "receive"})
            self.assertEqual(len(result["hits"]), 200)
