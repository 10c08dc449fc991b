#include "server/engine/baseline/baseline_file.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/engine/baseline/baseline.h"

namespace nearmiss::engine {
namespace {

// Users have committed files like this one, so every release must read it.
constexpr std::string_view kBaselineOfFormatOne =
    "# nearmiss baseline, format 1\n"
    "# Lines that `nearmiss check --write-baseline` has seen, and that are not reported again.\n"
    "\n"
    "d/a.md\n"
    "\trecieve\tmkn7nryP--o8\n"
    "\t\tmkn79So8\n"
    "\n"
    "d/b\n"
    "\t\tGVW7q7Fz\n";

TEST(BaselineFile, KeepsItsFormatAndItsHashes) {
  const std::vector<spelling::Report> reports = {{.span = {3, 10}, .suggestions = {}}};
  const OldFiles files = {{"d/a.md", OldFileOf("a.md", "We recieve it.\nFine.\n", reports)},
                          {"d/b", OldFileOf("b", "b\n", {})}};
  EXPECT_EQ(FormatBaseline(files), kBaselineOfFormatOne);
  EXPECT_TRUE(ParseBaseline(kBaselineOfFormatOne).files == files);
}

TEST(BaselineFile, GivesARowToThePathThatHasItsTag) {
  const ParsedBaseline parsed = ParseBaseline(
      "# nearmiss baseline, format 1\n"
      "d/a.md\n\t\tGVW7q7Fz\n\t\tmkn79So8\n"
      "d/b\n\trecieve\tmkn7nryP--o8\n\t\tgoneabcd\n");
  EXPECT_EQ(parsed.fault, "");
  EXPECT_EQ(FormatBaseline(parsed.files), kBaselineOfFormatOne);
}

TEST(BaselineFile, HashesWordsAndNumbersAlone) {
  const std::uint64_t hash = HashOfLine("print('a part', 2)");
  EXPECT_EQ(HashOfLine("\t  print( \"a  part\",2 );"), hash);
  for (const char* other : {"print('apart', 2)", "print('a part', 3)", "Print('a part', 2)"})
    EXPECT_NE(HashOfLine(other), hash) << other;
}

TEST(BaselineFile, ChangesOneShortRowForANewLine) {
  std::string text;
  for (int i = 0; i < 3000; ++i) text += Concat("Line ", i, "\n");
  const auto rows_of = [](const std::string& lines) -> std::vector<std::string> {
    return absl::StrSplit(FormatBaseline({{"a", OldFileOf("a", lines, {})}}), '\n');
  };
  const std::vector<std::string> before = rows_of(text);
  const std::vector<std::string> after = rows_of(text + "One more\n");
  ASSERT_EQ(after.size(), before.size());
  int changed = 0;
  for (std::size_t i = 0; i < after.size(); ++i) {
    changed += after[i] == before[i] ? 0 : 1;
    EXPECT_LT(after[i].size(), 200);
  }
  EXPECT_EQ(changed, 1);
}

TEST(BaselineFile, NamesTheFirstFaultAndReadsTheRest) {
  const std::pair<const char*, const char*> rows[] = {
      {"\t\tabc", "a damaged row"},    {"\tword\tabcd", "a damaged row"},
      {"\t\tab d", "a damaged row"},   {"  abcd", "a row must start with a tab"},
      {"=======", "a merge conflict"}, {"a\\", "a damaged path"}};
  for (const auto& [row, fault] : rows) {
    const ParsedBaseline parsed = ParseBaseline(
        Concat("# nearmiss baseline, format 1\r\na\r\n", row, "\r\nd/b\r\n\t\tGVW7abcd\r\n"));
    EXPECT_EQ(parsed.fault, fault) << row;
    EXPECT_EQ(parsed.fault_line, 3);
    EXPECT_EQ(parsed.files.at("d/b").keys.size(), 1);
  }
}

}  // namespace
}  // namespace nearmiss::engine
