#!/usr/bin/env python3
"""Compares nearmiss with the hunspell program in German, French, Spanish and Russian.

The text is git's own translations, from Debian's git package. Words are drawn from it by their
frequency and given one seeded random slip each: a swap, or a letter left out, added or replaced.
"""
import argparse
import json
import random
import re
import resource
import struct
import subprocess
import tempfile
from pathlib import Path

DICTIONARIES = {"de": "de_DE", "fr": "fr_FR", "es": "es_ES", "ru": "ru_RU"}
WORD = re.compile(r"(?<![\w'’%<-])[^\W\d_]{5,}(?![\w'’>-])")


def translations(language: str) -> list[str]:
    catalogue = Path(f"/usr/share/locale/{language}/LC_MESSAGES/git.mo").read_bytes()
    count, _, table = struct.unpack_from("<3I", catalogue, 8)
    spans = (struct.unpack_from("<2I", catalogue, table + 8 * i) for i in range(1, count))
    return [catalogue[start:start + size].split(b"\0")[0].decode() for size, start in spans]


def run(command: list[str], text: str, folder: str) -> tuple[list[str], float]:
    """Returns the lines printed and the processor time."""
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    done = subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", cwd=folder)
    if done.returncode > 1:
        raise SystemExit(f"{command[0]} failed")
    return done.stdout.splitlines(), used() - before


def slip(word: str, letters: str, chance: random.Random) -> str:
    at = chance.randrange(1, len(word) - 1)
    head, tail, letter = word[:at], word[at:], chance.choice(letters)
    return head + chance.choice([tail[1] + tail[0] + tail[2:], tail[1:], letter + tail,
                                 letter + tail[1:]])


def share(hits: list[bool]) -> str:
    return f"{100 * sum(hits) / len(hits):.0f}%"


def compare(nearmiss: str, language: str, count: int, folder: str) -> str:
    hunspell = ["hunspell", "-i", "utf-8", "-d", DICTIONARIES[language]]

    def unknown(words: list[str]) -> set[str]:
        return set(run([*hunspell, "-l"], "\n".join(words), folder)[0])

    lines = "\n".join(translations(language)).splitlines()
    places = [(row, match) for row, line in enumerate(lines) for match in WORD.finditer(line)
              if match[0][1:].islower()]
    jargon = unknown([match[0] for _, match in places])
    chance = random.Random(1)
    letters = "".join(match[0] for _, match in places).lower()
    drawn = {row: (match, slip(match[0], letters, chance))
             for row, match in chance.sample(places, 2 * count) if match[0] not in jargon}
    wrong = unknown([typo for _, typo in drawn.values()])
    slips = [(row, match, typo) for row, (match, typo) in drawn.items() if typo in wrong][:count]
    typos = "".join(f"{typo}\n" for _, _, typo in slips)

    printed, our_time = run([nearmiss, "suggest", "--format", "json", "--language", language],
                            typos, folder)
    ours = [json.loads(line)["suggestions"] for line in printed]
    printed, their_time = run([*hunspell, "-a"], typos, folder)
    theirs = [line.partition(": ")[2].split(", ") for line in printed[1:] if line]
    columns = [language]
    for top in (1, 5):
        columns.append(" / ".join(
            share([match[0] in found[:top]
                   for (_, match, _), found in zip(slips, lists, strict=True)])
            for lists in (ours, theirs)))
    columns.append(f"{their_time / our_time:.0f}x")

    for row, match, typo in slips:
        lines[row] = lines[row][:match.start()] + typo + lines[row][match.end():]
    Path(folder, "text.txt").write_text("\n".join(lines), encoding="utf-8")
    printed, _ = run([nearmiss, "check", "--format", "json", "--language", f"en,{language}"],
                     "", folder)
    reports = {(report["line"] - 1, report["word"]) for report in map(json.loads, printed)}
    planted = {(row, typo) for row, _, typo in slips}
    columns += [share([place in reports for place in planted]),
                f"{len(reports - planted)} in {len(lines)} lines"]
    return f"| {' | '.join(columns)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nearmiss", type=Path, default=Path("build/nearmiss"))
    parser.add_argument("--words", type=int, default=200, help="slips for each language")
    arguments = parser.parse_args()
    print("| Language | First right (nearmiss / hunspell) | In the first five | Speed-up |"
          " Slips that `check` reports | Its other reports |\n" + "| --- " * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for language in DICTIONARIES:
            print(compare(str(arguments.nearmiss.resolve()), language, arguments.words, folder))


if __name__ == "__main__":
    main()
