#pragma once
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "absl/status/statusor.h"
#include "core/index/postings.h"
#include "server/base/files/file_io.h"
#include "server/base/files/mapped_file.h"
#include "server/syntax/lexing/lexer.h"
#include "server/workspace/counts/name_counts.h"
#include "server/workspace/counts/vocabulary.h"
#include "server/workspace/counts/word_counts.h"

namespace nearmiss::workspace {

// A stretch of whole lines of one file.
struct Block {
  std::uint32_t offset = 0;      // In the decoded text.
  std::uint32_t first_line = 0;  // From 0.
};

struct IndexedFile {
  enum Flag : std::uint16_t {
    kBinary = 1,
    kGenerated = 2,
    kRecoded = 4,    // Its decoded text is not its bytes, so a block cannot be read alone.
    kLargeData = 8,  // It is one block, which a search always reads.
    kHasDefinitions = 16,
    // It was read so soon after a write that another write could have left its stamp as it is.
    // A later run must read it again.
    kUnsettled = 32,
  };

  [[nodiscard]] bool Is(Flag flag) const { return (flags & flag) != 0; }

  base::FileStamp stamp;
  WordUsage words;
  // Where the file's share of the segment's arrays ends. It starts where the previous file's ends.
  std::uint64_t definitions_end = 0;
  std::uint64_t word_uses_end = 0;
  std::uint64_t name_uses_end = 0;
  std::uint64_t path_end = 0;
  std::uint32_t blocks_end = 0;
  std::uint16_t flags = 0;
  std::uint16_t type = 0;  // Its place in AllFileTypes.
};

// The index of a set of files, read in place from memory or a mapped file. Immutable.
class Segment {
 public:
  using Owner =
      std::variant<std::shared_ptr<const std::string>, std::shared_ptr<const base::MappedFile>>;

  // `owner` keeps the bytes, which SegmentBuilder wrote, alive.
  static absl::StatusOr<std::shared_ptr<const Segment>> View(std::string_view bytes, Owner owner);

  // False once another program has written into its file. Nothing else may be called then.
  [[nodiscard]] bool IsIntact() const;

  [[nodiscard]] bool is_stored() const { return owner_.index() == 1; }
  // The bytes that were given to View.
  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  // Sorted by path. A file's number is its place here.
  [[nodiscard]] std::span<const IndexedFile> files() const { return files_; }
  // Relative to the workspace's root.
  [[nodiscard]] std::string_view Path(std::uint32_t file) const;
  // For ForEachDefinition.
  [[nodiscard]] std::string_view Definitions(std::uint32_t file) const;

  // For ForEachWordUse.
  [[nodiscard]] std::string_view WordUses(std::uint32_t file) const;
  [[nodiscard]] std::span<const syntax::NameUse> NameUses(std::uint32_t file) const;

  [[nodiscard]] std::span<const Block> blocks() const { return blocks_; }
  // The lexer's state at the start of a block, in a file that has definitions.
  [[nodiscard]] const syntax::LexState& LexStateAt(std::size_t block) const {
    return lex_states_[block];
  }
  [[nodiscard]] std::uint32_t FirstBlock(std::uint32_t file) const {
    return file == 0 ? 0 : files_[file - 1].blocks_end;
  }

  // From each run of letters and digits, in normal form and folded, to the blocks that hold it.
  [[nodiscard]] const Postings& tokens() const { return tokens_; }
  [[nodiscard]] const WordCounts& words() const { return words_; }
  [[nodiscard]] const NameCounts& names() const { return *names_; }

 private:
  Owner owner_;
  std::string_view bytes_;
  std::span<const IndexedFile> files_;
  std::string_view paths_;
  std::span<const Block> blocks_;
  std::string_view definitions_;
  std::span<const syntax::LexState> lex_states_;
  WordCounts words_;
  std::optional<NameCounts> names_;
  Postings tokens_;
};

}  // namespace nearmiss::workspace
