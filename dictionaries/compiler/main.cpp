// usage: compile_lexicon OUTPUT SCOWL_FOLDER SPHINX_FOLDER TERMS [MANUAL_PATTERN...]
#include <cstdio>
#include <fstream>
#include <span>
#include <string>
#include <vector>

#include "core/text/strings.h"
#include "dictionaries/compiler/lexicon_builder.h"
#include "dictionaries/compiler/sources.h"

namespace nearmiss {
namespace {

constexpr double kMinPhraseShare = 2e-6;

std::string Compile(const std::string& scowl, const std::string& sphinx, const std::string& terms,
                    std::span<const std::string> manuals) {
  LexiconBuilder builder(ReadLanguageModel(sphinx + "/en-us.lm.bin", kMinPhraseShare));
  ForEachScowlWord(scowl, [&](const ScowlWord& word) { builder.AddScowlWord(word); });
  ForEachTerm(terms, [&](std::string_view term) { builder.AddTerm(term); });
  ForEachPronunciation(sphinx + "/cmudict-en-us.dict",
                       [&](std::string_view key, std::string sounds) {
                         builder.AddPronunciation(key, std::move(sounds));
                       });
  for (const std::string& pattern : manuals) {
    if (const WordCounts counts = CountWordsOfManual(pattern); !counts.empty()) {
      builder.AddManual(counts);
    } else {
      std::fprintf(stderr, "compile_lexicon: warning: nothing matches %s: fewer terms are known\n",
                   pattern.c_str());
    }
  }
  return std::move(builder).Build();
}

void WriteWhole(const std::string& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes).flush()) Die(Concat("cannot write ", path));
}

}  // namespace
}  // namespace nearmiss

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() < 4) nearmiss::Die("expected an output, SCOWL, PocketSphinx and terms");
  nearmiss::WriteWhole(arguments[0], nearmiss::Compile(arguments[1], arguments[2], arguments[3],
                                                       std::span(arguments).subspan(4)));
  return 0;
}
