#include "server/syntax/words/encoded_runs.h"

#include "server/base/ascii.h"

namespace nearmiss::syntax {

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
  return storage.empty() ? text : storage;
}

}  // namespace nearmiss::syntax
