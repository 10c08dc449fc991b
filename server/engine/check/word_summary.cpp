#include "server/engine/check/word_summary.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <string_view>

#include "core/text/normalize.h"

namespace nearmiss::engine {

std::vector<ReportedWord> SummarizeByWord(FileCheck& check) {
  struct Uses {
    std::map<std::string, ReportedWord> by_form;
    std::set<std::string> paths;
  };
  std::map<std::string, Uses> by_key;
  const auto add = [&](const std::string& path, std::string_view text,
                       const std::vector<spelling::Report>& reports) {
    for (const spelling::Report& report : reports) {
      const std::string word = spelling::ListEntryFor(report.span.In(text));
      Uses& uses = by_key[NormalKey(word)];
      uses.paths.insert(path);
      ReportedWord& form = uses.by_form[word];
      if (form.count++ == 0) form = {word, 1, 0, report.suggestions};
    }
  };
  check.ForEachFile([&](const CheckedFile& file) {
    add(file.input->path, file.text, file.reports);
    return true;
  });
  check.ForEachName([&](const CheckedName& name) { add(name.path, name.name, name.reports); });

  std::vector<ReportedWord> words;
  words.reserve(by_key.size());
  for (const auto& [key, uses] : by_key) {
    ReportedWord commonest;
    std::size_t count = 0;
    // Lower case sorts last, and wins a tie.
    for (const auto& [text, form] : uses.by_form) {
      count += form.count;
      if (form.count >= commonest.count) commonest = form;
    }
    words.push_back({commonest.word, count, uses.paths.size(), commonest.suggestions});
  }
  std::ranges::stable_sort(words, std::greater(), &ReportedWord::count);
  return words;
}

}  // namespace nearmiss::engine
