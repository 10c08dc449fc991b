"""The program with the fallbacks that it has on systems other than Linux."""
import os
import subprocess

from harness import BUILD, WorkspaceTest
from lsp_client import Server

PORTABLE = str(BUILD / "nearmiss-portable")


class PortableTest(WorkspaceTest):
    def test_indexes_and_fixes(self):
        notes = self.write("notes.md", "We recieve the mail.\n")
        for arguments in ["index"], ["check", "--fix"], ["search", "-k0", "receive"]:
            subprocess.run([PORTABLE, *arguments], cwd=self.workspace, env=self.env, check=True,
                           capture_output=True, timeout=60)
        self.assertEqual(notes.read_text(), "We receive the mail.\n")
        self.assertEqual(os.listdir(self.workspace), ["notes.md"])

    def test_server_says_that_it_cannot_watch_and_still_notices_a_new_file(self):
        with Server(PORTABLE, self.env) as server:
            server.initialize(self.workspace, {"experimental": {"nearmissStatus": True}})
            server.await_index()
            server.wait(lambda message: "cannot watch" in str(message.get("params")))
            self.write("new.txt", "a needle\n")
            server.wait(lambda message: message.get("method") == "nearmiss/didChangeStatus"
                        and message["params"]["files"] == 1)
            hits = server.request("nearmiss/search", {"query": "neelde"})["hits"]
            self.assertEqual([hit["text"] for hit in hits], ["a needle"])
