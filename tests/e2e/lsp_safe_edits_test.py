"""What the server's corrections change and leave, and what it says of them."""
import json

from git_harness import GitTest
from harness import NEARMISS, UNPRIVILEGED
from lsp_client import WITH_STATUS, Server, command, span

CONFIRMING = {"workspace": {"workspaceEdit": {"documentChanges": True,
                                              "changeAnnotationSupport": {}}}}
SLIP = "We stay untill noon.\n"
MENDED = "We stay until noon.\n"
SHAPES = {"shapes.py": "def get_lenght(side):\n    return side\n",
          "draw.py": "from shapes import get_lenght\n\nprint(get_lenght(2))\n"}
RENAMED = {name: text.replace("lenght", "length") for name, text in SHAPES.items()}
INFO, WARNING = 3, 2
REQUEST_FAILED = -32803


class EditorTest(GitTest):
    """Stands in for an editor. The texts are ASCII before each edit, so columns are offsets."""

    def start(self, files, capabilities=None, **options):
        for name, text in files.items():
            self.write(name, text)
        self.buffers = {}
        self.server = self.enterContext(Server(NEARMISS, self.env, runner=UNPRIVILEGED))
        self.server.initialize(self.workspace, {**WITH_STATUS, **(capabilities or {})},
                               initializationOptions=options)
        self.server.await_index()

    def uri(self, name):
        return (self.workspace / name).as_uri()

    def text(self, uri):
        return self.buffers.get(uri) or (self.workspace / self.name(uri)).read_bytes().decode()

    def name(self, uri):
        return uri.removeprefix(self.workspace.as_uri() + "/")

    def open(self, name, text=None):
        uri = self.uri(name)
        self.buffers[uri] = text or self.text(uri)
        self.server.open(uri, self.buffers[uri], version=1)

    def place(self, name, word):
        """The range of the word's first place. Opens the file."""
        if self.uri(name) not in self.buffers:
            self.open(name)
        text = self.text(self.uri(name))
        before = text[:text.index(word)].replace("\r", "\n").split("\n")
        return span(len(before) - 1, len(before[-1]), len(word))

    def menu(self, name, word, kind="quickfix"):
        return self.server.request("textDocument/codeAction", {
            "textDocument": {"uri": self.uri(name)}, "range": self.place(name, word),
            "context": {"diagnostics": [], "only": [kind]}})

    def titles(self, name, word):
        return [action["title"] for action in self.menu(name, word)]

    def edited(self, edit):
        """The new texts, by name."""
        changes = edit.get("changes") or {
            change["textDocument"]["uri"]: change["edits"] for change in edit["documentChanges"]}
        texts = {}
        for uri, edits in changes.items():
            lines = self.text(uri).splitlines(keepends=True)
            for each in reversed(edits):
                start, end = each["range"]["start"], each["range"]["end"]
                line = lines[start["line"]]
                lines[start["line"]] = (
                    line[:start["character"]] + each["newText"] + line[end["character"]:])
            texts[self.name(uri)] = "".join(lines)
        return texts

    def sent(self, method):
        return [each["params"] for each in self.server.unclaimed if each.get("method") == method]

    def execute(self, method, params):
        """Runs a command and returns the texts that it changed."""
        self.server.unclaimed.clear()
        self.result = self.server.request(method, params)
        requests = self.sent("workspace/applyEdit")
        self.assertLessEqual(len(requests), 1)
        return self.edited(requests[0]["edit"]) if requests else {}

    def choose(self, action):
        if "edit" in action:
            return self.edited(action["edit"])
        return self.execute("workspace/executeCommand", action["command"])

    def everywhere(self, word="untill", replacement="until"):
        return self.execute(*command("fixInWorkspace", word=word, replacement=replacement))

    def told(self):
        (message,) = self.sent("window/showMessage")
        return message["type"], message["message"]

    def assert_left(self, name, reason):
        log = "\n".join(entry["message"] for entry in self.sent("window/logMessage"))
        self.assertRegex(log, rf"{name}:\d+: .*{reason}")

    def assert_fails(self, call, reason):
        error = self.server.response(self.server.post(*call))["error"]
        self.assertEqual(error["code"], REQUEST_FAILED)
        self.assertIn(reason, error["message"])
        self.assertEqual(self.sent("workspace/applyEdit"), [])


class WorkspaceCorrectionTest(EditorTest):
    def test_declares_no_name_twice(self):
        self.start({"sums.c": "int recieve_total;\nint receive_total;\n"})
        self.assertEqual(self.everywhere("recieve", "receive"), {})
        self.assertEqual(self.result, {"edits": 0, "files": 0, "left": 1})
        self.assert_left("sums.c", "receive_total")

    def test_ends_no_string_early(self):
        self.start({"say.py": "# It dosnt matter.\nprint('it dosnt matter')\n"})
        self.assertEqual(self.everywhere("dosnt", "doesn't"),
                         {"say.py": "# It doesn't matter.\nprint('it dosnt matter')\n"})
        self.assertEqual(self.result, {"edits": 1, "files": 1, "left": 1})

    def test_leaves_what_is_not_ours_to_edit(self):
        (self.home / "outside.md").write_text(SLIP)
        (self.workspace / "link.md").symlink_to(self.home / "outside.md")
        self.start({
            "ours.md": SLIP,
            "package-lock.json": '{"description": "We stay untill noon."}\n',
            "made.go": "// Code generated by hand. DO NOT EDIT.\n\n// " + SLIP,
            "third_party/lib/notes.md": SLIP,
            "node_modules/lib/notes.md": SLIP,
            "copied/notes.md": SLIP,
            ".gitattributes": "copied/** linguist-vendored\n"})
        self.assertEqual(self.everywhere(), {"ours.md": MENDED})

    def test_leaves_a_link_out_of_the_workspace_that_is_open(self):
        (self.home / "outside.md").write_text(SLIP)
        (self.workspace / "link.md").symlink_to(self.home / "outside.md")
        self.start({"ours.md": SLIP})
        self.open("link.md")
        self.assertEqual(self.everywhere(), {"ours.md": MENDED})

    def test_leaves_ignored_patterns(self):
        self.start({"nearmiss.toml": 'ignore-patterns = ["<<.*>>"]\n',
                    "notes.txt": f"{SLIP}<<We stay untill dusk.>>\n"})
        self.assertEqual(self.everywhere(), {"notes.txt": f"{MENDED}<<We stay untill dusk.>>\n"})

    def test_renames_nothing_while_a_file_is_unreadable(self):
        self.write("secret.py", SHAPES["draw.py"]).chmod(0)
        self.start(SHAPES)
        self.assertEqual(self.everywhere("lenght", "length"), {})
        self.assert_left("shapes.py", "secret.py")

    def test_edits_a_linked_file_once(self):
        (self.workspace / "alias.md").symlink_to("guide.md")
        self.start({"guide.md": SLIP})
        self.assertEqual(self.everywhere(), {"guide.md": MENDED})
        self.open("alias.md")
        self.assertEqual(self.everywhere(), {"alias.md": MENDED})

    def test_leaves_closed_files_that_an_editor_may_misread(self):
        self.start({
            "plain.txt": SLIP,
            "windows.txt": f"First.\n{SLIP}".replace("\n", "\r\n"),
            "latin.txt": f"{SLIP}Café.\n".encode("latin-1"),
            "wide.txt": SLIP.encode("utf-16"),
            "lone.txt": f"First.\rSecond.\n{SLIP}",
            "mixed.txt": f"First.\r\n{SLIP}"})
        self.assertEqual(self.everywhere(), {
            "plain.txt": MENDED, "windows.txt": f"First.\n{MENDED}".replace("\n", "\r\n")})
        self.assertEqual(self.result, {"edits": 2, "files": 2, "left": 4})
        kind, message = self.told()
        self.assertEqual(kind, WARNING)
        self.assertIn("changed 2 places in 2 files; left 4 places", message)
        for name, reason in [("latin.txt", "not UTF-8"), ("wide.txt", "not UTF-8"),
                             ("lone.txt", "carriage returns"), ("mixed.txt", "mixed")]:
            self.assert_left(name, reason)

    def test_says_how_many_of_the_places_left_are_in_the_log(self):
        for count, listed in (200, "all"), (201, "the first 200"):
            self.start({"wide.txt": (SLIP * count).encode("utf-16")})
            self.everywhere()
            self.assertIn(f"left {count} places, {listed} listed in the log", self.told()[1])
            (log,) = [each["message"] for each in self.sent("window/logMessage")]
            self.assertEqual(log.count("wide.txt:"), 200)

    def test_keeps_the_spelling_that_css_prescribes(self):
        style = "p { color: red; background-color: blue; }\n"
        self.start({"guide.md": "Pick a color that you like.\n", "site.css": style,
                    "page.html": f'<style>{style}</style>\n<p style="color: red">Hello</p>\n',
                    "paint.js": "box.style.color = shade;\n"}, language="en-GB")
        (action,) = [each for each in self.menu("guide.md", "color")
                     if each["title"].endswith("in the workspace")]
        self.assertEqual(self.choose(action), {"guide.md": "Pick a colour that you like.\n"})
        self.assertIn("changed 1 place in 1 file", self.told()[1])


class TiedTextTest(EditorTest):
    def test_the_first_action_on_a_name_renames_it(self):
        self.start(SHAPES)
        rename, only_here = self.menu("shapes.py", "lenght")[:2]
        self.assertEqual((rename["title"], rename["isPreferred"]),
                         ("Rename 'get_lenght' to 'get_length' (3 places in 2 files)", True))
        self.assertEqual((only_here["title"], only_here["isPreferred"]), (
            "Change to 'length' only here, although 'get_lenght' is used elsewhere", False))
        self.assertEqual(self.choose(only_here), {"shapes.py": RENAMED["shapes.py"]})
        self.assertEqual(self.choose(rename), RENAMED)
        self.assertEqual(self.result, {"edits": 3, "files": 2, "left": 0})
        self.assertEqual(self.told(),
                         (INFO, "Change 'lenght' to 'length': changed 3 places in 2 files"))
        self.assertNotIn("changeAnnotations", self.sent("workspace/applyEdit")[0]["edit"])

    def test_no_action_is_preferred_if_the_new_name_is_taken(self):
        self.start({"sums.c": "int recieve_total;\nint receive_total;\n"})
        menu = self.menu("sums.c", "recieve")
        self.assertRegex(menu[0]["title"], "^Cannot rename .*receive_total exists")
        self.assertRegex(menu[1]["title"], "only here, although receive_total exists")
        self.assertFalse(any(action.get("isPreferred") for action in menu))

    def test_a_name_in_an_ignored_file_stays(self):
        self.start({**SHAPES, ".gitignore": "local*\n", "local_run.py": SHAPES["draw.py"]})
        first = self.menu("shapes.py", "lenght")[0]
        self.assertRegex(first["title"], r"^Cannot rename.*local_run\.py")
        self.assertEqual(self.choose(first), {})
        self.assertRegex(self.told()[1], r"nothing was changed.*local_run\.py")
        self.assertEqual(self.everywhere("lenght", "length"), {})

    def test_a_name_in_a_vendored_file_stays(self):
        self.start({**SHAPES, "third_party/lib/use.py": SHAPES["draw.py"]})
        self.assertEqual(self.everywhere("lenght", "length"), {})
        self.assert_left("shapes.py", "use.py")

    def test_a_heading_changes_with_its_links(self):
        self.start({"guide.md": "# How to recieve mail\n",
                    "index.md": "See [the guide](guide.md#how-to-recieve-mail).\n"})
        first = self.menu("guide.md", "recieve")[0]
        self.assertIn("(2 places in 2 files)", first["title"])
        self.assertEqual(self.choose(first), {
            "guide.md": "# How to receive mail\n",
            "index.md": "See [the guide](guide.md#how-to-receive-mail).\n"})

    def test_fixing_a_document_leaves_what_is_tied_to_other_files(self):
        self.start({"guide.md": f"# Open untill noon\n\n{SLIP}",
                    "index.md": "See [the hours](guide.md#open-untill-noon).\n"})
        expected = {"guide.md": f"# Open untill noon\n\n{MENDED}"}
        (on_save,) = self.menu("guide.md", "untill", "source.fixAll")
        self.assertEqual(self.choose(on_save), expected)
        self.assertEqual(self.execute(*command("fixAll", uri=self.uri("guide.md"))), expected)

    def test_a_stale_rename_changes_nothing(self):
        self.start(SHAPES)
        rename = self.menu("shapes.py", "lenght")[0]["command"]
        self.server.change(self.uri("shapes.py"), 2, {"range": span(0, 0), "text": "async "})
        self.assert_fails(("workspace/executeCommand", rename), "the text has changed")


class ConfirmationTest(EditorTest):
    def test_an_edit_of_several_files_asks_first(self):
        self.start(SHAPES, CONFIRMING)
        self.assertEqual(self.choose(self.menu("shapes.py", "lenght")[0]), RENAMED)
        edit = self.sent("workspace/applyEdit")[0]["edit"]
        ((key, annotation),) = edit["changeAnnotations"].items()
        self.assertEqual(annotation, {"label": "Change 'lenght' to 'length'",
                                      "description": "3 places in 2 files",
                                      "needsConfirmation": True})
        self.assertEqual([each["annotationId"] for change in edit["documentChanges"]
                          for each in change["edits"]], 3 * [key])

    def test_an_edit_of_one_file_does_not(self):
        self.start({"notes.txt": 2 * SLIP}, CONFIRMING)
        self.assertEqual(self.everywhere(), {"notes.txt": 2 * MENDED})
        self.assertNotIn("changeAnnotations", self.sent("workspace/applyEdit")[0]["edit"])

    def test_declining_is_no_error(self):
        self.start(SHAPES, CONFIRMING)
        self.server.applies_edits = False
        self.everywhere("lenght", "length")
        self.assertEqual((self.result["edits"], self.result["files"]), (0, 0))
        self.assertEqual(self.told(), (INFO, "Change 'lenght' to 'length': nothing was changed"))


class OpenDocumentTest(EditorTest):
    def test_a_lone_carriage_return_among_line_feeds_stops_every_edit(self):
        self.start({"notes.py": f"# First.\r# Second.\n# {SLIP}"})
        self.assertEqual(self.titles("notes.py", "untill"), [
            "Add 'untill' to workspace dictionary", "Add 'untill' to user dictionary"])
        self.assertEqual(self.menu("notes.py", "untill", "source.fixAll"), [])
        where = self.place("notes.py", "untill")
        for name in ("fixAll", "rename", "ignoreLine", "acceptInFile"):
            with self.subTest(name):
                self.assert_fails(command(
                    name, uri=self.uri("notes.py"), range=where, position=where["start"],
                    word="untill", replacement="until"), "carriage returns")

    def test_a_notebook_changes_through_its_open_cell_alone(self):
        self.start({"study.ipynb": json.dumps({"nbformat": 4, "cells": [
            {"cell_type": "markdown", "metadata": {}, "source": [SLIP]}]}, indent=1)})
        cell = f"vscode-notebook-cell:{self.workspace}/study.ipynb#W0"
        self.buffers[cell] = SLIP
        self.server.open(cell, SLIP, "markdown")
        self.assertEqual(self.everywhere(), {cell: MENDED})


class IgnoreLineTest(EditorTest):
    def ignoring(self, name, text):
        """The text after "Ignore this line", or None if that is neither offered nor done."""
        self.start({name: text})
        for action in self.menu(name, "untill"):
            if action["title"] == "Ignore this line":
                return self.choose(action)[name]
        self.assertIn("Change to 'until'", self.titles(name, "untill"))
        self.assert_fails(command("ignoreLine", uri=self.uri(name),
                                  position=self.place(name, "untill")["start"]),
                          "no comment can go there")
        return None

    def test_jsx_text_gets_a_comment_in_braces(self):
        page = "const page = (\n  <p>\n%s    We stay untill noon.\n  </p>\n);\n"
        self.assertEqual(self.ignoring("page.jsx", page % ""),
                         page % "    {/* nearmiss:ignore-next-line */}\n")

    def test_a_table_gets_the_comment_inside_its_row(self):
        table = "| Hours |\n| --- |\n| We stay untill noon. %s|\n| Closed |\n"
        self.assertEqual(self.ignoring("hours.md", table % ""),
                         table % "<!-- nearmiss:ignore-line --> ")

    def test_a_title_gets_none(self):
        self.assertIsNone(self.ignoring("page.html", f"<title>\n{SLIP}</title>\n"))

    def test_a_docstring_gets_none(self):
        self.assertIsNone(
            self.ignoring("stay.py", f'def stay():\n    """Waits.\n\n    {SLIP}    """\n'))
