#include "server/syntax/origin/data.h"

#include <algorithm>
#include <bitset>
#include <map>

#include "absl/container/flat_hash_set.h"
#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"

namespace nearmiss::syntax {
namespace {

constexpr std::size_t kDataSampleBytes = std::size_t{64} << 10;
constexpr std::size_t kFirstLookBytes = std::size_t{8} << 10;

// Whether the lines that pass the test hold at least this share of the sample's bytes.
template <typename Test>
bool LinesMakeUp(std::size_t percent, std::string_view sample, Test test) {
  std::size_t bytes = 0;
  ForEachLine(sample, [&](Span line) { bytes += test(line.In(sample)) ? line.size() + 1 : 0; });
  return bytes * 100 >= sample.size() * percent;
}

// FASTA and FASTQ: a header, and then lines of letters. FASTQ's qualities may be any characters.
bool IsSequences(std::string_view sample) {
  constexpr std::size_t kShortestRow = 20;
  if (!base::ascii::IsOneOf(sample.front(), ">@;")) return false;
  return LinesMakeUp(30, sample, [](std::string_view line) {
    const auto is_residue = [](char byte) { return base::ascii::IsAlpha(byte) || byte == '*'; };
    return line.size() >= kShortestRow && std::ranges::all_of(line, is_residue);
  });
}

// Base64, hexadecimal and the like: long runs of varied letters and digits.
bool IsEncoded(std::string_view sample) {
  constexpr std::size_t kShortestRun = 40;
  constexpr std::size_t kFewestSymbols = 4;
  const auto is_symbol = [](char byte) {
    return base::ascii::IsAlnum(byte) || byte == '+' || byte == '/' || byte == '=';
  };
  std::size_t bytes = 0;
  for (Span run;
       (run.begin = base::ascii::SkipUntil(sample, run.end, is_symbol)) < sample.size();) {
    run.end = base::ascii::SkipWhile(sample, run.begin, is_symbol);
    if (run.size() < kShortestRun) continue;
    std::bitset<128> symbols;
    for (const char byte : run.In(sample)) symbols.set(byte);
    if (symbols.count() >= kFewestSymbols) bytes += run.size();
  }
  return bytes * 100 >= sample.size() * 80;
}

// Nearly every line has the same number of fields, and commas are not followed by spaces.
bool HasColumns(std::string_view sample) {
  constexpr std::size_t kFewestRows = 20;
  return std::ranges::any_of(std::string_view(",\t;|"), [&](char separator) {
    std::map<std::size_t, std::size_t> rows_by_separators;
    std::size_t rows = 0;
    ForEachLine(sample, [&](Span span) {
      const std::string_view line = base::ascii::TrimBlanks(span.In(sample));
      std::size_t separators = 0;
      for (std::size_t at = 0; (at = line.find(separator, at)) != std::string_view::npos;)
        separators += base::ascii::At(line, ++at) != ' ' ? 1 : 0;
      ++rows;
      if (separators > 0) ++rows_by_separators[separators];
    });
    return rows >= kFewestRows && std::ranges::any_of(rows_by_separators, [&](const auto& each) {
             return each.second * 100 >= rows * 90;
           });
  });
}

// The rows of INSERT statements, and those that follow PostgreSQL's COPY.
bool IsSqlRows(std::string_view sample) {
  bool has_insert = false;
  bool is_copying = false;
  return LinesMakeUp(60, sample, [&](std::string_view line) {
    line = base::ascii::TrimBlanks(line);
    if (line.starts_with("COPY ") && line.ends_with("FROM stdin;")) is_copying = true;
    if (line == "\\.") is_copying = false;
    const bool is_insert = base::ascii::HasAtInAnyCase(line, 0, "insert into ");
    has_insert = has_insert || is_insert;
    return is_copying || is_insert || (has_insert && line.starts_with('('));
  });
}

bool IsMostlyNumbers(std::string_view sample) {
  const auto digits = std::ranges::count_if(sample, base::ascii::IsDigit);
  return digits > std::ssize(sample) / 4 &&
         digits > 2 * std::ranges::count_if(sample, base::ascii::IsAlpha);
}

// Running text in any language repeats its words. A list of names or keys does not.
bool IsListOfWords(std::string_view sample) {
  constexpr std::size_t kFewestWords = 1000;
  absl::flat_hash_set<std::string_view> distinct;
  std::size_t words = 0;
  for (WordSplitter splitter(sample); const std::optional<Word> word = splitter.Next(); ++words)
    distinct.insert(word->span.In(sample));
  return words >= kFewestWords && distinct.size() * 100 >= words * 75;
}

std::string_view WhyPlainTextIsData(std::string_view sample) {
  if (IsSequences(sample)) return "data (sequences)";
  if (IsEncoded(sample)) return "data (encoded)";
  if (HasColumns(sample)) return "data (a table)";
  return IsMostlyNumbers(sample) ? "data (numbers)" : "";
}

}  // namespace

std::string_view WhyData(std::string_view path, const FileType& type, std::string_view start,
                         std::uint64_t size) {
  // A notebook is large for its outputs, which are not checked.
  if (size < kSmallestData || start.empty() || type.family == Family::kNotebook) return "";
  const std::string_view name = base::FileName(path);
  const std::string_view ending = name.substr(std::min(name.rfind('.'), name.size()));
  if (base::ascii::IsListed(ending, ".csv .tsv .psv")) return "data (a table)";
  if (base::ascii::IsListed(ending, ".jsonl .ndjson .geojson")) return "data (records)";
  if (base::ascii::IsListed(ending, ".log")) return "data (a log)";

  const std::string_view sample = start.substr(0, kDataSampleBytes);
  const bool has_no_syntax = type.family == Family::kUnknown || type.family == Family::kText;
  if ((has_no_syntax || type.name() == "sql") && IsSqlRows(sample)) return "data (a database dump)";
  if (has_no_syntax) {
    // Most text shows at once that it is no data. A large file is worth a longer look.
    if (size < kLargeData && WhyPlainTextIsData(sample.substr(0, kFirstLookBytes)).empty())
      return "";
    if (const std::string_view why = WhyPlainTextIsData(sample); !why.empty()) return why;
    if (size >= kLargeData && IsListOfWords(sample)) return "data (a list)";
  }
  if (size < kLargestDataThreshold) return "";
  if (IsEncoded(sample)) return "data (encoded)";
  // Nobody writes so much of these by hand.
  const bool is_for_data =
      type.family == Family::kXml || type.name() == "sql" || type.name() == "json" ||
      (has_no_syntax && (sample.starts_with("{\"") || sample.starts_with("[{")));
  return is_for_data ? "data (records)" : "";
}

}  // namespace nearmiss::syntax
