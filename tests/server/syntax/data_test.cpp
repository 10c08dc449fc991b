#include "server/syntax/origin/data.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <random>

#include "core/text/utf8.h"
#include "server/syntax/source_file.h"
#include "tests/support/strings.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::syntax {
namespace {

std::string SampleOfLines(std::string_view line, std::size_t size = 70'000) {
  std::string text;
  while (text.size() < size) text += line;
  return text;
}

TEST(WhyData, TellsDataFromWhatAPersonWrote) {
  std::mt19937 random(1);
  std::string names;
  while (names.size() < 70'000)
    names += EncodeUtf8(testing::RandomString(random, U"abcdefghijkl", 8)) + "\n";
  const std::string prose = SampleOfLines("First, we read it; then, we write it down.\n");
  const std::string base64 =
      SampleOfLines("TWFueSBoYW5kcyBtYWtlIGxpZ2h0IHdvcmsuIFNvIHRoZXkgc2F5+/\n");
  const std::string json = SampleOfLines("{\"title\": \"Some words\"},\n");
  struct Row {
    std::string_view file;
    std::string start;
    std::string_view reason;
    std::uint64_t size = 70'000;
  };
  const Row rows[] = {
      {"a.csv", prose, "data (a table)", kSmallestData},
      {"a.csv", prose, "", kSmallestData - 1},
      {"a.jsonl", json, "data (records)"},
      {"a.log", prose, "data (a log)"},
      {"a.log/notes", prose, ""},
      {"a.txt", SampleOfLines("one\ttwo\tthree\n"), "data (a table)"},
      {"a.dat", SampleOfLines("one|two|three\r\n"), "data (a table)"},
      {"a.fa", ">first\n" + SampleOfLines("ACGTTGCAACGTTGCAACGTTGCA\n"), "data (sequences)"},
      {"a.fq", SampleOfLines("@read\nACGTTGCAACGTTGCAACGTTGCA\n+\nII#5:?II#5:?II#5:?II#5:?\n"),
       "data (sequences)"},
      {"a.b64", base64, "data (encoded)"},
      {"a.c", base64, ""},
      {"a.c", base64, "data (encoded)", kLargestDataThreshold},
      {"a.sql", SampleOfLines("INSERT INTO t VALUES (1, 'one');\n"), "data (a database dump)"},
      {"a.sql", "COPY t (a) FROM stdin;\n" + SampleOfLines("one\n"), "data (a database dump)"},
      {"a.sql", SampleOfLines("-- A table.\nCREATE TABLE t (a int);\n"), ""},
      {"a.txt", SampleOfLines("1.25 3.5 100\n"), "data (numbers)"},
      {"a.c", SampleOfLines("1,2,3,4,\n"), ""},
      {"a.txt", names, ""},
      {"a.txt", names, "data (a list)", kLargeData},
      {"a.json", json, "", kLargestDataThreshold - 1},
      {"a.json", json, "data (records)", kLargestDataThreshold},
      {"a.ipynb", R"({"cells": )" + json, "", kLargestDataThreshold},
      {"a.txt", prose, "", 100 * kLargestDataThreshold},
      {"a.txt", SampleOfLines("\tAn indented line of text.\n"), ""},
      {"a.txt", SampleOfLines("> A quoted line of a mail.\n"), ""},
      {"a.txt", SampleOfLines("Title\n" + std::string(70, '=') + "\n"), ""},
      {"a.md", SampleOfLines("|one|two|\n"), ""},
  };
  for (const auto& [file, start, reason, size] : rows) {
    EXPECT_EQ(WhyData(file, DetectFileType(file, start), start, size), reason)
        << file << " of " << size << ": " << start.substr(0, 40);
  }
}

TEST(ReadSource, DoesNotLoadHugeData) {
  testing::TempFolder folder;
  const std::string start = ">first\n" + SampleOfLines("ACGTTGCAACGTTGCAACGTTGCA\n", kLargeData);
  const std::string path = folder.Write("a.fa", start);
  std::filesystem::resize_file(path, 2 * base::kMaxFileBytes);
  std::string text;
  const SourceFile file = ReadSource(path, text).value();
  EXPECT_EQ(file.kind.why_data, "data (sequences)");
  EXPECT_FALSE(file.has_text);
  EXPECT_LT(text.capacity(), kLargeData);
}

}  // namespace
}  // namespace nearmiss::syntax
