#include "server/syntax/origin/licences.h"

#include <algorithm>
#include <array>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {
namespace {

std::string LettersInLowerCase(std::string_view text) {
  std::string letters;
  for (const char byte : text) {
    if (base::ascii::IsAlpha(byte)) letters += base::ascii::ToLower(byte);
  }
  return letters;
}

// Every file of a check is asked about, and nearly all fail this one pass.
bool HasLegalWord(std::string_view name) {
  for (std::size_t at = 0; at + 5 < name.size(); ++at) {
    const auto has = [&](std::string_view part) {
      return base::ascii::HasAtInAnyCase(name, at, part);
    };
    if (has("licen") || has("copy") || has("notice") || has("patents")) return true;
  }
  return false;
}

// The ending of LICENSE.txt is a format, and that of LICENSE.zlib is part of the name.
std::string_view WithoutProseEnding(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  const bool is_prose = dot != std::string_view::npos &&
                        base::ascii::IsListed(name.substr(dot + 1), "txt md markdown rst adoc rtf");
  return is_prose ? name.substr(0, dot) : name;
}

}  // namespace

bool IsLicenceName(std::string_view name) {
  if (!HasLegalWord(name)) return false;
  const std::string_view stem = WithoutProseEnding(name);
  const std::string letters = LettersInLowerCase(stem);
  if (base::ascii::IsListed(stem, "license licence licenses licences unlicense") ||
      stem.ends_with(".license") || letters.starts_with("thirdpartynotice") ||
      letters.starts_with("thirdpartylicen")) {
    return stem != name || !HasCode(DetectFileType(name, ""));
  }
  // Any other name must have the word in capitals, as a page or a module would not.
  const Family family = DetectFileType(name, "").family;
  if (stem == name && family != Family::kUnknown && family != Family::kText) return false;
  const std::string_view before_dot = stem.substr(0, stem.find('.'));
  if (std::ranges::none_of(before_dot, base::ascii::IsLower) &&
      base::ascii::IsListed(before_dot, "notice notices copyright patents")) {
    return true;
  }
  const std::string_view first = stem.substr(0, stem.find_first_of("-_.23"));
  const std::string_view last = stem.substr(stem.find_last_of("-_.") + 1);
  return std::ranges::any_of(std::array{first, last}, [](std::string_view word) {
    return std::ranges::none_of(word, base::ascii::IsLower) &&
           base::ascii::IsListed(word, "license licence licenses licences copying");
  });
}

std::string LicenceHolder(std::string_view text) {
  for (const absl::string_view line : absl::StrSplit(AbslView(text), '\n')) {
    const std::string letters =
        LettersInLowerCase(absl::StrReplaceAll(line, {{"(c)", ""}, {"(C)", ""}, {"present", ""}}));
    if (letters.starts_with("copyright"))
      return letters.substr(0, letters.find("allrightsreserved"));
  }
  return LettersInLowerCase(text);
}

}  // namespace nearmiss::syntax
