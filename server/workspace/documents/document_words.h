#pragma once
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/index/linked_suffix_tree.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::workspace {

// The words of one document that changes, in a linked suffix tree. Changing it while another thread
// reads it is a race.
class DocumentWords final : public Vocabulary {
 public:
  DocumentWords() = default;
  explicit DocumentWords(std::string_view text) {
    Add(text);
    ReplaceNames("", text);
  }

  // Both take text that is cut between words. An edit removes the old and adds the new.
  void Add(std::string_view lines);
  // Returns whether it has called DropUnusedStrings, as it does once most words have gone.
  bool Remove(std::string_view lines);

  // Takes whole lines.
  void ReplaceNames(std::string_view removed, std::string_view added);

  // The tree may hold other strings beside the words. Returns the string's number.
  std::uint32_t Intern(std::string_view string);
  [[nodiscard]] const LinkedSuffixTree& tree() const { return tree_; }
  // Rebuilds the tree with the present words alone, under new numbers.
  void DropUnusedStrings();

  [[nodiscard]] WordUsage Usage(std::string_view key) const override;
  [[nodiscard]] WordUsage Total() const override { return total_; }
  [[nodiscard]] bool Has(syntax::NameUse use) const override { return names_.contains(use); }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override;

 private:
  LinkedSuffixTree tree_;
  std::vector<WordUsage> usage_;  // By the tree's string number.
  std::size_t words_gone_ = 0;    // Since the tree was rebuilt.
  WordUsage total_{.files = 1};
  absl::flat_hash_map<syntax::NameUse, std::size_t> names_;
};

// Two bodies of text as one. Both must outlive it.
class JoinedVocabulary final : public Vocabulary {
 public:
  JoinedVocabulary(const Vocabulary& first, const Vocabulary& second)
      : first_(first), second_(second) {}

  [[nodiscard]] WordUsage Usage(std::string_view key) const override;
  [[nodiscard]] WordUsage Total() const override;
  [[nodiscard]] bool Has(syntax::NameUse use) const override {
    return first_.Has(use) || second_.Has(use);
  }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override;

 private:
  const Vocabulary& first_;
  const Vocabulary& second_;
};

}  // namespace nearmiss::workspace
