#include "server/base/patterns/regex_dialects.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/match.h"
#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

// Stands in for cspell's patterns for text that our checker skips anyway.
constexpr std::string_view kMatchesNothing = R"(\A(?!))";

constexpr auto kPredefinedPatterns = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Base64", R"((?<![\w+/])[A-Za-z0-9+/]{40,}={0,2})"},
    {"Base64MultiLine", kMatchesNothing},
    {"Base64SingleLine", kMatchesNothing},
    {"CommitHash", kMatchesNothing},
    {"CommitHashLink", kMatchesNothing},
    {"CSSHexValue", kMatchesNothing},
    {"CStyleComment", R"(//.*|/\*[\s\S]*?(?:\*/|\z))"},
    {"CStyleHexValue", kMatchesNothing},
    {"Email", kMatchesNothing},
    {"EscapeCharacters", kMatchesNothing},
    {"Everything", R"([\s\S]+)"},
    {"HashStrings", kMatchesNothing},
    {"HexValues", R"((?:#|\b0x)[0-9a-fA-F]+\b)"},
    {"href", R"(\bhref\s*=\s*"[^"]*")"},
    {"PhpHereDoc", R"(<<<['"]?(\w+)['"]?[\s\S]*?^\s*\1\b)"},
    {"PublicKey", R"(-----BEGIN [A-Z ]+-----[\w\s+/=]*+-----END [A-Z ]+-----)"},
    {"RsaCert", kMatchesNothing},
    {"SHA", kMatchesNothing},
    {"SpellCheckerDisable", kMatchesNothing},
    {"SpellCheckerDisableBlock", kMatchesNothing},
    {"SpellCheckerDisableLine", kMatchesNothing},
    {"SpellCheckerDisableNext", kMatchesNothing},
    {"SpellCheckerIgnoreInDocSetting", kMatchesNothing},
    {"SshRsa", kMatchesNothing},
    {"string", R"('(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+"|`(?:[^`\\]|\\.)*+`)"},
    {"UnicodeRef", kMatchesNothing},
    {"Urls", kMatchesNothing},
    {"UUID", kMatchesNothing},
});

}  // namespace

std::string ToPcreSyntax(std::string_view pattern, bool widen_line_feeds) {
  std::string result;
  bool in_set = false;
  while (!pattern.empty()) {
    std::size_t taken = 1;
    const bool is_recursion = !result.empty() && pattern.starts_with("(?R)");
    if (pattern.starts_with("\\n") && widen_line_feeds) {
      result += in_set ? R"(\r\n)" : R"((?>\r\n?|\n))";
      taken = 2;
    } else if (pattern.starts_with('\\') && pattern.size() >= 2) {
      result += pattern.substr(0, taken = 2);
      const bool is_class = absl::StrContains("dDsSwW", pattern[1]);
      if (in_set && is_class && pattern.substr(2).starts_with('-')) result += '\\';
    } else if (in_set && pattern.starts_with("[:") &&
               pattern.substr(0, 12).find(":]") != pattern.npos) {
      result += pattern.substr(0, taken = pattern.find(":]") + 2);
    } else if (!in_set && pattern.starts_with("(?") && !is_recursion) {
      taken = std::min(pattern.find_first_not_of("imsxRuU-", 2), pattern.size());
      for (const char byte : pattern.substr(0, taken)) {
        if (byte != 'R' && byte != 'u') result += byte;
      }
    } else {
      result += pattern.front();
      in_set = pattern.front() == '[' || (in_set && pattern.front() != ']');
    }
    pattern.remove_prefix(taken);
  }
  return result;
}

std::optional<std::string_view> CspellPredefinedPattern(std::string_view name) {
  for (const auto& [known, pattern] : kPredefinedPatterns) {
    if (absl::EqualsIgnoreCase(AbslView(known), AbslView(name))) return pattern;
  }
  return std::nullopt;
}

}  // namespace nearmiss::base
