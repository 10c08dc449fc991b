#include "server/spelling/fixes/relexing.h"

#include <algorithm>
#include <string>

#include "core/text/lines.h"
#include "server/syntax/lexing/lexer.h"

namespace nearmiss::spelling {

std::vector<std::size_t> FixesThatChangeLexing(std::string_view text, const syntax::FileType& type,
                                               std::span<const Fix> fixes) {
  const auto are_alike = [](const syntax::Piece& a, const syntax::Piece& b) {
    return a.region == b.region && a.is_sample == b.is_sample;
  };
  std::vector<std::size_t> harmful;
  syntax::LexState state;
  std::vector<syntax::Piece> before;
  std::vector<syntax::Piece> after;
  for (std::size_t begin = 0, next = 0; next < fixes.size() && begin < text.size();) {
    const Span line{begin, FindLineEnd(text, begin)};
    begin = SkipLineEnd(text, line.end);
    syntax::LexState state_after = state;
    syntax::LexLine(type, line.In(text), state, before);

    const std::size_t first = next;
    std::vector<Fix> in_line;
    for (; next < fixes.size() && fixes[next].span.begin < begin; ++next) {
      const auto& [span, replacement] = fixes[next];
      in_line.push_back(
          {{span.begin - line.begin, std::min(span.end, line.end) - line.begin}, replacement});
    }
    if (in_line.empty()) continue;
    const std::string fixed = ApplyFixes(line.In(text), in_line);
    syntax::LexLine(type, fixed, state_after, after);
    const auto breaks_json = [&](const Fix& fix) {
      return type.family == syntax::Family::kNotebook &&
             fix.replacement.find_first_of("\"\\\t") != std::string::npos;
    };
    if (state_after == state && std::ranges::none_of(in_line, breaks_json) &&
        std::ranges::equal(before, after, are_alike) && FindLineEnd(fixed, 0) == fixed.size())
      continue;
    for (std::size_t i = first; i < next; ++i) harmful.push_back(i);
  }
  return harmful;
}

}  // namespace nearmiss::spelling
