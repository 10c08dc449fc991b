"""Asks Pygments which parts of a file are comments, docstrings or running text."""
import ast
import re
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from pathlib import PurePosixPath
from typing import Any

from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import Comment, String, Text
from pygments.util import ClassNotFound

Lexer = Any  # The type stubs of Pygments leave its lexers untyped.
PROSE = ""  # Any other verdict names what the text is instead.

# The lexer for SCSS misses comments inside a rule.
LEXER_BY_SUFFIX = {".html": "html", ".htm": "html", ".h": "cpp", ".sty": "tex", ".svg": "xml",
                   ".scss": "less"}
TEXT_FILE = re.compile(r"README|NEWS|CHANGES|CHANGELOG|INSTALL|TODO|BUGS|CONTRIBUTING|USAGE")
INTERPRETER = re.compile(r"#!\S*/(?:env +)?([a-z]+)")
PREPROCESSOR = Comment.Preproc, Comment.PreprocFile, Comment.Hashbang
TEXT_LEXERS = "Text only", "HTML", "RHTML", "TeX", "Groff"

# What Pygments takes for a comment, a docstring or text, but programs read.
URL = r"\b[a-z]+://[^\s<>\"]+"
DOCTEST = r"^[ \t]*(?:>>>|iex(?:\(\d+\))?>) .*(?:\n[ \t]*(?!\"\"\"|''')\S.*)*"
DOCTEST_COMMENT = re.compile(r"[ \t]*(?:iex>|>>>|\.\.\.>?)(?: .*)? # ")
HTML_CODE = r"(?s:<(code|pre|kbd|samp|tt)\b.*?</\1>)"
TEX_CODE = (r"\\(?:label|\w*ref|cite\w*|input|include\w*|usepackage|begin|end|url|\w+tt)"
            r"(?:\[[^]]*\])?\{[^}]*\}")
TEX_VERBATIM = r"(?s:\\begin\{(verbatim|lstlisting|minted)\}.*?\\end\{\1\})"
NOT_PROSE = {
    "Go": {"directive": r"^[ \t]*//(?:go:| \+build |export ).*"},
    "Python": {"doctest": DOCTEST},
    "Elixir": {"doctest": DOCTEST},
    "Text only": {"URL": URL},
    "HTML": {"code element": HTML_CODE},
    "RHTML": {"code element": HTML_CODE},
    "TeX": {"verbatim": TEX_VERBATIM, "argument of a command": TEX_CODE},
}
ELIXIR_DOC = re.compile(
    r'@(?:module|type|short)?doc\s+(?:~[sS])?(?:("""|\'\'\').*?^\s*\1|"(?:\\.|[^"\\])*")',
    re.DOTALL | re.MULTILINE)


def lexer_named(name: str) -> Lexer | None:
    try:
        return get_lexer_by_name({"node": "javascript", "tclsh": "tcl"}.get(name, name))
    except ClassNotFound:
        return None


def lexer_for_file(path: str, text: str) -> Lexer | None:
    file = PurePosixPath(path.removesuffix(".in"))
    if file.suffix in LEXER_BY_SUFFIX:
        return lexer_named(LEXER_BY_SUFFIX[file.suffix])
    if file.name.endswith(".html.erb"):
        return lexer_named("rhtml")
    if TEXT_FILE.fullmatch(file.name):
        return lexer_named("text")
    try:
        return get_lexer_for_filename(file.name, text)
    except ClassNotFound:
        interpreter = INTERPRETER.match(text)
        return lexer_named(interpreter[1]) if interpreter else None


def python_docstrings(text: str) -> Iterator[range]:
    """Pygments takes every triple-quoted string that starts a line for a docstring."""
    lines = text.split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in lines)]

    def offset(line: int, byte: int) -> int:
        return starts[line - 1] + len(lines[line - 1].encode()[:byte].decode(errors="ignore"))

    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            yield range(offset(node.lineno, node.col_offset),
                        offset(node.end_lineno or 0, node.end_col_offset or 0))


def find_docstrings(language: str, text: str) -> list[range] | None:
    """Gives None where Pygments' own opinion has to do."""
    if language == "Elixir":
        return [range(*match.span()) for match in ELIXIR_DOC.finditer(text)]
    try:
        return list(python_docstrings(text)) if language == "Python" else None
    except (SyntaxError, ValueError):
        return None


def judge_tokens(lexer: Lexer, text: str, offsets: list[int]) -> list[str]:
    """Gives the verdict on the character at each offset."""
    tokens = list(lexer.get_tokens_unprocessed(text + "\n"))
    # The offsets that lexers give are wrong inside embedded languages.
    ends = list(accumulate(len(value) for _, _, value in tokens))
    docstrings = find_docstrings(lexer.name, text)
    exceptions = [(name, range(*match.span()))
                  for name, pattern in NOT_PROSE.get(lexer.name, {}).items()
                  for match in re.finditer(pattern, text, re.MULTILINE)]

    def judge(offset: int) -> str:
        kind = tokens[min(bisect_right(ends, offset), len(tokens) - 1)][1]
        if docstrings is None:
            is_docstring = kind in String.Doc
        else:
            is_docstring = kind in String and any(offset in span for span in docstrings)
        is_comment = kind in Comment and kind not in PREPROCESSOR
        if is_docstring or is_comment or (kind in Text and lexer.name in TEXT_LEXERS):
            if DOCTEST_COMMENT.match(text, text.rfind("\n", 0, offset) + 1, offset):
                return PROSE
            return next((name for name, span in exceptions if offset in span), PROSE)
        return str(kind).removeprefix("Token.")

    return [judge(offset) for offset in offsets]
