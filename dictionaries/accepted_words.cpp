#include "dictionaries/accepted_words.h"

#include "absl/container/node_hash_set.h"
#include "core/index/descent.h"
#include "core/index/flat_suffix_tree.h"
#include "core/text/normalize.h"
#include "core/text/words.h"

namespace nearmiss {
namespace {

// Someone cared to list the word, so it is used about as often as an ordinary one.
constexpr float kRarityOfAccepted = 11;
constexpr std::size_t kMinLettersForTwoEdits = 7;

}  // namespace

struct AcceptedWords::Words {
  std::vector<std::string> spellings;  // By the key's number.
  std::string tree_bytes;
  FlatSuffixTree keys;
};

AcceptedWords::AcceptedWords(std::span<const std::string> words) {
  if (words.empty()) return;
  auto accepted = std::make_shared<Words>();
  absl::node_hash_set<std::string> seen;
  std::vector<std::string_view> keys;
  const auto add = [&](std::string_view spelling) {
    const auto [key, is_new] = seen.insert(NormalKey(spelling));
    if (!is_new || key->empty()) return;
    keys.push_back(*key);
    accepted->spellings.push_back(NormalKey(spelling, Case::kRespect));
  };
  for (const std::string& entry : words) {
    add(entry);
    WordSplitter splitter(entry);
    while (const std::optional<Word> part = splitter.Next()) add(part->span.In(entry));
  }
  accepted->tree_bytes = FlatSuffixTree::Build(keys);
  accepted->keys = FlatSuffixTree::View(accepted->tree_bytes).value();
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
