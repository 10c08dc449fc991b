#include "server/spelling/places/sentences.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_split.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kPassageReach = 120;
constexpr std::size_t kTokensToEachSide = 6;
// A line with fewer is an entry of a list, and no part of a wrapped sentence.
constexpr std::size_t kLeastTokensOfWrappedLine = 3;

// What white space separates.
struct Token {
  std::string key;  // Empty unless it is a plain word, or several with hyphens between.
  bool ends_clause = false;
  bool has_capital = false;
};

bool HasLetterOrDigit(std::string_view text) {
  return std::ranges::any_of(
      text, [](char byte) { return base::ascii::IsAlnum(byte) || !IsAsciiByte(byte); });
}

Token ReadToken(std::string_view text) {
  // Tags and the target of a Markdown link are no part of the sentence.
  text = text.substr(0, std::min(text.find("]("), text.find("</")));
  text.remove_prefix(text.rfind('>') + 1);
  const std::size_t begin = base::ascii::SkipWhile(text, 0, base::ascii::OneOf("([\"'*_"));
  const std::size_t end =
      base::ascii::SkipBackWhile(text, text.size(), base::ascii::OneOf(")]\"'*_.,;:!?"));
  if (begin >= end) return {};
  const std::string_view core = Span{begin, end}.In(text);
  Token token{.key = "",
              .ends_clause = text.find_first_of(",;", end) != std::string_view::npos,
              .has_capital = base::ascii::IsUpper(core.front())};
  std::size_t at = 0;
  for (WordSplitter splitter(core); const std::optional<Word> word = splitter.Next();) {
    const std::string_view gap = Span{at, word->span.begin}.In(core);
    if (word->in_compound || !(at == 0 ? gap.empty() : gap == "-" || gap == "/")) return token;
    at = word->span.end;
  }
  if (at == core.size()) token.key = NormalKey(core);
  return token;
}

// Leaves out comment markers and bullets.
std::vector<Token> TokensOf(std::string_view text) {
  std::vector<Token> tokens;
  for (const absl::string_view each :
       absl::StrSplit(AbslView(text), absl::ByAnyChar(" \t"), absl::SkipEmpty())) {
    if (HasLetterOrDigit(StdView(each))) tokens.push_back(ReadToken(StdView(each)));
  }
  return tokens;
}

// Both cut at white space, so that no part of a word is left.
std::string_view NearEnd(std::string_view text) {
  if (text.size() <= kPassageReach) return text;
  return text.substr(
      base::ascii::SkipUntil(text, text.size() - kPassageReach, base::ascii::IsBlank));
}

std::string_view NearStart(std::string_view text) {
  if (text.size() <= kPassageReach) return text;
  return text.substr(0, base::ascii::SkipBackWhile(text, kPassageReach, [](char byte) {
                       return !base::ascii::IsBlank(byte);
                     }));
}

// The tokens to one side of the word, nearest first.
std::vector<Token> SideOf(std::string_view own_line, std::string_view other_line, bool is_left) {
  const auto read = [&](std::string_view text) {
    std::vector<Token> tokens = TokensOf(is_left ? NearEnd(text) : NearStart(text));
    if (is_left) std::ranges::reverse(tokens);
    return tokens;
  };
  std::vector<Token> tokens = read(own_line);
  if (const std::vector<Token> more = read(other_line);
      more.size() + (is_left ? 0 : tokens.size()) >= kLeastTokensOfWrappedLine)
    tokens.insert(tokens.end(), more.begin(), more.end());
  tokens.resize(std::min(tokens.size(), kTokensToEachSide));
  return tokens;
}

bool KnowsAllParts(std::string_view key, const dictionaries::Languages& languages) {
  for (WordSplitter splitter(key); const std::optional<Word> word = splitter.Next();) {
    std::string_view part = word->span.In(key);
    if (part.ends_with("'s")) part.remove_suffix(2);
    if (languages.Knowing(part) == nullptr && !languages.Derive(part)) return false;
  }
  return true;
}

// Returns whether it is a known word.
bool CountToken(const Token& token, const dictionaries::Languages& languages, Company& company) {
  if (token.key.empty()) return false;
  const auto all = languages.all();
  if (std::ranges::all_of(
          all, [&](const auto& each) { return each->IsForeignFunctionWord(token.key); })) {
    ++company.foreign_words;
    return false;
  }
  if (!KnowsAllParts(token.key, languages)) {
    // Names are unknown in every language.
    if (!token.has_capital && languages.UseScriptOf(token.key)) ++company.unknown_words;
    return false;
  }
  ++company.known_words;
  if (!token.has_capital) ++company.lower_case_words;
  if (std::ranges::any_of(all, [&](const auto& each) { return each->IsFunctionWord(token.key); }))
    ++company.function_words;
  return true;
}

// `read/write` is two words, but beside an unknown one a word may be half of `owner/project`.
bool IsSlashedToUnknownWord(std::string_view before, std::string_view after,
                            const dictionaries::Languages& languages) {
  const auto is_unknown = [&](std::string_view word) {
    return !KnowsAllParts(NormalKey(word), languages);
  };
  if (after.starts_with('/') &&
      is_unknown(Span{1, base::ascii::SkipWhile(after, 1, base::ascii::IsAlpha)}.In(after)))
    return true;
  if (!before.ends_with('/')) return false;
  before.remove_suffix(1);
  return is_unknown(
      before.substr(base::ascii::SkipBackWhile(before, before.size(), base::ascii::IsAlpha)));
}

}  // namespace

Company CompanyIn(const Passage& passage, const dictionaries::Languages& languages) {
  // What touches the word belongs to its own token.
  const auto is_attached = [](char byte) { return !base::ascii::IsBlank(byte); };
  const std::string_view before = NearEnd(passage.before);
  const std::string_view after = NearStart(passage.after);
  const std::size_t own_begin = base::ascii::SkipBackWhile(before, before.size(), is_attached);
  const std::size_t own_end = base::ascii::SkipWhile(after, 0, is_attached);

  const std::vector<Token> left = SideOf(before.substr(0, own_begin), passage.previous_line, true);
  const std::vector<Token> right = SideOf(after.substr(own_end), passage.next_line, false);

  // A comma sets the entries of a list apart, and a wide gap the columns of a table.
  const bool is_apart_from_left =
      left.empty() || left.front().ends_clause ||
      (HasLetterOrDigit(before) && (before.ends_with("   ") || before.ends_with('\t')));
  const bool is_apart_from_right =
      base::ascii::IsOneOf(base::ascii::At(after, 0), ",;\t") || after.starts_with("   ");

  Company company;
  bool has_near_word = false;
  for (const std::vector<Token>* side : {&left, &right}) {
    for (std::size_t i = 0; i < side->size(); ++i) {
      if (!CountToken((*side)[i], languages, company) || i > 2) continue;
      has_near_word = true;
      if (i == 0 && !(side == &left ? is_apart_from_left : is_apart_from_right))
        company.has_known_neighbour = true;
    }
  }
  // In running text, a word may well stand between two names or two commas.
  if (has_near_word && company.function_words > 0 && company.known_words >= 3)
    company.has_known_neighbour = true;
  if (IsSlashedToUnknownWord(before, after, languages)) company.has_known_neighbour = false;
  if (!left.empty()) company.before = left.front().key;
  if (!right.empty()) company.after = right.front().key;
  return company;
}

}  // namespace nearmiss::spelling
