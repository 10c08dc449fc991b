"""In a repository, a file's reports do not depend on the cache, the paths named or the editor."""
import json
import os
import random
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import NEARMISS, WorkspaceTest
from jargon_repository import AREAS, EXCLUDED, IGNORED, NESTED, JargonRepository
from lsp_client import WITH_STATUS, Server

SEED = 1
PULLING = {**WITH_STATUS, "general": {"positionEncodings": ["utf-32"]},
           "textDocument": {"diagnostic": {}},
           "workspace": {"diagnostics": {"refreshSupport": True}}}
LANGUAGES = {".c": "c", ".py": "python", ".md": "markdown", ".js": "javascript",
             "": "shellscript", ".csv": "csv"}


def reports_of(diagnostics):
    return sorted((each["range"]["start"]["line"] + 1, each["range"]["start"]["character"] + 1,
                   each["data"]["word"], each["code"], each["data"]["suggestions"])
                  for each in diagnostics)


def differing(first, second):
    return sorted(name for name in {*first, *second}
                  if first.get(name, []) != second.get(name, []))


class RepositoryTest(WorkspaceTest):
    """Reports are kept by the file's path from the root. `reference` is a walk with no cache."""

    def setUp(self):
        super().setUp()
        self.random = random.Random(SEED)
        self.repository = JargonRepository(self.workspace, SEED)
        self.sample = self.repository.sample()
        self.reference = self.check(self.new_cache())

    def new_cache(self, copy_of=None):
        cache = Path(tempfile.mkdtemp(dir=self.home))
        return shutil.copytree(copy_of, cache, dirs_exist_ok=True) if copy_of else cache

    def run_with(self, cache, *arguments, stdin="", folder=""):
        done = subprocess.run([NEARMISS, *arguments], input=stdin, capture_output=True,
                              encoding="utf-8", cwd=self.workspace / folder, timeout=120,
                              env={**self.env, "NEARMISS_CACHE_DIR": str(cache)})
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return done.stdout

    def check(self, cache, *arguments, stdin="", folder=""):
        output = self.run_with(cache, "check", "--format", "json", *arguments, stdin=stdin,
                               folder=folder)
        reports = {}
        for found in map(json.loads, output.splitlines()):
            name = os.path.relpath(self.workspace / folder / found["path"], self.workspace)
            reports.setdefault(name, []).append(
                tuple(found[key] for key in ("line", "column", "word", "kind", "suggestions")))
        return reports

    def text(self, name):
        return (self.workspace / name).read_text(encoding="utf-8")

    def assert_same(self, found, names=None, expected=None):
        """Compares the named files, or all. A failure shows only the first that differs."""
        expected = self.reference if expected is None else expected
        wrong = [name for name in differing(found, expected) if names is None or name in names]
        if wrong:
            self.assertEqual(found.get(wrong[0], []), expected.get(wrong[0], []),
                             f"in {wrong[0]}; files that differ: {len(wrong)}")

    def change(self, make):
        """Renews `reference`, and returns the untouched files whose reports have turned."""
        self.repository.touched.clear()
        make()
        before, self.reference = self.reference, self.check(self.new_cache())
        turned = [name for name in differing(before, self.reference)
                  if name not in self.repository.touched and (self.workspace / name).exists()
                  and name in before and name in self.reference and not name.startswith(NESTED)]
        self.assertTrue(turned, f"{make.__name__} has turned no verdict elsewhere")
        return turned


class DataTest(RepositoryTest):
    def test_there_are_reports_of_each_sort(self):
        reports = [report for each in self.reference.values() for report in each]
        self.assertGreater(len(reports), 300)
        first = {(word, (suggestions or [None])[0]) for _, _, word, _, suggestions in reports}
        self.assertLessEqual({("manger", "manager"), ("recieve", "receive")}, first)
        self.assertIn("kobject", {meant for _, meant in first})
        self.assertIn("unknown-word", {kind for _, _, _, kind, _ in reports})
        self.assertEqual([name for name in self.reference
                          if name.startswith((f"{IGNORED}/", f"{EXCLUDED}/"))], [])

    def test_the_sample_depends_on_far_files(self):
        names = [name for name in self.sample if name in self.repository.with_strays
                 and name.split("/")[0] in AREAS]
        turned = []
        for name in names:
            area = name.split("/")[0]
            alone = f"../home/{area}"
            (self.workspace / alone / ".git").mkdir(parents=True)
            shutil.copytree(self.workspace / area, self.workspace / alone / area)
            for settings in "nearmiss.toml", ".nearmiss-words":
                shutil.copy(self.workspace / settings, self.workspace / alone)
            found = self.check(self.new_cache(), folder=alone).get(f"{alone}/{name}", [])
            turned.append(found != self.reference.get(name, []))
        self.assertGreater(sum(turned), len(names) / 2)


class CommandLineTest(RepositoryTest):
    def assert_all_ways_agree(self, cache, names):
        """Each run gets its own copy of the cache, so that none mends it for the next."""
        def check(*arguments, **options):
            return self.check(self.new_cache(cache), *arguments, **options)

        with self.subTest(way="from the root"):
            self.assert_same(check())
        with self.subTest(way="named with others"):
            self.assert_same(check(*names), names)
        for way, run in {
            "named alone": lambda name: check(name),
            "on standard input": lambda name: check("-", "--stdin-name", name,
                                                    stdin=self.text(name)),
            "from its folder": lambda name: check(os.path.dirname(name)),
            "in its folder": lambda name: check(folder=os.path.dirname(name)),
        }.items():
            with self.subTest(way=way):
                for name in names:
                    self.assert_same(run(name), [name])

    def cache_after(self, *commands):
        cache = self.new_cache()
        for command in commands:
            self.run_with(cache, *command.split())
        return cache

    def some(self, count):
        return self.random.sample(self.sample[:6], count)

    def test_cold_cache(self):
        self.assert_all_ways_agree(self.new_cache(), self.sample)

    def test_warm_cache(self):
        self.assert_all_ways_agree(self.cache_after("check"), self.sample)

    def test_cache_warmed_by_one_file(self):
        self.assert_all_ways_agree(self.cache_after(f"check {self.sample[0]}"), self.some(2))

    def test_after_index(self):
        self.assert_all_ways_agree(self.cache_after("index"), self.sample)

    def test_after_index_clear(self):
        cache = self.cache_after("check", "index", "index --clear")
        self.assert_all_ways_agree(cache, self.some(2))

    def test_damaged_cache(self):
        def flip(data, count):
            for at in self.random.sample(range(len(data)), min(count, len(data))):
                data[at] ^= 1 << self.random.randrange(8)
            return data

        whole = self.cache_after("check", "index", "check")
        for kind, damage in {
            "a few flipped bits": lambda data: flip(data, 3),
            "many flipped bits": lambda data: flip(data, len(data) // 100 + 1),
            "cut in half": lambda data: data[:len(data) // 2],
            "cut to nothing": lambda data: b"",
        }.items():
            cache = self.new_cache(whole)
            files = sorted(path for path in cache.rglob("*") if path.is_file())
            self.assertTrue(files)
            for path in files:
                path.write_bytes(damage(bytearray(path.read_bytes())))
            with self.subTest(damage=kind):
                self.assert_all_ways_agree(cache, self.some(1))

    def assert_stale_cache_agrees(self, cache):
        for make in self.repository.changes():
            turned = self.change(make)
            name = self.random.choice(turned)
            with self.subTest(change=make.__name__):
                self.assert_all_ways_agree(cache, [name])
                # The next round starts from what a run on one file, or on all, has stored.
                paths = self.random.choice([[name], []])
                self.assert_same(self.check(cache, *paths), paths or None)

    def test_stale_cache(self):
        self.assert_stale_cache_agrees(self.cache_after("check"))

    def test_stale_index(self):
        self.assert_stale_cache_agrees(self.cache_after("index"))

    def test_ignored_files(self):
        names = self.repository.strays_in(IGNORED)
        everything = [f"{IGNORED}/{name}" for name in sorted(os.listdir(self.workspace / IGNORED))]
        alone = {}
        for name in self.random.sample(names, 4):
            alone[name] = self.check(self.new_cache(), name).get(name, [])
        self.assertTrue(any(alone.values()))
        for state, cache in {"cold": None, "warm": self.cache_after("check", "index")}.items():
            for way, arguments in {"named with others": [*everything, *self.sample],
                                   "--no-ignore": ["--no-ignore"]}.items():
                used = self.new_cache(cache)
                found = self.check(used, *arguments)
                with self.subTest(cache=state, way=way, files="ignored"):
                    self.assert_same(found, alone, expected=alone)
                with self.subTest(cache=state, way=way, files="the others"):
                    self.assert_same(found, self.sample)
                with self.subTest(cache=state, way=way, files="all, in the next run"):
                    self.assert_same(self.check(used))

    def test_nested_repository(self):
        names = self.random.sample(self.repository.strays_in(NESTED), 3)
        self.assertTrue(any(name in self.reference for name in names))
        for state, cache in {"cold": None, "warm": self.cache_after("check", "index")}.items():
            for paths in [NESTED], [*names, *self.sample], *([name] for name in names):
                with self.subTest(cache=state, paths=paths[:2]):
                    self.assert_same(self.check(self.new_cache(cache), *paths),
                                     names if paths == [NESTED] else paths)


class EditorTest(RepositoryTest):
    def start(self, folder):
        env = {**self.env, "NEARMISS_CACHE_DIR": str(self.new_cache())}
        server = self.enterContext(Server(NEARMISS, env))
        server.initialize(None if folder is None else self.workspace / folder, PULLING)
        return server

    def opened(self, server, names, language_of=LANGUAGES.get):
        """The reports of the files as open documents, once the server has stopped indexing."""
        uris = {name: (self.workspace / name).as_uri() for name in names}

        def pull():
            return {name: reports_of(server.request(
                "textDocument/diagnostic", {"textDocument": {"uri": uri}})["items"])
                for name, uri in uris.items()}

        for name, uri in uris.items():
            server.open(uri, self.text(name), language_of(Path(name).suffix))
        pull()  # An editor asks at once, and that early answer must not stick.
        while server.request("nearmiss/status")["indexing"]:
            server.await_index()
        return pull()

    def closed(self, server):
        items = server.request("workspace/diagnostic", {"previousResultIds": []})["items"]
        prefix = f"{self.workspace.as_uri()}/"
        return {item["uri"].removeprefix(prefix): reports_of(item["items"]) for item in items}

    def test_the_folder_is_the_root(self):
        self.assert_same(self.opened(self.start(""), self.sample), self.sample)

    def test_the_folder_is_below_the_root(self):
        for name in self.sample[:2]:
            folder = os.path.dirname(name)
            server = self.start(folder)
            inside = [f"{folder}/{each}" for each in os.listdir(self.workspace / folder)]
            with self.subTest(folder=folder, documents="closed"):
                self.assert_same(self.closed(server), inside)
            with self.subTest(folder=folder, documents="open"):
                self.assert_same(self.opened(server, self.sample), self.sample)

    def test_there_is_no_folder(self):
        self.assert_same(self.opened(self.start(None), self.sample), self.sample)

    def test_a_language_id_against_the_name(self):
        # Where only comments are checked, a file that is read as another type shows it.
        self.write("nearmiss.toml", self.text("nearmiss.toml") + 'scope = "comments"\n')
        self.reference = self.check(self.new_cache())
        wrong = {".c": "python", ".py": "c", ".md": "json", ".js": "shellscript"}
        names = [name for name in self.sample if Path(name).suffix in wrong]
        self.assert_same(self.opened(self.start(""), names, wrong.get), names)

    def test_ignored_files(self):
        names = self.repository.strays_in(IGNORED)
        alone = {name: self.check(self.new_cache(), name).get(name, [])
                 for name in self.random.sample(names, 4)}
        found = self.opened(self.start(""), [*names, *self.sample])
        with self.subTest(files="ignored"):
            self.assert_same(found, alone, expected=alone)
        with self.subTest(files="the others"):
            self.assert_same(found, self.sample)

    def test_closed_files_as_files_change(self):
        server = self.start("")
        self.assert_same(self.closed(server))
        for make in self.repository.changes():
            self.change(make)
            # The server sees the changes by itself, and asks for a pull after each batch.
            while differing(found := self.closed(server), self.reference):
                try:
                    server.wait(lambda each: each.get("method") == "workspace/diagnostic/refresh")
                except TimeoutError:
                    break
            with self.subTest(change=make.__name__):
                self.assert_same(found)
            if differing(found, self.reference):
                return  # Each further round would wait as long.
