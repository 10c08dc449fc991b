#include "server/syntax/skipping/tokens.h"

#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax::skipping {
namespace {

// Endings of hosts and files, besides those of the file types. Words that often start a sentence
// are left out, since a full stop may lack its space.
constexpr std::string_view kOtherEndings =
    "com org net edu gov io dev de fr uk ru cn jp nl ch eu png jpg jpeg gif ico webp pdf zip gz "
    "tgz xz bz2 tar jar apk deb rpm exe dll ko o bin img log csv tsv lock ttf woff mp3 mp4 wav";

constexpr std::string_view kCommonFolders =
    "src lib bin usr etc var tmp include docs doc test tests build dist scripts tools drivers arch";

constexpr base::ascii::ByteSet kVowels("aeiouyAEIOUY");

bool IsFileOrHost(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  if (dot == std::string_view::npos || dot == 0 || name[dot - 1] == '.') return false;
  const std::string_view ending = name.substr(dot + 1);
  return !ending.empty() &&
         (IsKnownExtension(ending) || base::ascii::IsListed(ending, kOtherEndings));
}

// `read/write` and `read/write/execute` are words with slashes between them.
bool IsPath(std::string_view token) {
  const std::size_t first = token.find('/');
  const std::string_view top = token.substr(0, first);
  if (top.empty()) return !token.starts_with("//") || token.rfind('/') > 2;
  if (top.ends_with('.') || top == "~" || top.starts_with('.') || top.starts_with('@')) return true;
  if (top.starts_with("www.") || IsFileOrHost(top) || base::ascii::IsListed(top, kCommonFolders))
    return true;
  const std::size_t last = token.rfind('/');
  if (token.find('.', last) != std::string_view::npos) return true;
  const auto slashes = std::ranges::count(token, '/');
  if (slashes < 2) return false;
  return slashes > 3 || token.ends_with('/') ||
         token.find_first_of("._0123456789") != std::string_view::npos;
}

// Counts what words have little of: changes between cases and digits, long rows of consonants, and
// rows of one letter.
std::size_t CountOddities(std::string_view text) {
  std::size_t oddities = 0;
  std::size_t consonants = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const char before = base::ascii::At(text, at - 1);
    const char earlier = base::ascii::At(text, at - 2);
    const bool starts_piece = base::ascii::IsAlnum(before) && base::ascii::IsAlnum(byte) &&
                              (base::ascii::IsDigit(before) != base::ascii::IsDigit(byte) ||
                               (base::ascii::IsLower(before) && base::ascii::IsUpper(byte)) ||
                               (base::ascii::IsUpper(earlier) && base::ascii::IsUpper(before) &&
                                base::ascii::IsLower(byte)));
    if (starts_piece) consonants = 0;
    consonants = base::ascii::IsAlpha(byte) && !kVowels(byte) ? consonants + 1 : 0;
    const bool repeats = base::ascii::IsAlpha(byte) && byte == before && byte == earlier;
    if (starts_piece || consonants > 3 || repeats || byte == '+') ++oddities;
  }
  return oddities;
}

// The letters that are in pieces shaped like words: `Key`, `user`.
std::size_t CountLettersInWords(std::string_view text) {
  std::size_t letters = 0;
  for (std::size_t at = 0;
       (at = base::ascii::SkipUntil(text, at, base::ascii::IsAlpha)) < text.size();) {
    const std::string_view piece =
        text.substr(at, base::ascii::SkipWhile(text, at + 1, base::ascii::IsLower) - at);
    if (piece.size() >= 3 && std::ranges::any_of(piece, kVowels)) letters += piece.size();
    at += piece.size();
  }
  return letters;
}

}  // namespace

bool IsAddress(std::string_view token) {
  const std::size_t at_sign = token.find('@', 1);
  if (at_sign != std::string_view::npos &&
      base::ascii::IsAlnum(base::ascii::At(token, at_sign + 1)))
    return true;
  if (token.find('/') != std::string_view::npos) return IsPath(token);
  return token.starts_with("www.") || IsFileOrHost(token);
}

bool StartsWithUuid(std::string_view text) {
  if (text.size() < kUuidSize || base::ascii::IsAlnum(base::ascii::At(text, kUuidSize)))
    return false;
  for (std::size_t at = 0; at < kUuidSize; ++at) {
    const bool is_hyphen = at == 8 || at == 13 || at == 18 || at == 23;
    if (is_hyphen ? text[at] != '-' : !base::ascii::IsHex(text[at])) return false;
  }
  return true;
}

bool IsHexNumber(std::string_view run) {
  if (base::ascii::HasAtInAnyCase(run, 0, "0x")) return true;
  // `git describe` puts a g before the hash.
  if (run.starts_with('g')) run.remove_prefix(1);
  if (base::ascii::SkipWhile(run, 0, base::ascii::IsHex) < run.size()) return false;
  constexpr std::size_t kLongerThanWords = 10;
  return std::ranges::any_of(run, base::ascii::IsDigit) || run.size() >= kLongerThanWords ||
         base::ascii::HasAtInAnyCase(run, 0, "ff");
}

bool IsAlphabet(std::string_view run) {
  constexpr std::size_t kLongerThanInWords = 8;
  std::size_t in_order = 0;
  for (std::size_t at = 0; at < run.size(); ++at) {
    in_order = base::ascii::IsAlpha(run[at]) && run[at] == base::ascii::At(run, at - 1) + 1
                   ? in_order + 1
                   : 1;
    if (in_order == kLongerThanInWords) return true;
  }
  return false;
}

bool IsRandom(std::string_view text, bool is_padded) {
  constexpr std::size_t kShortest = 8;
  constexpr std::size_t kLongerThanNames = 200;
  if (text.size() + (is_padded ? 2 : 0) < kShortest) return false;
  // Base64 has an oddity at every second byte, and camel case at every sixth. The shorter the text,
  // the likelier a name comes near by chance.
  const bool has_digit = std::ranges::any_of(text, base::ascii::IsDigit);
  std::size_t percent = text.size() < 16 ? 44 : text.size() < 32 ? 29 : 26;
  if (!has_digit) percent += 6;
  if (is_padded || (has_digit && text.size() > kLongerThanNames)) percent = 25;
  return CountOddities(text) * 100 >= text.size() * percent &&
         CountLettersInWords(text) * 100 < text.size() * 65;
}

}  // namespace nearmiss::syntax::skipping
