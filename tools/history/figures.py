"""Turns outcomes into figures, and prints them. A share of nothing is None."""
from collections import Counter
from statistics import median

from layout import KINDS
from matching import VERDICTS, Outcome

Figures = dict[str, float | None]
LEGEND = """\
all and the kinds: percent found. corrected: percent of those whose first suggestion is right.
real, false, unjudged: other reports for each 10,000 lines.
real-share: percent of the judged other reports that are real."""


def share(part: int, whole: int, scale: int = 100) -> float | None:
    return scale * part / whole if whole else None


def measure(outcomes: list[Outcome]) -> Figures:
    labels = Counter(typo.kind for each in outcomes for typo in each.project.labels.values())
    found = Counter(each.project.labels[place].kind for each in outcomes for place in each.found)
    corrected = sum(each.is_corrected(place) for each in outcomes for place in each.found)
    others = {name: sum(len(each.others[name]) for each in outcomes) for name in VERDICTS}
    lines = sum(each.project.lines for each in outcomes)
    return {
        "labels": labels.total(),
        "all": share(found.total(), labels.total()),
        **{kind: share(found[kind], labels[kind]) for kind in KINDS},
        "corrected": share(corrected, found.total()),
        **{name: share(others[name], lines, 10_000) for name in VERDICTS},
        "real-share": share(others["real"], others["real"] + others["false"]),
    }


def median_real_share(projects: dict[str, Figures]) -> float | None:
    """Over the projects that have a judged report."""
    shares = [value for row in projects.values() if (value := row["real-share"]) is not None]
    return median(shares) if shares else None


def cell(column: str, value: float | None) -> str:
    decimals = 0 if column == "labels" else 2 if column in VERDICTS else 1
    return "-" if value is None else f"{value:.{decimals}f}"


def format_table(projects: dict[str, Figures], total: Figures) -> str:
    rows = [["project", *total]]
    for name, figures in [*projects.items(), ("total", total)]:
        rows.append([name, *(cell(column, value) for column, value in figures.items())])
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
             for row in rows]
    middle = cell("real-share", median_real_share(projects))
    return "\n".join([*lines, f"median real-share: {middle}", "", LEGEND])
