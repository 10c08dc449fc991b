#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "dictionaries/languages.h"
#include "server/syntax/words/occurrence.h"

// Tells from a word's neighbours whether it stands in English. Languages are numbered as in
// dictionaries::OtherLanguages.
namespace nearmiss::spelling {

// Log-odds of the likeliest other language against English.
struct Foreignness {
  float of_word = 0;
  float of_phrase = 0;  // Of the words to each side that only spaces and commas separate.
};

Foreignness ForeignnessAt(const syntax::Occurrence& occurrence);

// The language of the word's passage, if it is not English.
std::optional<std::size_t> OtherLanguageAt(const syntax::Occurrence& occurrence);

// Whether one of the languages that are set may be the one that a passage was taken for. Close
// relatives are taken for each other, so it is enough that one knows the words beside this one.
bool IsInSetLanguage(const syntax::Occurrence& occurrence, std::size_t language,
                     const dictionaries::Languages& languages);

// "German".
std::string_view NameOfLanguage(std::size_t language);

}  // namespace nearmiss::spelling
