#pragma once
#include <string_view>

#include "server/spelling/places/place.h"
#include "server/spelling/places/word_finder.h"

// The name that a word is part of. Each function reads only the bytes near it.
namespace nearmiss::spelling {

// Fills in the place's names from its span.
void NoteNames(std::string_view text, Place& place);

// Takes the underscores of Markdown's emphasis off the name, if that leaves the word alone.
void DropEmphasis(std::string_view text, Span prose, Place& place);

// Whether the run of text around the word is a URL, a path, a file's name or an e-mail address.
bool IsInAddress(std::string_view text, const Place& place);

// Whether a name in a string stands for a value: "{name}", "$name".
bool IsPlaceholder(std::string_view text, Span name);

// The name around a word and nothing more, for a text that is a path.
Place PlaceInPath(std::string_view path, const FoundWord& word);

}  // namespace nearmiss::spelling
