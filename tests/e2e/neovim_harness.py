"""Runs the Lua tests in neovim/, each in a Neovim and a workspace of its own."""
import re
import subprocess
from functools import partialmethod
from pathlib import Path

import harness

FOLDER = Path(__file__).with_name("neovim")


def lua_tests(name: str, plugins: list[str]) -> type[harness.WorkspaceTest]:
    """A test case with a method for each `function tests.NAME()` of the file."""
    script = FOLDER / name
    runtime_path = ",".join([str(harness.PROJECT / "clients/neovim"), *plugins])

    def run(self: harness.WorkspaceTest, test: str) -> None:
        done = subprocess.run(
            ["nvim", "--headless", "--clean", "-n", "--cmd", f"set runtimepath+={runtime_path}",
             "-c", f"lua require('drive').run(require('{script.stem}').{test})"],
            env={**self.env, "LUA_PATH": f"{FOLDER}/?.lua;;"}, cwd=self.workspace,
            stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=90)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stderr, r"Error|E\d+:|deprecated")

    tests = re.findall(r"^function tests\.(\w+)", script.read_text("utf-8"), re.MULTILINE)
    return type(script.stem, (harness.WorkspaceTest,),
                {f"test_{test}": partialmethod(run, test) for test in tests})
