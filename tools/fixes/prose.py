"""Finds the changes that lie outside comments, docstrings and prose."""
import re
from collections.abc import Callable, Iterator
from itertools import groupby

import markdown_files
import rst_files
from changes import Change
from lexing import PROSE, judge_tokens, lexer_for_file, lexer_named
from projects import Files, decode

Parts = Callable[[str], Iterator[tuple[str, str, str]]]
# Canadian syllabics: letters of one column and no case, so that they disturb no markup.
MARKS = [chr(code) for code in range(0x1401, 0x166D)]
MARK = re.compile(f"[{MARKS[0]}-{MARKS[-1]}]")


def judge_document(parts: Parts, text: str, offsets: list[int]) -> list[str]:
    """The parsers keep no offsets, so each place gets a mark that is then sought in the parts."""
    if len(offsets) > len(MARKS):
        return (judge_document(parts, text, offsets[:len(MARKS)])
                + judge_document(parts, text, offsets[len(MARKS):]))
    letters = list(MARK.sub("x", text))
    originals = {ord(mark): text[offset] for mark, offset in zip(MARKS, offsets)}
    for mark, offset in zip(MARKS, offsets):
        letters[offset] = mark
    verdicts: dict[str, str] = {}
    for name, language, content in parts("".join(letters)):
        places = [match.start() for match in MARK.finditer(content)]
        lexer = lexer_named(language) if places and language not in ("", "text") else None
        found = [PROSE if name == "prose" else name] * len(places)
        if lexer:
            found = [verdict and f"{name}, {verdict}"
                     for verdict in judge_tokens(lexer, content.translate(originals), places)]
        for place, verdict in zip(places, found):
            verdicts.setdefault(content[place], verdict)
    return [verdicts.get(mark, "markup") for mark in MARKS[:len(offsets)]]


def judge_edits(path: str, text: str, edits: list[tuple[int, str]]) -> list[str] | None:
    """Judges each piece of text by all its words. Gives None if the file has no lexer."""
    parts = (markdown_files.parts if path.endswith(markdown_files.SUFFIXES)
             else rst_files.parts if path.endswith(rst_files.SUFFIXES) else None)
    # In a document, what is no word is layout.
    places = [(index, offset + match.start()) for index, (offset, piece) in enumerate(edits)
              for match in re.finditer(r"[^\W_]+" if parts else r"\w+|\S", piece)]
    offsets = [offset for _, offset in places]
    if parts:
        found = judge_document(parts, text, offsets)
    elif lexer := lexer_for_file(path, text):
        found = judge_tokens(lexer, text, offsets)
    else:
        return None
    verdicts = [PROSE] * len(edits)
    for (index, _), verdict in zip(places, found):
        verdicts[index] = verdicts[index] or verdict
    return verdicts


def changes_outside_prose(before: Files, after: Files,
                          changes: list[Change]) -> tuple[list[str], list[str]]:
    """Judges both the old and the new text. Returns the faults, and the files without a lexer."""
    faults, unlexed = [], []
    for path, group in groupby(changes, lambda change: change.path):
        own = list(group)
        old = judge_edits(path, decode(before.get(path, b"")),
                          [(change.old_offset, change.wrong) for change in own])
        new = judge_edits(path, decode(after.get(path, b"")),
                          [(change.new_offset, change.right) for change in own])
        if old is None or new is None:
            unlexed.append(f"{path}: {len(own)} changed")
        else:
            faults += [f"{change} in {was or now}"
                       for change, was, now in zip(own, old, new) if was or now]
    return faults, unlexed
