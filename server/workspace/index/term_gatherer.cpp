#include "server/workspace/index/term_gatherer.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "server/workspace/counted_words.h"
#include "server/workspace/index/segment.h"
#include "server/workspace/index/token_family.h"

namespace nearmiss {
namespace {

constexpr std::size_t kMaxTokenBytes = 250;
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

std::string_view TextOfRun(const PaddedBytes& bytes) {
  const auto* text = reinterpret_cast<const char*>(bytes.data());
  const auto zero_bytes = [](std::uint64_t word) {
    return (std::endian::native == std::endian::little ? std::countl_zero(word)
                                                       : std::countr_zero(word)) /
           8;
  };
  return {text, kCachedRunBytes - zero_bytes(bytes[0]) - zero_bytes(bytes[1])};
}

}  // namespace

void TermGatherer::FindRuns(std::string_view text) {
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

void TermGatherer::AddBlock(std::string_view text, std::uint32_t block) {
  text_bytes_ += text.size();
  FindRuns(text);
  const char* const bytes = padded_.data();
  CachedRun* const cache = cache_.data();
  const std::uint32_t* const last = edges_.data() + edge_count_;
  for (const std::uint32_t* edge = edges_.data(); edge != last; edge += 2) {
    const std::size_t begin = edge[0];
    // An apostrophe between two runs may be part of a word.
    const std::size_t first_end = edge[1];
    while (bytes[edge[1]] == '\'' && edge + 2 != last && edge[2] == edge[1] + 1) edge += 2;
    const std::size_t end = edge[1];

    const PaddedBytes run = LoadPadded(bytes + begin, std::min(end - begin, kCachedRunBytes));
    if (end != first_end || end - begin > kCachedRunBytes ||
        ((run[0] | run[1]) & 0x8080808080808080) != 0) {
      AddUncached(begin, end, block);
      continue;
    }

    const std::size_t slot = ((run[0] + run[1] * 31) * 0x9E3779B97F4A7C15) >> (64 - kCacheBits);
    CachedRun& cached = cache[slot];
    if (((cached.bytes[0] ^ run[0]) | (cached.bytes[1] ^ run[1]) | (cached.last_block ^ block)) !=
        0) {
      if (cached.uses.count == 0) used_slots_.push_back(slot);
      if (cached.bytes[0] != run[0] || cached.bytes[1] != run[1]) Replace(cached, run);
      cached.last_block = block;
      if (tokens_ != nullptr) tokens_->Add(cached.token, block);
    }
    ++cached.uses.count;
    cached.uses.in_code += static_cast<int>(bytes[begin - 1] == '_') |
                           static_cast<int>(bytes[end] == '_') |
                           static_cast<int>(MarksCode(bytes[end], bytes[end + 1]));
  }
}

void TermGatherer::Replace(CachedRun& cached, const PaddedBytes& bytes) {
  CountWordsOf(cached);
  cached.bytes = bytes;
  if (tokens_ == nullptr) return;
  // Digits have the lower-case bit already.
  const PaddedBytes folded = {bytes[0] | 0x2020202020202020, bytes[1] | 0x2020202020202020};
  cached.token =
      InternToken({reinterpret_cast<const char*>(folded.data()), TextOfRun(bytes).size()});
}

void TermGatherer::CountWordsOf(CachedRun& cached) {
  const Uses uses = std::exchange(cached.uses, {});
  if (uses.count == 0) return;
  ForEachCountedWord(TextOfRun(cached.bytes), [&](std::string_view key, bool is_code) {
    CountWord(key, {uses.count, is_code ? uses.count : uses.in_code});
  });
}

// With the separators around the run, which may compose with it or mark it as code.
void TermGatherer::AddUncached(std::size_t begin, std::size_t end, std::uint32_t block) {
  const std::string_view text = padded_;
  ForEachCountedWord(Span{begin - 1, end + 2}.In(text), [&](std::string_view key, bool is_code) {
    CountWord(key, {1, is_code ? 1U : 0U});
  });
  if (tokens_ == nullptr) return;
  const std::string normal = NormalKey(Span{begin - 1, end + 1}.In(text));
  Span token;
  TokenFamily family = TokenFamily::kNone;
  for (std::size_t at = 0; at < normal.size(); token.end = at) {
    const TokenFamily next = FamilyOf(DecodeNext(normal, at));
    if (next == family) continue;
    if (family != TokenFamily::kNone) tokens_->Add(InternToken(token.In(normal)), block);
    family = next;
    token.begin = token.end;
  }
}

void TermGatherer::CountWord(std::string_view key, Uses uses) {
  const std::uint32_t word = words_.Intern(key);
  if (word >= word_uses_.size()) word_uses_.resize(2 * word + 1);
  if (word_uses_[word].count == 0) used_words_.push_back(word);
  word_uses_[word].count += uses.count;
  word_uses_[word].in_code += uses.in_code;
}

std::uint32_t TermGatherer::InternToken(std::string_view token) {
  const bool fits = token.size() <= kMaxTokenBytes &&
                    new_token_bytes_ < std::max(kNewTokenAllowance, text_bytes_ / 3);
  const std::size_t known = tokens_->terms().size();
  const std::uint32_t number = tokens_->Intern(fits ? token : Segment::kUnindexedToken);
  if (fits && number == known) new_token_bytes_ += token.size();
  return number;
}

WordUsage TermGatherer::EndFile(std::uint32_t file) {
  for (const std::uint32_t slot : used_slots_) CountWordsOf(cache_[slot]);
  WordUsage total{.files = 1};
  for (const std::uint32_t word : used_words_) {
    const Uses uses = std::exchange(word_uses_[word], {});
    const WordUsage usage{.count = uses.count, .in_code = uses.in_code};
    words_.Add(word, file, PackWordUses(usage));
    total += usage;
  }
  // Runs that were left to the scan must get their tokens in other files.
  if (new_token_bytes_ >= kNewTokenAllowance) std::ranges::fill(cache_, CachedRun{});
  used_slots_.clear();
  used_words_.clear();
  text_bytes_ = new_token_bytes_ = 0;
  return total;
}

}  // namespace nearmiss
