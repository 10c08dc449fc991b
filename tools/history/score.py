#!/usr/bin/env python3
"""Runs a spell checker on folders that restore.py made, and scores it by kind of typo.

A label is found if a report on its line holds its word. Every other report is on the project as it
stands, and the judged tables say whether it is real. Vendored folders count for nothing.
"""
import argparse
import json
import signal
import sys
from pathlib import Path

from checkers import TOOLS, find_program, run_checker
from figures import format_table, measure, median_real_share
from layout import read_restored
from listing import LISTS, list_rows
from matching import Judgements, match


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER",
                        help="named as its project is in the judged tables")
    parser.add_argument("--tool", choices=TOOLS, default="nearmiss", help="default: %(default)s")
    parser.add_argument("--program", help="the tool's path; default: its name, on PATH")
    parser.add_argument("--judged", type=Path, action="append", default=[], metavar="TABLE",
                        help="rows of project, what and cause, with tabs between them. `what` is "
                        "PATH:LINE:word, which wins, or a word in lower case. The cause `typo` "
                        "means real, and any other false. May be repeated.")
    parser.add_argument("--list", choices=LISTS, help="print these rows in place of the figures")
    parser.add_argument("--json", action="store_true",
                        help="print one object, or with --list one for each row")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    program = find_program(options.program or options.tool)
    judgements = Judgements(options.judged)
    projects = [read_restored(folder) for folder in options.folders]
    names = [project.name for project in projects]
    if repeated := [name for name in names if names.count(name) > 1]:
        sys.exit(f"two folders are named {repeated[0]}")
    outcomes = [match(project, run_checker(TOOLS[options.tool], program, project.tree), judgements)
                for project in projects]
    if options.list:
        for outcome in outcomes:
            for row in list_rows(outcome, options.list):
                print(json.dumps(row) if options.json else "\t".join(row.values()))
        return
    by_project = {outcome.project.name: measure([outcome]) for outcome in outcomes}
    if options.json:
        print(json.dumps({"projects": by_project, "total": measure(outcomes),
                          "median-real-share": median_real_share(by_project)}))
    else:
        print(format_table(by_project, measure(outcomes)))


if __name__ == "__main__":
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # A list is often piped to `head`.
    main()
