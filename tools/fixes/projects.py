"""The projects under audit, and runs of the program on temporary copies of them."""
import codecs
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

Files = dict[str, bytes]  # Contents by path from the root. A symbolic link holds its target.


@dataclass(frozen=True)
class Outcome:
    files: Files
    output: str
    changed_again: list[str]  # The paths that a second run changed.


def decode(data: bytes) -> str:
    """Gives the text with \\n for line ends. What is neither UTF-8 nor UTF-16 is Latin-1."""
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return text.replace("\r\n", "\n")


def find_tree(folder: Path) -> Path:
    is_labelled = (folder / "labels.tsv").is_file() and (folder / "tree").is_dir()
    return folder / "tree" if is_labelled else folder


def changed_paths(before: Files, after: Files) -> list[str]:
    return sorted(path for path in before.keys() | after if before.get(path) != after.get(path))


def read_files(root: Path) -> Files:
    files = {}
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = [name for name in subfolders if name != ".git"]
        for path in (Path(folder, name) for name in names + subfolders):
            if path.is_symlink():
                files[str(path.relative_to(root))] = os.fsencode(os.readlink(path))
            elif path.is_file():
                files[str(path.relative_to(root))] = path.read_bytes()
    return files


def copy_tree(tree: Path, copy: Path) -> None:
    """Leaves out the symbolic links through which a write could leave the copy."""
    shutil.copytree(tree, copy, symlinks=True)
    for folder, subfolders, names in os.walk(copy):
        for path in (Path(folder, name) for name in names + subfolders):
            if path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(copy):
                path.unlink()


def fix_copy(tree: Path, command: list[str]) -> tuple[Files, Outcome]:
    """Runs the command twice in a copy. Returns the files before it, and what it did."""
    with tempfile.TemporaryDirectory(prefix="nearmiss-audit-") as name:
        scratch = Path(name).resolve()
        copy = scratch / "tree"
        copy_tree(tree, copy)
        env = {"PATH": os.environ["PATH"], "HOME": str(scratch / "home"),
               "NEARMISS_CACHE_DIR": str(scratch / "cache")}

        def run() -> str:
            done = subprocess.run(command, cwd=copy, env=env, stdin=subprocess.DEVNULL,
                                  capture_output=True, encoding="utf-8", errors="replace")
            if done.returncode not in (0, 1):
                sys.exit(f"{command[0]} ended with {done.returncode} on {tree}:\n{done.stderr}")
            return done.stdout

        before = read_files(copy)
        output = run()
        after = read_files(copy)
        run()
        return before, Outcome(after, output, changed_paths(after, read_files(copy)))
