#include "server/settings/words/word_formats.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "server/settings/settings.h"

namespace nearmiss::settings {
namespace {

std::string_view TrimBytes(std::string_view text, std::string_view bytes) {
  text.remove_prefix(std::min(text.find_first_not_of(bytes), text.size()));
  return text.substr(0, text.find_last_not_of(bytes) + 1);
}

std::string_view TrimSpace(std::string_view text) { return TrimBytes(text, " \t\f\v"); }

dictionaries::WordEntry AcceptedEntry(
    std::string_view word, dictionaries::CaseRule case_rule = dictionaries::CaseRule::kAny) {
  return {.word = std::string(TrimSpace(word)), .case_rule = case_rule};
}

dictionaries::WordEntry ParseOwnLine(std::string_view line) {
  // "C#" is a word.
  line = line.substr(0, std::min(line.find(" #"), line.find("\t#")));
  return line.starts_with('!') ? ParseForbiddenWord(line.substr(1)) : AcceptedEntry(line);
}

dictionaries::WordEntry ParseCspellLine(std::string_view line) {
  return ParseOwnLine(TrimBytes(line.substr(0, line.find('#')), " \t~*+"));
}

dictionaries::WordEntry ParseCodespellTypo(std::string_view line) {
  // What follows the last comma is a remark.
  return ParseForbiddenWord(line.substr(0, line.rfind(',')));
}

// `word/flags` in the lists of Vim and Hunspell.
dictionaries::WordEntry ParseFlaggedLine(std::string_view line, WordFormat format) {
  const std::size_t slash = std::min(line.find('/'), line.size());
  const auto has_flag = [&](char flag) {
    return format == WordFormat::kVim && line.find(flag, slash) != std::string_view::npos;
  };
  const bool is_starred = format == WordFormat::kHunspell && line.starts_with('*');
  dictionaries::WordEntry entry = AcceptedEntry(
      line.substr(0, slash).substr(is_starred ? 1 : 0),
      has_flag('=') ? dictionaries::CaseRule::kExact : dictionaries::CaseRule::kKeepCapitals);
  entry.is_forbidden = is_starred || has_flag('!');
  return entry;
}

dictionaries::WordEntry ParseEntryLine(std::string_view line, WordFormat format) {
  switch (format) {
    case WordFormat::kOwn:
      return ParseOwnLine(line);
    case WordFormat::kCspell:
      return ParseCspellLine(line);
    case WordFormat::kCodespellIgnored:
      return CodespellIgnoredWord(line);
    case WordFormat::kCodespellTypos:
      return ParseCodespellTypo(line);
    case WordFormat::kAspell:
      return AcceptedEntry(line.starts_with("personal_ws-") ? "" : line,
                           dictionaries::CaseRule::kKeepCapitals);
    case WordFormat::kVim:
    case WordFormat::kHunspell:
      break;
  }
  return ParseFlaggedLine(line, format);
}

}  // namespace

std::optional<WordFormat> PersonalListFormat(std::string_view file_name) {
  if (file_name.ends_with(".add") && std::ranges::count(file_name, '.') >= 2)
    return WordFormat::kVim;
  if (file_name.ends_with(".pws")) return WordFormat::kAspell;
  if (file_name.starts_with(".hunspell_")) return WordFormat::kHunspell;
  return std::nullopt;
}

std::optional<dictionaries::WordEntry> ParseWordLine(std::string_view line, WordFormat format) {
  // Joining two files leaves a byte-order mark at the start of a line.
  if (line.starts_with("\uFEFF")) line.remove_prefix(3);
  line = TrimSpace(line);
  if (line.starts_with('#')) return std::nullopt;
  dictionaries::WordEntry entry = ParseEntryLine(line, format);
  return entry.word.empty() ? std::nullopt : std::optional(std::move(entry));
}

dictionaries::WordEntry ParseForbiddenWord(std::string_view text) {
  const std::size_t end = std::min({text.find("->"), text.find(':'), text.size()});
  const std::string_view rest = text.substr(end);
  return {.word = std::string(TrimSpace(text.substr(0, end))),
          .is_forbidden = true,
          .corrections = SplitList(rest.empty() ? rest : rest.substr(rest[0] == ':' ? 1 : 2))};
}

dictionaries::WordEntry CodespellIgnoredWord(std::string_view word) {
  const bool is_lower = NormalKey(word) == NormalKey(word, Case::kRespect);
  return AcceptedEntry(word,
                       is_lower ? dictionaries::CaseRule::kAny : dictionaries::CaseRule::kExact);
}

}  // namespace nearmiss::settings
