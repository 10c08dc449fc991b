"""Which files are read in a repository: those that git tracks, and those that it would add."""
import os
import random
import shutil

from git_harness import GitTest
from harness import NEARMISS
from lsp_client import WITH_STATUS, Server

TEXT = "A needle.\n"
FOLDERS = ["", "a/", "a/b/", "Gen/", "Gen/a/", "b/gen/"]
NAMES = ["x.c", "X.o", "y.o", "gen.md", "b.txt", "é z.txt"]
PATTERNS = ["*.o", "*.O", "x.*", "gen*", "Gen/", "/a", "a/b", "b/", "**/a/*.c", "*.txt", "*", "*/",
            "[xy].*"]


class ListingTest(GitTest):
    def setUp(self):
        super().setUp()
        self.write("../home/.config/nearmiss/nearmiss.toml", 'forbidden = ["needle"]\n')

    def assert_lists(self, expected, root=None):
        """`check` and `search` read just these of the files that hold TEXT."""
        checked = self.records("check", "--vendored", status=int(bool(expected)), cwd=root)
        self.assertEqual([record["path"] for record in checked], sorted(expected))
        found = self.records("search", "needle", status=int(not expected), cwd=root)
        self.assertEqual(sorted(record["path"] for record in found), sorted(expected))


class RulesTest(ListingTest):
    def test_a_tracked_file_is_read_whatever_gitignore_says(self):
        self.write(".gitignore", "gen*\nout/\n")
        for name in "general.md", "generated.md", "out/deep/kept.md", "out/deep/made.md":
            self.write(name, TEXT)
        self.write("out/.gitignore", "!*\n")
        self.git("add", "-f", "general.md", "out/deep/kept.md")
        self.assert_lists(["general.md", "out/deep/kept.md"])
        self.nearmiss("index", status=0)
        self.assert_lists(["general.md", "out/deep/kept.md"])

    def test_an_ignore_file_hides_even_what_is_tracked(self):
        self.write(".ignore", "hidden.md\n")
        self.write("a/.gitignore", "*.md\n")
        self.write("a/hidden.md", TEXT)
        self.write("a/shown.md", TEXT)
        self.git("add", "-f", "a")
        self.assert_lists(["a/shown.md"])

    def test_the_users_ignore_file(self):
        for name in "a.md", "b.md", "c.md":
            self.write(name, TEXT)
        self.write("../home/.config/git/ignore", "a.md\n")
        self.assert_lists(["b.md", "c.md"])
        self.write("../home/rules", "b.md\n")
        self.write("../home/work", '[core]\n\texcludesFile = "~/rules" # Ours.\n')
        self.git("config", "--global", "includeIf.gitdir:elsewhere/.path", "work")
        self.assert_lists(["b.md", "c.md"])
        self.git("config", "--global", "includeIf.gitdir:workspace/.path", "work")
        self.assert_lists(["a.md", "c.md"])
        shutil.rmtree(self.workspace / ".git")
        self.assert_lists(["a.md", "b.md", "c.md"])

    def test_a_linked_worktree_has_the_rules_of_its_repository(self):
        self.commit_all()
        linked = self.home / "linked"
        self.git("worktree", "add", "-q", str(linked))
        self.write(".git/info/exclude", "a.md\n")
        for name in "a.md", "b.md":
            (linked / name).write_text(TEXT)
        self.assert_lists(["b.md"], linked)

    def test_rules_ignore_case_if_git_does(self):
        self.write(".gitignore", "NOTES*\n")
        self.write("notes.md", TEXT)
        self.write("Notes2.md", TEXT)
        self.git("add", "Notes2.md")
        self.assert_lists(["Notes2.md", "notes.md"])
        self.git("config", "core.ignoreCase", "true")
        self.assert_lists(["Notes2.md"])

    def test_git_need_not_be_installed(self):
        self.write(".gitignore", "*.md\n")
        self.write("a.md", TEXT)
        self.git("add", "-f", "a.md")
        self.env["PATH"] = str(self.home)
        self.assert_lists(["a.md"])

    def test_a_damaged_index_is_named(self):
        self.write(".gitignore", "*.md\n")
        self.write("a.md", TEXT)
        self.git("add", "-f", "a.md")
        os.truncate(self.workspace / ".git/index", 50)
        self.assertIn(".git/index: the index is damaged", self.nearmiss("check", status=2).stderr)

    def test_the_server_follows_the_index_and_the_rules_around_its_folder(self):
        self.write(".gitignore", "a.md\n")
        for name in "src/a.md", "src/b.md":
            self.write(name, TEXT)
        server = self.enterContext(Server(NEARMISS, self.env))
        server.initialize(self.workspace / "src", WITH_STATUS)
        server.await_index()

        def found():
            hits = server.request("nearmiss/search", {"query": "needle"})["hits"]
            return sorted(hit["uri"].rsplit("/", 1)[1] for hit in hits)

        self.assertEqual(found(), ["b.md"])
        self.git("add", "-f", "src/a.md")
        self.assertEqual(found(), ["a.md", "b.md"])
        self.write(".git/info/exclude", "b.md\n")
        self.assertEqual(found(), ["a.md"])
        self.git("rm", "-q", "--cached", "src/a.md")
        self.assertEqual(found(), [])


class RandomRepositoriesTest(ListingTest):
    def rules(self):
        return "".join(f"{'!' if self.random.random() < 0.3 else ''}{pattern}\n"
                       for pattern in self.random.sample(PATTERNS, self.random.randint(0, 2)))

    def fill(self, root):
        """Adds files and rules to a checkout, and changes what it tracks."""
        names = self.random.sample([folder + name for folder in FOLDERS for name in NAMES], 14)
        for name in names:
            self.write(root / name, TEXT)
        for folder in self.random.sample(FOLDERS, 3):
            self.write(root / folder / ".gitignore", self.rules())
        exclude = self.git("rev-parse", "--git-path", "info/exclude", cwd=root).strip()
        self.write(root / exclude, self.rules())
        self.git("add", "-f", *names[:5], cwd=root)
        self.git("update-index", *self.random.choice(
            [["--index-version", "2"], ["--index-version", "4"], ["--split-index"]]), cwd=root)
        self.git("commit", "-q", "--allow-empty", "-m", "Add the files", cwd=root)
        self.git("rm", "-q", "--cached", names[0], cwd=root)
        self.git("add", "-f", "--intent-to-add", names[5], cwd=root)
        self.git("add", "-f", names[6], cwd=root)

    def create(self, root):
        self.git("init", "-q", "--object-format", self.object_format, str(root))
        self.git("config", "splitIndex.maxPercentChange", "100", cwd=root)
        self.git("config", "core.ignoreCase", self.random.choice(["false", "true"]), cwd=root)
        if self.random.random() < 0.3:
            rules = self.write(root.with_suffix(".rules"), self.rules())
            self.git("config", "core.excludesFile", str(rules), cwd=root)
        self.fill(root)

    def listed_by_git(self, root):
        listed = self.git("ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=root)
        for name in set(listed.split("\0")[:-1]):
            if (root / name / ".git").exists():
                yield from (f"{name}/{inner}" for inner in self.listed_by_git(root / name))
            elif (root / name).is_file() and (root / name).read_text() == TEXT:
                yield name

    def test_our_files_are_those_of_git(self):
        for seed in range(int(os.environ.get("NEARMISS_SEEDS", "40"))):
            with self.subTest(seed=seed):
                self.random = random.Random(seed)
                self.object_format = self.random.choice(["sha1", "sha1", "sha256"])
                self.write("../home/.config/git/ignore", self.rules())
                root = self.workspace.with_name(f"main{seed}")
                self.create(root)
                if self.random.random() < 0.4:
                    main, root = root, root.with_name(f"linked{seed}")
                    self.git("worktree", "add", "-q", str(root), cwd=main)
                    self.fill(root)
                if self.random.random() < 0.4:
                    library = root.with_name(f"library{seed}")
                    self.create(library)
                    place = self.random.choice(FOLDERS) + "module"
                    self.git("submodule", "-q", "add", "-f", str(library), place, cwd=root)
                    self.fill(root / place)
                self.assert_lists(list(self.listed_by_git(root)), root)
