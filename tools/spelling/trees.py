"""The source trees on which spelling is measured, and the typos that their maintainers fixed."""
import argparse
import os
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

NAMES = "react-native", "linux-docs", "linux-core"
REPOSITORY = Path(__file__).resolve().parents[2]


def count_lines(path: Path) -> int:
    data = path.read_bytes()
    return 0 if b"\0" in data[:8192] else data.count(b"\n")


@dataclass(frozen=True)
class Tree:
    name: str
    root: Path
    labels: dict[tuple[str, str], str]  # The right word, by path and wrong word.

    @cached_property
    def files(self) -> list[str]:
        paths = (Path(folder, name) for folder, _, names in os.walk(self.root) for name in names)
        return sorted(str(path.relative_to(self.root)) for path in paths if not path.is_symlink())

    @cached_property
    def lines(self) -> int:
        return sum(count_lines(self.root / path) for path in self.files)

    @cached_property
    def labelled_files(self) -> list[str]:
        return sorted({path for path, _ in self.labels})

    @cached_property
    def labelled_lines(self) -> int:
        return sum(count_lines(self.root / path) for path in self.labelled_files)


def add_data_options(parser: argparse.ArgumentParser, with_trees: bool = True) -> None:
    parser.add_argument("--eval", type=Path, required=True, metavar="FOLDER",
                        help="the evaluation data, laid out as tools/README.md says")
    if with_trees:
        parser.add_argument("--trees", type=Path, metavar="FOLDER",
                            help="the source trees; default: trees/ in the evaluation data")


def read_table(path: Path, columns: int) -> list[list[str]]:
    if not path.is_file():
        sys.exit(f"{path} is missing; tools/README.md describes the evaluation data")
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
    if not rows:
        sys.exit(f"{path} is empty")
    for number, row in enumerate(rows, 1):
        if len(row) != columns:
            sys.exit(f"{path}:{number}: expected {columns} columns with tabs between them")
    return rows


def load_tree(eval_folder: Path, trees_folder: Path | None, name: str) -> Tree:
    """Leaves out the labels whose typo is gone from the packaged version of the tree."""
    root = ((trees_folder or eval_folder / "trees") / name).resolve()
    if not root.is_dir():
        sys.exit(f"{root} is missing; tools/README.md says where to get this tree")
    table = eval_folder / "fixed-typos" / f"{name}.tsv"
    labels = {}
    for path, wrong, right in read_table(table, 3):
        if (root / path).exists() and wrong in (root / path).read_text(errors="replace").lower():
            labels[path, wrong] = right
    if not labels:
        sys.exit(f"{root} holds none of the typos in {table}")
    return Tree(name, root, labels)
