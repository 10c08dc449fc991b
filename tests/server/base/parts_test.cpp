#include <gmock/gmock.h>

#include "core/text/lines.h"
#include "server/base/files/file_io.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::base {
namespace {

constexpr std::size_t kPartedFileBytes = std::size_t{1} << 20;

std::string FilledWith(std::string_view line) {
  std::string text;
  while (text.size() < kPartedFileBytes) text += line;
  return text;
}

TEST(ReadTextInParts, GivesTheTextOfReadTextInWholeLines) {
  struct Row {
    std::string bytes;
    bool is_streamed;
  };
  std::vector<Row> rows = {
      {"", true},
      {"no line end", true},
      {FilledWith("größe\n") + "rest", true},
      {FilledWith("old mac\r"), true},
      {FilledWith("語") + "\nafter a long line\n", false},
      {"\xEF\xBB\xBF" + FilledWith("marked\n"), false},
      {FilledWith("plain\n") + "d\xE9j\xE0 vu, tr\xE8s \xE9l\xE9gant\n", false},
      {"\xFF\xFE" + FilledWith({"a\0\n\0", 4}), false},
      {FilledWith({"\0\1\2\n\0\0\0", 7}), false},
  };
  // Reads end before, within and after a CRLF.
  for (const char* start : {"", "a", "aa"}) rows.push_back({start + FilledWith("b\r\n"), true});
  for (const Row& row : rows) {
    SCOPED_TRACE(&row - rows.data());
    testing::TempFolder folder;
    const std::string path = folder.Write("a", row.bytes);
    std::string expected;
    ASSERT_TRUE(ReadText(path, expected).ok());
    std::string buffer;
    std::string joined;
    std::size_t line_ends = 0;
    const absl::Status status = ReadTextInParts(path, buffer, [&](std::string_view lines) {
      EXPECT_TRUE(joined.empty() || IsLineEnd(joined.back()));
      EXPECT_TRUE(!row.is_streamed || lines.size() < kPartedFileBytes / 2);
      joined += lines;
      line_ends += CountLineEnds(lines);
      return true;
    });
    EXPECT_TRUE(status.ok());
    EXPECT_TRUE(joined == expected);
    EXPECT_EQ(line_ends, CountLineEnds(expected));
  }
}

TEST(ReadTextInParts, StopsWhenToldToAndNamesAMissingFile) {
  testing::TempFolder folder;
  std::string buffer;
  int parts = 0;
  const auto stop = [&](std::string_view) { return ++parts < 2; };
  EXPECT_TRUE(ReadTextInParts(folder.Write("a", FilledWith("line\n")), buffer, stop).ok());
  EXPECT_EQ(parts, 2);
  EXPECT_TRUE(absl::IsNotFound(ReadTextInParts(folder.Path("gone"), buffer, stop)));
}

}  // namespace
}  // namespace nearmiss::base
