#pragma once
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "absl/status/statusor.h"
#include "core/index/postings.h"
#include "server/files/file_io.h"
#include "server/files/mapped_file.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// A stretch of whole lines of one file.
struct Block {
  std::uint32_t offset = 0;      // In the decoded text.
  std::uint32_t first_line = 0;  // From 0.
};

struct IndexedFile {
  enum Flag : std::uint32_t {
    kBinary = 1,
    kGenerated = 2,
    kRecoded = 4,  // Its decoded text is not its bytes, so a block cannot be read alone.
  };

  [[nodiscard]] bool Is(Flag flag) const { return (flags & flag) != 0; }

  FileStamp stamp;
  WordUsage words;
  // Where the file's share of the segment's arrays ends. It starts where the previous file's ends.
  std::uint64_t definitions_end = 0;
  std::uint64_t path_end = 0;
  std::uint32_t blocks_end = 0;
  std::uint32_t flags = 0;
};

// A posting's value in Segment::words(): the word's uses in one file.
std::uint64_t PackWordUses(const WordUsage& usage);
WordUsage UnpackWordUses(std::uint64_t value);

// The index of a set of files, read in place from memory or a mapped file. Immutable.
class Segment {
 public:
  // Blocks that hold this token were not indexed in full, and may match anything.
  static constexpr std::string_view kUnindexedToken = "";

  using Owner = std::variant<std::shared_ptr<const std::string>, std::shared_ptr<const MappedFile>>;

  // `owner` keeps the bytes, which SegmentBuilder wrote, alive.
  static absl::StatusOr<std::shared_ptr<const Segment>> View(std::string_view bytes, Owner owner);

  // False once another program has written into its file. Nothing else may be called then.
  [[nodiscard]] bool IsIntact() const;

  // Sorted by path. A file's number is its place here.
  [[nodiscard]] std::span<const IndexedFile> files() const { return files_; }
  // Relative to the workspace's root.
  [[nodiscard]] std::string_view Path(std::uint32_t file) const;
  // For ForEachDefinition.
  [[nodiscard]] std::string_view Definitions(std::uint32_t file) const;

  [[nodiscard]] std::span<const Block> blocks() const { return blocks_; }
  [[nodiscard]] std::uint32_t FirstBlock(std::uint32_t file) const {
    return file == 0 ? 0 : files_[file - 1].blocks_end;
  }

  // From each run of letters and digits, in normal form and folded, to the blocks that hold it.
  [[nodiscard]] const Postings& tokens() const { return tokens_; }
  // From each word that a Vocabulary counts to the files that hold it.
  [[nodiscard]] const Postings& words() const { return words_; }
  [[nodiscard]] const WordUsage& UsageOf(std::uint32_t word) const { return usages_[word]; }

 private:
  Owner owner_;
  std::span<const IndexedFile> files_;
  std::string_view paths_;
  std::span<const Block> blocks_;
  std::string_view definitions_;
  std::span<const WordUsage> usages_;
  Postings words_;
  Postings tokens_;
};

}  // namespace nearmiss
