// usage: compile_lexicon OUTPUT SCOWL_FOLDER SCOWL_CHECKSUMS SPHINX_FOLDER ENGLISH_FOLDER
#include <fstream>
#include <string>
#include <vector>

#include "core/text/strings.h"
#include "dictionaries/compiler/lexicon_builder.h"
#include "dictionaries/compiler/sentence_builder.h"
#include "dictionaries/compiler/sources.h"

namespace nearmiss::dictionaries {
namespace {

constexpr double kMinPhraseShare = 2e-6;

// Two packed arrays: the bytes of a Lexicon, and those of a SentenceModel.
std::string Compile(const std::string& scowl, const std::string& scowl_checksums,
                    const std::string& sphinx, const std::string& english) {
  LexiconBuilder builder(ReadLanguageModel(sphinx + "/en-us.lm.bin", kMinPhraseShare));
  builder.AddCorpus(ReadTable(english + "/corpus/words.tsv", 5));
  ForEachScowlWord(scowl, scowl_checksums,
                   [&](const ScowlWord& word) { builder.AddScowlWord(word); });
  for (const std::vector<std::string>& terms : ReadWordGroups(english + "/terms.txt")) {
    for (const std::string& term : terms) builder.AddTerm(term);
  }
  ForEachPronunciation(sphinx + "/cmudict-en-us.dict",
                       [&](std::string_view key, std::string sounds) {
                         builder.AddPronunciation(key, std::move(sounds));
                       });
  const std::string lexicon =
      std::move(builder).Build(ReadTable(english + "/corpus/foreign.tsv", 1));
  std::string bytes;
  const auto append = [&](std::string_view piece) { bytes += piece; };
  PackArray(lexicon, append);
  PackArray(BuildSentenceModel(english, Lexicon::View(lexicon).value()), append);
  return bytes;
}

void WriteWhole(const std::string& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes).flush()) Die(Concat("cannot write ", path));
}

}  // namespace
}  // namespace nearmiss::dictionaries

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 5)
    nearmiss::dictionaries::Die(
        "expected an output, SCOWL and its checksums, PocketSphinx, and our English");
  nearmiss::dictionaries::WriteWhole(
      arguments[0],
      nearmiss::dictionaries::Compile(arguments[1], arguments[2], arguments[3], arguments[4]));
  return 0;
}
