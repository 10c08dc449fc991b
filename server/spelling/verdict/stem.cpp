#include "server/spelling/verdict/stem.h"

#include <algorithm>
#include <cstddef>

#include "absl/strings/ascii.h"
#include "core/text/normalize.h"

namespace nearmiss::spelling {
namespace {

constexpr std::string_view kEndings[] = {"'s",  "'d",  "'ed", "'ing", "'ll",
                                         "'re", "'ve", "'es", "'th"};

// Of the ending of a word in normal form.
std::size_t EndingSize(std::string_view word) {
  if (word.size() > 2 && word.back() == 's' && absl::ascii_isupper(word[word.size() - 2])) return 1;
  const std::size_t apostrophe = word.rfind('\'');
  if (apostrophe == word.npos || apostrophe == 0) return 0;
  const std::string ending = NormalKey(word.substr(apostrophe));
  return std::ranges::count(kEndings, ending) > 0 ? word.size() - apostrophe : 0;
}

}  // namespace

Stem StemOf(std::string_view word) {
  Stem stem{NormalKey(word, Case::kRespect), {}, {}};
  const std::size_t size = EndingSize(stem.word);
  if (size == 0) return stem;
  stem.ending = stem.written_ending = stem.word.substr(stem.word.size() - size);
  stem.word.resize(stem.word.size() - size);
  if (size > 1 && !word.ends_with(stem.ending)) stem.written_ending.replace(0, 1, "’");
  return stem;
}

}  // namespace nearmiss::spelling
