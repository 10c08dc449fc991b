#include "server/workspace/index/indexed_words.h"

#include <algorithm>
#include <vector>

#include "core/index/one_edit.h"

namespace nearmiss {
namespace {

// One segment's share of the words.
struct SegmentWords {
  [[nodiscard]] WordUsage UsageOf(std::uint32_t word) const {
    WordUsage usage = segment->UsageOf(word);
    if (uncounted_files == 0) return usage;
    segment->words().ForEachPosting(word, [&](std::uint32_t file, std::uint64_t uses) {
      if (is_counted[file] == 0) usage -= UnpackWordUses(uses);
    });
    return usage;
  }

  [[nodiscard]] WordUsage Usage(std::string_view key) const {
    const std::optional<std::uint32_t> word = FindString(segment->words().terms(), key);
    return word ? UsageOf(*word) : WordUsage{};
  }

  [[nodiscard]] bool Has(std::uint32_t word) const {
    return segment->UsageOf(word).files > uncounted_files || UsageOf(word).count > 0;
  }

  std::shared_ptr<const Segment> segment;
  std::vector<std::uint8_t> is_counted;  // By file.
  std::size_t uncounted_files = 0;
};

class ListWords final : public Vocabulary {
 public:
  ListWords(const FileList& list, std::string_view left_out) {
    const ListedFile* skipped = list.Find(left_out);
    for (const std::shared_ptr<const Segment>& segment : list.segments()) {
      SegmentWords& part = parts_.emplace_back(SegmentWords{
          segment, std::vector<std::uint8_t>(segment->files().size()), segment->files().size()});
      for (const ListedFile& file : list.files()) {
        if (file.segment != segment.get() || &file == skipped) continue;
        part.is_counted[file.number] = 1;
        --part.uncounted_files;
        total_ += segment->files()[file.number].words;
      }
    }
  }

  [[nodiscard]] WordUsage Usage(std::string_view key) const override {
    WordUsage usage;
    for (const SegmentWords& part : parts_) usage += part.Usage(key);
    return usage;
  }

  [[nodiscard]] WordUsage Total() const override { return total_; }

  [[nodiscard]] bool IsIntact() const override {
    return std::ranges::all_of(parts_, &Segment::IsIntact, &SegmentWords::segment);
  }

  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    for (auto part = parts_.begin(); part != parts_.end(); ++part) {
      const FlatSuffixTree& tree = part->segment->words().terms();
      ForEachStringNearKey(tree, key, max_edits, [&](std::uint32_t word, std::size_t edits) {
        const auto has_visited = [&](const SegmentWords& earlier) {
          return earlier.Usage(tree.String(word)).count > 0;
        };
        if (part->Has(word) && std::none_of(parts_.begin(), part, has_visited))
          visit(tree.String(word), edits);
      });
    }
  }

 private:
  std::vector<SegmentWords> parts_;
  WordUsage total_;
};

}  // namespace

std::shared_ptr<const Vocabulary> IndexedWords(const FileList& list, std::string_view left_out) {
  return std::make_shared<ListWords>(list, left_out);
}

}  // namespace nearmiss
