#include <algorithm>
#include <cmath>

#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/english/first_sound.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/kinds.h"

namespace nearmiss::spelling {
namespace {

// Below this chance of either article, the `a` is a variable or a label.
constexpr float kLeastChanceOfArticle = -6;

std::string_view FirstWordOf(std::string_view text) {
  const std::optional<Word> word = WordSplitter(text).Next();
  return word && word->span.begin == 0 && IsAscii(word->span.In(text)) ? word->span.In(text) : "";
}

// The word that is spoken first of the token after the article: `Foo` of `{@link FooBar}`.
std::string_view FirstSpokenWord(const Neighbours& sentence) {
  const bool is_opened = base::ascii::IsOneOf(sentence.text[sentence.after[0].span.begin], "(\"");
  const Token& token = sentence.after[is_opened ? 1 : 0];
  if (token.kind != Token::Kind::kWord && token.kind != Token::Kind::kHyphenated &&
      token.kind != Token::Kind::kCode) {
    return {};
  }
  std::string_view rest = sentence.text.substr(token.span.begin);
  if (rest.starts_with("{@")) {
    rest.remove_prefix(base::ascii::SkipWhile(rest, 2, base::ascii::IsAlpha));
    rest.remove_prefix(base::ascii::SkipRun(rest, 0, ' '));
  }
  rest.remove_prefix(base::ascii::SkipWhile(rest, 0, base::ascii::OneOf("`[*+")));
  // People speak symbols and numbers in different ways.
  if (!base::ascii::IsAlpha(base::ascii::At(rest, 0))) return {};
  const std::string_view first = FirstWordOf(rest);
  if (first.empty() || token.kind != Token::Kind::kCode) return first;
  // A reader may skip the package of `java.io.File`, and a tool shows only `File`.
  std::string_view name =
      rest.substr(0, base::ascii::SkipWhile(rest, 0, [](char byte) {
                    return base::ascii::IsName(byte) || base::ascii::IsOneOf(byte, ".:\\#");
                  }));
  if (base::ascii::HasAt(rest, name.size(), "`") && name.ends_with(':'))
    return {};  // A role: :class:`x`.
  name = name.substr(0, base::ascii::SkipBackWhile(name, name.size(), base::ascii::OneOf(".:")));
  const std::string_view last = FirstWordOf(name.substr(name.find_last_of(".:\\#") + 1));
  const bool agree = !last.empty() && dictionaries::FirstSoundOf(last).kind ==
                                          dictionaries::FirstSoundOf(first).kind;
  return agree ? first : "";
}

// A capital within a sentence names something: "compare plan A against plan B".
bool IsLabel(const Neighbours& sentence) {
  const Token& before = sentence.before[0];
  return sentence.TextOf(sentence.own) == "A" && before.kind == Token::Kind::kWord &&
         base::ascii::IsLower(sentence.text[before.span.begin]) &&
         before.span.end + 1 == sentence.own.span.begin && !sentence.starts_wrapped_line;
}

}  // namespace

std::optional<SentenceMistake> FindWrongArticle(const Neighbours& sentence) {
  const std::string_view written = sentence.TextOf(sentence.own);
  const bool is_an = written == "an" || written == "An";
  if (!is_an && written != "a" && written != "A") return std::nullopt;
  const std::string_view next = FirstSpokenWord(sentence);
  if (next.empty() || IsLabel(sentence)) return std::nullopt;
  const dictionaries::FirstSound sound = dictionaries::FirstSoundOf(next);
  if (!(is_an ? sound.is_consonant() : sound.is_vowel())) return std::nullopt;

  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const dictionaries::Network::State state = model.network.Read(sentence.ToContext());
  const auto chance_of = [&](std::string_view article) {
    return model.network.LogChance(state, model.TokenOf(article).value_or(0));
  };
  SentenceMistake mistake{.kind = SentenceMistake::Kind::kArticle,
                          .span = sentence.own.span,
                          .typed = is_an ? "an" : "a",
                          .meant = is_an ? "a" : "an"};
  const float typed_chance = chance_of(mistake.typed);
  const float meant_chance = chance_of(mistake.meant);
  if (std::max(typed_chance, meant_chance) < kLeastChanceOfArticle) return std::nullopt;
  mistake.suggestions = {dictionaries::InCaseOf(written, mistake.meant)};

  using enum SentenceFeature;
  SentenceFeatures& features = mistake.features;
  const dictionaries::ArticleUse use = model.ArticlesBefore(NormalKey(next));
  features.Set(kIsArticle, true);
  features.Set(kOdds, meant_chance - typed_chance);
  features.Set(kTypedChance, typed_chance);
  features.Set(kMeantChance, std::max(typed_chance, meant_chance));
  features.Set(kSoundIsSure, sound.is_sure);
  features.Set(kSourcesWithTyped, std::log1p(is_an ? use.sources_with_an : use.sources_with_a));
  features.Set(kSourcesWithMeant, std::log1p(is_an ? use.sources_with_a : use.sources_with_an));
  return mistake;
}

}  // namespace nearmiss::spelling
