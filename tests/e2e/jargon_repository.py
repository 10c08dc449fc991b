"""A seeded repository in which the verdict on a word depends on files that are far from it.

Each top folder has jargon that it uses often. Elsewhere that jargon turns up only in stray lines,
spelt right or mistyped, which cannot be judged without counting the words of its home.
"""
import os
import random
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Jargon(NamedTuple):
    term: str  # Far from English, so only its uses can suggest it for a slip.
    lookalike: str  # A name that passes for a typo where its uses are not seen.
    common: str
    rare: str  # A real word, which is a slip only where `common` is common.
    copied_typo: str


AREAS = {
    "audio": Jargon("kobject", "chanel", "manager", "manger", "recieve"),
    "boot": Jargon("zorblax", "procesor", "string", "sting", "seperate"),
    "crypto": Jargon("vringdesc", "mesage", "thread", "tread", "occured"),
    "drivers": Jargon("quuxlet", "registr", "header", "heaver", "definately"),
    "engine": Jargon("plimvark", "bufffer", "filter", "fitter", "becuase"),
    "fonts": Jargon("drovnik", "contxt", "module", "mobule", "lenght"),
    "graphics": Jargon("snarfblat", "pointr", "clock", "crock", "adress"),
    "hooks": Jargon("wuxtrap", "timout", "update", "upstate", "langauge"),
    "input": Jargon("gribnode", "paramter", "driver", "drover", "untill"),
    "jobs": Jargon("fnordmap", "requst", "packet", "placket", "prefered"),
}
IGNORED_JARGON = Jargon("blorptag", "servce", "worker", "wonker", "wierd")
NESTED_JARGON = Jargon("yarblock", "sesion", "reader", "reamer", "acheive")
EXCLUDED_JARGON = Jargon("klaxvane", "protcol", "server", "sever", "beleive")
ADDED_JARGON = Jargon("thrumwick", "streem", "render", "reeder", "similiar")
ALL_JARGON = [*AREAS.values(), IGNORED_JARGON, NESTED_JARGON, EXCLUDED_JARGON, ADDED_JARGON]

IGNORED = "out"
EXCLUDED = "attic"
NESTED = "jobs/plugin"
OWN_SETTINGS = "input/part0"
DATA = "fonts/table.csv"
SUFFIXES = ".c", ".py", ".md", ".js", ""
SETTINGS = f'exclude = ["{EXCLUDED}/"]\n'
NOUNS = "value table file line count index list node name size entry result block page".split()
VERBS = "returns holds reads updates checks stores finds copies".split()
LONG_AGO = 1_600_000_000


def source(suffix: str, sentences: list[str], names: list[str]) -> str:
    """A file of that type, with the sentences as comments and the names in code."""
    head, comment, code = {
        ".c": ("", "/* {} */\n", "int {0}_get(struct {0} *p) {{ return p->{0}; }}\n"),
        ".py": ("", "# {}\n", "def {0}_get({0}):\n    return {0}.size\n"),
        ".md": ("# Notes\n\n", "{}\n\n", "```c\n{0}_get({0});\n```\n"),
        ".js": ("", "// {}\n", "export const {0}Get = ({0}) => {0}.size;\n"),
        "": ("#!/bin/sh\n", "# {}\n", '{0}_get() {{ {0}=1; }}\n'),
    }[suffix]
    return "".join([head, *map(comment.format, sentences), *map(code.format, names)])


class JargonRepository:
    """Writes about 3,000 files under `root`. Names are paths from there."""

    def __init__(self, root: Path, seed: int) -> None:
        self.root = root
        self.random = random.Random(seed)
        self.with_strays: list[str] = []
        self.touched: set[str] = set()  # What the last change wrote.
        for area, jargon in AREAS.items():
            for number in range(20):
                self._fill(f"{area}/part{number // 4}/unit{number % 4}", jargon, 14, 0.1)
        self._fill(IGNORED, IGNORED_JARGON, 70, 0.3)
        self._fill(EXCLUDED, EXCLUDED_JARGON, 40, 0.3)
        self._fill(f"{NESTED}/source", NESTED_JARGON, 70, 0.3)
        for folder in root, root / NESTED:
            (folder / ".git").mkdir()
        self._write(".gitignore", f"/{IGNORED}/\n")
        self._write("nearmiss.toml", SETTINGS)
        self._write(".nearmiss-words", "untill\n")
        self._write(f"{OWN_SETTINGS}/nearmiss.toml", 'level = "unknown"\nwords = ["lenght"]\n')
        self._write(DATA, "id,name,note\n" + "".join(
            f"{row},{self.random.choice(NOUNS)},{'recieve' if row % 100 == 0 else 'kobject'}\n"
            for row in range(400)))
        # A cache may distrust files that were written a moment ago.
        for name in self.touched:
            os.utime(root / name, (LONG_AGO, LONG_AGO))

    def _write(self, name: str, text: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")
        self.touched.add(name)

    def _sentence(self, word: str) -> str:
        first, second = self.random.sample(NOUNS, 2)
        return f"The {first} of this {word} {self.random.choice(VERBS)} the next {second}."

    def _slip(self, word: str) -> str:
        at = self.random.randrange(1, len(word) - 2)
        return self.random.choice([word[:at] + word[at + 1] + word[at] + word[at + 2:],
                                   word[:at] + word[at + 1:], word[:at] + word[at] + word[at:]])

    def _strays(self, home: Jargon) -> list[str]:
        far = self.random.sample([jargon for jargon in ALL_JARGON if jargon != home], 5)
        words = [self._slip(far[0].term), far[1].lookalike, far[2].term, far[3].copied_typo]
        if self.random.random() < 0.1:
            words.append(far[4].rare)
        return [self._sentence(word) for word in words]

    def _fill(self, folder: str, jargon: Jargon, count: int, stray_share: float) -> None:
        for number in range(count):
            suffix = SUFFIXES[number % len(SUFFIXES)]
            name = f"{folder}/file{number}{suffix}"
            words = [jargon.term, jargon.lookalike, *[jargon.common] * 3]
            if self.random.random() < 0.1:
                words.append(jargon.copied_typo)
            sentences = [self._sentence(word) for word in words]
            if self.random.random() < stray_share:
                sentences += self._strays(jargon)
                self.with_strays.append(name)
            self._write(name, source(suffix, sentences, [jargon.term, jargon.lookalike]))

    def _files(self, folder: str) -> list[str]:
        return sorted(str(path.relative_to(self.root))
                      for path in (self.root / folder).rglob("*") if path.is_file())

    def strays_in(self, folder: str) -> list[str]:
        return [name for name in self.with_strays if name.startswith(f"{folder}/")]

    def sample(self) -> list[str]:
        """A file with stray lines of each type, and one file of each special kind."""
        pools = [[name for name in self.strays_in(area) if Path(name).suffix == suffix]
                 for area, suffix in zip(AREAS, SUFFIXES)]
        pools += [self.strays_in(OWN_SETTINGS), self.strays_in(EXCLUDED), [DATA]]
        return [self.random.choice(pool) for pool in pools]

    def changes(self) -> list[Callable[[], None]]:
        """Each, made in this order, turns verdicts in files that it leaves alone."""
        return [self.edit_files, self.delete_files, self.add_files, self.rename_files,
                self.change_settings, self.change_word_list, self.change_ignore_file]

    def edit_files(self) -> None:
        """Replaces two words in their home. Each file keeps its inode, size and time of change."""
        for name in self._files("audio"):
            before = (self.root / name).stat()
            text = (self.root / name).read_text(encoding="utf-8")
            self._write(name, text.replace("manager", "handler").replace("kobject", "element"))
            os.utime(self.root / name, ns=(before.st_atime_ns, before.st_mtime_ns))

    def delete_files(self) -> None:
        shutil.rmtree(self.root / "boot")
        for name in self.random.sample(self._files("hooks"), 20):
            (self.root / name).unlink()

    def add_files(self) -> None:
        self._fill("kernel/fresh", ADDED_JARGON, 70, 0.1)

    def rename_files(self) -> None:
        """Moves a folder out of sight, another to other settings, and gives files another type."""
        moves = {"crypto": f"{IGNORED}/crypto", "engine/part1": f"{OWN_SETTINGS}/moved"}
        moves |= {name: f"{name}.txt" for name in self._files("drivers/part2")}
        for old, new in moves.items():
            (self.root / old).rename(self.root / new)
            self.touched |= {new, *self._files(new)}

    def change_settings(self) -> None:
        self._write("nearmiss.toml", 'exclude = ["graphics/"]\nwords = ["becuase"]\n'
                    'forbidden = { quuxlet = "widget" }\n')

    def change_word_list(self) -> None:
        self._write(".nearmiss-words", "recieve\nkobjects\n!gribnode -> node\n")

    def change_ignore_file(self) -> None:
        self._write(".gitignore", "/hooks/\n")
