// usage: dump_features TREE WANTED OUTPUT
// Writes what the verdicts measure in a project, for fit_verdicts.py. OUTPUT.words and
// OUTPUT.sentences get rows of floats: a RowKind, the number of places that the row stands for, and
// the features. The same names with .tsv added get each row's path, line, word and meant word.
// WANTED lists words, of which every place is written. Of other words a sample is.
#include <algorithm>
#include <array>
#include <fstream>
#include <iostream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/english/embedded.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"
#include "server/engine/project.h"
#include "server/spelling/checker.h"
#include "server/spelling/sentences/mistake.h"
#include "server/spelling/verdict/line_features.h"
#include "server/spelling/verdict/other_language.h"
#include "server/spelling/verdict/roles.h"
#include "server/spelling/verdict/word_features.h"
#include "server/syntax/source_file.h"
#include "server/syntax/words/word_reader.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/indexer.h"
#include "server/workspace/walk/walk.h"
#include "tools/spelling/made_typos.h"

namespace nearmiss::tools {
namespace {

using spelling::Feature;

enum class RowKind {
  kInProject,
  kAlone,  // Judged by the words of its own file or line, as in a new project.
  kMade,   // A random slip in a word of the text.
};

// Of a word that is not wanted, about so many places are written.
constexpr std::uint64_t kRowsPerWord = 3;
constexpr std::uint64_t kPlacesPerRowAlone = 4;
constexpr std::size_t kLettersPerMadeTypo = 2500;
constexpr std::size_t kSmallWordsPerMadeTypo = 1500;
constexpr int kMadeTyposPerWord = 2;

class RowWriter {
 public:
  explicit RowWriter(const std::string& path)
      : rows_(path, std::ios::binary), words_(path + ".tsv") {}

  void Write(RowKind kind, std::uint64_t places, std::span<const float> features,
             std::string_view about) {
    std::vector<float> row{static_cast<float>(kind), static_cast<float>(places)};
    row.insert(row.end(), features.begin(), features.end());
    rows_.write(reinterpret_cast<const char*>(row.data()),
                static_cast<std::streamsize>(row.size() * sizeof(float)));
    words_ << about << '\n';
  }

  bool Finish() { return rows_.flush() && words_.flush(); }

 private:
  std::ofstream rows_;
  std::ofstream words_;
};

class FeatureDump {
 public:
  FeatureDump(const std::string& wanted, const std::string& output)
      : words_(output + ".words"), sentences_(output + ".sentences") {
    std::ifstream file(wanted);
    wanted_.insert(std::istream_iterator<std::string>(file), {});
  }

  void AddProject(const std::string& tree) {
    workspace::WalkResult walk = workspace::Walk(tree, {.with_stamps = true});
    workspace::FileList list(std::move(walk.files), walk.path, "");
    workspace::IndexInMemory(list, {.parts = workspace::IndexParts::kWordCounts});
    const std::shared_ptr<const workspace::Vocabulary> vocabulary = workspace::IndexedWords(list);
    const spelling::Checker checker(settings_, *vocabulary);
    for (const workspace::ListedFile& listed : list.files()) {
      const absl::StatusOr<syntax::SourceFile> source = syntax::ReadSource(listed.path, text_);
      path_ = base::RelativePath(listed.path, walk.path);
      if (!source.ok() || !engine::WhyLeftOut(path_, *source, text_, *settings_).empty()) continue;
      const workspace::DocumentWords own(text_);
      AddWords(*source->kind.type, *vocabulary, own);
      AddSentences(*source->kind.type, checker, *vocabulary, own);
    }
  }

  bool Finish() { return words_.Finish() && sentences_.Finish(); }

 private:
  struct Studied {
    std::unique_ptr<spelling::Weighing> weighing;  // Null if it can be no slip.
    std::uint64_t step = 1;                        // One place in this many is written.
    bool is_known = false;
    bool is_wanted = false;
    int made_typos = 0;
  };

  std::unique_ptr<spelling::Weighing> Weigh(std::string_view word,
                                            const workspace::Vocabulary& vocabulary) const {
    const spelling::Stem stem = spelling::StemOf(word);
    if (judge_.IsAlwaysCorrect(word) || languages_.Knowing(stem.word) != nullptr) return nullptr;
    spelling::CountsRead read;
    const spelling::CountRecorder rounded(vocabulary, read);
    const spelling::WordSources sources{languages_, accepted_, rounded};
    auto weighing = std::make_unique<spelling::Weighing>();
    spelling::MeasureShape(stem.word, sources, weighing->features);
    const auto meant = spelling::MeasureSlip(stem.word, sources, weighing->features);
    if (!meant) return nullptr;
    weighing->meant = meant->key;
    return weighing;
  }

  void AddWords(const syntax::FileType& type, const workspace::Vocabulary& project,
                const workspace::Vocabulary& own) {
    line_ = 0;
    syntax::WordReader reader(type);
    const auto add = [&](syntax::Occurrence word) {
      word.text = text_;
      const std::string_view written = word.span.In(word.line);
      Studied& studied = studied_[AbslView(written)];
      if (!std::exchange(studied.is_known, true)) {
        const std::string key = NormalKey(spelling::StemOf(written).word);
        studied.weighing = Weigh(written, project);
        studied.is_wanted = wanted_.contains(key) || wanted_.contains(NormalKey(written));
        if (!studied.is_wanted) studied.step += project.Usage(key).count / kRowsPerWord;
      }
      if (studied.weighing && random_() % studied.step == 0) {
        Add(RowKind::kInProject, studied.step, word, *studied.weighing, project);
        const std::uint64_t step = studied.is_wanted ? 1 : kPlacesPerRowAlone;
        if (random_() % step == 0) AddAlone(studied.step * step, word, own);
      }
      if (random_() % kLettersPerMadeTypo + 2 < written.size() &&
          studied.made_typos++ < kMadeTyposPerWord)
        AddMadeTypo(word, project, own);
      if (random_() % kSmallWordsPerMadeTypo == 0) AddRunTogether(word, project, own);
    };
    ForEachLine(text_, [&](Span line) {
      ++line_;
      for (const syntax::Piece& piece : reader.ReadLine(line.In(text_)))
        reader.ForEachWord(piece, add);
    });
  }

  void AddAlone(std::uint64_t places, const syntax::Occurrence& word,
                const workspace::Vocabulary& of_file) {
    const workspace::DocumentWords of_line(
        word.line.substr(0, word.span.end + syntax::kOccurrenceReach));
    const workspace::Vocabulary& vocabulary = random_() % 4 == 0 ? of_line : of_file;
    if (const auto weighing = Weigh(word.span.In(word.line), vocabulary))
      Add(RowKind::kAlone, places, word, *weighing, vocabulary);
  }

  void Add(RowKind kind, std::uint64_t places, const syntax::Occurrence& word,
           spelling::Weighing weighing, const workspace::Vocabulary& vocabulary) {
    spelling::Features& features = weighing.features;
    spelling::MeasureLine(word, weighing.meant, languages_, vocabulary, features);
    if (kind == RowKind::kMade && features[Feature::kNameIsUsed] != 0) {
      // As if it were misspelt wherever it stands, which real names mostly are.
      features.Set(Feature::kNameIsDeclared, 1);
      features.Set(Feature::kNameIsUsed, 1);
      features.Set(Feature::kMeantNameIsUsed, -1);
    }
    if (!spelling::ExcuseByRole(word, features, vocabulary).empty() ||
        spelling::OtherLanguageAt(word))
      return;
    words_.Write(kind, places, features.values(), About(word.span.In(word.line), weighing.meant));
  }

  // A small word and the next, without their space.
  void AddRunTogether(syntax::Occurrence word, const workspace::Vocabulary& project,
                      const workspace::Vocabulary& own) {
    const Span next{word.span.end + 1,
                    base::ascii::SkipWhile(word.line, word.span.end + 1, base::ascii::IsLower)};
    const std::string_view small = word.span.In(word.line);
    if (word.region == syntax::Region::kCode || base::ascii::At(word.line, word.span.end) != ' ' ||
        next.end < next.begin + 2 || small.size() < 2 ||
        !languages_.all()[0]->IsFunctionWord(small) ||
        !dictionaries::EnglishLexicon().PhraseRarity(
            Span{word.span.begin, next.end}.In(word.line))) {
      return;
    }
    word.span.end = next.end;
    AddMadeTypo(word, project, own);
  }

  void AddMadeTypo(syntax::Occurrence word, const workspace::Vocabulary& project,
                   const workspace::Vocabulary& own) {
    const workspace::DocumentWords of_line(word.line);
    const std::array vocabularies{&project, &project, &project, &own,
                                  static_cast<const workspace::Vocabulary*>(&of_line)};
    const std::string_view meant = word.span.In(word.line);
    const bool is_right =
        meant.find(' ') != std::string_view::npos || judge_.IsAlwaysCorrect(meant);
    const std::optional<MadeTypo> typo = MadeTypo::Of(
        meant, is_right, word.in_compound, *vocabularies[random_() % vocabularies.size()], random_);
    const std::unique_ptr<spelling::Weighing> weighing =
        typo ? Weigh(typo->word(), *typo) : nullptr;
    if (!weighing) return;
    const std::string line =
        std::string(word.line).replace(word.span.begin, meant.size(), typo->word());
    word = {line,
            {word.span.begin, word.span.begin + typo->word().size()},
            word.region,
            word.in_compound};
    Add(RowKind::kMade, 1, word, *weighing, *typo);
  }

  void AddSentences(const syntax::FileType& type, const spelling::Checker& checker,
                    const workspace::Vocabulary& project, const workspace::Vocabulary& own) {
    spelling::SiftedText sifted{.blocks = {{.size = text_.size()}}, .local_rules = {}, .memo = {}};
    checker.Sift(text_, type, sifted);
    for (const spelling::Suspect& suspect : sifted.blocks[0].findings.suspects) {
      if (suspect.kind != spelling::Suspect::Kind::kSentence) continue;
      const Span line = LineAround(text_, suspect.begin);
      const syntax::Occurrence word{line.In(text_),
                                    {suspect.begin - line.begin, suspect.span().end - line.begin},
                                    suspect.region,
                                    false,
                                    text_};
      std::optional<spelling::SentenceMistake> mistake = spelling::FindSentenceMistake(word);
      if (!mistake || mistake->is_certain || spelling::OtherLanguageAt(word)) continue;
      line_ = CountLineEnds(std::string_view(text_).substr(0, line.begin)) + 1;
      for (const RowKind kind : {RowKind::kInProject, RowKind::kAlone}) {
        spelling::CountsRead read;
        spelling::WeighSentenceMistake(
            *mistake, spelling::CountRecorder(kind == RowKind::kAlone ? own : project, read));
        sentences_.Write(
            kind, 1, mistake->features.values(),
            Concat(About(mistake->span.In(word.line), mistake->meant), "\t", mistake->span.begin));
      }
    }
  }

  [[nodiscard]] std::string About(std::string_view word, std::string_view meant) const {
    return Concat(path_, "\t", line_, "\t", word, "\t", meant);
  }

  std::mt19937 random_;
  const std::shared_ptr<const settings::Settings> settings_ =
      std::make_shared<settings::Settings>();
  dictionaries::Languages languages_;
  dictionaries::AcceptedWords accepted_;
  spelling::Judge judge_;
  absl::flat_hash_set<std::string> wanted_;
  absl::flat_hash_map<std::string, Studied> studied_;
  RowWriter words_;
  RowWriter sentences_;
  // The place at hand.
  std::string path_;
  std::string text_;
  std::size_t line_ = 0;
};

}  // namespace
}  // namespace nearmiss::tools

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: dump_features TREE WANTED OUTPUT\n";
    return 2;
  }
  nearmiss::tools::FeatureDump dump(argv[2], argv[3]);
  dump.AddProject(argv[1]);
  if (dump.Finish()) return 0;
  std::cerr << "dump_features: cannot write " << argv[3] << '\n';
  return 2;
}
