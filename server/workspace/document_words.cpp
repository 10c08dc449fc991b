#include "server/workspace/document_words.h"

#include <utility>

#include "core/index/descent.h"
#include "server/workspace/counted_words.h"

namespace nearmiss {

void DocumentWords::Add(std::string_view lines) {
  ForEachCountedWord(lines, [&](std::string_view key, bool is_code) {
    std::optional<std::uint32_t> number = FindString(tree_, key);
    if (!number) {
      number = tree_.Add(key);
      usage_.emplace_back();
    } else if (usage_[*number].count == 0) {
      --unused_words_;
    }
    const WordUsage one{.count = 1, .in_code = is_code ? 1U : 0U};
    (usage_[*number] += one).files = 1;
    total_ += one;
  });
}

void DocumentWords::Remove(std::string_view lines) {
  ForEachCountedWord(lines, [&](std::string_view key, bool is_code) {
    const std::optional<std::uint32_t> number = FindString(tree_, key);
    if (!number || usage_[*number].count == 0) return;
    const WordUsage one{.count = 1, .in_code = is_code ? 1U : 0U};
    total_ -= one;
    usage_[*number] -= one;
    if (usage_[*number].count > 0) return;
    usage_[*number] = {};
    ++unused_words_;
  });
  DropUnusedWords();
}

void DocumentWords::DropUnusedWords() {
  constexpr std::size_t kTolerated = 1000;
  if (unused_words_ < kTolerated + usage_.size() / 2) return;
  const LinkedSuffixTree old_tree = std::exchange(tree_, {});
  for (std::uint32_t number = 0; number < usage_.size(); ++number) {
    if (usage_[number].count > 0) usage_[tree_.Add(old_tree.String(number))] = usage_[number];
  }
  usage_.resize(tree_.size());
  unused_words_ = 0;
}

WordUsage DocumentWords::Usage(std::string_view key) const {
  const std::optional<std::uint32_t> number = FindString(tree_, key);
  return number ? usage_[*number] : WordUsage{};
}

void DocumentWords::ForEachNear(
    std::string_view key, std::size_t max_edits,
    absl::FunctionRef<void(std::string_view, std::size_t)> visit) const {
  ForEachStringNear(tree_, DecodeUtf8(key), max_edits,
                    [&](std::uint32_t number, std::size_t edits) {
                      if (usage_[number].count > 0) visit(tree_.String(number), edits);
                    });
}

WordUsage JoinedVocabulary::Usage(std::string_view key) const {
  return first_.Usage(key) += second_.Usage(key);
}

WordUsage JoinedVocabulary::Total() const { return first_.Total() += second_.Total(); }

void JoinedVocabulary::ForEachNear(
    std::string_view key, std::size_t max_edits,
    absl::FunctionRef<void(std::string_view, std::size_t)> visit) const {
  first_.ForEachNear(key, max_edits, visit);
  second_.ForEachNear(key, max_edits, [&](std::string_view word, std::size_t edits) {
    if (first_.Usage(word).count == 0) visit(word, edits);
  });
}

}  // namespace nearmiss
