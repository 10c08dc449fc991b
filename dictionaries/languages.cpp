#include "dictionaries/languages.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "dictionaries/english/english.h"
#include "dictionaries/hunspell/finder.h"
#include "dictionaries/hunspell/hunspell.h"
#include "dictionaries/lexicon/lexicon.h"
#include "dictionaries/locale_tag.h"

namespace nearmiss::dictionaries {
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
    : languages_(std::move(languages)) {}

const Language& Languages::ForIdentifiers() {
  static const std::shared_ptr<const Language>& english = *new auto(MakeEnglish(kAnyVariety));
  return *english;
}

bool Languages::Any(bool Orthography::* habit) const {
  return std::ranges::any_of(languages_,
                             [&](const auto& one) { return one->orthography().*habit; });
}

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
    const auto is_same = [&](const auto& other) {
      return other->origin() == (*language)->origin();
    };
    if (std::ranges::any_of(languages, is_same)) continue;
    languages.push_back(IsEnglish((*language)->name()) ? MakeEnglish(*language) : *language);
  }
  // English goes first, because it answers fastest.
  if (varieties != 0) languages.insert(languages.begin(), MakeEnglish(varieties));
  return languages.empty() ? Languages() : Languages(std::move(languages));
}

std::vector<std::string> Languages::FilesOf(std::string_view name) {
  if (EnglishVarieties(name) != 0) return {};
  const absl::StatusOr<HunspellFiles> files = FindHunspell(name);
  if (!files.ok()) return {};
  return {files->dic_path, files->aff_path};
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

bool Languages::HaveWrongForm(std::string_view word) const {
  return std::ranges::any_of(languages_, [&](const auto& one) { return one->IsWrongForm(word); });
}

bool Languages::HaveEnglish() const {
  return std::ranges::any_of(languages_, [](const auto& one) { return IsEnglish(one->name()); });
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

}  // namespace nearmiss::dictionaries
