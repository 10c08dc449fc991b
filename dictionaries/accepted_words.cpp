#include "dictionaries/accepted_words.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/utf8.h"

namespace nearmiss::dictionaries {
namespace {

// Someone cared to list the word, so it is used about as often as an ordinary one.
constexpr float kRarityOfAccepted = 11;
constexpr std::size_t kMinLettersForTwoEdits = 7;

}  // namespace

AcceptedWords::AcceptedWords(std::span<const std::string> words) {
  if (words.empty()) return;
  auto list = std::make_shared<WordList>("");
  for (const std::string& word : words) list->Add({word});
  lists_.push_back(std::move(list));
}

std::optional<ListedWord> AcceptedWords::Find(std::string_view word) const {
  if (lists_.empty()) return std::nullopt;
  const std::string key = NormalKey(word);
  for (auto list = lists_.rbegin(); list != lists_.rend(); ++list) {
    const WordEntry* entry = (*list)->FindAccepting(key);
    if (entry == nullptr && key.ends_with("'s"))
      entry = (*list)->FindAccepting(std::string_view(key).substr(0, key.size() - 2));
    if (entry != nullptr) return ListedWord{entry, list->get()};
  }
  return std::nullopt;
}

std::vector<Candidate> AcceptedWords::Candidates(std::string_view word) const {
  if (lists_.empty()) return {};
  const std::string key = NormalKey(word);
  const std::size_t max_edits = CountCodePoints(key) < kMinLettersForTwoEdits ? 1 : 2;
  std::vector<Candidate> candidates;
  for (auto list = lists_.begin(); list != lists_.end(); ++list) {
    (*list)->ForEachAcceptedNear(key, max_edits, [&](std::string_view near, std::string spelling) {
      const auto has_it = [&](const auto& other) { return other->FindAccepting(near) != nullptr; };
      if (std::none_of(lists_.begin(), list, has_it))
        candidates.push_back({std::move(spelling), kRarityOfAccepted});
    });
  }
  return candidates;
}

}  // namespace nearmiss::dictionaries
