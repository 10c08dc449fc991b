#include "dictionaries/accepted_words.h"

#include "core/index/descent.h"
#include "core/index/linked_suffix_tree.h"
#include "core/text/normalize.h"
#include "core/text/words.h"

namespace nearmiss {
namespace {

// Someone cared to list the word, so it is used about as often as an ordinary one.
constexpr float kRarityOfAccepted = 11;
constexpr std::size_t kMinLettersForTwoEdits = 7;

}  // namespace

struct AcceptedWords::Words {
  void Add(std::string_view spelling) {
    const std::string key = NormalKey(spelling);
    if (key.empty() || FindString(keys, key)) return;
    keys.Add(key);
    spellings.push_back(NormalKey(spelling, Case::kRespect));
  }

  LinkedSuffixTree keys;
  std::vector<std::string> spellings;  // By the key's number.
};

AcceptedWords::AcceptedWords(std::span<const std::string> words) {
  if (words.empty()) return;
  auto accepted = std::make_shared<Words>();
  for (const std::string& entry : words) {
    accepted->Add(entry);
    WordSplitter splitter(entry);
    while (const std::optional<Word> part = splitter.Next()) accepted->Add(part->span.In(entry));
  }
  words_ = std::move(accepted);
}

bool AcceptedWords::Contains(std::string_view word) const {
  if (words_ == nullptr) return false;
  const std::string key = NormalKey(word);
  return FindString(words_->keys, key) ||
         (key.ends_with("'s") && FindString(words_->keys, key.substr(0, key.size() - 2)));
}

std::vector<Candidate> AcceptedWords::Candidates(std::string_view word) const {
  if (words_ == nullptr) return {};
  const std::u32string letters = NormalCharacters(word, Case::kIgnore);
  std::vector<Candidate> candidates;
  ForEachStringNear(words_->keys, letters, letters.size() < kMinLettersForTwoEdits ? 1 : 2,
                    [&](std::uint32_t number, std::size_t) {
                      candidates.push_back({words_->spellings[number], kRarityOfAccepted});
                    });
  return candidates;
}

}  // namespace nearmiss
