#pragma once
#include <algorithm>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"

namespace nearmiss::dictionaries {

// One spelling for the name of a language: "de_DE" and "de-de" give the same.
inline std::string LocaleTag(std::string_view name) {
  std::string tag = absl::AsciiStrToLower(AbslView(name));
  std::ranges::replace(tag, '_', '-');
  return tag;
}

// The tag without its region.
inline std::string_view LanguageOfTag(std::string_view tag) { return tag.substr(0, tag.find('-')); }

}  // namespace nearmiss::dictionaries
