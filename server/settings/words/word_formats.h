#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "dictionaries/word_list.h"

// The syntaxes of files with one word a line.
namespace nearmiss::settings {

enum class WordFormat {
  kOwn,  // `word # comment`, `!forbidden`, `!forbidden -> this, that`
  kCspell,
  kCodespellIgnored,
  kCodespellTypos,
  kVim,
  kAspell,
  kHunspell,
};

// The format of Vim's, Aspell's or Hunspell's personal list, if the name is that of one.
std::optional<WordFormat> PersonalListFormat(std::string_view file_name);

// Nothing for a comment, a header or a blank line.
std::optional<dictionaries::WordEntry> ParseWordLine(std::string_view line, WordFormat format);

// `bad`, `bad->good` or `bad: good, better`.
dictionaries::WordEntry ParseForbiddenWord(std::string_view text);

// In codespell, a word in lower case covers every case and any other only itself.
dictionaries::WordEntry CodespellIgnoredWord(std::string_view word);

}  // namespace nearmiss::settings
