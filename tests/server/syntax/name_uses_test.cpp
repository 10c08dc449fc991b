#include "server/syntax/names/name_uses.h"

#include <gmock/gmock.h>

namespace nearmiss::syntax {
namespace {

std::optional<NameRole> RoleOfNameIn(std::string_view line) {
  std::optional<NameRole> found;
  ForEachNameUse(line, [&](NameUse use) {
    for (const NameRole role : {NameRole::kUsed, NameRole::kDeclared, NameRole::kImported}) {
      if (use == UseOfName("the_name", role)) found = role;
    }
  });
  return found;
}

TEST(NameUses, HaveRolesByTheShapeOfTheLine) {
  for (const char* line :
       {"def the_name(x):", "the_name(char *x)", "static char *the_name(void)", "  the_name = 1",
        "{the_name: 1}", "  the_name(x) {", "func (r *T) the_name() error {", "List<T> the_name;",
        "attr_reader :the_name", "def self.the_name", "import other as the_name"})
    EXPECT_EQ(RoleOfNameIn(line), NameRole::kDeclared) << line;
  for (const char* line :
       {"  return the_name(x)", "a.the_name(x);", "the_name(x)", "x = the_name == 1",
        "f(a, the_name)", "the_name::run(1);", "if (a && the_name) {"})
    EXPECT_EQ(RoleOfNameIn(line), NameRole::kUsed) << line;
  for (const char* line :
       {"from kit import the_name", "use kit::{the_name, a};", "import {the_name} from 'a'"})
    EXPECT_EQ(RoleOfNameIn(line), NameRole::kImported) << line;
  for (const char* line : {"// the_name = 1", " * calls the_name(x)", "See `the_name` too.",
                           "Then the_name() returns.", "the_name_too = 1"})
    EXPECT_EQ(RoleOfNameIn(line), std::nullopt) << line;
}

TEST(NameUses, AreCountedForNamesOfSeveralWords) {
  for (const char* name : {"read_file", "readFile", "IOError", "_private_x"})
    EXPECT_TRUE(IsCountedName(name)) << name;
  for (const char* name : {"Reading", "READ_FILE", "a_b", "_private", "9read_file", "read file"})
    EXPECT_FALSE(IsCountedName(name)) << name;
}

}  // namespace
}  // namespace nearmiss::syntax
