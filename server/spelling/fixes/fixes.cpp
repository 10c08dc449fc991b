#include "server/spelling/fixes/fixes.h"

#include "core/text/normalize.h"
#include "dictionaries/ranking.h"

namespace nearmiss::spelling {

std::string ApplyFixes(std::string_view text, std::span<const Fix> fixes) {
  std::string fixed;
  std::size_t copied = 0;
  for (const Fix& fix : fixes) {
    fixed += Span{copied, fix.span.begin}.In(text);
    fixed += fix.replacement;
    copied = fix.span.end;
  }
  return fixed += text.substr(copied);
}

std::string WithoutCaseOf(std::string_view wrong, std::string_view right) {
  std::string folded = NormalKey(right);
  return dictionaries::InCaseOf(wrong, folded) == right ? folded : std::string(right);
}

}  // namespace nearmiss::spelling
