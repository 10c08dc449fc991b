// Uses nearmiss::core from another program.
#include <iostream>

#include "core/compare/compare.h"
#include "core/repeats/repeats.h"
#include "core/scan/matcher.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"

namespace {

absl::Status CompareWords() {
  const std::u32string a = nearmiss::ComposedCharacters("recieve");
  const std::u32string b = nearmiss::ComposedCharacters("receiver");
  const absl::StatusOr<nearmiss::Comparison> result = nearmiss::Compare(a, b);
  if (!result.ok()) return result.status();
  const nearmiss::AlignedRows rows = nearmiss::RowsOf(*result->alignment, a, b);
  std::cout << result->value << " edits: " << rows.a << " " << rows.b << "\n";
  return absl::OkStatus();
}

absl::Status SearchText() {
  const absl::StatusOr<nearmiss::Matcher> matcher =
      nearmiss::Matcher::Compile({.text = "nedle", .max_edits = 1});
  if (!matcher.ok()) return matcher.status();
  const std::string_view text = "hay\nhay Needle hay\n";
  matcher->ForEachMatch(text, [&](const nearmiss::LineMatch& match) {
    std::cout << "found: " << match.span.In(text) << "\n";
    return true;
  });
  return absl::OkStatus();
}

absl::Status FindRepeats() {
  nearmiss::RepeatCorpus corpus;
  if (!corpus.Add(U"to be or not to be")) return absl::ResourceExhaustedError("too much text");
  const auto print = [&](const nearmiss::Repeat& repeat) {
    std::cout << repeat.size() << " times: " << nearmiss::EncodeUtf8(corpus.Text(repeat[0].span))
              << "\n";
    return true;
  };
  return nearmiss::ForEachRepeat(corpus, {.min_length = 4}, print).status();
}

}  // namespace

int main() {
  absl::Status status = CompareWords();
  status.Update(SearchText());
  status.Update(FindRepeats());
  if (!status.ok()) std::cerr << status << "\n";
  return status.ok() ? 0 : 1;
}
