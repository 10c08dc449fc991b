#include "server/settings/words/word_file.h"

#include <fcntl.h>
#include <sys/file.h>

#include <filesystem>

#include "server/base/encoding/transcoding.h"
#include "server/base/files/descriptor.h"
#include "tests/server/settings/settings_fixture.h"

namespace nearmiss::settings {
namespace {

using Words = std::vector<std::string>;

TEST_F(SettingsTest, AddingKeepsAListsForm) {
  const auto wide = [](const char* text) { return *base::Transcoder("UTF-16LE").Encode(text); };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "Beta\nжук\n"},
      {"# ours\nalpha\ngamma # why", "# ours\nalpha\nBeta\ngamma # why\nжук\n"},
      {"zeta\r\nalpha\r\n", "zeta\r\nalpha\r\nBeta\r\nжук\r\n"},
      {"BETA\n!жук\n", "BETA\nжук\n"},
      {wide("\uFEFFalpha\n"), wide("\uFEFFalpha\nBeta\nжук\n")},
      {"caf\xE9\n", "Beta\ncafé\nжук\n"},
  };
  for (const auto& [before, after] : cases) {
    const std::string path = project_.Write(kWorkspaceWordsName, before);
    EXPECT_TRUE(AddWords(path, Words{"жук", "Beta", "beta"}).ok());
    EXPECT_EQ(project_.Read(kWorkspaceWordsName), after);
  }
}

TEST_F(SettingsTest, AnEditNeverMakesAListReadAsAnotherEncoding) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"# \xFF\xFF\xFF\xFF\xFF\xFF\xFF\x7Ft\n!Github -> Gi\xBAHub\n", "Café"},
      {"caf\xE9\n", "Ã©tÃ©"},
      {*base::Transcoder("UTF-16LE").Encode("a\n"), "丁丂七丄"},
  };
  for (const auto& [before, word] : cases) {
    EXPECT_TRUE(AddWords(project_.Write(kWorkspaceWordsName, before), Words{word}).ok());
    resolver_.Reload();
    EXPECT_EQ(Rulings({word}), "+") << word;
  }
}

TEST_F(SettingsTest, AddAndRemoveCountWhatTheyChange) {
  EXPECT_EQ(AddWords(UserWordsPath(), Words{"a", "b"}).value(), 2);
  EXPECT_EQ(AddWords(UserWordsPath(), Words{"B", "c"}).value(), 1);
  EXPECT_EQ(RemoveWords(UserWordsPath(), Words{"A", "z"}).value(), 1);
  EXPECT_EQ(home_.Read(".config/nearmiss/words"), "b\nc\n");
  for (const char* word : {"", "a\nb", "#a", "!a", " a", "a #b", "\xFF"}) {
    EXPECT_TRUE(absl::IsInvalidArgument(AddWords(UserWordsPath(), Words{word}).status())) << word;
  }
}

TEST_F(SettingsTest, AddingGivesUpOnALockThatIsNeverFreed) {
  const base::Descriptor lock(open(project_.path().c_str(), O_RDONLY));
  ASSERT_EQ(flock(lock.get(), LOCK_EX), 0);
  const auto count = AddWords(WorkspaceWordsPath(project_.path()), Words{"word"}, {});
  EXPECT_THAT(count.status().ToString(), ::testing::HasSubstr("past the limit of 0 s"));
}

TEST_F(SettingsTest, AWorkspacesListLeadsOnlyToItsOwnFiles) {
  const std::string path = WorkspaceWordsPath(project_.path());
  const auto add_through_link = [&](const std::string& target) {
    std::filesystem::remove(path);
    std::filesystem::create_symlink(target, path);
    return AddWords(path, Words{"word"}).status();
  };
  EXPECT_TRUE(absl::IsFailedPrecondition(add_through_link(home_.Write(".profile", ""))));
  EXPECT_TRUE(absl::IsFailedPrecondition(add_through_link(".git/HEAD")));
  EXPECT_TRUE(add_through_link(home_.Path("new")).ok());
  EXPECT_FALSE(std::filesystem::exists(home_.Path("new")));
  EXPECT_TRUE(add_through_link(project_.Write("docs/words.txt", "")).ok());
  EXPECT_EQ(project_.Read("docs/words.txt"), "word\n");
}

}  // namespace
}  // namespace nearmiss::settings
