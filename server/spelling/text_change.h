#pragma once
#include <string_view>

#include "core/text/span.h"

namespace nearmiss {

// Two texts are the same before these spans, and after them.
struct TextChange {
  Span removed;  // Of the old text.
  Span added;    // Of the new one.
};

// The least change that turns one text into the other in one place.
TextChange ChangeBetween(std::string_view old_text, std::string_view new_text);

// Widens a change until the words in it can be counted without the text around them.
TextChange WidenedToWords(TextChange change, std::string_view old_text);

}  // namespace nearmiss
