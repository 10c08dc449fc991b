#include "server/syntax/words/encoded_runs.h"

#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

// In `\fBword`, roff's change of font would make the word `Bword`.
void BlankFontChanges(std::string_view text, std::string& storage) {
  using base::ascii::At;
  for (std::size_t at = 0; (at = text.find("\\f", at)) != std::string_view::npos; ++at) {
    const std::size_t size = base::ascii::HasAt(text, at, "\\f(C") ? 5 : 3;
    if (!base::ascii::IsOneOf(At(text, at + size - 1), "BIPRW") ||
        !base::ascii::IsAlpha(At(text, at + size)))
      continue;
    if (storage.empty()) storage = text;
    storage.replace(at, size, size, ' ');
  }
}

}  // namespace

std::string_view WithoutEncodedRuns(std::string_view text, std::string& storage) {
  static constexpr base::ascii::ByteSet kBase64(
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
  storage.clear();
  // Every run that is long enough holds one of the bytes that are tried.
  for (std::size_t at = kShortestEncodedRun - 1; at < text.size(); at += kShortestEncodedRun) {
    if (!kBase64(text[at])) continue;
    const std::size_t begin = base::ascii::SkipBackWhile(text, at, kBase64);
    at = base::ascii::SkipWhile(text, at, kBase64);
    if (at - begin < kShortestEncodedRun) continue;
    if (storage.empty()) storage = text;
    storage.replace(begin, at - begin, at - begin, ' ');
  }
  BlankFontChanges(text, storage);
  return storage.empty() ? text : storage;
}

}  // namespace nearmiss::syntax
