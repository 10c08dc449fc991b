"""Fails if two headers define a type of one name in one namespace.

The linker would keep the functions of only one of them, and say nothing.
usage: check_type_names.py HEADER...
"""
import re
import sys
from collections import defaultdict

NAMESPACE = re.compile(r"namespace (nearmiss[\w:]*) \{")
DEFINITION = re.compile(r"(?:class|struct|enum class) (\w+)(?: final)?(?: : [^;]*)? \{")


def clashes(paths: list[str]) -> list[str]:
    places = defaultdict(list)
    for path in paths:
        namespace = ""
        with open(path, encoding="utf-8") as lines:
            for line in lines:
                if match := NAMESPACE.match(line):
                    namespace = match[1]
                elif match := DEFINITION.match(line):
                    places[f"{namespace}::{match[1]}"].append(path)
    return [f"{name} is defined in {' and '.join(found)}"
            for name, found in places.items() if len(found) > 1]


if __name__ == "__main__":
    sys.exit("\n".join(clashes(sys.argv[1:])) or None)
