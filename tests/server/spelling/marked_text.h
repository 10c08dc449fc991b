#pragma once
#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <vector>

#include "core/text/strings.h"
#include "server/spelling/checker.h"
#include "server/spelling/fixes/fixes.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::spelling {

// `elsewhere` is the rest of the workspace.
inline CheckResult CheckOf(std::string_view file, std::string_view text,
                           settings::Settings settings = {}, std::string_view elsewhere = {}) {
  const workspace::DocumentWords words(Concat(text, "\n", elsewhere));
  return Checker(std::make_shared<settings::Settings>(std::move(settings)), words)
      .Check(text, syntax::DetectFileType(file, text));
}

inline std::vector<Report> ReportsOn(std::string_view file, std::string_view text,
                                     settings::Settings settings = {}) {
  return CheckOf(file, text, std::move(settings)).reports;
}

// Checks the text without its marks, and expects reports where [[ and ]] were.
inline void ExpectMarked(std::string_view file, std::string_view marked,
                         const settings::Settings& settings = {}, std::string_view elsewhere = {}) {
  std::string text(marked);
  for (const std::string_view mark : {"[[", "]]"}) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) text.erase(at, 2);
  }
  std::vector<Fix> marks;
  for (const Report& report : CheckOf(file, text, settings, elsewhere).reports)
    marks.push_back({report.span, Concat("[[", report.span.In(text), "]]")});
  EXPECT_EQ(ApplyFixes(text, marks), marked);
}

// Each report as "word>first suggestion", with a `!` if it may be fixed unseen.
inline std::vector<std::string> FirstSuggestions(std::string_view file, std::string_view text,
                                                 std::string_view elsewhere = {}) {
  std::vector<std::string> found;
  for (const Report& report : CheckOf(file, text, {}, elsewhere).reports) {
    found.push_back(Concat(report.span.In(text), ">",
                           report.suggestions.empty() ? "" : report.suggestions.front(),
                           report.IsClear() ? "!" : ""));
  }
  return found;
}

inline settings::Settings WithWords(const std::vector<dictionaries::WordEntry>& entries) {
  auto list = std::make_shared<dictionaries::WordList>("test");
  for (const dictionaries::WordEntry& entry : entries) list->Add(entry);
  settings::Settings settings;
  settings.word_lists = {list};
  return settings;
}

}  // namespace nearmiss::spelling
