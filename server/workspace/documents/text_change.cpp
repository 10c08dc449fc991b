#include "server/workspace/documents/text_change.h"

#include <algorithm>

namespace nearmiss::workspace {
namespace {

// The size of the longest common prefix, or suffix, compared a page at a time.
template <typename Slice>
std::size_t CommonSize(std::string_view a, std::string_view b, Slice slice) {
  const std::size_t most = std::min(a.size(), b.size());
  std::size_t size = 0;
  for (const std::size_t step : {4096, 1}) {
    while (size + step <= most && slice(a, size, step) == slice(b, size, step)) size += step;
  }
  return size;
}

}  // namespace

TextChange ChangeBetween(std::string_view old_text, std::string_view new_text) {
  const std::size_t prefix = CommonSize(
      old_text, new_text, [](auto each, auto from, auto size) { return each.substr(from, size); });
  const std::size_t suffix = CommonSize(
      old_text.substr(prefix), new_text.substr(prefix),
      [](auto each, auto from, auto size) { return each.substr(each.size() - from - size, size); });
  return {{prefix, old_text.size() - suffix}, {prefix, new_text.size() - suffix}};
}

TextChange WidenedToWords(TextChange change, std::string_view old_text) {
  // None of these is part of a word or of an encoded run, or marks the word before it as code.
  constexpr std::string_view kBreaks = " \t\r\n,.:;\"<)]}";
  const std::size_t begin = old_text.substr(0, change.removed.begin).find_last_of(kBreaks) + 1;
  const std::string_view rest = old_text.substr(change.removed.end);
  const std::size_t more = std::min(rest.find_first_of(kBreaks), rest.size());
  return {{begin, change.removed.end + more}, {begin, change.added.end + more}};
}

TextChange WidenedToLines(TextChange change, std::string_view old_text) {
  const std::string_view before = old_text.substr(0, change.removed.begin);
  const std::size_t begin = before.empty() || IsLineEnd(before.back())
                                ? before.size()
                                : LineAround(before, before.size() - 1).begin;
  const std::size_t more = FindLineEnd(old_text, change.removed.end) - change.removed.end;
  return {{begin, change.removed.end + more}, {begin, change.added.end + more}};
}

}  // namespace nearmiss::workspace
