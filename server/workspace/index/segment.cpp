#include "server/workspace/index/segment.h"

#include <cmath>
#include <utility>

namespace nearmiss {

// Numbers the pairs (plain uses, uses in code) square by square, so that small pairs fit one byte.
std::uint64_t PackWordUses(const WordUsage& usage) {
  const std::uint64_t plain = usage.count - usage.in_code;
  return plain < usage.in_code ? usage.in_code * usage.in_code + plain
                               : plain * plain + plain + usage.in_code;
}

WordUsage UnpackWordUses(std::uint64_t value) {
  auto larger = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(value)));
  if (larger * larger > value) --larger;
  const std::uint64_t rest = value - larger * larger;
  if (rest < larger) return {.count = rest + larger, .files = 1, .in_code = larger};
  return {.count = rest, .files = 1, .in_code = rest - larger};
}

absl::StatusOr<std::shared_ptr<const Segment>> Segment::View(std::string_view bytes, Owner owner) {
  auto segment = std::make_shared<Segment>();
  segment->owner_ = std::move(owner);
  ArrayReader reader(bytes);
  segment->files_ = reader.Array<IndexedFile>();
  segment->paths_ = reader.Bytes();
  segment->blocks_ = reader.Array<Block>();
  segment->definitions_ = reader.Bytes();
  segment->usages_ = reader.Array<WordUsage>();
  absl::StatusOr<Postings> words = Postings::View(reader, PostingValues::kOneEach);
  if (!words.ok()) return words.status();
  absl::StatusOr<Postings> tokens = Postings::View(reader, PostingValues::kNone);
  if (!tokens.ok()) return tokens.status();
  segment->words_ = *words;
  segment->tokens_ = *tokens;

  const IndexedFile last = segment->files_.empty() ? IndexedFile{} : segment->files_.back();
  if (last.path_end != segment->paths_.size() || last.blocks_end != segment->blocks_.size() ||
      last.definitions_end != segment->definitions_.size() ||
      segment->usages_.size() != words->terms().size()) {
    return absl::DataLossError("the parts of the index do not fit together");
  }
  return segment;
}

bool Segment::IsIntact() const {
  const auto* file = std::get_if<std::shared_ptr<const MappedFile>>(&owner_);
  return file == nullptr || (*file)->IsIntact();
}

std::string_view Segment::Path(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].path_end;
  return paths_.substr(begin, files_[file].path_end - begin);
}

std::string_view Segment::Definitions(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].definitions_end;
  return definitions_.substr(begin, files_[file].definitions_end - begin);
}

}  // namespace nearmiss
