#include "server/spelling/places/word_finder.h"

#include <algorithm>
#include <optional>

#include "absl/container/inlined_vector.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/words.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kScannedAtOnce = std::size_t{64} << 10;

// The parts of a scanned word that may be words themselves: without a possessive, without a short
// prefix and its apostrophe, and without the letter of an escape.
absl::InlinedVector<Span, 4> ReadingsOf(std::string_view word, bool may_follow_escape) {
  constexpr std::size_t kLongestPrefix = 2;
  absl::InlinedVector<Span, 4> readings = {{0, word.size()}};
  for (const std::string_view ending : {"'s", "’s", "'S"}) {
    if (word.ends_with(ending)) readings.push_back({0, word.size() - ending.size()});
  }
  if (const std::size_t quote = word.find('\''); quote <= kLongestPrefix && quote + 3 < word.size())
    readings.push_back({quote + 1, word.size()});
  if (may_follow_escape && word.size() > 1 && base::ascii::IsAlpha(word.front()))
    readings.push_back({1, word.size()});
  return readings;
}

}  // namespace

std::uint32_t WordSet::Add(std::string_view word) {
  const auto [entry, is_new] =
      numbers_.try_emplace(NormalKey(word), static_cast<std::uint32_t>(keys_.size()));
  if (!is_new) return entry->second;
  const std::string& key = keys_.emplace_back(entry->first);
  if (const std::optional<Word> first = WordSplitter(key).Next()) {
    by_first_word_[std::string(first->span.In(key))].push_back(
        {entry->second, first->span.begin, key.size() - first->span.end});
  }
  return entry->second;
}

bool WordFinder::MayMatch(std::uint32_t scanned_word) {
  Verdict& verdict = verdicts_[scanned_word];
  if (verdict == Verdict::kNotAsked) {
    const std::string_view word = scanner_.Word(scanned_word);
    const bool may_match = std::ranges::any_of(ReadingsOf(word, true), [&](Span reading) {
      return words_.by_first_word_.contains(NormalKey(reading.In(word)));
    });
    verdict = may_match ? Verdict::kMayMatch : Verdict::kOther;
  }
  return verdict == Verdict::kMayMatch;
}

void WordFinder::Match(std::string_view text, Span word, std::vector<FoundWord>& found) const {
  const bool may_follow_escape = base::ascii::IsOneOf(base::ascii::At(text, word.begin - 1), "\\%");
  for (const Span reading : ReadingsOf(word.In(text), may_follow_escape)) {
    const Span first{word.begin + reading.begin, word.begin + reading.end};
    const auto entries = words_.by_first_word_.find(NormalKey(first.In(text)));
    if (entries == words_.by_first_word_.end()) continue;
    for (const auto& [number, before, after] : entries->second) {
      if (before > first.begin || after > text.size() - first.end) continue;
      const Span span{first.begin - before, first.end + after};
      const bool is_cut = after > 0 && base::ascii::IsAlpha(text[span.end - 1]) &&
                          base::ascii::IsAlpha(base::ascii::At(text, span.end));
      if (!is_cut && (span == first || NormalKey(span.In(text)) == words_.keys_[number]))
        found.push_back({span, number});
    }
  }
}

std::vector<FoundWord> WordFinder::Find(std::string_view text) {
  std::vector<FoundWord> found;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    end = SkipLineEnd(text, FindLineEnd(text, std::min(begin + kScannedAtOnce, text.size())));
    const syntax::ScannedText scanned = scanner_.Scan(Span{begin, end}.In(text));
    verdicts_.resize(scanner_.word_count());
    for (const syntax::ScannedWord& word : scanned.words) {
      if (MayMatch(word.number)) Match(text, {begin + word.begin, begin + word.end()}, found);
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace nearmiss::spelling
