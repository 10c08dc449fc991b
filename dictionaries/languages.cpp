#include "dictionaries/languages.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "dictionaries/english/english.h"
#include "dictionaries/hunspell/hunspell.h"
#include "dictionaries/lexicon/lexicon.h"
#include "dictionaries/locale_tag.h"

namespace nearmiss {
namespace {

// The varieties of built-in English that a name stands for, or 0.
std::uint8_t EnglishVarieties(std::string_view name) {
  const std::string tag = LocaleTag(name);
  if (tag == "en") return kAnyVariety;
  if (tag == "en-us") return kAmerican;
  return tag == "en-gb" ? kBritish : 0;
}

bool IsEnglish(std::string_view name) { return LanguageOfTag(LocaleTag(name)) == "en"; }

}  // namespace

Languages::Languages() : languages_{MakeEnglish(kAnyVariety)} {}

Languages::Languages(std::vector<std::shared_ptr<const Language>> languages)
    : languages_(std::move(languages)),
      has_others_than_english_(std::ranges::any_of(
          languages_, [](const auto& language) { return !IsEnglish(language->name()); })) {}

absl::StatusOr<Languages> Languages::Load(std::span<const std::string> names) {
  std::uint8_t varieties = 0;
  std::vector<std::shared_ptr<const Language>> languages;
  for (const std::string& name : names) {
    if (const std::uint8_t english = EnglishVarieties(name); english != 0) {
      varieties |= english;
      continue;
    }
    auto language = LoadHunspell(name);
    if (!language.ok()) return language.status();
    if (std::ranges::count(languages, *language) == 0) languages.push_back(*std::move(language));
  }
  // English goes first, because it answers fastest.
  if (varieties != 0) languages.insert(languages.begin(), MakeEnglish(varieties));
  return languages.empty() ? Languages() : Languages(std::move(languages));
}

const Language* Languages::Knowing(std::string_view word) const {
  for (const auto& language : languages_) {
    if (language->Knows(word)) return language.get();
  }
  return nullptr;
}

bool Languages::Derive(std::string_view word) const {
  return std::ranges::any_of(languages_, [&](const auto& one) { return one->IsDerived(word); });
}

bool Languages::HaveOtherSpelling(std::string_view word) const {
  return std::ranges::any_of(languages_,
                             [&](const auto& one) { return one->IsOtherSpelling(word); });
}

std::vector<Candidate> Languages::Candidates(std::string_view word, Effort effort) const {
  std::vector<Candidate> candidates;
  for (const auto& language : languages_)
    std::ranges::move(language->Candidates(word, effort), std::back_inserter(candidates));
  return candidates;
}

bool Languages::UseScriptOf(std::string_view word) const {
  return std::ranges::any_of(languages_, [&](const auto& language) {
    for (std::size_t offset = 0; offset < word.size();) {
      const char32_t character = DecodeNext(word, offset);
      if (IsLetter(Classify(character)) && !language->UsesScriptOf(character)) return false;
    }
    return true;
  });
}

}  // namespace nearmiss
