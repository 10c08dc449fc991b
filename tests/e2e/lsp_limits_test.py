"""The language server's limits on work and results. Those on messages are among the odd clients."""
import fcntl
import itertools
import os
import select

from harness import NEARMISS, WorkspaceTest
from lsp_client import Server, command, frame, span

URI = "untitled:1"
MEGABYTE = 1 << 20
# A server that is only slow may pass for one that has stopped reading, but never the reverse.
STALL_SECONDS = 0.5


class LimitsTest(WorkspaceTest):
    def start(self, root):
        self.server = self.enterContext(Server(NEARMISS, self.env, timeout=120))
        self.server.initialize(root)

    def write_until_stalled(self, data):
        """Returns the part that the server does not take."""
        rest = memoryview(data)
        while rest and select.select([], [self.server.writing], [], STALL_SECONDS)[1]:
            rest = rest[os.write(self.server.writing, rest[:select.PIPE_BUF]):]
        return rest

    def test_input_waits_while_too_much_output_is_unread(self):
        self.start(None)
        # The error quotes the method.
        request = frame({"id": "x", "method": "x" * MEGABYTE})
        self.server.write(30 * request)
        rest = self.write_until_stalled(10 * request)
        self.assertGreater(len(rest), 4 * MEGABYTE)
        for _ in range(30):
            self.server.response("x")
        self.server.write(rest)
        for _ in range(10):
            self.server.response("x")
        self.assertEqual(self.server.shut_down(), 0)

    def test_input_waits_while_too_much_work_is_queued(self):
        self.start(self.workspace)
        # Adding a word waits for this lock.
        folder = os.open(self.workspace, os.O_RDONLY)
        self.addCleanup(os.close, folder)
        fcntl.flock(folder, fcntl.LOCK_EX)
        requests = [self.server.post(*command("addWord", word="kobject")) for _ in range(1024)]
        rest = self.write_until_stalled(frame({"method": "$/padding", "params": "x" * MEGABYTE}))
        self.assertGreater(len(rest), 0)
        fcntl.flock(folder, fcntl.LOCK_UN)
        self.server.write(rest)
        for request in requests:
            self.assertIsNone(self.server.response(request)["result"])

    def test_diagnostics_and_actions_are_cut_off(self):
        self.write("nearmiss.toml", 'forbidden = ["banned"]\n')
        self.start(self.workspace)
        self.server.open(URI, "banned\n" * 200_001)
        self.assertEqual(len(self.server.diagnostics(URI)), 200_000)
        warning = self.server.wait(lambda message: message.get("method") == "window/showMessage")
        self.assertIn("limit of 200000", warning["params"]["message"])

        self.server.change(URI, 1, {"text": "of the the mail\n" * 101})
        actions = self.server.request("textDocument/codeAction", {
            "textDocument": {"uri": URI}, "range": {**span(0, 0), "end": span(101, 0)["end"]},
            "context": {"diagnostics": [], "only": ["quickfix"]}})
        self.assertEqual({action["diagnostics"][0]["range"]["start"]["line"] for action in actions},
                         set(range(100)))

    def test_only_the_best_completions_and_symbols_are_sent(self):
        self.start(None)
        endings = ("".join(letters) for letters in itertools.product("abcdef", repeat=3))
        near = "".join(f"int parcle_{ending};\n" for ending in endings)
        self.server.open(URI, f"parcel\n{near}int parcel_best;\n", "c")
        items = self.server.request("textDocument/completion", {
            "textDocument": {"uri": URI}, "position": span(0, 6)["start"]})["items"]
        self.assertEqual((len(items), items[0]["label"]), (50, "parcel_best"))
        names = [symbol["name"] for symbol in
                 self.server.request("workspace/symbol", {"query": "parcel"})]
        self.assertEqual(len(names), 100)
        self.assertIn("parcel_best", names)
