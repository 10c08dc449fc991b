"""Whatever befalls the server, its cache or its folders, no answer changes and no word is lost."""
import itertools
import shutil
from pathlib import Path

from harness import NEARMISS, UNPRIVILEGED, WorkspaceTest
from lsp_client import WITH_STATUS, Server, command

# The second typo is one only to a server that has counted the other file's words.
TEXT = "// we recieve a kobejct\n"
TYPOS = ["recieve", "kobejct"]
HITS = ["main.c", "notes.txt"]


class FaultsTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.cache = self.home / "cache"
        self.env["NEARMISS_CACHE_DIR"] = str(self.cache)
        self.write("terms.c", "kobject_get(kobject);\n" * 200)
        self.write("notes.txt", "we receive mail\n")
        self.uri = self.write("main.c", TEXT).as_uri()

    def add_bulk(self):
        """Makes indexing last a moment."""
        for number in range(20):
            self.write(f"bulk/{number}.dat", "".join(f"{number} {i}\n" for i in range(10_000)))

    def start(self):
        server = self.enterContext(Server(NEARMISS, self.env, runner=UNPRIVILEGED))
        server.initialize(self.workspace, WITH_STATUS)
        return server

    def typos(self, server):
        report = server.request("workspace/diagnostic", {"previousResultIds": []})
        return [item["data"]["word"] for file in report["items"] for item in file["items"]]

    def hits(self, server):
        result = server.request("nearmiss/search", {"query": "recieve", "maxEdits": 1})
        return [Path(hit["uri"]).name for hit in result["hits"]]

    def assert_answers(self, server):
        self.assertEqual(self.hits(server), HITS)
        self.assertEqual(self.typos(server), TYPOS)

    def assert_command_line_answers(self):
        hits = self.records("search", "-k1", "recieve", status=0)
        self.assertEqual([hit["path"] for hit in hits], HITS)
        self.assertEqual([typo["word"] for typo in self.records("check", status=1)], TYPOS)

    def test_two_servers_and_a_command_line_agree(self):
        self.add_bulk()
        servers = [self.start(), self.start()]
        indexer = self.start_capped("index")
        self.assert_command_line_answers()
        self.finish(indexer, 0)
        for server in servers:
            self.assert_answers(server)
            server.open(self.uri, TEXT, "c")
        # Each takes the words that the others add.
        requests = [server.post(*command("addWord", word=word))
                    for server, word in zip(servers, TYPOS)]
        self.nearmiss("dict", "add", "vorblat", status=0)
        for server, request in zip(servers, requests):
            self.assertIsNone(server.response(request)["result"])
            while server.diagnostics(self.uri):
                pass
        self.assertEqual((self.workspace / ".nearmiss-words").read_text().split(),
                         sorted([*TYPOS, "vorblat"]))
        self.nearmiss("check", status=0)

    def test_a_cache_folder_that_cannot_be_written_or_made(self):
        self.cache.mkdir(mode=0o500)
        for folder in self.cache, self.cache / "missing", self.write("file", ""):
            with self.subTest(folder):
                self.env["NEARMISS_CACHE_DIR"] = str(folder)
                server = self.start()
                self.assert_answers(server)
                log = server.wait(lambda message: message.get("method") == "window/logMessage")
                self.assertIn(str(folder), log["params"]["message"])
                self.assertEqual(server.shut_down(), 0)
        self.assertEqual(list(self.cache.iterdir()), [])

    def test_a_cache_folder_that_is_removed_under_the_server(self):
        server = self.start()
        server.await_index()
        shutil.rmtree(self.cache)
        self.assert_answers(server)
        self.add_bulk()
        self.assert_answers(server)

    def test_killed_while_indexing(self):
        self.add_bulk()
        for messages in range(4):
            shutil.rmtree(self.cache, ignore_errors=True)
            victim = self.start()
            for _ in range(messages):
                if not victim.receive()["params"]["indexing"]:
                    break
            victim.process.kill()
            self.assert_answers(self.start())
        self.assert_command_line_answers()

    def test_killed_while_adding_words(self):
        words = ("zq" + "".join(letters) for letters in itertools.product("abcdefgh", repeat=5))
        kept = set(itertools.islice(words, 3000))
        path = self.write(".nearmiss-words", "".join(word + "\n" for word in sorted(kept)))
        asked = set(kept)
        for answers in range(1, 7):
            victim = self.start()
            requests = {victim.post(*command("addWord", word=word)): word
                        for word in itertools.islice(words, 30)}
            asked.update(requests.values())
            for _ in range(answers):
                answer = victim.wait(lambda message: "method" not in message)
                self.assertIsNone(answer["result"])
                kept.add(requests[answer["id"]])
            victim.process.kill()
            victim.process.wait()
            listed = set(path.read_text().splitlines())
            self.assertEqual((kept - listed, listed - asked), (set(), set()))
        self.assert_answers(self.start())

    def test_a_folder_that_is_added_again_waits_for_its_new_index(self):
        self.add_bulk()
        server = self.start()
        server.await_index()
        folder = [{"uri": self.workspace.as_uri(), "name": ""}]
        # While the server reads this long message, the old index reports a change.
        server.notify("workspace/didChangeWorkspaceFolders", {
            "event": {"removed": folder, "added": folder}, "padding": "x" * 20_000_000})
        self.write("new.txt", "fine\n")
        self.assertEqual(self.typos(server), TYPOS)

    def test_each_request_is_answered_once_though_its_folder_goes_and_the_server_ends(self):
        self.add_bulk()
        server = self.start()
        answered = []
        server.on_message = lambda message: "method" in message or answered.append(message["id"])
        folder = [{"uri": self.workspace.as_uri(), "name": ""}]
        requests = []
        for turn in range(20):
            server.open(self.uri, TEXT, "c")
            requests += [server.post(*request) for request in [
                command("checkWorkspace"), command("fixAll", uri=self.uri),
                command("fixInWorkspace", word="recieve", replacement="receive"),
                ("workspace/symbol", {"query": "kobject"})]]
            server.notify("workspace/didChangeWorkspaceFolders",
                          {"event": {"added" if turn % 2 else "removed": folder}})
        requests.append(server.post("shutdown"))
        server.response(requests[-1])
        server.notify("exit")
        with self.assertRaises(EOFError):
            while True:
                server.receive()
        self.assertEqual(sorted(answered), requests)
        self.assertEqual(server.process.wait(10), 0)
