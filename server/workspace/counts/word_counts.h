#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/index/flat_suffix_tree.h"
#include "core/index/near_lookup.h"
#include "core/index/string_lookup.h"
#include "core/index/term_table.h"
#include "core/index/varint.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::workspace {

// A word's uses in one file as one number, which is small if they are few.
std::uint64_t PackWordUses(const WordUsage& usage);
WordUsage UnpackWordUses(std::uint64_t value);

// Each file has a list of its words and their uses, so that they can be taken back when it changes.
inline constexpr std::size_t kMaxWordUseBytes = 15;

// Writes an entry of such a list, and returns its end.
char* WriteWordUse(std::uint32_t word, const WordUsage& usage, char* out);

// Calls visit(word, usage) for each entry.
template <typename Visit>
void ForEachWordUse(std::string_view list, Visit visit) {
  for (const char* at = list.data(); at < list.data() + list.size();) {
    const auto word = static_cast<std::uint32_t>(ReadVarint(at));
    visit(word, UnpackWordUses(ReadVarint(at)));
  }
}

// The words of some files in a suffix tree, with their usage in all of them. It is read in place.
class WordCounts {
 public:
  // `lists` are those of all the files, one after another. ResourceExhausted if the words pass 2
  // GB.
  static absl::Status Write(const TermTable& keys, std::string_view lists, ByteSink sink);
  static absl::StatusOr<WordCounts> View(ArrayReader& reader);

  // A word's number is its string number here. It may be used in no file.
  [[nodiscard]] const FlatSuffixTree& tree() const { return tree_; }
  [[nodiscard]] std::optional<std::uint32_t> Find(std::string_view key) const {
    return LookUpString(tree_, lookup_, key);
  }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::uint32_t word, std::size_t edits)> visit) const {
    LookUpStringsNear(tree_, lookup_, key, max_edits, visit);
  }
  [[nodiscard]] const WordUsage& UsageOf(std::uint32_t word) const { return usages_[word]; }
  [[nodiscard]] std::string_view lists() const { return lists_; }

 private:
  FlatSuffixTree tree_;
  std::span<const std::uint32_t> lookup_;
  std::span<const WordUsage> usages_;
  std::string_view lists_;
};

}  // namespace nearmiss::workspace
