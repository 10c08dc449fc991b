// usage: dump_features OUTPUT < PATHS
// Writes the features of each doubtful word for fit_verdicts.py. Each path is judged on its own: a
// folder as a workspace, a file alone. OUTPUT gets rows of floats: a RowKind, the number of
// occurrences that the row stands for, and the features. OUTPUT.words gets the path, the word and
// its best meaning for each row.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/files/file_io.h"
#include "server/spelling/verdict/judge.h"
#include "server/spelling/verdict/line_features.h"
#include "server/spelling/verdict/word_features.h"
#include "server/syntax/words/word_reader.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/indexer.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss {
namespace {

enum class RowKind {
  kWeighed,  // The curves decide.
  kRuled,    // Reported whatever they say.
  kMade,     // A typo made here, by a random slip in a word of the text.
};

// Of a word that is used more often than this, about as many occurrences are written.
constexpr std::uint64_t kRowsPerWord = 40;
constexpr std::size_t kLettersPerMadeTypo = 1000;
constexpr int kMadeTyposPerWord = 2;
constexpr std::uint64_t kMinCountOfTerm = 16;
constexpr std::size_t kMadeTyposPerCopiedOne = 12;

// A vocabulary with one more word.
class WithTypo final : public workspace::Vocabulary {
 public:
  WithTypo(const workspace::Vocabulary& rest, std::string key, workspace::WordUsage usage)
      : rest_(rest), key_(std::move(key)), usage_(usage) {}

  [[nodiscard]] workspace::WordUsage Usage(std::string_view key) const override {
    return key == key_ ? usage_ : rest_.Usage(key);
  }
  [[nodiscard]] workspace::WordUsage Total() const override { return rest_.Total(); }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    rest_.ForEachNear(key, max_edits, visit);
  }

 private:
  const workspace::Vocabulary& rest_;
  std::string key_;
  workspace::WordUsage usage_;
};

// Swaps, drops, doubles or replaces a letter after the first.
std::string Mistype(std::string word, std::mt19937& random) {
  constexpr std::string_view kKeys = "qwertyuiopasdfghjklzxcvbnm";
  const std::size_t at = 1 + random() % (word.size() - 2);
  switch (word.size() < 5 ? 0 : random() % 6) {
    case 0:
    case 1:
      std::swap(word[at], word[at + 1]);
      return word;
    case 2:
    case 3:
      return word.erase(at, 1);
    case 4:
      return word.insert(at, 1, word[at]);
    default:
      const char near = kKeys[(kKeys.find(absl::ascii_tolower(word[at])) + 1) % kKeys.size()];
      word[at] = absl::ascii_isupper(word[at]) ? absl::ascii_toupper(near) : near;
      return word;
  }
}

class FeatureDump {
 public:
  explicit FeatureDump(const std::string& output)
      : rows_(output, std::ios::binary), words_(output + ".words") {}

  void AddWorkspace(const std::string& path) {
    workspace::WalkResult walk = workspace::Walk(path, {.with_stamps = true});
    workspace::FileList list(std::move(walk.files), walk.path, "");
    const bool is_lone = list.files().size() == 1;
    std::shared_ptr<const workspace::Vocabulary> vocabulary;
    if (!is_lone) {
      workspace::IndexInMemory(list, {.parts = workspace::IndexParts::kWordCounts});
      vocabulary = workspace::IndexedWords(list);
    }
    studied_.clear();
    std::string text;
    for (const workspace::ListedFile& listed : list.files()) {
      const std::string& file = listed.path;
      if (!base::ReadText(file, text).ok()) continue;
      if (is_lone) vocabulary = std::make_shared<workspace::DocumentWords>(text);
      syntax::ForEachOccurrence(text, syntax::DetectFileType(file, text),
                                [&](const syntax::Occurrence& word) {
                                  Studied& studied = studied_[AbslView(word.span.In(word.line))];
                                  if (studied.occurrences++ == 0)
                                    Study(word.span.In(word.line), *vocabulary, studied);
                                  if (studied.step == 1 || random_() % studied.step == 0)
                                    Add(file, word, studied, RowKind::kWeighed);
                                  if (random_() % kLettersPerMadeTypo + 2 < word.span.size() &&
                                      studied.made_typos++ < kMadeTyposPerWord)
                                    AddMadeTypo(file, word, *vocabulary);
                                });
    }
  }

  bool Finish() { return rows_.flush() && words_.flush(); }

 private:
  struct Studied {
    spelling::Evidence evidence;
    std::unique_ptr<spelling::Features> features;  // Null unless the curves decide.
    std::string meant;
    std::uint64_t step = 1;  // One occurrence in this many is written.
    std::uint64_t occurrences = 0;
    int made_typos = 0;
  };

  void Study(std::string_view word, const workspace::Vocabulary& vocabulary,
             Studied& studied) const {
    if (judge_.IsAlwaysCorrect(word)) return;
    studied.evidence = judge_.Study(word, vocabulary);
    const spelling::Stem stem = spelling::StemOf(word);
    if (languages_.Knowing(stem.word) != nullptr) return;
    auto features = std::make_unique<spelling::Features>();
    if (auto meant =
            spelling::MeasureWord(stem.word, {languages_, accepted_, vocabulary}, *features)) {
      studied.features = std::move(features);
      studied.meant = std::move(meant->key);
      studied.step += vocabulary.Usage(NormalKey(stem.word)).count / kRowsPerWord;
    }
  }

  void Add(const std::string& file, const syntax::Occurrence& word, const Studied& studied,
           RowKind kind) {
    spelling::Features features;
    Span span = word.span;
    if (studied.features != nullptr) {
      features = *studied.features;
      spelling::MeasureLine(word, studied.evidence.needs_punctuation, languages_, features);
    } else {
      const spelling::Verdict verdict = judge_.Decide(studied.evidence, word);
      if (verdict.word_class != spelling::WordClass::kLikelyTypo) return;
      span = verdict.span;
      kind = RowKind::kRuled;
    }
    std::vector<float> row{static_cast<float>(kind), static_cast<float>(studied.step)};
    std::ranges::copy(features.values(), std::back_inserter(row));
    rows_.write(reinterpret_cast<const char*>(row.data()), row.size() * sizeof(float));
    words_ << file << '\t' << NormalKey(span.In(word.line)) << '\t' << studied.meant << '\n';
  }

  void AddMadeTypo(const std::string& file, syntax::Occurrence word,
                   const workspace::Vocabulary& vocabulary) {
    const std::string meant(word.span.In(word.line));
    const bool is_term =
        meant.size() > 5 && vocabulary.Usage(NormalKey(meant)).count >= kMinCountOfTerm;
    if (!IsAscii(meant) || !(is_term || judge_.IsAlwaysCorrect(meant))) return;
    const std::string typo = Mistype(meant, random_);
    if (vocabulary.Usage(NormalKey(typo)).count > 0) return;
    const std::uint64_t copies = random_() % kMadeTyposPerCopiedOne == 0 ? 2 + random_() % 30 : 1;
    const workspace::WordUsage usage{copies, copies, word.in_compound ? copies : 0};
    Studied studied;
    Study(typo, WithTypo(vocabulary, NormalKey(typo), usage), studied);
    const std::string line = std::string(word.line).replace(word.span.begin, meant.size(), typo);
    word.line = line;
    word.span.end = word.span.begin + typo.size();
    if (studied.features != nullptr) Add(file, word, studied, RowKind::kMade);
  }

  std::mt19937 random_;
  dictionaries::Languages languages_;
  dictionaries::AcceptedWords accepted_;
  spelling::Judge judge_;
  absl::flat_hash_map<std::string, Studied> studied_;
  std::ofstream rows_;
  std::ofstream words_;
};

}  // namespace
}  // namespace nearmiss

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: dump_features OUTPUT < PATHS\n";
    return 2;
  }
  nearmiss::FeatureDump dump(argv[1]);
  for (std::string path; std::getline(std::cin, path);) dump.AddWorkspace(path);
  if (dump.Finish()) return 0;
  std::cerr << "dump_features: cannot write " << argv[1] << '\n';
  return 2;
}
