#pragma once
#include <string_view>

#include "server/spelling/verdict/features.h"
#include "server/syntax/words/occurrence.h"
#include "server/workspace/counts/vocabulary.h"

// Whose a word is: a person's name and another package's are not the project's typos.
namespace nearmiss::spelling {

// Sets the features of people's names, and of the name that the word is part of.
void MeasureRole(const syntax::Occurrence& occurrence, std::string_view meant,
                 const workspace::Vocabulary& vocabulary, Features& features);

// Empty, or why the word's role excuses it, however like a slip it is. All features are set.
std::string_view ExcuseByRole(const syntax::Occurrence& occurrence, const Features& features,
                              const workspace::Vocabulary& vocabulary);

// Whether the workspace declares, uses or imports the name.
bool IsInAnyRole(std::string_view name, const workspace::Vocabulary& vocabulary);

}  // namespace nearmiss::spelling
