#pragma once
#include <string_view>
#include <vector>

#include "core/index/linked_suffix_tree.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// The words of one document that changes, in a linked suffix tree. Changing it while another thread
// reads it is a race.
class DocumentWords final : public Vocabulary {
 public:
  DocumentWords() = default;
  explicit DocumentWords(std::string_view text) { Add(text); }

  // Both take text that is cut between words. An edit removes the old and adds the new.
  void Add(std::string_view lines);
  void Remove(std::string_view lines);

  [[nodiscard]] WordUsage Usage(std::string_view key) const override;
  [[nodiscard]] WordUsage Total() const override { return total_; }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override;

 private:
  // Rebuilds the tree once most of its words have left the document.
  void DropUnusedWords();

  LinkedSuffixTree tree_;
  std::vector<WordUsage> usage_;  // By the tree's string number.
  std::size_t unused_words_ = 0;
  WordUsage total_{.files = 1};
};

// Two bodies of text as one. Both must outlive it.
class JoinedVocabulary final : public Vocabulary {
 public:
  JoinedVocabulary(const Vocabulary& first, const Vocabulary& second)
      : first_(first), second_(second) {}

  [[nodiscard]] WordUsage Usage(std::string_view key) const override;
  [[nodiscard]] WordUsage Total() const override;
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override;

 private:
  const Vocabulary& first_;
  const Vocabulary& second_;
};

}  // namespace nearmiss
