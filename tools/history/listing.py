"""Lists misses and reports as rows whose first two columns are those of a judged table."""
from collections.abc import Iterator

from clone import decode
from layout import Place, Restored
from matching import VERDICTS, Outcome

LISTS = "misses", "wrong-suggestions", *VERDICTS
LONGEST_EXCERPT = 200


def excerpt(project: Restored, place: Place, word: str) -> str:
    """The line, cut to the part around the word. It is empty if the file has lost the line."""
    try:
        line = decode((project.tree / place.path).read_bytes()).split("\n")[place.line - 1]
    except (OSError, IndexError):
        return ""
    line = "".join(each if each.isprintable() else "?" for each in " ".join(line.split()))
    start = max(0, min(line.find(word) - LONGEST_EXCERPT // 2, len(line) - LONGEST_EXCERPT))
    return line[start:start + LONGEST_EXCERPT]


def row(project: Restored, place: Place, word: str, **details: str) -> dict[str, str]:
    return {"project": project.name, "what": f"{place.path}:{place.line}:{word}", **details,
            "text": excerpt(project, place, word)}


def list_rows(outcome: Outcome, name: str) -> Iterator[dict[str, str]]:
    project = outcome.project
    if name in VERDICTS:
        for report in outcome.others[name]:
            yield row(project, report.place, report.word, suggestion=report.suggestion)
        return
    for place, typo in sorted(project.labels.items()):
        if place not in outcome.found:
            if name == "misses":
                yield row(project, place, typo.wrong, kind=typo.kind, right=typo.right)
        elif name == "wrong-suggestions" and not outcome.is_corrected(place):
            yield row(project, place, typo.wrong, kind=typo.kind, right=typo.right,
                      suggestion=outcome.found[place].suggestion)
