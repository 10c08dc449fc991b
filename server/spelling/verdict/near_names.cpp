#include "server/spelling/verdict/near_names.h"

#include <vector>

#include "core/text/strings.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/spelling/verdict/roles.h"
#include "server/syntax/names/name_uses.h"

namespace nearmiss::spelling {
namespace {

// Shorter names are too often alike by chance.
constexpr std::size_t kShortestComparedName = 9;

// The ways in which people misremember a name whose words they know. Each keeps its style, since
// `read_file` beside `readFile` is mostly a binding or an option.
std::vector<std::string> VariantsOf(std::string_view name, bool is_called) {
  using base::ascii::IsAlpha;
  std::vector<std::string> variants;
  const auto replace = [&](std::size_t at, std::size_t size, std::string_view by) {
    variants.push_back(std::string(name).replace(at, size, by));
  };
  const bool has_underscores = name.find('_', base::ascii::SkipRun(name, 0, '_')) != name.npos;
  for (std::size_t i = 1; i + 1 < name.size(); ++i) {
    if (!IsAlpha(name[i - 1])) continue;
    if (has_underscores && name[i] == '_') replace(i, 1, "");
    if (has_underscores && IsAlpha(name[i])) replace(i, 0, "_");
    if (!has_underscores && IsAlpha(name[i]))
      replace(i, 1, std::string(1, static_cast<char>(name[i] ^ 0x20)));
  }
  // Documents put the names of types in the plural, and labels and options have the words of other
  // names in any order.
  if (!is_called) return variants;
  Span last;
  for (WordSplitter splitter(name); const std::optional<Word> word = splitter.Next();) {
    const Span span = word->span;
    if (span.size() > 2 && base::ascii::IsLower(name[span.end - 1])) {
      const bool is_plural = name[span.end - 1] == 's';
      replace(span.end - (is_plural ? 1 : 0), is_plural ? 1 : 0, is_plural ? "" : "s");
    }
    if (last.size() > 0 && (has_underscores || base::ascii::IsUpper(name[last.begin]))) {
      replace(last.begin, span.end - last.begin,
              Concat(span.In(name), Span{last.end, span.begin}.In(name), last.In(name)));
    }
    last = span;
  }
  return variants;
}

}  // namespace

std::optional<std::string> DeclaredNameNear(std::string_view name, bool is_called,
                                            const workspace::Vocabulary& vocabulary) {
  if (name.size() < kShortestComparedName || IsInAnyRole(name, vocabulary)) return std::nullopt;
  for (std::string& variant : VariantsOf(name, is_called)) {
    if (vocabulary.Has(syntax::UseOfName(variant, syntax::NameRole::kDeclared)))
      return std::move(variant);
  }
  return std::nullopt;
}

}  // namespace nearmiss::spelling
