"""Reads Markdown with markdown-it: its parts, its anchors and its links."""
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

from lexing import URL

SUFFIXES = ".md", ".markdown", ".mdx", ".cheatmd"
PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
FRONT_MATTER = re.compile(r"(---|\+\+\+)\n(.*?\n)\1\n", re.DOTALL)
HTML_ANCHOR = re.compile(r"""<\w[^<>]*?\s(?:id|name)=["']?([^"'\s>]+)""")
HTML_LINK = re.compile(r"""\s(?:href|src)=["']([^"']+)""")
HEADING_ID = re.compile(r"\{:? *#([^\s}]+) *\}")
REFERENCE = re.compile(r"(?:\[[^][^]*\](?=\[[^]^]))?\[([^][]+)\]")
FOOTNOTE = re.compile(r"^ *\[(\^[^]]+)\]:", re.MULTILINE)


@dataclass(frozen=True)
class Page:
    anchors: set[str]
    links: list[str]  # In order. A reference without a definition is "[label]".


def parse(text: str, env: dict[str, Any]) -> list[Token]:
    front_matter = FRONT_MATTER.match(text)
    return PARSER.parse(text[front_matter.end():] if front_matter else text, env)


def split_destination(url: str) -> Iterator[tuple[str, str, str]]:
    if not re.match(r"[a-z][a-z\d+.-]*:|//", url):
        yield "prose", "", unquote(urlsplit(url).fragment)
    yield "link destination", "", unquote(url)


def inline_parts(tokens: list[Token]) -> Iterator[tuple[str, str, str]]:
    for token in tokens:
        if token.type == "code_inline":
            yield "code span", "", token.content
        elif token.type == "html_inline":
            yield from html_parts(token.content)
        elif token.type == "text":
            yield "URL", "", " ".join(re.findall(URL, token.content))
            yield "prose", "", token.content
        yield from split_destination(str(token.attrs.get("href", token.attrs.get("src", ""))))
        yield "prose", "", str(token.attrs.get("title", ""))
        yield from inline_parts(token.children or [])


def html_parts(html: str) -> Iterator[tuple[str, str, str]]:
    for url in HTML_LINK.findall(html):
        yield from split_destination(url)
    yield "HTML", "html", html


def parts(text: str) -> Iterator[tuple[str, str, str]]:
    """Yields what each part is, its language if it is code, and its text. Inner parts are first.

    The labels of references and the anchors in links count as prose: they follow their headings.
    """
    if front_matter := FRONT_MATTER.match(text):
        yield "front matter", "yaml" if front_matter[1] == "---" else "toml", front_matter[2]
    env: dict[str, Any] = {}
    for token in parse(text, env):
        if token.type in ("fence", "code_block"):
            yield "code block", re.split(r"[\s,{]", token.info.strip())[0], token.content
        elif token.type == "html_block":
            yield from html_parts(token.content)
        yield from inline_parts(token.children or [])
    for label, definition in env.get("references", {}).items():
        yield "prose", "", f"{label} {definition['title']}"
        yield from split_destination(definition["href"])


def github_slug(heading: str) -> str:
    kept = (c for c in heading.lower() if c in " -_" or unicodedata.category(c)[0] in "LMN")
    return "".join(kept).replace(" ", "-")


def inline_links(tokens: list[Token], footnotes: set[str]) -> Iterator[str]:
    """A reference that has lost its definition is parsed as text, so the text is searched too."""
    text = ""
    for token in [*tokens, None]:
        if token is None or token.type in ("link_open", "image", "html_inline"):
            yield from (f"[{label}]" for label in REFERENCE.findall(text) if label not in footnotes)
            text = ""
        if token is None:
            return
        if token.type == "html_inline":
            yield from HTML_LINK.findall(token.content)
        elif token.type in ("link_open", "image"):
            yield str(token.attrs.get("href", token.attrs.get("src")))
        else:
            text += re.sub(r"[][]", "", token.content) if token.markup else token.content


def read_html(text: str) -> Page:
    return Page(set(HTML_ANCHOR.findall(text)), HTML_LINK.findall(text))


@lru_cache(maxsize=4096)
def read_markdown(text: str) -> Page:
    page = Page(set(HTML_ANCHOR.findall(text) + HEADING_ID.findall(text)), [])
    footnotes = set(FOOTNOTE.findall(text))
    slugs: Counter[str] = Counter()
    tokens = parse(text, {})
    for previous, token in zip([None, *tokens], tokens):
        children = token.children or []
        if previous and previous.type == "heading_open":
            slug = github_slug("".join(
                child.content for child in children if child.type in ("text", "code_inline")))
            page.anchors.add(f"{slug}-{slugs[slug]}" if slugs[slug] else slug)
            slugs[slug] += 1
        if token.type == "html_block":
            page.links.extend(HTML_LINK.findall(token.content))
        page.links.extend(inline_links(children, footnotes))
    return page
