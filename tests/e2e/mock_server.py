"""A small language server for the client's tests, which marks `bad` and can be told to misbehave.

usage: mock_server.py [FAULT | listen]
"""
import json
import os
import signal
import socket
import sys
from typing import Any, BinaryIO

Json = Any
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
BROKEN_OUTPUT = {
    "chatter": b"Starting up: please wait\n",
    "bad-json": b"Content-Length: 5\r\n\r\n{nope",
    "deep": b"Content-Length: 200000\r\n\r\n" + b"[" * 100000 + b"]" * 100000,
    "huge": b"Content-Length: 99999999999\r\n\r\n",
}


class Server:
    def __init__(self, source: BinaryIO, sink: BinaryIO, fault: str) -> None:
        self.source, self.sink, self.fault = source, sink, fault
        self.encoding = "utf-16"

    def read(self) -> Json:
        header = self.source.readline()
        if not header:
            sys.exit(1)
        self.source.readline()
        return json.loads(self.source.read(int(header.split(b":")[1])))

    def write(self, data: bytes) -> None:
        self.sink.write(data)
        self.sink.flush()

    def send(self, **message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def misbehave(self) -> None:
        print("last words\x1b[2J", file=sys.stderr, flush=True)
        if self.fault == "exit":
            sys.exit(7)
        if self.fault == "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        self.write(BROKEN_OUTPUT.get(self.fault, b""))
        while self.fault == "flood":
            self.send(method="window/logMessage", params={"type": 4, "message": "busy"})
        signal.pause()

    def publish(self, document: Json, text: str) -> None:
        codec, unit = CODECS[self.encoding]
        diagnostics = []
        for number, line in enumerate(text.splitlines()):
            if "bad" in line:
                start = len(line[:line.index("bad")].encode(codec)) // unit
                diagnostics.append({"message": "bad word", "range": {
                    "start": {"line": number, "character": start},
                    "end": {"line": number, "character": start + 3}}})
        # The client must pass over the first set, which is out of date.
        for version, items in (document["version"] - 1, []), (document["version"], diagnostics):
            self.send(method="textDocument/publishDiagnostics",
                      params={"uri": document["uri"], "version": version, "diagnostics": items})

    def actions(self, params: Json) -> Json:
        def change(diagnostic: Json, text: str) -> Json:
            edits = [{"range": diagnostic["range"], "newText": text}]
            return {"changes": {params["textDocument"]["uri"]: edits}}

        return [action for diagnostic in params["context"]["diagnostics"] for action in (
            {"title": "By edit", "edit": change(diagnostic, "good")},
            {"title": "By command", "command": "edit", "arguments": [change(diagnostic, "fine")]})]

    def ask(self, method: str, params: Json) -> Json:
        self.send(id="own", method=method, params=params)
        while (message := self.read()).get("id") != "own":
            self.handle(message)
        return message.get("result", message.get("error"))

    def handle(self, message: Json) -> None:
        method, params, id = message["method"], message.get("params"), message.get("id")
        if method == "initialize":
            self.encoding = params["capabilities"]["general"]["positionEncodings"][0]
            capabilities = {"textDocumentSync": 1, "positionEncoding": self.encoding}
            self.send(id=id, result={"capabilities": capabilities})
        elif method == "initialized" and self.fault:
            self.misbehave()
        elif method == "textDocument/didOpen":
            self.publish(params["textDocument"], params["textDocument"]["text"])
        elif method == "textDocument/didChange":
            self.publish(params["textDocument"], params["contentChanges"][0]["text"])
        elif method == "textDocument/codeAction":
            self.send(id=id, result=self.actions(params))
        elif method == "workspace/executeCommand":
            edit = {"edit": params["arguments"][0]}
            self.send(id=id, result=self.ask("workspace/applyEdit", edit))
        elif method == "ask":
            self.send(id=id, result=self.ask(params["method"], params["params"]))
        elif method in ("echo", "shutdown"):
            self.send(id=id, result=params)
        elif method == "$/cancelRequest":
            self.send(id=params["id"], error={"code": -32800, "message": "cancelled"})
        elif method == "exit":
            sys.exit(0)
        elif id is not None and method != "never":
            self.send(id=id, error={"code": -32601, "message": f"no {method}"})


def main() -> None:
    mode = sys.argv[1] if len(sys.argv) > 1 else ""
    if mode == "listen":
        listener = socket.create_server(("127.0.0.1", 0))
        print(listener.getsockname()[1], flush=True)
        peer = listener.accept()[0]
        server = Server(peer.makefile("rb"), peer.makefile("wb"), "")
    else:
        server = Server(sys.stdin.buffer, sys.stdout.buffer, mode)
    while True:
        server.handle(server.read())


if __name__ == "__main__":
    main()
