#include "server/workspace/documents/document_words.h"

#include <utility>

#include "core/index/descent.h"
#include "server/syntax/words/counted_words.h"

namespace nearmiss::workspace {

std::uint32_t DocumentWords::Intern(std::string_view string) {
  if (const std::optional<std::uint32_t> number = FindString(tree_, string)) return *number;
  usage_.emplace_back();
  return tree_.Add(string);
}

void DocumentWords::Add(std::string_view lines) {
  syntax::ForEachCountedWord(lines, [&](std::string_view key, bool is_code) {
    const std::uint32_t number = Intern(key);
    const WordUsage one{.count = 1, .in_code = is_code ? 1U : 0U};
    (usage_[number] += one).files = 1;
    total_ += one;
  });
}

bool DocumentWords::Remove(std::string_view lines) {
  syntax::ForEachCountedWord(lines, [&](std::string_view key, bool is_code) {
    const std::optional<std::uint32_t> number = FindString(tree_, key);
    if (!number || usage_[*number].count == 0) return;
    const WordUsage one{.count = 1, .in_code = is_code ? 1U : 0U};
    total_ -= one;
    usage_[*number] -= one;
    if (usage_[*number].count > 0) return;
    usage_[*number] = {};
    ++words_gone_;
  });
  constexpr std::size_t kTolerated = 1000;
  if (words_gone_ < kTolerated + usage_.size() / 2) return false;
  DropUnusedStrings();
  return true;
}

void DocumentWords::ReplaceNames(std::string_view removed, std::string_view added) {
  syntax::ForEachNameUse(added, [&](syntax::NameUse use) { ++names_[use]; });
  syntax::ForEachNameUse(removed, [&](syntax::NameUse use) {
    const auto found = names_.find(use);
    if (found != names_.end() && --found->second == 0) names_.erase(found);
  });
}

void DocumentWords::DropUnusedStrings() {
  const LinkedSuffixTree old_tree = std::exchange(tree_, {});
  for (std::uint32_t number = 0; number < usage_.size(); ++number) {
    if (usage_[number].count > 0) usage_[tree_.Add(old_tree.String(number))] = usage_[number];
  }
  usage_.resize(tree_.size());
  words_gone_ = 0;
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

}  // namespace nearmiss::workspace
