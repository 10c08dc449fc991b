#include "dictionaries/compiler/sources.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "dictionaries/lexicon/lexicon.h"
#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss::dictionaries {
namespace {

void ForEachLineOf(const std::string& path, absl::FunctionRef<void(std::string_view)> visit) {
  const std::string text = ReadWhole(path);
  ForEachLine(text, [&](Span line) { visit(line.In(text)); });
}

struct ScowlSpelling {
  std::string_view prefix;
  std::uint8_t varieties = 0;
};

constexpr ScowlSpelling kScowlSpellings[] = {
    {"english", kAnyVariety},
    {"special", kAnyVariety},
    {"american", kAmerican},
    {"british", kBritish},
    {"british_z"},
    {"variant_1"},
    {"variant_2"},
    {"variant_3"},
    {"british_variant_1"},
    {"british_variant_2"},
};

// What a list's name, such as british-proper-names.80, says of its words.
ScowlWord DescribeScowlList(std::string_view name) {
  const auto* const spelling =
      std::ranges::find(kScowlSpellings, name.substr(0, name.find('-')), &ScowlSpelling::prefix);
  int level = 0;
  if (spelling == std::end(kScowlSpellings) ||
      !absl::SimpleAtoi(AbslView(name.substr(name.rfind('.') + 1)), &level))
    Die(Concat(name, " is not the name of a known SCOWL list"));
  const auto is_of = [&](std::string_view kind) { return name.find(kind) != name.npos; };
  return {.spelling = {},
          .level = level,
          .varieties = spelling->varieties,
          .is_name = is_of("-upper") || is_of("-proper") || is_of("-abbreviations")};
}

// The file of a language model: a header, tables of quantised logarithms, a record for each word,
// bit-packed pairs and triples, and the words. A word's pairs are those that end in it.
class TrieModel {
 public:
  explicit TrieModel(const std::string& path) : path_(path), bytes_(ReadWhole(path)) {
    if (!bytes_.starts_with("Trie Language Model\3")) Die(Concat(path, " is no trigram model"));
    words_.resize(At<std::uint32_t>(kCounts));
    std::size_t end = bytes_.size() - 1;
    for (auto word = words_.rbegin(); word != words_.rend(); ++word) {
      const std::size_t separator = bytes_.rfind('\0', end - 1);
      *word = std::string_view(bytes_).substr(separator + 1, end - separator - 1);
      end = separator;
    }
  }

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  [[nodiscard]] double Share(std::size_t word) const { return ShareAt(kWords + word * kWordSize); }

  void ForEachWordBefore(std::size_t word,
                         absl::FunctionRef<void(std::size_t before, double share)> visit) const {
    const std::size_t pairs = kWords + (words_.size() + 1) * kWordSize;
    const std::size_t word_bits = std::bit_width(words_.size());
    const std::size_t pair_bits = word_bits + 32 + std::bit_width(At<std::uint32_t>(kCounts + 8));
    for (std::size_t pair = FirstPair(word); pair < FirstPair(word + 1); ++pair) {
      const std::size_t bit = pair * pair_bits;
      const std::uint64_t record = At<std::uint64_t>(pairs + bit / 8) >> (bit % 8);
      const std::size_t before = record & ((1U << word_bits) - 1);
      const std::size_t bin = (record >> (word_bits + 16)) & 0xFFFF;
      if (before < words_.size()) visit(before, Share(before) * ShareAt(kBins + 4 * bin));
    }
  }

 private:
  static constexpr std::size_t kCounts = 20;
  static constexpr std::size_t kBins = 36;
  static constexpr std::size_t kWords = kBins + 3 * 4 * 65536;
  static constexpr std::size_t kWordSize = 12;

  template <typename T>
  [[nodiscard]] T At(std::size_t offset) const {
    if (offset + sizeof(T) > bytes_.size()) Die(Concat(path_, " is cut short"));
    T value;
    std::memcpy(&value, &bytes_[offset], sizeof value);
    return value;
  }
  [[nodiscard]] double ShareAt(std::size_t offset) const {
    return std::exp(At<float>(offset) * std::log(1.0001));
  }
  [[nodiscard]] std::size_t FirstPair(std::size_t word) const {
    return At<std::uint32_t>(kWords + word * kWordSize + 8);
  }

  std::string path_;
  std::string bytes_;
  std::vector<std::string_view> words_;
};

}  // namespace

void Die(std::string_view message) {
  std::fputs(Concat("compile_lexicon: ", message, "\n").c_str(), stderr);
  std::exit(1);
}

std::string ReadWhole(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) Die(Concat("cannot open ", path));
  std::ostringstream bytes;
  if (!(bytes << file.rdbuf())) Die(Concat(path, " is empty or unreadable"));
  return std::move(bytes).str();
}

void ForEachScowlWord(const std::string& folder, const std::string& checksums,
                      absl::FunctionRef<void(const ScowlWord&)> visit) {
  ForEachLineOf(checksums, [&](std::string_view row) {
    const std::string_view name = row.substr(row.rfind(' ') + 1);
    ScowlWord word = DescribeScowlList(name);
    const bool is_of_contractions = name.find("-contractions") != name.npos;
    ForEachLineOf(Concat(folder, "/", name), [&](std::string_view line) {
      word.spelling = line;
      if (!line.empty() && (is_of_contractions || !line.ends_with("'s"))) visit(word);
    });
  });
}

std::vector<std::vector<std::string>> ReadWordGroups(const std::string& path) {
  std::vector<std::vector<std::string>> groups;
  ForEachLineOf(path, [&](std::string_view line) {
    groups.push_back(
        absl::StrSplit(AbslView(line.substr(0, line.find('#'))), ' ', absl::SkipEmpty()));
  });
  return groups;
}

void ForEachPronunciation(const std::string& path,
                          absl::FunctionRef<void(std::string_view, std::string)> visit) {
  ForEachLineOf(path, [&](std::string_view line) {
    const std::string_view key = line.substr(0, line.find(' '));
    if (key.ends_with(')')) return;
    const std::string names = absl::StrReplaceAll(Concat(line.substr(key.size()), " "),
                                                  {{" K S ", " KS "}, {" G Z ", " KS "}});
    std::string pronunciation;
    for (const absl::string_view name : absl::StrSplit(names, ' ', absl::SkipEmpty())) {
      const std::size_t phoneme = PhonemeNumber(StdView(name));
      if (phoneme == kPhonemes.size()) Die(Concat(path, " has the unknown sound ", name));
      pronunciation += static_cast<char>(phoneme);
    }
    visit(key, std::move(pronunciation));
  });
}

EverydayEnglish ReadLanguageModel(const std::string& path, double min_phrase_share) {
  const TrieModel model(path);
  const std::vector<std::string_view>& words = model.words();
  EverydayEnglish english;
  for (std::size_t word = 0; word < words.size(); ++word) {
    english.words[std::string(words[word])] = model.Share(word);
    model.ForEachWordBefore(word, [&](std::size_t before, double share) {
      if (share >= min_phrase_share)
        english.phrases[Concat(words[before], " ", words[word])] = share;
    });
  }
  return english;
}

std::vector<TableRow> ReadTable(const std::string& path, std::size_t numbers) {
  std::vector<TableRow> rows;
  std::size_t number = 0;
  ForEachLineOf(path, [&](std::string_view line) {
    ++number;
    if (line.starts_with('#')) return;
    const std::vector<absl::string_view> fields = absl::StrSplit(AbslView(line), '\t');
    TableRow& row = rows.emplace_back(TableRow{std::string(fields[0]), std::vector(numbers, 0U)});
    bool is_valid = fields.size() == numbers + 1 && !row.key.empty();
    for (std::size_t i = 0; is_valid && i < numbers; ++i)
      is_valid = absl::SimpleAtoi(fields[i + 1], &row.numbers[i]);
    if (!is_valid) Die(Concat(path, ":", number, ": expected a word and ", numbers, " numbers"));
  });
  if (rows.empty()) Die(Concat(path, " holds no rows"));
  return rows;
}

}  // namespace nearmiss::dictionaries
