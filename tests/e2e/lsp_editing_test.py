import random
import re

from harness import NEARMISS, WorkspaceTest
from lsp_client import WITH_STATUS, Server

# The name of each position encoding, its codec, and the bytes of one unit.
ENCODINGS = [("utf-8", "utf-8", 1), ("utf-16", "utf-16-le", 2), ("utf-32", "utf-32-le", 4)]
PIECES = ["we recieve mail ", "seperate ", "the ", "café ", "😀", "€", "e", " ", "\n", "\n", "\r\n",
          "\r", "/* ", " */", "// ", '"', "onRecieveData(); ", "kobject ", "kobejct ",
          "// nearmiss:ignore-next-line\n", "banned ", "banned "]


def position(text, offset, codec, unit):
    lines = re.split("\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // unit}


def random_edit(rng, text, codec, unit):
    """Returns the new text and the change that makes it."""
    start = rng.randint(0, len(text))
    end = min(len(text), start + rng.choice([0, 0, 1, 5, 40]))
    start, end = (at - (text[at - 1:at + 1] == "\r\n") for at in (start, end))
    inserted = "".join(rng.choices(PIECES, k=rng.randint(0, 3)))
    where = {"start": position(text, start, codec, unit), "end": position(text, end, codec, unit)}
    return text[:start] + inserted + text[end:], {"range": where, "text": inserted}


class EditingTest(WorkspaceTest):
    def assert_marks_its_word(self, text, diagnostic, codec, unit):
        start, end = diagnostic["range"]["start"], diagnostic["range"]["end"]
        line = re.split("\r\n|\r|\n", text)[start["line"]].encode(codec)
        self.assertEqual(line[start["character"] * unit:end["character"] * unit].decode(codec),
                         diagnostic["data"]["word"])

    def test_random_edits_give_the_diagnostics_of_a_fresh_open(self):
        self.write("terms.c", "kobject_get(kobject);\n" * 50)
        # A typo that is repeated often becomes a term, but a forbidden word stays marked.
        self.write("nearmiss.toml", 'forbidden = ["banned"]\n')
        edited, fresh = ((self.workspace / name).as_uri() for name in ("edited.c", "fresh.c"))
        for name, codec, unit in ENCODINGS:
            with self.subTest(encoding=name), Server(NEARMISS, self.env) as server:
                capabilities = server.initialize(self.workspace, {
                    "general": {"positionEncodings": [name]}, **WITH_STATUS},
                    initializationOptions={"level": "unknown" if unit == 2 else "likely"})
                self.assertEqual(capabilities["positionEncoding"], name)
                server.await_index()
                rng = random.Random(name)
                text = "".join(rng.choices(PIECES, k=150))
                server.open(edited, text, "c")
                version = compared = 0
                for _ in range(100):
                    for _ in range(rng.randint(1, 3)):
                        changes = []
                        for _ in range(rng.randint(1, 3)):
                            text, change = random_edit(rng, text, codec, unit)
                            changes.append(change)
                        version += 1
                        server.change(edited, version, *changes)
                    incremental = server.diagnostics(edited, version)
                    server.open(fresh, text, "c", version)
                    self.assertEqual(incremental, server.diagnostics(fresh, version))
                    server.close(fresh)
                    for diagnostic in incremental:
                        self.assert_marks_its_word(text, diagnostic, codec, unit)
                    compared += len(incremental)
                self.assertGreater(compared, 300)

    def test_editor_and_command_line_agree(self):
        self.write("terms.c", "kobject_get(kobject);\n" * 50)
        path = self.write("main.c", "// we recieve a kobejct, not a kobject\nint seperate_list;\n")
        expected = [(record["line"] - 1, record["column"] - 1, record["kind"])
                    for record in self.records("check", status=1)]
        with Server(NEARMISS, self.env) as server:
            server.initialize(self.workspace, WITH_STATUS)
            server.await_index()
            server.open(path.as_uri(), path.read_text(), "c")
            self.assertEqual([(*d["range"]["start"].values(), d["code"])
                              for d in server.diagnostics(path.as_uri())], expected)

    def test_every_search_of_a_burst_is_answered_and_the_last_sees_the_last_edit(self):
        uri = (self.workspace / "notes.txt").as_uri()
        with Server(NEARMISS, self.env) as server:
            server.initialize(self.workspace)
            server.open(uri, "")
            searches = []
            for version in range(1, 200):
                server.change(uri, version, {"text": f"needle {version}\n"})
                searches.append(server.post("nearmiss/search", {"query": "nedle"}))
            for version, search in enumerate(searches, 1):
                response = server.response(search)
                if "error" in response and search != searches[-1]:
                    self.assertEqual(response["error"]["code"], -32800)
                else:
                    self.assertEqual([hit["text"] for hit in response["result"]["hits"]],
                                     [f"needle {version}"])
