#include "server/spelling/verdict/doubled.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/ascii.h"

namespace nearmiss::spelling {
namespace {

// After these tags comes a name, and then its description: "@param from from where".
constexpr std::string_view kNameTags[] = {"param ", "arg ", "] ", "} "};

bool IsEdgeOfText(char byte) { return byte == ' ' || byte == '\t' || byte == '"' || byte == '('; }

}  // namespace

std::optional<DoubledWord> FindDoubled(const syntax::Occurrence& occurrence,
                                       const dictionaries::Languages& languages) {
  const std::string_view line = occurrence.line;
  const Span span = occurrence.span;
  if (span.begin <= span.size() || line[span.begin - 1] != ' ') return std::nullopt;
  const std::size_t first = span.begin - 1 - span.size();
  const std::string_view word = span.In(line);
  if (absl::ascii_tolower(line[first]) != word[0] ||
      line.substr(first + 1, word.size() - 1) != word.substr(1))
    return std::nullopt;

  if (occurrence.region == syntax::Region::kCode || occurrence.in_compound) return std::nullopt;

  const std::string_view before = line.substr(0, first);
  const std::string_view after = line.substr(span.end);
  if ((!before.empty() && !IsEdgeOfText(before.back())) ||
      std::ranges::any_of(kNameTags, [&](std::string_view tag) { return before.ends_with(tag); }))
    return std::nullopt;
  // A capital within a sentence makes a name: "type Any any".
  if (line[first] != word[0] && before.size() > 1 && absl::ascii_isalpha(before[before.size() - 2]))
    return std::nullopt;
  if (!after.empty() && !IsEdgeOfText(after[0]) && after[0] != '.' && after[0] != ',')
    return std::nullopt;
  // One letter is as likely a variable or a cell of a table, unless a word follows.
  const bool leads_word =
      after.size() > 2 && absl::ascii_isalpha(after[1]) && absl::ascii_isalpha(after[2]);
  if (word.size() == 1 && (line[first] != word[0] || !leads_word)) return std::nullopt;

  dictionaries::Language::Doubling doubling = dictionaries::Language::Doubling::kAllowed;
  for (const auto& language : languages.all())
    doubling = std::max(doubling, language->DoublingOf(word, after));
  if (doubling == dictionaries::Language::Doubling::kAllowed) return std::nullopt;
  return DoubledWord{first, doubling == dictionaries::Language::Doubling::kDoubtful};
}

}  // namespace nearmiss::spelling
