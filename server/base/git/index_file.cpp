#include "server/base/git/index_file.h"

#include <algorithm>
#include <cstdint>

#include "absl/strings/escaping.h"
#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

// Far beyond any real repository. They bound the memory that a small, damaged file can ask for.
constexpr std::uint64_t kMostIndexEntries = std::uint64_t{1} << 26;
constexpr std::size_t kMostIndexPathBytes = std::size_t{1} << 30;

// Reading past the end gives nothing, and is remembered.
class IndexBytes {
 public:
  explicit IndexBytes(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool ok() const { return ok_; }
  [[nodiscard]] std::size_t left() const { return rest_.size(); }

  std::string_view Take(std::size_t size) {
    ok_ = ok_ && size <= rest_.size();
    const std::string_view taken = rest_.substr(0, ok_ ? size : 0);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // Big-endian.
  std::uint64_t Number(std::size_t size) {
    std::uint64_t number = 0;
    for (const char byte : Take(size)) number = number << 8 | static_cast<unsigned char>(byte);
    return number;
  }

  // Seven bits a byte, highest first. Each further byte also adds one.
  std::uint64_t VariableNumber() {
    std::uint64_t byte = Number(1);
    std::uint64_t number = byte & 0x7F;
    while (byte >= 0x80) {
      byte = Number(1);
      number = (number + 1) << 7 | (byte & 0x7F);
    }
    return number;
  }

  std::string_view Name() {
    const std::string_view name = Take(rest_.find('\0'));
    Take(1);
    return name;
  }

 private:
  std::string_view rest_;
  bool ok_ = true;
};

bool ReadIndexEntries(IndexBytes& in, std::uint64_t version, std::size_t hash_size,
                      std::string& paths) {
  constexpr std::size_t kStatBytes = 40;
  constexpr std::uint64_t kHasMoreFlags = 0x4000;
  std::string path;
  for (std::uint64_t count = in.Number(4); count > 0 && in.ok(); --count) {
    const std::size_t start = in.left();
    in.Take(kStatBytes + hash_size);
    if ((in.Number(2) & kHasMoreFlags) != 0) in.Take(2);
    if (version == 4) {
      const std::uint64_t dropped = in.VariableNumber();  // From the end of the previous path.
      if (dropped > path.size() || paths.size() > kMostIndexPathBytes) return false;
      path.resize(path.size() - dropped);
      paths += path += in.Name();
    } else {
      paths += in.Name();
      in.Take((in.left() - start) % 8);  // Pads the entry to a multiple of 8 bytes.
    }
    paths += '\0';
  }
  return in.ok();
}

// In the EWAH format, each marker word gives a run of equal words and a count of plain ones.
bool ReadCompressedBits(IndexBytes& in, std::vector<bool>& bits) {
  const std::uint64_t size = in.Number(4);
  if (size > kMostIndexEntries) return false;
  IndexBytes words(in.Take(8 * in.Number(4)));
  while (words.left() > 0 && words.ok() && bits.size() < size) {
    const std::uint64_t marker = words.Number(8);
    const std::uint64_t run = 64 * (marker >> 1 & 0xFFFFFFFF);
    bits.resize(std::min(bits.size() + run, size), (marker & 1) != 0);
    for (std::uint64_t plain = marker >> 33; plain > 0 && words.ok(); --plain) {
      const std::uint64_t word = words.Number(8);
      for (int bit = 0; bit < 64; ++bit) bits.push_back((word >> bit & 1) != 0);
    }
  }
  return in.ok() && words.ok();
}

bool ReadIndexExtensions(IndexBytes& in, std::size_t hash_size, GitIndexFile& index) {
  while (in.ok() && in.left() > hash_size) {
    const std::string_view signature = in.Take(4);
    IndexBytes extension(in.Take(in.Number(4)));
    if (signature != "link") continue;
    const std::string_view hash = extension.Take(hash_size);
    if (hash.find_first_not_of('\0') != std::string_view::npos)
      index.shared_name = "sharedindex." + absl::BytesToHexString(AbslView(hash));
    if (extension.left() > 0 && !ReadCompressedBits(extension, index.is_deleted)) return false;
  }
  return in.ok() && in.left() == hash_size;
}

}  // namespace

absl::StatusOr<GitIndexFile> ParseGitIndex(std::string_view bytes, std::size_t hash_size) {
  IndexBytes in(bytes);
  if (in.Take(4) != "DIRC") return absl::DataLossError("not an index of git");
  const std::uint64_t version = in.Number(4);
  if (version < 2 || version > 4)
    return absl::DataLossError(Concat("an index of the unknown version ", version));
  GitIndexFile index;
  index.paths.reserve(bytes.size() / 2);
  if (!ReadIndexEntries(in, version, hash_size, index.paths) ||
      !ReadIndexExtensions(in, hash_size, index))
    return absl::DataLossError("the index is damaged");
  return index;
}

}  // namespace nearmiss::base
