#!/usr/bin/env python3
"""Makes the server send every kind of message that it has, and checks each against the protocol's
metaModel.json. Fails too if a method that the server's source names was never seen."""
import argparse
import re
from collections import Counter
from pathlib import Path

from meta_model import MetaModel, Type
from scratch_server import WITH_STATUS, Message, Server, scratch_server, span

SOURCE = Path(__file__).resolve().parents[3] / "server" / "lsp"
SENT_METHOD = re.compile(r'\b(?:OnRequest|Call|Notify)\(\s*"([^"]+)"')
TEXT = "// we recieve the the mail\nint recieve_all(zxqwvk);\n"
FULL_CLIENT = {
    **WITH_STATUS,
    "general": {"positionEncodings": ["utf-8"]},
    "window": {"workDoneProgress": True},
    "textDocument": {"diagnostic": {}, "completion": {"dynamicRegistration": True}},
    "workspace": {"configuration": True, "diagnostics": {"refreshSupport": True},
                  "symbol": {"dynamicRegistration": True},
                  "workspaceEdit": {"documentChanges": True, "changeAnnotationSupport": {}}},
}


def reference(name: str) -> Type:
    return {"kind": "reference", "name": name}


class Inspector:
    def __init__(self, model: MetaModel) -> None:
        self.model = model
        self.seen: Counter[str] = Counter()
        self.faults: list[str] = []

    def inspect(self, message: Message, requests: dict[int, str]) -> None:
        method = message.get("method") or requests[message["id"]]
        self.seen[method] += 1
        if "error" in message:
            codes = {"kind": "or", "items": [reference("ErrorCodes"), reference("LSPErrorCodes")]}
            self.faults += self.model.faults(message["error"]["code"], codes, method)
        elif not method.startswith("nearmiss/"):
            part = "params" if "method" in message else "result"
            expected = self.model.methods[method].get(part, {"kind": "base", "name": "null"})
            self.faults += self.model.faults(message.get(part), expected, method)
        if method == "$/progress":
            # The model leaves the value open, since partial results use it too.
            value = message["params"]["value"]
            self.seen[f"{method} {value['kind']}"] += 1
            self.faults += self.model.faults(
                value, reference(f"WorkDoneProgress{value['kind'].title()}"), method)


def use_everything(server: Server, folder: Path, capabilities: Message, options: Message) -> None:
    for name in ("open.c", "closed.c"):
        (folder / name).write_text(TEXT)
    uri = (folder / "open.c").as_uri()
    document = {"textDocument": {"uri": uri}}
    server.initialize(folder, capabilities, initializationOptions=options)
    server.await_index()
    server.open(uri, TEXT, "c")
    server.notify("textDocument/didChange", {})
    server.notify("workspace/didChangeConfiguration", {"settings": {
        "level": "unknown", "completion": True, "symbols": True, "severity": "bad"}})

    for character in (0, 8):
        for method in ("hover", "completion"):
            server.request(f"textDocument/{method}",
                           {**document, "position": {"line": 0, "character": character}})
    server.request("workspace/symbol", {"query": "receive_all"})
    server.request("nearmiss/search", {"query": "mail"})
    server.request("nearmiss/status")
    server.response(server.post("workspace/symbol", {}))

    result_id = server.request("textDocument/diagnostic", document)["resultId"]
    server.request("textDocument/diagnostic", {**document, "previousResultId": result_id})
    for command in ("checkWorkspace", "clearWorkspace", "fixAll"):
        server.request("workspace/executeCommand",
                       {"command": f"nearmiss.{command}", "arguments": [{"uri": uri}]})
    items = server.request("workspace/diagnostic", {"previousResultIds": []})["items"]
    server.request("workspace/diagnostic", {"previousResultIds": [
        {"uri": item["uri"], "value": item["resultId"]} for item in items]})

    for action in server.request("textDocument/codeAction", {
            **document, "range": span(0, 0, 99), "context": {"diagnostics": []}}):
        if "command" in action:
            server.request("workspace/executeCommand", action["command"])
    server.request("workspace/executeCommand", {"command": "nearmiss.rename", "arguments": [
        {"uri": uri, "range": span(1, 4, 7), "word": "recieve", "replacement": "receive"}]})
    server.close(uri)
    server.shut_down()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="the path of metaModel.json")
    path = parser.parse_args().model
    if not path.is_file():
        parser.error(f"{path} is missing")
    inspector = Inspector(MetaModel(path))
    sessions: list[tuple[Message, Message]] = [
        (WITH_STATUS, {}), (FULL_CLIENT, {"completion": False, "symbols": False})]
    for capabilities, options in sessions:
        with scratch_server() as (server, folder):
            server.on_message = lambda message: inspector.inspect(message, server.methods)
            use_everything(server, folder, capabilities, options)

    for method, count in sorted(inspector.seen.items()):
        print(f"{count:4} {method}")
    named = {method for source in SOURCE.rglob("*.cpp")
             for method in SENT_METHOD.findall(source.read_text())}
    faults = inspector.faults + [f"{method}: never seen" for method in named - set(inspector.seen)]
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
