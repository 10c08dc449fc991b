"""Holds the build to the interface of release 0.1. release/README.md describes the data."""
import json
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

from harness import BUILD, NEARMISS, WorkspaceTest
from lsp_client import Server, frame

RELEASE = Path(__file__).resolve().with_name("release")
PROTOCOL = (RELEASE / "protocol.json").read_text(encoding="utf-8")
SHAPES = json.loads(PROTOCOL)["shapes"]
TYPES = {"<string>": [str], "<integer>": [int], "<number>": [int, float], "<boolean>": [bool]}
ABSENT = "<absent>"
CASE_KEYS = {"run", "each", "files", "status", "output", "errors", "json", "document", "words",
             "after"}


def mismatch(value, pattern, place=""):
    """Says where the value departs from the pattern, or returns None."""
    if isinstance(pattern, str) and pattern in SHAPES:
        return mismatch(value, SHAPES[pattern], place)
    if isinstance(pattern, dict) and isinstance(value, dict):
        faults = (mismatch(value.get(key, ABSENT), part, f"{place}/{key}")
                  for key, part in pattern.items())
        return next(filter(None, faults), None)
    if isinstance(pattern, list) and isinstance(value, list) and pattern and value:
        for part in pattern:
            faults = [mismatch(item, part, f"{place}/{at}") for at, item in enumerate(value)]
            if all(faults):
                return "; ".join(faults)
        return None
    if isinstance(pattern, str) and pattern in TYPES:
        holds = value != ABSENT and type(value) in TYPES[pattern]
    else:
        holds = type(value) is type(pattern) and value == pattern
    return None if holds else f"{place} is {json.dumps(value)}, not {json.dumps(pattern)}"


class ReleaseTest(WorkspaceTest):
    def path(self, name):
        return self.home / name[2:] if name.startswith("~/") else self.workspace / name

    def start_afresh(self, files):
        for folder in self.workspace, self.home:
            shutil.rmtree(folder)
            folder.mkdir()
        (self.workspace / ".git").mkdir()
        for name, text in files.items():
            self.write(self.path(name), text)

    def assert_matches(self, value, pattern):
        if fault := mismatch(value, pattern):
            self.fail(fault)

    def assert_found(self, expression, text):
        self.assertRegex(text, re.compile(expression, re.MULTILINE))

    def assert_in_file(self, name, expression):
        self.assert_found(expression, self.path(name).read_text(encoding="utf-8"))


class CommandsTest(ReleaseTest):
    def run_case(self, case, each):
        self.assertLessEqual(set(case), CASE_KEYS)
        done = subprocess.run(["bash", "-c", case.get("run", "")], input="", capture_output=True,
                              encoding="utf-8", cwd=self.workspace, timeout=120,
                              env={**self.env, "EACH": each, "RELEASE": str(RELEASE)})
        self.assertEqual(done.returncode, case.get("status", 0), done.stderr + done.stdout)
        for key, text in ("output", done.stdout), ("errors", done.stderr):
            if key in case:
                self.assert_found(case[key], text)
        if "json" in case:
            self.assert_matches([json.loads(line) for line in done.stdout.splitlines()],
                                json.loads(case["json"]))
        if "document" in case:
            self.assert_matches(json.loads(done.stdout), json.loads(case["document"]))
        for name, expression in case.get("after", {}).items():
            self.assert_in_file(name, expression)
        if "words" in case:
            reports = self.records("check", status=1 if case["words"] else 0)
            self.assertEqual([f"{found['path']}:{found['word']}" for found in reports],
                             case["words"])

    def run_cases(self, program, name):
        # The scripts find it on PATH, where an installed one must not stand in for it.
        self.assertTrue((BUILD / program).exists(), f"{program} is not built")
        data = tomllib.loads((RELEASE / name).read_text(encoding="utf-8"))
        for case in data["case"]:
            for each in case.get("each", [""]):
                with self.subTest(run=case.get("run"), each=each, files=case.get("files")):
                    self.start_afresh(data["files"] | case.get("files", {}))
                    self.run_case(case, each)

    def test_commands(self):
        self.run_cases("nearmiss", "commands.toml")

    def test_settings_and_word_lists(self):
        self.run_cases("nearmiss", "settings.toml")

    def test_client(self):
        self.run_cases("nearmiss-client", "client.toml")


class ProtocolTest(ReleaseTest):
    def take_step(self, server, step):
        match step:
            case ["initialize", params, pattern]:
                params = {"processId": None, "rootUri": self.workspace.as_uri(), **params}
                self.assert_matches(server.request("initialize", params), pattern)
                server.notify("initialized", {})
            case ["request", method, params, pattern]:
                self.assert_matches(server.request(method, params), pattern)
            case ["refused", method, params, pattern]:
                self.assert_matches(server.response(server.post(method, params)),
                                    {"error": pattern})
            case ["cancel", method, params, pattern]:
                server.write(frame({"id": "cancelled", "method": method, "params": params})
                             + frame({"method": "$/cancelRequest", "params": {"id": "cancelled"}}))
                self.assert_matches(server.response("cancelled"), {"error": pattern})
            case ["notify", method, params]:
                server.notify(method, params)
            case ["open", name]:
                server.open(self.path(name).as_uri(), self.path(name).read_text(encoding="utf-8"),
                            "c" if name.endswith(".c") else "markdown")
            case ["wait", method, pattern]:
                server.wait(lambda message: message.get("method") == method
                            and not mismatch(message.get("params"), pattern))
            case ["file", name, expression]:
                self.assert_in_file(name, expression)
            case ["exit", status]:
                server.notify("exit")
                self.assertEqual(server.process.wait(server.timeout), status)
            case _:
                self.fail("there is no such step")

    def test_conversations(self):
        data = json.loads(PROTOCOL.replace("${root}", self.workspace.as_uri()))
        for name, steps in data["conversations"].items():
            self.start_afresh(data["files"])
            with self.subTest(name), Server(NEARMISS, self.env) as server:
                for step in steps:
                    try:
                        self.take_step(server, step)
                    except Exception as error:
                        error.add_note(f"in the step {json.dumps(step)}")
                        raise


class LibraryTest(ReleaseTest):
    def run_tool(self, *command):
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=self.workspace,
                              env=self.env, timeout=400)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def setUp(self):
        super().setUp()
        self.run_tool("cmake", "--install", BUILD, "--prefix", self.home, "--component", "library")

    def test_headers(self):
        self.assertEqual([name for name in (RELEASE / "headers.txt").read_text().split()
                          if not (self.home / "include/nearmiss" / name).is_file()], [])

    def test_example(self):
        # A library that is built with a sanitizer links only with the same compiler and flags.
        [compiler] = re.findall(r"^CMAKE_CXX_COMPILER:\w+=(.*)",
                                (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE)
        self.run_tool("cmake", "-GNinja", "-S", RELEASE / "library", "-B", "out",
                      f"-DCMAKE_PREFIX_PATH={self.home}",
                      "-DCMAKE_REQUIRE_FIND_PACKAGE_nearmiss=ON",
                      f"-DCMAKE_CXX_COMPILER={compiler}",
                      f"-DCMAKE_CXX_FLAGS={os.environ.get('NEARMISS_CXX_FLAGS', '')}")
        self.run_tool("cmake", "--build", "out")
        self.assertEqual(self.run_tool("out/example"), (RELEASE / "library/output.txt").read_text())
