#include "server/base/encoding/legacy_encoding.h"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/text/lines.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "server/base/encoding/transcoding.h"

// uchardet's letter statistics need a good deal of text, and in source code a few accents are often
// all there is. So its guess is one candidate among others, and the most readable decoding wins.
namespace nearmiss::base {
namespace {

constexpr std::string_view kWestern = "WINDOWS-1252";
constexpr std::array kOtherCandidates = {"WINDOWS-1250", "ISO-8859-2", "WINDOWS-1251", "KOI8-R",
                                         "MACINTOSH",    "IBM850",     "GB18030",      "CP932"};
constexpr std::size_t kSampleBytes = 16 << 10;
// With this many bytes beyond ASCII, uchardet wins a tie.
constexpr std::ptrdiff_t kEnoughForStatistics = 24;

// The bytes beyond ASCII, with the text around them.
std::string SampleNonAscii(std::string_view bytes) {
  constexpr std::size_t kContext = 40;
  std::string sample;
  std::size_t end = 0;
  for (std::size_t at = FindNonAscii(bytes); at < bytes.size() && sample.size() < kSampleBytes;
       at = FindNonAscii(bytes, end)) {
    std::size_t begin = at;
    while (begin > end && at - begin < kContext && !IsLineEnd(bytes[begin - 1])) --begin;
    end = FindLineEnd(bytes.substr(0, at + kSampleBytes), at);
    sample.append(bytes.substr(begin, end - begin)) += '\n';
  }
  return sample;
}

struct Utf8Evidence {
  std::size_t valid_sequences = 0;
  std::size_t invalid_bytes = 0;
};

Utf8Evidence WeighUtf8(std::string_view bytes) {
  Utf8Evidence evidence;
  for (std::size_t at = FindNonAscii(bytes); at < bytes.size(); at = FindNonAscii(bytes, at)) {
    const std::size_t start = at;
    DecodeMultibyte(bytes, at);
    ++(at == start + 1 ? evidence.invalid_bytes : evidence.valid_sequences);
  }
  return evidence;
}

std::string StatisticalGuess(std::string_view sample) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string_view name = uchardet_get_charset(detector.get());
  // What is saved under these names is in practice their Windows supersets.
  if (name == "ISO-8859-1" || name == "ISO-8859-15") return std::string(kWestern);
  if (name == "ISO-8859-9") return "WINDOWS-1254";
  if (name == "SHIFT_JIS") return "CP932";
  return std::string(name.starts_with("UTF-") ? "" : name);
}

bool IsLatinLetter(char32_t character) {
  return character < 0x250 && IsLetter(Classify(character));
}

// Whether people would hardly write `current` between these two.
bool IsOddBetween(char32_t before, char32_t current, char32_t after) {
  constexpr std::u32string_view kUsualBetweenLetters = U"\u00A0\u00AD´·®™‘’“”–—…";
  constexpr char32_t kFirstEastAsian = 0x2E80;
  const CharClass type = Classify(current);
  const CharClass type_before = Classify(before);
  if (current < 0x80) {
    return type == CharClass::kUpper && before >= 0x80 && type_before == CharClass::kLower;
  }
  const bool is_private_or_half_width = (current >= 0xE000 && current < 0xF900) || current > 0xFF60;
  if (current < 0xA0 || is_private_or_half_width) return true;
  if (current >= kFirstEastAsian) return IsLatinLetter(before) && IsLatinLetter(after);
  if (type == CharClass::kMark) return !IsLetter(type_before) && type_before != CharClass::kMark;
  if (!IsLetter(type)) {
    if (kUsualBetweenLetters.find(current) != std::u32string_view::npos) return false;
    const bool is_in_jumble = before >= 0x80 && after >= 0x80 && before != current;
    return is_in_jumble || (IsLetter(type_before) && IsLetter(Classify(after)));
  }
  if (type == CharClass::kUpper && type_before == CharClass::kLower) return true;
  if (!IsLatinLetter(current)) return IsLatinLetter(before) || IsLatinLetter(after);
  return before >= 0x80 && after >= 0x80 && IsLatinLetter(before) && IsLatinLetter(after);
}

std::optional<std::size_t> CountOddities(std::string_view sample, const std::string& encoding) {
  Transcoder transcoder(encoding);
  if (encoding.empty() || !transcoder) return std::nullopt;
  const std::u32string text = U' ' + DecodeUtf8(transcoder.Decode(sample)) + U' ';
  std::size_t count = 0;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (IsOddBetween(text[i - 1], text[i], text[i + 1])) ++count;
  }
  return count;
}

std::string MostReadableEncoding(std::string_view sample) {
  std::vector<std::string> candidates = {std::string(kWestern), StatisticalGuess(sample)};
  if (std::ssize(sample) - std::ranges::count_if(sample, IsAsciiByte) >= kEnoughForStatistics) {
    std::swap(candidates[0], candidates[1]);
  }
  candidates.insert(candidates.end(), kOtherCandidates.begin(), kOtherCandidates.end());
  std::string best = "UTF-8";
  std::size_t least = SIZE_MAX;
  for (const std::string& candidate : candidates) {
    // A later candidate must be clearly better.
    const auto oddities = CountOddities(sample, candidate);
    if (!oddities || 2 * *oddities >= least) continue;
    best = candidate;
    least = *oddities;
    if (least == 0) break;
  }
  return best;
}

}  // namespace

std::string GuessLegacyEncoding(std::string_view bytes) {
  const Utf8Evidence utf8 = WeighUtf8(bytes);
  if (utf8.valid_sequences >= utf8.invalid_bytes) return "UTF-8";
  const std::string sample = SampleNonAscii(bytes);
  std::string encoding = MostReadableEncoding(sample);
  if (encoding == "UTF-8" || 4 * utf8.valid_sequences < utf8.invalid_bytes) return encoding;
  // Only the encodings with several bytes to a character have so many valid sequences by chance.
  const bool is_multibyte = CountCodePoints(Transcoder(encoding).Decode(sample)) < sample.size();
  return is_multibyte ? encoding : "UTF-8";
}

}  // namespace nearmiss::base
