#include "server/spelling/fixes/risk.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

// Whether the word is marked as a name by what comes before it: `@param size`, `struct page`.
bool FollowsNamingWord(std::string_view before) {
  const std::size_t end = base::ascii::SkipBackWhile(before, before.size(), base::ascii::IsBlank);
  // JSDoc puts the type between: @param {number} size.
  if (base::ascii::At(before, end - 1) == '}') return before.find('@') != std::string_view::npos;
  const std::size_t begin = base::ascii::SkipBackWhile(before, end, base::ascii::IsAlpha);
  const std::string_view word = Span{begin, end}.In(before);
  if (!base::ascii::IsOneOf(base::ascii::At(before, begin - 1), "@\\:")) {
    return base::ascii::IsListed(word, "struct enum typedef");
  }
  return base::ascii::IsListed(word,
                               "param tparam arg a c p e code link linkplain see ref var property "
                               "prop throws raises type typedef class struct fn function name");
}

bool IsMentionOfName(std::string_view line, Span word) {
  const std::size_t from = word.begin - std::min<std::size_t>(word.begin, 40);
  const std::string_view before = Span{from, word.begin}.In(line);
  const char last = base::ascii::At(before, before.size() - 1);
  const bool has_sign = base::ascii::IsOneOf(last, "@$%&\\<=") || before.ends_with("->") ||
                        before.ends_with("::") || before.ends_with(" --") ||
                        (base::ascii::IsOneOf(last, ".#[") &&
                         base::ascii::IsName(base::ascii::At(before, before.size() - 2)));
  const std::string_view after = line.substr(word.end);
  const bool is_used =
      (base::ascii::IsOneOf(base::ascii::At(after, 0), "([=") && !after.starts_with("(s)")) ||
      after.starts_with("->") || after.starts_with("::") ||
      (after.starts_with('.') && base::ascii::IsLower(base::ascii::At(after, 1)));
  return has_sign || is_used || FollowsNamingWord(before);
}

bool IsQuotedAlone(std::string_view line, Span word) {
  if (word.begin == 0 || word.end == line.size()) return false;
  const auto is_quote = [](char32_t character) {
    return std::u32string_view(U"\"'`“”‘’„«»").find(character) != std::u32string_view::npos;
  };
  return is_quote(DecodePrevious(line, word.begin)) && is_quote(DecodeNext(line, word.end));
}

bool IsTitleOrTableRow(std::string_view text, Span line) {
  const std::size_t next = SkipLineEnd(text, line.end);
  const char underline = base::ascii::At(text, next);
  const bool is_title = base::ascii::IsOneOf(underline, "=-~^*+#\"'") &&
                        base::ascii::SkipRun(text, next, underline) >= next + 3;
  // A table needs three spaces in a row, since two may just follow the end of a sentence.
  const std::string_view content = base::ascii::TrimBlanks(line.In(text));
  return is_title || content.ends_with('|') || content.find("   ") != std::string_view::npos ||
         content.find('\t') != std::string_view::npos;
}

}  // namespace

Risk RiskOf(const syntax::Occurrence& occurrence, const syntax::FileType& type) {
  if (type.family == syntax::Family::kUnknown) return Risk::kUnknownType;
  if (occurrence.region == syntax::Region::kString) return Risk::kString;
  if (occurrence.region == syntax::Region::kCode || occurrence.in_compound ||
      IsMentionOfName(occurrence.line, occurrence.span)) {
    return Risk::kName;
  }
  return IsQuotedAlone(occurrence.line, occurrence.span) ? Risk::kQuotation : Risk::kNone;
}

bool IsPlacedLikeProperName(const syntax::Occurrence& occurrence) {
  const std::string_view line = occurrence.line;
  const auto [begin, end] = occurrence.span;
  if (dictionaries::CaseOf(occurrence.span.In(line)) != dictionaries::LetterCase::kCapitalised)
    return false;
  if (base::ascii::At(line, begin - 1) == '(' || base::ascii::At(line, end) == ')') return true;
  if (base::ascii::At(line, end) == ' ' && base::ascii::IsUpper(base::ascii::At(line, end + 1)))
    return true;
  if (base::ascii::At(line, begin - 1) != ' ') return false;
  const auto is_in_name = [](char byte) {
    return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte);
  };
  // An initial ends in a full stop.
  const bool is_initial = base::ascii::At(line, begin - 2) == '.' &&
                          base::ascii::IsUpper(base::ascii::At(line, begin - 3));
  return is_initial ||
         base::ascii::IsUpper(line[base::ascii::SkipBackWhile(line, begin - 1, is_in_name)]);
}

void MarkLayoutRisks(std::string_view text, const syntax::FileType& type,
                     std::span<Report> reports) {
  if (type.family != syntax::Family::kRestructuredText) return;
  Span line;
  bool is_rigid = false;
  for (Report& report : reports) {
    if (!report.IsSafeFix() ||
        CountCodePoints(report.suggestions.front()) == CountCodePoints(report.span.In(text))) {
      continue;
    }
    if (report.span.begin >= line.end) {
      line = LineAround(text, report.span.begin);
      is_rigid = IsTitleOrTableRow(text, line);
    }
    if (is_rigid) report.risk = Risk::kLayout;
  }
}

}  // namespace nearmiss::spelling
