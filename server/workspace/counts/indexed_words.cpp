#include "server/workspace/counts/indexed_words.h"

#include <algorithm>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"

namespace nearmiss::workspace {
namespace {

// The numbers of the segment's files that are not among the list's counted ones.
std::vector<std::uint32_t> UncountedFiles(const Segment& segment, const FileList& list,
                                          const ListedFile* left_out = nullptr) {
  std::vector<bool> is_counted(segment.files().size());
  for (const ListedFile& file : list.files()) {
    if (file.segment == &segment && &file != left_out && !file.is_nested)
      is_counted[file.number] = true;
  }
  std::vector<std::uint32_t> uncounted;
  for (std::uint32_t file = 0; file < is_counted.size(); ++file) {
    if (!is_counted[file]) uncounted.push_back(file);
  }
  return uncounted;
}

// One segment's share of the words.
struct SegmentWords {
  [[nodiscard]] WordUsage UsageOf(std::uint32_t word) const {
    WordUsage usage = segment->words().UsageOf(word);
    if (uncounted.empty()) return usage;
    const auto found = uncounted.find(word);
    return found == uncounted.end() ? usage : usage -= found->second;
  }

  [[nodiscard]] WordUsage Usage(std::string_view key) const {
    const std::optional<std::uint32_t> word = segment->words().Find(key);
    return word ? UsageOf(*word) : WordUsage{};
  }

  [[nodiscard]] bool Has(syntax::NameUse use) const {
    const auto found = uncounted_names.find(use);
    return segment->names().Count(use) > (found == uncounted_names.end() ? 0 : found->second);
  }

  std::shared_ptr<const Segment> segment;
  absl::flat_hash_map<std::uint32_t, WordUsage> uncounted = {};
  absl::flat_hash_map<syntax::NameUse, std::uint32_t> uncounted_names = {};
};

class ListWords final : public Vocabulary {
 public:
  ListWords(const FileList& list, std::string_view left_out) {
    for (const std::shared_ptr<const Segment>& segment : list.segments()) {
      SegmentWords& part = parts_.emplace_back(SegmentWords{segment});
      for (const IndexedFile& file : segment->files()) total_ += file.words;
      for (const std::uint32_t file : UncountedFiles(*segment, list, list.Find(left_out))) {
        total_ -= segment->files()[file].words;
        ForEachWordUse(segment->WordUses(file), [&](std::uint32_t word, const WordUsage& usage) {
          part.uncounted[word] += usage;
        });
        for (const syntax::NameUse use : segment->NameUses(file)) ++part.uncounted_names[use];
      }
    }
  }

  [[nodiscard]] WordUsage Usage(std::string_view key) const override {
    WordUsage usage;
    for (const SegmentWords& part : parts_) usage += part.Usage(key);
    return usage;
  }

  [[nodiscard]] WordUsage Total() const override { return total_; }

  [[nodiscard]] bool Has(syntax::NameUse use) const override {
    return std::ranges::any_of(parts_, [&](const SegmentWords& part) { return part.Has(use); });
  }

  [[nodiscard]] bool IsIntact() const override {
    return std::ranges::all_of(parts_, &Segment::IsIntact, &SegmentWords::segment);
  }

  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    for (auto part = parts_.begin(); part != parts_.end(); ++part) {
      const FlatSuffixTree& tree = part->segment->words().tree();
      part->segment->words().ForEachNear(
          key, max_edits, [&](std::uint32_t word, std::size_t edits) {
            const auto has_visited = [&](const SegmentWords& earlier) {
              return earlier.Usage(tree.String(word)).count > 0;
            };
            if (part->UsageOf(word).count > 0 && std::none_of(parts_.begin(), part, has_visited))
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

std::vector<const ListedFile*> FilesWithWord(const FileList& list, std::string_view key) {
  std::vector<const ListedFile*> files;
  for (const ListedFile& file : list.files()) {
    const auto wanted = file.segment != nullptr ? file.segment->words().Find(key) : std::nullopt;
    if (!wanted) continue;
    bool has_word = false;
    ForEachWordUse(file.segment->WordUses(file.number), [&](std::uint32_t word, const WordUsage&) {
      has_word = has_word || word == *wanted;
    });
    if (has_word) files.push_back(&file);
  }
  return files;
}

void ForEachWordSince(const Segment& earlier, const FileList& list,
                      absl::FunctionRef<void(std::string_view, const WordUsage&)> visit) {
  absl::flat_hash_set<std::string_view> visited;
  const auto visit_words_of = [&](const Segment& segment, std::uint32_t file) {
    ForEachWordUse(segment.WordUses(file), [&](std::uint32_t word, const WordUsage&) {
      const std::string_view key = segment.words().tree().String(word);
      if (!visited.insert(key).second) return;
      const std::optional<std::uint32_t> old = earlier.words().Find(key);
      visit(key, old ? earlier.words().UsageOf(*old) : WordUsage{});
    });
  };
  for (const std::uint32_t file : UncountedFiles(earlier, list)) visit_words_of(earlier, file);
  for (const ListedFile& file : list.files()) {
    if (file.segment != nullptr && file.segment != &earlier)
      visit_words_of(*file.segment, file.number);
  }
}

void ForEachNameUseSince(const Segment& earlier, const FileList& list,
                         absl::FunctionRef<void(syntax::NameUse)> visit) {
  // A use that both the old and the new versions of the changed files have is no change.
  constexpr unsigned kGone = 1;
  constexpr unsigned kCome = 2;
  absl::flat_hash_map<syntax::NameUse, unsigned> sides;
  for (const std::uint32_t file : UncountedFiles(earlier, list)) {
    for (const syntax::NameUse use : earlier.NameUses(file)) sides[use] |= kGone;
  }
  for (const ListedFile& file : list.files()) {
    if (file.segment == nullptr || file.segment == &earlier || file.is_nested) continue;
    for (const syntax::NameUse use : file.segment->NameUses(file.number)) sides[use] |= kCome;
  }
  for (const auto& [use, side] : sides) {
    if (side != (kGone | kCome)) visit(use);
  }
}

}  // namespace nearmiss::workspace
