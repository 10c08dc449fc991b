"""The source trees on which spelling is measured, and the typos that their maintainers fixed."""
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

NAMES = "react-native", "linux-docs", "linux-core"
REPOSITORY = Path(__file__).resolve().parents[3]
VERDICT = REPOSITORY / "server" / "spelling" / "verdict"
DEFAULT_EVAL = REPOSITORY.parent / "shared" / "eval"
CODESPELL_DICTIONARY = Path("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt")


def verdict_constant(name: str) -> float:
    return float(re.findall(rf"{name} = (-?[\d.]+)", (VERDICT / "features.h").read_text())[0])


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


def load_tree(eval_folder: Path, name: str) -> Tree:
    """Leaves out the labels whose typo is gone from the packaged version of the tree."""
    if not (eval_folder / "corpus").exists():
        sys.exit(f"{eval_folder} does not hold the evaluation data: name its folder with --eval")
    root = Path(subprocess.check_output([eval_folder / "corpus", name], text=True).strip())
    labels = {}
    for row in (eval_folder / "fixed-typos" / f"{name}.tsv").read_text().splitlines():
        path, wrong, right = row.split("\t")
        if (root / path).exists() and wrong in (root / path).read_text(errors="replace").lower():
            labels[path, wrong] = right
    return Tree(name, root, labels)
