"""Finds the Python and JavaScript files that parsed before a fix, and do not after it."""
import subprocess
import tempfile
import warnings
from pathlib import Path

from projects import Files, changed_paths

# The ways to read a file. A .js file is a module or a script, whichever it parsed as before.
READINGS = {".py": [".py"], ".pyi": [".py"], ".js": [".cjs", ".mjs"], ".cjs": [".cjs"],
            ".mjs": [".mjs"]}


def parses(source: bytes, reading: str) -> bool:
    if reading == ".py":
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(source, "", "exec", dont_inherit=True)
        except (SyntaxError, ValueError):
            return False
        return True
    with tempfile.NamedTemporaryFile(suffix=reading) as file:
        file.write(source)
        file.flush()
        return subprocess.run(["node", "--check", file.name], capture_output=True).returncode == 0


def broken_files(before: Files, after: Files) -> tuple[list[str], list[str]]:
    """Returns the changed files that stopped parsing, and those that never parsed."""
    broken, unparsed = [], []
    for path in changed_paths(before, after):
        if path in before and path in after and (readings := READINGS.get(Path(path).suffix)):
            reading = next((each for each in readings if parses(before[path], each)), None)
            if reading is None:
                unparsed.append(path)
            elif not parses(after[path], reading):
                broken.append(path)
    return broken, unparsed
