"""The English lexicon is the same on every machine, and the build refuses other inputs."""
import hashlib
import re
import subprocess
from pathlib import Path

from harness import BUILD, PROJECT, WorkspaceTest

# On a little-endian machine. Update it when you change the tables, the slips or the compiler.
LEXICON_SHA256 = "cd49f03024ba5bd92518e0c8460c39cbcead12f3ec35dc60c612d578a7aaa751"

SOURCES = PROJECT / "dictionaries/compiler"
BUILT = BUILD / "dictionaries/compiler"
ENGLISH = PROJECT / "dictionaries/english"


def configured(variable: str) -> Path:
    cache = (BUILD / "CMakeCache.txt").read_text()
    return Path(re.findall(rf"^{variable}:\w+=(.*)$", cache, re.M)[0])


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


class LexiconTest(WorkspaceTest):
    def setUp(self) -> None:
        """Makes folders of links to the third-party files, which a test may then damage."""
        super().setUp()
        self.scowl, self.sphinx = self.workspace / "scowl", self.workspace / "sphinx"
        for copy, variable in (self.scowl, "NEARMISS_SCOWL"), (self.sphinx, "NEARMISS_SPHINX"):
            copy.mkdir()
            for path in configured(variable).iterdir():
                (copy / path.name).symlink_to(path)
        self.output = self.workspace / "english.lexicon"

    def verify(self) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [configured("CMAKE_COMMAND"), f"-DNEARMISS_SCOWL={self.scowl}",
             f"-DNEARMISS_SPHINX={self.sphinx}", "-P", SOURCES / "verify_sources.cmake"],
            capture_output=True, text=True)

    def compile(self, english: Path = ENGLISH) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [BUILT / "compile_lexicon", self.output, self.scowl, SOURCES / "scowl.sha256",
             self.sphinx, english], capture_output=True, text=True)

    def assert_fails(self, done: subprocess.CompletedProcess[str], *phrases: str) -> None:
        self.assertEqual(done.returncode, 1, done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, " ".join(done.stderr.split()))  # CMake wraps its messages.

    def test_built_lexicon_has_the_known_checksum(self) -> None:
        self.assertEqual(sha256(BUILT / "english.lexicon"), LEXICON_SHA256)

    def test_another_copy_with_an_unpinned_list_gives_the_same_bytes(self) -> None:
        self.write("scowl/english-words.15", "recieve\n")
        self.assertEqual(self.verify().returncode, 0)
        self.assertEqual(self.compile().stderr, "")
        self.assertEqual(sha256(self.output), sha256(BUILT / "english.lexicon"))

    def test_missing_or_changed_source_is_refused(self) -> None:
        for path, package, variable in (
            (self.scowl / "british-words.35", "scowl 2020.12.07-2", "NEARMISS_SCOWL"),
            (self.sphinx / "cmudict-en-us.dict", "pocketsphinx-en-us 0.8+", "NEARMISS_SPHINX"),
            (self.sphinx / "en-us.lm.bin", "pocketsphinx-en-us 0.8+", "NEARMISS_SPHINX"),
        ):
            with self.subTest(path.name):
                original = path.read_bytes()
                path.unlink()
                self.assert_fails(self.verify(), f"{path} is missing", package, variable)
                path.write_bytes(original + b"\n")
                self.assert_fails(self.verify(), f"{path} has the SHA-256", package, variable)
                path.write_bytes(original)

    def test_bad_table_is_refused(self) -> None:
        for table, message in (
            ("# A comment\nword 3\n", "words.tsv:2: expected a word and 5 numbers"),
            ("\t3\t1\t1\t1\t1\n", "words.tsv:1: expected"),
            ("word\tmany\t1\t1\t1\t1\n", "words.tsv:1: expected"),
            ("# A comment\n", "words.tsv holds no rows"),
            ("", "words.tsv is empty"),
        ):
            with self.subTest(table):
                self.write("english/corpus/words.tsv", table)
                self.assert_fails(self.compile(self.workspace / "english"), message)
                self.assertFalse(self.output.exists())
