"""Finds the links in documents that led somewhere before a fix, and do not after it."""
import posixpath
import re
from difflib import SequenceMatcher
from urllib.parse import unquote

import markdown_files
import rst_files
from projects import Files, changed_paths, decode

Link = tuple[str, bool]  # The target, and whether it exists.
PAGE_SUFFIXES = *markdown_files.SUFFIXES, ".html", ".htm"
SPHINX_SUFFIXES = *rst_files.SUFFIXES, ".py"  # Docstrings are part of a Sphinx manual.
# How a forge or a site generator gets from an address to its source.
SOURCE_ENDINGS = "", ".md", "/README.md", "/index.md", "/_index.md"


class Site:
    """One version of a project's documents."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self.folders = {path[:slash.start()] for path in files for slash in re.finditer("/", path)}
        self.pages_by_tail = {path[slash.end():]: path for path in sorted(files)
                              if path.endswith(PAGE_SUFFIXES) for slash in re.finditer("/", path)}
        self.labels = {label for path, data in files.items() if path.endswith(SPHINX_SUFFIXES)
                       for label in rst_files.sphinx_labels(decode(data))}
        self.pages: dict[str, markdown_files.Page] = {}

    def page(self, path: str) -> markdown_files.Page:
        if path not in self.pages:
            text = decode(self.files[path])
            self.pages[path] = (markdown_files.read_markdown(text)
                                if path.endswith(markdown_files.SUFFIXES)
                                else markdown_files.read_html(text))
        return self.pages[path]

    def resolve(self, source: str, address: str) -> str | None:
        if not address:
            return source
        path = posixpath.normpath(posixpath.join(posixpath.dirname(source), address)).lstrip("/")
        candidates = [path, *(posixpath.normpath(path.removesuffix(".html") + ending)
                              for ending in SOURCE_ENDINGS)]
        found = [name for name in candidates if name in self.files]
        if address.startswith("/"):  # The site's root may be any folder.
            found += [self.pages_by_tail[name] for name in candidates if name in self.pages_by_tail]
        return found[0] if found else path if path in self.folders or path in ("", ".") else None

    def leads_somewhere(self, source: str, url: str) -> bool:
        if re.match(r"[a-zA-Z][\w+.-]*:|//", url):
            return True
        address, _, anchor = url.partition("#")
        target = None if url[:1] == "[" else self.resolve(source, unquote(address.split("?")[0]))
        if target and anchor and target in self.files and target.endswith(PAGE_SUFFIXES):
            return not self.page(target).anchors.isdisjoint(
                (unquote(anchor), unquote(anchor).lower()))
        return target is not None

    def links(self, path: str, is_changed: bool) -> list[Link]:
        if path not in self.files:
            return []
        if path.endswith(PAGE_SUFFIXES):
            return [(url, self.leads_somewhere(path, url)) for url in self.page(path).links]
        text = decode(self.files[path])
        links = [(f":ref:`{name}`", name in self.labels)
                 for name in rst_files.sphinx_references(text)]
        if path.endswith(rst_files.SUFFIXES):
            links += [(url, self.leads_somewhere(path, url)) for url in rst_files.file_links(text)]
            # Parsing is slow, and these cannot die unless their own file changes.
            links += rst_files.local_references(text) if is_changed else []
        return links


def newly_dead(old: list[Link], new: list[Link]) -> list[str]:
    """A link that was dead before does not count, even if its spelling changed."""
    if old == new:
        return []
    dead = []
    for _, old_start, old_end, new_start, new_end in SequenceMatcher(
            None, [url for url, _ in old], [url for url, _ in new], autojunk=False).get_opcodes():
        was, now = old[old_start:old_end], new[new_start:new_end]
        if len(was) == len(now):
            dead += [url for (_, lived), (url, lives) in zip(was, now) if lived and not lives]
        else:
            dead += [url for url, lives in now if not lives][sum(not lived for _, lived in was):]
    return dead


def dead_links(before: Files, after: Files) -> list[str]:
    old, new, changed = Site(before), Site(after), set(changed_paths(before, after))
    return [f"{path}: {url}" for path in sorted(after)
            if path.endswith(PAGE_SUFFIXES + SPHINX_SUFFIXES)
            for url in newly_dead(*(site.links(path, path in changed) for site in (old, new)))]
