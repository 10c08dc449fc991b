#include "dictionaries/compiler/sources.h"

#include <glob.h>
#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <set>
#include <utility>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/lexicon/lexicon.h"
#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss {
namespace {

std::string ReadWhole(const std::string& path) {
  gzFile file = gzopen(path.c_str(), "rb");
  if (file == nullptr) Die(Concat("cannot open ", path));
  std::string bytes;
  for (int count = 1; count > 0;) {
    const std::size_t size = bytes.size();
    bytes.resize(2 * size + 16384);
    count = gzread(file, &bytes[size], bytes.size() - size);
    if (count < 0) Die(Concat("cannot read ", path));
    bytes.resize(size + count);
    if (gzeof(file) != 0) break;
  }
  gzclose(file);
  return bytes;
}

// Sorted, and each file once, whatever links lead to it.
std::vector<std::string> MatchingFiles(const std::string& pattern) {
  glob_t matches{};
  glob(pattern.c_str(), 0, nullptr, &matches);
  std::vector<std::string> paths;
  std::set<std::pair<dev_t, ino_t>> seen;
  for (const char* path : std::span(matches.gl_pathv, matches.gl_pathc)) {
    struct stat status{};
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        seen.emplace(status.st_dev, status.st_ino).second)
      paths.emplace_back(path);
  }
  globfree(&matches);
  return paths;
}

void ForEachLineOf(const std::string& path, absl::FunctionRef<void(std::string_view)> visit) {
  const std::string text = ReadWhole(path);
  ForEachLine(text, [&](Span line) { visit(line.In(text)); });
}

// SCOWL's own releases are in Latin-1, and Debian's in UTF-8.
std::string Latin1ToUtf8(std::string_view text) {
  std::string converted;
  for (const char byte : text) AppendUtf8(static_cast<unsigned char>(byte), converted);
  return converted;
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

// Blanks the letter after each backslash, and HTML's tags.
void RemoveMarkup(bool is_html, std::string& text) {
  bool in_tag = false;
  bool is_escaped = false;
  for (char& byte : text) {
    if (is_html && (byte == '<' || byte == '>')) in_tag = byte == '<';
    if (std::exchange(is_escaped, byte == '\\') || in_tag) byte = ' ';
  }
}

}  // namespace

void Die(std::string_view message) {
  std::fputs(Concat("compile_lexicon: ", message, "\n").c_str(), stderr);
  std::exit(1);
}

void ForEachScowlWord(const std::string& folder, absl::FunctionRef<void(const ScowlWord&)> visit) {
  for (const ScowlSpelling& spelling : kScowlSpellings) {
    const std::vector<std::string> lists =
        MatchingFiles(Concat(folder, "/", spelling.prefix, "-*"));
    if (lists.empty()) Die(Concat(folder, " holds no list named ", spelling.prefix));
    for (const std::string& path : lists) {
      const std::string_view name = std::string_view(path).substr(path.rfind('/'));
      const auto is_of = [&](std::string_view kind) { return name.find(kind) != name.npos; };
      ScowlWord word{.spelling = {},
                     .level = std::stoi(path.substr(path.rfind('.') + 1)),
                     .varieties = spelling.varieties,
                     .is_name = is_of("-upper") || is_of("-proper") || is_of("-abbreviations")};
      const bool is_of_contractions = is_of("-contractions");
      std::string converted;
      ForEachLineOf(path, [&](std::string_view line) {
        word.spelling = IsValidUtf8(line) ? line : converted = Latin1ToUtf8(line);
        if (!line.empty() && (is_of_contractions || !line.ends_with("'s"))) visit(word);
      });
    }
  }
}

void ForEachTerm(const std::string& path, absl::FunctionRef<void(std::string_view)> visit) {
  ForEachLineOf(path, [&](std::string_view line) {
    for (const absl::string_view term :
         absl::StrSplit(AbslView(line.substr(0, line.find('#'))), ' ', absl::SkipEmpty()))
      visit(StdView(term));
  });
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

WordCounts CountWordsOfManual(const std::string& pattern) {
  WordCounts as_written;
  for (const std::string& path : MatchingFiles(pattern)) {
    std::string text = ReadWhole(path);
    RemoveMarkup(path.ends_with(".html"), text);
    WordSplitter splitter(text);
    while (const std::optional<Word> word = splitter.Next())
      ++as_written[AbslView(word->span.In(text))];
  }
  WordCounts counts;
  for (const auto& [word, count] : as_written) counts[NormalKey(word)] += count;
  return counts;
}

}  // namespace nearmiss
