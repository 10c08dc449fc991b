import copy

from harness import NEARMISS, WorkspaceTest
from lsp_client import Server, frame, span

URI = "untitled:1"
AT = {"textDocument": {"uri": URI}, "position": {"line": 0, "character": 7}}
REQUESTS = [
    ("textDocument/hover", AT),
    ("textDocument/completion", AT),
    ("textDocument/diagnostic", {"textDocument": {"uri": URI}, "previousResultId": "1"}),
    ("textDocument/codeAction", {
        "textDocument": {"uri": URI}, "range": span(0, 7),
        "context": {"only": ["quickfix"], "diagnostics": [{"source": "nearmiss"}]}}),
    ("workspace/diagnostic", {"previousResultIds": [{"uri": URI, "value": "1"}]}),
    ("workspace/symbol", {"query": "mail"}),
    ("nearmiss/search", {"query": "mail", "kind": "text", "maxEdits": 1, "caseSensitive": True,
                         "wholeWords": True, "limit": 1}),
    ("workspace/executeCommand", {"command": "nearmiss.ignoreLine",
                                  "arguments": [{"uri": URI, "position": AT["position"]}]}),
    ("workspace/executeCommand", {"command": "nearmiss.fixInWorkspace",
                                  "arguments": [{"word": "recieve", "replacement": "receive"}]}),
    ("workspace/executeCommand", {"command": "nearmiss.rename", "arguments": [
        {"uri": URI, "range": span(0, 6, 7), "word": "recieve", "replacement": "receive"}]}),
]
NOTIFICATIONS = [
    ("textDocument/didOpen", {"textDocument": {
        "uri": "untitled:2", "languageId": "c", "version": 1, "text": "a"}}),
    ("textDocument/didChange", {"textDocument": {"uri": "untitled:2", "version": 2},
                                "contentChanges": [{"range": span(0, 0), "text": "b"}]}),
    ("textDocument/didSave", {"textDocument": {"uri": "untitled:2"}}),
    ("textDocument/didClose", {"textDocument": {"uri": "untitled:2"}}),
    ("workspace/didChangeWatchedFiles", {"changes": [{"uri": "untitled:2", "type": 1}]}),
    ("workspace/didChangeWorkspaceFolders", {"event": {"added": [{"uri": URI}], "removed": []}}),
    ("workspace/didChangeConfiguration", {"settings": {"level": "likely", "language": ["en"]}}),
    ("window/workDoneProgress/cancel", {"token": 1}),
    ("$/cancelRequest", {"id": 1}),
]


def damaged(value):
    """Copies of a JSON value, with each part in turn replaced by one of each type."""
    yield from (None, True, -1, 0, 1.5, 10**30, "", "\0\n", [], {})
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            for part in damaged(value[key]):
                whole = copy.copy(value)
                whole[key] = part
                yield whole


class OddClientsTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.server = self.enterContext(Server(NEARMISS, self.env))
        self.server.initialize(self.workspace)
        self.server.open(URI, "// we recieve mail\n", "c")

    def tearDown(self):
        self.assertEqual(self.server.shut_down(), 0)

    def ranges(self, version):
        return [diagnostic["range"] for diagnostic in self.server.diagnostics(URI, version)]

    def test_each_broken_message_gets_one_error_that_names_the_fault(self):
        for data, number, code, fault in [
            (b"hello\r\n\r\n", None, -32700, "header"),
            (b"Content-Length: 999999999999\r\n\r\n{}", None, -32700, "limit of 256 MB"),
            (b"x" * 9000 + b"\r\n", None, -32700, "limit of 8192 bytes"),
            (frame(b""), None, -32700, "invalid JSON"),
            (frame(b'{"id": 1, "method": '), None, -32700, "invalid JSON"),
            (frame(b"\xff\xfe"), None, -32700, "invalid JSON"),
            (frame(b"[" * 1_000_000), None, -32700, "limit of 512 levels"),
            (frame(b"[" + b"0," * 4_000_000 + b"0]"), None, -32700, "limit of 4000000 values"),
            (frame(b"[]"), None, -32600, "object"),
            (frame(b'{"id": "a", "method": "shutdown"}'), "a", -32600, "jsonrpc"),
            (frame({"id": "b", "method": 1}), "b", -32600, "method"),
            (frame({"id": [], "method": "shutdown"}), None, -32600, "id"),
            (frame({"id": "c", "method": "$/unknown"}), "c", -32601, "$/unknown"),
            (frame({"id": "d", "method": "nearmiss/search"}), "d", -32602, "query"),
        ]:
            with self.subTest(data=data[:60]):
                self.server.write(data)
                self.server.request("nearmiss/status")
                error = self.server.response(number)["error"]
                self.assertEqual(error["code"], code)
                self.assertIn(fault, error["message"])
                self.assertFalse([other for other in self.server.unclaimed if "error" in other])

    def test_wrong_types_anywhere_are_the_clients_fault(self):
        codes = set()
        for method, params in REQUESTS:
            for wrong in damaged(params):
                response = self.server.response(self.server.post(method, wrong))
                codes.add(response.get("error", {}).get("code"))
        self.assertEqual(codes - {-32803}, {None, -32602})
        for method, params in NOTIFICATIONS:
            for wrong in damaged(params):
                self.server.notify(method, wrong)
        self.server.notify("workspace/didChangeConfiguration", {"settings": {"level": "likely"}})
        self.server.change(URI, 1)
        self.assertEqual(self.ranges(1), [span(0, 6, 7)])

    def test_ranges_outside_the_document_mean_its_edges(self):
        self.server.change(URI, 1, {"range": span(0, 999), "text": " seperately"},
                           {"range": span(2**40, 2**40), "text": "// definately"})
        self.assertEqual(self.ranges(1), [span(0, 6, 7), span(0, 19, 10), span(1, 3, 10)])

    def test_a_malformed_change_changes_nothing(self):
        self.server.change(URI, 1, {"text": ""}, {"range": span(-1, 0), "text": ""})
        log = self.server.wait(lambda message: message.get("method") == "window/logMessage")
        self.assertIn("'line'", log["params"]["message"])
        self.server.change(URI, 2)
        self.assertEqual(self.ranges(2), [span(0, 6, 7)])

    def test_an_unopened_document_is_named(self):
        self.server.change("untitled:other", 1, {"text": ""})
        log = self.server.wait(lambda message: message.get("method") == "window/logMessage")
        self.assertIn("untitled:other is not open", log["params"]["message"])
        hover = self.server.post("textDocument/hover", {**AT, "textDocument": {"uri": "x:y"}})
        self.assertIn("x:y is not open", self.server.response(hover)["error"]["message"])

    def test_text_that_is_not_unicode_keeps_its_columns(self):
        change = frame({"method": "textDocument/didChange", "params": {
            "textDocument": {"uri": URI, "version": 1},
            "contentChanges": [{"text": "// @ \ud83d we recieve mail"}]}})
        self.server.write(change.replace(b"@", b"\xe9"))
        self.assertEqual(self.ranges(1), [span(0, 10, 7)])

    def test_two_requests_with_one_id_both_get_answers(self):
        self.server.write(2 * frame({"id": "x", "method": "textDocument/hover", "params": AT}))
        for _ in range(2):
            self.assertEqual(self.server.response("x")["result"]["range"], span(0, 6, 7))
