#!/usr/bin/python3
"""Fits the cost of each kind of slip, and prints dictionaries/slips/fitted_costs.inc.

A cost is minus the logarithm of how often the slip is made where it could be, among the typos that
projects' maintainers have fixed and those that recur in the corpus. A pair is left out if its typo
is in an evaluation set.
"""
import argparse
import json
import math
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from histories import Project
from trees import REPOSITORY, add_data_options

LETTERS = "abcdefghijklmnopqrstuvwxyz"
EDGE = "#"  # Stands before and after each word.
SYMBOLS = LETTERS + EDGE
KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm"]
MAX_RULE_SIDE = 4
MAX_RULE_LETTERS = 3  # Not counting an edge. Longer rules would start to be misspelt words.
MIN_RULE_STEMS = 5  # A rule must be seen in this many unrelated words,
MIN_RULE_GAIN = 1.0  # and be this much cheaper than its single edits.
COST_OF_LOST_SYLLABLE = 3.5
# Programmers seldom spell by ear, so their typos do not show these. The costs are by reasoning.
SPELLINGS_OF_ONE_SOUND = [("ph", "f", 2.5), ("f", "ph", 5.0), ("ck", "k", 3.5), ("qu", "kw", 4.0),
                          ("x", "ks", 4.0), ("ght", "t", 4.0), ("tio", "sho", 5.0)]
SHARE_OF_FINGERS = 0.4
MIN_CORPUS_LETTERS = 6
MIN_CORPUS_LEAD = 15
PRIOR_CHANCES = 150  # How many chances the prior of a sparse count is worth.

Edit = tuple[int, int, int, int]  # meant[a:b] became typed[c:d].
Cost = Callable[[str, str, Edit], float]


def corpus_pairs(table: Path, program: Path) -> Iterator[tuple[str, str]]:
    """Strings that sources have in prose and do not repeat, with their only likely meaning."""
    rows = [line.split("\t") for line in table.read_text(errors="replace").split("\n")
            if re.match("[a-z]+\t", line)]
    sources = Counter({row[0]: int(row[1]) for row in rows})
    words = [word for word, total, in_prose, often, with_capital, _ in rows
             if len(word) >= MIN_CORPUS_LETTERS and int(in_prose) >= 0.7 * int(total)
             and int(often) <= 0.1 * int(total) and int(with_capital) <= 0.5 * int(total)]
    answers = subprocess.run([program, "suggest", "--format", "json", "--limit", "1"], check=True,
                             input="\n".join(words), capture_output=True, text=True).stdout
    for answer in map(json.loads, answers.splitlines()):
        typed, meant = answer["word"], "".join(answer["suggestions"])
        if (not answer["correct"] and sources[meant] >= MIN_CORPUS_LEAD * sources[typed]
                and not meant.startswith(typed[:-1]) and not typed.endswith(meant)
                and 0 < len(align(EDGE + meant + EDGE, EDGE + typed + EDGE, lambda *_: 1))
                <= (2 if len(typed) > 7 else 1)):
            yield meant, typed


def read_pairs(projects: list[Project], of_corpus: Iterator[tuple[str, str]],
               eval_folder: Path) -> list[tuple[str, str]]:
    """Returns (meant, typed), each between edges."""
    tables = [*eval_folder.glob("misspellings/*.tsv"), *eval_folder.glob("fixed-typos/*.tsv")]
    if not tables:
        sys.exit(f"{eval_folder} holds no evaluation sets, so their words cannot be left out")
    scored = {row.split("\t")[-2].lower() for table in tables
              for row in table.read_text().splitlines()}
    pairs = {(label.right.lower(), label.wrong.lower()) for project in projects
             for label in project.labels.values() if label.kind in ("non-word", "term")}
    pairs.update(of_corpus)
    return [(EDGE + meant + EDGE, EDGE + typed + EDGE) for meant, typed in sorted(pairs)
            if re.fullmatch("[a-z]+", meant + typed) and typed not in scored]


def align(meant: str, typed: str, cost: Cost) -> list[Edit]:
    """The cheapest single edits that turn one into the other."""
    start = 1
    while meant[start:start + 3] == typed[start:start + 3] and start + 3 < len(meant):
        start += 1
    last = len(meant) - 1, len(typed) - 1
    best: dict[tuple[int, int], tuple[float, list[Edit]]] = {(start, start): (0, [])}
    for i in range(start, last[0] + 1):
        for j in range(max(start, i - 4), min(last[1], i + 4) + 1):
            if (i, j) not in best:
                continue
            so_far, edits = best[i, j]
            steps = [(i + 1, j + 1), (i + 1, j), (i, j + 1)]
            if meant[i:i + 2] == typed[j:j + 2][::-1] and meant[i] != typed[j]:
                steps.append((i + 2, j + 2))
            for step in steps:
                if step[0] <= last[0] and step[1] <= last[1]:
                    edit = i, step[0], j, step[1]
                    same = meant[i:step[0]] == typed[j:step[1]]
                    total = so_far if same else so_far + cost(meant, typed, edit)
                    if step not in best or total < best[step][0]:
                        best[step] = total, edits if same else [*edits, edit]
    return best.get(last, (0, []))[1]


def are_near_keys(a: str, b: str) -> bool:
    places = [(row, keys.index(key) + row / 2) for key in (a, b)
              for row, keys in enumerate(KEYBOARD) if key in keys]
    return len(places) == 2 and math.dist(*places) < 1.2


def pair_class(a: str, b: str) -> tuple[bool, ...]:
    return a == b, a in "aeiouy" and b in "aeiouy", are_near_keys(a, b), EDGE in (a, b)


def smoothed_costs(slips: Counter[str], chances: Callable[[str], int]) -> dict[str, float]:
    """A cost for each pair of symbols. Sparse pairs lean on the rate of pairs like them."""
    keys = {a + b: pair_class(a, b) for a in SYMBOLS for b in SYMBOLS}
    class_slips, class_chances = Counter[tuple[bool, ...]](), Counter[tuple[bool, ...]]()
    for key, kind in keys.items():
        class_slips[kind] += slips[key]
        class_chances[kind] += chances(key)
    costs = {}
    for key, kind in keys.items():
        prior = (class_slips[kind] + 0.1) / (class_chances[kind] + PRIOR_CHANCES)
        weight = max(PRIOR_CHANCES, 1 / prior)
        costs[key] = -math.log((slips[key] + prior * weight) / (chances(key) + weight))
    return costs


def finger_cost(table: str, a: str, b: str) -> float:
    """The cost of a plain slip of the fingers, by reasoning: any letter is as easily missed."""
    if table in ("Swap", "OmitAfter", "OmitBefore") or a == b:
        return 3.5
    if table == "Replace":
        return 4.5 if are_near_keys(a, b) else 7
    return 5.5 if are_near_keys(a, b) else 7


def with_finger_slips(table: str, costs: dict[str, float]) -> dict[str, float]:
    """Some thousands of pairs leave many slips unseen, which are not much rarer for that."""
    return {key: -math.log((1 - SHARE_OF_FINGERS) * math.exp(-cost)
                           + SHARE_OF_FINGERS * math.exp(-finger_cost(table, key[0], key[1])))
            for key, cost in costs.items()}


class SingleEdits:
    """The tables of dictionaries/slips/slip_costs.cpp, each keyed by a letter and a symbol."""

    def __init__(self, pairs: list[tuple[str, str]], grams: Counter[str], cost: Cost) -> None:
        slips = {name: Counter[str]() for name in
                 ("Replace", "Swap", "OmitAfter", "OmitBefore", "AddAfter", "AddBefore")}
        for meant, typed in pairs:
            for edit in align(meant, typed, cost):
                for name, key in self.keys(meant, typed, edit):
                    slips[name][key] += 1
        chances: dict[str, Callable[[str], int]] = {
            "Replace": lambda key: grams[key[0]],
            "Swap": lambda key: grams[key],
            "OmitAfter": lambda key: grams[key[::-1]],
            "OmitBefore": lambda key: grams[key],
            "AddAfter": lambda key: grams[key[1]] // (2 if key[1] == EDGE else 1),
            "AddBefore": lambda key: grams[key[1]] // (2 if key[1] == EDGE else 1),
        }
        self.tables = {name: with_finger_slips(name, smoothed_costs(slips[name], chances[name]))
                       for name in slips}

    @staticmethod
    def keys(meant: str, typed: str, edit: Edit) -> list[tuple[str, str]]:
        a, b, c, d = edit
        if c == d:
            return [("OmitAfter", meant[a] + meant[a - 1]), ("OmitBefore", meant[a] + meant[b])]
        if a == b:
            return [("AddAfter", typed[c] + typed[c - 1]), ("AddBefore", typed[c] + typed[d])]
        return [("Replace", meant[a] + typed[c])] if b - a == 1 else [("Swap", meant[a:b])]

    def cost(self, meant: str, typed: str, edit: Edit) -> float:
        costs = [self.tables[name][key] for name, key in self.keys(meant, typed, edit)]
        return (2 * min(costs) + max(costs)) / 3


def rule_sites(meant: str, edits: list[Edit]) -> Iterator[tuple[Edit, list[Edit]]]:
    """Each run of edits with up to two letters of context, and the edits that it covers."""
    for first, (a, _, c, _) in enumerate(edits):
        room_before = a - (edits[first - 1][1] if first else 0)
        for last in range(first, len(edits)):
            _, b, _, d = edits[last]
            room_after = (edits[last + 1][0] if last + 1 < len(edits) else len(meant)) - b
            for before in range(min(2, room_before) + 1):
                for after in range(min(2 - before, room_after) + 1):
                    yield (a - before, b + after, c - before, d + after), edits[first:last + 1]


def fit_rules(pairs: list[tuple[str, str]], grams: Counter[str],
              single: SingleEdits) -> list[tuple[str, str, float]]:
    """Substrings that are mistaken for others more often than their single edits explain."""
    seen: dict[tuple[str, str], list[tuple[str, float]]] = {}
    for meant, typed in pairs:
        for (a, b, c, d), edits in rule_sites(meant, align(meant, typed, single.cost)):
            if all(0 < len(side) <= MAX_RULE_SIDE and len(side.strip(EDGE)) <= MAX_RULE_LETTERS
                   for side in (meant[a:b], typed[c:d])):
                plain = sum(single.cost(meant, typed, edit) for edit in edits)
                seen.setdefault((meant[a:b], typed[c:d]), []).append((meant[:6], plain))
    rules = []
    for (meant, typed), uses in sorted(seen.items()):
        cost = -math.log((len(uses) - 1.5) / (grams[meant] + 20)) if len(uses) > 1 else math.inf
        plain = sum(cost for _, cost in uses) / len(uses)
        if len({stem for stem, _ in uses}) >= MIN_RULE_STEMS and cost + MIN_RULE_GAIN <= plain:
            rules.append((meant, typed, cost))
    return rules + lost_syllables(grams) + SPELLINGS_OF_ONE_SOUND


def lost_syllables(grams: Counter[str]) -> list[tuple[str, str, float]]:
    """Fingers skip from a letter to its next use: `partion`. Few pairs show any one of these."""
    return [(gram, gram[0], COST_OF_LOST_SYLLABLE) for gram, count in sorted(grams.items())
            if len(gram) == 3 and gram[0] == gram[2] != gram[1] and count >= MIN_RULE_STEMS
            and gram.isalpha()]


def print_source(pair_count: int, single: SingleEdits, rules: list[tuple[str, str, float]]) -> None:
    print(f"// Written by tools/spelling/fit_slips.py from {pair_count} pairs.")
    print("// Costs are in tenths. Rows and columns run from a to z, then the word's edge.")
    for name, table in single.tables.items():
        print(f"constexpr CostTable k{name} = {{{{")
        for a in SYMBOLS:
            print(" {" + ",".join(str(round(10 * table[a + b])) for b in SYMBOLS) + "},")
        print("}};")
    print("constexpr SubstringSlip kFittedSlips[] = {")
    items = [f'{{"{meant}", "{typed}", {round(10 * cost)}}},' for meant, typed, cost in rules]
    for start in range(0, len(items), 4):
        print("   ", *items[start:start + 4])
    print("};")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_options(parser, with_trees=False)
    parser.add_argument("--words", type=Path, required=True, metavar="TABLE",
                        help="the words.tsv that count_corpus wrote")
    parser.add_argument("--program", type=Path, default=REPOSITORY / "build" / "nearmiss")
    parser.add_argument("projects", nargs="+", type=Project, metavar="FOLDER",
                        help="made by tools/history/restore.py")
    arguments = parser.parse_args()
    pairs = read_pairs(arguments.projects, corpus_pairs(arguments.words, arguments.program),
                       arguments.eval)
    grams = Counter(meant[i:i + size] for meant, _ in pairs for size in range(1, MAX_RULE_SIDE + 1)
                    for i in range(len(meant) - size + 1))
    first_fit = SingleEdits(pairs, grams, lambda meant, typed, edit: 1)
    single = SingleEdits(pairs, grams, first_fit.cost)
    print_source(len(pairs), single, fit_rules(pairs, grams, single))


if __name__ == "__main__":
    main()
