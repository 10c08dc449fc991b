"""nearmiss-client against servers that are not ours: clangd, and a mock that can misbehave."""
import json
import os
import pty
import select
import shlex
import signal
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

from harness import BUILD, WorkspaceTest

CLIENT = str(BUILD / "nearmiss-client")
MOCK = [sys.executable, str(Path(__file__).with_name("mock_server.py"))]


def mock(*fault):
    return ["--server", "exec " + shlex.join([*MOCK, *fault])]


class ClientTest(WorkspaceTest):
    server = mock()

    def client(self, *arguments, status, stdin="", server=None):
        done = subprocess.run([CLIENT, *(server or self.server), *arguments], input=stdin,
                              capture_output=True, encoding="utf-8", cwd=self.workspace,
                              env=self.env, timeout=90)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout)
        return done

    def script(self, text, *options, status=0):
        self.write("test.lsp", dedent(text).lstrip())
        return self.client(*options, "run", "test.lsp", status=status)


class OneShotTest(ClientTest):
    def test_diagnostics_count_code_points_in_every_encoding(self):
        self.write("a b%é.txt", "fine\r\né😀 bad\n")
        for encoding in "utf-8", "utf-16", "utf-32":
            patch = json.dumps({"capabilities": {"general": {"positionEncodings": [encoding]}}})
            done = self.client("--initialize", patch, "diagnostics", "./a b%é.txt", status=1)
            self.assertEqual(done.stdout, "a b%é.txt:2:4: bad word\n")

    def test_clean_file(self):
        self.write("a.txt", "fine\n")
        self.assertEqual(self.client("diagnostics", "a.txt", status=0).stdout, "")

    def test_missing_file_is_named_and_the_others_are_shown(self):
        self.write("a.txt", "bad")
        done = self.client("diagnostics", "gone.txt", "a.txt", status=2)
        self.assertIn("gone.txt", done.stderr)
        self.assertEqual(done.stdout, "a.txt:1:1: bad word\n")

    def test_actions(self):
        self.write("a.txt", "😀😀😀😀 bad")
        self.assertEqual(self.client("actions", "a.txt", "1:6", status=0).stdout,
                         "By edit\nBy command\n")
        self.assertEqual(self.client("actions", "a.txt", "1:5", status=0).stdout, "")

    def test_request(self):
        for params in {"a": [1, "${root}"]}, [1, 2]:
            done = self.client("request", "echo", json.dumps(params), status=0)
            self.assertEqual(json.loads(done.stdout), params)
        self.assertIn("error -32601: no other", self.client("request", "other", status=2).stderr)

    def test_trace_and_latency(self):
        log = self.client("request", "echo", "{}", "--trace", "--latency", status=0).stderr
        self.assertRegex(log, r'ms --> \{"id":2,.*"method":"echo"')
        self.assertRegex(log, r'ms <-- .*"id": 2, "result": \{\}')
        self.assertRegex(log, r"\necho +1( +\d+\.\d\d){4}\n")

    def test_port(self):
        server = subprocess.Popen([*MOCK, "listen"], stdout=subprocess.PIPE, text=True)
        self.addCleanup(server.kill)
        with server.stdout:
            port = ["--port", server.stdout.readline().strip()]
        self.assertEqual(self.client("request", "echo", "{}", server=port, status=0).stdout, "{}\n")
        self.assertEqual(server.wait(30), 0)
        self.assertIn("cannot connect", self.client("request", "x", server=port, status=2).stderr)

    def test_bad_arguments_are_named(self):
        self.write("a.txt", "text")
        for arguments, message in [
            (["actions", "a.txt", "0:1"], "'0:1' is not LINE:COLUMN"),
            (["actions", "a.txt", "9:1"], "9:1 is outside a.txt"),
            (["diagnostics", "."], "not a regular file"),
            (["request", "echo", "{oops"], "invalid JSON: {oops"),
            (["--timeout", "0", "request", "echo"], "time-out"),
            (["--port", "70000", "request", "echo"], "--port"),
            (["run", "none.lsp"], "cannot read none.lsp"),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.client(*arguments, status=2).stderr)


class FaultTest(ClientTest):
    def test_fault_is_reported_with_the_servers_last_words(self):
        for fault, message in [
            ("exit", "exited with status 7"),
            ("crash", "killed by signal 9"),
            ("chatter", "not a message header: Starting up"),
            ("bad-json", "invalid JSON: {nope"),
            ("deep", "nested more than 512 deep"),
            ("huge", "the limit is 1 GiB"),
        ]:
            with self.subTest(fault):
                log = self.client("request", "echo", server=mock(fault), status=2).stderr
                self.assertIn(message, log)
                self.assertIn("last words␛[2J", log)

    def test_time_out(self):
        self.write("large.txt", "text\n" * 100000)
        for fault, command, message in [
            ("hang", "request echo", "waiting for the response to echo"),
            ("flood", "request echo", "waiting for the response to echo"),
            ("hang", "open large.txt", "waiting for the server to read its input"),
        ]:
            with self.subTest(fault=fault, command=command):
                script = f"initialize\ntimeout 0.2\n{command}\n"
                log = self.client("run", "-", stdin=script, server=mock(fault), status=2).stderr
                self.assertIn(f"-:3: {command}\n  timed out after 0.2 s {message}", log)

    def test_interrupt_ends_a_hung_server(self):
        # The server inherits this pipe, which therefore closes only when both have ended.
        ours, theirs = os.pipe()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([CLIENT, *mock("hang"), "--trace", "request", "echo"], text=True,
                              stderr=subprocess.PIPE, pass_fds=[theirs]) as client:
            os.close(theirs)
            next(line for line in client.stderr if "last words" in line)
            client.send_signal(signal.SIGINT)
        self.assertEqual(client.returncode, -signal.SIGINT)
        self.assertEqual(select.select([ours], [], [], 30)[0], [ours])

    def test_missing_server(self):
        done = self.client("request", "echo", server=["--server", "no-such-server"], status=2)
        self.assertIn("no-such-server", done.stderr)


class ControlCharacterTest(ClientTest):
    # Clearing the screen, with the escape in one byte and in two; a bell; a backspace; a delete.
    CONTROLS = "\x1b[2J\x9b2J\x07\x08\x7f"

    def test_none_from_a_file_or_a_server_is_printed_raw(self):
        name = f"a{self.CONTROLS}.txt"
        self.write(name, f"bad needle {self.CONTROLS}\n")
        quoted_name, quoted = json.dumps(name), json.dumps(self.CONTROLS)
        for server, line, status in [
            (mock(), f"diagnostics {quoted_name}", 0),
            (mock(), f"text {quoted_name}", 0),
            (mock(), f"read {quoted_name}\nexpect nothing", 1),
            (mock(), f"request echo [{quoted}]", 0),
            (mock(), f"request {quoted}", 2),
            ([*mock(), "--trace"], f"open {quoted_name}", 0),
            (["--server", f"cat {shlex.quote(name)}"], "initialize", 2),
            (["--server", f"cat {shlex.quote(name)} >&2"], "initialize", 2),
            (["--server", "nearmiss lsp"], "search needle", 0),
        ]:
            with self.subTest(line):
                done = self.client("run", "-", stdin=line + "\nprint", server=server, status=status)
                self.assertIn("[2J", done.stdout + done.stderr)
                self.assertNotRegex(done.stdout + done.stderr, r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class ScriptTest(ClientTest):
    def test_edit_and_apply(self):
        self.script(r"""
            write notes/a.txt "é😀 bad\nend"
            actions notes/a.txt 1:4
            apply
            edit notes/a.txt 2:1-2:4 "😀 bad"
            diagnostics notes/a.txt
            expect "notes/a.txt:2:3: bad word"
            actions notes/a.txt 2:3
            apply command
            expect json {"applied": true}
            save notes/a.txt
            read notes/a.txt
            expect "é😀 good"
                "😀 fine"
            close notes/a.txt
            remove notes
            open untitled:1 "bad"
            diagnostics untitled:1
            expect "untitled:1:1:1: bad word"
            """)
        self.assertFalse((self.workspace / "notes").exists())

    def test_saving_never_loses_bytes(self):
        path = self.write("old.txt", b"caf\xe9 bad")
        self.assertIn("not UTF-8", self.script("save old.txt", status=2).stderr)
        self.assertEqual(path.read_bytes(), b"caf\xe9 bad")

    def test_protocol_commands(self):
        self.script("""
            answer workspace/configuration {"a": {"b": 3}}
            request ask {"method": "workspace/configuration",
                         "params": {"items": [{"section": "a.b"}, {"section": "c"}]}}
            expect json [3, null]
            wait workspace/configuration {"items": [{"section": "a.b"}, {}]}
            post never
            cancel
            response
            expect error -32800
            send {"id": "mine", "method": "echo", "params": [1]}
            response
            expect json [1]
            repeat 5 request echo
            latency
            expect json /echo/count 5
            shutdown
            expect 0
            start
            notify exit
            ended
            expect 0
            """)

    def test_variables(self):
        done = self.script(r"""
            request echo {"uri": "${root}/a", "list": [1, "q\"q"]}
            request echo {"uri": ${/uri}, "list": ${/list}, "text": "${/list/1} ${other}"}
            print
            """)
        self.assertEqual(json.loads(done.stdout), {
            "uri": self.workspace.as_uri() + "/a", "list": [1, 'q"q'], "text": 'q"q ${other}'})

    def test_failure_shows_the_line_with_expected_and_actual(self):
        done = self.script("""
            # A comment.
            open a.txt "one\\ntwo"
            text a.txt
            expect one three
            write unreached.txt ""
            """, status=1)
        self.assertEqual(done.stderr, dedent("""\
            test.lsp:4: expect one three
              expected: one
                        three
              actual:   one
                        two
            """))
        self.assertFalse((self.workspace / "unreached.txt").exists())

    def test_each_expectation_can_hold_and_fail(self):
        for holds, fails in [
            ("expect contains one", "expect contains two"),
            ("expect lacks two", "expect lacks one"),
            ("expect count 5", "expect count 4"),
            ('expect json {"a": ["one"], "b": null}', 'expect json {"a": []}'),
            ('expect json /a/0 "one"', 'expect json {"a": null}'),
            ("expect json {}", "expect nothing"),
            ("expect json /b null", "expect error"),
            ("eventually count 5", "eventually count 6"),
        ]:
            with self.subTest(fails):
                script = f'initialize\ntimeout 2\nrequest echo {{"a": ["one"]}}\n{holds}\n{fails}'
                self.assertIn(f"test.lsp:5: {fails}\n", self.script(script, status=1).stderr)

    def test_error_response_fails_unless_expected(self):
        self.assertIn("test.lsp:1: request other", self.script("request other", status=2).stderr)
        self.script("request other\nexpect nothing", status=1)
        self.script("request other\nexpect error -1", status=1)

    def test_bad_script(self):
        for text, message in [
            ("frobnicate", "unknown command 'frobnicate'"),
            ("edit a.txt", "usage: edit FILE PLACE TEXT"),
            ('open a.txt "text', "unclosed quote"),
            ("expect nothing", "no command has run"),
            ("apply 3", "no action '3'"),
            ("request echo ${/0}", "the last result has no /0"),
        ]:
            with self.subTest(text):
                self.assertIn(message, self.script(text, status=2).stderr)


class PromptTest(ClientTest):
    def type_at_terminal(self, keys, until):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([CLIENT, *self.server], stdin=theirs, stdout=theirs, stderr=theirs,
                              cwd=self.workspace, env={**self.env, "TERM": "xterm"}) as client:
            os.close(theirs)
            self.addCleanup(client.kill)
            for expected, answer in ("lsp> ", keys), (until, "quit\n"):
                screen = b""
                while expected.encode() not in screen or not screen.endswith(b"lsp> "):
                    if not select.select([ours], [], [], 30)[0]:
                        client.kill()
                        self.fail(screen)
                    screen += os.read(ours, 4096)
                os.write(ours, answer.encode())
            self.assertEqual(client.wait(30), 0)

    def test_history_outlasts_the_program(self):
        self.write("é.txt", "bad")
        self.type_at_terminal("diagnostics é.txt\n", until="1:1: bad word")
        up_twice = "\x1b[A\x1b[A\n"
        self.type_at_terminal(up_twice, until="1:1: bad word")

    def test_goes_on_after_a_mistake(self):
        done = self.client(stdin='oops\nopen a.txt "bad"\ndiagnostics a.txt\n', status=2)
        self.assertIn("unknown command 'oops'", done.stderr)
        self.assertEqual(done.stdout, "a.txt:1:1: bad word\n")


class ClangdTest(ClientTest):
    server = ["--server", "clangd --background-index=false", "--timeout", "60"]

    def test_fix_hover_and_complete(self):
        self.write("main.c", "int total;\nint get(void) { /* é😀 */ return total }\n")
        self.script("""
            diagnostics main.c
            expect count 1
            expect contains "main.c:2:39: Expected ';'"
            actions main.c 2:39 quickfix
            apply "insert ';'"
            text main.c
            expect contains "/* é😀 */ return total; }"
            diagnostics main.c
            expect nothing
            hover main.c 2:34
            expect contains "int total"
            complete main.c 2:36
            expect contains total
            symbols total
            eventually "main.c:1:5: total"
            shutdown
            expect 0
            """)
