#include "server/workspace/index/token_gatherer.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/text/normalize.h"
#include "server/workspace/index/token_family.h"

namespace nearmiss::workspace {
namespace {

// Random data has a vocabulary as large as itself. Once a file has brought this many bytes of new
// tokens, and they are a third of its text so far, further ones are left to the scan.
constexpr std::size_t kNewTokenAllowance = std::size_t{1} << 19;

constexpr std::size_t kStep = 64;
constexpr std::size_t kCachedRunBytes = sizeof(PaddedBytes);

// A bit for each of 64 bytes that is a letter, a digit or not ASCII.
std::uint64_t RunBits(const char* bytes) {
  return ByteBits<kStep>(bytes, [](std::uint8_t byte) {
    const bool is_letter = static_cast<std::uint8_t>((byte | 0x20) - 'a') < 26;
    const bool is_digit = static_cast<std::uint8_t>(byte - '0') < 10;
    return (static_cast<int>(is_letter) | static_cast<int>(is_digit) |
            static_cast<int>(byte >= 0x80)) != 0;
  });
}

}  // namespace

void TokenGatherer::FindRuns(std::string_view text) {
  padded_.assign(1, '\n').append(text).append(kStep + kCachedRunBytes, '\n');
  if (edges_.size() < padded_.size()) edges_.resize(padded_.size());
  std::uint32_t* edge = edges_.data();
  std::uint64_t was_inside = 0;
  for (std::size_t at = 0; at <= text.size() + 1; at += kStep) {
    const std::uint64_t inside = RunBits(&padded_[at]);
    for (std::uint64_t bits = inside ^ (inside << 1 | was_inside); bits != 0; bits &= bits - 1) {
      *edge++ = at + std::countr_zero(bits);
    }
    was_inside = inside >> 63;
  }
  edge_count_ = edge - edges_.data();
}

void TokenGatherer::AddBlock(std::string_view text, std::uint32_t block) {
  text_bytes_ += text.size();
  FindRuns(text);
  const std::uint32_t* const last = edges_.data() + edge_count_;
  for (const std::uint32_t* edge = edges_.data(); edge != last; edge += 2) {
    const std::size_t size = edge[1] - edge[0];
    PaddedBytes run = LoadPadded(&padded_[edge[0]], std::min(size, kCachedRunBytes));
    if (size > kCachedRunBytes || ((run[0] | run[1]) & 0x8080808080808080) != 0) {
      // With the separators around the run, which may compose with it.
      ForEachToken(NormalKey(std::string_view(padded_).substr(edge[0] - 1, size + 2)),
                   [&](std::string_view token) { tokens_.Add(InternToken(token), block); });
      continue;
    }
    // Letters alone have bit 6 set, and bit 5 makes them small.
    for (std::uint64_t& half : run) half |= half >> 1 & 0x2020202020202020;
    CachedRun& cached = cache_[((run[0] + run[1] * 31) * 0x9E3779B97F4A7C15) >> (64 - kCacheBits)];
    const std::uint64_t differences = (cached.bytes[0] ^ run[0]) | (cached.bytes[1] ^ run[1]);
    if ((differences | (cached.last_block ^ block)) == 0) continue;
    if (differences != 0)
      cached = {run, InternToken({reinterpret_cast<const char*>(run.data()), size})};
    cached.last_block = block;
    tokens_.Add(cached.token, block);
  }
}

std::uint32_t TokenGatherer::InternToken(std::string_view token) {
  const bool fits = token.size() <= kMaxTokenBytes &&
                    new_token_bytes_ < std::max(kNewTokenAllowance, text_bytes_ / 3);
  const std::size_t known = tokens_.terms().size();
  const std::uint32_t number = tokens_.Intern(fits ? token : kUnindexedToken);
  if (fits && number == known) new_token_bytes_ += token.size();
  return number;
}

void TokenGatherer::EndFile() {
  // The cache may hold runs that were not indexed here. Clear it, so other files do index them.
  if (new_token_bytes_ >= kNewTokenAllowance) std::ranges::fill(cache_, CachedRun{});
  text_bytes_ = new_token_bytes_ = 0;
}

}  // namespace nearmiss::workspace
