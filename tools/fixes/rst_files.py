"""Reads reStructuredText with docutils, with stand-ins for what Sphinx and its extensions add."""
import re
from collections.abc import Iterator
from functools import lru_cache
from importlib import import_module
from typing import Any

from lexing import URL

# The type stubs of docutils are too incomplete to check against.
core, nodes, rst, roles = (import_module(f"docutils.{name}") for name in (
    "core", "nodes", "parsers.rst", "parsers.rst.roles"))

SUFFIXES = ".rst", ".rest"
CODE_DIRECTIVES = {"code", "code-block", "sourcecode", "doctest", "testcode", "testsetup"}
OPAQUE_DIRECTIVES = {"toctree", "autosummary", "math", "raw", "graphviz", "testoutput",
                     "parsed-literal"}
# Their text may start on the directive's own line.
PROSE_DIRECTIVES = {
    "admonition", "attention", "caution", "danger", "deprecated", "error", "hint", "important",
    "note", "rubric", "seealso", "sidebar", "tip", "todo", "topic", "versionadded",
    "versionchanged", "versionremoved", "warning"}
TEXT_ROLES = {"ref", "term", "abbr", "dfn", "emphasis", "strong"}


def run_directive(directive: Any) -> list[Any]:
    name, content = directive.name.lower(), directive.content
    if name in CODE_DIRECTIVES:
        first_line = directive.block_text.split("\n")[0]
        language = first_line.partition("::")[2].strip().split("+")[0] or "python"
        return [nodes.literal_block("", "\n".join(content), language=language)]
    if name in OPAQUE_DIRECTIVES:
        return []
    container = nodes.container()
    if name not in PROSE_DIRECTIVES and content.items[:1] and (
            starts_with_arguments(directive.block_text)):
        content = content[next((i for i, line in enumerate(content) if not line), len(content)):]
    directive.state.nested_parse(content, directive.content_offset, container, match_titles=True)
    return [container]


def starts_with_arguments(block: str) -> bool:
    """Whether arguments or options stand before the first empty line of a directive."""
    return bool(block.split("\n\n")[0].partition("::")[2].strip())


def run_role(name: str, raw: str, text: str, *_: Any) -> tuple[list[Any], list[Any]]:
    if name in TEXT_ROLES:
        return [nodes.inline(raw, text)], []
    title = text.rpartition("<")[0]
    return [nodes.inline(raw, title), nodes.literal(raw, text[len(title):])], []


def parse(text: str) -> Any:
    stand_in = type("StandIn", (rst.Directive,), {"has_content": True, "run": run_directive})
    for name in set(re.findall(r"\.\. +([\w:.+-]+?)::", text)):
        rst.directives.register_directive(name.lower(), stand_in)
    for name in set(re.findall(r":([\w:.+-]+):`", text)):
        roles.register_local_role(name.lower(), run_role)
    parser = rst.Parser()
    settings = core.Publisher(parser=parser).get_settings(
        report_level=5, halt_level=5, file_insertion_enabled=False, raw_enabled=False,
        line_length_limit=len(text) + 1, _disable_config=True)
    document = import_module("docutils.utils").new_document("", settings)
    parser.parse(text, document)
    return document


def parts(text: str) -> Iterator[tuple[str, str, str]]:
    """As `markdown_files.parts`. The names of targets count as prose."""
    yield "URL", "", " ".join(re.findall(URL, text))
    for node in parse(text).findall(nodes.Element):
        if isinstance(node, nodes.doctest_block):
            yield "doctest", "pycon", node.astext()
        elif isinstance(node, nodes.literal_block):
            # Sphinx highlights a block as Python unless it is told otherwise.
            yield "code block", node.get("language", "python"), node.astext()
        elif isinstance(node, nodes.literal):
            yield "literal", "", node.astext()
        else:
            own_text = [child for child in node.children if isinstance(child, nodes.Text)]
            yield "prose", "", " ".join([*own_text, *node["names"], node.get("refname", "")])


@lru_cache(maxsize=4096)
def local_references(text: str) -> list[tuple[str, bool]]:
    """Gives each reference to a title, target, footnote or citation, and whether that exists."""
    document = parse(text)
    return [(f"{node['refname']}_", node["refname"] in document.nameids)
            for node in document.findall(nodes.Element) if "refname" in node]


def sphinx_labels(text: str) -> set[str]:
    """Titles count too, as they do under Sphinx's autosectionlabel."""
    labels = re.findall(r"^[ \t]*(?:\.\. _`?(.+?)`?:|:name: +(.+?))[ \t]*$", text, re.MULTILINE)
    titles = re.findall(r"^(\w.*)\n([=~^*#+\"'`-])\2{2,}$", text, re.MULTILINE)
    return {nodes.fully_normalize_name(name)
            for name in [*map("".join, labels), *(title for title, _ in titles)]}


def sphinx_references(text: str) -> list[str]:
    return [nodes.fully_normalize_name(name)
            for name in re.findall(r":(?:num)?ref:`(?:[^`<]*<)?([^`<>]+)>?`", text)]


def file_links(text: str) -> list[str]:
    """Gives the addresses in `text <address>`_, in targets, and of images and included files."""
    pattern = (r"<([^<>\s]*[^<>\s_])>`_"
               r"|\.\. (?:_[^:\n]+|(?:image|figure|\w*include):): +(\S*[^\s_])$")
    return ["".join(groups) for groups in re.findall(pattern, text, re.MULTILINE)]
