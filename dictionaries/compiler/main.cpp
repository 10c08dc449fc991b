// usage: compile_lexicon OUTPUT SCOWL_FOLDER SCOWL_CHECKSUMS SPHINX_FOLDER TERMS COUNTS...
#include <fstream>
#include <span>
#include <string>
#include <vector>

#include "core/text/strings.h"
#include "dictionaries/compiler/lexicon_builder.h"
#include "dictionaries/compiler/sources.h"

namespace nearmiss::dictionaries {
namespace {

constexpr double kMinPhraseShare = 2e-6;

std::string Compile(const std::string& scowl, const std::string& scowl_checksums,
                    const std::string& sphinx, const std::string& terms,
                    std::span<const std::string> count_tables) {
  LexiconBuilder builder(ReadLanguageModel(sphinx + "/en-us.lm.bin", kMinPhraseShare));
  ForEachScowlWord(scowl, scowl_checksums,
                   [&](const ScowlWord& word) { builder.AddScowlWord(word); });
  ForEachTerm(terms, [&](std::string_view term) { builder.AddTerm(term); });
  ForEachPronunciation(sphinx + "/cmudict-en-us.dict",
                       [&](std::string_view key, std::string sounds) {
                         builder.AddPronunciation(key, std::move(sounds));
                       });
  for (const std::string& table : count_tables) builder.AddManual(ReadWordCounts(table));
  return std::move(builder).Build();
}

void WriteWhole(const std::string& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes).flush()) Die(Concat("cannot write ", path));
}

}  // namespace
}  // namespace nearmiss::dictionaries

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() < 6)
    nearmiss::dictionaries::Die(
        "expected an output, SCOWL and its checksums, PocketSphinx, terms and counts");
  nearmiss::dictionaries::WriteWhole(
      arguments[0], nearmiss::dictionaries::Compile(arguments[1], arguments[2], arguments[3],
                                                    arguments[4], std::span(arguments).subspan(5)));
  return 0;
}
