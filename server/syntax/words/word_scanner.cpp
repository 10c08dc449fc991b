#include "server/syntax/words/word_scanner.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "core/text/byte_bits.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/syntax/words/counted_words.h"

namespace nearmiss::syntax {
namespace {

constexpr std::size_t kCachedBytes = 12;

// What a byte beside a plain word says of it.
constexpr std::uint8_t kJoinsName = 1;
constexpr std::uint8_t kMarksCodeAfter = 2;
constexpr auto kNeighbourKinds = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (int code = 0; code < 0x80; ++code) {
    const char byte = static_cast<char>(code);
    kinds[code] = base::ascii::IsName(byte) ? kJoinsName
                  : MarksCode(byte, ' ')    ? kMarksCodeAfter
                                            : 0;
  }
  return kinds;
}();

std::uint8_t NeighbourKind(char byte) { return kNeighbourKinds[static_cast<unsigned char>(byte)]; }

// Writes the offsets of the set bits. It goes in groups, and so up to kGroup past the end that it
// returns, because a loop that stops at the last bit is mispredicted each time.
template <int kGroup>
std::uint32_t* WriteOffsets(std::uint64_t bits, std::uint32_t base, std::uint32_t* out) {
  std::uint32_t* end = out;
  do {
#pragma GCC unroll 16
    for (int i = 0; i < kGroup; ++i) {
      out[i] = base + std::countr_zero(bits | std::uint64_t{1} << 63);
      end += bits != 0 ? 1 : 0;
      bits &= bits - 1;
    }
    out += kGroup;
  } while (bits != 0);
  return end;
}

}  // namespace

ScannedText WordScanner::Scan(std::string_view text) {
  run_begins_.size = run_ends_.size = line_ends_.size = escapes_.size = found_.size = 0;
  const std::string_view counted = WithoutEncodedRuns(text, without_encoded_runs_);
  has_left_out_words_ = counted.data() != text.data();
  FindRuns(counted);
  AddWords(counted);
  for (Scratch<std::uint32_t>* offsets : {&line_ends_, &escapes_}) {
    *offsets->WithRoomFor(1) = text.size();
    ++offsets->size;
  }
  return {text, found_.used(), line_ends_.used(), escapes_.used(), has_left_out_words_};
}

// Cuts only where WordSplitter cuts whatever else is near: at ASCII that is no letter, and where
// the case of ASCII letters changes.
void WordScanner::FindRuns(std::string_view text) {
  const std::size_t steps = text.size() / ByteClasses::kBytes + 1;
  if (classes_.size() < steps + 2) classes_.resize(2 * (steps + 2));
  classes_[steps + 1] = {};
  ClassifyBytes(text, &classes_[1]);

  std::uint64_t was_inside = 0;
  for (std::size_t step = 0; step < steps; ++step) {
    const ByteClasses& before = classes_[step];
    const ByteClasses& now = classes_[step + 1];
    const ByteClasses& after = classes_[step + 2];
    // These shift a mask by one byte's position, so that each byte sees its neighbour's class.
    const auto previous = [&](auto bits) { return bits(now) << 1 | bits(before) >> 63; };
    const auto next = [&](auto bits, int distance) {
      return bits(now) >> distance | bits(after) << (64 - distance);
    };
    const auto lower = [](const ByteClasses& each) { return each.lower; };
    const auto upper = [](const ByteClasses& each) { return each.upper; };
    const auto letter_s = [](const ByteClasses& each) { return each.letter_s; };
    const auto letters = [](const ByteClasses& each) {
      return each.lower | each.upper | each.non_ascii;
    };

    const std::uint64_t inside =
        letters(now) | (now.apostrophe & previous(letters) & next(letters, 1));
    // The S of HTTPServer starts a word, and the L of URLs does not.
    const std::uint64_t starts_word_after_capitals =
        previous(upper) & next(lower, 1) & (~next(letter_s, 1) | next(lower, 2));
    const std::uint64_t humps = now.upper & (previous(lower) | starts_word_after_capitals);
    const std::uint64_t follows_inside = inside << 1 | was_inside;
    was_inside = inside >> 63;

    constexpr std::size_t kRoom = 2 * ByteClasses::kBytes;
    const auto base = static_cast<std::uint32_t>(step * ByteClasses::kBytes);
    run_begins_.EndAt(
        WriteOffsets<12>(humps | (inside & ~follows_inside), base, run_begins_.WithRoomFor(kRoom)));
    run_ends_.EndAt(
        WriteOffsets<12>(humps | (follows_inside & ~inside), base, run_ends_.WithRoomFor(kRoom)));
    line_ends_.EndAt(WriteOffsets<4>(now.line_end, base, line_ends_.WithRoomFor(kRoom)));
    if (now.escape != 0)
      escapes_.EndAt(WriteOffsets<2>(now.escape, base, escapes_.WithRoomFor(kRoom)));
  }
}

void WordScanner::AddWords(std::string_view text) {
  const char* const bytes = text.data();
  const std::uint32_t* const begins = run_begins_.items.data();
  const std::uint32_t* const ends = run_ends_.items.data();
  const std::size_t runs = run_begins_.size;
  CachedWord* const cache = cache_.data();
  ScannedWord* out = found_.WithRoomFor(runs);
  for (std::size_t run = 0; run < runs; ++run) {
    const std::uint32_t begin = begins[run];
    const std::uint32_t end = ends[run];
    const std::size_t size = end - begin;
    if (size <= kCachedBytes && begin > 0 && begin + sizeof(PaddedBytes) <= text.size()) {
      const PaddedBytes padded = LoadPadded(bytes + begin, size);
      std::uint32_t tail = 0;
      std::memcpy(&tail, &padded[1], sizeof tail);
      CachedWord& cached =
          cache[((padded[0] ^ std::uint64_t{tail} << 3) * 0x9E3779B97F4A7C15) >> (64 - kCacheBits)];
      bool is_cached = ((cached.head ^ padded[0]) | (cached.tail ^ tail)) == 0;
      // Bit 7 marks what is not ASCII, and bit 5 without bit 6 an apostrophe.
      const auto is_all_letters = [](std::uint64_t word) {
        return ((word | (word << 2 & ~(word << 1))) & 0x8080808080808080) == 0;
      };
      if (!is_cached && is_all_letters(padded[0]) && is_all_letters(padded[1])) {
        cached = {padded[0], tail, words_.Intern({bytes + begin, size})};
        is_cached = true;
      }
      if (is_cached) {
        const unsigned kinds =
            (NeighbourKind(bytes[begin - 1]) & kJoinsName) | NeighbourKind(bytes[end]);
        const unsigned has_arrow = std::memcmp(bytes + end, "->", 2) == 0 ? 1 : 0;
        *out++ = {begin,
                  cached.number,
                  static_cast<std::uint8_t>(size),
                  (kinds & kJoinsName) != 0,
                  (kinds | has_arrow) != 0,
                  true,
                  bytes[begin],
                  bytes[end]};
        continue;
      }
    }
    found_.EndAt(out);
    SplitRun(text, begin, end);
    out = found_.WithRoomFor(runs - run);
  }
  found_.EndAt(out);
}

void WordScanner::SplitRun(std::string_view text, std::size_t begin, std::size_t end) {
  const std::string_view run = text.substr(begin, end - begin);
  const bool is_plain = std::ranges::all_of(run, base::ascii::IsAlpha);
  for (WordSplitter splitter(run); const std::optional<nearmiss::Word> word = splitter.Next();) {
    if (word->span.size() > kLongestWordBytes) {
      has_left_out_words_ = true;
      continue;
    }
    const Span span{begin + word->span.begin, begin + word->span.end};
    std::size_t first = span.begin;
    // The splitter has not seen the bytes beside the run.
    const bool touches_name =
        (span.begin == begin && base::ascii::IsName(base::ascii::At(text, begin - 1))) ||
        (span.end == end && base::ascii::IsName(base::ascii::At(text, end)));
    const bool in_compound =
        word->in_compound ||
        (touches_name && Classify(DecodeNext(text, first)) != CharClass::kCaseless);
    *found_.WithRoomFor(1) = {static_cast<std::uint32_t>(span.begin),
                              words_.Intern(span.In(text)),
                              static_cast<std::uint8_t>(span.size()),
                              in_compound,
                              in_compound || MarksCode(base::ascii::At(text, span.end),
                                                       base::ascii::At(text, span.end + 1)),
                              is_plain,
                              text[span.begin],
                              base::ascii::At(text, span.end)};
    ++found_.size;
  }
}

}  // namespace nearmiss::syntax
