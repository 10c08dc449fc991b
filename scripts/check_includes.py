"""Fails if an include points the wrong way, or a header includes a library that is slow to compile.

usage: check_includes.py FILE...    (paths from the repository's root)
"""
import re
import sys
from collections.abc import Iterator

# What each part may include beside itself. docs/architecture.md gives the reasons.
BASE = ["core/", "server/base/"]
SYNTAX = [*BASE, "server/syntax/"]
WORKSPACE = [*SYNTAX, "server/workspace/"]
SPELLING = [*WORKSPACE, "dictionaries/", "server/settings/", "server/spelling/"]
FRONT_END = [*BASE, "server/engine/"]
ALLOWED: dict[str, list[str]] = {
    "core/": [],
    "dictionaries/": ["core/"],
    "server/base/": ["core/"],
    "server/syntax/": BASE,
    "server/settings/": [*BASE, "dictionaries/hunspell/finder.h", "dictionaries/word_list.h"],
    "server/workspace/": SYNTAX,
    "server/search/": WORKSPACE,
    "server/spelling/": SPELLING,
    "server/engine/": [*SPELLING, "server/search/"],
    "server/lsp/": FRONT_END,
    "server/cli/": [*FRONT_END, "server/lsp/serve.h"],
    "server/main.cpp": ["server/cli/"],
    "clients/cli/": ["core/text/", "server/cli/options/", "server/cli/output/"],
}
INPUT_AND_OUTPUT = ("filesystem", "fstream", "iostream", "cstdio", "unistd.h", "nlohmann/")
HEAVY = ("boost/", "CLI/", "nlohmann/json.hpp", "toml++/", "yaml-cpp/")
INCLUDE = re.compile(r'#include ["<]([^">]+)')


def fault(path: str, included: str) -> str | None:
    part = next((part for part in ALLOWED if path.startswith(part)), None)
    if part is None:
        return "this folder has no rule in scripts/check_includes.py"
    is_ours = included.startswith(("core/", "dictionaries/", "server/", "clients/", "tests/"))
    if is_ours and not included.startswith((part, *ALLOWED[part])):
        return f"{part} may not include {included}"
    if part == "core/" and included.startswith(INPUT_AND_OUTPUT):
        return f"core/ does no input or output, so it may not include {included}"
    if path.endswith(".h") and included.startswith(HEAVY):
        return f"{included} is slow to compile; include it in a .cpp file"
    return None


def faults_in(path: str) -> Iterator[str]:
    with open(path, encoding="utf-8") as lines:
        for number, line in enumerate(lines, 1):
            if (match := INCLUDE.match(line)) and (reason := fault(path, match[1])):
                yield f"{path}:{number}: {reason}"


if __name__ == "__main__":
    sources = [path for path in sys.argv[1:] if path.endswith((".cpp", ".h"))]
    sys.exit("\n".join(reason for path in sources for reason in faults_in(path)) or None)
