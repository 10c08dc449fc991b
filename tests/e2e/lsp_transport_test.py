import os
import socket
import subprocess

from harness import NEARMISS, WorkspaceTest
from lsp_client import PUBLISH, Client, Server, frame, opening, span

TYPO = "we recieve mail\n"


class TransportTest(WorkspaceTest):
    def spawn(self, *arguments, **streams):
        process = self.enterContext(subprocess.Popen(arguments, env=self.env, **streams))
        self.addCleanup(process.kill)
        return process

    def server(self, **params):
        server = self.enterContext(Server(NEARMISS, self.env))
        server.initialize(self.workspace, **params)
        return server

    def listening_server(self, *options):
        process = self.spawn(NEARMISS, "lsp", "--port", "0", *options, stderr=subprocess.PIPE,
                             text=True)
        host, port = process.stderr.readline().split()[-1].split(":")
        self.assertEqual(host, "127.0.0.1")
        return process, host, port

    def assert_serves(self, client, process):
        client.initialize(self.workspace)
        client.open("untitled:1", TYPO)
        self.assertEqual([d["range"] for d in client.diagnostics("untitled:1")], [span(0, 3, 7)])
        client.request("shutdown")
        client.notify("exit")
        self.assertEqual(process.wait(10), 0)

    def test_standard_streams_may_be_one_socket(self):
        ours, theirs = map(self.enterContext, socket.socketpair())
        process = self.spawn(NEARMISS, "lsp", "--stdio", stdin=theirs, stdout=theirs)
        self.assert_serves(Client(ours.fileno(), ours.fileno()), process)
        self.assertTrue(os.get_blocking(theirs.fileno()))

    def test_plain_files_get_every_answer(self):
        session = self.write("session", b"".join([
            frame({"id": 1, "method": "initialize", "params": {"capabilities": {}}}),
            frame({"method": "initialized", "params": {}}),
            opening("untitled:1", TYPO),
            frame({"id": 2, "method": "nearmiss/search", "params": {"query": "mial"}}),
            frame({"id": 3, "method": "shutdown"}),
            frame({"method": "exit"})]))
        answers = self.write("answers", "")
        with session.open() as stdin, answers.open("w") as stdout:
            self.assertEqual(self.spawn(NEARMISS, "lsp", stdin=stdin, stdout=stdout).wait(10), 0)
        client = Client(self.enterContext(answers.open()).fileno(), -1)
        self.assertEqual(client.response(2)["result"]["hits"][0]["range"], span(0, 11, 4))
        self.assertIsNone(client.response(3)["result"])
        self.assertEqual(len(client.diagnostics("untitled:1")), 1)

    def test_port_drops_strangers_and_serves_its_client(self):
        process, host, port = self.listening_server()
        silent, browser, editor = (
            self.enterContext(socket.create_connection((host, port), 10)) for _ in range(3))
        body = frame({"id": 1, "method": "initialize", "params": {}})
        browser.sendall(b"POST / HTTP/1.1\r\nContent-Length: %d\r\n\r\n%s" % (len(body), body))
        self.assertEqual(browser.recv(1), b"")
        self.assertIn(f"127.0.0.1:{port}", self.nearmiss("lsp", "--port", port, status=2).stderr)
        self.assert_serves(Client(editor.fileno(), editor.fileno()), process)
        self.assertEqual(silent.recv(1), b"")

    def test_port_drops_the_oldest_of_too_many_silent_connections(self):
        process, *address = self.listening_server()
        oldest, editor, *_ = [
            self.enterContext(socket.create_connection(address, 10)) for _ in range(33)]
        self.assertEqual(oldest.recv(1), b"")
        self.assert_serves(Client(editor.fileno(), editor.fileno()), process)

    def test_port_closes_when_the_client_process_ends_before_it_connects(self):
        editor = self.spawn("cat", stdin=subprocess.PIPE)
        process, *_ = self.listening_server("--clientProcessId", str(editor.pid))
        editor.communicate()
        self.assertEqual(process.wait(10), 1)

    def test_bad_port_is_named(self):
        self.assertIn("65536", self.nearmiss("lsp", "--port", "65536", status=2).stderr)

    def test_ends_when_its_input_does(self):
        server = self.server()
        server.write(b'Content-Length: 100\r\n\r\n{"cut": ')
        server.process.stdin.close()
        self.assertEqual(server.process.wait(10), 1)

    def test_ends_when_its_output_breaks(self):
        server = self.server()
        server.process.stdout.close()
        server.post("nearmiss/status")
        self.assertEqual(server.process.wait(10), 1)

    def test_ends_when_the_client_process_does(self):
        editor = self.spawn("cat", stdin=subprocess.PIPE)
        server = self.server(processId=editor.pid)
        editor.communicate()
        self.assertEqual(server.process.wait(10), 1)

    def test_client_that_stops_reading_gets_only_the_newest_diagnostics(self):
        server = self.server()
        # This answer fills the pipe, so all after it has to wait.
        server.post("x" * 1_000_000)
        server.open("untitled:1", TYPO)
        for _ in range(200):
            server.close("untitled:1")
            server.open("untitled:1", TYPO)
        server.change("untitled:1", 1, {"text": "more " + TYPO})
        # The write returns only when the server has taken in all before it.
        server.notify("$/padding", "x" * 1_000_000)
        self.assertEqual(server.diagnostics("untitled:1", 1)[0]["range"], span(0, 8, 7))
        self.assertLess(sum(message.get("method") == PUBLISH for message in server.unclaimed), 3)

    def test_ends_though_the_client_has_stopped_reading(self):
        server = self.server()
        server.post("x" * 1_000_000)
        server.notify("exit")
        self.assertEqual(server.process.wait(10), 1)
