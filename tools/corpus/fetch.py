#!/usr/bin/python3
"""Gathers the text of Debian 12's permissively licensed libraries and manuals in a folder.

Each package becomes SOURCE/PACKAGE.txt, a series of file names and texts that each end in a zero
byte, and SOURCE/PACKAGE.about, its version and licence. Nothing is installed. A second run fetches
only what is missing.
"""
import argparse
import gzip
import re
import subprocess
import sys
import tarfile
import tempfile
import zlib
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from licences import permissive_licence

MB = 1 << 20
PACKAGES_AT_ONCE = 80

# Patterns of names, and the largest package of each kind that is worth fetching.
KINDS = (
    (r"librust-[^+]*-dev|golang-.*-dev|node-.*|ruby-.*|php-.*|lua-.*|erlang-.*", 3 * MB),
    (r"libghc-.*-doc", MB // 8),
    (r"python3-.*|.*-doc", 2 * MB),
    (r"lib(?!ghc|rust).*-dev|libjs-.*", MB // 3),
)

# Large works whose copyright files are free text, or list parts that we do not read.
NAMED = {
    "apache2-doc": "Apache-2.0", "clang-19-doc": "Apache-2.0", "cmake-data": "BSD-3-clause",
    "erlang-doc": "Apache-2.0", "freebsd-manpages": "BSD", "golang-1.19-src": "BSD-3-clause",
    "libboost1.81-dev": "BSL-1.0", "libclang-19-dev": "Apache-2.0",
    "libpython3.11-stdlib": "PSF-2.0", "libruby3.1": "BSD-2-clause", "llvm-19-dev": "Apache-2.0",
    "llvm-19-doc": "Apache-2.0", "node-typescript": "Apache-2.0", "nodejs-doc": "MIT",
    "postgresql-doc-15": "PostgreSQL", "python3-django": "BSD-3-clause",
    "python3-pygments": "BSD-2-clause", "python3-sphinx": "BSD-2-clause",
    "sphinx-common": "BSD-2-clause", "python-django-doc": "BSD-3-clause",
    "python3.11-doc": "PSF-2.0", "rust-src": "MIT or Apache-2.0", "sqlite3-doc": "public-domain",
}

# Accuracy is measured on these projects, so their corrected sentences must not be counted.
MEASURED = re.compile(
    r"(python-|node-|rust-|ruby-|lib|golang-github-[a-z]+-|golang-)?"
    r"(flask|tokio(-(util|stream|macros|test))?|scrapy|hugo|webpack|redis|rails|netty|celery"
    r"|elixir(-lang)?|(librocksdb-sys|rocksdb)|eslint|sqlalchemy|cargo(-(util|platform))?|rx-?java"
    r"|sympy|networkx|pytest|ember|svelte|helm|containerd|rust-analyzer|clippy|(lib)?git2(-sys)?"
    r"|spring-java|phoenix|composer|jekyll|gpodder|hiredis)")
UNREAD_PATH = re.compile(
    r"/(vendor|third_?party|_vendor|_static|_modules|src-html|class-use|tools)/|\.min\.|Debian"
    r"|/(copyright|changelog\.gz|genindex.*|index-all\.html|searchindex\.js)$")
TEXT_ENDINGS = frozenset(
    "c cc cpp cs css erl ex go h hpp hs htm html java js jsx lua md mjs ml mli php py rb rdoc rs"
    " rst scss sh ts txt yml yaml po 1freebsd 2freebsd 3freebsd 4freebsd 9freebsd".split())
MOST_OF_FILE = MB // 2
MOST_OF_PACKAGE = 8 * MB
MOST_OF_NAMED = 60 * MB


@dataclass(frozen=True)
class Package:
    name: str
    source: str
    version: str


def wanted_packages() -> Iterator[Package]:
    listing = subprocess.run(["apt-cache", "dumpavail"], capture_output=True, text=True, check=True)
    for paragraph in listing.stdout.split("\n\n"):
        fields = dict(re.findall(r"^(\S+): (\S+)", paragraph, re.MULTILINE))
        name = fields.get("Package", "")
        source = fields.get("Source", name)
        most = next((size for pattern, size in KINDS if re.fullmatch(pattern, name)), 0)
        if name in NAMED or (4000 < int(fields.get("Size", 0)) <= most
                             and not MEASURED.fullmatch(source)):
            yield Package(name, source, fields["Version"])


def files_of(deb: Path) -> Iterator[tuple[str, bytes]]:
    """The copyright file, the catalogues of translations and the texts, unzipped."""
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as unpacker:
        with tarfile.open(fileobj=unpacker.stdout, mode="r|", bufsize=MB) as archive:
            for member in archive:
                name = member.name.removesuffix(".gz")
                is_text = (name.rpartition(".")[2] in TEXT_ENDINGS
                           and not UNREAD_PATH.search(member.name))
                is_wanted = is_text or re.search(r"^\./usr/share/doc/[^/]*/copyright$|\.mo$", name)
                stream = archive.extractfile(member) if member.isfile() and is_wanted else None
                if stream is not None and member.size <= 4 * MOST_OF_FILE:
                    data = stream.read()
                    yield name, gzip.decompress(data) if name != member.name else data


def keep_text(package: Package, deb: Path, folder: Path) -> None:
    licence = NAMED.get(package.name)
    room = MOST_OF_NAMED if licence else MOST_OF_PACKAGE
    records = []
    for name, data in files_of(deb):
        if name.endswith("/copyright"):
            licence = licence or permissive_licence(data.decode(errors="replace"))
            if not licence:
                break
        elif name.endswith(".mo"):
            # Its strings end in zero bytes. They follow the tables, and the English comes first.
            start = data.find(b"Content-Type: text/plain; charset=UTF-8")
            if start >= 0:
                records.append(name.encode() + b"\0" + data[start:].replace(b"\0", b"\n") + b"\0")
        elif room > 0 and b"\0" not in data:
            records.append(name.encode() + b"\0" + data[:MOST_OF_FILE] + b"\0")
            room -= len(records[-1])
    home = folder / package.source
    home.mkdir(exist_ok=True)
    if licence:
        (home / f"{package.name}.txt").write_bytes(b"".join(records))
    (home / f"{package.name}.about").write_text(f"{package.version}\t{licence or ''}\n")


def fetch(folder: Path, packages: list[Package]) -> list[str]:
    """Returns a message for each package that could not be read."""
    problems = []
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(["apt-get", "download", *(package.name for package in packages)],
                       cwd=scratch, capture_output=True)
        for package in packages:
            deb = next(Path(scratch).glob(f"{package.name}_*.deb"), None)
            try:
                if deb is None:
                    raise OSError("apt-get could not download it")
                keep_text(package, deb, folder)
            except (OSError, EOFError, tarfile.TarError, zlib.error) as error:
                problems.append(f"{package.name}: {error}")
    return problems


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--jobs", type=int, default=8, help="downloads at once")
    arguments = parser.parse_args()
    folder = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    missing = [package for package in wanted_packages()
               if not (folder / package.source / f"{package.name}.about").exists()]
    count = -(-len(missing) // PACKAGES_AT_ONCE)
    with ProcessPoolExecutor(arguments.jobs) as pool:
        batches = pool.map(partial(fetch, folder), (missing[i::count] for i in range(count)))
        problems = [problem for batch in batches for problem in batch]
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
