#include "server/syntax/skipping/non_language.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/text/byte_bits.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/syntax/skipping/escapes.h"
#include "server/syntax/skipping/tokens.h"

namespace nearmiss::syntax {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

enum ByteKind : std::uint8_t {
  kLetterByte = 1,
  kDigitByte = 2,
  kJoinerByte = 4,   // Joins the parts of a name.
  kAddressByte = 8,  // Joins the parts of a path or an address.
  kTokenByte = kLetterByte | kDigitByte | kJoinerByte | kAddressByte,
  kNotationByte = 16,
};

constexpr std::array<std::uint8_t, 256> kByteKinds = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (int code = 0; code < 0x80; ++code) {
    const char byte = static_cast<char>(code);
    if (base::ascii::IsAlpha(byte)) kinds[code] = kLetterByte;
    if (base::ascii::IsDigit(byte)) kinds[code] = kDigitByte;
    if (base::ascii::IsOneOf(byte, "_-+")) kinds[code] = kJoinerByte;
    if (base::ascii::IsOneOf(byte, "/.@~")) kinds[code] = kAddressByte;
    if (base::ascii::IsOneOf(byte, skipping::kNotationStarts)) kinds[code] = kNotationByte;
  }
  return kinds;
}();

std::uint8_t KindOf(char byte) { return kByteKinds[static_cast<unsigned char>(byte)]; }

// Letters alone are tested for randomness from this length on.
constexpr std::size_t kLongRun = 20;

// Past the letter at `at` if it is of a script that puts spaces between words, else `at`.
std::size_t SkipCasedLetter(std::string_view text, std::size_t at) {
  if (at >= text.size()) return at;
  std::size_t next = at;
  const CharClass type = Classify(DecodeNext(text, next));
  return type == CharClass::kOther || type == CharClass::kCaseless ? at : next;
}

std::size_t FindUrlEnd(std::string_view text, std::size_t at) {
  std::size_t open_brackets = 0;
  while (at < text.size()) {
    const char byte = text[at];
    if (!IsAsciiByte(byte)) {
      const std::size_t next = SkipCasedLetter(text, at);
      if (next == at) break;
      at = next;
      continue;
    }
    if (byte <= ' ' || base::ascii::IsOneOf(byte, "\"'`<>\\|")) break;
    if (base::ascii::IsOneOf(byte, "([{")) ++open_brackets;
    if (base::ascii::IsOneOf(byte, ")]}") && open_brackets-- == 0) break;
    ++at;
  }
  return at;
}

class Finder {
 public:
  Finder(std::string_view line, const Piece& piece, std::vector<Span>& spans)
      : text_(line.substr(0, piece.span.end)), piece_(piece), spans_(spans) {}

  // In an expression only numbers, and hashes within names, are not language.
  void ReadExpression() {
    const auto is_digit = [](std::uint8_t byte) {
      return static_cast<std::uint8_t>(byte - '0') < 10;
    };
    for (std::size_t at = piece_.span.begin; (at = FindByte(text_, at, is_digit)) < text_.size();) {
      const Span run{base::ascii::SkipBackWhile(text_, at, base::ascii::IsAlnum),
                     base::ascii::SkipWhile(text_, at, base::ascii::IsAlnum)};
      if (IsNoise(run.In(text_))) Skip(run);
      at = run.end;
    }
  }

  void ReadText() {
    for (std::size_t at = piece_.span.begin; at < text_.size();) {
      const std::uint8_t kind = KindOf(text_[at]);
      at = (kind & kTokenByte) != 0 ? ReadToken(at) : kind != 0 ? ReadNotation(at) : at + 1;
    }
  }

 private:
  static bool IsNoise(std::string_view run) {
    return skipping::IsHexNumber(run) || skipping::IsAlphabet(run) || skipping::IsRandom(run);
  }

  [[nodiscard]] std::size_t SkippedUpTo() const {
    return spans_.empty() ? piece_.span.begin : spans_.back().end;
  }

  std::size_t Skip(Span span) {
    span.begin = std::max(span.begin, SkippedUpTo());
    if (span.begin < span.end) spans_.push_back(span);
    return span.end;
  }

  std::size_t ReadNotation(std::size_t at) {
    const skipping::Notation notation = skipping::ReadNotation(text_, at, piece_.region);
    if (notation.end <= at) return at + 1;
    Span span{at, std::min(notation.end, text_.size())};
    if (notation.is_part_of_word) {
      const auto is_letter = [](char byte) {
        return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte);
      };
      const std::size_t floor = SkippedUpTo();
      while (span.begin > floor && is_letter(text_[span.begin - 1])) --span.begin;
      span.end = base::ascii::SkipWhile(text_, span.end, is_letter);
    }
    return Skip(span);
  }

  std::size_t ReadToken(std::size_t begin) {
    std::uint8_t kinds = 0;
    std::size_t end = begin;
    while (true) {
      for (; end < text_.size() && (KindOf(text_[end]) & kTokenByte) != 0; ++end) {
        kinds |= KindOf(text_[end]);
      }
      if (end == text_.size() || IsAsciiByte(text_[end])) break;
      const std::size_t next = SkipCasedLetter(text_, end);
      if (next == end) break;
      end = next;
    }
    const char next = At(text_, end);
    if (next == ':' || next == '\\') {
      if (const Span address = AddressAround({begin, end}); address.size() > 0)
        return Skip(address);
    }
    const bool is_plain = kinds == kLetterByte && end - begin < kLongRun && next != '=' &&
                          base::ascii::ToLower(At(text_, begin + 1)) != 'f';
    if (is_plain || (kinds & kLetterByte) == 0) return end;

    // Full stops and dashes at its end belong to the sentence.
    const Span token{
        begin, std::max(begin, base::ascii::SkipBackWhile(text_, end, base::ascii::OneOf(".-")))};
    const bool is_handle = text_[begin] == '@' && piece_.region == Region::kProse;
    if ((kinds & kAddressByte) != 0 && (is_handle || skipping::IsAddress(token.In(text_)))) {
      return Skip({begin, base::ascii::IsOneOf(next, "?#%") ? FindUrlEnd(text_, end) : end});
    }
    // A compiler's flag: -Wshadow, -DNDEBUG.
    if (HasAt(text_, begin, "-W") || HasAt(text_, begin, "-D")) {
      Skip({begin, base::ascii::SkipWhile(text_, begin + 1, base::ascii::IsAlnum)});
    }
    SkipNoise(token);
    return end;
  }

  // The URL or Windows path that starts in the token and goes on after it, else an empty span.
  [[nodiscard]] Span AddressAround(Span token) const {
    const Span scheme{
        std::max(token.begin, base::ascii::SkipBackWhile(text_, token.end, base::ascii::IsAlnum)),
        token.end};
    if (HasAt(text_, token.end, "://") || HasAt(text_, token.end, ":\\/\\/") ||
        (text_[token.end] == ':' && base::ascii::IsAlnum(At(text_, token.end + 1)) &&
         base::ascii::IsListed(scheme.In(text_), "mailto data urn doi arn"))) {
      std::size_t end = FindUrlEnd(text_, token.end);
      while (HasAt(text_, end, "\\/")) end = FindUrlEnd(text_, end + 1);
      return {scheme.begin, end};
    }
    const bool has_drive = token.size() == 1 && base::ascii::IsUpper(text_[token.begin]) &&
                           HasAt(text_, token.end, ":\\");
    const bool may_separate = piece_.region != Region::kString ? text_[token.end] == '\\'
                                                               : HasAt(text_, token.end, "\\\\");
    if (!has_drive && !may_separate) return {};
    constexpr std::size_t kLongestPath = 260;
    const std::size_t end = base::ascii::SkipWhile(
        text_.substr(0, token.end + kLongestPath), token.end + 1,
        [](char byte) { return (KindOf(byte) & kTokenByte) != 0 || byte == '\\'; });
    const Span path{token.begin, base::ascii::SkipBackWhile(text_, end, base::ascii::OneOf("."))};
    return has_drive || skipping::IsAddress(path.In(text_)) ? path : Span{};
  }

  // Skips the hashes and encoded data in a token, but not the words that are joined to them.
  void SkipNoise(Span token) {
    const Span core = WithoutOuterWords(token);
    const std::size_t padding = base::ascii::SkipRun(text_, token.end, '=') - token.end;
    const bool is_padded = padding > 0 && padding <= 2 && (core.size() + padding) % 4 == 0 &&
                           !base::ascii::IsAlnum(At(text_, token.end + padding));
    const bool is_random = skipping::IsRandom(core.In(text_), is_padded);
    for (std::size_t at = token.begin;
         (at = base::ascii::SkipUntil(text_.substr(0, token.end), at, base::ascii::IsAlnum)) <
         token.end;) {
      const Span run{at, base::ascii::SkipWhile(text_, at, base::ascii::IsAlnum)};
      const bool is_code_point = at >= 2 && HasAt(text_, at - 2, "U+");
      if (skipping::StartsWithUuid(text_.substr(at))) {
        at = Skip({at, at + skipping::kUuidSize});
      } else if ((is_random && at >= core.begin && at < core.end) || is_code_point ||
                 IsNoise(run.In(text_))) {
        at = Skip(run);
      } else {
        at = run.end;
      }
    }
  }

  // Takes the parts that are shaped like words off both ends: `secret-Zx81kQ-expired` gives Zx81kQ.
  [[nodiscard]] Span WithoutOuterWords(Span token) const {
    const auto is_word = [&](Span run) {
      const std::string_view tail = run.In(text_).substr(std::min<std::size_t>(run.size(), 1));
      return run.size() >= 5 && base::ascii::IsAlpha(text_[run.begin]) &&
             std::ranges::all_of(tail, base::ascii::IsLower);
    };
    while (true) {
      const Span first{token.begin,
                       base::ascii::SkipWhile(text_, token.begin, base::ascii::IsAlnum)};
      if (first.end >= token.end || !is_word(first)) break;
      token.begin = first.end + 1;
    }
    while (true) {
      const Span last{base::ascii::SkipBackWhile(text_, token.end, base::ascii::IsAlnum),
                      token.end};
      if (last.begin <= token.begin || !is_word(last)) break;
      token.end = last.begin - 1;
    }
    return token;
  }

  const std::string_view text_;  // The line, up to the end of the piece.
  const Piece& piece_;
  std::vector<Span>& spans_;
};

}  // namespace

void FindNonLanguage(std::string_view line, const Piece& piece, std::vector<Span>& spans) {
  spans.clear();
  Finder finder(line, piece, spans);
  piece.is_expression ? finder.ReadExpression() : finder.ReadText();
}

}  // namespace nearmiss::syntax
