"""A protocol client on raw streams, for what a nearmiss-client script cannot say."""
import json
import os
import select
import subprocess
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

Message = dict[str, Any]
PUBLISH = "textDocument/publishDiagnostics"
WITH_STATUS = {"experimental": {"nearmissStatus": True}}


def frame(message: Message | bytes) -> bytes:
    if isinstance(message, dict):
        message = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(message), message)


def opening(uri: str, text: str, language: str = "plaintext", version: int = 0) -> bytes:
    return frame({"method": "textDocument/didOpen", "params": {"textDocument": {
        "uri": uri, "languageId": language, "version": version, "text": text}}})


def span(line: int, character: int, length: int = 0) -> Message:
    return {"start": {"line": line, "character": character},
            "end": {"line": line, "character": character + length}}


def command(name: str, **argument: Any) -> tuple[str, Message]:
    """The method and the parameters that run one of the server's commands."""
    return "workspace/executeCommand", {"command": f"nearmiss.{name}", "arguments": [argument]}


class Client:
    """Talks on two file descriptors. It answers every request that the server makes."""

    def __init__(self, reading: int, writing: int, timeout: float = 30) -> None:
        self.reading = reading
        self.writing = writing
        self.timeout = timeout
        self.unclaimed: deque[Message] = deque()
        self.on_message: Callable[[Message], None] = lambda message: None
        self.arrival = 0.0  # When the last message was complete, before it was parsed.
        self.methods: dict[int, str] = {}  # Of the requests sent, by id.
        self.applies_edits = True
        self._input = bytearray()

    def write(self, data: bytes) -> None:
        rest = memoryview(data)
        while rest:
            rest = rest[os.write(self.writing, rest):]

    def notify(self, method: str, params: Any = None) -> None:
        self.write(frame({"method": method, "params": params}))

    def post(self, method: str, params: Any = None) -> int:
        """Sends a request and returns its id."""
        number = len(self.methods) + 1
        self.methods[number] = method
        self.write(frame({"id": number, "method": method, "params": params}))
        return number

    def _fill(self) -> None:
        if not select.select([self.reading], [], [], self.timeout)[0]:
            raise TimeoutError(f"the server is silent after {list(self.unclaimed)[-3:]}")
        chunk = os.read(self.reading, 1 << 20)
        if not chunk:
            raise EOFError("the server has closed the connection")
        self._input += chunk

    def receive(self) -> Message:
        while (header := self._input.find(b"\r\n\r\n")) < 0:
            self._fill()
        end = header + 4 + int(self._input[:header].removeprefix(b"Content-Length:"))
        while len(self._input) < end:
            self._fill()
        self.arrival = time.perf_counter()
        message: Message = json.loads(self._input[header + 4:end].decode())
        del self._input[:end]
        self.on_message(message)
        if "method" in message and "id" in message:
            is_edit = message["method"] == "workspace/applyEdit"
            result = {"applied": self.applies_edits} if is_edit else None
            self.write(frame({"id": message["id"], "result": result}))
        return message

    def wait(self, matches: Callable[[Message], bool]) -> Message:
        """Takes the oldest message that matches."""
        for message in self.unclaimed:
            if matches(message):
                self.unclaimed.remove(message)
                return message
        while not matches(message := self.receive()):
            self.unclaimed.append(message)
        return message

    def response(self, number: int | str | None) -> Message:
        return self.wait(lambda message: "method" not in message and message["id"] == number)

    def request(self, method: str, params: Any = None) -> Any:
        response = self.response(self.post(method, params))
        if "error" in response:
            raise RuntimeError(f"{method}: {response['error']}")
        return response["result"]

    def initialize(self, root: Path | None, capabilities: Message | None = None,
                   **params: Any) -> Any:
        result = self.request("initialize", {
            "processId": None, "rootUri": root and root.as_uri(),
            "capabilities": capabilities or {}, **params})
        self.notify("initialized", {})
        return result["capabilities"]

    def await_index(self) -> None:
        """Needs the capabilities WITH_STATUS."""
        self.wait(lambda message: message.get("method") == "nearmiss/didChangeStatus"
                  and not message["params"]["indexing"])

    def open(self, uri: str, text: str, language: str = "plaintext", version: int = 0) -> None:
        self.write(opening(uri, text, language, version))

    def change(self, uri: str, version: int, *changes: Message) -> None:
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": uri, "version": version}, "contentChanges": changes})

    def close(self, uri: str) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def diagnostics(self, uri: str, version: int = 0) -> Any:
        """Those that are published for the version."""
        return self.wait(lambda message: message.get("method") == PUBLISH
                         and message["params"]["uri"] == uri
                         and message["params"].get("version") == version)["params"]["diagnostics"]


class Server(Client):
    """A client with a server of its own, on pipes. As a context manager it ends the server."""

    def __init__(self, program: str, env: Mapping[str, str], timeout: float = 30,
                 runner: Sequence[str] = ()) -> None:
        self.process = subprocess.Popen([*runner, program, "lsp"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, env=env)
        assert self.process.stdin and self.process.stdout
        super().__init__(self.process.stdout.fileno(), self.process.stdin.fileno(), timeout)

    def shut_down(self) -> int:
        """Returns the exit status."""
        self.request("shutdown")
        self.notify("exit")
        return self.process.wait(self.timeout)

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *exception: object) -> None:
        with self.process:
            self.process.kill()
