#include "server/spelling/sentences/neighbours.h"

#include <algorithm>
#include <span>

#include "core/text/lines.h"
#include "dictionaries/english/embedded.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/wrapped_lines.h"

namespace nearmiss::spelling {
namespace {

// Five tokens seldom take more.
constexpr std::size_t kBytesOfSide = 64;

// Keeps a run of code as one token, as in `{@link Name}`.
bool ContinuesCode(const Token& token, const Token& last) {
  return token.kind == Token::Kind::kCode && last.kind == Token::Kind::kCode;
}

// The last tokens that were added.
class TokensBefore {
 public:
  void Add(const Token& token) {
    if (count_ == 0 || !ContinuesCode(token, ring_[(count_ - 1) % ring_.size()]))
      ring_[count_++ % ring_.size()] = token;
  }

  // Returns what is left of `out`.
  [[nodiscard]] std::span<Token> CopyNearestFirst(std::span<Token> out) const {
    const std::size_t size = std::min(count_, out.size());
    for (std::size_t i = 0; i < size; ++i) out[i] = ring_[(count_ - 1 - i) % ring_.size()];
    return out.subspan(size);
  }

 private:
  std::array<Token, 8> ring_;
  std::size_t count_ = 0;
};

// Returns what is left of `out`.
std::span<Token> ReadAfter(TokenReader& reader, std::span<Token> out) {
  for (Token last; !out.empty();) {
    const std::optional<Token> token = reader.Next();
    if (!token) break;
    if (ContinuesCode(*token, last)) continue;
    out.front() = last = *token;
    out = out.subspan(1);
  }
  return out;
}

// Where to start reading the line so as to have the tokens before `end`.
std::size_t StartOfSide(std::string_view text, Span line, std::size_t end) {
  const std::size_t begin = line.begin + MarginOf(line.In(text));
  if (end <= begin + kBytesOfSide) return std::min(begin, end);
  const std::size_t blank =
      base::ascii::SkipUntil(text.substr(0, end), end - kBytesOfSide, base::ascii::IsBlank);
  return blank < end ? blank : end - kBytesOfSide;
}

}  // namespace

Neighbours Neighbours::Of(const syntax::Occurrence& occurrence) {
  const auto [text, line, word] = occurrence.Surroundings();
  Neighbours found{.text = text, .own = {Token::Kind::kCode, word}, .before = {}, .after = {}};
  TokenReader reader(
      text, {StartOfSide(text, line, word.begin), std::min(line.end, word.end + 2 * kBytesOfSide)});
  TokensBefore before;
  // A string ends with its line, and so does a comment that follows code.
  bool may_wrap =
      occurrence.region == syntax::Region::kComment || occurrence.region == syntax::Region::kProse;
  while (const std::optional<Token> token = reader.Next()) {
    if (token->span.end > word.begin) {
      found.own = *token;
      break;
    }
    const std::string_view written = token->span.In(text);
    may_wrap = may_wrap && written != "//" && written != "#";
    before.Add(*token);
  }
  const std::span<Token> missing_before = before.CopyNearestFirst(found.before);
  const std::span<Token> missing_after = ReadAfter(reader, found.after);
  if (!may_wrap) return found;

  const bool is_prose = occurrence.region == syntax::Region::kProse;
  if (!missing_before.empty() && line.begin > 0 && word.begin - line.begin <= 2 * kBytesOfSide) {
    const Span previous = LineAround(text, line.begin - 1);
    if (IsWrappedInto(previous.In(text), line.In(text), is_prose)) {
      TokensBefore earlier;
      TokenReader tail(text, {StartOfSide(text, previous, previous.end), previous.end});
      while (const std::optional<Token> token = tail.Next()) earlier.Add(*token);
      const std::size_t still_missing = earlier.CopyNearestFirst(missing_before).size();
      found.starts_wrapped_line =
          missing_before.size() == kToEachSide && still_missing < kToEachSide;
    }
  }
  if (!missing_after.empty() && line.end < text.size() && line.end - word.end <= kBytesOfSide) {
    const std::size_t begin = SkipLineEnd(text, line.end);
    const Span next{begin, FindLineEnd(text, begin)};
    if (IsWrappedInto(line.In(text), next.In(text), is_prose)) {
      TokenReader head(text, {begin + MarginOf(next.In(text)), next.end});
      ReadAfter(head, missing_after);
    }
  }
  return found;
}

dictionaries::TokenNumber Neighbours::NumberOf(const Token& token) const {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  std::string storage;
  if (const auto number = model.TokenOf(KeyOf(token, text, storage))) return *number;
  return model.TokenOf(StandInFor(TextOf(token))).value_or(0);
}

dictionaries::Context Neighbours::ToContext(std::size_t skipped) const {
  dictionaries::Context context{};
  for (std::size_t i = 0; i < dictionaries::kTokensToEachSide; ++i) {
    context[i] = NumberOf(before[i + skipped]);
    context[dictionaries::kTokensToEachSide + i] = NumberOf(after[i]);
  }
  return context;
}

}  // namespace nearmiss::spelling
