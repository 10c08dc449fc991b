#include <gmock/gmock.h>

#include <string>

#include "core/text/strings.h"
#include "server/base/git/config_syntax.h"
#include "server/base/git/index_file.h"
#include "server/base/git/run_git.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::base {
namespace {

TEST(GitConfigSyntax, AgreesWithGit) {
  testing::TempFolder folder;
  for (const char* text : {
           "[Core]\n\tExcludesFile = a b  # comment\n",
           "\xEF\xBB\xBF[core] commentChar = \";\" ; comment\r\n[a.B]c=d\r\n",
           "[includeIf \"gitdir:~/A \\\"b\\\"/\"]\npath = \" x \"y\n",
           "[a]\nb = one \\\n two\nc = \"x\\ty\\\\\\\"\\n\"\n# d = e\nf =\n",
       }) {
    std::string listed;
    for (const auto& [key, value] : ParseGitConfig(text)) listed += Concat(key, "\n", value) + '\0';
    const std::string path = folder.Write("config", text);
    EXPECT_EQ(listed, RunGit(folder.path(), {"config", "-z", "--list", "--file", path}).value());
  }
}

TEST(GitIndexSyntax, RefusesAnIndexThatIsCutAnywhere) {
  testing::TempFolder folder;
  folder.Write("a/b", "");
  folder.Write("a/c", "");
  ASSERT_TRUE(RunGit(folder.path(), {"init", "-q"}).ok());
  ASSERT_TRUE(RunGit(folder.path(), {"add", "-f", "a"}).ok());
  for (const char* version : {"2", "4"}) {
    ASSERT_TRUE(RunGit(folder.path(), {"update-index", "--index-version", version}).ok());
    const std::string bytes = folder.Read(".git/index");
    EXPECT_EQ(ParseGitIndex(bytes, 20).value().paths, std::string("a/b\0a/c\0", 8));
    for (std::size_t size = 0; size < bytes.size(); ++size)
      EXPECT_FALSE(ParseGitIndex(bytes.substr(0, size), 20).ok()) << size;
  }
}

}  // namespace
}  // namespace nearmiss::base
