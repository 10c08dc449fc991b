#!/usr/bin/python3
"""Counts the words of six technical manuals, and writes dictionaries/english/counts/*.tsv.

The manuals come from Debian 12's packages, which are downloaded and unpacked in a temporary
folder. Nothing is installed.
"""
import argparse
import gzip
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Manual:
    name: str
    packages: tuple[str, ...]
    pattern: str  # The files to count, as a glob from the root of the unpacked packages.


# Each is an independent body of text. Add only works with permissive licences, and credit them in
# NOTICE.
MANUALS = (
    Manual("cmake", ("cmake-data",), "usr/share/cmake-*/Help/*/*.rst"),
    Manual("freebsd", ("freebsd-manpages",), "usr/share/man/man?/*freebsd.gz"),
    Manual("perl", ("perl-doc", "perl-modules-5.36"), "usr/share/perl/*/pod/*.pod"),
    Manual("postgresql", ("postgresql-doc-15",), "usr/share/doc/postgresql-doc-*/html/*.html"),
    Manual("pygments", ("python3-pygments",), "usr/lib/python3/dist-packages/pygments/lexers/*.py"),
    Manual("python", ("python3.11-doc",), "usr/share/doc/python3.*/html/_sources/*/*.txt"),
)

# The byte after a backslash, so that the n of "\nword" does not join the word.
ESCAPED = re.compile(rb"(?<=\\).", re.DOTALL)
ESCAPED_OR_TAG = re.compile(rb"<[^>]*|" + ESCAPED.pattern, re.DOTALL)


def run(*command: str | Path, given: bytes = b"", folder: Path | None = None) -> str:
    try:
        done = subprocess.run(command, input=given, cwd=folder, capture_output=True)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr.decode(errors='replace')}")
    return done.stdout.decode()


def unpack(package: str, debs: Path, root: Path) -> str:
    """Unpacks the package into `root`, and returns its version."""
    found = list(debs.glob(f"{package}_*.deb"))
    if len(found) != 1:
        sys.exit(f"{debs} must hold one file named {package}_*.deb, but holds {len(found)}")
    run("dpkg-deb", "--extract", found[0], root)
    return run("dpkg-deb", "--field", found[0], "Version").strip()


def matching_files(root: Path, pattern: str) -> list[Path]:
    """Each file once, whatever links lead to it. Links that leave `root` are ignored."""
    by_inode = {path.stat().st_ino: path for path in sorted(root.glob(pattern))
                if path.is_file() and path.resolve().is_relative_to(root.resolve())}
    return list(by_inode.values())


def text_without_markup(path: Path) -> bytes:
    text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return (ESCAPED_OR_TAG if path.suffix == ".html" else ESCAPED).sub(b" ", text)


def make_table(manual: Manual, debs: Path, counter: Path) -> str:
    with tempfile.TemporaryDirectory() as root:
        sources = [f"{package} {unpack(package, debs, Path(root))}" for package in manual.packages]
        files = matching_files(Path(root), manual.pattern)
        if not files:
            sys.exit(f"no file of {', '.join(sources)} matches {manual.pattern}")
        counts = run(counter, given=b"\n".join(map(text_without_markup, files)))
    return ("# Written by tools/lexicon/count_manuals.py. NOTICE credits the source.\n"
            f"# Debian packages: {', '.join(sources)}\n"
            f"# Files: {len(files)}, matching /{manual.pattern}\n{counts}")


def download(manuals: Iterable[Manual], folder: Path) -> Path:
    run("apt-get", "download", *(package for manual in manuals for package in manual.packages),
        folder=folder)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=[manual.name for manual in MANUALS],
                        help="default: all the manuals")
    parser.add_argument("--debs", type=Path, metavar="FOLDER",
                        help="take the .deb files from here instead of running apt-get download")
    parser.add_argument("--counter", type=Path, default=REPOSITORY / "build" / "count_words",
                        help="the built count_words program")
    parser.add_argument("--output", type=Path, metavar="FOLDER",
                        default=REPOSITORY / "dictionaries" / "english" / "counts")
    arguments = parser.parse_args()
    if not arguments.counter.is_file():
        parser.error(f"{arguments.counter} is missing: build the target count_words")
    if not arguments.output.is_dir():
        parser.error(f"{arguments.output} is not a folder")
    manuals = [manual for manual in MANUALS if not arguments.only or manual.name in arguments.only]
    with tempfile.TemporaryDirectory() as scratch:
        debs = arguments.debs or download(manuals, Path(scratch))
        tables = {manual.name: make_table(manual, debs, arguments.counter.resolve())
                  for manual in manuals}
    for name, table in tables.items():
        (arguments.output / f"{name}.tsv").write_bytes(table.encode())


if __name__ == "__main__":
    main()
