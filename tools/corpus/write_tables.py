#!/usr/bin/python3
"""Cuts what count_corpus wrote down to the tables in dictionaries/english/corpus."""
import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]

LEAST_SOURCES_OF_WORD = 2
LEAST_SOURCES_OF_ARTICLE = 3
# Translations keep names and terms in English. A word that this many sources use is left out,
# unless the translations are full of it.
SOURCES_OF_ENGLISH_WORD = 150
SHARE_OF_SHARED_WORD = 0.002

# Those in Latin letters of which the corpus has enough. The lexicon has room for 32.
LANGUAGES = {
    "af": "Afrikaans", "az": "Azerbaijani", "ca": "Catalan", "cs": "Czech", "cy": "Welsh",
    "da": "Danish", "de": "German", "eo": "Esperanto", "es": "Spanish", "et": "Estonian",
    "eu": "Basque", "fi": "Finnish", "fr": "French", "gd": "Gaelic", "gl": "Galician",
    "hr": "Croatian", "hu": "Hungarian", "id": "Indonesian", "is": "Icelandic", "it": "Italian",
    "la": "Latin", "lt": "Lithuanian", "lv": "Latvian", "nb": "Norwegian", "nl": "Dutch",
    "pl": "Polish", "pt": "Portuguese", "ro": "Romanian", "sk": "Slovak", "sl": "Slovenian",
    "sv": "Swedish", "tr": "Turkish",
}

Row = list[str]


def read(path: Path) -> list[Row]:
    return sorted(line.split("\t") for line in path.read_text(errors="replace").split("\n")[:-1])


def write(path: Path, columns: str, rows: Iterable[Row]) -> None:
    path.write_text("# Written by tools/corpus/write_tables.py. NOTICE credits the sources.\n"
                    f"# {columns}\n" + "".join("\t".join(row) + "\n" for row in rows))


def is_plain(word: str) -> bool:
    return re.fullmatch("[a-z']+", word) is not None


def foreign_rows(rows: list[Row], english: set[str]) -> Iterator[Row]:
    """Each language's words follow a row with its code and name."""
    by_language: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for code, word, count in rows:
        by_language[code][word] = int(count)
    for code, name in LANGUAGES.items():
        yield [f"{code} {name}", "0"]
        least_shared = SHARE_OF_SHARED_WORD * by_language[code].total()
        for word, uses in by_language[code].items():
            if word.isalpha() and (word not in english or uses >= least_shared):
                yield [word, str(uses)]


def source_rows(corpus: Path) -> Iterator[Row]:
    for text in sorted(corpus.glob("*/*.txt")):
        if text.stat().st_size > 0:
            yield [text.stem, *text.with_suffix(".about").read_text().rstrip("\n").split("\t")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that fetch.py filled")
    parser.add_argument("counts", type=Path, help="the output of count_corpus")
    parser.add_argument("--output", type=Path, metavar="FOLDER",
                        default=REPOSITORY / "dictionaries" / "english" / "corpus")
    arguments = parser.parse_args()
    counts, output = arguments.counts, arguments.output
    words = [row for row in read(counts / "words.tsv")
             if is_plain(row[0]) and int(row[1]) >= LEAST_SOURCES_OF_WORD]
    write(output / "words.tsv",
          "A word; the sources that use it at all, in prose, often and with a capital; its uses "
          "in prose.", words)
    write(output / "articles.tsv", "A word, and the sources that put 'a' and 'an' before it.",
          (row for row in read(counts / "articles.tsv")
           if is_plain(row[0]) and int(row[1]) + int(row[2]) >= LEAST_SOURCES_OF_ARTICLE))
    english = {row[0] for row in words if int(row[2]) >= SOURCES_OF_ENGLISH_WORD}
    write(output / "foreign.tsv", "A language's code and name with 0, then its words' counts.",
          foreign_rows(read(counts / "foreign.tsv"), english))
    write(output / "sources.tsv", "Each Debian package that was read, its version and its licence.",
          source_rows(arguments.corpus))


if __name__ == "__main__":
    main()
