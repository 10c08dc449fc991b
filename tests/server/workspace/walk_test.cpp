#include "server/workspace/walk/walk.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <random>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::workspace {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class WalkTest : public ::testing::Test {
 protected:
  void Touch(const std::vector<std::string>& names) {
    for (const std::string& name : names) folder_.Write(name, "");
  }

  std::vector<std::string> Walked(const std::string& name, const WalkOptions& options = {}) {
    const WalkResult result = Walk(folder_.Path(name), options);
    EXPECT_THAT(result.problems, IsEmpty());
    std::vector<std::string> names;
    names.reserve(result.files.size());
    for (const WalkedFile& file : result.files) {
      names.emplace_back(base::RelativePath(file.path, folder_.path()));
    }
    return names;
  }

  std::vector<std::string> ListedByGit() {
    const std::string command =
        Concat("cd '", folder_.path(), "' && unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE && ",
               "git init -q --template= && ",
               "git ls-files -oz --exclude-per-directory=.gitignore > .git/listed");
    EXPECT_EQ(std::system(command.c_str()), 0);
    return absl::StrSplit(folder_.Read(".git/listed"), '\0', absl::SkipEmpty());
  }

  testing::TempFolder folder_;
};

TEST_F(WalkTest, SortsByWholePaths) {
  Touch({"a/b", "a.c", "a0", "a-/z", "é", "line\nbreak", "\xFF"});
  EXPECT_THAT(Walked(""), ElementsAre("a-/z", "a.c", "a/b", "a0", "line\nbreak", "é", "\xFF"));
}

TEST_F(WalkTest, TakesOnlyFilesAndLinksToThem) {
  Touch({".hidden", ".git/config", "sub/.svn/entries", "sub/file"});
  std::filesystem::create_symlink("sub/file", folder_.Path("to-file"));
  std::filesystem::create_symlink("sub", folder_.Path("to-folder"));
  std::filesystem::create_symlink("loop", folder_.Path("loop"));
  ASSERT_EQ(mkfifo(folder_.Path(".ignore").c_str(), 0600), 0);
  EXPECT_THAT(Walked(""), ElementsAre(".hidden", "sub/file", "to-file"));
  EXPECT_THAT(Walked("to-folder/"), ElementsAre("to-folder/file"));
  EXPECT_EQ(Walk(folder_.Path(".ignore")).problems.size(), 1);
  EXPECT_TRUE(absl::IsNotFound(Walk(folder_.Path("missing")).problems.at(0)));
  EXPECT_EQ(Walk(folder_.path(), {.with_stamps = true}).files.at(2).stamp,
            *base::StampOf(folder_.Path("sub/file")));
}

TEST_F(WalkTest, HonoursIgnoreFilesFromTheRootDown) {
  folder_.Write(".git/info/exclude", "*.tmp\n");
  folder_.Write(".gitignore", "\xEF\xBB\xBF*.o\r\n/src/out/\r\n");
  folder_.Write(".ignore", "!keep.o");
  Touch({"src/a.c", "src/a.o", "src/a.tmp", "src/keep.o", "src/out/b.c", "lib/.git", "lib/c.o"});
  EXPECT_THAT(Walked("src"), ElementsAre("src/a.c", "src/keep.o"));
  EXPECT_THAT(Walked(""), ElementsAre(".gitignore", ".ignore", "lib/c.o", "src/a.c", "src/keep.o"));
  EXPECT_THAT(Walked("src/out"), ElementsAre("src/out/b.c"));
  EXPECT_THAT(Walked("src/a.o"), ElementsAre("src/a.o"));
  EXPECT_EQ(Walked("src", {.honour_ignore_files = false}).size(), 5);

  const WalkOptions as_part = {.root = folder_.path(), .as_part_of_root = true};
  std::filesystem::create_symlink("src", folder_.Path("link"));
  EXPECT_THAT(Walked("src/a.c", as_part), ElementsAre("src/a.c"));
  for (const char* name : {"src/out", "src/out/b.c", "src/a.o", "gone", ".git/info", "link/a.c"}) {
    EXPECT_THAT(Walked(name, as_part), IsEmpty()) << name;
  }
}

TEST_F(WalkTest, IgnoresWhatGitIgnores) {
  const std::vector<std::string> names = {
      "a",    "b",   "ab",     "a.c",  "*",      "?",     "a*",    "*b",
      "*.c",  "**",  "**",     "***",  "[ab]",   "[!a]*", "[a-c]", "[[:alpha:]]",
      "[]a]", "\\a", "a\\ ",   "a ",   "[a",     "*.[c]", "[b-]",  "?.*",
      "\\#",  "#",   "[^b-a]", "*a**", "[a/b]b", "[[:x]", "a\\"};
  for (const char* top : {"a/", "b/", "ab/", "b/a/", "b/a/b/", "ab/a.c/"}) {
    for (const char* name : {"c", "b.c", "bb", "a ", "]", "-", "#"}) Touch({Concat(top, name)});
  }
  Touch({"a/a", "a/b", "a/ab", "a.c"});
  std::mt19937 random(1);
  const auto random_rules = [&] {
    std::string rules;
    for (std::size_t lines = 1 + random() % 4; lines > 0; --lines) {
      rules += Concat(random() % 4 == 0 ? "!" : "", random() % 4 == 0 ? "/" : "");
      for (std::size_t parts = 1 + random() % 3; parts > 0; --parts) {
        rules += names[random() % names.size()] + (parts > 1 || random() % 4 == 0 ? "/" : "");
      }
      rules += '\n';
    }
    return rules;
  };
  for (int round = 0; round < 300; ++round) {
    folder_.Write(".gitignore", random_rules());
    folder_.Write("b/.gitignore", random_rules());
    const std::vector<std::string> expected = ListedByGit();
    ASSERT_EQ(Walked(""), expected) << folder_.Read(".gitignore") << "and in b:\n"
                                    << folder_.Read("b/.gitignore");
  }
}

}  // namespace
}  // namespace nearmiss::workspace
