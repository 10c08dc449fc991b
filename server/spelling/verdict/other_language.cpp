#include "server/spelling/verdict/other_language.h"

#include <algorithm>
#include <array>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/english/embedded.h"
#include "dictionaries/locale_tag.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

using dictionaries::OtherLanguages;

// For each language, log-odds against English in tenths.
using Leads = std::array<int, OtherLanguages::kCount>;

// No single word may say more than this, since it may be a name, a term or a typo.
constexpr int kMostLeadOfWord = 35;
constexpr int kMostLeadOfShortWord = 25;
// Of English text, the share of words that no dictionary has.
constexpr int kRarityOfAnyTerm = 30;
constexpr int kRarityOfAttested = 150;
constexpr int kMostRarityOfLetter = 35;
constexpr std::size_t kWordsOfPhraseSide = 6;

constexpr int kLeadOfForeignPhrase = 60;
// A word that stands alone goes by the passage, whose plainly foreign words are added up.
constexpr int kLeadOfPlainWord = 25;
constexpr int kLeadOfForeignPassage = 140;
constexpr int kLeadOfEnglishPhrase = -15;

// English text also holds terms and typos. Letters at random are no likelier in another language.
int RarityInEnglish(std::string_view key) {
  const dictionaries::Lexicon& lexicon = dictionaries::EnglishLexicon();
  if (const dictionaries::LexiconEntry* entry = lexicon.Find(key))
    return std::min(entry->rarity, entry->technical_rarity);
  const int as_term =
      kRarityOfAnyTerm + static_cast<int>(lexicon.RarityAsCoinage(key) / dictionaries::kRarityUnit);
  const bool is_attested =
      lexicon.BreadthOf(key).log_sources >= 4 * dictionaries::Breadth::kDoubling;
  return std::min(as_term, is_attested ? kRarityOfAttested
                                       : kMostRarityOfLetter * static_cast<int>(key.size() + 1));
}

Leads LeadsOfWord(std::string_view word) {
  Leads leads{};
  if (word.size() < 2 || base::ascii::IsUpper(word.back())) return leads;
  const dictionaries::Lexicon& lexicon = dictionaries::EnglishLexicon();
  const std::string key = NormalKey(word);
  const int english = RarityInEnglish(key);
  const int most = word.size() == 2 ? kMostLeadOfShortWord : kMostLeadOfWord;
  const OtherLanguages::Rarities rarities = lexicon.others.RaritiesOf(key);
  for (std::size_t i = 0; i < leads.size(); ++i)
    leads[i] = std::clamp(english - rarities[i], -most, most);
  return leads;
}

bool IsInWord(char byte) {
  return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte) || byte == '\'';
}

using Phrase = absl::InlinedVector<std::string_view, 2 * kWordsOfPhraseSide>;

// The words beside this one.
Phrase PhraseAround(const syntax::Occurrence& occurrence) {
  const auto [text, line, word] = occurrence.Surroundings();
  const auto is_gap = base::ascii::OneOf(" ,.;:-!?");
  Phrase phrase;
  Span last = word;
  for (std::size_t count = 0; count < kWordsOfPhraseSide; ++count) {
    const std::size_t end = base::ascii::SkipBackWhile(text, last.begin, is_gap);
    const Span next{base::ascii::SkipBackWhile(text, end, IsInWord), end};
    if (next.size() == 0 || end == last.begin || last.begin - end > 2) break;
    phrase.push_back(next.In(text));
    last = next;
    if (text[next.begin] == '\'') break;
  }
  last = word;
  for (std::size_t count = 0; count < kWordsOfPhraseSide; ++count) {
    const std::size_t begin = base::ascii::SkipWhile(text, last.end, is_gap);
    const Span next{begin, base::ascii::SkipWhile(text, begin, IsInWord)};
    if (next.size() == 0 || begin == last.end || begin - last.end > 2) break;
    phrase.push_back(next.In(text));
    last = next;
    if (text[next.end - 1] == '\'') break;
  }
  for (std::string_view& each : phrase) {
    if (each.starts_with('\'')) each.remove_prefix(1);
    if (each.ends_with('\'')) each.remove_suffix(1);
  }
  return phrase;
}

Leads LeadsOfPhrase(const syntax::Occurrence& occurrence) {
  Leads sums{};
  for (const std::string_view word : PhraseAround(occurrence)) {
    const Leads leads = LeadsOfWord(word);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += leads[i];
  }
  return sums;
}

// Each distinct word counts once. Names have capitals, and say nothing of the language.
Leads LeadsOfPassage(const syntax::Occurrence& occurrence) {
  const auto [text, line, own] = occurrence.Surroundings();
  std::vector<std::string_view> seen{own.In(text)};
  Leads sums{};
  for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
    const std::string_view written = word->span.In(text);
    const bool is_spaced = base::ascii::At(text, word->span.begin - 1) == ' ';
    if (word->in_compound || !is_spaced || written.size() < 3 || base::ascii::IsUpper(written[0]) ||
        std::ranges::count(seen, written) > 0) {
      continue;
    }
    seen.push_back(written);
    const Leads leads = LeadsOfWord(written);
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += leads[i] >= kLeadOfPlainWord ? leads[i] : 0;
  }
  return sums;
}

}  // namespace

Foreignness ForeignnessAt(const syntax::Occurrence& occurrence) {
  const auto best_of = [](const Leads& leads) {
    return static_cast<float>(std::ranges::max(leads)) * dictionaries::kRarityUnit;
  };
  return {best_of(LeadsOfWord(occurrence.span.In(occurrence.line))),
          best_of(LeadsOfPhrase(occurrence))};
}

std::optional<std::size_t> OtherLanguageAt(const syntax::Occurrence& occurrence) {
  if (occurrence.in_compound) return std::nullopt;
  Leads leads = LeadsOfPhrase(occurrence);
  const bool is_decided = std::ranges::max(leads) >= kLeadOfForeignPhrase;
  if (std::ranges::max(leads) <= kLeadOfEnglishPhrase ||
      (!is_decided && occurrence.region == syntax::Region::kCode)) {
    return std::nullopt;
  }
  // Even a phrase that is plainly foreign is too short to tell close relatives apart.
  const Leads own = LeadsOfWord(occurrence.span.In(occurrence.line));
  const Leads passage = LeadsOfPassage(occurrence);
  for (std::size_t i = 0; i < leads.size(); ++i) {
    const bool suits =
        is_decided || (leads[i] > kLeadOfEnglishPhrase && own[i] > -kLeadOfPlainWord);
    leads[i] = suits ? leads[i] + own[i] + passage[i] : 0;
  }
  const auto* const best = std::ranges::max_element(leads);
  if (!is_decided && *best < kLeadOfForeignPassage) return std::nullopt;
  return best - leads.begin();
}

bool IsInSetLanguage(const syntax::Occurrence& occurrence, std::size_t language,
                     const dictionaries::Languages& languages) {
  const Phrase phrase = PhraseAround(occurrence);
  return std::ranges::any_of(languages.all(), [&](const auto& each) {
    const std::string tag = dictionaries::LocaleTag(each->name());
    const std::string_view code = dictionaries::LanguageOfTag(tag);
    const auto knows = [&](std::string_view word) { return each->Knows(word); };
    return code == dictionaries::EnglishLexicon().others.CodeOf(language) ||
           (code != "en" && 2 * std::ranges::count_if(phrase, knows) > std::ssize(phrase));
  });
}

std::string_view NameOfLanguage(std::size_t language) {
  return dictionaries::EnglishLexicon().others.NameOf(language);
}

}  // namespace nearmiss::spelling
