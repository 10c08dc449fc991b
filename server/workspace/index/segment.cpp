#include "server/workspace/index/segment.h"

#include <utility>

namespace nearmiss::workspace {

absl::StatusOr<std::shared_ptr<const Segment>> Segment::View(std::string_view bytes, Owner owner) {
  auto segment = std::make_shared<Segment>();
  segment->owner_ = std::move(owner);
  segment->bytes_ = bytes;
  ArrayReader reader(bytes);
  segment->files_ = reader.Array<IndexedFile>();
  segment->paths_ = reader.Bytes();
  segment->blocks_ = reader.Array<Block>();
  segment->definitions_ = reader.Bytes();
  segment->lex_states_ = reader.Array<syntax::LexState>();
  const NameCounts& names = segment->names_.emplace(reader.Array<syntax::NameUse>());
  absl::StatusOr<WordCounts> words = WordCounts::View(reader);
  if (!words.ok()) return words.status();
  absl::StatusOr<Postings> tokens = Postings::View(reader, PostingValues::kNone);
  if (!tokens.ok()) return tokens.status();
  segment->words_ = *words;
  segment->tokens_ = *tokens;

  const IndexedFile last = segment->files_.empty() ? IndexedFile{} : segment->files_.back();
  if (last.path_end != segment->paths_.size() || last.blocks_end != segment->blocks_.size() ||
      last.definitions_end != segment->definitions_.size() ||
      last.name_uses_end != names.uses().size() || last.word_uses_end != words->lists().size() ||
      segment->lex_states_.size() != segment->blocks_.size()) {
    return absl::DataLossError("the parts of the index do not fit together");
  }
  return segment;
}

bool Segment::IsIntact() const {
  const auto* file = std::get_if<std::shared_ptr<const base::MappedFile>>(&owner_);
  return file == nullptr || (*file)->IsIntact();
}

std::string_view Segment::Path(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].path_end;
  return paths_.substr(begin, files_[file].path_end - begin);
}

std::string_view Segment::WordUses(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].word_uses_end;
  return words_.lists().substr(begin, files_[file].word_uses_end - begin);
}

std::span<const syntax::NameUse> Segment::NameUses(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].name_uses_end;
  return names_->uses().subspan(begin, files_[file].name_uses_end - begin);
}

std::string_view Segment::Definitions(std::uint32_t file) const {
  const std::size_t begin = file == 0 ? 0 : files_[file - 1].definitions_end;
  return definitions_.substr(begin, files_[file].definitions_end - begin);
}

}  // namespace nearmiss::workspace
