#!/usr/bin/env python3
"""Runs `nearmiss check` at both levels on small inputs modelled on the faults of other checkers.

Each line of the cases file is a JSON object: `text` is written to `filename` in an empty folder,
the reported words must equal `flag`, and `fix` gives their first suggestions.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[2]


def find_fault(program: Path, case: dict[str, Any], level: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as home:
        (Path(folder) / case["filename"]).write_bytes(case["text"].encode())
        done = subprocess.run([program, "check", "--format", "json", "--level", level], cwd=folder,
                              env={"HOME": home, "PATH": os.environ["PATH"]}, capture_output=True)
    if done.returncode > 1:
        return done.stderr.decode()
    reports = [json.loads(line) for line in done.stdout.splitlines()]
    words = [report["word"] for report in reports]
    if words != case["flag"]:
        return f"reported {words}, not {case['flag']}"
    fixes = {report["word"]: next(iter(report["suggestions"]), None) for report in reports}
    if any(fixes[word] != right for word, right in case["fix"].items()):
        return f"suggested {fixes}, not {case['fix']}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, required=True, metavar="FILE")
    parser.add_argument("--nearmiss", type=Path, default=PROJECT / "build/nearmiss")
    options = parser.parse_args()
    if not options.cases.is_file():
        parser.error(f"{options.cases} is not a file")
    cases = [json.loads(line) for line in options.cases.read_bytes().splitlines()]
    program = options.nearmiss.resolve()
    failures = 0
    for level in ("likely", "unknown"):
        faults = [(case["id"], find_fault(program, case, level)) for case in cases]
        failed = [f"  {name}: {fault}" for name, fault in faults if fault]
        passed = len(cases) - len(failed)
        print(f"--level {level}: {passed} of {len(cases)} pass", *failed, sep="\n")
        failures += len(failed)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
