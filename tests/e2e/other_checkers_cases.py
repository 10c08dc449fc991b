"""Projects with another checker's settings, and the typos that the checker reports in each.

`other_checkers_test.py` holds nearmiss to them, and `tests/peers/compare_settings.py` holds the
real checkers to them.
"""
import json
from dataclasses import dataclass
from typing import Any

# Every checker reports each of these, so any that is missing was exempt.
TYPOS = ("recieve", "mesage", "untill", "lenght")
ONE = "We recieve the mail.\n"
ALL = "We recieve the mesage.\nWait untill its lenght is known.\n"


@dataclass(frozen=True)
class Case:
    tool: str
    name: str
    settings: dict[str, str]
    texts: dict[str, str]
    # The words that are reported in each of the texts that has any.
    reported: dict[str, str]
    # What the real tool must be told, since it does not find the settings by itself.
    arguments: tuple[str, ...] = ()
    # The first release of the real tool that behaves so.
    since: tuple[int, ...] = ()


def files(tool: str, name: str, settings: dict[str, str], checked: str, exempt: str,
          **more: Any) -> Case:
    """A case about which files are checked. Spaces separate the paths."""
    return Case(tool, name, settings, {path: ONE for path in f"{checked} {exempt}".split()},
                {path: "recieve" for path in checked.split()}, **more)


def words(tool: str, name: str, settings: dict[str, str], reported: str, text: str = ALL,
          **more: Any) -> Case:
    """A case about which words of one text are reported."""
    return Case(tool, name, settings, {"a.md": text}, {"a.md": reported}, **more)


def cspell(top: dict[str, Any], **imported: dict[str, Any]) -> dict[str, str]:
    """`cspell.json`, which imports a file for each keyword. Two underscores stand for a slash."""
    others = {f"{name.replace('__', '/')}.json": table for name, table in imported.items()}
    tables = {"cspell.json": {**top, "import": [f"./{path}" for path in others]}, **others}
    return {path: json.dumps({"version": "0.2", **table}) for path, table in tables.items()}


def typos(text: str) -> dict[str, str]:
    return {"_typos.toml": text}


def typos_pattern(pattern: str) -> dict[str, str]:
    return typos(f"default.extend-ignore-re = ['{pattern}']")


def codespell(text: str) -> dict[str, str]:
    return {".codespellrc": f"[codespell]\n{text}\n"}


CSPELL_FILES = [
    files("cspell", "files and those of an import are united",
          cspell({"files": ["src/**"]}, more={"files": ["docs/**"]}), "src/a.md docs/a.md", "a.md"),
    files("cspell", "files are matched from the root",
          cspell({"files": ["*.md", "docs/*"]}), "a.md docs/a.txt", "x/a.md docs/x/a.txt a.txt"),
    files("cspell", "files may name a folder",
          cspell({"files": ["docs", "src/"]}), "docs/x/a.md src/a.md", "a.md x/docs/a.md"),
    files("cspell", "a negation in files wins in any order",
          cspell({"files": ["!*.txt", "**", "!docs/x/**"]}),
          "a.md docs/a.md", "docs/x/a.md a.txt x/a.txt"),
    files("cspell", "files with alternatives",
          cspell({"files": ["**/*.{md,c}", "@(x|y)/*.txt"]}), "z/a.md a.c x/a.txt", "z/a.txt"),
    files("cspell", "ignorePaths",
          cspell({"ignorePaths": ["out", "/top.md", "gen/*.md", "tmp/", "**/*.txt", "./here"]}),
          "x/top.md x/gen/a.md gen/x/a.md",
          "x/out/a.md top.md gen/a.md x/tmp/a.md x/a.txt here/a.md"),
    files("cspell", "a glob with its own root",
          cspell({"ignorePaths": [{"glob": "gen/**", "root": "src"}]}), "gen/a.md", "src/gen/a.md"),
    files("cspell", "globRoot",
          cspell({"globRoot": "src", "ignorePaths": ["gen", "a.md"]}),
          "gen/b.md a.md", "src/gen/b.md src/a.md"),
    files("cspell", "an import's globs start at its folder, unless they start with **",
          cspell({}, conf__more={"ignorePaths": ["out", "**/gen/**"]}),
          "out/a.md", "conf/out/a.md gen/a.md"),
    files("cspell", "an import's globs may start at the project",
          cspell({}, conf__more={"globRoot": "${cwd}", "ignorePaths": ["out"]}),
          "a.md", "out/a.md"),
    files("cspell", "settings in .config are for the folder above",
          {".config/cspell.json": '{"ignorePaths": ["/out"]}'}, "a.md", "out/a.md"),
    files("cspell", "an override enables what is not enabled",
          cspell({"enabled": False, "overrides": [{"filename": "**/*.md", "enabled": True}]}),
          "a.md x/a.md", "a.txt"),
    files("cspell", "the last override wins",
          cspell({"overrides": [{"filename": "**/*", "enabled": False},
                                {"filename": ["*.md", "!old.md"], "enabled": True}]}),
          "x/a.md", "x/a.txt old.md"),
    files("cspell", "an import's override wins over the importer's top level",
          cspell({"enabled": True}, more={"overrides": [{"filename": "*.txt", "enabled": False}]}),
          "a.md", "a.txt"),
    files("cspell", "an override does not bring back an ignored path",
          cspell({"ignorePaths": ["out"], "overrides": [{"filename": "*.md", "enabled": True}]}),
          "a.md", "out/a.md"),
    files("cspell", "languageSettings win over overrides",
          cspell({"overrides": [{"filename": "**", "enabled": True}],
                  "languageSettings": [{"languageId": "Markdown;yaml", "enabled": False}]}),
          "a.txt", "a.md x/a.yml"),
    files("cspell", "a negated languageId",
          cspell({"languageSettings": [{"languageId": "!python,!c", "words": ["recieve"]}],
                  "overrides": [{"filename": "b.md", "flagWords": ["recieve"]}]}),
          "b.md", "a.md a.txt"),
    files("cspell", "a locale is that of the file's language",
          cspell({"overrides": [{"filename": "uk/**", "language": "en-GB"}],
                  "languageSettings": [{"languageId": "*", "locale": "fr, en_gb",
                                        "words": ["recieve"]}]}), "a.md", "uk/a.md"),
    files("cspell", "the usual locale ends where an override sets another",
          cspell({"overrides": [{"filename": "uk/**", "language": "en-GB"}],
                  "languageSettings": [{"languageId": "*", "locale": "en",
                                        "words": ["recieve"]}]}), "uk/a.md", "a.md"),
    files("cspell", "languageSettings within an override",
          cspell({"overrides": [{"filename": "x/**", "languageSettings": [
              {"languageId": "markdown", "words": ["recieve"]}]}]}), "a.md x/a.txt", "x/a.md"),
    files("cspell", "a nested file adds to the one above",
          {**cspell({"files": ["**/*.md"]}), "x/cspell.json": '{"ignorePaths": ["b.md"]}'},
          "b.md x/a.md", "x/b.md x/a.txt"),
]

CSPELL_WORDS = [
    words("cspell", "words, userWords and ignoreWords",
          cspell({"words": ["Recieve"], "userWords": ["mesage"], "ignoreWords": ["untill"]}),
          "lenght"),
    words("cspell", "caseSensitive holds for an import's words too",
          cspell({"caseSensitive": True}, more={"words": ["Recieve", "mesage", "untill"]}),
          "recieve lenght"),
    words("cspell", "flagWords win over words, and ignoreWords over both",
          cspell({"words": ["recieve", "untill"], "flagWords": ["mesage"]},
                 more={"flagWords": ["recieve"], "ignoreWords": ["mesage"]}), "recieve lenght"),
    words("cspell", "minWordLength", cspell({"minWordLength": 7}), "recieve"),
    words("cspell", "dictionaries count once they are named",
          {**cspell({"dictionaryDefinitions": [{"name": "on", "path": "./on.txt"},
                                               {"name": "inline", "words": ["untill"]},
                                               {"name": "off", "words": ["lenght"]}],
                     "dictionaries": ["on", "inline"]}), "on.txt": "recieve # a note\n"},
          "mesage lenght"),
    words("cspell", "the mention of a dictionary with most exclamation marks wins",
          cspell({"dictionaries": ["a", "!b"]},
                 more={"dictionaryDefinitions": [{"name": "a", "words": ["recieve"]},
                                                 {"name": "b", "words": ["mesage"]}],
                       "dictionaries": ["!a", "!!b"]}), "recieve untill lenght"),
    words("cspell", "ignoreRegExpList",
          cspell({"ignoreRegExpList": ["^WE \\w+", "/THE \\w+/g", "/\\.\\nWait \\w+/g"]}),
          "mesage lenght"),
    words("cspell", "a pattern that names other patterns",
          cspell({"patterns": [{"name": "Both", "pattern": ["first", "/its \\w+/g", "both"]},
                               {"name": "first", "pattern": "/We \\w+/g"}],
                  "ignoreRegExpList": ["both"]}), "mesage untill"),
    words("cspell", "an import uses the importer's pattern",
          cspell({"patterns": [{"name": "mine", "pattern": "/We \\w+/g"}]},
                 more={"patterns": [{"name": "mine", "pattern": "/its \\w+/g"}],
                       "ignoreRegExpList": ["mine"]}), "mesage untill lenght"),
    words("cspell", "a predefined pattern", cspell({"ignoreRegExpList": ["string"]}), "mesage",
          'We "recieve it" as a mesage.\n'),
    words("cspell", "includeRegExpList replaces that of an import",
          cspell({"includeRegExpList": ["/We.*/g"]}, more={"includeRegExpList": ["/Wait.*/g"]}),
          "recieve mesage"),
    words("cspell", "package.json",
          {"package.json": '{"cspell": {"words": ["recieve", "mesage"]}}'}, "untill lenght"),
]

TYPOS_CASES = [
    files("typos", "extend-exclude",
          typos('files.extend-exclude = ["*.txt", "!keep.txt", "/top", "gen/"]'),
          "keep.txt x/top/a.md", "x/a.txt top/a.md x/gen/a.md"),
    files("typos", "ignore-hidden", typos("files.ignore-hidden = true"), "a.md", ".a.md .x/a.md"),
    files("typos", "built-in types",
          typos("type.config.check-file = false\ntype.jinja.check-file = false\n"
                "type.cpp.check-file = false\ntype.rust.check-file = false"),
          "a.md a.c a.jinja.md", "a.cfg a.ini x/a.j2 a.cc a.rs a.rs.in"),
    files("typos", "one type is checked and no other",
          typos('default.check-file = false\ntype.md.check-file = true\n'
                'files.extend-exclude = ["out"]'), "a.md x/a.md", "a.txt out/a.md"),
    files("typos", "a file has one type",
          typos('type.py.check-file = false\ntype.mine.extend-glob = ["keep*.py", "own.py"]'),
          "x/own.py", "a.py"),
    files("typos", "a type's words and globs",
          typos('[type.py]\nextend-glob = ["*.snake"]\nextend-words = {recieve = "recieve"}'),
          "a.md", "a.py x/a.snake"),
    words("typos", "extend-words and extend-identifiers",
          typos('default.extend-words.RECIEVE = "RECIEVE"\n'
                'default.extend-identifiers = {mesage = "mesage", Untill = "Untill"}'),
          "untill lenght"),
    words("typos", "patterns for words and identifiers",
          typos("default.extend-ignore-words-re = ['^rec']\n"
                "default.extend-ignore-identifiers-re = ['^get_', 'UNT']"), "untill",
          "We recieve get_mesage untill noon.\n"),
    words("typos", "a pattern sees the whole file", typos_pattern(r"(?s)mesage.*until+|^Wait.*"),
          "recieve lenght"),
    words("typos", "the edges of words", typos_pattern(r"\<recieve\>|\b{start}untill\b{end}"),
          "mesage lenght"),
    words("typos", "the intersection of classes", typos_pattern(r"\b[a-z&&[^v]]+\b"), "recieve"),
    words("typos", "the difference of classes", typos_pattern(r"\b[\w--[tv]]+\b"),
          "recieve untill lenght"),
    words("typos", "nested and negated classes",
          typos_pattern(r"\b[^[^[:alpha:]][gv]]+\b|\b[a-m~~[a-cs]]{6}\b"), "recieve mesage lenght"),
    words("typos", "Cargo.toml",
          {"Cargo.toml": '[workspace.metadata.typos.default.extend-words]\nrecieve = "recieve"'},
          "mesage untill lenght"),
    words("typos", "pyproject.toml",
          {"pyproject.toml": '[tool.typos.default.extend-words]\nrecieve = "recieve"'},
          "mesage untill lenght"),
]

CODESPELL_CASES = [
    files("codespell", "skip", codespell("skip = *.txt,out,./top,tmp*"),
          "x/top/a.md a.md", "x/a.txt x/out/a.md top/a.md x/tmp1/a.md"),
    files("codespell", "a star crosses folders",
          codespell("skip = ./doc*old.md,*/data/*,*gen*.c"),
          "old.md x/gen.md", "docs/x/old.md data/a.md x/y/data/z/a.md x/gen/a.c"),
    files("codespell", "braces and exclamation marks are no syntax",
          codespell("skip = {a}.md,!b.md,[cd].md"), "a.md b.md", "{a}.md !b.md c.md"),
    files("codespell", "settings in .codespell are for the folder above",
          {".codespell/.codespellrc": "[codespell]\nskip = ./deps\n"}, "a.md", "deps/a.md",
          arguments=("--config", ".codespell/.codespellrc")),
    words("codespell", "a word list is named from the folder above .codespell",
          {".codespell/.codespellrc": "[codespell]\nignore-words = ./.codespell/words.txt\n",
           ".codespell/words.txt": "recieve\n"}, "mesage untill lenght",
          arguments=("--config", ".codespell/.codespellrc")),
    words("codespell", "ignore-words-list and ignore-words",
          {**codespell("ignore-words-list = recieve,Mesage\nignore-words = ok.txt"),
           "ok.txt": "untill\n"}, "mesage lenght"),
    words("codespell", "ignore-regex sees one line at a time",
          codespell('ignore-regex = "[^"]*"'), "recieve mesage",
          'A 5" nail.\nWe recieve the mesage.\nA 6" nail.\nIt is "untill noon" now.\n'),
    words("codespell", "ignore-regex with anchors and Python's counts",
          codespell(r"ignore-regex = \AWait \w{,9}|\w+\.$"), "recieve lenght"),
    words("codespell", "ignore-multiline-regex",
          codespell("ignore-multiline-regex = mesage.*untill"), "recieve lenght", since=(2, 4)),
    words("codespell", "exclude-file",
          {**codespell("exclude-file = lines.txt"), "lines.txt": "We recieve the mesage.\n"},
          "untill lenght"),
    words("codespell", "dictionary",
          {**codespell("dictionary = more.txt"), "more.txt": "mail->post\n"}, "mail",
          "We read the mail.\n"),
    words("codespell", "a later file replaces a key",
          {"setup.cfg": "[codespell]\nignore-words-list = recieve\nignore-regex = its \\w+\n",
           **codespell("ignore-words-list = mesage")}, "recieve untill"),
]

# These follow codebook's source.
CODEBOOK_CASES = [
    files("codebook", "a star crosses folders, and a glob is for the whole path",
          {"codebook.toml": 'ignore_paths = ["docs/*.md", "out", "**/gen/**"]'},
          "a.md x/docs/a.md out/a.md", "docs/a.md docs/x/a.md gen/a.md x/gen/y/a.md"),
    files("codebook", "include_paths",
          {"codebook.toml": 'include_paths = ["src/*"]\nignore_paths = ["*.txt"]'},
          "src/x/a.md", "a.md src/a.txt"),
    files("codebook", "an override replaces a list, or adds to it",
          {"codebook.toml": 'words = ["recieve"]\n[[overrides]]\npaths = ["x/*"]\nwords = []\n'
                            '[[overrides]]\npaths = ["*.txt"]\nextra_words = ["recieve"]'},
          "x/y/a.md", "a.md x/a.txt"),
]

CASES = CSPELL_FILES + CSPELL_WORDS + TYPOS_CASES + CODESPELL_CASES + CODEBOOK_CASES


def expected_in(case: Case) -> set[tuple[str, str]]:
    return {(path, word) for path, listed in case.reported.items() for word in listed.split()}


def that_matter(case: Case, reports: set[tuple[str, str]]) -> set[tuple[str, str]]:
    """Leaves out reports on the settings themselves, and on words that only one checker knows."""
    known = {*TYPOS, *(word for _, word in expected_in(case))}
    return {(path, word) for path, word in reports if path in case.texts and word in known}
