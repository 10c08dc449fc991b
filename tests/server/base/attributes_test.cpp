#include "server/base/git/attributes.h"

#include <gmock/gmock.h>

#include <string>

#include "core/text/strings.h"
#include "server/base/git/run_git.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::base {
namespace {

// In the words of `git check-attr`.
std::string StateInWords(const Attribute& attribute) {
  if (attribute.state == Attribute::State::kUnspecified) return "unspecified";
  if (attribute.state == Attribute::State::kUnset) return "unset";
  return attribute.value.empty() ? "set" : attribute.value;
}

TEST(Attributes, AgreeWithGit) {
  testing::TempFolder folder;
  ASSERT_TRUE(RunGit(folder.path(), {"init", "-q"}).ok());
  folder.Write(".gitattributes",
               "# *.md mark\n"
               "[attr]theirs mark -other theirs\n"
               "*.js mark other=1\r\n"
               "  keep.js\t-mark\n"
               "reset.js !mark\n"
               "twice.c -mark mark=last\n"
               "/top.c mark\n"
               "flat/* mark\n"
               "deep/** mark\n"
               "bare mark\n"
               "slash/ mark\n"
               "!not.c mark\n"
               "\"with space.c\" mark\n"
               "\"#hash.c\" mark\n"
               "macro.c theirs\n"
               "partly.c theirs other\n"
               "off.c -theirs\n"
               "[unclosed mark\n");
  folder.Write("sub/.gitattributes",
               "*.js -mark\n/top.c other\n[attr]late mark\nlate.c late\n"
               "inner.c theirs\n");
  folder.Write(".git/info/attributes", "wins.js mark=info\n");
  for (const char* name :
       {"a.md",        "a.js",    "x/a.js",     "keep.js",   "reset.js",     "twice.c",
        "top.c",       "x/top.c", "flat/a",     "flat/x/a",  "deep/x/a",     "bare/a",
        "slash/a",     "not.c",   "!not.c",     "#hash.c",   "with space.c", "macro.c",
        "partly.c",    "off.c",   "sub/a.js",   "sub/top.c", "sub/x/top.c",  "sub/late.c",
        "sub/inner.c", "wins.js", "sub/wins.js"}) {
    const std::string path = folder.Path(name);
    for (const char* attribute : {"mark", "other"}) {
      const auto printed = RunGit(folder.path(), {"check-attr", attribute, "--", name});
      ASSERT_TRUE(printed.ok()) << printed.status();
      EXPECT_EQ(
          Concat(name, ": ", attribute, ": ",
                 StateInWords(Attributes::Around(path, folder.path()).Of(path, attribute)), "\n"),
          *printed);
    }
  }
}

}  // namespace
}  // namespace nearmiss::base
